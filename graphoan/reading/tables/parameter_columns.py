"""Which column of a table of variants holds which parameter, and which holds the variants' ids."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Collection, Iterable, Mapping

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.reading.look_alikes import latin
from graphoan.reading.tables.cells import Cell
from graphoan.reading.tables.conversions import FileUnits
from graphoan.reading.tables.grid import Column, Grid
from graphoan.reading.tables.headings import Role, is_serial, name_and_unit, role_of, squashed, without_description
from graphoan.reading.tables.units import Unit
from graphoan.reading.tables.vocabulary import Known

_MOST_COMPARED = 50  # unused columns whose spelling is compared with each parameter's
_OF_THE_CRANK = re.compile(r" (?:кривошипа|повороту|поворота|обертання)(?= )|^crank ", re.I)


class ParameterNames(dict[str, None]):
    """In the file's order."""

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__(dict.fromkeys(names))
        self._alike: dict[str, list[str]] = {}
        for name in self:
            self._alike.setdefault(squashed(name), []).append(name)

    def headed(self, heading: str) -> str | None:
        name = _symbol(name_and_unit(heading)[0])
        if latin(name) in self:
            return latin(name)
        alike = self._alike.get(squashed(name), [])
        if len(alike) != 1:
            return None
        return alike[0]

    def nearest(self, heading: str) -> str | None:
        close = difflib.get_close_matches(squashed(name_and_unit(heading)[0]), self._alike, n=1, cutoff=0.65)
        if not close:
            return None
        return self._alike[close[0]][-1]

    def knows(self, text: str) -> Known:
        if self.headed(text) is None:
            return Known.NO
        return Known.SURELY

    def role(self, text: str) -> Role | None:
        """Here `phi` or `angle` is a parameter, if anything."""
        role = role_of(text)
        if role in (Role.VARIANT, Role.QUANTITY, Role.VALUE, Role.UNIT) and self.headed(text) is None:
            return role
        return None


def _symbol(name: str) -> str:
    """The last word of `Довжина кривошипа l_AB`, if it has an index or only a description stands before it."""
    last = name.rpartition(" ")[2]
    if "_" in last and not re.search(r"[-+*/=]|_.* ", name):
        return last
    return without_description(_OF_THE_CRANK.sub("", name))


def parameter_columns(grid: Grid, names: ParameterNames) -> dict[str, int]:
    headings = [cell.text for cell in grid.header.cells]
    columns: dict[str, int] = {}
    for index, cell in enumerate(grid.header.cells):
        name = names.headed(cell.text)
        # N over the rows' numbers is not the parameter n, if that has a column of its own.
        if name is None or (cell.text != name and name in headings and is_serial(cell.text)):
            continue
        if name in columns:
            raise _at_heading(grid, cell, Message("file.twice", name=name))
        columns[name] = index
    return columns


def conversions(grid: Grid, columns: Mapping[str, int], units: FileUnits) -> dict[str, float]:
    """The factor for each parameter whose column states another unit than the file's."""
    factors = {}
    for name, index in columns.items():
        cell = grid.header.cells[index]
        unit = name_and_unit(cell.text)[1] or _group_unit(grid.columns[index], bool(units.key_of(name)))
        if unit:
            try:
                factors[name] = units.factor(name, unit, grid.columns[index].heading + cell.text)
            except GraphoanError as error:
                raise _at_heading(grid, cell, error.message) from None
    return {name: factor for name, factor in factors.items() if not math.isclose(factor, 1)}


def _group_unit(column: Column, is_of_drive: bool) -> Unit | None:
    """A group of lengths may end with the crank's angle or speed."""
    if column.unit is None or column.guessed or (is_of_drive and column.unit.is_length):
        return None
    return column.unit


def _at_heading(grid: Grid, heading: Cell, problem: Message) -> GraphoanError:
    return GraphoanError(grid.at_cell(heading, heading.text, problem))


def id_column(grid: Grid, parameters: Collection[int]) -> int | None:
    """The column headed `variant`; else one of numbers (№), or any before the parameters; else rows are counted."""
    free = {index: cell.text for index, cell in enumerate(grid.header.cells) if index not in parameters}
    for index, heading in free.items():
        if role_of(heading) is Role.VARIANT:
            return index
    for index, heading in free.items():
        if is_serial(heading):
            return index
    for index in range(min(parameters)):
        if any(row.at(index).text for row in grid.rows):
            return index
    return None


def unused_columns(grid: Grid, used: Collection[int | None], ungiven: Collection[str]) -> list[Message]:
    """Other columns are passed over, unless one looks like a misspelling of a parameter that has no column."""
    wanted = ParameterNames(sorted(ungiven))
    unused: list[str] = []
    for index, cell in enumerate(grid.header.cells):
        if index in used or not cell.text or all(row.at(index).empty for row in grid.rows):
            continue
        _require_not_misspelt(grid, cell, wanted, closely=len(unused) < _MOST_COMPARED)
        unused.append(cell.text)
    if not unused:
        return []
    return [Message("variants.unused", file=grid.file, names=unused)]


def _require_not_misspelt(grid: Grid, heading: Cell, wanted: ParameterNames, *, closely: bool) -> None:
    if heading.text.startswith("?") and wanted:
        raise _at_heading(grid, heading, Message("variants.lost-letter"))
    first_word = re.split(r"[ ,(\[]", heading.text)[0]
    name = wanted.headed(first_word)
    if name is None and closely:
        name = wanted.nearest(heading.text)
    if name:
        raise _at_heading(grid, heading, Message("variants.misspelt", name=name))
