"""Formulas laid out as a small tree and broken into lines, the same for every writer."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import assert_never

from msgspec import Struct
from msgspec.structs import replace

from graphoan.documents.model import Equation
from graphoan.language.formula import Calculation, Formula, Operation, Quantity
from graphoan.language.messages import Language
from graphoan.language.text import SUBSCRIPTS, Symbol, Text, levelled

LINE = 37.0  # in ems; the text is 40 wide, and widths here are estimates
_BREAKS = ("", "=", "+−", "·/")  # the best places first; "" is a gap
_LETTERED = re.compile(rf"([^{SUBSCRIPTS}′*]+)([{SUBSCRIPTS}]*)([′*]*)|(.)", re.DOTALL)
_ITALIC = re.compile(r"([A-Za-zα-ω]+)")
_SIGNS = re.compile(r" ([=+−⊥∥→≈]) |( {2,})")


class Word(Struct, frozen=True):
    text: str
    italic: bool = False


class Sign(Struct, frozen=True):
    """An operator with space round it, or with no text a wide gap. A line may break here."""

    text: str


class Indexed(Struct, frozen=True):
    base: Row
    sub: Row = ()
    sup: Row = ()


class Vector(Struct, frozen=True):
    base: Row


class Underlined(Struct, frozen=True):
    base: Row
    times: int


class Fraction(Struct, frozen=True):
    above: Row
    below: Row


class Root(Struct, frozen=True):
    base: Row


Node = Word | Sign | Indexed | Vector | Underlined | Fraction | Root
Row = tuple[Node, ...]


def symbol_row(symbol: Symbol) -> Row:
    row = _lettered(symbol.base)
    if symbol.vector:
        row = (Vector(row),)
    if symbol.sub or symbol.sup:
        row = (Indexed(row, _lettered(symbol.sub), _words(symbol.sup)),)
    if symbol.underline:
        row = (Underlined(row, symbol.underline),)
    return row


def _words(text: str) -> Row:
    """Latin and small Greek letters are italic; digits and Cyrillic abbreviations stand upright."""
    return tuple(Word(piece, n % 2 == 1) for n, piece in enumerate(_ITALIC.split(text)) if piece)


def _lettered(text: str) -> Row:
    """The digits and primes inside a name such as n₂′c become true indices."""
    row: list[Node] = []
    for letters, digits, primes, other in _LETTERED.findall(text):
        if digits or primes:
            row += [*_words(letters[:-1]), Indexed(_words(letters[-1]), _words(levelled(digits)), _words(primes))]
        else:
            row += _words(letters or other)
    return tuple(row)


def _text_row(text: Text) -> Row:
    row: list[Node] = []
    for run in text:
        if isinstance(run, Symbol):
            row += symbol_row(run)
            continue
        for n, piece in enumerate(_SIGNS.split(run)):
            if not piece:
                continue
            if n % 3:  # one of the pattern's two groups
                row.append(Sign(piece.strip()))
            else:
                row.append(Word(piece, italic=piece in ("x", "y")))
    return tuple(row)


def _formula_row(formula: Formula, write: Callable[[Quantity], Row], *, numbers: bool) -> Row:
    if isinstance(formula, Quantity):
        return write(formula)
    assert isinstance(formula, Operation)
    rows = [_formula_row(operand, write, numbers=numbers) for operand in formula.operands]
    if formula.sign == "√":
        return (Root(rows[0]),)
    # A fraction cannot break, so one too long for a line is written with a slash.
    if formula.sign == "/" and max(map(width, rows)) < LINE - 4:
        return (Fraction(*rows),)
    for n, row in enumerate(rows):
        if formula.brackets(n, numbers=numbers):
            rows[n] = (Word("("), *row, Word(")"))
    if len(rows) == 2:
        return (*rows[0], Sign(formula.sign), *rows[1])
    if formula.sign == "−":
        return (Word("−"), *rows[0])
    return _squared(rows[0])


def _squared(row: Row) -> Row:
    """The 2 stands over the last node's subscript, if that place is free."""
    *rest, last = row
    if not isinstance(last, Indexed) or last.sup:
        last = Indexed((last,))
    return (*rest, replace(last, sup=(Word("2"),)))


