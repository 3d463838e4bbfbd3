"""A page's lines, the corners at which they meet or end, and the letters near those: all quick to ask about."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np
import shapely

from graphoan.many import Array
from graphoan.marking.drawings.odds import SLANT
from graphoan.plane import cross, dot, unit
from graphoan.reading.drawings.lines import Lines, line_tree, lines_of, near_pairs
from graphoan.reading.drawings.page import Page
from graphoan.reading.drawings.shapes import as_points
from graphoan.reading.look_alikes import latin

NEAR = 0.6  # mm from a line, for a point to be on it
_SAME_CORNER = 0.5
_TIP_TO_DOT = 0.75  # an arrow may stop so far short of its point's dot
_CELL = 4.0
_LEAST_COVERED = 0.6  # of a stretch whose line is interrupted
_MOST_REACH = 0.55  # of such a stretch, that counts from either end
_AT_AN_END = 1.0  # mm
_MEETING_SLACK = 4  # degrees
_HEADING_AGREES = 0.97  # a cosine
_LETTER_NEAR = 7.0
_LONGEST_LABEL = 14  # characters


def bearings(directions: Iterable[complex], *, slack: int) -> int:
    """A set of lines' directions as bits, one for each degree; each with so many of its neighbours."""
    bits = 0
    for direction in directions:
        degree = round(math.degrees(math.atan2(direction.imag, direction.real)))
        for near in range(degree - slack, degree + slack + 1):
            bits |= 1 << near % 180
    return bits


def bearings_across(directions: Iterable[complex], vector: complex) -> int:
    """The bits of the lines that may be meant for these directions, but for those along the vector itself."""
    return bearings(directions, slack=_MEETING_SLACK) & ~bearings([vector], slack=1)


