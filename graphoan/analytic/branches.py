"""Follow each group from the sketch round the cycle: its change points, and where its branch ends or repeats."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphoan.analytic.dyads import hinge_place, place_dyad
from graphoan.analytic.linkage import Linkage, Trace
from graphoan.analytic.loops import Loops
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Branch, Scheme
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import Real, unwrapped

_GRID = 0.25  # degrees
_TOUCH = 1e-10  # a margin that dips no further than this from zero is a change point
_LONGEST_STEP, _FIRST_STEP, _SHORTEST_STEP = 3.0, 1e-3, 1e-10
_CHANGE_POINT_STEP = 0.01
_MOST_TURNS = 32
_FURTHEST = 50  # sizes; beyond that a slider is running off along guides that become parallel

Curve = Callable[[Real], Real]


class _Followed(NamedTuple):
    """A group's branch, with the crank angles at which that group ends it."""

    branch: Branch
    low: float | None = None
    high: float | None = None


def follow(scheme: Scheme, starts: Mapping[Group, Real]) -> tuple[Linkage, tuple[float, ...]]:
    """From each group's side, or its unknowns, at the sketch: the linkage with its reach, and its blind angles."""
    linkage = Linkage(scheme, {}, scheme.drive.widest_reach(scheme.sketch.angle))
    blind: list[float] = []
    for group, start in starts.items():
        if isinstance(group, Dyad):
            followed = _follow_dyad(linkage, group, start)
            blind += _blind(linkage, group, followed.branch)
        else:
            followed = _follow_group(linkage, group, start)
        reach = _reach_with(linkage.reach, group, followed)
        if reach.turns > _MOST_TURNS:
            raise scheme.refusal("build.never-repeats", group=group.name, most=_MOST_TURNS)
        linkage = Linkage(scheme, {**linkage.branches, group: followed.branch}, reach)
    return linkage, tuple(blind)


def _reach_with(reach: Reach, group: Group, followed: _Followed) -> Reach:
    branch, low, high = followed
    if branch.period is not None:
        return Reach.cycle(branch.start, branch.period)
    if low is not None and high is not None:
        return Reach(low, high, (group, group))
    if low is not None:
        return replace(reach, low=low, stops=(group, reach.stops[1]))
    if high is not None:
        return replace(reach, high=high, stops=(reach.stops[0], group))
    return reach


def lowest(curve: Curve, low: float, high: float, rounds: int = 7) -> tuple[float, float]:
    """The place and value of a curve's minimum between two angles, by zooming in."""
    for _ in range(rounds):
        angles = np.linspace(low, high, 33)
        values = np.nan_to_num(curve(angles), nan=np.inf)
        best = int(values.argmin())
        low, high = angles[max(best - 1, 0)], angles[min(best + 1, 32)]
    return float(angles[best]), float(values[best])


def last_positive(curve: Curve, inside: float, outside: float) -> float:
    """The last angle, going from `inside` to `outside`, at which the curve is not negative."""
    for _ in range(8):
        angles = np.linspace(inside, outside, 65)
        negative = curve(angles) < 0
        first = max(int(negative.argmax()), 1) if negative.any() else 64
        inside, outside = angles[first - 1], angles[first]
    return float(inside)


def _follow_dyad(linkage: Linkage, dyad: Dyad, side: int) -> _Followed:
    scheme = linkage.scheme
    reach = linkage.reach
    start = scheme.sketch.angle

    def margin(angles: Real) -> Real:
        bodies = linkage.place(angles)[0]
        return place_dyad(scheme.links, bodies, dyad, side, scheme.size) + np.zeros_like(angles)

    high, after = _scan(margin, start, start + reach.period if reach.full else reach.high)
    if reach.full and high is None:
        period = reach.period
        if len(after) % 2:
            # The dyad has come round bent the other way, and needs as long again to come back.
            after += [flip + period for flip in after]
            period *= 2
        return _Followed(Branch(start, period, side, tuple(after)))
    low, before = _scan(margin, start, start - reach.period if reach.full else reach.low)
    if reach.full and low is None and high is not None:
        low = high - reach.period  # it fails to close by so little that the way back did not show it
    flips = tuple(sorted(before + after))
    return _Followed(Branch(start, None, side * (-1) ** len(before), flips), low, high)


def _scan(margin: Curve, start: float, end: float) -> tuple[float | None, list[float]]:
    """Where the margin first turns negative on the way, if it does, and the change points before that."""
    count = int(abs(end - start) / _GRID) + 2
    # One step more at either end, so that a dip in the first or the last step shows as one.
    angles = start + (end - start) * np.arange(-1, count + 2) / count
    values = margin(angles)
    closed = values[1:-1] < -_TOUCH
    stop = int(closed.argmax()) + 1 if closed.any() else len(angles)
    middle = values[1:-1]
    bend = values[:-2] + values[2:] - 2 * middle
    dips = np.flatnonzero((middle < values[:-2]) & (middle <= values[2:]) & (middle < bend + _TOUCH)) + 1
    flips: list[float] = []
    for n in dips[dips < stop]:
        angle, depth = lowest(margin, angles[n - 1], angles[n + 1])
        if not min(start, end) < angle < max(start, end):
            continue
        if depth < -_TOUCH:
            return last_positive(margin, angles[max(n - 1, 1)], angle), flips
        if depth < _TOUCH:
            flips.append(angle)
    if stop == len(angles):
        return None, flips
    return last_positive(margin, angles[max(stop - 1, 1)], angles[stop]), flips


