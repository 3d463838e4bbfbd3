"""A sheet's form: its paper, its frame by GOST or ISO 5457, and the place of its title block."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from graphoan.drawing.condensed import whole_in_cell
from graphoan.drawing.primitives import Figure, Group, Page, Primitive
from graphoan.drawing.tables import rectangle
from graphoan.language.messages import Language
from graphoan.mechanism.options import PAPERS
from graphoan.plane import Box
from graphoan.sheets.title_blocks import GOST_BLOCK, ISO_BLOCK, gost_block, iso_block

_BINDING_MARGIN = 20
_MAIN_LINES = {"A1": 0.7}
_USUAL_MAIN_LINE = 0.5


class _Standard(NamedTuple):
    margin: float
    block: Box
    draw_block: Callable[[Mapping[str, str], Language], Iterator[Primitive]]
    has_corner: bool


_STANDARDS = {
    "gost": _Standard(5, GOST_BLOCK, gost_block, has_corner=True),
    "iso": _Standard(10, ISO_BLOCK, iso_block, has_corner=False),
}


@dataclass(frozen=True)
class Form:
    paper: str
    standard: str

    @property
    def frame(self) -> Box:
        width, height = PAPERS[self.paper]
        margin = _STANDARDS[self.standard].margin
        return Box(_BINDING_MARGIN, margin, width - margin, height - margin)

    @property
    def block(self) -> Box:
        frame = self.frame
        block = _STANDARDS[self.standard].block
        return Box(frame.right - block.width, frame.bottom, frame.right, frame.bottom + block.height)

    @property
    def corner(self) -> Box | None:
        """GOST repeats the designation in the upper left corner, upside down."""
        if not _STANDARDS[self.standard].has_corner:
            return None
        frame = self.frame
        return Box(frame.left, frame.top - 14, frame.left + 70, frame.top)

    @property
    def free_height(self) -> float:
        """Above the title block."""
        return self.frame.top - self.block.top

    def page(self, figure: Figure, fields: Mapping[str, str], language: Language) -> Page:
        """`fields` are those of [sheet], with the sheet's `content`, its number `sheet` and the count `sheets`."""
        frame = Group(tuple(self._draw_frame(fields.get("designation", ""))), {"figure": "frame"})
        cells = _STANDARDS[self.standard].draw_block(fields, language)
        block = Group(tuple(cells), {"figure": "title-block"}, complex(self.block.left, self.block.bottom))
        width, height = PAPERS[self.paper]
        main_line = _MAIN_LINES.get(self.paper, _USUAL_MAIN_LINE)
        return Page(Figure((frame, block)) + figure, width, height, fields["title"], main_line)

    def _draw_frame(self, designation: str) -> Iterator[Primitive]:
        yield rectangle(self.frame)
        if corner := self.corner:
            yield rectangle(corner)
            for label in whole_in_cell(designation, corner, 7):
                yield replace(label, at=2 * corner.centre - label.at, turn=-1)
