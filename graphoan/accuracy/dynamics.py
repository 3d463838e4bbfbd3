"""How accurate the diagrams of the law of motion are: with a ruler, and in simulated hands."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from graphoan.accuracy.hands import Band, band
from graphoan.board.hand import Care, Hand
from graphoan.many import Array
from graphoan.solution.both_ways import Solution
from graphoan.solution.comparison import Row
from graphoan.solution.dynamic_results import compare_dynamics
from graphoan.solution.dynamics.both_ways import Dynamics

_MOST_HANDS = 2000  # each draws every position, and more would not change the figures


class DynamicFinding(NamedTuple):
    row: Row  # with the ruler's value
    hands: Band


@lru_cache(maxsize=8)
def by_hands(dynamics: Dynamics, care: Care, seed: int, count: int | None) -> dict[str, Array]:
    """The results and the worked position's values, by their names in the comparison."""
    with np.errstate(all="ignore"):
        drawn = dynamics.draw(Hand(care, seed, count))
    worked = drawn.values[drawn.worked]
    values = {name: reading.number for name, reading in drawn.results.items()}
    values |= {"reduced_load": worked.load, "reduced_inertia": worked.inertia}
    values |= {"speed": worked.speed, "acceleration": worked.acceleration}
    return {name: value + np.zeros(count or ()) for name, value in values.items()}


def study_dynamics(solution: Solution, care: Care, seed: int, count: int) -> list[DynamicFinding]:
    if solution.dynamics is None:
        return []
    hands = by_hands(solution.dynamics, care, seed, min(count, _MOST_HANDS))
    rows = [row for row in compare_dynamics(solution) if not row.computed]
    return [
        DynamicFinding(row, band(hands[row.name], row.analytical, relative=row.percent is not None)) for row in rows
    ]
