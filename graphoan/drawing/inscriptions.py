"""Reads set lettering back as pieces of plain text, for a format that has its own fonts but no indices."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice

import numpy as np
from msgspec import Struct, field

from graphoan.drawing.alphabet import CAPITAL, SLANT, Glyph, glyph
from graphoan.drawing.condensed import CondensedLabel
from graphoan.drawing.lettering import Lettering
from graphoan.drawing.primitives import Label
from graphoan.language.text import Text, levelled, merged
from graphoan.many import Array

_LEVEL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿᵗᵏʳ", "0123456789-+ntkr")
_ARROW_STROKES = 2


class Inscription(Struct):
    """Characters of one size on one baseline, in the label's own coordinates."""

    words: str
    left: float
    right: float
    baseline: float
    height: float

    def is_in_line_with(self, other: Inscription) -> bool:
        return abs(self.baseline - other.baseline) + abs(self.height - other.height) < 1e-6


class Reading(Struct):
    """`strokes` and `rings` are what is not text: arrows, underlines and the characters left as drawn."""

    inscriptions: list[Inscription] = field(default_factory=list)
    strokes: list[Array] = field(default_factory=list)
    rings: list[Array] = field(default_factory=list)


def read(label: Label, drawn: str, apart: re.Pattern[str]) -> Reading:
    """Characters in `drawn` stay lines. A pair that matches `apart` is never put in one inscription."""
    if isinstance(label, CondensedLabel):
        natural = Label(label.at, label.text, label.height)
        return _narrowed(read(natural, drawn, apart), label)
    reader = _Reader(label.lettering, drawn, apart)
    for character in _characters(label.text):
        if character is None:
            reader.take_arrow()
        else:
            reader.take(character)
    return reader.finished()


class _Reader:
    """Takes the lettering's lines in the order in which they were set, a character at a time."""

    def __init__(self, lettering: Lettering, drawn: str, apart: re.Pattern[str]) -> None:
        self.pen = lettering.pen
        self.strokes = iter(lettering.strokes)
        self.rings = iter(lettering.outlines)
        self.drawn = drawn
        self.apart = apart
        self.reading = Reading()
        self.last: Inscription | None = None  # the one that the next character may continue
        self.spaces = ""  # since the last character

    def take_arrow(self) -> None:
        self.reading.strokes += islice(self.strokes, _ARROW_STROKES)

    def take(self, character: str) -> None:
        shape = glyph(character)
        if shape is None:
            if character.isspace():
                self.spaces += " "
            return
        lines = self._lines_of(shape)
        if character in self.drawn:
            self._leave_drawn(shape, lines)
        else:
            self._inscribe(_located(character, shape, lines, self.pen))
        self.spaces = ""

    def finished(self) -> Reading:
        self.reading.strokes += self.strokes  # the underlines
        return self.reading

    def _lines_of(self, shape: Glyph) -> list[Array]:
        if shape.filled:
            return list(islice(self.rings, len(shape.lines)))
        return list(islice(self.strokes, len(shape.lines)))

    def _leave_drawn(self, shape: Glyph, lines: list[Array]) -> None:
        if shape.filled:
            self.reading.rings += lines
        else:
            self.reading.strokes += lines
        self.last = None

    def _inscribe(self, character: Inscription) -> None:
        last = self.last
        added = self.spaces + character.words
        if last and last.is_in_line_with(character) and not self.apart.match(last.words[-1] + added):
            last.words += added
            last.right = character.right
        else:
            self.reading.inscriptions.append(character)
            self.last = character


def _narrowed(reading: Reading, label: CondensedLabel) -> Reading:
    for each in reading.inscriptions:
        each.left = label.narrowed_x(each.left, each.baseline)
        each.right = label.narrowed_x(each.right, each.baseline)
    strokes = [label.narrowed(stroke) for stroke in reading.strokes]
    rings = [label.narrowed(ring) for ring in reading.rings]
    return Reading(reading.inscriptions, strokes, rings)


def _characters(text: Text) -> Iterator[str | None]:
    """In the order in which they are set; None is a vector's arrow."""
    for run in merged(text):
        if isinstance(run, str):
            yield from _level(run)
            continue
        yield from _level(run.base)
        if run.vector:
            yield None
        yield from _level(run.sub)
        yield from _level(run.sup)


def _level(words: str) -> str:
    return levelled(unicodedata.normalize("NFC", words)).translate(_LEVEL)


def _located(character: str, shape: Glyph, lines: list[Array], pen: float) -> Inscription:
    """Where a glyph was put, and how large, from its lines on the paper."""
    model = np.concatenate(shape.lines)
    points = np.concatenate(lines)
    upright = points - SLANT * points.imag
    scale = float(abs(upright - upright[0]).max() / abs(model - model[0]).max())
    corner = complex(upright[0] - scale * model[0]) - pen * (0.5 + 0.5j)
    left = corner.real + SLANT * corner.imag
    return Inscription(character, left, left + scale * shape.width + pen, corner.imag, scale * CAPITAL + pen)
