"""Given loads, and what one amounts to at a moment of the cycle. Both methods ask that, each with its own values."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphoan.many import reals
from graphoan.plane import Real

AT_REST = 1e-7  # of the crank's ω, or of the speed that it gives at the mechanism's size


@dataclass(frozen=True)
class Size:
    """The size of a load: one value, or a table over the crank `angle` or the output's `travel`."""

    values: tuple[float, ...]
    over: str | None = None
    knots: tuple[float, ...] = ()


@dataclass(frozen=True)
class Load:
    link: str
    at: str | None
    force: Size | None
    angle: float | None
    moment: Size | None
    resists: bool
    stroke: str | None


class Phase(NamedTuple):
    angle: Real  # of the crank
    working: bool  # whether the output is on its working stroke
    travel: Real  # the fraction of the stroke from where the working stroke begins


def follows_stroke(load: Load) -> bool:
    return bool(load.stroke) or any(size and size.over == "travel" for size in (load.force, load.moment))


def argument(load: Load, size: Size, phase: Phase) -> Real:
    """A table over the angle repeats each turn; one over the travel counts from the start of the load's stroke."""
    if size.over == "angle":
        return size.knots[0] + reals(np.asarray(phase.angle - size.knots[0]).round(9) % 360)
    if load.stroke == "return":
        return 1 - phase.travel
    return phase.travel


def amount(load: Load, size: Size, phase: Phase) -> Real:
    value: Real = size.values[0]
    if size.over == "angle":
        value = np.interp(argument(load, size, phase), [*size.knots, size.knots[0] + 360], [*size.values, value])
    elif size.over == "travel":
        value = np.interp(argument(load, size, phase), size.knots, size.values)
    if load.stroke:
        return value * (phase.working == (load.stroke == "working"))
    return value
