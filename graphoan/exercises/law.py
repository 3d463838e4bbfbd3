"""A law of motion typed as a formula in t, with its first two derivatives carried exactly through each operation."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphoan.errors import GraphoanError
from graphoan.plane import Real
from graphoan.reading.arithmetic import Node, parse
from graphoan.reading.toml_table import Table


class Jet(NamedTuple):
    value: Real
    first: Real = 0.0
    second: Real = 0.0

    def times(self, other: Jet) -> Jet:
        (u, du, ddu), (v, dv, ddv) = self, other
        return Jet(u * v, du * v + u * dv, ddu * v + 2 * du * dv + u * ddv)

    def through(self, value: Real, slope: Real, bend: Real) -> Jet:
        """The chain rule, given a function's value and derivatives here."""
        if not np.any(self.first) and not np.any(self.second):
            return Jet(value)
        return Jet(value, slope * self.first, bend * self.first**2 + slope * self.second)

    def power(self, n: Real) -> Jet:
        u = self.value
        return self.through(
            u**n, n * u ** (n - 1) if n else 0.0, n * (n - 1) * u ** (n - 2) if n not in (0, 1) else 0.0
        )


_RULES: dict[str, Callable[[Real], tuple[Real, Real, Real]]] = {
    "sin": lambda u: (np.sin(u), np.cos(u), -np.sin(u)),
    "cos": lambda u: (np.cos(u), -np.sin(u), -np.cos(u)),
    "tan": lambda u: (np.tan(u), np.cos(u) ** -2, 2 * np.tan(u) * np.cos(u) ** -2),
    "cot": lambda u: (1 / np.tan(u), -(np.sin(u) ** -2), 2 / np.tan(u) * np.sin(u) ** -2),
    "asin": lambda u: (np.arcsin(u), (1 - u * u) ** -0.5, u * (1 - u * u) ** -1.5),
    "acos": lambda u: (np.arccos(u), -((1 - u * u) ** -0.5), -u * (1 - u * u) ** -1.5),
    "atan": lambda u: (np.arctan(u), 1 / (1 + u * u), -2 * u / (1 + u * u) ** 2),
    "sqrt": lambda u: (np.sqrt(u), 0.5 * u**-0.5, -0.25 * u**-1.5),
    "exp": lambda u: (np.exp(u),) * 3,
    "ln": lambda u: (np.log(u), 1 / u, -(u**-2)),
    "lg": lambda u: (np.log10(u), 1 / u / np.log(10), -(u**-2) / np.log(10)),
    "abs": lambda u: (abs(u), u / abs(u), 0.0),
    "negative": lambda u: (-u, -1.0, 0.0),
    "°": lambda u: (np.radians(u), np.pi / 180, 0.0),
}
_LARGEST = 1e12


def _with_euler(node: Node) -> Node:
    """e^(−t) is the exponential; any other e is a parameter that the file lacks."""
    operands = tuple(map(_with_euler, node.operands))
    if node.kind == "^" and operands[0].name == "e" and any(each.name == "t" for each in operands[1].walk()):
        return Node("exp", operands[1:])
    return replace(node, operands=operands)


class Law:
    """In metres and seconds. Where the formula or a derivative has no finite value, it is NaN."""

    def __init__(self, table: Table, key: str, unit: float) -> None:
        self.table, self.key, self.unit = table, key, unit
        self.text = table.words(key)
        try:
            self.tree = parse(self.text) if "e" in table.source.parameters else _with_euler(parse(self.text))
            names = {node.name for node in self.tree.walk() if node.name} - {"t"}
            self.constants = {name: table.source.parameter(name)[0] for name in sorted(names)}
        except GraphoanError as error:
            raise GraphoanError(table.source.located((*table.path, key), error.message)) from None

    def at(self, time: Real) -> Jet:
        time = np.asarray(time, float)
        with np.errstate(all="ignore"):
            parts = (part + 0 * time for part in self._jet(self.tree, time))
            return Jet(*(np.where(abs(part) < _LARGEST, part * self.unit, np.nan)[()] for part in parts))

    def require(self, time: float) -> None:
        if np.isnan(self.at(time).value):
            raise self.table.refusal(self.key, "exercise.outside-domain", formula=self.text, time=time)

    def _jet(self, node: Node, time: Real) -> Jet:
        if not node.operands:
            return Jet(time, 1.0) if node.name == "t" else Jet(np.float64(self.constants.get(node.name, node.value)))
        first, *rest = (self._jet(operand, time) for operand in node.operands)
        if not rest:
            return first.through(*_RULES[node.kind](first.value))
        (second,) = rest
        if node.kind in "+-":
            return Jet(*(a + b if node.kind == "+" else a - b for a, b in zip(first, second, strict=True)))
        if node.kind in "*/":
            return first.times(second if node.kind == "*" else second.power(-1))
        if all(each.name != "t" for each in node.operands[1].walk()):
            return first.power(second.value)
        exponent = second.times(first.through(*_RULES["ln"](first.value)))
        return exponent.through(*_RULES["exp"](exponent.value))
