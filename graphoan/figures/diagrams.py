"""The diagrams of displacement, velocity and acceleration, one under another."""

from __future__ import annotations

import numpy as np

from graphoan.drawing.blocks import lines, together
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import arrow, path
from graphoan.language.messages import Language, Message
from graphoan.language.text import Symbol
from graphoan.plans.cycle.diagrams import Diagrams, Graph

_GAP = 9.0
_SPELT = {"ψ": "psi", "ω": "omega", "ε": "epsilon"}


def diagram_figures(diagrams: Diagrams, language: Language) -> list[Figure]:
    """Each has its ordinate axis at x = 0."""
    return [_graph(diagrams, n, language) for n in range(len(diagrams.graphs))]


def diagrams_figure(diagrams: Diagrams, language: Language) -> Figure:
    return stacked(diagram_figures(diagrams, language))


def stacked(figures: list[Figure]) -> Figure:
    placed, top = [], 0.0
    for figure in figures:
        placed.append(figure.moved(1j * (top - figure.box.top)))
        top -= figure.box.height + _GAP
    return together(placed)


def _graph(diagrams: Diagrams, order: int, language: Language) -> Figure:
    graph, canvas = diagrams.graphs[order], Canvas()
    canvas.begin(diagram=("displacement", "velocity", "acceleration")[order], scale=repr(graph.scale.value))
    curve, end = diagrams.curve(graph), diagrams.length + 14
    low, high = min(curve.imag.min(), 0) - 3, max(curve.imag.max(), 0) + 10
    canvas.add([*arrow(0j, end + 0j, "thin"), *arrow(1j * low, 1j * high, "thin")], firm=True)
    canvas.label((Symbol("t"),), end, toward=1 - 1j)
    canvas.label(language.text((graph.symbol, ", ", language.unit(graph.unit))), 1j * high, toward=2 + 0j, gap=1.5)
    if graph.pole is not None:
        _pole(canvas, graph, complex(-graph.pole), low, order)
    canvas.add([Path(curve, "main")])
    if order + 1 < len(diagrams.graphs):
        canvas.add([Path(np.array(graph.points, complex), "thin")])
    canvas.add(Circle(complex(point), 0.7, "thin", "paper") for point in graph.points)
    every = max(1, round(10 / diagrams.pitch + 0.49))
    for n in range(diagrams.count + diagrams.closed):
        x = n * diagrams.pitch
        y = float(np.interp(x, curve.real, curve.imag, left=0, right=0))
        canvas.add([path(x + 1j * min(y, -1), x + 1j * max(y, 1))])
        if n % every == 0:
            number = str(diagrams.first[0] + n % diagrams.count)
            canvas.label((number,), x, gap=1.0, toward=2.5j if y < -1 else -2.5j, rank=1)
    figure = canvas.figure()
    title = Message(f"diagram.of-{_SPELT.get(graph.symbol.base, graph.symbol.base)}", name=diagrams.link)
    scales = (*graph.scale.shown(), ";  ", *diagrams.time_scale.shown())
    scales += (";  ", *graph.distance.shown()) if graph.distance else ()
    for text, height in ((scales, 3.5), (title, 5.0)):
        heading = lines([language.text(text)], height, centred=True)
        figure += heading.moved(complex(diagrams.length / 2, figure.box.top + 2 - heading.box.bottom))
    return figure


def _pole(canvas: Canvas, graph: Graph, pole: complex, low: float, order: int) -> None:
    canvas.add(path(mark.start, mark.end, pen="thin" if mark.role == "aid" else "dashed") for mark in graph.marks)
    canvas.add([path(pole, 0j), Circle(pole, 0.9, "thin", "paper")])
    canvas.label((Symbol("P"),), pole, toward=-2 + 0j)
    floor = 1j * (low - 4)
    canvas.add([path(pole, pole + floor - 2j), path(1j * low, floor - 2j)])
    canvas.add([*arrow(floor + pole / 2, floor, "thin"), *arrow(floor + pole / 2, floor + pole, "thin")], firm=True)
    canvas.label((Symbol("H", str(order)),), floor + pole / 2, gap=0.3, toward=2j)
