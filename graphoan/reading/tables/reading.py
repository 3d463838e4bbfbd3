"""A file read into a header and the rows under it, whatever stands above and between them."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.reading.look_alikes import decoded, read_bytes
from graphoan.reading.tables.cells import Cell, Row, require_size
from graphoan.reading.tables.delimited import DELIMITERS, as_row, csv_rows, records
from graphoan.reading.tables.headings import name_and_unit
from graphoan.reading.tables.numbers import Number, doubtful_marks, number_in
from graphoan.reading.tables.units import unit_in

LARGEST_FILE = 8 * 2**20
_HEADER_WITHIN = 50  # rows that are not empty
_TURNED_WITHIN = 4 * _HEADER_WITHIN  # a table of more rows is not read by columns
_MOST_LINES = 2**20 + 1  # a spreadsheet may save all its rows, filled or not
_MOST_SEARCHED = 200_000  # characters of different texts that are tried as headings
_NUMERAL = re.compile(r"[-+−]?[0-9]")
_TOTALS = ("total", "sum", "average", "mean", "разом", "усього", "всього", "середнє", "итого", "всего", "среднее")
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_ZIP = b"PK\x03\x04"
_OTHER_FORMAT = re.compile(r"\s*<(\?xml|!doctype|html|table)|%PDF|\{\\rtf", re.I)

Known = Callable[[str], bool]


@dataclass(frozen=True)
class Grid:
    file: str  # with the sheet's name, where there are several
    header: Row
    rows: list[Row]
    doubtful: str = ""  # the marks that may part thousands here
    others: tuple[str, ...] = ()  # further sheets that hold such a table, and are not read

    def number(self, cell: Cell) -> Number | None:
        if cell.numeric:
            return number_in(cell.text)
        return number_in(cell.text, self.doubtful)

    def at_cell(self, cell: Cell, heading: str, problem: Message) -> Message:
        column = cell.letter
        if heading:
            column += f" ({heading})"
        return Message("variants.at-cell", file=self.file, row=cell.row, column=column, problem=problem)

    def at_row(self, row: int, problem: Message) -> Message:
        return Message("variants.at-row", file=self.file, row=row, problem=problem)

    @property
    def notices(self) -> list[Message]:
        if not self.others:
            return []
        return [Message("variants.other-sheets", file=self.file, sheets=list(self.others))]


class _Sheet(NamedTuple):
    title: str
    rows: list[Row]


def read_grid(path: Path, known: Known, *, either_way: bool = False) -> Grid | None:
    """The header is the row with most headings that are `known`; None if no row has any.

    With `either_way` it may be a column instead, as in the tables of assignments in course guides.
    """
    file = str(path)
    known = _rationed(known, file)
    sheets, delimiter = _read_sheets(path, known, either_way)
    if either_way:
        _require_small_when_turned(sheets, file)
    tables = _tables(sheets, known, either_way)
    if not tables:
        return None
    table, *others = tables
    header, rows = _header_and_body(table.rows, file, delimiter)
    doubtful = doubtful_marks(_typed_texts(rows), delimiter)
    if len(sheets) > 1:
        file += f" [{table.title}]"
    return Grid(file, header, rows, doubtful, tuple(other.title for other in others))


def _read_sheets(path: Path, known: Known, either_way: bool) -> tuple[list[_Sheet], str]:
    """A workbook's sheets and no delimiter, or a CSV file as one sheet and its delimiter."""
    file = str(path)
    content = read_bytes(path, LARGEST_FILE)
    if content.startswith(_OLD_EXCEL):
        raise refusal("variants.old-excel", file=file)
    if content.startswith(_ZIP):
        from graphoan.reading.tables.xlsx import sheets

        return [_Sheet(title, rows) for title, rows in sheets(content, file)], ""
    lines = decoded(content, file).split("\n", _MOST_LINES)
    if len(lines) > _MOST_LINES:
        require_size(file, len(lines), 0, 0)
    if _OTHER_FORMAT.match(lines[0]):
        raise refusal("variants.other-format", file=file)
    delimiter = max(DELIMITERS, key=lambda each: _fit(lines, each, known, either_way))
    return [_Sheet("", csv_rows(lines, delimiter, file))], delimiter


def _require_small_when_turned(sheets: Sequence[_Sheet], file: str) -> None:
    """Reading by columns fills every row out to the widest."""
    turned = [sheet.rows for sheet in sheets if len(sheet.rows) <= _TURNED_WITHIN]
    require_size(file, 0, 0, sum(len(rows) * _width(rows) for rows in turned))


