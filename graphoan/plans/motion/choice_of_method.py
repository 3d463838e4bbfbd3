"""Which method a group gets, and why. The rehearsal decides that, on the draft."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from msgspec import Struct

from graphoan.language.messages import Message
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.freeing import ClassFourGroup, as_class_four, triad_leads
from graphoan.mechanism.groups import Dyad, Group
from graphoan.mechanism.leads import Cylinder
from graphoan.mechanism.links import FRAME
from graphoan.plans.drawn import Method, Way
from graphoan.plans.motion.dyads import solve_dyad
from graphoan.plans.motion.false_positions import solve_by_false_positions
from graphoan.plans.motion.false_singular_point import by_false_singular_point
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.triad import solve_triad
from graphoan.plans.position.singular_point import FLATTEST_CUT, best_of_three, examine, last_cut, ruled_out


class Approach(Struct, frozen=True):
    method: Method
    solve: Callable[[VectorPlan], None]


def approach_for(plan: VectorPlan, group: Group) -> Approach:
    """Any but the conditional driver's, which is chosen for the whole plan."""
    name = group.formula
    if isinstance(group, Dyad):
        reason = Message("method.dyad", group=name, kind=Message(f"table.kind-{group.kind.lower()}"))
        for lead in group.driven_leads:
            wording = "method.with-cylinder" if isinstance(lead, Cylinder) else "method.with-turned-link"
            reason = Message(wording, group=name, dyad=reason, links=sorted(lead.links), name=lead.second)
        return Approach(Method(Way.DYAD, reason), partial(solve_dyad, dyad=group))
    if leads := triad_leads(plan.mechanism.chain, group):
        best = best_of_three(plan.position, leads, plan.decisions.paper)
        if why_not := ruled_out(plan.mechanism.method, best.objection, best.cut):
            return _false_positions(group, why_not, best.objection)
        reason = Message("method.triad", group=name, links=[lead.link for lead in best.leads])
        return Approach(
            Method(Way.SINGULAR_POINT, reason, best.objection), partial(solve_triad, leads=leads, extended=best.leads)
        )
    if class_four := as_class_four(plan.mechanism.chain, group):
        return _for_class_four(plan, group, class_four)
    return _false_positions(group, Message("method.no-singular-point"))


def _for_class_four(plan: VectorPlan, group: Group, class_four: ClassFourGroup) -> Approach:
    if plan.kind == "velocity":
        objection, cut = _objection_to_rocker(plan, class_four)
        why_not = ruled_out(plan.mechanism.method, objection, cut) or Message("method.no-driver")
        return _false_positions(group, why_not, objection)
    _, _, cut, objection = examine(plan.position, class_four.leads, plan.decisions.paper)
    if since := ruled_out(plan.mechanism.method, objection, cut):
        return _false_positions(group, since, objection)
    reason = Message("method.false-singular-point", group=group.formula, name=class_four.rocker)
    method = Method(Way.FALSE_SINGULAR_POINT, reason, objection)
    return Approach(method, partial(by_false_singular_point, group=class_four))


def _false_positions(group: Group, since: Message, objection: Message | None = None) -> Approach:
    reason = Message("method.false-positions", group=group.formula, why=since)
    return Approach(Method(Way.FALSE_POSITIONS, reason, objection), partial(solve_by_false_positions, group=group))


def group_for_conditional_driver(plan: VectorPlan) -> tuple[Group, ClassFourGroup, Method] | None:
    for group in plan.position.stages:
        if class_four := as_class_four(plan.mechanism.chain, group):
            objection, cut = _objection_to_rocker(plan, class_four)
            if not ruled_out(plan.mechanism.method, objection, cut):
                reason = Message("method.conditional-driver", group=group.formula, name=class_four.rocker)
                return group, class_four, Method(Way.CONDITIONAL_DRIVER, reason, objection)
    return None


def _objection_to_rocker(plan: VectorPlan, group: ClassFourGroup) -> tuple[Message | None, float]:
    """Why the rocker should not be the conditional driver here, if so; and the sine of the flattest crossing."""
    drive = plan.driver()
    if not isinstance(drive, Crank) or len(plan.mechanism.drives) > 1:
        return Message("method.no-driver"), 0.0
    if FRAME not in group.rocker_pair.links or group.base_hinge.other(group.base) != drive.link or not drive.speed:
        return Message("method.no-driver"), 0.0
    singular_point = examine(plan.position, group.leads, plan.decisions.paper)
    across_pins_path = plan.position.direction(group.pin, drive.pivot)
    cut = min(singular_point.cut, last_cut(plan.position, singular_point, group.pin, across_pins_path))
    if cut < FLATTEST_CUT and not singular_point.objection:
        return Message("method.driver-still", name=group.rocker), cut
    return singular_point.objection, cut
