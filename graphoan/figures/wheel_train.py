"""A train of wheels with its belts and weight, and its vectors at one time."""

from __future__ import annotations

import numpy as np

from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import HINGE_RADIUS, arc_arrow, arc_points, arrow, block, fixed_pivot, path
from graphoan.exercises.exercise import Instant
from graphoan.exercises.wheel_reader import REVERSING, TOUCHING, Wheels
from graphoan.exercises.wheel_train import WheelTrain
from graphoan.figures.instants import draw_instant
from graphoan.figures.points import label_points
from graphoan.language.messages import Language
from graphoan.language.text import Symbol
from graphoan.plane import Point, unit

_WITHOUT_BELT = (*TOUCHING, "shaft")
_NAME_PLACES = (2.2, 0.9, -0.9)  # rad, round a wheel
_ARROW_PLACES = np.pi / 2 + np.array([0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6]) * np.pi / 6  # from the top down
_WEIGHT = 14 + 14j


def train_figure(train: WheelTrain, instant: Instant, language: Language) -> Figure:
    wheels = train.wheels
    scale = instant.scales["length"]
    canvas = Canvas()
    _draw_wheels(canvas, wheels, scale)
    _draw_belts(canvas, wheels, scale)
    _draw_weight(canvas, wheels, instant)
    names = draw_instant(canvas, instant, language)
    for wheel in wheels.centres:
        _letter_wheel(canvas, train, wheel, instant)
    label_points(canvas, names)
    return canvas.figure()


def _draw_wheels(canvas: Canvas, wheels: Wheels, scale: float) -> None:
    for wheel, place in wheels.centres.items():
        centre = place / scale
        for radius in wheels.rims[wheel].values():
            canvas.add([Path(arc_points(centre, radius / scale, 0, 2 * np.pi), "main")])
        canvas.add([*fixed_pivot(centre), Circle(centre, HINGE_RADIUS, "main", "paper")], firm=True)


def _draw_belts(canvas: Canvas, wheels: Wheels, scale: float) -> None:
    """Two common tangents each: outer ones for an open belt, inner ones for a crossed one."""
    for drive in wheels.drives:
        if drive.kind in _WITHOUT_BELT:
            continue
        start = wheels.centres[drive.first.wheel] / scale
        end = wheels.centres[drive.second.wheel] / scale
        first_radius = drive.first.radius / scale
        second_radius = drive.second.radius / scale
        if drive.kind in REVERSING:
            second_radius = -second_radius
        canvas.add(_common_tangents(start, first_radius, end, second_radius), firm=True)


def _common_tangents(start: Point, first_radius: float, end: Point, second_radius: float) -> list[Path]:
    if abs(first_radius - second_radius) >= abs(end - start):
        return []
    angle = np.arccos((first_radius - second_radius) / abs(end - start))
    tangents = []
    for side in (1, -1):
        outward = unit(end - start) * np.exp(1j * side * angle)
        tangents.append(path(start + first_radius * outward, end + second_radius * outward))
    return tangents


def _draw_weight(canvas: Canvas, wheels: Wheels, instant: Instant) -> None:
    """On its cord, with its velocity to the left and its acceleration to the right."""
    scale = instant.scales["length"]
    top = complex(wheels.side * wheels.drum.radius / scale)
    middle = top - 1j * (wheels.outer(wheels.drum.wheel) / scale + 22)
    canvas.add([path(top, middle + 0.5j * _WEIGHT.imag)], firm=True)
    canvas.add([block(middle, 1, size=_WEIGHT)])
    for letter, plan, side in (("v", "velocity", -1), ("a", "acceleration", 1)):
        if _sense(instant, letter):
            tail = middle + 11 * side
            tip = tail - 1j * (instant.readings[letter].number / instant.scales[plan])
            canvas.add(arrow(tail, tip))
            canvas.label((Symbol(letter, vector=True),), tip, toward=complex(side), rank=1)


def _sense(instant: Instant, name: str) -> float:
    """The sign of a value; 0 if there is none to show."""
    if name not in instant.readings:
        return 0.0
    return float(np.sign(instant.readings[name].number))


def _letter_wheel(canvas: Canvas, train: WheelTrain, wheel: str, instant: Instant) -> None:
    """Its name, its ω and its ε."""
    centre = train.wheels.centres[wheel] / instant.scales["length"]
    radius = train.wheels.outer(wheel) / instant.scales["length"]
    anchors = [centre + radius * np.exp(1j * angle) for angle in _NAME_PLACES]
    canvas.label((wheel,), *anchors, height=canvas.name_height, leader=True, rank=2)
    for rate in (f"omega_{wheel}", f"epsilon_{wheel}"):
        if sense := _sense(instant, rate):
            symbol, _ = train.quantities[rate]
            _draw_arc_arrow(canvas, centre, radius + 7, sense, symbol)


def _draw_arc_arrow(canvas: Canvas, centre: Point, radius: float, sense: float, name: Symbol) -> None:
    """In the least crowded place round a wheel."""
    half = sense * min(10 / radius, 0.6)
    swept = [arc_points(centre, radius, middle - 1.6 * half, middle + 1.6 * half) for middle in _ARROW_PLACES]
    middle = _ARROW_PLACES[canvas.crowding(swept, 5.0).round(2).argmin()]
    outward = np.exp(1j * middle)
    canvas.add(arc_arrow(centre, radius, middle - half, middle + half), firm=True)
    canvas.label((name,), centre + radius * outward, gap=0.5, toward=2 * outward, rank=1)
