"""A driving cylinder: a barrel, and in it a piston on its rod."""

from __future__ import annotations

from functools import lru_cache

from msgspec import Struct

from graphoan.drawing.canvas import MIDDLE, Canvas
from graphoan.drawing.primitives import Pen
from graphoan.drawing.symbols import block, path
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, cross, dot, sign
from graphoan.plans.drawn import DrawnPosition

BORE = 9.0  # mm
_PISTON = complex(4, BORE - 1.6)
_CLEARANCE = 5.0  # mm from the piston to an end of the barrel, at the least
_LUG = 5.0  # mm from the barrel's hinge to its closed end
_IN_LINE = 1e-9  # m


class Ram(Struct, frozen=True):
    slide: Slide
    outward: int  # +1 if the rod comes out the way that travel counts


@lru_cache(maxsize=16)
def rams(mechanism: Mechanism) -> list[Ram]:
    """The driven sliding pairs that have a rod along the guide. One whose block is on a pin stays a block."""
    found = []
    for slide in mechanism.slides:
        is_bare = len(mechanism.chain.owners[slide.point]) == 1
        if mechanism.driver_of(slide) and slide.guide != FRAME and is_bare:
            points = mechanism.links[slide.slider].points
            spans = [points[point] - points[slide.point] for link, point in mechanism.pins if link == slide.slider]
            if rod := next((span for span in spans if abs(span.imag) < _IN_LINE < abs(span.real)), None):
                found.append(Ram(slide, int(sign(rod.real))))
    return found


def ram_of(mechanism: Mechanism, slide: Slide) -> Ram | None:
    return next((ram for ram in rams(mechanism) if ram.slide == slide), None)


def draw_piston(canvas: Canvas, plan: DrawnPosition, ram: Ram, pen: Pen) -> None:
    if pen == "main":
        canvas.add([block(plan.at[ram.slide.point], plan.turn[ram.slide.slider], pen, _PISTON)], MIDDLE + 0.2)


def draw_barrel(canvas: Canvas, plan: DrawnPosition, ram: Ram, pen: Pen) -> None:
    """Open toward the rod, and as long as the link's own points on its axis make it."""
    slide = ram.slide
    piston = plan.at[slide.point]
    outward = plan.turn[slide.slider] * ram.outward
    places = [plan.at[point] - piston for point in plan.links[slide.guide].points]
    on_axis = [dot(outward, place) for place in places if abs(cross(outward, place)) < BORE / 2]
    rear = min([*(along + _LUG for along in on_axis), -_CLEARANCE])
    mouth = max([*on_axis, _CLEARANCE])
    closed_end = piston + outward * rear
    if pen != "main":
        canvas.add([path(plan.at[slide.through], piston + outward * mouth, pen=pen)])
        return
    across = 1j * outward * BORE / 2
    open_end = piston + outward * mouth
    canvas.add([path(open_end + across, closed_end + across, closed_end - across, open_end - across, pen=pen)])
    for link, point in plan.mechanism.pins:
        if link == slide.guide:
            canvas.add(
                [path(plan.at[point], _nearest_wall(plan.at[point], closed_end, outward, mouth - rear), pen=pen)]
            )


def _nearest_wall(hinge: Point, closed_end: Point, outward: Point, length: float) -> Point:
    """Where a hinge's lug meets the barrel: at its closed end, or at its side."""
    local = (hinge - closed_end) / outward
    along = min(max(local.real, 0.0), length)
    if abs(local.imag) < BORE / 2:
        return closed_end + outward * complex(along, local.imag)
    return closed_end + outward * complex(along, sign(local.imag) * BORE / 2)
