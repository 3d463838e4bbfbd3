"""The driver: the link whose motion is given."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Protocol

from graphoan.language.messages import Amount
from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME, Links
from graphoan.mechanism.pairs import Equation, Hinge, Pair
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.reach import Reach
from graphoan.plane import Point, Real, heading, unit


class Pose(NamedTuple):
    """Where a link stands: its point `point` is at `place`, and its axis has the direction `turn`."""

    point: str
    place: Point
    turn: Point


class Placing(Protocol):
    """The ways to put a driver on the position plan."""

    def at_angle(self, link: str, pivot: str, pointer: str, angle: Real) -> None: ...


@dataclass(frozen=True)
class Driver(ABC):
    """Its one coordinate fixes the whole mechanism's position. `plans.drivers` has its first image and its balance."""

    link: str
    pin: str  # the point by which it moves the rest
    coordinate: float  # of the position that the file gives, in `unit`
    speed: float  # the coordinate's rates, in SI
    acceleration: float

    unit: ClassVar[str]
    letter: ClassVar[str]
    period: ClassVar[float]  # the change of the coordinate that brings the link back to where it was
    balancing_load: ClassVar[Key]

    @property
    def sense(self) -> int:
        """+1 if the coordinate grows, or starts to grow."""
        return -1 if (self.speed or self.acceleration) < 0 else 1

    @property
    def symbol(self) -> Symbol:
        return Symbol(self.letter, self.link)

    def amount(self, coordinate: float) -> Amount:
        """A coordinate as an argument for a message."""
        return Amount(coordinate, self.unit)

    def widest_reach(self, start: float) -> Reach:
        """The working range before any group has narrowed it."""
        return Reach.cycle(start, self.period)

    def equation(self, point: str) -> Equation:
        """That of a point of the driver. Its relative motion is known in full."""
        return self.pair.equation(point, self.link)

    @property
    @abstractmethod
    def pair(self) -> Pair:
        """The pair whose coordinate is given."""

    @property
    @abstractmethod
    def datum(self) -> str:
        """The fixed point from which positions are measured."""

    @property
    @abstractmethod
    def arm(self) -> float:
        """The pin's speed over the driver's; and so the balancing load over the force at the pin."""

    @abstractmethod
    def pin_rate(self, plan: str) -> float:
        """The size of the pin's velocity or acceleration."""

    @abstractmethod
    def pose(self, links: Links, coordinate: Real) -> Pose:
        """Where the link stands at a coordinate, for the exact solver."""

    @abstractmethod
    def place(self, plan: Placing, coordinate: Real) -> None:
        """Put the link there on the position plan."""


@dataclass(frozen=True)
class Crank(Driver):
    """A link that turns about a pivot on the frame. Its coordinate is the angle of pivot → pointer."""

    pivot: str
    pointer: str
    radius: float  # from the pivot to the pin
    rpm: float | None  # if the file gives the speed so

    unit = "deg"
    letter = "φ"
    period = 360.0
    balancing_load = Key("Mb")

    @property
    def pair(self) -> Hinge:
        return Hinge(self.pivot, (self.link, FRAME))

    @property
    def datum(self) -> str:
        return self.pivot

    @property
    def arm(self) -> float:
        return self.radius

    def pin_rate(self, plan: str) -> float:
        if plan == "velocity":
            return self.radius * abs(self.speed)
        return self.radius * abs(complex(self.speed**2, self.acceleration))

    def pose(self, links: Links, coordinate: Real) -> Pose:
        points = links[self.link].points
        turn = heading(coordinate) * unit(points[self.pointer] - points[self.pivot]).conjugate()
        return Pose(self.pivot, links[FRAME].points[self.pivot], turn)

    def place(self, plan: Placing, coordinate: Real) -> None:
        plan.at_angle(self.link, self.pivot, self.pointer, coordinate)
