"""What the diagrams share: axes, the marks on them, and dimension lines."""

from __future__ import annotations

from graphoan.drawing.canvas import Canvas
from graphoan.drawing.symbols import arrow
from graphoan.language.text import Symbol, Text
from graphoan.plane import Point


def draw_axes(canvas: Canvas, length: float, low: float, high: float) -> None:
    canvas.add(arrow(0j, length + 0j, "thin"), firm=True)
    canvas.add(arrow(1j * low, 1j * high, "thin"), firm=True)


def name_ordinate(canvas: Canvas, name: Text, top: Point, *, rank: int = 0) -> None:
    """At its foot, on the other side of the axis from its `top`."""
    away = -2.5j
    if top.imag < -1:
        away = 2.5j
    canvas.label(name, top.real, gap=1.0, toward=away, rank=rank)


def draw_dimension(canvas: Canvas, name: Symbol, start: Point, length: float) -> None:
    """A level dimension line, named above."""
    middle = start + length / 2
    canvas.add(arrow(middle, start, "thin"), firm=True)
    canvas.add(arrow(middle, start + length, "thin"), firm=True)
    canvas.label((name,), middle, gap=0.3, toward=2j)
