"""The note's conclusions, all worked out from the numbers."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.documents.model import Document, Items
from graphoan.documents.note.agreement import Cause, CycleError, cause_of, compared_rows, disagreeing, errors_over_cycle
from graphoan.documents.note.comparison import tally
from graphoan.documents.wording import as_read, numbered_position
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import joined
from graphoan.mechanism.groups import formula, numeral
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Stroke
from graphoan.plans.cycle.extremes import Extremes
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import Row
from graphoan.solution.dynamic_wording import verdicts
from graphoan.ties import greatest


def write_conclusions(note: Document, solution: Solution, verdicts_on_diagrams: Sequence[Message]) -> None:
    language = note.language
    main = solution.main
    rows = compared_rows(solution)
    points: list[object] = [_structure(solution.mechanism)]
    if problem := solution.mechanism.problem:
        points.append(Message("note.found-unknowns", found=[unknown.shown() for unknown in problem.unknowns]))
    if extremes := solution.output_extremes:
        points.append(_output_motion(extremes))
    if solution.mechanism.dynamics:
        points.append(joined(" ", map(language.text, verdicts(solution.mechanism, solution.drawn_dynamics))))
    if solution.mechanism.drive.balancing_load in main.construction.readings:
        points.append(_balance(main))
    points.append((tally(rows, language), " ", _verdict(rows, main)))
    if errors := errors_over_cycle(solution):
        points.append(_worst_over_cycle(errors, language))
    if verdicts_on_diagrams:
        points.append(joined(" ", map(language.text, verdicts_on_diagrams)))
    note.heading(Message("note.conclusions"), numbered=False)
    note.add(Items([language.text(point) for point in points], numbered=True))


def _structure(mechanism: Mechanism) -> Message:
    structure = formula(mechanism.stages)
    return Message(
        "note.found-structure", mobility=len(mechanism.drives), rank=numeral(mechanism.rank), formula=structure
    )


def _output_motion(extremes: Extremes) -> object:
    extent = _extent(extremes.stroke)
    if not extremes.time_ratio:
        return extent
    return extent, " ", Message("note.found-ratio", ratio=float(extremes.time_ratio))


def _extent(stroke: Stroke) -> Message:
    if stroke.sliding:
        return Message("note.found-stroke", name=stroke.link, extent=Amount(stroke.extent, "m"))
    return Message("note.found-swing", name=stroke.link, extent=Amount(stroke.extent, "deg"))


def _balance(position: Position) -> Message:
    load = as_read(position, position.mechanism.drive.balancing_load)
    problem = position.mechanism.problem
    for condition in problem.conditions if problem else ():
        if condition.key == position.mechanism.drive.balancing_load and condition.of == "position":
            return Message("note.found-check", wanted=Amount(condition.value, load.unit), load=load.shown())
    power = as_read(position, Key("P"))
    return position.mechanism.drive.message(
        "note.found-moment", position=numbered_position(position), moment=load.shown(), power=power.shown()
    )


def _verdict(rows: Sequence[Row], position: Position) -> Message:
    if position.construction.missing:
        return Message("note.verdict-missing")
    beyond = disagreeing(rows)
    if not beyond:
        return Message("note.verdict-all")
    symbols = [row.symbol for row in beyond]
    if any(cause_of(row, position) is Cause.CARRIED_ERROR for row in beyond):
        return Message("note.verdict-beyond", values=symbols)
    return Message("note.verdict-small", values=symbols)


def _worst_over_cycle(errors: Sequence[CycleError], language: Language) -> Message:
    worst = greatest(errors, lambda error: error.percent)
    percent = language.fixed(worst.percent, 1)
    return Message("note.found-cycle", percent=percent, symbol=worst.symbol, position=worst.position)
