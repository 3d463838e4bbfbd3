"""A small figure set into the free corner of a larger one, or as close beside it as it will go."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import shapely

from graphoan.drawing.primitives import Figure
from graphoan.drawing.symbols import line_through
from graphoan.many import Array

_CLEARANCE = 5.0  # mm
_STEPS = 14
_OVERFLOW = 20  # how much worse than mere area it is to pass the room
_TALLNESS = 1.5  # sheets lie on their long side, so height costs more than width
_NEARNESS = 0.25  # of the area, for a figure that is a whole diagonal away from where it belongs


def nested(figure: Figure, extras: Iterable[tuple[Figure, complex]], width: float, height: float) -> Figure:
    """Each extra comes with the place that it belongs near. The whole keeps within a width and a height, if it can."""
    taken = [_with_clearance(_hull(figure))]
    for extra, near in extras:
        if not extra.is_blank:
            placed = _placed(extra, near, figure, taken, complex(width, height))
            taken.append(_with_clearance(shapely.box(*placed.box)))
            figure += placed
    return figure


def _hull(figure: Figure) -> shapely.Geometry:
    cloud = np.concatenate([np.asarray(item.corners) + offset for item, offset in figure.placed()])
    return line_through(cloud).convex_hull


def _with_clearance(shape: shapely.Geometry) -> shapely.Geometry:
    grown = shapely.buffer(shape, _CLEARANCE - 0.01)
    shapely.prepare(grown)
    return grown


def _placed(extra: Figure, near: complex, figure: Figure, taken: list[shapely.Geometry], room: complex) -> Figure:
    box = figure.box
    width = extra.box.width
    height = extra.box.height
    lefts, bottoms = (
        each.ravel()
        for each in np.meshgrid(_starts(box.left, box.right, width), _starts(box.bottom, box.top, height)[::-1])
    )
    shapes = shapely.box(lefts, bottoms, lefts + width, bottoms + height)
    is_free = ~np.any([shapely.intersects(each, shapes) for each in taken], axis=0)
    widths = np.maximum(lefts + width, box.right) - np.minimum(lefts, box.left)
    heights = np.maximum(bottoms + height, box.top) - np.minimum(bottoms, box.bottom)
    overflow = np.maximum(np.maximum(widths / room.real, heights / room.imag) - 1, 0)
    away = abs(lefts + width / 2 + 1j * (bottoms + height / 2) - near) / np.hypot(widths, heights)
    costs = widths * heights**_TALLNESS * (1 + _OVERFLOW * overflow + _NEARNESS * away)
    best = np.where(is_free, costs.round(3), np.inf).argmin()
    return extra.at(lefts[best], bottoms[best] + height)


def _starts(low: float, high: float, size: float) -> Array:
    """From wholly before a span to wholly after it, and flush with each of its ends."""
    return np.sort([*np.linspace(low - size - _CLEARANCE, high + _CLEARANCE, 2 * _STEPS), low, high - size])
