"""What the construction by loci leaves on the position plan: the outer false positions, and the traced curves."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphoan.board.french_curve import FrenchCurve
from graphoan.board.marks import Curve, Dot, Segment
from graphoan.language.messages import Message
from graphoan.mechanism.freeing import Freeing
from graphoan.mechanism.pairs import Slide
from graphoan.plane import Point
from graphoan.plans.names import point_symbol, span
from graphoan.plans.opened_group import FalsePosition
from graphoan.plans.position import PositionPlan

_CURVE_POINTS = 13


def show_loci(plan: PositionPlan, freeing: Freeing, false_positions: Sequence[FalsePosition]) -> None:
    first, *inner, last = false_positions
    _show_false_position(plan, freeing, first, "position.false", "*")
    _show_false_position(plan, freeing, last, "position.false-again", "**")
    lead = freeing.closing
    board = plan.board
    board.step("position.curves", lead.link, point=span(lead.anchor), lead=lead.link, led=lead.led)
    board.current.tool = "curve"
    board.ink(*(Dot(_stray_end(plan, freeing, each), minor=True, false=True) for each in inner))
    name = (Message("position.locus", point=span(lead.anchor)),) if _lead_stays(plan, freeing) else ()
    board.ink(Curve(_traced(false_positions, [each.joint for each in false_positions]), name))
    board.ink(Curve(_traced(false_positions, [each.foot for each in false_positions])))
    # The arcs on which the plates' hinges run stand in for the plates themselves.
    for link in _built_links(plan, first):
        hinges = _hinges(plan, link)
        if len(hinges) > 2 and any(point in plan.at for point in hinges):
            for point in (point for point in hinges if point != lead.anchor):
                board.ink(Curve(_traced(false_positions, [each.plan.at[point] for each in false_positions])))


def _traced(false_positions: Sequence[FalsePosition], points: Sequence[Point]) -> list[Point]:
    curve = FrenchCurve([each.guess for each in false_positions], points)
    return list(curve.at(np.linspace(curve.low, curve.high, _CURVE_POINTS)))


def _lead_stays(plan: PositionPlan, freeing: Freeing) -> bool:
    lead = freeing.closing
    return lead.support in plan.turn and not isinstance(lead.far, Slide)


def _stray_end(plan: PositionPlan, freeing: Freeing, false: FalsePosition) -> Point:
    """Of the two ends that should meet, the one that leaves its circle: the reader has to follow its curve."""
    return false.joint if _lead_stays(plan, freeing) else false.foot


def _built_links(plan: PositionPlan, false: FalsePosition) -> list[str]:
    return [link for link in false.plan.turn if link not in plan.turn]


def _hinges(plan: PositionPlan, link: str) -> list[str]:
    return [point for point in plan.links[link].points if len(plan.mechanism.chain.owners[point]) > 1]


def _show_false_position(plan: PositionPlan, freeing: Freeing, false: FalsePosition, reason: str, stars: str) -> None:
    """In as few lines as will show it: a plate that only turns is left out."""
    lead = freeing.closing
    board = plan.board
    name = point_symbol(lead.anchor, mark=stars)
    board.step(reason, freeing.guessed, guessed=freeing.guessed, point=name)
    built = _built_links(plan, false)
    owners = plan.mechanism.chain.owners
    for link in built:
        hinges = _hinges(plan, link)
        new = [point for point in hinges if not any(owner in plan.turn for owner in owners[point])]
        joints = [false.plan.at[point] for point in hinges]
        if len(hinges) < 3 or len(new) == len(hinges):
            board.ink(*(Segment(start, end, "false") for n, start in enumerate(joints) for end in joints[:n]))
        for point in new:
            names = () if point == lead.anchor else (point_symbol(point, mark=stars),)
            board.ink(Dot(false.plan.at[point], names, minor=True, false=True))
    hinged = not isinstance(lead.far, Slide) and not isinstance(lead.near, Slide)
    if hinged and not _lead_stays(plan, freeing):
        board.ink(Segment(false.plan.at[lead.near.point], false.foot, "false"))
    board.ink(Dot(_stray_end(plan, freeing, false), (name,), minor=True, false=True))
