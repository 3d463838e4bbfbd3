"""The smooth line through a diagram's points, as it is drawn with a French curve, a few points at a time."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphoan.board.french_curve import FrenchCurve
from graphoan.plane import Point, Real

_APART = 0.4  # of a strip's width: a point nearer than this to another would only make the line wobble
_GAUSS = 0.5 - 3**-0.5 / 2  # the heights at this share from each end give a cubic's mean
_PARTS = 12


class Node(NamedTuple):
    x: float
    before: Real
    after: Real
    is_corner: bool = False  # the line may jump or turn sharply here


class Trace:
    """A strip is the stretch between two nodes. A `closed` line repeats."""

    def __init__(self, nodes: Sequence[Node], *, closed: bool = False) -> None:
        self.nodes = list(nodes)
        self.xs = [node.x for node in nodes]
        self._closed = closed

    @cached_property
    def strips(self) -> list[FrenchCurve[float]]:
        return [self._strip(n) for n in range(len(self.nodes) - 1)]

    def at(self, x: float) -> Real:
        return self.strips[min(max(bisect_right(self.xs, x), 1), len(self.strips)) - 1].at(x)

    def mean(self, left: float, right: float) -> Real:
        """The height of the rectangle that has the area under a part of one strip."""
        inset = _GAUSS * (right - left)
        return (self.at(left + inset) + self.at(right - inset)) / 2

    def slope(self, node: int) -> Real:
        """At a node of a line that has no corners."""
        own = self.nodes[node]
        apart = _APART * max(right - left for left, right in pairwise(self.xs))
        points = [(own.x, own.after), *self._beyond(node, -1, apart)[:2], *self._beyond(node, 1, apart)[:2]]
        return _through(points).slope(own.x)

    def drawn(self) -> list[Point]:
        """With an upright stroke at each jump."""
        points = []
        for strip, (left, right) in zip(self.strips, pairwise(self.xs), strict=True):
            points += [x + 1j * strip.at(x) for x in np.linspace(left, right, _PARTS + 1).tolist()]
        return points

    def _strip(self, n: int) -> FrenchCurve[float]:
        left = self.nodes[n]
        right = self.nodes[n + 1]
        apart = _APART * (right.x - left.x)
        earlier = self._beyond(n, -1, apart)
        later = self._beyond(n + 1, 1, apart)
        further = [*earlier[:1], *later[:1], *earlier[1:2], *later[1:2]]
        return _through([(left.x, left.after), (right.x, right.before), *further[:2]])

    def _beyond(self, start: int, step: int, apart: float) -> list[tuple[float, Real]]:
        """The next points on one side, as far as a corner."""
        points: list[tuple[float, Real]] = []
        last = self.nodes[start]
        x = last.x
        for n in range(start + step, start + 8 * step, step):
            node = self._node(n)
            if node is None or last.is_corner:
                break
            if abs(node.x - x) >= apart:
                points.append((node.x, node.before if step > 0 else node.after))
                x = node.x
            last = node
        return points

    def _node(self, n: int) -> Node | None:
        if 0 <= n < len(self.nodes):
            return self.nodes[n]
        if not self._closed:
            return None
        turns, within = divmod(n, len(self.nodes) - 1)
        return self.nodes[within]._replace(x=self.xs[within] + turns * self.xs[-1])


def _through(points: Iterable[tuple[float, Real]]) -> FrenchCurve[float]:
    knots, heights = zip(*points, strict=True)
    return FrenchCurve(knots, heights)
