"""The position with exact instruments, in metres, on which the choices for every hand are made."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, cached_property, lru_cache, partial

import numpy as np
from msgspec.structs import replace

from graphoan.board.board import Board
from graphoan.board.instruments import EXACT
from graphoan.many import Array
from graphoan.mechanism.dyads import signed_cut
from graphoan.mechanism.freeing import cut
from graphoan.mechanism.groups import Dyad, Group, Single, Stages
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import sign
from graphoan.plans.decisions import rough
from graphoan.plans.position.choices import CloseHinges, PositionChoices
from graphoan.plans.position.dyads import draw_dyad, outer_hinges_apart
from graphoan.plans.position.frame import fixed_points
from graphoan.plans.position.loci_rehearsal import choose_loci
from graphoan.plans.position.opening import Opening
from graphoan.plans.position.plan import WELL_CUT
from graphoan.plans.position.refinement import close_exactly
from graphoan.plans.position.singles import draw_single
from graphoan.ties import greatest

_CLOSED = 1e-6  # of the mechanism's size
_CLOSE_HINGES = 0.05  # of the same: hinges further apart are never drawn in one place
_NEIGHBOURS = (10.0, 5.0, 2.0, 1.0, 0.5, 0.0)  # degrees to either side: the furthest that the range allows
_MUCH_BETTER = 1.5
_FLAT = 0.05  # a sine that is no better than none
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
        self.plan.coordinate = self.coordinate
        self.plan.stages = _soundest_structure(mechanism, self.coordinate)
        for stage in self.plan.stages:
            self._draw(stage)
        if self._openings and self.plan.miss > _CLOSED * mechanism.size:
            raise mechanism.refusal("build.loci-lost", angle=mechanism.drive.amount(self.coordinate))

    def _draw(self, stage: Group) -> None:
        assembly = self.mechanism.assembly
        if isinstance(stage, Single):
            draw_single(self.plan, stage)
        elif isinstance(stage, Dyad):
            self._sides[stage] = self._side(stage)
            draw_dyad(self.plan, stage, self._sides[stage])
        else:
            self._openings[stage] = Opening.of(self.mechanism, stage, assembly.sketch_at(self.coordinate))
            close_exactly(self.plan, self._openings[stage])

    def _side(self, dyad: Dyad) -> int:
        assembly = self.mechanism.assembly
        if dyad in assembly.branches:
            return assembly.side(dyad, self.coordinate)
        return int(sign(signed_cut(dyad, assembly.sketch_at(self.coordinate))))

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
        return PositionChoices(self.mechanism, self.coordinate, self.plan.stages, self._sides, loci, {})

    def _neighbours(self) -> tuple[PositionChoices, PositionChoices]:
        reach = self.mechanism.assembly.reach
        middle = float(reach.within(self.coordinate))
        turns = (degrees * reach.degree for degrees in _NEIGHBOURS)
        turn = next((turn for turn in turns if reach.spans(middle - turn, middle + turn)), 0.0)
        draft_at = drafts_of(self.mechanism)
        return draft_at(middle - turn)._plain_choices, draft_at(middle + turn)._plain_choices


def _soundest_structure(mechanism: Mechanism, coordinate: float) -> Stages:
    """Next to a change point, a passive link takes over from the link that cannot fix the position there."""
    if len(mechanism.structures) == 1:
        return mechanism.stages
    sketch = mechanism.assembly.sketch_at(coordinate)
    cuts = {stages: min(cut(stage, sketch) for stage in stages) for stages in mechanism.structures}
    best = greatest(cuts, lambda stages: cuts[stages])
    if cuts[mechanism.stages] < WELL_CUT and cuts[best] > _MUCH_BETTER * cuts[mechanism.stages] + _FLAT:
        return best
    return mechanism.stages


@lru_cache(maxsize=16)
def drafts_of(mechanism: Mechanism) -> Callable[[float], Draft]:
    """Drafts that are remembered, and so may be shared between threads: nobody draws further on them."""
    return cache(partial(Draft, mechanism))


def sweep(mechanism: Mechanism) -> list[Draft]:
    return list(map(drafts_of(mechanism), sweep_coordinates(mechanism)))


def sweep_coordinates(mechanism: Mechanism) -> Array:
    """At even steps from one end of the working range to the other."""
    reach = mechanism.assembly.reach
    return np.linspace(reach.low, reach.high, _SWEEP * reach.turns + 1)
