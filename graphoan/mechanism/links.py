"""A link as plain data, in SI. Each has coordinates of its own, with its axis along +x."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations

from msgspec import Struct, field

from graphoan.ties import greatest

FRAME = "0"


class Link(Struct, frozen=True, eq=False):
    name: str
    points: Mapping[str, complex]
    mass: float = 0.0
    inertia: float = 0.0
    centre: str | None = None
    masses: Mapping[str, float] = field(default_factory=dict)  # at its points, besides its own

    @property
    def extent(self) -> float:
        return max((self.length(*side) for side in combinations(self.points, 2)), default=0.0)

    @property
    def first_point(self) -> str:
        return next(iter(self.points))

    @property
    def every_mass(self) -> list[tuple[str, float]]:
        """Its own and those that it carries, each with its point."""
        own = [(self.centre, self.mass)] if self.centre and self.mass else []
        return [*own, *self.masses.items()]

    def length(self, first: str, second: str) -> float:
        return abs(self.points[second] - self.points[first])

    def longest_side(self) -> tuple[str, str] | None:
        """None for a block, whose points are all in one place."""
        sides = [side for side in combinations(self.points, 2) if self.length(*side)]
        if not sides:
            return None
        return greatest(sides, lambda side: self.length(*side))

    def furthest_from(self, point: str) -> str:
        return greatest(self.points, lambda other: self.length(other, point))


Links = Mapping[str, Link]
