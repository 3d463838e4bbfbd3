"""Which positions go on the sheet, and which of them get an acceleration plan."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.motion import motion
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Mechanism
from graphoan.ties import equal_best, greatest, least

_SAME = 1e-6  # degrees
_WELL_APART = 20.0


class Place(NamedTuple):
    angle: float
    number: int
    between: int  # 1 for the first extra position after the numbered one, and so on


class Selection(NamedTuple):
    places: list[Place]  # in the order of rotation
    given: float
    detailed: list[float]


def _distance(reach: Reach, angle: float, others: Sequence[float]) -> float:
    """The crank's turn from a position to the nearest of some others."""
    return min(float(abs(reach.turn(angle, other))) for other in others)


def select(mechanism: Mechanism, numbered: Sequence[float], chosen: Sequence[float] = ()) -> Selection:
    """The first of the `chosen` angles is the given position; by default that is the drive's."""
    reach = mechanism.assembly.reach
    sense = mechanism.drive.sense
    mechanism.require_reach(chosen or [mechanism.drive.coordinate])
    detailed = [reach.named(angle) for angle in chosen] or _usual(mechanism, numbered)
    angles = list(numbered)
    for angle in detailed:
        if _distance(reach, angle, angles) > _SAME:
            angles.append(angle)

    def turned(angle: float) -> float:
        if reach.full:
            return sense * (angle - numbered[0]) % reach.period
        return float(sense * reach.within(angle))

    places, number, between = [], mechanism.cycle.first - 1, 0
    for angle in sorted(angles, key=turned):
        number, between = (number + 1, 0) if angle in numbered else (number, between + 1)
        places.append(Place(angle, max(number, 0), between))
    wanted = [place.angle for place in places if _distance(reach, place.angle, detailed) < _SAME]
    given = next(angle for angle in wanted if _distance(reach, angle, detailed[:1]) < _SAME)
    return Selection(places, given, wanted)


def _usual(mechanism: Mechanism, numbered: Sequence[float]) -> list[float]:
    """The drive's position, a dead one, and the numbered one furthest from both."""
    reach = mechanism.assembly.reach
    first = mechanism.cycle.first
    given = reach.named(mechanism.drive.coordinate)
    if mechanism.sheet.accelerations is not None:
        for number in mechanism.sheet.accelerations:
            if not first <= number < first + len(numbered):
                raise mechanism.refusal("sheet.no-position", number=number, first=first, last=first + len(numbered) - 1)
        return [given, *(numbered[number - first] for number in mechanism.sheet.accelerations)]
    angles = [given, *_dead_position(mechanism, numbered, given)]
    # Next to the end of a range the plan would dwarf the others.
    inner = numbered if reach.full else numbered[len(numbered) // 4 : len(numbered) - len(numbered) // 4]
    while len(angles) < 3 and any(_distance(reach, angle, angles) > _SAME for angle in inner):
        angles.append(greatest(inner, lambda angle: _distance(reach, angle, angles)))
    return angles


def _dead_position(mechanism: Mechanism, numbered: Sequence[float], given: float) -> list[float]:
    """By choice a numbered one, away from the given one, whose plan is the smaller and so suits their common scale."""
    reach = mechanism.assembly.reach
    stroke = cycle_of(mechanism).stroke
    ends = stroke.angles[:: stroke.sense] if stroke else ()
    dead = [reach.named(angle) for angle in ends if reach.full or reach.low + 1 < angle < reach.high - 1]
    dead = [angle for angle in dead if _distance(reach, angle, [given]) > _SAME]
    if not dead:
        return []
    dead = equal_best(dead, lambda angle: _distance(reach, angle, numbered) < _SAME)
    dead = equal_best(dead, lambda angle: _distance(reach, angle, [given]) > _WELL_APART - _SAME)
    return [least(dead, lambda angle: _largest_acceleration(mechanism, angle))]


def _largest_acceleration(mechanism: Mechanism, angle: float) -> float:
    """Infinite at a singular position."""
    sizes = [np.hypot(*point.acceleration[0]) for point in motion(mechanism, angle).points.values()]
    return float(np.nan_to_num(np.max(sizes), nan=np.inf, posinf=np.inf))
