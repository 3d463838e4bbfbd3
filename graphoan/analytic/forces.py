"""Kinetostatics: with the inertia loads added, each group is in equilibrium. Solved from the last one back."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from graphoan.analytic.equilibrium import equilibrium_matrix
from graphoan.analytic.loads import given_loads
from graphoan.analytic.state import State
from graphoan.many import Array, points, reals
from graphoan.mechanism.driver import Driver, Turner
from graphoan.mechanism.dyads import unit_balancing
from graphoan.mechanism.groups import Group, Passive
from graphoan.mechanism.pairs import Pair, Slide
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, Real, cross, dot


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
        self.balancing: dict[Driver, Real] = {}
        self._add_masses()
        self._add_given_loads()
        by_power = self._by_virtual_power()
        for stage in reversed(self.mechanism.stages):
            self._balance(stage)
        if by_power is not None:
            self.balancing[self.mechanism.drive] = by_power

    @property
    def power(self) -> Real:
        return sum(load * self.state.bodies.input_of(drive).speed for drive, load in self.balancing.items())

    def inertia_force(self, link: str, point: str = "") -> Point:
        """That of the link's own mass, or of its point mass at `point`."""
        own = self.mechanism.links[link]
        if self.mechanism.static or not (point or own.centre):
            return 0j
        if point:
            return -own.masses[point] * self.state.acceleration(point)
        return -own.mass * self.state.acceleration(own.centre or "")

    def inertia_couple(self, link: str) -> Real:
        if self.mechanism.static:
            return 0.0
        return -self.mechanism.inertia_of(link) * self.state.bodies[link].epsilon

    def pin_force(self, link: str, point: str) -> Point:
        """From the pin on the link. At a compound hinge that is the sum over several pairs."""
        hinges = [hinge for hinge in self._hinges_at(point) if link in hinge.links]
        force = sum(self.reactions[hinge].force * hinge.sense(link) for hinge in hinges)
        return force * self._known(Key("R", point, link=link))

    def hinge_force(self, link: str, point: str) -> Point:
        """In the one hinge by which the link hangs at this point."""
        hinge = next(hinge for hinge in self._hinges_at(point) if hinge.links[0] == link)
        return self.reactions[hinge].force * self._known(Key("R", point, link=link))

    def guide_reaction(self, slide: Slide) -> PairReaction:
        force, moment = self.reactions[slide]
        link = slide.slider
        return PairReaction(force * self._known(Key("R", link=link)), moment * self._known(Key("M", link=link)))

    def _known(self, key: Key) -> float:
        """A factor that leaves a value as it is, unless a passive link leaves it open."""
        return np.nan if key in self.mechanism.assembly.indeterminate else 1.0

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
            for point, mass in link.masses.items():
                self._add_force(name, point, -1j * mass * self.mechanism.gravity + self.inertia_force(name, point))

    def _add_given_loads(self) -> None:
        for link, point, force, couple in given_loads(self.state):
            self._add_couple(link, couple)
            if point:
                self._add_force(link, point, force)

    def _by_virtual_power(self) -> Real | None:
        """The balancing load where a passive link passes a change point, at which the reactions do not give it."""
        mechanism = self.mechanism
        if not mechanism.passive or len(mechanism.drives) > 1:
            return None
        bodies = State(mechanism, self.state.angles, rates=(1.0, 0.0)).bodies
        power = 0.0
        for link in mechanism.moving:
            body = bodies[link]
            power = power + dot(self._force[link], body.velocity_at(mechanism.datum)) + self._moment[link] * body.omega
        return -power

    def _balance(self, stage: Group) -> None:
        """Each link gives three equations. Each pair has two unknowns, and each driver one."""
        pairs = (*stage.outer, *stage.inner)
        sizes = self._unknowns(stage)
        for n, pair in enumerate(pairs):
            self._react(pair, sizes[2 * n], sizes[2 * n + 1])
            self._pass_on(pair)
        for driver, load in zip(stage.drivers, sizes[2 * len(pairs) :], strict=True):
            self.balancing[driver] = load
            self._apply(driver, stage, load)

    def _unknowns(self, stage: Group) -> Array:
        matrix = equilibrium_matrix(self.mechanism, self.state.bodies, [stage], len(self.state.angles))
        loads = np.concatenate([self._load_on(link) for link in stage.links], axis=-1)[..., None]
        if isinstance(stage, Passive):
            # Any of the many solutions serves for all that is determinate.
            return np.asarray(np.linalg.pinv(matrix) @ -loads)[..., 0].T
        singular = np.broadcast_to(self.state.singular[stage], len(matrix))
        matrix[singular] = np.eye(matrix.shape[-1])
        loads[singular] = np.nan
        return np.linalg.solve(matrix, -loads)[..., 0].T

    def _apply(self, driver: Driver, stage: Group, load: Real) -> None:
        """A force pushes the pair's other link back. A couple passes from the driver through its sliding pairs."""
        link, pair, (direction, _) = unit_balancing(stage, driver, self._axes)
        if pair:
            for each in pair.links:
                self._add_force(each, pair.point, pair.sense(each) * load * direction)
        elif isinstance(driver, Turner):
            for slide, further in driver.way_to(link):
                force, moment = self.reactions[slide]
                self.reactions[slide] = PairReaction(force, moment + slide.sense(further) * load)

    def _load_on(self, link: str) -> Array:
        force = self._force[link]
        return np.stack([force.real, force.imag, self._moment[link]], axis=-1)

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
