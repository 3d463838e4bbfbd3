"""A law of motion typed as a formula in t, with its first two derivatives carried exactly through each operation."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from graphoan.errors import GraphoanError
from graphoan.many import for_any, reals, where
from graphoan.plane import Real
from graphoan.reading.arithmetic import Node, parse
from graphoan.reading.toml_table import Table


class Jet(NamedTuple):
    """A value with its first and second derivatives by time."""

    value: Real
    first: Real = 0.0
    second: Real = 0.0

    def plus(self, other: Jet) -> Jet:
        return Jet(self.value + other.value, self.first + other.first, self.second + other.second)

    def minus(self, other: Jet) -> Jet:
        return Jet(self.value - other.value, self.first - other.first, self.second - other.second)

    def times(self, other: Jet) -> Jet:
        u, du, ddu = self
        v, dv, ddv = other
        return Jet(u * v, du * v + u * dv, ddu * v + 2 * du * dv + u * ddv)

    def over(self, other: Jet) -> Jet:
        return self.times(other.power(-1))

    def power(self, n: Real) -> Jet:
        """For a constant exponent. A derivative that vanishes is not computed, since at u = 0 it would be 0·∞."""
        u = self.value
        if n == 0:
            return self._chained(u**n, 0.0, 0.0)
        if n == 1:
            return self._chained(u, 1.0, 0.0)
        return self._chained(u**n, n * u ** (n - 1), n * (n - 1) * u ** (n - 2))

    def through(self, function: str) -> Jet:
        return self._chained(*_RULES[function](self.value))

    def _chained(self, value: Real, slope: Real, bend: Real) -> Jet:
        """The chain rule, given a function's value and derivatives here."""
        if not for_any(self.first) and not for_any(self.second):
            return Jet(value)
        return Jet(value, slope * self.first, bend * self.first**2 + slope * self.second)


# Each function's value, and its first and second derivatives.
_RULES: dict[str, Callable[[Real], tuple[Real, Real, Real]]] = {
    "sin": lambda u: (np.sin(u), np.cos(u), -np.sin(u)),
    "cos": lambda u: (np.cos(u), -np.sin(u), -np.cos(u)),
    "tan": lambda u: (np.tan(u), np.cos(u) ** -2, 2 * np.tan(u) * np.cos(u) ** -2),
    "cot": lambda u: (1 / np.tan(u), -(np.sin(u) ** -2), 2 / np.tan(u) * np.sin(u) ** -2),
    "asin": lambda u: (np.arcsin(u), (1 - u * u) ** -0.5, u * (1 - u * u) ** -1.5),
    "acos": lambda u: (np.arccos(u), -((1 - u * u) ** -0.5), -u * (1 - u * u) ** -1.5),
    "atan": lambda u: (np.arctan(u), 1 / (1 + u * u), -2 * u / (1 + u * u) ** 2),
    "sqrt": lambda u: (np.sqrt(u), 0.5 * u**-0.5, -0.25 * u**-1.5),
    "exp": lambda u: (np.exp(u), np.exp(u), np.exp(u)),
    "ln": lambda u: (np.log(u), 1 / u, -(u**-2)),
    "lg": lambda u: (np.log10(u), 1 / u / np.log(10), -(u**-2) / np.log(10)),
    "abs": lambda u: (abs(u), u / abs(u), 0.0),
    "negative": lambda u: (-u, -1.0, 0.0),
    "°": lambda u: (np.radians(u), np.pi / 180, 0.0),
}
_OPERATIONS = {"+": Jet.plus, "-": Jet.minus, "*": Jet.times, "/": Jet.over}
_LARGEST = 1e12


def _varies(node: Node) -> bool:
    return any(each.name == "t" for each in node.walk())


def _with_euler(node: Node) -> Node:
    """e^(−t) is the exponential; any other e is a parameter that the file lacks."""
    operands = tuple(map(_with_euler, node.operands))
    if node.kind == "^" and operands[0].name == "e" and _varies(operands[1]):
        return Node("exp", operands[1:])
    return replace(node, operands=operands)


class Law:
    """In metres and seconds. Where the formula or a derivative has no finite value, it is NaN."""

    def __init__(self, table: Table, key: str, unit: float) -> None:
        self.table = table
        self.key = key
        self.unit = unit
        self.text = table.words(key)
        try:
            self.tree = parse(self.text)
            if "e" not in table.source.parameters:
                self.tree = _with_euler(self.tree)
            names = {node.name for node in self.tree.walk() if node.name} - {"t"}
            self.constants = {name: table.source.parameter(name)[0] for name in sorted(names)}
        except GraphoanError as error:
            raise GraphoanError(table.source.located((*table.path, key), error.message)) from None

    def at(self, time: Real) -> Jet:
        time = reals(np.asarray(time, float))  # so that a division by zero gives NaN and does not raise
        with np.errstate(all="ignore"):
            value, first, second = (self._in_si(part, time) for part in self._jet(self.tree, time))
        return Jet(value, first, second)

    def _in_si(self, part: Real, time: Real) -> Real:
        part = part + 0 * time  # a constant, too, has a value at each of many times
        return where(abs(part) < _LARGEST, part * self.unit, np.nan)

    def require(self, time: float) -> None:
        if np.isnan(self.at(time).value):
            raise self.table.refusal(self.key, "exercise.outside-domain", formula=self.text, time=time)

    def _jet(self, node: Node, time: Real) -> Jet:
        if not node.operands:
            return self._leaf(node, time)
        operands = [self._jet(operand, time) for operand in node.operands]
        if len(operands) == 1:
            return operands[0].through(node.kind)
        left, right = operands
        if node.kind in _OPERATIONS:
            return _OPERATIONS[node.kind](left, right)
        if _varies(node.operands[1]):
            return right.times(left.through("ln")).through("exp")
        return left.power(right.value)

    def _leaf(self, node: Node, time: Real) -> Jet:
        if node.name == "t":
            return Jet(time, 1.0)
        return Jet(np.float64(self.constants.get(node.name, node.value)))
