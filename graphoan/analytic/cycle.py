"""The cycle: its output, and the driver's coordinates at the numbered positions."""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np

from graphoan.analytic.strokes import find_stroke
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import OnStroke, Stroke


class Cycle:
    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.reach = mechanism.assembly.reach

    @cached_property
    def strokes(self) -> dict[str, Stroke]:
        """For each rocker or slider on the frame that has two extreme positions."""
        found = {link: find_stroke(self.mechanism, link) for link in self.mechanism.outputs}
        return {link: stroke for link, stroke in found.items() if stroke}

    @cached_property
    def output(self) -> str | None:
        mechanism = self.mechanism
        if mechanism.cycle.output or not mechanism.outputs:
            return mechanism.cycle.output
        return max(self.strokes or mechanism.outputs, key=mechanism.moving.index)

    @property
    def stroke(self) -> Stroke | None:
        return self.strokes.get(self.output or "")

    def on_stroke(self, coordinate: float) -> OnStroke | None:
        """All that the board is told of the output's stroke."""
        if self.stroke is None:
            return None
        working = self.stroke.works_at(self.reach.within(coordinate))
        return OnStroke(self.stroke.reversals, bool(working))

    @cached_property
    def start(self) -> float:
        """The driver's coordinate at the first numbered position."""
        if self.mechanism.cycle.start == "drive":
            return self.mechanism.drive.coordinate
        if self.stroke is None:
            raise self.mechanism.refusal("build.no-extreme")
        return float(self.stroke.start)

    def positions(self, count: int) -> list[float]:
        """Evenly spaced in the direction of the driver's motion; inside the range if that is limited."""
        reach = self.reach
        sense = self.mechanism.drive.sense
        if reach.full:
            return [reach.named(self.start + sense * reach.period * n / count) for n in range(count)]
        inside = reach.low + (reach.high - reach.low) * (np.arange(count) + 0.5) / count
        return [reach.named(coordinate) for coordinate in inside[::sense]]


@lru_cache(maxsize=16)
def cycle_of(mechanism: Mechanism) -> Cycle:
    return Cycle(mechanism)
