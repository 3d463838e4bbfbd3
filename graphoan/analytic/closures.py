"""The ways in which one group can be closed at one position."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from graphoan.analytic.body import Bodies
from graphoan.analytic.branches import Followed
from graphoan.analytic.change_points import follow_dyad
from graphoan.analytic.dyads import ClosedForm, closed_form
from graphoan.analytic.linkage import Linkage
from graphoan.analytic.loops import Loops
from graphoan.analytic.singles import OnlyWay
from graphoan.analytic.walk import follow_group
from graphoan.many import Array
from graphoan.mechanism.groups import Dyad, Group, Single
from graphoan.mechanism.links import Links

_STARTS_PER_LINK = 100


class Closure(Struct, frozen=True, eq=False):
    bodies: Bodies  # the group's links, and the earlier ones
    unlikely: bool  # nobody means it unless the sketch says so

    @abstractmethod
    def follow(self, linkage: Linkage) -> Followed:
        """The branch that passes through it, as far as the earlier groups go."""


class _DyadClosure(Closure, frozen=True):
    dyad: ClosedForm
    side: int

    def follow(self, linkage: Linkage) -> Followed:
        return follow_dyad(linkage, self.dyad, self.side)


class _HigherClosure(Closure, frozen=True):
    loops: Loops
    unknowns: Array

    def follow(self, linkage: Linkage) -> Followed:
        return follow_group(linkage, self.loops, self.unknowns)


class _OnlyClosure(Closure, frozen=True):
    branch: OnlyWay

    def follow(self, linkage: Linkage) -> Followed:
        return Followed(self.branch)


def closures(links: Links, known: Bodies, group: Group, size: float) -> Iterator[Closure]:
    if isinstance(group, Single):
        return _only_closure(OnlyWay(0.0, None, 1, loops=Loops(links, group, size)), known)
    if isinstance(group, Dyad):
        return _dyad_closures(closed_form(links, group, size), known)
    return _higher_closures(Loops(links, group, size), known)


def _only_closure(branch: OnlyWay, known: Bodies) -> Iterator[Closure]:
    bodies = known.copy()
    branch.place(bodies, 0.0)
    if branch.fits(bodies):
        yield _OnlyClosure(bodies, unlikely=False, branch=branch)


def _dyad_closures(dyad: ClosedForm, known: Bodies) -> Iterator[Closure]:
    for side in (1, -1):
        bodies = known.copy()
        margin = dyad.place(bodies, side)
        if margin > -1e-12:
            yield _DyadClosure(bodies, dyad.unlikely(bodies), dyad, side)


def _higher_closures(loops: Loops, known: Bodies) -> Iterator[Closure]:
    for root in _distinct(loops, _roots(loops, known)):
        bodies = known.copy()
        unknowns, _ = loops.newton(bodies, root, rounds=5)
        yield _HigherClosure(bodies, unlikely=False, loops=loops, unknowns=unknowns)


def _roots(loops: Loops, known: Bodies) -> Array:
    """A column of unknowns for each of a fixed scatter of starts from which Newton's method closes the group."""
    count = len(loops.tree)
    unknowns = np.random.default_rng(0).uniform(-math.pi, math.pi, (count, _STARTS_PER_LINK * count))
    gap = np.ones(unknowns.shape[1])
    for _ in range(3):  # most starts are soon closed, and only the rest are worked further
        left = gap > 1e-14
        unknowns[:, left], gap[left] = loops.newton(known.copy(), unknowns[:, left], rounds=10, stride=0.8)
    within_a_turn = (unknowns + math.pi) % math.tau - math.pi
    unknowns = np.where(loops.angular[:, None], within_a_turn, unknowns)
    return unknowns[:, gap < 1e-10]


def _distinct(loops: Loops, roots: Array) -> Iterator[Array]:
    angular = loops.angular[:, None]
    while roots.shape[1]:
        yield roots[:, 0]
        difference = roots - roots[:, :1]
        apart = np.where(angular, np.sin(difference / 2), difference)
        roots = roots[:, abs(apart).max(axis=0) > 1e-5]
