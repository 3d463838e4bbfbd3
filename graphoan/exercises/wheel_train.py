"""A weight, falling by x(t), that drives a train of stepped wheels."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from graphoan.board.instruments import Instruments
from graphoan.board.marks import Dot, Segment
from graphoan.exercises.exercise import Exercise, Instant, Values
from graphoan.exercises.law import Law
from graphoan.exercises.wheel_reader import Rim, Wheels
from graphoan.language.messages import Message
from graphoan.language.text import Symbol, lowered
from graphoan.plane import Box, Real, heading
from graphoan.plans.names import point_symbol
from graphoan.plans.reading import Reading
from graphoan.reading.links import MOST_POINTS, point_keys
from graphoan.reading.toml_table import Table


class WheelTrain(Exercise):
    def __init__(self, top: Table) -> None:
        super().__init__(top, "weight", "wheels", "drives", "points")
        weight, points = top.table("weight", required=True), top.table("points")
        weight.allow("x", "times", "rim", "side")
        self.law, self.times, self.wheels = Law(weight, "x", self.unit), self.read_times(weight), Wheels(top, self.unit)
        for time in self.times:
            self.require(time)
        if len(points.entries) > MOST_POINTS:
            raise points.refusal(None, "file.too-many-points", most=MOST_POINTS)
        self.points: dict[str, tuple[Rim, complex]] = {}
        for n, (name, key) in enumerate(point_keys(points, points).items()):
            points.table(key).allow("rim", "angle")
            outward = complex(heading(points.table(key).degrees("angle", 60.0 + 130 * n)))
            self.points[name] = self.wheels.rim(points.table(key), "rim"), outward
        self.quantities = {"v": (Symbol("v"), "m/s"), "a": (Symbol("a"), "m/s2")}
        for wheel in self.wheels.ratios:
            self.quantities |= {
                f"omega_{wheel}": (Symbol("ω", wheel), "rad/s"),
                f"epsilon_{wheel}": (Symbol("ε", wheel), "rad/s2"),
            }
        for point in self.points:
            for kind in ("v", "an", "at", "a"):
                self.quantities[f"{kind}_{point}"] = (
                    Symbol(kind[0], lowered(point), kind[1:]),
                    "m/s" if kind == "v" else "m/s2",
                )

    def require(self, time: float) -> None:
        self.law.require(time)

    def _computed(self, time: float) -> Values:
        """What is found by arithmetic in either method: the rates, and the parts that are laid off."""
        _, speed, rate = self.law.at(time)
        values = {"v": speed, "a": rate}
        for wheel, ratio in self.wheels.ratios.items():
            values |= {f"omega_{wheel}": speed * ratio, f"epsilon_{wheel}": rate * ratio}
        for point, ((wheel, radius), outward) in self.points.items():
            omega, epsilon, arm = values[f"omega_{wheel}"], values[f"epsilon_{wheel}"], radius * outward
            values |= {
                f"v_{point}": 1j * omega * arm,
                f"an_{point}": -(omega**2) * arm,
                f"at_{point}": 1j * epsilon * arm,
            }
        return values

    def exact(self, time: float) -> Values:
        values = self._computed(time)
        return values | {f"a_{point}": values[f"an_{point}"] + values[f"at_{point}"] for point in self.points}

    def derived(self, name: str, known: Mapping[str, float]) -> list[float]:
        kind, _, owner = name.partition("_")
        if kind in ("omega", "epsilon"):
            ratios, driver = self.wheels.ratios, self.wheels.driver(owner)
            if driver is None:
                return [known["v" if kind == "omega" else "a"] * abs(ratios[owner])]
            return [known[f"{kind}_{driver}"] * abs(ratios[owner] / ratios[driver])]
        if owner not in self.points:
            return []
        wheel, radius = self.points[owner][0]
        omega, epsilon = known[f"omega_{wheel}"], known[f"epsilon_{wheel}"]
        return {
            "v": [omega * radius],
            "an": [omega**2 * radius, known[f"v_{owner}"] ** 2 / radius],
            "at": [epsilon * radius],
            "a": [np.hypot(known[f"an_{owner}"], known[f"at_{owner}"])],
        }[kind]

    def remarks(self, time: float) -> list[Message]:
        return [Message("exercise.no-derivative", time=time)] if np.isnan(sum(self.law.at(time))) else []

    def sizes(self) -> dict[str, tuple[Iterable[Real], float]]:
        wheels, found = self.wheels, [self.exact(time) for time in self.times]
        box = Box.around(
            centre + sense * wheels.outer(name) * (1 + 1j)
            for name, centre in wheels.centres.items()
            for sense in (1, -1)
        )
        sizes = {
            unit: [abs(each[name]) for each in found for name, own in self.quantities.items() if own[1] == unit]
            for unit in ("m/s", "m/s2")
        }
        return {
            "length": ((box.width, 1.6 * box.height), 290),
            "velocity": (sizes["m/s"], 85),
            "acceleration": (sizes["m/s2"], 65),
        }

    def draw(self, time: float, instruments: Instruments, scales: Mapping[str, float]) -> Instant:
        """The normal and tangential parts are laid off at each point, and their sum is measured."""
        instant, values = Instant.start(time, "wheels", instruments, scales), self._computed(time)
        board = instant.board
        if self.remarks(time):
            return instant
        instant.readings = {name: Reading(value) for name, value in values.items()}
        for point, ((wheel, radius), outward) in self.points.items():
            at = instant.lay(self.wheels.centres[wheel] / scales["length"], radius * outward, "length")
            board.ink(Dot(at, (point_symbol(point),), point))
            tips = {}
            for kind, plan in (("v", "velocity"), ("an", "acceleration"), ("at", "acceleration")):
                tips[kind] = instant.lay(at, values[f"{kind}_{point}"], plan)
                instant.read(f"{kind}_{point}", at, tips[kind], plan)
            tips["a"] = board.instruments.placed(tips["an"] + tips["at"] - at)
            instant.read(f"a_{point}", at, tips["a"], "acceleration")
            for kind, tip in tips.items():
                named = (self.quantities[f"{kind}_{point}"][0],) if np.any(abs(tip - at) > 1) else ()
                board.ink(Segment(at, tip, "chord" if kind[1:] else "side", named))
            board.ink(Segment(tips["an"], tips["a"], "false"), Segment(tips["at"], tips["a"], "false"))
        instant.computed = [name for name, reading in instant.readings.items() if reading.segment is None]
        return instant
