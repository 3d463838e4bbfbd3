"""Which wrong answers only follow from an earlier one. Answers are told by their rows in the student's work."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from graphoan.many import Array
from graphoan.marking.diagnosis import Explanation, Work
from graphoan.marking.mistakes import made_at
from graphoan.marking.task import Task
from graphoan.marking.values import OF_THE_CYCLE
from graphoan.mechanism.quantities import Key

INACCURATE = 3.0  # tolerances; an answer further off is wrong
_MOST_CARRIED = 4  # wrong values that are carried on through the construction, when no mistake is known

Verdicts = dict[int, str]


def traced(task: Task, work: Work, failed: Verdicts, explanations: Sequence[Explanation]) -> Verdicts:
    """The verdicts to be changed, of those that `failed` by distance alone and stand in the construction's order."""
    if explanations:
        return _trace_mistake(task, work, failed, explanations[0])
    return _carry_on(task, work, failed)


def _trace_mistake(task: Task, work: Work, failed: Verdicts, explanation: Explanation) -> Verdicts:
    """A mistake's first victim is wrong, as is the value that it was made in. The later ones follow."""
    explained = _moved(work, explanation.values) & (work.misfit(explanation.values)[:, 0] <= INACCURATE)
    victims = [n for n in failed if explained[n]]
    verdicts = dict.fromkeys(victims, "follows")
    for values in _each_alone(task, work, explanation):
        moved = _moved(work, values)
        if own := [n for n in victims if moved[n]]:
            verdicts[own[0]] = "wrong"
    for n in victims:
        if _is_made_in(work.questions[n].key, explanation):
            verdicts[n] = "wrong"
    return verdicts


def _each_alone(task: Task, work: Work, explanation: Explanation) -> list[Array]:
    """For each of its mistakes, the answers that it would lead to without the other."""
    if len(explanation.mistakes) == 1:
        return [explanation.values]
    columns = task.replay(work.questions, [mistake.factors for mistake in explanation.mistakes])
    return list(columns.T[:, :, None])


def _is_made_in(key: Key, explanation: Explanation) -> bool:
    return key.kind not in OF_THE_CYCLE and any(made_at(mistake, key) for mistake in explanation.mistakes)


def _moved(work: Work, values: Array) -> Array:
    """For each question, whether these values differ from the right ones enough to show."""
    return work._replace(given=values).misfit(work.expected)[:, 0] > 0.3


def _carry_on(task: Task, work: Work, failed: Verdicts) -> Verdicts:
    """With no known mistake: put each wrong value into the construction, and see which later ones follow from it."""
    verdicts = {}
    factors: dict[Hashable, float] = {}
    carried = work.expected
    for n, verdict in failed.items():
        question = work.questions[n]
        can_be_scaled = question.asked.part == "size" and carried[n, 0] != 0
        if factors and _moved(work, carried)[n] and work.misfit(carried)[n, 0] <= 1:
            verdicts[n] = "follows"
        elif verdict == "wrong" and can_be_scaled and len(factors) < _MOST_CARRIED:
            factors[question.key] = float(work.given[n, 0] / carried[n, 0])
            carried = task.replay(work.questions, [factors])
    return verdicts
