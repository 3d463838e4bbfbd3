"""Lettering in ruled cells."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphoan.drawing.lettering import letter, wrap
from graphoan.drawing.primitives import Figure, Label, Path, Primitive
from graphoan.drawing.symbols import path
from graphoan.language.text import Text
from graphoan.plane import Box

_HEIGHTS = (7.0, 5.0, 3.5, 2.5, 2.2, 1.8)
_PADDING = 0.6
_ROW = 8.0


def rectangle(box: Box) -> Path:
    low, high = box.corners
    return path(low, complex(box.right, box.bottom), high, complex(box.left, box.top), pen="main", closed=True)


def in_cell(text: Text, cell: Box, height: float, *, left: bool = False) -> list[Label]:
    """Centred in the cell at the largest size up to `height` that fits; cut short with … if none does."""
    room = cell.grown(-_PADDING)
    for size in (each for each in _HEIGHTS if each <= height):
        rows, most = wrap(text, size, room.width), max(int((room.height + 0.2 * size) / (1.6 * size)), 1)
        words = sum(len(run.split()) if isinstance(run, str) else 1 for run in text)
        unbroken = sum(len(run.split()) if isinstance(run, str) else 1 for row in rows for run in row) <= words
        if len(rows) <= most and unbroken:
            break
    if len(rows) > most:
        rows = [*rows[: most - 1], (*wrap(rows[most - 1], size, room.width - 1.5 * size)[0], "…")]
    labels = []
    for n, row in enumerate(rows):
        ink = Box(*letter(row, size).box)
        x = room.left + 0.4 - ink.left if left and ink.width < room.width - 0.4 else room.centre.real - ink.centre.real
        y = room.centre.imag + ((len(rows) - 1) / 2 - n) * 1.6 * size - 0.42 * size
        labels.append(Label(complex(x, y), row, size))
    return labels


def table(rows: Sequence[Sequence[Text]], height: float = 3.5) -> Figure:
    """The first row and the first column are headings."""
    widths = [max(letter(cell, height).advance for cell in cells) + 3.5 for cells in zip(*rows, strict=True)]
    usual = sorted(widths[1:])[3 * len(widths[1:]) // 4]  # one long number does not widen all of many columns
    edges = np.cumsum([0, widths[0], *(max(width, usual) for width in widths[1:])])
    bottom = -_ROW * len(rows)
    items: list[Primitive] = [rectangle(Box(0, bottom, edges[-1], 0))]
    items += [path(x, x + 1j * bottom, pen="thin" if n else "main") for n, x in enumerate(edges[1:-1])]
    items += [
        path(-1j * _ROW * n, edges[-1] - 1j * _ROW * n, pen="thin" if n > 1 else "main") for n in range(1, len(rows))
    ]
    for n, row in enumerate(rows):
        for k, cell in enumerate(row):
            x = (edges[k] + edges[k + 1] - letter(cell, height).advance) / 2 if k else 1.8
            items += [Label(complex(x, -_ROW * (n + 1) + 2.7), cell, height)] if any(cell) else []
    return Figure.of(items)


def tables(rows: Sequence[Sequence[Text]], room: Box) -> list[Figure]:
    """A table in as many pieces as the room needs, each with the headings."""
    whole = table(rows)
    if whole.box.width > room.width and len(rows[0]) > 2:
        half = len(rows[0]) // 2 + 1
        return tables([row[:half] for row in rows], room) + tables([[row[0], *row[half:]] for row in rows], room)
    if whole.box.height > room.height and len(rows) > 2:
        half = len(rows) // 2 + 1
        return tables(rows[:half], room) + tables([rows[0], *rows[half:]], room)
    return [whole]
