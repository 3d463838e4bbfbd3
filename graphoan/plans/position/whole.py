"""The whole position plan: the frame, then stage by stage."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.board.board import Board, ParallelLines
from graphoan.mechanism.groups import Dyad, Group, Single, as_far_as
from graphoan.plane import Real
from graphoan.plans.mistakes import NO_MISTAKES, MistakeFactors
from graphoan.plans.position.choices import PositionChoices
from graphoan.plans.position.dyads import COINCIDENT, TOUCHING, draw_dyad, draw_midway
from graphoan.plans.position.frame import fixed_points
from graphoan.plans.position.loci import draw_by_loci, draw_touching
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.position.singles import draw_single


def draw_position(
    choices: PositionChoices, board: Board, scale: float, mistakes: MistakeFactors = NO_MISTAKES
) -> PositionPlan:
    plan = fixed_points(choices.mechanism, board, scale, mistakes)
    _draw_links(plan, choices, choices.coordinate, choices.stages, shown=board.instruments.single)
    return plan


def draw_on_frame(
    frame: PositionPlan,
    choices: PositionChoices,
    coordinate: Real,
    groups: Sequence[Group] | None = None,
    touching: Group | None = None,
) -> PositionPlan:
    """A further position, at or near the one that the choices are for: of all the stages, or of the first few.

    At an end of the working range, the loci of the group that stops the driver are drawn `touching`.
    """
    plan = frame.fork(frame.board.spare())
    if groups is None:
        groups = choices.stages
    _draw_links(plan, choices, coordinate, groups, touching=touching)
    return plan


def _draw_links(
    plan: PositionPlan,
    choices: PositionChoices,
    coordinate: Real,
    groups: Sequence[Group],
    *,
    shown: bool = False,
    touching: Group | None = None,
) -> None:
    frame = plan.fork(plan.board)
    plan.coordinate = coordinate
    plan.stages = choices.stages
    try:
        for group in groups:
            if isinstance(group, Dyad) and _hinges_coincide(plan, choices, group):
                _, before, after = choices.close_hinges[group]
                draw_midway(plan, group, _neighbour(frame, before, group), _neighbour(frame, after, group))
            elif group == touching:
                _draw_touching(plan, choices, group)
            else:
                _draw_group(plan, choices, group, shown=shown)
    except ParallelLines:
        raise plan.mechanism.refusal("build.too-flat", angle=plan.mechanism.drive.amount(choices.coordinate)) from None


def _draw_group(plan: PositionPlan, choices: PositionChoices, group: Group, *, shown: bool = False) -> None:
    if isinstance(group, Single):
        draw_single(plan, group)
    elif isinstance(group, Dyad):
        draw_dyad(plan, group, choices.sides[group])
    else:
        draw_by_loci(plan, choices.loci[group], shown=shown)


def _draw_touching(plan: PositionPlan, choices: PositionChoices, group: Group) -> None:
    if isinstance(group, Dyad):
        draw_dyad(plan, group, TOUCHING)
    else:
        draw_touching(plan, choices.loci[group])


def _hinges_coincide(plan: PositionPlan, choices: PositionChoices, dyad: Dyad) -> bool:
    if plan.board.instruments.exact or dyad not in choices.close_hinges:
        return False
    return choices.close_hinges[dyad].apart < COINCIDENT * plan.scale.value


def _neighbour(frame: PositionPlan, choices: PositionChoices, last: Dyad) -> PositionPlan:
    plan = frame.fork(frame.board.spare())
    plan.coordinate = choices.coordinate
    for group in as_far_as(choices.stages, last.links):
        _draw_group(plan, choices, group)
    return plan
