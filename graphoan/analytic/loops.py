"""Any Assur group as a tree of joints with one unknown each, closed by the pairs left over.

A closing pair gives two equations, written as one complex number. Newton's method on them finds
the position of a higher group; their derivatives give the velocities and accelerations of all groups.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from graphoan.analytic.body import Bodies
from graphoan.analytic.given import GivenJoint, GivenTurning, given_joint
from graphoan.analytic.joints import Joint, joint_of
from graphoan.many import Array, for_all, for_any, is_many, reals, where
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.groups import Group
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Pair
from graphoan.plane import Point, Real, dot, split

# For each closing pair, how its gap grows with each unknown.
Derivatives = list[list[Point]]
# From the rates at which the gaps would open, the unknowns' rates that keep them closed.
RateSolver = Callable[[list[Point]], Sequence[Real]]


class Loops:
    """An array of unknowns has a row for each joint of the `tree`, which leaves out those that are `given`."""

    def __init__(self, links: Links, group: Group, size: float) -> None:
        self.group = group
        self.size = size
        self.tree: list[Joint] = []
        self.given: list[GivenJoint] = []
        self.closing: list[Joint] = []
        # All that carry a link, in their order; those of the tree by their numbers.
        self._carrying: list[int | GivenJoint] = []
        # The same between each link and the earlier groups.
        self._paths: dict[str, tuple[int | GivenJoint, ...]] = dict.fromkeys(group.supports, ())
        self._links = links
        # A driven slide is taken as soon as it can be, so that it never has to close a loop.
        waiting = sorted([*group.outer, *group.inner], key=lambda pair: not group.is_driven(pair))
        while waiting:
            pair = next(filter(self._touches_tree, waiting))
            waiting.remove(pair)
            self._add(pair)

    def _touches_tree(self, pair: Pair) -> bool:
        return any(link in self._paths for link in pair.links)

    def _add(self, pair: Pair) -> None:
        loose = [link for link in pair.links if link not in self._paths]
        if not loose:
            self.closing.append(joint_of(pair, pair.links[0], self._links, self.size))
            return
        (link,) = loose
        carrier: int | GivenJoint = len(self.tree)
        if driver := self._driver_of(pair, link):
            carrier = given_joint(driver, pair, link, self._links)
            self.given.append(carrier)
        else:
            self.tree.append(joint_of(pair, link, self._links, self.size))
        self._carrying.append(carrier)
        self._paths[link] = (*self._paths[pair.other(link)], carrier)

    def _driver_of(self, pair: Pair, link: str) -> Driver | None:
        used = [given.driver for given in self.given]
        return next((each for each in self.group.drivers if each not in used and each.governs(pair, link)), None)

    def own_joints(self) -> list[Joint]:
        """The outer pairs of a single link, as it sees them."""
        return [joint_of(pair, self.group.links[0], self._links, self.size) for pair in self.group.outer]

    @property
    def angular(self) -> Array:
        """Which of the unknowns are angles, and so repeat after a turn."""
        return np.array([joint.pair.lets_turn for joint in self.tree])

    def newton(self, bodies: Bodies, unknowns: Array, rounds: int, stride: float = 0.5) -> tuple[Array, Real]:
        """Leave the links as near to closed as they come; return the unknowns and the gap left."""
        gaps, gap = self._place(bodies, unknowns)
        for _ in range(rounds):
            if for_all(gap < 1e-14 * len(self.tree)):
                break
            change = self._correction(bodies, gaps) * (gap > 1e-14)
            longest = abs(change).max(axis=0)
            unknowns = unknowns + change * (stride / np.maximum(longest, stride))
            gaps, gap = self._place(bodies, unknowns)
        return unknowns, gap

    def determinant(self, bodies: Bodies) -> Real:
        """Zero at a singular position, where two assemblies meet; they have it with opposite signs."""
        return reals(np.linalg.det(self._jacobian(self._derivatives(bodies, self._axes(bodies)))))

    def move(self, bodies: Bodies, singular: bool) -> None:
        """Give the placed links their velocities and accelerations; NaN where `singular`.

        Each is found in the same way: with the unknowns' rates at zero, see how fast the gaps open, and close them.
        """
        if not self.tree:
            self._pass_velocities(bodies, [], [])
            self._pass_accelerations(bodies, [], [], [])
            return
        axes = self._axes(bodies)
        solve = self._rate_solver(self._derivatives(bodies, axes), singular)
        contacts = {joint: joint.contact(bodies, joint.link) for joint in self.closing}
        zeros = [0.0] * len(self.tree)
        with np.errstate(divide="ignore", invalid="ignore"):
            self._pass_velocities(bodies, axes, zeros)
            speeds = solve([joint.velocity_gap(bodies, contact) for joint, contact in contacts.items()])
            self._pass_velocities(bodies, axes, speeds)

            self._pass_accelerations(bodies, axes, speeds, zeros)
            accelerations = solve([joint.acceleration_gap(bodies, contact) for joint, contact in contacts.items()])
            self._pass_accelerations(bodies, axes, speeds, accelerations)

    def _place(self, bodies: Bodies, unknowns: Array) -> tuple[list[Point], Real]:
        """Hang the links on the tree; return each gap, and their sum in units of the size."""
        for carrier in self._carrying:
            if isinstance(carrier, int):
                self.tree[carrier].carry(bodies, unknowns[carrier])
            else:
                carrier.carry(bodies)
        gaps = [joint.gap(bodies) for joint in self.closing]
        return gaps, sum(abs(gap) for gap in gaps) / self.size

    def _correction(self, bodies: Bodies, gaps: list[Point]) -> Array:
        jacobian = self._jacobian(self._derivatives(bodies, self._axes(bodies)))
        try:
            return self._solve(jacobian, gaps)
        except np.linalg.LinAlgError:
            return self._solve(jacobian + 1e-9 * np.eye(len(self.tree)), gaps)

    def _axes(self, bodies: Bodies) -> list[Point]:
        return [joint.axis(bodies) for joint in self.tree]

    def _derivatives(self, bodies: Bodies, axes: list[Point]) -> Derivatives:
        return [self._gap_derivatives(bodies, axes, closing) for closing in self.closing]

    def _gap_derivatives(self, bodies: Bodies, axes: list[Point], closing: Joint) -> list[Point]:
        row: list[Point] = [0j] * len(self.tree)
        for link in closing.pair.links:
            contact = closing.contact(bodies, link)
            sense = closing.pair.sense(link)
            turns = True
            for carrier in reversed(self._paths[link]):
                if isinstance(carrier, int):
                    linear, angular = self.tree[carrier].motion_at(axes[carrier], contact, sense)
                    row[carrier] = row[carrier] + closing.forbidden(bodies, linear, angular * turns)
                elif isinstance(carrier, GivenTurning):
                    # Whatever moves a link whose angle is given only shifts it, along with its hinge.
                    contact = carrier.joint.axis(bodies)
                    turns = False
        return row

    def _jacobian(self, derivatives: Derivatives) -> Array:
        """Shaped (..., equations, unknowns), without dimension."""
        shape = next((np.shape(entry) for row in derivatives for entry in row if is_many(entry)), ())
        entries = np.empty((*shape, len(self.tree), len(derivatives)), complex)
        for k, row in enumerate(derivatives):
            for n, entry in enumerate(row):
                entries[..., n, k] = entry
        equations: Array = entries.view(float).swapaxes(-1, -2)
        return equations / self.size

    def _solve(self, jacobian: Array, gaps: list[Point]) -> Array:
        """The changes of the unknowns that close these gaps."""
        wanted = np.empty((*jacobian.shape[:-2], len(gaps)), complex)
        for k, gap in enumerate(gaps):
            wanted[..., k] = gap
        column = wanted.view(float)[..., None] / -self.size
        return np.linalg.solve(jacobian, column)[..., 0].T

    def _rate_solver(self, derivatives: Derivatives, singular: bool) -> RateSolver:
        solve = self._linear_solver(derivatives, singular)
        if not for_any(singular):
            return solve
        missing = where(singular, np.nan, 1.0)
        return lambda gaps: [rate * missing for rate in solve(gaps)]

    def _linear_solver(self, derivatives: Derivatives, singular: bool) -> RateSolver:
        if len(self.tree) == 1:
            # A passive link has equations to spare, and they agree.
            slopes = [row[0] for row in derivatives]
            return lambda gaps: [-sum(map(dot, slopes, gaps)) / sum(map(dot, slopes, slopes))]
        if len(derivatives) == 1:
            # A dyad's two equations are solved much faster without a matrix.
            first, second = derivatives[0]
            return lambda gaps: split(-gaps[0], first, second)
        jacobian = self._jacobian(derivatives)
        if for_any(singular):
            jacobian[singular] = np.eye(len(self.tree))
        return lambda gaps: list(self._solve(jacobian, gaps))

    def _pass_velocities(self, bodies: Bodies, axes: list[Point], speeds: Sequence[Real]) -> None:
        for carrier in self._carrying:
            if isinstance(carrier, int):
                self.tree[carrier].pass_velocity(bodies, axes[carrier], speeds[carrier])
            else:
                carrier.pass_velocity(bodies)

    def _pass_accelerations(
        self, bodies: Bodies, axes: list[Point], speeds: Sequence[Real], accelerations: Sequence[Real]
    ) -> None:
        for carrier in self._carrying:
            if isinstance(carrier, int):
                self.tree[carrier].pass_acceleration(bodies, axes[carrier], speeds[carrier], accelerations[carrier])
            else:
                carrier.pass_acceleration(bodies)
