"""Ways to open a group above class II, found from its structure alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from graphoan.errors import GraphoanError
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Hinge, Pair
from graphoan.mechanism.structure import Chain, Group


@dataclass(frozen=True)
class Lead:
    """A link with two pairs, at least one a hinge. It passes force along one line only.

    `near` joins it to the link that is known first, and `far` to the link that it leads.
    """

    link: str
    near: Pair
    far: Pair

    @property
    def led(self) -> str:
        return self.far.other(self.link)

    @property
    def support(self) -> str:
        return self.near.other(self.link)

    @property
    def anchor(self) -> str:
        """The hinge through which the line of action passes."""
        return self.far.point if isinstance(self.far, Hinge) else self.near.point


@dataclass(frozen=True)
class Freeing:
    """Take the `closing` lead away and guess how the `guessed` link moves: `rest` are smaller groups."""

    guessed: str
    pair: Pair
    rest: tuple[Group, ...]
    closing: Lead


@dataclass(frozen=True)
class Contour:
    """A class IV group of order 2: `base` hinged outside, `rocker` opposite, and two leads between."""

    base: str
    hinge: Pair
    rocker: str
    pair: Pair
    leads: tuple[Lead, Lead]


def _order(group: Group) -> list[str]:
    return [*sorted(group.supports, key=lambda link: (link != FRAME, link)), *group.links]


def _leads(chain: Chain, group: Group) -> list[Lead]:
    """Each lead of the group, once if it has an outer pair, and both ways round if not."""
    found = []
    for link in group.links:
        pairs = chain.pairs(link, _order(group))
        if len(pairs) == 2 and any(isinstance(pair, Hinge) for pair in pairs):
            both = (Lead(link, pairs[0], pairs[1]), Lead(link, pairs[1], pairs[0]))
            found += [lead for lead in both if lead.led in group.links]
    return found


@lru_cache(maxsize=512)
def freeings(chain: Chain, group: Group) -> tuple[Freeing, ...]:
    found = []
    known = _order(group)[: -len(group.links)]
    for closing in _leads(chain, group):
        for guessed in group.links:
            pair = group.outer_pair(guessed)
            if pair is None or guessed == closing.link:
                continue
            others = [link for link in group.links if link not in (guessed, closing.link)]
            try:
                found.append(Freeing(guessed, pair, chain.groups([*known, guessed], others), closing))
            except GraphoanError:
                continue
    return tuple(found)


def triad_leads(chain: Chain, group: Group) -> tuple[Lead, ...]:
    """The three leads of a class III group of order 3; empty for any other group."""
    leads = tuple(lead for lead in _leads(chain, group) if lead.support not in group.links)
    regular = len(group.links) == 4 and len(leads) == 3 and len({lead.led for lead in leads}) == 1
    return leads if regular else ()


def contours(chain: Chain, group: Group) -> list[Contour]:
    """The readings of a class IV group as a base link on leads; those with the rocker on the frame first."""
    if len(group.links) != 4 or group.rank != 4:
        return []
    found = []
    for hinge, pair in (group.outer, group.outer[::-1]):
        base, rocker = (next(link for link in each.links if link in group.links) for each in (hinge, pair))
        leads = [lead for lead in _leads(chain, group) if (lead.support, lead.led) == (rocker, base)]
        if isinstance(hinge, Hinge) and len(leads) == 2:
            found.append(Contour(base, hinge, rocker, pair, (leads[0], leads[1])))
    return sorted(found, key=lambda contour: FRAME not in contour.pair.links)


def conditional_driver(chain: Chain, groups: Sequence[Group]) -> tuple[str, tuple[Group, ...]] | None:
    """The link on the frame that would lower the mechanism's class most if it drove, with its groups."""
    best, rank = None, max((group.rank for group in groups), default=1)
    candidates = [link for group in groups if group.rank > 2 for link in group.links]
    for link in candidates:
        if not chain.pairs(link, [FRAME]):
            continue
        try:
            split = chain.groups([FRAME, link], [name for name in chain.names if name not in (FRAME, link)])
        except GraphoanError:
            continue
        if max(group.rank for group in split) < rank:
            best, rank = (link, split), max(group.rank for group in split)
    return best
