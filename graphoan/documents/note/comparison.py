"""The comparison with the analytical method, and the conclusions, all worked out from the numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence

from graphoan.documents.model import Document, Equation, Items, Table
from graphoan.documents.note.cycle import share_of_peak
from graphoan.documents.note.forces import AGREEMENT
from graphoan.documents.note.tables import at_angle, headed
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.structure import formula, numeral
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import SHORT_SEGMENT, Row, compare_as_found, compare_strokes, size_of
from graphoan.solution.tabled import read, table_keys
from graphoan.solution.wording import row_cells
from graphoan.ties import greatest

_SMALL = 0.2  # of the largest value in the same unit
_COLUMNS = ("segment", "graphical", "analytical", "percent")


def _rows(solution: Solution) -> list[Row]:
    """Without the values that are zero both ways, such as a guide's moment on a block with no couple."""
    rows = [*compare_as_found(solution.main), *compare_strokes(solution)]
    return [row for row in rows if not (abs(row.graphical) < row.noise and abs(row.analytical) < row.noise)]


def _beyond(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if abs(row.percent or 0) > AGREEMENT]


def write_comparison(note: Document, solution: Solution) -> None:
    language, main, rows = note.language, solution.main, _rows(solution)
    note.heading(Message("note.comparison"))
    note.paragraph(Message("note.comparison-intro", position=at_angle(main), table=note.upcoming(Table)))
    graphical, analytical = (
        Symbol("x", language.say(Message(f"note.index-{way}"))) for way in ("graphical", "analytical")
    )
    note.add(
        Equation(
            [(Symbol("δ"), " = ", "100\u00a0·\u00a0(", graphical, " − ", analytical, ")\u00a0/\u00a0", analytical)], ","
        )
    )
    note.paragraph(
        Message("note.comparison-rule", graphical=graphical, analytical=analytical, limit=AGREEMENT), resumed=True
    )
    cells = [row_cells(row, language) for row in rows]
    note.table(
        Message("note.comparison-table", position=at_angle(main)),
        [Message(f"note.column-{column}") for column in ("quantity", *_COLUMNS, "note")],
        [
            [headed(row.symbol, row.unit, language), *(line[column] or "–" for column in _COLUMNS), line["note"]]
            for row, line in zip(rows, cells, strict=True)
        ],
        left=(0, 5),
    )
    note.paragraph(_tally(rows, language))
    if beyond := _beyond(rows):
        note.paragraph(Message("note.beyond", limit=AGREEMENT))
        causes = [language.text(cause) for cause in _causes(beyond, main, language)]
        note.add(Items([(*text, ";" if n < len(causes) else ".") for n, text in enumerate(causes, 1)]))
    if (cycle := _over_cycle(solution)) and solution.positions[1:]:
        note.paragraph(Message("note.cycle-intro", table=note.upcoming(Table)))
        note.table(
            Message("note.cycle-table"),
            [Message(f"note.column-{column}") for column in ("quantity", "peak", "worst", "where")],
            [
                [headed(name, key.unit, language), peak, language.fixed(share, 1), where]
                for key, name, peak, share, where in cycle
            ],
            left=(0,),
        )


def _tally(rows: Sequence[Row], language: Language) -> Message:
    counted = [row for row in rows if row.percent is not None]
    if not counted:
        return Message("note.nothing-compared")
    worst = greatest(counted, lambda row: abs(row.percent or 0))
    if abs(worst.percent or 0) < 0.005:
        return Message("note.tally-exact", count=len(counted))
    return Message(
        "note.tally" if _beyond(counted) else "note.tally-all",
        count=len(counted),
        within=len(counted) - len(_beyond(counted)),
        limit=AGREEMENT,
        symbol=worst.symbol,
        percent=language.fixed(abs(worst.percent or 0), 1),
    )


def _cause(row: Row, position: Position) -> str:
    if row.flag == "short":
        return "short"
    return "small" if abs(row.analytical) < _SMALL * position.largest.get(row.unit, 0.0) else "carried"


def _causes(beyond: Sequence[Row], position: Position, language: Language) -> list[Message]:
    named: dict[str, list[object]] = {}
    for row in beyond:
        value = (row.symbol, f"\u00a0({language.fixed(abs(row.percent or 0), 1)}\u00a0%)")
        named.setdefault(_cause(row, position), []).append(value)
    return [
        Message(f"note.cause-{cause}", values=values, short=Amount(SHORT_SEGMENT, "mm"))
        for cause, values in named.items()
    ]


def _over_cycle(solution: Solution) -> list[tuple[Key, Symbol, float, float, str]]:
    """Each tabled value's peak, its largest error as a share of that, and the position where the error falls."""
    positions, found = solution.positions, []
    for key in (key for plan in ("velocity", "acceleration") for key in table_keys(solution.mechanism, plan)):
        if key.point == solution.mechanism.drive.pin and not key.link:
            continue  # it is calculated, not found
        drawn, true = read(positions, key), [float(size_of(each.exact(key))) for each in positions]
        if (share := share_of_peak(drawn, true)) is not None:
            known = [n for n in range(len(positions)) if math.isfinite(drawn[n] - true[n])]
            errors = {n: abs(drawn[n] - true[n]) for n in known}
            worst = greatest(errors, errors.__getitem__)
            symbol = solution.main.lookup.found_as(key)[0]
            found.append((key, symbol, max(abs(true[n]) for n in known), share, positions[worst].name))
    return found


def write_conclusions(note: Document, solution: Solution, by_chords: Sequence[Message]) -> None:
    mechanism, language, main, rows = solution.mechanism, note.language, solution.main, _rows(solution)
    structure = formula(mechanism.drive.link, mechanism.groups)
    points: list[object] = [Message("note.found-structure", rank=numeral(mechanism.rank), formula=structure)]
    if extremes := solution.extremes.get(solution.cycle.output or ""):
        stroke = extremes.stroke
        extent = Amount(stroke.extent, "m" if stroke.sliding else "deg")
        ratio = (" ", Message("note.found-ratio", ratio=float(extremes.time_ratio))) if extremes.time_ratio else ()
        points.append(
            (
                Message("note.found-stroke" if stroke.sliding else "note.found-swing", name=stroke.link, extent=extent),
                ratio,
            )
        )
    readings, name = main.construction.readings, main.construction.position.names.quantity
    if Key("Mb") in readings:
        moment, power = (Quantity(name(key), float(readings[key].value), key.unit) for key in (Key("Mb"), Key("P")))
        points.append(Message("note.found-moment", position=at_angle(main), moment=moment.shown(), power=power.shown()))
    beyond = _beyond(rows)
    if main.construction.missing:
        verdict = Message("note.verdict-missing")
    elif not beyond:
        verdict = Message("note.verdict-all")
    elif all(_cause(row, main) != "carried" for row in beyond):
        verdict = Message("note.verdict-small", values=[row.symbol for row in beyond])
    else:
        verdict = Message("note.verdict-beyond", values=[row.symbol for row in beyond])
    points.append((_tally(rows, language), " ", verdict))
    if (cycle := _over_cycle(solution)) and solution.positions[1:]:
        _, symbol, _, share, where = greatest(cycle, lambda each: each[3])
        points.append(Message("note.found-cycle", percent=language.fixed(share, 1), symbol=symbol, position=where))
    if by_chords:
        points.append(sum(((" ", verdict) for verdict in by_chords), ())[1:])
    note.heading(Message("note.conclusions"), numbered=False)
    note.add(Items([language.text(point) for point in points], numbered=True))
