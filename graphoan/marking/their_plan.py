"""A student's plan, as far as their numbers fix it.

Sizes alone often leave two places for an image. Then the one is taken that the construction gives,
with the student's mistake in it if one was named.
"""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphoan.marking.marks import Marked
from graphoan.marking.task import Task
from graphoan.marking.their_vectors import AGREE, POLE, Side, TheirVectors
from graphoan.mechanism.pairs import LinkPoint
from graphoan.plane import circles_crossing, cross, sign, unit

_Stroke = tuple[complex, complex]


class TheirPlan(NamedTuple):
    """In true units. `radii` are the absolute values that fix no image, or that their other values deny."""

    images: dict[LinkPoint, complex]
    radii: dict[LinkPoint, float]
    strokes: list[_Stroke]  # the relative vectors


class _Arc(NamedTuple):
    about: LinkPoint
    radius: float


class _Image(NamedTuple):
    point: LinkPoint
    at: complex


def their_plan(task: Task, marked: Marked, kind: str) -> TheirPlan:
    """`kind` is velocity or acceleration."""
    with np.errstate(all="ignore"):
        layout = _Layout(TheirVectors(task, marked, kind))
        layout.place_all()
        return TheirPlan(layout.images(), layout.unmet_radii(), layout.strokes())


class _Layout:
    """The images, placed one after another from those that the answers give outright."""

    def __init__(self, vectors: TheirVectors) -> None:
        self._vectors = vectors
        absolute = dict(vectors.absolute())
        self._radii = {point: known.size for point, known in absolute.items() if known.size is not None}
        self._sides = [side for side in vectors.sides() if side.known.size is not None]
        self._both_ways = self._sides + [side.backward() for side in self._sides]
        self._anchors = self._unanswered_starts()
        outright = {point: known.vector for point, known in absolute.items() if known.vector is not None}
        self._placed = self._anchors | outright

    def _unanswered_starts(self) -> dict[LinkPoint, complex]:
        """The data fix the image of the driver's pin, so a relative vector may start there as at the pole."""
        starts = {POLE: 0j}
        pin = LinkPoint(self._vectors.mechanism.drive.pin, "")
        if self._vectors.directed and pin.point and pin not in self._radii:
            starts[pin] = self._vectors.constructed_image(pin)
        return starts

    def place_all(self) -> None:
        while image := self._laid_off() or self._struck():
            self._placed[image.point] = image.at

    def _laid_off(self) -> _Image | None:
        """A relative vector known in full gives its end, unless their absolute value denies it."""
        for start, end, (size, vector, _) in self._both_ways:
            if start not in self._placed or end in self._placed or size is None or vector is None:
                continue
            at = self._placed[start] + vector
            radius = self._radii.get(end, abs(at))
            if abs(abs(at) - radius) <= AGREE * max(radius, size):
                return _Image(end, unit(at) * radius)
        return None

    def _struck(self) -> _Image | None:
        """Two arcs: of an absolute and a relative size, or of two relative ones."""
        if not self._vectors.directed:
            return None
        for point, arcs in self._arcs().items():
            for first, second in combinations(arcs, 2):
                if self._meet(first, second):
                    return _Image(point, self._crossing(point, first, second))
        return None

    def _arcs(self) -> dict[LinkPoint, list[_Arc]]:
        """Those on which each image that is not yet placed must lie."""
        arcs = {point: [_Arc(POLE, radius)] for point, radius in self._radii.items()}
        for start, end, known in self._both_ways:
            if start in self._placed and known.size is not None:
                arcs.setdefault(end, []).append(_Arc(start, known.size))
        return {point: arcs[point] for point in arcs if point not in self._placed}

    def _meet(self, first: _Arc, second: _Arc) -> bool:
        apart = abs(self._placed[second.about] - self._placed[first.about])
        slack = AGREE * max(first.radius, second.radius)
        nearest = abs(first.radius - second.radius) - slack
        furthest = first.radius + second.radius + slack
        return apart > slack and nearest <= apart <= furthest

    def _crossing(self, point: LinkPoint, first: _Arc, second: _Arc) -> complex:
        """On the same side of the line of centres as in the construction."""
        image = self._vectors.constructed_image
        origin = image(first.about)
        side = sign(cross(image(second.about) - origin, image(point) - origin))
        first_centre = self._placed[first.about]
        second_centre = self._placed[second.about]
        return complex(circles_crossing(first_centre, first.radius, second_centre, second.radius, side))

    def images(self) -> dict[LinkPoint, complex]:
        return {point: at for point, at in self._placed.items() if point not in self._anchors and np.isfinite(at)}

    def unmet_radii(self) -> dict[LinkPoint, float]:
        return {point: radius for point, radius in self._radii.items() if not self._lies_at(point, radius)}

    def _lies_at(self, point: LinkPoint, radius: float) -> bool:
        return point in self._placed and abs(abs(self._placed[point]) - radius) <= AGREE * radius

    def strokes(self) -> list[_Stroke]:
        strokes = []
        for side in self._sides:
            strokes += self._strokes_of(side)
        return [stroke for stroke in strokes if np.isfinite(stroke).all()]

    def _strokes_of(self, side: Side) -> list[_Stroke]:
        """A side is drawn only where it joins its two images as their numbers say."""
        if side.start not in self._placed or side.end not in self._placed:
            return []
        start = self._placed[side.start]
        end = self._placed[side.end]
        size, vector, corner = side.known
        slack = AGREE * max(abs(start), abs(end), abs(end - start))
        if corner and vector is not None and abs(start + vector - end) <= 2 * slack:
            return [(start, start + corner), (start + corner, end)]
        if side.start != POLE and size is not None and abs(abs(end - start) - size) <= slack:
            return [(start, end)]
        return []
