"""A file read into a header and the rows under it, whatever stands above and between them."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path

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

Known = Callable[[str], bool]


@dataclass(frozen=True)
class Grid:
    file: str  # with the sheet's name, where there are several
    header: Row
    rows: list[Row]
    doubtful: str = ""  # the marks that may part thousands here
    others: tuple[str, ...] = ()  # further sheets that hold such a table, and are not read

    def number(self, cell: Cell) -> Number | None:
        return number_in(cell.text, "" if cell.numeric else self.doubtful)

    def at_cell(self, cell: Cell, heading: str, problem: Message) -> Message:
        column = f"{cell.letter} ({heading})" if heading else cell.letter
        return Message("variants.at-cell", file=self.file, row=cell.row, column=column, problem=problem)

    def at_row(self, row: int, problem: Message) -> Message:
        return Message("variants.at-row", file=self.file, row=row, problem=problem)

    @property
    def notices(self) -> list[Message]:
        return [Message("variants.other-sheets", file=self.file, sheets=list(self.others))] if self.others else []


def read_grid(path: Path, known: Known, *, either_way: bool = False) -> Grid | None:
    """The header is the row with most headings that are `known`; None if no row has any.

    With `either_way` it may be a column instead, as in the tables of assignments in course guides.
    """
    file, content, delimiter = str(path), read_bytes(path, LARGEST_FILE), ""
    known = _rationed(known, file)
    if content.startswith(_OLD_EXCEL):
        raise refusal("variants.old-excel", file=file)
    if content.startswith(b"PK\x03\x04"):
        from graphoan.reading.tables.xlsx import sheets

        pages = sheets(content, file)
    else:
        lines = decoded(content, file).split("\n", _MOST_LINES)
        if len(lines) > _MOST_LINES:
            require_size(file, len(lines), 0, 0)
        if re.match(r"\s*<(\?xml|!doctype|html|table)|%PDF|\{\\rtf", lines[0], re.I):
            raise refusal("variants.other-format", file=file)
        delimiter = max(DELIMITERS, key=lambda each: _fit(lines, each, known, either_way))
        pages = [("", csv_rows(lines, delimiter, file))]
    if either_way:
        require_size(file, 0, 0, sum(len(rows) * _width(rows) for _, rows in pages if len(rows) <= _TURNED_WITHIN))
    tables = [(title, table) for title, rows in pages if (table := _from_header(rows, known, either_way))]
    if not tables:
        return None
    # A cover sheet may have a known word or two; the table is the first sheet with rows and a fuller header.
    enough = max(_score(rows[0], known) for _, rows in tables) / 2
    tables = [(title, rows) for title, rows in tables if _score(rows[0], known) > enough]
    tables = [(title, rows) for title, rows in tables if len(rows) > 1] or tables
    title, (header, *rows) = tables[0]
    headings = _texts(header)
    # Each row is read under every heading, however few cells it has.
    require_size(file, len(rows), len(headings), len(rows) * len(headings))
    rows = [row for row in rows if _texts(row) != headings and not _is_total(row) and not _is_rule(row)]
    rows = [_checked(row, header) for row in rows] if delimiter else rows
    if rows and _holds_units(rows[0]):
        header = _with_units(header, rows.pop(0))
    texts = (cell.text for row in rows for cell in row.cells if not cell.numeric)
    doubtful, others = doubtful_marks(texts, delimiter), tuple(title for title, _ in tables[1:])
    return Grid(f"{file} [{title}]" if len(pages) > 1 else file, header, rows, doubtful, others)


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
    rows = [row for row in rows if not all(cell.empty for cell in row.cells)]
    ways = [rows, _turned(rows)] if either_way and len(rows) <= _TURNED_WITHIN else [rows]
    scores = [(_score(row, known), way, n) for way in ways for n, row in enumerate(way[:_HEADER_WITHIN])]
    score, way, start = max(scores, key=lambda each: each[0], default=(0, rows, 0))
    return way[start:] if score else []


def _turned(rows: Sequence[Row]) -> list[Row]:
    fault = next((row.fault for row in rows if row.fault), None)
    columns = (Row(rows[0].number, [row.at(n) for row in rows], fault) for n in range(_width(rows)))
    return [column for column in columns if _texts(column)]


def _is_total(row: Row) -> bool:
    return any(text.rstrip(":").casefold() in _TOTALS for text in _texts(row)[:1])


def _is_rule(row: Row) -> bool:
    """A row of dashes: a line under the header, or a row of units that has none."""
    return row.fault is None and not any(cell.text.strip("-–—") or cell.fault for cell in row.cells)


def _holds_units(row: Row) -> bool:
    texts = [text.strip("[]") for text in _texts(row) if text.strip("-–—")]
    units = [text for text in texts if unit_in(text)]
    return 2 * len(units) > len(texts) and not any(text[0].isdigit() for text in set(texts) - set(units) if text)


def _with_units(header: Row, units: Row) -> Row:
    """A line of units under the header is read as a part of it."""
    cells = []
    for index, cell in enumerate(header.cells):
        unit = units.at(index).text.strip("[]-–—")
        bare = cell.text and name_and_unit(cell.text)[1] is None
        cells.append(cell._replace(text=f"{cell.text} [{unit}]") if unit and bare else cell)
    return header._replace(cells=cells)


def _checked(row: Row, header: Row) -> Row:
    """More cells than headings mean that a delimiter stood inside a cell, and the rest have shifted."""
    if row.fault is None and any(cell.text for cell in row.cells[len(header.cells) :]):
        return row._replace(fault=Message("variants.too-many-cells", cells=len(row.cells), headings=len(header.cells)))
    return row
