"""Make a mechanism of a scheme: choose its assembly, and follow that through the motion."""

from __future__ import annotations

from dataclasses import fields, replace
from typing import Any

from graphoan.analytic.assembly_messages import far_from_sketch, undecided, unreachable
from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.envelope import envelope
from graphoan.analytic.following import follow
from graphoan.analytic.search import Fit, Search
from graphoan.analytic.sketches import Sketches
from graphoan.analytic.state import State
from graphoan.mechanism.loads import follows_stroke
from graphoan.mechanism.scheme import Assembly, Mechanism, Scheme, Sketch
from graphoan.mechanism.structure import Group

_SAME_PLACE = 1e-6  # of the mechanism's size


def assemble(scheme: Scheme) -> Mechanism:
    """In the assembly that lies nearest to the sketch."""
    for group in scheme.groups:
        _require_lengths(scheme, group)
    search = Search(scheme)
    if not search.best and scheme.sketch.assumed:
        at_the_drive = replace(scheme.sketch, angle=scheme.drive.coordinate, assumed=False)
        return assemble(replace(scheme, sketch=at_the_drive))
    if not search.best:
        raise unreachable(search)
    if len(search.best) > 1:
        raise undecided(scheme, search.best)
    mechanism = _assembled(scheme, search.best[0])
    if _lacks_stroke(mechanism):
        raise scheme.refusal("build.no-stroke")
    return mechanism


def other_assemblies(mechanism: Mechanism, coordinate: float) -> list[Mechanism]:
    """The other ways in which the same links go together at this coordinate of the driver."""
    scheme = replace(Scheme(**_parts(mechanism)), sketch=Sketch(coordinate, {}, {}))
    own = State(mechanism, [coordinate])
    others = [_assembled(scheme, fit) for fit in Search(scheme).best if _differs(fit, own)]
    return [other for other in others if not _lacks_stroke(other)]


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
    assembly = Assembly(Sketches(linkage).at, linkage.branches, linkage.reach, coincidences, envelope(linkage))
    noticed = replace(linkage.scheme, notices=scheme.notices + far_from_sketch(scheme, fit))
    return Mechanism(**_parts(noticed), assembly=assembly)


def _parts(scheme: Scheme) -> dict[str, Any]:
    return {field.name: getattr(scheme, field.name) for field in fields(Scheme)}


def _differs(fit: Fit, own: State) -> bool:
    tolerance = _SAME_PLACE * own.mechanism.size
    return any(abs(place - own.place(point)) > tolerance for point, place in fit.points.items())


def _lacks_stroke(mechanism: Mechanism) -> bool:
    """Whether a load depends on a stroke that the output does not have."""
    return any(map(follows_stroke, mechanism.loads)) and not cycle_of(mechanism).stroke
