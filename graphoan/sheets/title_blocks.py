"""The title blocks: GOST 2.104 form 1, and a compact ISO 7200 one. Millimetres from the lower left corner."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from graphoan.drawing.condensed import is_whole, whole_in_cell
from graphoan.drawing.primitives import Label, Path, Pen, Primitive
from graphoan.drawing.symbols import path
from graphoan.drawing.tables import in_cell, rectangle
from graphoan.language.messages import Language, Message
from graphoan.plane import Box

GOST_BLOCK = Box(0, 0, 185, 55)
ISO_BLOCK = Box(0, 0, 180, 27)

_GOST_COLUMNS = (0, 7, 17, 40, 55, 65)
_GOST_HEADER = ("change", "change-sheet", "document", "signature", "date")
_GOST_ROLES = {"author": 25, "checker": 20, "technical": 15, "standards": 5, "approver": 0}  # each row's bottom
_GOST_SIGNED = ("author", "checker", "approver")  # the roles whose names the file may give
_ISO_ROW = 9


class _IsoCell(NamedTuple):
    field: str
    row: int  # from the bottom
    left: float
    right: float


_ISO_CELLS = (
    _IsoCell("organisation", 2, 0, 60),
    _IsoCell("author", 2, 60, 100),
    _IsoCell("checker", 2, 100, 140),
    _IsoCell("approver", 2, 140, 180),
    _IsoCell("title", 1, 0, 125),
    _IsoCell("designation", 1, 125, 180),
    _IsoCell("content", 0, 0, 100),
    _IsoCell("group", 0, 100, 125),
    _IsoCell("date", 0, 125, 160),
    _IsoCell("sheet", 0, 160, 180),
)


def _level(y: float, left: float, right: float, pen: Pen = "main") -> Path:
    return path(complex(left, y), complex(right, y), pen=pen)


def _upright(x: float, bottom: float, top: float, pen: Pen = "main") -> Path:
    return path(complex(x, bottom), complex(x, top), pen=pen)


def gost_block(fields: Mapping[str, str], language: Language) -> Iterator[Primitive]:
    yield from _gost_rules()
    yield from _gost_signatures(fields, language)
    yield from _gost_document(fields, language)


def _gost_rules() -> Iterator[Primitive]:
    yield rectangle(GOST_BLOCK)
    for y in range(5, 55, 5):
        if y in (30, 35):
            yield _level(y, 0, 65)
        else:
            yield _level(y, 0, 65, "thin")
    yield _upright(7, 30, 55)
    for x in _GOST_COLUMNS[2:]:
        yield _upright(x, 0, 55)
    yield _upright(135, 0, 40)
    yield _upright(150, 20, 40)
    yield _upright(167, 20, 40)
    yield _upright(155, 15, 20)
    yield _upright(140, 20, 35, "thin")
    yield _upright(145, 20, 35, "thin")
    yield _level(40, 65, 185)
    yield _level(15, 65, 185)
    yield _level(35, 135, 185)
    yield _level(20, 135, 185)


def _gost_caption(name: str, cell: Box, language: Language, *, left: bool = False) -> Iterator[Primitive]:
    yield from in_cell(language.text(Message(f"sheet.gost-{name}")), cell, 2.5, left=left)


def _gost_signatures(fields: Mapping[str, str], language: Language) -> Iterator[Primitive]:
    """The left part: the table of changes, and who made and checked the drawing."""
    for name, (left, right) in zip(_GOST_HEADER, pairwise(_GOST_COLUMNS), strict=True):
        yield from _gost_caption(name, Box(left, 30, right, 35), language)
    for role, bottom in _GOST_ROLES.items():
        yield from _gost_caption(role, Box(0, bottom, 17, bottom + 5), language, left=True)
        if role in _GOST_SIGNED:
            yield from whole_in_cell(fields.get(role, ""), Box(17, bottom, 40, bottom + 5), 2.5, left=True)
    yield from whole_in_cell(fields.get("date", ""), Box(55, 25, 65, 30), 2.5)


def _gost_document(fields: Mapping[str, str], language: Language) -> Iterator[Primitive]:
    """The right part: what the drawing is."""
    for name, left, right in (("letter", 135, 150), ("mass", 150, 167), ("scale", 167, 185)):
        yield from _gost_caption(name, Box(left, 35, right, 40), language)
    for name, left, right in (("sheet", 135, 155), ("sheets", 155, 185)):
        text = language.text((Message(f"sheet.gost-{name}"), " ", fields[name]))
        yield from in_cell(text, Box(left, 15, right, 20), 2.5)
    yield from whole_in_cell(fields.get("designation", ""), Box(65, 40, 185, 55), 7)
    yield from whole_in_cell(fields.get("title", ""), Box(66, 15, 134, 40), 5)
    yield from whole_in_cell(fields.get("content", ""), Box(66, 0, 134, 15), 3.5)
    origin = ", ".join(fields[name] for name in ("organisation", "group") if fields.get(name))
    yield from whole_in_cell(origin, Box(135, 0, 185, 15), 3.5)


def iso_block(fields: Mapping[str, str], language: Language) -> Iterator[Primitive]:
    fields = {**fields, "sheet": f"{fields['sheet']}/{fields['sheets']}"}
    yield rectangle(ISO_BLOCK)
    for row in (1, 2):
        yield _level(row * _ISO_ROW, 0, ISO_BLOCK.right, "thin")
    for field, row, left, right in _ISO_CELLS:
        bottom = row * _ISO_ROW
        top = bottom + _ISO_ROW
        if left:
            yield _upright(left, bottom, top, "thin")
        caption = language.text(Message(f"sheet.iso-{field}"))
        yield from in_cell(caption, Box(left, bottom + 5.7, right, top), 1.8, left=True)
        yield from _iso_value(fields.get(field, ""), left, right, bottom)


def _iso_value(words: str, left: float, right: float, bottom: float) -> list[Label]:
    """On one line if it can be; else on two small ones, which take all the room under the caption."""
    line = whole_in_cell(words, Box(left, bottom + 0.2, right, bottom + 5.8), 3.5, left=True)
    if is_whole(words, line):
        return line
    return whole_in_cell(words, Box(left, bottom - 0.2, right, bottom + 6.5), 1.8, left=True)
