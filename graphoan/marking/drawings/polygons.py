"""Force polygons: a closed round of the ink that has each force of the record once, in any order."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from statistics import median
from typing import NamedTuple

from msgspec import Struct

from graphoan.board.marks import Segment
from graphoan.marking.drawings import odds
from graphoan.marking.drawings.found import FoundPlan, Side
from graphoan.marking.drawings.ink import Ink, bearings_across
from graphoan.marking.drawings.sought import Sought
from graphoan.mechanism.quantities import Key
from graphoan.plane import dot, unit
from graphoan.plans.construction import Construction
from graphoan.plans.forces.drawn import DrawnPolygon
from graphoan.plans.kinds import Kind

_SMALL = 3.0  # mm: a shorter force may be left undrawn
_SHORTEST_ANCHOR = 15.0
_LONG_ENOUGH = 25.0  # mm, to give a coefficient
_MOST_ANCHORS = 40
_MOST_STOPS = 30
_WIDTH = 8
_CLOSES = 3.0
_UNDRAWN = 1.5  # for a reaction that is taken to have come out too small to draw
_OF_A_GAP = 0.3  # odds, for each mm between one side's tip and the next one's start
_ENOUGH = 12.0
_ENOUGH_WITH_SLIPS = 14.0
_OF_A_SIDE = 2.3
_RESULTANTS = 2  # lines that may be drawn across a polygon
_REACTIONS = ("Rt", "Rn", "R")


class _Force(NamedTuple):
    name: str
    vector: complex  # in newtons
    key: Key | None  # a given load or a weight has none
    sense: int  # −1 if the side is the opposite of the key's force
    closes: bool  # it is found from the polygon

    @property
    def kind(self) -> str | None:
        return self.key.kind if self.key else None


class _Laid(NamedTuple):
    force: int  # its number
    start: complex
    end: complex


class _Round(NamedTuple):
    odds: float
    sides: tuple[_Laid, ...]
    has_slips: bool = False

    @property
    def start(self) -> complex:
        return self.sides[0].start

    @property
    def tip(self) -> complex:
        return self.sides[-1].end


def right_polygons(ink: Ink, sought: Sought, found: Sequence[FoundPlan], *, is_set: bool) -> list[FoundPlan]:
    """Each is made of ink that none of those `found` has taken."""
    polygons: list[FoundPlan] = []
    for group, forces in _recorded(sought.construction):
        walker = _Walker(ink, forces, {*_corners(found), *_corners(polygons)}, slips=False, is_expected=is_set)
        if polygon := walker.find(sought.angle, group):
            polygons.append(polygon)
    return polygons


def wrong_polygons(ink: Ink, sought: Sought, found: Sequence[FoundPlan]) -> list[FoundPlan]:
    """Of the groups that have no right one. After a wrong acceleration plan, the inertia forces are the student's."""
    construction = sought.construction
    here = [plan for plan in found if plan.angle == sought.angle and not plan.is_doubtful]
    own = _own_inertia(construction, next((plan for plan in here if plan.plan == "acceleration"), None))
    backward = {key: -complex(reading.value) for key, reading in construction.readings.items() if key.kind == "Fi"}
    polygons: list[FoundPlan] = []
    for group, forces in _recorded(construction):
        if any(plan.group == group for plan in here):
            continue
        taken = {*_corners(found), *_corners(polygons)}
        walkers = [_Walker(ink, forces, taken)]
        for inertia in (own, backward):
            if any(force.key in inertia for force in forces):
                walkers.append(_Walker(ink, [_as_own(force, inertia) for force in forces], taken, is_astray=True))
        readings = filter(None, (walker.find(sought.angle, group) for walker in walkers))
        polygons += sorted(readings, key=lambda plan: -plan.odds)[:1]
    return polygons


def _corners(plans: Sequence[FoundPlan]) -> list[complex]:
    return [at for plan in plans for at in (plan.origin, *plan.points.values())]


def _recorded(construction: Construction) -> Iterator[tuple[str, list[_Force]]]:
    """Each polygon's group and forces."""
    for group in construction.forces.groups if construction.forces else ():
        for polygon in group.polygons:
            forces = list(_forces(construction, polygon))
            if not polygon.trivial and len(forces) > 2:
                yield group.name, forces


