"""The rows of an XLSX workbook's visible sheets."""

from __future__ import annotations

import datetime
import re
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from functools import cache, partial
from threading import Lock
from typing import Any

from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.reading.tables.cells import (
    MOST_COLUMNS,
    Cell,
    Row,
    Sheet,
    column_letter,
    require_size,
    text_cell,
    width_of,
)
from graphoan.reading.tables.package import Package

_LAST_ROW = 2**20  # of a spreadsheet
_LONGEST_FORMAT = 255
_MOST_WALKED = 5_000_000  # cells and rows, the empty ones included: formatting can stretch a sheet a long way
# The warning filters are the whole process's: two threads that saved and restored them could leave them switched off.
_one_at_a_time = Lock()


def workbook_sheets(package: Package, file: str) -> list[Sheet]:
    with _one_at_a_time, warnings.catch_warnings():
        # Those about styles and extensions do not matter here. Other threads' warnings must still get through.
        warnings.filterwarnings("ignore", module="openpyxl")
        return _read(package, file)


def _read(package: Package, file: str) -> list[Sheet]:
    merged: dict[str, list[str]] = {}
    found: dict[str, list[Row]] = {}
    formulas: dict[tuple[str, int, int], Row] = {}  # by sheet, row and column
    cleaned = cache(partial(text_cell, row=0, column=0))  # one long text may stand in any number of cells
    for sheet, number, cells in _filled_rows(package, file, computed=False):
        title = sheet.title
        merged[title] = package.merged.get(sheet._worksheet_path, [])
        row = Row(number, [])
        found.setdefault(title, []).append(row)
        for column, cell in enumerate(cells, 1):
            row.cells.append(_cell(cell, number, column, cleaned))
            if cell.data_type == "f":
                formulas[title, number, column] = row
    if formulas:
        # openpyxl gives either the formulas or their stored results, so a second pass fetches those.
        for sheet, number, cells in _filled_rows(package, file, computed=True):
            title = sheet.title
            for column, cell in enumerate(cells, 1):
                if (title, number, column) in formulas and _filled(cell):
                    formulas[title, number, column].cells[column - 1] = _cell(cell, number, column, cleaned)
    _spread_merged(found, merged, file)
    return [Sheet(text_cell(title, 0, 0).text, rows) for title, rows in found.items()]


def _spread_merged(found: dict[str, list[Row]], merged: dict[str, list[str]], file: str) -> None:
    """Put each merged cell in all the places that it covers. Both are by the sheet's title."""
    covered = 0
    for title, rows in found.items():
        for row, cell, columns in _covered(rows, merged[title]):
            covered += len(columns) + max(columns.start - len(row.cells), 0) + 1
            require_size(file, 0, 0, covered)
            row.cells.extend(map(row.at, range(len(row.cells), columns.stop)))
            row.cells[columns.start : columns.stop] = [cell] * len(columns)


def _covered(rows: list[Row], ranges: list[str]) -> Iterator[tuple[Row, Cell, range]]:
    """Each filled row that a merged cell reaches, with that cell and its columns."""
    from openpyxl.utils import coordinate_to_tuple

    numbers = [row.number for row in rows]
    width = width_of(rows)
    for corners in ranges:
        (top, left), (bottom, right) = map(coordinate_to_tuple, corners.split(":"))
        reached = range(bisect_left(numbers, top), bisect_right(numbers, bottom))
        if not reached or numbers[reached.start] != top:
            continue
        cell = rows[reached.start].at(left - 1)
        if not cell.empty:
            for index in reached:
                yield rows[index], cell, range(left - 1, min(right, width))


def _filled(cell: Any) -> bool:
    """A formula whose result is empty text has the type `str` and no value."""
    return cell.value is not None or cell.data_type == "str"


def _filled_rows(package: Package, file: str, *, computed: bool) -> Iterator[tuple[Any, int, list[Any]]]:
    import openpyxl

    book = openpyxl.load_workbook(package, read_only=True, data_only=computed, keep_links=False)
    rows = 0
    count = 0
    walked = 0
    sheet: Any
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # some programs declare a wrong size
        for number, row in enumerate(sheet.iter_rows(), 1):
            cells = list(row)
            walked += len(cells) + 1
            if number > _LAST_ROW:
                raise refusal("variants.damaged", file=file)
            if walked > _MOST_WALKED:
                raise refusal("variants.stretched", file=file)
            while cells and not _filled(cells[-1]):
                cells.pop()
            if len(cells) > MOST_COLUMNS:
                far = f"{column_letter(len(cells))}{number}"
                raise refusal("file.far-cell", file=file, sheet=sheet.title, cell=far, most=MOST_COLUMNS)
            if cells:
                rows += 1
                count += len(cells)
                require_size(file, rows, len(cells), count)
                yield sheet, number, cells


def _cell(cell: Any, row: int, column: int, cleaned: Callable[[str], Cell]) -> Cell:
    value = cell.value
    if value is None:
        return Cell("", row, column)
    if cell.data_type == "f":
        return Cell("", row, column, fault=Message("variants.no-result"))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        text = str(value).removesuffix(" 00:00:00")
        return Cell(text, row, column, fault=Message("variants.date", text=text))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Cell(_digits(value, (cell.number_format or "")[:_LONGEST_FORMAT]), row, column, numeric=True)
    return cleaned(str(value))._replace(row=row, column=column)


def _digits(value: float, number_format: str) -> str:
    """All the digits, and the zeros that the format adds: 18.1 shown as 18.10 is another variant."""
    text = f"{value:.15g}"
    zeros = re.match(r"[#,0]*\.(0+)(?![0E%])", number_format)
    if zeros and "e" not in text and len(zeros[1]) > len(text.partition(".")[2]):
        return f"{value:.{min(len(zeros[1]), 15)}f}"
    return text
