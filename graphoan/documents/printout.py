"""Lines and tables of plain text, already worded. A front end lays them out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec import Struct, field

from graphoan.language.messages import Language


class Grid(NamedTuple):
    header: list[str]
    rows: list[list[str]]
    left: Sequence[int]  # the columns of words; those of numbers go to the right


class Printout(Struct):
    language: Language
    parts: list[str | Grid] = field(default_factory=list)

    def lines(self, *lines: object) -> None:
        self.parts += self._worded(lines)

    def paragraph(self, *lines: object) -> None:
        self.lines("", *lines)

    def table(self, header: Iterable[object], rows: Iterable[Iterable[object]], left: Sequence[int] = (0,)) -> None:
        self.parts.append(Grid(self._worded(header), [self._worded(row) for row in rows], left))

    def _worded(self, things: Iterable[object]) -> list[str]:
        return [self.language.say("" if thing is None else thing) for thing in things]
