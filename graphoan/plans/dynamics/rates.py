"""The driver's speed and acceleration at each station, from its energy: ω = √(2T/J), ε = (M − ω²·J′/2)/J."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.board import Board
from graphoan.language.formula import TWO, Formula, Quantity
from graphoan.language.messages import TAN, Amount
from graphoan.language.text import Symbol
from graphoan.many import reals
from graphoan.plane import Real
from graphoan.plans.dynamics.charts import Chart, Charts
from graphoan.plans.dynamics.drawn import Shows
from graphoan.plans.kinds import Kind


class Energy(Struct, frozen=True):
    """What the two formulas start from."""

    first: Quantity  # at the first station
    gained: Chart
    inertia: Chart
    constant_inertia: Quantity | None = None
    motor: Quantity | None = None  # in a run, each station has its own


class Rates:
    """The sums are written out for the `worked` station alone."""

    def __init__(self, charts: Charts, energy: Energy, worked: int) -> None:
        self.charts = charts
        self.letters = charts.letters
        self.drive = charts.mechanism.drive
        self.energy = energy
        self.worked = worked

    def speeds(self) -> list[Real]:
        return [self._speed(n) for n in range(len(self.charts.stations))]

    def accelerations(self, speeds: Sequence[Real]) -> list[list[Real]]:
        """Two where a load jumps."""
        return [self._accelerations(n, self.letters.speed.of(speed)) for n, speed in enumerate(speeds)]

    def _board(self, shows: Shows, n: int) -> Board:
        board = self.charts.on(shows)
        return board if n == self.worked else board.unrecorded()

    def _inertia(self, n: int) -> Formula:
        plotted = self.letters.inertia.of(self.charts.positions[n].inertia)
        if self.energy.constant_inertia is None:
            return plotted
        return self.energy.constant_inertia + plotted

    def _speed(self, n: int) -> Real:
        board = self._board(Shows.SPEED, n)
        gained = self.energy.gained
        reason = self.drive.message("dynamics.speed", number=self.charts.stations[n].name, term=gained.letter.symbol)
        board.begin(Kind.TRUE_RATE, "", reason)
        gain = board.calculate(gained.letter.symbol, gained.read(n) * gained.scale, "J")
        squared = TWO * (self.energy.first + gain) / self._inertia(n)
        return self.letters.speed.calculated(board, squared.root()).value

    def _accelerations(self, n: int, speed: Quantity) -> list[Real]:
        board = self._board(Shows.ACCELERATION, n)
        slope = self._slope(board, n)
        position = self.charts.positions[n]
        found = []
        for side, load in zip(position.station.sides, position.loads, strict=True):
            whole = (self.energy.motor or self.letters.effort.of(side.effort)) + self.letters.load.of(load)
            formula = (whole - speed.squared() * slope / TWO) / self._inertia(n)
            found.append(self.letters.acceleration.calculated(board, formula).value)
        return found

    def _slope(self, board: Board, n: int) -> Quantity:
        """From the angle of the tangent to the diagram of inertia."""
        inertia = self.energy.inertia
        direction = 1 + 1j * inertia.trace.slope(n)
        angle = (board.angle(direction / abs(direction)) + 90) % 180 - 90
        words = {"number": self.charts.stations[n].name, "angle": Amount(angle, "deg"), "term": inertia.letter.symbol}
        board.begin(Kind.TRUE_RATE, "", self.drive.message("dynamics.acceleration", **words))
        tangent = Quantity(Symbol(TAN + "α"), reals(np.tan(np.radians(angle))))
        unit = f"{inertia.letter.unit}/{self.letters.way.unit}"
        name = replace(inertia.letter.symbol, sup="′")
        return board.calculate(name, tangent * inertia.scale / self.charts.way_scale, unit)
