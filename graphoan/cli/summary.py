"""The comparison as people read it: on the terminal, and as a table for a spreadsheet."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.cli.console import echo, echo_table
from graphoan.documents.spreadsheets import spreadsheet_csv
from graphoan.language.messages import Amount, Language, Message
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import Row, compare, compare_strokes
from graphoan.solution.wording import extreme_lines, row_cells, structure_lines

_COLUMNS = ("quantity", "unit", "segment", "graphical", "analytical", "error", "percent", "by-centre", "note")


def echo_solution(solution: Solution, language: Language) -> None:
    mechanism = solution.mechanism
    echo(mechanism.title or mechanism.source)
    for line in structure_lines(mechanism):
        echo(language.say(line))
    if strokes := compare_strokes(solution):
        echo("\n" + language.say(Message("table.extremes")))
        for line in extreme_lines(solution.cycle):
            echo(language.say(line))
        echo_rows(strokes, language)
    for position in solution.positions:
        _echo_position(solution, position, language)


def _echo_position(solution: Solution, position: Position, language: Language) -> None:
    construction, angle = position.construction, Amount(position.angle, "deg")
    plans = construction.position, construction.velocity, construction.acceleration
    title = "table.numbered" if len(solution.positions) > 1 else "table.position"
    echo("\n" + language.say(Message(title, number=position.number, angle=angle)))
    scales = [plan.scale.shown() for plan in plans]
    scales += [
        (*group.scale.shown(), f" ({group.name})")
        for group in (construction.forces.groups if construction.forces else ())
    ]
    echo(";  ".join(map(language.say, scales)))
    for plan in plans[1:]:
        for why in (why for group, why in plan.methods.items() if group.rank > 2):
            echo(language.say((Message(f"figure.{plan.kind}"), ": ", why)))
    echo_rows(compare(position), language)
    centres = [centre.note for each in construction.centres for centre in each.found]
    for note in (*centres, *construction.missing, *construction.notices):
        echo(language.say(note))


def echo_rows(rows: Sequence[Row], language: Language) -> None:
    columns = list(_COLUMNS)
    if all(row.by_centre is None for row in rows):
        columns.remove("by-centre")
    cells = [{**row_cells(row, language), "quantity": row.name} for row in rows]
    header = [language.say(Message(f"table.{column}")) for column in columns]
    echo_table(header, [[line[column] for column in columns] for line in cells], left=(0, 1, len(columns) - 1))


def comparison_csv(solution: Solution, language: Language) -> str:
    rows: list[tuple[float | None, Row]] = [(each.angle, row) for each in solution.positions for row in compare(each)]
    return rows_csv("table.angle", rows + [(None, row) for row in compare_strokes(solution)], language)


def rows_csv(when: str, rows: Sequence[tuple[float | None, Row]], language: Language) -> str:
    """`when` is the message that heads the first column: the angle, or the time."""
    lines: list[list[object]] = [
        [language.say(Message(key)) for key in (when, *(f"table.{name}" for name in _COLUMNS))]
    ]
    for moment, row in rows:
        numbers = row.segment, row.graphical, row.analytical, row.error, row.percent, row.by_centre
        lines.append([moment, row.name, language.unit(row.unit), *numbers, row_cells(row, language)["note"]])
    if all(row.by_centre is None for _, row in rows):
        lines = [[*line[:-2], line[-1]] for line in lines]
    return spreadsheet_csv(lines, language)
