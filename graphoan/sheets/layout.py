"""Figures set out on sheets: the plan of positions at the top left, a column at the right, the rest flowing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphoan.drawing.blocks import together
from graphoan.drawing.primitives import Figure
from graphoan.plane import Box
from graphoan.sheets.flow import GAP, Placement, Section, Size, TooLarge, flow, spread
from graphoan.sheets.frame import Form

_MARGIN = 7.0
_TITLE = 150.0  # mm: the widest that the leading figure's title gets
_MOST_SPARE = 15  # mm added to the gaps in the column


class Part(NamedTuple):
    """The figures of a `Section`."""

    heading: Figure | None
    items: Sequence[Figure]

    def placed(self, placement: Placement) -> Figure:
        figure = self.heading
        if placement.item is not None:
            figure = self.items[placement.item]
        assert figure
        return figure.at(placement.left, placement.top)


def size(figure: Figure) -> Size:
    return Size(figure.box.width, figure.box.height)


def section(part: Part) -> Section:
    items = [size(item) for item in part.items]
    if part.heading is None:
        return Section(None, items)
    return Section(size(part.heading), items)


def _in_block(whole: Section, width: float) -> list[Placement]:
    widest = max(each.width for each in (*whole.items, whole.heading) if each)
    return flow([whole], Box(0, -1e6, max(width, widest + 0.01), 0), [], [])


def block_size(whole: Section, width: float) -> Size:
    """Of a section set by itself in rows of this width, or of its widest figure."""
    depths = [whole.items[each.item].height - each.top for each in _in_block(whole, width) if each.item is not None]
    widest = max(item.width for item in whole.items)
    return Size(max(width, widest), max(depths))


def block(part: Part, width: float) -> Figure:
    return together(map(part.placed, _in_block(section(part), width)))


def _box(size: Size, left: float, top: float) -> Box:
    return Box(left, top - size.height, left + size.width, top)


def _column_height(sizes: Sequence[Size]) -> float:
    return sum(each.height + GAP for each in sizes)


class Layout:
    """The fixed places of the first sheet. Its right column holds up to `most` of `side`; the rest flow last."""

    def __init__(
        self, form: Form, lead: Size | None = None, side: Sequence[Size] = (), most: int | None = None
    ) -> None:
        self._form = form
        self._area = form.frame.grown(-_MARGIN)
        self._on_every_sheet = [form.block]
        if form.corner:
            self._on_every_sheet.append(form.corner)
        self._fixed: list[Box] = []
        if lead:
            self._fixed.append(self._place_lead(lead))
        column = self._place_column(side[:most])
        self._fixed += column
        self._left_over = Section(None, side[len(column) :])

    def _place_lead(self, lead: Size) -> Box:
        """At the top left; under the corner box, or else beside it."""
        area = self._area
        corner = self._form.corner
        (highest,) = flow([Section(None, [lead])], area, [], self._on_every_sheet)
        if corner is None:
            return _box(lead, area.left, highest.top)
        if lead.width > _TITLE + 2 * corner.width:
            return _box(lead, area.left, area.top)  # only its title stands so high, and that is clear of the corner
        if highest.top <= corner.bottom - GAP:
            return _box(lead, area.left, highest.top)
        under_corner = _box(lead, area.left, corner.bottom - GAP)
        if under_corner.bottom > self._floor(under_corner):
            return under_corner
        return _box(lead, corner.right + GAP, highest.top)

    def _floor(self, box: Box) -> float:
        """How low a figure at the left may reach."""
        title_block = self._form.block
        if box.right + GAP > title_block.left:
            return title_block.top + GAP
        return self._area.bottom

    def _place_column(self, side: Sequence[Size]) -> list[Box]:
        """As many as fit between the leading figure, the frame and the title block, centred on one another."""
        area = self._area
        free_width = area.right - max((box.right + GAP for box in self._fixed), default=area.left)
        free_height = area.top - self._form.block.top
        sizes: list[Size] = []
        for each in side:
            if each.width > free_width or _column_height([*sizes, each]) > free_height:
                break
            sizes.append(each)
        if not sizes:
            return []
        width = max(each.width for each in sizes)
        spare = min((free_height - _column_height(sizes)) / len(sizes), _MOST_SPARE)
        boxes = []
        top = area.top
        for each in sizes:
            boxes.append(_box(each, area.right - (width + each.width) / 2, top))
            top -= each.height + GAP + spare
        return boxes

    def count(self, sections: Sequence[Section]) -> float:
        """How many sheets these would take; infinite if one of them fits none."""
        try:
            placements = flow([*sections, self._left_over], self._area, self._fixed, self._on_every_sheet)
        except TooLarge:
            return math.inf
        return 1 + max((each.page for each in placements), default=0)

    def sheets(self, given: Sequence[Figure], parts: Sequence[Part]) -> list[Figure]:
        """`given` are the leading figure and the side figures, whose sizes the layout was made with."""
        pages = {0: [figure.at(box.left, box.top) for figure, box in zip(given, self._fixed, strict=False)]}
        flowing = [*parts, Part(None, given[len(self._fixed) :])]
        sections = [section(part) for part in flowing]
        for placement in spread(sections, self._area, self._fixed, self._on_every_sheet):
            pages.setdefault(placement.page, []).append(flowing[placement.section].placed(placement))
        return [together(pages[page]) for page in sorted(pages)]
