"""What [dynamics] asks for, and the law of motion that answers it."""

from __future__ import annotations

import math
from collections.abc import Callable
from enum import Enum

from msgspec import Struct, field

from graphoan.mechanism.loads import Size
from graphoan.plane import Real

FASTEST_RIM = 40.0  # m/s, for cast iron
FLYWHEEL_METHODS = ("wittenbauer", "mertsalov")


class Wheel(Struct, frozen=True):
    """What is chosen about the flywheel before its size is worked out."""

    diameter: float | None  # the outer one; otherwise it follows from the proportions
    bore: float  # the inner diameter over the outer: 0 for a disc
    width: float  # over the outer diameter, if that is not given
    density: float

    def diameter_for(self, inertia: float, speed: float) -> float:
        """A round one that gives the wheel its proportions; or less, if its rim would run too fast."""
        if self.diameter:
            return self.diameter
        exact = (32 * inertia / (math.pi * self.density * self.width * (1 - self.bore**4))) ** 0.2
        exact = min(exact, 2 * FASTEST_RIM / speed)
        step = 10 ** math.floor(math.log10(exact) - 1)
        return round(float(step * math.floor(exact / step)), 9)

    def mass(self, inertia: float, diameter: float) -> float:
        return 8 * inertia / (diameter**2 * (1 + self.bore**2))

    def true_width(self, mass: float, diameter: float) -> float:
        return 4 * mass / (math.pi * self.density * diameter**2 * (1 - self.bore**2))


class Steady(Struct, frozen=True):
    """The crank turns on, each cycle like the last. One of the first two is given, and the other is asked for."""

    unevenness: float | None
    flywheel: float | None
    method: str
    wheel: Wheel


class Run(Struct, frozen=True):
    """From the drive's position and speed, under its `effort`: a moment or a force, signed as the coordinate is."""

    until: float
    effort: Size


class Outcome(Enum):
    """Of a run. The values are those of the JSON."""

    ARRIVES = "arrives"
    NEVER_STARTS = "never-starts"
    STOPS_SHORT = "stops-short"
    CREEPS = "creeps"


class Law(Struct, frozen=True, eq=False):
    """The driver's speed and acceleration at each coordinate. They are computed, and the plans take them as given."""

    rates: Callable[[Real], tuple[Real, Real]]
    top_speed: float
    flywheel: float = 0.0
    ends: tuple[float, float] | None = None  # where a run begins and where it is over
    holds: Callable[[Real], bool] | None = None  # whether a run comes to a coordinate
    is_assumed: bool = False  # only ratios of velocities are wanted
    _known: dict[float, tuple[float, float]] = field(default_factory=dict)

    def at(self, coordinate: float) -> tuple[float, float]:
        """The plans of one position ask many times."""
        if coordinate not in self._known:
            speed, acceleration = self.rates(coordinate)
            self._known[coordinate] = (float(speed), float(acceleration))
        return self._known[coordinate]

    @classmethod
    def even(cls, speed: float) -> Law:
        return cls(lambda coordinate: (speed + 0 * coordinate, 0 * coordinate), abs(speed), is_assumed=True)
