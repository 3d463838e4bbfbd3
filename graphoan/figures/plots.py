"""Plots over the cycle: the analytical curves, with the values read from the plans as markers on them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator, MultipleLocator

from graphoan.analytic.values import Exact
from graphoan.language.messages import Language, Message
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, Real, unwrapped
from graphoan.solution.both_ways import Solution

# Lines and markers tell the curves apart, since the note is printed in black.
STYLES = (("-", "o"), ("--", "s"), ("-.", "^"), (":", "D"))
_INCH = 25.4
_WIDTH = 165.0
_POINTS = 721
_SIZE = 9  # pt
_MOST_NAMED = 24
_WAYS = np.exp(2j * np.pi * np.arange(16) / 16)
_RUNAWAY = 4.0  # times the largest marked or usual value: beyond it a curve is on its way to infinity


class Plots:
    def __init__(self, solution: Solution, language: Language) -> None:
        self.solution, self.language = solution, language
        self.reach = reach = solution.mechanism.assembly.reach
        self.low, self.high = (0.0, reach.period) if reach.full else reach.ends
        self.marked = reach.counted(np.array([each.angle for each in solution.positions]))
        # At the ends of a working range the rates grow without bound, so the curves stop just past the markers.
        start, end = (3 * self.marked.min() + self.low) / 4, (3 * self.marked.max() + self.high) / 4
        spare = (self.high - self.low) / 24
        span = (self.low, self.high) if reach.full else (min(start, self.low + spare), max(end, self.high - spare))
        self.angles = np.linspace(span[0], span[1], _POINTS)
        self.exact = Exact(solution.mechanism, self.angles)
        self.readings = [position.construction.readings for position in solution.positions]

    def links(self, links: Sequence[str], kinds: Sequence[str]) -> Figure:
        """One graph for each kind of value, and in it one curve for each link."""
        figure, graphs = self._figure(len(kinds), 1, 42 if "phi" in kinds else 28)
        for axes, kind in zip(graphs, kinds, strict=True):
            keys = [Key(kind, link=link) for link in links]
            self._graph(axes, keys, [self._read(key) for key in keys])
        self._crank_axis(graphs)
        handles = [Line2D([], [], linestyle=line, **_marker(marker)) for line, marker in STYLES[: len(links)]]  # type: ignore[arg-type]
        names = [self._say("plot-link", name=link) for link in links]
        legend = figure.legend(handles, names, loc="outside upper center", ncols=4, frameon=False, handlelength=4.5)
        for text in legend.get_texts():
            text.set(fontsize=_SIZE, parse_math=False)
        return figure

    def moment(self, drawn: Sequence[float]) -> Figure:
        """`drawn` is the balancing moment by the force plans, in each position."""
        figure, graphs = self._figure(1, 1, 65)
        self._graph(graphs[0], [Key("Mb")], [np.array(drawn)])
        self._crank_axis(graphs)
        return figure

    def hodographs(self, points: Mapping[str, str]) -> Figure:
        """For each point, under its printed name, the velocity beside the acceleration."""
        figure, graphs = self._figure(len(points), 2, 66)
        numbered = []
        for axes, key in zip(graphs, (Key(kind, point) for point in points for kind in "va"), strict=True):
            drawn = self._read(key)
            curve = _bounded(self.exact.value(key), drawn)
            axes.plot(curve.real, curve.imag, color="black", linewidth=1.1)
            axes.plot(drawn.real, drawn.imag, linestyle="", **_marker("o"))  # type: ignore[arg-type]
            axes.axvline(0, color="black", linewidth=0.6)
            axes.set_aspect("equal", adjustable="datalim")
            axes.margins(0.18)
            axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            numbered.append((axes, curve, drawn))
            unit = self.language.unit(key.unit)
            axes.set_title(self._say(f"plot-of-{key.kind}", point=points[key.point]), size=_SIZE + 1, parse_math=False)
            axes.set_xlabel(self._say("plot-along", axis="x", unit=unit), size=_SIZE)
            axes.set_ylabel(self._say("plot-along", axis="y", unit=unit), size=_SIZE)
        figure.draw_without_rendering()  # the layout must be settled before labels can keep clear of one another
        for each in numbered if len(self.readings) <= _MOST_NAMED else ():
            self._number(*each)
        return figure

    def _number(self, axes: Axes, curve: Point, drawn: Point) -> None:
        """Markers that touch share a label, which takes the freest place round them. Distances are in points."""

        def on_page(values: Point) -> Point:
            pixels = axes.transData.transform(np.column_stack([values.real, values.imag]))
            return (pixels @ np.array([1, 1j])) * 72 / axes.figure.dpi

        clusters: dict[complex, tuple[complex, list[str]]] = {}
        for value, at, position in zip(drawn, on_page(drawn), self.solution.positions, strict=True):
            if np.isfinite(at):
                near = next((each for each in clusters if abs(each - at) < 6), at)
                clusters.setdefault(near, (value, []))[1].append(position.name)
        line, taken = on_page(curve[np.isfinite(curve)]), list(clusters)
        for at, (value, names) in clusters.items():
            label = ", ".join(names)
            half = 2.3 * len(label)
            shifts = _WAYS.real * (6 + half) + 9j * _WAYS.imag
            spans = at + shifts[:, None] + np.linspace(2 - half, half - 2, len(label))
            from_marks, from_line = (
                abs(spans[..., None] - np.array(each)).min((1, 2)) for each in (taken, [at, *line])
            )
            best = int((2 * np.minimum(from_marks, 9) + np.minimum(from_line, 8)).argmax())
            taken += list(spans[best])
            shift = shifts[best].real, shifts[best].imag
            words = axes.annotate(label, (value.real, value.imag), shift, textcoords="offset points", size=_SIZE - 1)
            words.set(ha="center", va="center", in_layout=False)

    def _say(self, entry: str, **arguments: object) -> str:
        return self.language.say(Message(f"note.{entry}", **arguments))

    def _read(self, key: Key) -> Point:
        return np.array([each[key].value if key in each else math.nan for each in self.readings])

    def _figure(self, rows: int, columns: int, height: float) -> tuple[Figure, list[Axes]]:
        figure = Figure((_WIDTH / _INCH, (rows * height + 10) / _INCH), layout="constrained")
        graphs = list(figure.subplots(rows, columns, squeeze=False).flat)
        for axes in graphs:
            axes.grid(color="0.8", linewidth=0.4)
            axes.tick_params(labelsize=_SIZE)
            for axis in (axes.xaxis, axes.yaxis):
                axis.set_major_formatter(FuncFormatter(lambda value, _: self.language.number(round(value, 9), 6)))
        for axes in graphs if columns > 1 else ():
            axes.axhline(0, color="black", linewidth=0.6)
        return figure, graphs

    def _graph(self, axes: Axes, keys: Sequence[Key], marks: Sequence[Real]) -> None:
        kind = keys[0].kind
        for key, drawn, (line, marker) in zip(keys, marks, STYLES, strict=False):
            curve = self.exact.value(key)
            if kind == "phi":
                known = np.isfinite(curve)
                curve[known] = np.unwrap(curve[known] % 360, period=360)
                drawn = unwrapped(drawn, np.interp(self.marked, self.angles[known], curve[known]))
            axes.plot(self.angles, _bounded(curve, drawn), color="black", linestyle=line, linewidth=1.1)
            axes.plot(self.marked, drawn, linestyle="", clip_on=False, **_marker(marker))  # type: ignore[arg-type]
        if kind not in ("phi", "s"):
            axes.axhline(0, color="black", linewidth=0.6)
        axes.set_ylabel(self._say(f"plot-{kind.lower()}", unit=self.language.unit(keys[0].unit)), size=_SIZE)

    def _crank_axis(self, graphs: Sequence[Axes]) -> None:
        for axes in graphs:
            axes.set_xlim(self.low, self.high)
            if self.high - self.low > 150:
                axes.xaxis.set_major_locator(MultipleLocator(30 * self.reach.turns))
        graphs[-1].set_xlabel(self._say("plot-crank"), size=_SIZE)


def _marker(shape: str) -> dict[str, object]:
    return {"marker": shape, "markersize": 4.5, "color": "black", "markerfacecolor": "white", "markeredgewidth": 0.8}


def _bounded(curve: Point, drawn: Point) -> Point:
    """With a gap where the curve runs off toward a singular position, so that the rest stays readable."""
    sizes = np.sort(abs(curve[np.isfinite(curve)]))
    if not len(sizes):
        return curve
    usual = max([sizes[int(0.9 * len(sizes))], *abs(drawn[np.isfinite(drawn)])])
    return np.where(abs(curve) <= _RUNAWAY * usual, curve.round(9), math.nan)
