"""Work through the groups on a velocity or acceleration plan, taking for each the method that suits it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from graphoan.board.board import NoCrossing
from graphoan.language.messages import Message
from graphoan.mechanism.freeing import triad_leads
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plans.acceleration import AccelerationPlan
from graphoan.plans.class_four import by_conditional_driver, by_false_singular_point, driver_fault, survey_contour
from graphoan.plans.dyads import solve_dyad
from graphoan.plans.false_positions import solve_by_false_positions
from graphoan.plans.relations import Spot
from graphoan.plans.singular_point import Paper, best_singular_point, solve_triad
from graphoan.plans.slips import NO_SLIPS
from graphoan.plans.vector_plan import VectorPlan
from graphoan.plans.velocity import VelocityPlan

_ASTRAY = 20_000.0  # mm
Method = tuple[Message, Callable[[], None]]


def draw_velocities(plan: VelocityPlan, paper: Paper, *, fixed_scale: bool) -> None:
    """A group that takes a conditional driver goes first, since the plan's scale comes out of it."""
    mechanism, draft = plan.mechanism, plan.position.draft
    plan.state_omega()
    groups = list(mechanism.groups)
    for group in groups:
        found = survey_contour(draft, group, paper)
        if found and not driver_fault(draft, found):
            why = Message("method.conditional-driver", group=group.formula, name=found.contour.rocker)
            _attempt(plan, group, (why, partial(by_conditional_driver, plan, found, fixed_scale=fixed_scale)))
            groups.remove(group)
            break
    if mechanism.drive.link not in plan.known:
        plan.crank()
    _read(plan, [mechanism.drive.link])
    _work(plan, groups, paper)


def draw_accelerations(plan: AccelerationPlan, paper: Paper) -> None:
    plan.crank()
    _read(plan, [plan.mechanism.drive.link])
    plan.missing.update(plan.velocity.missing)
    for why in plan.missing.values():
        plan.board.step(why.key, **why.arguments)
    _work(plan, [group for group in plan.mechanism.groups if group not in plan.missing], paper)


def _work(plan: VectorPlan, groups: Sequence[Group], paper: Paper) -> None:
    for group in groups:
        lost = [earlier for earlier in plan.missing if not group.supports.isdisjoint(earlier.links)]
        if lost:
            _give_up(plan, group, Message("method.depends", group=group.formula, earlier=lost[0].formula))
        else:
            _attempt(plan, group, _method(plan, group, paper))


def _method(plan: VectorPlan, group: Group, paper: Paper) -> Method:
    draft, name = plan.position.draft, group.formula
    if isinstance(group, Dyad):
        kind = Message(f"note.kind-{group.kind.lower()}")
        return Message("method.dyad", group=name, kind=kind), partial(solve_dyad, plan, group)
    fault: Message | None = Message("method.no-singular-point")
    if leads := triad_leads(plan.mechanism.chain, group):
        singular = best_singular_point(draft, leads, paper)
        fault = singular.fault
        if not fault:
            why = Message("method.triad", group=name, links=[lead.link for lead in singular.leads])
            return why, partial(solve_triad, plan, leads, singular)
    elif found := survey_contour(draft, group, paper):
        fault = found.singular.fault
        if plan.kind == "velocity":
            fault = driver_fault(draft, found) or Message("method.no-driver")
        elif not fault:
            why = Message("method.false-singular-point", group=name, name=found.contour.rocker)
            return why, partial(by_false_singular_point, plan, group, found)
    return Message("method.false-positions", group=name, why=fault), partial(solve_by_false_positions, plan, group)


def _attempt(plan: VectorPlan, group: Group, method: Method) -> None:
    why, solve = method
    if (plan.kind, "singular", group) in plan.choices:
        _give_up(plan, group, Message("method.singular", group=group.formula))
        return
    plan.methods[group] = why
    plan.board.step(why.key, group.links[0], **why.arguments)
    start, before = len(plan.board.record), plan.copy()
    try:
        solve()
    except NoCrossing:
        if plan.rehearsing:
            plan.choices[plan.kind, "singular", group] = True
        _give_up(plan, group, Message("method.too-flat", group=group.formula))
        return
    _read(plan, [*sorted(group.supports & {plan.mechanism.drive.link}), *group.links])
    for pair in (*group.outer, *group.inner):
        if isinstance(pair, Slide):
            plan.slip(pair)
            if pair.guide in plan.mechanism.moving:
                plan.read_point(Spot(pair.point, pair.guide))
    on_paper = plan.board.instruments.single and not plan.rehearsing and plan.slips is NO_SLIPS
    if on_paper and not max(map(abs, plan.images.values())) < _ASTRAY:
        # Its lines were all but parallel as drawn, and crossed metres off the paper: rub it out.
        for step in (step for step in plan.board.record[start:] if step.plan == plan.kind):
            step.marks, step.calculations, step.span = [], [], None
        vars(plan).update(vars(before))
        _give_up(plan, group, Message("method.too-flat", group=group.formula))


def _give_up(plan: VectorPlan, group: Group, why: Message) -> None:
    plan.missing[group] = why
    plan.board.step(why.key, group.links[0], **why.arguments)


def _read(plan: VectorPlan, links: Sequence[str]) -> None:
    """First the remaining images by similarity, then the ruler."""
    spots = [Spot(point, link) for link in links for point in plan.mechanism.links[link].points]
    for spot in spots:
        plan.image(spot)
    for spot in spots:
        plan.read_point(spot)
    for link in links:
        plan.rate(link)
