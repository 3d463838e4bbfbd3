"""A value found on the board."""

from __future__ import annotations

from typing import NamedTuple

from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, Real


class Reading(NamedTuple):
    value: Point  # a vector with the read length and the drawn direction, or a signed number
    segment: Real | None = None  # the mm behind it; None for what is given
    per_mm: Real | None = None  # what one mm of that segment stands for, if the value was read from it


Readings = dict[Key, Reading]
