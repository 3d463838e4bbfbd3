"""The exact extreme positions of a rocker or slider on the frame."""

from __future__ import annotations

import numpy as np
from msgspec import Struct

from graphoan.analytic.body import Bodies
from graphoan.analytic.linkage import Linkage
from graphoan.analytic.state import State
from graphoan.analytic.zoom import last_positive, smooth_zero
from graphoan.many import Array, reals
from graphoan.mechanism.groups import Group
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import SAME_ANGLE, Reversals, Stroke
from graphoan.plane import Real, dot
from graphoan.ties import equal_best

_STEPS_PER_TURN = 720
_NEAR_THE_TOP = 2e-3  # of the stroke: a peak on the grid that is lower than this cannot be the extreme
_MOST_PEAKS = 8
_SAME_HEIGHT = 1e-6  # of the stroke; the end of a working range is not found more closely
_WAVERING = 0.02  # of the stroke: a link that goes back by less only dwells
_FURTHEST = 40  # sizes of the mechanism; a longer stroke runs off along guides that become parallel


class _Peak(Struct, frozen=True):
    coordinate: float  # the driver's
    value: float  # the link's own
    stop: Group | None  # the group that ends the working range there
    at_end: bool = False  # for that reason, or another


def link_coordinate(mechanism: Mechanism, link: str, bodies: Bodies) -> Real:
    """A slider's travel in metres, or a rocker's angle in degrees."""
    slide = mechanism.frame_slide(link)
    if slide is None:
        return reals(np.degrees(np.angle(bodies[link].turn)))
    _, origin, direction = slide.rail(mechanism.links, link, 0j)
    return dot(direction, bodies[link].origin - origin)


def find_stroke(mechanism: Mechanism, link: str) -> Stroke | None:
    """None for a link that stands still, turns fully, runs away or never stops."""
    path = _Path(mechanism, link)
    if not path.reciprocates:
        return None
    lowest = path.extremes(-1)
    highest = path.extremes(1)
    low = lowest[0]
    high = highest[0]
    if any(peak.at_end and not peak.stop for peak in (low, high)) and not path.reach.given:
        return None
    degree = path.reach.degree
    reversals = Reversals(
        link,
        path.sliding,
        near=(round(low.coordinate / degree, 1) * degree, round(high.coordinate / degree, 1) * degree),
        stops=(low.stop, high.stop),
        at_ends=(low.at_end, high.at_end),
        degree=degree,
        repeated=len(lowest) + len(highest) > 2,
        count=path.count_reversals(),
        rotation=mechanism.drive.sense,
        period=path.period,
        full=path.reach.full,
        sense=mechanism.working_sense(link) or path.slower_sense(low.coordinate, high.coordinate),
        half_turns=path.half_turns(high.value - low.value),
        last_resort=(low.coordinate, high.coordinate),
    )
    return Stroke(reversals, (low.coordinate, high.coordinate), (low.value, high.value))


