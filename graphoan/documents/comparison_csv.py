"""The comparison as a table for a spreadsheet."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphoan.documents.spreadsheets import spreadsheet_csv
from graphoan.language.messages import Language, Message
from graphoan.solution.both_ways import Solution
from graphoan.solution.comparison import Row, compare, compare_sizes, compare_strokes
from graphoan.solution.dynamic_results import compare_dynamics
from graphoan.solution.wording import row_cells

_COLUMNS = ("quantity", "unit", "segment", "graphical", "analytical", "error", "percent", "by-centre", "note")

# Rows with the angle or time that they are for. Strokes are for none.
Compared = Sequence[tuple[float | None, Sequence[Row]]]


def columns_for(rows: Sequence[Row]) -> list[str]:
    columns = list(_COLUMNS)
    if all(row.by_centre is None for row in rows):
        columns.remove("by-centre")
    return columns


def solution_csv(solution: Solution, language: Language) -> str:
    positions = [(position.angle, compare(position)) for position in solution.positions]
    of_no_position = (None, [*compare_sizes(solution), *compare_strokes(solution), *compare_dynamics(solution)])
    return _csv(solution.mechanism.drive.message("table.angle"), [*positions, of_no_position], language)


def exercise_csv(compared: Compared, language: Language) -> str:
    return _csv(Message("exercise.time"), compared, language)


def _csv(first_heading: Message, compared: Compared, language: Language) -> str:
    columns = columns_for([row for _, rows in compared for row in rows])
    headings = [first_heading, *(Message(f"table.{column}") for column in columns)]
    lines: list[Sequence[object]] = [[language.say(heading) for heading in headings]]
    for moment, rows in compared:
        for row in rows:
            values = _values(row, language)
            lines.append([moment, *(values[column] for column in columns)])
    return spreadsheet_csv(lines, language)


def _values(row: Row, language: Language) -> Mapping[str, object]:
    return {
        "quantity": row.name,
        "unit": language.unit(row.unit),
        "segment": row.segment,
        "graphical": row.graphical,
        "analytical": row.analytical,
        "error": row.error,
        "percent": row.percent,
        "by-centre": row.by_centre,
        "note": row_cells(row, language)["note"],
    }
