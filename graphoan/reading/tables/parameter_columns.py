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
from graphoan.reading.tables.grid import Column, Grid
from graphoan.reading.tables.headings import Role, is_serial, name_and_unit, role_of, squashed, without_description
from graphoan.reading.tables.units import DEGREE, MILLIMETRE, RPM, Unit
from graphoan.reading.tables.vocabulary import Known
from graphoan.reading.toml_table import UNITS

_DRIVE_UNITS = {"angle": (DEGREE, "deg"), "rpm": (RPM, "rpm"), "omega": (Unit(1), "rad/s")}
_MOST_COMPARED = 50  # unused columns whose spelling is compared with each parameter's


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
    return without_description(re.sub(r"(?i) (?:кривошипа|повороту|поворота|обертання)(?= )|^crank ", "", name))


def parameter_columns(
    grid: Grid, names: ParameterNames, length_unit: float | None, roles: Mapping[str, str]
) -> dict[str, int]:
    headings = [cell.text for cell in grid.header.cells]
    columns: dict[str, int] = {}
    for index, cell in enumerate(grid.header.cells):
        name = names.headed(cell.text)
        # N over the rows' numbers is not the parameter n, if that has a column of its own.
        if name is None or (cell.text != name and name in headings and is_serial(cell.text)):
            continue
        if name in columns:
            raise _at_heading(grid, cell, Message("file.twice", name=name))
        unit = name_and_unit(cell.text)[1] or _group_unit(grid.columns[index], name in roles)
        if unit:
            if name in roles:
                _require_drive_unit(grid, cell, unit, name, roles[name])
            _require_unit(grid, cell, unit, length_unit)
        columns[name] = index
    return columns


def _group_unit(column: Column, is_of_drive: bool) -> Unit | None:
    """A group of lengths may end with the crank's angle or speed."""
    if column.unit is None or column.guessed or (is_of_drive and column.unit.dimension == MILLIMETRE.dimension):
        return None
    return column.unit


def _at_heading(grid: Grid, heading: Cell, problem: Message) -> GraphoanError:
    return GraphoanError(grid.at_cell(heading, heading.text, problem))


def _require_drive_unit(grid: Grid, cell: Cell, unit: Unit, parameter: str, key: str) -> None:
    wanted, wanted_name = _DRIVE_UNITS[key]
    if not math.isclose(unit.size, wanted.size):
        problem = Message("variants.drive-unit", name=parameter, key=key, unit=Message(f"unit.{wanted_name}"))
        raise _at_heading(grid, cell, problem)


def _require_unit(grid: Grid, cell: Cell, unit: Unit, length_unit: float | None) -> None:
    """A parameter is a bare number to the file, so it cannot be converted: it may stand in any arithmetic."""
    if math.isclose(unit.size, DEGREE.size) or math.isclose(unit.size, RPM.size):
        return
    wanted = 1.0
    if unit.dimension == MILLIMETRE.dimension:
        wanted = length_unit or unit.size
    if not math.isclose(unit.size, wanted):
        units = next((name for name, size in UNITS.items() if size == length_unit), "m")
        raise _at_heading(grid, cell, Message("variants.other-unit", units=units))


def id_column(grid: Grid, parameters: Collection[int]) -> int | None:
    """The column headed `variant`; else one of numbers (№), or any before the parameters; else rows are counted."""
    free = {index: cell.text for index, cell in enumerate(grid.header.cells) if index not in parameters}
    for index, heading in free.items():
        if role_of(heading) is Role.VARIANT:
            return index
    for index, heading in free.items():
        if is_serial(heading):
            return index
    return _first_with_text(grid, range(min(parameters)))


def _first_with_text(grid: Grid, columns: Iterable[int]) -> int | None:
    for index in columns:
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
