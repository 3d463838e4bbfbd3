"""Kinetostatics: with the inertia loads added, each group is in equilibrium. Solved from the last one back."""

from __future__ import annotations

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.state import State
from graphoan.analytic.strokes import coordinate
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.loads import AT_REST, Phase, amount, follows_stroke
from graphoan.mechanism.pairs import Hinge, Pair, Slide
from graphoan.mechanism.structure import Group
from graphoan.plane import Point, Real, cross, heading, sign, unit


class Statics:
    """`pairs` has the force on each pair's first link, and for a slider also the moment about its sliding point."""

    def __init__(self, state: State) -> None:
        self.state, self.mechanism = state, state.mechanism
        mechanism, drive = self.mechanism, self.mechanism.drive
        # Each link's load so far: a force, and a moment about the crank's pivot.
        self.force: dict[str, Point] = dict.fromkeys(mechanism.links, 0j * state.angles)
        self.moment: dict[str, Real] = dict.fromkeys(mechanism.links, 0 * state.angles)
        self.pairs: dict[Pair, tuple[Point, Real]] = {}
        self._masses()
        self._loads()
        for group in reversed(mechanism.groups):
            self._balance(group)
        self.pairs[Hinge(drive.pivot, (drive.link, FRAME))] = -self.force[drive.link], 0.0
        self.balancing_moment: Real = -self.moment[drive.link]

    def inertia_force(self, link: str) -> Point:
        own = self.mechanism.links[link]
        return -own.mass * self.state.acceleration(own.centre) if own.centre else 0j

    def inertia_couple(self, link: str) -> Real:
        return -self.mechanism.links[link].inertia * self.state.bodies[link].epsilon

    def pin_force(self, link: str, point: str) -> Point:
        """From the pin on the link. At a compound hinge that is the sum over several pairs."""
        hinges = [pair for pair in self.pairs if isinstance(pair, Hinge) and pair.point == point]
        return sum(self.pairs[pair][0] * (1 if link == pair.links[0] else -1) for pair in hinges if link in pair.links)

    def _arm(self, point: str) -> Point:
        return self.state.place(point) - self.mechanism.datum

    def _add(self, link: str, point: str | None, force: Point, couple: Real = 0.0) -> None:
        self.force[link] = self.force[link] + force
        self.moment[link] = self.moment[link] + couple + (cross(self._arm(point), force) if point else 0.0)

    def _masses(self) -> None:
        for name in self.mechanism.moving:
            link = self.mechanism.links[name]
            weight = -1j * link.mass * self.mechanism.gravity
            self._add(name, link.centre, weight + self.inertia_force(name), self.inertia_couple(name))

    def _phase(self) -> Phase:
        cycle, angles = cycle_of(self.mechanism), self.state.angles
        if not any(map(follows_stroke, self.mechanism.loads)):
            return Phase(angles, True, 0.0)
        assert cycle.stroke, "checked when the file was read"
        value = coordinate(self.mechanism, cycle.stroke.link, self.state.bodies) + 0 * angles
        return Phase(angles, cycle.stroke.works_at(cycle.reach.within(angles)), cycle.stroke.fraction(value))

    def _loads(self) -> None:
        state, phase = self.state, self._phase()
        still = AT_REST * abs(self.mechanism.drive.speed)
        for load in self.mechanism.loads:
            if load.force and load.at:
                velocity = state.velocity(load.at)
                against = -unit(velocity) * (abs(velocity) > still * self.mechanism.size)
                direction = against if load.angle is None else heading(load.angle)
                self._add(load.link, load.at, amount(load, load.force, phase) * direction)
            if load.moment:
                size, omega = amount(load, load.moment, phase), state.bodies[load.link].omega
                self._add(
                    load.link, None, 0j, -abs(size) * sign(omega) * (abs(omega) > still) if load.resists else size
                )

    def _unit_reactions(self, pair: Pair) -> tuple[tuple[Point, float], tuple[Point, float]]:
        """The two things that a pair can pass on, each as a force and a couple."""
        if isinstance(pair, Slide):
            return (1j * self.state.bodies[pair.slider].turn, 0.0), (0j, 1.0)
        return (1 + 0j, 0.0), (1j, 0.0)

    def _balance(self, group: Group) -> None:
        pairs, count = (*group.outer, *group.inner), len(self.state.angles)
        matrix, loads = np.zeros((count, 2 * len(pairs), 2 * len(pairs))), np.zeros((count, 2 * len(pairs), 1))
        for row, link in zip(range(0, 3 * len(group.links), 3), group.links, strict=True):
            loads[:, row : row + 3, 0] = np.stack([self.force[link].real, self.force[link].imag, self.moment[link]], -1)
            for n, pair in enumerate(pairs):
                sense = (link == pair.links[0]) - (link == pair.links[1])
                for column, (force, couple) in enumerate(self._unit_reactions(pair) if sense else (), 2 * n):
                    for k, part in enumerate((force.real, force.imag, cross(self._arm(pair.point), force) + couple)):
                        matrix[:, row + k, column] = sense * part
        singular = np.broadcast_to(self.state.singular[group], count)
        matrix[singular], loads[singular] = np.eye(2 * len(pairs)), np.nan
        sizes = np.linalg.solve(matrix, -loads)[..., 0].T
        for pair, first, second in zip(pairs, sizes[::2], sizes[1::2], strict=True):
            (along, _), (across, couple) = self._unit_reactions(pair)
            force, moment = self.pairs[pair] = first * along + second * across, second * couple
            self._add(pair.links[0], pair.point, force, moment)
            self._add(pair.links[1], pair.point, -force, -moment)
