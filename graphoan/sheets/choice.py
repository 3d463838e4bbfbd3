"""Which positions go on the sheet, and which of them get an acceleration plan."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.motion import motion
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import ALL_BUT_THE_SAME, AS_WRITTEN
from graphoan.ties import equal_best, greatest, least

_SAME = 1e-6  # degrees
_WELL_APART = 20.0
_USUAL_COUNT = 3  # of acceleration plans


class Place(NamedTuple):
    angle: float
    number: int
    between: int  # 1 for the first extra position after the numbered one, and so on


class Selection(NamedTuple):
    places: list[Place]  # in the order of motion
    given: float
    detailed: list[float]


def _distance(reach: Reach, angle: float, others: Sequence[float]) -> float:
    """The driver's travel from a position to the nearest of some others, in degrees or their like."""
    return min(float(abs(reach.turn(angle, other))) for other in others) / reach.degree


def _is_among(reach: Reach, angle: float, others: Sequence[float]) -> bool:
    return _distance(reach, angle, others) < _SAME


def select(mechanism: Mechanism, numbered: Sequence[float], chosen: Sequence[float] = ()) -> Selection:
    """The first of the `chosen` angles is the given position; by default that is the drive's."""
    reach = mechanism.assembly.reach
    mechanism.require_reach(chosen or [mechanism.drive.coordinate])
    given = [reach.named(angle) for angle in chosen or [mechanism.drive.coordinate]]
    numbered = [_as_written(reach, angle, given) for angle in numbered]
    wanted = given if chosen else _usual(mechanism, numbered)
    places = _places(mechanism, numbered, wanted)
    detailed = [place.angle for place in places if _is_among(reach, place.angle, wanted)]
    main = next(angle for angle in detailed if _is_among(reach, angle, wanted[:1]))
    return Selection(places, main, detailed)


def _as_written(reach: Reach, numbered: float, given: Sequence[float]) -> float:
    """A numbered position that the user gives to a few decimals is not drawn a second time beside itself."""
    return next((angle for angle in given if _distance(reach, angle, [numbered]) < AS_WRITTEN), numbered)


def select_one(mechanism: Mechanism, coordinate: float, number: int | None = None) -> Selection:
    mechanism.require_reach(coordinate)
    given = mechanism.assembly.reach.named(coordinate)
    return Selection([Place(given, mechanism.cycle.first if number is None else number, 0)], given, [given])


def _places(mechanism: Mechanism, numbered: Sequence[float], extra: Sequence[float]) -> list[Place]:
    reach = mechanism.assembly.reach
    sense = mechanism.drive.sense
    angles = list(numbered)
    for angle in extra:
        if not _is_among(reach, angle, angles):
            angles.append(angle)

    def progress(angle: float) -> float:
        if reach.full:
            return sense * (angle - numbered[0]) % reach.period
        return float(sense * reach.within(angle))

    places = []
    number = mechanism.cycle.first - 1
    between = 0
    for angle in sorted(angles, key=progress):
        if angle in numbered:
            number += 1
            between = 0
        else:
            between += 1
        places.append(Place(angle, max(number, 0), between))
    return places


def _usual(mechanism: Mechanism, numbered: Sequence[float]) -> list[float]:
    """The drive's position, a dead one, and the numbered one furthest from both; unless the file says which."""
    reach = mechanism.assembly.reach
    given = reach.named(mechanism.drive.coordinate)
    if mechanism.runs and not mechanism.drive.speed:
        # At rest there is no velocity plan to work through.
        given = next((angle for angle in reversed(numbered) if mechanism.driver_at(angle).speed), given)
    if mechanism.sheet.accelerations is not None:
        return [given, *(_by_number(mechanism, numbered, number) for number in mechanism.sheet.accelerations)]
    if mechanism.runs:
        return [given, numbered[0], numbered[len(numbered) // 2]]
    angles = [given, *_dead_position(mechanism, numbered, given)]
    candidates = numbered
    if not reach.full:
        # Next to the end of a range the plan would dwarf the others.
        quarter = len(numbered) // 4
        candidates = numbered[quarter : len(numbered) - quarter]
    while len(angles) < _USUAL_COUNT and not all(_is_among(reach, angle, angles) for angle in candidates):
        angles.append(greatest(candidates, lambda angle: _distance(reach, angle, angles)))
    return angles


def _by_number(mechanism: Mechanism, numbered: Sequence[float], number: int) -> float:
    first = mechanism.cycle.first
    last = first + len(numbered) - 1
    if not first <= number <= last:
        raise mechanism.refusal("sheet.no-position", number=number, first=first, last=last)
    return numbered[number - first]


def _dead_position(mechanism: Mechanism, numbered: Sequence[float], given: float) -> list[float]:
    """By choice a numbered one, away from the given one, whose plan is the smaller and so suits their common scale."""
    reach = mechanism.assembly.reach
    dead = [_or_its_twin(reach, angle, [given, *numbered]) for angle in _dead_positions(mechanism)]
    dead = [angle for angle in dead if not _is_among(reach, angle, [given])]
    if not dead:
        return []
    dead = equal_best(dead, lambda angle: _is_among(reach, angle, numbered))
    dead = equal_best(dead, lambda angle: _distance(reach, angle, [given]) > _WELL_APART - _SAME)
    return [least(dead, lambda angle: _largest_acceleration(mechanism, angle))]


def _or_its_twin(reach: Reach, angle: float, drawn: Sequence[float]) -> float:
    """A position that is drawn anyway stands for one that would all but repeat it."""
    pitch = (reach.high - reach.low) / reach.degree / len(drawn)
    if _distance(reach, angle, drawn) > min(ALL_BUT_THE_SAME, pitch / 3):
        return angle
    return least(drawn, lambda other: _distance(reach, angle, [other]))


def _dead_positions(mechanism: Mechanism) -> list[float]:
    """Where the output reverses, but for the ends of the working range."""
    reach = mechanism.assembly.reach
    stroke = cycle_of(mechanism).stroke
    if stroke is None:
        return []
    ends = stroke.angles[:: stroke.sense]
    return [
        reach.named(angle)
        for angle in ends
        if reach.full or reach.low + reach.degree < angle < reach.high - reach.degree
    ]


def _largest_acceleration(mechanism: Mechanism, angle: float) -> float:
    """Infinite at a singular position."""
    sizes = [np.hypot(*point.acceleration[0]) for point in motion(mechanism, angle).points.values()]
    return float(np.nan_to_num(np.max(sizes), nan=np.inf, posinf=np.inf))
