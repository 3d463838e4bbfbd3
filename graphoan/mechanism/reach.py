"""How far the crank can turn, and what a crank angle means there.

Usually an angle and the same plus 360° are one position. They are not where the motion takes several turns to
repeat, nor in a working range of more than a turn. Angles then count on from the sketch's, past 360°.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from graphoan.many import floored, where
from graphoan.mechanism.structure import Group
from graphoan.plane import Real, normal, unwrapped

_SLACK = 1e-9  # degrees by which an angle may pass the end of the working range


@dataclass(frozen=True)
class Reach:
    """The working range, with the groups that stop the crank at either end. With no stops it is one whole cycle."""

    low: float
    high: float
    stops: tuple[Group, ...] = ()

    @classmethod
    def cycle(cls, middle: float, period: float) -> Reach:
        return cls(middle - period / 2, middle + period / 2)

    @property
    def full(self) -> bool:
        """Whether the crank can go on turning."""
        return not self.stops

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def turns(self) -> int:
        """The turns in a cycle; or the whole turns that it takes to hold a limited range."""
        return max(math.ceil((self.high - self.low - _SLACK) / 360), 1)

    @property
    def period(self) -> float:
        return 360.0 * self.turns

    @property
    def long(self) -> bool:
        """A limited range of more than a turn."""
        return not self.full and self.turns > 1

    @property
    def ends(self) -> tuple[float, float]:
        """The range as people write it: rising, and within one turn of zero if that leaves no doubt."""
        if self.long:
            return self.low, self.high
        shift = 360.0 * math.floor((self.high - _SLACK) / 360)
        return self.low - shift, self.high - shift

    def within(self, angle: Real) -> Real:
        """The same position as an angle between `low` and `high`, or as near to them as it comes."""
        if self.full:
            return unwrapped(angle, self.middle, self.period)
        nearest = unwrapped(angle, self.middle)
        if self.long:
            return where(self._inside(angle), angle, nearest)
        return nearest

    def named(self, angle: float) -> float:
        """The angle by which a position goes in tables and drawings."""
        if self.long:
            return round(float(self.within(angle)), 11)
        return normal(angle, self.period)

    def as_read(self, angle: float) -> float:
        """The name of a measured angle. One that errs past an end of a long range is not taken a turn back."""
        if self.long:
            return round(float(angle), 11)
        return self.named(angle)

    def counted(self, angle: Real) -> Real:
        """The same position on an axis that runs over the cycle from zero, or between the range's `ends`."""
        if self.full:
            return angle - self.period * floored((angle + _SLACK) / self.period)
        return self.within(angle) - self.low + self.ends[0]

    def turn(self, start: Real, end: Real) -> Real:
        """The crank's shortest turn from one position to another, counter-clockwise."""
        if self.full:
            return unwrapped(end - start, 0.0, self.period)
        return self.within(end) - self.within(start)

    def holds(self, angle: Real) -> bool:
        return self._inside(angle) | (self._inside(self.within(angle)) & self._once(angle))

    def spans(self, start: float, end: float) -> bool:
        """Whether the driver can go from one angle to a greater one."""
        return self.full or self.low <= start <= end <= self.high

    def nearest(self, angle: float) -> float:
        """An angle as it stands, or the end of a limited range that it has passed."""
        if self.full:
            return angle
        return min(max(angle, self.low), self.high)

    def ambiguous(self, angle: float) -> bool:
        """Whether an angle outside a long range could stand for either of two positions in it."""
        return self.long and not self.holds(angle)

    def _once(self, angle: Real) -> bool:
        """Whether the crank points this way no more than once in the range."""
        from_middle = abs(unwrapped(angle, self.middle) - self.middle)
        return (360 - from_middle > (self.high - self.low) / 2 + _SLACK) | (not self.long)

    def _inside(self, angle: Real) -> bool:
        return abs(angle - self.middle) <= (self.high - self.low) / 2 + _SLACK
