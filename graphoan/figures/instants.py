"""What an exercise draws at one time: its points and vectors."""

from __future__ import annotations

from msgspec.structs import replace

from graphoan.board.marks import Dot, Segment
from graphoan.drawing.canvas import Canvas
from graphoan.exercises.exercise import Instant
from graphoan.figures.marks import draw_mark, places_along, tagged, vector_name
from graphoan.figures.points import PointName, draw_dot
from graphoan.language.messages import Language

_BY_THE_HEAD = (0.93, 1.0, 0.8)


def draw_instant(canvas: Canvas, instant: Instant, language: Language) -> list[PointName]:
    """Returns its points' names."""
    plan = instant.board.plan
    scales = {f"{kind}-scale": repr(scale) for kind, scale in instant.scales.items() if kind != "length"}
    canvas.begin(plan=plan, time=f"{instant.time:.12g}", scale=repr(instant.scales["length"]), **scales)
    names = []
    for mark in tagged(canvas, instant.board.record.steps, plan):
        match mark:
            case Dot():
                names += draw_dot(canvas, mark)
            case Segment() if mark.label:
                # Several vectors lie along one line here, so each is named by its head.
                draw_mark(canvas, replace(mark, label=()), language)
                places = places_along(mark.start, mark.end, _BY_THE_HEAD)
                canvas.label(vector_name(mark.label, language), *places, gap=0.8, rank=1)
            case _:
                draw_mark(canvas, mark, language)
    return names
