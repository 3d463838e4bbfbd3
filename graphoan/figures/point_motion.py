"""A point's trajectory on its axes, with its vectors at the given times."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphoan.board.scales import round_scales
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Path
from graphoan.drawing.symbols import arrow, path
from graphoan.exercises.exercise import Instant
from graphoan.exercises.point_motion import PointMotion
from graphoan.figures.instants import draw_instant
from graphoan.figures.points import label_points
from graphoan.language.messages import Language
from graphoan.many import reals
from graphoan.plane import Box, Point
from graphoan.reading.toml_table import UNITS

_LEAST_PITCH = 20  # mm between the ticks of an axis
_NEAR_AXIS = 80  # mm: an axis further than this from the curve is drawn beside it instead
_TICK_SERIES = ("1.0", "2.0", "5.0")


class _Axis(Struct, frozen=True):
    name: str
    way: Point
    zero: Point
    low: float
    high: float


class _Ticks(Struct, frozen=True):
    unit: str  # the file's unit of length
    step: float  # in that unit
    pitch: float  # in mm


def trajectory_figure(motion: PointMotion, instants: Sequence[Instant], language: Language) -> Figure:
    scale = instants[0].scales["length"]
    pieces = [np.asarray(piece) / scale for piece in motion.trajectory()]
    marked = np.asarray(motion.at(reals(np.array(motion.times))).value) / scale
    canvas = Canvas()
    canvas.add((Path(piece, "main") for piece in pieces), firm=True)
    _draw_axes(canvas, Box.around(np.concatenate([marked, *pieces])).grown(14), _ticks(motion, scale), language)
    names = []
    for instant in instants:
        names += draw_instant(canvas, instant, language)
    label_points(canvas, names)
    return canvas.figure()


def _ticks(motion: PointMotion, scale: float) -> _Ticks:
    unit = next(name for name, size in UNITS.items() if size == motion.unit)
    steps = round_scales(_LEAST_PITCH * scale / motion.unit)
    step = next(each for each in steps if f"{each:e}".startswith(_TICK_SERIES))
    return _Ticks(unit, step, step * motion.unit / scale)


def _draw_axes(canvas: Canvas, curve: Box, ticks: _Ticks, language: Language) -> None:
    crossing = complex(_axis_level(curve.left, curve.right), _axis_level(curve.bottom, curve.top))
    box = Box.around([*curve.corners, crossing])
    x_axis = _Axis("x", 1 + 0j, 1j * crossing.imag, box.left, box.right)
    y_axis = _Axis("y", 1j, crossing.real, box.bottom, box.top)
    for axis in (x_axis, y_axis):
        _draw_axis(canvas, axis, crossing, ticks, language)


def _axis_level(low: float, high: float) -> float:
    """At zero, if that is near a curve with these bounds."""
    if low - _NEAR_AXIS < 0 < high + _NEAR_AXIS:
        return 0.0
    return low


def _draw_axis(canvas: Canvas, axis: _Axis, crossing: Point, ticks: _Ticks, language: Language) -> None:
    way = axis.way
    tip = axis.zero + way * (axis.high + 8)
    canvas.add(arrow(axis.zero + way * axis.low, tip, "thin"))
    canvas.label((axis.name, ", ", language.unit(ticks.unit)), tip, toward=2 * way, rank=2)
    for n in range(math.ceil(axis.low / ticks.pitch), math.ceil(axis.high / ticks.pitch)):
        at = axis.zero + way * n * ticks.pitch
        canvas.add([path(at - 1j * way, at + 1j * way)])
        # Off the origin, a lone 0 by the axes' crossing would be taken for it.
        if abs(at - crossing) > 1 or crossing == 0:
            number = language.number(n * ticks.step, 6)
            canvas.label((number,), at, height=2.5, toward=-2j / way, rank=6, optional=True)
