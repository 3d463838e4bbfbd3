"""A figure in the making: its strokes, and the labels that are placed once all the strokes are there."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, assert_never, cast

import numpy as np
import shapely
from msgspec.structs import replace

from graphoan.drawing.placement import USUAL_GAP, Placed, Wish, place_labels
from graphoan.drawing.primitives import Circle, Figure, Group, Label, Path, Primitive, Tag
from graphoan.drawing.symbols import arc_points, line_through, path, points_of, xy
from graphoan.language.text import Text
from graphoan.many import Array
from graphoan.plane import Box

_LARGEST_POINT = 3.0  # a circle of this radius or less marks a point
_SHORTEST_PIECE = 0.3  # of a line that lettering has interrupted

# The levels, in the order of painting.
BELOW = 0  # thin lines
MIDDLE = 1  # links and vectors
ABOVE = 2  # hinges and points
_LETTERING = 3


class _Drawn(NamedTuple):
    item: Primitive
    level: float
    firm: bool  # labels keep off it
    shape: shapely.Geometry

    @property
    def weight(self) -> float:
        """How much it crowds what stands near it."""
        if self.firm:
            return 1.0
        if isinstance(self.item, Path) and self.item.pen == "hatch":
            return 0.03
        return 0.25


class _Layered(NamedTuple):
    level: float
    item: Primitive


class Canvas:
    """`tag` is stamped on everything that is added."""

    def __init__(self, height: float = 3.5) -> None:
        self.height = height  # of ordinary lettering
        self.tag = Tag()
        self.data: list[Mapping[str, str]] = [{}]
        self._drawn: list[_Drawn] = []
        self._tree: shapely.STRtree | None = None  # of what is drawn, until more is
        self._wishes: list[Wish] = []

    @property
    def name_height(self) -> float:
        """Of the names of points and links: one size larger."""
        return {2.5: 3.5}.get(self.height, 5.0)

    def begin(self, **data: str) -> None:
        """Start a group, such as one plan."""
        self.data.append(data)
        self.tag = Tag(len(self.data) - 1)

    def add(self, items: Iterable[Primitive], level: float | None = None, *, firm: bool = False) -> None:
        """Labels keep off main lines, points and filled shapes, and off anything `firm`."""
        self._tree = None
        for item in items:
            is_firm = firm or _is_firm(item)
            own_level = level
            if own_level is None:
                own_level = _usual_level(item, is_firm)
            self._drawn.append(_Drawn(replace(item, tag=self.tag), own_level, is_firm, _shape(item)))

    def crowding(self, polylines: Sequence[Array] | Array, margin: float) -> Array:
        """For each polyline, how much is drawn within `margin` of it; a thin line counts for less."""
        if self._tree is None:
            self._tree = shapely.STRtree([drawn.shape for drawn in self._drawn])
        lines = np.array([shapely.linestrings(xy(polyline)) for polyline in polylines])
        line, near = self._tree.query(lines, "dwithin", margin)
        weights = np.array([self._drawn[n].weight for n in near.tolist()])
        return np.bincount(line, weights, len(polylines))

    def label(
        self,
        text: Text,
        *anchors: complex,
        height: float | None = None,
        gap: float = USUAL_GAP,
        toward: complex = 0j,
        rank: int = 0,
        optional: bool = False,
        leader: bool = False,
    ) -> None:
        """Ask for a label; `Wish` explains the options."""
        places = tuple(map(complex, anchors))
        self._wishes.append(Wish(text, places, height or self.height, gap, toward, rank, optional, leader, self.tag))

    def figure(self) -> Figure:
        labels = self._placed_labels()
        layered = [*self._strokes(labels), *_lettered(labels)]
        layered.sort(key=lambda each: each.level)
        groups = []
        for number, data in enumerate(self.data):
            items = tuple(item for _, item in layered if item.tag.group == number)
            if items:
                groups.append(Group(items, data))
        return Figure(tuple(groups))

    def _placed_labels(self) -> list[Placed]:
        firm = [drawn for drawn in self._drawn if drawn.firm]
        thin = [drawn.shape for drawn in self._drawn if not drawn.firm]
        points = [drawn.item.centre for drawn in firm if isinstance(drawn.item, Circle)]
        return place_labels(self._wishes, [drawn.shape for drawn in firm], thin, np.array(points, complex))

    def _strokes(self, labels: Sequence[Placed]) -> Iterator[_Layered]:
        """Thin lines are interrupted where lettering lies on them, as a draughtsman would leave them."""
        thin = {n: drawn.shape for n, drawn in enumerate(self._drawn) if not drawn.firm}
        broken = _broken(thin, [label.box for label in labels])
        for n, (item, level, _, _) in enumerate(self._drawn):
            if n not in broken or isinstance(item, Label):
                yield _Layered(level, item)
                continue
            for piece in broken[n]:
                yield _Layered(level, Path(piece, item.pen, tag=item.tag))


def _lettered(labels: Sequence[Placed]) -> Iterator[_Layered]:
    for wish, at, _, leader in labels:
        yield _Layered(_LETTERING, Label(at, wish.text, wish.height, tag=wish.tag))
        if leader:
            yield _Layered(BELOW, replace(path(*leader), tag=wish.tag))


def _is_point(item: Primitive) -> bool:
    return isinstance(item, Circle) and item.radius <= _LARGEST_POINT


def _is_firm(item: Primitive) -> bool:
    return isinstance(item, Label) or _is_point(item) or item.pen == "main" or item.fill is not None


def _usual_level(item: Primitive, firm: bool) -> int:
    if _is_point(item):
        return ABOVE
    if firm:
        return MIDDLE
    return BELOW


def _shape(item: Primitive) -> shapely.Geometry:
    match item:
        case Path():
            return _path_shape(item)
        case Label():
            return shapely.box(*Box.around(item.corners))
        case Circle() if _is_point(item):
            low, high = item.corners
            return shapely.box(low.real, low.imag, high.real, high.imag)
        case Circle():
            return line_through(arc_points(item.centre, item.radius, 0, 2 * np.pi))
        case _:
            assert_never(item)


def _path_shape(item: Path) -> shapely.Geometry:
    points = item.points
    if item.closed:
        points = np.concatenate([points, points[:1]])
    if item.fill:
        return cast(shapely.Polygon, shapely.polygons(xy(points)))
    return line_through(points)


def _broken(lines: Mapping[int, shapely.Geometry], boxes: Sequence[Box]) -> dict[int, list[Array]]:
    """What is left of each line that passes through a box."""
    if not lines or not boxes:
        return {}
    numbers = list(lines)
    holes = np.asarray(shapely.box(*np.array(boxes).T))
    which, hole = shapely.STRtree(holes).query(list(lines.values()), "intersects")
    broken = {}
    for n in sorted(set(which.tolist())):
        rest = shapely.difference(lines[numbers[n]], shapely.union_all(holes[hole[which == n]]))
        pieces = shapely.get_parts(shapely.line_merge(rest))
        broken[numbers[n]] = [points_of(piece) for piece in pieces if piece.length > _SHORTEST_PIECE]
    return broken
