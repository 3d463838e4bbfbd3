"""Pairs on which a driver gives the motion, and the leads that have one in them."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable

from msgspec import Struct

from graphoan.analytic.body import Bodies, rail
from graphoan.analytic.joints import Joint, Prismatic, Revolute, joint_of
from graphoan.mechanism.driver import Driver, Turner
from graphoan.mechanism.leads import Cylinder, DrivenLead, Lead
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Pair
from graphoan.plane import Point, Real


class GivenJoint(Struct, eq=False):
    """It carries a link as a `Joint` does, but has no unknown."""

    joint: Joint
    driver: Driver

    @abstractmethod
    def carry(self, bodies: Bodies) -> None: ...

    @abstractmethod
    def rates(self, bodies: Bodies) -> tuple[Real, Real]:
        """Those of the pair's own coordinate."""

    def pass_velocity(self, bodies: Bodies) -> None:
        speed, _ = self.rates(bodies)
        self.joint.pass_velocity(bodies, self.joint.axis(bodies), speed)

    def pass_acceleration(self, bodies: Bodies) -> None:
        self.joint.pass_acceleration(bodies, self.joint.axis(bodies), *self.rates(bodies))


class GivenTurning(GivenJoint):
    """The angle is given from the frame, however the base may turn."""

    joint: Revolute
    driver: Turner

    def turn(self, bodies: Bodies) -> Point:
        return self.driver.turn(self.joint.links, self.joint.link, bodies.input_of(self.driver).coordinate)

    def carry(self, bodies: Bodies) -> None:
        self.joint.pin(bodies, self.joint.pair.point, self.joint.centre(bodies), self.turn(bodies))

    def rates(self, bodies: Bodies) -> tuple[Real, Real]:
        given = bodies.input_of(self.driver)
        base = bodies[self.joint.base]
        return given.speed - base.omega, given.acceleration - base.epsilon


class GivenSliding(GivenJoint):
    def carry(self, bodies: Bodies) -> None:
        self.joint.carry(bodies, bodies.input_of(self.driver).coordinate)

    def rates(self, bodies: Bodies) -> tuple[Real, Real]:
        given = bodies.input_of(self.driver)
        return given.speed, given.acceleration


def given_joint(driver: Driver, pair: Pair, link: str, links: Links) -> GivenJoint:
    joint = joint_of(pair, link, links, size=1.0)  # a given travel is in metres
    if isinstance(joint, Revolute):
        assert isinstance(driver, Turner)
        return GivenTurning(joint, driver)
    return GivenSliding(joint, driver)


# To a dyad, a driven lead is an outer pair that holds the inner hinge on an arc or a line, as any other does.


class _SwingingCylinder(Revolute):
    lead: Cylinder
    given: GivenJoint

    def arm(self, bodies: Bodies, point: str) -> Point:
        return _joint_on_first(self.lead, self.links, bodies) - self.local(self.pair.point)

    def swing(self, bodies: Bodies, centre: Point, point: str, place: Point) -> None:
        super().swing(bodies, centre, point, place)
        self.given.carry(bodies)


class _SlidingCylinder(Prismatic):
    lead: Cylinder
    given: GivenJoint

    def rail(self, bodies: Bodies, point: str) -> tuple[Point, Point]:
        return rail(self.links, bodies, self.pair, self.link, _joint_on_first(self.lead, self.links, bodies))

    def slide(self, bodies: Bodies, point: str, place: Point) -> None:
        turn = self.turn(bodies)
        first = self.links[self.link].first_point
        shift = _joint_on_first(self.lead, self.links, bodies) - self.local(first)
        self.pin(bodies, first, place - turn * shift, turn)
        self.given.carry(bodies)


def _joint_on_first(lead: Cylinder, links: Links, bodies: Bodies) -> Point:
    return lead.joint_on_first(links, bodies.input_of(lead.driver).coordinate)


class _SwingingElbow(Revolute):
    lead: Lead
    given: GivenTurning

    def centre(self, bodies: Bodies) -> Point:
        return super().centre(bodies) + _shift(self.lead, self.given, bodies)

    def arm(self, bodies: Bodies, point: str) -> Point:
        return super().arm(bodies, self.lead.tip)

    def swing(self, bodies: Bodies, centre: Point, point: str, place: Point) -> None:
        turn = (place - centre) / self.arm(bodies, point)
        self.pin(bodies, self.pair.point, super().centre(bodies), turn)
        self.given.carry(bodies)


class _SlidingElbow(Prismatic):
    lead: Lead
    given: GivenTurning

    def rail(self, bodies: Bodies, point: str) -> tuple[Point, Point]:
        origin, direction = super().rail(bodies, self.lead.tip)
        return origin + _shift(self.lead, self.given, bodies), direction

    def slide(self, bodies: Bodies, point: str, place: Point) -> None:
        super().slide(bodies, self.lead.tip, place - _shift(self.lead, self.given, bodies))
        self.given.carry(bodies)


def _shift(lead: Lead, given: GivenTurning, bodies: Bodies) -> Point:
    """From an elbow's tip to its joint."""
    return given.turn(bodies) * (given.joint.local(lead.joint) - given.joint.local(lead.tip))


def outer_joint(lead: Lead, links: Links, size: float) -> Joint:
    """The pair by which a dyad's lead hangs on its support."""
    if not isinstance(lead, DrivenLead):
        return joint_of(lead.on_support, lead.link, links, size)
    given = given_joint(lead.driver, lead.between, lead.second, links)
    kind = _DRIVEN[isinstance(lead, Cylinder), lead.on_support.lets_turn]
    return kind(lead.on_support, lead.link, lead.support, links, size, lead, given)


# By whether it is a cylinder, and whether it is hinged to its support.
_DRIVEN: dict[tuple[bool, bool], Callable[..., Joint]] = {
    (True, True): _SwingingCylinder,
    (True, False): _SlidingCylinder,
    (False, True): _SwingingElbow,
    (False, False): _SlidingElbow,
}
