"""The guides that blocks slide on, drawn long enough for their travel."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from graphoan.analytic.state import State
from graphoan.drawing.canvas import BELOW, Canvas
from graphoan.drawing.primitives import Path, Pen
from graphoan.drawing.symbols import BLOCK, ground, path
from graphoan.figures.outlines import block_size, outline
from graphoan.many import Array
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Box, Point, cross, dot, unit
from graphoan.plans.drawn import DrawnPosition

_OVERRUN = BLOCK.real / 2 + 5  # how far a guide reaches past the last place of its block
_IN_LINE = 0.6  # mm: a smaller offset does not show


class _Guide(NamedTuple):
    start: Point
    end: Point
    foot: Point  # beside the point that defines it


def rightward(direction: Point) -> Point:
    """Of a line's two directions, the one to the right; or upward, if it stands upright."""
    if dot(direction, 1 + 1e-6j) > 0:
        return direction
    return -direction


def are_inside(places: Array, box: Box) -> Array:
    across = (box.left <= places.real) & (places.real <= box.right)
    return across & (box.bottom <= places.imag) & (places.imag <= box.top)


@lru_cache(maxsize=16)
def _travels(mechanism: Mechanism) -> dict[Slide, tuple[float, ...]]:
    """How long to draw each guide, in metres along it. This sizes a symbol; it is no result."""
    reach = mechanism.assembly.reach
    room = mechanism.assembly.envelope.grown(1e-6 * mechanism.size)
    state = State(mechanism, np.linspace(reach.low, reach.high, 72 * reach.turns + 1))
    travels: dict[Slide, tuple[float, ...]] = {}
    for slide in mechanism.slides:
        places = np.broadcast_to(state.place(slide.point), state.angles.shape)
        travel = np.broadcast_to(state.travel(slide), state.angles.shape)[are_inside(places, room)]
        travels[slide] = ()
        if travel.size and (reach.full or slide.guide == FRAME):
            travels[slide] = (float(travel.min()), float(travel.max()))
    return travels


def _guide(plan: DrawnPosition, slide: Slide, others: Sequence[DrawnPosition] = (), *, whole: bool = True) -> _Guide:
    """Long enough for the block in this position and the `others`, and for its `whole` travel."""
    direction = plan.turn[slide.slider]
    pin = plan.at[slide.point]
    foot = pin - direction * dot(direction, pin - plan.at[slide.through])
    along = []
    if whole:
        along += [travel / plan.scale.value for travel in _travels(plan.mechanism)[slide]]
    along += [dot(direction, each.at[slide.point] - foot) for each in (plan, *others)]
    return _Guide(foot + direction * (min(along) - _OVERRUN), foot + direction * (max(along) + _OVERRUN), foot)


def moving_guide(plan: DrawnPosition, slide: Slide, pen: Pen, *, whole: bool) -> list[Path]:
    """What the link's own bar lacks of the guide, and the arm that carries an offset one."""
    start, end, foot = _guide(plan, slide, whole=whole)
    direction = unit(end - start)
    base = plan.at[slide.through]
    strokes = []
    if abs(foot - base) > _IN_LINE:
        strokes.append(path(base, foot, pen=pen))
    along = (0.0, dot(direction, start - foot), dot(direction, end - foot))
    corners = outline(plan, slide.guide) - foot
    for low, high in _beyond_bar(min(along), max(along), corners, direction):
        strokes.append(path(foot + direction * low, foot + direction * high, pen=pen))
    return strokes


def _beyond_bar(low: float, high: float, corners: Array, direction: Point) -> list[tuple[float, float]]:
    """The stretches of a guide that its link does not cover. All is measured from the guide's foot."""
    is_bar_on_guide = len(corners) == 2 and all(abs(cross(direction, corner)) < _IN_LINE for corner in corners)
    if not is_bar_on_guide:
        return [(low, high)]
    near, far = sorted(dot(direction, corner) for corner in corners)
    return [(start, end) for start, end in ((low, near), (far, high)) if end > start + 0.01]


def _with_ground_on_the_right(plan: DrawnPosition, slide: Slide) -> Point:
    """The guide's direction. The ground is underneath; a wall is on the side away from the links."""
    forward = rightward(plan.turn[slide.slider])
    middle = complex(np.mean([plan.at[point] for point in plan.mechanism.chain.owners]))
    if abs(forward.imag) > 0.9 and cross(forward, middle - plan.at[slide.point]) < -BLOCK.imag:
        return -forward
    return forward


def draw_fixed_guide(canvas: Canvas, plan: DrawnPosition, slide: Slide, others: Sequence[DrawnPosition]) -> None:
    """The ground under the block, and the axis of its pin."""
    direction = plan.turn[slide.slider]
    forward = _with_ground_on_the_right(plan, slide)
    below = -1j * forward * block_size(plan.mechanism, slide).imag / 2
    start, end, _ = _guide(plan, slide, others)
    if forward != direction:
        start, end = end, start
    canvas.add(ground(start + below, end + below), BELOW, firm=True)
    axis_start = start - forward * 4
    axis_end = end + forward * 7
    canvas.add([path(axis_start, axis_end, pen="axis")])
    name = plan.names.guide(slide)
    if len(name) == 1:
        canvas.label(name, axis_end, axis_start, gap=0.3, toward=1j * forward, rank=3)
