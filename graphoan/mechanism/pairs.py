"""Lower pairs. Each knows its locus, its vector equation and its reaction."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from typing import ClassVar, NamedTuple

from msgspec import Struct

from graphoan.mechanism.links import Links
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point


class Circle(Struct, frozen=True):
    """A locus: the point keeps its distance from this point of its own link."""

    centre: str


class Rail(NamedTuple):
    """A locus: a line of the pair's other link, in that link's coordinates. It points the way that travel counts."""

    slide: Slide
    origin: complex
    direction: complex


class LinkPoint(Struct, frozen=True):
    """A point as it belongs to a link: one of its own, or the one that coincides with another link's."""

    point: str
    link: str


class Turning(NamedTuple):
    """The motion of `point` about `origin`, both of `link`. Its unknown part is square to the line between them."""

    point: str
    origin: str
    link: str

    @property
    def reference(self) -> LinkPoint:
        return LinkPoint(self.origin, self.link)


class Sliding(Struct, frozen=True):
    """The motion of `link` on the other link of a sliding pair. Its unknown part runs along the guide."""

    point: str
    slide: Slide
    link: str

    @property
    def reference(self) -> LinkPoint:
        return LinkPoint(self.point, self.slide.other(self.link))


RelativeMotion = Turning | Sliding


class Given(Struct, frozen=True):
    """A relative motion that a driver gives, so that it is known in full."""

    motion: RelativeMotion

    @property
    def point(self) -> str:
        return self.motion.point

    @property
    def link(self) -> str:
        return self.motion.link


class Equation(Struct, frozen=True):
    """v_C = v_B + v_CB: a known point's motion, plus relative motions whose unknown parts have one direction.

    The same equation serves velocities and accelerations.
    """

    motions: tuple[RelativeMotion | Given, ...]

    @property
    def first(self) -> RelativeMotion:
        first = self.motions[0]
        assert not isinstance(first, Given), "an equation starts with its unknown"
        return first

    @property
    def unknown(self) -> list[RelativeMotion]:
        return [motion for motion in self.motions if not isinstance(motion, Given)]

    @property
    def start(self) -> LinkPoint:
        return self.first.reference

    @property
    def end(self) -> LinkPoint:
        return LinkPoint(self.motions[-1].point, self.motions[-1].link)

    def then(self, motion: RelativeMotion | Given) -> Equation:
        return Equation((*self.motions, motion))


def about(point: str, origin: str, link: str) -> Equation:
    """The equation of a point that turns about another of the same link."""
    return Equation((Turning(point, origin, link),))


class UnitReaction(NamedTuple):
    """One of the two things that a pair can pass on: a force through its point, or a couple."""

    force: Point
    couple: float


class Pair(Struct, frozen=True):
    point: str
    links: tuple[str, str]
    letter: ClassVar[str]
    lets_turn: ClassVar[bool]  # if not, its two links keep their angle, and it passes a couple

    def other(self, link: str) -> str:
        return self.links[0] if link == self.links[1] else self.links[1]

    def sense(self, link: str) -> int:
        """+1 for the first link, whose motion and reaction the pair's are; −1 for the other."""
        return 1 if link == self.links[0] else -1

    def point_on(self, link: str) -> str:
        """The point by which the file names the pair on one of its links."""
        return self.point

    @abstractmethod
    def locus(self, links: Links, link: str, point: str) -> Circle | Rail:
        """Where the pair lets a point of `link` be, once its other link is in place."""

    @abstractmethod
    def equation(self, point: str, link: str) -> Equation:
        """What the pair says of the motion of a point of `link`, once that of its other link is known."""

    @abstractmethod
    def unit_reactions(self, axes: Mapping[str, Point]) -> tuple[UnitReaction, UnitReaction]:
        """What it can pass to its first link, when the links' axes have these directions."""

    @abstractmethod
    def reaction_key(self, link: str) -> Key:
        """The name of the force that `link` gets from it."""


class Hinge(Pair, frozen=True):
    letter = "R"
    lets_turn = True

    def locus(self, links: Links, link: str, point: str) -> Circle:
        return Circle(self.point)

    def equation(self, point: str, link: str) -> Equation:
        return about(point, self.point, link)

    def unit_reactions(self, axes: Mapping[str, Point]) -> tuple[UnitReaction, UnitReaction]:
        return UnitReaction(1 + 0j, 0.0), UnitReaction(1j, 0.0)

    def reaction_key(self, link: str) -> Key:
        return Key("R", self.point, link=link)


class Slide(Pair, frozen=True):
    """`point` of the slider runs on the guide's line through `through`, shifted left by `offset`."""

    through: str
    toward: str | None
    heading: complex  # from the guide's axis, where `toward` is not given
    offset: float
    letter = "P"
    lets_turn = False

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

    def point_on(self, link: str) -> str:
        return self.point if link == self.slider else self.through

    def rail(self, links: Links, link: str, place: complex) -> Rail:
        """The line of the pair's other link on which this place of `link` runs."""
        direction = self.direction(links)
        origin = links[self.guide].points[self.through] + 1j * direction * self.offset
        shoe = links[self.slider].points[self.point]
        if link == self.slider:
            return Rail(self, origin + direction * (place - shoe), direction)
        return Rail(self, shoe + (place - origin) / direction, 1)

    def locus(self, links: Links, link: str, point: str) -> Rail:
        return self.rail(links, link, links[link].points[point])

    def equation(self, point: str, link: str) -> Equation:
        return Equation((Sliding(point, self, link),))

    def unit_reactions(self, axes: Mapping[str, Point]) -> tuple[UnitReaction, UnitReaction]:
        return UnitReaction(1j * axes[self.slider], 0.0), UnitReaction(0j, 1.0)

    def reaction_key(self, link: str) -> Key:
        return Key("R", link=self.slider)