class Ink:
    """Lines and corners go by their numbers."""

    def __init__(self, page: Page) -> None:
        self.page = page
        lines = lines_of(page)
        self._tree = line_tree(lines.starts, lines.ends)
        self.unit_array: Array = (lines.ends - lines.starts) / abs(lines.ends - lines.starts)
        self.starts: list[complex] = lines.starts.tolist()
        self.ends: list[complex] = lines.ends.tolist()
        self.units: list[complex] = self.unit_array.tolist()
        self.corner_array, dots = self._corners(lines)
        self.corners: list[complex] = self.corner_array.tolist()
        self.dots = frozenset(range(dots))
        self.headings: dict[int, list[complex]] = defaultdict(list)  # of the arrows that end at a corner
        for tip, corner in zip(*near_pairs(lines.tips, self.corner_array, _TIP_TO_DOT), strict=True):
            self.headings[int(corner)].append(complex(lines.headings[tip]))
        self.lines_of: list[list[int]] = [[] for _ in self.corners]
        self.stops: list[list[int]] = [[] for _ in self.starts]  # the corners on each line
        for corner, line in self._tree.query(as_points(self.corner_array), "dwithin", NEAR).T.tolist():
            self.lines_of[corner].append(line)
            self.stops[line].append(corner)
        self._through = dict(zip(self.corners, self.lines_of, strict=True))
        self._cells: dict[tuple[int, int], list[int]] = defaultdict(list)
        for corner, at in enumerate(self.corners):
            self._cells[math.floor(at.real / _CELL), math.floor(at.imag / _CELL)].append(corner)

    def _corners(self, lines: Lines) -> tuple[Array, int]:
        """Dots first, and their count. A dot stands for a tip next to it, and a tip for a line's end."""
        met = np.unique(self._tree.query(as_points(lines.centres), "dwithin", NEAR)[0])
        corners = _apart(lines.centres[met], 0.05)
        dots = len(corners)
        for further, distance in ((lines.tips, _TIP_TO_DOT), (lines.corners, _SAME_CORNER)):
            covered, _ = near_pairs(further, corners, distance)
            corners = np.append(corners, _apart(np.delete(further, covered), _SAME_CORNER))
        return corners, dots

    @cached_property
    def bearings(self) -> list[int]:
        """Those of the lines through each corner."""
        bits = [1 << degree % 180 for degree in np.degrees(np.angle(self.unit_array)).round().astype(int).tolist()]
        return [sum({bits[line] for line in lines}) for lines in self.lines_of]

    def length(self, line: int) -> float:
        return abs(self.ends[line] - self.starts[line])

    def ends_at(self, line: int, corner: int) -> bool:
        at = self.corners[corner]
        return min(abs(at - self.starts[line]), abs(at - self.ends[line])) < _AT_AN_END

    def parallel_to(self, vector: complex) -> list[int]:
        """The lines anywhere on the page that may be meant to run this way."""
        slants = abs((self.unit_array / unit(vector)).imag)
        return [*np.flatnonzero(slants < SLANT).tolist()]

    def is_marked(self, corner: int) -> bool:
        """By an arrow's tip or a dot."""
        return corner in self.headings or corner in self.dots

    def directions_at(self, corner: int) -> int:
        """How many the lines through it have."""
        return self.bearings[corner].bit_count()

    def through(self, place: complex) -> list[int]:
        if place not in self._through:
            self._through[place] = self._tree.query(shapely.Point(place.real, place.imag), "dwithin", NEAR).tolist()
        return self._through[place]

    def is_dot(self, place: complex) -> bool:
        return any(corner in self.dots for corner in self.near(place, _SAME_CORNER))

    def along(self, place: complex, direction: complex, slant: float = SLANT) -> list[int]:
        """The lines through a place that are within an angle of a direction, given by its sine."""
        return [line for line in self.through(place) if abs(cross(self.units[line], direction)) < slant]

    def near(self, place: complex, distance: float) -> Iterator[int]:
        columns = range(math.floor((place.real - distance) / _CELL), math.floor((place.real + distance) / _CELL) + 1)
        rows = range(math.floor((place.imag - distance) / _CELL), math.floor((place.imag + distance) / _CELL) + 1)
        for column in columns:
            for row in rows:
                yield from (
                    each for each in self._cells.get((column, row), ()) if abs(self.corners[each] - place) <= distance
                )

    def distances(self, places: Array, most: float) -> Array:
        """From each place to the nearest corner, or `most` if that is less."""
        found = np.full(places.size, most)
        (near, _), distances = self._corner_tree.query_nearest(as_points(places.ravel()), most, return_distance=True)
        found[near] = distances
        return found.reshape(places.shape)

    @cached_property
    def _corner_tree(self) -> shapely.STRtree:
        return shapely.STRtree(as_points(self.corner_array))

    def joining(self, first: complex, second: complex) -> int | None:
        """The line that is drawn between two places, if one is. It may be interrupted, as it is under lettering."""
        at_first = self.through(first)
        at_second = self.through(second)
        if both := [line for line in at_first if line in at_second]:
            return min(both, key=lambda line: abs(cross(self.units[line], second - first)))
        span = second - first
        from_first, line = self._reach(first, at_first, span)
        if line is None:
            return None
        from_second, _ = self._reach(second, at_second, -span)
        if from_first + from_second > _LEAST_COVERED * abs(span) + 2:
            return line
        return None

    def _reach(self, start: complex, lines: list[int], span: complex) -> tuple[float, int | None]:
        """How far a line runs from a place toward another; half-way at the most, and a little more."""
        aimed = [line for line in lines if abs(cross(self.units[line], span)) < NEAR]
        if not aimed:
            return 0.0, None
        reaches = [max(dot(span, end - start) for end in (self.starts[line], self.ends[line])) for line in aimed]
        return min(max(reaches) / abs(span), _MOST_REACH * abs(span)), aimed[int(np.argmax(reaches))]

    def points_at(self, corner: int, direction: complex) -> bool:
        """Whether an arrow ends at a corner, coming this way."""
        return any(
            dot(heading, direction) > _HEADING_AGREES * abs(direction) for heading in self.headings.get(corner, ())
        )

    @cached_property
    def _letters(self) -> dict[str, list[complex]]:
        """The places of the labels that have each letter, as "p, a, d" has three."""
        letters = defaultdict(list)
        for words in self.page.words:
            if len(words.text) <= _LONGEST_LABEL:
                for name in re.split(r"[,;\s]+", latin(words.text)):
                    if re.fullmatch(r"[^\W\d_]_?[\d₀-₉′']{0,2}", name):
                        letters[name[0]].append(words.at + (min(words.length, 8) + 1j * words.height) / 2)
        return letters

    def is_lettered(self, place: complex, letter: str) -> bool:
        return any(abs(at - place) < _LETTER_NEAR for at in self._letters.get(letter, ()))


def _apart(places: Array, distance: float) -> Array:
    """Of places that are so near together, the first."""
    places = np.unique(places.round(4))
    one, other = near_pairs(places, places, distance)
    return np.delete(places, one[other < one])
