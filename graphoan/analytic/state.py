"""The links as moving rigid bodies, from which any value follows."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from graphoan.analytic.body import Bodies, rail, travel_direction
from graphoan.analytic.linkage import Linkage
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.structure import Group
from graphoan.plane import Point, Real, dot


class State:
    """At a flat array of crank angles; `rates` are the crank's ω and ε, if not the drive's."""

    def __init__(self, mechanism: Mechanism, angles: Real, rates: tuple[float, float] | None = None) -> None:
        self.mechanism = mechanism
        self.angles = np.asarray(angles, float).ravel()
        omega, epsilon = rates or (mechanism.drive.speed, mechanism.drive.acceleration)
        linkage = Linkage.of(mechanism)
        self.bodies: Bodies
        self.singular: dict[Group, Real]
        self.bodies, self.singular = linkage.move(mechanism.assembly.seen_from(self.angles), omega, epsilon)
        self._places: dict[str, Point] = {}

    @cached_property
    def _carriers(self) -> dict[str, str]:
        """The first link to carry each point: its motion is known even if a later group is singular."""
        links = self.mechanism.links
        return {point: link for link in reversed(self.bodies) for point in links[link].points}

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

    def slip(self, slide: Slide) -> tuple[Real, Real, Point]:
        """The slider's relative velocity and acceleration, and the Coriolis acceleration."""
        direction, point = travel_direction(self.bodies, slide), slide.point
        speed = dot(direction, self.velocity(point, slide.slider) - self.velocity(point, slide.guide))
        rate = dot(direction, self.acceleration(point, slide.slider) - self.acceleration(point, slide.guide))
        return speed, rate, direction * (2j * self.bodies[slide.guide].omega * speed)
