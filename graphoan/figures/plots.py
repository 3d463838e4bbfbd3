"""Plots over the cycle: the analytical curves, with the values read from the plans as markers on them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator, MultipleLocator

from graphoan.analytic.values import Exact
from graphoan.drawing.matplotlib_settings import own_settings
from graphoan.figures.plot_grid import Margins, graphs_in_a_grid
from graphoan.figures.plot_labels import label_markers
from graphoan.language.messages import Language, Message
from graphoan.many import Array, reals
from graphoan.mechanism.quantities import Key
from graphoan.plane import unwrapped
from graphoan.plans.reading import Reading, Readings
from graphoan.solution.both_ways import Solution

# Lines and markers tell the curves apart, since the note is printed in black.
STYLES: Sequence[tuple[Literal["-", "--", "-.", ":"], str]] = (("-", "o"), ("--", "s"), ("-.", "^"), (":", "D"))
_WIDTH = 165.0
_OF_GRAPHS = Margins(left=22, right=4, top=8, bottom=11, between=7)
_OF_ONE_GRAPH = _OF_GRAPHS._replace(top=2)
_OF_HODOGRAPHS = Margins(left=20, right=2, top=6, bottom=11, between=18)
_POINTS = 721
_SIZE = 9  # pt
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

    @own_settings()
    def links(self, links: Sequence[str], kinds: Sequence[str]) -> Figure:
        """One graph for each kind of value, and in it one curve for each link."""
        height = 22
        if "phi" in kinds:
            height = 35
        figure, graphs = self._figure(len(kinds), 1, height, _OF_GRAPHS)
        for axes, kind in zip(graphs, kinds, strict=True):
            keys = [Key(kind, link=link) for link in links]
            self._graph(axes, keys, [_read(self.readings, key) for key in keys])
        self._driver_axis(graphs)
        handles = [
            _mark(Line2D([], [], color="black", linestyle=line), shape=marker) for line, marker in STYLES[: len(links)]
        ]
        names = [self._say("plot-link", name=link) for link in links]
        legend = figure.legend(
            handles, names, loc="upper center", borderaxespad=0, ncols=4, frameon=False, handlelength=4.5
        )
        for text in legend.get_texts():
            text.set(fontsize=_SIZE, parse_math=False)
        return figure

    @own_settings()
    def balancing_load(self, forces: Sequence[Readings]) -> Figure:
        """`forces` are what the force plans give in each position."""
        figure, graphs = self._figure(1, 1, 62, _OF_ONE_GRAPH)
        key = self.solution.mechanism.drive.balancing_load
        self._graph(graphs[0], [key], [_read(forces, key)])
        self._driver_axis(graphs)
        return figure

    @own_settings()
    def bearing_load(self, key: Key, forces: Sequence[Readings]) -> Figure:
        figure, graphs = self._figure(1, 1, 102, _OF_ONE_GRAPH)
        self._hodographs(graphs, {key: _read(forces, key)})
        return figure

    @own_settings()
    def hodographs(self, points: Mapping[str, str]) -> Figure:
        """For each point, under its printed name, the velocity beside the acceleration."""
        figure, graphs = self._figure(len(points), 2, 54, _OF_HODOGRAPHS)
        keys = [Key(kind, point) for point, kind in product(points, "va")]
        for axes, key in zip(graphs, keys, strict=True):
            title = self._say(f"plot-of-{key.kind}", point=points[key.point])
            axes.set_title(title, size=_SIZE + 1, parse_math=False, y=1)
        self._hodographs(graphs, {key: _read(self.readings, key) for key in keys})
        return figure

    def _hodographs(self, graphs: Sequence[Axes], marks: Mapping[Key, Array]) -> None:
        curves = {key: _bounded(self.exact.value(key), drawn) for key, drawn in marks.items()}
        for axes, key in zip(graphs, marks, strict=True):
            self._hodograph(axes, key, curves[key], marks[key])
            axes.apply_aspect()  # the limits must be settled before labels can keep clear of one another
        names = [position.name for position in self.solution.positions]
        if len(names) <= _MOST_NAMED:
            for axes, key in zip(graphs, marks, strict=True):
                label_markers(axes, curves[key], marks[key], names, _SIZE - 1)

    def _hodograph(self, axes: Axes, key: Key, curve: Array, drawn: Array) -> None:
        axes.axhline(0, color="black", linewidth=0.6)
        axes.plot(curve.real, curve.imag, color="black", linewidth=1.1)
        _mark(*axes.plot(drawn.real, drawn.imag, color="black", linestyle=""), shape="o")
        axes.axvline(0, color="black", linewidth=0.6)
        axes.set_aspect("equal", adjustable="datalim")
        axes.margins(0.18)
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        unit = self.language.unit(key.unit)
        axes.set_xlabel(self._say("plot-along", axis="x", unit=unit), size=_SIZE)
        axes.set_ylabel(self._say("plot-along", axis="y", unit=unit), size=_SIZE)

    def _say(self, entry: str, **arguments: object) -> str:
        return self.language.say(Message(f"note.{entry}", **arguments))

    def _figure(self, rows: int, columns: int, height: float, margins: Margins) -> tuple[Figure, list[Axes]]:
        figure, graphs = graphs_in_a_grid(_WIDTH, height, rows, columns, margins)
        for axes in graphs:
            axes.grid(color="0.8", linewidth=0.4)
            axes.tick_params(labelsize=_SIZE)
            for axis in (axes.xaxis, axes.yaxis):
                axis.set_major_formatter(FuncFormatter(lambda value, _: self.language.number(round(value, 9), 6)))
        return figure, graphs

    def _graph(self, axes: Axes, keys: Sequence[Key], marks: Sequence[Array]) -> None:
        kind = keys[0].kind
        for key, drawn, (line, marker) in zip(keys, marks, STYLES, strict=False):
            curve = self.exact.value(key)
            if kind == "phi":
                known = np.isfinite(curve)
                curve[known] = np.unwrap(curve[known] % 360, period=360)
                on_curve = np.interp(self.marked, self.angles[known], curve[known])
                drawn = np.asarray(unwrapped(reals(drawn), reals(on_curve)))
            axes.plot(self.angles, _bounded(curve, drawn), color="black", linestyle=line, linewidth=1.1)
            _mark(*axes.plot(self.marked, drawn, color="black", linestyle="", clip_on=False), shape=marker)
        if kind not in ("phi", "s"):
            axes.axhline(0, color="black", linewidth=0.6)
        axes.set_ylabel(self._say(f"plot-{kind.lower()}", unit=self.language.unit(keys[0].unit)), size=_SIZE)

    def _driver_axis(self, graphs: Sequence[Axes]) -> None:
        drive = self.solution.mechanism.drive
        for axes in graphs:
            axes.set_xlim(self.low, self.high)
            if drive.unit == "deg" and self.high - self.low > 150:
                axes.xaxis.set_major_locator(MultipleLocator(30 * self.reach.turns))
        graphs[-1].set_xlabel(self.language.say(drive.message("note.plot-crank", name=drive.link)), size=_SIZE)


def _read(positions: Sequence[Readings], key: Key) -> Array:
    return np.array([each.get(key, _UNREAD).value for each in positions])


def _mark(line: Line2D, *, shape: str) -> Line2D:
    line.set(marker=shape, markersize=4.5, markerfacecolor="white", markeredgewidth=0.8)
    return line


def _bounded(curve: Array, drawn: Array) -> Array:
    """With a gap where the curve runs off toward a singular position, so that the rest stays readable."""
    sizes = np.sort(abs(curve[np.isfinite(curve)]))
    if not len(sizes):
        return curve
    usual = max([sizes[int(0.9 * len(sizes))], *abs(drawn[np.isfinite(drawn)])])
    return np.where(abs(curve) <= _RUNAWAY * usual, curve.round(9), math.nan)
