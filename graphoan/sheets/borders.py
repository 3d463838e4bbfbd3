"""What ISO 5457 puts in the margin: centring marks, and the grid of references."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from graphoan.drawing.primitives import Path, Primitive
from graphoan.drawing.symbols import path
from graphoan.drawing.tables import in_cell, rectangle
from graphoan.plane import Box

_BAND = 5.0  # mm
_FIELD = 50.0  # mm, counted from the centring marks
_MARK_INSIDE = 5.0  # mm by which a centring mark passes the frame
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"  # without I and O
_NARROW = 210.0  # on A4 the references are only at the top and on the right


def iso_border(frame: Box, width: float, height: float, block: Box) -> Iterator[Primitive]:
    outer = frame.grown(_BAND)
    yield Path(rectangle(outer).points, "thin", closed=True)
    yield from _centring_marks(frame, complex(width, height) / 2, block)
    levels = [(frame.top, outer.top)]
    uprights = [(frame.right, outer.right)]
    if width > _NARROW:
        levels.append((outer.bottom, frame.bottom))
        uprights.append((outer.left, frame.left))
    for bottom, top in levels:
        edges = _edges(frame.left, frame.right, width / 2)
        yield from (path(complex(x, bottom), complex(x, top)) for x in edges[1:-1])
        for number, (left, right) in enumerate(pairwise(edges), 1):
            yield from in_cell((str(number),), Box(left, bottom - 1, right, top + 1), 3.5)
    for left, right in uprights:
        edges = _edges(frame.bottom, frame.top, height / 2)
        yield from (path(complex(left, y), complex(right, y)) for y in edges[1:-1])
        for letter, (top, bottom) in zip(_LETTERS, pairwise(reversed(edges)), strict=False):
            yield from in_cell((letter,), Box(left - 1, bottom, right + 1, top), 3.5)


def _centring_marks(frame: Box, centre: complex, block: Box) -> Iterator[Primitive]:
    """At the ends of the paper's two axes. One stops at the frame where the title block stands."""
    ends = {
        1 + 0j: complex(frame.left, centre.imag),
        -1 + 0j: complex(frame.right, centre.imag),
        1j: complex(centre.real, frame.bottom),
        -1j: complex(centre.real, frame.top),
    }
    for inward, end in ends.items():
        is_under_block = inward == 1j and block.left < centre.real
        yield path(end - inward * _BAND, end + inward * _MARK_INSIDE * (not is_under_block), pen="main")


def _edges(low: float, high: float, middle: float) -> list[float]:
    """What is left over goes to the fields in the corners."""
    inner = [middle + _FIELD * n for n in range(-12, 13)]
    return [low, *(edge for edge in inner if low + 15 < edge < high - 15), high]
