"""ω, ε and couples as arc arrows across the links."""

from __future__ import annotations

from itertools import product

import numpy as np
from msgspec import Struct

from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Pen
from graphoan.drawing.symbols import arc_arrow, arc_points, arrow
from graphoan.figures.cylinders import rams
from graphoan.figures.outlines import outline
from graphoan.language.text import Symbol, Text
from graphoan.many import Array
from graphoan.mechanism.driver import Pusher
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, dot, unit
from graphoan.plans.drawn import DrawnPosition
from graphoan.solution.both_ways import Position

_HALF_LENGTH = 6.5
_ASIDE = 9.0  # from a slider to the arrow of its velocity
_SHARES = (0.5, 0.65, 0.35, 0.78, 0.22)  # of the way along a link, the best first
_WIDEST_RADIUS = 22  # on a link with no pivot, whose arrow must not seem to name a centre


class _Arc(Struct, frozen=True):
    centre: Point
    radius: float
    start: float
    end: float
    inward: bool = False  # its head would lie on the plate

    def at(self, angle: float) -> Point:
        return complex(self.centre + self.radius * np.exp(1j * angle))

    @property
    def with_name(self) -> Array:
        """The name goes beyond the head, so that stretch must be clear too."""
        return arc_points(self.centre, self.radius, self.start, self.end + 0.4 * (self.end - self.start))


def draw_rates(canvas: Canvas, position: Position) -> None:
    plan = position.construction.position
    readings = position.construction.readings
    mechanism = plan.mechanism
    pistons = [ram.slide.slider for ram in rams(mechanism)]  # they turn with their barrels
    bars_and_plates = [link for link in mechanism.moving if len(outline(plan, link)) > 1 and link not in pistons]
    for driver in (mechanism.driver_at(position.angle, drive) for drive in mechanism.drives):
        if isinstance(driver, Pusher) and driver.speed:
            _draw_given_velocity(canvas, plan, driver)
    for link, kind in product(bars_and_plates, ("omega", "epsilon")[: len(mechanism.vector_plans)]):
        key = Key(kind, link=link)
        if key in readings and position.turns(key):
            canvas.tag = canvas.tag._replace(step=position.lookup.step_of(key))
            draw_arc_arrow(canvas, plan, link, float(np.sign(readings[key].number)), (plan.names.quantity(key),))
    canvas.tag = canvas.tag._replace(step=None)


def _draw_given_velocity(canvas: Canvas, plan: DrawnPosition, driver: Pusher) -> None:
    """Beside the sliding link, on its clearer side."""
    forward = plan.turn[driver.link] * driver.sense
    middle = plan.at[driver.slide.point]
    shafts = [
        middle + side * forward * _ASIDE + forward * np.array([-_HALF_LENGTH, _HALF_LENGTH]) for side in (1j, -1j)
    ]
    start, end = shafts[int(canvas.crowding(shafts, 3.5).round(2).argmin())]
    canvas.add(arrow(start, end, "thin"), firm=True)
    canvas.label((Symbol("v", driver.link, vector=True),), end, (start + end) / 2, gap=0.4, rank=1)


def draw_arc_arrow(canvas: Canvas, plan: DrawnPosition, link: str, sense: float, name: Text, pen: Pen = "thin") -> None:
    """In the least crowded place across the link."""
    arcs = _arcs_across(plan, link, sense)
    swept = [arc.with_name for arc in arcs]
    costs = canvas.crowding(swept, 3.5) + canvas.crowding(swept, 7.0) / 3 + [0.6 * arc.inward for arc in arcs]
    arc = arcs[int(costs.round(2).argmin())]
    canvas.add(arc_arrow(arc.centre, arc.radius, arc.start, arc.end, pen), firm=True)
    onward = 1j * sense * np.exp(1j * arc.end)
    canvas.label(name, arc.at(arc.end), arc.at(arc.start), gap=0.4, toward=onward, rank=1)


def _arcs_across(plan: DrawnPosition, link: str, sense: float) -> list[_Arc]:
    """About the link's pivot if it has one, else about an end; or over it, if it is a block."""
    corners = outline(plan, link)
    pivots = [plan.at[point] for point in plan.links[link].points if point in plan.links[FRAME].points]
    hubs = pivots or _free_hubs(plan, link, corners)
    arcs = []
    for share, hub, corner in product(_SHARES, hubs, corners):
        arm = corner - hub
        if abs(arm) <= 1e-6:
            continue
        distance = max(share * abs(arm), 4.5)
        radius = distance
        if not pivots:
            radius = min(distance, _WIDEST_RADIUS)
        half = sense * min(_HALF_LENGTH / radius, 0.9)
        middle = float(np.angle(arm))
        inward = dot(1j * sense * unit(arm), corners.mean() - hub) > 1
        arcs.append(_Arc(hub + unit(arm) * (distance - radius), radius, middle - half, middle + half, inward))
    return arcs or [_Arc(corners[0], 10, 1.6 - sense, 1.6 + sense)]


def _free_hubs(plan: DrawnPosition, link: str, corners: Array) -> list[Point]:
    """The end of a bar that is nearer to its first point; any corner of a plate."""
    first = plan.at[next(iter(plan.links[link].points))]
    hubs = sorted(corners, key=lambda corner: abs(corner - first))
    if len(corners) == 2:
        return hubs[:1]
    return hubs
