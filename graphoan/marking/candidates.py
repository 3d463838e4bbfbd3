"""The known mistakes that a student may have made, with the answers that each leads to and how usual it is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphoan.language.messages import Message
from graphoan.many import Array
from graphoan.marking.mistakes import Mistake
from graphoan.marking.task import Questions, Task
from graphoan.marking.values import exact_numbers

# Each kind of mistake has a chance of 1, which its places and sizes share in these proportions.
_RARE = 0.2
_FITTED = 0.03
_TWO_AT_ONCE = 1.0  # the chance of all pairs together

OtherVariants = Callable[[], tuple[list[str], Array]]


class Candidates(NamedTuple):
    mistakes: Sequence[tuple[Mistake, ...]]  # each made together
    values: Array  # a column for each
    chances: Array  # before the answers are seen

    @classmethod
    def alone(cls, mistakes: Sequence[Mistake], values: Array) -> Candidates:
        totals: dict[str, float] = defaultdict(float)
        shares = [_share(mistake) for mistake in mistakes]
        for mistake, share in zip(mistakes, shares, strict=True):
            totals[mistake.id] += share
        chances = [share / totals[mistake.id] for mistake, share in zip(mistakes, shares, strict=True)]
        return cls([(mistake,) for mistake in mistakes], values, np.array(chances))


def _share(mistake: Mistake) -> float:
    if mistake.fitted:
        return _FITTED
    if mistake.rare:
        return _RARE
    return 1.0


def singles(task: Task, questions: Questions, other_variants: OtherVariants) -> Iterator[Candidates]:
    yield Candidates.alone(task.mistakes, task.singles(questions))
    yield Candidates.alone(list(_wrong_angles(task)), exact_numbers(questions, task.other_angles))
    if others := task.other_assemblies:
        mistakes = [Mistake("other-assembly", Message("mistake.anywhere"))] * len(others)
        yield Candidates.alone(mistakes, np.hstack([exact_numbers(questions, exact) for exact in others]))
    names, values = other_variants()
    mistakes = [Mistake("wrong-variant", Message("mistake.of-variant", variant=name)) for name in names]
    yield Candidates.alone(mistakes, values)


def pairs(task: Task, questions: Questions) -> Candidates:
    mistakes, values = task.pairs(questions)
    chances = np.array([_share(first) * _share(second) for first, second in mistakes])
    return Candidates(mistakes, values, _TWO_AT_ONCE * chances / chances.sum())


def _wrong_angles(task: Task) -> Iterator[Mistake]:
    """A neighbouring position, or an angle taken from the wrong axis, is likelier than any other."""
    angles = np.asarray(task.other_angles.state.angles)
    neighbouring = np.round(angles - task.angle, 6) % 30 == 0
    from_wrong_axis = np.round(angles + task.angle, 6) % 90 == 0
    drive = task.mechanism.drive
    for angle, likely in zip(angles, neighbouring | from_wrong_axis, strict=True):
        where = Message("mistake.at-angle", angle=drive.amount(round(angle / drive.degree) * drive.degree))
        yield Mistake("wrong-angle", where, fitted=not likely)
