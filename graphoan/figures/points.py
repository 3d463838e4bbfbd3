"""Marked points, and their names."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from graphoan.board.marks import Dot
from graphoan.drawing.canvas import ABOVE, Canvas
from graphoan.drawing.primitives import Circle, Tag
from graphoan.language.text import Symbol, joined
from graphoan.plane import Point, unit

DOT_RADIUS = 0.55
_POLE_RADIUS = 1.0
_SAME_PLACE = 0.7  # points nearer than this share one label


class PointName(NamedTuple):
    """Names are gathered while a figure is drawn, and lettered together at the end."""

    at: Point
    symbols: tuple[Symbol, ...]
    tag: Tag
    minor: bool = False  # in smaller lettering, and placed after the others
    gap: float = 1.0
    optional: bool = False  # left out if there is no room


def draw_dot(canvas: Canvas, mark: Dot) -> list[PointName]:
    """Returns its name, if it has one."""
    at = complex(mark.at)
    if mark.point == "pole":
        radius = _POLE_RADIUS
        canvas.add([Circle(at, radius, "thin", "paper", mark.point, mark.aid)], ABOVE + 0.5)
    else:
        radius = DOT_RADIUS
        if mark.minor:
            radius *= 0.75
        canvas.add([Circle(at, radius, "none", "ink", mark.point, mark.aid)])
    if not mark.names:
        return []
    return [PointName(at, mark.names, canvas.tag, minor=mark.minor, gap=radius + 0.3)]


def label_points(canvas: Canvas, names: Iterable[PointName], height: float | None = None) -> None:
    """Coincident points share one label: "p, a, d". Labels lean away from the middle of the figure."""
    clusters = _coincident(names)
    if not clusters:
        return
    middle = complex(np.mean([cluster[0].at for cluster in clusters]))
    tag = canvas.tag
    for cluster in clusters:
        canvas.tag = cluster[0].tag
        _label_cluster(canvas, cluster, height or canvas.name_height, unit(cluster[0].at - middle))
    canvas.tag = tag


def _coincident(names: Iterable[PointName]) -> list[list[PointName]]:
    clusters: list[list[PointName]] = []
    for name in names:
        near = next((cluster for cluster in clusters if abs(cluster[0].at - name.at) < _SAME_PLACE), None)
        if near is None:
            clusters.append([name])
        else:
            near.append(name)
    return clusters


def _label_cluster(canvas: Canvas, cluster: Sequence[PointName], height: float, outward: Point) -> None:
    symbols = dict.fromkeys(symbol for name in cluster for symbol in name.symbols)
    rank = 0
    if all(name.minor for name in cluster):
        height = min(canvas.height, height)
        rank = 1
    canvas.label(
        joined(", ", [(symbol,) for symbol in symbols]),
        cluster[0].at,
        height=height,
        gap=max(name.gap for name in cluster),
        toward=0.7 * outward,
        rank=rank,
        optional=all(name.optional for name in cluster),
    )
