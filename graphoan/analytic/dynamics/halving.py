"""Where a condition stops holding, found by halving."""

from __future__ import annotations

from collections.abc import Callable

_HALVINGS = 50


def narrowed(holds: Callable[[float], bool], low: float, high: float) -> tuple[float, float]:
    """It holds at `low` and not at `high`; and so it does at the two that are returned, which all but meet."""
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if holds(middle):
            low = middle
        else:
            high = middle
    return low, high
