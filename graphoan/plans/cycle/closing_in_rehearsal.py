"""Closing in on an extreme with exact instruments: where the false positions are to stand, and whether that works."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphoan.board.board import Board
from graphoan.board.french_curve import FrenchCurve
from graphoan.board.instruments import EXACT
from graphoan.mechanism.stroke import ROUGHNESS
from graphoan.plans.cycle.gauges import Gauge
from graphoan.plans.position.frame import fixed_points

_TALLEST = 80.0  # mm, of the small diagram
_ENLARGEMENTS = (20, 10, 5, 2, 1)
_TRUE_TO = 12  # ruler steps in the fourth difference; a French curve is then out by under half a step
_USUAL_STEP = 1 / 500  # of the mechanism's size; exact instruments have none of their own
_CLOSER = (0.1, 0.01, 0.001)  # of the first spacing


class FalseCranks(Struct, frozen=True):
    """The choices for closing in."""

    angles: list[float]  # round ones, two on either side
    enlargement: int  # of the ordinates on the small diagram


class ClosingInRehearsal:
    def __init__(self, gauge: Gauge) -> None:
        self.gauge = gauge
        self._degree = gauge.mechanism.drive.degree
        self._ordinates: dict[tuple[float, ...], list[float]] = {}

    def choose(self, step: float, scale: float) -> FalseCranks:
        """For a ruler with this step, at this length coefficient."""
        angles = self._angles(step * scale)
        height = np.ptp(self._rehearse(angles)) / scale
        return FalseCranks(angles, next((times for times in _ENLARGEMENTS if times * height <= _TALLEST), 1))

    @property
    def works(self) -> bool:
        """It may not where the links move too abruptly, as next to an end of the range."""
        return self.gauge.has_room(self._angles(0.0)) and abs(self.refined - self.gauge.near) < ROUGHNESS * self._degree

    @cached_property
    def refined(self) -> float:
        """The angle that exact instruments find, with ever closer false positions."""
        angles = self._angles(0.0)
        spacing = angles[1] - angles[0]
        angle = self.gauge.exactly(FrenchCurve(angles, self._rehearse(angles), overrun=spacing / 2))
        for share in _CLOSER:
            angles = [angle + n * share * spacing for n in (-1.5, -0.5, 0.5, 1.5)]
            angle = self.gauge.exactly(FrenchCurve(angles, self._rehearse(angles), overrun=share * spacing))
        return angle

    def _rehearse(self, angles: Sequence[float]) -> list[float]:
        key = tuple(angles)
        if key not in self._ordinates:
            frame = fixed_points(self.gauge.mechanism, Board("", EXACT), 1.0)
            self._ordinates[key] = self.gauge.rehearse(angles, frame)
        return self._ordinates[key]

    def _angles(self, step: float) -> list[float]:
        """As far apart as a French curve can follow. `step` is in metres."""
        step = step or _USUAL_STEP * self.gauge.mechanism.size
        for degrees in self.gauge.spacings:
            spacing = degrees * self._degree
            below = math.floor(self.gauge.near / spacing + 1e-6)
            angles = [spacing * (below + n) for n in (-1, 0, 1, 2)]
            if self._can_be_followed(angles, step):
                break
        return angles

    def _can_be_followed(self, angles: list[float], step: float) -> bool:
        """A fifth false position, on either side, shows how far a curve through four is out."""
        spacing = angles[1] - angles[0]
        for five in ([*angles, angles[-1] + spacing], [angles[0] - spacing, *angles]):
            if self.gauge.has_room(five) and self.gauge.is_telling(self._rehearse(five)):
                return bool(abs(np.diff(self._rehearse(five), 4)[0]) < _TRUE_TO * step)
        return False
