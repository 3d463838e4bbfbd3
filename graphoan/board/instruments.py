"""How truly a draughtsman's tools do what is asked of them."""

from __future__ import annotations

from msgspec import Struct

from graphoan.board.steps import Step
from graphoan.many import rounded
from graphoan.plane import Point, Real


class Instruments:
    """Perfect tools: nothing is rounded. The others override what they get wrong."""

    name = "exact"
    step = 0.0
    exact = True
    single = True  # one draughtsman, so every value is one number

    @property
    def shortest(self) -> float:
        """The mm under which a segment is too short to read: half a division is then over an eighth of it."""
        return 4 * self.step

    def laid(self, length: Real) -> Real:
        return length

    def opened(self, radius: Real) -> Real:
        """The radius that the compass takes."""
        return self.laid(radius)

    def read(self, length: Real) -> Real:
        return length

    def read_angle(self, degrees: Real) -> Real:
        """What the protractor shows."""
        return degrees

    def placed(self, point: Point) -> Point:
        return point

    def aimed(self, direction: Point) -> Point:
        """A direction carried over by the set square, or laid off or read with the protractor."""
        return direction

    def begin(self, step: Step) -> None:
        """A new step starts."""

    def afresh(self, task: float) -> Instruments:
        """Tools for one task, such as one crank angle, whose errors do not depend on what was drawn before."""
        return self

    def again(self) -> Instruments:
        """Tools that will make the same errors as these are about to."""
        return self

    def aside(self) -> Instruments:
        """Tools whose errors are their own. Using them does not change the errors that these will make."""
        return self


class Ruler(Struct, Instruments):
    """Directions and crossings are exact; each length laid off or read is rounded to `step` mm.

    An angle that is read is rounded to `angle_step` degrees.
    """

    step: float = 0.5
    angle_step: float = 0.5
    name = "ruler"
    exact = False

    def laid(self, length: Real) -> Real:
        return _nearest_division(length, self.step)

    def read(self, length: Real) -> Real:
        return _nearest_division(length, self.step)

    def read_angle(self, degrees: Real) -> Real:
        return _nearest_division(degrees, self.angle_step) % 360


def _nearest_division(value: Real, step: float) -> Real:
    # The nudge settles a value that falls between two divisions the same way on every machine.
    return rounded(value / step * (1 + 1e-10)) * step


EXACT = Instruments()
