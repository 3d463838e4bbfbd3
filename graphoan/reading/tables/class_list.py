"""A list of students with their variants, in any of the layouts that a table may have."""

from __future__ import annotations

from pathlib import Path

from graphoan.errors import GraphoanError, refusal
from graphoan.reading.tables.cells import Row
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.headings import Role, role_of
from graphoan.reading.tables.reading import read_tables
from graphoan.reading.tables.vocabulary import Known, Vocabulary


def read_class_list(path: Path) -> dict[str, str]:
    """Each student's variant."""
    vocabulary = Vocabulary(str(path), _knows, _role)
    listed = {}
    for grid in read_tables(path, vocabulary).grids:
        of_name = [index for index, role in vocabulary.roles(grid.header).items() if role is Role.STUDENT]
        of_variant = next((index for index, cell in enumerate(grid.header.cells) if _knows(cell.text)), None)
        if of_variant is None:  # a table of quantities and values
            continue
        for row in grid.rows:
            student = " ".join(row.at(index).text for index in of_name).strip()
            if student and (variant := _variant(grid, row, of_variant)):
                listed[student] = variant
    if not listed:
        raise refusal("handed.not-a-class-list", file=str(path))
    return listed


def _variant(grid: Grid, row: Row, index: int) -> str:
    """One that has become a date, or whose number runs on into a further cell, would be another variant."""
    cell = row.at(index)
    if cell.fault:
        raise GraphoanError(grid.at_cell(cell, "", cell.fault))
    if row.fault and row.at(index + 1).is_value:
        raise GraphoanError(grid.at_cell(cell, "", row.fault))
    return cell.words


def _knows(heading: str) -> Known:
    """The variant is this table's one quantity."""
    return Known.SURELY if role_of(heading) is Role.VARIANT else Known.NO


def _role(heading: str) -> Role | None:
    if _knows(heading):
        return None
    return role_of(heading)
