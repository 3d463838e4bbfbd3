"""What the two exercises share: times, named values found both ways, and the coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field
from enum import Enum
from typing import Self

import numpy as np

from graphoan.board.board import Board, plain
from graphoan.board.found import Direction, Place
from graphoan.board.instruments import Instruments
from graphoan.board.marks import Line
from graphoan.board.scales import round_scales
from graphoan.board.steps import Record
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.plane import Point, Real, sign, unit
from graphoan.plans.reading import Reading
from graphoan.reading.toml_table import Table, length_unit

MOST_TIMES = 24
PLANS = {"length": ("l", "m/mm"), "velocity": ("v", "m/s/mm"), "acceleration": ("a", "m/s2/mm")}
Values = dict[str, Point]  # complex for a vector; NaN for what does not exist


class _Kind(Enum):
    INSTANT = "instant"  # an exercise's drawing is one step


@dataclass(eq=False)
class Instant:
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
        return self.board.lay_off(Place(start), Direction(unit(vector)), plain(abs(vector) / self.scales[plan])).at

    def lay_along(self, start: Point, axis: Point, value: Real, plan: str) -> Point:
        return self.board.lay_along(Line(start, axis), plain(value / self.scales[plan])).at

    def read(self, name: str, start: Point, end: Point, plan: str, along: Point | None = None) -> None:
        """As a vector; or as a number, signed `along` a direction."""
        length = self.board.measure(Place(start), Place(end)).value
        way = unit(end - start) if along is None else sign((np.conj(along) * (end - start)).real)
        self.readings[name] = Reading(length * self.scales[plan] * way, length)


class Exercise:
    """`quantities` has each value's symbol and unit, in the order in which they are found."""

    quantities: dict[str, tuple[Symbol, str]]
    times: tuple[float, ...]

    def __init__(self, top: Table, *keys: str) -> None:
        top.allow("format", "title", "units", "parameters", "scales", *keys)
        self.title, self.unit = top.words("title") if "title" in top else "", length_unit(top)
        scales = top.table("scales")
        scales.allow(*PLANS)
        self.fixed = {plan: scales.positive(plan) for plan in scales}
        self._scales_table = scales

    def read_times(self, table: Table) -> tuple[float, ...]:
        times = table.numbers("times") if isinstance(table.raw("times"), list) else (table.number("times"),)
        if len(times) > MOST_TIMES:
            raise table.refusal("times", "exercise.too-many-times", most=MOST_TIMES)
        return times

    def showing(self, time: float) -> Self:
        """The same exercise with this among its times."""
        other = copy(self)
        other.times = self.times if time in self.times else (*self.times, time)
        return other

    def exact(self, time: float) -> Values:
        raise NotImplementedError

    def derived(self, name: str, known: Mapping[str, float]) -> list[float]:
        """A value's size by each usual formula, from earlier sizes and components (`v.x`) that may be wrong."""
        raise NotImplementedError

    def remarks(self, time: float) -> list[Message]:
        """Why some values do not exist."""
        raise NotImplementedError

    def draw(self, time: float, instruments: Instruments, scales: Mapping[str, float]) -> Instant:
        raise NotImplementedError

    def sizes(self) -> dict[str, tuple[Iterable[Real], float]]:
        """For each coefficient, the true sizes to be drawn and the millimetres that the largest may take."""
        raise NotImplementedError

    def scales(self) -> dict[str, float]:
        chosen = {}
        for plan, (sizes, room) in self.sizes().items():
            largest = max((float(size) for size in sizes if np.isfinite(size)), default=0.0)
            chosen[plan] = next(round_scales(largest / room)) if largest > 1e-12 else 1.0
            if self.fixed.get(plan, np.inf) * 5000 < largest:
                raise self._scales_table.refusal(plan, "build.scale-too-fine", key=plan, scale=chosen[plan])
        return chosen | self.fixed


def coefficients(scales: Mapping[str, float]) -> list[object]:
    return [Quantity(Symbol("μ", letter), scales[plan], unit).shown() for plan, (letter, unit) in PLANS.items()]
