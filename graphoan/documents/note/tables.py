"""Tables with a row for each position."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphoan.documents.model import Document, Table
from graphoan.documents.wording import with_unit
from graphoan.language.messages import Message
from graphoan.mechanism.driver import Driver
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.cells import Cell, aligned
from graphoan.solution.tabled import column_name, table_notes, tabled

_MOST_COLUMNS = 7


class Stub(NamedTuple):
    """What a row begins with."""

    position: str
    coordinate: float  # the driver's


class Column(NamedTuple):
    heading: object
    cells: Sequence[Cell]


def positions_table(
    note: Document, caption: Message, drive: Driver, stubs: Sequence[Stub], columns: Sequence[Column]
) -> None:
    """Too many columns continue the table below."""
    language = note.language
    for number, part in enumerate(_in_even_parts(columns)):
        header: list[object] = [Message("note.position-column"), (drive.symbol, f", {language.unit(drive.unit)}")]
        rows: list[list[object]] = [[stub.position, drive.rounded(stub.coordinate)] for stub in stubs]
        for column in part:
            header.append(column.heading)
            for row, cell in zip(rows, aligned(column.cells, language), strict=True):
                row.append(cell)
        worded = [[*map(language.text, row)] for row in rows]
        note.add(Table(language.text(caption), [*map(language.text, header)], worded, continued=number > 0))


def _in_even_parts(columns: Sequence[Column]) -> list[Sequence[Column]]:
    total = len(columns)
    parts = math.ceil(total / _MOST_COLUMNS)
    return [columns[n * total // parts : (n + 1) * total // parts] for n in range(parts)]


def results_table(note: Document, caption: Message, solution: Solution, plan: str) -> None:
    """With the reason for any dash or sign in it."""
    positions = solution.positions
    series = tabled(positions, plan)
    columns = [Column(with_unit(each.symbol, each.unit, note.language), each.cells) for each in series]
    stubs = [Stub(column_name(position, plan), position.angle) for position in positions]
    positions_table(note, caption, solution.mechanism.drive, stubs, columns)
    remarks = table_notes(positions, plan, series)
    if incomplete := _with_dashes(positions, columns):
        remarks.append(Message("note.dashes", positions=incomplete))
    note.paragraph(*remarks)


def _with_dashes(positions: Sequence[Position], columns: Sequence[Column]) -> list[str]:
    names = []
    for row, position in enumerate(positions):
        if any(math.isnan(column.cells[row].value) for column in columns):
            names.append(position.name)
    return names
