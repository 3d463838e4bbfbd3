"""A large page cut at true size on to A4, for an office printer.

Each tile shows its own cell of the page and a strip of its neighbours. Cut along the dashed lines, it is laid
over the tiles to its left and above it so that the halves of the registration marks meet.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from graphoan.drawing.outlines import area, lines_of, patches_of, rim
from graphoan.drawing.primitives import Circle, Figure, Fill, Group, Label, Page, Path, Primitive, Tag
from graphoan.drawing.symbols import line_through, path, xy
from graphoan.plane import Box

MARGIN = 8.0  # what a printer cannot reach
_BLEED = 5.0  # shown beyond the cell on each side, so neighbours overlap by twice this
_FOOT = 8.0  # for the tile's name and the check scale
_MARK = 2.0  # a registration mark's radius
_CHECK = 100


class _Paper(NamedTuple):
    width: float
    height: float

    def tiles_for(self, page: Page) -> tuple[int, int]:
        """How many rows and columns."""
        border = 2 * (MARGIN + _BLEED)
        rows = math.ceil(page.height / (self.height - border - _FOOT))
        columns = math.ceil(page.width / (self.width - border))
        return rows, columns


_A4 = (_Paper(210.0, 297.0), _Paper(297.0, 210.0))


def a4_tiles(page: Page) -> list[Page]:
    """Row by row from the upper left. Rows are lettered and columns numbered: B3 is the third of the second row."""
    paper = min(_A4, key=lambda paper: math.prod(paper.tiles_for(page)))
    rows, columns = paper.tiles_for(page)
    width = page.width / columns
    height = page.height / rows
    contents = _Contents(page)
    tiles = []
    for row, column in product(range(rows), range(columns)):
        top = page.height - row * height
        cell = Box(column * width, top - height, (column + 1) * width, top)
        shift = complex(MARGIN + _BLEED - cell.left, paper.height - MARGIN - _BLEED - cell.top)
        name = f"{_letters(row)}{column + 1}"
        joins = _joins(
            cell, contents.labels, left=column > 0, right=column < columns - 1, top=row > 0, bottom=row < rows - 1
        )
        groups = list(contents.within(cell.grown(_BLEED), shift))
        groups.append(Group(tuple(joins), {"figure": "joins"}, shift))
        groups.append(Group(tuple(_foot(name)), {"tile": name}))
        tiles.append(replace(page, figure=Figure(tuple(groups)), width=paper.width, height=paper.height))
    return tiles


class _Contents:
    """A page's primitives, to be found by where they stand."""

    def __init__(self, page: Page) -> None:
        self.placed = list(page.figure.placed())
        boxes = [Box.around(np.asarray(item.corners) + offset) for item, offset in self.placed]
        # A pen's width is allowed for, since a line just outside a window still inks it.
        inked = np.array([box.grown(page.main) for box in boxes])
        shapes = np.asarray(shapely.box(*inked.reshape(-1, 4).T))
        lettered = [n for n, (item, _) in enumerate(self.placed) if isinstance(item, Label)]
        self.index = shapely.STRtree(shapes)
        self.labels = shapely.STRtree(shapes[lettered])

    def within(self, box: Box, shift: complex) -> Iterator[Group]:
        window = shapely.box(*box)
        whole = set(self.index.query(window, "contains"))
        for n in np.sort(self.index.query(window)):
            item, offset = self.placed[n]
            if n in whole:
                yield Group((item,), offset=offset + shift)
            elif pieces := tuple(_clipped(item, offset, window)):
                yield Group(pieces, offset=shift)


def _letters(row: int) -> str:
    rounds, last = divmod(row, 26)
    letter = chr(ord("A") + last)
    if rounds:
        return _letters(rounds - 1) + letter
    return letter


def _clipped(item: Primitive, offset: complex, window: shapely.Polygon) -> Iterator[Path]:
    if isinstance(item, Label):
        # As inked areas, since a path could not keep the lettering's own pen.
        yield from _patches(_ink(item, offset) & window, "ink", item.tag)
        return
    points = rim(item, offset)
    if item.fill:
        yield from _patches(area([points]) & window, item.fill, item.tag)
    if item.pen != "none":
        for line in lines_of(line_through(points) & window):
            yield Path(line, item.pen, tag=item.tag)


def _ink(label: Label, offset: complex) -> BaseGeometry:
    lettering = label.lettering
    at = label.at + offset
    strokes = [line_through(at + label.turn * line) for line in lettering.strokes]
    rings = [at + label.turn * ring for ring in lettering.outlines]
    stroked = shapely.MultiLineString(strokes).buffer(lettering.pen / 2, quad_segs=4)
    filled: BaseGeometry = area(rings)
    return stroked | filled


def _patches(shape: BaseGeometry, fill: Fill, tag: Tag) -> Iterator[Path]:
    for outer, *holes in patches_of(shape):
        # Each hole is reached and left along one line, which has no width.
        detours = [np.append(hole, outer[0]) for hole in holes]
        points = np.concatenate([outer, *detours])
        yield Path(points, "none", closed=True, fill=fill, tag=tag)


def _joins(
    cell: Box, labels: shapely.STRtree, *, left: bool, right: bool, top: bool, bottom: bool
) -> Iterator[Primitive]:
    """Marks on the sides that have a neighbour. No cut where the neighbour is to be pasted on top."""
    lower_left, upper_right = cell.corners
    upper_left = complex(cell.left, cell.top)
    lower_right = complex(cell.right, cell.bottom)
    for start, end, shared, cut in (
        (lower_left, upper_left, left, True),
        (upper_left, upper_right, top, True),
        (lower_right, upper_right, right, not right),
        (lower_left, lower_right, bottom, not bottom),
    ):
        if cut:
            yield path(start, end, pen="dashed")
        if shared:
            yield from _registration_mark(_clear_place(start, end, labels))
            yield from _registration_mark(_clear_place(end, start, labels))


def _registration_mark(centre: complex) -> Iterator[Primitive]:
    """A saltire in a circle, so that the cut takes neither of its strokes away."""
    yield Circle(centre, _MARK, "thin")
    for arm in (_MARK * (1.2 + 1.2j), _MARK * (1.2 - 1.2j)):
        yield path(centre - arm, centre + arm)


def _clear_place(start: complex, end: complex, labels: shapely.STRtree) -> complex:
    """The place near the start of a seam where a mark spoils the least lettering."""
    places = start + (end - start) * np.linspace(0.1, 0.4, 16)
    near, _ = labels.query(shapely.points(xy(places)), "dwithin", 2 * _MARK)
    return complex(places[np.bincount(near, minlength=len(places)).argmin()])


def _foot(name: str) -> Iterator[Primitive]:
    """A ruler laid on the scale shows whether the printer has shrunk the page."""
    corner = complex(MARGIN + _BLEED, MARGIN + 0.5)
    yield Label(corner, (name,), 5)
    zero = corner + 30
    yield path(zero, zero + _CHECK)
    for x in range(0, _CHECK + 1, 10):
        tick = 2j
        if x % 50 == 0:
            tick = 3.5j
        yield path(zero + x, zero + x + tick)
    yield Label(zero - 3.5, ("0",), 3.5)
    yield Label(zero + _CHECK + 1.5, (str(_CHECK),), 3.5)
