"""Working through the stages on a velocity or acceleration plan, from the drivers outward."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from graphoan.board.board import ParallelLines
from graphoan.language.messages import Message
from graphoan.mechanism.groups import Group, Single
from graphoan.plans.drawn import Way
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.acceleration import AccelerationPlan
from graphoan.plans.motion.choice_of_method import Approach, approach_for, group_for_conditional_driver
from graphoan.plans.motion.conditional_driver import by_conditional_driver, by_conditional_driver_to_scale
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.readings import read_group
from graphoan.plans.motion.singles import solve_single, state_rates
from graphoan.plans.motion.velocity import VelocityPlan

_ASTRAY = 20_000.0  # mm


def draw_velocities(plan: VelocityPlan, *, fixed_scale: bool) -> None:
    """A group that takes a conditional driver goes first, since the plan's scale comes out of it."""
    stages = list(plan.position.stages)
    state_rates(plan)
    if conditional := plan.choose("conditional driver", lambda: group_for_conditional_driver(plan)):
        group, class_four, method = conditional
        construction = by_conditional_driver_to_scale if fixed_scale else by_conditional_driver
        _attempt(plan, group, Approach(method, partial(construction, group=class_four)))
        stages.remove(group)
    _solve_in_turn(plan, stages)


def draw_accelerations(plan: AccelerationPlan) -> None:
    state_rates(plan)
    without_velocities = plan.velocity.found.missing
    for stage in plan.position.stages:
        if stage in without_velocities:
            _give_up(plan, stage, without_velocities[stage], link=None)
        else:
            _solve_in_turn(plan, [stage])


def _solve_in_turn(plan: VectorPlan, groups: Iterable[Group]) -> None:
    for group in groups:
        lost = [earlier for earlier in plan.found.missing if not group.supports.isdisjoint(earlier.links)]
        if lost:
            wording = "method.depends" if group.is_assur else "method.link-depends"
            why = Message(wording, group=group.formula, name=group.links[0], earlier=lost[0].formula)
            _give_up(plan, group, why, group.links[0])
        elif isinstance(group, Single):
            if group.link not in plan.found.solved:
                solve_single(plan, group)
            read_group(plan, group)
        else:
            _attempt(plan, group, plan.choose(("method", group), partial(approach_for, plan, group)))


def _attempt(plan: VectorPlan, group: Group, approach: Approach) -> None:
    """Solve a group and read its values; or say why they do not exist."""
    link = group.links[0]
    singular = ("singular", group)
    if not plan.decisions.rehearsing and plan.choose(singular, bool):
        _give_up(plan, group, Message("method.singular", group=group.formula), link)
        return
    method = approach.method
    plan.found.methods[group] = method
    kind = Kind.DYAD if method.way is Way.DYAD else Kind.HIGHER_GROUP
    plan.board.begin(kind, group.name, method.reason, link)
    solved = _solve(plan, group, approach)
    plan.choose(singular, lambda: not solved)
    if not solved:
        _give_up(plan, group, Message("method.too-flat", group=group.formula), link)


def _solve(plan: VectorPlan, group: Group, approach: Approach) -> bool:
    """False if two of its lines are parallel, or all but parallel as drawn."""
    before = plan.found.copy()
    first_step = len(plan.board.record.steps)
    try:
        approach.solve(plan)
    except ParallelLines:
        return False
    read_group(plan, group)
    if not _gone_astray(plan):
        return True
    for step in plan.board.record.steps[first_step:]:
        if step.plan == plan.kind:
            step.rub_out()
    plan.found = before
    return False


def _gone_astray(plan: VectorPlan) -> bool:
    """Whether lines have crossed metres off the paper. A replayed mistake may well make a plan that large."""
    if plan.decisions.rehearsing or plan.mistakes.factors or not plan.board.instruments.single:
        return False
    return not max(abs(image.at) for image in plan.found.images.values()) < _ASTRAY


def _give_up(plan: VectorPlan, group: Group, why: Message, link: str | None) -> None:
    plan.found.missing[group] = why
    plan.board.begin(Kind.UNDETERMINED, group.name, why, link)
