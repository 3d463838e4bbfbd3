"""The whole linkage at given crank angles: the crank, then each group on its branch."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from graphoan.analytic.body import Bodies, Body
from graphoan.analytic.dyads import place_dyad
from graphoan.analytic.loops import Loops
from graphoan.mechanism.links import FRAME, Links
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Branch, Mechanism, Scheme
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import PARALLEL, Real


@dataclass(frozen=True, eq=False)
class Trace(Branch):
    """A higher group's branch, followed once in steps so small that Newton's method cannot leave it."""

    angles: Real = field(kw_only=True)
    unknowns: Real = field(kw_only=True)
    typical: float = field(kw_only=True)  # the Jacobian's usual determinant

    def guess(self, angle: Real) -> Real:
        angle = self.along(angle)
        return np.array([np.interp(angle, self.angles, row) for row in self.unknowns])


def place_crank(scheme: Scheme, links: Links, angle: Real) -> Bodies:
    link = scheme.drive.link
    point, place, turn = scheme.drive.pose(links, angle)
    return {FRAME: Body(0j, 1 + 0j), link: Body.pinned(links[link].points[point], place, turn)}


class Linkage:
    """The crank and those groups whose branches are known, in their order."""

    def __init__(self, scheme: Scheme, branches: Mapping[Group, Branch], reach: Reach) -> None:
        self.scheme = scheme
        self.branches = dict(branches)
        self.reach = reach
        self.loops = {group: Loops(scheme.links, group, scheme.size) for group in branches}
        self._changing = any(branch.flips or isinstance(branch, Trace) for branch in branches.values())

    @classmethod
    def of(cls, mechanism: Mechanism) -> Linkage:
        return cls(mechanism, mechanism.assembly.branches, mechanism.assembly.reach)

    def place(self, angle: Real) -> tuple[Bodies, dict[Group, Real]]:
        """The links' positions, and each dyad's margin."""
        scheme = self.scheme
        bodies = place_crank(scheme, scheme.links, angle)
        margins: dict[Group, Real] = {}
        if self._changing:
            angle = self.reach.within(angle)
        for group, branch in self.branches.items():
            if isinstance(group, Dyad):
                margins[group] = place_dyad(scheme.links, bodies, group, branch.side_at(angle), scheme.size)
            else:
                assert isinstance(branch, Trace)
                self.loops[group].newton(bodies, branch.guess(angle), rounds=30)
        return bodies, margins

    def move(self, angle: Real, omega: float, epsilon: float) -> tuple[Bodies, dict[Group, Real]]:
        """The links' whole motion at an array of angles, and where each group is singular."""
        bodies, margins = self.place(angle)
        crank = bodies[self.scheme.drive.link]
        pivot = Body(self.scheme.datum, 1, 0j, omega, 0j, epsilon)
        crank.omega, crank.velocity = omega, pivot.velocity_at(crank.origin)
        crank.epsilon, crank.acceleration = epsilon, pivot.acceleration_at(crank.origin)
        singular = {}
        for group, loops in self.loops.items():
            branch = self.branches[group]
            if isinstance(branch, Trace):
                singular[group] = abs(loops.determinant(bodies)) < PARALLEL * branch.typical
            else:
                # These two keep a margin of their own from the guides' being parallel.
                sliding = isinstance(group, Dyad) and group.kind in ("PRP", "RPP")
                singular[group] = (margins[group] < PARALLEL**2) & (not sliding)
            loops.move(bodies, singular[group])
        return bodies, singular
