"""Lines of lettering, and the simple ways to set figures beside and under one another."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain
from operator import add

from graphoan.drawing.lettering import letter, wrap
from graphoan.drawing.primitives import Figure, Label, Tag
from graphoan.language.text import Text

EMPTY = Figure(())


def lines(
    texts: Iterable[Text], height: float, width: float = 1e9, *, centred: bool = False, tag: Tag = Tag()
) -> Figure:
    """Text set downward from the origin, wrapped at `width`."""
    labels = []
    floor = 0.0
    baseline = 0.7 * height
    for line in chain.from_iterable(wrap(text, height, width) for text in texts):
        left, bottom, right, top = letter(line, height).box
        baseline = min(baseline - 1.7 * height, floor - top)
        x = 0.0
        if centred:
            x = -(left + right) / 2
        labels.append(Label(complex(x, baseline), line, height, tag=tag))
        floor = baseline + bottom - 0.45 * height
    if not labels:
        return EMPTY
    return Figure.of(labels)


def together(figures: Iterable[Figure]) -> Figure:
    return reduce(add, figures, EMPTY)


def column(figures: Iterable[Figure], gap: float, *, centred: bool = True) -> Figure:
    placed = []
    top = 0.0
    for figure in _drawn(figures):
        left = 0.0
        if centred:
            left = -figure.box.width / 2
        placed.append(figure.at(left, top))
        top -= figure.box.height + gap
    return together(placed)


def row(figures: Iterable[Figure], gap: float) -> Figure:
    """Side by side, with their tops level."""
    placed = []
    left = 0.0
    for figure in _drawn(figures):
        placed.append(figure.at(left, 0))
        left += figure.box.width + gap
    return together(placed)


def grid(figures: Sequence[Figure], gap: float) -> Figure:
    """In reading order, in rows that make a block a little wider than it is tall."""
    area = sum((figure.box.width + gap) * (figure.box.height + gap) for figure in figures)
    rows: list[list[Figure]] = [[]]
    for figure in figures:
        if rows[-1] and sum(each.box.width + gap for each in (*rows[-1], figure)) > (1.8 * area) ** 0.5:
            rows.append([])
        rows[-1].append(figure)
    return column((row(each, gap) for each in rows), gap, centred=False)


def _drawn(figures: Iterable[Figure]) -> list[Figure]:
    return [figure for figure in figures if figure.groups]
