"""The record as scenes: for each step, the drawing that it is on, its tool and its caption."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup, escape

from graphoan.board.marks import Arc, Line
from graphoan.board.steps import Step
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Page
from graphoan.drawing.svg import to_svg
from graphoan.figures.captions import coefficient
from graphoan.figures.forces import group_figure, lever_figure, polygon_figure
from graphoan.figures.linkage import draw_frame, draw_link, draw_point
from graphoan.figures.position import position_figure
from graphoan.figures.vector import vector_figure
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol
from graphoan.plane import Point, dot, heading, unit
from graphoan.plans.position.draft import drafts_of
from graphoan.solution.both_ways import Position, Solution

_FRAMES = 72
_MARGIN = 12  # mm of room for the tools round a drawing


class Drawing(NamedTuple):
    """`plans` are the boards whose steps are shown on it."""

    title: Message
    scale: Quantity
    figure: Figure
    plans: tuple[str, ...]


def inline_svg(figure: Figure) -> Markup:
    return Markup(to_svg(Page.around(figure, margin=_MARGIN), traced=True).partition("\n")[2])


def html(thing: object, language: Language) -> Markup:
    return Markup().join(_symbol(run) if isinstance(run, Symbol) else escape(run) for run in language.text(thing))


def _symbol(symbol: Symbol) -> Markup:
    indices = Markup('<span class="indices"><span>{}</span><span>{}</span></span>').format(symbol.sup, symbol.sub)
    written = Markup('<i class="{}">{}</i>').format("vector" * symbol.vector, symbol.base)
    return Markup('<span class="symbol under{}">{}{}</span>').format(
        symbol.underline, written, indices if symbol.sub or symbol.sup else ""
    )


def drawings(solution: Solution, position: Position, language: Language) -> Iterator[Drawing]:
    drawn = position.construction
    own = position_figure(solution, language, [position])
    yield Drawing(
        Message("figure.position"), drawn.position.scale, own, ("position", "centres", "extremes", "loads", "pins")
    )
    for plan in (drawn.velocity, drawn.acceleration):
        yield Drawing(
            Message(f"figure.{plan.plan}"), plan.scale, vector_figure(plan, position.angle, language), (plan.plan,)
        )
    for group in drawn.forces.groups if drawn.forces else ():
        title = Message("figure.group" if group.links[1:] else "figure.crank", group=group.name, name=group.name)
        yield Drawing(title, drawn.position.scale, group_figure(group, language), (group.plan,))
        for polygon in group.polygons:
            title = Message(
                "figure.polygon" if polygon.links[1:] else "figure.link-polygon", links=sorted(polygon.links)
            )
            yield Drawing(title, group.scale, polygon_figure(position, group, polygon, language), (polygon.plan,))
    if drawn.forces and (lever := drawn.forces.lever):
        yield Drawing(Message("figure.lever"), lever.scale, lever_figure(lever, language), ("lever",))


def scenes(solution: Solution, position: Position, shown: list[Drawing], language: Language) -> list[dict[str, Any]]:
    """The extreme positions come when the position is complete; their marks carry no step, and appear with the last."""
    steps: list[tuple[int | None, Step]] = list(enumerate(position.construction.record))
    done = next(n for n, (_, step) in enumerate(steps) if step.plan != "position")
    extremes = solution.extremes.get(solution.cycle.output or "")
    steps[done:done] = [(None, step) for step in extremes.steps] if extremes else []
    where = {plan: n for n, drawing in enumerate(shown) for plan in drawing.plans}
    return [
        {
            "step": number,
            "drawing": where.get(step.plan, 0),
            "link": step.link,
            "tool": None if step.plan == "pins" else _tool(step, position.angle),
            "reason": html(step.reason, language),
            "formulas": [
                html(text, language) for text in (*step.equations, *(each.text(language) for each in step.calculations))
            ],
            "length": ""
            if step.length is None
            else html(Message("player.length", length=Amount(step.length, "mm")), language),
        }
        for number, step in steps
    ]


def _xy(point: Point) -> list[float]:
    return [round(float(np.real(point)), 2), round(-float(np.imag(point)), 2)]


def _tool(step: Step, angle: float) -> dict[str, Any] | None:
    """Where the tool lies: from its start, or the compass's needle, to where the pencil ends."""
    start, end = step.span or (None, None)
    for mark in step.marks:
        if step.tool == "compass" and isinstance(mark, Arc):
            start, end = mark.centre, mark.stops[0] if mark.stops else mark.centre + mark.radius * heading(angle)
        elif step.tool == "square" and isinstance(mark, Line):
            reach = max((dot(mark.direction, stop - mark.through) for stop in mark.stops), key=abs, default=0.0)
            start, end = mark.through, mark.through + unit(mark.direction) * (reach if abs(reach) > 1 else 20)
    return None if start is None else {"kind": step.tool, "from": _xy(start), "to": _xy(end)}


def cycle_figure(solution: Solution) -> tuple[Figure, list[float]]:
    """The frame, and a group for the moving links at each of many crank angles."""
    mechanism, canvas, scale = solution.mechanism, Canvas(), solution.length_scale
    room = solution.main.rehearsal.paper.used.grown(0.3 * mechanism.size)
    drafts = [drafts_of(mechanism)(angle) for angle in solution.cycle.positions(_FRAMES)]
    drafts = [
        each
        for each in drafts
        if all(room.left <= at.real <= room.right and room.bottom <= at.imag <= room.top for at in each.at.values())
    ]
    plans = [draft.plan.drawn().scaled(1 / scale) for draft in drafts]
    draw_frame(canvas, plans[0], plans)
    for plan in plans:
        canvas.begin(frame=f"{plan.coordinate:g}")
        for link in mechanism.moving:
            draw_link(canvas, plan, link, hatched=False)
        for point in mechanism.chain.owners:
            draw_point(canvas, plan, point, measured=False)
    return canvas.figure(), [float(draft.coordinate) for draft in drafts]


def title_of(drawing: Drawing, language: Language) -> dict[str, str]:
    return {"name": language.say(drawing.title), "scale": html(coefficient(drawing.scale, language), language)}
