"""The rows under a header that hold data: not its totals, its columns' numbers, or a second method's values."""

from __future__ import annotations

from itertools import zip_longest

from msgspec.structs import replace

from graphoan.language.messages import Message
from graphoan.reading.tables.captions import is_footing
from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.headings import Role, role_of
from graphoan.reading.tables.methods import method_column, rows_of_best_method

_FEWEST_NUMBERED = 3  # columns; 1 and 2 alone may well be values


def body_rows(grid: Grid) -> Grid:
    kept = []
    skipped = []
    for row, following in zip_longest(grid.rows, grid.rows[1:]):
        if is_footing(row) or (following and _numbers_the_columns(row, following, grid.header)):
            skipped.append(_place(row, grid))
        elif not _is_rule(row):
            kept.append(_unmerged(row))
    grid = replace(grid, rows=kept)
    if skipped:
        grid = grid.noting(Message("layout.skipped", places=skipped))
    return _of_one_method(grid)


def _place(row: Row, grid: Grid) -> str:
    if grid.turned:
        return row.filled[-1].letter
    return str(row.number)


def counts_from_one(row: Row) -> bool:
    """1, 2, 3 and so on."""
    if not any(cell.text == "1" for cell in row.cells[:_FEWEST_NUMBERED]):
        return False
    return row.texts == [str(number) for number in range(1, len(row.texts) + 1)]


def _numbers_the_columns(row: Row, following: Row, header: Row) -> bool:
    if not counts_from_one(row):
        return False
    first = row.start
    if following.at(first).text == "2":  # the rows are numbered, and this one is the first
        return False
    is_under_names = role_of(header.at(first).text) is Role.STUDENT and len(row.texts) > 1
    return is_under_names or len(row.texts) >= _FEWEST_NUMBERED


def _is_rule(row: Row) -> bool:
    """A row of dashes: a line under the header, or a row of units that has none."""
    return row.fault is None and all(cell.blank for cell in row.cells)


def _unmerged(row: Row) -> Row:
    """A cell merged over several columns is the first one's alone."""
    cells = list(row.cells)
    for index in range(1, len(cells)):
        if row.cells[index] is row.cells[index - 1] and not cells[index].is_value:
            cells[index] = Cell("", row.number, index + 1)
    return row._replace(cells=cells)


def _of_one_method(grid: Grid) -> Grid:
    column = method_column(grid.rows, len(grid.columns))
    if column is None:
        return grid
    kept = replace(grid, rows=rows_of_best_method(grid.rows, column))
    if len(kept.rows) < len(grid.rows):
        kept = kept.noting(Message("layout.one-method", method=kept.filled(column)[0].text))
    return kept.without(column)
