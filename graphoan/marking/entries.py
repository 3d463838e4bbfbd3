"""One cell of a table of answers with its heading, read as far as it can be without the mechanism."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Amount, Message
from graphoan.marking.phrases import is_symbol, symbol_in
from graphoan.reading.tables.cells import Cell
from graphoan.reading.tables.grid import Column, Grid
from graphoan.reading.tables.headings import splits, squashed, tidied
from graphoan.reading.tables.methods import Method, without_method
from graphoan.reading.tables.numbers import Number
from graphoan.reading.tables.units import Unit, unit_in

_CLOCK = r"(?: (?:годинников|часов)\w*| год\.?| час\.?)(?: (?:стрілк|стрелк)\w*| стр\.?)?"
_SENSES = (
    (re.compile(rf"(?<![a-z])(?:ccw|acw|(?:counter|anti)[- ]?clockwise)\b|↺|⟲|против?{_CLOCK}", re.I), 1),
    (re.compile(rf"(?<![a-z])(?:cw|clockwise)\b|↻|⟳|(?:за|по){_CLOCK}", re.I), -1),
)
_SIGNED = re.compile(r"\bsigned\b|зі знаком|со знаком", re.I)
_UNSIGNED = re.compile(r"[0-9.,]*")  # most cells
_MINUS = re.compile(r"[≈~]? ?[-−–—] ?[0.,]*[1-9]")
_ASIDE = re.compile(r" ?(?:±|\+/?-) ?\d+(?:[.,]\d+)?(?: ?%)?| ?\([\d.,]+ ?(?:mm|cm|мм|см|%)\)$")
_SPACED_COMMA = re.compile(r"^([-−]?\d+)(?: ,|, | , )(?=\d+(?:$| ?[^\d ,.]))")
_NOTHING = re.compile(r"[-–—−?]*|n/?a|null|none|nan|немає|нет", re.I)


class Notes(NamedTuple):
    """What may follow a name or a number. `turn` is +1 for counter-clockwise, −1 for clockwise."""

    unit: Unit | None = None
    turn: int = 0
    signed: bool = False


class Heading(NamedTuple):
    text: str
    name: str
    notes: Notes
    method: Method = Method.UNSAID
    place: str = ""  # its column's letter, or its row's number
    above: str = ""  # the other words over it
    group_unit: Unit | None = None  # it holds only for a quantity that it suits
    guessed: bool = False  # nothing shows that the group's unit reaches this far
    written: str = ""  # the name in the table, if the user has given it another

    def under(self, column: Column) -> Heading:
        """The nearest word for a method counts. A title may speak of errors, and still head the values."""
        others = [part.text for part in reversed(column.parts)]
        methods = [self.method, *(without_method(text)[1] for text in others)]
        if (of_title := without_method(column.section)[1]) is not Method.ERROR:
            methods.append(of_title)
        return self._replace(
            method=next((method for method in methods if method is not Method.UNSAID), Method.UNSAID),
            place=column.place,
            above=" ".join([column.section, *others]),
            group_unit=column.unit,
            guessed=column.guessed,
        )


class Value(NamedTuple):
    """In the unit that it was written in; a sense of rotation is in the number's sign."""

    number: float
    grain: float
    unit: Unit | None
    signed: bool
    turned: bool  # whether its sign comes from a sense of rotation

    def factor_to(self, unit: str) -> float:
        """From the unit written to the one that is wanted."""
        if self.unit is None:
            return 1.0
        wanted = unit_in(unit) or Unit(1)
        if self.unit.dimension != wanted.dimension:
            raise refusal("answers.wrong-unit", example=Amount(1, unit))
        return self.unit.size / wanted.size


@lru_cache(maxsize=1024)
def notes_in(text: str) -> Notes | None:
    turn = 0
    for words, sense in _SENSES:
        text, count = words.subn(" ", text)
        if count and turn:
            return None
        if count:
            turn = sense
    text, signed = _SIGNED.subn(" ", text)
    text = re.sub(r"[\[\],;]|\([\s,;]*\)", " ", text).strip()
    unit = unit_in(text)
    if text and not unit:
        return None
    return Notes(unit, turn, bool(signed or turn))


@lru_cache(maxsize=4096)
def heading_of(text: str) -> Heading:
    """`omega_2 [rad/s] cw`, `v_C, м/с`. Where the rest is not understood, all of it is taken for the name."""
    plain, method = without_method(tidied(text))
    plain = plain or text
    for name, rest in splits(plain):
        if (notes := notes_in(rest)) is not None:
            return Heading(text, symbol_in(tidied(name)), notes, method)
    return Heading(text, symbol_in(plain), Notes(), method)


@lru_cache(maxsize=4096)
def _signed(heading: Heading) -> Heading:
    return heading._replace(notes=heading.notes._replace(signed=True))


class Entry(NamedTuple):
    grid: Grid
    heading: Heading
    label: Cell  # where the heading stands
    cell: Cell

    def located(self, problem: Message) -> Message:
        return self.grid.at_cell(self.cell, self.heading.text, problem)

    def signed(self) -> Entry:
        """The same, with a number that has no sign taken as positive."""
        return Entry(self.grid, _signed(self.heading), self.label, self.cell)

    @property
    def has_minus(self) -> bool:
        return not _UNSIGNED.fullmatch(self.cell.text) and _MINUS.match(self._result()) is not None

    def _result(self) -> str:
        """The cell without its working, its ± or a segment in brackets: `48·0,2 = 9,6 ± 0,3 (48 мм)`."""
        text = self.cell.text
        if self.cell.numeric or _UNSIGNED.fullmatch(text):
            return text
        *working, result = re.split("[=≈]", text)
        if working and self._leads_to_answer(working[0].strip()):
            text = result.strip()
        return _SPACED_COMMA.sub(r"\1,", _ASIDE.sub("", text))

    def _leads_to_answer(self, start: str) -> bool:
        """Not `1 cm = 0.2 m/s`, nor another quantity's name."""
        if is_symbol(start):
            return squashed(start) == squashed(self.heading.name)
        return re.fullmatch(r"\d+ ?[^\W\d]+", start) is None

    def value(self) -> Value | None:
        """None for an empty cell. A refusal gives the cause alone, for `located`."""
        cell = self.cell
        if cell.fault:
            raise GraphoanError(cell.fault)
        if _NOTHING.fullmatch(cell.text):
            return None
        number = self.grid.number(Cell(self._result(), cell.row, cell.column, cell.numeric))
        if number is None or (notes := notes_in(number.rest)) is None:
            raise refusal("answers.not-number", text=cell.text)
        if notes.turn > 0 and number.value < 0:
            raise refusal("answers.two-senses", text=cell.text)
        return _noted(number, notes, self.heading.notes)


def _noted(number: Number, own: Notes, above: Notes) -> Value:
    """The cell's own notes come before those of its heading."""
    value = number.value
    if own.turn:
        value = own.turn * abs(value)
    elif above.turn:
        value = above.turn * value
    signed = own.signed or above.signed or value < 0
    turned = bool(own.turn or above.turn)
    return Value(value + 0.0, number.grain, own.unit or above.unit, signed, turned)
