"""The whole position plan, and the exact draft on which its choices are made."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache, lru_cache, partial

import numpy as np

from graphoan.board.board import Board, NoCrossing
from graphoan.board.instruments import EXACT
from graphoan.language.messages import Amount
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import Real
from graphoan.plans.loci import draw_group, draw_touching
from graphoan.plans.loci_rehearsal import close_exactly
from graphoan.plans.position import PositionPlan
from graphoan.plans.position_dyads import TOUCHING, draw_between, draw_dyad, hinges_coincide
from graphoan.plans.slips import NO_SLIPS, Slips

_CLOSED = 1e-6  # of the mechanism's size
_NEIGHBOURS = (10.0, 5.0, 2.0, 1.0, 0.5, 0.0)  # degrees to either side: the furthest that the range allows
_SWEEP = 36  # positions in a turn


def draft_position(mechanism: Mechanism, angle: float) -> PositionPlan:
    """The position with exact instruments, in metres."""
    assembly = mechanism.assembly
    angle = float(assembly.seen_from(angle))
    plan = PositionPlan(mechanism, Board("position", EXACT), 1.0, angle)
    plan.frame()
    plan.crank()
    for group in mechanism.groups:
        if isinstance(group, Dyad):
            draw_dyad(plan, group, assembly.side(group, angle))
        else:
            close_exactly(plan, group, assembly.sketch_at(angle))
    if mechanism.rank > 2 and plan.board.gap > _CLOSED * mechanism.size:
        raise mechanism.refusal("build.loci-lost", angle=Amount(angle, "deg"))
    return plan


@lru_cache(maxsize=16)
def drafts_of(mechanism: Mechanism) -> Callable[[float], PositionPlan]:
    """The same, remembered, for drafts that nobody draws further on."""
    return cache(partial(draft_position, mechanism))


def sweep(mechanism: Mechanism) -> list[PositionPlan]:
    """Drafts at even steps from one end of the working range to the other."""
    reach = mechanism.assembly.reach
    return [drafts_of(mechanism)(angle) for angle in np.linspace(reach.low, reach.high, _SWEEP * reach.turns + 1)]


def draw_position(draft: PositionPlan, board: Board, scale: float, slips: Slips = NO_SLIPS) -> PositionPlan:
    """The draft's position with the board's instruments."""
    plan = PositionPlan(draft.mechanism, board, scale, draft.angle, draft, slips)
    plan.frame()
    _draw_links(plan, draft.mechanism.groups, shown=board.instruments.single)
    return plan


def fixed_points(mechanism: Mechanism, board: Board, scale: float) -> PositionPlan:
    """The frame alone, for several positions to share."""
    frame = PositionPlan(mechanism, board, scale, 0.0)
    frame.frame()
    return frame


def draw_on_frame(
    frame: PositionPlan,
    draft: PositionPlan,
    angle: Real,
    *,
    groups: Iterable[Group] | None = None,
    touching: Group | None = None,
) -> PositionPlan:
    """A further position at or near the draft's: of all the groups, or of the first few.

    At an end of the working range, the loci of the group that stops the crank are drawn `touching`.
    """
    plan = frame.fork(frame.board.spare(), draft)
    plan.angle = angle
    _draw_links(plan, draft.mechanism.groups if groups is None else groups, touching=touching)
    return plan


def _draw_links(
    plan: PositionPlan, groups: Iterable[Group], *, shown: bool = False, touching: Group | None = None
) -> None:
    frame = plan.fork(plan.board)
    plan.crank()
    try:
        for group in groups:
            if isinstance(group, Dyad) and hinges_coincide(plan, group):
                draw_between(plan, group, *_neighbours(frame, group))
            else:
                _draw_group(plan, group, shown=shown, touching=group == touching)
    except NoCrossing:
        raise plan.mechanism.refusal("build.too-flat", angle=Amount(plan.draft.angle, "deg")) from None


def _draw_group(plan: PositionPlan, group: Group, *, shown: bool = False, touching: bool = False) -> None:
    if isinstance(group, Dyad):
        draw_dyad(plan, group, TOUCHING if touching else plan.mechanism.assembly.side(group, plan.draft.angle))
    elif touching:
        draw_touching(plan, group)
    else:
        draw_group(plan, group, shown=shown)


def _neighbours(frame: PositionPlan, dyad: Dyad) -> list[PositionPlan]:
    """The mechanism as far as this dyad, with the crank a little to either side."""
    mechanism = frame.mechanism
    reach = mechanism.assembly.reach
    middle = float(reach.within(frame.draft.angle))
    turn = next(turn for turn in _NEIGHBOURS if reach.full or reach.low <= middle - turn <= middle + turn <= reach.high)
    neighbours = []
    for angle in (middle - turn, middle + turn):
        plan = frame.fork(frame.board.spare(), drafts_of(mechanism)(angle))
        plan.angle = plan.draft.angle
        plan.crank()
        for group in mechanism.groups[: mechanism.groups.index(dyad) + 1]:
            _draw_group(plan, group)
        neighbours.append(plan)
    return neighbours
