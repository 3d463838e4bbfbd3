"""The method's proof, made for every position: with exact instruments the plans must give the analytical values.

If they do not, the construction has gone astray, and no care in drawing would mend it. That is reported as a
fault, and nothing that was drawn is given out as a result.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import Exact
from graphoan.board.instruments import EXACT
from graphoan.errors import GraphoanFault
from graphoan.language.messages import Message
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point
from graphoan.plans.cycle.extremes import draw_extremes
from graphoan.plans.rehearsal import Rehearsal, rehearse

# Shares of the largest value in the same unit. Next to a singular position, rounding alone comes near to them.
_POSITIONS_AGREE = 1e-4
_RATES_AGREE = 5e-3
_CRANK_ANGLES_AGREE = 0.5  # degrees; where a link dwells, its reversal is not sharp for either method


def checked_rehearsals(mechanism: Mechanism, angles: Sequence[float]) -> list[Rehearsal]:
    cycle = cycle_of(mechanism)
    rehearsals = rehearse(mechanism, angles, [cycle.timing(angle) for angle in angles])
    exact = Exact(mechanism, angles)
    owners = mechanism.chain.owners
    places = [{Key("r", point): each.draft.at[point] for point in owners} for each in rehearsals]
    _require_agreement(exact, places, _POSITIONS_AGREE, mechanism.size)
    velocities = [each.velocity for each in rehearsals]
    for power, plans in enumerate((velocities, [each.acceleration for each in rehearsals]), 1):
        vectors = [
            {key: reading.value for key, reading in plan.readings.items() if key.point in owners and not key.origin}
            for plan in plans
        ]
        _require_agreement(exact, vectors, _RATES_AGREE, floor=1e-6 * mechanism.size * mechanism.tempo**power)
    return rehearsals


def check_forces(rehearsals: Sequence[Rehearsal]) -> None:
    """The reactions; and the balancing moment, as the force that would give it at the crank pin."""
    mechanism = rehearsals[0].mechanism
    exact = Exact(mechanism, [each.draft.coordinate for each in rehearsals])
    forces = []
    for readings in (each.forces.readings for each in rehearsals):
        forces.append({key: reading.value for key, reading in readings.items() if key.kind in ("R", "Fi", "Fb")})
    _require_agreement(exact, forces, _RATES_AGREE, floor=1e-9)
    drive = mechanism.drive
    for key in (drive.balancing_load, drive.by_lever):
        per_force = 1.0 if key.unit == "N" else drive.arm
        for found, rehearsal in zip(forces, rehearsals, strict=True):
            if load := rehearsal.forces.readings.get(key):
                found[Key("Fb")] = load.value / per_force
        _require_agreement(exact, forces, _RATES_AGREE, floor=1e-9)


@lru_cache(maxsize=64)
def check_stroke(mechanism: Mechanism, link: str) -> None:
    """Once, however many times a sheet is drawn to fit its paper."""
    exact = cycle_of(mechanism).stroke_of(link)
    assert exact
    drawn = draw_extremes(mechanism, exact.reversals, EXACT, 1.0).stroke
    turns = [abs(one - other) for one, other in zip(drawn.angles, exact.angles, strict=True)]
    size = max(exact.extent, mechanism.size if exact.sliding else 90)
    if (
        abs(drawn.extent - exact.extent) > _POSITIONS_AGREE * size
        or max(turns) > _CRANK_ANGLES_AGREE * mechanism.drive.degree
    ):
        raise _fault(mechanism, exact.start, f"{'stroke' if exact.sliding else 'swing'}_{exact.link}")


def _require_agreement(exact: Exact, drawn: Sequence[dict[Key, Point]], share: float, floor: float = 0.0) -> None:
    """`drawn` has values of one unit for each of the solver's angles. Where either method has none, all is well."""
    keys = list(dict.fromkeys(key for values in drawn for key in values))
    if not keys:
        return
    true = np.array([exact.value(key) for key in keys], complex)
    found = np.array([[values.get(key, np.nan) for values in drawn] for key in keys], complex)
    largest = np.fmax.reduce(abs(true), axis=0, initial=floor)
    for row, column in np.argwhere(abs(found - true) > share * largest + 1e-12)[:1]:
        raise _fault(exact.state.mechanism, exact.state.angles[column], str(keys[row]))


def _fault(mechanism: Mechanism, angle: float, name: str) -> GraphoanFault:
    problem = Message("build.fault", angle=mechanism.drive.amount(mechanism.assembly.reach.named(angle)), name=name)
    return GraphoanFault(Message("file.in", file=mechanism.source, problem=problem))
