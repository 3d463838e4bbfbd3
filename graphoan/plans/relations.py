"""Vector equations as data. The same ones serve the velocity plan and the acceleration plan."""

from __future__ import annotations

from typing import NamedTuple

from graphoan.mechanism.freeing import Lead
from graphoan.mechanism.pairs import Pair, Slide


class Spot(NamedTuple):
    """A point as it belongs to a link: one of its own, or the one that lies under another link's."""

    point: str
    link: str


class Turning(NamedTuple):
    """The motion of `point` about `origin`, both of `link`. Its unknown part is square to the line between."""

    point: str
    origin: str
    link: str


class Sliding(NamedTuple):
    """The motion of `link` on the other link of a sliding pair. Its unknown part runs along the guide."""

    point: str
    slide: Slide
    link: str


Leg = Turning | Sliding


class Relation(NamedTuple):
    """A known image plus relative motions whose unknown parts all have one direction."""

    start: Spot
    legs: tuple[Leg, ...]

    @property
    def end(self) -> Spot:
        return Spot(self.legs[-1].point, self.legs[-1].link)

    def then(self, leg: Leg) -> Relation:
        return Relation(self.start, (*self.legs, leg))


def about(point: str, origin: str, link: str) -> Relation:
    """v_C = v_B + v_CB."""
    return Relation(Spot(origin, link), (Turning(point, origin, link),))


def held(point: str, link: str, pair: Pair) -> Relation:
    """What a pair with a known link says about a point of `link`."""
    if isinstance(pair, Slide):
        return Relation(Spot(point, pair.other(link)), (Sliding(point, pair, link),))
    return about(point, pair.point, link)


def led(lead: Lead) -> Relation:
    """What a lead says about the led link's point at its anchor."""
    if isinstance(lead.far, Slide):
        return held(lead.anchor, lead.led, lead.far)
    return held(lead.anchor, lead.link, lead.near)
