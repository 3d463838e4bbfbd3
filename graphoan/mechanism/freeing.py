"""Ways to open a group above class II, found from its structure."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct

from graphoan.errors import GraphoanError
from graphoan.mechanism.dyads import firmness, signed_cut
from graphoan.mechanism.groups import Driven, Dyad, Group, Single, Stages
from graphoan.mechanism.leads import DrivenLead, Elbow, Lead, lengthened
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Pair
from graphoan.mechanism.scheme import Sketch
from graphoan.mechanism.structure import Chain
from graphoan.ties import greatest


class Freeing(Struct, frozen=True):
    """Take the `closing` lead away and guess how the `guessed` link moves on its `pair`: `rest` are smaller groups."""

    guessed: str
    pair: Pair
    rest: tuple[Group, ...]
    closing: Lead

    @property
    def needs_further_guess(self) -> bool:
        return any(group.needs_guess for group in self.rest)


class ClassFourGroup(Struct, frozen=True):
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
    found: list[Lead] = []
    for link in group.links:
        pairs = _pairs_in(chain, group, link)
        if len(pairs) == 2:
            both_ways = (Lead(link, pairs[0], pairs[1]), Lead(link, pairs[1], pairs[0]))
            found += [lead for lead in both_ways if lead.carried in group.links]
    found = [lead for lead in found if not group.is_driven(lead.on_support)]
    plain = [lead for lead in found if not group.is_driven(lead.on_carried)]
    driven = [_with_driver(chain, group, lead) for lead in found]
    return [*(lead for lead in plain if lead.on_support.lets_turn or lead.on_carried.lets_turn), *filter(None, driven)]


def _pairs_in(chain: Chain, group: Group, link: str) -> list[Pair]:
    return chain.pairs(link, [*_supports(group), *group.links])


def _with_driver(chain: Chain, group: Group, lead: Lead) -> DrivenLead | None:
    between = lead.on_carried
    if between.lets_turn and sum(owner in group.links for owner in chain.owners[between.point]) > 2:
        return None
    further = [pair for pair in _pairs_in(chain, group, lead.carried) if lead.link not in pair.links]
    longer = lengthened(lead, further, group.drivers)
    if longer is None or longer.carried not in group.links:
        return None
    return longer


@lru_cache(maxsize=512)
def freeings(chain: Chain, group: Group) -> tuple[Freeing, ...]:
    found = []
    for closing in _leads(chain, group):
        for guessed in group.links:
            pair = group.outer_pair(guessed)
            if pair is None or guessed in closing.links:
                continue
            others = [link for link in group.links if link not in (guessed, *closing.links)]
            try:
                rest = chain.groups([*_supports(group), guessed], others, group.drivers)
            except GraphoanError:
                continue
            if all(freeings(chain, part) for part in rest if part.needs_guess):
                found.append(Freeing(guessed, pair, rest, closing))
    return tuple(found)


def soundest_freeing(chain: Chain, group: Group, sketch: Sketch) -> Freeing:
    return greatest(freeings(chain, group), lambda freeing: _soundness(freeing, sketch))


def _soundness(freeing: Freeing, sketch: Sketch) -> float:
    """The worst cut among the dyads; better by a fifth if the lead's arc stays put."""
    worst = min((cut(group, sketch) for group in freeing.rest), default=1.0)
    moving = {freeing.guessed}.union(*(group.links for group in freeing.rest))
    if freeing.closing.support in moving:
        return worst
    return 1.2 * worst


def cut(group: Group, sketch: Sketch) -> float:
    """How well it is fixed in a sketch."""
    if isinstance(group, Single):
        return 1.0
    if isinstance(group, Dyad):
        return abs(signed_cut(group, sketch))
    return firmness(group, sketch) / 10  # a further guess is a last resort


def triad_leads(chain: Chain, group: Group) -> tuple[Lead, ...]:
    """The three leads of a class III group of order 3; empty for any other group."""
    outer = [lead for lead in _leads(chain, group) if lead.support not in group.links]
    leads = tuple(lead for lead in outer if not isinstance(lead, Elbow))
    in_leads = sum(len(lead.links) for lead in leads)
    whole = len(group.links) == in_leads + 1 == len(group.drivers) + 4
    if whole and len(leads) == 3 and len({lead.carried for lead in leads}) == 1:
        return leads
    return ()


def as_class_four(chain: Chain, group: Group) -> ClassFourGroup | None:
    """The group as a base link on leads, if it is of that build; by choice with the rocker on the frame."""
    if len(group.links) != 4 or group.rank != 4 or group.drivers:
        return None
    found = []
    for hinge, pair in (group.outer, group.outer[::-1]):
        base = next(link for link in hinge.links if link in group.links)
        rocker = next(link for link in pair.links if link in group.links)
        leads = [lead for lead in _leads(chain, group) if lead.support == rocker and lead.carried == base]
        if hinge.lets_turn and len(leads) == 2:
            found.append(ClassFourGroup(base, hinge, rocker, pair, (leads[0], leads[1])))
    return min(found, key=lambda each: FRAME not in each.rocker_pair.links, default=None)


def conditional_driver(chain: Chain, stages: Sequence[Group]) -> tuple[str, Stages] | None:
    """The link on the frame that would lower the mechanism's class most if it drove, with the stages then."""
    if chain.mobility != 1:
        return None
    best = None
    rank = max(stage.rank for stage in stages)
    candidates = [link for group in stages if group.rank > 2 for link in group.links if chain.pairs(link, [FRAME])]
    for link in candidates:
        try:
            split = chain.groups([FRAME, link], [name for name in chain.names if name not in (FRAME, link)])
        except GraphoanError:
            continue
        lowered = max(group.rank for group in split)
        if lowered < rank:
            best = (link, (Driven((link,), tuple(chain.pairs(link, [FRAME])), (), ()), *split))
            rank = lowered
    return best
