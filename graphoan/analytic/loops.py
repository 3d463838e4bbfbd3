"""Any Assur group as a tree of joints with one unknown each, closed by the pairs left over.

A closing pair gives two equations, written as one complex number. Newton's method on them finds
the position of a higher group; their derivatives give the velocities and accelerations of all groups.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from graphoan.analytic.body import Bodies, Body, rail, travel_direction
from graphoan.analytic.dyads import hinge_place
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Pair, Slide
from graphoan.mechanism.structure import Group
from graphoan.plane import Point, Real, cross, split


class Joint(NamedTuple):
    """Its unknown is an angle from the parent's axis, or a travel in units of the mechanism's size."""

    link: str
    pair: Pair
    parent: str


class Loops:
    def __init__(self, links: Links, group: Group, size: float) -> None:
        self.links, self.size = links, size
        self.joints: list[Joint] = []
        self.closing: list[Pair] = []
        # The joints between each link and the earlier groups.
        self.paths: dict[str, tuple[int, ...]] = dict.fromkeys(group.supports, ())
        waiting = [*group.outer, *group.inner]
        while waiting:
            pair = next(pair for pair in waiting if any(link in self.paths for link in pair.links))
            waiting.remove(pair)
            new = [link for link in pair.links if link not in self.paths]
            if new:
                self.paths[new[0]] = (*self.paths[pair.other(new[0])], len(self.joints))
                self.joints.append(Joint(new[0], pair, pair.other(new[0])))
            else:
                self.closing.append(pair)

    def place(self, bodies: Bodies, unknowns: Real) -> None:
        """Hang the links on the tree; `unknowns` has a row for each joint."""
        for (link, pair, parent), unknown in zip(self.joints, unknowns, strict=True):
            if isinstance(pair, Slide):
                origin, direction = rail(self.links, bodies, pair, link, 0j)
                turn = bodies[parent].turn * pair.turn(self.links, link)
                bodies[link] = Body(origin + direction * (unknown * self.size * pair.sense(link)), turn)
            else:
                place = hinge_place(self.links, bodies, pair, link)
                turn = bodies[parent].turn * np.exp(1j * unknown)
                bodies[link] = Body.pinned(self.links[link].points[pair.point], place, turn)

    def gaps(self, bodies: Bodies) -> list[Point]:
        gaps = []
        for pair in self.closing:
            first, second = pair.links
            place = self._at(bodies, pair, first)
            if isinstance(pair, Slide):
                origin, direction = rail(self.links, bodies, pair, first, self.links[first].points[pair.point])
                twist = np.angle(bodies[first].turn * direction.conjugate())
                gaps.append(cross(direction, place - origin) + 1j * self.size * twist)
            else:
                gaps.append(place - self._at(bodies, pair, second))
        return gaps

    def columns(self, bodies: Bodies) -> list[list[Point]]:
        """For each closing pair, how its gap grows with each unknown."""
        axes = [self._axis(bodies, joint) for joint in self.joints]
        rows = []
        for pair in self.closing:
            row: list[Point] = [0j] * len(self.joints)
            sliding = isinstance(pair, Slide)
            for link, sense in zip(pair.links, (1, -1), strict=True):
                place = self._at(bodies, pair, pair.links[0] if sliding else link)
                for n in self.paths[link]:
                    turning = not isinstance(self.joints[n].pair, Slide)
                    speed = (place - axes[n]) * (1j * sense) if turning else axes[n] * (self.size * sense)
                    row[n] = row[n] + self._opening(bodies, pair, speed, sense * turning)
            rows.append(row)
        return rows

    def matrix(self, columns: list[list[Point]]) -> Real:
        """The Jacobian, shaped (..., equations, unknowns), without dimension."""
        shape = np.broadcast_shapes(*(np.shape(entry) for row in columns for entry in row))
        entries = np.empty((*shape, len(self.joints), len(columns)), complex)
        for k, row in enumerate(columns):
            for n, entry in enumerate(row):
                entries[..., n, k] = entry
        return entries.view(float).swapaxes(-1, -2) / self.size

    def determinant(self, bodies: Bodies) -> Real:
        """Zero at a singular position, where two assemblies meet; they have it with opposite signs."""
        return np.linalg.det(self.matrix(self.columns(bodies)))

    def solve(self, matrix: Real, gaps: list[Point]) -> Real:
        """The changes of the unknowns that close these gaps."""
        wanted = np.empty((*matrix.shape[:-2], len(gaps)), complex)
        for k, gap in enumerate(gaps):
            wanted[..., k] = gap
        return np.linalg.solve(matrix, wanted.view(float)[..., None] / -self.size)[..., 0].T

    def newton(self, bodies: Bodies, unknowns: Real, rounds: int, stride: float = 0.5) -> tuple[Real, Real]:
        """Leave the links as near to closed as they come; return the unknowns and the gap left."""
        for left in range(rounds, -1, -1):
            self.place(bodies, unknowns)
            gaps = self.gaps(bodies)
            gap = sum(abs(each) for each in gaps) / self.size
            if not left or np.all(gap < 1e-14 * len(self.joints)):
                break
            matrix = self.matrix(self.columns(bodies))
            try:
                change = self.solve(matrix, gaps)
            except np.linalg.LinAlgError:
                change = self.solve(matrix + 1e-9 * np.eye(len(self.joints)), gaps)
            change = change * (gap > 1e-14)
            unknowns = unknowns + change * (stride / np.maximum(abs(change).max(axis=0), stride))
        return unknowns, gap

    def move(self, bodies: Bodies, singular: Real) -> None:
        """Give the placed links their velocities and accelerations; NaN where `singular`."""
        columns = self.columns(bodies)
        missing = np.where(singular, np.nan, 1.0) if np.any(singular) else None
        matrix = None if len(columns) == 1 else self.matrix(columns)
        if matrix is not None and missing is not None:
            matrix[singular] = np.eye(len(self.joints))

        def closed(gaps: list[Point]) -> list[Real]:
            rates = split(-gaps[0], *columns[0]) if matrix is None else self.solve(matrix, gaps)
            return [rate if missing is None else rate * missing for rate in rates]

        axes = [self._axis(bodies, joint) for joint in self.joints]
        places = [self._at(bodies, pair, pair.links[0]) for pair in self.closing]
        at_rest = [0.0] * len(self.joints)
        with np.errstate(divide="ignore", invalid="ignore"):
            self._spread_velocities(bodies, axes, at_rest)
            speeds = closed([self._velocity_gap(bodies, *each) for each in zip(self.closing, places, strict=True)])
            self._spread_velocities(bodies, axes, speeds)
            self._spread_accelerations(bodies, axes, speeds, at_rest)
            gaps = [self._acceleration_gap(bodies, *each) for each in zip(self.closing, places, strict=True)]
            self._spread_accelerations(bodies, axes, speeds, closed(gaps))

    def _at(self, bodies: Bodies, pair: Pair, link: str) -> Point:
        return bodies[link].place(self.links[link].points[pair.point])

    def _axis(self, bodies: Bodies, joint: Joint) -> Point:
        """The place of a hinge, or the direction in which a sliding link moves."""
        if isinstance(joint.pair, Slide):
            return travel_direction(bodies, joint.pair) * joint.pair.sense(joint.link)
        return self._at(bodies, joint.pair, joint.link)

    def _opening(self, bodies: Bodies, pair: Pair, linear: Point, angular: Real) -> Point:
        """The part of a relative motion that the pair forbids."""
        if not isinstance(pair, Slide):
            return linear
        return cross(bodies[pair.guide].turn * pair.direction(self.links), linear) + 1j * self.size * angular

    def _velocity_gap(self, bodies: Bodies, pair: Pair, place: Point) -> Point:
        first, second = (bodies[link] for link in pair.links)
        relative = first.velocity_at(place) - second.velocity_at(place)
        return self._opening(bodies, pair, relative, first.omega - second.omega)

    def _acceleration_gap(self, bodies: Bodies, pair: Pair, place: Point) -> Point:
        first, second = (bodies[link] for link in pair.links)
        relative = first.acceleration_at(place) - second.acceleration_at(place)
        if isinstance(pair, Slide):
            relative = relative - 2j * second.omega * (first.velocity_at(place) - second.velocity_at(place))
        return self._opening(bodies, pair, relative, first.epsilon - second.epsilon)

    def _spread_velocities(self, bodies: Bodies, axes: list[Point], speeds: list[Real]) -> None:
        for (link, pair, parent), axis, speed in zip(self.joints, axes, speeds, strict=True):
            body, base = bodies[link], bodies[parent]
            if isinstance(pair, Slide):
                body.omega = base.omega
                body.velocity = base.velocity_at(body.origin) + axis * (speed * self.size)
            else:
                body.omega = base.omega + speed
                body.velocity = Body(axis, 1, base.velocity_at(axis), body.omega).velocity_at(body.origin)

    def _spread_accelerations(self, bodies: Bodies, axes: list[Point], speeds: list[Real], rates: list[Real]) -> None:
        for (link, pair, parent), axis, speed, rate in zip(self.joints, axes, speeds, rates, strict=True):
            body, base = bodies[link], bodies[parent]
            if isinstance(pair, Slide):
                body.epsilon = base.epsilon
                relative = axis * ((rate + 2j * base.omega * speed) * self.size)
                body.acceleration = base.acceleration_at(body.origin) + relative
            else:
                body.epsilon = base.epsilon + rate
                hinged = Body(axis, 1, 0j, body.omega, base.acceleration_at(axis), body.epsilon)
                body.acceleration = hinged.acceleration_at(body.origin)
