"""The mechanism in the conventional signs: bars, plates, blocks, pivots and hinges."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from graphoan.drawing.canvas import MIDDLE, Canvas
from graphoan.drawing.primitives import Circle, Path, Pen
from graphoan.drawing.symbols import BLOCK, HINGE_RADIUS, block, fixed_pivot, hatching
from graphoan.figures.cylinders import BORE, draw_barrel, draw_piston, ram_of, rams
from graphoan.figures.guides import draw_fixed_guide, moving_guide
from graphoan.figures.marks import places_along
from graphoan.figures.outlines import block_size, outline
from graphoan.figures.points import DOT_RADIUS
from graphoan.many import Array
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.plane import Point, dot, unit
from graphoan.plans.drawn import DrawnPosition

UPRIGHTS = (1j, -1j, 1 + 0j, -1 + 0j)  # the ways that a pivot's sign may point, the usual one first
_NUMBER_PLACES = (0.45, 0.6, 0.3, 0.75)  # shares of a side, the best first


def draw_link(
    canvas: Canvas, plan: DrawnPosition, link: str, pen: Pen = "main", *, hatched: bool = True, whole: bool = True
) -> None:
    """A guide that it carries is drawn for the block's `whole` travel, or for this position alone."""
    canvas.tag = canvas.tag._replace(link=link)
    corners = outline(plan, link)
    is_plate = len(corners) > 2
    is_barrel = any(ram.slide.guide == link for ram in rams(plan.mechanism))
    if is_plate or (len(corners) > 1 and not is_barrel):
        canvas.add([Path(corners, pen, closed=is_plate)])
    if is_plate and pen == "main" and hatched:
        canvas.add(hatching(corners))
    for slide in plan.mechanism.slides:
        ram = ram_of(plan.mechanism, slide)
        if ram and slide.slider == link:
            draw_piston(canvas, plan, ram, pen)
        elif ram and slide.guide == link:
            draw_barrel(canvas, plan, ram, pen)
        elif slide.slider == link:
            _draw_block(canvas, plan, slide, pen)
        elif slide.guide == link:
            canvas.add(moving_guide(plan, slide, pen, whole=whole))
    canvas.tag = canvas.tag._replace(link=None)


def _draw_block(canvas: Canvas, plan: DrawnPosition, slide: Slide, pen: Pen) -> None:
    size = block_size(plan.mechanism, slide)
    sign = block(plan.at[slide.point], plan.turn[slide.slider], pen, size)
    if pen != "main":
        canvas.add([sign])
    elif size == BLOCK:
        canvas.add([sign], MIDDLE + 0.2)
    else:
        canvas.add([sign], MIDDLE - 0.2)


def draw_frame(canvas: Canvas, plan: DrawnPosition, others: Sequence[DrawnPosition] = ()) -> None:
    """The pivots and fixed guides."""
    mechanism = plan.mechanism
    canvas.tag = canvas.tag._replace(link=FRAME)
    for point in mechanism.links[FRAME].points:
        if hinged := set(mechanism.chain.owners[point]) - {FRAME}:
            canvas.add(fixed_pivot(plan.at[point], _upward(plan, point, hinged)), MIDDLE + 0.4, firm=True)
    for slide in mechanism.slides:
        if slide.guide == FRAME:
            draw_fixed_guide(canvas, plan, slide, others)
    canvas.tag = canvas.tag._replace(link=None)


def _upward(plan: DrawnPosition, pivot: str, links: set[str]) -> Point:
    """A pivot stands under its hinge, unless a link hangs there; then it is turned out of the way."""
    arms = []
    for link in sorted(links - {drive.link for drive in plan.mechanism.drives if isinstance(drive, Crank)}):
        arms += [unit(corner - plan.at[pivot]) for corner in outline(plan, link)]

    def clearance(up: Point) -> float:
        return min([-0.6, *(dot(up, arm) for arm in arms)])

    return max(UPRIGHTS, key=clearance)


def draw_point(canvas: Canvas, plan: DrawnPosition, point: str, pen: Pen = "main", *, measured: bool = True) -> float:
    """A hinge's open circle, or a dot. Returns its radius. A `measured` one carries its name into the file."""
    sign = _point_sign(complex(plan.at[point]), pen, is_hinge=len(plan.mechanism.chain.owners[point]) > 1)
    if measured:
        sign = replace(sign, point=point)
    canvas.add([sign])
    return sign.radius


def _point_sign(at: Point, pen: Pen, *, is_hinge: bool) -> Circle:
    if is_hinge and pen == "main":
        return Circle(at, HINGE_RADIUS, "main", "paper")
    if is_hinge:
        return Circle(at, 0.9, "thin", "paper")
    if pen == "main":
        return Circle(at, DOT_RADIUS * 1.3, "none", "ink")
    return Circle(at, DOT_RADIUS * 0.8, "none", "ink")


def number_link(canvas: Canvas, plan: DrawnPosition, link: str) -> None:
    """On a leader from a block's corner, or from a clear place on a long side."""
    corners = outline(plan, link)
    slide = next((slide for slide in plan.mechanism.slides if slide.slider == link), None)
    if len(corners) == 1 and slide:
        anchors = list(block(corners[0], plan.turn[link], size=block_size(plan.mechanism, slide)).points)
    elif barrel := next((ram.slide for ram in rams(plan.mechanism) if ram.slide.guide == link), None):
        middle = (plan.at[barrel.point] + plan.at[barrel.through]) / 2
        anchors = [middle + side * plan.turn[barrel.slider] * BORE / 2 for side in (1j, -1j)]
    else:
        anchors = _clearest_places(canvas, corners)[:2]
    canvas.label((link,), *anchors, height=canvas.name_height, gap=0.5, leader=True, rank=2)


def _clearest_places(canvas: Canvas, corners: Array) -> list[Point]:
    """On the three longest sides, the clearest first."""
    sides = zip(corners, np.roll(corners, 1), strict=True)
    longest = sorted(sides, key=lambda side: -round(abs(side[0] - side[1]), 6))[:3]
    by_side = np.array([places_along(start, end, _NUMBER_PLACES) for start, end in longest])
    places = by_side.T.ravel()
    crowding = canvas.crowding([np.array([place, place + 0.01]) for place in places], 4.5).round(1)
    return list(places[crowding.argsort(kind="stable")])
