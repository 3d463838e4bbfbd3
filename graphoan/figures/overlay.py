"""The right plans at a student's own coefficients: under their numbers in red, or alone, to lay on their paper."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphoan.board.instruments import EXACT
from graphoan.drawing.blocks import column, lines, row
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Page, Path
from graphoan.drawing.symbols import arc_points, arrow, arrowhead, path
from graphoan.figures.captions import coefficient, titled
from graphoan.figures.position import position_figure
from graphoan.figures.vector import vector_canvas, vector_figure
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Text
from graphoan.marking.marker import Marked
from graphoan.marking.task import Task
from graphoan.marking.their_plan import their_plan
from graphoan.mechanism.options import PAPERS, Scales
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.plane import unit
from graphoan.plans.construction import construct
from graphoan.plans.drawn import DrawnPlan
from graphoan.solution.both_ways import Position, Solution

RED = "#c62828"
_FURTHEST, _CUT = 2.5, 1.3  # times the right plan's size: a vector beyond the first is cut short at the second
_ALIKE = 2.0  # mm: their image needs no letter of its own this near to the right one
_SHEETS = {"A4": (297.0, 210.0), **dict(reversed(PAPERS.items())), "A0": (1189.0, 841.0)}
_MARGIN, _GAP, _TEXT_WIDTH = 8, 10, 180


class Redrawn(NamedTuple):
    """The right plans. `own` names the coefficients that are the student's."""

    position: Position
    own: Collection[str]


def at_their_scales(task: Task, marked: Marked) -> Redrawn:
    """Where they give no coefficient, or one that cannot suit the right plan, a usual one is taken."""
    stated = marked.submission.read(task.mechanism)[1]
    own = {name: scale for name, scale in stated.items() if marked.scales.get(name) == scale}
    scales = task.scales(own)
    fixed = Scales(scales["length"], scales["velocity"], scales["acceleration"])
    drawn = construct(task.position.rehearsal.choices(fixed, forces=None), EXACT)
    return Redrawn(replace(task.position, construction=drawn), own)


def red_over_right(task: Task, marked: Marked, plan: DrawnPlan, language: Language) -> tuple[Figure, list[str]] | None:
    """With the notes that its caption needs; None if their numbers fix nothing on this plan."""
    images, radii, strokes = their_plan(task, marked, plan.plan)
    if not images and not radii:
        return None
    scale, reach = plan.scale.value, max(20.0, *map(abs, plan.images.values()))
    canvas, notes = vector_canvas(plan, task.angle, language, terse=True, small=True), set()
    canvas.tag = canvas.tag._replace(colour=RED)
    limit = _FURTHEST * reach * scale
    for start, end in strokes:
        if max(abs(start), abs(end)) < limit:
            canvas.add(arrow(start / scale, end / scale, "thin"), level=3, firm=True)
    for spot, at in images.items():
        if abs(at) >= limit:
            tip = unit(at) * _CUT * reach
            canvas.add([path(0j, tip, pen="dashed"), arrowhead(tip, unit(at))], level=3, firm=True)
            canvas.label((*_primed(plan, spot), f": {language.amount(abs(at), plan.unit)}"), tip, toward=unit(at))
            notes.add("cut-short")
            continue
        canvas.add(arrow(0j, at / scale), level=3)
        if abs(at / scale - plan.images.get(spot, np.inf)) > _ALIKE:
            canvas.label(_primed(plan, spot), at / scale, rank=2)
    for spot, radius in radii.items():
        notes.add("arcs" if radius < limit else "arcs-left-out")
        if 0.01 * scale < radius < limit:
            _arc(canvas, task, plan, spot, radius / scale)
    return canvas.figure(), sorted(notes)


def _primed(plan: DrawnPlan, spot: LinkPoint) -> Text:
    return (plan.names.image(LinkPoint(spot.point, spot.link or plan.mechanism.chain.owners[spot.point][0]), "′"),)


def _arc(canvas: Canvas, task: Task, plan: DrawnPlan, spot: LinkPoint, radius: float) -> None:
    """About the pole, across the right vector."""
    right = task.position.exact(Key(plan.letter, spot.point, link=spot.link))
    near = abs(abs(right) / plan.scale.value - radius) <= _ALIKE
    toward, half = float(np.nan_to_num(np.angle(right))), min((5 if near else 14) / radius, 1.0)
    arc = arc_points(0j, radius, toward - half, toward + half)
    canvas.add([Path(arc, "thin")], level=3, firm=True)
    if not near:
        canvas.label(_primed(plan, spot), arc[0], arc[-1], rank=2)


def overlay_page(redrawn: Redrawn, student: str, language: Language) -> Page:
    position, own = redrawn
    drawn = position.construction
    angle = position.angle
    plans = []
    for plan in (drawn.velocity, drawn.acceleration):
        notes = [coefficient(plan.scale, language)]
        notes += [] if plan.plan in own else [language.text(Message("check.assumed"))]
        title = language.text(Message(f"figure.{plan.plan}"))
        plans.append(titled(vector_figure(plan, angle, language, small=True), title, *notes))
    bodies = [row(plans, _GAP), column(plans, _GAP)]
    if "length" in own:  # at any other coefficient it would only take up paper
        figure = position_figure(Solution(drawn.mechanism, EXACT, [position]), language)
        title, scale = language.text(Message("figure.position")), coefficient(drawn.position.scale, language)
        bodies = [join([titled(figure, title, scale), body], _GAP) for body in bodies for join in (column, row)]
    return printable(bodies, student, Message("table.position", angle=Amount(angle, "deg")), language)


def printable(bodies: Sequence[Figure], student: str, subject: object, language: Language) -> Page:
    """The body that fits the smallest standard paper, with a scale to check the print by."""
    texts = [language.text(((student[:60], ". ") if student else (), subject))]
    heading, ruler = lines(texts, 5, _TEXT_WIDTH, centred=True), _check_scale(language)
    pages = [_on_paper(Page.around(column([heading, body, ruler], 4), student, _MARGIN)) for body in bodies]
    return min(pages, key=lambda page: page.width * page.height)


def _check_scale(language: Language) -> Figure:
    ruler = Canvas()
    ruler.add([path(2j, 0j, 100 + 0j, 100 + 2j, pen="main"), *(path(x + 0j, x + 1.5j) for x in range(10, 100, 10))])
    ruler.label(language.text(Message("check.print-true", length=Amount(100, "mm"))), 50 + 0j, toward=-3j)
    return ruler.figure()


def _on_paper(page: Page) -> Page:
    sizes = (size for paper in _SHEETS.values() for size in (paper, paper[::-1]))
    fitting = (size for size in sizes if size[0] >= page.width and size[1] >= page.height)
    width, height = next(fitting, (page.width, page.height))
    shift = complex(width - page.width, height - page.height) / 2
    return replace(page, figure=page.figure.moved(shift), width=width, height=height)
