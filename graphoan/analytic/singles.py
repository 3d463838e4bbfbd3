"""The stages of one link, driven or passive. Such a link can stand in one way only."""

from __future__ import annotations

import numpy as np

from graphoan.analytic.body import Bodies
from graphoan.analytic.branches import GroupBranch
from graphoan.analytic.dyads import crossing
from graphoan.analytic.joints import Prismatic, Revolute
from graphoan.plane import Real, unit

FITS = 1e-3  # of the mechanism's size, since lengths are usually typed to four digits


class OnlyWay(GroupBranch, frozen=True, kw_only=True):
    @property
    def varies(self) -> bool:
        return False

    def place(self, bodies: Bodies, coordinate: Real) -> None:
        for given in self.loops.given:
            given.carry(bodies)
        if self.loops.closing:
            self._place_passive(bodies)

    def place_and_judge(self, bodies: Bodies, coordinate: Real) -> bool:
        self.place(bodies, coordinate)
        return False

    def clearance(self, bodies: Bodies) -> float:
        return 1.0

    def fits(self, bodies: Bodies) -> bool:
        """Whether the pairs that a placed link has to spare are closed too."""
        gaps = [abs(joint.gap(bodies)) for joint in self.loops.closing]
        return not any(np.any(gap > FITS * self.loops.size) for gap in gaps)

    def _place_passive(self, bodies: Bodies) -> None:
        match self.loops.own_joints()[-2:]:
            case [Revolute() as first, Revolute() as second]:
                centre = first.centre(bodies)
                turn = unit(second.centre(bodies) - centre) / unit(first.arm(bodies, second.pair.point))
                first.pin(bodies, first.pair.point, centre, turn)
            case [Prismatic() as guide, Revolute() as hinge]:
                guide.slide(bodies, hinge.pair.point, hinge.centre(bodies))
            case [Prismatic() as guide, Prismatic() as other]:
                point = guide.links[guide.link].first_point
                guide.slide(bodies, point, crossing(*guide.rail(bodies, point), *other.rail(bodies, point)))
