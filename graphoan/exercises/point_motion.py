"""A point given by x(t) and y(t)."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from graphoan.board.instruments import Instruments
from graphoan.exercises.exercise import Exercise, Instant, Sizes, Sought, Values, read_times
from graphoan.exercises.law import Law
from graphoan.exercises.point_drawing import PointDrawing
from graphoan.exercises.trajectory import PlaneJet, Trajectory
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.many import Array
from graphoan.plane import Real, cross, dot, unit
from graphoan.reading.toml_table import Table

_QUANTITIES = {
    "x": Sought(Symbol("x"), "m"),
    "y": Sought(Symbol("y"), "m"),
    "v": Sought(Symbol("v"), "m/s"),
    "a": Sought(Symbol("a"), "m/s2"),
    "at": Sought(Symbol("a", "τ"), "m/s2"),
    "an": Sought(Symbol("a", "n"), "m/s2"),
    "rho": Sought(Symbol("ρ"), "m"),
    "s": Sought(Symbol("s"), "m"),
}


class PointMotion(Exercise):
    """The path `s` counts from the first of the times."""

    quantities = _QUANTITIES

    def __init__(self, top: Table) -> None:
        super().__init__(top, "point")
        table = top.table("point")
        table.allow("x", "y", "times")
        self._curve = Trajectory(Law(table, "x", self.unit), Law(table, "y", self.unit))
        self.times = read_times(table)
        for time in self.times:
            self.require(time)

    def require(self, time: float) -> None:
        self._curve.x.require(time)
        self._curve.y.require(time)

    def at(self, time: Real) -> PlaneJet:
        return self._curve.at(time)

    def trajectory(self) -> list[Array]:
        """The pieces of the curve that are shown."""
        return self._curve.pieces(self.times)

    def exact(self, time: float) -> Values:
        place, velocity, acceleration = self.at(time)
        values: Values = dict.fromkeys(self.quantities, np.nan)
        values |= {"x": place.real, "y": place.imag, "v": velocity, "a": acceleration}
        values["s"] = self._curve.path(self.times[0], time)
        if self._curve.is_still(time):
            return values
        tangent = unit(velocity)
        values["at"] = dot(tangent, acceleration)
        values["an"] = abs(cross(tangent, acceleration))
        if not self._curve.is_straight(time):
            values["rho"] = abs(velocity) ** 2 / values["an"]
        return values

    def draw(self, time: float, instruments: Instruments, scales: Mapping[str, float]) -> Instant:
        instant = Instant.start(time, "point", instruments, scales)
        drawing = PointDrawing(instant, self._curve, self._index(time))
        drawing.draw_vectors()
        drawing.measure_path(self.times[0])
        return instant

    def _index(self, time: float) -> str:
        if time not in self.times or len(self.times) == 1:
            return ""
        return str(self.times.index(time))

    def derived(self, name: str, known: Mapping[str, float]) -> list[float]:
        match name:
            case "v" | "a":
                return [abs(_vector(name, known))]
            case "at":
                return [abs(_along_and_across(known).real)]
            case "an":
                return [np.sqrt(known["a"] ** 2 - known["at"] ** 2), abs(_along_and_across(known).imag)]
            case "rho":
                return [np.divide(known["v"] ** 2, known["an"])]
            case _:
                return []

    def remarks(self, time: float) -> list[Message]:
        values = self.exact(time)
        remarks = []
        if np.isnan(values["v"] + values["a"]):
            remarks.append(Message("exercise.no-derivative", time=time))
        elif self._curve.is_still(time):
            remarks.append(Message("exercise.still", time=time))
        elif self._curve.is_straight(time):
            remarks.append(Message("exercise.straight", time=time))
        if np.isnan(values["s"]):
            remarks.append(Message("exercise.no-path", time=time))
        return remarks

    def sizes(self) -> dict[str, Sizes]:
        places, velocities, accelerations = self._curve.over(self.times)
        shown = np.concatenate([places, *self.trajectory()])
        lengths = [np.ptp(shown.real), np.ptp(shown.imag)]
        if not max(lengths):
            lengths = list(abs(places))  # the point never moves
        return {
            "length": Sizes(lengths, 190),
            "velocity": Sizes(abs(velocities), 75),
            "acceleration": Sizes(abs(accelerations), 75),
        }


def _vector(name: str, known: Mapping[str, float]) -> complex:
    return complex(known[f"{name}.x"], known[f"{name}.y"])


def _along_and_across(known: Mapping[str, float]) -> complex:
    """The acceleration's parts by the projections: (vₓaₓ + vᵧaᵧ) / v and (vₓaᵧ − vᵧaₓ) / v."""
    products = _vector("v", known).conjugate() * _vector("a", known)
    return complex(np.divide(products, known["v"]))
