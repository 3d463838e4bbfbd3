"""The exact extreme positions of a rocker or slider on the frame."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from graphoan.analytic.body import Bodies
from graphoan.analytic.branches import last_positive
from graphoan.analytic.linkage import Linkage
from graphoan.analytic.state import State
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import SAME_ANGLE, Reversals, Stroke
from graphoan.mechanism.structure import Group
from graphoan.plane import Real, dot
from graphoan.ties import equal_best

_STEPS_PER_TURN = 720
_NEAR_THE_TOP = 2e-3  # of the stroke: a peak on the grid that is lower than this cannot be the extreme
_MOST_PEAKS = 8
_SAME_HEIGHT = 1e-6  # of the stroke; the end of a working range is not found more closely
_FURTHEST = 40  # sizes of the mechanism; a longer stroke runs off along guides that become parallel


class _Peak(NamedTuple):
    angle: float
    value: float
    stop: Group | None


def coordinate(mechanism: Mechanism, link: str, bodies: Bodies) -> Real:
    """A slider's travel in metres, or a rocker's angle in degrees."""
    slide = mechanism.frame_slide(link)
    if slide is None:
        return np.degrees(np.angle(bodies[link].turn))
    _, origin, direction = slide.rail(mechanism.links, link, 0j)
    return dot(direction, bodies[link].origin - origin)


def find_stroke(mechanism: Mechanism, link: str) -> Stroke | None:
    """None for a link that stands still, turns fully or runs away."""
    path = _Path(mechanism, link)
    if not path.reciprocates:
        return None
    lowest = path.extremes(-1)
    highest = path.extremes(1)
    low = lowest[0]
    high = highest[0]
    reversals = Reversals(
        link,
        path.sliding,
        near=(round(low.angle, 1), round(high.angle, 1)),
        stops=(low.stop, high.stop),
        repeated=len(lowest) + len(highest) > 2,
        rotation=mechanism.drive.sense,
        period=path.period,
        full=path.reach.full,
        sense=mechanism.working_sense(link) or path.slower_sense(low.angle, high.angle),
        half_turns=0 if path.sliding else round((high.value - low.value) / 180),
        last_resort=(low.angle, high.angle),
    )
    return Stroke(reversals, (low.angle, high.angle), (low.value, high.value))


class _Path:
    """A link's coordinate over the working range, on a grid of crank angles."""

    def __init__(self, mechanism: Mechanism, link: str) -> None:
        self.mechanism = mechanism
        self.link = link
        self.reach = mechanism.assembly.reach
        self.slide = mechanism.frame_slide(link)
        self.sliding = self.slide is not None
        shares = np.linspace(0, 1, _STEPS_PER_TURN * self.reach.turns + 1)
        if not self.reach.full:
            shares = np.sin(shares * np.pi / 2) ** 2  # toward the ends of a range links move ever faster
        self.angles = self.reach.low + (self.reach.high - self.reach.low) * shares
        self.values = self._along(self.angles)
        self.extent = float(np.ptp(self.values))
        self.period = 360.0 * self._own_turns()

    @property
    def reciprocates(self) -> bool:
        spread = self.extent / (self.mechanism.size if self.sliding else 360)
        turns_fully = self.reach.full and abs(self.values[-1] - self.values[0]) > 1e-3 * self.extent
        return 1e-9 < spread < _FURTHEST and not turns_fully

    def _own_turns(self) -> int:
        """In a cycle of several turns, a link may still repeat its motion in fewer."""
        turns = self.reach.turns
        for fewer in range(1, turns if self.reach.full else 1):
            shift = fewer * _STEPS_PER_TURN
            change = abs(self.values[shift:] - self.values[:-shift]).max()
            if turns % fewer == 0 and change < _SAME_HEIGHT * self.extent:
                return fewer
        return turns

    def _along(self, angles: Real) -> Real:
        """The coordinate along a run of close crank angles, with no jumps of 360°."""
        bodies = Linkage.of(self.mechanism).place(self.mechanism.assembly.seen_from(angles))[0]
        values = coordinate(self.mechanism, self.link, bodies) + 0 * angles
        return values if self.sliding else np.unwrap(values, period=360)

    def _rate(self, angles: Real) -> Real:
        body = State(self.mechanism, angles, (1.0, 0.0)).bodies[self.link]
        if self.slide is None:
            return body.omega + 0 * angles
        direction = self.slide.rail(self.mechanism.links, self.link, 0j).direction
        return dot(direction, body.velocity) + 0 * angles

    def extremes(self, sense: int) -> list[_Peak]:
        """Where the coordinate is greatest (+1) or least. Of several such places, the smallest crank angle is first."""
        peaks = sorted((self._peak(index, sense) for index in self._grid_peaks(sense)), key=self._order)
        return equal_best(peaks, lambda peak: sense * peak.value, _SAME_HEIGHT * self.extent)

    def _order(self, peak: _Peak) -> float:
        return (peak.angle + SAME_ANGLE) % self.period if self.reach.full else peak.angle

    def _grid_peaks(self, sense: int) -> list[int]:
        heights = sense * self.values
        if self.reach.full:
            heights = heights[: round(self.period / 360 * _STEPS_PER_TURN)]
            beside = np.pad(heights, 1, "wrap")
        else:
            beside = np.pad(heights, 1, constant_values=-np.inf)
        high = heights >= heights.max() - _NEAR_THE_TOP * self.extent
        peaks = np.flatnonzero(high & (heights > beside[:-2]) & (heights >= beside[2:]))
        return sorted(peaks.tolist(), key=lambda index: -heights[index])[:_MOST_PEAKS]

    def _peak(self, index: int, sense: int) -> _Peak:
        """The place beside a point of the grid at which the link stops; at an end of the range it need not."""
        angle = float(self.angles[index])
        if not self.reach.full and index in (0, len(self.angles) - 1):
            return _Peak(angle, float(self.values[index]), self.reach.stops[index > 0])
        after = self.angles[index + 1]
        before = self.angles[index - 1] if index else 2 * angle - after
        reversal = last_positive(lambda angles: sense * self._rate(angles), before, after)
        on_grid, at_reversal = self._along(np.array([angle, reversal]))
        return _Peak(reversal, float(self.values[index] + at_reversal - on_grid), None)

    def slower_sense(self, low_angle: float, high_angle: float) -> int:
        """+1 if the slower stroke is toward positive travel, or the two are equal.

        A crank that cannot turn fully makes only one of them.
        """
        rising = self.mechanism.drive.sense * (high_angle - low_angle)
        if self.reach.full:
            return 1 if rising % self.period > self.period / 2 - SAME_ANGLE else -1
        return 1 if rising > 0 else -1
