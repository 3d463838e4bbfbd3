"""The diagrams of the law of motion."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphoan.board.marks import Curve, Dot, Line, Mark, Segment
from graphoan.board.scales import round_scales
from graphoan.drawing.blocks import lines
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import arrow, path
from graphoan.figures.axes import draw_dimension, name_ordinate
from graphoan.figures.dimensions import dimension_arc
from graphoan.figures.marks import draw_mark
from graphoan.language.messages import Language, Message
from graphoan.language.text import Symbol, Text
from graphoan.mechanism.driver import Driver
from graphoan.plane import Box, Point
from graphoan.plans.dynamics.drawn import DrawnChart, DrawnDynamics, Shows
from graphoan.plans.dynamics.letters import Letter
from graphoan.plans.dynamics.stations import Station, Why

_DIVISION = 12.0  # mm: the least between the numbers on an axis
_NUMBER_PITCH = 7.0  # mm: the least between the positions that get a name
_NAMED_FIRST = {Why.WORKED: 0, Why.NUMBERED: 1}
_ON_THE_AXIS = 3.0  # mm: level lines so near to it would run into one black band


def chart_title(chart: DrawnChart, drive: Driver) -> Message:
    return drive.message(f"dynamics.of-{chart.shows.value}", name=drive.link)


def titled_chart(chart: DrawnChart, drawn: DrawnDynamics, language: Language) -> Figure:
    """Its axis of ordinates stays at x = 0, so that diagrams can stand one under another."""
    figure = chart_figure(chart, drawn, language)
    middle = max(point.real for point in chart.points) / 2
    title = language.text(chart_title(chart, drawn.mechanism.drive))
    scales = language.text((chart.scale.shown(), ";  ", chart.across_scale.shown()))
    for text, height in ((scales, 3.5), (title, 5.0)):
        heading = lines([text], height, centred=True)
        figure += heading.moved(complex(middle, figure.box.top + 2 - heading.box.bottom))
    return figure


def chart_figure(chart: DrawnChart, drawn: DrawnDynamics, language: Language, first_step: int = 0) -> Figure:
    """Its marks carry the numbers of their steps, counted from `first_step`."""
    canvas = Canvas()
    canvas.begin(diagram=chart.shows.value, scale=repr(float(chart.scale.value)))
    numbered = [(number, step) for number, step in enumerate(chart.record, first_step) if step.plan == chart.plan]
    canvas.tag = canvas.tag._replace(step=numbered[0][0])
    box = extent(chart)
    _draw_axes(canvas, chart, box, language)
    stations = [position.station for position in drawn.positions]
    for number, step in numbered:
        canvas.tag = canvas.tag._replace(step=number)
        for mark in step.marks:
            _draw_mark(canvas, mark, box, language)
        if any(isinstance(mark, Curve) for mark in step.marks):
            _name_positions(canvas, chart, stations)
    return canvas.figure()


def extent(chart: DrawnChart) -> Box:
    points = [0j]
    for mark in (mark for step in chart.steps for mark in step.marks):
        if isinstance(mark, Curve):
            points += mark.points
        elif isinstance(mark, Dot):
            points.append(mark.at)
    return Box.around(points)


def _heading(letter: Letter, language: Language) -> Text:
    return language.text((letter.symbol, ", ", language.unit(letter.unit)))


def _draw_axes(canvas: Canvas, chart: DrawnChart, box: Box, language: Language) -> None:
    right = box.right + 14
    top = box.top + 10
    canvas.add(arrow(min(box.left, 0) + 0j, right + 0j, "thin"), firm=True)
    canvas.add(arrow(1j * (box.bottom - 3), 1j * top, "thin"), firm=True)
    across: Text = (chart.across.symbol,)
    if chart.shows is Shows.WITTENBAUER:
        across = _heading(chart.across, language)
    canvas.label(language.text(across), right, toward=1 - 1j)
    canvas.label(_heading(chart.letter, language), 1j * top, toward=2 + 0j, gap=1.5)
    if chart.shows is not Shows.LOAD:  # its rays end on that axis
        _graduate(canvas, chart, box, language)


def _graduate(canvas: Canvas, chart: DrawnChart, box: Box, language: Language) -> None:
    """A few round values up the axis of ordinates."""
    scale = float(chart.scale.value)
    base = float(chart.base.value) if chart.base else 0.0
    division = next(round_scales(max(_DIVISION, box.height / 6) * scale))
    low, high = (base + scale * end for end in (box.bottom - 2, box.top + 4))
    for count in range(int(np.ceil(low / division)), int(np.floor(high / division)) + 1):
        at = 1j * (count * division - base) / scale
        if count or base:
            canvas.add([path(at - 1, at + 1)], firm=True)
            canvas.label(
                (language.number(count * division, 7),), at - 1, toward=-9 + 0j, height=2.5, rank=4, optional=True
            )
    if chart.base:
        canvas.label(language.text(chart.base.symbol), box.right + 6, toward=3j, gap=0.5, rank=2)


def _draw_mark(canvas: Canvas, mark: Mark, box: Box, language: Language) -> None:
    match mark:
        case Curve():
            canvas.add([Path(np.array(mark.points, complex), "main")])
        case Dot():
            _draw_dot(canvas, mark, box)
        case Line():
            _draw_tangent(canvas, mark, language)
        case Segment(label=label) if label:
            canvas.add([path(mark.start, mark.end, pen="axis")], firm=True)
            canvas.label(language.text(label), mark.end, toward=3 + 0j, rank=1)
        case Segment(start, end, "false") if max(abs(start.imag), abs(end.imag)) < _ON_THE_AXIS:
            pass
        case _:
            draw_mark(canvas, mark, language)


def _draw_dot(canvas: Canvas, dot: Dot, box: Box) -> None:
    canvas.add([Circle(complex(dot.at), 0.7, "thin", "paper")])
    if dot.names:
        canvas.label(dot.names, dot.at, toward=-2 + 0j)
    if dot.aid == "pole":
        floor = 1j * (box.bottom - 7)
        canvas.add([path(dot.at, dot.at.real + floor - 2j), path(floor + 4j, floor - 2j)])
        draw_dimension(canvas, Symbol("H"), floor, dot.at.real)


def _draw_tangent(canvas: Canvas, line: Line, language: Language) -> None:
    """From its cut to past the point of contact, with its angle from the level shown there."""
    along = [0.0, *((stop - line.through) / line.direction for stop in line.stops)]
    start = line.through + line.direction * (min(each.real for each in along) - 6)
    end = line.through + line.direction * (max(each.real for each in along) + 32)
    corner = end - 26 * line.direction
    canvas.add([path(start, end), path(corner, corner + 26)], firm=True)
    angle = float(np.angle(line.direction))
    if angle > np.radians(12):
        dimension_arc(canvas, corner, 22, 0.0, angle, language.text(line.label))
    else:
        canvas.label(language.text(line.label), end, toward=2 + 0j, rank=2)


def _name_positions(canvas: Canvas, chart: DrawnChart, stations: Sequence[Station]) -> None:
    pairs: list[tuple[Station, Point]] = list(zip(stations, map(complex, chart.points), strict=False))
    if chart.shows is Shows.WITTENBAUER:
        for station, point in pairs[:-1]:
            canvas.label((station.name,), point, rank=3, optional=station.why is not Why.NUMBERED or len(pairs) > 30)
        return
    named: list[float] = []
    for station, point in sorted(pairs, key=lambda pair: _NAMED_FIRST.get(pair[0].why, 2)):
        canvas.add([path(point.real + 1j * min(point.imag, -1), point.real + 1j * max(point.imag, 1))])
        if all(abs(point.real - other) >= _NUMBER_PITCH for other in named):
            name_ordinate(canvas, (station.name,), point, rank=1)
            named.append(point.real)
