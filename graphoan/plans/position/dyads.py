"""The five dyads on the position plan, by compass intersections."""

from __future__ import annotations

from graphoan.board.board import plain
from graphoan.board.crossings import overlap
from graphoan.board.marks import Arc
from graphoan.language.messages import Amount, Message
from graphoan.mechanism.dyads import SlottedLever, Yoke
from graphoan.mechanism.groups import Dyad, Group
from graphoan.plane import Real, bearing, sign
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol, span
from graphoan.plans.position.leads import locus_of, settle_lead
from graphoan.plans.position.links import settle, settle_between, settle_on
from graphoan.plans.position.plan import ON_THE_LINE, PositionPlan

COINCIDENT = 1.0  # mm within which two drawn points no longer fix a line
TOUCHING = 0  # in place of a side, at an end of the working range, where the two crossings are one


def draw_dyad(plan: PositionPlan, dyad: Dyad, side: int) -> None:
    """`side` says which of its two assemblies."""
    if slotted_lever := SlottedLever.of(dyad):
        _slotted_lever(plan, slotted_lever, side)
    elif yoke := Yoke.of(dyad):
        _yoke(plan, yoke)
    else:
        _inner_hinge(plan, dyad, side)


def _inner_hinge(plan: PositionPlan, dyad: Dyad, side: int) -> None:
    """RRR, RRP, PRP: each lead holds the inner hinge on an arc or a guide, and the two cross."""
    hinge = dyad.middle.point
    first, second = (locus_of(plan, lead) for lead in dyad.leads)
    _begin_crossing(plan, hinge, dyad.ends[0])
    crossing = plan.board.intersect(first, second, side)
    plan.missed_by(crossing.miss)
    plan.put(hinge, crossing.place)
    for lead in dyad.leads:
        settle_lead(plan, lead)


def _begin_crossing(plan: PositionPlan, point: str, link: str) -> None:
    plan.board.begin(Kind.INTERSECTION, point, Message("position.cross", point=point_symbol(point)), link)


def _slotted_lever(plan: PositionPlan, dyad: SlottedLever, side: int) -> None:
    """RPR: the guide runs through the block's pin and the lever's pivot, or touches a circle about it."""
    board = plan.board
    pin = dyad.pin.point
    pivot = dyad.pivot.point
    offset = dyad.offset(plan.links)
    if abs(offset) < ON_THE_LINE:
        reason = Message("position.lever", span=span(pivot, pin), name=dyad.lever)
        board.begin(Kind.GUIDE, f"{pin} on {dyad.lever}", reason, dyad.lever)
        guide = board.join(plan.place(pivot), plan.place(pin)).way.times(side)
    else:
        circle = _offset_circle(plan, dyad)
        reason = Message("position.tangent", point=point_symbol(pin), name=dyad.lever)
        board.begin(Kind.GUIDE, f"{pin} on {dyad.lever}", reason, dyad.lever)
        guide, miss = board.tangent(plan.place(pin), circle, side, sign(offset))
        plan.missed_by(miss)
    settle(plan, dyad.lever, guide.times(dyad.slot.turn(plan.links, dyad.lever)))
    settle_on(plan, dyad.block, dyad.slot, pin)


def _offset_circle(plan: PositionPlan, dyad: SlottedLever) -> Arc:
    pivot = dyad.pivot.point
    radius = abs(dyad.offset(plan.links)) / plan.scale.value
    reason = Message("position.offset-circle", centre=point_symbol(pivot), radius=Amount(radius, "mm"))
    plan.board.begin(Kind.ARC, f"offset about {pivot}", reason, dyad.lever)
    return plan.board.arc(plan.place(pivot), plain(radius))


def _yoke(plan: PositionPlan, dyad: Yoke) -> None:
    """RPP: both links keep their angle to the outer guide, and a point of the yoke lies on two lines."""
    links = plan.links
    yoke_axis = plan.axis(dyad.guide.other(dyad.yoke)).times(dyad.guide.turn(links, dyad.yoke))
    settle(plan, dyad.block, yoke_axis.times(dyad.slot.turn(links, dyad.block)))
    point = dyad.slot.point_on(dyad.yoke)
    along_guide = plan.guide(point, dyad.yoke, dyad.guide.locus(links, dyad.yoke, point))
    along_slot = plan.guide(point, dyad.yoke, dyad.slot.locus(links, dyad.yoke, point))
    _begin_crossing(plan, point, dyad.yoke)
    plan.put(point, plan.board.cross(along_guide, along_slot))
    settle_on(plan, dyad.yoke, dyad.guide, point)


def outer_hinges_apart(plan: PositionPlan) -> dict[Group, Real]:
    """For the dyads that have two."""
    dyads = [group for group in plan.stages if isinstance(group, Dyad) and not group.drivers]
    hinged = [dyad for dyad in dyads if all(pair.lets_turn for pair in dyad.outer)]
    return {dyad: abs(plan.at[dyad.outer[0].point] - plan.at[dyad.outer[1].point]) for dyad in hinged}


def draw_midway(plan: PositionPlan, dyad: Dyad, before: PositionPlan, after: PositionPlan) -> None:
    """Outer hinges that coincide do not fix a dyad's direction. It stands midway between its neighbouring positions."""
    near, far = dyad.ends
    hinges = list(span(dyad.outer[0].point, dyad.outer[1].point))
    turn = plan.mechanism.drive.amount(abs(after.coordinate - before.coordinate) / 2)
    plan.board.begin(
        Kind.MIDWAY, far, plan.mechanism.drive.message("position.midway", points=hinges, name=far, turn=turn), far
    )
    midway = bearing(before.turn[far] + after.turn[far])
    settle(plan, far, plan.board.protract(midway, before.axis(far), after.axis(far)))
    if dyad.middle.lets_turn:
        settle_between(plan, near, dyad.outer[0].point, dyad.middle.point)
    else:
        settle_on(plan, near, dyad.middle, dyad.outer[0].point)


def dyad_overlap(plan: PositionPlan, dyad: Dyad) -> Real:
    """Strike the loci of an RRR, RRP or RPR dyad, and see how far they are from parting."""
    if slotted_lever := SlottedLever.of(dyad):
        circle = _offset_circle(plan, slotted_lever)
        return abs(plan.at[slotted_lever.pin.point] - circle.centre) - circle.radius
    arc, other = (locus_of(plan, lead) for lead in dyad.leads)
    assert isinstance(arc, Arc), "a hinged lead comes first"
    return overlap(arc, other)
