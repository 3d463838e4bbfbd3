"""Which column of a table of answers holds what."""

from __future__ import annotations

import re

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.marking.entries import Entry, Heading, heading_of
from graphoan.marking.terms import Terms
from graphoan.reading.tables.captions import Captions
from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.headings import Role, folded, is_serial, squashed
from graphoan.reading.tables.methods import Method, method_named
from graphoan.reading.tables.numbers import roman_number
from graphoan.reading.tables.vocabulary import Known

_NAME_PARTS = re.compile(folded("surname|last|family|прізвище|фамилия|first|ім′я|имя|батькові|отчество"))
_ADDRESS = re.compile(r"e-?mail|username|пошт|почт|ім.я користувача|имя пользователя", re.I)
_FORM_IDS = ("id", "ідентифікатор", "идентификатор")
_NEVER_POSITIONS = re.compile(r"[зп]/п|id", re.I)
_MOST_POSITIONS = 36  # larger whole numbers across the top of a table are degrees
_OF_ROWS = (Role.VARIANT, Role.ANGLE, Role.POSITION, Role.LANGUAGE)


class Columns:
    """With `guesses`, a column that is headed as nothing may be taken for the positions."""

    def __init__(self, grid: Grid, terms: Terms, *, guesses: bool) -> None:
        self.grid = grid
        self.terms = terms
        headings = grid.header.cells
        self.ignored = {
            index for index, cell in enumerate(headings) if terms.is_ignored(cell.text, grid.columns[index])
        }
        self._headed: dict[Role, list[int]] = {}
        for index, cell in enumerate(headings):
            if index not in self.ignored and (role := self._role(index, cell.text)):
                self._headed.setdefault(role, []).append(index)
        self.of_role = {role: min(indices, key=self._precedence) for role, indices in self._headed.items()}
        self.of_name = self._name_columns()
        self.guessed: Role | None = None  # the role whose column is only a guess
        if not self.is_long and not self.has_place:
            self._require_no_lost_angle()
            if guesses:
                self._guess_place()

    @property
    def is_long(self) -> bool:
        """Whether the table has a row for each quantity, and not a column."""
        return Role.QUANTITY in self.of_role and Role.VALUE in self.of_role and not self.grid.turned

    @property
    def has_place(self) -> bool:
        return any(role in self.of_role or role in self.grid.captions for role in (Role.ANGLE, Role.POSITION))

    @property
    def captions(self) -> Captions:
        """Those that no column overrules."""
        taken = set(self.of_role) - {Role.STUDENT}
        if taken & {Role.ANGLE, Role.POSITION}:
            taken |= {Role.ANGLE, Role.POSITION}
        if self.of_name:
            taken.add(Role.STUDENT)
        return {role: caption for role, caption in self.grid.captions.items() if role not in taken}

    @property
    def roles(self) -> dict[int, Role]:
        """The columns that are read, and are not a quantity's."""
        used: tuple[Role, ...] = _OF_ROWS
        if self.is_long:
            used += (Role.QUANTITY, Role.VALUE, Role.UNIT)
        roles = {index: role for role, index in self.of_role.items() if role in used}
        return roles | dict.fromkeys(self.of_name, Role.STUDENT)

    def others(self) -> list[int]:
        """In a wide table, the answers are among these."""
        taken = self.ignored | set(self.roles)
        return [index for index in range(len(self.grid.columns)) if index not in taken]

    def rival_values(self) -> list[int]:
        """Further columns of values in a long table, which nothing shows to be of a lesser method."""
        chosen = self.of_role[Role.VALUE]
        rank = self._rank(chosen)
        return [index for index in self._headed[Role.VALUE] if index != chosen and self._rank(index) == rank]

    def heading(self, index: int) -> Heading:
        return self.terms.heading(self.grid.header.cells[index].text, self.grid.columns[index])

    def cell(self, row: Row, role: Role) -> Cell:
        if role not in self.of_role:
            return Cell("", row.number, 0)
        return row.at(self.of_role[role])

    def entry(self, row: Row, role: Role) -> Entry:
        """A row's cell in that column, with its heading; or the caption that stands for the column."""
        cell = self.cell(row, role)
        if role in self.of_role:
            index = self.of_role[role]
            return Entry(self.grid, self.heading(index), self.grid.header.cells[index], cell)
        if caption := self.captions.get(role):
            return Entry(self.grid, heading_of(caption.label.text), caption.label, caption.value)
        return Entry(self.grid, heading_of(""), cell, cell)

    def student(self, row: Row) -> str:
        if not self.of_name and Role.STUDENT in self.grid.captions:
            return self.grid.captions[Role.STUDENT].value.text
        return " ".join(filter(None, (row.at(index).text for index in self.of_name)))

    def _role(self, index: int, heading: str) -> Role | None:
        role = self.terms.role(heading, self.grid.columns[index])
        if role is None and not self._is_said(index) and method_named(heading) is not None:
            return Role.VALUE
        return role

    def _is_said(self, index: int) -> bool:
        return self.terms.said(self.grid.header.cells[index].text, self.grid.columns[index]) is not None

    def _rank(self, index: int) -> tuple[bool, bool, Method]:
        """Of several columns for one role, the least is taken: the user's choice, one that is filled, the plan's."""
        heading = heading_of(self.grid.header.cells[index].text).under(self.grid.columns[index])
        return not self._is_said(index), not self.grid.filled(index), heading.method

    def _precedence(self, index: int) -> tuple[tuple[bool, bool, Method], bool, int]:
        """Within one rank: a plain `angle` before the crank's φ1, and symbols before names in words."""
        text = self.grid.header.cells[index].text
        symbols = 0
        if self.terms.role(text) is Role.QUANTITY:
            symbols = sum(self.terms.knows(cell.text) is not Known.NO for cell in self.grid.filled(index)[:50])
        return self._rank(index), self.terms.names_coordinate(text), -symbols

    def _name_columns(self) -> list[int]:
        """A surname and a given name may have a column each."""
        headed = self._headed.get(Role.STUDENT, [])
        if said := [index for index in headed if self._is_said(index)]:
            return said
        columns = [index for index in headed if self.grid.filled(index)]
        columns = [index for index in columns if not self._is_account(index)] or columns
        return self._parts_of_name(columns) or self._unheaded_names() or headed[:1]

    def _parts_of_name(self, columns: list[int]) -> list[int]:
        parts = [index for index in columns if _NAME_PARTS.search(folded(self.grid.header.cells[index].text))]
        if parts and len(columns) - len(parts) < 2:
            return columns
        return columns[:1]

    def _is_account(self, index: int) -> bool:
        """Microsoft Forms puts the account's name after its address, whatever the form goes on to ask."""
        header = self.grid.header
        is_form = header.at(0).text.casefold() in _FORM_IDS
        return is_form and index > 1 and bool(_ADDRESS.search(header.at(index - 1).text))

    def _unheaded_names(self) -> list[int]:
        """Words under an empty corner, or else a form's addresses."""
        if Role.STUDENT in self.grid.captions:
            return []
        addresses = [index for index, cell in enumerate(self.grid.header.cells) if _ADDRESS.search(cell.text)]
        for index in (*self._corners(), *addresses):
            cells = self.grid.filled(index)
            are_numbers = any(cell.is_value for cell in cells) or all(roman_number(cell.text) for cell in cells)
            if index not in self.ignored and not are_numbers:
                return [index]
        return []

    def _corners(self) -> list[int]:
        """The columns before the answers that have no heading of their own."""
        corners = []
        for index, cell in enumerate(self.grid.header.cells):
            role = self.terms.role(cell.text, self.grid.columns[index])
            if role is None and self.terms.knows(cell.text):
                break
            is_corner = self.grid.turned and role in (Role.QUANTITY, Role.UNIT)
            if is_corner or (role is None and (not cell.text or is_serial(cell.text))):
                corners.append(index)
        return [index for index in corners if not self._is_said(index)]

    def _require_no_lost_angle(self) -> None:
        for index, cell in enumerate(self.grid.header.cells):
            if self.terms.drive and not self._is_said(index) and heading_of(cell.text).name == "?":  # most likely φ
                raise GraphoanError(self.grid.at_cell(cell, cell.text, Message("variants.lost-letter")))

    def _guess_place(self) -> None:
        """Where rows do not each name a student, their numbers are most likely the positions'."""
        names = [self.student(row) for row in self.grid.rows]
        if len(set(filter(None, names))) == len(names) or len(names) < 2:
            return
        for index in reversed(self._corners()):
            texts = [str(roman_number(cell.text) or squashed(cell.text)) for cell in self.grid.filled(index)]
            if texts and not _NEVER_POSITIONS.search(self.grid.header.cells[index].text) and self._take(index, texts):
                return

    def _take(self, index: int, texts: list[str]) -> bool:
        if all(text.endswith("°") for text in texts):
            self.of_role[Role.ANGLE] = index
            return True
        numbers = [int(text) for text in texts if re.fullmatch("[0-9]{1,3}", text)]
        if 2 * len(numbers) <= len(texts):
            return False
        role = Role.POSITION
        if max(numbers) > _MOST_POSITIONS:
            if max(numbers) <= 2 * len(numbers):  # a long list, numbered
                return False
            role = Role.ANGLE
        self.of_role[role] = index
        # Nobody numbers students from 0.
        if role is Role.ANGLE or min(numbers) > 0:
            self.guessed = role
        return True
