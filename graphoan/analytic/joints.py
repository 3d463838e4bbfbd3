"""The exact kinematics of each kind of pair. A new kind is a class here, and its entry in `_JOINTS`."""

from __future__ import annotations

from abc import abstractmethod
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphoan.analytic.body import Bodies, Body, rail, travel_direction
from graphoan.many import point_at
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Hinge, Pair, Slide
from graphoan.plane import Point, Real, cross


class Joint(Struct, eq=False):
    """A pair as seen from `link`, which it joins to `base`.

    It serves in one of two ways. It carries `link`, by one coordinate: an angle in radians, or a travel in units of
    `size`. Or it closes a loop, and gives two equations, which are written as one complex gap.
    """

    pair: Pair
    link: str
    base: str
    links: Links
    size: float

    @abstractmethod
    def carry(self, bodies: Bodies, coordinate: Real) -> None:
        """Place the link on its base."""

    @abstractmethod
    def axis(self, bodies: Bodies) -> Point:
        """What the link moves about or along."""

    @abstractmethod
    def motion_at(self, axis: Point, place: Point, speed: Real) -> tuple[Point, Real]:
        """The velocity at a place, and the angular velocity, that this speed of the coordinate gives."""

    @abstractmethod
    def pass_velocity(self, bodies: Bodies, axis: Point, speed: Real) -> None:
        """Give the link its velocity, from the base's and the coordinate's."""

    @abstractmethod
    def pass_acceleration(self, bodies: Bodies, axis: Point, speed: Real, acceleration: Real) -> None:
        """Give the link its acceleration, once it has its velocity."""

    @abstractmethod
    def gap(self, bodies: Bodies) -> Point:
        """How far the pair is from being closed."""

    @abstractmethod
    def contact(self, bodies: Bodies, link: str) -> Point:
        """The place at which the motion of one of its two links tells on the gap."""

    @abstractmethod
    def forbidden(self, bodies: Bodies, linear: Point, angular: Real) -> Point:
        """The part of a relative motion that the pair does not allow."""

    def velocity_gap(self, bodies: Bodies, contact: Point) -> Point:
        angular = bodies[self.link].omega - bodies[self.base].omega
        return self.forbidden(bodies, self._relative_velocity(bodies, contact), angular)

    def acceleration_gap(self, bodies: Bodies, contact: Point) -> Point:
        angular = bodies[self.link].epsilon - bodies[self.base].epsilon
        return self.forbidden(bodies, self._relative_acceleration(bodies, contact), angular)

    def _relative_velocity(self, bodies: Bodies, place: Point) -> Point:
        return bodies[self.link].velocity_at(place) - bodies[self.base].velocity_at(place)

    def _relative_acceleration(self, bodies: Bodies, place: Point) -> Point:
        return bodies[self.link].acceleration_at(place) - bodies[self.base].acceleration_at(place)

    def local(self, point: str) -> complex:
        """A point of the link, in the link's own coordinates."""
        return self.links[self.link].points[point]

    def pin(self, bodies: Bodies, point: str, place: Point, turn: Point) -> None:
        """Put the link with its `point` at `place`."""
        bodies[self.link] = Body.pinned(self.local(point), place, turn)

    def _place_on(self, bodies: Bodies, link: str) -> Point:
        return bodies[link].place(self.links[link].points[self.pair.point])


class Revolute(Joint):
    """Its axis is the hinge's place."""

    pair: Hinge

    def centre(self, bodies: Bodies) -> Point:
        """The hinge's place, as the base has it."""
        return self._place_on(bodies, self.base)

    def arm(self, bodies: Bodies, point: str) -> Point:
        """From the hinge to a point that it holds, in the link's own coordinates."""
        return self.local(point) - self.local(self.pair.point)

    def swing(self, bodies: Bodies, centre: Point, point: str, place: Point) -> None:
        """Turn the link about the hinge until its `point` is at `place`."""
        self.pin(bodies, self.pair.point, centre, (place - centre) * (1 / self.arm(bodies, point)))

    def carry(self, bodies: Bodies, coordinate: Real) -> None:
        turn = bodies[self.base].turn * np.exp(1j * coordinate)
        self.pin(bodies, self.pair.point, self.centre(bodies), turn)

    def axis(self, bodies: Bodies) -> Point:
        return self._place_on(bodies, self.link)

    def motion_at(self, axis: Point, place: Point, speed: Real) -> tuple[Point, Real]:
        return (place - axis) * (1j * speed), speed

    def pass_velocity(self, bodies: Bodies, axis: Point, speed: Real) -> None:
        body = bodies[self.link]
        base = bodies[self.base]
        body.omega = base.omega + speed
        about_hinge = Body(axis, body.turn, velocity=base.velocity_at(axis), omega=body.omega)
        body.velocity = about_hinge.velocity_at(body.origin)

    def pass_acceleration(self, bodies: Bodies, axis: Point, speed: Real, acceleration: Real) -> None:
        body = bodies[self.link]
        base = bodies[self.base]
        body.epsilon = base.epsilon + acceleration
        at_hinge = base.acceleration_at(axis)
        about_hinge = Body(axis, body.turn, omega=body.omega, acceleration=at_hinge, epsilon=body.epsilon)
        body.acceleration = about_hinge.acceleration_at(body.origin)

    def gap(self, bodies: Bodies) -> Point:
        return self._place_on(bodies, self.link) - self._place_on(bodies, self.base)

    def contact(self, bodies: Bodies, link: str) -> Point:
        return self._place_on(bodies, link)

    def forbidden(self, bodies: Bodies, linear: Point, angular: Real) -> Point:
        return linear


