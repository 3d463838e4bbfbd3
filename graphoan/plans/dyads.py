"""The five dyads on a velocity or acceleration plan. Each comes down to two equations for one point."""

from __future__ import annotations

from graphoan.mechanism.freeing import Lead
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.structure import Dyad
from graphoan.plans.relations import Spot, Turning, held
from graphoan.plans.vector_plan import VectorPlan


def solve_dyad(plan: VectorPlan, dyad: Dyad) -> None:
    if isinstance(dyad.middle, Slide):
        _inner_slide(plan, dyad)
    else:
        _inner_hinge(plan, dyad)


def _inner_hinge(plan: VectorPlan, dyad: Dyad) -> None:
    """RRR, RRP, PRP: v_C = v_B + v_CB = v_D + v_CD, each relative part square to its link or along its guide."""
    first, second = (held(dyad.middle.point, link, pair) for link, pair in zip(dyad.ends, dyad.outer, strict=True))
    plan.cross(first, second)
    plan.solved(dyad.ends[0], first.legs[0])
    plan.solved(dyad.ends[1], second.legs[0])


def _inner_slide(plan: VectorPlan, dyad: Dyad) -> None:
    """RPR, RPP: the lever's or yoke's point under the block's pin. v_A₃ = v_A₂ + v_A₃A₂ = v_D + v_A₃D."""
    (block, lever), pin = dyad.ends, dyad.outer[0].point
    outer = held(pin, lever, dyad.outer[1])
    if plan.kind == "velocity" and not plan.mark:
        links = {"pinned": dyad.outer[0].other(block), "own": block, "under": lever}
        points = {role: plan.names.point(Spot(pin, link)) for role, link in links.items()}
        plan.board.step("plan.coincident", lever, block=block, lever=lever, **points)
    plan.cross(held(pin, lever, dyad.middle), outer)
    plan.solved(lever, outer.legs[0])
    plan.solved(block)


def close_lead(plan: VectorPlan, lead: Lead) -> None:
    """A lead between two known links needs no construction of its own."""
    for pair in (lead.near, lead.far):
        if not isinstance(pair, Slide):
            plan.image(Spot(pair.point, pair.other(lead.link)))
    hinged = not isinstance(lead.near, Slide) and not isinstance(lead.far, Slide)
    plan.solved(lead.link, Turning(lead.far.point, lead.near.point, lead.link) if hinged else None)
