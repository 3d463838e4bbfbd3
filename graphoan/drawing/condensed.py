"""Narrow lettering, for words that must go into a cell whose size a standard has fixed."""

from __future__ import annotations

import unicodedata
from copy import copy

import numpy as np

from graphoan.drawing.alphabet import SLANT
from graphoan.drawing.lettering import Lettering, letter
from graphoan.drawing.primitives import Label
from graphoan.drawing.tables import in_cell
from graphoan.language.text import plain
from graphoan.many import Array
from graphoan.plane import Box

_WIDTH_FACTORS = (0.9, 0.8, 0.75, 0.7, 0.65, 0.6)  # any narrower, and neighbouring letters run together
_MARGIN = 0.6  # what `in_cell` keeps clear at each side


class CondensedLabel(Label, frozen=True):
    """Its letters keep their height, slant and pen, and take `width_factor` of their width."""

    width_factor: float = 1.0

    def narrowed(self, points: Array) -> Array:
        upright = points.real - SLANT * points.imag
        return np.asarray(points - (1 - self.width_factor) * upright)

    def narrowed_x(self, x: float, y: float) -> float:
        return float(self.narrowed(np.array(complex(x, y))).real)

    @property
    def lettering(self) -> Lettering:
        natural = letter(self.text, self.height)
        narrow = copy(natural)
        narrow.strokes = tuple(map(self.narrowed, natural.strokes))
        narrow.outlines = tuple(map(self.narrowed, natural.outlines))
        narrow.advance = natural.advance * self.width_factor
        if lines := narrow.strokes + narrow.outlines:
            ink = Box.around(np.concatenate(lines)).grown(narrow.pen / 2)
            narrow.box = ink.left, ink.bottom, ink.right, ink.top
        return narrow


def whole_in_cell(words: str, cell: Box, height: float, *, left: bool = False) -> list[Label]:
    """As `in_cell`, but condensed rather than cut short or broken inside a word."""
    labels = in_cell((words,), cell, height, left=left)
    for factor in _WIDTH_FACTORS:
        if is_whole(words, labels):
            break
        labels = _condensed(words, cell, height, factor, left)
    return labels


def is_whole(words: str, labels: list[Label]) -> bool:
    lettered = " ".join(plain(label.text) for label in labels)
    return lettered.split() == unicodedata.normalize("NFC", words).split()


def _condensed(words: str, cell: Box, height: float, factor: float, left: bool) -> list[Label]:
    """Set in a wider cell, and then pressed into the true one."""
    start = cell.left + _MARGIN
    room = (cell.width - 2 * _MARGIN) / factor
    wider = Box(cell.left, cell.bottom, start + room + _MARGIN, cell.top)
    labels: list[Label] = []
    for row in in_cell((words,), wider, height, left=left):
        at = complex(start + (row.at.real - start) * factor, row.at.imag)
        labels.append(CondensedLabel(at, row.text, row.height, width_factor=factor))
    return labels
