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
_SLACK_STEPS = (32, 16, 8, 4, 2)  # mm


class Size(NamedTuple):
    width: float
    height: float

    def grown(self, allowance: float) -> Size:
        return Size(self.width + allowance, self.height + allowance)


class Section(NamedTuple):
    """Figures in reading order. Its heading stands over its first row on each sheet."""

    heading: Size | None
    items: Sequence[Size]


class Placement(NamedTuple):
    page: int
    section: int
    item: int | None  # None for the heading
    left: float
    top: float


class _Row(NamedTuple):
    """A free stretch of the sheet, and how many of the waiting items go into it."""

    top: float
    length: int
    left: float
    right: float


class TooLarge(Exception):
    """A figure fits no sheet of this size."""


def flow(
    sections: Sequence[Section], area: Box, first: Sequence[Box], every: Sequence[Box], slack: Sequence[float] = ()
) -> list[Placement]:
    """`every` is taken on all sheets and `first` on the first too. `slack` is each sheet's extra gap between rows."""
    sheets = _Sheets(area, first, every, slack)
    for number, section in enumerate(sections):
        sheets.add(number, section)
    return sheets.placements


def spread(sections: Sequence[Section], area: Box, first: Sequence[Box], every: Sequence[Box]) -> list[Placement]:
    """The same flow with the rows as far apart as each sheet allows."""
    placements = flow(sections, area, first, every)
    pages = [each.page for each in placements]
    slack: list[float] = []
    for _ in range(max(pages, default=-1) + 1):
        found = 0.0
        for step in _SLACK_STEPS:
            wider = flow(sections, area, first, every, [*slack, found + step])
            if [each.page for each in wider] == pages:
                placements = wider
                found += step
        slack.append(found)
    return placements


class _Sheets:
    """Being filled: `taken` is what stands on the present page, and the next row begins no higher than `top`."""

    def __init__(self, area: Box, first: Sequence[Box], every: Sequence[Box], slack: Sequence[float]) -> None:
        self.area = area
        self.every = every
        self.slack = dict(enumerate(slack))
        self.page = 0
        self.taken = [*first, *every]
        self.top = area.top
        self.placements: list[Placement] = []

    def add(self, number: int, section: Section) -> None:
        if section.heading is None:
            self.top = self.area.top  # a table, say, may fill any gap that is left higher up
        heading = section.heading
        done = 0
        while done < len(section.items):
            row = self._next_row(_headroom(heading), section.items[done:])
            if row is None:
                self._turn_page()
                heading = section.heading
                continue
            filled = self._fill(row, number, Section(heading, section.items), done)
            self.taken.append(filled)
            self.top = row.top
            if section.heading:
                self.top = filled.bottom - GAP
            heading = None
            done += row.length

    def _turn_page(self) -> None:
        if len(self.taken) == len(self.every):
            raise TooLarge
        self.page += 1
        self.taken = list(self.every)
        self.top = self.area.top

    def _fill(self, row: _Row, number: int, section: Section, done: int) -> Box:
        """Space the items after those that are `done` evenly along the row. Returns the room that they take."""
        items = section.items[done : done + row.length]
        headroom = _headroom(section.heading)
        width = sum(item.width + GAP for item in items) - GAP
        right = row.right
        if done + row.length == len(section.items):
            # A short last row keeps to the left, as a paragraph's last line does.
            right = min(right, row.left + max(width + row.length * _WIDEST_GAP, headroom.width))
        if section.heading:
            left = (row.left + right - section.heading.width) / 2
            self.placements.append(Placement(self.page, number, None, left, row.top))
        top = row.top - headroom.height
        space = (right - row.left - width) / row.length
        left = row.left + space / 2
        for index, item in enumerate(items, done):
            self.placements.append(Placement(self.page, number, index, left, top))
            left += item.width + GAP + space
        bottom = top - max(item.height for item in items) - self.slack.get(self.page, 0.0)
        return Box(row.left, bottom, right, row.top)

    def _next_row(self, headroom: Size, items: Sequence[Size]) -> _Row | None:
        """The highest row; but not a cramped one just above where the sheet opens out."""
        rows = filter(None, (self._row_at(level, headroom, items) for level in self._levels()))
        best = next(rows, None)
        while best and best.length < len(items):
            lower = next(rows, None)
            if lower is None or best.top - lower.top > 0.6 * (headroom.height + items[0].height):
                break
            if lower.length > best.length:
                best = lower
        return best

    def _levels(self) -> list[float]:
        """The heights at which a row may begin, the highest first."""
        under_taken = {box.bottom - GAP for box in self.taken}
        return sorted((level for level in under_taken | {self.top} if level <= self.top), reverse=True)

    def _row_at(self, top: float, headroom: Size, items: Sequence[Size]) -> _Row | None:
        """As many of the items as go in a row at this height."""
        row = None
        width = -GAP
        height = 0.0
        for length, item in enumerate(items, 1):
            width = width + GAP + item.width
            height = max(height, headroom.height + item.height)
            left, right = self._widest_stretch(top, top - height)
            if top - height < self.area.bottom or max(width, headroom.width) > right - left:
                break
            row = _Row(top, length, left, right)
        return row

    def _widest_stretch(self, top: float, bottom: float) -> tuple[float, float]:
        """That is free in a band across the sheet."""
        in_band = [box for box in self.taken if box.bottom - GAP < top - 1e-6 and box.top + GAP > bottom + 1e-6]
        stretches = []
        left = self.area.left
        for box in sorted(in_band):
            stretches.append((left, box.left - GAP))
            left = max(left, box.right + GAP)
        stretches.append((left, self.area.right))
        return max(stretches, key=lambda stretch: stretch[1] - stretch[0])


def _headroom(heading: Size | None) -> Size:
    """What a heading takes above its row."""
    if heading is None:
        return Size(0, 0)
    return Size(heading.width, heading.height + _HEADING_GAP)
