"""A link's shape, built from its lengths and its further points as one would build it with a compass."""

from __future__ import annotations

import math
from collections.abc import Collection
from itertools import chain

from graphoan.reading.links import (
    MOST_POINTS,
    SHORTEST,
    Shape,
    allow_slide_keys,
    direction_in,
    known_point,
    point_keys,
    point_name,
    two_points,
)
from graphoan.reading.toml_table import LARGEST_NUMBER, Table

_MOST_SHAPES = 64
_SPARE_LENGTH_TOLERANCE = 1e-3  # a diagonal is usually typed to four digits
_FLAT = 1e-9  # a triangle is a straight line if its short sides exceed the long one by less than this share

Lengths = dict[tuple[str, str], float]


def read_shapes(name: str, table: Table, unit: float) -> list[Shape]:
    """Every shape that fits the link's lengths: each triangle may lie on either side."""
    table.allow("lengths", "points", "slides", "mass", "inertia", "centre", "masses")
    builder = _Builder(name, table, unit)
    while builder.missing():
        builder.place_next()
    return builder.fitting_shapes()


class _Builder:
    """Adds one point at a time to all the shapes that are still possible."""

    def __init__(self, name: str, table: Table, unit: float) -> None:
        self.name = name
        self.table = table
        self.unit = unit
        self.given = table.table("lengths")
        extra = table.table("points")
        self.lengths = _read_lengths(self.given, unit)
        self.further = {point: extra.table(key) for point, key in point_keys(extra, extra).items()}
        self.shapes = [_first_side(table, self.lengths)]
        self.points = list(dict.fromkeys(chain(self.placed, *self.lengths, self.further)))
        if len(self.points) > MOST_POINTS:
            raise table.refusal(None, "file.too-many-points", most=MOST_POINTS)
        for point in self.further:
            if point in self.placed:
                raise extra.refusal(point, "file.twice", name=point)

    @property
    def placed(self) -> Collection[str]:
        return self.shapes[0].keys()

    def missing(self) -> list[str]:
        return [point for point in self.points if point not in self.placed]

    def place_next(self) -> None:
        for point in self.missing():
            grown = self._with(point)
            if len(grown) > _MOST_SHAPES:
                raise self.table.refusal("lengths", "file.too-many-triangles")
            if grown:
                self.shapes = grown
                return
        raise self.table.refusal(None, "file.not-rigid", points=self.missing(), link=self.name)

    def fitting_shapes(self) -> list[Shape]:
        """Those that also agree with the lengths which were not needed to build them."""
        shapes = self.shapes
        for (first, second), length in self.lengths.items():
            tolerance = _SPARE_LENGTH_TOLERANCE * length
            shapes = [shape for shape in shapes if abs(abs(shape[first] - shape[second]) - length) <= tolerance]
            if not shapes:
                raise self.given.refusal(f"{first}-{second}", "file.lengths-disagree", first=first, second=second)
        return shapes

    def _with(self, point: str) -> list[Shape]:
        """The shapes with this point added; none if it depends on a point that is not placed yet."""
        if point in self.further:
            return self._by_angle(point, self.further[point])
        return self._by_compass(point)

    def _by_angle(self, point: str, table: Table) -> list[Shape]:
        table.allow("from", "toward", "distance", "fraction", "angle")
        start = known_point(table, "from", self.name, self.points)
        measure = table.one_of("distance", "fraction")
        toward = None
        if measure == "fraction" or "toward" in table:
            toward = known_point(table, "toward", self.name, self.points)
        if start not in self.placed or (toward and toward not in self.placed):
            return []
        turn = direction_in(table)
        size = table.number(measure)
        grown = []
        for shape in self.shapes:
            span = _base_line(table, shape, start, toward)
            fraction = size
            if measure == "distance":
                fraction = size * self.unit / abs(span)
            if abs(span * fraction) > LARGEST_NUMBER:  # fractions of fractions multiply
                raise table.refusal(None, "file.too-large")
            grown.append({**shape, point: shape[start] + span * fraction * turn})
        return grown

    def _by_compass(self, point: str) -> list[Shape]:
        radii = self._radii(point)
        if len(radii) < 2:
            return []
        first, second = list(radii)[:2]
        grown = []
        for shape in self.shapes:
            for apex in _apexes(shape[first], radii[first], shape[second], radii[second]):
                grown.append({**shape, point: apex})
        if not grown:
            base = abs(self.shapes[0][second] - self.shapes[0][first])
            sides = [side / self.unit for side in (base, radii[first], radii[second])]
            raise self.given.refusal(None, "file.impossible-triangle", points=[first, second, point], sides=sides)
        return grown

    def _radii(self, point: str) -> dict[str, float]:
        """Its distances from the points that are placed."""
        radii: dict[str, float] = {}
        for ends, length in self.lengths.items():
            if point in ends:
                radii |= {end: length for end in ends if end in self.placed}
        return radii


def _read_lengths(table: Table, unit: float) -> Lengths:
    lengths: Lengths = {}
    for key in table:
        first, second = two_points(table, key, key)
        if (first, second) in lengths or (second, first) in lengths:
            raise table.refusal(key, "file.twice", name=key)
        lengths[first, second] = table.positive(key) * unit
    return lengths


def _first_side(table: Table, lengths: Lengths) -> Shape:
    """The first length lies along the link's axis. A block without lengths starts from its sliding point."""
    if lengths:
        first, second = next(iter(lengths))
        return {first: 0j, second: complex(lengths[first, second])}
    if "slides" not in table:
        raise table.refusal(None, "file.needs-one-of", keys=["lengths", "slides"])
    slides = table.table("slides")
    allow_slide_keys(slides)
    return {point_name(slides, "point", slides.words("point")): 0j}


def _base_line(table: Table, shape: Shape, start: str, toward: str | None) -> complex:
    """What a further point's angle is measured from: by default the link's axis."""
    if toward is None:
        return 1
    span = shape[toward] - shape[start]
    if abs(span) < SHORTEST:
        raise table.refusal("toward", "file.points-coincide", first=start, second=toward)
    return span


def _apexes(first: complex, first_radius: float, second: complex, second_radius: float) -> list[complex]:
    """Where arcs about two points meet: on the left and then on the right, or on the line, or nowhere."""
    span = second - first
    base = abs(span)
    shortest, middle, longest = sorted((base, first_radius, second_radius))
    slack = (shortest + middle - longest) / longest
    if slack < -_FLAT or base < SHORTEST:
        return []
    along = (first_radius**2 - second_radius**2 + base**2) / (2 * base)
    if slack <= _FLAT:
        return [first + span / base * complex(along, 0)]
    across = math.sqrt(max(first_radius**2 - along**2, 0))
    return [first + span / base * complex(along, height) for height in (across, -across)]
