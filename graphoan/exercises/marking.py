"""Marking the exercises, with the tolerances and verdicts of the linkage."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphoan.board.hand import Care, Hand
from graphoan.errors import GraphoanError, nearest
from graphoan.exercises.exercise import Exercise, Instant, Values
from graphoan.exercises.formulas import ByFormulas
from graphoan.language.messages import Message
from graphoan.many import Array
from graphoan.marking.candidates import Candidates
from graphoan.marking.carrying import carry_on
from graphoan.marking.diagnosis import best_of
from graphoan.marking.entries import Entry
from graphoan.marking.hand_scales import within
from graphoan.marking.known.scales import reporting_mistakes
from graphoan.marking.marker import judge, work_of
from graphoan.marking.marks import Mark, Marked
from graphoan.marking.mistakes import Mistake, reported
from graphoan.marking.quantities import Asked, Part
from graphoan.marking.submission import Answer, Submission, read_answer
from graphoan.marking.task import HANDS, covered_error
from graphoan.marking.values import PARTS, Question
from graphoan.marking.work import Work
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, Real
from graphoan.reading.tables.headings import squashed

_TIME = {squashed(word) for word in ("t", "time", "час", "время")}
_PLANS = {"m": "length", "m/s": "velocity", "m/s2": "acceleration"}
_GREEK = {"ρ": "rho", "aτ": "at"}
_ENDINGS: dict[str, Part] = {"x": "x", "y": "y", "angle": "angle"}
_WITH_PART = re.compile(r"(.*)\.(x|y|angle)|([va])([xy])")  # v.x, v.angle or vx


class _Read(NamedTuple):
    mark: Mark
    grain: float = 0.0  # what rounding in the last written digit may add


def mark_exercise(exercise: Exercise, marked: Marked, share: float, care: Care, seed: int) -> None:
    """At the time in the student's row, or else at the file's last."""
    stated = marked.submission.scales()
    marked.time = _time(marked.submission, exercise.times[-1])
    exercise.require(marked.time)
    for plan, own in exercise.scales().items():
        marked.scales[plan] = within(stated.get(plan, own), own / 10, own * 4)
    exact = exercise.exact(marked.time)
    answers = _read_answers(exercise, marked, exact, stated)
    marked.marks = [answer.mark for answer in answers]
    marked.problems += [mark.problem for mark in marked.marks if mark.problem]
    answers = [answer for answer in answers if answer.mark.is_comparable]
    if not answers:
        return
    marks = [answer.mark for answer in answers]
    hands = exercise.draw(marked.time, Hand(care, seed, HANDS), marked.scales)
    work = work_of(marks, share, _hand_tolerance(marks, hands, exact), [answer.grain for answer in answers])
    _judge(marked, marks, work, ByFormulas(exercise, exact, work))


# Reading the student's row.


def _is_time(entry: Entry) -> bool:
    return squashed(entry.heading.name) in _TIME


def _time(submission: Submission, usual: float) -> float:
    entry = next(filter(_is_time, submission.entries), None)
    if entry is None:
        return usual
    try:
        value = entry.value()
    except GraphoanError as error:
        raise GraphoanError(entry.located(error.message)) from None
    if value is None:
        return usual
    return value.number


def quantity_named(exercise: Exercise, heading: str) -> Asked | None:
    """The key holds the exercise's own name for the value, in place of a point's."""
    names = {squashed(name): name for name in exercise.quantities} | _GREEK
    stem = squashed(heading)
    part: Part = "size"
    if stem not in names and (pieces := _WITH_PART.fullmatch(stem)):
        stem = pieces[1] or pieces[3]
        part = _ENDINGS[pieces[2] or pieces[4]]
    name = names.get(stem)
    if name is None or name not in exercise.quantities:
        return None
    if part == "size":
        return Asked(name, Key("", name))
    return Asked(f"{name}.{part}", Key("", name), part=part)


def _read_answers(exercise: Exercise, marked: Marked, exact: Values, stated: Mapping[str, float]) -> list[_Read]:
    """A column that names nothing goes among the student's problems."""
    answers = []
    for entry in marked.submission.quantities():
        heading = entry.heading.name
        if asked := quantity_named(exercise, heading):
            unit = _unit(exercise, asked)
            answer = read_answer(entry, asked, unit, "length" in stated)
            answers.append(_unmarked(answer, unit, exact[asked.key.point], stated))
        elif not _is_time(entry):
            problem = Message("exercise.no-quantity", name=heading, cure=nearest(heading, exercise.quantities))
            marked.problems.append(entry.located(problem))
    return answers


def _unit(exercise: Exercise, asked: Asked) -> str:
    if asked.part == "angle":
        return "deg"
    return exercise.quantities[asked.key.point].unit


def _unmarked(answer: Answer, unit: str, exact: Point, stated: Mapping[str, float]) -> _Read:
    size_of_vector = np.iscomplexobj(exact) and answer.asked.part == "size"
    question = Question(answer.asked, answer.signed and not size_of_vector)
    mark = Mark(question, unit, None, None, problem=answer.problem)
    expected = float(_number(question, exact))
    if not np.isnan(expected):
        mark.expected = expected
    if answer.value is None:
        return _Read(mark)
    scale = _scale(answer, unit, stated)
    if scale is None:
        mark.problem = Message("mark.no-scale", name=mark.name)
        return _Read(mark)
    if mark.expected is None:
        mark.problem = Message("mark.no-value", name=mark.name)
        return _Read(mark)
    mark.given = answer.value * scale
    if not question.keeps_sign:
        mark.given = abs(mark.given)
    return _Read(mark, answer.grain * scale / 2)


def _scale(answer: Answer, unit: str, stated: Mapping[str, float]) -> float | None:
    """What turns the answer into a true value: 1, or for a drawn segment the student's coefficient."""
    if not answer.drawn:
        return 1.0
    return stated.get(_PLANS.get(unit, ""))


def _number(question: Question, value: Point) -> Real:
    """The one that is compared with their answer."""
    if question.signed and not np.iscomplexobj(value):
        return value.real
    return PARTS[question.asked.part](value)


# Judging it.


def _hand_tolerance(marks: Sequence[Mark], hands: Instant, exact: Values) -> Array:
    values = exact | {name: reading.value for name, reading in hands.readings.items()}
    questions = [mark.question for mark in marks]
    drawn = np.empty((len(marks), HANDS))
    for row, question in zip(drawn, questions, strict=True):
        row[:] = _number(question, values[question.key.point])
    return covered_error(questions, drawn, np.array([[mark.expected] for mark in marks]))


def _judge(marked: Marked, marks: Sequence[Mark], work: Work, formulas: ByFormulas) -> None:
    judge(work, marks)
    marked.explanations = _explanations(work)
    for mark in marks:
        if marked.explanations and mark.verdict != "ok":
            mark.verdict = "wrong"
    order = formulas.rows_in_order()
    for row, verdict in carry_on(work, {row: marks[row].verdict for row in order}, formulas).items():
        marks[row].verdict = verdict
    marked.first_wrong = next((marks[row] for row in order if marks[row].verdict == "wrong"), None)


def _explanations(work: Work) -> list[tuple[Mistake, ...]]:
    """Of the known mistakes, only those of coefficients and units can be made in an exercise."""
    mistakes = list(reporting_mistakes())
    factors = np.empty((len(work.units), len(mistakes)))
    for row, unit in zip(factors, work.units, strict=True):
        row[:] = [mistake.factors.get(reported(unit), 1.0) for mistake in mistakes]
    return [each.mistakes for each in best_of(work, Candidates.alone(mistakes, work.expected * factors))]
