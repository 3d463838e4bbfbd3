"""A linkage as plain data, in SI. Each link has coordinates of its own, with its axis along +x."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import ClassVar, NamedTuple

from graphoan.ties import greatest

FRAME = "0"


@dataclass(frozen=True, eq=False)
class Link:
    name: str
    points: Mapping[str, complex]
    mass: float = 0.0
    inertia: float = 0.0
    centre: str | None = None

    def length(self, first: str, second: str) -> float:
        return abs(self.points[second] - self.points[first])

    def longest_side(self) -> tuple[str, str] | None:
        """None for a block, whose points are all in one place."""
        sides = [side for side in combinations(self.points, 2) if self.length(*side)]
        return greatest(sides, lambda side: self.length(*side)) if sides else None


Links = Mapping[str, Link]


class Rail(NamedTuple):
    """A line of a link, pointing the way that the slider's travel counts."""

    origin: complex
    direction: complex


@dataclass(frozen=True)
class Pair:
    point: str
    links: tuple[str, str]
    letter: ClassVar[str]

    def other(self, link: str) -> str:
        return self.links[0] if link == self.links[1] else self.links[1]


@dataclass(frozen=True)
class Hinge(Pair):
    letter = "R"


@dataclass(frozen=True)
class Slide(Pair):
    """`point` of the slider runs on the guide's line through `through`, shifted left by `offset`."""

    through: str
    toward: str | None
    heading: complex  # from the guide's axis, where `toward` is not given
    offset: float
    letter = "P"

    @property
    def slider(self) -> str:
        return self.links[0]

    @property
    def guide(self) -> str:
        return self.links[1]

    def direction(self, links: Links) -> complex:
        """Positive travel in the guide's coordinates; in the slider's it is +x."""
        if self.toward is None:
            return self.heading
        points = links[self.guide].points
        span = points[self.toward] - points[self.through]
        return span / abs(span)

    def turn(self, links: Links, link: str) -> complex:
        """The axis of `link` in the coordinates of the pair's other link."""
        direction = self.direction(links)
        return direction if link == self.slider else direction.conjugate()

    def rail(self, links: Links, link: str, place: complex) -> Rail:
        """The line of the pair's other link on which this place of `link` runs."""
        direction = self.direction(links)
        origin = links[self.guide].points[self.through] + 1j * direction * self.offset
        shoe = links[self.slider].points[self.point]
        if link == self.slider:
            return Rail(origin + direction * (place - shoe), direction)
        return Rail(shoe + (place - origin) / direction, 1)

    def sense(self, link: str) -> int:
        """+1 if `link` moves along the rail as the travel grows, -1 if against it."""
        return 1 if link == self.slider else -1


@dataclass(frozen=True)
class Drive:
    link: str
    pivot: str
    pointer: str  # the crank angle is that of pivot → pointer
    angle: float
    omega: float
    epsilon: float
    rpm: float | None

    @property
    def sense(self) -> int:
        """+1 for a crank that turns, or starts to turn, counter-clockwise."""
        return -1 if (self.omega or self.epsilon) < 0 else 1


@dataclass(frozen=True)
class Size:
    """The size of a load: one value, or a table over the crank `angle` or the output's `travel`."""

    values: tuple[float, ...]
    over: str | None = None
    knots: tuple[float, ...] = ()


@dataclass(frozen=True)
class Load:
    link: str
    at: str | None
    force: Size | None
    angle: float | None
    moment: Size | None
    resists: bool
    stroke: str | None


@dataclass(frozen=True)
class CycleOptions:
    output: str | None = None
    positions: int = 12
    first: int = 1
    start: str = "drive"
    working: int = 0  # the sense of the output's working stroke; 0 for the slower one


@dataclass(frozen=True)
class Scales:
    """Coefficients per drawn millimetre; those left out are chosen on the board."""

    length: float | None = None
    velocity: float | None = None
    acceleration: float | None = None
    force: Mapping[str, float] = field(default_factory=dict)  # by group, such as "2-3"

    def with_coefficient(self, plan: str, scale: float) -> Scales:
        return replace(self, velocity=scale) if plan == "velocity" else replace(self, acceleration=scale)
