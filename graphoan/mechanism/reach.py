"""How far the driver can go, and what its coordinate means there.

Usually an angle and the same plus 360° are one position. They are not where the motion takes several turns to
repeat, nor in a working range of more than a turn. Angles then count on from the sketch's, past 360°. A travel never
comes round.
"""

from __future__ import annotations

import math

from msgspec import Struct
from msgspec.structs import replace

from graphoan.many import floored, where
from graphoan.mechanism.groups import Group
from graphoan.plane import Real, normal, unwrapped

_SLACK = 1e-9  # degrees by which the driver may pass the end of the working range


class Reach(Struct, frozen=True):
    """The working range, with the groups that stop the driver at either end. With no stops it is one whole cycle.

    A stop of None is an end that the links could pass: the file has set it, or they would go on for ever.
    """

    low: float
    high: float
    stops: tuple[Group | None, ...] = ()
    repeat: float = 360.0  # the change of the coordinate after which all the drivers are as they were
    degree: float = 1.0  # as `Driver.degree`
    whole: Reach | None = None  # all that the links allow, if this is only a part
    given: bool = False  # by the file

    def as_cycle(self, middle: float, period: float) -> Reach:
        return replace(self, low=middle - period / 2, high=middle + period / 2, stops=())

    def part(self, low: float, high: float, *, given: bool = False) -> Reach:
        """An end that goes as far as a group allows keeps that group as its stop."""
        if self.full:
            return replace(self, low=low, high=high, stops=(None, None), whole=self, given=given)
        slack = 1e-4 * self.degree
        first = self.stops[0] if low < self.low + slack else None
        last = self.stops[1] if high > self.high - slack else None
        low = self.low if first else low
        high = self.high if last else high
        return replace(self, low=low, high=high, stops=(first, last), whole=self, given=given)

    @property
    def full(self) -> bool:
        """Whether the driver can go on turning."""
        return not self.stops

    @property
    def furthest(self) -> Reach:
        return self.whole or self

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def turns(self) -> int:
        """The turns in a cycle; or the whole turns that it takes to hold a limited range."""
        return max(math.ceil(((self.high - self.low) / self.degree - _SLACK) / 360), 1)

    @property
    def period(self) -> float:
        return 360.0 * self.degree * self.turns

    @property
    def long(self) -> bool:
        """A limited range in which the drivers come to the same places twice."""
        return not self.full and self.high - self.low > self.repeat + _SLACK

    @property
    def _as_written(self) -> bool:
        """Whether a coordinate in the range keeps the number that it has there."""
        return self.long or self.whole is not None or self.repeat == math.inf

    @property
    def ends(self) -> tuple[float, float]:
        """The range as people write it: rising, and within one turn of zero if that leaves no doubt."""
        if self._as_written:
            return self.low, self.high
        shift = self.repeat * math.floor((self.high - _SLACK) / self.repeat)
        return self.low - shift, self.high - shift

    def within(self, coordinate: Real) -> Real:
        """The same position as a coordinate between `low` and `high`, or as near to them as it comes."""
        if self.full:
            return unwrapped(coordinate, self.middle, self.period)
        if self.repeat == math.inf:
            return coordinate
        nearest = unwrapped(coordinate, self.middle, self.repeat)
        if self.whole:
            alike = self._inside(nearest) & (self.whole.period <= self.repeat)
            nearest = where(alike, nearest, self.whole.within(coordinate))
        if self._as_written:
            return where(self._inside(coordinate), coordinate, nearest)
        return nearest

    def named(self, coordinate: float) -> float:
        """The coordinate by which a position goes in tables and drawings."""
        if self._as_written:
            return round(float(self.within(coordinate)), 11) + 0.0
        if self.full:
            return normal(coordinate, self.period)
        return normal(coordinate, self.repeat)

    def as_read(self, coordinate: float) -> float:
        """The name of a measured one. One that errs past an end of a long range is not taken a turn back."""
        if self._as_written:
            return round(float(coordinate), 11)
        return self.named(coordinate)

    def counted(self, coordinate: Real) -> Real:
        """The same position on an axis that runs over the cycle from zero, or between the range's `ends`."""
        if self.full:
            return coordinate - self.period * floored((coordinate + _SLACK) / self.period)
        return self.within(coordinate) - self.low + self.ends[0]

    def turn(self, start: Real, end: Real) -> Real:
        """The driver's shortest move from one position to another, counted forward."""
        if self.full:
            return unwrapped(end - start, 0.0, self.period)
        return self.within(end) - self.within(start)

    def holds(self, coordinate: Real) -> bool:
        """Whether the links can get there, be it in the working range or not."""
        if self.whole:
            return self._inside(coordinate) | self.whole.holds(coordinate)
        return self._inside(coordinate) | (self._inside(self.within(coordinate)) & self._once(coordinate))

    def has(self, coordinate: Real) -> bool:
        """Whether it is in the working range itself."""
        return self._inside(self.within(coordinate))

    def spans(self, start: float, end: float) -> bool:
        """Whether the driver can go from one coordinate to a greater one."""
        if self.whole:
            return self.whole.spans(start, end)
        return self.full or self.low <= start <= end <= self.high

    def nearest(self, coordinate: float) -> float:
        """A coordinate as it stands, or the limit that it has passed."""
        if self.whole:
            return self.whole.nearest(coordinate)
        if self.full:
            return coordinate
        return min(max(coordinate, self.low), self.high)

    def ambiguous(self, coordinate: float) -> bool:
        """Whether an angle outside a long range could stand for either of two positions in it."""
        return self.long and not self.holds(coordinate)

    def _once(self, angle: Real) -> bool:
        """Whether the driver points this way no more than once in the range."""
        if not self.long:
            return True
        from_middle = abs(unwrapped(angle, self.middle, self.repeat) - self.middle)
        return self.repeat - from_middle > (self.high - self.low) / 2 + _SLACK

    def _inside(self, coordinate: Real) -> bool:
        return abs(coordinate - self.middle) <= (self.high - self.low) / 2 + _SLACK * self.degree
