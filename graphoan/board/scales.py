"""Scale coefficients: true values per drawn millimetre."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from graphoan.plane import Box

SERIES = (1.0, 2.0, 2.5, 4.0, 5.0)


class Room(NamedTuple):
    """The paper that a plan may take, in mm."""

    width: float
    height: float

    def holds(self, box: Box, scale: float) -> bool:
        return box.width <= self.width * scale and box.height <= self.height * scale

    def times(self, factor: float) -> Room:
        return Room(self.width * factor, self.height * factor)

    def scale_for(self, *boxes: Box) -> float:
        """The finest round coefficient at which each of these true extents fits."""
        need = max(max(box.width / self.width, box.height / self.height) for box in boxes)
        return next(round_scales(need)) if need > 1e-14 else 1.0


def round_scales(least: float) -> Iterator[float]:
    """1, 2, 2.5, 4, 5 × 10ⁿ, rising from the first that is not below `least`."""
    power = math.floor(math.log10(least))
    while True:
        for factor in SERIES:
            scale = float(f"{factor}e{power}")
            if scale >= least * (1 - 1e-9):
                yield scale
        power += 1


def derived_scale(given: float, coarsest: float) -> float:
    """The coefficient at which a given value is drawn a round length, no shorter than at the `coarsest`."""
    length = given / coarsest
    grain = 5 if length > 15 else 1
    return given / (grain * math.ceil(length / grain - 1e-9))


def is_round(scale: float) -> bool:
    return math.isclose(scale, next(round_scales(scale)))
