"""The drawings of the two exercises: a trajectory with its vectors, and a train of wheels."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from graphoan.board.marks import Dot, Segment
from graphoan.board.scales import round_scales
from graphoan.drawing.blocks import column, grid, lines
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Page, Path
from graphoan.drawing.symbols import HINGE_RADIUS, arc_arrow, arc_points, arrow, block, fixed_pivot, path
from graphoan.exercises.exercise import Exercise, Instant, coefficients
from graphoan.exercises.point_motion import PointMotion
from graphoan.exercises.wheel_reader import REVERSING, TOUCHING, Driver
from graphoan.exercises.wheel_train import WheelTrain
from graphoan.figures.captions import titled
from graphoan.figures.marks import Name, draw_dot, draw_mark, label_points, tagged, vector_name
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol
from graphoan.plane import Box, unit
from graphoan.reading.toml_table import UNITS

_LEAST_PITCH = 20  # mm between the ticks of an axis
_NEAR_AXIS = 80  # mm: an axis further than this from the curve is drawn beside it instead


def exercise_pages(
    exercise: PointMotion | WheelTrain, instants: Sequence[Instant], language: Language
) -> dict[str, Page]:
    if isinstance(exercise, PointMotion):
        name, figure = "point", _titled(exercise, instants, _trajectory(exercise, instants, language), language)
    else:
        name, figure = (
            "wheels",
            grid([_titled(exercise, [each], _train(exercise, each, language), language) for each in instants], 20),
        )
    return {name: Page.around(figure, exercise.title)}


def _titled(exercise: Exercise, instants: Sequence[Instant], figure: Figure, language: Language) -> Figure:
    several = len(instants) > 1
    times = [(Symbol("t", str(n) * several), " = ", Amount(each.time, "s")) for n, each in enumerate(instants)]
    remarks = [language.text(remark) for each in instants for remark in exercise.remarks(each.time)]
    radii = [
        (Symbol("ρ", str(n) * several), " = ", Amount(each.readings["rho"].value, "m"))
        for n, each in enumerate(instants)
        if "rho" in each.readings
    ]
    if any(
        getattr(mark, "aid", None) == "C"
        for each in instants
        for step in each.board.record.steps
        for mark in step.marks
    ):
        remarks.insert(0, language.text(Message("exercise.centre")))
    title = Message("exercise.point" if isinstance(exercise, PointMotion) else "exercise.wheels")
    body = column([figure, lines([language.text(radii), *remarks], 3.5, max(figure.box.width, 150))], 6)
    return titled(body, language.text(title), language.text(times), language.text(coefficients(instants[0].scales)))


def _marks(canvas: Canvas, instant: Instant, kind: str, names: list[Name], language: Language) -> None:
    scales = {f"{plan}-scale": repr(scale) for plan, scale in instant.scales.items() if plan != "length"}
    canvas.begin(plan=kind, time=f"{instant.time:.12g}", scale=repr(instant.scales["length"]), **scales)
    for mark in tagged(canvas, instant.board.record.steps, kind):
        if isinstance(mark, Dot):
            draw_dot(canvas, mark, names)
        elif isinstance(mark, Segment) and mark.label:
            # Several vectors lie along one line here, so each is named by its head.
            draw_mark(canvas, replace(mark, label=()), language)
            places = (mark.start + (mark.end - mark.start) * share for share in (0.93, 1.0, 0.8))
            canvas.label(vector_name(mark.label, language), *places, gap=0.8, rank=1)
        else:
            draw_mark(canvas, mark, language)


def _trajectory(motion: PointMotion, instants: Sequence[Instant], language: Language) -> Figure:
    canvas, scale = Canvas(), instants[0].scales["length"]
    pieces = [piece / scale for piece in motion.trajectory()]
    canvas.add((Path(piece, "main") for piece in pieces), firm=True)
    box = Box.around(np.concatenate([motion.at(motion.times).value / scale, *pieces])).grown(14)
    near = box.grown(_NEAR_AXIS)
    corner = complex(0 if near.left < 0 < near.right else box.left, 0 if near.bottom < 0 < near.top else box.bottom)
    box = Box.around([*box.corners, corner])
    units = next(name for name, size in UNITS.items() if size == motion.unit)
    ticks = round_scales(_LEAST_PITCH * scale / motion.unit)
    tick = next(each for each in ticks if f"{each:e}"[:3] in ("1.0", "2.0", "5.0"))
    pitch = tick * motion.unit / scale
    for name, way, low, high, level in (
        ("x", 1 + 0j, box.left, box.right, 1j * corner.imag),
        ("y", 1j, box.bottom, box.top, corner.real),
    ):
        canvas.add(arrow(level + way * low, level + way * (high + 8), "thin"))
        canvas.label((name, ", ", language.unit(units)), level + way * (high + 8), toward=2 * way, rank=2)
        for n in range(math.ceil(low / pitch), math.ceil(high / pitch)):
            at = level + way * n * pitch
            canvas.add([path(at - 1j * way, at + 1j * way)])
            # Off the origin, a lone 0 by the axes' crossing would be taken for it.
            if abs(at - corner) > 1 or not corner:
                number = language.number(n * tick, 6)
                canvas.label((number,), at, height=2.5, toward=-2j / way, rank=6, optional=True)
    names: list[Name] = []
    for instant in instants:
        _marks(canvas, instant, "point", names, language)
    label_points(canvas, names, 5.0)
    return canvas.figure()


def _train(train: WheelTrain, instant: Instant, language: Language) -> Figure:
    canvas, wheels, scale = Canvas(), train.wheels, instant.scales["length"]
    centres = {name: centre / scale for name, centre in wheels.centres.items()}
    for name, centre in centres.items():
        canvas.add(
            Path(arc_points(centre, radius / scale, 0, 2 * np.pi), "main") for radius in wheels.rims[name].values()
        )
        canvas.add([*fixed_pivot(centre), Circle(centre, HINGE_RADIUS, "main", "paper")], firm=True)
    for drive in wheels.drives:
        _belt(canvas, drive, centres, scale)
    _weight(canvas, train, instant)
    names: list[Name] = []
    _marks(canvas, instant, "wheels", names, language)
    for name, centre in centres.items():
        outer = wheels.outer(name) / scale
        canvas.label(
            (name,), *(centre + outer * np.exp(1j * turn) for turn in (2.2, 0.9, -0.9)), height=5.0, leader=True, rank=2
        )
        for rate in (f"omega_{name}", f"epsilon_{name}"):
            if rate in instant.readings and instant.readings[rate].value:
                _curl(
                    canvas, centre, outer + 7, float(np.sign(instant.readings[rate].value)), train.quantities[rate][0]
                )
    label_points(canvas, names, 5.0)
    return canvas.figure()


def _curl(canvas: Canvas, centre: complex, radius: float, sense: float, name: Symbol) -> None:
    half, middles = (
        sense * min(10 / radius, 0.6),
        np.pi / 2 + np.array([0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6]) * np.pi / 6,
    )
    swept = [arc_points(centre, radius, middle - 1.6 * half, middle + 1.6 * half) for middle in middles]
    middle = middles[canvas.crowding(swept, 5.0).round(2).argmin()]
    canvas.add(arc_arrow(centre, radius, middle - half, middle + half), firm=True)
    canvas.label((name,), centre + radius * np.exp(1j * middle), gap=0.5, toward=2 * np.exp(1j * middle), rank=1)


def _belt(canvas: Canvas, drive: Driver, centres: dict[str, complex], scale: float) -> None:
    """Two common tangents: outer ones for an open belt, inner ones for a crossed one."""
    start, end = centres[drive.first.wheel], centres[drive.second.wheel]
    first, second = drive.first.radius / scale, drive.second.radius / scale * (-1 if drive.kind in REVERSING else 1)
    if drive.kind not in (*TOUCHING, "shaft") and abs(first - second) < abs(end - start):
        for side in (1, -1):
            outward = unit(end - start) * np.exp(1j * side * np.arccos((first - second) / abs(end - start)))
            canvas.add([path(start + first * outward, end + second * outward)], firm=True)


def _weight(canvas: Canvas, train: WheelTrain, instant: Instant) -> None:
    wheels, scale = train.wheels, instant.scales["length"]
    top = complex(wheels.side * wheels.drum.radius / scale)
    middle = top - 1j * (wheels.outer(wheels.drum.wheel) / scale + 22)
    canvas.add([path(top, middle + 7j)], firm=True)
    canvas.add([block(middle, 1, size=14 + 14j)])
    for name, plan, aside in (("v", "velocity", -11), ("a", "acceleration", 11)):
        if name in instant.readings and (length := instant.readings[name].value / instant.scales[plan]):
            tip = middle + aside - 1j * length
            canvas.add(arrow(middle + aside, tip))
            canvas.label((Symbol(name, vector=True),), tip, toward=complex(np.sign(aside)), rank=1)
