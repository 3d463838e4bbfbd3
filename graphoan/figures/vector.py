"""A velocity or acceleration plan as a figure, and its vector equations."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum

import numpy as np
import shapely

from graphoan.board.marks import Dot, Segment
from graphoan.drawing.blocks import column, lines
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Path, Tag
from graphoan.drawing.symbols import hatching, xy
from graphoan.figures.captions import plan_data
from graphoan.figures.details import Detail, circle_spots, unnamed_if_shown
from graphoan.figures.marks import draw_mark, is_false, overlaid_share, tagged
from graphoan.figures.outlines import corner_names
from graphoan.figures.points import draw_dot, label_points
from graphoan.figures.workings import numbered_steps
from graphoan.language.messages import Language
from graphoan.mechanism.pairs import LinkPoint
from graphoan.plans.drawn import DrawnPlan

NOTE_WIDTH = 115
_HATCH_PITCH = 5.5


class Style(Enum):
    """A `terse` plan leaves out false positions, and the names of lines and vectors."""

    FULL = (3.5, 5.0, 12, False)
    COMPACT = (2.5, 3.5, 5, False)
    TERSE = (3.5, 5.0, 4, True)
    SMALL = (3.5, 3.5, 7, False)
    SMALL_TERSE = (3.5, 3.5, 4, True)

    def __init__(self, height: float, name_height: float, overshoot: float, terse: bool) -> None:
        self.height = height
        self.name_height = name_height
        self.overshoot = overshoot  # how far a line runs past its last crossing
        self.terse = terse


def vector_canvas(
    plan: DrawnPlan, angle: float, language: Language, style: Style, details: Sequence[Detail] = ()
) -> Canvas:
    canvas = Canvas(style.height)
    canvas.begin(**plan_data(plan.plan, angle, plan.scale.value))
    names = []
    marks = [mark for step in plan.steps for mark in step.marks]
    for recorded in tagged(canvas, plan.record, plan.plan):
        mark = unnamed_if_shown(recorded, details)
        if style.terse and is_false(mark):
            continue
        if isinstance(mark, Dot):
            names += draw_dot(canvas, mark)
        else:
            overlaid = overlaid_share(mark, marks) if isinstance(mark, Segment) and not style.terse else 0.0
            draw_mark(canvas, mark, language, overshoot=style.overshoot, terse=style.terse, overlaid=overlaid)
    if style in (Style.FULL, Style.COMPACT) and plan.mechanism.style.shows("hatching"):
        _hatch_similar_figures(canvas, plan)
    circle_spots(canvas, details)
    label_points(canvas, names, style.name_height)
    return canvas


def _hatch_similar_figures(canvas: Canvas, plan: DrawnPlan) -> None:
    """The image of each plate, as the plate itself is."""
    canvas.tag = canvas.tag._replace(step=numbered_steps(plan)[-1][0])
    hatched: list[shapely.Polygon] = []
    for link in plan.mechanism.moving:
        images = [plan.image(LinkPoint(point, link)) for point in corner_names(plan.mechanism.links[link])]
        if len(images) > 2 and None not in images:
            corners = np.array(images, complex)
            if (polygon := shapely.Polygon(xy(corners))).is_valid:
                slant = 135 if any(polygon.overlaps(other) for other in hatched) else 45
                canvas.add([Path(corners, "thin", closed=True), *hatching(corners, _HATCH_PITCH, slant)])
                hatched.append(polygon)


def vector_figure(plan: DrawnPlan, angle: float, language: Language, style: Style = Style.FULL) -> Figure:
    return vector_canvas(plan, angle, language, style).figure()


def equations_figure(plan: DrawnPlan, language: Language, width: float, height: float) -> Figure:
    """The equations in the order of use; which method a higher group took; and why any values are missing."""
    written = [(n, step.equations) for n, step in numbered_steps(plan) if step.equations]
    blocks = [lines(map(language.text, equations), height, width, tag=Tag(step=n)) for n, equations in written]
    notes = [method.reason for group, method in plan.methods.items() if group.rank > 2]
    notes += plan.missing.values()
    blocks += [lines([language.text(note)], height, NOTE_WIDTH * height / 3.5) for note in notes]
    return column(blocks, 1.4 * height, centred=False)
