"""The method's proof, made for every position: with exact instruments the plans must give the analytical values.

If they do not, the construction has gone astray, and no care in drawing would mend it. That is reported as a
fault, and nothing that was drawn is given out as a result.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import ExactValue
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


def checked_rehearsals(mechanism: Mechanism, angles: Sequence[float], exact: Sequence[ExactValue]) -> list[Rehearsal]:
    """`exact` has the solver's values at each of the angles."""
    cycle = cycle_of(mechanism)
    rehearsals = rehearse(mechanism, angles, [cycle.timing(angle) for angle in angles])
    for rehearsal, values in zip(rehearsals, exact, strict=True):
        _check_motion(rehearsal, values)
    return rehearsals


def _check_motion(rehearsal: Rehearsal, exact: ExactValue) -> None:
    mechanism = rehearsal.mechanism
    owners = mechanism.chain.owners
    places = {Key("r", point): rehearsal.draft.at[point] for point in owners}
    _require_agreement(rehearsal, exact, places, _POSITIONS_AGREE, floor=mechanism.size)
    for power, plan in enumerate((rehearsal.velocity, rehearsal.acceleration), 1):
        vectors = {key: each.value for key, each in plan.readings.items() if key.point in owners and not key.origin}
        floor = 1e-6 * mechanism.size * mechanism.tempo**power
        _require_agreement(rehearsal, exact, vectors, _RATES_AGREE, floor)


def check_forces(rehearsal: Rehearsal, exact: ExactValue) -> None:
    """The reactions; and the balancing moment, as the force that would give it at the crank pin."""
    readings = rehearsal.forces.readings
    forces = {key: reading.value for key, reading in readings.items() if key.kind in ("R", "Fi", "Fb")}
    _require_agreement(rehearsal, exact, forces, _RATES_AGREE, floor=1e-9)
    drive = rehearsal.mechanism.drive
    for key in (drive.balancing_load, drive.by_lever):
        if key in readings:
            per_force = 1.0 if key.unit == "N" else drive.arm
            forces[Key("Fb")] = readings[key].value / per_force
            _require_agreement(rehearsal, exact, forces, _RATES_AGREE, floor=1e-9)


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


def _require_agreement(
    rehearsal: Rehearsal, exact: ExactValue, drawn: Mapping[Key, Point], share: float, floor: float
) -> None:
    """`drawn` has values of one unit. Where either method has none, all is well."""
    true = {key: exact(key) for key in drawn}
    largest = max([floor, *map(abs, true.values())])  # NaN is never the larger
    for key, value in drawn.items():
        if abs(value - true[key]) > share * largest + 1e-12:
            raise _fault(rehearsal.mechanism, rehearsal.draft.coordinate, str(key))


def _fault(mechanism: Mechanism, angle: float, name: str) -> GraphoanFault:
    problem = Message("build.fault", angle=mechanism.drive.amount(mechanism.assembly.reach.named(angle)), name=name)
    return GraphoanFault(Message("file.in", file=mechanism.source, problem=problem))
