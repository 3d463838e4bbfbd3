"""The shapes of single characters, read from alphabet.txt, which also explains the grid and the notation.

Glyphs are held unslanted, in pen widths, so lettering can set them side by side and slant a line at once.
"""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from pathlib import Path

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Polyline = NDArray[np.complex128]
Box = tuple[float, float, float, float]

SLANT = 1 / math.tan(math.radians(75))
CAPITAL = 9.0
SMALL = 6.0

_SAG = 0.04  # how far a chord may stray from its curve: 0.04 mm in lettering 10 mm high
_DOT = 0.2j  # some renderers drop a stroke of no length
_FALLBACK_FONTS = ("DejaVuSans-Oblique.ttf", "DejaVuSans.ttf")  # the oblique face lacks many signs
_FALLBACK_EM = 10 / 0.729  # DejaVu's capitals are 0.729 em high


class Glyph(Struct, frozen=True, eq=False, dict=True):
    """A character between x = 0 and x = `width`: polylines for the pen, or rings to fill if `filled`."""

    lines: tuple[Polyline, ...]
    width: float
    filled: bool = False

    @cached_property
    def box(self) -> Box:
        """The extents of the lines once slanted, without the pen."""
        points = [z for line in self.lines for z in line.tolist()]
        xs = [z.real + SLANT * z.imag for z in points]
        ys = [z.imag for z in points]
        return min(xs), min(ys), max(xs), max(ys)

    @cached_property
    def profile(self) -> dict[int, tuple[float, float]]:
        """The least and greatest x on each row of the grid that the glyph touches."""
        rows: dict[int, list[float]] = {}
        for line in self.lines:
            for a, b in pairwise(line.tolist()):
                steps = math.ceil(abs((b - a).imag)) or 1
                for step in range(steps + 1):
                    z = a + (b - a) * step / steps
                    rows.setdefault(round(z.imag), []).append(z.real)
        return {row: (min(xs), max(xs)) for row, xs in rows.items()}


def characters() -> str:
    """Every character that the alphabet draws in single strokes."""
    return "".join(_entries())


@lru_cache(maxsize=2048)
def glyph(character: str) -> Glyph | None:
    """The shape of a character; None for one that leaves no ink, such as a space or a control character."""
    if character in _entries():
        lines = [np.array(stroke) for stroke in _strokes(character)]
        return _flush_left(lines, filled=False)
    if character.isspace() or unicodedata.category(character) in ("Cc", "Cf"):
        return None
    return _outlined(character)


def _flush_left(lines: list[Polyline], *, filled: bool) -> Glyph:
    xs = np.concatenate(lines).real
    # Widths run between pen centres, whereas an outline is the very edge of the ink.
    left = float(xs.min())
    right = float(xs.max())
    if filled:
        left += 0.5
        right -= 0.5
    return Glyph(tuple(line - left for line in lines), right - left, filled)


@cache
def _entries() -> dict[str, str]:
    entries = {}
    for line in Path(__file__).with_name("alphabet.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("//"):
            name, strokes = line.split(maxsplit=1)
            if name.startswith("U+"):
                name = chr(int(name[2:], 16))
            entries[name] = strokes
    return entries


def _strokes(character: str) -> list[list[complex]]:
    entry = _entries()[character]
    strokes: list[list[complex]] = []
    for stroke in entry.removeprefix("upright").split(";"):
        words = stroke.split()
        if words[0].startswith("="):
            strokes += _borrowed(words[0][1:], *words[1:2])
        else:
            strokes.append(_polyline(words))
    if entry.startswith("upright"):
        return [_leant_back(stroke) for stroke in strokes]
    return strokes


def _borrowed(character: str, shift: str = "0,0") -> Iterator[list[complex]]:
    for stroke in _strokes(character):
        yield [z + _point(shift) for z in stroke]


def _leant_back(stroke: list[complex]) -> list[complex]:
    return [z - SLANT * z.imag for z in stroke]


def _point(word: str) -> complex:
    x, y = word.partition("~")[0].split(",")
    return complex(float(x), float(y))


def _polyline(words: list[str]) -> list[complex]:
    corners = [_point(word) for word in words]
    if len(corners) == 1:
        return [corners[0], corners[0] + _DOT]

    def reach(at: int, towards: int) -> float | None:
        """How much of a side its corner's rounding takes; None if that is left open."""
        _, rounded, lengths = words[at].partition("~")
        if not rounded:
            return 0.0
        if not lengths:
            return None
        if towards < at:
            return float(lengths.split("/")[0])
        return float(lengths.split("/")[-1])

    def tangent_point(at: int, towards: int) -> complex:
        side = corners[towards] - corners[at]
        mine = reach(at, towards)
        theirs = reach(towards, at)
        if mine is None:
            mine = abs(side) / 2
            if theirs is not None:
                mine = abs(side) - theirs
        # Two roundings that ask for more than their side has share it in proportion.
        return corners[at] + side * mine / max(abs(side), mine + (theirs or 0))

    points = [corners[0]]
    for at, corner in enumerate(corners[1:], 1):
        if "~" in words[at]:
            curve = _arc(tangent_point(at, at - 1), corner, tangent_point(at, at + 1))
            if abs(curve[0] - points[-1]) < 1e-9:
                del curve[0]
            points += curve
        elif abs(corner - points[-1]) > 1e-9:
            points.append(corner)
    return points


def _arc(start: complex, corner: complex, end: complex) -> list[complex]:
    """The conic that rounds a corner: circular if both ends are equally far from it, else elliptical."""
    before = corner - start
    after = end - corner
    turn = abs(math.atan2((after / before).imag, (after / before).real))
    weight = math.cos(turn / 2)
    radius = max(abs(before), abs(after)) / math.tan(turn / 2)
    chords = max(2, math.ceil(turn * math.sqrt(radius / (8 * _SAG))))
    points = []
    for step in range(chords + 1):
        t = step / chords
        a = (1 - t) ** 2
        b = 2 * t * (1 - t) * weight
        c = t**2
        points.append((a * start + b * corner + c * end) / (a + b + c))
    return points


def _outlined(character: str) -> Glyph | None:
    # Imported late, and without the font manager: both are slow to load and seldom needed.
    from matplotlib import get_data_path
    from matplotlib.ft2font import FT2Font
    from matplotlib.path import Path as Outline

    size = 400  # large enough that hinting and the flattening of curves do not show
    for name in _FALLBACK_FONTS:
        font = FT2Font(str(Path(get_data_path(), "fonts", "ttf", name)))
        if not font.get_char_index(ord(character)):
            continue
        font.set_size(size, 72)
        font.load_char(ord(character))
        vertices, codes = font.get_path()
        if not len(vertices):
            return None
        rings = []
        for polygon in Outline(vertices, codes).to_polygons():
            x, y = np.asarray(polygon).T * _FALLBACK_EM / size
            # The font has a slant of its own, so undo the one that lettering will add.
            rings.append(x - SLANT * y + 1j * (y - 0.5))
        if not rings:
            return None
        return _flush_left(rings, filled=True)
    return glyph("\N{REPLACEMENT CHARACTER}")