def _own_inertia(construction: Construction, accelerations: FoundPlan | None) -> dict[Key, complex]:
    if not (accelerations and accelerations.has_slips):
        return {}
    drawn = {side.key: side.vector * accelerations.scale for side in accelerations.sides}
    links = construction.mechanism.links
    centres = {name: Key("a", link.centre) for name, link in links.items() if link.mass and link.centre}
    return {Key("Fi", link=name): -links[name].mass * drawn[key] for name, key in centres.items() if drawn.get(key)}


def _as_own(force: _Force, inertia: Mapping[Key, complex]) -> _Force:
    if force.key and force.key in inertia:
        return force._replace(vector=inertia[force.key])
    return force


def _forces(construction: Construction, polygon: DrawnPolygon) -> Iterator[_Force]:
    assert construction.forces
    readings = construction.forces.readings
    keys = [key for key in readings if key.kind in ("Fi", *_REACTIONS) and key.link in polygon.links]
    for step in polygon.steps:
        for side in (mark for mark in step.marks if isinstance(mark, Segment) and mark.role == "side"):
            vector = complex((side.end - side.start) * polygon.scale.value)
            signed = product(keys, (1, -1))
            fits = ((key, sense) for key, sense in signed if _is_same(readings[key].value * sense, vector))
            key, sense = next(fits, (None, 1))
            if vector:
                yield _Force(str(side.label[0]), vector, key, sense, closes=step.kind is not Kind.FORCE)


def _is_same(first: complex, second: complex) -> bool:
    return abs(first - second) < 1e-7 * abs(second)


