"""The two kinds of plot over the cycle, as numbers and words, and how each fills matplotlib's axes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np
from msgspec import Struct

from graphoan.figures.plot_labels import label_markers
from graphoan.language.messages import Language
from graphoan.many import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

# Lines and markers tell the curves apart, since the note is printed in black.
STYLES: Sequence[tuple[Literal["-", "--", "-.", ":"], str]] = (("-", "o"), ("--", "s"), ("-.", "^"), (":", "D"))
_SIZE = 9  # pt


class Series(Struct, frozen=True):
    """One quantity: its analytical curve, and the values read from the plans."""

    curve: Array
    marks: Array


class DriverAxis(Struct, frozen=True):
    name: str
    low: float
    high: float
    step: float | None  # between its numbers, where matplotlib is not to choose
    of_curves: Array  # the coordinates at which a curve has its values
    of_marks: Array


class Graph(Struct, frozen=True):
    name: str
    series: Sequence[Series]
    has_zero_line: bool


class Graphs(Struct, frozen=True):
    """One over another, against the driver's coordinate."""

    graphs: Sequence[Graph]
    axis: DriverAxis
    legend: Sequence[str]
    language: Language

    def fill(self, figure: Figure, empty: Sequence[Axes]) -> None:
        for axes, graph in zip(empty, self.graphs, strict=True):
            _rule(axes, self.language)
            self._draw(axes, graph)
        empty[-1].set_xlabel(self.axis.name, size=_SIZE)
        if self.legend:
            self._add_legend(figure, empty[0])

    def _draw(self, axes: Axes, graph: Graph) -> None:
        axis = self.axis
        for series, (line, marker) in zip(graph.series, STYLES, strict=False):
            axes.plot(axis.of_curves, series.curve, color="black", linestyle=line, linewidth=1.1)
            _mark(*axes.plot(axis.of_marks, series.marks, color="black", linestyle="", clip_on=False), shape=marker)
        if graph.has_zero_line:
            axes.axhline(0, color="black", linewidth=0.6)
        axes.set_ylabel(graph.name, size=_SIZE)
        if axis.step:
            axes.set_xticks(axis.step * np.arange(np.ceil(axis.low / axis.step), np.floor(axis.high / axis.step) + 1))
        axes.set_xlim(axis.low, axis.high)

    def _add_legend(self, figure: Figure, axes: Axes) -> None:
        styles = STYLES[: len(self.legend)]
        handles = [_mark(*axes.plot([], [], color="black", linestyle=line), shape=marker) for line, marker in styles]
        legend = figure.legend(
            handles, self.legend, loc="upper center", borderaxespad=0, ncols=4, frameon=False, handlelength=4.5
        )
        for text in legend.get_texts():
            text.set(fontsize=_SIZE, parse_math=False)


class Hodograph(Struct, frozen=True):
    series: Series  # of vectors
    x_name: str
    y_name: str
    title: str = ""


class Hodographs(Struct, frozen=True):
    hodographs: Sequence[Hodograph]
    positions: Sequence[str]  # the markers' names; none if they are too many to write
    language: Language

    def fill(self, figure: Figure, empty: Sequence[Axes]) -> None:
        for axes, hodograph in zip(empty, self.hodographs, strict=True):
            _rule(axes, self.language)
            _draw_hodograph(axes, hodograph)
            if self.positions:
                axes.apply_aspect()  # the limits must be settled before labels can keep clear of one another
                label_markers(axes, hodograph.series.curve, hodograph.series.marks, self.positions, _SIZE - 1)


def _draw_hodograph(axes: Axes, hodograph: Hodograph) -> None:
    curve = hodograph.series.curve
    marks = hodograph.series.marks
    axes.axhline(0, color="black", linewidth=0.6)
    axes.plot(curve.real, curve.imag, color="black", linewidth=1.1)
    _mark(*axes.plot(marks.real, marks.imag, color="black", linestyle=""), shape="o")
    axes.axvline(0, color="black", linewidth=0.6)
    axes.set_aspect("equal", adjustable="datalim")
    axes.margins(0.18)
    axes.locator_params("x", nbins=5, steps=[1, 2, 5, 10])
    axes.set_title(hodograph.title, size=_SIZE + 1, parse_math=False, y=1)
    axes.set_xlabel(hodograph.x_name, size=_SIZE)
    axes.set_ylabel(hodograph.y_name, size=_SIZE)


def _rule(axes: Axes, language: Language) -> None:
    axes.grid(color="0.8", linewidth=0.4)
    axes.tick_params(labelsize=_SIZE)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda value, _: language.number(round(value, 9), 6))


def _mark(line: Line2D, *, shape: str) -> Line2D:
    line.set(marker=shape, markersize=4.5, markerfacecolor="white", markeredgewidth=0.8)
    return line
