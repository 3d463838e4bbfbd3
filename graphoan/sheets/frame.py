"""A sheet's form: its paper, its frame by GOST or ISO 5457, and the place of its title block."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.scales import Room
from graphoan.drawing.blocks import lines
from graphoan.drawing.condensed import whole_in_cell
from graphoan.drawing.primitives import Figure, Group, Page, Primitive
from graphoan.drawing.tables import rectangle
from graphoan.language.messages import Language
from graphoan.language.text import Text
from graphoan.mechanism.options import PAPERS
from graphoan.plane import Box
from graphoan.sheets.borders import iso_border
from graphoan.sheets.title_blocks import GOST_BLOCK, ISO_BLOCK, gost_block, iso_block

_BINDING_MARGIN = 20
_MARGIN = 6.0  # between the frame and the figures
_HEADING_HEIGHTS = {7.0: 10.0, 5.0: 5.0}  # by the height of the titles under it
_HEADING_DROP = 5.5  # under the centring mark
_LETTERING = 25.0  # mm round a figure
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


class Form(Struct, frozen=True):
    paper: str
    standard: str
    headed: bool = True  # if not, only the title block says what the sheet is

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
    def area(self) -> Box:
        """For the figures: under the sheet's heading, which stands beside the corner box."""
        area = self.frame.grown(-_MARGIN)
        if self.headed:
            return area._replace(top=self.frame.top - _HEADING_HEIGHTS[self.title_height] - 14)
        if self.corner:
            return area._replace(top=self.corner.bottom - 2)
        return area

    @property
    def share(self) -> float:
        """Of A1's size."""
        width, height = PAPERS[self.paper]
        return math.sqrt(width * height / math.prod(PAPERS["A1"]))

    @property
    def is_small(self) -> bool:
        return self.paper in ("A3", "A4")

    @property
    def title_height(self) -> float:
        return 5.0 if self.is_small else 7.0

    @property
    def paper_room(self) -> Room:
        """For one figure under its title."""
        area = self.area
        return Room(area.width - 1, area.top - self.block.top - 30)

    @property
    def table_room(self) -> Room:
        return Room(min(self.paper_room.width, 340), min(self.paper_room.height, 260))

    def holding(self, room: Room) -> Room:
        """As much of it as the sheet leaves after lettering."""
        return Room(
            min(self.paper_room.width - _LETTERING, room.width), min(self.paper_room.height - _LETTERING, room.height)
        )

    def page(self, figure: Figure, heading: Text, fields: Mapping[str, str], language: Language) -> Page:
        """`fields` are those of [sheet], with the sheet's `content`, its number `sheet` and the count `sheets`."""
        frame = Group(tuple(self._draw_frame(fields.get("designation", ""))), {"figure": "frame"})
        cells = _STANDARDS[self.standard].draw_block(fields, language)
        block = Group(tuple(cells), {"figure": "title-block"}, complex(self.block.left, self.block.bottom))
        width, height = PAPERS[self.paper]
        main_line = _MAIN_LINES.get(self.paper, _USUAL_MAIN_LINE)
        if self.headed:
            figure = self._heading(heading) + figure
        return Page(Figure((frame, block)) + figure, width, height, fields["title"], main_line)

    def _heading(self, text: Text) -> Figure:
        """In the middle of the sheet; on a narrow one, of what the corner box leaves."""
        frame = self.frame
        left = frame.left
        if self.corner and self.is_small:
            left = self.corner.right
        heading = lines([text], _HEADING_HEIGHTS[self.title_height], frame.right - left - 4, centred=True)
        return heading.at((left + frame.right - heading.box.width) / 2, frame.top - _HEADING_DROP)

    def _draw_frame(self, designation: str) -> Iterator[Primitive]:
        yield rectangle(self.frame)
        if self.standard == "iso":
            yield from iso_border(self.frame, *PAPERS[self.paper], self.block)
        if corner := self.corner:
            yield rectangle(corner)
            for label in whole_in_cell(designation, corner, 7):
                yield replace(label, at=2 * corner.centre - label.at, turn=-1)
