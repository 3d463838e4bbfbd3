"""Follow an assembly from the sketch, stage by stage. Each may narrow the working range, or lengthen the cycle."""

from __future__ import annotations

import math
from fractions import Fraction

from msgspec.structs import replace

from graphoan.analytic.branches import Followed
from graphoan.analytic.linkage import Linkage
from graphoan.analytic.search import Fit
from graphoan.analytic.walk import MOST_TURNS, never_repeats
from graphoan.mechanism.groups import Group
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Scheme

_LONGEST_CYCLE = 12  # turns, for drivers that are geared together
_FOLLOWED_TURNS = 2  # to either side, where they never come round together
_FOLLOWED_SIZES = 6  # the same for a travel
_SHOWN_SIZES = 0.5  # of a travel that nothing stops


def follow(scheme: Scheme, fit: Fit) -> tuple[Linkage, tuple[float, ...]]:
    """The linkage with its reach, and the driver's coordinates at which a dyad's outer hinges coincide."""
    scheme = scheme.changed(links={name: fit.links[name] for name in scheme.links})
    linkage = Linkage(scheme, {}, _widest_reach(scheme))
    coincidences: list[float] = []
    for group, closure in fit.closures.items():
        followed = closure.follow(linkage)
        coincidences += followed.coincidences
        reach = _reach_with(linkage.reach, group, followed)
        if reach.full and reach.turns > MOST_TURNS:
            raise never_repeats(scheme, group)
        linkage = linkage.extended(group, followed.branch, reach)
    if shift := _turns_from_named_range(scheme, linkage.reach):
        return follow(scheme.changed(sketch=replace(scheme.sketch, angle=scheme.sketch.angle - shift)), fit)
    return linkage, tuple(coincidences)


def _turns_from_named_range(scheme: Scheme, reach: Reach) -> float:
    """The sketch may be at 350° in a range that the file writes as −30° to 30°."""
    if reach.full or not scheme.cycle.range or reach.repeat == math.inf:
        return 0.0
    middle = sum(scheme.cycle.range) / 2
    return reach.repeat * round((reach.within(middle) - middle) / reach.repeat)


def _widest_reach(scheme: Scheme) -> Reach:
    """Before any group has narrowed it."""
    drive = scheme.drive
    start = scheme.sketch.angle
    repeat = _repeat(scheme)
    if repeat < math.inf:
        return Reach(start - repeat / 2, start + repeat / 2, repeat=repeat)
    far = _FOLLOWED_SIZES * scheme.size
    if drive.period < math.inf:
        far = _FOLLOWED_TURNS * drive.period
    wanted = [start, drive.coordinate, *(scheme.cycle.range or ())]
    return Reach(min(wanted) - far, max(wanted) + far, (None, None), repeat, drive.degree)


def _repeat(scheme: Scheme) -> float:
    """The first driver's move after which all of them are as they were, and so are the loads."""
    turns = scheme.cycle.turns
    for drive in scheme.drives:
        if drive.gearing and drive.gearing.of_coordinates:
            ratio = Fraction(drive.gearing.of_coordinates).limit_denominator(_LONGEST_CYCLE)
            if drive.period == math.inf or abs(ratio - drive.gearing.of_coordinates) > 1e-9:
                return math.inf
            turns = math.lcm(turns, ratio.denominator)
    if turns > _LONGEST_CYCLE:
        return math.inf
    return turns * scheme.drive.period


def _reach_with(reach: Reach, group: Group, followed: Followed) -> Reach:
    branch, low, high, _ = followed
    if branch.period is not None:
        return reach.as_cycle(branch.start, branch.period)
    if low is not None and high is not None:
        return replace(reach, low=low, high=high, stops=(group, group))
    if low is not None:
        return replace(reach, low=low, stops=(group, reach.stops[1]))
    if high is not None:
        return replace(reach, high=high, stops=(reach.stops[0], group))
    return reach


def working_range(scheme: Scheme, reach: Reach) -> Reach:
    """The part that the file names; or else a modest part of a range that has no end."""
    if scheme.cycle.range:
        return _as_named(scheme, reach, *scheme.cycle.range)
    if all(reach.stops):
        return reach
    drive = scheme.drive
    shown = _SHOWN_SIZES * scheme.size
    if drive.period < math.inf:
        shown = drive.period / 2
    low = reach.low if reach.stops[0] else drive.coordinate - shown
    high = reach.high if reach.stops[1] else drive.coordinate + shown
    if low >= high:
        raise scheme.out_of_reach(reach, drive.coordinate)
    return reach.part(low, high)


def _as_named(scheme: Scheme, reach: Reach, first: float, last: float) -> Reach:
    slack = 1e-4 * reach.degree
    for end in (first, last):
        if not (reach.full or reach.low - slack <= end <= reach.high + slack):
            raise scheme.out_of_reach(reach, end)
    return reach.part(min(first, last), max(first, last), given=True)
