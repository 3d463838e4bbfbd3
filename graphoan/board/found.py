"""What one step hands to the next: a marked point or a drawn direction, with the steps that it came from."""

from __future__ import annotations

from typing import Protocol

from msgspec import Struct

from graphoan.language.formula import NO_SOURCES, Sources
from graphoan.plane import Point, Real, dot, sign, unit


class Found(Protocol):
    @property
    def sources(self) -> Sources: ...


def sources_of(*operands: Found) -> Sources:
    sources = NO_SOURCES
    for operand in operands:
        if operand.sources:
            sources |= operand.sources
    return sources


class Place(Struct, frozen=True):
    """A point of the paper, in mm."""

    at: Point
    sources: Sources = NO_SOURCES

    def toward(self, other: Place) -> Direction:
        return Direction(unit(other.at - self.at), self.sources | other.sources)

    def moved_to(self, at: Point, *because: Found) -> Place:
        return Place(at, sources_of(self, *because))


class Direction(Struct, frozen=True):
    unit: Point
    sources: Sources = NO_SOURCES

    @property
    def square(self) -> Direction:
        """Turned 90° counter-clockwise."""
        return Direction(1j * self.unit, self.sources)

    @property
    def reversed(self) -> Direction:
        return Direction(-self.unit, self.sources)

    def times(self, factor: Point, *because: Found) -> Direction:
        """Turned by a given angle, written as a unit vector; or reversed where the factor is −1."""
        return Direction(self.unit * factor, sources_of(self, *because))

    def sense_of(self, start: Place, end: Place) -> Real:
        """+1 if the way from one point to the other is along this direction, and −1 if against it."""
        return sign(dot(self.unit, end.at - start.at))


ORIGIN = Place(0j)
RIGHT = Direction(1 + 0j)
UP = Direction(1j)
