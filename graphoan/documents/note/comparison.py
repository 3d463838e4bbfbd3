"""The chapter that compares the graphical values with the analytical ones."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.documents.model import Document, Equation, Table
from graphoan.documents.note.agreement import (
    AGREEMENT,
    Cause,
    CycleError,
    cause_of,
    compared_rows,
    disagreeing,
    discrepancy,
    errors_over_cycle,
)
from graphoan.documents.wording import DASH, clauses, numbered_position, with_unit
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import SHORT_SEGMENT, Row
from graphoan.solution.wording import row_cells
from graphoan.ties import greatest

_NUMBER_COLUMNS = ("segment", "graphical", "analytical", "percent")
_NO_DISCREPANCY = 0.005  # per cent


def write_comparison(note: Document, solution: Solution) -> None:
    main = solution.main
    where = numbered_position(main)
    rows = compared_rows(solution)
    note.heading(Message("note.comparison"))
    note.paragraph(Message("note.comparison-intro", position=where, table=note.upcoming(Table)))
    _write_rule(note)
    write_rows(note, Message("note.comparison-table", position=where), rows)
    note.paragraph(tally(rows, note.language))
    if beyond := disagreeing(rows):
        note.paragraph(Message("note.beyond", limit=AGREEMENT))
        note.add(clauses(_causes(beyond, main, note.language), note.language))
    if errors := errors_over_cycle(solution):
        _write_cycle(note, errors)


def write_rows(note: Document, caption: Message, rows: Sequence[Row]) -> None:
    header = _header("quantity", *_NUMBER_COLUMNS, "note")
    note.table(caption, header, [_table_row(row, note.language) for row in rows], left=(0, 5))


def _write_rule(note: Document) -> None:
    """δ = 100 · (x_g − x_a) / x_a."""
    graphical = Symbol("x", note.language.say(Message("note.index-graphical")))
    analytical = Symbol("x", note.language.say(Message("note.index-analytical")))
    rule = (Symbol("δ"), " = ", "100\u00a0·\u00a0(", graphical, " − ", analytical, ")\u00a0/\u00a0", analytical)
    note.add(Equation([rule], ","))
    legend = Message("note.comparison-rule", graphical=graphical, analytical=analytical, limit=AGREEMENT)
    note.paragraph(legend, resumed=True)


def _header(*columns: str) -> list[Message]:
    return [Message(f"note.column-{column}") for column in columns]


def _table_row(row: Row, language: Language) -> list[object]:
    cells = row_cells(row, language)
    numbers = [cells[column] or DASH for column in _NUMBER_COLUMNS]
    return [with_unit(row.symbol, row.unit, language), *numbers, cells["note"]]


def tally(rows: Sequence[Row], language: Language) -> Message:
    """How many values agree, and which is the worst."""
    counted = [row for row in rows if row.percent is not None]
    if not counted:
        return Message("note.nothing-compared")
    count = len(counted)
    worst = greatest(counted, discrepancy)
    if discrepancy(worst) < _NO_DISCREPANCY:
        return Message("note.tally-exact", count=count)
    within = count - len(disagreeing(counted))
    percent = language.fixed(discrepancy(worst), 1)
    facts = {"count": count, "within": within, "limit": AGREEMENT, "symbol": worst.symbol, "percent": percent}
    if within < count:
        return Message("note.tally", **facts)
    return Message("note.tally-all", **facts)


def _causes(rows: Sequence[Row], position: Position, language: Language) -> list[Message]:
    by_cause: dict[Cause, list[object]] = {}
    for row in rows:
        percent = language.fixed(discrepancy(row), 1)
        by_cause.setdefault(cause_of(row, position), []).append((row.symbol, f"\u00a0({percent}\u00a0%)"))
    short = Amount(SHORT_SEGMENT, "mm")
    return [Message(f"note.cause-{cause.value}", values=values, short=short) for cause, values in by_cause.items()]


def _write_cycle(note: Document, errors: Sequence[CycleError]) -> None:
    language = note.language
    rows = [
        [with_unit(error.symbol, error.unit, language), error.peak, language.fixed(error.percent, 1), error.position]
        for error in errors
    ]
    note.paragraph(Message("note.cycle-intro", table=note.upcoming(Table)))
    note.table(Message("note.cycle-table"), _header("quantity", "peak", "worst", "where"), rows, left=(0,))
