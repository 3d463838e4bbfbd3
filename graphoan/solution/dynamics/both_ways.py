"""The law of motion drawn on the board, with the exact one beside it."""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np
from msgspec import Struct

from graphoan.analytic.dynamics.law import true_motion
from graphoan.analytic.dynamics.run import Running
from graphoan.board.instruments import EXACT, Instruments
from graphoan.board.scales import Room
from graphoan.many import reals
from graphoan.mechanism.dynamics import Steady
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.cycle.extremes import TooFine
from graphoan.plans.decisions import Decisions, OpenDecisions
from graphoan.plans.dynamics.charts import Charts
from graphoan.plans.dynamics.drawn import DrawnDynamics, Values
from graphoan.plans.dynamics.reduction import ReducedPosition, reduce_position
from graphoan.plans.dynamics.run import draw_run
from graphoan.plans.dynamics.stations import Station
from graphoan.plans.dynamics.steady import draw_steady
from graphoan.solution.dynamics.stations import choose_stations

CHART_ROOM = Room(240, 110)  # with its pole and titles, each diagram then fits A3
_CHARTS_TASK = 0.5  # so that a hand's errors on the diagrams are not those of a numbered position


class Dynamics(Struct, frozen=True, eq=False, dict=True):
    """Of a mechanism that moves."""

    mechanism: Mechanism
    stations: list[Station]
    worked: int

    def reduced(self, instruments: Instruments) -> list[ReducedPosition]:
        try:
            return [reduce_position(station, instruments) for station in self.stations]
        except TooFine:
            raise self.mechanism.refusal("force.no-stroke") from None

    @cached_property
    def _rehearsed(self) -> list[ReducedPosition]:
        return self.reduced(EXACT)

    def rehearse(self, room: Room) -> DrawnDynamics:
        """With exact instruments."""
        return self._drawn(self._rehearsed, room, EXACT, OpenDecisions(None))

    def draw(
        self, instruments: Instruments, room: Room = CHART_ROOM, positions: list[ReducedPosition] | None = None
    ) -> DrawnDynamics:
        decisions = OpenDecisions(None)
        self._drawn(self._rehearsed, room, EXACT, decisions)
        positions = positions or self.reduced(instruments)
        return self._drawn(positions, room, instruments.afresh(_CHARTS_TASK), decisions.frozen())

    def _drawn(
        self, positions: list[ReducedPosition], room: Room, instruments: Instruments, decisions: Decisions
    ) -> DrawnDynamics:
        charts = Charts(positions, room, instruments, decisions)
        motion = true_motion(self.mechanism)
        if isinstance(motion, Running):
            return draw_run(charts, motion.outcome, self.worked)
        assert isinstance(self.mechanism.dynamics, Steady)
        return draw_steady(charts, self.mechanism.dynamics, motion.diameter, self.worked)

    @cached_property
    def exact(self) -> list[Values]:
        """At the stations; where a load jumps, just after it."""
        motion = true_motion(self.mechanism)
        ways = np.array([station.way for station in self.stations])
        after = np.array([station.sides[-1].coordinate for station in self.stations])
        load, inertia, _ = motion.reduction.at_coordinates(after, ways)
        load = load - motion.reduction.effort_at(reals(ways))
        speed, acceleration = motion.rates_along(ways, after)
        if isinstance(motion, Running):
            columns = (load, inertia, motion.reduction.work.to(ways), speed, acceleration, motion.time(ways))
        else:
            columns = (load, inertia - motion.own_inertia, motion.excess(ways), speed, acceleration, np.nan * ways)
        return [Values(*row) for row in np.transpose(columns).tolist()]


@lru_cache(maxsize=8)
def dynamics_of(mechanism: Mechanism, count: int, worked: float) -> Dynamics | None:
    """Over `count` numbered positions, with the sums written out at one coordinate. None if there is no motion."""
    if not (mechanism.law and mechanism.moves):
        return None
    stations = choose_stations(mechanism, count, worked)
    way = true_motion(mechanism).reduction.way(worked)
    return Dynamics(mechanism, stations, int(np.argmin([abs(station.way - way) for station in stations])))
