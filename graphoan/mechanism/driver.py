"""Drivers: the links whose motion is given. Each takes one freedom from the chain."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Collection, Iterator
from typing import ClassVar

from msgspec import Struct

from graphoan.language.messages import Amount, Message, has_entry
from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME, Links
from graphoan.mechanism.pairs import Hinge, Pair, Slide
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, Real, heading, unit


class Gearing(Struct, frozen=True):
    """How a further driver follows the first."""

    start: float  # the first one's coordinate in the file's position
    of_coordinates: float
    of_speeds: float


class Driver(Struct, frozen=True, kw_only=True):
    """The first driver's coordinate fixes the whole mechanism's position."""

    link: str
    coordinate: float  # of the position that the file gives: degrees, or metres
    speed: float  # the coordinate's rates, in SI
    acceleration: float
    arm: float  # a length by which to compare turning with sliding; a crank's radius
    pin: str = ""  # a point whose whole motion is given, if there is one
    static: bool = False  # no speed is given, so the plans are for a unit one, and there is no inertia
    gearing: Gearing | None = None
    heading: int = 0  # the sense of a run that starts from rest

    key: ClassVar[str]  # the coordinate's name in files and options
    letter: ClassVar[str]
    unit: ClassVar[str]
    in_si: ClassVar[float]  # one of the coordinate's own unit
    period: ClassVar[float]  # the change of the coordinate that brings the link back to where it was
    wordings: ClassVar[tuple[str, ...]]
    balancing_kind: ClassVar[str]
    by_lever: ClassVar[Key]  # the balancing load, as Zhukovsky's lever gives it

    @property
    def sense(self) -> int:
        """+1 if the coordinate grows, or starts to grow."""
        return -1 if (self.heading or self.speed or self.acceleration) < 0 else 1

    @property
    def symbol(self) -> Symbol:
        return Symbol(self.letter, self.link)

    @property
    def balancing_load(self) -> Key:
        if self.gearing:
            return Key(self.balancing_kind, link=self.link)
        return Key(self.balancing_kind)

    def own(self, coordinate: Real) -> Real:
        """Its coordinate when the first driver has this one."""
        if self.gearing is None:
            return coordinate
        return self.coordinate + self.gearing.of_coordinates * (coordinate - self.gearing.start)

    def amount(self, coordinate: float) -> Amount:
        """A coordinate as the file would give it, as an argument for a message."""
        return Amount(coordinate / self.written_as, self.written_unit)

    def rounded(self, coordinate: float) -> float:
        """As tables and captions give it: to a tenth of a degree, or the like."""
        return round(round(coordinate / self.degree, 1) * self.degree, 9)

    def message(self, key: str, /, **arguments: object) -> Message:
        """A catalogue's entry is written for a crank. It may have others beside it, under `wordings`."""
        wordings = [*self.wordings, ""]
        if self.static:
            wordings.insert(0, "-static")
        key = next(key + ending for ending in wordings if has_entry(key + ending))
        return Message(key, coordinate=self.symbol, **arguments)

    @property
    @abstractmethod
    def written_unit(self) -> str:
        """That in which the coordinate is written."""

    @property
    @abstractmethod
    def written_as(self) -> float:
        """The coordinate that is written as 1."""

    @property
    @abstractmethod
    def degree(self) -> float:
        """A round change of the coordinate that moves the links about as much as a degree of a crank does."""

    @property
    @abstractmethod
    def tempo(self) -> float:
        """The size of the speed, as an angular one."""

    @property
    @abstractmethod
    def given(self) -> tuple[Key, Key, Key]:
        """The names of the coordinate and its two rates."""

    @abstractmethod
    def pin_rate(self, plan: str) -> float:
        """The size of the given velocity or acceleration."""

    @abstractmethod
    def acts_among(self, links: Collection[str], pairs: Collection[Pair], known: Collection[str]) -> bool:
        """Whether it takes a freedom from some links, which have these pairs with each other and the known ones."""

    @abstractmethod
    def governs(self, pair: Pair, link: str) -> bool:
        """Whether it gives the whole motion of a link on one of its pairs."""


