"""The sheet's tables of results: what was measured on its plans."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.drawing.blocks import column, lines
from graphoan.drawing.primitives import Figure
from graphoan.drawing.tables import tables
from graphoan.language.messages import Language, Message
from graphoan.language.text import Symbol, Text, joined
from graphoan.plane import Box
from graphoan.solution.both_ways import Position
from graphoan.solution.cells import aligned, footnotes, measured_cell
from graphoan.solution.comparison import compare_as_found
from graphoan.solution.tabled import column_name, table_notes, tabled


def _titled(title: str, rows: Sequence[Sequence[Text]], room: Box, language: Language, *notes: Message) -> list[Figure]:
    heading = lines([language.text(Message(title))], 5.0, room.width, centred=True)
    pieces = tables(rows, room._replace(top=room.top - 35))
    foot = [joined(" ", map(language.text, (Message("sheet.signs"), *notes)))]
    return [column([heading, piece, lines(foot, 2.5, max(piece.box.width, 60))], 3) for piece in pieces]


def motion_tables(positions: Sequence[Position], plan: str, room: Box, language: Language) -> list[Figure]:
    """Quantities down the side and positions across."""
    mechanism = positions[0].construction.mechanism
    rows: list[Sequence[Text]] = [
        [language.text(Message("sheet.position-column")), *((column_name(each, plan),) for each in positions)],
        [(Symbol("φ", mechanism.drive.link), ", °"), *((language.number(round(each.angle, 1)),) for each in positions)],
    ]
    series = tabled(positions, plan)
    for symbol, unit, cells in series:
        rows.append([(symbol, ", ", language.unit(unit)), *((text,) for text in aligned(cells, language))])
    notes = table_notes(positions, plan, series)
    return _titled(f"sheet.{plan}-table", rows, room, language, *notes)


def force_tables(position: Position, room: Box, language: Language) -> list[Figure]:
    rows: list[Sequence[Text]] = [
        [language.text(Message(f"table.{name}")) for name in ("quantity", "graphical", "analytical", "percent")]
    ]
    cells = []
    for row in compare_as_found(position):
        if row.key and row.key.kind in ("R", "Mb", "Mz", "Fb", "P"):
            cell = measured_cell(position, row.key)
            cells.append(cell)
            graphical, analytical = (
                language.number(0.0 if abs(value) <= row.noise else value) for value in (row.graphical, row.analytical)
            )
            percent = "–" if row.percent is None or cell.under else language.fixed(row.percent, 1)
            name = language.text((row.symbol, ", ", language.unit(row.unit)))
            rows.append([name, (cell.written(graphical, language),), (analytical,), (percent,)])
    notices = position.construction.notices
    return _titled("sheet.force-table", rows, room, language, *footnotes(cells), *notices)
