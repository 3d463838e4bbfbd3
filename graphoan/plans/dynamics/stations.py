"""The positions at which the mechanism is reduced to its driver. They are chosen beforehand, and hold no values."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum

from msgspec import Struct

from graphoan.mechanism.loads import Load, Size
from graphoan.mechanism.stroke import Timing
from graphoan.plans.choices import Choices


class Why(Enum):
    NUMBERED = "numbered"
    WORKED = "worked"  # the one whose forces are analysed
    JUMP = "jump"
    DEAD = "dead"  # a resistance turns round, and the curve has a corner
    BEND = "bend"


class Side(Struct, frozen=True):
    """Just before a position, or just after it."""

    coordinate: float
    timing: Timing
    # The stretch of each table between two jumps, so that a travel read a hair too far does not take the other value.
    stretches: Mapping[tuple[Load, Size], tuple[float, float]]
    effort: float  # a run's given moment or force, along the way


class Station(Struct, frozen=True):
    name: str
    way: float  # from the first, in radians or metres
    why: Why
    sides: tuple[Side, ...]  # two where a load jumps
    choices: Choices
    is_corner: bool = False

    @property
    def coordinate(self) -> float:
        return self.choices.position.coordinate

    @property
    def jumps(self) -> bool:
        return len(self.sides) > 1
