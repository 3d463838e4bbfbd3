"""Accelerations of the class IV group, by two false positions of the singular point."""

from __future__ import annotations

from msgspec import Struct

from graphoan.board.board import ParallelLines
from graphoan.mechanism.dyads import signed_cut
from graphoan.mechanism.freeing import ClassFourGroup
from graphoan.mechanism.groups import Dyad
from graphoan.mechanism.leads import Lead
from graphoan.mechanism.pairs import LinkPoint, about
from graphoan.plans.motion.dyads import close_lead, solve_dyad
from graphoan.plans.motion.equations import solve_equations, write
from graphoan.plans.motion.guessing import (
    FalseImages,
    Trial,
    choose_guesses,
    cross_false_images,
    equation_to_guess,
    round_lengths,
)
from graphoan.plans.motion.images import find_image
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.position.plan import WELL_CUT
from graphoan.plans.position.singular_point import mark_singular_point
from graphoan.ties import greatest


def by_false_singular_point(plan: VectorPlan, group: ClassFourGroup) -> None:
    """Steps 5 to 7 of the method. The normal parts are all known, but the rocker's ε is not."""
    singular_point = mark_singular_point(plan.position, group.leads, plan.decisions)
    by_first, by_second = (lead.equation_of(singular_point) for lead in group.leads)

    # 5. Each guess of the rocker's ε gives a false s₁. The line through s₁* and s₁** is a locus of s₁.
    def false_singular_point(false: VectorPlan) -> FalseImages:
        image = solve_equations(false, by_first, by_second)
        return FalseImages(image, image)

    # 6. S₁ also turns about the pin, and that gives its true locus.
    with_base = about(singular_point, group.pin, group.base)
    of_rocker = equation_to_guess(plan, group.rocker, group.rocker_pair)
    trial = Trial(of_rocker, with_base.end, false_singular_point, with_base)
    guesses = plan.choose(("guesses", group), lambda: choose_guesses(plan, trial))
    if not guesses.rating:
        raise ParallelLines
    write(plan, of_rocker)
    write(plan, by_first, by_second, with_base)
    plan.put(with_base.end, cross_false_images(plan, trial, round_lengths(plan, guesses)).place)
    plan.solved(group.base, with_base.first)

    # 7. Similarity gives the base link's other images, and the rocker's then come as in dyads.
    for lead in group.leads:
        if lead.joint in plan.mechanism.links[group.base].points:
            find_image(plan, LinkPoint(lead.joint, group.base))
    better, other = plan.choose(("dyads", group), lambda: _dyads_with_rocker(plan, group))
    solve_dyad(plan, better.dyad)
    if other.worth_drawing:
        solve_dyad(plan, other.dyad)
    else:
        close_lead(plan, other.lead)


class _LeadAndRocker(Struct, frozen=True):
    lead: Lead
    dyad: Dyad
    worth_drawing: bool  # even when the rocker is solved


def _dyads_with_rocker(plan: VectorPlan, group: ClassFourGroup) -> list[_LeadAndRocker]:
    """With the base link solved, either lead makes a dyad with the rocker. The better cut comes first."""
    supports = sorted({group.base_hinge.other(group.base), group.rocker_pair.other(group.rocker)})
    sketch = plan.position.sketch()
    cuts = {}
    for lead in group.leads:
        (dyad,) = plan.mechanism.chain.groups([*supports, group.base], [lead.link, group.rocker])
        assert isinstance(dyad, Dyad)
        cut = abs(signed_cut(dyad, sketch))
        cuts[_LeadAndRocker(lead, dyad, dyad.kind == "RRR" and cut > WELL_CUT)] = cut
    better = greatest(cuts, lambda each: cuts[each])
    return sorted(cuts, key=lambda each: each is not better)
