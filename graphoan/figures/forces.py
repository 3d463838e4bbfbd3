"""The force analysis as figures: each group alone with its loads, its polygons, and Zhukovsky's lever."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct

from graphoan.board.marks import Arrow, Dot, Piece, Twist
from graphoan.drawing.blocks import EMPTY
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.nesting import nested
from graphoan.drawing.primitives import Figure, Label, Tag
from graphoan.drawing.symbols import BLOCK, HINGE_RADIUS, fixed_pivot
from graphoan.figures.arrows import Applied, draw_forces
from graphoan.figures.captions import coefficient, plan_data, titled
from graphoan.figures.details import Letters, circle_spots, detail_views, find_details, unnamed_if_shown
from graphoan.figures.groups import draw_piece
from graphoan.figures.linkage import UPRIGHTS, number_link
from graphoan.figures.marks import draw_mark, tagged
from graphoan.figures.points import PointName, draw_dot, label_points
from graphoan.figures.rates import draw_arc_arrow
from graphoan.figures.workings import Working, polygon_workings, sums, with_workings
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Text
from graphoan.mechanism.groups import Driven
from graphoan.plane import Point, dot
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.forces.drawn import DrawnGroup, DrawnLever, DrawnPolygon
from graphoan.solution.both_ways import Position
from graphoan.solution.wording import stage_title, way_of


class Sums(Struct, frozen=True):
    """How the sums are set: no wider than so many mm; and under their drawing, or `apart` as a figure of their own."""

    widest: float = math.inf
    apart: bool = False

    def titled(self, figure: Figure, workings: Sequence[Working], title: Text, scale: Text) -> list[Figure]:
        if self.apart:
            return [titled(figure, title, scale), with_workings(EMPTY, workings, self.widest)]
        return [titled(with_workings(figure, workings, self.widest), title, scale)]


class GroupFigures(NamedTuple):
    group: list[Figure]
    polygons: list[Figure]


class Load(NamedTuple):
    mark: Arrow | Twist
    tag: Tag


def group_figures(
    position: Position, group: DrawnGroup, language: Language, letters: Letters, set_as: Sums = Sums()
) -> GroupFigures:
    """The equations and their results stand under each drawing."""
    title = language.text(_group_title(group))
    scale: Text = ()
    if group.extent.width or group.extent.height:  # a lone block has no length to draw to scale
        scale = coefficient(group.position.scale, language)
    figures = set_as.titled(group_figure(group, language), _group_workings(group, language), title, scale)
    polygons = []
    for polygon in group.polygons:
        if not polygon.trivial:
            drawn = polygon_figure(position, group, polygon, language, letters)
            body = with_workings(drawn, polygon_workings(polygon, language, _named_in(drawn)), set_as.widest)
            polygons.append(titled(body, language.text(_polygon_title(polygon)), coefficient(group.scale, language)))
    return GroupFigures(figures, polygons)


def _named_in(figure: Figure) -> set[str]:
    return {str(run) for item, _ in figure.placed() if isinstance(item, Label) for run in item.text}


def _is_driver(group: DrawnGroup) -> bool:
    return isinstance(group.stage, Driven)


def _group_title(group: DrawnGroup) -> Message:
    return stage_title(group.stage, group.name)


def _group_workings(group: DrawnGroup, language: Language) -> list[Working]:
    workings = []
    if group.applied:
        workings.append(Working(language.text([size.shown() for size in group.applied])))
    workings += sums(group, language)
    for polygon in group.polygons:
        if polygon.trivial:
            workings += polygon_workings(polygon, language)
    return workings


def group_figure(group: DrawnGroup, language: Language) -> Figure:
    canvas = Canvas()
    canvas.begin(figure="group", group=group.name)
    names: list[PointName] = []
    loads = []
    for mark in tagged(canvas, group.record, group.plan):
        match mark:
            case Piece():
                names += draw_piece(canvas, group.position, mark.name, names)
            case Dot():
                names += draw_dot(canvas, mark)
            case Arrow() | Twist():
                loads.append(Load(mark, canvas.tag))
            case _:
                draw_mark(canvas, mark, language)
    # The loads come last, to keep clear of the rest; the links' numbers appear with the first of them.
    draw_loads(canvas, group.position, group.links, loads, language)
    if loads:
        canvas.tag = loads[0].tag
    for link in group.links:
        number_link(canvas, group.position, link)
    label_points(canvas, names)
    return canvas.figure()


def draw_loads(
    canvas: Canvas, plan: DrawnPosition, links: Sequence[str], loads: Sequence[Load], language: Language
) -> None:
    forces = [Applied(mark, tag, _clearance(plan, links, mark.at)) for mark, tag in loads if isinstance(mark, Arrow)]
    draw_forces(canvas, forces, language)
    for mark, tag in loads:
        if isinstance(mark, Twist):
            canvas.tag = tag
            draw_arc_arrow(canvas, plan, mark.piece, float(mark.sense), language.text(mark.name), "main")


def _clearance(plan: DrawnPosition, links: Sequence[str], at: Point) -> float:
    """How far short of its point an arrow stops: at the edge of a block, or of a hinge."""
    if any(plan.at[slide.point] == at for slide in plan.mechanism.slides if slide.slider in links):
        return BLOCK.real / 2
    return HINGE_RADIUS


def polygon_figure(
    position: Position, group: DrawnGroup, polygon: DrawnPolygon, language: Language, letters: Letters | None = None
) -> Figure:
    """With letters for them, it has its detail views too."""
    data = plan_data("force", position.angle, group.scale.value)
    if _is_driver(group):
        data["figure"] = data.pop("plan")  # the driver is no Assur group
    canvas = Canvas()
    canvas.begin(**data, group=group.name)
    marks = [mark for step in polygon.steps for mark in step.marks]
    details = find_details(marks, letters if position.mechanism.style.shows("details") else None)
    for mark in tagged(canvas, polygon.record, polygon.plan):
        if isinstance(mark, Dot):
            draw_dot(canvas, mark)
        else:
            draw_mark(canvas, unnamed_if_shown(mark, details), language, overshoot=6)
    circle_spots(canvas, details)
    return nested(canvas.figure(), detail_views(marks, details, language), math.inf, math.inf)


def _polygon_title(polygon: DrawnPolygon) -> Message:
    if len(polygon.links) > 1:
        return Message("figure.polygon", links=sorted(polygon.links))
    return Message("figure.link-polygon", links=list(polygon.links))


def lever_figure(lever: DrawnLever, language: Language) -> Figure:
    canvas = Canvas()
    canvas.begin(figure="lever")
    forces = []
    names = []
    for mark in tagged(canvas, lever.record, lever.plan):
        match mark:
            case Dot():
                names += draw_dot(canvas, mark)
            case Arrow():
                forces.append(Applied(mark, canvas.tag, 1.0))
            case _:
                draw_mark(canvas, mark, language)
    pole = names[0]
    canvas.tag = pole.tag
    upward = max(UPRIGHTS, key=lambda up: dot(up, lever.lean))
    canvas.add(fixed_pivot(0j, upward), firm=True)
    draw_forces(canvas, forces, language)
    label_points(canvas, names)
    return canvas.figure()


def titled_lever(position: Position, lever: DrawnLever, language: Language, set_as: Sums = Sums()) -> list[Figure]:
    workings = [*sums(lever, language), Working(language.text(_balancing_loads(position)))]
    title = language.text(Message("figure.lever"))
    return set_as.titled(lever_figure(lever, language), workings, title, coefficient(lever.scale, language))


def _balancing_loads(position: Position) -> Message:
    """As sizes with their sense, like the sums above them; about zero, the three may differ in sign."""
    readings = position.construction.readings
    drive = position.mechanism.drive
    key = drive.balancing_load
    loads = {"plans": readings[key].number, "lever": readings[drive.by_lever].number, "exact": position.exact(key).real}
    sense = -1 if max(loads.values()) < 0 else 1
    sizes = {source: Amount(sense * load, key.unit) for source, load in loads.items()}
    return drive.message("figure.balancing", way=way_of(drive, sense), **sizes)
