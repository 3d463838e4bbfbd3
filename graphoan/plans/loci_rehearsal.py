"""A higher group's loci with exact instruments: refined until the group closes, and the choices that this settles."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from graphoan.board.french_curve import FrenchCurve
from graphoan.many import where
from graphoan.mechanism.scheme import Sketch
from graphoan.mechanism.structure import Group
from graphoan.plane import Real, sign
from graphoan.plans.opened_group import FalsePosition, OpenedGroup
from graphoan.plans.position import PositionPlan

_MOST_TRIALS = 30
_NUDGE = 1e-3  # degrees of a guess
_STRIDE = 12.0  # the furthest that one trial moves the guess
_SPACINGS = (20.0, 15.0, 10.0, 8.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0)
_WIDEST_MOVE = 0.3  # of the mechanism's size: how far a point may go between the outer false positions
_TRUE_TO = 1e-3  # of the same: how far a French curve through them may stray


class RehearsedLoci:
    """Which lead to free, where to put the false positions, and which crossing of the loci is meant."""

    def __init__(self, opened: OpenedGroup, before: PositionPlan, guess: float) -> None:
        self.opened = opened
        self._before = before  # the draft as it was without this group
        self._guess = guess

    @cached_property
    def sense(self) -> int:
        """+1 if the miss grows with the guess at the crossing. At the next crossing it is the other way."""
        return int(sign(self._trial(self._guess + _NUDGE).miss - self._trial(self._guess - _NUDGE).miss))

    @property
    def bend(self) -> int:
        """Where the loci only touch: +1 if the miss is positive on either side."""
        return int(sign(self.false_positions[0].miss + self.false_positions[-1].miss))

    @property
    def spacing(self) -> float:
        return float(self.false_positions[1].guess - self.false_positions[0].guess)

    @cached_property
    def false_positions(self) -> list[FalsePosition]:
        """Two on either side of the true one, at round guesses, as far apart as they can be built and traced."""
        size = self._before.mechanism.size
        speed = _apart(self._trial(self._guess), self._trial(self._guess + _NUDGE)) / _NUDGE
        for spacing in _SPACINGS:
            if spacing > _SPACINGS[-1] and 3 * spacing * speed > _WIDEST_MOVE * size:
                continue
            below = math.floor(self._guess / spacing + 1e-6)
            found = [self._trial(spacing * (below + n)) for n in (-1, 0, 1, 2)]
            built = all(each.plan.board.gap < 1e-9 * size for each in found)
            curve = FrenchCurve([each.guess for each in found], [each.miss for each in found])
            followed = abs(curve.at(self._guess)) < _TRUE_TO * size
            if built and followed and _apart(found[0], found[-1]) < _WIDEST_MOVE * size:
                break
        return found

    def _trial(self, guess: float) -> FalsePosition:
        return exact_trial(self._before, self.opened, guess)


def _apart(first: FalsePosition, second: FalsePosition) -> float:
    return float(max(abs(at - second.plan.at[point]) for point, at in first.plan.at.items()))


def close_exactly(plan: PositionPlan, group: Group, sketch: Sketch) -> None:
    """Draw the assembly that is nearest to the sketch. A draft keeps what it learns, for the hands that follow."""
    opened = OpenedGroup.of(plan.mechanism.chain, group, sketch)
    before = plan.fork(plan.board)
    guess, _ = refined_guess(plan, opened)
    opened.close(plan, guess, close_exactly)
    if plan.draft is plan:
        plan.loci[group] = RehearsedLoci(opened._replace(sketch=plan.sketch()), before, guess)


def exact_trial(plan: PositionPlan, opened: OpenedGroup, guess: Real) -> FalsePosition:
    return opened.build(plan.fork(plan.board.scratch()), guess, close_exactly)


def refined_guess(plan: PositionPlan, opened: OpenedGroup) -> tuple[Real, int]:
    """Put each new false position where the chord through the last two crosses the lead's locus. Count them too."""
    sharp = (1e-14 if plan.board.instruments.single else 1e-6) * plan.mechanism.size / plan.scale.value
    start = opened.sketched_guess(plan)
    last = exact_trial(plan, opened, start)
    best = start
    least = abs(last.miss)
    guess = start + _NUDGE
    count = 1
    while count < _MOST_TRIALS and not np.all((least < sharp) | (abs(guess - last.guess) < 1e-12)):
        trial = exact_trial(plan, opened, guess)
        count += 1
        best = where(abs(trial.miss) < least, guess, best)
        least = np.minimum(abs(trial.miss), least)
        fall = last.miss - trial.miss
        move = trial.miss * (guess - last.guess) / (fall + 1e-30 * (fall == 0))
        guess = np.clip(guess + np.clip(move, -_STRIDE, _STRIDE), start - 2 * _STRIDE, start + 2 * _STRIDE)
        last = trial
    return best, count
