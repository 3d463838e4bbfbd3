"""The marks of the recorded steps, put on a canvas: construction lines, arcs, vectors, named points."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphoan.board.marks import Arc, Curve, Dot, Line, Mark, Pointer, Segment
from graphoan.board.steps import Step
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Path, Tag
from graphoan.drawing.symbols import arc_points, arrow, arrowhead, path
from graphoan.language.messages import Language
from graphoan.language.text import Symbol, Text, joined
from graphoan.plane import dot, smooth, unit

DOT_RADIUS = 0.55
_ARC_STROKE = 6.5  # mm on either side of a crossing
_SAME_PLACE = 0.7  # points nearer than this share one label


class Name(NamedTuple):
    at: complex
    symbols: tuple[Symbol, ...]
    tag: Tag
    minor: bool = False
    gap: float = 1.0
    optional: bool = False


def tagged(canvas: Canvas, record: Sequence[Step], *plans: str) -> Iterator[Mark]:
    """The marks of some plans, with the canvas's tag set to the step of each."""
    for number, step in enumerate(record):
        if step.plan in plans:
            canvas.tag = canvas.tag._replace(step=number)
            yield from step.marks
    canvas.tag = canvas.tag._replace(step=None)


def is_false(mark: Mark) -> bool:
    """Whether it only serves a false position."""
    return (
        mark.role == "false" if isinstance(mark, Segment) else isinstance(mark, Curve) or getattr(mark, "false", False)
    )


def draw_mark(canvas: Canvas, mark: Mark, language: Language, *, overshoot: float = 12, terse: bool = False) -> None:
    """Anything but a dot or a piece. `terse` leaves out the names of lines and vectors."""
    match mark:
        case Line():
            _line(canvas, mark, overshoot, terse=terse)
        case Arc():
            canvas.add(_arc_stroke(mark, stop) for stop in mark.stops if mark.radius > 0.5)
        case Segment():
            _segment(canvas, mark, language, terse=terse)
        case Curve() if abs(mark.points[0] - mark.points[-1]) > 0.1:
            canvas.add([Path(smooth(mark.points, parts=3), "thin")])
            if mark.label:
                middles = ((mark.points[n] + mark.points[n + 1]) / 2 for n in (-2, 0))
                canvas.label(language.text(mark.label), *middles, leader=True, rank=4)
        case Pointer():
            tip = mark.start + mark.direction * 28
            canvas.add(arrow(mark.start, tip, "thin"))
            if mark.label:
                canvas.label(language.text(mark.label), tip, toward=mark.direction, rank=3)


def _line(canvas: Canvas, line: Line, overshoot: float, *, terse: bool) -> None:
    if not line.stops:
        return
    along = [0.0, *(float(dot(line.direction, stop - line.through)) for stop in line.stops)]
    forward = max(along) >= -min(along)
    back, forth = (overshoot / 3, overshoot) if forward else (overshoot, overshoot / 3)
    ends = [line.through + line.direction * reach for reach in (max(along) + forth, min(along) - back)]
    canvas.add([path(*ends, pen="dashed" if line.false else "thin")])
    if line.label and not terse:
        outward = line.direction if forward else -line.direction
        anchors = ends if forward else ends[::-1]
        canvas.label(line.label, *anchors, gap=0.3, toward=outward, rank=3)


def _arc_stroke(arc: Arc, stop: complex) -> Path:
    middle, half = float(np.angle(stop - arc.centre)), min(_ARC_STROKE / arc.radius, 0.9)
    return Path(arc_points(arc.centre, arc.radius, middle - half, middle + half), "thin")


def vector_name(text: Text, language: Language) -> Text:
    return tuple(replace(run, vector=True) if isinstance(run, Symbol) else run for run in language.text(text))


def _segment(canvas: Canvas, segment: Segment, language: Language, *, terse: bool) -> None:
    start, end, role = complex(segment.start), complex(segment.end), segment.role
    if role in ("absolute", "relative"):
        canvas.add(arrow(start, end, clear=DOT_RADIUS * 0.8))
    elif role == "side":
        canvas.add(replace(part, side=True) for part in arrow(start, end))
    elif role == "chord":
        canvas.add(arrow(start, end, "thin"), firm=True)
    elif abs(end - start) > 0.05:
        canvas.add([path(start, end, pen="dashed" if role == "false" else "thin")], firm=role == "figure")
    places = [start + (end - start) * share for share in (0.5, 0.62, 0.38, 0.75, 0.25)]
    if role == "arm":
        along = unit(end - start)
        if abs(end - start) > 9:
            canvas.add([arrowhead(end, along, 0.7), arrowhead(start + along * 1.2, -along, 0.7)])
        canvas.label(segment.label, *places, gap=0.3, rank=4)
    elif segment.label and role != "relative":
        canvas.label(vector_name(segment.label, language), *places, gap=0.5, rank=int(role == "chord"))
    elif segment.label and not terse:
        coriolis = getattr(segment.label[0], "sup", "") == "k"  # the one that a reader looks for
        if abs(end - start) > (4 if coriolis else 14):
            canvas.label(vector_name(segment.label, language), *places[:3], gap=0.5, rank=5, optional=not coriolis)


def draw_dot(canvas: Canvas, mark: Dot, names: list[Name]) -> None:
    at, pole = complex(mark.at), mark.point == "pole"
    radius = 1.0 if pole else DOT_RADIUS * (0.75 if mark.minor else 1)
    circle = Circle(at, radius, "thin" if pole else "none", "paper" if pole else "ink", mark.point, mark.aid)
    canvas.add([circle], 2.5 if pole else None)
    if mark.names:
        names.append(Name(at, mark.names, canvas.tag, mark.minor, radius + 0.3))


def label_points(canvas: Canvas, names: Iterable[Name], height: float) -> None:
    """Coincident points share one label: "p, a, d"."""
    clusters: list[list[Name]] = []
    for name in names:
        near = next((cluster for cluster in clusters if abs(cluster[0].at - name.at) < _SAME_PLACE), None)
        if near is None:
            clusters.append([name])
        else:
            near.append(name)
    tag = canvas.tag
    middle = np.mean([cluster[0].at for cluster in clusters]) if clusters else 0j
    for cluster in clusters:
        first, minor = cluster[0], all(name.minor for name in cluster)
        symbols = dict.fromkeys(symbol for name in cluster for symbol in name.symbols)
        canvas.tag = first.tag
        canvas.label(
            joined(", ", [(symbol,) for symbol in symbols]),
            first.at,
            height=min(canvas.height, height) if minor else height,
            gap=max(name.gap for name in cluster),
            toward=0.7 * unit(first.at - middle),
            rank=1 if minor else 0,
            optional=all(name.optional for name in cluster),
        )
    canvas.tag = tag
