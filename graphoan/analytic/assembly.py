"""Choose the assembly, and the side of each triangle, that lies nearest to the sketch."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from itertools import product
from typing import Any

import numpy as np

from graphoan.analytic.body import Bodies, Body
from graphoan.analytic.branches import follow
from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.dyads import place_dyad
from graphoan.analytic.linkage import Linkage, place_crank
from graphoan.analytic.loops import Loops
from graphoan.analytic.sketches import Sketches
from graphoan.analytic.state import State
from graphoan.language.messages import Amount, Message
from graphoan.mechanism.links import FRAME, Link, Links
from graphoan.mechanism.loads import follows_stroke
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Assembly, Mechanism, Scheme, Sketch
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import Box, Real, dot

MOST_LISTED = 16
_MOST_TRIES = 20_000
_TIE = 1e-10  # of the squared size
_STARTS_PER_LINK = 100


@dataclass(frozen=True)
class _Fit:
    """The first few groups, put together one way."""

    links: dict[str, Link]
    bodies: Bodies
    starts: dict[Group, Real]
    points: dict[str, complex]
    misfit: float  # squared distances from the sketch, in squared sizes


def assemble(scheme: Scheme) -> Mechanism:
    _require_lengths(scheme)
    search = _Search(scheme)
    if not search.best and scheme.sketch.assumed:
        return assemble(replace(scheme, sketch=replace(scheme.sketch, angle=scheme.drive.coordinate, assumed=False)))
    if not search.best:
        raise _unreachable(scheme, search)
    if len(search.best) > 1:
        raise _undecided(scheme, search.best)
    mechanism = _settled(scheme, search.best[0])
    if any(map(follows_stroke, scheme.loads)) and not cycle_of(mechanism).stroke:
        raise scheme.refusal("build.no-stroke")
    return mechanism


def other_assemblies(mechanism: Mechanism, angle: float) -> list[Mechanism]:
    """The other ways in which the same links go together at this angle."""
    scheme = replace(Scheme(**_parts(mechanism)), sketch=Sketch(angle, {}, {}))
    own = State(mechanism, [angle])
    fits = [
        fit
        for fit in _Search(scheme).best
        if any(abs(place - own.place(point)) > 1e-6 * scheme.size for point, place in fit.points.items())
    ]
    others = [_settled(scheme, fit) for fit in fits]
    return [other for other in others if not any(map(follows_stroke, other.loads)) or cycle_of(other).stroke]


def _parts(scheme: Scheme) -> dict[str, Any]:
    return {field.name: getattr(scheme, field.name) for field in fields(Scheme)}


def _require_lengths(scheme: Scheme) -> None:
    for group in scheme.groups:
        for name in group.links:
            pairs = scheme.chain.pairs(name, [*group.supports, *group.links])
            hinges = [pair.point for pair in pairs if not isinstance(pair, Slide)]
            for n, first in enumerate(hinges):
                for second in hinges[:n]:
                    if scheme.links[name].length(first, second) < 1e-6 * scheme.size:
                        raise scheme.refusal("build.hinges-coincide", link=name, first=first, second=second)


class _Search:
    """Depth first and nearest first, dropping whatever is already further from the sketch than the best."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.best: list[_Fit] = []
        self.depth = self.tries = 0
        crank = scheme.drive.link
        fits = []
        for shape in scheme.shapes[crank]:
            links = {FRAME: scheme.links[FRAME], crank: shape}
            bodies = place_crank(scheme, links, scheme.sketch.angle)
            fits.append(self._scored(_Fit(links, bodies, {}, {}, 0.0), [crank]))
        self._descend(fits, 0)

    def _descend(self, fits: list[_Fit], depth: int) -> None:
        for fit in sorted(fits, key=lambda fit: fit.misfit):
            lead = fit.misfit - self.best[0].misfit if self.best else -math.inf
            if lead > _TIE or (lead > -_TIE and len(self.best) > MOST_LISTED) or self.tries > _MOST_TRIES:
                return
            self.depth = max(self.depth, depth)
            if depth < len(self.scheme.groups):
                self._descend(list(self._extended(fit, self.scheme.groups[depth])), depth + 1)
            else:
                self.best = [*self.best, fit] if lead > -_TIE else [fit]

    def _extended(self, fit: _Fit, group: Group) -> Iterator[_Fit]:
        for shapes in product(*(self.scheme.shapes[link] for link in group.links)):
            self.tries += 1 if isinstance(group, Dyad) else 50
            if self.tries > _MOST_TRIES:
                return
            links = fit.links | {shape.name: shape for shape in shapes}
            for start, bodies, doubt in _closures(links, fit.bodies, group, self.scheme.size):
                wider = _Fit(links, bodies, fit.starts | {group: start}, fit.points, fit.misfit + doubt)
                yield self._scored(wider, list(group.links))

    def _scored(self, fit: _Fit, added: list[str]) -> _Fit:
        new = {
            point: complex(fit.bodies[link].place(local))
            for link in added
            for point, local in fit.links[link].points.items()
            if point not in fit.points and point not in fit.links[FRAME].points
        }
        sketch = self.scheme.sketch.points
        misfit = sum(abs(new[point] - sketch[point]) ** 2 for point in new if point in sketch)
        return replace(fit, points=fit.points | new, misfit=fit.misfit + misfit / self.scheme.size**2)


