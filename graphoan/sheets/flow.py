"""Layout: figures flow in rows, as words do, round what is already on the sheet and on to the next one.

It works on sizes alone, so that many choices of coefficients can be tried before anything is lettered.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphoan.plane import Box

GAP = 7.0
_HEADING_GAP = 5.0
_WIDEST_GAP = 40.0


class Size(NamedTuple):
    width: float
    height: float


class Section(NamedTuple):
    """Figures in reading order. Its heading stands over its first row on each sheet."""

    heading: Size | None
    items: Sequence[Size]


class LinkPoint(NamedTuple):
    page: int
    section: int
    item: int | None  # None for the heading
    left: float
    top: float


class _Row(NamedTuple):
    top: float
    held: int
    left: float
    right: float


class TooLarge(Exception):
    """A figure fits no sheet of this size."""


def _spans(area: Box, taken: Sequence[Box], top: float, bottom: float) -> list[tuple[float, float]]:
    """The free stretches of a band across the sheet."""
    spans, left = [], area.left
    for box in sorted(box for box in taken if box.bottom - GAP < top - 1e-6 and box.top + GAP > bottom + 1e-6):
        spans.append((left, box.left - GAP))
        left = max(left, box.right + GAP)
    return [*spans, (left, area.right)]


def _row(area: Box, taken: Sequence[Box], top: float, heading: Size, items: Sequence[Size]) -> _Row:
    """As many of the items as go in a row at this height."""
    found, width, height = _Row(top, 0, 0.0, 0.0), -GAP, 0.0
    for count, item in enumerate(items, 1):
        width, height = width + GAP + item.width, max(height, heading.height + item.height)
        left, right = max(_spans(area, taken, top, top - height), key=lambda span: span[1] - span[0])
        if top - height < area.bottom or max(width, heading.width) > right - left:
            break
        found = _Row(top, count, left, right)
    return found


def _next_row(area: Box, taken: Sequence[Box], top: float, heading: Size, items: Sequence[Size]) -> _Row | None:
    """The highest row at or below `top`; but not a cramped one just above where the sheet opens out."""
    levels = sorted({top, *(box.bottom - GAP for box in taken if box.bottom - GAP < top)}, reverse=True)
    rows = (row for level in levels if (row := _row(area, taken, level, heading, items)).held)
    best = next(rows, None)
    while best and best.held < len(items) and (lower := next(rows, None)):
        if best.top - lower.top > 0.6 * (heading.height + items[0].height):
            break
        best = lower if lower.held > best.held else best
    return best


def flow(
    sections: Sequence[Section], area: Box, first: Sequence[Box], every: Sequence[Box], slack: Sequence[float] = ()
) -> list[LinkPoint]:
    """`every` is taken on all sheets and `first` on the first too. `slack` is each sheet's extra gap between rows."""
    spots: list[LinkPoint] = []
    page, taken, top = 0, [*first, *every], area.top
    for number, (heading, items) in enumerate(sections):
        # A section with no heading, such as a table, may fill any gap that is left higher up.
        done, head, top = 0, heading, top if heading else area.top
        while done < len(items):
            over = Size(head.width, head.height + _HEADING_GAP) if head else Size(0, 0)
            found = _next_row(area, taken, top, over, items[done:])
            if found is None:
                if len(taken) == len(every):
                    raise TooLarge
                page, taken, head, top = page + 1, list(every), heading, area.top
                continue
            (top, count, left, right), extra = found, slack[page] if page < len(slack) else 0.0
            row = items[done : done + count]
            filled = sum(item.width + GAP for item in row) - GAP
            if done + count == len(items):
                # A short last row keeps to the left, as a paragraph's last line does.
                right = min(right, left + max(filled + count * _WIDEST_GAP, over.width))
            if head:
                spots.append(LinkPoint(page, number, None, (left + right - head.width) / 2, top))
            space = (right - left - filled) / count
            x = left + space / 2
            for n, item in enumerate(row, done):
                spots.append(LinkPoint(page, number, n, x, top - over.height))
                x += item.width + GAP + space
            taken.append(Box(left, top - over.height - max(item.height for item in row) - extra, right, top))
            done, head, top = done + count, None, taken[-1].bottom - GAP if heading else top
    return spots


def spread(sections: Sequence[Section], area: Box, first: Sequence[Box], every: Sequence[Box]) -> list[LinkPoint]:
    """The same flow with the rows as far apart as each sheet allows."""
    spots, slack = flow(sections, area, first, every), []
    pages = [spot.page for spot in spots]
    for _ in range(max(pages, default=-1) + 1):
        slack.append(0.0)
        for more in (32, 16, 8, 4, 2):
            wider = flow(sections, area, first, every, [*slack[:-1], slack[-1] + more])
            if [spot.page for spot in wider] == pages:
                spots, slack[-1] = wider, slack[-1] + more
    return spots
