"""The curve that a point given by x(t) and y(t) runs along: its length, its special points, and how much to show."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphoan.exercises.law import Law
from graphoan.many import Array, reals
from graphoan.plane import Point, Real, cross, unit

_CHORDS = 2**16
_NOTHING = 1e-9  # of the usual size of a value
_CROWDED = 0.15  # of the whole curve's extent
_CLOSE = 0.005  # of the same


class PlaneJet(NamedTuple):
    """A place, with its velocity and acceleration."""

    value: Point
    first: Point
    second: Point


class Trajectory:
    def __init__(self, x: Law, y: Law) -> None:
        self.x = x
        self.y = y
        self._paths: dict[tuple[float, float], float] = {}

    def at(self, time: Real) -> PlaneJet:
        x = self.x.at(time)
        y = self.y.at(time)
        return PlaneJet(x.value + 1j * y.value, x.first + 1j * y.first, x.second + 1j * y.second)

    def over(self, times: Sequence[float] | Array) -> Array:
        """Three rows: the places, the velocities and the accelerations."""
        return np.array(self.at(reals(np.asarray(times))))

    def places(self, times: Sequence[float] | Array) -> Array:
        return np.asarray(self.at(reals(np.asarray(times))).value)

    # Special points.

    def is_still(self, time: float) -> bool:
        _, velocities, _ = self._around(time)
        return bool(abs(self.at(time).first) <= _NOTHING * _usual_size(velocities))

    def is_straight(self, time: float) -> bool:
        """Whether the curve has no curvature at this time."""
        _, velocity, acceleration = self.at(time)
        _, _, accelerations = self._around(time)
        return bool(abs(cross(unit(velocity), acceleration)) <= _NOTHING * _usual_size(accelerations))

    def _around(self, time: float) -> Array:
        return self.over(time + np.linspace(-1, 1, 21))

    # Length.

    def path(self, start: float, end: float) -> float:
        """The sum of many chords, which is right across cusps and reversals; NaN if it does not settle."""
        if (start, end) not in self._paths:
            self._paths[start, end] = self._settled_path(start, end)
        return self._paths[start, end]

    def _settled_path(self, start: float, end: float) -> float:
        coarse = self.by_chords(start, end, _CHORDS // 3)
        fine = self.by_chords(start, end, _CHORDS)
        if abs(fine - coarse) <= 1e-4 * fine:
            return fine
        return np.nan

    def by_chords(self, start: float, end: float, count: int) -> float:
        places = self.places(np.linspace(start, end, count + 1))
        return float(abs(np.diff(places)).sum())

    # What is shown.

    def pieces(self, times: Sequence[float]) -> list[Array]:
        """Broken at a pole: all of a closed curve, else a little beyond the marked times at each end."""
        start, end = _with_margins(min(times), max(times))
        marked = self.places(times)
        closing = self._closing(start, max(times), _extent(marked))
        if closing is not None:
            return [self.places(np.linspace(start, max(closing, *times), 1601))]
        places = self.places(np.linspace(start, end, 801))
        away = abs(places - marked[0])
        near = away <= 3 * (_extent(marked) + np.nanmedian(away))
        first, *later = np.split(places, np.flatnonzero(~near))
        pieces = [piece[1:] for piece in later if len(piece) > 2]  # each starts with a point that is too far off
        if len(first) > 2:
            pieces.insert(0, first)
        return pieces

    def _closing(self, start: float, last: float, marked_extent: float) -> float | None:
        """When the point is back at its start, having been everywhere that it goes; None if it never is.

        None also if the marked points lie so close together that the whole curve would crowd them.
        """
        times = start + np.linspace(0, 40 * max(last - start, 1), 40_001)
        places = self.places(times)
        reached = _running_span(places.real) + _running_span(places.imag)
        whole = reached[-1]
        if not 0 < whole < 1e30 or 0 < marked_extent < _CROWDED * whole:
            return None
        away = abs(places - places[0])
        nearest = (away[1:-1] <= away[:-2]) & (away[1:-1] <= away[2:])
        back = away[1:-1] < _CLOSE * whole
        been_everywhere = reached[1:-1] > (1 - _CLOSE) * whole
        returns = np.flatnonzero(nearest & back & been_everywhere)
        if len(returns) == 0 or returns[0] >= len(times) / 2:
            return None
        return float(times[returns[0] + 1])


def _with_margins(first: float, last: float) -> tuple[float, float]:
    """The times to show the curve between. No margin goes back before the motion starts."""
    earliest = min(first, 0)
    if first == last:
        return earliest, last + 0.5 * max(abs(first), 1)
    margin = 0.12 * (last - first)
    return max(first - margin, earliest), last + margin


def _usual_size(vectors: Array) -> float:
    return float(np.nanmedian(np.append(abs(vectors), 0)))


def _extent(places: Array) -> float:
    return float(np.ptp(places.real) + np.ptp(places.imag))


def _running_span(coordinates: Array) -> Array:
    """How wide a range they have covered so far, at each of them."""
    return np.asarray(np.maximum.accumulate(coordinates) - np.minimum.accumulate(coordinates))
