"""ω and ε as arc arrows across the links."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphoan.drawing.canvas import Canvas
from graphoan.drawing.symbols import arc_arrow, arc_points
from graphoan.figures.linkage import outline
from graphoan.language.text import Text
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.plane import dot, unit
from graphoan.plans.drawn import DrawnPosition
from graphoan.solution.both_ways import Position

_HALF_LENGTH = 6.5
_SHARES = (0.5, 0.65, 0.35, 0.78, 0.22)


class Curl(NamedTuple):
    centre: complex
    radius: float
    start: float
    end: float
    inward: bool  # its head would lie on the plate


def curls(plan: DrawnPosition, link: str, sense: float) -> Iterator[Curl]:
    """The places where an arc arrow could cross the link: about its pivot if it has one, else about an end."""
    corners = outline(plan, link)
    pivots = [plan.at[point] for point in plan.links[link].points if point in plan.links[FRAME].points]
    first = plan.at[next(iter(plan.links[link].points))]
    hubs = pivots or sorted(corners, key=lambda corner: abs(corner - first))[: 1 if len(corners) == 2 else None]
    for share in _SHARES:
        for hub in hubs:
            for arm in (corner - hub for corner in corners if abs(corner - hub) > 1e-6):
                reach = max(share * abs(arm), 4.5)
                radius = reach if pivots else min(reach, 22)
                half, middle = sense * min(_HALF_LENGTH / radius, 0.9), float(np.angle(arm))
                inward = dot(1j * sense * unit(arm), corners.mean() - hub) > 1
                yield Curl(hub + unit(arm) * (reach - radius), radius, middle - half, middle + half, inward)


def draw_curl(canvas: Canvas, plan: DrawnPosition, link: str, sense: float, name: Text, *, bold: bool = False) -> None:
    """In the least crowded of those places."""
    spots = list(curls(plan, link, sense)) or [Curl(outline(plan, link)[0], 10, 1.6 - sense, 1.6 + sense, False)]
    # The name goes beyond the head, so that stretch must be clear too.
    swept = [
        arc_points(each.centre, each.radius, each.start, each.end + 0.4 * (each.end - each.start)) for each in spots
    ]
    costs = canvas.crowding(swept, 3.5) + canvas.crowding(swept, 7.0) / 3 + [0.6 * each.inward for each in spots]
    centre, radius, start, end, _ = spots[int(costs.round(2).argmin())]
    canvas.add(arc_arrow(centre, radius, start, end, "main" if bold else "thin"), firm=True)
    ends = (centre + radius * np.exp(1j * angle) for angle in (end, start))
    canvas.label(name, *ends, gap=0.4, toward=1j * sense * np.exp(1j * end), rank=1)


def draw_rates(canvas: Canvas, position: Position) -> None:
    construction = position.construction
    plan, readings = construction.position, construction.readings
    for link in (link for link in plan.mechanism.moving if len(outline(plan, link)) > 1):
        for key in (Key("omega", link=link), Key("epsilon", link=link)):
            if key in readings and position.turns(key):
                canvas.tag = canvas.tag._replace(step=position.lookup.step_of(key))
                draw_curl(canvas, plan, link, float(np.sign(readings[key].value)), (plan.names.quantity(key),))
    canvas.tag = canvas.tag._replace(step=None)
