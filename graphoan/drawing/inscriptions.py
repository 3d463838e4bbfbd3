"""Reads set lettering back as pieces of plain text, for a format that has its own fonts but no indices."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, islice

import numpy as np

from graphoan.drawing.alphabet import CAPITAL, SLANT, Glyph, glyph
from graphoan.drawing.condensed import CondensedLabel
from graphoan.drawing.primitives import Label
from graphoan.language.text import Text, levelled
from graphoan.plane import Point

_LEVEL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿᵗᵏʳ", "0123456789-+ntkr")
_ARROW_STROKES = 2


@dataclass
class Inscription:
    """Characters of one size on one baseline, in the label's own coordinates."""

    words: str
    left: float
    right: float
    baseline: float
    height: float


@dataclass
class Reading:
    """`strokes` and `rings` are what is not text: arrows, underlines and the characters left as drawn."""

    inscriptions: list[Inscription] = field(default_factory=list)
    strokes: list[Point] = field(default_factory=list)
    rings: list[Point] = field(default_factory=list)


def read(label: Label, drawn: str, apart: re.Pattern[str]) -> Reading:
    """Characters in `drawn` stay lines. A pair that matches `apart` is never put in one inscription."""
    if isinstance(label, CondensedLabel):
        return _narrowed(read(Label(label.at, label.text, label.height), drawn, apart), label)
    lettering, reading = label.lettering, Reading()
    strokes, rings = iter(lettering.strokes), iter(lettering.outlines)
    last: Inscription | None = None
    spaces = ""
    for character in _characters(label.text):
        if character is None:
            reading.strokes += islice(strokes, _ARROW_STROKES)
            continue
        shape = glyph(character)
        if shape is None:
            spaces += " " * character.isspace()
            continue
        lines = list(islice(rings if shape.filled else strokes, len(shape.lines)))
        if character in drawn:
            (reading.rings if shape.filled else reading.strokes).extend(lines)
            last = None
        else:
            this = _located(character, shape, lines, lettering.pen)
            if last and _in_line(last, this) and not apart.match(last.words[-1] + spaces + character):
                last.words, last.right = last.words + spaces + character, this.right
            else:
                reading.inscriptions.append(last := this)
        spaces = ""
    reading.strokes += strokes
    return reading


def _narrowed(reading: Reading, label: CondensedLabel) -> Reading:
    for each in reading.inscriptions:
        each.left = label.narrowed(complex(each.left, each.baseline)).real
        each.right = label.narrowed(complex(each.right, each.baseline)).real
    strokes = [*map(label.narrowed, reading.strokes)]
    return Reading(reading.inscriptions, strokes, [*map(label.narrowed, reading.rings)])


def _characters(text: Text) -> Iterator[str | None]:
    """In the order in which they are set; None is a vector's arrow."""
    for are_words, runs in groupby(text, lambda run: isinstance(run, str)):
        for run in ["".join(map(str, runs))] if are_words else runs:
            if isinstance(run, str):
                yield from _level(run)
            else:
                yield from (*_level(run.base), *[None] * run.vector, *_level(run.sub), *_level(run.sup))


def _level(words: str) -> str:
    return levelled(unicodedata.normalize("NFC", words)).translate(_LEVEL)


def _located(character: str, shape: Glyph, lines: list[Point], pen: float) -> Inscription:
    """Where a glyph was put, and how large, from its lines on the paper."""
    model, points = np.concatenate(shape.lines), np.concatenate(lines)
    upright = points - SLANT * points.imag
    scale = float(abs(upright - upright[0]).max() / abs(model - model[0]).max())
    corner = complex(upright[0] - scale * model[0]) - pen * (0.5 + 0.5j)
    left = corner.real + SLANT * corner.imag
    return Inscription(character, left, left + scale * shape.width + pen, corner.imag, scale * CAPITAL + pen)


def _in_line(first: Inscription, second: Inscription) -> bool:
    return abs(first.baseline - second.baseline) + abs(first.height - second.height) < 1e-6
