"""How the error depends on the scale, and so how small the plans may be drawn."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from graphoan.accuracy.hands import GOOD
from graphoan.accuracy.judging import weighed_errors
from graphoan.accuracy.paper import smallest_paper
from graphoan.board.hand import Care, Hand
from graphoan.board.scales import round_scales
from graphoan.language.formula import Quantity
from graphoan.many import Array, reals
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.plane import Box, Real
from graphoan.plans.construction import construct
from graphoan.solution.both_ways import Position
from graphoan.solution.comparison import size_of

PLANS = ("position", "velocity", "acceleration")
ENOUGH = 0.9  # of the readings must be within GOOD per cent, as in the published drawings
_TRIED = 9  # coefficients for each plan
_FINEST = 2.6  # times finer than the usual one
_HANDS = 60  # for each choice of coefficients, at every position

_Choice = dict[str, float]  # coefficients by plan; a plan that has none is drawn at its own


class Trial(NamedTuple):
    """The points' velocities and accelerations as the hands read them at some coefficients."""

    median_error: float
    worst_error: float
    good: float  # the share within GOOD per cent, of whichever of the two kinds does worse

    @property
    def passed(self) -> bool:
        return self.good >= ENOUGH


Sweep = dict[float, Trial]  # one plan's coefficient varied from fine to coarse, the others as drawn


class Advice(NamedTuple):
    sweeps: dict[str, Sweep]
    scales: dict[str, float]  # the coarsest that are good enough together; if none are, the finest tried
    trial: Trial
    paper: str | None  # that holds the three plans of any one position at those

    @property
    def reached(self) -> bool:
        return self.trial.passed


def judged_keys(position: Position) -> list[Key]:
    mechanism = position.mechanism
    moving = [point for point in mechanism.chain.owners if point not in mechanism.links[FRAME].points]
    return [Key("v", point) for point in moving] + [Key("a", point) for point in moving]


def own_scales(position: Position) -> dict[str, Quantity]:
    """The coefficients at which its plans are drawn."""
    return {drawn.plan: drawn.scale for drawn in position.construction.kinematic_plans}


def advise(positions: Sequence[Position], care: Care, seed: int) -> Advice | None:
    positions = [position for position in positions if not position.construction.missing]
    if not any(position.largest["m/s2"] for position in positions):
        return None
    sweeps = _sweeps(positions, care, seed)
    choices = _from_the_limits(sweeps)
    trials = _try(positions, choices, care, seed + 1)
    chosen = next((n for n, trial in enumerate(trials) if trial.passed), len(trials) - 1)
    scales = choices[chosen]
    paper = smallest_paper([_drawn_sizes(position, scales) for position in positions])
    return Advice(sweeps, scales, trials[chosen], paper)


def _sweeps(positions: Sequence[Position], care: Care, seed: int) -> dict[str, Sweep]:
    tried = []
    for plan in PLANS:
        usual = float(np.median([own_scales(position)[plan].value for position in positions]))
        tried += [(plan, scale) for scale in islice(round_scales(usual / _FINEST), _TRIED)]
    trials = _try(positions, [{plan: scale} for plan, scale in tried], care, seed)
    sweeps: dict[str, Sweep] = {plan: {} for plan in PLANS}
    for (plan, scale), trial in zip(tried, trials, strict=True):
        sweeps[plan][scale] = trial
    return sweeps


def _from_the_limits(sweeps: dict[str, Sweep]) -> list[_Choice]:
    """Errors add up, so start from each plan's own limit, and refine all three a step at a time."""
    limits = {plan: _limit(sweep) for plan, sweep in sweeps.items()}
    choices = []
    for steps in range(max(limits.values()) + 1):
        choices.append({plan: list(sweeps[plan])[max(limit - steps, 0)] for plan, limit in limits.items()})
    return choices


def _limit(sweep: Sweep) -> int:
    """The place of the coarsest coefficient that is good enough, or else of the finest."""
    return max((n for n, trial in enumerate(sweep.values()) if trial.passed), default=0)


def _try(positions: Sequence[Position], choices: list[_Choice], care: Care, seed: int) -> list[Trial]:
    errors: dict[str, list[Array]] = {}
    for position in positions:
        for key, percents in _errors(position, choices, care, seed):
            errors.setdefault(key.kind, []).append(percents)
    kinds = [np.hstack(each) for each in errors.values()]
    good = np.min([(kind <= GOOD).mean(axis=1) for kind in kinds], axis=0)
    median, worst = np.quantile(np.hstack(kinds), [0.5, 0.95], axis=1)
    return [Trial(float(median[n]), float(worst[n]), float(good[n])) for n in range(len(choices))]


def _errors(position: Position, choices: list[_Choice], care: Care, seed: int) -> Iterator[tuple[Key, Array]]:
    """Of each judged value, in per cent: a row for each choice and a column for each hand, all from one run."""
    hands = Hand(care, seed, len(choices) * _HANDS, _coarseness(position, choices))
    readings = construct(position.construction.choices.kinematic, hands).readings
    for key in judged_keys(position):
        sizes = np.reshape(size_of(readings[key].value), (len(choices), -1))
        errors = weighed_errors(position, key, sizes, abs(position.exact(key)))
        if errors is not None:
            yield key, errors


def _coarseness(position: Position, choices: list[_Choice]) -> dict[str, Real]:
    """How many times smaller each hand draws each plan."""
    coarseness = {}
    for plan, own in own_scales(position).items():
        factors = [choice.get(plan, own.value) / own.value for choice in choices]
        coarseness[plan] = reals(np.repeat(factors, _HANDS))
    return coarseness


def _drawn_sizes(position: Position, scales: _Choice) -> list[complex]:
    rehearsal = position.rehearsal
    extents: dict[str, Box] = {
        "position": rehearsal.paper.used,
        "velocity": rehearsal.velocity.extent,
        "acceleration": rehearsal.acceleration.extent,
    }
    return [complex(extent.width, extent.height) / scales[plan] for plan, extent in extents.items()]