def _blind(linkage: Linkage, dyad: Dyad, branch: Branch) -> list[float]:
    """The change points at which the dyad's outer hinges coincide, so that its position is only a limit."""
    if dyad.kind not in ("RRR", "RPR"):
        return []
    links, found = linkage.scheme.links, []
    for flip in branch.flips:
        bodies = linkage.place(flip)[0]
        first, second = (hinge_place(links, bodies, *each) for each in zip(dyad.outer, dyad.ends, strict=True))
        if abs(first - second) < 1e-6 * linkage.scheme.size:
            found.append(flip)
    return found


def _follow_group(linkage: Linkage, group: Group, start: Real) -> _Followed:
    """After a turn a higher group may stand in another of its assemblies, so the walk goes on until it is back."""
    scheme = linkage.scheme
    reach = linkage.reach
    loops = Loops(scheme.links, group, scheme.size)
    forth = _Walk(linkage, loops, start)
    back = _Walk(linkage, loops, start)
    if reach.full:
        for walk, sense in ((forth, 1), (back, -1)):
            if period := walk.round_the_cycle(sense):
                return _Followed(_trace(period, walk))
            if not walk.stopped:
                raise scheme.refusal("build.never-repeats", group=group.name, most=_MOST_TURNS)
    else:
        forth.to(reach.high)
        back.to(reach.low)
    return _Followed(_trace(None, back, forth), back.end, forth.end)


def _trace(period: float | None, *walks: _Walk) -> Trace:
    angles, order = np.unique([angle for walk in walks for angle in walk.angles], return_index=True)
    unknowns = np.array([each for walk in walks for each in walk.unknowns])[order]
    determinants = [abs(each) for walk in walks for each in walk.determinants]
    typical = float(np.quantile(determinants, 0.9))
    return Trace(float(angles[0]), period, 1, angles=angles, unknowns=unknowns.T, typical=typical)


class _Walk:
    """Continuation in the crank angle. A step stands only if it lands where the last two pointed."""

    def __init__(self, linkage: Linkage, loops: Loops, start: Real) -> None:
        self.linkage, self.loops = linkage, loops
        self.angles: list[float] = [linkage.scheme.sketch.angle]
        self.unknowns = [start]
        self.determinants = [self._close(self.angles[0], start)[2]]
        self.stopped = False
        self.sliding = np.array([isinstance(joint.pair, Slide) for joint in loops.joints])

    @property
    def end(self) -> float | None:
        return self.angles[-1] if self.stopped else None

    def round_the_cycle(self, sense: int) -> float | None:
        """Walk on until the group is as it began, and give the degrees that this took; None if it is stopped."""
        reach = self.linkage.reach
        for turns in range(reach.turns, _MOST_TURNS + 1, reach.turns):
            self.to(self.angles[0] + sense * 360 * turns)
            if self.stopped:
                break
            change = self.unknowns[-1] - self.unknowns[0]
            change = np.where(self.sliding, change, unwrapped(change, 0.0, 2 * np.pi))
            if abs(change).max() < 1e-5:
                return 360.0 * turns
        return None

    def _close(self, angle: float, guess: Real) -> tuple[Real, float, float]:
        bodies = self.linkage.place(angle)[0]
        unknowns, gap = self.loops.newton(bodies, guess, rounds=7)
        return unknowns, gap, self.loops.determinant(bodies)

    def to(self, end: float) -> None:
        step = _FIRST_STEP
        while self.angles[-1] != end:
            left = end - self.angles[-1]
            if self._stands(end if abs(left) <= step else self.angles[-1] + step * np.sign(left)):
                step = min(step * 2, _LONGEST_STEP)
            else:
                step = min(step, abs(left)) / 3
            if step < _SHORTEST_STEP or abs(self.unknowns[-1] * self.sliding).max() > _FURTHEST:
                self.stopped = abs(end - self.angles[-1]) > 1e-6
                break

    def _stands(self, angle: float) -> bool:
        step, move = angle - self.angles[-1], 0 * self.unknowns[-1]
        if len(self.angles) > 1:
            move = (self.unknowns[-1] - self.unknowns[-2]) * step / (self.angles[-1] - self.angles[-2])
        unknowns, gap, determinant = self._close(angle, self.unknowns[-1] + move)
        surprise = abs(unknowns - self.unknowns[-1] - move).max()
        allowed = 0.3 * (abs(move).max() + np.radians(abs(step))) + 1e-6 if len(self.angles) > 1 else 0.01
        if not gap < 1e-12 or surprise > min(allowed, 0.01):
            return False
        # The determinant changes sign on a jump to the mirror assembly, and at a true change point.
        flipped = determinant * self.determinants[-1] < 0
        if flipped and (abs(step) > _CHANGE_POINT_STEP or abs(move).max() > 100 * np.radians(abs(step))):
            return False
        self.angles.append(float(angle))
        self.unknowns.append(unknowns)
        self.determinants.append(determinant)
        return True