class Turner(Driver, frozen=True, kw_only=True):
    """A link whose angle is given. Sliding pairs pass that on to the rest of its `family`."""

    family: tuple[str, ...]
    slides: tuple[Slide, ...]  # those within the family
    rpm: float | None = None  # if the file gives the speed so

    key = "angle"
    letter = "φ"
    unit = "deg"
    in_si = math.pi / 180
    period = 360.0
    wordings: ClassVar[tuple[str, ...]] = ("-driver",)
    balancing_kind = "Mb"
    by_lever = Key("Mz")

    @property
    def written_unit(self) -> str:
        return "deg"

    @property
    def written_as(self) -> float:
        return 1.0

    @property
    def degree(self) -> float:
        return 1.0

    @property
    def tempo(self) -> float:
        return abs(self.speed)

    @property
    def given(self) -> tuple[Key, Key, Key]:
        return Key("phi", link=self.link), Key("omega", link=self.link), Key("epsilon", link=self.link)

    def pin_rate(self, plan: str) -> float:
        if plan == "velocity":
            return self.arm * abs(self.speed)
        return self.arm * abs(complex(self.speed**2, self.acceleration))

    def acts_among(self, links: Collection[str], pairs: Collection[Pair], known: Collection[str]) -> bool:
        return any(link in links for link in self.family) and not any(link in known for link in self.family)

    def governs(self, pair: Pair, link: str) -> bool:
        return pair.lets_turn and link in self.family

    def axis_of(self, links: Links, link: str) -> complex:
        """That of a link of the family, when the driver's angle is zero."""
        axis = self._pointing(links).conjugate()
        for slide, further in self.way_to(link):
            axis *= slide.turn(links, further)
        return axis

    def turn(self, links: Links, link: str, angle: Real) -> Point:
        return heading(angle) * self.axis_of(links, link)

    def way_to(self, link: str) -> list[tuple[Slide, str]]:
        """The sliding pairs from the driver to a link of its family, each with the link that it leads to."""
        return next(way for end, way in self._ways(self.link, []) if end == link)

    def _ways(self, link: str, way: list[tuple[Slide, str]]) -> Iterator[tuple[str, list[tuple[Slide, str]]]]:
        yield link, way
        for slide in self.slides:
            if link in slide.links and all(slide != taken for taken, _ in way):
                yield from self._ways(slide.other(link), [*way, (slide, slide.other(link))])

    def _pointing(self, links: Links) -> complex:
        """The direction in the link whose angle is given."""
        return 1 + 0j


class Crank(Turner, frozen=True, kw_only=True):
    """A link that turns about a pivot on the frame. Its coordinate is the angle of pivot → pointer."""

    pivot: str
    pointer: str

    wordings = ()

    @property
    def pair(self) -> Hinge:
        return Hinge(self.pivot, (self.link, FRAME))

    def _pointing(self, links: Links) -> complex:
        points = links[self.link].points
        return unit(points[self.pointer] - points[self.pivot])


class Pusher(Driver, frozen=True, kw_only=True):
    """A link whose travel along its guide is given: a slider on the frame, a piston in its barrel, a block."""

    slide: Slide
    length_unit: str  # the file's
    metres: float  # in one of it

    key = "travel"
    letter = "s"
    unit = "m"
    in_si = 1.0
    period = math.inf
    wordings = ("-pushed", "-driver")
    balancing_kind = "Fb"
    by_lever = Key("Fz")

    @property
    def written_unit(self) -> str:
        return self.length_unit

    @property
    def written_as(self) -> float:
        return self.metres

    @property
    def degree(self) -> float:
        rough = math.radians(self.arm) / self.metres
        power = 10.0 ** math.floor(math.log10(rough))
        return self.metres * power * max(factor for factor in (1, 2, 5) if factor * power <= rough * (1 + 1e-9))

    @property
    def tempo(self) -> float:
        return abs(self.speed) / self.arm

    @property
    def given(self) -> tuple[Key, Key, Key]:
        return Key("s", link=self.link), Key("vr", link=self.link), Key("ar", link=self.link)

    def pin_rate(self, plan: str) -> float:
        if plan == "velocity":
            return abs(self.speed)
        return abs(self.acceleration)

    def acts_among(self, links: Collection[str], pairs: Collection[Pair], known: Collection[str]) -> bool:
        return self.slide in pairs

    def governs(self, pair: Pair, link: str) -> bool:
        return pair == self.slide
