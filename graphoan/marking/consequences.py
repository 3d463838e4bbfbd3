"""Which wrong answers only follow from an earlier one. Answers are told by their rows in the student's work."""

from __future__ import annotations

from collections.abc import Hashable

from graphoan.many import Array
from graphoan.marking.carrying import MOVED, Carrier, Outcome, Verdicts, carry_on
from graphoan.marking.diagnosis import Diagnosis, Explanation
from graphoan.marking.mistakes import made_at
from graphoan.marking.task import Task
from graphoan.marking.work import INACCURATE, Work

_MOST_CARRIED = 4  # wrong values that are carried on through the construction, when no mistake is known


def traced(task: Task, work: Work, verdicts: Verdicts, diagnosis: Diagnosis) -> Verdicts:
    """What to put in place of `verdicts`, which go by distance alone and stand in the construction's order."""
    failed = [n for n, verdict in verdicts.items() if verdict != "ok"]
    if diagnosis.named:
        return _trace_mistake(task, work, failed, diagnosis.named[0])
    if diagnosis.stray and "wrong" in verdicts.values():
        return _trace_mistake(task, work, failed, diagnosis.stray)
    return carry_on(work, verdicts, _ThroughConstruction(task, work))


def _trace_mistake(task: Task, work: Work, failed: list[int], explanation: Explanation) -> Verdicts:
    """A mistake's first victim is wrong, as is the value that it was made in. The later ones follow."""
    explained = _moved(work, explanation.values) & (work.misfit(explanation.values)[:, 0] <= INACCURATE)
    victims = [n for n in failed if explained[n]]
    verdicts = dict.fromkeys(victims, "follows")
    for values in _each_alone(task, work, explanation):
        moved = _moved(work, values)
        if own := [n for n in victims if moved[n]]:
            verdicts[own[0]] = "wrong"
    for n in victims:
        if any(made_at(mistake, work.questions[n].key) for mistake in explanation.mistakes):
            verdicts[n] = "wrong"
    return verdicts


def _each_alone(task: Task, work: Work, explanation: Explanation) -> list[Array]:
    """For each of its mistakes, the answers that it would lead to without the other."""
    if len(explanation.mistakes) < 2:
        return [explanation.values]
    columns = task.replay(work.questions, [mistake.factors for mistake in explanation.mistakes])
    return list(columns.T[:, :, None])


def _moved(work: Work, values: Array) -> Array:
    """For each question, whether these values differ from the right ones enough to show."""
    return work.moves(values) > MOVED


class _ThroughConstruction(Carrier):
    """A wrong value goes into the construction as a factor on the one that it replaces."""

    def __init__(self, task: Task, work: Work) -> None:
        self._task = task
        self._work = work
        self._factors: dict[Hashable, float] = {}
        self._answers = work.expected

    def outcomes(self, row: int) -> list[Outcome]:
        tolerances = self._work.tolerance(self._answers)
        return [Outcome(self._answers[row, 0], tolerances[row, 0])]

    def take(self, row: int, verdict: str) -> None:
        question = self._work.questions[row]
        replaced = self._answers[row, 0]
        can_be_scaled = question.asked.part == "size" and replaced != 0
        if verdict == "wrong" and can_be_scaled and len(self._factors) < _MOST_CARRIED:
            self._factors[question.key] = float(self._work.given[row, 0] / replaced)
            self._answers = self._task.replay(self._work.questions, [self._factors])
