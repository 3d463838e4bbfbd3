"""Marking the exercises, with the tolerances and verdicts of the linkage."""

from __future__ import annotations

import re
from collections.abc import Callable

import numpy as np

from graphoan.board.hand import Care, Hand
from graphoan.errors import GraphoanError, nearest
from graphoan.exercises.exercise import Exercise, Values
from graphoan.exercises.point_motion import PointMotion
from graphoan.exercises.wheel_train import WheelTrain
from graphoan.language.messages import Message
from graphoan.marking.answers import Submission, read_answer
from graphoan.marking.diagnosis import Work, best_of
from graphoan.marking.entries import Entry
from graphoan.marking.marker import Mark, Marked, judge
from graphoan.marking.mistakes import reporting_slips
from graphoan.marking.quantities import Asked
from graphoan.marking.task import COVERED, HANDS
from graphoan.marking.values import Question, apart
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, Real, bearing
from graphoan.reading.tables.headings import squashed

_TIME = {squashed(word) for word in ("t", "time", "час", "время")}
_PLANS = {"m": "length", "m/s": "velocity", "m/s2": "acceleration"}
_PARTS: dict[str, Callable[[Point], Real]] = {"size": abs, "x": np.real, "y": np.imag, "angle": bearing}


def mark_exercise(exercise: PointMotion | WheelTrain, marked: Marked, share: float, care: Care, seed: int) -> None:
    """At the time in the student's row, or else at the file's last."""
    submission, stated = marked.submission, marked.submission.scales()
    marked.time = _time(submission, exercise.times[-1])
    exercise.require(marked.time)
    own, exact = exercise.scales(), exercise.exact(marked.time)
    marked.scales = {
        plan: float(np.clip(stated.get(plan, scale), scale / 10, scale * 4)) for plan, scale in own.items()
    }
    drawn = exercise.draw(marked.time, Hand(care, seed, HANDS), marked.scales).readings
    hands, grains = [], []
    for entry in submission.quantities():
        if not (asked := _asked(entry, exercise, marked)):
            continue
        name, vector = asked.key.point, np.iscomplexobj(exact[asked.key.point])
        unit = "deg" if asked.part == "angle" else exercise.quantities[name][1]
        answer = read_answer(entry, asked, unit, "length" in stated)
        question = Question(asked, answer.signed and not (vector and asked.part == "size"))
        take = _PARTS["x" if question.signed and not vector else asked.part]
        scale, expected = stated.get(_PLANS.get(unit, ""), np.nan) if answer.drawn else 1.0, float(take(exact[name]))
        mark = Mark(question, unit, None, None if np.isnan(expected) else expected, problem=answer.problem)
        marked.marks.append(mark)
        if answer.value is not None and np.isnan(scale + expected):
            mark.problem = Message("mark.no-scale" if np.isnan(scale) else "mark.no-value", name=asked.name)
        elif answer.value is not None:
            mark.given = (answer.value if question.signed or question.angular else abs(answer.value)) * scale
            hands.append(take(drawn[name].value if name in drawn else exact[name]) + np.zeros(HANDS))
            grains.append([answer.grain * scale / 2])
    marked.problems += [mark.problem for mark in marked.marks if mark.problem]
    if hands:
        marks = [mark for mark in marked.marks if mark.given is not None]
        _judge(marked, marks, np.array(hands), np.array(grains), share)
        marked.first_wrong = _carry_on(exercise, exact, marks, share)


def _time(submission: Submission, usual: float) -> float:
    for entry in (entry for entry in submission.entries if squashed(entry.heading.name) in _TIME):
        try:
            value = entry.value()
        except GraphoanError as error:
            raise GraphoanError(entry.located(error.message)) from None
        return usual if value is None else value.number
    return usual


def quantity_named(exercise: Exercise, heading: str) -> Asked | None:
    """The key holds the exercise's own name for the value, in place of a point's."""
    names = {squashed(name): name for name in exercise.quantities} | {"ρ": "rho", "aτ": "at"}
    written = squashed(heading)
    parts = re.fullmatch(r"(.*)\.(x|y|angle)|([va])([xy])", written)
    stem, part = (parts[1] or parts[3], parts[2] or parts[4]) if parts and written not in names else (written, "size")
    if names.get(stem) in exercise.quantities:
        return Asked(names[stem] + f".{part}" * (part != "size"), Key("", names[stem]), 1, part)  # type: ignore[arg-type]
    return None


def _asked(entry: Entry, exercise: Exercise, marked: Marked) -> Asked | None:
    asked = quantity_named(exercise, entry.heading.name)
    if asked is None and squashed(entry.heading.name) not in _TIME:
        problem = Message(
            "exercise.no-quantity", name=entry.heading.name, cure=nearest(entry.heading.name, exercise.quantities)
        )
        marked.problems.append(entry.located(problem))
    return asked


def _judge(marked: Marked, marks: list[Mark], hands: Real, grains: Real, share: float) -> None:
    questions, units = tuple(mark.question for mark in marks), [mark.unit for mark in marks]
    given, expected = (np.array([[getattr(mark, name)] for mark in marks]) for name in ("given", "expected"))
    hand = np.sort(apart(questions, hands, expected))[:, [int(COVERED * HANDS)]]
    work = Work(questions, given, expected, share, hand, grains, units)
    judge(work, marks)
    slips = [*reporting_slips()]
    values = expected * np.array([[slip.factors.get(("reported", unit), 1.0) for slip in slips] for unit in units])
    marked.explanations = [each.mistakes for each in best_of(work, [([(slip,) for slip in slips], values)])]
    for mark in marks if marked.explanations else ():
        mark.verdict = "ok" if mark.verdict == "ok" else "wrong"


def _carry_on(exercise: Exercise, exact: Values, marks: list[Mark], share: float) -> Mark | None:
    """Work on from each wrong value as the student did, to see which later ones follow. Gives the first wrong one."""
    right: dict[str, float] = {}
    for name in exercise.quantities:
        if np.iscomplexobj(exact[name]):
            right |= {f"{name}.x": float(exact[name].real), f"{name}.y": float(exact[name].imag)}
        right[name] = float(abs(exact[name]))
    # A value that they do not give may have been worked out from a wrong one, or found afresh.
    carried, afresh = dict(right), dict(right)
    first: Mark | None = None
    for name, value in right.items():
        with np.errstate(all="ignore"):
            derived = [
                each for known in (carried, afresh) for each in exercise.derived(name, known) if np.isfinite(each)
            ]
        carried[name] = derived[0] if derived else value
        for mark in (mark for mark in marks if mark.name == name):
            assert mark.given is not None and mark.tolerance is not None
            given = mark.given if "." in name else abs(mark.given)
            moved = (each for each in derived if abs(each - value) > 0.3 * mark.tolerance)
            if mark.verdict != "ok" and any(abs(given - each) <= share * each for each in moved):
                mark.verdict = "follows"
            first = first or (mark if mark.verdict == "wrong" else None)
            carried[name] = afresh[name] = value if mark.verdict == "ok" else given
    return first
