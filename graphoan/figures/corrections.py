"""A student's numbers in red, over the right plan."""

from __future__ import annotations

import numpy as np

from graphoan.drawing.primitives import Path
from graphoan.drawing.symbols import arc_points, arrow, arrowhead, path
from graphoan.figures.captions import RED
from graphoan.figures.vector import Style, vector_canvas
from graphoan.language.messages import Language
from graphoan.language.text import Text
from graphoan.marking.task import Task
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, unit
from graphoan.plans.drawn import DrawnPlan

_FURTHEST = 2.5  # times the right plan's size: a longer vector is cut short
_CUT = 1.3  # times that size: where it is cut
_ALIKE = 2.0  # mm: their image needs no letter of its own this near to the right one
_ON_TOP = 3  # the level of painting


class RedOverRight:
    """It takes vectors in true units. `notes` are what the caption must explain."""

    def __init__(self, task: Task, plan: DrawnPlan, language: Language) -> None:
        self._task = task
        self._plan = plan
        self._language = language
        self._scale = plan.scale.value
        self._size = max(20.0, *map(abs, plan.images.values()))
        self._limit = _FURTHEST * self._size * self._scale
        self.canvas = vector_canvas(plan, task.angle, language, Style.SMALL_TERSE)
        self.canvas.tag = self.canvas.tag._replace(colour=RED)
        self.notes: set[str] = set()

    def draw_relative(self, start: Point, end: Point) -> None:
        if max(abs(start), abs(end)) < self._limit:
            self.canvas.add(arrow(start / self._scale, end / self._scale, "thin"), _ON_TOP, firm=True)

    def draw_absolute(self, point: LinkPoint, vector: Point) -> None:
        if abs(vector) >= self._limit:
            self._draw_cut_short(point, vector)
            return
        image = vector / self._scale
        self.canvas.add(arrow(0j, image), _ON_TOP)
        if abs(image - self._plan.images.get(point, np.inf)) > _ALIKE:
            self.canvas.label(self._primed(point), image, rank=2)

    def _draw_cut_short(self, point: LinkPoint, vector: Point) -> None:
        direction = unit(vector)
        tip = direction * _CUT * self._size
        self.canvas.add([path(0j, tip, pen="dashed"), arrowhead(tip, direction)], _ON_TOP, firm=True)
        size = self._language.amount(abs(vector), self._plan.unit)
        self.canvas.label((*self._primed(point), f": {size}"), tip, toward=direction)
        self.notes.add("cut-short")

    def draw_size(self, point: LinkPoint, size: float) -> None:
        """A size with no direction is an arc about the pole, across the right vector."""
        if size < self._limit:
            self.notes.add("arcs")
        else:
            self.notes.add("arcs-left-out")
        if 0.01 * self._scale < size < self._limit:
            self._draw_arc(point, size / self._scale)

    def _draw_arc(self, point: LinkPoint, radius: float) -> None:
        right = self._task.position.exact(Key(self._plan.letter, point.point, link=point.link))
        is_alike = abs(abs(right) / self._scale - radius) <= _ALIKE
        half_length = 14
        if is_alike:
            half_length = 5
        middle = float(np.nan_to_num(np.angle(right)))
        half = min(half_length / radius, 1.0)
        arc = arc_points(0j, radius, middle - half, middle + half)
        self.canvas.add([Path(arc, "thin")], _ON_TOP, firm=True)
        if not is_alike:
            self.canvas.label(self._primed(point), arc[0], arc[-1], rank=2)

    def _primed(self, point: LinkPoint) -> Text:
        link = point.link or self._plan.mechanism.chain.owners[point.point][0]
        return (self._plan.names.image(LinkPoint(point.point, link), "′"),)
