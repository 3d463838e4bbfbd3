"""Lettering in ruled cells."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphoan.drawing.lettering import letter, wrap
from graphoan.drawing.primitives import Figure, Label, Path, Pen, Primitive
from graphoan.drawing.symbols import path
from graphoan.language.text import Text
from graphoan.many import Array
from graphoan.plane import Box

_HEIGHTS = (7.0, 5.0, 3.5, 2.5, 2.2, 1.8)
_PADDING = 0.6
_ROW = 2.0  # in heights of the lettering
_PITCH = 1.6  # of the lines in a cell, in heights of their lettering
_INDENT = 0.4


def rectangle(box: Box) -> Path:
    low, high = box.corners
    return path(low, complex(box.right, box.bottom), high, complex(box.left, box.top), pen="main", closed=True)


def in_cell(text: Text, cell: Box, height: float, *, left: bool = False) -> list[Label]:
    """Centred in the cell at the largest size up to `height` that fits; cut short with … if none does."""
    room = cell.grown(-_PADDING)
    size, rows = _fitted(text, room, height)
    labels = []
    for n, row in enumerate(rows):
        ink = Box(*letter(row, size).box)
        x = room.centre.real - ink.centre.real
        if left and ink.width < room.width - _INDENT:
            x = room.left + _INDENT - ink.left
        y = room.centre.imag + ((len(rows) - 1) / 2 - n) * _PITCH * size - 0.42 * size
        labels.append(Label(complex(x, y), row, size))
    return labels


def _fitted(text: Text, room: Box, height: float) -> tuple[float, list[Text]]:
    """The size of the lettering, and the lines at that size."""
    sizes = [size for size in _HEIGHTS if size <= height]
    for size in sizes:
        rows = wrap(text, size, room.width)
        most = max(int((room.height + 0.2 * size) / (_PITCH * size)), 1)
        unbroken = sum(map(_word_count, rows)) <= _word_count(text)
        if len(rows) <= most and unbroken:
            break
    if len(rows) > most:
        last = wrap(rows[most - 1], size, room.width - 1.5 * size)[0]
        rows = [*rows[: most - 1], (*last, "…")]
    return size, rows


def _word_count(text: Text) -> int:
    strings = [run for run in text if isinstance(run, str)]
    symbols = len(text) - len(strings)
    return symbols + sum(len(run.split()) for run in strings)


def table(rows: Sequence[Sequence[Text]], height: float = 3.5) -> Figure:
    """The first row and the first column are headings."""
    edges = _column_edges(rows, height)
    items: list[Primitive] = [*_rules(edges, len(rows), _ROW * height)]
    for n, row in enumerate(rows):
        for k, cell in enumerate(row):
            if not any(cell):
                continue
            x = height / 2
            if k > 0:
                x = (edges[k] + edges[k + 1] - letter(cell, height).advance) / 2
            items.append(Label(complex(x, height * (0.66 - _ROW * (n + 1))), cell, height))
    return Figure.of(items)


def _column_edges(rows: Sequence[Sequence[Text]], height: float) -> Array:
    first, *others = [_column_width(cells, height) for cells in zip(*rows, strict=True)]
    usual = sorted(others)[3 * len(others) // 4]  # one long number does not widen all of many columns
    widths = [max(width, usual) for width in others]
    return np.cumsum([0, first, *widths])


def _column_width(cells: Sequence[Text], height: float) -> float:
    return max(letter(cell, height).advance for cell in cells) + height


def _rules(edges: Array, rows: int, pitch: float) -> list[Path]:
    bottom = -pitch * rows
    right = edges[-1]
    upright = [path(edges[n], edges[n] + 1j * bottom, pen=_pen_after(n)) for n in range(1, len(edges) - 1)]
    level = [path(-1j * pitch * n, right - 1j * pitch * n, pen=_pen_after(n)) for n in range(1, rows)]
    return [rectangle(Box(0, bottom, right, 0)), *upright, *level]


def _pen_after(cells: int) -> Pen:
    """A main line parts the headings from the rest."""
    if cells == 1:
        return "main"
    return "thin"


def tables(rows: Sequence[Sequence[Text]], room: Box, height: float = 3.5) -> list[Figure]:
    """A table in as many pieces as the room needs, each with the headings."""
    whole = table(rows, height)
    if whole.box.width > room.width and len(rows[0]) > 2:
        half = len(rows[0]) // 2 + 1
        return tables([row[:half] for row in rows], room, height) + tables(
            [[row[0], *row[half:]] for row in rows], room, height
        )
    if whole.box.height > room.height and len(rows) > 2:
        half = len(rows) // 2 + 1
        return tables(rows[:half], room, height) + tables([rows[0], *rows[half:]], room, height)
    return [whole]
