"""A plan that is worked in full: with its detail views, the sketches for Coriolis, and its equations."""

from __future__ import annotations

import numpy as np
from msgspec.structs import replace

from graphoan.board.scales import Room
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.nesting import nested
from graphoan.drawing.primitives import Figure
from graphoan.drawing.symbols import arc_arrow, arrow
from graphoan.figures.details import Letters, detail_views, find_details
from graphoan.figures.marks import vector_name
from graphoan.figures.vector import Style, equations_figure, vector_canvas
from graphoan.language.messages import Language
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.quantities import Key
from graphoan.plane import sign
from graphoan.solution.both_ways import Position

_ARROW = 22.0  # mm
_ARC = 13.0


def worked_plan(
    position: Position,
    kind: str,
    language: Language,
    letters: Letters,
    room: Room,
    *,
    factor: float = 1.0,
    equations: bool = True,
    style: Style = Style.FULL,
) -> Figure:
    """With its lengths multiplied by a factor, for a page that has less room than the sheet."""
    plan = position.construction.plan(kind)
    if factor != 1:
        plan = plan.scaled(factor)
    shows = position.mechanism.style.shows
    marks = [mark for step in plan.steps for mark in step.marks]
    details = find_details(marks, letters if shows("details") else None)
    figure = vector_canvas(plan, position.angle, language, style, details).figure()
    top_right = figure.box.corners[1]
    extras = detail_views(marks, details, language, style.height)
    if equations and shows("equations"):
        extras.insert(0, (equations_figure(plan, language, room.width, style.height), top_right))
    if kind == "acceleration" and shows("coriolis"):
        slides = [slide for slide in position.mechanism.slides if _has_coriolis(position, slide)]
        extras += [(_coriolis_sketch(position, slide, language, style.height), top_right) for slide in slides]
    return nested(figure, extras, *room)


def _has_coriolis(position: Position, slide: Slide) -> bool:
    reading = position.construction.readings.get(Key("ak", link=slide.slider))
    return bool(reading and reading.value)


def _coriolis_sketch(position: Position, slide: Slide, language: Language, height: float) -> Figure:
    """The sliding velocity, turned 90° in the sense of the guide's ω."""
    construction = position.construction
    key = Key("vr", link=slide.slider)
    velocity, sense = position.lookup.found_as(key)
    coriolis, _ = position.lookup.found_as(replace(key, kind="ak"))
    omega = Key("omega", link=slide.guide)
    turn = sign(construction.readings[omega].number)
    sliding = construction.position.turn[slide.slider] * sign(construction.readings[key].number) * sense
    canvas = Canvas(height)
    canvas.begin(figure="coriolis", link=slide.slider)
    for way, name in ((sliding, velocity), (1j * turn * sliding, coriolis)):
        canvas.add(arrow(0j, _ARROW * way))
        canvas.label(vector_name((name,), language), _ARROW * way, toward=way, gap=0.5)
    start = float(np.angle(sliding))
    canvas.add(arc_arrow(0j, _ARC, start, start + turn * np.pi / 2), firm=True)
    between = np.exp(1j * (start + turn * np.pi / 4))
    canvas.label((construction.position.names.quantity(omega),), _ARC * between, toward=2 * between, gap=0.5)
    return canvas.figure()
