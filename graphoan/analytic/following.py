"""Follow an assembly from the sketch, group by group. Each may narrow the working range, or lengthen the cycle."""

from __future__ import annotations

from dataclasses import replace

from graphoan.analytic.branches import Followed
from graphoan.analytic.linkage import Linkage
from graphoan.analytic.search import Fit
from graphoan.analytic.walk import MOST_TURNS, never_repeats
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Scheme
from graphoan.mechanism.structure import Group


def follow(scheme: Scheme, fit: Fit) -> tuple[Linkage, tuple[float, ...]]:
    """The linkage with its reach, and the driver's coordinates at which a dyad's outer hinges coincide."""
    scheme = replace(scheme, links={name: fit.links[name] for name in scheme.links})
    linkage = Linkage(scheme, {}, scheme.drive.widest_reach(scheme.sketch.angle))
    coincidences: list[float] = []
    for group, closure in fit.closures.items():
        followed = closure.follow(linkage)
        coincidences += followed.coincidences
        reach = _reach_with(linkage.reach, group, followed)
        if reach.turns > MOST_TURNS:
            raise never_repeats(scheme, group)
        linkage = Linkage(scheme, linkage.branches | {group: followed.branch}, reach)
    return linkage, tuple(coincidences)


def _reach_with(reach: Reach, group: Group, followed: Followed) -> Reach:
    branch, low, high, _ = followed
    if branch.period is not None:
        return Reach.cycle(branch.start, branch.period)
    if low is not None and high is not None:
        return Reach(low, high, (group, group))
    if low is not None:
        return replace(reach, low=low, stops=(group, reach.stops[1]))
    if high is not None:
        return replace(reach, high=high, stops=(reach.stops[0], group))
    return reach
