"""The diagram of a load that follows a table, with the place of the position that is analysed."""

from __future__ import annotations

import numpy as np

from graphoan.board.scales import round_scales
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import arrow, path
from graphoan.figures.captions import coefficient, titled
from graphoan.language.formula import Quantity
from graphoan.language.messages import Language, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.loads import Load, Phase, Size, argument
from graphoan.mechanism.scheme import Mechanism

_WIDTH, _HEIGHT = 120.0, 60.0


def load_diagrams(mechanism: Mechanism, phase: Phase, language: Language) -> list[Figure]:
    return [
        _diagram(mechanism, phase, load, size, letter, unit, language)
        for load in mechanism.loads
        for size, letter, unit in ((load.force, "F", "N"), (load.moment, "M", "N·m"))
        if size and size.over and any(size.values)
    ]


def _diagram(
    mechanism: Mechanism, phase: Phase, load: Load, size: Size, letter: str, unit: str, language: Language
) -> Figure:
    canvas, turning, name = Canvas(), size.over == "angle", Symbol(letter, load.link)
    first, span = (size.knots[0], 360) if turning else (0, 1)
    knots, values = np.array([first, *size.knots, first + span]), [size.values[0], *size.values]
    values.append(values[0 if turning else -1])
    scale = next(round_scales(np.ptp([0, *values]) / _HEIGHT))
    curve = (knots - first) / span * _WIDTH + 1j * np.array(values) / scale
    canvas.begin(diagram="load", scale=repr(scale))
    top = 1j * (max(curve.imag.max(), 0) + 10)
    canvas.add([*arrow(0j, _WIDTH + 14 + 0j, "thin"), *arrow(1j * min(curve.imag.min(), 0), top, "thin")], firm=True)
    canvas.add([Path(curve, "main")])
    canvas.label((name, ", ", language.unit(unit)), top, toward=2 + 0j, gap=1.5)
    along = (mechanism.drive.symbol, ", °") if turning else (Symbol("s"), "/", Symbol("H"))
    canvas.label(along, _WIDTH + 14, toward=1 - 1j)
    for share in (0, 0.25, 0.5, 0.75, 1):
        canvas.add([path(share * _WIDTH - 1j, share * _WIDTH + 1j)])
        canvas.label((language.number(float(first + share * span)),), share * _WIDTH, toward=-2.5j, rank=2)
    if not load.stroke or phase.working == (load.stroke == "working"):
        x = float(argument(load, size, phase) - first) / span * _WIDTH
        value = float(np.interp(x, curve.real, values))
        at = complex(x, value / scale)
        canvas.add([path(x + 0j, at), Circle(at, 0.9, "thin", "paper")])
        canvas.label(language.text(Quantity(name, value, unit).shown()), at, toward=2j)
    notes = [language.text(Message(f"note.on-{load.stroke}"))] if load.stroke else []
    notes.append(coefficient(Quantity(Symbol("μ", letter), scale, f"{unit}/mm"), language))
    return titled(canvas.figure(), language.text(Message("figure.load", name=load.link)), *notes)
