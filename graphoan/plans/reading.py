"""A value found on the board."""

from __future__ import annotations

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.found import Direction
from graphoan.language.formula import NO_SOURCES, Quantity, Sources
from graphoan.language.text import Symbol
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, Real, unit


class Reading(Struct, frozen=True):
    value: Point  # a vector with the read length and the drawn direction, or a signed number
    segment: Real | None = None  # the mm behind it; None for what is given
    per_mm: Real | None = None  # what one mm of that segment stands for, if the value was read from it
    sources: Sources = NO_SOURCES

    @property
    def number(self) -> Real:
        """The value, where it is a signed number."""
        return self.value.real

    @property
    def direction(self) -> Direction:
        return Direction(unit(self.value), self.sources)

    def size(self, symbol: Symbol, unit: str) -> Quantity:
        return Quantity(symbol, abs(self.value), unit, self.sources)

    def times(self, factor: Point) -> Reading:
        return replace(self, value=self.value * factor)


Readings = dict[Key, Reading]
