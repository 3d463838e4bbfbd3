"""The position with exact instruments, in metres, on which the choices for every hand are made."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial

import numpy as np

from graphoan.board.board import Board
from graphoan.board.instruments import EXACT
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plans.decisions import rough
from graphoan.plans.position.choices import CloseHinges, PositionChoices
from graphoan.plans.position.dyads import draw_dyad, outer_hinges_apart
from graphoan.plans.position.frame import fixed_points, place_driver
from graphoan.plans.position.loci_rehearsal import choose_loci
from graphoan.plans.position.opening import Opening
from graphoan.plans.position.refinement import close_exactly

_CLOSED = 1e-6  # of the mechanism's size
_CLOSE_HINGES = 0.05  # of the same: hinges further apart are never drawn in one place
_NEIGHBOURS = (10.0, 5.0, 2.0, 1.0, 0.5, 0.0)  # degrees to either side: the furthest that the range allows
_SWEEP = 36  # positions in a turn


class Draft:
    def __init__(self, mechanism: Mechanism, coordinate: float) -> None:
        assembly = mechanism.assembly
        self.mechanism = mechanism
        self.coordinate = float(assembly.seen_from(coordinate))
        self.plan = fixed_points(mechanism, Board("position", EXACT), 1.0)
        self.at = self.plan.at
        self._sides: dict[Group, int] = {}
        self._openings: dict[Group, Opening] = {}
        place_driver(self.plan, self.coordinate)
        for group in mechanism.groups:
            if isinstance(group, Dyad):
                self._sides[group] = assembly.side(group, self.coordinate)
                draw_dyad(self.plan, group, self._sides[group])
            else:
                self._openings[group] = Opening.of(mechanism, group, assembly.sketch_at(self.coordinate))
                close_exactly(self.plan, self._openings[group])
        if self._openings and self.plan.miss > _CLOSED * mechanism.size:
            raise mechanism.refusal("build.loci-lost", angle=mechanism.drive.amount(self.coordinate))

    @cached_property
    def choices(self) -> PositionChoices:
        close_hinges = {}
        for dyad, apart in outer_hinges_apart(self.plan).items():
            if apart < _CLOSE_HINGES * self.mechanism.size:
                close_hinges[dyad] = CloseHinges(rough(apart), *self._neighbours())
        return replace(self._plain_choices, close_hinges=close_hinges)

    @cached_property
    def _plain_choices(self) -> PositionChoices:
        loci = {group: choose_loci(self.plan, opening) for group, opening in self._openings.items()}
        return PositionChoices(self.mechanism, self.coordinate, self._sides, loci, {})

    def _neighbours(self) -> tuple[PositionChoices, PositionChoices]:
        reach = self.mechanism.assembly.reach
        middle = float(reach.within(self.coordinate))
        turn = next((turn for turn in _NEIGHBOURS if reach.spans(middle - turn, middle + turn)), 0.0)
        draft_at = drafts_of(self.mechanism)
        return draft_at(middle - turn)._plain_choices, draft_at(middle + turn)._plain_choices


@lru_cache(maxsize=16)
def drafts_of(mechanism: Mechanism) -> Callable[[float], Draft]:
    """Drafts that are remembered, and so may be shared between threads: nobody draws further on them."""
    return cache(partial(Draft, mechanism))


def sweep(mechanism: Mechanism) -> list[Draft]:
    """Drafts at even steps from one end of the working range to the other."""
    reach = mechanism.assembly.reach
    return [drafts_of(mechanism)(each) for each in np.linspace(reach.low, reach.high, _SWEEP * reach.turns + 1)]
