"""Points of the plane as complex numbers. An array may stand in for a `Point` or a `Real`; see `many`."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias, cast

import numpy as np

from graphoan.many import Array, clipped, floored, larger, point_at

Point: TypeAlias = complex
Real: TypeAlias = float

# The sine below which two directions count as one. Nearer than this to a singular position,
# rounding errors reach a thousandth of an acceleration.
PARALLEL = 5e-5
_RADIANS_IN_A_DEGREE = math.pi / 180
_DEGREES_IN_A_RADIAN = 180 / math.pi


def dot(first: Point, second: Point) -> Real:
    return first.real * second.real + first.imag * second.imag


def cross(first: Point, second: Point) -> Real:
    """Positive when `second` points to the left of `first`."""
    return first.real * second.imag - first.imag * second.real


def unit(vector: Point) -> Point:
    """The direction of a vector; zero for a zero vector."""
    return vector * (1 / (abs(vector) + 1e-300))


def sine(first: Point, second: Point) -> Real:
    """How well two directions cut: 1 when square, 0 when parallel."""
    return abs(cross(unit(first), unit(second)))


def sign(value: Real) -> Real:
    """+1 or -1; zero counts as positive, so that a length is never wiped out."""
    if isinstance(value, float):  # much the commonest, and numpy is slow at one truth value
        return 1.0 if value >= 0 else -1.0
    return (value >= 0) * 2.0 - 1.0


def root(square: Real) -> Real:
    """The square root, with a slightly negative square taken as zero."""
    return cast(Real, ((square + abs(square)) * 0.5) ** 0.5)


def heading(degrees: Real) -> Point:
    angle = degrees * _RADIANS_IN_A_DEGREE
    if isinstance(angle, float):
        return cmath.rect(1, angle)
    return point_at(np.cos(angle), np.sin(angle))


def bearing(direction: Point) -> Real:
    """The angle of a direction in [0, 360); rounding noise just below zero reads as 0."""
    arctan2 = math.atan2 if isinstance(direction, complex) else np.arctan2
    degrees = arctan2(direction.imag, direction.real) * _DEGREES_IN_A_RADIAN
    return larger(degrees + 360.0 * (degrees < -1e-10), 0.0)


def circles_crossing(first: Point, first_radius: Real, second: Point, second_radius: Real, side: Real) -> Point:
    """`side` +1 is the crossing to the left of the way from the first centre to the second.

    Circles that miss give the point of the first that is nearest to the second.
    """
    span = second - first
    apart = abs(span) + 1e-100
    difference = first_radius - second_radius
    total = first_radius + second_radius
    along = clipped((apart + difference * total / apart) / 2, -first_radius, first_radius)
    across = root((apart * apart - difference**2) * (total**2 - apart * apart)) / (2 * apart)
    return first + span * ((along + 1j * side * across) / apart)


def unwrapped(angle: Real, middle: Real, period: float = 360.0) -> Real:
    """The same direction within half a turn of `middle`; or the same place in a longer `period`."""
    return angle - period * floored((angle - middle + period / 2) / period)


def normal(angle: float, period: float = 360.0) -> float:
    """In [0, period), without the rounding noise that would print as 359.99999999999994."""
    return float(round(angle % period, 11) % period)


def split(vector: Point, first: Point, second: Point) -> tuple[Real, Real]:
    """The x and y with x·first + y·second = vector."""
    scale = 1 / cross(first, second)
    return cross(vector, second) * scale, cross(first, vector) * scale


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> Box:
        if isinstance(points, np.ndarray):
            return cls(*map(float, (points.real.min(), points.imag.min(), points.real.max(), points.imag.max())))
        cloud = list(map(complex, points))
        xs = [point.real for point in cloud]
        ys = [point.imag for point in cloud]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> tuple[complex, complex]:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    @property
    def centre(self) -> complex:
        return sum(self.corners) / 2

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)


def smooth(through: Sequence[Point] | Array, *, closed: bool = False, parts: int = 6) -> Array:
    """The curve that a French curve would give through these points (a Catmull-Rom spline)."""
    points = np.asarray(through, complex)
    if len(points) < 3:
        return points
    if closed:
        padded = np.concatenate([points[-1:], points, points[:2]])
    else:
        padded = np.concatenate([[2 * points[0] - points[1]], points, [2 * points[-1] - points[-2]]])
    a, b, c, d = (padded[n : len(padded) - 3 + n, None] for n in range(4))
    t = np.arange(parts) / parts
    curve = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))
    return np.append(curve.ravel(), c[-1])
