"""The force analysis as figures: each group alone with its loads, its polygons, and Zhukovsky's lever."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphoan.board.marks import Arrow, Dot, Piece, Twist
from graphoan.drawing.blocks import EMPTY
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Tag
from graphoan.drawing.symbols import BLOCK, HINGE_RADIUS, fixed_pivot
from graphoan.figures.arrows import Applied, draw_forces
from graphoan.figures.captions import coefficient, plan_data, titled
from graphoan.figures.groups import draw_piece
from graphoan.figures.linkage import UPRIGHTS, number_link
from graphoan.figures.marks import draw_mark, tagged
from graphoan.figures.points import PointName, draw_dot, label_points
from graphoan.figures.rates import draw_arc_arrow
from graphoan.figures.workings import Working, polygon_workings, sums, with_workings
from graphoan.language.messages import Amount, Language, Message
from graphoan.mechanism.groups import Driven
from graphoan.plane import Point, dot
from graphoan.plans.forces.drawn import DrawnGroup, DrawnLever, DrawnPolygon
from graphoan.solution.both_ways import Position
from graphoan.solution.wording import stage_title, way_of


class GroupFigures(NamedTuple):
    group: Figure
    polygons: list[Figure]


class _Load(NamedTuple):
    mark: Arrow | Twist
    tag: Tag


def group_figures(position: Position, group: DrawnGroup, language: Language) -> GroupFigures:
    """The equations and their results stand under each drawing."""
    body = with_workings(group_figure(group, language), _group_workings(group, language))
    figure = titled(body, language.text(_group_title(group)), coefficient(group.position.scale, language))
    polygons = [_titled_polygon(position, group, each, language) for each in group.polygons if not each.trivial]
    return GroupFigures(figure, polygons)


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
                loads.append(_Load(mark, canvas.tag))
            case _:
                draw_mark(canvas, mark, language)
    # The loads come last, to keep clear of the rest; the links' numbers appear with the first of them.
    _draw_loads(canvas, group, loads, language)
    if loads:
        canvas.tag = loads[0].tag
    for link in group.links:
        number_link(canvas, group.position, link)
    label_points(canvas, names)
    return canvas.figure()


def _draw_loads(canvas: Canvas, group: DrawnGroup, loads: Sequence[_Load], language: Language) -> None:
    forces = [Applied(mark, tag, _clearance(group, mark.at)) for mark, tag in loads if isinstance(mark, Arrow)]
    draw_forces(canvas, forces, language)
    for mark, tag in loads:
        if isinstance(mark, Twist):
            canvas.tag = tag
            draw_arc_arrow(canvas, group.position, mark.piece, float(mark.sense), language.text(mark.name), "main")


def _clearance(group: DrawnGroup, at: Point) -> float:
    """How far short of its point an arrow stops: at the edge of a block, or of a hinge."""
    plan = group.position
    if any(plan.at[slide.point] == at for slide in plan.mechanism.slides if slide.slider in group.links):
        return BLOCK.real / 2
    return HINGE_RADIUS


def polygon_figure(position: Position, group: DrawnGroup, polygon: DrawnPolygon, language: Language) -> Figure:
    data = plan_data("force", position.angle, group.scale.value)
    if _is_driver(group):
        data["figure"] = data.pop("plan")  # the driver is no Assur group
    canvas = Canvas()
    canvas.begin(**data, group=group.name)
    for mark in tagged(canvas, polygon.record, polygon.plan):
        if isinstance(mark, Dot):
            draw_dot(canvas, mark)
        else:
            draw_mark(canvas, mark, language, overshoot=6)
    return canvas.figure()


def _titled_polygon(position: Position, group: DrawnGroup, polygon: DrawnPolygon, language: Language) -> Figure:
    body = with_workings(polygon_figure(position, group, polygon, language), polygon_workings(polygon, language))
    return titled(body, language.text(_polygon_title(polygon)), coefficient(group.scale, language))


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


def titled_lever(position: Position, lever: DrawnLever, language: Language, tallest: float = math.inf) -> list[Figure]:
    """One figure; or the lever and its sums apart, if together they would be taller than that."""
    workings = [*sums(lever, language), Working(language.text(_balancing_loads(position)))]
    figure = lever_figure(lever, language)
    title = language.text(Message("figure.lever"))
    scale = coefficient(lever.scale, language)
    whole = titled(with_workings(figure, workings), title, scale)
    if whole.box.height <= tallest:
        return [whole]
    return [titled(figure, title, scale), with_workings(EMPTY, workings)]


def _balancing_loads(position: Position) -> Message:
    """As sizes with their sense, like the sums above them; about zero, the three may differ in sign."""
    readings = position.construction.readings
    drive = position.mechanism.drive
    key = drive.balancing_load
    loads = {"plans": readings[key].number, "lever": readings[drive.by_lever].number, "exact": position.exact(key).real}
    sense = -1 if max(loads.values()) < 0 else 1
    sizes = {source: Amount(sense * load, key.unit) for source, load in loads.items()}
    return drive.message("figure.balancing", way=way_of(drive, sense), **sizes)
