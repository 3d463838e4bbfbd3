"""The headings that one kind of table may have. They are how its header is told from its titles and its rows."""

from __future__ import annotations

from collections.abc import Callable
from enum import IntEnum
from functools import cache

from graphoan.errors import refusal
from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.headings import Role

HEADER_WITHIN = 50  # rows that are not empty
_MOST_SEARCHED = 200_000  # characters of different texts that are tried as headings


class Known(IntEnum):
    NO = 0
    PERHAPS = 1  # s1 is a slider's travel, or a student
    SURELY = 2


class Vocabulary:
    """Telling a heading is slow, so each text is tried once, a number never, and only so much in all.

    `names` knows the quantities or the parameters, and `role` the other columns.
    """

    def __init__(self, file: str, names: Callable[[str], Known], role: Callable[[str], Role | None]) -> None:
        self.file = file
        self._names = names
        self._searched = 0
        self.role = cache(role)
        self.knows = cache(self._knows)

    def _knows(self, text: str) -> Known:
        if not text or Cell(text, 0, 0).is_value:
            return Known.NO
        self._searched += len(text)
        if self._searched > _MOST_SEARCHED:
            raise refusal("file.too-much-text", file=self.file, rows=HEADER_WITHIN, most=_MOST_SEARCHED)
        if self.role(text):
            return Known.SURELY
        return self._names(text)

    def names(self, text: str, least: Known = Known.PERHAPS) -> bool:
        """Whether the text is the name of a quantity or a parameter."""
        return self.knows(text) >= least and self.role(text) is None

    def count(self, row: Row, least: Known) -> int:
        return sum(self.knows(text) >= least for text in set(row.texts))

    def count_names(self, row: Row, least: Known = Known.PERHAPS) -> int:
        return sum(self.names(text, least) for text in set(row.texts))

    def roles(self, row: Row) -> dict[int, Role]:
        """By the index of the cell."""
        return {index: role for index, cell in enumerate(row.cells) if cell.text and (role := self.role(cell.text))}
