"""A link with two pairs. Its own equilibrium leaves one unknown: a force along its line of action."""

from __future__ import annotations

from msgspec import Struct

from graphoan.board.found import Place
from graphoan.language.text import Symbol
from graphoan.mechanism.leads import Lead
from graphoan.mechanism.pairs import Pair
from graphoan.mechanism.quantities import Key
from graphoan.plans.forces.actions import Couple, Force, Unknown
from graphoan.plans.forces.equilibrium import Equilibrium, reaction_name
from graphoan.plans.forces.polygon import Polygon


class SplitLead(Struct, frozen=True):
    """A lead whose outer reaction is known, but for one part: along a bar, or square to a guide."""

    lead: Lead
    known_parts: list[Force]  # across a bar; none for a block on a guide
    unknown: Unknown
    couple: Couple | None  # in its sliding pair

    def couple_in(self, pair: Pair) -> Couple | None:
        return None if pair.lets_turn else self.couple


def split(group: Equilibrium, lead: Lead) -> SplitLead:
    """Find all of the outer reaction that the lead's own equilibrium gives."""
    if lead.is_bar:
        return _bar(group, lead)
    if lead.on_carried.lets_turn:
        return _block_on_guide(group, lead)
    return _block_on_pin(group, lead)


def _bar(group: Equilibrium, lead: Lead) -> SplitLead:
    """Moments about the inner hinge give the part across the bar."""
    outer_hinge = lead.on_support.point
    inner_hinge = lead.tip
    axis = group.position.direction(outer_hinge, inner_hinge)
    along = Unknown(reaction_name(lead.link, lead.on_support, "n"), axis, outer_hinge)
    across = Unknown(reaction_name(lead.link, lead.on_support, "t"), axis.square, outer_hinge)
    return SplitLead(lead, [group.by_moments(inner_hinge, lead.as_one, across, arm_is_length=True)], along, None)


def _block_on_guide(group: Equilibrium, lead: Lead) -> SplitLead:
    """The guide's force is square to it, and is not split. It is taken through the inner hinge, with a couple.

    Moments about that hinge give the couple. Once the polygon has given the force, the two together place it.
    """
    normal = group.guide_force(lead.link, lead.on_support, lead.tip)
    return SplitLead(lead, [], normal, group.guide_couple(lead.link, lead.on_support, lead.tip, *lead.as_one[1:]))


def _block_on_pin(group: Equilibrium, lead: Lead) -> SplitLead:
    """Only the pin can take the block's loads along its guide, so the block's polygon gives that part."""
    link = lead.link
    pin = lead.on_support.point
    normal = group.normal_to(lead.on_carried)
    along = Unknown(reaction_name(link, lead.on_support, "n"), normal, pin)
    across = []
    if any(isinstance(load, Force) for load in group.loads[link]):
        polygon = group.polygon(link)
        polygon.lay(group.loads[link])
        along_guide = Unknown(
            reaction_name(link, lead.on_support, "t"), group.position.axis(lead.on_carried.links[0]), pin
        )
        part, _ = polygon.close(along_guide, Unknown(Symbol("N", link), normal, pin))
        across.append(part)
    return SplitLead(lead, across, along, group.guide_couple(link, lead.on_carried, pin))


def outer_reaction(
    group: Equilibrium, split_lead: SplitLead, along: Force, polygon: Polygon, start: Place, end: Place
) -> None:
    """Sum the two parts of a lead's outer reaction, which run between two corners of the polygon."""
    lead = split_lead.lead
    pair = lead.on_support
    whole = along
    if pair.lets_turn:
        whole = polygon.resultant(start, end, reaction_name(lead.link, pair), pair.point)
    if lead.support not in group.links:
        group.show(lead.link, along, *split_lead.known_parts, split_lead.couple_in(pair))
        if lead.is_bar:
            group.parts[Key("Rn", pair.point, lead.tip, lead.link)] = along
            group.parts[Key("Rt", pair.point, lead.tip, lead.link)] = split_lead.known_parts[0]
    group.react(lead.link, pair, whole, split_lead.couple_in(pair))
    group.reactions[pair] = group.reactions[pair]._replace(parts=[along, *split_lead.known_parts])


def inner_reaction(group: Equilibrium, split_lead: SplitLead, polygon: Polygon, start: Place, end: Place) -> None:
    """It closes the lead's own part of the polygon, from one corner to another."""
    lead = split_lead.lead
    pair = lead.on_carried
    known = [group.reactions[lead.on_support].force, *group.loads_on(lead.links)]
    name = reaction_name(lead.last, pair)
    force = polygon.inner_reaction(lead.last, known, (start, end), name, lead.joint, group.line_of(pair))
    group.react(lead.last, pair, force, split_lead.couple_in(pair))


def last_reaction(group: Equilibrium, link: str, pair: Pair) -> None:
    """A link with one pair left: its reaction closes the link's polygon."""
    polygon = group.polygon(link)
    polygon.lay(group.loads[link])
    force = polygon.close_with_one(reaction_name(link, pair), pair.point, group.line_of(pair))
    couple = None
    if not pair.lets_turn:
        couple = group.guide_couple(link, pair, pair.point)
    if pair.other(link) not in group.links:
        group.show(link, force, couple)
    group.react(link, pair, force, couple)
