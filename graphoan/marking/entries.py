"""One cell of a table of answers with its heading, read as far as it can be without the mechanism."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Amount, Message
from graphoan.reading.tables.cells import Cell
from graphoan.reading.tables.headings import splits, without_description
from graphoan.reading.tables.numbers import Number
from graphoan.reading.tables.reading import Grid
from graphoan.reading.tables.units import Unit, unit_in

_CLOCK = r"(?: (?:годинников|часов)\w*| год\.?| час\.?)(?: (?:стрілк|стрелк)\w*| стр\.?)?"
_SENSES = (
    (re.compile(rf"(?<![a-z])(?:ccw|acw|(?:counter|anti)[- ]?clockwise)\b|↺|⟲|против?{_CLOCK}", re.I), 1),
    (re.compile(rf"(?<![a-z])(?:cw|clockwise)\b|↻|⟳|(?:за|по){_CLOCK}", re.I), -1),
)
_SIGNED = re.compile(r"\bsigned\b|зі знаком|со знаком", re.I)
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
    for name, rest in splits(text):
        if (notes := notes_in(rest)) is not None:
            return Heading(text, without_description(name), notes)
    return Heading(text, without_description(text), Notes())


class Entry(NamedTuple):
    grid: Grid
    heading: Heading
    label: Cell  # where the heading stands
    cell: Cell

    def located(self, problem: Message) -> Message:
        return self.grid.at_cell(self.cell, self.heading.text, problem)

    def value(self) -> Value | None:
        """None for an empty cell. A refusal gives the cause alone, for `located`."""
        cell = self.cell
        if cell.fault:
            raise GraphoanError(cell.fault)
        if _NOTHING.fullmatch(cell.text):
            return None
        number = self.grid.number(cell)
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
