"""The frame and the title block: GOST 2.104 form 1, or a compact ISO 7200 block in an ISO 5457 frame."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from graphoan.drawing.condensed import is_whole, whole_in_cell
from graphoan.drawing.primitives import Figure, Group, Label, Page, Primitive
from graphoan.drawing.symbols import path
from graphoan.drawing.tables import in_cell, rectangle
from graphoan.language.messages import Language, Message
from graphoan.mechanism.options import PAPERS
from graphoan.plane import Box

_GOST_COLUMNS = (0, 7, 17, 40, 55, 65)
_GOST_HEADER = ("change", "change-sheet", "document", "signature", "date")
_GOST_ROLES = (
    ("author", "author"),
    ("checker", "checker"),
    ("technical", ""),
    ("", ""),
    ("standards", ""),
    ("approver", "approver"),
)
# Each cell of the ISO block: its field, its row from the bottom, and its left and right edges.
_ISO_CELLS = (
    ("organisation", 2, 0, 60),
    ("author", 2, 60, 100),
    ("checker", 2, 100, 140),
    ("approver", 2, 140, 180),
    ("title", 1, 0, 125),
    ("designation", 1, 125, 180),
    ("content", 0, 0, 100),
    ("group", 0, 100, 125),
    ("date", 0, 125, 160),
    ("sheet", 0, 160, 180),
)


@dataclass(frozen=True)
class Form:
    paper: str
    standard: str

    @property
    def frame(self) -> Box:
        (width, height), margin = PAPERS[self.paper], 5 if self.standard == "gost" else 10
        return Box(20, margin, width - margin, height - margin)

    @property
    def block(self) -> Box:
        frame, (width, height) = self.frame, (185, 55) if self.standard == "gost" else (180, 27)
        return Box(frame.right - width, frame.bottom, frame.right, frame.bottom + height)

    @property
    def corner(self) -> Box | None:
        """GOST repeats the designation in the upper left corner, upside down."""
        frame = self.frame
        return Box(frame.left, frame.top - 14, frame.left + 70, frame.top) if self.standard == "gost" else None

    def page(self, figure: Figure, fields: Mapping[str, str], language: Language) -> Page:
        """`fields` are those of [sheet], with the sheet's `content`, its number `sheet` and the count `sheets`."""
        items: list[Primitive] = [rectangle(self.frame)]
        if corner := self.corner:
            labels = whole_in_cell(fields.get("designation", ""), corner, 7)
            items += [rectangle(corner), *(replace(each, at=2 * corner.centre - each.at, turn=-1) for each in labels)]
        block = (_gost if self.standard == "gost" else _iso)(fields, language)
        form = (
            Group(tuple(items), {"figure": "frame"}),
            Group(tuple(block), {"figure": "title-block"}, self.block.corners[0]),
        )
        return Page(Figure(form) + figure, *PAPERS[self.paper], fields["title"], 0.7 if self.paper == "A1" else 0.5)


def _gost(fields: Mapping[str, str], language: Language) -> Iterator[Primitive]:
    def caption(name: str, *cell: float, left: bool = False) -> list[Primitive]:
        return [*in_cell(language.text(Message(f"sheet.gost-{name}")), Box(*cell), 2.5, left=left)] if name else []

    def value(name: str, height: float, *cell: float, left: bool = False) -> list[Primitive]:
        return [*whole_in_cell(fields.get(name, ""), Box(*cell), height, left=left)]

    yield rectangle(Box(0, 0, 185, 55))
    yield from (path(y * 1j, 65 + y * 1j, pen="main" if y in (30, 35) else "thin") for y in range(5, 55, 5))
    uprights = [
        (7, 30, 55),
        *((x, 0, 55) for x in _GOST_COLUMNS[2:]),
        (135, 0, 40),
        (150, 20, 40),
        (167, 20, 40),
        (155, 15, 20),
    ]
    yield from (path(x + low * 1j, x + high * 1j, pen="main") for x, low, high in uprights)
    yield from (path(x + 20j, x + 35j) for x in (140, 145))
    yield from (path(x + y * 1j, 185 + y * 1j, pen="main") for x, y in ((65, 40), (65, 15), (135, 35), (135, 20)))
    for name, left, right in zip(_GOST_HEADER, _GOST_COLUMNS, _GOST_COLUMNS[1:], strict=False):
        yield from caption(name, left, 30, right, 35)
    for n, (role, name) in enumerate(_GOST_ROLES):
        yield from caption(role, 0, 25 - 5 * n, 17, 30 - 5 * n, left=True)
        yield from value(name, 2.5, 17, 25 - 5 * n, 40, 30 - 5 * n, left=True)
    yield from value("date", 2.5, 55, 25, 65, 30)
    for name, left, right in (("letter", 135, 150), ("mass", 150, 167), ("scale", 167, 185)):
        yield from caption(name, left, 35, right, 40)
    for name, left, right in (("sheet", 135, 155), ("sheets", 155, 185)):
        yield from in_cell(
            language.text((Message(f"sheet.gost-{name}"), " ", fields[name])), Box(left, 15, right, 20), 2.5
        )
    yield from value("designation", 7, 65, 40, 185, 55)
    yield from value("title", 5, 66, 15, 134, 40)
    yield from value("content", 3.5, 66, 0, 134, 15)
    origin = ", ".join(fields[name] for name in ("organisation", "group") if fields.get(name))
    yield from whole_in_cell(origin, Box(135, 0, 185, 15), 3.5)


def _iso(fields: Mapping[str, str], language: Language) -> Iterator[Primitive]:
    fields = {**fields, "sheet": f"{fields['sheet']}/{fields['sheets']}"}
    yield rectangle(Box(0, 0, 180, 27))
    yield from (path(y * 1j, 180 + y * 1j) for y in (9, 18))
    for name, row, left, right in _ISO_CELLS:
        low = 9 * row
        yield from [path(left + low * 1j, left + (low + 9) * 1j)] if left else []
        yield from in_cell(
            language.text(Message(f"sheet.iso-{name}")), Box(left, low + 5.7, right, low + 9), 1.8, left=True
        )
        yield from _iso_value(fields.get(name, ""), left, right, low)


def _iso_value(words: str, left: float, right: float, low: float) -> list[Label]:
    """On one line if it can be; else on two small ones, which take all the room under the caption."""
    line = whole_in_cell(words, Box(left, low + 0.2, right, low + 5.8), 3.5, left=True)
    if is_whole(words, line):
        return line
    return whole_in_cell(words, Box(left, low - 0.2, right, low + 6.5), 1.8, left=True)
