"""The player's drawings: each plan of one position, and the mechanism through its cycle."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphoan.documents.wording import polygon_title
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure
from graphoan.figures.forces import group_figure, lever_figure, polygon_figure
from graphoan.figures.linkage import draw_frame, draw_link, draw_point
from graphoan.figures.position import position_figure
from graphoan.figures.vector import vector_figure
from graphoan.language.formula import Quantity
from graphoan.language.messages import Language, Message
from graphoan.plane import Box, Point
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.forces.drawn import DrawnForces
from graphoan.plans.position.draft import drafts_of
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.wording import stage_title

_FRAMES = 72
_ROOM_TO_MOVE = 0.3  # of the mechanism's size, round the paper that its positions take
_ON_THE_POSITION_PLAN = ("position", "centres", "extremes", "loads", "pins")


class Drawing(NamedTuple):
    """`plans` are the boards whose steps are shown on it."""

    title: Message
    scale: Quantity
    figure: Figure
    plans: tuple[str, ...]


def drawings_of(solution: Solution, position: Position, language: Language) -> list[Drawing]:
    construction = position.construction
    figure = position_figure(solution, language, [position])
    drawings = [Drawing(Message("figure.position"), construction.position.scale, figure, _ON_THE_POSITION_PLAN)]
    for plan in map(construction.plan, position.mechanism.vector_plans):
        figure = vector_figure(plan, position.angle, language)
        drawings.append(Drawing(Message(f"figure.{plan.plan}"), plan.scale, figure, (plan.plan,)))
    if construction.forces:
        drawings += _of_forces(position, construction.forces, language)
    return drawings


def _of_forces(position: Position, forces: DrawnForces, language: Language) -> Iterator[Drawing]:
    length_scale = position.construction.position.scale
    for group in forces.groups:
        title = stage_title(group.stage, group.name)
        yield Drawing(title, length_scale, group_figure(group, language), (group.plan,))
        for polygon in group.polygons:
            figure = polygon_figure(position, group, polygon, language)
            yield Drawing(polygon_title(polygon), group.scale, figure, (polygon.plan,))
    if (lever := forces.lever) and position.mechanism.style.shows("lever"):
        yield Drawing(Message("figure.lever"), lever.scale, lever_figure(lever, language), (lever.plan,))


def cycle_frames(solution: Solution) -> list[DrawnPosition]:
    """Many positions over the cycle, but for those in which a point runs far off the paper."""
    mechanism = solution.mechanism
    room = solution.main.rehearsal.paper.used.grown(_ROOM_TO_MOVE * mechanism.size)
    draft_at = drafts_of(mechanism)
    frames = []
    for coordinate in solution.cycle.positions(_FRAMES):
        draft = draft_at(coordinate)
        if all(_is_within(room, point) for point in draft.at.values()):
            frames.append(draft.plan.drawn().scaled(1 / solution.length_scale))
    return frames


def _is_within(room: Box, point: Point) -> bool:
    return room.left <= point.real <= room.right and room.bottom <= point.imag <= room.top


def cycle_figure(frames: Sequence[DrawnPosition]) -> Figure:
    """The fixed link once, and a group for the moving links in each frame."""
    mechanism = frames[0].mechanism
    canvas = Canvas()
    draw_frame(canvas, frames[0], frames)
    for plan in frames:
        canvas.begin(frame=f"{plan.coordinate:g}")
        for link in mechanism.moving:
            draw_link(canvas, plan, link, hatched=False)
        for point in mechanism.chain.owners:
            draw_point(canvas, plan, point, measured=False)
    return canvas.figure()
