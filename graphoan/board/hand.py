"""A simulated hand: seeded errors at every step, of the kinds that paper has.

Nothing here knows of flat crossings or short segments. Their errors grow out of the geometry.
"""

from __future__ import annotations

import copy
from collections.abc import Mapping
from typing import NamedTuple, Self

import numpy as np

from graphoan.board.instruments import Instruments
from graphoan.board.steps import Step
from graphoan.many import reals, rounded
from graphoan.plane import Point, Real, root


class Care(NamedTuple):
    """Standard deviations, and the step to which the ruler is read."""

    point: float  # mm along each axis, in marking a point or passing a line through one
    compass: float  # mm, in setting a radius
    direction: float  # degrees, in carrying a parallel, a perpendicular or an angle
    ruler: float  # mm, in laying off or reading a length
    step: float  # mm


PRESETS = {
    "cad": Care(0.01, 0.01, 0.01, 0.01, 0.01),
    "careful": Care(0.15, 0.15, 0.2, 0.15, 0.5),
    "typical": Care(0.3, 0.3, 0.45, 0.3, 0.5),
    "hasty": Care(0.6, 0.6, 0.9, 0.5, 1.0),
}


class Hand(Instruments):
    """One draughtsman, or with `count` so many at once: every value on the board is then an array.

    Drawing a plan k times smaller is the same as drawing it with lengths k times less true. So
    `coarseness`, a factor for each hand on each plan, lets one run try many scales.
    """

    name = "hand"
    exact = False

    def __init__(
        self, care: Care, seed: int, count: int | None = None, coarseness: Mapping[str, Real] | None = None
    ) -> None:
        self.care = care
        self.seed = seed
        self.count = count
        self.coarseness = coarseness or {}
        self.step = care.step
        self.single = count is None
        self._random = np.random.Generator(np.random.SFC64(seed))
        self._factor: Real = 1.0

    def afresh(self, task: float) -> Self:
        other = copy.copy(self)
        other._random = np.random.Generator(np.random.SFC64([self.seed, round(task % 1e4 * 1e6)]))
        return other

    def again(self) -> Self:
        other = copy.copy(self)
        other._random = copy.deepcopy(self._random)
        return other

    def aside(self) -> Self:
        other = copy.copy(self)
        other._random = np.random.Generator(np.random.SFC64(self._random.integers(1 << 62)))
        return other

    def begin(self, step: Step) -> None:
        self._factor = self.coarseness.get(step.plan, 1.0)

    def error(self, deviation: Real) -> Real:
        if self.count is None:
            return self._random.standard_normal() * deviation
        return reals(self._random.standard_normal(self.count) * deviation)

    def _graduated(self, length: Real, deviation: float) -> Real:
        """Nobody errs in laying off or reading nothing."""
        step = self.step * self._factor
        return rounded((length + self.error(deviation * self._factor) * (length != 0)) / step) * step

    def laid(self, length: Real) -> Real:
        return self._graduated(length, self.care.ruler)

    def opened(self, radius: Real) -> Real:
        return abs(self._graduated(radius, self.care.compass))

    def read(self, length: Real) -> Real:
        return abs(self.laid(length))

    def placed(self, point: Point) -> Point:
        deviation = self.care.point * self._factor
        return point + (self.error(deviation) + 1j * self.error(deviation))

    def aimed(self, direction: Point) -> Point:
        turn = self.error(np.radians(self.care.direction))
        return direction * (root(1 - turn * turn) + 1j * turn)


class Probe(Hand):
    """Hand k makes only the k-th error, at its usual size, and hand 0 none: that shows what each step costs."""

    def __init__(self, care: Care, count: int) -> None:
        super().__init__(care, 0, count)
        self.steps: list[Step | None] = [None]  # the step of each error
        self._current: Step | None = None

    def afresh(self, task: float) -> Self:
        return self

    def again(self) -> Self:
        other = copy.copy(self)
        other.steps = list(self.steps)
        return other

    def aside(self) -> Self:
        """What is drawn aside is not probed: every hand's turn to err is past."""
        other = copy.copy(self)
        other.steps = [None] * (self.count or 1)
        return other

    def begin(self, step: Step) -> None:
        self._current = step

    def error(self, deviation: Real) -> Real:
        self.steps.append(self._current)
        return reals((np.arange(self.count or 1) == len(self.steps) - 1) * deviation)

    def _graduated(self, length: Real, deviation: float) -> Real:
        """Rounding counts as a further error, spread evenly over a step."""
        return length + self.error(np.hypot(deviation, self.step / 12**0.5)) * (length != 0)
