"""The conventional signs of a kinematic diagram, each a few strokes in its own coordinates."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from graphoan.drawing.primitives import Fill, Path, Pen
from graphoan.many import Array
from graphoan.plane import Point, unit

HINGE_RADIUS = 1.4
BLOCK = 10 + 6j
_HEAD_LENGTH = 3.6
_HEAD_WIDTH = 1.15
_HEAD_SIZES: dict[Pen, float] = {"main": 1.15}
_THIN_HEAD = 0.9
_TICK = 2.0 * (-1 - 1j)  # one stroke of the hatching under a fixed line
_PIVOT = np.array([0, -3.6 - 7j, 3.6 - 7j])


def path(*points: Point, pen: Pen = "thin", closed: bool = False, fill: Fill = None) -> Path:
    return Path(np.array(points, complex), pen, closed, fill)


def arc_points(centre: complex, radius: float, start: float, end: float) -> Array:
    """Angles in radians. The chords stay within 0.02 mm of the circle."""
    count = int(abs(end - start) * np.sqrt(abs(radius) / 0.16)) + 3
    return np.asarray(centre + radius * np.exp(1j * np.linspace(start, end, count)))


def arrowhead(tip: complex, direction: complex, size: float = 1.0) -> Path:
    shape = np.array([0, -_HEAD_LENGTH + 0.5j * _HEAD_WIDTH, -0.85 * _HEAD_LENGTH, -_HEAD_LENGTH - 0.5j * _HEAD_WIDTH])
    return Path(tip + direction * size * shape, "none", closed=True, fill="ink")


def arrow(start: complex, end: complex, pen: Pen = "main", clear: float = 0.0) -> list[Path]:
    """A vector, stopping `clear` short of its end. A short one gets a smaller head, and a tiny one none."""
    length = abs(end - start) - clear
    if length < 1.2:
        if abs(end - start) > 0.05:
            return [path(start, end, pen=pen)]
        return []
    direction = unit(end - start)
    size = min(_HEAD_SIZES.get(pen, _THIN_HEAD), length / _HEAD_LENGTH)
    tip = start + direction * length
    return [path(start, tip - direction * 0.7 * size * _HEAD_LENGTH, pen=pen), arrowhead(tip, direction, size)]


def arc_arrow(centre: complex, radius: float, start: float, end: float, pen: Pen = "thin") -> list[Path]:
    """An arc with its head at the angle `end`, for ω, ε, a moment or a swing."""
    neck = end - np.sign(end - start) * min(0.7 * _HEAD_LENGTH / radius, abs(end - start) / 2)
    points = arc_points(centre, radius, start, neck)
    tip = centre + radius * np.exp(1j * end)
    return [Path(points, pen), arrowhead(tip, unit(tip - points[-1]), _THIN_HEAD)]


def ground(start: complex, end: complex) -> list[Path]:
    """A fixed line, hatched on its right."""
    length = abs(end - start)
    direction = unit(end - start)
    feet = start + direction * np.linspace(2, length, max(round(length / 2.2), 2))
    ticks = [path(foot, foot + direction * _TICK, pen="hatch") for foot in feet]
    return [path(start, end, pen="main"), *ticks]


def fixed_pivot(at: complex, up: complex = 1j) -> list[Path]:
    turn = up / 1j
    triangle = Path(at + turn * _PIVOT, "main", closed=True, fill="paper")
    return [triangle, *ground(at + turn * (-6 - 7j), at + turn * (6 - 7j))]


def block(at: complex, direction: complex, pen: Pen = "main", size: complex = BLOCK) -> Path:
    corners = np.array([size, -size.conjugate(), -size, size.conjugate()]) / 2
    outline = at + direction * corners
    if pen == "main":
        return Path(outline, pen, closed=True, fill="paper")
    return Path(outline, pen, closed=True)


def hatching(outline: Array, pitch: float = 3.0, slant: float = 45) -> list[Path]:
    """Lines across a polygon, at so many degrees."""
    turn = np.exp(1j * np.radians(slant))
    turned = outline / turn
    levels = np.arange(turned.imag.min() + pitch / 2, turned.imag.max(), pitch)
    if not len(levels):
        return []
    ends = np.array([turned.real.min(), turned.real.max()]) + 1j * levels[:, None]
    lines = np.asarray(shapely.linestrings(xy(ends * turn)))
    pieces = shapely.intersection(lines, shapely.Polygon(xy(outline)))
    return [Path(points_of(piece), "hatch") for piece in pieces if piece.length]


def line_through(points: Array) -> shapely.LineString:
    line = shapely.linestrings(xy(points))  # several times faster than the class's own constructor
    assert isinstance(line, shapely.LineString)
    return line


def xy(points: Array | Sequence[Point]) -> Array:
    """Points as pairs of coordinates, along a new last axis."""
    return np.ascontiguousarray(points, complex)[..., None].view(float)


def points_of(geometry: shapely.Geometry) -> Array:
    return np.asarray(shapely.get_coordinates(geometry) @ np.array([1, 1j]))
