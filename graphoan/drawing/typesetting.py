"""Sets text on the alphabet's grid, unslanted and in pen widths: spacing, indices, vector arrows and underlines."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

import numpy as np
from msgspec import Struct

from graphoan.drawing.alphabet import CAPITAL, SLANT, SMALL, Glyph, glyph
from graphoan.language.text import SUBSCRIPTS, Symbol, Text, levelled, merged

PEN = 1.0
_GAP = 2.0  # between the ink of neighbouring letters
_SPACE = 4.0  # with the gap, the standard's 6 between words
_KERN = 1.0  # the standard halves the gap in pairs such as ГА
_CLEAR = 2.2  # between the centres of lines that must not run together
_INDEX = 2 / 3  # between pen centres, so with the pen an index is 0.7 of the height
_LEAST_SCALE = 0.55  # an index of an index is drawn with the same pen, and any smaller would clog
_DROP = 3.0  # of a subscript's baseline
_RISE = 5.5  # of a superscript's
_ARROW_RISE = 3.3
_ARROW_LEAST = 5.0
_BARB = -1.7 + 1.2j

_LOWERED = dict(zip(SUBSCRIPTS, levelled(SUBSCRIPTS), strict=True))
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿᵗᵏʳ", "0123456789-+ntkr", strict=True))
_LEVELLED = _LOWERED | _RAISED
_BASELINES = dict.fromkeys(_LOWERED, -_DROP) | dict.fromkeys(_RAISED, _RISE)
_MARKS = "*′″'"  # small and raised already, so not shrunk as a superscript


class SetGlyph(Struct, frozen=True):
    glyph: Glyph
    at: complex
    scale: float = 1.0


class Line:
    """Glyphs set from left to right. The last one ends at `end`, and the next would start at `x`."""

    def __init__(self) -> None:
        self.placed: list[SetGlyph] = []
        self.x = 0.0
        self.end = 0.0

    def top(self) -> float:
        return max((each.at.imag + each.scale * each.glyph.box[3] for each in self.placed), default=0.0)

    def bottom(self) -> float:
        return min((each.at.imag + each.scale * each.glyph.box[1] for each in self.placed), default=0.0)

    def add(self, other: Line, at: complex) -> None:
        self.placed += [SetGlyph(each.glyph, each.at + at, each.scale) for each in other.placed]
        self.end = max(self.end, at.real + other.end)
        self.x = max(self.x, at.real + other.x)

    def rule(self, *strokes: list[complex]) -> None:
        self.placed.append(SetGlyph(Glyph(tuple(map(np.array, strokes)), 0.0), 0j))


def set_line(text: Text) -> Line:
    line = Line()
    underlined: list[tuple[float, float, int]] = []
    depth = 0.0
    for run in merged(text):
        part = set_run(run)
        if isinstance(run, Symbol) and run.underline:
            underlined.append((line.x, line.x + part.end, run.underline))
            depth = min(depth, part.bottom())
        line.add(part, line.x)
    for start, end, count in underlined:
        for n in range(1, count + 1):
            y = depth - n * _CLEAR
            # Leant back, or slanting would drag a deep line out from under its symbol.
            line.rule([complex(start - SLANT * y, y), complex(end - SLANT * y, y)])
    return line


@lru_cache(maxsize=8192)
def set_run(run: str | Symbol) -> Line:
    if isinstance(run, str):
        return _words(run)
    return _symbol(run)


def _words(words: str, scale: float = 1.0) -> Line:
    line = Line()
    previous = ""
    for character in unicodedata.normalize("NFC", words):
        shape = glyph(_LEVELLED.get(character, character))
        if shape is None:
            if character.isspace():
                line.x += _SPACE * scale
                previous = ""
            continue
        size = scale
        if character in _LEVELLED:
            size = max(scale * _INDEX, _LEAST_SCALE)
        x = line.x
        if previous:
            x = line.end + _gap(size) - _kern(previous, character) * scale
        y = scale * _BASELINES.get(character, 0.0)
        line.placed.append(SetGlyph(shape, complex(x, y), size))
        line.end = x + shape.width * size
        line.x = line.end + _gap(scale)
        previous = character
    return line


def _gap(scale: float) -> float:
    """From one glyph's last pen centre to the next one's first: the pen does not shrink with the letters."""
    return PEN + _GAP * scale


@lru_cache(maxsize=4096)
def _kern(first: str, second: str) -> float:
    """How much closer two characters may stand because their facing sides lean apart."""
    if first in _MARKS and second in _MARKS:
        return _KERN
    if any(character in _LEVELLED or character.isdigit() for character in (first, second)):
        return 0.0
    return _slack(glyph(first), glyph(second))


def _slack(left: Glyph | None, right: Glyph | None) -> float:
    if left is None or right is None or left.filled or right.filled:
        return 0.0
    slack = _KERN
    for row, (_, reach) in left.profile.items():
        for near in (row - 1, row, row + 1):
            if near in right.profile:
                slack = min(slack, left.width - reach + right.profile[near][0])
    return slack


def _symbol(symbol: Symbol) -> Line:
    line = _words(symbol.base)
    top = max(line.top(), SMALL)
    x = line.end + _gap(_INDEX)
    if symbol.vector:
        _add_arrow(line, top + _ARROW_RISE)
        if symbol.sup:
            x = max(x, line.end + _gap(1))
    sub = _words(symbol.sub, _INDEX)
    if sub.placed:
        line.add(sub, complex(x, -_DROP))
    sup, y = _superscript(symbol.sup, top)
    if sup.placed:
        if sub.placed:
            y = max(y, sub.top() - _DROP + _CLEAR - sup.bottom())
        line.add(sup, complex(x, y))
    if line.placed:
        line.x = max(line.x, line.end + _gap(1))
    return line


def _add_arrow(line: Line, y: float) -> None:
    """Over all that is set so far. The line then ends at its tip."""
    tip = complex(max(line.end, (line.end + _ARROW_LEAST) / 2), y)
    # The barbs are leant back so that the head comes out symmetrical.
    upper, lower = (tip + barb - SLANT * barb.imag for barb in (_BARB, _BARB.conjugate()))
    line.rule([complex(line.end - tip.real, y), tip], [upper, tip, lower])
    line.end = tip.real


def _superscript(words: str, top: float) -> tuple[Line, float]:
    """With the height of its baseline, beside a letter whose top is given."""
    tallness = min(top, CAPITAL) - SMALL
    if words.strip(_MARKS):
        return _words(words, _INDEX), _RISE + tallness / 3
    return _words(words), tallness / 2 - 0.5
