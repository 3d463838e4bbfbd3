"""Steady running: the flywheel for a given unevenness, or the unevenness for a given flywheel."""

from __future__ import annotations

import numpy as np

from graphoan.analytic.dynamics.halving import narrowed
from graphoan.analytic.dynamics.reduced import Reduction
from graphoan.language.messages import Amount
from graphoan.many import Array, reals
from graphoan.mechanism.dynamics import Steady
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Real

_STANDS_STILL = 2.0  # the unevenness at which the least speed is zero
_NEGLIGIBLE = 1e-9
_NO_INERTIA = 1e-5  # of the greatest


class SteadyRunning:
    """Speeds are sizes, and the `motor`'s moment is counted along the rotation."""

    def __init__(self, mechanism: Mechanism, asked: Steady) -> None:
        if not mechanism.assembly.reach.full:
            raise mechanism.refusal("dynamics.needs-full-turn", name=mechanism.drive.link)
        self.mechanism = mechanism
        self.reduction = Reduction(mechanism)
        self.mean_speed = abs(mechanism.drive.speed)
        self.own_inertia = mechanism.crank_inertia
        work = self.reduction.work
        self.motor = -work.whole / work.length
        if abs(self.motor) < _NEGLIGIBLE * work.largest:
            self.motor = 0.0
        self._excess = self.excess(work.places)
        self._varying = self.reduction.inertias - self.own_inertia
        self.required = None if asked.unevenness is None else self.inertia_for(asked.unevenness)
        self.flywheel = asked.flywheel or max((self.required or 0.0) - self.own_inertia, 0.0)
        self.constant_inertia = self.own_inertia + self.flywheel
        if self.flywheel and asked.unevenness:
            self.unevenness = asked.unevenness
        else:
            self.unevenness = self._unevenness_with(self.constant_inertia)
        self.greatest = self.mean_speed * (1 + self.unevenness / 2)
        self.least = self.mean_speed * (1 - self.unevenness / 2)
        self.first_energy = self.constant_inertia * self.greatest**2 / 2 - self._left_over(self.greatest).max()
        self._require_inertia()
        self.diameter = asked.wheel.diameter_for(self.flywheel, self.greatest) if self.flywheel else None

    def excess(self, way: Array) -> Array:
        """ΔT: the work of the motor and the loads together, since the first position."""
        return self.reduction.work.to(way) + self.motor * way

    def inertia_for(self, unevenness: float) -> float:
        """The constant inertia that Wittenbauer's tangents give."""
        return self._between_tangents(unevenness) / (unevenness * self.mean_speed**2)

    def by_mertsalov(self) -> float:
        """The same with the other links' energy taken at the mean speed."""
        return float(np.ptp(self._left_over(self.mean_speed))) / (self.unevenness * self.mean_speed**2)

    def _left_over(self, speed: float) -> Array:
        """What ΔT leaves for the constant inertia if the crank has this speed."""
        return self._excess - self._varying * speed**2 / 2

    def _between_tangents(self, unevenness: float) -> float:
        upper = self._left_over(self.mean_speed * (1 + unevenness / 2)).max()
        lower = self._left_over(self.mean_speed * (1 - unevenness / 2)).min()
        return float(upper - lower)

    def _unevenness_with(self, inertia: float) -> float:
        """By halving: the more unevenness, the less inertia it takes."""
        least_inertia = self.inertia_for(_STANDS_STILL)
        if least_inertia > inertia:
            flywheel = Amount(least_inertia - self.own_inertia, "kg·m2")
            raise self.mechanism.refusal("dynamics.stalls", flywheel=flywheel)
        _, unevenness = narrowed(lambda trial: self.inertia_for(trial) > inertia, 0.0, _STANDS_STILL)
        return round(unevenness, 12)

    def _require_inertia(self) -> None:
        whole = self._varying + self.constant_inertia
        if whole.min() <= _NO_INERTIA * whole.max():
            raise self.mechanism.refusal("dynamics.no-inertia", name=self.mechanism.drive.link)

    def rates_along(self, way: Array, coordinates: Array) -> tuple[Array, Array]:
        """ω = √(2T/J) and ε = (M − ω²·J′/2)/J."""
        load, inertia, slope = self.reduction.at_coordinates(coordinates, way)
        whole = inertia + self.flywheel
        squared = np.maximum(2 * (self.first_energy + self.excess(way)) / whole, 0.0)
        return np.sqrt(squared), (self.motor + load - squared * slope / 2) / whole

    def rates(self, coordinate: Real) -> tuple[Real, Real]:
        speed, acceleration = self.rates_along(self.reduction.way(coordinate), np.asarray(coordinate))
        sense = self.mechanism.drive.sense
        return reals(sense * speed), reals(sense * acceleration)