class Prismatic(Joint, dict=True):
    """Its axis is the direction in which the link moves. It closes a loop as seen from the slider."""

    pair: Slide

    @cached_property
    def relative_turn(self) -> complex:
        """The link's axis in the base's coordinates."""
        return self.pair.turn(self.links, self.link)

    def turn(self, bodies: Bodies) -> Point:
        """The direction of the link's axis, which follows from the base's."""
        return bodies[self.base].turn * self.relative_turn

    def rail(self, bodies: Bodies, point: str) -> tuple[Point, Point]:
        """A point and the direction of the line on which this point of the link runs."""
        return rail(self.links, bodies, self.pair, self.link, self.local(point))

    def slide(self, bodies: Bodies, point: str, place: Point) -> None:
        """Move the link along the guide until its `point` is at `place`."""
        self.pin(bodies, point, place, self.turn(bodies))

    def carry(self, bodies: Bodies, coordinate: Real) -> None:
        origin, direction = rail(self.links, bodies, self.pair, self.link, 0j)
        travel = coordinate * self.size * self.pair.sense(self.link)
        bodies[self.link] = Body(origin + direction * travel, self.turn(bodies))

    def axis(self, bodies: Bodies) -> Point:
        return travel_direction(bodies, self.pair) * self.pair.sense(self.link)

    def motion_at(self, axis: Point, place: Point, speed: Real) -> tuple[Point, Real]:
        return axis * (self.size * speed), 0.0

    def pass_velocity(self, bodies: Bodies, axis: Point, speed: Real) -> None:
        body = bodies[self.link]
        base = bodies[self.base]
        body.omega = base.omega
        body.velocity = base.velocity_at(body.origin) + axis * (speed * self.size)

    def pass_acceleration(self, bodies: Bodies, axis: Point, speed: Real, acceleration: Real) -> None:
        body = bodies[self.link]
        base = bodies[self.base]
        coriolis = 2j * base.omega * speed
        body.epsilon = base.epsilon
        body.acceleration = base.acceleration_at(body.origin) + axis * ((acceleration + coriolis) * self.size)

    def gap(self, bodies: Bodies) -> Point:
        origin, direction = self.rail(bodies, self.pair.point)
        aside = cross(direction, self._place_on(bodies, self.link) - origin)
        twist = np.angle(bodies[self.link].turn * direction.conjugate())
        return self._as_gap(aside, twist)

    def contact(self, bodies: Bodies, link: str) -> Point:
        return self._place_on(bodies, self.pair.slider)

    def forbidden(self, bodies: Bodies, linear: Point, angular: Real) -> Point:
        direction = bodies[self.pair.guide].turn * self.pair.direction(self.links)
        return self._as_gap(cross(direction, linear), angular)

    def _as_gap(self, across: Real, angular: Real) -> Point:
        return point_at(across, self.size * angular)

    def _relative_acceleration(self, bodies: Bodies, place: Point) -> Point:
        coriolis = 2j * bodies[self.base].omega * self._relative_velocity(bodies, place)
        return super()._relative_acceleration(bodies, place) - coriolis


_JOINTS: dict[type[Pair], type[Joint]] = {Hinge: Revolute, Slide: Prismatic}


def joint_of(pair: Pair, link: str, links: Links, size: float) -> Joint:
    return _JOINTS[type(pair)](pair, link, pair.other(link), links, size)
