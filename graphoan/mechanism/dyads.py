"""The dyads with an inner slide, under the names of their parts; and how well any group is cut in a sketch."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from graphoan.mechanism.driver import Driver, Pusher, Turner
from graphoan.mechanism.groups import Dyad, Group
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Hinge, Pair, Slide, UnitReaction
from graphoan.mechanism.scheme import Sketch
from graphoan.plane import Point, cross, dot, unit


class SlottedLever(NamedTuple):
    """RPR: a block on a pin slides along a lever on a pivot."""

    block: str
    lever: str
    pin: Hinge
    slot: Slide
    pivot: Hinge

    @classmethod
    def of(cls, dyad: Dyad) -> SlottedLever | None:
        match (dyad.outer[0], dyad.middle, dyad.outer[1]):
            case (Hinge() as pin, Slide() as slot, Hinge() as pivot):
                return cls(*dyad.ends, pin, slot, pivot)
        return None

    def offset(self, links: Links) -> float:
        """How far to the left of the lever's pivot the block's pin runs, in metres."""
        rail = self.slot.locus(links, self.block, self.pin.point)
        return cross(rail.direction, rail.origin - links[self.lever].points[self.pivot.point])


class Yoke(NamedTuple):
    """RPP: a block on a pin slides in the slot of a yoke, which slides on a guide."""

    block: str
    yoke: str
    pin: Hinge
    slot: Slide
    guide: Slide

    @classmethod
    def of(cls, dyad: Dyad) -> Yoke | None:
        match (dyad.outer[0], dyad.middle, dyad.outer[1]):
            case (Hinge() as pin, Slide() as slot, Slide() as guide):
                return cls(*dyad.ends, pin, slot, guide)
        return None


def slides_of(group: Group) -> list[Slide]:
    return [pair for pair in (*group.outer, *group.inner) if isinstance(pair, Slide)]


def signed_cut(dyad: Dyad, sketch: Sketch) -> float:
    """The sine at which the dyad's two loci cut in a sketch, signed as its side."""
    first, second = (sketch.points[pair.point] for pair in dyad.outer)
    first_tip, second_tip = (sketch.points[lead.tip] for lead in dyad.leads)
    # The axis of a sliding pair's first link is along its guide.
    guides = [sketch.turns[pair.links[0]] for pair in (*dyad.outer, dyad.middle) if not pair.lets_turn]
    match dyad.kind:
        case "RRR":
            return cross(unit(first - first_tip), unit(second - second_tip))
        case "RRP":
            return dot(guides[0], unit(first_tip - first))
        case "RPR":
            return dot(guides[0], unit(first - second))
    return cross(guides[0], guides[1])


class UnitBalancing(NamedTuple):
    """A driver's balancing load of 1 on a link: a couple, or a force along a pair, whose other link takes it back."""

    link: str
    pair: Pair | None
    load: UnitReaction


def unit_balancing(group: Group, driver: Driver, axes: Mapping[str, Point]) -> UnitBalancing:
    """A couple is put on the first link of the group that turns with the driver."""
    if isinstance(driver, Pusher):
        return UnitBalancing(driver.link, driver.slide, UnitReaction(axes[driver.link], 0.0))
    assert isinstance(driver, Turner)
    return UnitBalancing(next(link for link in driver.family if link in group.links), None, UnitReaction(0j, 1.0))


def firmness(group: Group, sketch: Sketch) -> float:
    """How far a higher group in a sketch is from a singular position: 0 there, about 0.3 at best."""
    places = {pair: sketch.points[pair.point] for pair in (*group.outer, *group.inner)}
    middle = sum(places.values()) / len(places)
    size = max(abs(place - middle) for place in places.values()) or 1.0
    rows = []
    for pair, place in places.items():
        senses = [pair.sense(link) * (link in pair.links) for link in group.links]
        for force, couple in pair.unit_reactions(sketch.turns):
            moment = cross((place - middle) / size, force) + couple
            rows.append(np.outer(senses, [force.real, force.imag, moment]).ravel())
    for driver in group.drivers:
        link, slide, (force, moment) = unit_balancing(group, driver, sketch.turns)
        senses = [int(each == link) for each in group.links]
        if slide:
            senses = [slide.sense(each) * (each in slide.links) for each in group.links]
            moment = cross((places[slide] - middle) / size, force)
        rows.append(np.outer(senses, [force.real, force.imag, moment]).ravel())
    return float(np.linalg.svd(np.array(rows), compute_uv=False)[-1])
