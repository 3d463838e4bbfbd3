"""A velocity or acceleration plan as a figure, and its vector equations."""

from __future__ import annotations

from graphoan.board.marks import Dot
from graphoan.drawing.blocks import column, lines
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Tag
from graphoan.figures.captions import plan_data
from graphoan.figures.marks import Name, draw_dot, draw_mark, is_false, label_points, tagged
from graphoan.language.messages import Language
from graphoan.plans.drawn import DrawnPlan

NOTE_WIDTH = 115


def vector_canvas(
    plan: DrawnPlan, angle: float, language: Language, *, terse: bool = False, small: bool = False
) -> Canvas:
    """For a sheet: `small` takes the smaller lettering, and `terse` leaves out false positions
    and the names of lines and vectors.
    """
    canvas = Canvas()
    canvas.begin(**plan_data(plan.plan, angle, plan.scale.value))
    names: list[Name] = []
    for mark in tagged(canvas, plan.record, plan.plan):
        if terse and is_false(mark):
            continue
        if isinstance(mark, Dot):
            draw_dot(canvas, mark, names)
        else:
            draw_mark(canvas, mark, language, overshoot=4 if terse else 7 if small else 12, terse=terse)
    label_points(canvas, names, 3.5 if small else 5.0)
    return canvas


def vector_figure(
    plan: DrawnPlan, angle: float, language: Language, *, terse: bool = False, small: bool = False
) -> Figure:
    return vector_canvas(plan, angle, language, terse=terse, small=small).figure()


def equations_figure(plan: DrawnPlan, language: Language, *, missing: bool = True) -> Figure:
    """The equations in the order of use; which method a higher group took; and what is `missing`."""
    blocks = [
        lines(step.equations, 3.5, tag=Tag(step=number))
        for number, step in enumerate(plan.record)
        if step.plan == plan.plan and step.equations
    ]
    said = [method.reason for group, method in plan.methods.items() if group.rank > 2] + list(
        plan.missing.values()
    ) * missing
    blocks += [lines([language.text(note)], 3.5, NOTE_WIDTH) for note in said]
    return column(blocks, 5, centred=False)
