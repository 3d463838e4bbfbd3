"""One cell of a table of answers with its heading, read as far as it can be without the mechanism."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Message
from graphoan.reading.tables.cells import Cell
from graphoan.reading.tables.headings import splits, without_description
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


@lru_cache(maxsize=1024)
def notes_in(text: str) -> Notes | None:
    turn = 0
    for words, sense in _SENSES:
        text, count = words.subn(" ", text)
        if count and turn:
            return None
        turn = sense if count else turn
    text, signed = _SIGNED.subn(" ", text)
    text = re.sub(r"[\[\],;]|\([\s,;]*\)", " ", text).strip()
    unit = unit_in(text)
    return Notes(unit, turn, bool(signed or turn)) if unit or not text else None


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
        cell, above = self.cell, self.heading.notes
        if cell.fault:
            raise GraphoanError(cell.fault)
        if _NOTHING.fullmatch(cell.text):
            return None
        number = self.grid.number(cell)
        own = notes_in(number.rest) if number else None
        if number is None or own is None:
            raise refusal("answers.not-number", text=cell.text)
        if own.turn > 0 and number.value < 0:
            raise refusal("answers.two-senses", text=cell.text)
        value = own.turn * abs(number.value) if own.turn else (above.turn or 1) * number.value
        signed = own.signed or above.signed or value < 0
        return Value(value + 0.0, number.grain, own.unit or above.unit, signed, bool(own.turn or above.turn))
