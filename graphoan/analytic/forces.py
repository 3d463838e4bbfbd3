"""Kinetostatics: with the inertia loads added, each group is in equilibrium. Solved from the last one back."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.joints import driving_joint
from graphoan.analytic.state import State
from graphoan.analytic.strokes import link_coordinate
from graphoan.many import Array, points, reals
from graphoan.mechanism.loads import AT_REST, Load, Phase, amount, follows_stroke
from graphoan.mechanism.pairs import Pair
from graphoan.mechanism.structure import Group
from graphoan.plane import Point, Real, cross, dot, heading, sign, unit


class PairReaction(NamedTuple):
    """What a pair's first link gets from it: a force through the pair's point, and a couple."""

    force: Point
    moment: Real


class Statics:
    def __init__(self, state: State) -> None:
        self.state = state
        self.mechanism = state.mechanism
        self.reactions: dict[Pair, PairReaction] = {}
        self._axes = {link: body.turn for link, body in state.bodies.items()}
        # Each link's load so far: a force, and a moment about the datum.
        self._force = dict.fromkeys(self.mechanism.links, points(np.zeros(len(state.angles), complex)))
        self._moment = dict.fromkeys(self.mechanism.links, reals(np.zeros(len(state.angles))))
        self._add_masses()
        self._add_given_loads()
        for group in reversed(self.mechanism.groups):
            self._balance_group(group)
        self.balancing_load = self._balance_driver()

    def inertia_force(self, link: str) -> Point:
        own = self.mechanism.links[link]
        if not own.centre:
            return 0j
        return -own.mass * self.state.acceleration(own.centre)

    def inertia_couple(self, link: str) -> Real:
        return -self.mechanism.links[link].inertia * self.state.bodies[link].epsilon

    def pin_force(self, link: str, point: str) -> Point:
        """From the pin on the link. At a compound hinge that is the sum over several pairs."""
        hinges = [hinge for hinge in self._hinges_at(point) if link in hinge.links]
        return sum(self.reactions[hinge].force * hinge.sense(link) for hinge in hinges)

    def hinge_force(self, link: str, point: str) -> Point:
        """In the one hinge by which the link hangs at this point."""
        hinge = next(hinge for hinge in self._hinges_at(point) if hinge.links[0] == link)
        return self.reactions[hinge].force

    def _hinges_at(self, point: str) -> list[Pair]:
        return [pair for pair in self.reactions if pair.lets_turn and pair.point == point]

    def _moment_of(self, force: Point, point: str) -> Real:
        return cross(self.state.place(point) - self.mechanism.datum, force)

    def _add_force(self, link: str, point: str, force: Point) -> None:
        self._force[link] = self._force[link] + force
        self._add_couple(link, self._moment_of(force, point))

    def _add_couple(self, link: str, couple: Real) -> None:
        self._moment[link] = self._moment[link] + couple

    def _add_masses(self) -> None:
        for name in self.mechanism.moving:
            link = self.mechanism.links[name]
            self._add_couple(name, self.inertia_couple(name))
            if link.centre:
                weight = -1j * link.mass * self.mechanism.gravity
                self._add_force(name, link.centre, weight + self.inertia_force(name))

    def _add_given_loads(self) -> None:
        phase = _phase(self.state)
        for load in self.mechanism.loads:
            if load.force and load.at:
                direction = _force_direction(self.state, load, load.at)
                self._add_force(load.link, load.at, amount(load, load.force, phase) * direction)
            if load.moment:
                size = amount(load, load.moment, phase)
                self._add_couple(load.link, _signed_couple(self.state, load, size))

    def _balance_group(self, group: Group) -> None:
        """Each link gives three equations, and each pair has two unknowns."""
        pairs = (*group.outer, *group.inner)
        matrix = self._equilibrium_matrix(group.links, pairs)
        loads = np.concatenate([self._load_on(link) for link in group.links], axis=-1)
        singular = np.broadcast_to(self.state.singular[group], len(matrix))
        matrix[singular] = np.eye(2 * len(pairs))
        loads[singular] = np.nan
        sizes = np.linalg.solve(matrix, -loads[..., None])[..., 0].T
        for n, pair in enumerate(pairs):
            self._react(pair, sizes[2 * n], sizes[2 * n + 1])
            self._pass_on(pair)

    def _load_on(self, link: str) -> Array:
        force = self._force[link]
        return np.stack([force.real, force.imag, self._moment[link]], axis=-1)

    def _equilibrium_matrix(self, links: Sequence[str], pairs: Sequence[Pair]) -> Array:
        """What each unit reaction adds to each link's load; shaped (positions, equations, unknowns)."""
        matrix = np.zeros((len(self.state.angles), 3 * len(links), 2 * len(pairs)))
        rows = {link: 3 * n for n, link in enumerate(links)}
        for n, pair in enumerate(pairs):
            for column, (force, couple) in enumerate(pair.unit_reactions(self._axes), 2 * n):
                moment = self._moment_of(force, pair.point) + couple
                for link in rows.keys() & pair.links:
                    sense = pair.sense(link)
                    matrix[:, rows[link], column] = sense * force.real
                    matrix[:, rows[link] + 1, column] = sense * force.imag
                    matrix[:, rows[link] + 2, column] = sense * moment
        return matrix

    def _react(self, pair: Pair, first_size: Real, second_size: Real) -> None:
        """Note a pair's reaction, from the sizes of its two unit reactions."""
        first, second = pair.unit_reactions(self._axes)
        force = first_size * first.force + second_size * second.force
        moment = first_size * first.couple + second_size * second.couple
        self.reactions[pair] = PairReaction(force, moment)

    def _pass_on(self, pair: Pair) -> None:
        force, moment = self.reactions[pair]
        for link in pair.links:
            sense = pair.sense(link)
            self._add_couple(link, sense * moment)
            self._add_force(link, pair.point, sense * force)

    def _balance_driver(self) -> Real:
        """The driver's pair takes what it can of the link's load. The rest does work, and is the balancing load's."""
        drive = self.mechanism.drive
        pair = drive.pair
        force = self._force[drive.link]
        couple = self._moment[drive.link] - self._moment_of(force, pair.point)

        def part_along(linear: Point, angular: Real) -> Real:
            return dot(linear, force) + angular * couple

        first, second = pair.unit_reactions(self._axes)
        against = -pair.sense(drive.link)
        self._react(pair, against * part_along(*first), against * part_along(*second))

        joint = driving_joint(drive, self.mechanism.links)
        axis = joint.axis(self.state.bodies)
        velocity, omega = joint.motion_at(axis, self.state.place(pair.point), speed=1.0)
        return -part_along(velocity, omega)


def _phase(state: State) -> Phase:
    mechanism = state.mechanism
    coordinate = reals(state.angles)
    if not any(map(follows_stroke, mechanism.loads)):
        return Phase(coordinate, True, 0.0)
    cycle = cycle_of(mechanism)
    stroke = cycle.stroke
    assert stroke, "checked when the file was read"
    working = stroke.works_at(cycle.reach.within(coordinate))
    output = link_coordinate(mechanism, stroke.link, state.bodies)
    return Phase(coordinate, working, stroke.fraction(output))


def _force_direction(state: State, load: Load, point: str) -> Point:
    """As given; or against the point's velocity, and then zero while that is at rest."""
    if load.angle is not None:
        return heading(load.angle)
    velocity = state.velocity(point)
    moving = abs(velocity) > _least_omega(state) * state.mechanism.size
    return -unit(velocity) * moving


def _signed_couple(state: State, load: Load, size: Real) -> Real:
    """As given; or against the link's turning, and then zero while that is at rest."""
    if not load.resists:
        return size
    omega = state.bodies[load.link].omega
    turning = abs(omega) > _least_omega(state)
    return -abs(size) * sign(omega) * turning


def _least_omega(state: State) -> float:
    return AT_REST * abs(state.mechanism.drive.speed)
