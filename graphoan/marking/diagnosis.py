"""Name the mistake that explains a student's numbers, or none: a false accusation is worse than none.

Each account of the work gets odds: how usual it is, times how likely the answers are under it. A known mistake is
named only if it reproduces every answer, and the odds are clearly with it against a step that went wrong in some
other way, against arbitrary answers, and against poor drawing.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from graphoan.many import Array
from graphoan.marking.candidates import Candidates, OtherVariants, pairs, singles
from graphoan.marking.evidence import is_shown
from graphoan.marking.mistakes import Mistake
from graphoan.marking.scatter import Scatter
from graphoan.marking.task import Task
from graphoan.marking.values import apart
from graphoan.marking.work import INACCURATE, Work

# In tolerances.
_SUSPECT = 1.2  # how far off an answer must be to look for a mistake
_NEAR = 4.0  # how near to every answer a mistake must come, to be weighed at all
# Chances before the answers are seen, where each kind of known mistake has 1.
_HONEST = 300.0
_STRAY_STEP = 0.3  # for each step
_ARBITRARY = 1.0
_SURE = 2.0  # the odds for the named mistakes against all else
_SURE_UNSHOWN = 500.0  # and where the answers show none of them directly
_RIVAL = 0.2  # of the best one's odds: a mistake that has more is named beside it
_AS_WELL = 0.5  # of its likelihood
_ENOUGH_FOR_TWO = 5  # answers that are off


class Explanation(NamedTuple):
    mistakes: tuple[Mistake, ...]  # made together; none for a step that is wrong in no known way
    values: Array  # the answers that they lead to
    log_odds: float
    shown: bool = False  # by the answers themselves
    log_likelihood: float = 0.0


class Diagnosis(NamedTuple):
    named: Sequence[Explanation] = ()  # the best first, then those that the numbers cannot tell from it
    stray: Explanation | None = None  # where nothing is named, but one wrong step accounts for everything


def diagnose(
    task: Task, work: Work, scales: dict[str, float], other_variants: OtherVariants, suspected: Sequence[Mistake] = ()
) -> Diagnosis:
    """`scales` are the student's coefficients. The `suspected` mistakes are tried besides the known ones."""
    off = work.off
    if off.max() < _SUSPECT:
        return Diagnosis()
    lists = list(singles(task, work.questions, other_variants))
    if suspected:
        lists.append(Candidates.alone(suspected, task.replay(work.questions, [each.factors for each in suspected])))
    near = _near(work, lists)
    scatter = _scatter(task, work, scales, near)
    known = _weighed(near, scatter)
    if not known and off.max() > INACCURATE and work.odd.sum() >= _ENOUGH_FOR_TWO:
        near = _near(work, [pairs(task, work.questions)])
        scatter = _scatter(task, work, scales, near)
        known = _weighed(near, scatter)
    strays = _stray_steps(task, work, scatter)
    others = _no_step_at_fault(work, scatter)
    if named := _named(known, [*others, *(each.log_odds for each in strays)]):
        return Diagnosis(named)
    best = max(strays, key=lambda each: each.log_odds, default=None)
    if best and best.log_odds > max(others) and scatter.reproduces(best.values).item():
        return Diagnosis(stray=best)
    return Diagnosis()


def best_of(work: Work, candidates: Candidates) -> list[Explanation]:
    """For work that has no construction behind it."""
    if work.off.max() < _SUSPECT:
        return []
    near = _near(work, [candidates])
    if not near:
        return []
    scatter = Scatter.by_tolerances(work, near[0].values)
    return _named(_weighed(near, scatter), _no_step_at_fault(work, scatter))


def _near(work: Work, lists: Iterable[Candidates]) -> list[Explanation]:
    """Those that come near every answer, the nearest first, with the odds that they have beforehand."""
    found = []
    for mistakes, values, chances in lists:
        columns = _mending_the_worst(work, values)
        with np.errstate(all="ignore"):
            misfits = work.misfit(values[:, columns])
        for n, misfit in zip(columns.tolist(), misfits.T, strict=True):
            if misfit.max() <= _NEAR:
                shown = all(is_shown(mistake, work) for mistake in mistakes[n])
                explanation = Explanation(mistakes[n], values[:, [n]], math.log(chances[n]), shown)
                found.append((float((misfit**2).sum()) - explanation.log_odds, explanation))
    return [explanation for _, explanation in sorted(found, key=lambda each: each[0])]


