"""Given loads, and what one amounts to at a moment of the cycle. Both methods ask that, each with its own values."""

from __future__ import annotations

import math
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from graphoan.many import clipped, reals
from graphoan.plane import Real

AT_REST = 1e-7  # of the driver's ω, or of the speed that it gives at the mechanism's size
# By the turns in a cycle: a piston's strokes from the firing on. Every other one runs back toward the cylinder's head.
STROKES = {1: ("expansion", "compression"), 2: ("expansion", "exhaust", "intake", "compression")}
_LAST_OF_A_STROKE = 1 - 1e-12


class Size(Struct, frozen=True):
    """The size of a load: one value, or a table.

    That is over the `driver`'s coordinate, the output's `travel`, or a piston's `strokes` since it fired.
    """

    values: tuple[float, ...]
    over: str | None = None
    knots: tuple[float, ...] = ()
    period: float = math.inf  # after which a table over the driver's angle repeats


class Load(Struct, frozen=True):
    link: str
    at: str | None
    force: Size | None = None
    angle: float | None = None
    moment: Size | None = None
    resists: bool = False
    stroke: str | None = None
    bore: float | None = None  # if the force is that of a pressure on a piston
    firing: float | None = None  # if that follows the indicator diagram: about where the driver is when it begins

    @property
    def area(self) -> float:
        return math.pi * (self.bore or 0.0) ** 2 / 4


class InCylinder(Struct, frozen=True):
    """Where a piston is on the indicator diagram."""

    strokes: Real  # those completed since it fired
    from_head: Real  # as a fraction of the stroke
    outward: int  # +1 if travel counts away from the head

    @property
    def argument(self) -> Real:
        returning = self.strokes % 2
        made = returning + (1 - 2 * returning) * self.from_head
        return self.strokes + clipped(made, 0.0, _LAST_OF_A_STROKE)


class Phase(NamedTuple):
    angle: Real  # the driver's coordinate
    working: bool = True  # whether the output is on its working stroke
    travel: Real = 0.0  # the fraction of the stroke from where the working stroke begins
    cylinders: Mapping[Load, InCylinder] = MappingProxyType({})


def follows_stroke(load: Load) -> bool:
    """Whether it depends on the output's."""
    return bool(load.stroke) or any(size and size.over == "travel" for size in (load.force, load.moment))


def argument(load: Load, size: Size, phase: Phase) -> Real:
    """A table over an angle repeats each cycle; one over the travel counts from the start of the load's stroke."""
    if size.over == "strokes":
        return phase.cylinders[load].argument
    if size.over == "driver":
        return along_driver(size, phase.angle)
    if load.stroke == "return":
        return 1 - phase.travel
    return phase.travel


def along_driver(size: Size, coordinate: Real) -> Real:
    if size.period == math.inf:
        return coordinate
    return size.knots[0] + reals(np.asarray(coordinate - size.knots[0]).round(9) % size.period)


def value_at(size: Size, at: Real) -> Real:
    """A table that repeats has its last value joined to its first. Any other keeps its end values."""
    if size.period == math.inf:
        return reals(np.interp(np.asarray(at), size.knots, size.values))
    knots = [*size.knots, size.knots[0] + size.period]
    return reals(np.interp(np.asarray(at), knots, [*size.values, size.values[0]]))


def amount(load: Load, size: Size, phase: Phase) -> Real:
    value: Real = size.values[0]
    if size.over:
        value = value_at(size, argument(load, size, phase))
    return value * acts(load, phase)


def acts(load: Load, phase: Phase) -> bool:
    """Whether the output is on the load's stroke."""
    if load.stroke:
        return phase.working == (load.stroke == "working")
    return True
