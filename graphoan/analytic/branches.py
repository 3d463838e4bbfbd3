"""A group on its branch: a dyad keeps to a side, and a higher group to a trace."""

from __future__ import annotations

from abc import abstractmethod
from typing import NamedTuple

import numpy as np

from graphoan.analytic.body import Bodies
from graphoan.analytic.dyads import ClosedForm
from graphoan.analytic.loops import Loops
from graphoan.many import Array
from graphoan.mechanism.scheme import Branch
from graphoan.plane import PARALLEL, Real


class GroupBranch(Branch, frozen=True, kw_only=True):
    """A branch that places and judges its own group, at a coordinate of the driver."""

    loops: Loops

    @property
    @abstractmethod
    def varies(self) -> bool:
        """Whether it needs to know where in the working range the driver is."""

    @abstractmethod
    def place(self, bodies: Bodies, coordinate: Real) -> None: ...

    @abstractmethod
    def place_and_judge(self, bodies: Bodies, coordinate: Real) -> bool:
        """Place the group, and say where it is singular."""

    @abstractmethod
    def clearance(self, bodies: Bodies) -> float:
        """Below 1 where another assembly passes so close that a rough sketch might show that one."""


class Side(GroupBranch, frozen=True, kw_only=True):
    """A dyad's branch."""

    dyad: ClosedForm

    @property
    def varies(self) -> bool:
        return bool(self.flips)

    def place(self, bodies: Bodies, coordinate: Real) -> None:
        self.dyad.place(bodies, self.side_at(coordinate))

    def place_and_judge(self, bodies: Bodies, coordinate: Real) -> bool:
        margin = self.dyad.place(bodies, self.side_at(coordinate))
        return self.dyad.singular(margin)

    def clearance(self, bodies: Bodies) -> float:
        """The board is told a dyad's side, and needs no sketch of it."""
        return 1.0


class Trace(GroupBranch, frozen=True, kw_only=True):
    """A higher group's branch, followed once in steps so small that Newton's method cannot leave it."""

    coordinates: Array
    unknowns: Array
    usual_determinant: float

    @property
    def varies(self) -> bool:
        return True

    def place(self, bodies: Bodies, coordinate: Real) -> None:
        along = self.along(coordinate)
        guess = np.array([np.interp(along, self.coordinates, row) for row in self.unknowns])
        self.loops.newton(bodies, guess, rounds=30)

    def place_and_judge(self, bodies: Bodies, coordinate: Real) -> bool:
        self.place(bodies, coordinate)
        return abs(self.loops.determinant(bodies)) < PARALLEL * self.usual_determinant

    def clearance(self, bodies: Bodies) -> float:
        return 10 * abs(self.loops.determinant(bodies)) / self.usual_determinant


class Followed(NamedTuple):
    """A group's branch, with the driver's coordinates at which that group ends it, if it does."""

    branch: GroupBranch
    low: float | None = None
    high: float | None = None
    coincidences: tuple[float, ...] = ()  # the change points at which a dyad's outer hinges are in one place
