"""Name the mistake that explains a student's numbers, or none: a false accusation is worse than none."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphoan.language.messages import Message
from graphoan.many import Array
from graphoan.marking.mistakes import Mistake, made_at
from graphoan.marking.task import Task
from graphoan.marking.values import Question, apart, exact_numbers

# All distances here are in tolerances.
_SUSPECT = 2.0  # how far off an answer must be to look for a mistake
_WRONG = 3.0  # and for a fitted one, or two
_FITS = 2.0
_FITS_ON_AVERAGE = 0.8
_LONE_FIT = 0.75  # one odd answer may be miswritten, so it has to fit closely
_ENOUGH_EVIDENCE = 3  # answers that a fitted mistake, or a pair, must put right
_MANY_ANSWERS = 10
_MOST_ROUNDING = 0.1  # of the value; else a bare 0 or 1 would pass for most answers
_FITTED_COST = 3.0  # added to the sum of squares


class Work(NamedTuple):
    """A student's readable answers. Each array is a column, with a row for each question."""

    questions: tuple[Question, ...]
    given: Array
    expected: Array
    share: float  # the lecturer's tolerance
    hand: Array  # what a simulated hand achieves
    grain: Array  # what rounding in the last written digit may add
    units: list[str]

    def tolerance(self, values: Array) -> Array:
        """For these as the right answers. A hand's error grows with the size of the plan that it draws."""
        growth = np.ones_like(values)
        hand = self.hand + np.zeros_like(values)
        for unit in set(self.units) - {"deg"}:
            rows = [n for n, each in enumerate(self.units) if each == unit]
            floor = self.hand[rows].max() + 1e-30
            ratio = (abs(values[rows]).max(axis=0) + floor) / (abs(self.expected[rows]).max() + floor)
            moved = abs(values[rows] - self.expected[rows]) > self.hand[rows]
            # Errors shrink only with the whole plan, not while some sound value of it stays as it was.
            stays = (~moved & (abs(self.expected[rows]) > 3 * self.hand[rows])).any(axis=0)
            growth[rows] = np.where(((ratio > 0.3) | stays) & (ratio < 1), 1, ratio)
            # A value that a mistake has moved is no longer as sure as a zero or a given one was.
            hand[rows] = np.maximum(self.hand[rows], moved * np.median(self.hand[rows]))
        angular = np.array([question.angular for question in self.questions])[:, None]
        relative = np.where(angular, np.degrees(self.share), self.share * abs(values))
        rounding = np.minimum(self.grain, _MOST_ROUNDING * abs(values))
        return np.asarray(np.maximum(np.maximum(relative, hand * growth), rounding + 1e-12))

    def misfit(self, values: Array) -> Array:
        return np.nan_to_num(apart(self.questions, self.given, values) / self.tolerance(values), nan=np.inf)


class Explanation(NamedTuple):
    mistakes: tuple[Mistake, ...]  # made together
    values: Array  # the answers that they lead to
    cost: float

    @property
    def rank(self) -> tuple[float, bool]:
        """The cheapest comes first, and of equals the commoner."""
        return round(self.cost, 6), any(mistake.rare for mistake in self.mistakes)

    def is_as_simple_as(self, other: Explanation) -> bool:
        if len(self.mistakes) > len(other.mistakes):
            return False
        return _fitted(other.mistakes) or not _fitted(self.mistakes)


Candidates = tuple[Sequence[tuple[Mistake, ...]], Array]
OtherVariants = Callable[[], tuple[list[str], Array]]


def diagnose(task: Task, work: Work, other_variants: OtherVariants) -> list[Explanation]:
    return best_of(work, _singles(task, work, other_variants), lambda: task.pairs(work.questions))


def best_of(
    work: Work, singles: Iterable[Candidates], pairs: Callable[[], Candidates] | None = None
) -> list[Explanation]:
    """The best explanation first, then those that the numbers cannot tell from it."""
    off = work.misfit(work.expected)
    if off.max() < _SUSPECT:
        return []
    found = []
    for candidates in singles:
        found += _fitting(work, off, *candidates)
    if pairs and _calls_for_two(work, off, found):
        found += _fitting(work, off, *pairs())
    found.sort(key=lambda each: each.rank)
    named: dict[frozenset[str], Explanation] = {}
    for each in found:
        if _rivals(work, each, found[0]):
            named.setdefault(frozenset(mistake.id for mistake in each.mistakes), each)
    return list(named.values())


def _calls_for_two(work: Work, off: Array, singles: Sequence[Explanation]) -> bool:
    """No one mistake explains everything, and enough is wrong to tell two apart."""
    if any(work.misfit(each.values).max() <= _FITS for each in singles):
        return False
    return bool(off.max() > _WRONG and (off > 1).sum() >= _ENOUGH_EVIDENCE)


def _rivals(work: Work, other: Explanation, best: Explanation) -> bool:
    if not other.is_as_simple_as(best):
        return False
    alike = apart(work.questions, other.values, best.values) <= _FITS * work.tolerance(best.values)
    return bool(alike.all() or work.misfit(other.values).max() <= 1)


