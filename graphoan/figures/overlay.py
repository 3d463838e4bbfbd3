"""The right plans at a student's own coefficients: under their numbers in red, or alone, to lay on their paper."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import product

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.instruments import EXACT
from graphoan.drawing.blocks import column, lines, row
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Page
from graphoan.drawing.symbols import path
from graphoan.figures.captions import coefficient, titled
from graphoan.figures.corrections import RedOverRight
from graphoan.figures.position import position_figure
from graphoan.figures.vector import Style, vector_figure
from graphoan.language.messages import Amount, Language, Message
from graphoan.marking.marks import Marked
from graphoan.marking.task import Task
from graphoan.marking.their_plan import their_plan
from graphoan.mechanism.options import PAPERS, Scales
from graphoan.plans.construction import construct
from graphoan.plans.drawn import DrawnPlan
from graphoan.solution.both_ways import Position, Solution

_PAPERS = ((297.0, 210.0), *sorted(PAPERS.values()), (1189.0, 841.0))  # from A4 to A0
_MARGIN = 8
_GAP = 10
_TEXT_WIDTH = 180
_LONGEST_NAME = 60


class Redrawn(Struct, frozen=True):
    """The right plans. `own` names the coefficients that are the student's."""

    position: Position
    own: Collection[str]


def at_their_scales(task: Task, marked: Marked) -> Redrawn:
    """Where they give no coefficient, or one that cannot suit the right plan, a usual one is taken."""
    stated = marked.submission.read(task.mechanism)[1]
    own = {name: scale for name, scale in stated.items() if marked.scales.get(name) == scale}
    scales = task.scales(own)
    fixed = Scales(scales["length"], scales["velocity"], scales["acceleration"])
    drawn = construct(task.position.rehearsal.choices(fixed, forces=False), EXACT)
    return Redrawn(replace(task.position, construction=drawn), own)


def red_over_right(task: Task, marked: Marked, plan: DrawnPlan, language: Language) -> tuple[Figure, list[str]] | None:
    """With the notes that its caption needs; None if their numbers fix nothing on this plan."""
    images, radii, strokes = their_plan(task, marked, plan.plan)
    if not images and not radii:
        return None
    red = RedOverRight(task, plan, language)
    for start, end in strokes:
        red.draw_relative(start, end)
    for point, vector in images.items():
        red.draw_absolute(point, vector)
    for point, size in radii.items():
        red.draw_size(point, size)
    return red.canvas.figure(), sorted(red.notes)


def overlay_page(redrawn: Redrawn, student: str, language: Language) -> Page:
    position = redrawn.position
    plans = [_titled_plan(redrawn, kind, language) for kind in ("velocity", "acceleration")]
    bodies = [row(plans, _GAP), column(plans, _GAP)]
    if "length" in redrawn.own:  # at any other coefficient it would only take up paper
        mechanism = _titled_position(position, language)
        bodies = [join([mechanism, body], _GAP) for body, join in product(bodies, (column, row))]
    drive = position.mechanism.drive
    subject = drive.message("table.position", angle=drive.amount(position.angle))
    return printable(bodies, student, subject, language)


def _titled_plan(redrawn: Redrawn, kind: str, language: Language) -> Figure:
    plan = redrawn.position.construction.plan(kind)
    notes = [coefficient(plan.scale, language)]
    if kind not in redrawn.own:
        notes.append(language.text(Message("check.assumed")))
    figure = vector_figure(plan, redrawn.position.angle, language, Style.SMALL)
    return titled(figure, language.text(Message(f"figure.{kind}")), *notes)


def _titled_position(position: Position, language: Language) -> Figure:
    figure = position_figure(Solution(position.mechanism, EXACT, [position]), language)
    scale = coefficient(position.construction.position.scale, language)
    return titled(figure, language.text(Message("figure.position")), scale)


def printable(bodies: Sequence[Figure], student: str, subject: object, language: Language) -> Page:
    """The body that fits the smallest standard paper, with a scale to check the print by."""
    title = language.text(subject)
    if student:
        title = (student[:_LONGEST_NAME], ". ", *title)
    heading = lines([title], 5, _TEXT_WIDTH, centred=True)
    ruler = _check_scale(language)
    pages = [Page.around(column([heading, body, ruler], 4), student, _MARGIN) for body in bodies]
    return min(map(_on_paper, pages), key=lambda page: page.width * page.height)


def _check_scale(language: Language) -> Figure:
    ruler = Canvas()
    ruler.add([path(2j, 0j, 100 + 0j, 100 + 2j, pen="main")])
    ruler.add(path(x + 0j, x + 1.5j) for x in range(10, 100, 10))
    ruler.label(language.text(Message("check.print-true", length=Amount(100, "mm"))), 50 + 0j, toward=-3j)
    return ruler.figure()


def _on_paper(page: Page) -> Page:
    """In the middle of the smallest paper that holds it, lying or upright; as it is, if none does."""
    for paper in _PAPERS:
        for width, height in (paper, paper[::-1]):
            if width >= page.width and height >= page.height:
                shift = complex(width - page.width, height - page.height) / 2
                return replace(page, figure=page.figure.moved(shift), width=width, height=height)
    return page
