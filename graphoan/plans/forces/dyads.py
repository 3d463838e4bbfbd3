"""The force plans of the five dyads."""

from __future__ import annotations

from msgspec import Struct

from graphoan.language.messages import Message
from graphoan.mechanism.dyads import SlottedLever, Yoke
from graphoan.mechanism.groups import Dyad
from graphoan.plane import cross
from graphoan.plans.forces.actions import Force, Unknown
from graphoan.plans.forces.drivers import balance_within
from graphoan.plans.forces.equilibrium import Equilibrium, reaction_name
from graphoan.plans.forces.leads import inner_reaction, outer_reaction, split
from graphoan.plans.kinds import Kind


def balance_dyad(group: Equilibrium, dyad: Dyad) -> None:
    if slotted_lever := SlottedLever.of(dyad):
        _slotted_lever(group, slotted_lever)
    elif yoke := Yoke.of(dyad):
        _yoke(group, yoke)
    else:
        _inner_hinge(group, dyad)


def _inner_hinge(group: Equilibrium, dyad: Dyad) -> None:
    """RRR, RRP, PRP."""
    # Split each outer reaction along and across its link. Moments about the inner hinge give the parts across.
    # A slider's reaction is not split: it is square to the guide.
    first = split(group, dyad.leads[0])
    second = split(group, dyad.leads[1])

    # Lay off all that is known, link by link. The polygon closes with the two unknowns, whose lines are known.
    polygon = group.polygon(*first.lead.links, *reversed(second.lead.links))
    start_of_loads = polygon.lay(first.known_parts)
    between_links = polygon.lay(group.loads_on(first.lead.links))
    end_of_loads = polygon.lay(group.loads_on(reversed(second.lead.links)))
    polygon.lay(second.known_parts)
    first_found, second_found = polygon.close(first.unknown, second.unknown)

    # Each outer reaction is the sum of its parts, and one link's share of the polygon gives the inner reaction.
    outer_reaction(group, first, first_found, polygon, polygon.closing_corner, start_of_loads)
    outer_reaction(group, second, second_found, polygon, end_of_loads, polygon.closing_corner)
    inner_reaction(group, first, polygon, between_links, polygon.closing_corner)
    for lead in dyad.leads:
        balance_within(group, lead)


class _OnBlock(Struct, frozen=True):
    from_pin: Force
    from_lever: Force


def _slotted_lever(group: Equilibrium, dyad: SlottedLever) -> None:
    """RPR: the group's moments about the lever's pivot, then the block's equilibrium, then the group's polygon."""
    block, lever, pin, slot, pivot = dyad
    if any(isinstance(load, Force) for load in group.loads[block]):
        on_block = _loaded_block(group, dyad)
    else:
        on_block = _bare_block(group, dyad)
    couple = group.guide_couple(block, slot, pin.point)

    polygon = group.polygon(block, lever)
    polygon.lay([on_block.from_pin, *group.loads[block], *group.loads[lever]])
    from_pivot = polygon.close_with_one(reaction_name(lever, pivot), pivot.point)
    group.show(lever, from_pivot)

    group.react(block, pin, on_block.from_pin)
    group.react(lever, pivot, from_pivot)
    group.react(block, slot, on_block.from_lever, couple)


def _bare_block(group: Equilibrium, dyad: SlottedLever) -> _OnBlock:
    """The forces of its pin and of its guide are equal and opposite, so both are square to the guide."""
    block, lever, pin, slot, pivot = dyad
    position = group.position
    of_lever = group.guide_force(block, slot, pin.point)
    of_pin = Unknown(reaction_name(block, pin), of_lever.direction, pin.point)
    reason = Message("force.bare-block", name=block, force=of_pin.name, other=of_lever.name)
    group.board.begin(Kind.REMARK, f"block {block}", reason, block)

    def guide_meets_pivot() -> bool:
        return abs(cross(position.direction(pivot.point, pin.point).unit, position.turn[block])) < 1e-9

    radial = group.decisions.take(("radial guide", slot), guide_meets_pivot)
    from_pin = group.by_moments(pivot.point, [lever, block], of_pin, arm_is_length=radial)
    group.show(block, from_pin)
    equal = group.board.calculate(of_lever.name, from_pin.size, "N")
    return _OnBlock(from_pin, Force(equal, from_pin.direction.reversed, pin.point))


def _loaded_block(group: Equilibrium, dyad: SlottedLever) -> _OnBlock:
    """Moments give the pin's force across the lever; the block's polygon, its other part and the guide's force."""
    block, lever, pin, slot, pivot = dyad
    axis = group.position.direction(pivot.point, pin.point)
    unknown_along = Unknown(reaction_name(block, pin, "n"), axis, pin.point)
    unknown_across = Unknown(reaction_name(block, pin, "t"), axis.square, pin.point)
    across = group.by_moments(pivot.point, [lever, block], unknown_across, arm_is_length=True)

    polygon = group.polygon(block)
    start_of_loads = polygon.lay([across])
    polygon.lay(group.loads[block])
    along, from_lever = polygon.close(unknown_along, group.guide_force(block, slot, pin.point))
    group.show(block, along, across)
    from_pin = polygon.resultant(polygon.closing_corner, start_of_loads, reaction_name(block, pin), pin.point)
    return _OnBlock(from_pin, from_lever)


def _yoke(group: Equilibrium, dyad: Yoke) -> None:
    """RPP: the yoke's polygon gives the forces in both guides, and the block's the force on its pin."""
    block, yoke, pin, slot, guide = dyad
    polygon = group.polygon(yoke)
    polygon.lay(group.loads[yoke])
    of_guide = group.guide_force(yoke, guide, guide.point)
    from_guide, from_block = polygon.close(of_guide, group.guide_force(yoke, slot, pin.point))

    from_yoke = from_block.reversed(reaction_name(block, slot))
    polygon = group.polygon(block)
    polygon.lay([from_yoke, *group.loads[block]])
    from_pin = polygon.close_with_one(reaction_name(block, pin), pin.point)

    # A moment equation places each guide's force.
    group.react(block, slot, from_yoke, group.guide_couple(block, slot, pin.point))
    couple = group.guide_couple(yoke, guide, guide.point)
    group.show(block, from_pin)
    group.show(yoke, from_guide, couple)
    group.react(block, pin, from_pin)
    group.react(yoke, guide, from_guide, couple)
