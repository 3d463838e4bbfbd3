"""Choosing, with exact instruments, where a higher group's false positions are to stand."""

from __future__ import annotations

import math

from graphoan.board.french_curve import FrenchCurve
from graphoan.mechanism.groups import Group
from graphoan.plane import sign
from graphoan.plans.position.choices import FalseGuess, LociChoice
from graphoan.plans.position.opening import FalsePosition, Opening
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.position.refinement import NUDGE, exact_trial

_SPACINGS = (20.0, 15.0, 10.0, 8.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0)
_WIDEST_MOVE = 0.3  # of the mechanism's size: how far a point may go between the outer false positions
_TRUE_TO = 1e-3  # of the same: how far a French curve through them may stray


def choose_loci(draft: PositionPlan, opening: Opening) -> LociChoice:
    """For a group that the draft has closed."""
    before, guess = draft.closed[opening.group]
    short = exact_trial(before, opening, guess - NUDGE)
    past = exact_trial(before, opening, guess + NUDGE)
    speed = _apart(short, past) / (2 * NUDGE)
    false_positions = _false_positions(before, opening, guess, speed)
    return LociChoice(
        opening,
        guesses=tuple(FalseGuess(false.guess, _inner(false.plan, opening)) for false in false_positions),
        sense=int(sign(past.miss - short.miss)),
        bend=int(sign(false_positions[0].miss + false_positions[-1].miss)),
        inner=_inner(draft, opening),
    )


def _inner(draft: PositionPlan, opening: Opening) -> dict[Group, LociChoice]:
    return {group: choose_loci(draft, inner) for group, inner in opening.inner.items()}


def _false_positions(before: PositionPlan, opening: Opening, guess: float, speed: float) -> list[FalsePosition]:
    """Two on either side of the true one, at round guesses, as far apart as they can be built and traced."""
    size = before.mechanism.size
    narrow_enough = [spacing for spacing in _SPACINGS if 3 * spacing * speed <= _WIDEST_MOVE * size]
    for spacing in narrow_enough or _SPACINGS[-1:]:
        below = math.floor(guess / spacing + 1e-6)
        found = [exact_trial(before, opening, spacing * (below + n)) for n in (-1, 0, 1, 2)]
        built = all(false.plan.miss < 1e-9 * size for false in found)
        curve = FrenchCurve([false.guess for false in found], [false.miss for false in found])
        traced = abs(curve.at(guess)) < _TRUE_TO * size
        if built and traced and _apart(found[0], found[-1]) < _WIDEST_MOVE * size:
            break
    return found


def _apart(first: FalsePosition, second: FalsePosition) -> float:
    return max(abs(at - second.plan.at[point]) for point, at in first.plan.at.items())
