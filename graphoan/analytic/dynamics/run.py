"""A run from a given state: the speed along the way, where it ends, and the time that it takes."""

from __future__ import annotations

import math
from functools import cached_property
from typing import cast

import numpy as np

from graphoan.analytic.dynamics.halving import narrowed
from graphoan.analytic.dynamics.integral import Integral
from graphoan.analytic.dynamics.reduced import Reduction
from graphoan.many import Array, reals
from graphoan.mechanism.dynamics import Outcome, Run
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Real

# A book's force is given to a few digits, so "just comes to rest there" can hold no more closely than this.
_NO_ENERGY = 1e-4  # of the greatest
_NO_LOAD = 1e-3
_NO_INERTIA = 1e-9  # of the usual one
_TIMED = 0.99  # of a way whose end is never reached
_SAME_WAY = 1e-9
_OFF_THE_END = 1e-4  # radians of the substitute for the way


class Running:
    """Speeds and accelerations are counted along the way. The run is over at `end`."""

    def __init__(self, mechanism: Mechanism, asked: Run) -> None:
        for coordinate in (mechanism.drive.coordinate, asked.until):
            mechanism.require_reach(coordinate)
        self.mechanism = mechanism
        self.reduction = Reduction(mechanism)
        inertias = self.reduction.inertias
        if inertias.min() <= _NO_INERTIA * np.median(inertias) or not inertias.any():
            raise mechanism.refusal("dynamics.no-inertia", name=mechanism.drive.link)
        self.first_energy = float(inertias[0]) * mechanism.drive.speed**2 / 2
        self._energies = self.energy(self.reduction.work.places)
        self.outcome = self._outcome()
        self.end = self._end()
        self._rests_at_end = self.outcome is not Outcome.ARRIVES or self._energies[-1] <= 0

    @property
    def top_speed(self) -> float:
        reduction = self.reduction
        made = reduction.work.places <= self.end
        return math.sqrt(max((2 * self._energies / reduction.inertias)[made].max(), 0.0))

    def energy(self, way: Array) -> Array:
        return self.first_energy + self.reduction.work.to(way)

    def _outcome(self) -> Outcome:
        reduction = self.reduction
        first, last = reduction.at(np.array([0.0, reduction.length])).load
        if not self.first_energy and first <= _SAME_WAY * reduction.work.largest:
            return Outcome.NEVER_STARTS
        nothing = _NO_ENERGY * self._energies.max()
        spent = reduction.work.places[1:][self._energies[1:] <= 0]
        if self._energies.min() < -nothing or (spent < _TIMED * reduction.length).any():
            return Outcome.STOPS_SHORT
        if self._energies[-1] < nothing and abs(last) < _NO_LOAD * reduction.work.largest:
            return Outcome.CREEPS
        return Outcome.ARRIVES

    def _end(self) -> float:
        if self.outcome is Outcome.NEVER_STARTS:
            return 0.0
        if self.outcome is Outcome.STOPS_SHORT:
            return self._first_stop()
        return self.reduction.length

    def _first_stop(self) -> float:
        places = self.reduction.work.places
        after = 1 + int(np.argmax(self._energies[1:] <= 0))
        last_moving, _ = narrowed(self._has_energy, float(places[after - 1]), float(places[after]))
        return last_moving

    def _has_energy(self, way: float) -> bool:
        return bool(self.energy(np.array(way)) > 0)

    def rates_along(self, way: Array, coordinates: Array) -> tuple[Array, Array]:
        """v = √(2T/m) and a = (F − v²·m′/2)/m. A driver that cannot start stays as it is."""
        load, inertia, slope = self.reduction.at_coordinates(coordinates, way)
        if self.outcome is Outcome.NEVER_STARTS:
            return np.zeros_like(way), np.zeros_like(way)
        slack = _SAME_WAY * self.reduction.length
        at_rest = (self._rests_at_end & (way > self.end - slack)) | ((way < slack) & (not self.first_energy))
        squared = np.where(at_rest, 0.0, np.maximum(2 * self.energy(way) / inertia, 0.0))
        acceleration = (load - squared * slope / 2) / inertia
        if self.outcome is Outcome.CREEPS:
            acceleration = np.where(way > self.end - slack, 0.0, acceleration)
        return np.sqrt(squared), acceleration

    def holds(self, coordinate: Real) -> bool:
        way = self.reduction.way(coordinate)
        return cast(bool, abs(way - self.end / 2) <= self.end / 2 + _SAME_WAY * self.reduction.length)

    def rates(self, coordinate: Real) -> tuple[Real, Real]:
        """NaN where the run never comes."""
        speed, acceleration = self.rates_along(self.reduction.way(coordinate), np.asarray(coordinate))
        sense = np.where(self.holds(coordinate), self.mechanism.drive.sense, np.nan)
        return reals(sense * speed + 0.0), reals(sense * acceleration + 0.0)

    def time(self, way: Array) -> Array:
        """NaN for where the driver never comes."""
        if self.outcome is Outcome.NEVER_STARTS:
            return np.where(way, np.nan, 0.0)
        share = np.clip(way / self._timed, 0, 1)
        reached = (way <= self._timed) | (self.outcome is not Outcome.CREEPS)
        return np.where(reached, self._clock.to(np.arccos(1 - 2 * share)), np.nan)

    @property
    def duration(self) -> float:
        """Of a run that comes to its end."""
        return self._clock.whole

    @cached_property
    def _timed(self) -> float:
        if self.outcome is Outcome.CREEPS:
            return _TIMED * self.end
        if self._rests_at_end and self.outcome is Outcome.ARRIVES:
            return self._first_stop()
        return self.end

    @cached_property
    def _clock(self) -> Integral:
        """The way is taken as (1 − cos θ)/2 of the whole, so that 1/v stays finite at an end where v is zero."""

        def pace(angles: Array) -> Array:
            inside = np.clip(angles, _OFF_THE_END, math.pi - _OFF_THE_END)
            way = self._timed * (1 - np.cos(inside)) / 2
            speed = np.sqrt(2 * abs(self.energy(way)) / self.reduction.at(way).inertia)
            return np.asarray(self._timed * np.sin(inside) / (2 * speed))

        return Integral(pace, np.linspace(0, math.pi, 361))
