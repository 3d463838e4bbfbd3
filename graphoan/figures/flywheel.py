"""The flywheel in section, with its sizes."""

from __future__ import annotations

import numpy as np

from graphoan.board.scales import round_scales
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Path
from graphoan.drawing.symbols import hatching, path
from graphoan.figures.captions import coefficient, titled
from graphoan.figures.dimensions import dimension_length
from graphoan.language.formula import Quantity
from graphoan.language.messages import Language, Message
from graphoan.language.text import Symbol, Text
from graphoan.many import Array
from graphoan.plans.dynamics.drawn import DrawnDynamics

# Shares of the outer diameter and of the width, for the parts that the calculation leaves out.
_SHAFT = 0.08
_HUB = 0.18
_WEB = 0.25


def titled_flywheel(drawn: DrawnDynamics, height: float, language: Language) -> list[Figure]:
    """None if there is no wheel."""
    if drawn.wheel is None or not drawn.results["wheel_width"].number > 0:
        return []
    outer, inner = drawn.wheel
    width = float(drawn.results["wheel_width"].number)
    scale = Quantity(Symbol("μ", "l"), next(round_scales(max(outer, width) / height)), "m/mm")
    figure = _section(outer, inner, width, scale.value, language)
    return [titled(figure, language.text(Message("dynamics.of-wheel")), coefficient(scale, language))]


def _section(outer: float, inner: float, width: float, scale: float, language: Language) -> Figure:
    canvas = Canvas()
    canvas.begin(figure="flywheel", scale=repr(scale))
    radius = outer / scale / 2
    half = width / scale / 2
    quarter = _quarter(radius, inner / scale / 2, half)
    for side in (1, -1):
        outline = np.concatenate([quarter, -quarter.conj()[::-1]]) * side
        canvas.add([Path(outline, "main", closed=True), *hatching(outline, 2.0)])
        canvas.add([path(side * half - 1j * radius, side * half + 1j * radius, pen="main")])
    canvas.add([path(-half - 5, half + 5, pen="axis")])

    def size(letter: str, metres: float) -> Text:
        return (Symbol(letter), "\u00a0=\u00a0", language.number(1000 * metres, 3))

    dimension_length(canvas, half - 1j * radius, half + 1j * radius, 12 + 0j, size("D", outer))
    if inner:
        bore = 1j * inner / scale / 2
        dimension_length(canvas, -half - bore, -half + bore, -12 + 0j, size("d", inner))
    dimension_length(canvas, -half + 1j * radius, half + 1j * radius, 8j, size("b", width))
    return canvas.figure()


def _quarter(radius: float, inner: float, half: float) -> Array:
    """The right-hand side of the upper half, from the shaft outward."""
    shaft = _SHAFT * radius
    hub = _HUB * radius
    if inner <= hub:
        return np.array([half + 1j * max(inner, shaft), half + 1j * radius])
    corners = [(half, shaft), (half, hub), (_WEB * half, hub), (_WEB * half, inner), (half, inner), (half, radius)]
    return np.array([complex(*corner) for corner in corners])