def _fitted(mistakes: tuple[Mistake, ...]) -> bool:
    return len(mistakes) > 1 or mistakes[0].fitted


def _singles(task: Task, work: Work, other_variants: OtherVariants) -> Iterator[Candidates]:
    questions = work.questions
    yield [(mistake,) for mistake in task.mistakes], task.singles(questions)
    yield [(mistake,) for mistake in _wrong_angles(task)], exact_numbers(questions, task.other_angles)
    for exact in task.other_assemblies:
        yield [(Mistake("other-assembly", Message("mistake.anywhere")),)], exact_numbers(questions, exact)
    names, values = other_variants()
    yield [(Mistake("wrong-variant", Message("mistake.of-variant", variant=name)),) for name in names], values


def _wrong_angles(task: Task) -> Iterator[Mistake]:
    """A neighbouring position, or an angle taken from the wrong axis, is likelier than any other."""
    angles = np.asarray(task.other_angles.state.angles)
    neighbouring = np.round(angles - task.angle, 6) % 30 == 0
    from_wrong_axis = np.round(angles + task.angle, 6) % 90 == 0
    for angle, likely in zip(angles, neighbouring | from_wrong_axis, strict=True):
        where = Message("mistake.at-angle", angle=task.mechanism.drive.amount(round(angle)))
        yield Mistake("wrong-angle", where, fitted=not likely)


def _fitting(work: Work, off: Array, candidates: Sequence[tuple[Mistake, ...]], values: Array) -> list[Explanation]:
    """The candidates under which every answer is plausible, and for which there is evidence enough."""
    if not len(candidates):
        return []
    with np.errstate(all="ignore"):
        misfit = np.minimum(work.misfit(values), 1e6)
    squares = (np.minimum(misfit, _WRONG) ** 2).sum(axis=0)
    found = []
    for n in np.flatnonzero(_plausible(off, misfit, squares)).tolist():
        mistakes = candidates[n]
        if not _grounded(work, off[:, 0], mistakes, misfit[:, n]):
            continue
        cost = float(squares[n])
        if _fitted(mistakes):
            cost += _FITTED_COST * len(mistakes)
        found.append(Explanation(mistakes, values[:, [n]], cost))
    return found


def _plausible(off: Array, misfit: Array, squares: Array) -> Array:
    """For each candidate, a column of `misfit`: whether the answers lie near enough to what it leads to."""
    limit = 1.0
    if off.max() > _WRONG:
        limit = _FITS
    outlying = (misfit > limit).sum(axis=0)
    mended = ((off > _WRONG) & (misfit <= _FITS)).sum(axis=0)
    # A mistake that accounts for many wrong answers is not ruled out by a stray one.
    fits: Array = outlying <= np.minimum(len(off) // 8, mended // _ENOUGH_EVIDENCE)
    fits &= squares <= _FITS_ON_AVERAGE**2 * max(len(off), 3) + 4 * outlying
    fits &= (misfit[int(off.argmax())] < off.max() / 2.5) | (outlying > 0)
    odd = off[:, 0] > 1
    if odd.sum() <= _ENOUGH_EVIDENCE:
        # With so little to go on, the mistake must leave the right answers as right as they were.
        fits &= (misfit[~odd] ** 2).sum(axis=0) <= 1.5 * (off[~odd] ** 2).sum() + 1
        fits &= misfit[odd].max(axis=0) <= 1
    if odd.sum() == 1:
        fits &= misfit[odd][0] <= _LONE_FIT
    return fits


def _grounded(work: Work, off: Array, mistakes: tuple[Mistake, ...], misfit: Array) -> bool:
    """Whether there is enough evidence that the fit is no chance."""
    odd = np.flatnonzero(off > 1)
    first = mistakes[0]
    if not work.given[odd].any() and any(each.rescales for each in mistakes):
        return False  # no factor makes a zero
    if _fitted(mistakes) and off.max() <= _WRONG:
        return False
    if _fitted(mistakes) or first.id in ("wrong-angle", "wrong-variant"):
        return _evidence(off, first, misfit) >= _ENOUGH_EVIDENCE * len(mistakes)
    return len(off) >= _MANY_ANSWERS or _grounded_on_few(first, [work.questions[n] for n in odd])


def _evidence(off: Array, mistake: Mistake, misfit: Array) -> int:
    """How many answers speak for a mistake."""
    odd = off > 1
    count = int(odd.sum())
    # A length may show in one point's v and a alone: two count as three if the many others rule out the rest.
    if count == 2 and mistake.id == "wrong-length" and len(off) >= _MANY_ANSWERS:
        closely = off[odd].min() > _SUSPECT and misfit[odd].max() <= _LONE_FIT
        if closely:
            return 3
    return count


def _grounded_on_few(mistake: Mistake, odd: Sequence[Question]) -> bool:
    if mistake.id == "wrong-length" and len(odd) < _ENOUGH_EVIDENCE:
        return any(made_at(mistake, question.key) for question in odd)  # in the very ω or ε
    return len(odd) != 1 or not mistake.rare
