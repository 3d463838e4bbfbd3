"""Make a mechanism of a scheme: choose its assembly, and follow that through the motion."""

from __future__ import annotations

from dataclasses import fields
from typing import Any

from msgspec.structs import replace

from graphoan.analytic.assembly_messages import differ, far_from_sketch, over_constrained, undecided, unreachable
from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.envelope import envelope
from graphoan.analytic.following import follow, working_range
from graphoan.analytic.linkage import Linkage
from graphoan.analytic.passive import indeterminate, lets_move
from graphoan.analytic.search import Fit, Search
from graphoan.analytic.sketches import Sketches
from graphoan.analytic.state import State
from graphoan.errors import GraphoanError
from graphoan.mechanism.groups import Group
from graphoan.mechanism.loads import follows_stroke
from graphoan.mechanism.scheme import Assembly, Mechanism, Scheme, Sketch

_SAME_PLACE = 1e-6  # of the mechanism's size
_A_LITTLE_WAY = 10  # degrees


def assemble(scheme: Scheme) -> Mechanism:
    """In the assembly that lies nearest to the sketch."""
    for group in scheme.stages:
        _require_lengths(scheme, group)
    search = Search(scheme)
    if not search.best and scheme.sketch.assumed:
        at_the_drive = replace(scheme.sketch, angle=scheme.drive.coordinate, assumed=False)
        return assemble(scheme.changed(sketch=at_the_drive))
    if not search.best:
        raise unreachable(search)
    if len(search.best) > 1 and scheme.passive:
        search = _off_the_change_point(search)
    if len(search.best) > 1:
        raise undecided(scheme, search.best)
    mechanism = _assembled(search.scheme, search.best[0])
    if not _is_free_to_move(mechanism):
        raise over_constrained(scheme)
    if _lacks_stroke(mechanism):
        raise scheme.drive_refusal("build.no-stroke")
    cycle_of(mechanism).timing(scheme.drive.coordinate)  # a cylinder that cannot fire is refused now
    if beyond := mechanism.beyond_range([scheme.drive.coordinate]):
        return mechanism.changed(notices=(*mechanism.notices, *beyond))
    return mechanism


def _off_the_change_point(search: Search) -> Search:
    """If the sketch shows one, a little way on only the true assembly has room for the passive link."""
    scheme = search.scheme
    if any(differ(search.best, point, scheme.size) for point in search.best[0].points):
        return search
    sketch = replace(scheme.sketch, angle=scheme.sketch.angle + _A_LITTLE_WAY * scheme.drive.degree)
    further = Search(scheme.changed(sketch=sketch))
    if not further.best:
        return search
    return further


def _is_free_to_move(mechanism: Mechanism) -> bool:
    """Whether its passive links, if it has any, hinder neither the motion nor a driver."""
    if not mechanism.passive:
        return True
    fighting = any(drive.balancing_load in mechanism.assembly.indeterminate for drive in mechanism.drives)
    return lets_move(Linkage.of(mechanism)) and not fighting


def other_assemblies(mechanism: Mechanism, coordinate: float) -> list[Mechanism]:
    """The other ways in which the same links go together at this coordinate of the driver."""
    cycle = replace(mechanism.cycle, range=None)
    scheme = Scheme(**_parts(mechanism)).changed(sketch=Sketch(coordinate, {}, {}), cycle=cycle)
    own = State(mechanism, [coordinate])
    others = [_assembled(scheme, fit) for fit in Search(scheme).best if _differs(fit, own)]
    return [other for other in others if not _lacks_stroke(other) and _can_fire(other)]


def _require_lengths(scheme: Scheme, group: Group) -> None:
    for link in group.links:
        pairs = scheme.chain.pairs(link, [*group.supports, *group.links])
        hinges = [pair.point for pair in pairs if pair.lets_turn]
        for n, first in enumerate(hinges):
            for second in hinges[:n]:
                if scheme.links[link].length(first, second) < _SAME_PLACE * scheme.size:
                    raise scheme.refusal("build.hinges-coincide", link=link, first=first, second=second)


def _assembled(scheme: Scheme, fit: Fit) -> Mechanism:
    linkage, coincidences = follow(scheme, fit)
    reach = working_range(scheme, linkage.reach)
    working = Linkage(linkage.scheme, linkage.branches, reach)
    sketch_at = Sketches(working).at
    assembly = Assembly(sketch_at, linkage.branches, reach, coincidences, envelope(working), indeterminate(working))
    noticed = linkage.scheme.changed(notices=scheme.notices + far_from_sketch(scheme, fit))
    return Mechanism(**_parts(noticed), assembly=assembly)


def _parts(scheme: Scheme) -> dict[str, Any]:
    return {field.name: getattr(scheme, field.name) for field in fields(Scheme)}


def _differs(fit: Fit, own: State) -> bool:
    tolerance = _SAME_PLACE * own.mechanism.size
    return any(abs(place - own.place(point)) > tolerance for point, place in fit.points.items())


def _can_fire(mechanism: Mechanism) -> bool:
    try:
        cycle_of(mechanism).timing(mechanism.drive.coordinate)
    except GraphoanError:
        return False
    return True


def _lacks_stroke(mechanism: Mechanism) -> bool:
    """Whether a load depends on a stroke that the output does not have."""
    return any(map(follows_stroke, mechanism.loads)) and not cycle_of(mechanism).stroke