def _mending_the_worst(work: Work, values: Array) -> Array:
    """The columns that at least halve the error of the answer that is furthest off."""
    worst = [int(work.off.argmax())]
    questions = [work.questions[worst[0]]]
    error = apart(questions, work.given[worst], work.expected[worst])
    return np.flatnonzero(apart(questions, work.given[worst], values[worst]) < error / 2)


def _scatter(task: Task, work: Work, scales: dict[str, float], near: Sequence[Explanation]) -> Scatter:
    """That of the plans which the student seems to have drawn. It serves all the accounts, since all fit those."""
    if not near:
        return Scatter.by_tolerances(work, work.given)
    nearest = near[0]
    if not nearest.mistakes[0].factors:
        return Scatter.by_tolerances(work, nearest.values)
    return Scatter.by_hands(work, nearest.values, task.mistaken_hands(work.questions, scales, nearest.mistakes))


def _weighed(explanations: Sequence[Explanation], scatter: Scatter) -> list[Explanation]:
    """Those that reproduce the answers, with the odds that they then have."""
    if not explanations:
        return []
    values = np.hstack([each.values for each in explanations])
    likelihoods = scatter.log_likelihoods(values)
    return [
        explanations[n]._replace(log_odds=explanations[n].log_odds + likelihoods[n], log_likelihood=likelihoods[n])
        for n in np.flatnonzero(scatter.reproduces(values)).tolist()
    ]


def _stray_steps(task: Task, work: Work, scatter: Scatter) -> list[Explanation]:
    """For each step on which the answers that are far off depend: its odds, and its result that fits best."""
    off = work.off
    found = []
    for cells in task.stray_cells(work.questions, off >= min(off.max(), INACCURATE)):
        likelihoods, values = scatter.fit(cells)
        log_odds = math.log(_STRAY_STEP / len(likelihoods)) + _log_sum(likelihoods)
        found.append(Explanation((), values[:, [likelihoods.argmax()]], log_odds))
    return found


def _no_step_at_fault(work: Work, scatter: Scatter) -> list[float]:
    """The odds of poor drawing, and of answers that are simply arbitrary."""
    honest = math.log(_HONEST) + scatter.log_likelihoods(work.expected).item()
    arbitrary = math.log(_ARBITRARY) + scatter.freeing(work.odd).log_likelihoods(work.expected).item()
    return [honest, arbitrary]


def _named(explanations: Sequence[Explanation], others: Sequence[float]) -> list[Explanation]:
    kinds = _by_kind(explanations)
    if not kinds:
        return []
    named = sorted((each for each in kinds if _rivals(each, kinds[0])), key=lambda each: not each.shown)
    against = [*others, *(each.log_odds for each in kinds if not _rivals(each, kinds[0]))]
    needed = _SURE_UNSHOWN
    if named[0].shown:
        needed = _SURE
    if _log_sum([each.log_odds for each in named]) < _log_sum(against) + math.log(needed):
        return []
    return named


def _rivals(other: Explanation, best: Explanation) -> bool:
    """It is nearly as probable; or it is a plain mistake that fits as well, however unusual."""
    if other.log_odds >= best.log_odds + math.log(_RIVAL):
        return True
    plain = other.shown and len(other.mistakes) == 1 and not other.mistakes[0].fitted
    return plain and other.log_likelihood >= best.log_likelihood + math.log(_AS_WELL)


def _by_kind(explanations: Sequence[Explanation]) -> list[Explanation]:
    """The likeliest of each kind, with the odds of the whole kind. The best comes first."""
    kinds: dict[frozenset[str], list[Explanation]] = {}
    for each in sorted(explanations, key=lambda each: -round(each.log_odds, 6)):
        kinds.setdefault(frozenset(mistake.id for mistake in each.mistakes), []).append(each)
    summed = [alike[0]._replace(log_odds=_log_sum([each.log_odds for each in alike])) for alike in kinds.values()]
    return sorted(summed, key=lambda each: -round(each.log_odds, 6))


def _log_sum(logs: Sequence[float] | Array) -> float:
    return float(np.logaddexp.reduce(logs))
