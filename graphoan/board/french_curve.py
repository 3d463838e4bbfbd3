"""The smooth line that a French curve draws through a few marked points, and what can be seen on it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Generic, cast

import numpy as np

from graphoan.many import Array, Number, clipped, for_all, larger, reals, smaller, where
from graphoan.plane import Real

_SHARES = np.linspace(0, 1, 25)  # the places along the line at which a crossing is looked for


class FrenchCurve(Generic[Number]):
    """Each point belongs to a knot: the value of whatever was varied to get it. Points may be plain heights.

    The line is carried on past its outer points, but only by `overrun`, in the knots' unit.
    """

    def __init__(self, knots: Sequence[Real], points: Sequence[Number], overrun: float = 0.0) -> None:
        self._knots = list(knots)
        self._differences: list[Number] = list(points)
        # Newton's divided differences, which make the line the lowest polynomial through the points.
        for order in range(1, len(knots)):
            for n in reversed(range(order, len(knots))):
                rise = self._differences[n] - self._differences[n - 1]
                self._differences[n] = rise / (knots[n] - knots[n - order])
        for_each_hand = 0 * abs(self._differences[-1])
        self.low = reduce(smaller, knots) - overrun + for_each_hand
        self.high = reduce(larger, knots) + overrun + for_each_hand

    def at(self, knot: Real) -> Number:
        point = self._differences[-1]
        for difference, own in zip(self._differences[-2::-1], self._knots[-2::-1], strict=True):
            point = point * (knot - own) + difference
        return point

    def slope(self, knot: Real) -> Number:
        point = self._differences[-1]
        slope = 0 * point
        for difference, own in zip(self._differences[-2::-1], self._knots[-2::-1], strict=True):
            slope = slope * (knot - own) + point
            point = point * (knot - own) + difference
        return slope

    def traced(self, count: int) -> list[Number]:
        """Points along the whole line, for drawing it."""
        return [self.at(self._knot(n / (count - 1))) for n in range(count)]

    def crossing(self, level: Real, sense: Real) -> Real:
        """The knot at which a line of heights rises (`sense` +1) or falls through a level, or comes nearest to it."""
        return self._rise_through_zero(lambda knot: sense * (self.at(knot).real - level))

    def top(self, sense: Real = 1) -> Real:
        """The knot at which a line of heights is highest; with `sense` −1, lowest."""
        return self._rise_through_zero(lambda knot: -sense * self.slope(knot).real)

    def _rise_through_zero(self, height: Callable[[Real], Real]) -> Real:
        """Of several such places, the one nearest to the middle of the line."""
        shares = _SHARES.reshape(-1, *[1] * np.ndim(self.low))
        heights: Array = np.asarray(height(self._knot(reals(shares))))
        off_middle = abs(shares - 0.499)
        rises = (heights[:-1] <= 0) & (heights[1:] > 0)
        stretch = np.where(rises, off_middle[:-1] + off_middle[1:], np.inf).argmin(axis=0)
        before = self._knot(_SHARES[stretch])
        after = self._knot(_SHARES[stretch + 1])
        crossing = _zero_between(height, before, after)
        crosses = cast(bool, rises.any(axis=0))
        if for_all(crosses):
            return crossing
        nearest = self._knot(_SHARES[(abs(heights) + 1e-12 * off_middle).argmin(axis=0)])
        return where(crosses, crossing, nearest)

    def _knot(self, share: Real) -> Real:
        return self.low + (self.high - self.low) * share


def _zero_between(height: Callable[[Real], Real], before: Real, after: Real) -> Real:
    """So short a stretch is all but straight."""
    rise = height(after) - height(before)
    slope = where(rise > 0, rise, 1.0) / (after - before)
    knot = before
    for _ in range(4):
        knot = clipped(knot - height(knot) / slope, before, after)
    return knot
