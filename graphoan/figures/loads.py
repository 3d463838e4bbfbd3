"""The diagram of a load that follows a table, with the place of the position that is analysed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from graphoan.board.scales import round_scales
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import path
from graphoan.figures.axes import draw_axes
from graphoan.figures.captions import coefficient, coordinate_heading, titled
from graphoan.language.formula import Quantity
from graphoan.language.messages import Language, Message
from graphoan.language.text import Symbol, Text
from graphoan.many import Array
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.loads import Load, Phase, Size, argument
from graphoan.mechanism.scheme import Mechanism

_WIDTH = 120.0
_HEIGHT = 60.0


class _Table(NamedTuple):
    """A load's force or moment, carried on to both ends of a turn or a stroke."""

    name: Symbol
    unit: str
    argument: Text
    first: float
    span: float
    knots: Array
    values: Array

    def abscissa(self, argument: float) -> float:
        return (argument - self.first) / self.span * _WIDTH


def load_diagrams(mechanism: Mechanism, phase: Phase, language: Language) -> list[Figure]:
    figures = []
    for load in mechanism.loads:
        for size, letter, unit in ((load.force, "F", "N"), (load.moment, "M", "N·m")):
            if size and size.over and any(size.values):
                table = _table(size, Symbol(letter, load.link), unit, mechanism.drive, language)
                figures.append(_diagram(load, table, _present_argument(load, size, phase), language))
    return figures


def _table(size: Size, name: Symbol, unit: str, drive: Driver, language: Language) -> _Table:
    if size.over == "angle":
        heading = coordinate_heading(drive, language)
        first = size.knots[0]
        span = drive.period
        last_value = size.values[0]
    else:
        heading = (Symbol("s"), "/", Symbol("H"))
        first = 0.0
        span = 1.0
        last_value = size.values[-1]
    knots = np.array([first, *size.knots, first + span])
    values = np.array([size.values[0], *size.values, last_value])
    return _Table(name, unit, heading, first, span, knots, values)


def _present_argument(load: Load, size: Size, phase: Phase) -> float | None:
    """None if the load acts only on the other stroke."""
    if load.stroke and phase.working != (load.stroke == "working"):
        return None
    return float(argument(load, size, phase))


def _diagram(load: Load, table: _Table, present: float | None, language: Language) -> Figure:
    scale = next(round_scales(np.ptp([0, *table.values]) / _HEIGHT))
    abscissae = np.array([table.abscissa(knot) for knot in table.knots])
    curve = abscissae + 1j * table.values / scale
    canvas = Canvas()
    canvas.begin(diagram="load", scale=repr(scale))
    _draw_graph(canvas, table, curve, language)
    if present is not None:
        x = table.abscissa(present)
        value = float(np.interp(x, abscissae, table.values))
        at = complex(x, value / scale)
        canvas.add([path(x + 0j, at), Circle(at, 0.9, "thin", "paper")])
        canvas.label(language.text(Quantity(table.name, value, table.unit).shown()), at, toward=2j)
    notes = []
    if load.stroke:
        notes.append(language.text(Message(f"note.on-{load.stroke}")))
    notes.append(coefficient(Quantity(Symbol("μ", table.name.base), scale, f"{table.unit}/mm"), language))
    return titled(canvas.figure(), language.text(Message("figure.load", name=load.link)), *notes)


def _draw_graph(canvas: Canvas, table: _Table, curve: Array, language: Language) -> None:
    length = _WIDTH + 14
    high = max(curve.imag.max(), 0) + 10
    draw_axes(canvas, length, min(curve.imag.min(), 0), high)
    canvas.add([Path(curve, "main")])
    canvas.label((table.name, ", ", language.unit(table.unit)), 1j * high, toward=2 + 0j, gap=1.5)
    canvas.label(table.argument, length, toward=1 - 1j)
    for share in (0, 0.25, 0.5, 0.75, 1):
        x = share * _WIDTH
        canvas.add([path(x - 1j, x + 1j)])
        canvas.label((language.number(float(table.first + share * table.span)),), x, toward=-2.5j, rank=2)
