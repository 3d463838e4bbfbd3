"""The forces in any higher group: guess the force along one lead twice, and interpolate.

Each guess leaves the last link out of balance; the true one does not.
"""

from __future__ import annotations

from graphoan.board.found import ORIGIN, sources_of
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import Freeing, soundest_freeing
from graphoan.mechanism.groups import Dyad, Group, Single
from graphoan.mechanism.pairs import Pair
from graphoan.plane import dot
from graphoan.plans.forces.actions import Force, Unknown
from graphoan.plans.forces.drivers import balance_within
from graphoan.plans.forces.dyads import balance_dyad
from graphoan.plans.forces.equilibrium import Equilibrium, reaction_name
from graphoan.plans.forces.leads import SplitLead, last_reaction, outer_reaction, split
from graphoan.plans.forces.singles import balance_single
from graphoan.plans.kinds import Kind

_GUESS = 80.0  # mm on the polygon, one way and the other


def balance_by_false_positions(group: Equilibrium, whole: Group) -> None:
    position = group.position
    freeing = group.decisions.take(
        ("freeing for forces", whole), lambda: soundest_freeing(position.mechanism.chain, whole, position.sketch())
    )
    lead = split(group, freeing.closing)
    first = Quantity(Symbol("X", sup="*"), -_GUESS * group.scale.value, "N")
    second = Quantity(Symbol("X", sup="**"), _GUESS * group.scale.value, "N")
    first_miss = _try(group, freeing, lead, first, "*")
    second_miss = _try(group, freeing, lead, second, "**")

    reason = Message("force.interpolate", force=lead.unknown.name, name=freeing.guessed)
    group.board.begin(Kind.TRUE_FORCE, lead.unknown.name, reason, lead.lead.link)
    true = group.board.calculate(Symbol("X"), first + (second - first) * first_miss / (first_miss - second_miss), "N")
    _balance_rest(group, freeing, lead, true)
    last_reaction(group, freeing.guessed, freeing.pair)


def _try(group: Equilibrium, freeing: Freeing, lead: SplitLead, guess: Quantity, stars: str) -> Quantity:
    """On spare paper. Gives what the last link is out of balance by."""
    false = group.fork()
    _balance_rest(false, freeing, lead, guess)
    miss = _out_of_balance(false, freeing.guessed, freeing.pair).named(Symbol("Δ", sup=stars))
    name = lead.unknown.name
    reason = Message("force.guess", force=name, guess=guess.shown(), name=freeing.guessed, miss=miss.shown())
    group.board.begin(Kind.GUESSED_FORCE, f"{name}{stars}", reason, lead.lead.link)
    return miss


def _balance_rest(group: Equilibrium, freeing: Freeing, split_lead: SplitLead, value: Quantity) -> None:
    """With the force along it taken as known, the lead is a load on the rest of the group."""
    lead = split_lead.lead
    name, direction, point = split_lead.unknown
    along = Force.signed(value.named(name), direction, point)
    polygon = group.polygon(*lead.links)
    start_of_loads = polygon.lay([along, *split_lead.known_parts])
    polygon.lay(group.loads_on(lead.links))
    inner = polygon.close_with_one(
        reaction_name(lead.last, lead.on_carried), lead.joint, group.line_of(lead.on_carried)
    )
    outer_reaction(group, split_lead, along, polygon, ORIGIN, start_of_loads)
    group.react(lead.last, lead.on_carried, inner, split_lead.couple_in(lead.on_carried))
    balance_within(group, lead)
    for part in reversed(freeing.rest):
        if isinstance(part, Dyad):
            balance_dyad(group, part)
        elif isinstance(part, Single):
            balance_single(group, part)
        else:
            balance_by_false_positions(group, part)


def _out_of_balance(group: Equilibrium, link: str, pair: Pair) -> Quantity:
    """What the link's outer pair cannot take: a moment about a hinge, or a force along a guide."""
    if pair.lets_turn:
        moment = group.moment_about(pair.point, [link], Symbol("Δ"))
        return Quantity(None, moment.value, "N·m", moment.size.sources)
    guide = group.position.axis(pair.links[0])
    polygon = group.polygon(link)
    polygon.lay(group.loads[link])
    lacking, _ = polygon.close(Unknown(Symbol("Δ"), guide, pair.point), group.guide_force(link, pair, pair.point))
    return Quantity(None, -dot(guide.unit, lacking.vector), "N", sources_of(lacking.size, lacking.direction))
