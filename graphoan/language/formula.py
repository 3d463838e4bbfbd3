"""Formulas that carry their own value, so that the letters and the numbers cannot drift apart."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from graphoan.language.messages import Amount, Language
from graphoan.language.text import Symbol, Text, joined

Sources = frozenset[str]  # the ids of the steps that a value has come from
NO_SOURCES: Sources = frozenset()
_BINDING = {"+": 1, "−": 1, "·": 2, "/": 2, "²": 3}


class Formula:
    value: float  # or an array of them, for many hands
    sources: Sources

    def __add__(self, other: Formula) -> Formula:
        return self._with("+", other, self.value + other.value)

    def __sub__(self, other: Formula) -> Formula:
        return self._with("−", other, self.value - other.value)

    def __mul__(self, other: Formula) -> Formula:
        return self._with("·", other, self.value * other.value)

    def __truediv__(self, other: Formula) -> Formula:
        # A segment that reads as zero gives an absurd quotient, not a crash.
        return self._with("/", other, self.value / (other.value + 1e-30 * (other.value == 0)))

    def __neg__(self) -> Formula:
        return Operation("−", (self,), -self.value, self.sources)

    def squared(self) -> Formula:
        return Operation("²", (self,), self.value * self.value, self.sources)

    def _with(self, sign: str, other: Formula, value: float) -> Formula:
        return Operation(sign, (self, other), value, self.sources | other.sources)


@dataclass(eq=False)
class Quantity(Formula):
    """A named value; without a symbol, a plain number such as the 2 of Coriolis."""

    symbol: Symbol | None
    value: float
    unit: str = ""
    sources: Sources = NO_SOURCES

    def shown(self) -> tuple[object, ...]:
        """`μ = 0.01 m/mm`, as an argument for a message."""
        return self.symbol, "\u00a0=\u00a0", Amount(self.value, self.unit)

    def size(self) -> Quantity:
        return self.valued(abs(self.value))

    def valued(self, value: float) -> Quantity:
        return Quantity(self.symbol, value, self.unit, self.sources)

    def named(self, symbol: Symbol | None) -> Quantity:
        return Quantity(symbol, self.value, self.unit, self.sources)


@dataclass(eq=False)
class Operation(Formula):
    sign: str
    operands: tuple[Formula, ...]
    value: float
    sources: Sources = NO_SOURCES

    def brackets(self, index: int, *, numbers: bool) -> bool:
        """Whether an operand needs brackets when the formula is written in one line."""
        operand = self.operands[index]
        trailing = index > 0 or len(self.operands) == 1
        if not isinstance(operand, Operation):
            return numbers and trailing and bool(operand.value < 0)
        inner = _BINDING[operand.sign]
        outer = _BINDING[self.sign]
        return inner < outer or (trailing and inner == outer and self.sign in "−/")


@dataclass(frozen=True)
class Calculation:
    result: Quantity
    formula: Formula

    def text(self, language: Language) -> Text:
        """In letters, then in numbers, then the result with its unit."""

        def number(quantity: Quantity) -> str:
            return language.number(float(quantity.value))

        forms = []
        if isinstance(self.formula, Operation) or (isinstance(self.formula, Quantity) and self.formula.symbol):
            forms.append(_line(self.formula, lambda quantity: quantity.symbol or number(quantity), numbers=False))
        if isinstance(self.formula, Operation):
            forms.append(_line(self.formula, number, numbers=True))
        result = language.amount(float(self.result.value), self.result.unit)
        return language.text(joined(" = ", [(self.result.symbol or "",), *forms, (result,)]))


def in_letters(formula: Formula) -> Text:
    return _line(formula, lambda quantity: quantity.symbol or f"{quantity.value:g}", numbers=False)


def _line(formula: Formula, write: Callable[[Quantity], str | Symbol], *, numbers: bool) -> Text:
    if isinstance(formula, Quantity):
        return (write(formula),)
    assert isinstance(formula, Operation)
    parts = []
    for index, operand in enumerate(formula.operands):
        part = _line(operand, write, numbers=numbers)
        if formula.brackets(index, numbers=numbers):
            part = ("(", *part, ")")
        parts.append(part)
    if formula.sign == "²":
        return (*parts[0], "²")
    if len(parts) == 1:
        return ("−", *parts[0])
    return (*parts[0], _spaced(formula.sign, numbers=numbers), *parts[1])


def _spaced(sign: str, *, numbers: bool) -> str:
    if sign != "·":
        return f" {sign} "
    return "\u00a0·\u00a0" if numbers else "·"