def _tables(sheets: Sequence[_Sheet], known: Known, either_way: bool) -> list[_Sheet]:
    """The sheets that hold a table, each from its header on."""
    tables = []
    for sheet in sheets:
        if rows := _from_header(sheet.rows, known, either_way):
            tables.append(_Sheet(sheet.title, rows))
    # A cover sheet may have a known word or two; a table has a fuller header, and rows under it.
    best = max((_score(table.rows[0], known) for table in tables), default=0)
    headed = [table for table in tables if _score(table.rows[0], known) > best / 2]
    filled = [table for table in headed if len(table.rows) > 1]
    return filled or headed


def _header_and_body(table: Sequence[Row], file: str, delimiter: str) -> tuple[Row, list[Row]]:
    header, *rows = table
    headings = _texts(header)
    # Each row is read under every heading, however few cells it has.
    require_size(file, len(rows), len(headings), len(rows) * len(headings))
    rows = [row for row in rows if _texts(row) != headings and not _is_total(row) and not _is_rule(row)]
    if delimiter:
        rows = [_checked(row, header) for row in rows]
    if rows and _holds_units(rows[0]):
        return _with_units(header, rows[0]), rows[1:]
    return header, rows


def _typed_texts(rows: Sequence[Row]) -> list[str]:
    return [cell.text for row in rows for cell in row.cells if not cell.numeric]


def _rationed(known: Known, file: str) -> Known:
    """Telling a heading is slow, so each text is tried once, a number never, and only so much in all."""
    searched = 0

    @cache
    def is_known(text: str) -> bool:
        nonlocal searched
        if _NUMERAL.match(text):
            return False
        searched += len(text)
        if searched > _MOST_SEARCHED:
            raise refusal("file.too-much-text", file=file, rows=_HEADER_WITHIN, most=_MOST_SEARCHED)
        return known(text)

    return is_known


def _width(rows: Sequence[Row]) -> int:
    return max((len(row.cells) for row in rows), default=0)


def _texts(row: Row) -> list[str]:
    return [cell.text for cell in row.cells if cell.text]


def _score(row: Row, known: Known) -> int:
    return sum(map(known, set(_texts(row))))


def _fit(lines: list[str], delimiter: str, known: Known, either_way: bool) -> tuple[int, int]:
    """How well a delimiter parts the first rows: by the headings that it shows, then by the rows that match them."""
    first = [as_row(*record) for record in islice(records(lines, delimiter), _HEADER_WITHIN)]
    rows = _from_header(first, known, either_way)
    if not rows:
        return 0, 0
    return _score(rows[0], known), sum(len(row.cells) == len(rows[0].cells) > 1 for row in rows)


def _from_header(rows: Sequence[Row], known: Known, either_way: bool) -> list[Row]:
    """The header and the filled rows under it."""
    filled = [row for row in rows if not row.empty]
    ways = [filled]
    if either_way and len(filled) <= _TURNED_WITHIN:
        ways.append(_turned(filled))
    best = 0
    table: list[Row] = []
    for way in ways:
        for start, row in enumerate(way[:_HEADER_WITHIN]):
            score = _score(row, known)
            if score > best:
                best = score
                table = way[start:]
    return table


def _turned(rows: Sequence[Row]) -> list[Row]:
    fault = next((row.fault for row in rows if row.fault), None)
    columns = []
    for index in range(_width(rows)):
        cells = [row.at(index) for row in rows]
        columns.append(Row(rows[0].number, cells, fault))
    return [column for column in columns if _texts(column)]


def _is_total(row: Row) -> bool:
    return any(text.rstrip(":").casefold() in _TOTALS for text in _texts(row)[:1])


def _is_rule(row: Row) -> bool:
    """A row of dashes: a line under the header, or a row of units that has none."""
    return row.fault is None and all(cell.blank for cell in row.cells)


def _holds_units(row: Row) -> bool:
    texts = [text.strip("[]") for text in _texts(row) if text.strip("-–—")]
    units = [text for text in texts if unit_in(text)]
    return 2 * len(units) > len(texts) and not any(text[0].isdigit() for text in set(texts) - set(units) if text)


def _with_units(header: Row, units: Row) -> Row:
    """A line of units under the header is read as a part of it."""
    cells = []
    for index, cell in enumerate(header.cells):
        unit = units.at(index).text.strip("[]-–—")
        if unit and cell.text and name_and_unit(cell.text)[1] is None:
            cell = cell._replace(text=f"{cell.text} [{unit}]")
        cells.append(cell)
    return header._replace(cells=cells)


def _checked(row: Row, header: Row) -> Row:
    """More cells than headings mean that a delimiter stood inside a cell, and the rest have shifted."""
    if row.fault is None and any(cell.text for cell in row.cells[len(header.cells) :]):
        return row._replace(fault=Message("variants.too-many-cells", cells=len(row.cells), headings=len(header.cells)))
    return row
