"""The sheet's tables of results: what was measured on its plans."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from graphoan.board.scales import Room
from graphoan.drawing.blocks import column, lines
from graphoan.drawing.primitives import Figure
from graphoan.drawing.tables import tables
from graphoan.figures.captions import coordinate_heading
from graphoan.language.messages import Language, Message
from graphoan.language.text import Text, joined
from graphoan.plane import Box
from graphoan.sheets.assignment import Assignment
from graphoan.solution.both_ways import Position
from graphoan.solution.cells import Cell, aligned, footnotes, measured_cell
from graphoan.solution.comparison import Row, compare_as_found
from graphoan.solution.tabled import column_name, table_keys, table_notes, tabled

_COMPARED_COLUMNS = ("quantity", "graphical", "analytical", "percent")
_WIDEST_STRIP = 185.0  # mm
_TABLED_FORCES = ("R", "Mb", "Mz", "Fb", "Fz", "P")


def motion_tables(positions: Sequence[Position], plan: str, room: Room, language: Language) -> list[Figure]:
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
        rows.append(_row(language.text((symbol, ", ", language.unit(unit))), aligned(cells, language)))
    notes = [drive.message("sheet.signs"), *table_notes(positions, plan, series)]
    return titled_tables(Message(f"sheet.{plan}-table"), rows, room, language, notes)


def compared_table(position: Position, plan: str, assignment: Assignment) -> list[Figure]:
    """Of one position: each value beside the analytical one. On small paper it is a strip, with no title."""
    keys = table_keys(position.mechanism, plan)
    compared = [row for row in compare_as_found(position) if row.key in keys]
    room = assignment.form.table_room
    if not assignment.form.is_small:
        return _comparison(position, Message(f"sheet.{plan}-table"), compared, room, assignment.language, ())
    rows = _compared_rows(position, compared, assignment.language)
    across = list(zip(*rows, strict=True))[: 2 if assignment.form.paper == "A4" else 3]
    return tables(across, Box(0, 0, min(room.width, _WIDEST_STRIP), room.height), assignment.text_height)


def force_tables(position: Position, room: Room, language: Language) -> list[Figure]:
    kinds = set(_TABLED_FORCES)
    if not position.mechanism.style.shows("lever"):
        kinds -= {"Mz", "Fz"}
    compared = [row for row in compare_as_found(position) if row.key and row.key.kind in kinds]
    title = position.mechanism.drive.message("sheet.force-table")
    return _comparison(position, title, compared, room, language, position.construction.notices)


def compared_results(compared: Sequence[Row], room: Room, language: Language) -> list[Figure]:
    """Of values that belong to no one position."""
    header = [language.text(Message(f"table.{name}")) for name in _COMPARED_COLUMNS]
    rows = [_compared_row(row, Cell(row.graphical), language) for row in compared]
    notes = [Message("dynamics.along-the-way")]
    return titled_tables(Message("dynamics.both-ways"), [header, *rows], room, language, notes)


def _comparison(
    position: Position,
    title: Message,
    compared: Sequence[Row],
    room: Room,
    language: Language,
    notices: Sequence[Message],
) -> list[Figure]:
    cells = [measured_cell(position, row.key) for row in compared if row.key]
    notes = [position.mechanism.drive.message("sheet.signs"), *footnotes(cells), *notices]
    return titled_tables(title, _compared_rows(position, compared, language), room, language, notes)


def _compared_rows(position: Position, compared: Sequence[Row], language: Language) -> list[list[Text]]:
    header = [language.text(Message(f"table.{name}")) for name in _COMPARED_COLUMNS]
    return [header, *(_compared_row(row, measured_cell(position, row.key), language) for row in compared if row.key)]


def _compared_row(compared: Row, cell: Cell, language: Language) -> list[Text]:
    def number(value: float) -> str:
        if abs(value) <= compared.noise:
            return language.number(0.0)
        return language.number(value)

    percent = "–"
    if compared.percent is not None and not cell.under:
        percent = language.fixed(compared.percent, 1)
    name = language.text((compared.symbol, ", " * bool(compared.unit), language.unit(compared.unit)))
    return _row(name, [cell.written(number(compared.graphical), language), number(compared.analytical), percent])


def _row(heading: Text, entries: Iterable[str]) -> list[Text]:
    return [heading, *((entry,) for entry in entries)]


def titled_tables(
    title: Message, rows: Sequence[Sequence[Text]], room: Room, language: Language, notes: Sequence[Message]
) -> list[Figure]:
    """A table that is too large for the room comes in pieces, each with the title and the notes."""
    heading = lines([language.text(title)], 5.0, min(room.width, 100), centred=True)
    pieces = tables(rows, Box(0, 0, room.width, room.height - 25))
    foot = joined(" ", [language.text(note) for note in notes])
    return [column([heading, piece, lines([foot], 2.5, max(piece.box.width, 60))], 3) for piece in pieces]
