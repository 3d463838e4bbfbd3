"""Tables with a row for each position, and the way their numbers are written."""

from __future__ import annotations

import math
from collections.abc import Sequence

from graphoan.documents.model import Document, Table
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.cells import Cell, aligned
from graphoan.solution.tabled import column_name, table_notes, tabled

_MOST_COLUMNS = 7
Column = tuple[object, Sequence[Cell]]


def headed(symbol: object, unit: str, language: Language) -> object:
    return (symbol, ", ", language.unit(unit)) if unit else symbol


def at_angle(position: Position) -> Message:
    """Position 1 (φ₁ = 30°)."""
    crank = Symbol("φ", position.construction.mechanism.drive.link)
    given = position.angle == position.construction.mechanism.drive.coordinate
    angle = Amount(position.angle if given else round(position.angle, 1), "deg")  # as the tables have it
    return Message("note.position", number=position.name, angle=(crank, "\u00a0=\u00a0", angle))


def positions_table(
    note: Document, caption: object, crank: str, places: Sequence[tuple[str, float]], columns: Sequence[Column]
) -> None:
    """`places` are the positions' names with their crank angles. Too many columns continue the table below."""
    language, count = note.language, math.ceil(len(columns) / _MOST_COLUMNS)
    for n in range(count):
        part = columns[n * len(columns) // count : (n + 1) * len(columns) // count]
        header = [Message("note.position-column"), (Symbol("φ", crank), ", °"), *(head for head, _ in part)]
        cells = zip(*(aligned(values, language) for _, values in part), strict=True)
        rows = [[name, round(angle, 1), *row] for (name, angle), row in zip(places, cells, strict=True)]
        text = language.text
        note.add(Table(text(caption), [*map(text, header)], [[*map(text, row)] for row in rows], continued=n > 0))


def results_table(note: Document, caption: Message, solution: Solution, plan: str) -> None:
    """With the reason for any dash or sign in it."""
    positions = solution.positions
    series = tabled(positions, plan)
    columns = [(headed(symbol, unit, note.language), cells) for symbol, unit, cells in series]
    places = [(column_name(each, plan), each.angle) for each in positions]
    positions_table(note, caption, solution.mechanism.drive.link, places, columns)
    notes = table_notes(positions, plan, series)
    gaps = [each.name for n, each in enumerate(positions) if any(math.isnan(cells[n].value) for _, cells in columns)]
    if gaps:
        notes.append(Message("note.dashes", positions=gaps))
    note.paragraph(*notes)
