"""The positions for the law of motion: the numbered ones, and further ones where the loads call for them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from string import ascii_lowercase

import numpy as np
from msgspec import Struct

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.dynamics.law import true_motion
from graphoan.analytic.dynamics.run import Running
from graphoan.analytic.loads import phase_of
from graphoan.analytic.state import State
from graphoan.analytic.values import exact_at_each
from graphoan.board.scales import Room
from graphoan.many import Array, reals
from graphoan.mechanism.dynamics import Law
from graphoan.mechanism.loads import Size, argument
from graphoan.mechanism.options import Scales
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.dynamics.stations import Side, Station, Why
from graphoan.plans.dynamics.trace import Node, Trace
from graphoan.solution.guard import checked_rehearsals

FEWEST = 8  # steps to a turn or a run; with fewer no curve can be drawn
MOST = 72
_PLAN_ROOM = Room(170, 150)
_ASIDE = 1e-6  # of the whole way
_PAST_A_CORNER = 20  # times as far
_SAME = 3e-5
_ALL_BUT_SAME = 1e-3  # a third of a degree in a turn: the two plans would be drawn alike
_STRAYS = 0.02  # of a curve's height: where the French curve would miss by more, another position is drawn
_NARROWEST = 0.2  # of a step
_OFF_A_CHANGE_POINT = 2.0  # degrees


class _Stop(Struct, frozen=True):
    why: Why
    jumps: bool = False
    is_corner: bool = False


def choose_stations(mechanism: Mechanism, count: int, worked: float) -> list[Station]:
    return _Chooser(mechanism, count).stations(worked)


class _Chooser:
    def __init__(self, mechanism: Mechanism, count: int) -> None:
        motion = true_motion(mechanism)
        self.reduction = motion.reduction
        self.mechanism = mechanism.changed(law=Law.even(_assumed_speed(mechanism)))
        self.length = motion.end if isinstance(motion, Running) else self.reduction.length
        self.steps = min(max(count - mechanism.runs, 1), MOST)
        self.stops = {float(way): _Stop(Why.NUMBERED) for way in np.linspace(0, self.length, self.steps + 1)}

    def stations(self, worked: float) -> list[Station]:
        for way in self.reduction.work.jumps:
            self._add(way, _Stop(Why.JUMP, jumps=True, is_corner=True))
        for way in self._dead_positions():
            self._add(way, _Stop(Why.DEAD, is_corner=True))
        self._add(float(self.reduction.way(worked)), _Stop(Why.WORKED))
        self._fill_gaps()
        for _ in range(len(self.stops)):
            if not self._add_where_it_strays():
                break
        return self._rehearsed()

    def _add(self, way: float, stop: _Stop) -> None:
        near = (_SAME if stop.jumps or stop.why is Why.WORKED else _ALL_BUT_SAME) * self.length
        same = next((other for other in self.stops if abs(other - way) < near), None)
        if same is not None:
            old = self.stops[same]
            self.stops[same] = _Stop(old.why, old.jumps or stop.jumps, old.is_corner or stop.is_corner)
        elif 0 < way < self.length:
            self.stops[way] = stop

    def _dead_positions(self) -> Iterator[float]:
        """Of the links whose loads change with their stroke."""
        cycle = cycle_of(self.mechanism)
        for load in self.mechanism.loads:
            links = {cycle.output} if load.stroke else set()
            if load.resists or load.firing is not None:
                links.add(load.link)
            for stroke in (cycle.strokes[link] for link in cycle.strokes if link in links):
                period = stroke.reversals.period * self.mechanism.drive.in_si
                for first in self.reduction.way(reals(np.array(stroke.angles))).tolist():
                    yield from np.arange(first % period, self.length, period).tolist()

    def _fill_gaps(self) -> None:
        """The numbered positions may be few, or spread over two turns."""
        widest = self.length / FEWEST
        if self.mechanism.drive.key == "angle":
            widest = min(widest, max(2 * math.pi / self.steps, math.radians(30)))
        for left, right in pairwise(sorted(self.stops)):
            parts = math.ceil((right - left) / widest - 1e-9)
            for way in np.linspace(left, right, parts + 1)[1:-1].tolist():
                self._add(way, _Stop(Why.BEND))

    def _add_where_it_strays(self) -> bool:
        ways = np.array(sorted(self.stops))
        middles = (ways[:-1] + ways[1:]) / 2
        misses = self._misses(ways, middles)
        misses[np.diff(ways) < 2 * _NARROWEST * self.length / max(self.steps, 12)] = 0.0
        worst = int(np.round(misses, 9).argmax())
        if misses[worst] < _STRAYS:
            return False
        self._add(float(middles[worst]), _Stop(Why.BEND))
        return True

    def _misses(self, ways: Array, middles: Array) -> Array:
        """How far a French curve through the ways strays at their middles, as a share of its height."""
        aside = _PAST_A_CORNER * _ASIDE * self.length
        before = self.reduction.at(np.maximum(ways - aside, 0))
        after = self.reduction.at(np.minimum(ways + aside, self.length))
        between = self.reduction.at(middles)
        own = 0.0 if self.mechanism.runs else self.mechanism.crank_inertia
        corners = [self.stops[way].is_corner for way in ways.tolist()]
        misses = np.zeros(len(middles))
        for kind, axis in enumerate((0.0, own)):  # the load, and the inertia
            trace = Trace([Node(*parts) for parts in zip(ways, before[kind], after[kind], corners, strict=True)])
            height = max(np.ptp([axis, *after[kind], *between[kind]]), 1e-6 * axis) or 1.0
            misses = np.fmax(misses, abs([trace.at(way) for way in middles] - between[kind]) / height)
        return misses

    def _rehearsed(self) -> list[Station]:
        ways = sorted(self.stops)
        reach = self.mechanism.assembly.reach
        coordinates = [reach.named(self._drawable(way)) for way in ways]
        rehearsals = checked_rehearsals(self.mechanism, coordinates, exact_at_each(self.mechanism, coordinates))
        stations = []
        for way, name, rehearsal in zip(ways, self._names(ways), rehearsals, strict=True):
            stop = self.stops[way]
            scales = Scales(self.mechanism.scales.length, _PLAN_ROOM.scale_for(rehearsal.velocity.extent))
            choices = rehearsal.choices(scales, forces=False)
            stations.append(Station(name, way, stop.why, self._sides(way, stop), choices, stop.is_corner))
        return stations

    def _drawable(self, way: float) -> float:
        """A change point has no velocity plan, so the one next to it serves."""
        coordinate = float(self.reduction.coordinate(way))
        if any(np.any(singular) for singular in State(self.mechanism, coordinate).singular.values()):
            return coordinate + self.mechanism.drive.sense * _OFF_A_CHANGE_POINT * self.mechanism.drive.degree
        return coordinate

    def _names(self, ways: list[float]) -> Iterator[str]:
        first = self.mechanism.cycle.first
        number = -1
        between = 0
        for way in ways:
            if self.stops[way].why is Why.NUMBERED:
                number += 1
                between = 0
                yield str(first + number % (self.steps + self.mechanism.runs))
            else:
                yield str(first + number) + ascii_lowercase[between % len(ascii_lowercase)]
                between += 1

    def _sides(self, way: float, stop: _Stop) -> tuple[Side, ...]:
        aside = _ASIDE * self.length * (_PAST_A_CORNER if stop.is_corner else 1e-3)
        if way == self.length:
            return (self._side(way - aside),)
        if stop.jumps:
            return self._side(way - aside), self._side(way + aside)
        return (self._side(way + aside),)

    def _side(self, way: float) -> Side:
        mechanism = self.mechanism
        coordinate = float(self.reduction.coordinate(way))
        phase = phase_of(State(mechanism, coordinate))
        stretches = {
            (load, size): _stretch(size, float(np.squeeze(argument(load, size, phase))))
            for load in mechanism.loads
            for size in (load.force, load.moment)
            if size and size.over
        }
        return Side(coordinate, cycle_of(mechanism).timing(coordinate), stretches, float(self.reduction.effort_at(way)))


def _stretch(size: Size, at: float) -> tuple[float, float]:
    """Between the table's jumps on either side."""
    jumps = [knot for knot, following in pairwise(size.knots) if knot == following]
    hair = 1e-9 * (size.knots[-1] - size.knots[0])
    low = max((knot + hair for knot in jumps if knot <= at), default=-math.inf)
    high = min((knot - hair for knot in jumps if knot > at), default=math.inf)
    return low, high


def _assumed_speed(mechanism: Mechanism) -> float:
    """The mean one; or for a run a unit one, since the true one is what is sought."""
    if mechanism.runs:
        return float(mechanism.drive.sense)
    return mechanism.drive.speed
