"""What a page's strokes are: straight segments, arrowheads, and the small circles of dots and hinges."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from graphoan.many import Array
from graphoan.reading.drawings.page import Page

_SMALL = 8.5  # mm: a letter, a dot or an arrowhead is no larger
_SMALLEST = 0.25
_NARROW = 0.62  # an arrowhead's width over its length, at the most
_SLENDER = 0.08  # and at the least
_NEARLY_A_TRIANGLE = 0.12  # of the rectangle round it
_NEARLY_ROUND = 0.06  # of a circle's size
_STRAIGHT = 0.1  # mm across
_WIDEST_LINE = 1.6  # mm: a thick line may come as a filled strip
_SHORTEST = 0.3


class Shapes(NamedTuple):
    """Each pair of arrays has an item for each shape."""

    starts: Array
    ends: Array
    tips: Array
    bases: Array  # the middle of each arrowhead's back
    centres: Array
    radii: Array


def as_points(places: Array) -> Array:
    return np.asarray(shapely.points(places.real, places.imag))


def shapes_of(page: Page) -> Shapes:
    strokes = _Strokes(page)
    is_round = strokes.are_round()
    length, width, tips, bases = strokes.as_wedges()
    fullness = strokes.area / np.maximum(length * width, 1e-9)  # a triangle has a half, and a rectangle all
    is_narrow = (width < _NARROW * length) & (width > _SLENDER * length)
    is_head = strokes.small & ~is_round & is_narrow & (abs(fullness - 0.5) < _NEARLY_A_TRIANGLE)
    # A small stroke with several corners is a letter, unless it is straight.
    is_letter = strokes.small & (strokes.counts > 2) & (width > _STRAIGHT)
    starts, ends = strokes.segments(~is_letter)
    middles, others = strokes.strips()
    return Shapes(
        np.append(starts, middles),
        np.append(ends, others),
        tips[is_head],
        bases[is_head],
        strokes.centre[is_round],
        strokes.size[is_round] / 2,
    )


class _Strokes:
    """Each array has an item for each stroke."""

    def __init__(self, page: Page) -> None:
        self.points = page.points
        self.counts = page.counts
        self.firsts = np.cumsum(self.counts) - self.counts
        self.owners = np.repeat(np.arange(len(self.counts)), self.counts)
        low = self._least(self.points.real) + 1j * self._least(self.points.imag)
        high = self._most(self.points.real) + 1j * self._most(self.points.imag)
        self.centre = (low + high) / 2
        self.size = np.maximum((high - low).real, (high - low).imag)
        self.small = (self.size < _SMALL) & (self.size > _SMALLEST)
        self.area, self.middle = self._hulls()

    def _hulls(self) -> tuple[Array, Array]:
        """The area and the centroid of each small stroke's hull. Any other has no area, and its box's centre."""
        chosen = self.small & (self.counts > 2)
        area = np.zeros(len(self.counts))
        middle = self.centre.copy()
        if chosen.any():
            points = self.points[chosen[self.owners]]
            numbers = np.repeat(np.arange(chosen.sum()), self.counts[chosen])
            hulls = shapely.convex_hull(shapely.linestrings(points.real, points.imag, indices=numbers))
            area[chosen] = shapely.area(hulls)
            middle[chosen] = shapely.get_coordinates(shapely.centroid(hulls)) @ [1, 1j]
        return area, middle

    def _least(self, values: Array) -> Array:
        return np.minimum.reduceat(values, self.firsts)

    def _most(self, values: Array) -> Array:
        return np.maximum.reduceat(values, self.firsts)

    def are_round(self) -> Array:
        distances = abs(self.points - self.centre[self.owners])
        even = self._most(distances) - self._least(distances) < _NEARLY_ROUND * self.size
        return np.asarray(self.small & even & (self.counts > 6))

    def as_wedges(self) -> tuple[Array, Array, Array, Array]:
        """Each small stroke's length and width along the way from its hull's centre to its furthest corner."""
        offsets = self.points - self.middle[self.owners]
        furthest = offsets[np.lexsort((-abs(offsets), self.owners))[self.firsts]]
        axis = furthest / np.maximum(abs(furthest), 1e-9)
        local = offsets * axis[self.owners].conj()
        length = abs(furthest) - self._least(local.real)
        tips = self.middle + furthest
        return length, self._most(local.imag) - self._least(local.imag), tips, tips - axis * length

    def segments(self, chosen: Array) -> tuple[Array, Array]:
        within = (self.owners[1:] == self.owners[:-1]) & chosen[self.owners[1:]]
        within &= abs(np.diff(self.points)) > _SHORTEST
        return self.points[:-1][within], self.points[1:][within]

    def strips(self) -> tuple[Array, Array]:
        """The middle lines of long, narrow four-sided outlines."""
        firsts = self.firsts[np.isin(self.counts, (4, 5)) & ~self.small]
        corners = self.points[firsts[:, None] + np.arange(4)]
        starts = []
        ends = []
        for turned in (corners, np.roll(corners, 1, axis=1)):
            first, second, third, fourth = turned.T
            narrow = np.maximum(abs(first - second), abs(third - fourth)) < _WIDEST_LINE
            starts.append((first + second)[narrow] / 2)
            ends.append((third + fourth)[narrow] / 2)
        return np.concatenate(starts), np.concatenate(ends)
