"""The links as moving rigid bodies, from which any value follows."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from graphoan.analytic.body import rail, travel_direction
from graphoan.analytic.linkage import Linkage, Rates
from graphoan.analytic.passive import through_change_points
from graphoan.many import Array, reals
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, Real, dot

Coordinates: TypeAlias = "float | Sequence[float] | Array"


class SlidingMotion(NamedTuple):
    """Of a slider relative to its guide. The first two are signed along the guide."""

    velocity: Real
    acceleration: Real
    coriolis: Point


class State:
    """At the driver's `coordinates`, of which `angles` is the flat array.

    `rates` are the driver's speed and acceleration, if not its own or those of its law of motion.
    """

    def __init__(self, mechanism: Mechanism, coordinates: Coordinates, rates: Rates | None = None) -> None:
        self.mechanism = mechanism
        self.angles: Array = np.asarray(coordinates, float).ravel()
        coordinate = mechanism.assembly.seen_from(reals(self.angles))
        if mechanism.law and not rates:
            rates = mechanism.law.rates(reals(self.angles))
        linkage = Linkage.of(mechanism)
        self.bodies, self.singular = linkage.move(coordinate, rates)
        if mechanism.passive:
            through_change_points(linkage, self.bodies, coordinate, rates)
        self._places: dict[str, Point] = {}

    @cached_property
    def _carriers(self) -> dict[str, str]:
        """The first link to carry each point: its motion is known even if a later group is singular."""
        carriers: dict[str, str] = {}
        for link in self.bodies:
            for point in self.mechanism.links[link].points:
                carriers.setdefault(point, link)
        return carriers

    def place(self, point: str) -> Point:
        if point not in self._places:
            link = self._carriers[point]
            self._places[point] = self.bodies[link].place(self.mechanism.links[link].points[point])
        return self._places[point]

    def velocity(self, point: str, link: str = "") -> Point:
        """Of the point, or of the point of `link` that lies under it."""
        return self.bodies[link or self._carriers[point]].velocity_at(self.place(point))

    def acceleration(self, point: str, link: str = "") -> Point:
        return self.bodies[link or self._carriers[point]].acceleration_at(self.place(point))

    def travel(self, slide: Slide) -> Real:
        links = self.mechanism.links
        origin, direction = rail(links, self.bodies, slide, slide.slider, links[slide.slider].points[slide.point])
        return dot(direction, self.place(slide.point) - origin)

    def sliding(self, slide: Slide) -> SlidingMotion:
        point = slide.point
        direction = travel_direction(self.bodies, slide)
        velocity = self.velocity(point, slide.slider) - self.velocity(point, slide.guide)
        acceleration = self.acceleration(point, slide.slider) - self.acceleration(point, slide.guide)
        speed = dot(direction, velocity)
        coriolis = direction * (2j * self.bodies[slide.guide].omega * speed)
        return SlidingMotion(speed, dot(direction, acceleration), coriolis)