def _closures(links: Links, known: Bodies, group: Group, size: float) -> Iterator[tuple[Real, Bodies, float]]:
    """Each way to close the group: its side or its unknowns, the links placed, and a tie-breaker."""
    if not isinstance(group, Dyad):
        loops = Loops(links, group, size)
        for unknowns in _roots(loops, known):
            bodies = dict(known)
            yield loops.newton(bodies, unknowns, rounds=5)[0], bodies, 0.0
        return
    for side in (1, -1):
        bodies = dict(known)
        if place_dyad(links, bodies, group, side, size) > -1e-12:
            yield side, bodies, 100 * _TIE * _behind_its_slot(links, bodies, group)


def _behind_its_slot(links: Links, bodies: Bodies, dyad: Dyad) -> bool:
    """A slotted lever can also point away from its block. Nobody means that unless the sketch says so."""
    slide = dyad.middle
    if dyad.kind != "RPR" or not isinstance(slide, Slide):
        return False
    lever, pivot = links[slide.guide], dyad.outer[1].point
    block = bodies[slide.slider].place(links[slide.slider].points[dyad.outer[0].point])
    ahead = dot(bodies[slide.slider].turn, block - bodies[slide.guide].place(lever.points[pivot]))
    ends = [lever.points[end] - lever.points[pivot] for end in (slide.through, slide.toward or slide.through)]
    slot = dot(slide.direction(links), sum(ends))
    return bool(ahead * (slot if abs(slot) > 1e-12 else 1) < 0)


def _roots(loops: Loops, known: Bodies) -> list[Real]:
    """The assemblies of a higher group, by Newton's method from a fixed scatter of starts."""
    count = len(loops.joints)
    starts = np.random.default_rng(0).uniform(-math.pi, math.pi, (count, _STARTS_PER_LINK * count))
    unknowns, gap = loops.newton(dict(known), starts, rounds=30, stride=0.8)
    turning = np.array([not isinstance(joint.pair, Slide) for joint in loops.joints])[:, None]
    left = np.where(turning, (unknowns + math.pi) % (2 * math.pi) - math.pi, unknowns)[:, gap < 1e-10]
    roots = []
    while left.shape[1]:
        roots.append(left[:, 0])
        apart = np.where(turning, np.sin((left - left[:, :1]) / 2), left - left[:, :1])
        left = left[:, abs(apart).max(axis=0) > 1e-5]
    return roots


def _settled(scheme: Scheme, fit: _Fit) -> Mechanism:
    scheme = replace(scheme, links={name: fit.links[name] for name in scheme.links})
    linkage, blind = follow(scheme, fit.starts)
    assembly = Assembly(Sketches(linkage).at, linkage.branches, linkage.reach, blind, _envelope(linkage))
    return Mechanism(**{**_parts(scheme), "notices": scheme.notices + _doubts(scheme, fit)}, assembly=assembly)


