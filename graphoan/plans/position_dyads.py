"""The five dyads on the position plan, by compass intersections."""

from __future__ import annotations

from graphoan.board.board import overlap
from graphoan.board.marks import Arc
from graphoan.language.messages import Amount
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Sketch
from graphoan.mechanism.structure import Dyad
from graphoan.plane import Real, bearing, cross, dot, sign, unit
from graphoan.plans.names import point_symbol, span
from graphoan.plans.position import PositionPlan

_COINCIDENT = 1.0  # mm within which two drawn points no longer fix a line
TOUCHING = 0  # in place of a side, at an end of the working range, where the two crossings are one


def draw_dyad(plan: PositionPlan, dyad: Dyad, side: int) -> None:
    if dyad.kind == "RPR":
        _slotted_lever(plan, dyad, side)
    elif dyad.kind == "RPP":
        _yoke(plan, dyad)
    else:
        _inner_hinge(plan, dyad, side)


def _inner_hinge(plan: PositionPlan, dyad: Dyad, side: int) -> None:
    """RRR, RRP, PRP: each link holds the inner hinge on an arc or a guide, and the two cross."""
    joint, holds = dyad.middle.point, list(zip(dyad.ends, dyad.outer, strict=True))
    first, second = (plan.locus(joint, link, pair) for link, pair in holds)
    plan.board.step("position.cross", dyad.ends[0], point=point_symbol(joint))
    plan.put(joint, plan.board.cross(first, second, side))
    for link, pair in holds:
        plan.settle_on(link, pair, joint)


def _slotted_lever(plan: PositionPlan, dyad: Dyad, side: int) -> None:
    """RPR: the guide runs through the block's pin and the lever's pivot, or touches a circle about it."""
    (block, lever), (pin, pivot), slide = dyad.ends, (pair.point for pair in dyad.outer), dyad.middle
    assert isinstance(slide, Slide)
    board, links = plan.board, plan.links
    direction = slide.rail(links, block, links[block].points[pin]).direction
    offset = _guide_offset(plan, dyad)
    if abs(offset) < 1e-12:
        board.step("position.lever", lever, span=span(pivot, pin), name=lever)
        plan.settle(lever, side * board.join(plan.at[pivot], plan.at[pin]).direction / direction)
    else:
        radius = abs(offset) / plan.scale.value
        board.step("position.offset-circle", lever, centre=point_symbol(pivot), radius=Amount(radius, "mm"))
        circle = board.arc(plan.at[pivot], radius)
        board.step("position.tangent", lever, point=point_symbol(pin), name=lever)
        plan.settle(lever, board.tangent(plan.at[pin], circle, side, sign(offset)) / direction)
    plan.settle_on(block, slide, pin)


def _guide_offset(plan: PositionPlan, dyad: Dyad) -> float:
    """RPR: how far to the left of the lever's pivot the block's pin runs, in metres."""
    block, lever = dyad.ends
    pin, pivot = dyad.outer
    assert isinstance(dyad.middle, Slide)
    _, origin, direction = dyad.middle.rail(plan.links, block, plan.links[block].points[pin.point])
    return float(cross(direction, origin - plan.links[lever].points[pivot.point]))


def dyad_overlap(plan: PositionPlan, dyad: Dyad) -> Real:
    """Strike the loci of an RRR, RRP or RPR dyad, and see how far they are from parting."""
    if dyad.kind == "RPR":
        pin, pivot = dyad.outer
        circle = plan.board.arc(plan.at[pivot.point], abs(_guide_offset(plan, dyad)) / plan.scale.value)
        return abs(plan.at[pin.point] - circle.centre) - circle.radius
    arc, other = (plan.locus(dyad.middle.point, link, pair) for link, pair in zip(dyad.ends, dyad.outer, strict=True))
    assert isinstance(arc, Arc)
    return overlap(arc, other)


def _yoke(plan: PositionPlan, dyad: Dyad) -> None:
    """RPP: both links keep their angle to the outer guide, and a point of the yoke lies on two lines."""
    (block, yoke), guide, slot = dyad.ends, dyad.outer[1], dyad.middle
    assert isinstance(guide, Slide) and isinstance(slot, Slide)
    plan.settle(block, plan.turn[guide.other(yoke)] * guide.turn(plan.links, yoke) * slot.turn(plan.links, block))
    point = slot.point if slot.slider == yoke else slot.through
    first, second = plan.rail(point, yoke, guide), plan.rail(point, yoke, slot)
    plan.board.step("position.cross", yoke, point=point_symbol(point))
    plan.put(point, plan.board.cross(first, second))
    plan.settle_on(yoke, guide, point)


def hinges_coincide(plan: PositionPlan, dyad: Dyad) -> bool:
    """Whether the outer hinges are drawn in one place, so that they do not fix the dyad's direction."""
    if dyad.kind not in ("RRR", "RPR") or plan.board.instruments.exact:
        return False
    first, second = (plan.draft.at[pair.point] for pair in dyad.outer)
    return bool(abs(first - second) < _COINCIDENT * plan.scale.value)


def draw_between(plan: PositionPlan, dyad: Dyad, before: PositionPlan, after: PositionPlan) -> None:
    """Such a dyad stands midway between its two neighbouring positions."""
    near, far = dyad.ends
    hinges = list(span(*(pair.point for pair in dyad.outer)))
    turn = Amount(abs(after.draft.angle - before.draft.angle) / 2, "deg")
    plan.board.step("position.blind", far, points=hinges, name=far, turn=turn)
    plan.settle(far, plan.board.direction(bearing(before.turn[far] + after.turn[far])))
    if isinstance(dyad.middle, Slide):
        plan.settle_on(near, dyad.middle, dyad.outer[0].point)
    else:
        plan.settle_between(near, dyad.outer[0].point, dyad.middle.point)


def opening(dyad: Dyad, sketch: Sketch) -> float:
    """The sine at which the dyad's two loci cut in a sketch, signed as its side."""
    at, turns = sketch.points, sketch.turns
    if dyad.kind == "RRR":
        joint = at[dyad.middle.point]
        return float(cross(*(unit(at[pair.point] - joint) for pair in dyad.outer)))
    guides = [turns[pair.slider] for pair in (*dyad.outer, dyad.middle) if isinstance(pair, Slide)]
    if len(guides) == 2:
        return float(cross(*guides))
    start, end = (dyad.outer[0], dyad.middle) if dyad.kind == "RRP" else dyad.outer[::-1]
    return float(dot(guides[0], unit(at[end.point] - at[start.point])))
