"""A velocity or acceleration plan as a figure, and its vector equations."""

from __future__ import annotations

from enum import Enum

from graphoan.board.marks import Dot
from graphoan.drawing.blocks import column, lines
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Tag
from graphoan.figures.captions import plan_data
from graphoan.figures.marks import draw_mark, is_false, tagged
from graphoan.figures.points import draw_dot, label_points
from graphoan.figures.workings import numbered_steps
from graphoan.language.messages import Language
from graphoan.plans.drawn import DrawnPlan

NOTE_WIDTH = 115


class Style(Enum):
    """A `terse` plan leaves out false positions, and the names of lines and relative vectors."""

    FULL = (5.0, 12, False)
    TERSE = (5.0, 4, True)
    SMALL = (3.5, 7, False)
    SMALL_TERSE = (3.5, 4, True)

    def __init__(self, name_height: float, overshoot: float, terse: bool) -> None:
        self.name_height = name_height
        self.overshoot = overshoot  # how far a line runs past its last crossing
        self.terse = terse


def vector_canvas(plan: DrawnPlan, angle: float, language: Language, style: Style) -> Canvas:
    canvas = Canvas()
    canvas.begin(**plan_data(plan.plan, angle, plan.scale.value))
    names = []
    for mark in tagged(canvas, plan.record, plan.plan):
        if style.terse and is_false(mark):
            continue
        if isinstance(mark, Dot):
            names += draw_dot(canvas, mark)
        else:
            draw_mark(canvas, mark, language, overshoot=style.overshoot, terse=style.terse)
    label_points(canvas, names, style.name_height)
    return canvas


def vector_figure(plan: DrawnPlan, angle: float, language: Language, style: Style = Style.FULL) -> Figure:
    return vector_canvas(plan, angle, language, style).figure()


def equations_figure(plan: DrawnPlan, language: Language, *, missing: bool = True) -> Figure:
    """The equations in the order of use; which method a higher group took; and what is `missing`."""
    blocks = [lines(step.equations, 3.5, tag=Tag(step=n)) for n, step in numbered_steps(plan) if step.equations]
    notes = [method.reason for group, method in plan.methods.items() if group.rank > 2]
    if missing:
        notes += plan.missing.values()
    blocks += [lines([language.text(note)], 3.5, NOTE_WIDTH) for note in notes]
    return column(blocks, 5, centred=False)
