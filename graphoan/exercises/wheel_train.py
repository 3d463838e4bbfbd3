"""A weight, falling by x(t), that drives a train of stepped wheels."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from graphoan.board.instruments import Instruments
from graphoan.board.marks import Dot, Role, Segment
from graphoan.exercises.exercise import Exercise, Instant, Sizes, Sought, Values, read_times
from graphoan.exercises.law import Law
from graphoan.exercises.wheel_reader import Rim, Wheels
from graphoan.language.messages import Message
from graphoan.language.text import Symbol, Text, lowered
from graphoan.many import for_any
from graphoan.plane import Box, Point, heading
from graphoan.plans.names import point_symbol
from graphoan.plans.reading import Reading
from graphoan.reading.links import MOST_POINTS, point_keys
from graphoan.reading.toml_table import Table

_LAID_OFF = {"v": "velocity", "an": "acceleration", "at": "acceleration"}  # at the coefficient of this plan
_ROLES: dict[str, Role] = {"v": "side", "an": "chord", "at": "chord", "a": "side"}
_OF_THE_WEIGHT = {"omega": "v", "epsilon": "a"}  # what each rate of the drum comes from
_SHORTEST_NAMED = 1.0  # mm


class RimPoint(NamedTuple):
    rim: Rim
    outward: complex

    @property
    def arm(self) -> complex:
        # numpy's own type: Python's abs() may raise on a complex NaN, which a law with no derivative gives.
        return np.complex128(self.rim.radius * self.outward)


class WheelTrain(Exercise):
    def __init__(self, top: Table) -> None:
        super().__init__(top, "weight", "wheels", "drives", "points")
        weight = top.table("weight", required=True)
        points = top.table("points")
        weight.allow("x", "times", "rim", "side")
        self.law = Law(weight, "x", self.unit)
        self.times = read_times(weight)
        self.wheels = Wheels(top, self.unit)
        for time in self.times:
            self.require(time)
        self.points = self._read_points(points)
        self.quantities = self._quantities()

    def _read_points(self, tables: Table) -> dict[str, RimPoint]:
        if len(tables.entries) > MOST_POINTS:
            raise tables.refusal(None, "file.too-many-points", most=MOST_POINTS)
        points = {}
        for n, (name, key) in enumerate(point_keys(tables, tables).items()):
            table = tables.table(key)
            table.allow("rim", "angle")
            angle = table.degrees("angle", 60.0 + 130 * n)
            points[name] = RimPoint(self.wheels.rim(table, "rim"), complex(heading(angle)))
        return points

    def _quantities(self) -> dict[str, Sought]:
        quantities = {"v": Sought(Symbol("v"), "m/s"), "a": Sought(Symbol("a"), "m/s2")}
        for wheel in self.wheels.ratios:
            quantities[f"omega_{wheel}"] = Sought(Symbol("ω", wheel), "rad/s")
            quantities[f"epsilon_{wheel}"] = Sought(Symbol("ε", wheel), "rad/s2")
        for point in self.points:
            index = lowered(point)
            quantities[f"v_{point}"] = Sought(Symbol("v", index), "m/s")
            quantities[f"an_{point}"] = Sought(Symbol("a", index, "n"), "m/s2")
            quantities[f"at_{point}"] = Sought(Symbol("a", index, "t"), "m/s2")
            quantities[f"a_{point}"] = Sought(Symbol("a", index), "m/s2")
        return quantities

    def require(self, time: float) -> None:
        self.law.require(time)

    def _computed(self, time: float) -> Values:
        """What is found by arithmetic in either method: the rates, and the parts that are laid off."""
        _, speed, acceleration = self.law.at(time)
        values: Values = {"v": speed, "a": acceleration}
        for wheel, ratio in self.wheels.ratios.items():
            values[f"omega_{wheel}"] = speed * ratio
            values[f"epsilon_{wheel}"] = acceleration * ratio
        for name, point in self.points.items():
            omega = values[f"omega_{point.rim.wheel}"]
            epsilon = values[f"epsilon_{point.rim.wheel}"]
            values[f"v_{name}"] = 1j * omega * point.arm
            values[f"an_{name}"] = -(omega**2) * point.arm
            values[f"at_{name}"] = 1j * epsilon * point.arm
        return values

    def exact(self, time: float) -> Values:
        values = self._computed(time)
        for point in self.points:
            values[f"a_{point}"] = values[f"an_{point}"] + values[f"at_{point}"]
        return values

    def draw(self, time: float, instruments: Instruments, scales: Mapping[str, float]) -> Instant:
        instant = Instant.start(time, "wheels", instruments, scales)
        if self.remarks(time):
            return instant
        values = self._computed(time)
        instant.readings = {name: Reading(value) for name, value in values.items()}
        for point in self.points:
            self._draw_point(instant, point, values)
        instant.computed = [name for name, reading in instant.readings.items() if reading.segment is None]
        return instant

    def _draw_point(self, instant: Instant, name: str, values: Values) -> None:
        """The normal and tangential parts are laid off, and their sum is measured."""
        board = instant.board
        point = self.points[name]
        centre = self.wheels.centres[point.rim.wheel] / instant.scales["length"]
        at = instant.lay(centre, point.arm, "length")
        board.ink(Dot(at, (point_symbol(name),), name))
        tips = {}
        for kind, plan in _LAID_OFF.items():
            tips[kind] = instant.lay(at, values[f"{kind}_{name}"], plan)
            instant.read(f"{kind}_{name}", at, tips[kind], plan)
        tips["a"] = board.instruments.placed(tips["an"] + tips["at"] - at)
        instant.read(f"a_{name}", at, tips["a"], "acceleration")
        for kind, tip in tips.items():
            board.ink(Segment(at, tip, _ROLES[kind], self._label(f"{kind}_{name}", tip - at)))
        board.ink(Segment(tips["an"], tips["a"], "false"), Segment(tips["at"], tips["a"], "false"))

    def _label(self, name: str, drawn: Point) -> Text:
        if for_any(abs(drawn) > _SHORTEST_NAMED):
            return (self.quantities[name].symbol,)
        return ()

    def derived(self, name: str, known: Mapping[str, float]) -> list[float]:
        kind, _, owner = name.partition("_")
        if kind in _OF_THE_WEIGHT:
            return [self._derived_rate(kind, owner, known)]
        if owner in self.points:
            return self._derived_at_point(kind, owner, known)
        return []

    def _derived_rate(self, kind: str, wheel: str, known: Mapping[str, float]) -> float:
        ratios = self.wheels.ratios
        driver = self.wheels.driver(wheel)
        if driver is None:
            return known[_OF_THE_WEIGHT[kind]] * abs(ratios[wheel])
        return known[f"{kind}_{driver}"] * abs(ratios[wheel] / ratios[driver])

    def _derived_at_point(self, kind: str, point: str, known: Mapping[str, float]) -> list[float]:
        wheel, radius = self.points[point].rim
        omega = known[f"omega_{wheel}"]
        match kind:
            case "v":
                return [omega * radius]
            case "an":
                return [omega**2 * radius, known[f"v_{point}"] ** 2 / radius]
            case "at":
                return [known[f"epsilon_{wheel}"] * radius]
            case _:
                return [np.hypot(known[f"an_{point}"], known[f"at_{point}"])]

    def remarks(self, time: float) -> list[Message]:
        if np.isnan(self.law.at(time)).any():
            return [Message("exercise.no-derivative", time=time)]
        return []

    def sizes(self) -> dict[str, Sizes]:
        extent = self._extent()
        return {
            "length": Sizes((extent.width, 1.6 * extent.height), 290),
            "velocity": Sizes(self._sizes_in("m/s"), 85),
            "acceleration": Sizes(self._sizes_in("m/s2"), 65),
        }

    def _extent(self) -> Box:
        corners = []
        for wheel, centre in self.wheels.centres.items():
            half_diagonal = self.wheels.outer(wheel) * (1 + 1j)
            corners += [centre + half_diagonal, centre - half_diagonal]
        return Box.around(corners)

    def _sizes_in(self, unit: str) -> list[float]:
        names = [name for name, sought in self.quantities.items() if sought.unit == unit]
        sizes = []
        for time in self.times:
            values = self.exact(time)
            sizes += [abs(values[name]) for name in names]
        return sizes
