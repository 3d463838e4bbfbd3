"""Sections over as many sheets as they need. The title block is the last section of each, so it gets the corner."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphoan.drawing.blocks import together
from graphoan.drawing.primitives import Figure
from graphoan.sheets.frame import Form
from graphoan.sheets.sections import Outline, Section, Size
from graphoan.sheets.slicing import Shape, best_shape, cells

Breaks = tuple[str, ...]  # the names of the sections that begin a sheet
_SHARES = (0.6, 0.7, 0.8, 0.9, 1.0)


class _Piece(NamedTuple):
    """A section; or a run of its figures, if they take more than a sheet. Each run has the heading."""

    section: int
    items: slice
    outline: Outline


class Paging:
    def __init__(self, form: Form) -> None:
        self.area = form.area
        self._room = Size(self.area.width, self.area.height)
        corner = Size(min(self.area.right - form.block.left, self.area.width), form.block.top - self.area.bottom - 4)
        self._title_block = Outline("", (corner,))

    def too_large(self, outline: Outline) -> Size | None:
        """A figure of it that fits no sheet, even alone."""
        return next((item for item in outline.items if not self._shape([outline._replace(items=(item,))])), None)

    def count(self, outlines: Sequence[Outline], breaks: Breaks = ()) -> float:
        if any(self.too_large(outline) for outline in outlines if not self._shape([outline])):
            return math.inf
        return len(list(self._sheets(outlines, breaks)))

    def best_breaks(self, outlines: Sequence[Outline]) -> Breaks:
        """Where the sections themselves would part, or else where the sheets come out about equally full."""
        fewest = self.count(outlines)
        if fewest in (1, math.inf):
            return ()
        natural = tuple(outline.name for outline in outlines if outline.opens_part)
        if self.count(outlines, natural) > fewest:
            natural = ()
        for share in _SHARES:
            sheets = list(self._sheets(outlines, natural, share))
            if len(sheets) == fewest:
                break
        return tuple(sheet[0].outline.name for sheet in sheets if sheet[0].items.start == 0)

    def set_out(self, sections: Sequence[Section], breaks: Breaks = ()) -> list[Figure]:
        sheets = []
        for pieces in self._sheets([section.outline for section in sections], breaks):
            shape = self._shape([piece.outline for piece in pieces])
            assert shape
            placed = []
            for piece, cell in zip(pieces, cells(shape, self.area), strict=False):
                section = sections[piece.section]
                placed.append(section._replace(items=section.items[piece.items]).set_out(cell.columns, cell.box))
            sheets.append(together(placed))
        return sheets

    def _shape(self, outlines: Sequence[Outline], share: float = 1.0) -> Shape | None:
        """On a sheet of which only a share of the width and the height may be filled."""
        shape = best_shape((*outlines, self._title_block), self._room)
        if (
            shape
            and shape.width <= share * self._room.width + 1e-3
            and shape.height <= share * self._room.height + 1e-3
        ):
            return shape
        return None

    def _sheets(self, outlines: Sequence[Outline], breaks: Breaks, share: float = 1.0) -> Iterator[list[_Piece]]:
        sheet: list[_Piece] = []
        for number, outline in enumerate(outlines):
            for piece in self._pieces(number, outline):
                opens = outline.name in breaks and piece.items.start == 0
                if sheet and (opens or not self._shape([each.outline for each in (*sheet, piece)], share)):
                    yield sheet
                    sheet = []
                sheet.append(piece)
        yield sheet

    def _pieces(self, number: int, outline: Outline) -> Iterator[_Piece]:
        start = 0
        while start < len(outline.items):
            end = len(outline.items)
            while end > start + 1 and not self._shape([outline._replace(items=outline.items[start:end])]):
                end -= 1
            yield _Piece(number, slice(start, end), outline._replace(items=outline.items[start:end]))
            start = end
