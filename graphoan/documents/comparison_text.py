"""The comparison as people read it on a terminal."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.documents.comparison_csv import columns_for
from graphoan.documents.printout import Grid, Printout
from graphoan.language.messages import Language, Message
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import Row, compare, compare_sizes, compare_strokes
from graphoan.solution.dynamic_results import compare_dynamics
from graphoan.solution.dynamic_wording import dynamics_title, verdicts
from graphoan.solution.wording import extreme_lines, found_lines, row_cells, structure_lines


def solution_printout(solution: Solution, language: Language) -> Printout:
    printout = opening_printout(solution, language)
    for position in solution.positions:
        add_position(printout, position, numbered=len(solution.positions) > 1)
    return printout


def opening_printout(solution: Solution, language: Language) -> Printout:
    """All that comes before the positions."""
    mechanism = solution.mechanism
    printout = Printout(language)
    printout.lines(mechanism.title or mechanism.source, *structure_lines(mechanism))
    if mechanism.problem:
        printout.paragraph(*found_lines(mechanism))
    if sizes := compare_sizes(solution):
        printout.lines(Message("synthesis.on-the-board"))
        add_rows(printout, sizes)
    if strokes := compare_strokes(solution):
        printout.paragraph(Message("table.extremes"), *extreme_lines(solution))
        add_rows(printout, strokes)
    if mechanism.dynamics:
        _add_dynamics(printout, solution)
    return printout


def add_rows(printout: Printout, rows: Sequence[Row]) -> None:
    columns = columns_for(rows)
    lines = []
    for row in rows:
        cells = row_cells(row, printout.language)
        cells["quantity"] = row.name
        lines.append([cells[column] for column in columns])
    header = [printout.language.say(Message(f"table.{column}")) for column in columns]
    printout.parts.append(Grid(header, lines, left=(0, 1, len(columns) - 1)))


def _add_dynamics(printout: Printout, solution: Solution) -> None:
    mechanism = solution.mechanism
    printout.paragraph((dynamics_title(mechanism), ". ", Message("dynamics.computed")), *verdicts(mechanism))
    if rows := compare_dynamics(solution):
        add_rows(printout, rows)
        printout.lines(Message("dynamics.at-position", angle=mechanism.drive.amount(solution.main.angle)))


def add_position(printout: Printout, position: Position, *, numbered: bool) -> None:
    construction = position.construction
    drive = position.mechanism.drive
    wording = "table.numbered" if numbered else "table.position"
    printout.paragraph(drive.message(wording, number=position.number, angle=drive.amount(position.angle)))
    printout.lines(";  ".join(map(printout.language.say, _scales(position))))
    for plan in map(construction.plan, position.mechanism.vector_plans):
        for group, method in plan.methods.items():
            if group.rank > 2:
                printout.lines((Message(f"figure.{plan.plan}"), ": ", method.reason))
    add_rows(printout, compare(position))
    printout.lines(*(centre.note for centre in construction.centres))
    printout.lines(*construction.missing, *construction.notices)


def _scales(position: Position) -> list[object]:
    construction = position.construction
    plans = [construction.position, *map(construction.plan, position.mechanism.vector_plans)]
    scales: list[object] = [plan.scale.shown() for plan in plans]
    if construction.forces:
        scales += [(group.scale.shown(), f" ({group.name})") for group in construction.forces.groups]
    return scales
