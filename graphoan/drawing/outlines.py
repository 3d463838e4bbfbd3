"""Primitives as shapely geometry, for the writers that have to cut them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphoan.drawing.primitives import Circle, Path
from graphoan.drawing.symbols import points_of, xy
from graphoan.many import Array

_SAG = 0.001  # mm between a circle and the chords that stand for it


def rim(item: Path | Circle, offset: complex = 0j) -> Array:
    """The points along the pen's way; a closed one ends where it starts."""
    if isinstance(item, Path):
        points: Array = offset + item.points
        if item.closed:
            return np.append(points, points[0])
        return points
    count = int(np.pi * np.sqrt(item.radius / (2 * _SAG))) + 8
    return offset + item.centre + item.radius * np.exp(2j * np.pi * (np.arange(count + 1) % count) / count)


def area(rings: Sequence[Array]) -> BaseGeometry:
    """What lies inside an odd number of the rings."""
    shapes = [shapely.make_valid(shapely.Polygon(xy(ring))) for ring in rings if len(ring) > 2]
    if not shapes:
        return shapely.Polygon()
    return reduce(shapely.symmetric_difference, shapes)


def lines_of(geometry: BaseGeometry) -> list[Array]:
    """The polylines that a cut has left, each as long as it can be and in its own direction."""
    lines = [part for part in shapely.get_parts(geometry) if isinstance(part, shapely.LineString) and part.length]
    merged = shapely.line_merge(shapely.MultiLineString(lines), directed=True)
    return [points_of(line) for line in shapely.get_parts(merged)]


def patches_of(geometry: BaseGeometry) -> list[list[Array]]:
    """The areas that a cut has left: each is its outer ring, then its holes, which run the other way."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    patches = [shapely.geometry.polygon.orient(part) for part in parts if part.area]
    return [list(map(points_of, shapely.get_rings(patch))) for patch in patches]
