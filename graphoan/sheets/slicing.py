"""Sections in reading order, as blocks: the sheet is cut in two, across or down, and each part again.

A run of sections keeps only the shapes that no other beats in both width and height, so all cuts can be tried.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from msgspec import Struct

from graphoan.plane import Box
from graphoan.sheets.sections import Outline, Size

GAP = 7.0  # between sections


class Shape(Struct, frozen=True):
    """One section in so many `columns`; or two shapes, `beside` one another or one over the other."""

    width: float
    height: float
    columns: int = 0
    first: Shape | None = None
    second: Shape | None = None
    beside: bool = False
    takes_spare: bool = True  # the title block takes no more room than it needs

    def shares(self, *, across: bool) -> int:
        """How many sections share any room that is spare, in one direction."""
        if self.first is None or self.second is None:
            return int(self.takes_spare)
        first, second = (part.shares(across=across) for part in (self.first, self.second))
        if self.beside == across:
            return first + second
        return max(first, second)


class Cell(NamedTuple):
    box: Box
    columns: int


def best_shape(outlines: tuple[Outline, ...], room: Size) -> Shape | None:
    """The one that leaves the most even margin; None if they do not fit."""
    if sum(item.width * item.height for outline in outlines for item in outline.items) > room.width * room.height:
        return None
    shapes = _shapes(outlines, room)
    return min(shapes, key=lambda shape: max(shape.width / room.width, shape.height / room.height), default=None)


@lru_cache(maxsize=4096)
def _shapes(outlines: tuple[Outline, ...], room: Size) -> list[Shape]:
    """From the narrowest to the lowest."""
    if len(outlines) == 1:
        (only,) = outlines
        return _unbeaten([_in_columns(only, count) for count in only.column_counts], room)
    found: list[Shape] = []
    for cut in range(1, len(outlines)):
        first = _shapes(outlines[:cut], room)
        second = first and _shapes(outlines[cut:], room)
        if second:
            found += [*_side_by_side(first, second), *_one_over_another(first, second)]
    return _unbeaten(found, room)


def _in_columns(outline: Outline, count: int) -> Shape:
    width, height = outline.size(count)
    return Shape(width, height, count, takes_spare=bool(outline.name))


def _side_by_side(firsts: Sequence[Shape], seconds: Sequence[Shape]) -> Iterator[Shape]:
    """Only making the taller of the two lower gains anything."""
    n = k = 0
    while n < len(firsts) and k < len(seconds):
        first = firsts[n]
        second = seconds[k]
        yield Shape(first.width + GAP + second.width, max(first.height, second.height), 0, first, second, beside=True)
        n += first.height >= second.height
        k += second.height >= first.height


def _one_over_another(firsts: Sequence[Shape], seconds: Sequence[Shape]) -> Iterator[Shape]:
    n = k = 1
    while n <= len(firsts) and k <= len(seconds):
        first = firsts[-n]
        second = seconds[-k]
        yield Shape(max(first.width, second.width), first.height + GAP + second.height, 0, first, second)
        n += first.width >= second.width
        k += second.width >= first.width


def _unbeaten(shapes: list[Shape], room: Size) -> list[Shape]:
    kept: list[Shape] = []
    lowest = room.height + 1e-6
    for shape in sorted(shapes, key=attrgetter("width", "height")):
        if shape.width <= room.width + 1e-6 and shape.height < lowest:
            kept.append(shape)
            lowest = shape.height - 1e-6
    return kept


def cells(shape: Shape, box: Box) -> Iterator[Cell]:
    """One for each section, in their order."""
    first = shape.first
    second = shape.second
    if first is None or second is None:
        yield Cell(box, shape.columns)
        return
    share = first.shares(across=shape.beside) / shape.shares(across=shape.beside)
    if shape.beside:
        edge = box.left + first.width + share * (box.width - shape.width)
        yield from cells(first, box._replace(right=edge))
        yield from cells(second, box._replace(left=edge + GAP))
    else:
        edge = box.top - first.height - share * (box.height - shape.height)
        yield from cells(first, box._replace(bottom=edge))
        yield from cells(second, box._replace(top=edge - GAP))
