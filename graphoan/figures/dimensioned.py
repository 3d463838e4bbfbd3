"""The mechanism's given dimensions, on its position plan: in millimetres, as an engineering drawing has them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphoan.drawing.canvas import Canvas
from graphoan.drawing.symbols import path
from graphoan.figures.dimensions import dimension_arc, dimension_between, dimension_length
from graphoan.figures.outlines import corner_names
from graphoan.language.messages import Language
from graphoan.language.text import Text
from graphoan.mechanism.driver import Crank, Pusher
from graphoan.mechanism.links import FRAME
from graphoan.plane import Box, cross, dot, sign, unit
from graphoan.plans.drawn import DrawnPosition

# In heights of the lettering.
_ASIDE = 3.2  # from a link to its dimension line
_OUTSIDE = 5.2  # from the mechanism to the frame's first
_PITCH = 2.6
_SHORTEST = 3.0  # mm as drawn


def draw_dimensions(canvas: Canvas, plan: DrawnPosition, language: Language) -> None:
    _of_frame(canvas, plan, language)
    for link in plan.mechanism.moving:
        corners = corner_names(plan.links[link])
        sides = list(pairwise(corners))
        if len(corners) > 2:
            sides.append((corners[-1], corners[0]))
        inner = [point for owner, point in plan.mechanism.pins if owner == link and point not in corners]
        first = next(point for point in plan.links[link].points if point in corners)
        for start, end in (*sides, *((first, point) for point in inner)):
            size = _size(plan.links[link].length(start, end), language)
            _along_link(canvas, plan.at[start], plan.at[end], size, [plan.at[point] for point in corners])
    for drive in plan.mechanism.drives:
        if isinstance(drive, Crank):
            _crank_angle(canvas, plan, drive)
        elif isinstance(drive, Pusher) and drive.slide.guide == FRAME:
            _travel(canvas, plan, drive)


def _size(metres: float, language: Language) -> Text:
    return (language.number(1000 * abs(metres)),)


def _along_link(canvas: Canvas, start: complex, end: complex, text: Text, corners: Sequence[complex]) -> None:
    """Outside a plate, and on the clearer side of a bar."""
    if abs(end - start) < _SHORTEST:
        return
    asides = [side * _ASIDE * canvas.height * unit(end - start) for side in (1j, -1j)]
    outside = [aside for aside in asides if all(dot(unit(aside), corner - start) < _SHORTEST for corner in corners)]
    asides = outside or asides
    stretches = [start + aside + (end - start) * np.array([0.1, 0.9]) for aside in asides]
    dimension_length(canvas, start, end, asides[int(canvas.crowding(stretches, 6.0).round(2).argmin())], text)


def _of_frame(canvas: Canvas, plan: DrawnPosition, language: Language) -> None:
    """Each pivot and each level or upright guide, from the first pivot: under the mechanism, and to its left."""
    mechanism = plan.mechanism
    box = Box.around(plan.at[point] for point in mechanism.chain.owners)
    datum = plan.at[mechanism.datum_point]
    for axis, edge in ((1 + 0j, 1j * box.bottom), (1j, box.left + 0j)):
        outward = -1j if axis == 1 else -1
        places = _fixed_along(plan, axis)
        for number, (metres, at) in enumerate(sorted(places.items(), key=lambda each: abs(each[0]))):
            through = edge + outward * canvas.height * (_OUTSIDE + number * _PITCH)
            dimension_between(canvas, datum, at, through, axis, _size(metres, language))


def _fixed_along(plan: DrawnPosition, axis: complex) -> dict[float, complex]:
    """Distances from the datum along an axis, each with the drawn place that has it."""
    mechanism = plan.mechanism
    fixed = mechanism.links[FRAME].points
    places = [(fixed[point], plan.at[point]) for point in fixed if len(mechanism.chain.owners[point]) > 1]
    for slide in mechanism.slides:
        rail = slide.locus(mechanism.links, slide.slider, slide.point)
        if slide.guide == FRAME and abs(cross(rail.direction, axis)) > 1 - 1e-9:
            places.append((rail.origin, plan.at[slide.point]))
    distances = {round(((true - mechanism.datum) / axis).real, 9): at for true, at in places}
    return {metres: at for metres, at in distances.items() if abs(metres) > plan.scale.value}


def _crank_angle(canvas: Canvas, plan: DrawnPosition, crank: Crank) -> None:
    pivot = plan.at[crank.pivot]
    arm = plan.at[crank.pointer] - pivot
    radius = min(max(0.6 * abs(arm), 9.0), 25.0)
    sweep = float(np.angle(arm)) % (2 * np.pi)
    if sweep * radius > 4:
        canvas.add([path(pivot, pivot + radius + 4)])
        dimension_arc(canvas, pivot, radius, 0.0, sweep, (crank.symbol,))


def _travel(canvas: Canvas, plan: DrawnPosition, pusher: Pusher) -> None:
    """From the point that it is counted from, on the side of the guide that is away from the mechanism."""
    start = plan.at[pusher.slide.through]
    end = plan.at[pusher.slide.point]
    along = plan.turn[pusher.link]
    if abs(dot(along, end - start)) < _SHORTEST:
        return
    middle = Box.around(plan.at[point] for point in plan.mechanism.chain.owners).centre
    outward = -1j * along * sign(cross(along, middle - end))
    dimension_between(canvas, start, end, end + outward * _OUTSIDE * canvas.height, along, (pusher.symbol,))
