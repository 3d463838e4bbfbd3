"""The mechanism reduced to its driver: one load and one inertia that do the same work and hold the same energy.

All is counted along the motion. `way` is how far the driver has gone, in radians or metres.
"""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.dynamics.integral import Integral
from graphoan.analytic.loads import given_loads
from graphoan.analytic.state import State
from graphoan.many import Array, reals
from graphoan.mechanism.dynamics import Law, Run
from graphoan.mechanism.loads import Size, along_driver, value_at
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Real, dot

_PIECE = 1.0  # degrees
_FEWEST_PIECES = 90
_ASIDE = 1e-3  # degrees from a change point, at which the velocities are known again


class Reduced(NamedTuple):
    load: Array  # the given loads and the weights; in a run, with the drive's own
    inertia: Array  # of all the links, with no flywheel
    slope: Array  # of the inertia along the way


class Reduction:
    """Over one cycle from its first position, or over a run."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.drive = mechanism.drive
        self.mechanism = mechanism.changed(law=Law.even(self.drive.sense))
        self.reach = mechanism.assembly.reach
        self.start = cycle_of(self.mechanism).start
        self.length = self.reach.period * self.drive.in_si
        self.effort = Size((0.0,))
        if isinstance(mechanism.dynamics, Run):
            self.length = abs(mechanism.dynamics.until - self.start) * self.drive.in_si
            self.effort = mechanism.dynamics.effort
        self.degree = self.drive.degree * self.drive.in_si

    def coordinate(self, way: Real) -> Real:
        return self.start + self.drive.sense * way / self.drive.in_si

    def way(self, coordinate: Real) -> Array:
        reach = self.reach
        turn = self.drive.sense * (reach.within(coordinate) - reach.within(self.start))
        if reach.full:
            turn = (turn + 1e-8) % reach.period - 1e-8
        return np.asarray(turn * self.drive.in_si)

    def at(self, way: Array) -> Reduced:
        return self.at_coordinates(np.asarray(self.coordinate(reals(way))), way)

    def at_coordinates(self, coordinates: Array, way: Array) -> Reduced:
        """At a change point each value is the mean of those on its two sides."""
        flat = coordinates.ravel()
        values = self._of_links(flat)
        singular = np.isnan(values).any(axis=0)
        if singular.any():
            aside = _ASIDE * self.drive.degree
            values[:, singular] = (self._of_links(flat[singular] - aside) + self._of_links(flat[singular] + aside)) / 2
        load, inertia, slope = (row.reshape(coordinates.shape) for row in values)
        return Reduced(load + self.effort_at(reals(way)), inertia, slope)

    def effort_at(self, way: Real) -> Real:
        if not self.effort.over:
            return self.drive.sense * self.effort.values[0] + 0 * way
        return self.drive.sense * value_at(self.effort, along_driver(self.effort, self.coordinate(way)))

    def _of_links(self, coordinates: Array) -> Array:
        state = State(self.mechanism, coordinates)
        return np.stack([value + np.zeros(len(coordinates)) for value in (_power(state), *_inertia(state))])

    @cached_property
    def work(self) -> Integral:
        count = max(round(self.length / (_PIECE * self.degree)), _FEWEST_PIECES)
        edges = np.union1d(np.linspace(0, self.length, count + 1), self._knots())
        edges = edges[np.append(np.diff(edges) > 1e-9 * self.length, True)]
        return Integral(self._finite_load, edges)

    def _knots(self) -> Array:
        """Those of the tables over the driver's coordinate, so that no narrow peak is missed."""
        sizes = [size for load in self.mechanism.loads for size in (load.force, load.moment) if size]
        knots = [knot for size in (*sizes, self.effort) if size.over == "driver" for knot in size.knots]
        ways = self.way(reals(np.array(knots)))
        return np.asarray(ways[(ways > 0) & (ways < self.length)])

    def _finite_load(self, way: Array) -> Array:
        load = self.at(way).load
        dead = way[~np.isfinite(load)]
        if dead.size:
            raise self.mechanism.refusal("dynamics.dead-end", angle=self.drive.amount(self.coordinate(dead[0])))
        return load

    @cached_property
    def inertias(self) -> Array:
        """At the places where the work was looked at."""
        return self.at(self.work.places).inertia


def _power(state: State) -> Real:
    mechanism = state.mechanism
    power = 0.0
    for link, point, force, couple in given_loads(state):
        power = power + couple * state.bodies[link].omega
        if point:
            power = power + dot(force, state.velocity(point))
    for name in mechanism.moving:
        for point, mass in mechanism.links[name].every_mass:
            power = power - mass * mechanism.gravity * state.velocity(point).imag
    return power


def _inertia(state: State) -> tuple[Real, Real]:
    """Twice the kinetic energy at a unit speed, and its slope."""
    inertia = 0.0
    slope = 0.0
    for name in state.mechanism.moving:
        link = state.mechanism.links[name]
        body = state.bodies[name]
        inertia = inertia + link.inertia * body.omega**2
        slope = slope + 2 * link.inertia * body.omega * body.epsilon
        for point, mass in link.every_mass:
            velocity = state.velocity(point)
            inertia = inertia + mass * dot(velocity, velocity)
            slope = slope + 2 * mass * dot(velocity, state.acceleration(point))
    return inertia, slope
