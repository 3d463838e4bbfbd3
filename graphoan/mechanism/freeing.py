"""Ways to open a group above class II, found from its structure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from graphoan.errors import GraphoanError
from graphoan.mechanism.dyads import firmness, signed_cut
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Equation, Pair, Turning
from graphoan.mechanism.scheme import Sketch
from graphoan.mechanism.structure import Chain, Dyad, Group
from graphoan.ties import greatest


@dataclass(frozen=True)
class Lead:
    """A link with two pairs, at least one a hinge. It passes force along one line only.

    One pair is on its support, the link that is known first, and the other on the link that it carries.
    """

    link: str
    on_support: Pair
    on_carried: Pair

    @property
    def carried(self) -> str:
        return self.on_carried.other(self.link)

    @property
    def support(self) -> str:
        return self.on_support.other(self.link)

    @property
    def is_bar(self) -> bool:
        return self.on_support.lets_turn and self.on_carried.lets_turn

    @property
    def joint(self) -> str:
        """The hinge through which the line of action passes."""
        if self.on_carried.lets_turn:
            return self.on_carried.point
        return self.on_support.point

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


@dataclass(frozen=True)
class Freeing:
    """Take the `closing` lead away and guess how the `guessed` link moves on its `pair`: `rest` are smaller groups."""

    guessed: str
    pair: Pair
    rest: tuple[Group, ...]
    closing: Lead

    @property
    def needs_further_guess(self) -> bool:
        return any(group.rank > 2 for group in self.rest)


@dataclass(frozen=True)
class ClassFourGroup:
    """A class IV group of order 2: `base` on an outer hinge, `rocker` opposite, and two leads between."""

    base: str
    base_hinge: Pair
    rocker: str
    rocker_pair: Pair
    leads: tuple[Lead, Lead]

    @property
    def pin(self) -> str:
        return self.base_hinge.point


def _supports(group: Group) -> list[str]:
    return sorted(group.supports, key=lambda link: (link != FRAME, link))


def _leads(chain: Chain, group: Group) -> list[Lead]:
    """Each lead of the group, once if it has an outer pair, and both ways round if not."""
    found = []
    for link in group.links:
        pairs = chain.pairs(link, [*_supports(group), *group.links])
        if len(pairs) == 2 and any(pair.lets_turn for pair in pairs):
            both_ways = (Lead(link, pairs[0], pairs[1]), Lead(link, pairs[1], pairs[0]))
            found += [lead for lead in both_ways if lead.carried in group.links]
    return found


@lru_cache(maxsize=512)
def freeings(chain: Chain, group: Group) -> tuple[Freeing, ...]:
    found = []
    for closing in _leads(chain, group):
        for guessed in group.links:
            pair = group.outer_pair(guessed)
            if pair is None or guessed == closing.link:
                continue
            others = [link for link in group.links if link not in (guessed, closing.link)]
            try:
                found.append(Freeing(guessed, pair, chain.groups([*_supports(group), guessed], others), closing))
            except GraphoanError:
                continue
    return tuple(found)


def soundest_freeing(chain: Chain, group: Group, sketch: Sketch) -> Freeing:
    return greatest(freeings(chain, group), lambda freeing: _soundness(freeing, sketch))


def _soundness(freeing: Freeing, sketch: Sketch) -> float:
    """The worst cut among the dyads; better by a fifth if the lead's arc stays put."""
    worst = min(_cut(group, sketch) for group in freeing.rest)
    moving = {freeing.guessed}.union(*(group.links for group in freeing.rest))
    if freeing.closing.support in moving:
        return worst
    return 1.2 * worst


def _cut(group: Group, sketch: Sketch) -> float:
    if isinstance(group, Dyad):
        return abs(signed_cut(group, sketch))
    return firmness(group, sketch) / 10  # a further guess is a last resort


def triad_leads(chain: Chain, group: Group) -> tuple[Lead, ...]:
    """The three leads of a class III group of order 3; empty for any other group."""
    leads = tuple(lead for lead in _leads(chain, group) if lead.support not in group.links)
    if len(group.links) == 4 and len(leads) == 3 and len({lead.carried for lead in leads}) == 1:
        return leads
    return ()


def as_class_four(chain: Chain, group: Group) -> ClassFourGroup | None:
    """The group as a base link on leads, if it is of that build; by choice with the rocker on the frame."""
    if len(group.links) != 4 or group.rank != 4:
        return None
    found = []
    for hinge, pair in (group.outer, group.outer[::-1]):
        base = next(link for link in hinge.links if link in group.links)
        rocker = next(link for link in pair.links if link in group.links)
        leads = [lead for lead in _leads(chain, group) if lead.support == rocker and lead.carried == base]
        if hinge.lets_turn and len(leads) == 2:
            found.append(ClassFourGroup(base, hinge, rocker, pair, (leads[0], leads[1])))
    return min(found, key=lambda each: FRAME not in each.rocker_pair.links, default=None)


def conditional_driver(chain: Chain, groups: Sequence[Group]) -> tuple[str, tuple[Group, ...]] | None:
    """The link on the frame that would lower the mechanism's class most if it drove, with its groups."""
    best = None
    rank = max((group.rank for group in groups), default=1)
    candidates = [link for group in groups if group.rank > 2 for link in group.links if chain.pairs(link, [FRAME])]
    for link in candidates:
        try:
            split = chain.groups([FRAME, link], [name for name in chain.names if name not in (FRAME, link)])
        except GraphoanError:
            continue
        lowered = max(group.rank for group in split)
        if lowered < rank:
            best = (link, split)
            rank = lowered
    return best
