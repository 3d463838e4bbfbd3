"""A student's plan, as far as their numbers fix it.

Sizes alone often leave two places for an image. Then the one is taken that the construction gives,
with the student's mistake in it if one was named.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphoan.board.instruments import EXACT
from graphoan.marking.marker import Marked
from graphoan.marking.task import Task
from graphoan.marking.values import drawn_source
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.plane import circles_crossing, cross, dot, heading, sign, unit
from graphoan.plans.construction import construct
from graphoan.plans.drawn import DrawnPlan
from graphoan.plans.mistakes import MistakeFactors

_POLE = LinkPoint("", "")
_ELSEWHERE = {"wrong-angle", "wrong-variant", "other-assembly"}  # their links do not lie as the task's do
_AGREE = 0.04  # of a length: two of their values that differ by less mean the same place


class TheirPlan(NamedTuple):
    """In true units. `radii` are the absolute values that fix no image, or that their other values deny."""

    images: dict[LinkPoint, complex]
    radii: dict[LinkPoint, float]
    strokes: list[tuple[complex, complex]]  # the relative vectors


class _Known(NamedTuple):
    """What is known of one vector."""

    size: float | None = None
    vector: complex | None = None
    corner: complex | None = None  # its normal or Coriolis part

    @classmethod
    def of(cls, vector: complex, corner: complex | None = None) -> _Known:
        return cls(abs(vector), vector, corner)


class _Side(NamedTuple):
    start: LinkPoint
    end: LinkPoint
    known: _Known

    def backward(self) -> _Side:
        size, vector, corner = self.known
        return _Side(self.end, self.start, _Known(size, vector and -vector, corner and -corner))


def their_plan(task: Task, marked: Marked, kind: str) -> TheirPlan:
    """`kind` is velocity or acceleration."""
    with np.errstate(all="ignore"):
        numbers = _Numbers(task, marked, kind)
        own, sides = dict(numbers.absolute()), [side for side in numbers.sides() if side.known.size is not None]
        radii = {spot: known.size for spot, known in own.items() if known.size is not None}
        images = {spot: known.vector for spot, known in own.items() if known.vector is not None}
        # The data fix the crank pin's image, so a relative vector may start there though it is not answered.
        pin = LinkPoint(task.mechanism.drive.pin, "")
        anchors = {_POLE: 0j} | ({pin: numbers.guide(pin)} if numbers.directed and pin not in radii else {})
        placed, both_ways = anchors | images, [*sides, *(side.backward() for side in sides)]
        while found := _laid_off(placed, both_ways, radii) or _struck(placed, both_ways, radii, numbers):
            placed[found[0]] = found[1]
        return TheirPlan(
            {spot: at for spot, at in placed.items() if spot not in anchors and np.isfinite(at)},
            {spot: radius for spot, radius in radii.items() if not _lies_at(placed.get(spot), radius)},
            [stroke for side in sides for stroke in _strokes(side, placed) if np.isfinite(stroke).all()],
        )


def _lies_at(image: complex | None, radius: float) -> bool:
    return image is not None and abs(abs(image) - radius) <= _AGREE * radius


def _laid_off(
    placed: dict[LinkPoint, complex], sides: list[_Side], radii: dict[LinkPoint, float]
) -> tuple[LinkPoint, complex] | None:
    """A relative vector known in full gives its end, unless their absolute value denies it."""
    for start, end, (size, vector, _) in sides:
        if start in placed and end not in placed and size is not None and vector is not None:
            at = placed[start] + vector
            radius = radii.get(end, abs(at))
            if abs(abs(at) - radius) <= _AGREE * max(radius, size):
                return end, unit(at) * radius
    return None


def _struck(
    placed: dict[LinkPoint, complex], sides: list[_Side], radii: dict[LinkPoint, float], numbers: _Numbers
) -> tuple[LinkPoint, complex] | None:
    """Two arcs: of an absolute and a relative size, or of two relative ones."""
    arcs = {spot: [(_POLE, radius)] for spot, radius in radii.items()}
    for start, end, known in sides:
        if start in placed and known.size is not None:
            arcs.setdefault(end, []).append((start, known.size))
    for spot in (spot for spot in arcs if spot not in placed and numbers.directed):
        for (first, near), (second, far) in combinations(arcs[spot], 2):
            base, slack = placed[second] - placed[first], _AGREE * max(near, far)
            apart = abs(base)
            if apart > slack and abs(near - far) - slack <= apart <= near + far + slack:
                origin = numbers.guide(first)
                hand = sign(cross(numbers.guide(second) - origin, numbers.guide(spot) - origin))
                return spot, complex(circles_crossing(placed[first], near, placed[second], far, hand))
    return None


def _strokes(side: _Side, placed: dict[LinkPoint, complex]) -> list[tuple[complex, complex]]:
    """A side is drawn only where it joins its two images as their numbers say."""
    if side.start not in placed or side.end not in placed:
        return []
    start, end, (size, vector, corner) = placed[side.start], placed[side.end], side.known
    slack = _AGREE * max(abs(start), abs(end), abs(end - start))
    if corner and vector is not None and abs(start + vector - end) <= 2 * slack:
        return [(start, start + corner), (start + corner, end)]
    return [(start, end)] if side.start != _POLE and abs(abs(end - start) - (size or 0.0)) <= slack else []


class _Numbers:
    """A student's answers as vectors of one plan, with the directions that the position plan gives."""

    def __init__(self, task: Task, marked: Marked, kind: str) -> None:
        mistakes = marked.explanations[0] if marked.explanations else ()
        self.slips = MistakeFactors({name: factor for mistake in mistakes for name, factor in mistake.factors.items()})
        drawn = construct(task.construction.choices.kinematic, EXACT, self.slips)
        self.mechanism, self.position, self.source = task.mechanism, drawn.position, drawn_source(drawn)
        self.plan: DrawnPlan = drawn.plan(kind)
        self.directed = _ELSEWHERE.isdisjoint(marked.mistakes) and not self.plan.missing
        self.given = {
            (mark.question.key, mark.question.asked.part): (mark.given, mark.question)
            for mark in marked.marks
            if mark.given is not None
        }
        self.keys = list(dict.fromkeys(key for key, _ in self.given))

    def guide(self, spot: LinkPoint) -> complex:
        return 0j if spot == _POLE else self._value(Key(self.plan.letter, spot.point, link=spot.link))

    def _value(self, key: Key) -> complex:
        return complex(self.slips.on(self.source(key), ("reported", key.unit)))

    def _spot(self, point: str, link: str) -> LinkPoint:
        spot = self.plan.names.image_key(LinkPoint(point, link))
        return _POLE if link == FRAME or (not spot.link and point in self.mechanism.links[FRAME].points) else spot

    def _arm(self, point: str, origin: str) -> complex:
        return complex(unit(self.position.at[point] - self.position.at[origin]))

    def _known(self, key: Key, axis: complex | None = None, rate: Key | None = None) -> _Known:
        """`axis` is the positive way of its line, if that is known; a signed `rate` may give its sense."""
        x, y, size, angle = (self.given.get((key, part)) for part in ("x", "y", "size", "angle"))
        if x and y:
            return _Known.of(complex(x[0] * x[1].asked.sense, y[0] * y[1].asked.sense))
        if size is None:
            return _Known()
        if angle:
            return _Known.of(complex(abs(size[0]) * heading(angle[0]) * angle[1].asked.sense))
        if not axis or not self.directed:
            return _Known(abs(size[0]), None if size[0] else 0j)
        signed = next((each for each in (size, self.given.get((rate or key, "size"))) if each and each[1].signed), None)
        guide = self._value(key) * (axis if key.kind in ("vr", "ar") else 1)
        sense = sign(signed[0] * signed[1].asked.sense if signed else dot(axis, guide))
        return _Known.of(axis * abs(size[0]) * sense)

    def _part(self, key: Key, axis: complex, rate: Key) -> _Known:
        """A part of a turning motion: as answered, or else from their ω or ε."""
        normal = key.kind == "an"
        known, given = self._known(key, axis, None if normal else rate), self.given.get((rate, "size"))
        if known.size is not None or given is None or not self.directed or not (usual := self._value(rate).real):
            return known
        ratio = given[0] / usual
        return _Known.of(self._value(key) * (ratio * ratio if normal else ratio if given[1].signed else abs(ratio)))

    def absolute(self) -> Iterator[tuple[LinkPoint, _Known]]:
        letter, mechanism = self.plan.letter, self.mechanism
        for slide in mechanism.slides:
            if slide.guide == FRAME and (key := Key(letter + "r", link=slide.slider)) in self.keys:
                yield LinkPoint(slide.point, ""), self._known(key, slide.direction(mechanism.links))
        for key in (key for key in self.keys if key.kind == letter and not key.origin):
            if key.link or key.point not in mechanism.links[FRAME].points:
                yield LinkPoint(key.point, key.link), self._known(key, *self._line(key))

    def _line(self, key: Key) -> tuple[complex | None, Key | None]:
        """Along a fixed guide; square to a rocker; or, on the crank, as its given rates have it."""
        mechanism = self.mechanism
        for link in [key.link] if key.link else mechanism.chain.owners[key.point]:
            if slide := mechanism.frame_slide(link):
                return slide.direction(mechanism.links), None
            pivots = [point for point in mechanism.links[link].points if point in mechanism.links[FRAME].points]
            if pivots and key.kind == "v":
                return 1j * self._arm(key.point, pivots[0]), Key("omega", link=link)
            if link == mechanism.drive.link and self.directed:
                return complex(unit(self._value(key))), None
        return None, None

    def sides(self) -> Iterator[_Side]:
        letter = self.plan.letter
        legs = [(key.point, key.origin, key.link) for key in self.keys if key.origin and key.kind[0] == letter]
        legs += [leg for leg in self.plan.bases.values() if {*leg[:2]} <= self.mechanism.chain.owners.keys()]
        for leg in dict.fromkeys(legs):
            point, origin, link = leg
            along, omega = self._arm(point, origin), Key("omega", link=link)
            if letter == "v":
                known = self._part(Key("v", *leg), 1j * along, omega)
            else:
                normal = self._part(Key("an", *leg), -along, omega)
                tangential = self._part(Key("at", *leg), 1j * along, Key("epsilon", link=link))
                known = _summed(normal, tangential, self._known(Key("a", *leg)))
            yield _Side(self._spot(origin, link), self._spot(point, link), known)
        for slide in (slide for slide in self.mechanism.slides if slide.guide != FRAME):
            along = complex(self.position.turn[slide.slider])
            known = self._known(Key(letter + "r", link=slide.slider), along)
            if letter == "a" and not self.mechanism.translates(slide.slider):
                known = _summed(self._known(Key("ak", link=slide.slider), 1j * along), known, _Known())
            side = _Side(self._spot(slide.point, slide.guide), self._spot(slide.point, slide.slider), known)
            # The Coriolis part is laid off from whichever image was found first.
            first = next((spot for spot in self.plan.images if spot in (side.start, side.end)), side.start)
            yield side if first == side.start and side.end != _POLE else side.backward()


def _summed(first: _Known, second: _Known, whole: _Known) -> _Known:
    """The sum of two parts, unless their answer for the whole says otherwise."""
    if first.vector is None or second.vector is None or whole.vector is not None:
        return whole
    total = first.vector + second.vector
    agree = whole.size is None or abs(abs(total) - whole.size) <= _AGREE * whole.size
    return _Known.of(total, first.vector) if agree else whole
