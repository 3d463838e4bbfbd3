"""The unknowns of [find] both ways: computed, and where a construction exists, measured on the board."""

from __future__ import annotations

from functools import lru_cache

from graphoan.analytic.cycle import cycle_of
from graphoan.board.instruments import Instruments
from graphoan.board.scales import Room
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.synthesis.plan import DrawnSynthesis
from graphoan.plans.synthesis.whole import Rehearsed, rehearse_synthesis

USUAL_ROOM = Room(220, 150)  # with its title and sums, it then fits A3


@lru_cache(maxsize=16)
def _rehearsed(mechanism: Mechanism) -> Rehearsed | None:
    strokes = cycle_of(mechanism).strokes
    return rehearse_synthesis(mechanism, {link: stroke.reversals for link, stroke in strokes.items()})


def synthesise(mechanism: Mechanism, instruments: Instruments, room: Room) -> DrawnSynthesis | None:
    rehearsed = mechanism.problem and _rehearsed(mechanism)
    if not rehearsed:
        return None
    return rehearsed.draw(instruments, room)
