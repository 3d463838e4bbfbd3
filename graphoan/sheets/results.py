"""The sheet's tables of results: what was measured on its plans."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from graphoan.drawing.blocks import column, lines
from graphoan.drawing.primitives import Figure
from graphoan.drawing.tables import tables
from graphoan.figures.captions import coordinate_heading
from graphoan.language.messages import Language, Message
from graphoan.language.text import Text, joined
from graphoan.plane import Box
from graphoan.solution.both_ways import Position
from graphoan.solution.cells import Cell, aligned, footnotes, measured_cell
from graphoan.solution.comparison import Row, compare_as_found
from graphoan.solution.tabled import column_name, table_notes, tabled

_FORCE_COLUMNS = ("quantity", "graphical", "analytical", "percent")
_TABLED_FORCES = ("R", "Mb", "Mz", "Fb", "Fz", "P")


def motion_tables(positions: Sequence[Position], plan: str, room: Box, language: Language) -> list[Figure]:
    """Quantities down the side and positions across."""
    names = [column_name(each, plan) for each in positions]
    drive = positions[0].mechanism.drive
    coordinates = [language.number(drive.rounded(each.angle)) for each in positions]
    rows = [
        _row(language.text(Message("sheet.position-column")), names),
        _row(coordinate_heading(drive, language), coordinates),
    ]
    series = tabled(positions, plan)
    for symbol, unit, cells in series:
        rows.append(_row((symbol, ", ", language.unit(unit)), aligned(cells, language)))
    notes = [drive.message("sheet.signs"), *table_notes(positions, plan, series)]
    return _titled(Message(f"sheet.{plan}-table"), rows, room, language, notes)


def force_tables(position: Position, room: Box, language: Language) -> list[Figure]:
    rows = [[language.text(Message(f"table.{name}")) for name in _FORCE_COLUMNS]]
    cells = []
    for compared in compare_as_found(position):
        if compared.key and compared.key.kind in _TABLED_FORCES:
            cell = measured_cell(position, compared.key)
            cells.append(cell)
            rows.append(_force_row(compared, cell, language))
    drive = position.mechanism.drive
    notes = [drive.message("sheet.signs"), *footnotes(cells), *position.construction.notices]
    return _titled(drive.message("sheet.force-table"), rows, room, language, notes)


def _force_row(compared: Row, cell: Cell, language: Language) -> list[Text]:
    def number(value: float) -> str:
        if abs(value) <= compared.noise:
            return language.number(0.0)
        return language.number(value)

    percent = "–"
    if compared.percent is not None and not cell.under:
        percent = language.fixed(compared.percent, 1)
    name = language.text((compared.symbol, ", ", language.unit(compared.unit)))
    return _row(name, [cell.written(number(compared.graphical), language), number(compared.analytical), percent])


def _row(heading: Text, entries: Iterable[str]) -> list[Text]:
    return [heading, *((entry,) for entry in entries)]


def _titled(
    title: Message, rows: Sequence[Sequence[Text]], room: Box, language: Language, notes: Sequence[Message]
) -> list[Figure]:
    """A table that is too large for the room comes in pieces, each with the title and the notes."""
    heading = lines([language.text(title)], 5.0, room.width, centred=True)
    pieces = tables(rows, room._replace(top=room.top - 35))
    foot = joined(" ", [language.text(note) for note in notes])
    return [column([heading, piece, lines([foot], 2.5, max(piece.box.width, 60))], 3) for piece in pieces]