class _Path:
    """A link's own coordinate over the working range: its `values` on a `grid` of the driver's."""

    def __init__(self, mechanism: Mechanism, link: str) -> None:
        self.mechanism = mechanism
        self.link = link
        self.reach = mechanism.assembly.reach
        self.slide = mechanism.frame_slide(link)
        self.sliding = self.slide is not None
        self.grid = self._grid()
        self.values = self._values_at(self.grid)
        self.extent = float(np.ptp(self.values))
        self.turns = self._own_turns()
        self.period = 360 * self.reach.degree * self.turns

    @property
    def reciprocates(self) -> bool:
        comes_back = abs(self.values[-1] - self.values[0]) <= 1e-3 * self.extent
        if self.reach.full and not comes_back:
            return False
        return 1e-9 < self.extent / self._measure < _FURTHEST

    @property
    def _measure(self) -> float:
        """What a stroke is long or short against."""
        if self.sliding:
            return self.mechanism.size
        return 360.0

    def half_turns(self, extent: float) -> int:
        if self.sliding:
            return 0
        return round(extent / 180)

    def count_reversals(self) -> int:
        """In the link's own period; none is counted in a limited range."""
        if not self.reach.full:
            return 0
        values = self.values[: self.turns * _STEPS_PER_TURN]
        from_top = np.roll(values, -int(values.argmax())).tolist()
        count = 1
        sense = -1
        furthest = from_top[0]
        for value in [*from_top, from_top[0]]:
            if sense * (value - furthest) > 0:
                furthest = value
            elif abs(value - furthest) > _WAVERING * self.extent:
                count += 1
                sense = -sense
                furthest = value
        return count

    def _grid(self) -> Array:
        shares = np.linspace(0, 1, _STEPS_PER_TURN * self.reach.turns + 1)
        if not self.reach.full:
            shares = np.sin(shares * np.pi / 2) ** 2  # toward the ends of a range links move ever faster
        return self.reach.low + (self.reach.high - self.reach.low) * shares

    def _own_turns(self) -> int:
        """In a cycle of several turns, a link may still repeat its motion in fewer."""
        turns = self.reach.turns
        if not self.reach.full:
            return turns
        for fewer in range(1, turns):
            shift = fewer * _STEPS_PER_TURN
            change = abs(self.values[shift:] - self.values[:-shift]).max()
            if turns % fewer == 0 and change < _SAME_HEIGHT * self.extent:
                return fewer
        return turns

    def _values_at(self, coordinates: Array) -> Array:
        """Along a run of close positions, with no jumps of 360°."""
        mechanism = self.mechanism
        bodies = Linkage.of(mechanism).place(mechanism.assembly.seen_from(reals(coordinates)))
        values = link_coordinate(mechanism, self.link, bodies) + np.zeros_like(coordinates)
        if self.sliding:
            return values
        return np.unwrap(values, period=360)

    def _rates_at(self, coordinates: Array) -> Array:
        body = State(self.mechanism, coordinates, rates=(1.0, 0.0)).bodies[self.link]
        if self.slide is None:
            return body.omega + np.zeros_like(coordinates)
        direction = self.slide.rail(self.mechanism.links, self.link, 0j).direction
        return dot(direction, body.velocity) + np.zeros_like(coordinates)

    def extremes(self, sense: int) -> list[_Peak]:
        """Where the value is greatest (+1) or least. Of several such places, the driver's earliest is first."""
        peaks = [self._peak(index, sense) for index in self._grid_peaks(sense)]
        peaks.sort(key=self._order)
        return equal_best(peaks, lambda peak: sense * peak.value, _SAME_HEIGHT * self.extent)

    def _order(self, peak: _Peak) -> float:
        if self.reach.full:
            return (peak.coordinate + SAME_ANGLE) % self.period
        return peak.coordinate

    def _grid_peaks(self, sense: int) -> list[int]:
        heights = sense * self.values
        if self.reach.full:
            heights = heights[: self.turns * _STEPS_PER_TURN]
            beside = np.pad(heights, 1, "wrap")
        else:
            beside = np.pad(heights, 1, constant_values=-np.inf)
        high = heights >= heights.max() - _NEAR_THE_TOP * self.extent
        peaks = np.flatnonzero(high & (heights > beside[:-2]) & (heights >= beside[2:]))
        return sorted(peaks.tolist(), key=lambda index: -heights[index])[:_MOST_PEAKS]

    def _peak(self, index: int, sense: int) -> _Peak:
        """The place beside a point of the grid at which the link stops; at an end of the range it need not."""
        coordinate = float(self.grid[index])
        if not self.reach.full and index in (0, len(self.grid) - 1):
            return _Peak(coordinate, float(self.values[index]), self.reach.stops[index > 0], at_end=True)
        before, after = self._neighbours(index)
        reversal = self._reversal(before, after, sense)
        on_grid, at_reversal = self._values_at(np.array([coordinate, reversal]))
        return _Peak(reversal, float(self.values[index] + at_reversal - on_grid), None)

    def _reversal(self, before: float, after: float, sense: int) -> float:
        zero = smooth_zero(lambda coordinates: sense * self._rates_at(coordinates), before, after)
        if np.isfinite(zero):
            return zero
        # At a change point there are no rates for a short way, and the link reverses in the middle of that.
        last = last_positive(lambda coordinates: sense * self._rates_at(coordinates), before, after)
        first = last_positive(lambda coordinates: -sense * self._rates_at(coordinates), after, before)
        return (first + last) / 2

    def _neighbours(self, index: int) -> tuple[float, float]:
        """In a full cycle the grid goes on before its first point."""
        after = self.grid[index + 1]
        if index == 0:
            return 2 * self.grid[0] - after, after
        return self.grid[index - 1], after

    def slower_sense(self, at_low: float, at_high: float) -> int:
        """+1 if the slower stroke is toward positive travel, or the two are equal.

        In a limited range the driver makes only one of them.
        """
        rising = self.mechanism.drive.sense * (at_high - at_low)
        if self.reach.full:
            # By how much the rise takes longer than half the period.
            rising = rising % self.period - (self.period / 2 - SAME_ANGLE)
        return 1 if rising > 0 else -1
