"""How the error depends on the scale, and so how small the plans may be drawn."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice, permutations
from typing import NamedTuple

import numpy as np

from graphoan.accuracy.hands import GOOD
from graphoan.board.hand import Care, Hand
from graphoan.board.scales import round_scales
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.plane import Box, Real
from graphoan.plans.construction import construct
from graphoan.solution.both_ways import Position
from graphoan.solution.comparison import size_of

PLANS = ("position", "velocity", "acceleration")
ENOUGH = 0.9  # of the readings must be within GOOD per cent, as in the published drawings
_SMALL = 0.25  # a value under this share of the largest of its kind is judged as if it were that large
_TRIED, _HANDS = 9, 60  # coefficients for each plan, and hands for each at every position
_PAPERS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
_LETTERING, _MARGIN = 25, 20  # mm round each plan, and round the sheet


class Trial(NamedTuple):
    """The points' velocities and accelerations as the hands read them at some coefficients."""

    median_error: float
    worst_error: float
    good: float  # the share within GOOD per cent, of whichever of the two kinds does worse


class Advice(NamedTuple):
    sweeps: dict[str, dict[float, Trial]]  # one plan's coefficient varied, the others as drawn
    scales: dict[str, float]  # the coarsest that are good enough together; if none are, the finest tried
    trial: Trial
    paper: str | None  # that holds the three plans of any one position at those

    @property
    def reached(self) -> bool:
        return self.trial.good >= ENOUGH


def judged_keys(position: Position) -> list[Key]:
    mechanism = position.construction.mechanism
    moving = [point for point in mechanism.chain.owners if point not in mechanism.links[FRAME].points]
    return [Key(kind, point) for kind in "va" for point in moving]


def advise(positions: Sequence[Position], care: Care, seed: int) -> Advice | None:
    positions = [position for position in positions if not position.construction.missing]
    if not any(position.largest["m/s2"] for position in positions):
        return None
    tried = {}
    for plan in PLANS:
        usual = np.median([getattr(position.construction, plan).scale.value for position in positions])
        tried[plan] = list(islice(round_scales(usual / 2.6), _TRIED))
    trials = iter(_try(positions, [{plan: scale} for plan in PLANS for scale in tried[plan]], care, seed))
    sweeps = {plan: {scale: next(trials) for scale in tried[plan]} for plan in PLANS}
    # Errors add up, so start from each plan's own limit and refine all three until they pass together.
    limits = {
        plan: max((n for n, each in enumerate(sweeps[plan].values()) if each.good >= ENOUGH), default=0)
        for plan in PLANS
    }
    together = [
        {plan: tried[plan][max(limits[plan] - finer, 0)] for plan in PLANS} for finer in range(max(limits.values()) + 1)
    ]
    results = list(zip(together, _try(positions, together, care, seed + 1), strict=True))
    scales, trial = next((each for each in results if each[1].good >= ENOUGH), results[-1])
    return Advice(sweeps, scales, trial, _paper(positions, scales))


def _try(positions: Sequence[Position], choices: list[dict[str, float]], care: Care, seed: int) -> list[Trial]:
    """All the choices of coefficients in one run for each position."""
    errors: dict[str, list[Real]] = {"v": [], "a": []}
    for position in positions:
        drawn = position.construction
        own = {plan: getattr(drawn, plan).scale.value for plan in PLANS}
        coarseness = {
            plan: np.repeat([each.get(plan, own[plan]) / own[plan] for each in choices], _HANDS) for plan in PLANS
        }
        readings = construct(drawn.choices.kinematic, Hand(care, seed, len(choices) * _HANDS, coarseness)).readings
        for key in (key for key in judged_keys(position) if position.largest[key.unit]):
            exact = abs(position.exact(key))
            error = abs(size_of(readings[key].value) - exact) / max(exact, _SMALL * position.largest[key.unit])
            errors[key.kind].append(100 * error.reshape(len(choices), -1))
    kinds = [np.hstack(each) for each in errors.values() if each]
    good = np.min([(kind <= GOOD).mean(axis=1) for kind in kinds], axis=0)
    middle, worst = np.quantile(np.hstack(kinds), [0.5, 0.95], axis=1)
    return [Trial(*map(float, each)) for each in zip(middle, worst, good, strict=True)]


def _paper(positions: Sequence[Position], scales: dict[str, float]) -> str | None:
    def sizes(position: Position) -> list[complex]:
        rehearsal = position.rehearsal
        boxes: list[Box] = [rehearsal.paper.used, rehearsal.velocity.extent, rehearsal.acceleration.extent]
        return [
            complex(box.width, box.height) / scales[plan] + _LETTERING * (1 + 1j)
            for plan, box in zip(PLANS, boxes, strict=True)
        ]

    every = [sizes(position) for position in positions]
    return next((name for name, paper in _PAPERS.items() if all(_fits(each, paper) for each in every)), None)


def _fits(sizes: list[complex], paper: tuple[int, int]) -> bool:
    """Three rectangles in a row, or one beside two, on the sheet either way up."""
    for flipped in (sizes, [1j * size.conjugate() for size in sizes]):
        for a, b, c in permutations(flipped):
            layouts = (
                ((a + b + c).real, max(a.imag, b.imag, c.imag)),
                (a.real + max(b.real, c.real), max(a.imag, (b + c).imag)),
            )
            if any(
                width <= x - _MARGIN and height <= y - _MARGIN
                for width, height in layouts
                for x, y in (paper, paper[::-1])
            ):
                return True
    return False
