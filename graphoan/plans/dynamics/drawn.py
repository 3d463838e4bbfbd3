"""The finished diagrams of the law of motion, as plain data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from enum import Enum
from typing import NamedTuple, Self

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.steps import Step
from graphoan.language.formula import Quantity
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, Real
from graphoan.plans.drawn import Drawn
from graphoan.plans.dynamics.letters import Letter
from graphoan.plans.dynamics.reduction import ReducedPosition
from graphoan.plans.reading import Reading


class Shows(Enum):
    """What a diagram is of. The values name its board and its title."""

    LOAD = "load"
    WORK = "work"
    EXCESS = "excess"
    INERTIA = "inertia"
    WITTENBAUER = "wittenbauer"
    MERTSALOV = "mertsalov"
    SPEED = "speed"
    ACCELERATION = "acceleration"
    TIME = "time"


class DrawnChart(Drawn, frozen=True):
    """In mm from the crossing of its axes. Its `points` go with the stations."""

    shows: Shows
    letter: Letter
    across: Letter
    across_scale: Quantity
    points: Sequence[Point]
    base: Quantity | None = None  # the value at the axis, if that is not zero

    def scaled(self, factor: float) -> Self:
        across_scale = self.across_scale.valued(self.across_scale.value / factor)
        points = [point * factor for point in self.points]
        return replace(super().scaled(factor), across_scale=across_scale, points=points)


class Values(NamedTuple):
    """At one station, along the way; where a load jumps, just after it."""

    load: Real
    inertia: Real
    excess: Real
    speed: Real
    acceleration: Real
    time: Real = float("nan")


class DrawnDynamics(Struct, frozen=True, eq=False):
    positions: Sequence[ReducedPosition]  # in steady running the last is the first again
    worked: int  # the one whose sums are written out
    charts: Sequence[DrawnChart]
    values: Sequence[Values]
    results: Mapping[str, Reading]  # by their names in the JSON
    record: Sequence[Step]
    wheel: tuple[float, float] | None = None  # its outer and inner diameters

    @property
    def mechanism(self) -> Mechanism:
        """With the speed that its velocity plans assume."""
        return self.positions[0].station.choices.mechanism
