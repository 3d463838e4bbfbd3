"""The mechanism taken apart into its Assur groups."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.drawing.blocks import column, grid, lines
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Path
from graphoan.drawing.symbols import BLOCK, fixed_pivot, path
from graphoan.figures.linkage import draw_link, draw_point, number_link
from graphoan.figures.points import PointName, label_points
from graphoan.mechanism.groups import Driven, Group, Passive
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.names import point_symbol


def draw_piece(
    canvas: Canvas, plan: DrawnPosition, link: str, named: Sequence[PointName], *, hatched: bool = False
) -> list[PointName]:
    """A link with those of its points that are not `named` yet. Returns their names."""
    draw_link(canvas, plan, link, hatched=hatched, whole=False)
    names: list[PointName] = []
    for point in plan.links[link].points:
        symbols = (point_symbol(point),)
        if all(name.symbols != symbols for name in (*named, *names)):
            radius = draw_point(canvas, plan, point, measured=False)
            names.append(PointName(complex(plan.at[point]), symbols, canvas.tag, gap=radius + 0.2))
    return names


def assur_groups(plan: DrawnPosition) -> Figure:
    """The drivers on the frame, then each group with a piece of any guide that it slides on."""
    return grid([_stage(plan, stage) for stage in plan.mechanism.stages if not isinstance(stage, Passive)], 14)


def _stage(plan: DrawnPosition, stage: Group) -> Figure:
    canvas = Canvas()
    for pair in stage.outer:
        if isinstance(pair, Slide):
            canvas.add([_piece_of_guide(plan, pair)])
        elif isinstance(stage, Driven) and stage.support == FRAME:
            canvas.add(fixed_pivot(plan.at[pair.point]), firm=True)
    return _captioned_links(canvas, plan, stage.links, stage.formula)


def _piece_of_guide(plan: DrawnPosition, slide: Slide) -> Path:
    at = plan.at[slide.point]
    half = plan.turn[slide.slider] * 1.3 * BLOCK.real
    if slide.guide == FRAME:
        return path(at - half, at + half, pen="axis")
    return path(at - half, at + half, pen="dashed")


def _captioned_links(canvas: Canvas, plan: DrawnPosition, links: Sequence[str], caption: str) -> Figure:
    names: list[PointName] = []
    for link in links:
        names += draw_piece(canvas, plan, link, names, hatched=True)
    for link in links:
        number_link(canvas, plan, link)
    label_points(canvas, names)
    return column([lines([(caption,)], 5.0), canvas.figure()], 4)
