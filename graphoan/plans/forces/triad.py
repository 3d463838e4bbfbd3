"""The force plan of a class III group, by moments about Assur's singular point."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.board.marks import Dot, Segment
from graphoan.mechanism.leads import Lead
from graphoan.plans.forces.actions import acting
from graphoan.plans.forces.drivers import balance_within
from graphoan.plans.forces.equilibrium import Equilibrium
from graphoan.plans.forces.leads import inner_reaction, outer_reaction, split
from graphoan.plans.names import span
from graphoan.plans.position.singular_point import TwoLeads, mark_singular_point, third_lead


def balance_triad(group: Equilibrium, leads: Sequence[Lead], extended: TwoLeads) -> None:
    position = group.position
    singular_point = mark_singular_point(position, extended, group.decisions)
    first = split(group, extended[0])
    second = split(group, extended[1])
    third = split(group, third_lead(leads, extended))

    # Two leads' unknowns pass through the singular point, so moments about it give the third's.
    across = [*first.known_parts, *second.known_parts, *third.known_parts]
    couples = acting(each.couple_in(each.lead.on_support) for each in (first, second, third))
    third_along = group.by_moments(singular_point, group.links, third.unknown, *across, *couples)
    for lead in extended:
        group.board.ink(Segment(position.at[lead.joint], position.at[singular_point], "aid"))
    group.board.ink(Dot(position.at[singular_point], span(singular_point)))

    # The group's polygon gives the other two.
    polygon = group.polygon(*group.links)
    start_of_first = polygon.lay(first.known_parts)
    end_of_first = polygon.lay(group.loads_on(first.lead.links))
    start_of_third = polygon.lay([third_along, *third.known_parts])
    end_of_third = polygon.lay(group.loads_on(third.lead.links))
    start_of_second = polygon.lay(group.loads[third.lead.carried])
    end_of_second = polygon.lay(group.loads_on(second.lead.links))
    polygon.lay(second.known_parts)
    first_along, second_along = polygon.close(first.unknown, second.unknown)

    outer_reaction(group, first, first_along, polygon, polygon.closing_corner, start_of_first)
    outer_reaction(group, third, third_along, polygon, end_of_first, start_of_third)
    outer_reaction(group, second, second_along, polygon, end_of_second, polygon.closing_corner)
    inner_reaction(group, first, polygon, end_of_first, polygon.closing_corner)
    inner_reaction(group, third, polygon, end_of_third, end_of_first)
    inner_reaction(group, second, polygon, polygon.closing_corner, start_of_second)
    for lead in leads:
        balance_within(group, lead)
