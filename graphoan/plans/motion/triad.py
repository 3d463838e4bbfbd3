"""The class III group, by Assur's singular point.

Along each of two leads both unknown relative motions have one direction, so the image s of their crossing is
where two lines cross.
"""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.mechanism.leads import Lead
from graphoan.mechanism.pairs import about
from graphoan.plans.motion.dyads import close_lead
from graphoan.plans.motion.equations import solve_equations
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.position.singular_point import TwoLeads, mark_singular_point, third_lead


def solve_triad(plan: VectorPlan, leads: Sequence[Lead], extended: TwoLeads) -> None:
    """With s known, the third lead is an ordinary dyad; the rest follows by similarity."""
    base = leads[0].carried
    third = third_lead(leads, extended)
    singular_point = mark_singular_point(plan.position, extended, plan.decisions)
    solve_equations(plan, extended[0].equation_of(singular_point), extended[1].equation_of(singular_point))
    by_base = about(third.joint, singular_point, base)
    solve_equations(plan, by_base, third.equation)
    plan.solved(base, by_base.first)
    for lead in leads:
        close_lead(plan, lead)
