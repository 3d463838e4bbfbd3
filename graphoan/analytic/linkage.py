"""The whole linkage at given coordinates of the driver: the driver, then each group on its branch."""

from __future__ import annotations

from collections.abc import Mapping

from graphoan.analytic.body import Bodies, Body
from graphoan.analytic.branches import GroupBranch
from graphoan.analytic.joints import driving_joint
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.links import FRAME, Links
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Mechanism, Scheme
from graphoan.mechanism.structure import Group
from graphoan.plane import Real


def place_driver(drive: Driver, links: Links, coordinate: Real) -> Bodies:
    """The frame and the driver."""
    pose = drive.pose(links, coordinate)
    local = links[drive.link].points[pose.point]
    return {FRAME: Body(0j, 1 + 0j), drive.link: Body.pinned(local, pose.place, pose.turn)}


class Linkage:
    """The driver and those groups whose branches are known, in their order."""

    def __init__(self, scheme: Scheme, branches: Mapping[Group, GroupBranch], reach: Reach) -> None:
        self.scheme = scheme
        self.branches = dict(branches)
        self.reach = reach
        self._varies = any(branch.varies for branch in branches.values())

    @classmethod
    def of(cls, mechanism: Mechanism) -> Linkage:
        branches = {}
        for group, branch in mechanism.assembly.branches.items():
            assert isinstance(branch, GroupBranch), "only `assemble` makes a mechanism"
            branches[group] = branch
        return cls(mechanism, branches, mechanism.assembly.reach)

    def place(self, coordinate: Real) -> Bodies:
        bodies = place_driver(self.scheme.drive, self.scheme.links, coordinate)
        within = self._within(coordinate)
        for branch in self.branches.values():
            branch.place(bodies, within)
        return bodies

    def move(self, coordinate: Real, speed: float, acceleration: float) -> tuple[Bodies, dict[Group, bool]]:
        """The links' whole motion at an array of coordinates, and where each group is singular."""
        bodies = place_driver(self.scheme.drive, self.scheme.links, coordinate)
        self._move_driver(bodies, speed, acceleration)
        within = self._within(coordinate)
        singular = {}
        for group, branch in self.branches.items():
            singular[group] = branch.place_and_judge(bodies, within)
            branch.loops.move(bodies, singular[group])
        return bodies, singular

    def _move_driver(self, bodies: Bodies, speed: float, acceleration: float) -> None:
        joint = driving_joint(self.scheme.drive, self.scheme.links)
        axis = joint.axis(bodies)
        joint.pass_velocity(bodies, axis, speed)
        joint.pass_acceleration(bodies, axis, speed, acceleration)

    def _within(self, coordinate: Real) -> Real:
        """The same position in the working range. Most linkages are spared the arithmetic."""
        if self._varies:
            return self.reach.within(coordinate)
        return coordinate
