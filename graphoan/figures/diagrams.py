"""The diagrams of displacement, velocity and acceleration, one under another."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphoan.drawing.blocks import lines, together
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import path
from graphoan.figures.axes import draw_axes, draw_dimension, name_ordinate
from graphoan.figures.captions import titled
from graphoan.language.messages import Language, Message
from graphoan.language.text import Symbol, Text
from graphoan.many import Array
from graphoan.plans.cycle.diagrams import Diagrams, Graph

STACK_GAP = 9.0
_KINDS = ("displacement", "velocity", "acceleration")
_SPELT = {"ψ": "psi", "ω": "omega", "ε": "epsilon"}
_NUMBER_PITCH = 10  # mm: the least between the positions that get a number


def diagram_figures(diagrams: Diagrams, language: Language) -> list[Figure]:
    """Each has its ordinate axis at x = 0."""
    figures = []
    for order, graph in enumerate(diagrams.graphs):
        if graph.is_only_errors:
            figures.append(_left_out(diagrams, graph, language))
        else:
            figures.append(_titled(_graph(diagrams, order, language), diagrams, graph, language))
    return figures


def _left_out(diagrams: Diagrams, graph: Graph, language: Language) -> Figure:
    why = lines([language.text(Message("diagram.only-errors", name=graph.symbol))], 3.5, diagrams.length)
    figure = titled(why, language.text(_title(diagrams, graph)))
    return figure.moved(diagrams.length / 2 - figure.box.centre.real)


def _title(diagrams: Diagrams, graph: Graph) -> Message:
    letter = _SPELT.get(graph.symbol.base, graph.symbol.base)
    return Message(f"diagram.of-{letter}", name=diagrams.link)


def diagrams_figure(diagrams: Diagrams, language: Language) -> Figure:
    return stacked(diagram_figures(diagrams, language))


def stacked(figures: Sequence[Figure]) -> Figure:
    placed = []
    top = 0.0
    for figure in figures:
        placed.append(figure.moved(1j * (top - figure.box.top)))
        top -= figure.box.height + STACK_GAP
    return together(placed)


def _graph(diagrams: Diagrams, order: int, language: Language) -> Figure:
    graph = diagrams.graphs[order]
    canvas = Canvas()
    canvas.begin(diagram=_KINDS[order], scale=repr(graph.scale.value))
    curve = diagrams.curve(graph)
    length = diagrams.length + 14
    low = min(curve.imag.min(), 0) - 3
    high = max(curve.imag.max(), 0) + 10
    draw_axes(canvas, length, low, high)
    canvas.label((Symbol("t"),), length, toward=1 - 1j)
    canvas.label(language.text((graph.symbol, ", ", language.unit(graph.unit))), 1j * high, toward=2 + 0j, gap=1.5)
    if graph.pole is not None:
        _draw_rays(canvas, graph)
        _draw_pole(canvas, graph.pole, Symbol("H", str(order)), low)
    canvas.add([Path(curve, "main")])
    if graph is not diagrams.graphs[-1]:
        chords = Path(np.array(graph.points, complex), "thin")
        canvas.add([chords])
    canvas.add(Circle(complex(point), 0.7, "thin", "paper") for point in graph.points)
    _draw_ordinates(canvas, diagrams, curve)
    return canvas.figure()


def _draw_rays(canvas: Canvas, graph: Graph) -> None:
    for mark in graph.marks:
        if mark.role == "aid":
            canvas.add([path(mark.start, mark.end)])
        else:
            canvas.add([path(mark.start, mark.end, pen="dashed")])


def _draw_pole(canvas: Canvas, distance: float, name: Symbol, low: float) -> None:
    """With its distance shown under the axis of ordinates, which ends at `low`."""
    pole = complex(-distance)
    canvas.add([path(pole, 0j), Circle(pole, 0.9, "thin", "paper")])
    canvas.label((Symbol("P"),), pole, toward=-2 + 0j)
    floor = 1j * (low - 4)
    canvas.add([path(pole, pole + floor - 2j), path(1j * low, floor - 2j)])
    draw_dimension(canvas, name, floor, -distance)


def _draw_ordinates(canvas: Canvas, diagrams: Diagrams, curve: Array) -> None:
    first_number, _ = diagrams.first
    every = max(1, round(_NUMBER_PITCH / diagrams.pitch + 0.49))
    count = diagrams.count
    if diagrams.closed:
        count += 1  # the first position again
    for n in range(count):
        x = n * diagrams.pitch
        y = float(np.interp(x, curve.real, curve.imag, left=0, right=0))
        canvas.add([path(x + 1j * min(y, -1), x + 1j * max(y, 1))])
        if n % every == 0:
            name_ordinate(canvas, (str(first_number + n % diagrams.count),), complex(x, y), rank=1)


def _titled(figure: Figure, diagrams: Diagrams, graph: Graph, language: Language) -> Figure:
    """The title and the coefficients are centred on the axis of time."""

    def under(text: Text, height: float, body: Figure) -> Figure:
        heading = lines([text], height, centred=True)
        return body + heading.moved(complex(diagrams.length / 2, body.box.top + 2 - heading.box.bottom))

    scales = (*graph.scale.shown(), ";  ", *diagrams.time_scale.shown())
    if graph.distance:
        scales += (";  ", *graph.distance.shown())
    if graph.unsure:
        figure = under(language.text(Message("diagram.unsure")), 3.5, figure)
    if graph is diagrams.graphs[1] and diagrams.is_uneven:
        figure = under(language.text(Message("diagram.taken-as-even")), 2.5, figure)
    with_scales = under(language.text(scales), 3.5, figure)
    return under(language.text(_title(diagrams, graph)), 5.0, with_scales)