class _Walker(Struct):
    ink: Ink
    forces: Sequence[_Force]
    taken: set[complex]  # the corners of other plans
    slips: bool = True  # whether wrong sides are tried too
    is_astray: bool = False  # the inertia forces are wrong already, so the reactions may be anything
    is_expected: bool = True  # it is of the position that was set

    def find(self, angle: float, group: str) -> FoundPlan | None:
        rounds = [each for each in self._rounds() if self._is_enough(each)]
        if not rounds:
            return None
        best = max(rounds, key=lambda each: each.odds + odds.ARROW * (not each.has_slips))
        sides = [self._side(laid) for laid in best.sides]
        points = {self.forces[laid.force].name: laid.end for laid in best.sides}
        scale = self._scale(best)
        return FoundPlan(
            "force", angle, best.start, scale, points, sides, best.odds, has_slips=best.has_slips, group=group
        )

    def _side(self, laid: _Laid) -> Side:
        force = self.forces[laid.force]
        if force.sense < 0:
            return Side(force.key, laid.end, laid.start)
        return Side(force.key, laid.start, laid.end)

    def _is_enough(self, found: _Round) -> bool:
        corners = {laid.end for laid in found.sides}
        if len(corners & self.taken) > 1:
            return False
        if self.is_expected and not found.has_slips:
            return found.odds >= _ENOUGH
        lines = {line for corner in corners for line in self.ink.through(corner)}
        long = [line for line in lines if self.ink.length(line) > _SHORTEST_ANCHOR]
        strays = max(len(long) - len(found.sides) - _RESULTANTS, 0)
        return found.odds - strays >= max(_ENOUGH_WITH_SLIPS, _OF_A_SIDE * len(self.forces))

    def _scale(self, found: _Round) -> float:
        """By the given loads and the weights, if any is long enough to go by; or else by all that is known."""
        lengths = {self.forces[n]: abs(end - start) for n, start, end in found.sides}
        least = min(_LONG_ENOUGH, max(lengths.values()) / 2)
        long = [force for force, length in lengths.items() if length > least]
        given = [force for force in long if not force.kind]
        known = [force for force in long if force.kind not in _REACTIONS]
        return median(abs(force.vector) / lengths[force] for force in given or known or long)

    def _rounds(self) -> Iterator[_Round]:
        by_promise = sorted(range(len(self.forces)), key=lambda n: -self._promise(self.forces[n]))
        for number in by_promise[: 2 + self.slips]:
            vector = self.forces[number].vector
            for start, end in self._anchors(vector)[:_MOST_ANCHORS]:
                gain = odds.of_direction(end - start, unit(vector)) + odds.KNOWN_SLIP / 2 * self.is_astray
                first = _Round(gain, (_Laid(number, start, end),), has_slips=self.is_astray)
                yield from self._walk(first, abs(end - start) / abs(vector))

    def _promise(self, force: _Force) -> float:
        """As the side to start from. A reaction's length is no guide once anything is wrong."""
        is_unsure = self.slips and force.kind in _REACTIONS
        return abs(force.vector) / (1 + 2 * odds.is_square(force.vector)) / (1 + 20 * is_unsure)

    def _anchors(self, vector: complex) -> list[tuple[complex, complex]]:
        """The likeliest first: with an arrow, and at both ends a line of another force."""
        ink = self.ink
        slanting = [force.vector for force in self.forces if not odds.is_square(force.vector)]
        others = slanting if odds.is_square(vector) else [force.vector for force in self.forces]
        wanted = bearings_across(others, vector)
        promise = {}
        for line in ink.parallel_to(vector):
            stops = [each for each in ink.stops[line] if self._meets(each, wanted, line)][:_MOST_STOPS]
            for start, end in product(stops, stops):
                span = ink.corners[end] - ink.corners[start]
                if dot(span, unit(vector)) > _SHORTEST_ANCHOR:
                    met = sum(bool(ink.bearings[each] & wanted) for each in (start, end))
                    promise[start, end] = (met + ink.points_at(end, span), abs(span))
        likeliest = sorted(promise, key=promise.__getitem__, reverse=True)
        return [(ink.corners[start], ink.corners[end]) for start, end in likeliest]

    def _meets(self, corner: int, wanted: int, line: int) -> bool:
        is_end = self.ink.ends_at(line, corner) or corner in self.ink.headings
        return is_end or bool(self.ink.bearings[corner] & wanted)

    def _walk(self, first: _Round, scale: float) -> Iterator[_Round]:
        """`scale` is in mm for a newton."""
        small = {n for n, force in enumerate(self.forces) if abs(force.vector) * scale < _SMALL}
        gap = min(sum(abs(self.forces[n].vector) * scale for n in small), 2 * _SMALL)
        unsure = {n for n, force in enumerate(self.forces) if self.slips and force.kind in _REACTIONS}
        may_be_small = small | unsure if self.is_astray else small
        gap = max(gap, _SMALL * self.is_astray)
        rounds = [first]
        while rounds:
            further = []
            for each in rounds:
                left = set(range(len(self.forces))) - (small - unsure) - {laid.force for laid in each.sides}
                is_closed = len(each.sides) > 2 and abs(each.tip - first.start) < 1 + gap
                if not is_closed:
                    further += [step for n in left for step in self._steps(each, n, scale, gap)]
                elif not (lacking := left - may_be_small):
                    yield each._replace(odds=each.odds + _CLOSES - _UNDRAWN * len(left - small))
                elif self.slips and not any(self.forces[n].closes for n in lacking):
                    yield _Round(each.odds + _CLOSES + odds.KNOWN_SLIP * len(lacking), each.sides, has_slips=True)
            rounds = sorted((each for each in further if each.odds > 0), key=lambda each: -each.odds)[:_WIDTH]

    def _steps(self, so_far: _Round, number: int, scale: float, gap: float) -> Iterator[_Round]:
        ink = self.ink
        force = self.forces[number]
        vector = force.vector * scale
        visited = {laid.start for laid in so_far.sides[1:]}
        for start in {so_far.tip, *(ink.corners[each] for each in ink.near(so_far.tip, gap))}:
            corners = {corner for line in ink.along(start, unit(vector)) for corner in ink.stops[line]}
            for corner in corners:
                span = ink.corners[corner] - start
                if abs(span) < 0.7 * _SMALL or ink.corners[corner] in visited:
                    continue
                gain, is_slip = _of_length(so_far, force, span, vector)
                gain += odds.of_direction(span, unit(vector))
                gain += odds.ARROW * ink.points_at(corner, span)
                gain -= _OF_A_GAP * abs(start - so_far.tip)
                if self.slips or not is_slip:
                    sides = (*so_far.sides, _Laid(number, start, ink.corners[corner]))
                    yield _Round(so_far.odds + gain, sides, so_far.has_slips or is_slip)


def _of_length(so_far: _Round, force: _Force, span: complex, vector: complex) -> tuple[float, bool]:
    """With whether that is a slip. A reaction comes out as it must once any other side is wrong."""
    error = abs(abs(span) - abs(vector))
    is_reversed = dot(span, vector) < 0
    is_reaction = force.kind in _REACTIONS
    if error < 1.5 + (0.05 + 0.03 * is_reaction) * abs(vector):
        return odds.of_place(error, 0.015 * abs(vector)) + odds.KNOWN_SLIP * is_reversed, is_reversed
    if is_reaction:
        return odds.ANY_LENGTH / 2 * (not so_far.has_slips) - 0.5, True
    return odds.ANY_LENGTH - is_reversed, True
