"""The motion of one rigid link."""

from __future__ import annotations

from dataclasses import dataclass

from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Slide
from graphoan.plane import Point, Real


@dataclass(slots=True)
class Body:
    """`velocity` and `acceleration` are those of the link's point at `origin`.

    Most hinges are at a link's origin, and many links do not turn. The tests for that spare whole arrays of arithmetic.
    """

    origin: Point
    turn: Point
    velocity: Point = 0j
    omega: Real = 0.0
    acceleration: Point = 0j
    epsilon: Real = 0.0

    @classmethod
    def pinned(cls, local: complex, place: Point, turn: Point) -> Body:
        """The link turned by `turn`, with its point `local` at `place`."""
        if not local:
            return cls(place, turn)
        return cls(place - turn * local, turn)

    def place(self, local: complex) -> Point:
        if not local:
            return self.origin
        return self.origin + self.turn * local

    def velocity_at(self, place: Point) -> Point:
        if place is self.origin or _is_zero(self.omega):
            return self.velocity
        return self.velocity + (place - self.origin) * (1j * self.omega)

    def acceleration_at(self, place: Point) -> Point:
        if place is self.origin or (_is_zero(self.omega) and _is_zero(self.epsilon)):
            return self.acceleration
        return self.acceleration + (place - self.origin) * (1j * self.epsilon - self.omega * self.omega)


Bodies = dict[str, Body]


def _is_zero(rate: Real) -> bool:
    """True for the frame and whatever slides on it, whose rates are a plain zero and not an array."""
    return isinstance(rate, float) and rate == 0


def rail(links: Links, bodies: Bodies, slide: Slide, link: str, local: complex) -> tuple[Point, Point]:
    """A point and the direction of the line on which this place of `link` runs."""
    _, origin, direction = slide.rail(links, link, local)
    other = bodies[slide.other(link)]
    return other.place(origin), other.turn * direction


def travel_direction(bodies: Bodies, slide: Slide) -> Point:
    return bodies[slide.slider].turn
