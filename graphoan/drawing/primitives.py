"""The few things that every drawing is made of. Millimetres, with y up; the writers read nothing else."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.drawing.lettering import Lettering, letter
from graphoan.language.text import Text
from graphoan.many import Array
from graphoan.plane import Box

INCH = 25.4  # mm
Pen = Literal["main", "thin", "dashed", "axis", "hatch", "none"]
Fill = Literal["paper", "ink"] | None
DASHES: dict[Pen, tuple[float, ...]] = {"dashed": (3, 1.5), "axis": (9, 1.5, 0.5, 1.5)}


class Tag(NamedTuple):
    """Where a primitive comes from: its group in the figure, the step that drew it, the link that it shows."""

    group: int = 0
    step: int | None = None
    link: str | None = None
    colour: str | None = None


class Path(Struct, frozen=True, eq=False):
    points: Array
    pen: Pen
    closed: bool = False
    fill: Fill = None
    side: bool = False  # of a force polygon
    tag: Tag = Tag()

    @property
    def corners(self) -> Iterable[complex]:
        return self.points


class Circle(Struct, frozen=True, eq=False):
    """`point` is the mechanism's name for what it marks; `aid` names a point that the method added."""

    centre: complex
    radius: float
    pen: Pen
    fill: Fill = None
    point: str | None = None
    aid: str | None = None
    tag: Tag = Tag()

    @property
    def corners(self) -> Iterable[complex]:
        return self.centre - self.radius * (1 + 1j), self.centre + self.radius * (1 + 1j)


class Label(Struct, frozen=True, eq=False):
    """`at` is the left end of the baseline, and `turn` its direction."""

    at: complex
    text: Text
    height: float
    turn: complex = 1
    tag: Tag = Tag()

    @property
    def lettering(self) -> Lettering:
        return letter(self.text, self.height)

    @property
    def corners(self) -> Iterable[complex]:
        return [self.at + self.turn * corner for corner in Box(*self.lettering.box).corners]


Primitive = Path | Circle | Label


class Group(Struct, frozen=True, eq=False):
    """Primitives that move together, by translation only. `data` says which plan they are."""

    items: tuple[Primitive, ...]
    data: Mapping[str, str] = field(default_factory=dict)
    offset: complex = 0j


class Figure(Struct, frozen=True, eq=False, dict=True):
    groups: tuple[Group, ...]

    @classmethod
    def of(cls, items: Iterable[Primitive]) -> Figure:
        return cls((Group(tuple(items)),))

    @cached_property
    def box(self) -> Box:
        clouds = [np.asarray(item.corners) + offset for item, offset in self.placed()]
        if not clouds:
            return Box(0, 0, 0, 0)
        cloud = np.concatenate(clouds)
        return Box(*map(float, (cloud.real.min(), cloud.imag.min(), cloud.real.max(), cloud.imag.max())))

    @property
    def is_blank(self) -> bool:
        return not any(group.items for group in self.groups)

    def placed(self) -> Iterator[tuple[Primitive, complex]]:
        return ((item, group.offset) for group in self.groups for item in group.items)

    def moved(self, shift: complex) -> Figure:
        moved = Figure(tuple(replace(group, offset=group.offset + shift) for group in self.groups))
        vars(moved)["box"] = Box.around(corner + shift for corner in self.box.corners)
        return moved

    def at(self, left: float, top: float) -> Figure:
        return self.moved(complex(left - self.box.left, top - self.box.top))

    def __add__(self, other: Figure) -> Figure:
        both = Figure(self.groups + other.groups)
        boxes = [each.box for each in (self, other) if not each.is_blank]
        if boxes:
            vars(both)["box"] = Box.around(corner for box in boxes for corner in box.corners)
        return both


class Page(Struct, frozen=True, eq=False):
    """A figure on paper whose lower left corner is the origin."""

    figure: Figure
    width: float
    height: float
    title: str = ""
    main: float = 0.5  # the width of the main line

    @classmethod
    def around(cls, figure: Figure, title: str = "", margin: float = 8) -> Page:
        width = float(np.ceil(figure.box.width + 2 * margin))
        height = float(np.ceil(figure.box.height + 2 * margin))
        return cls(figure.at(margin, height - margin), width, height, title)

    def line_width(self, pen: Pen) -> float:
        return {"main": self.main, "none": 0.0}.get(pen, self.main / 2)
