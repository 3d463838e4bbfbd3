"""A page as any of the formats gives it: strokes and pieces of text, in paper millimetres with y up."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.errors import refusal
from graphoan.many import Array
from graphoan.plane import Box, bearing

LARGEST_FILE = 30_000_000  # bytes
MOST_PAGES = 20
MOST_SEGMENTS = 400_000  # in a file; a curve or a letter in strokes counts as its pieces
MOST_NESTING = 32
CAPITALS = 0.7  # their height, of a font's size
_LETTER_WIDTH = 0.6  # of that height
_FURTHEST = 1e7  # mm
_ENOUGH_TEXT = 12  # characters, to tell which way up a page lies


class Words(NamedTuple):
    text: str
    at: complex  # the left end of the baseline
    height: float
    direction: complex = 1 + 0j
    width: float = 0.0  # if the file tells it

    @property
    def length(self) -> float:
        return self.width or _LETTER_WIDTH * self.height * len(self.text)


class Page(Struct, frozen=True, eq=False):
    """`turn` has been applied to it since it was read."""

    points: Array  # of all the strokes, one after another
    counts: Array  # of each stroke's points
    words: Sequence[Words]
    has_picture: bool = False
    lettering: Sequence[Array] = ()  # strokes that are known to be those of `words`
    turn: complex = 1 + 0j
    size: complex = 0j  # of its paper before that, if the file tells it

    @property
    def box(self) -> Box:
        points = self.points
        return Box(points.real.min(), points.imag.min(), points.real.max(), points.imag.max())

    def turned(self, turn: complex) -> Page:
        words = [each._replace(at=each.at * turn, direction=each.direction * turn) for each in self.words]
        lettering = [stroke * turn for stroke in self.lettering]
        return replace(self, points=self.points * turn, words=words, lettering=lettering, turn=self.turn * turn)

    def scaled(self, factor: float) -> Page:
        words = [*map(Transform(factor + 0j, factor * 1j).words, self.words)]
        return replace(self, points=self.points * factor, words=words)

    @property
    def text_direction(self) -> complex | None:
        """The quarter turn in which most of its text runs; None if it has too little."""
        quarters: Counter[int] = Counter()
        for each in self.words:
            quarters[round(bearing(each.direction) / 90) % 4] += len(each.text)
        if quarters.total() < _ENOUGH_TEXT:
            return None
        return complex(1j ** quarters.most_common(1)[0][0])


class Budget:
    """What is left of a file's limits."""

    def __init__(self, file: str) -> None:
        self.file = file
        self._left = MOST_SEGMENTS

    def spend(self, segments: int) -> None:
        self._left -= segments
        if self._left < 0:
            raise refusal("handed.too-many-segments", file=self.file, most=MOST_SEGMENTS)

    def enter(self, depth: int) -> None:
        if depth > MOST_NESTING:
            raise refusal("handed.too-deep", file=self.file, most=MOST_NESTING)

    def foresee(self, whole: Hashable, parts: Callable[[Any], Sequence[Hashable]]) -> None:
        """Refuse at once what would multiply past the limit: a block of blocks of blocks takes only a few lines."""
        sizes: dict[Hashable, int] = {}

        def size(item: Hashable, depth: int) -> int:
            self.enter(depth)
            if item not in sizes:
                sizes[item] = 1 + sum(size(part, depth + 1) for part in parts(item))
            return sizes[item]

        if size(whole, 0) > self._left:
            self.spend(sizes[whole])

    def require_pages(self, count: int) -> None:
        if count > MOST_PAGES:
            raise refusal("handed.too-many-pages", file=self.file, count=count, most=MOST_PAGES)


class Transform(NamedTuple):
    """x·`across` + y·`up` + `shift`."""

    across: complex = 1 + 0j
    up: complex = 1j
    shift: complex = 0j

    @classmethod
    def of(cls, a: float, b: float, c: float, d: float, e: float, f: float) -> Transform:
        return cls(complex(a, b), complex(c, d), complex(e, f))

    def at(self, point: complex) -> complex:
        return point.real * self.across + point.imag * self.up + self.shift

    def after(self, inner: Transform) -> Transform:
        return Transform(self.at(inner.across) - self.shift, self.at(inner.up) - self.shift, self.at(inner.shift))

    def words(self, words: Words) -> Words:
        along = self.at(words.direction) - self.shift
        up = self.at(1j * words.direction) - self.shift
        return Words(
            words.text, self.at(words.at), words.height * abs(up), along / (abs(along) or 1), words.width * abs(along)
        )


class Gatherer(Struct):
    """A page while it is read. Points are transformed all at once at the end, which is many times faster."""

    budget: Budget
    words: list[Words] = field(default_factory=list)
    has_picture: bool = False
    _points: list[complex] = field(default_factory=list)
    _counts: list[int] = field(default_factory=list)
    _transforms: list[Transform] = field(default_factory=list)
    _is_lettering: list[bool] = field(default_factory=list)

    def stroke(self, points: Sequence[complex], transform: Transform, *, lettering: bool = False) -> None:
        if len(points) > 1:
            self.budget.spend(len(points) - 1)
            self._points += points
            self._counts.append(len(points))
            self._transforms.append(transform)
            self._is_lettering.append(lettering)

    def write(self, words: Words) -> None:
        self.budget.spend(len(words.text))
        if words.text.strip() and abs(words.at) + words.height + words.width < _FURTHEST:
            self.words.append(words)

    def page(self) -> Page:
        """Without strokes that no paper could hold, such as those with a coordinate that is no number."""
        counts = np.array(self._counts, int)
        across, up, shift = np.repeat(np.array(self._transforms, complex).reshape(-1, 3), counts, axis=0).T
        with np.errstate(all="ignore"):
            points = np.array(self._points, complex)
            points = points.real * across + points.imag * up + shift
            owners = np.repeat(np.arange(len(counts)), counts)
            sound = np.bincount(owners, ~(abs(points) < _FURTHEST), len(counts)) == 0
        letters = sound & np.array(self._is_lettering, bool)
        lines = sound & ~letters
        lettering = np.split(points[letters[owners]], np.cumsum(counts[letters]))[:-1]
        return Page(points[lines[owners]], counts[lines], self.words, self.has_picture, lettering)


def bezier(start: complex, first: complex, second: complex, end: complex) -> list[complex]:
    """The points at each quarter of a cubic, without its start."""
    return [
        0.421875 * (start + first) + 0.140625 * second + 0.015625 * end,
        0.125 * (start + end) + 0.375 * (first + second),
        0.421875 * (end + second) + 0.140625 * first + 0.015625 * start,
        end,
    ]
