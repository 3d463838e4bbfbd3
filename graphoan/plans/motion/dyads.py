"""The five dyads on a velocity or acceleration plan. Each comes down to two equations for one point."""

from __future__ import annotations

from graphoan.language.messages import Message
from graphoan.mechanism.groups import Dyad
from graphoan.mechanism.leads import Cylinder, DrivenLead, Elbow, Lead
from graphoan.mechanism.pairs import LinkPoint, Turning
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.equations import solve_equations
from graphoan.plans.motion.images import find_image
from graphoan.plans.motion.plan import VectorPlan


def solve_dyad(plan: VectorPlan, dyad: Dyad) -> None:
    if dyad.middle.lets_turn:
        _inner_hinge(plan, dyad)
    else:
        _inner_slide(plan, dyad)


def _inner_hinge(plan: VectorPlan, dyad: Dyad) -> None:
    """RRR, RRP, PRP: v_C = v_B + v_CB = v_D + v_CD, each relative part square to its link or along its guide."""
    first, second = dyad.leads
    solve_equations(plan, first.equation, second.equation)
    _solved_by_equation(plan, first)
    _solved_by_equation(plan, second)


def _solved_by_equation(plan: VectorPlan, lead: Lead) -> None:
    """Its joint has an image."""
    unknown = lead.equation.first
    if isinstance(lead, Elbow):
        plan.solved(lead.second)
        find_image(plan, LinkPoint(lead.tip, lead.second))
    if not isinstance(lead, Cylinder):
        plan.solved(lead.link, unknown)
        return
    plan.solved(lead.link)
    plan.solved(lead.second)
    if isinstance(unknown, Turning):
        plan.found.cylinders[lead.link] = lead.equation


def _inner_slide(plan: VectorPlan, dyad: Dyad) -> None:
    """RPR, RPP: the lever's or yoke's point under the block's pin. v_A₃ = v_A₂ + v_A₃A₂ = v_D + v_A₃D."""
    block, lever = dyad.ends
    pin = dyad.outer[0].point
    if plan.kind == "velocity" and not plan.is_false:
        _name_coincident_points(plan, dyad)
    by_block = dyad.middle.equation(pin, lever)
    by_lever = dyad.outer[1].equation(pin, lever)
    solve_equations(plan, by_block, by_lever)
    plan.solved(lever, by_lever.first)
    plan.solved(block)


def _name_coincident_points(plan: VectorPlan, dyad: Dyad) -> None:
    block, lever = dyad.ends
    pin = dyad.outer[0]
    reason = Message(
        "plan.coincident",
        block=block,
        lever=lever,
        pinned=plan.names.point(LinkPoint(pin.point, pin.other(block))),
        own=plan.names.point(LinkPoint(pin.point, block)),
        under=plan.names.point(LinkPoint(pin.point, lever)),
    )
    plan.board.begin(Kind.REMARK, pin.point, reason, lever)


def close_lead(plan: VectorPlan, lead: Lead) -> None:
    """A lead between two solved links needs no equation of its own: its hinges' images come by similarity."""
    for pair in (lead.on_support, lead.on_carried):
        if pair.lets_turn:
            find_image(plan, LinkPoint(pair.point, next(link for link in pair.links if link not in lead.links)))
    if isinstance(lead, DrivenLead):
        _solved_by_equation(plan, lead)
    elif lead.is_bar:
        plan.solved(lead.link, Turning(lead.on_carried.point, lead.on_support.point, lead.link))
    else:
        plan.solved(lead.link)
