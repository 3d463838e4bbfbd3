"""Which column of a table of answers holds what."""

from __future__ import annotations

import re
from typing import NamedTuple

from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Message
from graphoan.marking.entries import Entry, heading_of
from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.headings import Role, folded, role_of, squashed
from graphoan.reading.tables.reading import Grid, Known

_NAME_PARTS = re.compile(folded("surname|last|family|прізвище|фамилия|first|ім′я|имя|батькові|отчество"))


class Owner(NamedTuple):
    """What a row says of whose answers it holds, and for which position."""

    student: str
    variant: Cell
    angle: Cell
    position: Cell

    def continuing(self, above: Owner) -> Owner:
        """A student's name, variant and angle may be written once, on the first of their rows."""
        owner = self._replace(student=self.student or above.student)
        if folded(owner.student) != folded(above.student):
            return owner
        if self.variant.empty:
            owner = owner._replace(variant=above.variant)
        if self.angle.empty and self.position.empty:
            owner = owner._replace(angle=above.angle, position=above.position)
        return owner


NOBODY = Owner("", Cell("", 0, 0), Cell("", 0, 0), Cell("", 0, 0))


class Columns:
    """Where no column is headed as the angle, that of the `crank` link serves: φ1."""

    def __init__(self, grid: Grid, crank: str | None, is_heading: Known) -> None:
        self.grid = grid
        self._headings = {index: cell for index, cell in enumerate(grid.header.cells) if cell.text}
        self._of_role: dict[Role, int] = {}
        plain = []
        for index, cell in self._headings.items():
            if role := role_of(cell.text):
                self._of_role.setdefault(role, index)
            else:
                plain.append(index)
        if Role.ANGLE not in self._of_role:
            self._find_angle(plain, crank)
        self._of_name = self._name_columns()
        if not self.is_long and not any(is_heading(self._headings[index].text) for index in plain):
            raise refusal("answers.no-header", file=grid.file)

    @property
    def is_long(self) -> bool:
        """Whether the table has a row for each quantity, and not a column."""
        return Role.QUANTITY in self._of_role and Role.VALUE in self._of_role

    def of_answers(self) -> dict[int, Cell]:
        """The headings of all the columns that do not tell of the owner."""
        owners = {self._of_role.get(role) for role in (Role.VARIANT, Role.ANGLE, Role.POSITION)}
        owners.update(self._of_name)
        return {index: cell for index, cell in self._headings.items() if index not in owners}

    def cell(self, row: Row, role: Role) -> Cell:
        if role not in self._of_role:
            return Cell("", row.number, 0)
        return row.at(self._of_role[role])

    def entry(self, cell: Cell, role: Role) -> Entry:
        """A cell of that column, with its heading."""
        label = self._headings[self._of_role[role]]
        return Entry(self.grid, heading_of(label.text), label, cell)

    def owner(self, row: Row) -> Owner:
        parts = [row.at(index).text for index in self._of_name]
        student = " ".join(filter(None, parts))
        return Owner(student, self.cell(row, Role.VARIANT), self.cell(row, Role.ANGLE), self.cell(row, Role.POSITION))

    def _find_angle(self, columns: list[int], crank: str | None) -> None:
        for index in columns:
            cell = self._headings[index]
            name = heading_of(cell.text).name
            if squashed(name) in ("phi", squashed(f"phi{crank}")):
                self._of_role.setdefault(Role.ANGLE, index)
            elif name == "?" and crank and Role.POSITION not in self._of_role:  # most likely it was φ
                raise GraphoanError(self.grid.at_cell(cell, cell.text, Message("variants.lost-letter")))

    def _name_columns(self) -> list[int]:
        """A surname and a given name may have a column each."""
        columns = [index for index, cell in self._headings.items() if role_of(cell.text) is Role.STUDENT]
        parts = [index for index in columns if _NAME_PARTS.search(folded(self._headings[index].text))]
        if parts and len(columns) - len(parts) < 2:
            return columns
        return columns[:1]
