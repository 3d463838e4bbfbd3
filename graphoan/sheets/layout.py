"""Figures set out on sheets: the plan of positions at the top left, a column at the right, the rest flowing."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphoan.drawing.blocks import together
from graphoan.drawing.primitives import Figure
from graphoan.plane import Box
from graphoan.sheets.flow import GAP, LinkPoint, Section, Size, TooLarge, flow, spread
from graphoan.sheets.frame import Form

_MARGIN = 7.0
_TITLE = 150.0  # mm: the widest that the leading figure's title gets


class Part(NamedTuple):
    heading: Figure | None
    items: Sequence[Figure]


def size(figure: Figure) -> Size:
    return Size(figure.box.width, figure.box.height)


def section(part: Part) -> Section:
    return Section(size(part.heading) if part.heading else None, [size(item) for item in part.items])


def _block_spots(whole: Section, width: float) -> list[LinkPoint]:
    widest = max(each.width for each in (*whole.items, whole.heading) if each)
    return flow([whole], Box(0, -1e6, max(width, widest + 0.01), 0), [], [])


def block_size(whole: Section, width: float) -> Size:
    """Of a section set by itself in rows of this width, or of its widest figure."""
    spots = [(spot, whole.items[spot.item]) for spot in _block_spots(whole, width) if spot.item is not None]
    return Size(max(width, *(each.width for _, each in spots)), max(each.height - spot.top for spot, each in spots))


def block(part: Part, width: float) -> Figure:
    spots = _block_spots(section(part), width)
    return together(_figure(part, spot).at(spot.left, spot.top) for spot in spots)


def _figure(part: Part, spot: LinkPoint) -> Figure:
    figure = part.heading if spot.item is None else part.items[spot.item]
    assert figure
    return figure


class Layout:
    """The fixed places of the first sheet. Its right column holds up to `most` of `side`; the rest flow last."""

    def __init__(
        self, form: Form, lead: Size | None = None, side: Sequence[Size] = (), most: int | None = None
    ) -> None:
        self.area = area = form.frame.grown(-_MARGIN)
        self.every = [form.block, *([form.corner] if form.corner else [])]
        self.first: list[Box] = []
        self.side = list(side)
        if lead:
            spots = flow([Section(None, [lead])], area, [], self.every)
            left, top = area.left, spots[0].top
            if form.corner and lead.width > _TITLE + 2 * form.corner.width:
                top = area.top  # only its title stands so high, and that is clear of the corner box
            elif form.corner and top > form.corner.bottom - GAP:
                below = form.corner.bottom - GAP
                fits = below - lead.height > (
                    form.block.top + GAP if left + lead.width + GAP > form.block.left else area.bottom
                )
                left, top = (left, below) if fits else (form.corner.right + GAP, top)
            self.first.append(Box(left, top - lead.height, left + lead.width, top))
        room, height, held = (
            area.right - max((box.right + GAP for box in self.first), default=area.left),
            area.top - form.block.top,
            0,
        )
        while (
            held < len(side[:most])
            and side[held].width <= room
            and sum(each.height + GAP for each in side[: held + 1]) <= height
        ):
            held += 1
        self.held = held
        width, top = max((each.width for each in side[:held]), default=0.0), area.top
        spare = min((height - sum(each.height + GAP for each in side[:held])) / max(held, 1), 15)
        self.column = []
        for each in side[:held]:
            left = area.right - (width + each.width) / 2
            self.column.append(Box(left, top - each.height, left + each.width, top))
            top -= each.height + GAP + spare
        self.first += self.column

    def _sections(self, sections: Sequence[Section]) -> list[Section]:
        return [*sections, *([Section(None, self.side[self.held :])] if self.side[self.held :] else [])]

    def count(self, sections: Sequence[Section]) -> float:
        """How many sheets these would take; infinite if one of them fits none."""
        try:
            return 1 + max(
                (spot.page for spot in flow(self._sections(sections), self.area, self.first, self.every)), default=0
            )
        except TooLarge:
            return float("inf")

    def sheets(self, fixed: Sequence[Figure], parts: Sequence[Part]) -> list[Figure]:
        """`fixed` are the leading figure and the side figures, whose sizes were given."""
        placed = {0: [figure.at(box.left, box.top) for figure, box in zip(fixed, self.first, strict=False)]}
        parts = [*parts, Part(None, fixed[len(self.first) :])]
        for spot in spread(self._sections([section(part) for part in parts[:-1]]), self.area, self.first, self.every):
            placed.setdefault(spot.page, []).append(_figure(parts[spot.section], spot).at(spot.left, spot.top))
        return [together(figures) for _, figures in sorted(placed.items())]
