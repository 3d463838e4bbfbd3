"""Forces as arrows of one length at their points, kept off the links and off one another."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphoan.board.marks import Arrow
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Path, Tag
from graphoan.drawing.symbols import arrow
from graphoan.figures.marks import vector_name
from graphoan.language.messages import Language
from graphoan.language.text import Text
from graphoan.plane import Point

_LENGTH = 22.0
_GAP = 3.0  # between arrows on one ray
_NEAR_POINT = 7  # mm: so near to its point an arrow is crowded whichever way it goes
_ALONG = 0.15  # rad: arrows from one point that part by less would read as one
# What counts against a place, in the units of `Canvas.crowding`.
_COST_OF_SHARING = 1.5
_COST_OF_PUSHING = 0.9


class Applied(Struct, frozen=True):
    force: Arrow
    tag: Tag
    clear: float  # the radius of the hinge or block that it acts on


class _Ray(Struct, frozen=True):
    at: Point
    way: Point

    def count_among(self, rays: Sequence[_Ray]) -> int:
        return sum(abs(self.at - other.at) < 2 and abs(self.way - other.way) < _ALONG for other in rays)


class _Shaft(Struct, frozen=True):
    """Where an arrow lies: on a ray from its point, beyond the `earlier` arrows on that ray."""

    ray: _Ray
    earlier: int
    pushes: bool

    @property
    def near(self) -> Point:
        return self.ray.at + self.ray.way * (_LENGTH + _GAP) * self.earlier

    @property
    def far(self) -> Point:
        return self.near + self.ray.way * _LENGTH

    def arrow(self, clear: float) -> list[Path]:
        if not self.pushes:
            return arrow(self.near, self.far)
        if self.earlier:
            return arrow(self.far, self.near)
        return arrow(self.far, self.near, clear=clear)


def draw_forces(canvas: Canvas, forces: Sequence[Applied], language: Language) -> None:
    """Each pulls from its point, or pushes onto it where that is clearer. Two on one ray stand one beyond the other."""
    shafts = []
    rays: list[_Ray] = []
    for applied in forces:
        shaft = _clearer_shaft(canvas, applied.force, rays)
        canvas.tag = applied.tag
        canvas.add(shaft.arrow(applied.clear))
        shafts.append(shaft)
        rays.append(shaft.ray)
    for applied, shaft in zip(forces, shafts, strict=True):
        canvas.tag = applied.tag
        name = vector_name((applied.force.name,), language)
        _name_arrow(canvas, name, shaft, shares_ray=shaft.ray.count_among(rays) > 1)


def _clearer_shaft(canvas: Canvas, force: Arrow, taken: Sequence[_Ray]) -> _Shaft:
    ahead = _Ray(complex(force.at), complex(force.direction))
    behind = _Ray(ahead.at, -ahead.way)
    pulling = _Shaft(ahead, ahead.count_among(taken), pushes=False)
    pushing = _Shaft(behind, behind.count_among(taken), pushes=True)
    shafts = [pulling, pushing]
    stretches = [shaft.near + shaft.ray.way * np.array([_NEAR_POINT, _LENGTH]) for shaft in shafts]
    sharing = _COST_OF_SHARING * np.array([pulling.earlier, pushing.earlier])
    costs = canvas.crowding(stretches, 2.0) + sharing + [0, _COST_OF_PUSHING]
    return shafts[int(costs.argmin())]


def _name_arrow(canvas: Canvas, name: Text, shaft: _Shaft, *, shares_ray: bool) -> None:
    """At its far end; but beside it where that name could be taken for the next arrow's."""
    middle = (shaft.near + shaft.far) / 2
    way = shaft.ray.way
    if shares_ray:
        canvas.label(name, middle, middle + 3 * way, gap=0.5, rank=1)
    else:
        canvas.label(name, middle + way * _LENGTH / 2, middle + way * _LENGTH / 4, gap=0.5, toward=way, rank=1)
