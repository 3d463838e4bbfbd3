"""Forces and couples, as the draughtsman has them: a size, and a direction or a sense."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from msgspec import Struct

from graphoan.board.found import Direction
from graphoan.language.formula import Quantity
from graphoan.language.text import Symbol
from graphoan.many import for_any
from graphoan.plane import Point, Real, sign


class Force(Struct, frozen=True):
    size: Quantity
    direction: Direction
    point: str

    @classmethod
    def signed(cls, value: Quantity, direction: Direction, point: str) -> Force:
        """A negative value acts against the direction."""
        return cls(value.size(), direction.times(sign(value.value)), point)

    @property
    def vector(self) -> Point:
        return self.size.value * self.direction.unit

    @property
    def name(self) -> Symbol:
        assert self.size.symbol
        return self.size.symbol

    def reversed(self, name: Symbol) -> Force:
        return Force(self.size.named(name), self.direction.reversed, self.point)


class Couple(Struct, frozen=True):
    size: Quantity
    sense: Real  # +1 for counter-clockwise

    @classmethod
    def signed(cls, value: Quantity) -> Couple:
        return cls(value.size(), sign(value.value))

    @property
    def value(self) -> Real:
        return self.size.value * self.sense

    @property
    def name(self) -> Symbol:
        assert self.size.symbol
        return self.size.symbol


class Unknown(NamedTuple):
    """A force of which only the line of action is known."""

    name: Symbol
    direction: Direction
    point: str


Action = Force | Couple


def acting(actions: Iterable[Action | None]) -> list[Action]:
    """Without those that are zero."""
    return [action for action in actions if action and for_any(action.size.value)]


def forces_among(actions: Iterable[Action]) -> list[Force]:
    return [action for action in acting(actions) if isinstance(action, Force)]


def couples_among(actions: Iterable[Action]) -> list[Couple]:
    return [action for action in acting(actions) if isinstance(action, Couple)]
