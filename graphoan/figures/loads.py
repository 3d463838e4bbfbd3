"""The diagram of a load that follows a table, with the place of the position that is analysed."""

from __future__ import annotations

import numpy as np
from msgspec import Struct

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
from graphoan.mechanism.loads import Load, Phase, Size, argument, value_at
from graphoan.mechanism.scheme import Mechanism

_WIDTH = 120.0
_HEIGHT = 60.0
_INDICATOR_HEIGHT = 100.0
_MEGA = 1e6


class _Table(Struct, frozen=True):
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
            if size and size.over in ("driver", "travel") and any(size.values):
                table = _table(size, Symbol(letter, load.link), unit, mechanism.drive, language)
                figures.append(_diagram(load, table, _present_argument(load, size, phase), language))
    if phase.cylinders:
        figures.append(_indicator_diagram(phase, language))
    return figures


def _indicator_diagram(phase: Phase, language: Language) -> Figure:
    """The pressure over the piston's travel from the head, with the place of each cylinder on it."""
    load = next(iter(phase.cylinders))
    size = load.force
    assert size
    pressures = np.array(size.values) / load.area / _MEGA
    folded = 1 - abs(1 - np.array(size.knots) % 2)
    table = _Table(Symbol("p"), "MPa", (Symbol("s"), "/", Symbol("H")), 0.0, 1.0, folded, pressures)
    scale = next(round_scales(np.ptp([0, *pressures]) / _INDICATOR_HEIGHT or 1.0))
    curve = folded * _WIDTH + 1j * pressures / scale
    canvas = Canvas()
    canvas.begin(diagram="indicator", scale=repr(scale))
    _draw_graph(canvas, table, np.append(curve, curve[0]), language)
    for each, place in phase.cylinders.items():
        pressure = float(value_at(size, place.argument)) / load.area / _MEGA
        at = complex(table.abscissa(float(place.from_head)), pressure / scale)
        canvas.add([Circle(at, 0.9, "thin", "paper")])
        canvas.label(language.text(Quantity(Symbol("p", each.link), pressure, "MPa").shown()), at, toward=1 + 2j)
    note = coefficient(Quantity(Symbol("μ", "p"), scale, "MPa/mm"), language)
    return titled(canvas.figure(), language.text(Message("figure.indicator")), note)


def _table(size: Size, name: Symbol, unit: str, drive: Driver, language: Language) -> _Table:
    if size.over == "driver":
        heading = coordinate_heading(drive, language)
        first = size.knots[0]
        span = size.period if size.period < np.inf else size.knots[-1] - first
        last_value = float(value_at(size, first + span))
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
        x = min(max(table.abscissa(present), 0.0), _WIDTH)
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
