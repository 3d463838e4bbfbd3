"""Leads: the links with two pairs, by which a group hangs together."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from msgspec import Struct

from graphoan.mechanism.driver import Driver
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Equation, Given, Pair, Slide, Turning
from graphoan.plane import Point, Real


class Lead(Struct, frozen=True):
    """A link with two pairs, at least one a hinge. It passes force along one line only.

    One pair is on its support, the link that is known first, and the other on the link that it carries.
    """

    link: str
    on_support: Pair
    on_carried: Pair

    @property
    def links(self) -> tuple[str, ...]:
        return (self.link,)

    @property
    def last(self) -> str:
        """The one of its links that has the pair with the carried link."""
        return self.links[-1]

    @property
    def carried(self) -> str:
        return self.on_carried.other(self.last)

    @property
    def support(self) -> str:
        return self.on_support.other(self.link)

    @property
    def is_bar(self) -> bool:
        return self.on_support.lets_turn and self.on_carried.lets_turn

    @property
    def joint(self) -> str:
        """The hinge by which it holds the carried link."""
        if self.on_carried.lets_turn:
            return self.on_carried.point
        return self.on_support.point

    @property
    def tip(self) -> str:
        """The hinge through which the line of action passes."""
        return self.joint

    @property
    def as_one(self) -> tuple[str, ...]:
        """Its links as far as the tip, which are drawn and loaded as one."""
        return self.links

    @property
    def holding(self) -> Pair:
        """The pair by which it holds its joint on an arc or a guide."""
        if self.on_carried.lets_turn:
            return self.on_support
        return self.on_carried

    @property
    def equation(self) -> Equation:
        """What it says of the carried link's point at its joint."""
        if self.on_carried.lets_turn:
            return self.on_support.equation(self.joint, self.link)
        return self.on_carried.equation(self.joint, self.carried)

    def equation_of(self, singular_point: str) -> Equation:
        """v_S = v_D + v_BD + v_SB, for a point S of the carried link that lies on the line of action."""
        return self.equation.then(Turning(singular_point, self.joint, self.carried))


class DrivenLead(Lead, frozen=True):
    """Two links that serve as one lead, since a driver gives the motion of the `second` on the pair `between` them."""

    second: str
    between: Pair
    driver: Driver

    @property
    def links(self) -> tuple[str, ...]:
        return self.link, self.second

    @property
    def equation(self) -> Equation:
        given = self.between.equation(self.joint, self.second).first
        return self.on_support.equation(self.tip, self.link).then(Given(given))


class Cylinder(DrivenLead, frozen=True):
    """A barrel and its piston, or a guide and its block: one link, whose length is known at each instant."""

    between: Slide

    def joint_on_first(self, links: Links, travel: Real) -> Point:
        """Where the joint is, in the first link's coordinates."""
        _, origin, direction = self.between.locus(links, self.second, self.joint)
        return origin + direction * (travel * self.between.sense(self.second))


class Elbow(DrivenLead, frozen=True):
    """A lead, and hinged to it a link whose angle is given, which only shifts the lead's locus."""

    @property
    def tip(self) -> str:
        return self.between.point

    @property
    def as_one(self) -> tuple[str, ...]:
        return (self.link,)


def lengthened(lead: Lead, further: Sequence[Pair], drivers: Iterable[Driver]) -> DrivenLead | None:
    """The lead with the link that it carries, if a driver moves that one, and its only `further` pair is a hinge."""
    between = lead.on_carried
    driver = next((driver for driver in drivers if driver.governs(between, lead.carried)), None)
    if driver is None or len(further) != 1 or not further[0].lets_turn:
        return None
    if isinstance(between, Slide):
        return Cylinder(lead.link, lead.on_support, further[0], lead.carried, between, driver)
    return Elbow(lead.link, lead.on_support, further[0], lead.carried, between, driver)
