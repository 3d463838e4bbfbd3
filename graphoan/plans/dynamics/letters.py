"""The symbols of the law of motion. A sliding driver has a force and a mass for a moment and an inertia."""

from __future__ import annotations

from typing import NamedTuple

from msgspec import Struct

from graphoan.board.board import Board
from graphoan.language.formula import Formula, Quantity
from graphoan.language.text import Symbol
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Real


class Letter(NamedTuple):
    symbol: Symbol
    unit: str

    def of(self, value: Real) -> Quantity:
        return Quantity(self.symbol, value, self.unit)

    def calculated(self, board: Board, formula: Formula) -> Quantity:
        return board.calculate(self.symbol, formula, self.unit)

    @property
    def change(self) -> Letter:
        return Letter(Symbol("Δ" + self.symbol.base), self.unit)

    def coefficient(self, value: float) -> Quantity:
        return Quantity(Symbol("μ", self.symbol.base[-1]), value, self.unit + "/mm")


class Letters(Struct, frozen=True):
    way: Letter
    load: Letter  # reduced from the loads and the weights
    effort: Letter  # the driver's own
    whole_load: Letter
    inertia: Letter  # that which is plotted
    speed: Letter
    acceleration: Letter


WORK = Letter(Symbol("A"), "J")
EXCESS = Letter(Symbol("ΔT"), "J")
LEFT_OVER = Letter(Symbol("ΔT", "I"), "J")
FIRST_ENERGY = Letter(Symbol("T", "0"), "J")
TIME = Letter(Symbol("t"), "s")
MEAN_SPEED = Letter(Symbol("ω", "m", word="mean"), "rad/s")
GREATEST_SPEED = Letter(Symbol("ω", "max"), "rad/s")
LEAST_SPEED = Letter(Symbol("ω", "min"), "rad/s")
MEAN_MOMENT = Letter(Symbol("M", "m", word="mean"), "N·m")
MEAN_POWER = Letter(Symbol("P", "m", word="mean"), "W")
UNEVENNESS = Letter(Symbol("δ"), "")
CONSTANT_INERTIA = Letter(Symbol("J", "I"), "kg·m2")
REQUIRED_INERTIA = Letter(Symbol("J", "I min"), "kg·m2")
OWN_INERTIA = Letter(Symbol("J", "0"), "kg·m2")
FLYWHEEL = Letter(Symbol("J", "f", word="flywheel"), "kg·m2")
WHEEL_MASS = Letter(Symbol("m", "f", word="flywheel"), "kg")
WHEEL_WIDTH = Letter(Symbol("b"), "m")


def letters_of(mechanism: Mechanism) -> Letters:
    link = mechanism.drive.link
    if mechanism.drive.key == "travel":
        return Letters(
            Letter(Symbol("s", link), "m"),
            *_loads("F", "N"),
            Letter(Symbol("m", "r", word="reduced"), "kg"),
            Letter(Symbol("v", link), "m/s"),
            Letter(Symbol("a", link), "m/s2"),
        )
    load, effort, whole = _loads("M", "N·m")
    inertia = Letter(Symbol("J", "r", word="reduced"), "kg·m2")
    if not mechanism.runs:
        effort = MEAN_MOMENT
        inertia = Letter(Symbol("J", "II"), "kg·m2")
    speed = Letter(Symbol("ω", link), "rad/s")
    acceleration = Letter(Symbol("ε", link), "rad/s2")
    return Letters(Letter(Symbol("φ", link), "rad"), load, effort, whole, inertia, speed, acceleration)


def _loads(base: str, unit: str) -> tuple[Letter, Letter, Letter]:
    reduced = Letter(Symbol(base, "r", word="reduced"), unit)
    return reduced, Letter(Symbol(base, "d", word="driving"), unit), Letter(Symbol(base, "Σ"), unit)
