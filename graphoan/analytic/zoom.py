"""Find a curve's minimum or its zero by zooming in. A curve costs little more at many places than at one."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from graphoan.many import Array

Curve = Callable[[Array], Array]


def lowest(curve: Curve, low: float, high: float) -> tuple[float, float]:
    """The place and value of the curve's minimum between two places."""
    steps = 32
    for _ in range(7):
        places = np.linspace(low, high, steps + 1)
        values = np.nan_to_num(curve(places), nan=np.inf)
        best = int(values.argmin())
        low = places[max(best - 1, 0)]
        high = places[min(best + 1, steps)]
    return float(places[best]), float(values[best])


def last_positive(curve: Curve, inside: float, outside: float) -> float:
    """The last place, going from `inside` to `outside`, at which the curve is not negative."""
    return _narrowed(curve, inside, outside, steps=64, rounds=8)[0]


def smooth_zero(curve: Curve, inside: float, outside: float) -> float:
    """The same, sooner, for a smooth curve: once the two places are close, it is straight between them.

    NaN if the curve has no value there.
    """
    inside, outside = _narrowed(curve, inside, outside, steps=256, rounds=2)
    before, after = curve(np.array([inside, outside]))
    if before < 0 or after >= 0:
        return inside
    return inside + (outside - inside) * float(before / (before - after))


def _narrowed(curve: Curve, inside: float, outside: float, steps: int, rounds: int) -> tuple[float, float]:
    for _ in range(rounds):
        places = np.linspace(inside, outside, steps + 1)
        negative = curve(places) < 0
        first = steps
        if negative.any():
            first = max(int(negative.argmax()), 1)
        inside = float(places[first - 1])
        outside = float(places[first])
    return inside, outside
