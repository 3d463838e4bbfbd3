"""The two extreme positions of a rocker or slider, however they were found."""

from __future__ import annotations

from typing import NamedTuple

from msgspec import Struct

from graphoan.many import rounded
from graphoan.mechanism.groups import Group
from graphoan.mechanism.loads import Load
from graphoan.plane import Real

SAME_ANGLE = 1e-4  # degrees within which the crank is at a dead position, or two strokes take the same time
ALL_BUT_THE_SAME = 5.0  # degrees: a dead position so near to one that is drawn is not drawn as well
AS_WRITTEN = 0.01  # degrees: a position that is typed to so many decimals means the one that it is so near
ROUGHNESS = 0.06  # degrees: a reversal is known beforehand to a tenth of one


class Reversals(Struct, frozen=True):
    """What is known of a link's strokes before anything is measured. Both methods share it.

    It has choices: which reversals are the extremes, and which stroke is the working one.
    """

    link: str
    sliding: bool
    near: tuple[float, float]  # rough crank angles of the least and the greatest coordinate
    stops: tuple[Group | None, Group | None]  # the group that ends the working range there, if one does
    at_ends: tuple[bool, bool]  # whether the range ends there, for that reason or because the file says so
    repeated: bool  # the link comes to one of its extremes more than once in a period
    count: int  # how often it reverses in a period; more than twice, and it goes both ways within a stroke
    rotation: int  # +1 if the crank turns counter-clockwise
    period: float  # the degrees of the crank's turn in which this link's motion repeats, or its range fits
    full: bool  # whether the crank turns fully; if not, there is no time ratio
    sense: int  # +1 if the working stroke is toward positive travel
    degree: float  # as `Driver.degree`
    half_turns: int  # in a rocker's swing, roughly; a protractor does not count them
    last_resort: tuple[float, float]  # the computed crank angles, for an extreme that cannot be constructed


class OnStroke(NamedTuple):
    """Which of the output's two strokes a position belongs to."""

    reversals: Reversals
    working: bool


class OnCylinderStroke(NamedTuple):
    """The same for a piston that follows the indicator diagram."""

    reversals: Reversals
    outward: int  # +1 if travel counts away from the cylinder's head
    strokes: Real  # those completed since it fired


class Timing(Struct, frozen=True):
    """All that the board is told of the strokes that loads depend on."""

    output: OnStroke | None = None
    cylinders: tuple[tuple[Load, OnCylinderStroke], ...] = ()


class Stroke(Struct, frozen=True):
    reversals: Reversals
    angles: tuple[Real, Real]  # of the crank, at the least and the greatest coordinate
    values: tuple[Real, Real]  # travel in metres, or the rocker's angle in degrees

    @property
    def link(self) -> str:
        return self.reversals.link

    @property
    def sliding(self) -> bool:
        return self.reversals.sliding

    @property
    def sense(self) -> int:
        return self.reversals.sense

    @property
    def extent(self) -> Real:
        """The stroke in metres, or the swing in degrees."""
        return self.values[1] - self.values[0]

    @property
    def start(self) -> Real:
        """The crank angle at which the working stroke begins."""
        return self.angles[self.sense < 0]

    @property
    def working(self) -> Real:
        """The degrees that the crank turns during the working stroke."""
        end = self.angles[self.sense > 0]
        return self.reversals.rotation * (end - self.start) % self.reversals.period

    @property
    def time_ratio(self) -> Real | None:
        if not self.reversals.full:
            return None
        return self.working / (self.reversals.period - self.working)

    def works_at(self, angle: Real) -> bool:
        """For an angle within the working range. A dead position belongs to the stroke that begins there."""
        turned = self.reversals.rotation * (angle - self.start)
        return (turned + SAME_ANGLE * self.reversals.degree) % self.reversals.period < self.working

    def from_head(self, value: Real, outward: int) -> Real:
        """How much of a piston's stroke lies between the cylinder's head and this travel."""
        return outward * (value - self.values[outward < 0]) / self.extent

    def fraction(self, value: Real) -> Real:
        """How much of the stroke lies between the start of the working stroke and this coordinate."""
        low, high = self.values
        if not self.sliding:
            value = value - 360 * rounded((value - (low + high) / 2) / 360)
        start = self.values[self.sense < 0]
        return self.sense * (value - start) / (high - low)
