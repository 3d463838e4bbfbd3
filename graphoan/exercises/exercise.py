"""What the two exercises share: times, named values found both ways, and the coefficients."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from copy import copy
from enum import Enum
from typing import NamedTuple, Self

import numpy as np
from msgspec import Struct, field

from graphoan.board.board import Board, plain
from graphoan.board.found import Direction, Place
from graphoan.board.instruments import Instruments
from graphoan.board.marks import Line
from graphoan.board.scales import round_scales
from graphoan.board.steps import Record
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.plane import Point, Real, dot, sign, unit
from graphoan.plans.reading import Reading
from graphoan.reading.toml_table import Table, length_unit

MOST_TIMES = 24
_LONGEST_VECTOR = 5000  # mm
PLANS = {"length": ("l", "m/mm"), "velocity": ("v", "m/s/mm"), "acceleration": ("a", "m/s2/mm")}
Values = dict[str, Point]  # complex for a vector; NaN for what does not exist


class _Kind(Enum):
    INSTANT = "instant"  # an exercise's drawing is one step


class Instant(Struct, eq=False):
    """One time, as drawn."""

    time: float
    board: Board
    scales: Mapping[str, float]
    readings: dict[str, Reading] = field(default_factory=dict)
    computed: list[str] = field(default_factory=list)  # those of the readings that a formula gave, with no drawing

    @classmethod
    def start(cls, time: float, plan: str, instruments: Instruments, scales: Mapping[str, float]) -> Instant:
        board = Board(plan, instruments.afresh(time), Record())
        board.begin(_Kind.INSTANT, "", Message("plan.start"))
        return cls(time, board, scales)

    def lay(self, start: Point, vector: Point, plan: str) -> Point:
        """Lay off a true vector at a plan's coefficient, and give its end."""
        length = plain(abs(vector) / self.scales[plan])
        return self.board.lay_off(Place(start), Direction(unit(vector)), length).at

    def lay_along(self, start: Point, axis: Point, value: Real, plan: str) -> Point:
        return self.board.lay_along(Line(start, axis), plain(value / self.scales[plan])).at

    def read(self, name: str, start: Point, end: Point, plan: str) -> None:
        """As a vector."""
        self._read(name, start, end, plan, unit(end - start))

    def read_along(self, name: str, start: Point, end: Point, plan: str, axis: Point) -> None:
        """As a number, which is positive along the axis."""
        self._read(name, start, end, plan, sign(dot(axis, end - start)))

    def _read(self, name: str, start: Point, end: Point, plan: str, way: Point) -> None:
        length = self.board.measure(Place(start), Place(end)).value
        self.readings[name] = Reading(length * self.scales[plan] * way, length)


class Sought(NamedTuple):
    """How a value is written."""

    symbol: Symbol
    unit: str


class Sizes(NamedTuple):
    """What is to be drawn at one coefficient."""

    true: Iterable[float]
    room: float  # the mm that the largest may take


class Exercise(ABC):
    quantities: dict[str, Sought]  # in the order in which they are found
    times: tuple[float, ...]

    def __init__(self, top: Table, *keys: str) -> None:
        top.allow("format", "title", "units", "parameters", "scales", *keys)
        self.title = ""
        if "title" in top:
            self.title = top.words("title")
        self.unit = length_unit(top)
        self._scales_table = top.table("scales")
        self._scales_table.allow(*PLANS)
        self.fixed = {plan: self._scales_table.positive(plan) for plan in self._scales_table}

    @abstractmethod
    def require(self, time: float) -> None:
        """Refuse a time at which the law of motion has no value."""

    @abstractmethod
    def exact(self, time: float) -> Values:
        """Each of the `quantities`, by the derivatives of the law."""

    @abstractmethod
    def draw(self, time: float, instruments: Instruments, scales: Mapping[str, float]) -> Instant:
        """The same values, as far as they exist, found on the board."""

    @abstractmethod
    def derived(self, name: str, known: Mapping[str, float]) -> list[float]:
        """A value's size by each usual formula, from earlier sizes and components (`v.x`) that may be wrong."""

    @abstractmethod
    def remarks(self, time: float) -> list[Message]:
        """Why some values do not exist."""

    @abstractmethod
    def sizes(self) -> dict[str, Sizes]:
        """For each of the `PLANS`, over all the times."""

    def showing(self, time: float) -> Self:
        """The same exercise with this among its times."""
        other = copy(self)
        if time not in self.times:
            other.times = (*self.times, time)
        return other

    def scales(self) -> dict[str, float]:
        """Coefficients that the file does not fix are chosen to fit."""
        return {plan: self._scale(plan, sizes) for plan, sizes in self.sizes().items()}

    def _scale(self, plan: str, sizes: Sizes) -> float:
        largest = max((float(size) for size in sizes.true if np.isfinite(size)), default=0.0)
        suiting = 1.0
        if largest > 1e-12:
            suiting = next(round_scales(largest / sizes.room))
        if plan not in self.fixed:
            return suiting
        if self.fixed[plan] * _LONGEST_VECTOR < largest:
            raise self._scales_table.refusal(plan, "build.scale-too-fine", key=plan, scale=suiting)
        return self.fixed[plan]


def read_times(table: Table) -> tuple[float, ...]:
    if not isinstance(table.raw("times"), list):
        return (table.number("times"),)
    times = table.numbers("times")
    if len(times) > MOST_TIMES:
        raise table.refusal("times", "exercise.too-many-times", most=MOST_TIMES)
    return times


def coefficients(scales: Mapping[str, float]) -> list[object]:
    return [Quantity(Symbol("μ", letter), scales[plan], unit).shown() for plan, (letter, unit) in PLANS.items()]
