"""With exact instruments, false positions are added at the crossing of the loci until the group closes exactly."""

from __future__ import annotations

from msgspec import Struct

from graphoan.language.formula import Quantity
from graphoan.many import clipped, for_all, smaller, where
from graphoan.plane import Real
from graphoan.plans.position.opening import FalsePosition, Opening
from graphoan.plans.position.plan import Closed, PositionPlan

NUDGE = 1e-3  # degrees of a guess
_MOST_TRIALS = 30
_STRIDE = 12.0  # the furthest that one trial moves the guess


class Refined(Struct, frozen=True):
    guess: Real
    trials: int  # the false positions that it took


def close_exactly(plan: PositionPlan, opening: Opening) -> None:
    """Draw the assembly that is nearest to the sketch."""
    before = plan.fork(plan.board)
    guess = refine(plan, opening).guess
    opening.close(plan, Quantity(None, guess), close_exactly)
    plan.closed[opening.group] = Closed(before, guess)


def exact_trial(plan: PositionPlan, opening: Opening, guess: Real) -> FalsePosition:
    return opening.build(plan.fork(plan.board.trial()), Quantity(None, guess), close_exactly)


def refine(plan: PositionPlan, opening: Opening) -> Refined:
    """Put each new false position where the chord through the last two crosses the lead's locus."""
    share = 1e-14 if plan.board.instruments.single else 1e-6
    sharp = share * plan.mechanism.size / plan.scale.value
    start = opening.sketched
    last = exact_trial(plan, opening, start)
    best = start
    least = abs(last.miss)
    guess = start + NUDGE
    trials = 1
    while trials < _MOST_TRIALS and not for_all((least < sharp) | (abs(guess - last.guess) < 1e-12)):
        trial = exact_trial(plan, opening, guess)
        trials += 1
        best = where(abs(trial.miss) < least, guess, best)
        least = smaller(abs(trial.miss), least)
        fall = last.miss - trial.miss
        move = trial.miss * (guess - last.guess) / (fall + 1e-30 * (fall == 0))
        guess = clipped(guess + clipped(move, -_STRIDE, _STRIDE), start - 2 * _STRIDE, start + 2 * _STRIDE)
        last = trial
    return Refined(best, trials)
