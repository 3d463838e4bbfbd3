"""Text in the drafting alphabet, as strokes on the paper, and broken into lines of a given width.

A line is laid out unslanted on the alphabet's grid, in pen widths, and only then slanted and scaled. So
indices stacked at one x, and an arrow over its letter, follow the slant of their own accord.
"""

from __future__ import annotations

import unicodedata
from functools import cached_property, lru_cache
from itertools import groupby

import numpy as np

from graphoan.drawing.alphabet import CAPITAL, SLANT, Box, Polyline
from graphoan.drawing.typesetting import PEN, Line, SetGlyph, set_line, set_run
from graphoan.language.text import Symbol, Text, merged

_ORIGIN = complex(PEN / 2, PEN / 2)  # the grid gives pen centres, and the ink stands on the baseline

_Characters = list[str | Symbol]  # a symbol counts as one


class Lettering:
    """A line of text in mm, as x + iy with y up and the origin at the left end of the baseline.

    Results are cached and shared, so the arrays are read-only. They are made only when asked for,
    since layout needs the extents of many more lines than are drawn.
    """

    def __init__(self, line: Line, pen: float) -> None:
        self._placed = line.placed
        self.pen = pen
        self.box = _box(line.placed, pen)  # left, bottom, right, top of the ink; zeros if there is none
        self.advance = line.x * pen  # where following text would start

    @cached_property
    def strokes(self) -> tuple[Polyline, ...]:
        """Open polylines, to be drawn with round caps and joins."""
        return _drawn([each for each in self._placed if not each.glyph.filled], self.pen)

    @cached_property
    def outlines(self) -> tuple[Polyline, ...]:
        """Closed rings to fill even-odd: fallback characters."""
        return _drawn([each for each in self._placed if each.glyph.filled], self.pen)


@lru_cache(maxsize=4096)
def letter(text: Text, height: float) -> Lettering:
    """One line of text whose capitals are `height` mm high."""
    return Lettering(set_line(text), height / 10)


def wrap(text: Text, height: float, width: float) -> list[Text]:
    """Lines whose ink is no wider than `width`, broken at ordinary spaces, or inside a word too long for one.

    A symbol or a single character is never divided, so alone on its line it may still be too wide.
    """
    characters = _characters(text)
    if not characters:
        return []
    column = _Column(height, width)
    if column.fits(characters):
        return [merged(characters)]
    spaces: _Characters = []
    for blank, group in groupby(characters, lambda character: character == " "):
        if blank:
            spaces = list(group)
        else:
            column.add_word(spaces, list(group))
    column.end_line()
    return column.lines


def _characters(text: Text) -> _Characters:
    """Without the spaces at the end."""
    characters: _Characters = []
    for run in text:
        if isinstance(run, str):
            characters += unicodedata.normalize("NFC", run)
        else:
            characters.append(run)
    while characters and characters[-1] == " ":
        characters.pop()
    return characters


class _Column:
    """Lines of one width, filled a word at a time."""

    def __init__(self, height: float, width: float) -> None:
        self.height = height
        self.width = width
        self.lines: list[Text] = []
        self._line: _Characters = []

    def fits(self, characters: _Characters) -> bool:
        runs = merged(characters)
        # The advance is within a few pen widths of the ink, and far cheaper to find.
        advance = sum(set_run(run).x for run in runs)
        room = self.width * 10 / self.height
        if abs(advance - room) > CAPITAL:
            return advance < room
        left, _, right, _ = letter(runs, self.height).box
        return right - min(left, 0) <= self.width

    def add_word(self, spaces: _Characters, word: _Characters) -> None:
        if self.fits(self._line + spaces + word):
            self._line += spaces + word
            return
        self.end_line()
        if self.fits(word):
            self._line = word
            return
        for character in word:
            if self._line and not self.fits([*self._line, character]):
                self.end_line()
            self._line.append(character)

    def end_line(self) -> None:
        if self._line:
            self.lines.append(merged(self._line))
        self._line = []


def _drawn(placed: list[SetGlyph], pen: float) -> tuple[Polyline, ...]:
    pieces = [(line, each) for each in placed for line in each.glyph.lines]
    if not pieces:
        return ()
    # One pass over all the points: a numpy call for each short stroke would cost several times more.
    counts = [len(line) for line, _ in pieces]
    points = np.concatenate([line for line, _ in pieces])
    points *= np.array([each.scale for _, each in pieces]).repeat(counts)
    points += np.array([each.at + _ORIGIN for _, each in pieces]).repeat(counts)
    points += SLANT * points.imag
    points *= pen
    points.flags.writeable = False
    ends = np.cumsum(counts).tolist()
    return tuple(points[end - count : end] for end, count in zip(ends, counts, strict=True))


def _box(placed: list[SetGlyph], pen: float) -> Box:
    if not placed:
        return 0.0, 0.0, 0.0, 0.0
    boxes = []
    for each in placed:
        shape = each.glyph
        scale = each.scale
        at = each.at + _ORIGIN
        x = at.real + SLANT * at.imag
        y = at.imag
        rim = PEN / 2
        if shape.filled:
            rim = 0.0
        left, bottom, right, top = shape.box
        boxes.append((x + scale * left - rim, y + scale * bottom - rim, x + scale * right + rim, y + scale * top + rim))
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return min(lefts) * pen, min(bottoms) * pen, max(rights) * pen, max(tops) * pen
