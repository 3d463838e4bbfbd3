"""The motion of one rigid link."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from msgspec import Struct

from graphoan.many import point_at
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Slide
from graphoan.plane import Point, Real


class Body(Struct):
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
        if _is_zero(local):
            return cls(place, turn)
        return cls(place - turn * local, turn)

    def place(self, local: complex) -> Point:
        if _is_zero(local):
            return self.origin
        return self.origin + self.turn * local

    def velocity_at(self, place: Point) -> Point:
        if place is self.origin or _is_zero(self.omega):
            return self.velocity
        return self.velocity + (place - self.origin) * (1j * self.omega)

    def acceleration_at(self, place: Point) -> Point:
        if place is self.origin or (_is_zero(self.omega) and _is_zero(self.epsilon)):
            return self.acceleration
        return self.acceleration + (place - self.origin) * point_at(-self.omega * self.omega, self.epsilon)


class Input(Struct, frozen=True):
    """What a driver gives at some instant."""

    coordinate: Real
    speed: Real
    acceleration: Real


class Bodies(dict[str, Body]):
    """The links that are in place, and what the drivers give there."""

    def __init__(self, placed: Mapping[str, Body], inputs: Mapping[tuple[str, str], Input]) -> None:
        super().__init__(placed)
        self._inputs = inputs

    def copy(self) -> Bodies:
        return Bodies(self, self._inputs)

    def input_of(self, driver: Driver) -> Input:
        return self._inputs[driver.link, driver.key]


def _is_zero(value: Point) -> bool:
    """A plain zero and not an array, as the rates of the frame and of whatever slides on it are."""
    return not isinstance(value, np.ndarray) and value == 0


def rail(links: Links, bodies: Bodies, slide: Slide, link: str, local: complex) -> tuple[Point, Point]:
    """A point and the direction of the line on which this place of `link` runs."""
    _, origin, direction = slide.rail(links, link, local)
    other = bodies[slide.other(link)]
    return other.place(origin), other.turn * direction


def travel_direction(bodies: Bodies, slide: Slide) -> Point:
    return bodies[slide.slider].turn
