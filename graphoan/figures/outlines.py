"""The shapes of links on a position plan."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely

from graphoan.drawing.symbols import BLOCK, points_of, xy
from graphoan.many import Array
from graphoan.mechanism.links import FRAME, Link
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.drawn import DrawnPosition

_LARGER_BLOCK = 18 + 13j


def block_size(mechanism: Mechanism, slide: Slide) -> complex:
    """Of two blocks on one pin, the one on the frame, or else the later one, is drawn larger and behind."""
    sharing = [each for each in mechanism.slides if each.point == slide.point]
    behind = max(reversed(sharing), key=lambda each: each.guide == FRAME)
    if len(sharing) > 1 and slide is behind:
        return _LARGER_BLOCK
    return BLOCK


def outline(plan: DrawnPosition, link: str) -> Array:
    """The link's corners as drawn: one for a block, two for a bar, more for a plate."""
    return np.array([plan.at[name] for name in corner_names(plan.links[link])], complex)


def corner_names(link: Link) -> Sequence[str]:
    return _corner_names(tuple(link.points.items()))


@lru_cache(maxsize=256)
def _corner_names(points: tuple[tuple[str, complex], ...]) -> Sequence[str]:
    local = np.array([at for _, at in points])
    return tuple(points[int(abs(local - corner).argmin())][0] for corner in _hull(local))


def _hull(points: Array) -> Array:
    hull = shapely.MultiPoint(xy(points)).convex_hull
    if hull.area > 1e-7 * hull.length**2:
        return points_of(hull)[:-1]
    one_end = points[abs(points - points[0]).argmax()]
    other_end = points[abs(points - one_end).argmax()]
    return np.array(sorted({one_end, other_end}, key=lambda at: (at.real, at.imag)))
