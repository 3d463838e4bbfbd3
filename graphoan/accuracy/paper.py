"""The smallest standard sheet that holds three plans. A size is width + height·i, in mm."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations

_PAPERS = {"A4": 297 + 210j, "A3": 420 + 297j, "A2": 594 + 420j, "A1": 841 + 594j, "A0": 1189 + 841j}
_LETTERING = 25 + 25j  # round each plan
_MARGIN = 20 + 20j  # round the sheet


def smallest_paper(positions: Sequence[Sequence[complex]]) -> str | None:
    """For the plans of any one of the positions."""
    for name, paper in _PAPERS.items():
        if all(_fits(sizes, paper - _MARGIN) for sizes in positions):
            return name
    return None


def _fits(sizes: Sequence[complex], room: complex) -> bool:
    """On the sheet either way up."""
    lettered = [size + _LETTERING for size in sizes]
    layouts = [*_across(lettered), *_across([_turned(size) for size in lettered])]
    return any(_lies_within(layout, room) or _lies_within(layout, _turned(room)) for layout in layouts)


def _across(sizes: Sequence[complex]) -> Iterator[complex]:
    """The sizes of three rectangles in a row, and of one beside two."""
    for first, second, third in permutations(sizes):
        yield _beside(_beside(first, second), third)
        yield _beside(first, _above(second, third))


def _beside(left: complex, right: complex) -> complex:
    return complex(left.real + right.real, max(left.imag, right.imag))


def _above(upper: complex, lower: complex) -> complex:
    return complex(max(upper.real, lower.real), upper.imag + lower.imag)


def _turned(size: complex) -> complex:
    return complex(size.imag, size.real)


def _lies_within(size: complex, room: complex) -> bool:
    return size.real <= room.real and size.imag <= room.imag
