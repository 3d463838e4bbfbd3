"""The mechanism taken apart into its Assur groups."""

from __future__ import annotations

from collections.abc import Iterable

from graphoan.drawing.blocks import column, grid, lines
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure
from graphoan.drawing.symbols import BLOCK, fixed_pivot, path
from graphoan.figures.linkage import draw_link, draw_point, number_link
from graphoan.figures.marks import Name, label_points
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.structure import Group, formula
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.names import point_symbol


def draw_piece(canvas: Canvas, plan: DrawnPosition, link: str, names: list[Name], *, hatched: bool = False) -> None:
    """A link with those of its points that are not drawn yet."""
    draw_link(canvas, plan, link, hatched=hatched, whole=False)
    for point in plan.links[link].points:
        if all(name.symbols != (point_symbol(point),) for name in names):
            radius = draw_point(canvas, plan, point, measured=False)
            names.append(Name(complex(plan.at[point]), (point_symbol(point),), canvas.tag, gap=radius + 0.2))


def assur_groups(plan: DrawnPosition) -> Figure:
    """The crank on its pivot, then each group with a piece of any guide that it slides on."""
    drive, crank = plan.mechanism.drive, Canvas()
    crank.add(fixed_pivot(plan.at[drive.pivot]), firm=True)
    figures = [_alone(crank, plan, [drive.link], formula(drive.link, ()))]
    figures += [_alone(_guides(plan, group), plan, group.links, group.formula) for group in plan.mechanism.groups]
    return grid(figures, 14)


def _guides(plan: DrawnPosition, group: Group) -> Canvas:
    canvas = Canvas()
    for slide in (pair for pair in group.outer if isinstance(pair, Slide)):
        at, reach = plan.at[slide.point], plan.turn[slide.slider] * 1.3 * BLOCK.real
        canvas.add([path(at - reach, at + reach, pen="axis" if slide.guide == FRAME else "dashed")])
    return canvas


def _alone(canvas: Canvas, plan: DrawnPosition, links: Iterable[str], caption: str) -> Figure:
    names: list[Name] = []
    for link in links:
        draw_piece(canvas, plan, link, names, hatched=True)
    for link in links:
        number_link(canvas, plan, link, 5.0)
    label_points(canvas, names, 5.0)
    return column([lines([(caption,)], 5.0), canvas.figure()], 4)
