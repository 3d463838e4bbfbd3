"""The small diagram on which false positions of the crank close in on an extreme."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphoan.drawing.blocks import row
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import arrow, path
from graphoan.language.messages import Language
from graphoan.language.text import Symbol
from graphoan.plans.cycle.closing_in import SmallDiagram

_DIMENSION_DROP = 14.0  # mm from the lowest point down to the dimension line


def closing_in_figures(diagrams: Sequence[SmallDiagram], crank: str, language: Language, factor: float) -> Figure:
    """Side by side, with their lengths multiplied by `factor`."""
    return row([_diagram(diagram, crank, language, factor) for diagram in diagrams], 15)


def _diagram(diagram: SmallDiagram, crank: str, language: Language, factor: float) -> Figure:
    canvas = Canvas()
    canvas.begin(diagram="closing-in", scale=repr(diagram.angle_scale.value / factor))
    points = [complex(point) * factor for point in diagram.points]
    found = [complex(point) * factor for point in diagram.found]
    along = [point.real / factor for point in (*points, *found)]
    x = np.linspace(min(along), max(along), 49)
    curve = (x + 1j * diagram.curve.at(x)) * factor
    axis_end = curve[-1].real + 16 + 0j
    canvas.add(arrow(-6 + 0j, axis_end, "thin"), firm=True)
    canvas.label((Symbol("φ", crank),), axis_end, toward=1 + 1j)
    canvas.add([Path(curve, "main")])
    for angle, point in zip(diagram.angles, points, strict=True):
        canvas.add([path(point.real - 1j, point.real + 1j), path(point.real + 0j, point)])
        canvas.add([Circle(point, 0.8, "thin", "paper")])
        canvas.label((language.amount(angle, "deg"),), point.real, gap=1.0, toward=2.5j if point.imag < -1 else -2.5j)
    middle = sum(found) / len(found)
    if len(found) > 1:
        canvas.add([path(found[0] - 8, found[-1] + 8)])
    canvas.add(Circle(point, 0.6, "none", "ink") for point in found)
    floor = 1j * (min(curve.imag.min(), 0) - _DIMENSION_DROP)
    canvas.add([path(middle, middle.real + floor - 2j, pen="axis"), path(floor + 7j, floor - 2j)])
    half_way = floor + middle.real / 2
    canvas.add([*arrow(half_way, floor, "thin"), *arrow(half_way, floor + middle.real, "thin")], firm=True)
    canvas.label((Symbol("x"),), half_way, gap=0.3, toward=2j)
    return canvas.figure()