def _doubts(scheme: Scheme, fit: _Fit) -> tuple[Message, ...]:
    given = scheme.sketch.points
    far = [point for point, place in fit.points.items() if abs(given.get(point, place) - place) > scheme.size / 2]
    doubt = Message("build.sketch-far", points=far, angle=Amount(scheme.sketch.angle, "deg"))
    return (Message("file.in", file=scheme.source, problem=doubt),) if far else ()


def _envelope(linkage: Linkage) -> Box:
    scheme = linkage.scheme
    reach = linkage.reach
    angles = np.linspace(reach.low, reach.high, 72 * reach.turns + 1)
    bodies: dict[str, Body] = linkage.place(angles)[0]
    links = scheme.links.values()
    cloud = np.array([bodies[link.name].place(at) + 0 * angles for link in links for at in link.points.values()])
    # A point that runs off to infinity at the ends of the range must not decide the scale.
    spread = abs(cloud - scheme.datum).max(axis=0)
    usual = np.sort(spread)[len(spread) // 2]
    kept = cloud[:, spread <= 1.2 * usual] if np.nanmax(spread) > 4 * usual else cloud
    radius = scheme.links[scheme.drive.link].length(scheme.drive.pivot, scheme.drive.pin)
    circle = scheme.datum + radius * np.array([1 + 1j, -1 - 1j]) * reach.full
    return Box.around([*kept[np.isfinite(kept)], *circle])


def _undecided(scheme: Scheme, fits: list[_Fit]) -> Exception:
    angle = Amount(scheme.sketch.angle, "deg")

    def differs(point: str) -> bool:
        return any(abs(fit.points[point] - fits[0].points[point]) > 1e-5 * scheme.size for fit in fits)

    open_points = [point for point in fits[0].points if point in scheme.chain.written and differs(point)]
    if not open_points:
        return scheme.refusal("build.sketch-at-singularity", angle=angle)
    decimals = max(0, 3 - math.floor(math.log10(scheme.size / scheme.unit)))

    def line(point: str, fit: _Fit) -> str:
        place = fit.points[point] / scheme.unit
        x, y = (f"{round(value, decimals) + 0.0:.{decimals}f}" for value in (place.real, place.imag))
        key = point if point.isascii() else f'"{point}"'
        return f"\n{key} = [{x}, {y}]"

    listed = tuple(
        ("\n\n# ", Message("build.assembly", number=n), *(line(point, fit) for point in open_points))
        for n, fit in enumerate(fits[:MOST_LISTED], 1)
    )
    key = "build.many-assemblies" if len(fits) > MOST_LISTED else "build.assemblies"
    return scheme.refusal(key, count=min(len(fits), MOST_LISTED), angle=angle, assemblies=listed)


def _unreachable(scheme: Scheme, search: _Search) -> Exception:
    """Find an angle at which the mechanism does close, so as to tell the user its range."""
    if search.tries > _MOST_TRIES:
        return scheme.refusal("build.sketch-more")
    angle, stop = scheme.sketch.angle, scheme.groups[search.depth].name
    step, tries = (3 if scheme.rank == 2 else 20), 0
    for shift in (sense * n for n in range(step, 181, step) for sense in (1, -1)):
        shifted = replace(scheme, sketch=replace(scheme.sketch, angle=angle + shift))
        elsewhere = _Search(shifted)
        if elsewhere.best:
            low, high = (Amount(end, "deg") for end in _settled(shifted, elsewhere.best[0]).assembly.reach.ends)
            return scheme.refusal("build.out-of-reach", angle=Amount(angle, "deg"), group=stop, low=low, high=high)
        tries += elsewhere.tries
        if tries > _MOST_TRIES // 4:
            break
    return scheme.refusal("build.never-closes", angle=Amount(angle, "deg"), group=stop)
