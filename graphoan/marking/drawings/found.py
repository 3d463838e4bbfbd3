"""A plan as it has been read from a student's page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct

from graphoan.mechanism.quantities import Key
from graphoan.plane import Box


class Side(NamedTuple):
    """A drawn vector: from a pole to an image, a known part of an acceleration, or a force."""

    key: Key | None
    start: complex
    end: complex

    @property
    def vector(self) -> complex:
        return self.end - self.start


class FoundPlan(Struct, frozen=True, eq=False):
    """All its places are in mm on the page, turned upright."""

    plan: str  # position, velocity, acceleration or force
    angle: float
    origin: complex  # the pole; of a position plan, its datum
    scale: float  # true units in a mm, as the driver's vector or the known forces give it
    points: Mapping[str, complex]
    sides: Sequence[Side]
    odds: float = 0.0
    unread: Sequence[str] = ()  # the points that it needs, and that were not found
    has_slips: bool = False
    is_a_line: bool = False  # so that any stretch of that line might be its first vector
    is_doubtful: bool = False  # it has two readings, and is not marked
    group: str = ""  # of a force polygon
    page: int = 0
    stated: float | None = None  # the coefficient written beside it, for a mm of this page
    blur: float = 0.0  # mm by which a point may have been misplaced in reading it

    @property
    def used_scale(self) -> float:
        return self.stated or self.scale

    @property
    def box(self) -> Box:
        return Box.around([self.origin, *self.points.values()])
