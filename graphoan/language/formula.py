"""Formulas that carry their own value, so that the letters and the numbers cannot drift apart."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import mul

from msgspec import Struct

from graphoan.language.messages import Amount, Language, inverted_unit
from graphoan.language.notation import Notation
from graphoan.language.text import Symbol, Text, joined

Sources = frozenset[str]  # the ids of the steps that a value has come from
NO_SOURCES: Sources = frozenset()
_BINDING = {"+": 1, "−": 1, "·": 2, "/": 2, "²": 3, "√": 4}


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

    def root(self) -> Formula:
        """A value that errors of drawing have taken below zero counts as zero."""
        return Operation("√", (self,), (self.value * (self.value > 0)) ** 0.5 + 0.0, self.sources)

    def _with(self, sign: str, other: Formula, value: float) -> Formula:
        return Operation(sign, (self, other), value, self.sources | other.sources)


class Quantity(Struct, Formula, eq=False):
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


class Operation(Struct, Formula, eq=False):
    sign: str
    operands: tuple[Formula, ...]
    value: float
    sources: Sources = NO_SOURCES

    @property
    def opens_negative(self) -> bool:
        """Whether its numbers begin with a minus."""
        first = self.operands[0]
        if len(self.operands) == 1:
            return self.sign == "−"
        if isinstance(first, Operation):
            return first.opens_negative and not self.brackets(0, numbers=True)
        return bool(first.value < 0)

    def brackets(self, index: int, *, numbers: bool) -> bool:
        """Whether an operand needs brackets when the formula is written in one line."""
        operand = self.operands[index]
        trailing = index > 0 or len(self.operands) == 1
        if not isinstance(operand, Operation):
            return numbers and trailing and bool(operand.value < 0)
        if numbers and trailing and operand.opens_negative:
            return True
        inner = _BINDING[operand.sign]
        outer = _BINDING[self.sign]
        return inner < outer or (trailing and inner == outer and self.sign in "−/")


class Calculation(Struct, frozen=True):
    result: Quantity
    formula: Formula

    def in_notation(self, notation: Notation) -> Calculation:
        if not notation.inverted:
            return self
        if not _is_coefficient(self.result):
            return Calculation(self.result, _inverted(self.formula))
        over, under = _factors(self.formula)
        return Calculation(_inverse(self.result), _quotient(under, over))

    def text(self, language: Language) -> Text:
        """In letters, then in numbers, then the result with its unit."""
        return self.in_notation(language.notation)._text(language)

    def _text(self, language: Language) -> Text:
        def number(quantity: Quantity) -> str:
            return language.number(float(quantity.value))

        forms = []
        if isinstance(self.formula, Operation) or (isinstance(self.formula, Quantity) and self.formula.symbol):
            forms.append(_line(self.formula, lambda quantity: quantity.symbol or number(quantity), numbers=False))
        if isinstance(self.formula, Operation):
            forms.append(_line(self.formula, number, numbers=True))
        result = language.amount(float(self.result.value), self.result.unit)
        return language.text(joined(" = ", [(self.result.symbol or "",), *forms, (result,)]))


ONE = Quantity(None, 1.0)
TWO = Quantity(None, 2.0)


def in_letters(formula: Formula, notation: Notation) -> Text:
    if notation.inverted:
        formula = _inverted(formula)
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
        return (formula.sign, *parts[0])
    return (*parts[0], _spaced(formula.sign, numbers=numbers), *parts[1])


def _spaced(sign: str, *, numbers: bool) -> str:
    if sign != "·":
        return f" {sign} "
    return "\u00a0·\u00a0" if numbers else "·"


# For a school that writes its coefficients the other way up: v = pb / μ, with μ in mm/(m/s).


def _inverted(formula: Formula) -> Formula:
    if not _has_coefficient(formula):
        return formula
    if isinstance(formula, Operation) and formula.sign not in "·/":
        return Operation(formula.sign, tuple(map(_inverted, formula.operands)), formula.value)
    return _quotient(*_factors(formula))


def _is_coefficient(formula: Formula) -> bool:
    return isinstance(formula, Quantity) and formula.unit.endswith("/mm")


def _has_coefficient(formula: Formula) -> bool:
    if isinstance(formula, Operation):
        return any(map(_has_coefficient, formula.operands))
    return _is_coefficient(formula)


def _inverse(coefficient: Quantity) -> Quantity:
    return Quantity(coefficient.symbol, 1 / coefficient.value, inverted_unit(coefficient.unit))


def _factors(formula: Formula) -> tuple[list[Formula], list[Formula]]:
    """Those over the line, and those under it. Each coefficient is inverted, and goes to the other side of the line."""
    if isinstance(formula, Quantity) and _is_coefficient(formula):
        return [], [_inverse(formula)]
    if not isinstance(formula, Operation) or formula.sign not in "·/":
        return [_inverted(formula)], []
    first, second = map(_factors, formula.operands)
    if formula.sign == "/":
        second = (second[1], second[0])
    return first[0] + second[0], first[1] + second[1]


def _quotient(over: list[Formula], under: list[Formula]) -> Formula:
    numerator = reduce(mul, over or [Quantity(None, 1.0)])
    if not under:
        return numerator
    return numerator / reduce(mul, under)
