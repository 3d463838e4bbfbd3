"""The marks of the recorded steps, put on a canvas: construction lines, arcs and vectors."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import assert_never

import numpy as np
from msgspec.structs import replace

from graphoan.board.marks import Arc, Curve, Dot, Line, Mark, Pointer, Segment
from graphoan.board.steps import Step
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Path, Pen
from graphoan.drawing.symbols import arc_points, arrow, arrowhead, path
from graphoan.figures.points import DOT_RADIUS
from graphoan.language.messages import Language
from graphoan.language.text import Symbol, Text
from graphoan.plane import Point, dot, smooth, unit
from graphoan.plans.forces.polygon import SMALLEST

_ARC_STROKE = 6.5  # mm on either side of a crossing
_POINTER_LENGTH = 28
_LABEL_PLACES = (0.5, 0.62, 0.38, 0.75, 0.25)  # shares of a segment, the best first


def tagged(canvas: Canvas, record: Sequence[Step], *plans: str) -> Iterator[Mark]:
    """The marks of some plans, with the canvas's tag set to the step of each."""
    for number, step in enumerate(record):
        if step.plan in plans:
            canvas.tag = canvas.tag._replace(step=number)
            yield from step.marks
    canvas.tag = canvas.tag._replace(step=None)


def is_false(mark: Mark) -> bool:
    """Whether it only serves a false position."""
    match mark:
        case Segment():
            return mark.role == "false"
        case Line() | Dot():
            return mark.false
        case Curve():
            return True
    return False


def vector_name(text: Text, language: Language) -> Text:
    return tuple(_as_vector(run) for run in language.text(text))


def _as_vector(run: str | Symbol) -> str | Symbol:
    if isinstance(run, Symbol):
        return replace(run, vector=True)
    return run


def places_along(start: Point, end: Point, shares: Sequence[float]) -> list[Point]:
    return [start + (end - start) * share for share in shares]


def overlaid_share(vector: Segment, marks: Sequence[Mark]) -> float:
    """How much of a vector from the pole lies under a shorter one."""
    if vector.role != "absolute" or not abs(vector.end):
        return 0.0
    ends = [mark.end / vector.end for mark in marks if isinstance(mark, Segment) and mark.role == "absolute"]
    length = abs(vector.end)
    return max(
        (end.real for end in ends if abs(end.imag) * length < 1 < (1 - end.real) * length and end.real > 0), default=0.0
    )


def draw_mark(
    canvas: Canvas, mark: Mark, language: Language, *, overshoot: float = 12, terse: bool = False, overlaid: float = 0.0
) -> None:
    """Anything but a dot, a piece or a load. `terse` leaves out the names of lines and vectors.

    A vector is named past the share of it that is `overlaid`.
    """
    match mark:
        case Line():
            _line(canvas, mark, overshoot, terse=terse)
        case Arc():
            _arc(canvas, mark)
        case Segment():
            _segment(canvas, mark)
            own_part = replace(mark, start=mark.start + overlaid * (mark.end - mark.start))
            _name_segment(canvas, own_part, language, terse=terse)
        case Curve():
            _curve(canvas, mark, language)
        case Pointer():
            _pointer(canvas, mark, language)


def _construction_pen(mark: Line | Segment) -> Pen:
    if is_false(mark):
        return "dashed"
    return "thin"


def _line(canvas: Canvas, line: Line, overshoot: float, *, terse: bool) -> None:
    """It runs well past its furthest crossing, and is named there; and a little past the other end."""
    if not line.stops:
        return
    along = [0.0, *(float(dot(line.direction, stop - line.through)) for stop in line.stops)]

    def at(distance: float) -> Point:
        return line.through + line.direction * distance

    if max(along) >= -min(along):
        ends = [at(max(along) + overshoot), at(min(along) - overshoot / 3)]
        anchors = ends
        outward = line.direction
    else:
        ends = [at(max(along) + overshoot / 3), at(min(along) - overshoot)]
        anchors = ends[::-1]
        outward = -line.direction
    canvas.add([path(*ends, pen=_construction_pen(line))])
    if line.label and not terse:
        canvas.label(line.label, *anchors, gap=0.3, toward=outward, rank=3)


