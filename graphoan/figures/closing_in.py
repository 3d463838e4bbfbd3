"""The small diagram on which false positions of the driver close in on an extreme."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphoan.drawing.blocks import row
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import arrow, path
from graphoan.figures.axes import draw_dimension, name_ordinate
from graphoan.language.messages import Language
from graphoan.language.text import Symbol
from graphoan.many import Array, reals
from graphoan.mechanism.driver import Driver
from graphoan.plane import Point
from graphoan.plans.cycle.closing_in import SmallDiagram

_DIMENSION_DROP = 14.0  # mm from the lowest point down to the dimension line


def closing_in_figures(diagrams: Sequence[SmallDiagram], drive: Driver, language: Language, factor: float) -> Figure:
    """Side by side, with their lengths multiplied by `factor`."""
    return row([_diagram(diagram, drive, language, factor) for diagram in diagrams], 15)


def _diagram(diagram: SmallDiagram, drive: Driver, language: Language, factor: float) -> Figure:
    canvas = Canvas()
    canvas.begin(diagram="closing-in", scale=repr(diagram.angle_scale.value / factor))
    curve = _curve(diagram) * factor
    axis_end = curve[-1].real + 16 + 0j
    canvas.add(arrow(-6 + 0j, axis_end, "thin"), firm=True)
    canvas.label((drive.symbol,), axis_end, toward=1 + 1j)
    canvas.add([Path(curve, "main")])
    for angle, point in zip(diagram.angles, diagram.points, strict=True):
        top = complex(point) * factor
        foot = top.real + 0j
        canvas.add([path(foot - 1j, foot + 1j), path(foot, top), Circle(top, 0.8, "thin", "paper")])
        name_ordinate(canvas, (language.say(drive.amount(angle)),), top)
    found = [complex(point) * factor for point in diagram.found]
    _draw_extreme(canvas, found, floor=1j * (min(curve.imag.min(), 0) - _DIMENSION_DROP))
    return canvas.figure()


def _curve(diagram: SmallDiagram) -> Array:
    along = [point.real for point in (*diagram.points, *diagram.found)]
    x = np.linspace(min(along), max(along), 49)
    return x + 1j * diagram.curve.at(reals(x))


def _draw_extreme(canvas: Canvas, found: Sequence[Point], floor: Point) -> None:
    """The level chord or the crossing, and the distance to its middle."""
    middle = sum(found) / len(found)
    if len(found) > 1:
        canvas.add([path(found[0] - 8, found[-1] + 8)])
    canvas.add(Circle(point, 0.6, "none", "ink") for point in found)
    canvas.add([path(middle, middle.real + floor - 2j, pen="axis"), path(floor + 7j, floor - 2j)])
    draw_dimension(canvas, Symbol("x"), floor, middle.real)
