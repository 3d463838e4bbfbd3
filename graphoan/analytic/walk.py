"""Follow a higher group from the sketch by continuation, until it is stopped or its motion repeats."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from graphoan.analytic.branches import Followed, Trace
from graphoan.analytic.linkage import Linkage
from graphoan.analytic.loops import Loops
from graphoan.errors import GraphoanError
from graphoan.many import Array, reals
from graphoan.mechanism.groups import Group
from graphoan.mechanism.scheme import Scheme
from graphoan.plane import unwrapped

MOST_TURNS = 32
_FURTHEST = 50  # sizes; beyond that a slider is running off along guides that become parallel
_MOST_SURPRISE = 0.01  # radians or sizes by which an unknown may miss its prediction

# Steps are in degrees.
_LONGEST_STEP = 3.0
_FIRST_STEP = 1e-3
_SHORTEST_STEP = 1e-10
_CHANGE_POINT_STEP = 0.01


def follow_group(linkage: Linkage, loops: Loops, unknowns: Array) -> Followed:
    """The branch on which the group has these unknowns at the sketch."""
    reach = linkage.reach
    forth = _Walk(linkage, loops, unknowns)
    back = _Walk(linkage, loops, unknowns)
    if reach.full:
        for walk, sense in ((forth, 1), (back, -1)):
            if period := walk.round_the_cycle(sense):
                return Followed(_trace(loops, period, walk.stations))
    else:
        forth.to(reach.high)
        back.to(reach.low)
    return Followed(_trace(loops, None, back.stations + forth.stations), back.stop, forth.stop)


def never_repeats(scheme: Scheme, group: Group) -> GraphoanError:
    return scheme.refusal("build.never-repeats", group=group.name, most=MOST_TURNS)


class _Station(NamedTuple):
    """The group, as nearly closed as it came at one coordinate of the driver."""

    coordinate: float
    unknowns: Array
    gap: float
    determinant: float


def _trace(loops: Loops, period: float | None, stations: list[_Station]) -> Trace:
    coordinates, order = np.unique([station.coordinate for station in stations], return_index=True)
    unknowns = np.array([station.unknowns for station in stations])[order]
    determinants = [abs(station.determinant) for station in stations]
    return Trace(
        start=float(coordinates[0]),
        period=period,
        side=1,
        loops=loops,
        coordinates=coordinates,
        unknowns=unknowns.T,
        usual_determinant=float(np.quantile(determinants, 0.9)),
    )


def _next_step(step: float, left: float, stood: bool) -> float:
    """In degrees."""
    if stood:
        return min(step * 2, _LONGEST_STEP)
    return min(step, left) / 3


class _Walk:
    """Continuation in the driver's coordinate. A step stands only if it lands where the last two pointed."""

    def __init__(self, linkage: Linkage, loops: Loops, unknowns: Array) -> None:
        self.linkage = linkage
        self.loops = loops
        self.angular = loops.angular
        self.degree = linkage.reach.degree
        first = self._close(linkage.scheme.sketch.angle, unknowns)
        self.stations = [first._replace(unknowns=unknowns)]
        self.stop: float | None = None  # the coordinate beyond which the group cannot go

    @property
    def last(self) -> _Station:
        return self.stations[-1]

    def round_the_cycle(self, sense: int) -> float | None:
        """Walk on until the group is as it began, and give the period; None if it is stopped.

        After a turn it may stand in another of its assemblies.
        """
        scheme = self.linkage.scheme
        cycle = self.linkage.reach.turns
        for turns in range(cycle, MOST_TURNS + 1, cycle):
            period = scheme.drive.period * turns
            self.to(self.stations[0].coordinate + sense * period)
            if self.stop is not None:
                return None
            if self._as_it_began():
                return period
        raise never_repeats(scheme, self.loops.group)

    def to(self, end: float) -> None:
        step = _FIRST_STEP
        while self.last.coordinate != end:
            left = abs(end - self.last.coordinate) / self.degree
            stood = self._try(self._toward(end, step * self.degree))
            step = _next_step(step, left, stood)
            if step < _SHORTEST_STEP or self._runs_away():
                break
        if abs(end - self.last.coordinate) > 1e-6 * self.degree:
            self.stop = self.last.coordinate

    def _toward(self, end: float, step: float) -> float:
        left = end - self.last.coordinate
        if abs(left) <= step:
            return end
        return self.last.coordinate + math.copysign(step, left)

    def _as_it_began(self) -> bool:
        change = self.last.unknowns - self.stations[0].unknowns
        change = np.where(self.angular, unwrapped(reals(change), 0.0, math.tau), change)
        return bool(abs(change).max() < 1e-5)

    def _runs_away(self) -> bool:
        travels = self.last.unknowns[~self.angular]
        return bool((abs(travels) > _FURTHEST).any())

    def _close(self, coordinate: float, guess: Array) -> _Station:
        bodies = self.linkage.place(coordinate)
        unknowns, gap = self.loops.newton(bodies, guess, rounds=7)
        return _Station(float(coordinate), unknowns, gap, self.loops.determinant(bodies))

    def _try(self, coordinate: float) -> bool:
        """Take a step if it stays on the branch, and say whether it did."""
        step = coordinate - self.last.coordinate
        move = self._predicted_move(step)
        station = self._close(coordinate, self.last.unknowns + move)
        surprise = abs(station.unknowns - self.last.unknowns - move).max()
        if not station.gap < 1e-12 or surprise > self._allowed_surprise(step, move):
            return False
        # The determinant changes sign on a jump to the mirror assembly, and at a true change point.
        if station.determinant * self.last.determinant < 0 and self._may_have_jumped(step, move):
            return False
        self.stations.append(station)
        return True

    def _predicted_move(self, step: float) -> Array:
        if len(self.stations) == 1:
            return np.zeros_like(self.last.unknowns)
        before, last = self.stations[-2:]
        move: Array = (last.unknowns - before.unknowns) * step / (last.coordinate - before.coordinate)
        return move

    def _allowed_surprise(self, step: float, move: Array) -> float:
        if len(self.stations) == 1:
            return _MOST_SURPRISE
        pace = float(abs(move).max()) + self._driver_move(step)
        return min(0.3 * pace + 1e-6, _MOST_SURPRISE)

    def _may_have_jumped(self, step: float, move: Array) -> bool:
        return abs(step) > _CHANGE_POINT_STEP * self.degree or bool(abs(move).max() > 100 * self._driver_move(step))

    def _driver_move(self, step: float) -> float:
        """A step in the unknowns' measure, the radian."""
        return math.radians(abs(step) / self.degree)
