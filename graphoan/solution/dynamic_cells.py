"""The values of the law of motion, position by position, as the cells of a table."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from graphoan.language.messages import Language
from graphoan.plans.dynamics.drawn import DrawnDynamics
from graphoan.solution.dynamic_results import Series


def written(series: Series, values: Sequence[float], language: Language) -> list[str]:
    """All to the same decimals: enough to show how the values vary."""
    return [language.fixed(float(value), _decimals(series)) for value in values]


def with_jumps(series: Series, drawn: DrawnDynamics, language: Language) -> list[str]:
    """The graphical ones; a load that jumps has both its values."""
    if series.name != "load":
        return written(series, series.graphical, language)
    return [" / ".join(dict.fromkeys(written(series, each.loads, language))) for each in drawn.positions]


def _decimals(series: Series) -> int:
    exact = np.nan_to_num(series.analytical)
    span = max(float(np.ptp(exact)), 1e-3 * float(abs(exact).max())) or 1.0
    return min(max(2 - math.floor(math.log10(span)), 0), 7)
