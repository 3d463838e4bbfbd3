"""The exact value that a mechanism has for a condition of [find]."""

from __future__ import annotations

import math

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import Exact
from graphoan.analytic.zoom import lowest
from graphoan.many import Array
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.unknowns import Condition
from graphoan.plane import unwrapped

_STEPS = 720  # over the working range


def value_of(mechanism: Mechanism, condition: Condition) -> float:
    """NaN if it has none, as a crank that cannot turn fully has no time ratio."""
    value = _value(mechanism, condition)
    if condition.is_direction:
        return float(unwrapped(value, condition.value))
    return value


def _value(mechanism: Mechanism, condition: Condition) -> float:
    if condition.of == "position":
        coordinate = mechanism.drive.coordinate
        mechanism.require_reach(coordinate)
        return float(_along(mechanism, condition, np.array([coordinate]))[0])
    key = condition.key
    if key.kind in ("s", "phi") and (stroke := cycle_of(mechanism).stroke_of(key.link)):
        least, greatest = stroke.values
        values = {"min": least, "max": greatest, "extent": stroke.extent, "K": stroke.time_ratio or math.nan}
        return values[condition.of]
    if condition.of in ("extent", "K"):
        return math.nan
    return _extreme(mechanism, condition, 1 if condition.of == "min" else -1)


def _along(mechanism: Mechanism, condition: Condition, coordinates: Array) -> Array:
    """A vector counts by its size, as in the comparison."""
    values = Exact(mechanism, coordinates).value(condition.key)
    if condition.part:
        return {"x": values.real, "y": values.imag}[condition.part]
    if np.iscomplexobj(values):
        return np.abs(values)
    return values


def _extreme(mechanism: Mechanism, condition: Condition, sense: int) -> float:
    """The least value, or with `sense` −1 the greatest."""
    reach = mechanism.assembly.reach
    grid = np.linspace(reach.low, reach.high, _STEPS + 1)
    values = _along(mechanism, condition, grid)
    if np.isnan(values).all():
        return math.nan
    if condition.is_direction:
        values = np.unwrap(values, period=360)
        if np.ptp(values) > 359:
            return math.nan  # the link turns fully
    best = int(np.nanargmin(sense * values))

    def heights(coordinates: Array) -> Array:
        near = _along(mechanism, condition, coordinates)
        if condition.is_direction:
            near = (near - values[best] + 180) % 360 - 180 + values[best]
        return sense * near

    step = grid[1] - grid[0]
    around = np.array([grid[best] - step, grid[best] + step])
    if not reach.full:
        around = around.clip(reach.low, reach.high)
    return sense * lowest(heights, *around)[1]
