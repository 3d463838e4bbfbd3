"""The forces on a single link, driven or passive."""

from __future__ import annotations

from msgspec.structs import replace

from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.mechanism.groups import Driven, Passive, Single
from graphoan.mechanism.leads import Lead
from graphoan.plans.forces.actions import Couple, Force
from graphoan.plans.forces.drivers import balance_driven
from graphoan.plans.forces.equilibrium import Equilibrium, reaction_name
from graphoan.plans.forces.leads import last_reaction, split
from graphoan.plans.kinds import Kind
from graphoan.plans.names import reaction_symbol


def balance_single(group: Equilibrium, stage: Single) -> None:
    match stage:
        case Driven():
            balance_driven(group, stage.link, stage.pair, stage.driver)
        case Passive(lead=None):
            _wedge(group, stage)
        case Passive(lead=lead) if lead:
            _passive_lead(group, lead)


def _passive_lead(group: Equilibrium, lead: Lead) -> None:
    """Statics cannot find the force along it, and that force does no work. So it is taken as zero."""
    link = lead.link
    split_lead = split(group, lead)
    name, direction, point = split_lead.unknown
    group.board.begin(Kind.PASSIVE_LINK, link, Message("force.passive", name=link, force=name), link)
    outer = Force(Quantity(name, 0.0, "N"), direction, point)
    if split_lead.known_parts:
        (outer,) = split_lead.known_parts
    outer = replace(outer, size=outer.size.named(reaction_name(link, lead.on_support)))
    group.show(link, outer, split_lead.couple)
    group.react(link, lead.on_support, outer, split_lead.couple)
    group.take_on(link, lead.on_support)
    last_reaction(group, link, lead.on_carried)


def _wedge(group: Equilibrium, stage: Passive) -> None:
    """Its polygon gives both guides' forces. How they share its moment is not known, so one is given all of it."""
    link = stage.link
    first, second = stage.outer[-2:]
    point = group.position.links[link].first_point
    polygon = group.polygon(link)
    polygon.lay(group.loads[link])
    forces = polygon.close(group.guide_force(link, first, point), group.guide_force(link, second, point))
    couple = group.guide_couple(link, first, point)
    no_couple = Couple.signed(Quantity(reaction_symbol(second.other(link), link, base="M"), 0.0, "N·m"))
    group.show(link, *forces, couple)
    group.react(link, first, forces[0], couple)
    group.react(link, second, forces[1], no_couple)
