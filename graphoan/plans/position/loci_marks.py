"""What the construction by loci leaves on the position plan: the outer false positions, and the traced curves."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.board.french_curve import FrenchCurve
from graphoan.board.marks import Curve, Dot, Segment
from graphoan.language.messages import Message
from graphoan.mechanism.freeing import Freeing
from graphoan.mechanism.leads import Lead
from graphoan.plane import Point
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol, span
from graphoan.plans.position.opening import FalsePosition
from graphoan.plans.position.plan import PositionPlan

_CURVE_POINTS = 13


def show_loci(plan: PositionPlan, freeing: Freeing, false_positions: Sequence[FalsePosition]) -> None:
    first, *inner, last = false_positions
    _show_false_position(plan, freeing, first, "position.false", "*")
    _show_false_position(plan, freeing, last, "position.false-again", "**")
    lead = freeing.closing
    board = plan.board
    reason = Message("position.curves", point=span(lead.joint), lead=lead.link, carried=lead.carried)
    board.begin(Kind.TRACED_CURVES, lead.joint, reason, lead.link).tool = "curve"
    board.ink(*(Dot(_stray_end(plan, lead, false), minor=True, false=True) for false in inner))
    of_joint = _traced(false_positions, [false.joint.at for false in false_positions])
    if _stays_put(plan, lead):
        of_joint.label = (Message("position.locus", point=span(lead.joint)),)
    board.ink(of_joint, _traced(false_positions, [false.foot.at for false in false_positions]))
    # The arcs on which the plates' hinges run stand in for the plates themselves.
    for point in _hinges_of_turning_plates(plan, first):
        if point != lead.joint:
            board.ink(_traced(false_positions, [false.plan.at[point] for false in false_positions]))


def _traced(false_positions: Sequence[FalsePosition], points: Sequence[Point]) -> Curve:
    return Curve(FrenchCurve([false.guess for false in false_positions], points).traced(_CURVE_POINTS))


def _stays_put(plan: PositionPlan, lead: Lead) -> bool:
    """Whether the lead's arc or guide is the same in all the false positions."""
    return lead.support in plan.turn and lead.on_carried.lets_turn


def _stray_end(plan: PositionPlan, lead: Lead, false: FalsePosition) -> Point:
    """Of the two ends that should meet, the one that leaves its circle: the reader has to follow its curve."""
    if _stays_put(plan, lead):
        return false.joint.at
    return false.foot.at


def _built_links(plan: PositionPlan, false: FalsePosition) -> list[str]:
    return [link for link in false.plan.turn if link not in plan.turn and _is_in_place(false.plan, link)]


def _is_in_place(plan: PositionPlan, link: str) -> bool:
    """Of a driven lead that has been taken away, only a direction is known."""
    return all(point in plan.at for point in plan.links[link].points)


def _hinges(plan: PositionPlan, link: str) -> list[str]:
    return [point for point in plan.links[link].points if len(plan.mechanism.chain.owners[point]) > 1]


def _only_turns(plan: PositionPlan, link: str) -> bool:
    """A plate with a hinge that is in place already."""
    hinges = _hinges(plan, link)
    return len(hinges) > 2 and any(point in plan.at for point in hinges)


def _hinges_of_turning_plates(plan: PositionPlan, false: FalsePosition) -> list[str]:
    plates = [link for link in _built_links(plan, false) if _only_turns(plan, link)]
    return [point for plate in plates for point in _hinges(plan, plate)]


def _show_false_position(plan: PositionPlan, freeing: Freeing, false: FalsePosition, wording: str, stars: str) -> None:
    lead = freeing.closing
    name = point_symbol(lead.joint, mark=stars)
    plan.board.begin(Kind.FALSE_POSITION, name, Message(wording, guessed=freeing.guessed, point=name), freeing.guessed)
    for link in _built_links(plan, false):
        _show_link(plan, link, false, lead.joint, stars)
    if lead.is_bar and not _stays_put(plan, lead):
        plan.board.ink(Segment(false.plan.at[lead.on_support.point], false.foot.at, "false"))
    plan.board.ink(Dot(_stray_end(plan, lead, false), (name,), minor=True, false=True))


def _show_link(plan: PositionPlan, link: str, false: FalsePosition, freed: str, stars: str) -> None:
    """In as few lines as will show it."""
    hinges = _hinges(plan, link)
    places = [false.plan.at[point] for point in hinges]
    if not _only_turns(plan, link):
        for n, start in enumerate(places):
            plan.board.ink(*(Segment(start, end, "false") for end in places[:n]))
    for point in hinges:
        if point not in plan.at:
            names = () if point == freed else (point_symbol(point, mark=stars),)
            plan.board.ink(Dot(false.plan.at[point], names, minor=True, false=True))
