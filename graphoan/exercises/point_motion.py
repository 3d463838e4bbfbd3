"""A point given by x(t) and y(t)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import pairwise

import numpy as np

from graphoan.board.board import plain
from graphoan.board.found import Direction, Place
from graphoan.board.instruments import Instruments
from graphoan.board.marks import Dot, Line, Segment
from graphoan.exercises.exercise import Exercise, Instant, Values
from graphoan.exercises.law import Jet, Law
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.plane import Point, Real, cross, dot, sign, unit
from graphoan.plans.reading import Reading
from graphoan.reading.toml_table import Table

_CHORDS = 2**16
_NOTHING = 1e-9  # of the usual size of a value
FURTHEST_CENTRE = 160.0  # mm


def _extent(places: Point) -> float:
    return float(np.ptp(places.real) + np.ptp(places.imag))


class PointMotion(Exercise):
    def __init__(self, top: Table) -> None:
        super().__init__(top, "point")
        table = top.table("point")
        table.allow("x", "y", "times")
        self.x, self.y, self.times = Law(table, "x", self.unit), Law(table, "y", self.unit), self.read_times(table)
        for time in self.times:
            self.require(time)
        letters = {"x": "m", "y": "m", "v": "m/s", "a": "m/s2", "at": "m/s2", "an": "m/s2", "rho": "m", "s": "m"}
        symbols = {"at": Symbol("a", "τ"), "an": Symbol("a", "n"), "rho": Symbol("ρ")}
        self.quantities = {name: (symbols.get(name, Symbol(name)), unit) for name, unit in letters.items()}
        self._paths: dict[float, float] = {}

    def require(self, time: float) -> None:
        self.x.require(time)
        self.y.require(time)

    def at(self, time: Real) -> Jet:
        return Jet(*(x + 1j * y for x, y in zip(self.x.at(time), self.y.at(time), strict=True)))

    def trajectory(self) -> list[Point]:
        """Pieces of the curve, broken at a pole: all of a closed one, else a little beyond the times at each end."""
        first, last = min(self.times), max(self.times)
        spare = 0.12 * (last - first) or 0.5 * max(abs(first), 1)
        start = max(first - spare, min(first, 0)) if last > first else min(first, 0)
        marked = self.at(self.times).value
        if (closing := self._closing(start, last, _extent(marked))) is not None:
            return [self.at(np.linspace(start, max(closing, last), 1601)).value]
        places = self.at(np.linspace(start, last + spare, 801)).value
        reach = 3 * (_extent(marked) + np.nanmedian(abs(places - marked[0])))
        kept = abs(places - marked[0]) <= reach
        return [
            piece[1:] if n else piece
            for n, piece in enumerate(np.split(places, np.flatnonzero(~kept)))
            if len(piece) > 2
        ]

    def _closing(self, start: float, last: float, marked: float) -> float | None:
        """When the point is back at its start, having been everywhere that it goes; None if it never is.

        None also if the marked points lie so close together that the whole curve would crowd them.
        """
        times = start + np.linspace(0, 40 * max(last - start, 1), 40_001)
        places = self.at(times).value
        reached = sum(
            np.maximum.accumulate(each) - np.minimum.accumulate(each) for each in (places.real, places.imag)
        ) + np.zeros_like(times)
        whole = reached[-1]
        if not 0 < whole < 1e30 or 0 < marked < 0.15 * whole:
            return None
        away = abs(places - places[0])
        nearest = (away[1:-1] <= away[:-2]) & (away[1:-1] <= away[2:]) & (away[1:-1] < 0.005 * whole)
        back = np.flatnonzero(nearest & (reached[1:-1] > 0.995 * whole))
        return float(times[back[0] + 1]) if len(back) and back[0] < len(times) / 2 else None

    def _length(self, time: float, count: int) -> float:
        return float(abs(np.diff(self.at(np.linspace(self.times[0], time, count + 1)).value)).sum())

    def path(self, time: float) -> float:
        """The sum of many chords, which is right across cusps and reversals; NaN if it does not settle."""
        if time not in self._paths:
            coarse, fine = self._length(time, _CHORDS // 3), self._length(time, _CHORDS)
            self._paths[time] = fine if abs(fine - coarse) <= 1e-4 * fine else np.nan
        return self._paths[time]

    def _state(self, time: float) -> tuple[bool, bool]:
        """Whether the point stands still, and whether its path has no curvature, at this time."""
        _, velocity, acceleration = self.at(time)
        _, speeds, rates = self.at(time + np.linspace(-1, 1, 21))
        usual, rate = (np.nanmedian(np.append(abs(each), 0)) for each in (speeds, rates))
        return bool(abs(velocity) <= _NOTHING * usual), bool(
            abs(cross(unit(velocity), acceleration)) <= _NOTHING * rate
        )

    def exact(self, time: float) -> Values:
        (place, velocity, acceleration), (still, straight) = self.at(time), self._state(time)
        way = np.nan if still else unit(velocity)
        normal = abs(cross(way + 0j, acceleration))
        radius = np.nan if straight or still else abs(velocity) ** 2 / normal
        values = (
            place.real,
            place.imag,
            velocity,
            acceleration,
            dot(way + 0j, acceleration),
            normal,
            radius,
            self.path(time),
        )
        return dict(zip(self.quantities, values, strict=True))

    def derived(self, name: str, known: Mapping[str, float]) -> list[float]:
        velocity, acceleration = (complex(known[f"{each}.x"], known[f"{each}.y"]) for each in "va")
        product = np.divide(velocity.conjugate() * acceleration, known["v"])
        return {
            "v": [abs(velocity)],
            "a": [abs(acceleration)],
            "at": [abs(product.real)],
            "an": [np.sqrt(known["a"] ** 2 - known["at"] ** 2), abs(product.imag)],
            "rho": [np.divide(known["v"] ** 2, known["an"])],
        }.get(name, [])

    def remarks(self, time: float) -> list[Message]:
        values, (still, straight) = self.exact(time), self._state(time)
        key = (
            "no-derivative"
            if np.isnan(values["v"] + values["a"])
            else "still"
            if still
            else "straight"
            if straight
            else ""
        )
        keys = [key] * bool(key) + ["no-path"] * bool(np.isnan(values["s"]))
        return [Message(f"exercise.{key}", time=time) for key in keys]

    def sizes(self) -> dict[str, tuple[Iterable[Real], float]]:
        places, velocities, accelerations = self.at(self.times)
        cloud = np.concatenate([places, *self.trajectory()])
        spans = [np.ptp(cloud.real), np.ptp(cloud.imag)]
        return {
            "length": (spans if max(spans) else abs(places), 190),
            "velocity": (abs(velocities), 75),
            "acceleration": (abs(accelerations), 75),
        }

    def draw(self, time: float, instruments: Instruments, scales: Mapping[str, float]) -> Instant:
        """The projections are computed and laid off; everything else is found on the board."""
        instant = Instant.start(time, "point", instruments, scales)
        board, (place, velocity, acceleration) = instant.board, self.at(time)
        mark = str(self.times.index(time)) if time in self.times and self.times[1:] else ""
        corner = instant.lay_along(0j, 1 + 0j, place.real, "length")
        at = instant.lay_along(corner, 1j, place.imag, "length")
        board.ink(Dot(at, (Symbol("M", mark),), "M"))
        instant.read("x", 0j, corner, "length", 1 + 0j)
        instant.read("y", corner, at, "length", 1j)
        tips = [
            self._vector(instant, name, at, vector, mark) for name, vector in (("v", velocity), ("a", acceleration))
        ]
        still, straight = self._state(time)
        if not still and tips[0] is not None and tips[1] is not None:
            self._resolve(instant, at, tips[0], tips[1], mark, straight=straight)
        if np.isfinite(self.path(time)):
            curve = self.at(np.linspace(self.times[0], time, 2001)).value / scales["length"]
            instant.read("s", 0j, sum(abs(end - start) for start, end in pairwise(curve)) + 0j, "length", 1 + 0j)
        return instant

    def _vector(self, instant: Instant, name: str, at: Point, vector: complex, mark: str) -> Point | None:
        """The diagonal of the rectangle on its two projections."""
        if np.isnan(vector):
            return None
        plan, board = "velocity" if name == "v" else "acceleration", instant.board
        x, y = (instant.lay_along(at, axis, part, plan) for axis, part in ((1 + 0j, vector.real), (1j, vector.imag)))
        tip = x + y - at
        instant.read(name, at, tip, plan)
        named = (Symbol(name, mark),) if np.any(abs(tip - at) > 0.5) else ()
        board.ink(Segment(at, tip, "side", named), Dot(tip, aid=name, minor=True))
        if name == "v" and min(abs(vector.real), abs(vector.imag)) > 3 * instant.scales[plan]:
            for end, axis in ((x, "x"), (y, "y")):
                board.ink(Segment(at, end, "chord", (Symbol("v", axis),)), Segment(end, tip, "false"))
        return tip

    def _resolve(self, instant: Instant, at: Point, ahead: Point, tip: Point, mark: str, *, straight: bool) -> None:
        """Drop the acceleration on to the tangent; the rest is normal, and gives the radius, ρ = v²/aₙ."""
        board, readings = instant.board, instant.readings
        tangent = Line(at, board.instruments.aimed(unit(ahead - at)))
        if not np.all(tangent.direction):
            return
        (foot, _), across = board.drop(Place(tip), tangent)
        instant.read("at", at, foot, "acceleration", tangent.direction)
        instant.read("an", foot, tip, "acceleration", tip - foot)
        if straight or not np.any(readings["an"].value):
            return
        radius = abs(readings["v"].value) ** 2 / np.maximum(readings["an"].value, 1e-30)
        readings["rho"] = Reading(radius)
        if board.instruments.single:
            inward, reach = 1j * tangent.direction * sign(across), radius / instant.scales["length"]
            for end, name in ((foot, "τ"), (at + tip - foot, "n")):
                if min(abs(end - at), abs(end - tip)) > 2:
                    board.ink(Segment(at, end, "chord", (Symbol("a", name),)), Segment(end, tip, "false"))
            if reach < FURTHEST_CENTRE:
                centre = board.lay_off(Place(at), Direction(inward), plain(reach)).at
                board.ink(Segment(at, centre, "aid"), Dot(centre, (Symbol("C", mark),), aid="C", minor=True))