def _calculation_row(calculation: Calculation, language: Language) -> Row:
    """In letters, then in numbers, then the result with its unit."""

    def number(quantity: Quantity) -> Row:
        return (Word(language.number(float(quantity.value))),)

    def letter(quantity: Quantity) -> Row:
        if quantity.symbol:
            return _text_row(language.text(quantity.symbol))
        return number(quantity)

    calculation = calculation.in_notation(language.notation)
    result = calculation.result
    formula = calculation.formula
    forms = []
    if result.symbol:
        forms.append(letter(result))
    if not isinstance(formula, Quantity) or formula.symbol:
        forms.append(_formula_row(formula, letter, numbers=False))
    if isinstance(formula, Operation):
        forms.append(_formula_row(formula, number, numbers=True))
    forms.append((Word(language.amount(float(result.value), result.unit)),))
    row = forms[0]
    for form in forms[1:]:
        row += (Sign("="), *form)
    return row


def _character_width(character: str) -> float:
    if character in " \u00a0.,;()′":
        return 0.3
    if character.isupper():
        return 0.78
    return 0.56


def width(row: Row) -> float:
    """In ems, a little generously, so that it holds for each writer's font."""
    total = 0.0
    for node in row:
        match node:
            case Word(text):
                total += sum(map(_character_width, text))
            case Sign(text):
                total += {"": 1.5, "·": 0.7}.get(text, 1.3)
            case Indexed(base, sub, sup):
                total += width(base) + 0.75 * max(width(sub), width(sup)) + 0.1
            case Vector(base) | Underlined(base):
                total += width(base)
            case Root(base):
                total += width(base) + 1.0
            case Fraction(above, below):
                total += max(width(above), width(below)) + 0.4
            case _:
                assert_never(node)
    return total


def _pieces(row: Row, signs: str) -> Iterator[Row]:
    """Each but the first begins with its sign."""
    start = 0
    for n, node in enumerate(row):
        if n and isinstance(node, Sign) and (node.text in tuple(signs) or node.text == signs):
            yield row[start:n]
            start = n
    yield row[start:]


def _broken(row: Row, level: int = 0) -> list[Row]:
    if level == len(_BREAKS) or width(row) <= LINE - 1.3:
        return [row]
    lines: list[Row] = []
    for piece in _pieces(row, _BREAKS[level]):
        first, *rest = _broken(piece, level + 1)
        if lines and width(lines[-1] + first) <= LINE - 1.3:
            first = lines.pop() + first
        lines += [first, *rest]
    return lines


def equation_lines(equation: Equation, language: Language) -> list[Row]:
    """As in the courses' textbooks, the sign at a break stands on both lines."""
    lines: list[Row] = []
    shared = False
    for row in _punctuated(equation, language):
        if shared and width((*lines[-1], Sign(""), *row)) <= LINE:
            lines[-1] += (Sign(""), *row)
            continue
        first, *rest = _broken(row)
        lines.append(first)
        for line in rest:
            if line[0] == Sign(""):
                lines.append(line[1:])
            else:
                lines[-1:] = [lines[-1] + line[:1], line]
        shared = not rest and not equation.stacked
    return lines


def _punctuated(equation: Equation, language: Language) -> Iterator[Row]:
    for n, part in enumerate(equation.parts, 1):
        row = _part_row(part, language)
        if n < len(equation.parts):
            yield row + _words(";")
        else:
            yield row + _words(equation.ending)


def _part_row(part: Text | Calculation, language: Language) -> Row:
    if isinstance(part, Calculation):
        return _calculation_row(part, language)
    return _text_row(language.text(part))
