"""Cells and rows, which remember where they stood so that a message can name the place."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from graphoan.errors import refusal
from graphoan.language.messages import Message

MOST_ROWS = 50_000
MOST_COLUMNS = 1000
MOST_CELLS = 1_000_000
LONGEST_CELL = 300  # characters; the rest of a longer remark is cut off

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PLAIN = re.compile(r"(?:-?[0-9]{1,20}(?:[.,][0-9]{1,20})?)?")
_INVISIBLE = re.compile(r"[\ufeff\u200b\u200e\u200f\u00ad]")
_VALUE = re.compile(r"(?!\d+(?:\.\d+)*[.)] ?[^\W\d]\S)[≈~]? ?[-+−–]?[.,]?[0-9]")  # but `1. v_E` is a numbered question
# Word keeps the letters of its Symbol font in a private range, where U+F077 is ω.
SYMBOL_FONT = dict(zip("abdefgjlmnpqtuwyDFW¢°´×±", "αβδεφγφλμνπθτυωψΔΦΩ′°×·±", strict=True))
_PRIVATE = {0xF000 + code: SYMBOL_FONT.get(chr(code), chr(code)) for code in range(0x20, 0x100)}
_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру"
    r"|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек)[^\W\d]?\.?"
)
_DATE = re.compile(
    rf"\d\d?[-. ]{_MONTH}(?:[-. ]?\d{{2,4}})?|{_MONTH}[-. ]\d\d?"
    r"|(?:\d\d?[./]\d\d?[./](?:19|20)\d\d|(?:19|20)\d\d-\d\d-\d\d)(?:[ T][\d:]+)?",
    re.I,
)


class Cell(NamedTuple):
    """Rows and columns count from 1. A workbook's number is held as its digits, with `numeric` set.

    A merged cell stands in each place that it covers, always with the row and column of the first.
    """

    text: str
    row: int
    column: int
    numeric: bool = False
    fault: Message | None = None  # why the cell has lost what was typed into it

    @property
    def empty(self) -> bool:
        return not self.text and self.fault is None

    @property
    def words(self) -> str:
        """Its text, or nothing if it has only dashes."""
        if self.text.strip("-–—"):
            return self.text
        return ""

    @property
    def blank(self) -> bool:
        """Empty, or struck out with a dash."""
        return not self.words and self.fault is None

    @property
    def is_value(self) -> bool:
        """Whether it starts as a number does."""
        return self.fault is not None or _VALUE.match(self.text) is not None

    @property
    def address(self) -> tuple[int, int]:
        """A piece of a cell's text, made into a cell of its own, keeps it."""
        return self.row, self.column

    @property
    def letter(self) -> str:
        return column_letter(self.column)


class Row(NamedTuple):
    number: int
    cells: list[Cell]
    fault: Message | None = None  # why its cells cannot be trusted to stand under their headings
    prose: bool = False  # a paragraph of a document, outside its tables

    @property
    def empty(self) -> bool:
        return all(cell.empty for cell in self.cells)

    @property
    def filled(self) -> list[Cell]:
        """A merged cell counts once."""
        return list(dict.fromkeys(cell for cell in self.cells if not cell.empty))

    @property
    def start(self) -> int:
        """The index of the first cell that is not empty. There must be one."""
        return next(index for index, cell in enumerate(self.cells) if not cell.empty)

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.filled if cell.text]

    @property
    def has_values(self) -> bool:
        return any(cell.is_value for cell in self.cells)

    def is_merged(self, index: int) -> bool:
        """Whether the cell covers the next place too, or the one before."""
        cell = self.at(index)
        if cell.empty:
            return False
        return cell == self.at(index + 1) or (index > 0 and cell == self.at(index - 1))

    def only(self, indices: Iterable[int]) -> Row:
        return self._replace(cells=[self.at(index) for index in indices])

    def at(self, index: int | None) -> Cell:
        if index is not None and index < len(self.cells):
            return self.cells[index]
        return Cell("", self.number, (index or 0) + 1)


class Sheet(NamedTuple):
    """A workbook's sheet, a document's table with the paragraphs above it, or all of a CSV file."""

    title: str
    rows: list[Row]
    continues: bool = False  # what was said above the one before still holds, as in a document


def column_letter(number: int) -> str:
    letters = ""
    while number:
        number, last = divmod(number - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters


def width_of(rows: Iterable[Row]) -> int:
    return max((len(row.cells) for row in rows), default=0)


def column_as_row(rows: Sequence[Row], index: int) -> Row:
    return Row(rows[0].number, [row.at(index) for row in rows])


def text_cell(written: str, row: int, column: int) -> Cell:
    if _PLAIN.fullmatch(written):  # most cells, and never a date
        return Cell(written, row, column)
    text = _INVISIBLE.sub("", written.translate(_PRIVATE))
    text = " ".join(_CONTROLS.sub(" ", text).split())
    # An apostrophe is how a spreadsheet is told that what follows is text.
    text = re.sub(r"^'(?=[-+=@\d])", "", text)
    if len(text) > LONGEST_CELL:
        text = text[:LONGEST_CELL] + "…"
    if _DATE.fullmatch(text):
        return Cell(text, row, column, fault=Message("variants.date", text=text))
    return Cell(text, row, column)


def require_size(file: str, rows: int, columns: int, cells: int) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS or cells > MOST_CELLS:
        raise refusal("variants.too-large", file=file, rows=MOST_ROWS, columns=MOST_COLUMNS, cells=MOST_CELLS)
