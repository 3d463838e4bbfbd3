"""The whole linkage at given coordinates of the first driver: stage by stage, each on its branch."""

from __future__ import annotations

from collections.abc import Mapping

from graphoan.analytic.body import Bodies, Body, Input
from graphoan.analytic.branches import GroupBranch
from graphoan.many import Array, reals
from graphoan.mechanism.groups import Group
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Mechanism, Scheme
from graphoan.plane import Real

Rates = tuple[Real, Real]  # the first driver's speed and acceleration; the others' are then in the ratio of the speeds


def frame_at(scheme: Scheme, coordinate: Real, rates: Rates | None = None) -> Bodies:
    """With what the drivers give there: at their own rates, unless others are named."""
    inputs = {}
    for drive in scheme.drives:
        speed, acceleration = rates or (drive.speed, drive.acceleration)
        if rates and drive.gearing:
            speed = speed * drive.gearing.of_speeds
            acceleration = acceleration * drive.gearing.of_speeds
        inputs[drive.link, drive.key] = Input(drive.own(coordinate), speed, acceleration)
    return Bodies({FRAME: Body(0j, 1 + 0j)}, inputs)


class Linkage:
    """Those stages whose branches are known, in their order."""

    def __init__(self, scheme: Scheme, branches: Mapping[Group, GroupBranch], reach: Reach) -> None:
        self.scheme = scheme
        self.branches = dict(branches)
        self.reach = reach
        self._varies = any(branch.varies for branch in branches.values())
        self._swept: dict[bytes, Bodies] = {}

    @classmethod
    def of(cls, mechanism: Mechanism) -> Linkage:
        branches = {}
        for group, branch in mechanism.assembly.branches.items():
            assert isinstance(branch, GroupBranch), "only `assemble` makes a mechanism"
            branches[group] = branch
        return cls(mechanism, branches, mechanism.assembly.reach)

    def extended(self, group: Group, branch: GroupBranch, reach: Reach) -> Linkage:
        linkage = Linkage(self.scheme, self.branches | {group: branch}, reach)
        if reach == self.reach:
            linkage._swept = self._swept
        return linkage

    def sweep(self, grid: Array) -> Bodies:
        """As `place`. Each further stage is followed over the same grid, so those before it are placed only once."""
        coordinate = reals(grid)
        bodies = self._swept.setdefault(grid.tobytes(), frame_at(self.scheme, coordinate))
        within = self._within(coordinate)
        for group, branch in self.branches.items():
            if group.links[0] not in bodies:
                branch.place(bodies, within)
        return bodies.copy()

    def place(self, coordinate: Real) -> Bodies:
        bodies = frame_at(self.scheme, coordinate)
        within = self._within(coordinate)
        for branch in self.branches.values():
            branch.place(bodies, within)
        return bodies

    def move(self, coordinate: Real, rates: Rates | None) -> tuple[Bodies, dict[Group, bool]]:
        """The links' whole motion at an array of coordinates, and where each group is singular."""
        bodies = frame_at(self.scheme, coordinate, rates)
        within = self._within(coordinate)
        singular = {}
        for group, branch in self.branches.items():
            singular[group] = branch.place_and_judge(bodies, within)
            branch.loops.move(bodies, singular[group])
        return bodies, singular

    def _within(self, coordinate: Real) -> Real:
        """The same position in the working range. Most linkages are spared the arithmetic."""
        if self._varies:
            return self.reach.within(coordinate)
        return coordinate
