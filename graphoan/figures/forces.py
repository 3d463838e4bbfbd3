"""The force analysis as figures: each group alone with its loads, its polygons, and Zhukovsky's lever."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphoan.board.marks import Arrow, Dot, Piece, Twist
from graphoan.board.steps import Step
from graphoan.drawing.blocks import EMPTY, column, lines
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.lettering import letter
from graphoan.drawing.primitives import Figure, Tag
from graphoan.drawing.symbols import HINGE_RADIUS, fixed_pivot
from graphoan.figures.arrows import Applied, draw_forces
from graphoan.figures.captions import coefficient, plan_data, titled
from graphoan.figures.groups import draw_piece
from graphoan.figures.linkage import number_link
from graphoan.figures.marks import Name, draw_dot, draw_mark, label_points, tagged
from graphoan.figures.rates import draw_curl
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Text
from graphoan.mechanism.quantities import Key
from graphoan.plane import dot
from graphoan.plans.forces.drawn import DrawnGroup, DrawnLever, DrawnPolygon
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position

_TEXT_WIDTHS, _TALLEST_TEXT = (150, 290), 70


class GroupFigures(NamedTuple):
    group: Figure
    polygons: list[Figure]


def group_figures(position: Position, group: DrawnGroup, language: Language) -> GroupFigures:
    """The equations and their results stand under each drawing."""
    crank = len(group.links) == 1
    title = Message("figure.crank", name=group.name) if crank else Message("figure.group", group=group.name)
    applied = [size.shown() for size in group.applied]
    texts = [(language.text(applied), Tag())] * bool(applied) + _sums(group.record, group.plan, language)
    texts += [text for each in group.polygons if each.trivial for text in _polygon_texts(each, language)]
    body = _with_text(group_figure(group, language), texts)
    figure = titled(body, language.text(title), coefficient(group.position.scale, language))
    drawn = [each for each in group.polygons if not each.trivial]
    return GroupFigures(figure, [_titled_polygon(position, group, each, language) for each in drawn])


def _with_text(figure: Figure, texts: Sequence[tuple[Text, Tag]]) -> Figure:
    """Long equations get a wider column, so that the figure still fits a small sheet."""
    for least in _TEXT_WIDTHS:
        width = max(figure.box.width if figure.groups else 0, least)
        block = column((lines(_broken(text, width), 3.5, width, tag=tag) for text, tag in texts), 2.2, centred=False)
        if not block.groups or block.box.height < _TALLEST_TEXT:
            break
    return column([figure, block], 5)


def _broken(text: Text, width: float) -> list[Text]:
    """A long formula breaks between its letters and its numbers."""
    signs = [n for n, run in enumerate(text) if run == " = "]
    if len(signs) != 3 or letter(text, 3.5).advance <= width:
        return [text]
    return [text[: signs[1] + 1], ("= ", *text[signs[1] + 1 :])]


def _sums(record: Sequence[Step], plan: str, language: Language) -> list[tuple[Text, Tag]]:
    texts: list[tuple[Text, Tag]] = []
    for number, step in enumerate(record):
        if step.plan == plan:
            worked = [each.text(language) for each in step.calculations]
            if step.kind is Kind.POWER:
                texts[-1] = ((*texts[-1][0], *language.text(step.reason.arguments["sense"])), texts[-1][1])
            if step.equations[1:]:
                worked.insert(0, language.text((step.equations[0], ":  ", step.equations[1])))
            elif step.equations and worked:
                worked[0] = (*language.text(step.equations[0]), ":  ", *worked[0])
            said = [language.text(step.reason)] if step.kind is Kind.GUESSED_FORCE else []
            texts += [(text, Tag(step=number)) for text in (*said, *worked)]
    return texts


def group_figure(group: DrawnGroup, language: Language) -> Figure:
    plan, canvas = group.position, Canvas()
    canvas.begin(figure="group", group=group.name)
    names: list[Name] = []
    loads = []
    for mark in tagged(canvas, group.record, group.plan):
        if isinstance(mark, Piece):
            draw_piece(canvas, plan, mark.name, names)
        elif isinstance(mark, Dot):
            draw_dot(canvas, mark, names)
        elif isinstance(mark, Arrow | Twist):
            loads.append((mark, canvas.tag))
        else:
            draw_mark(canvas, mark, language)
    blocks = [plan.at[slide.point] for slide in plan.mechanism.slides if slide.slider in group.links]
    forces = [(load, tag) for load, tag in loads if isinstance(load, Arrow)]
    draw_forces(canvas, [Applied(*each, 5.0 if each[0].at in blocks else HINGE_RADIUS) for each in forces], language)
    for load, canvas.tag in loads:
        if isinstance(load, Twist):
            draw_curl(canvas, plan, load.piece, float(load.sense), language.text(load.name), bold=True)
    canvas.tag = loads[0][1] if loads else canvas.tag
    for link in group.links:
        number_link(canvas, plan, link, 5.0)
    label_points(canvas, names, 5.0)
    return canvas.figure()


def polygon_figure(position: Position, group: DrawnGroup, polygon: DrawnPolygon, language: Language) -> Figure:
    canvas, data = Canvas(), plan_data("force", position.angle, group.scale.value)
    if len(group.links) == 1:
        data["figure"] = data.pop("plan")  # the crank is no Assur group
    canvas.begin(**data, group=group.name)
    for mark in tagged(canvas, polygon.record, polygon.plan):
        if isinstance(mark, Dot):
            draw_dot(canvas, mark, [])
        else:
            draw_mark(canvas, mark, language, overshoot=6)
    return canvas.figure()


def _polygon_texts(polygon: DrawnPolygon, language: Language) -> list[tuple[Text, Tag]]:
    steps = [(n, step) for n, step in enumerate(polygon.record) if step.plan == polygon.plan]
    texts = [(language.text(equation), Tag(step=n)) for n, step in steps for equation in step.equations]
    found = [each.result.shown() for _, step in steps for each in step.calculations if each.result.unit == "N"]
    small = [size.shown() for size in polygon.small if size.value]
    notes = [found, *([Message("figure.too-small", forces=small)] if small else [])]
    return texts + [(language.text(note), Tag(step=steps[-1][0])) for note in notes]


def _titled_polygon(position: Position, group: DrawnGroup, polygon: DrawnPolygon, language: Language) -> Figure:
    title = Message("figure.polygon" if polygon.links[1:] else "figure.link-polygon", links=sorted(polygon.links))
    body = _with_text(polygon_figure(position, group, polygon, language), _polygon_texts(polygon, language))
    return titled(body, language.text(title), coefficient(group.scale, language))


def lever_figure(lever: DrawnLever, language: Language) -> Figure:
    canvas = Canvas()
    canvas.begin(figure="lever")
    forces = []
    names: list[Name] = []
    for mark in tagged(canvas, lever.record, "lever"):
        if isinstance(mark, Dot):
            draw_dot(canvas, mark, names)
        elif isinstance(mark, Arrow):
            forces.append(Applied(mark, canvas.tag, 1.0))
        else:
            draw_mark(canvas, mark, language)
    canvas.tag = names[0].tag
    canvas.add(fixed_pivot(0j, max((1j, -1j, 1 + 0j, -1 + 0j), key=lambda up: dot(up, lever.lean))), firm=True)
    draw_forces(canvas, forces, language)
    label_points(canvas, names, 5.0)
    return canvas.figure()


def titled_lever(position: Position, lever: DrawnLever, language: Language, tallest: float = math.inf) -> list[Figure]:
    """One figure; or the lever and its sums apart, if together they would be taller than that."""
    readings = position.construction.readings
    values = (readings[Key("Mb")].value, readings[Key("Mz")].value, position.exact(Key("Mb")))
    # As sizes with their sense, like the sums above them; about zero, the three may differ in sign.
    sense = -1 if max(values) < 0 else 1
    moments = dict(zip(("plans", "lever", "exact"), (Amount(sense * value, "N·m") for value in values), strict=True))
    way = Message("note.clockwise" if sense < 0 else "note.counter-clockwise")
    texts = [
        *_sums(lever.record, "lever", language),
        (language.text(Message("figure.balancing", way=way, **moments)), Tag()),
    ]
    figure, heading = (
        lever_figure(lever, language),
        (language.text(Message("figure.lever")), coefficient(lever.scale, language)),
    )
    whole = titled(_with_text(figure, texts), *heading)
    return [whole] if whole.box.height <= tallest else [titled(figure, *heading), _with_text(EMPTY, texts)]
