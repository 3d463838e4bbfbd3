"""Dimension lines, for a length and for an angle."""

from __future__ import annotations

import numpy as np

from graphoan.drawing.canvas import Canvas
from graphoan.drawing.symbols import arc_arrow, arrowhead, path
from graphoan.language.text import Text
from graphoan.plane import Point, dot, unit


def dimension_length(canvas: Canvas, start: Point, end: Point, aside: Point, text: Text) -> None:
    """On extension lines that reach `aside` from the two points."""
    canvas.add(path(at, at + aside * 1.15) for at in (start, end))
    _dimension_line(canvas, start + aside, end + aside, unit(aside), text)


def dimension_between(canvas: Canvas, start: Point, end: Point, through: Point, axis: Point, text: Text) -> None:
    """The distance between two points along an axis, on the line through a place."""
    first, second = (through + axis * dot(axis, at - through) for at in (start, end))
    outward = unit(first - start)
    canvas.add([path(start, first + 2 * outward), path(end, second + 2 * outward)])
    _dimension_line(canvas, first, second, outward, text)


def _dimension_line(canvas: Canvas, start: Point, end: Point, outward: Point, text: Text) -> None:
    along = unit(end - start)
    canvas.add([path(start, end)], firm=True)
    if abs(end - start) > 8:
        canvas.add([arrowhead(start, -along, 0.9), arrowhead(end, along, 0.9)])
    places = [start + (end - start) * share for share in (0.5, 0.35, 0.65)]
    canvas.label(text, *places, gap=0.3, toward=2 * outward, rank=2)


def dimension_angle(canvas: Canvas, corner: Point, first: Point, second: Point, radius: float, text: Text) -> None:
    """The lesser angle between the ways from a corner to two points."""
    start = float(np.angle(first - corner))
    dimension_arc(canvas, corner, radius, start, float(np.angle((second - corner) / (first - corner))), text)


def dimension_arc(canvas: Canvas, centre: Point, radius: float, start: float, sweep: float, text: Text) -> None:
    """Angles in radians."""
    middle = start + sweep / 2
    for side in (start, start + sweep):
        canvas.add(arc_arrow(centre, radius, middle, side), firm=True)
    places = [centre + radius * np.exp(1j * (start + sweep * share)) for share in (0.5, 0.3, 0.7)]
    canvas.label(text, *places, gap=0.3, toward=np.exp(1j * middle), rank=2)
