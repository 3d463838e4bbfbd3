"""What must show in the answers themselves before a mistake is put first.

Several mistakes may lead to the same few numbers. One that nothing shows can still be named beside one that is shown.
"""

from __future__ import annotations

import numpy as np

from graphoan.many import Array
from graphoan.marking.mistakes import Mistake, made_at
from graphoan.marking.work import Work

_SEARCHED_FOR = ("wrong-angle", "wrong-variant")
_BY_FORMULA = ("normal-formula", "coriolis-wrong-omega", "coriolis-wrong-velocity")
_ENOUGH_FOR_A_SEARCH = 3  # answers that are off
_AS_GOOD_AS_NONE = 0.25  # of a part's true size


def is_shown(mistake: Mistake, work: Work) -> bool:
    if mistake.fitted or mistake.id in _SEARCHED_FOR:
        return _count(work, work.odd) >= _ENOUGH_FOR_A_SEARCH
    if mistake.rescales and not work.given[work.odd].any():
        return False  # no factor makes a zero
    if mistake.id in _BY_FORMULA and _is_like_omission(mistake):
        return _has_its_value(mistake, work)
    if mistake.rare:
        return _has_its_value(mistake, work) or _count(work, work.odd) >= _ENOUGH_FOR_A_SEARCH
    return _has_its_signs(mistake, work)


def _is_like_omission(mistake: Mistake) -> bool:
    return all(abs(factor) < _AS_GOOD_AS_NONE for factor in mistake.factors.values())


def _has_its_value(mistake: Mistake, work: Work) -> bool:
    """Whether the very value that it spoils is answered, and is off."""
    odd = np.flatnonzero(work.odd).tolist()
    return any(made_at(mistake, work.questions[row].key) for row in odd)


def _has_its_signs(mistake: Mistake, work: Work) -> bool:
    """One wrong sign is only a wrong sense; it takes more to blame the driver or the rule of signs."""
    opposite = (work.given * work.expected)[:, 0] < 0
    if mistake.id == "sense-reversed":
        return _has_its_value(mistake, work)
    if mistake.id == "clockwise-positive":
        return _count(work, work.odd & opposite) > 1
    if mistake.id == "crank-reversed":
        return _count(work, work.odd) > 1 or not (work.odd & opposite).any()
    return True


def _count(work: Work, rows: Array) -> int:
    """A block's ω is its lever's, and counts once."""
    return len(np.unique(abs(work.expected[rows]).round(9)))
