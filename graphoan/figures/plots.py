"""Plots over the cycle: the analytical curves, with the values read from the plans as markers on them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np
from msgspec.structs import replace

from graphoan.analytic.values import Exact
from graphoan.drawing.plot import Margins, Plot
from graphoan.figures.graphs import DriverAxis, Graph, Graphs, Hodograph, Hodographs, Series
from graphoan.language.messages import Language, Message
from graphoan.many import Array, reals
from graphoan.mechanism.quantities import Key
from graphoan.plane import unwrapped
from graphoan.plans.reading import Reading, Readings
from graphoan.solution.both_ways import Solution

_OF_GRAPHS = Margins(left=22, right=4, top=8, bottom=11, between=7)
_OF_ONE_GRAPH = replace(_OF_GRAPHS, top=2)
_OF_HODOGRAPHS = Margins(left=20, right=4, top=6, bottom=11, between=18)
_POINTS = 721
_MOST_NAMED = 24
_UNREAD = Reading(math.nan)
_RUNAWAY = 4.0  # times the largest marked or usual value: beyond it a curve is on its way to infinity


class Plots:
    def __init__(self, solution: Solution, language: Language) -> None:
        self.solution = solution
        self.language = language
        self.reach = solution.mechanism.assembly.reach
        self.low, self.high = self._axis_ends()
        self.marked = np.array([self.reach.counted(position.angle) for position in solution.positions])
        self.angles = np.linspace(*self._curve_ends(), _POINTS)
        self.exact = Exact(solution.mechanism, self.angles)
        self.readings = [position.construction.readings for position in solution.positions]

    def _axis_ends(self) -> tuple[float, float]:
        if self.reach.full:
            return 0.0, self.reach.period
        return self.reach.ends

    def _curve_ends(self) -> tuple[float, float]:
        """At the ends of a working range the rates grow without bound, so the curves stop just past the markers."""
        if not any(self.reach.stops):
            return self.low, self.high
        before_first = (3 * self.marked.min() + self.low) / 4
        after_last = (3 * self.marked.max() + self.high) / 4
        spare = (self.high - self.low) / 24
        return min(before_first, self.low + spare), max(after_last, self.high - spare)

    def links(self, links: Sequence[str], kinds: Sequence[str]) -> Plot:
        """One graph for each kind of value, and in it one curve for each link."""
        graphs = [self._graph([Key(kind, link=link) for link in links], self.readings) for kind in kinds]
        legend = [self._say("plot-link", name=link) for link in links]
        height = 35 if "phi" in kinds else 22
        return Plot(Graphs(graphs, self._driver_axis(), legend, self.language).fill, _OF_GRAPHS, height, len(kinds))

    def balancing_load(self, forces: Sequence[Readings]) -> Plot:
        """`forces` are what the force plans give in each position."""
        graph = self._graph([self.solution.mechanism.drive.balancing_load], forces)
        return Plot(Graphs([graph], self._driver_axis(), [], self.language).fill, _OF_ONE_GRAPH, 62)

    def bearing_load(self, key: Key, forces: Sequence[Readings]) -> Plot:
        return Plot(self._together([self._hodograph(key, forces)]).fill, _OF_ONE_GRAPH, 102)

    def hodographs(self, points: Mapping[str, str]) -> Plot:
        """For each point, under its printed name, the velocity beside the acceleration."""
        hodographs = []
        for point, kind in product(points, "va"):
            title = self._say(f"plot-of-{kind}", point=points[point])
            hodographs.append(self._hodograph(Key(kind, point), self.readings, title))
        return Plot(self._together(hodographs).fill, _OF_HODOGRAPHS, 54, rows=len(points), columns=2)

    def _together(self, hodographs: Sequence[Hodograph]) -> Hodographs:
        names = [position.name for position in self.solution.positions]
        return Hodographs(hodographs, names if len(names) <= _MOST_NAMED else [], self.language)

    def _hodograph(self, key: Key, readings: Sequence[Readings], title: str = "") -> Hodograph:
        unit = self.language.unit(key.unit)
        x_name, y_name = (self._say("plot-along", axis=axis, unit=unit) for axis in "xy")
        return Hodograph(self._series(key, readings), x_name, y_name, title)

    def _graph(self, keys: Sequence[Key], readings: Sequence[Readings]) -> Graph:
        kind = keys[0].kind
        name = self._say(f"plot-{kind.lower()}", unit=self.language.unit(keys[0].unit))
        return Graph(name, [self._series(key, readings) for key in keys], has_zero_line=kind not in ("phi", "s"))

    def _series(self, key: Key, readings: Sequence[Readings]) -> Series:
        curve = self.exact.value(key)
        drawn = _read(readings, key)
        if key.kind == "phi":
            known = np.isfinite(curve)
            curve[known] = np.unwrap(curve[known] % 360, period=360)
            on_curve = np.interp(self.marked, self.angles[known], curve[known])
            drawn = np.asarray(unwrapped(reals(drawn), reals(on_curve)))
        return Series(_bounded(curve, drawn), drawn)

    def _driver_axis(self) -> DriverAxis:
        drive = self.solution.mechanism.drive
        name = self.language.say(drive.message("note.plot-crank", name=drive.link))
        step = None
        if drive.unit == "deg" and self.high - self.low > 150:
            step = 30 * self.reach.turns
        return DriverAxis(name, self.low, self.high, step, self.angles, self.marked)

    def _say(self, entry: str, **arguments: object) -> str:
        return self.language.say(Message(f"note.{entry}", **arguments))


def _read(positions: Sequence[Readings], key: Key) -> Array:
    return np.array([each.get(key, _UNREAD).value for each in positions])


def _bounded(curve: Array, drawn: Array) -> Array:
    """With a gap where the curve runs off toward a singular position, so that the rest stays readable."""
    sizes = np.sort(abs(curve[np.isfinite(curve)]))
    if not len(sizes):
        return curve
    usual = max([sizes[int(0.9 * len(sizes))], *abs(drawn[np.isfinite(drawn)])])
    return np.where(abs(curve) <= _RUNAWAY * usual, curve.round(9), math.nan)