def _arc(canvas: Canvas, arc: Arc) -> None:
    if arc.radius <= 0.5:
        return
    half = min(_ARC_STROKE / arc.radius, 0.9)
    angles = [float(np.angle(stop - arc.centre)) for stop in arc.stops]
    spans = [(angle, angle) for angle in angles]
    if arc.whole:
        spans = [_shortest_sweep(angles)]
    for start, end in spans:
        canvas.add([Path(arc_points(arc.centre, arc.radius, start - half, end + half), "thin")])


def _shortest_sweep(angles: Sequence[float]) -> tuple[float, float]:
    sweeps = [(start, start + max((angle - start) % math.tau for angle in angles)) for start in angles]
    return min(sweeps, key=lambda sweep: sweep[1] - sweep[0])


def _curve(canvas: Canvas, curve: Curve, language: Language) -> None:
    points = curve.points
    if abs(points[0] - points[-1]) > 0.1:
        canvas.add([Path(smooth(points, parts=3), "thin")])
        if curve.label:
            near_end = (points[-2] + points[-1]) / 2
            near_start = (points[0] + points[1]) / 2
            canvas.label(language.text(curve.label), near_end, near_start, leader=True, rank=4)


def _pointer(canvas: Canvas, pointer: Pointer, language: Language) -> None:
    tip = pointer.start + pointer.direction * _POINTER_LENGTH
    canvas.add(arrow(pointer.start, tip, "thin"))
    if pointer.label:
        canvas.label(language.text(pointer.label), tip, toward=pointer.direction, rank=3)


def _segment(canvas: Canvas, segment: Segment) -> None:
    start = complex(segment.start)
    end = complex(segment.end)
    match segment.role:
        case "absolute" | "relative":
            canvas.add(arrow(start, end, clear=DOT_RADIUS * 0.8))
        case "side":
            canvas.add(replace(part, side=True) for part in arrow(start, end))
        case "chord":
            canvas.add(arrow(start, end, "thin"), firm=True)
        case "arm":
            _moment_arm(canvas, start, end)
        case "figure" | "aid" | "false":
            if abs(end - start) > 0.05:
                canvas.add([path(start, end, pen=_construction_pen(segment))], firm=segment.role == "figure")
        case _:
            assert_never(segment.role)


def _moment_arm(canvas: Canvas, start: Point, end: Point) -> None:
    """A dimension line, with heads if there is room for them."""
    along = unit(end - start)
    if abs(end - start) > 0.05:
        canvas.add([path(start, end)])
    if abs(end - start) > 9:
        canvas.add([arrowhead(end, along, 0.7), arrowhead(start + along * 1.2, -along, 0.7)])


def _name_segment(canvas: Canvas, segment: Segment, language: Language, *, terse: bool) -> None:
    places = places_along(complex(segment.start), complex(segment.end), _LABEL_PLACES)
    if segment.role == "arm":
        canvas.label(segment.label, *places, gap=0.3, rank=4)
        return
    if not segment.label:
        return
    name = vector_name(segment.label, language)
    if segment.role in ("chord", "side") and abs(segment.end - segment.start) < SMALLEST:
        return
    if segment.role == "chord":
        canvas.label(name, *places, gap=0.5, rank=1)
    elif segment.role not in ("relative", "absolute"):
        canvas.label(name, *places, gap=0.5)
    elif not terse:
        _name_vector(canvas, name, abs(segment.end - segment.start), places[:3])


def _name_vector(canvas: Canvas, name: Text, length: float, places: Sequence[Point]) -> None:
    """A short or crowded one goes unnamed; but a reader looks for the Coriolis acceleration."""
    is_coriolis = isinstance(name[0], Symbol) and name[0].sup == "k"
    if length > 14 or (is_coriolis and length > 4):
        canvas.label(name, *places, gap=0.5, rank=5, optional=not is_coriolis)
