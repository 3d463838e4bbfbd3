"""A section of a sheet: figures in a grid, under a heading that stays with them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphoan.drawing.blocks import together
from graphoan.drawing.primitives import Figure
from graphoan.plane import Box

GAP = 5.0  # between the figures of a section
_HEADING_GAP = 4.0
_MOST_SPARE = 14.0  # mm added between its rows


class Size(NamedTuple):
    width: float
    height: float

    @classmethod
    def of(cls, figure: Figure) -> Size:
        return cls(figure.box.width, figure.box.height)

    def plus(self, other: Size) -> Size:
        return Size(self.width + other.width, self.height + other.height)


NOTHING = Size(0, 0)


class Outline(NamedTuple):
    """A section by its sizes alone, so that many coefficients can be tried before anything is lettered."""

    name: str
    items: tuple[Size, ...]
    heading: Size = NOTHING
    upright: bool = False  # it keeps to one column
    knobs: tuple[str, ...] = ()  # those that make it larger
    opens_part: bool = False  # if there must be another sheet, it had best begin here

    def size(self, columns: int) -> Size:
        widths, heights = self.grid(columns)
        width = max(sum(widths) + GAP * (len(widths) - 1), self.heading.width)
        return Size(width, self.headroom + sum(heights) + GAP * (len(heights) - 1))

    def grid(self, columns: int) -> tuple[list[float], list[float]]:
        """The width of each column, and the height of each row."""
        items = self.items
        widths = [max(item.width for item in items[column::columns]) for column in range(columns)]
        rows = [items[start : start + columns] for start in range(0, len(items), columns)]
        return widths, [max(item.height for item in row) for row in rows]

    @property
    def headroom(self) -> float:
        return self.heading.height and self.heading.height + _HEADING_GAP

    @property
    def column_counts(self) -> range:
        if self.upright:
            return range(1, 2)
        return range(1, len(self.items) + 1)


class Section(NamedTuple):
    name: str
    items: Sequence[Figure]
    heading: Figure | None = None
    upright: bool = False

    @property
    def outline(self) -> Outline:
        heading = NOTHING if self.heading is None else Size.of(self.heading)
        return Outline(self.name, tuple(map(Size.of, self.items)), heading, self.upright)

    def set_out(self, columns: int, cell: Box) -> Figure:
        """From the top of its cell, and spread evenly across it."""
        outline = self.outline
        widths, heights = outline.grid(columns)
        across = (cell.width - sum(widths) - GAP * (columns - 1)) / columns
        down = min((cell.height - outline.size(columns).height) / len(heights), _MOST_SPARE)
        placed = []
        if self.heading:
            placed.append(self.heading.at(cell.centre.real - outline.heading.width / 2, cell.top))
        for number, item in enumerate(self.items):
            row, column = divmod(number, columns)
            left = cell.left + sum(widths[:column]) + column * (GAP + across) + across / 2
            top = cell.top - outline.headroom - sum(heights[:row]) - row * (GAP + down)
            placed.append(item.at(left + (widths[column] - item.box.width) / 2, top))
        return together(placed)
