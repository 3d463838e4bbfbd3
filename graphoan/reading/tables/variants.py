"""A table of variants: for each variant's id, the parameters that it overrides."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from graphoan.errors import GraphoanError, nearest, refusal
from graphoan.language.messages import Message
from graphoan.reading.arithmetic import parse
from graphoan.reading.look_alikes import latin
from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.headings import folded, name_and_unit, role_of, squashed, without_description
from graphoan.reading.tables.reading import Grid, read_grid
from graphoan.reading.tables.units import DEGREE, RPM, Unit
from graphoan.reading.toml_table import UNITS

_BEFORE_ID = re.compile(folded(r"^(?:variant|варіант|вариант|var\.|вар\.|no\.?|#)+(?=.)"))
_DRIVE_UNITS = {"angle": (DEGREE, "deg"), "rpm": (RPM, "rpm"), "omega": (Unit(1), "rad/s")}
_MOST_COMPARED = 50  # unused columns whose spelling is compared with each parameter's
_MOST_ARITHMETIC = 300_000  # characters in one table
_SERIAL = {folded(word) for word in ("№", "#", "no.", "n", "id", "nr", "номер", "№з/п", "№п/п")}


class Variants(dict[str, dict[str, str | float]]):
    """In the table's order. A variant with an unreadable cell is listed too, and `row` then says what is wrong."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path
        self.faults: dict[str, Message] = {}
        self.lost: list[Message] = []  # rows whose id cannot be read
        self.notices: list[Message] = []
        self._ids: dict[str, str] = {}

    def find(self, written: str) -> str:
        """The table's own id for one as somebody wrote it: 18,3 or № 07. 18.10 is never taken for 18.1."""
        wanted = id_key(written)
        if wanted in self._ids:
            return self._ids[wanted]
        # A spreadsheet drops the last zeros of a decimal, so 18.1 may be what is left of 18.10.
        padded = (wanted + "0" * zeros for zeros in range(1, 16) if "." in wanted and not wanted.endswith("0"))
        longer = [self._ids[key] for key in padded if key in self._ids]
        if len(longer) == 1:
            return longer[0]
        cure = self.lost[0] if self.lost else Message("file.choose-from", names=list(self)[:30])
        cure = nearest(written, self) if len(self) > 30 and not self.lost else cure
        raise refusal("variants.no-such-variant", file=str(self.path), variant=written, cure=cure)

    def row(self, written: str) -> dict[str, str | float]:
        name = self.find(written)
        if name in self.faults:
            raise GraphoanError(self.faults[name])
        return self[name]

    def only(self, name: str) -> Variants:
        """A table of one row, which is all that a worker process needs."""
        one = Variants(self.path)
        one.add(name, self[name])
        one.faults = {name: self.faults[name]} if name in self.faults else {}
        return one

    def add(self, name: str, values: dict[str, str | float]) -> None:
        self[name], self._ids[id_key(name)] = values, name


def id_key(written: str) -> str:
    """What two spellings of one id have in common."""
    text = _BEFORE_ID.sub("", re.sub(r"\s", "", folded(written))).replace(",", ".")
    return re.sub(r"^0+(?=\d)", "", re.sub(r"^(\d+)\.0*$", r"\1", text))


def read_variants(
    path: Path, parameter_names: Iterable[str], length_unit: float | None = None, roles: Mapping[str, str] = {}
) -> Variants:
    """A column is refused if its heading gives another unit than the file's.

    `length_unit` is in metres. `roles` has the key of [drive] that a parameter stands for.
    """
    names = _Names(parameter_names)
    if not names:
        raise refusal("variants.no-parameters", file=str(path))
    grid = read_grid(path, lambda text: bool(names.headed(text)) or role_of(text) == "variant", either_way=True)
    columns = _columns(grid, names, length_unit, roles) if grid else {}
    if grid is None or not columns:
        raise refusal("variants.no-header", file=str(path), names=list(names)[:30])
    _require_little_arithmetic(grid, columns.values())
    variants, ids = Variants(path), _id_column(grid, columns)
    variants.notices = grid.notices + _unused(grid, {*columns.values(), ids}, set(names) - set(columns))
    seen: dict[str, Cell] = {}
    for row in grid.rows:
        cell = row.at(ids) if ids is not None else Cell(str(len(variants) + 1), row.number, 1)
        if not _is_variant(row, cell if ids is not None else row.at(len(row.cells)), columns.values()):
            continue
        if cell.fault or not cell.text:
            variants.lost.append(_located(grid, row, ids, cell.fault or Message("variants.no-id")))
            continue
        first = seen.setdefault(id_key(cell.text), cell)
        if first is not cell:
            twice = Message("variants.twice", variant=cell.text, first=f"{first.letter}{first.row}")
            raise GraphoanError(_located(grid, row, ids, twice))
        _read_row(variants, cell.text, grid, row, columns, names)
    if not variants:
        raise GraphoanError(variants.lost[0] if variants.lost else Message("variants.no-rows", file=grid.file))
    return variants


class _Names(dict[str, None]):
    """The parameters' names, in their order."""

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__(dict.fromkeys(names))
        self._alike: dict[str, list[str]] = {}
        for name in self:
            self._alike.setdefault(squashed(name), []).append(name)

    def headed(self, heading: str) -> str | None:
        name = without_description(name_and_unit(heading)[0])
        if latin(name) in self:
            return latin(name)
        alike = self._alike.get(squashed(name), [])
        return alike[0] if len(alike) == 1 else None

    def nearest(self, heading: str) -> str | None:
        close = difflib.get_close_matches(squashed(name_and_unit(heading)[0]), self._alike, n=1, cutoff=0.65)
        return self._alike[close[0]][-1] if close else None


def _columns(grid: Grid, names: _Names, length_unit: float | None, roles: Mapping[str, str]) -> dict[str, int]:
    headings = [cell.text for cell in grid.header.cells]
    columns: dict[str, int] = {}
    for index, cell in enumerate(grid.header.cells):
        name = names.headed(cell.text)
        # N over the rows' numbers is not the parameter n, if that has a column of its own.
        if name is None or (cell.text != name and name in headings and squashed(cell.text) in _SERIAL):
            continue
        if name in columns:
            raise GraphoanError(grid.at_cell(cell, cell.text, Message("file.twice", name=name)))
        unit = name_and_unit(cell.text)[1]
        if unit and name in roles and not math.isclose(unit.size, _DRIVE_UNITS[roles[name]][0].size):
            wanted = Message(f"unit.{_DRIVE_UNITS[roles[name]][1]}")
            problem = Message("variants.drive-unit", name=name, key=roles[name], unit=wanted)
            raise GraphoanError(grid.at_cell(cell, cell.text, problem))
        _require_unit(grid, cell, unit, length_unit)
        columns[name] = index
    return columns


def _require_unit(grid: Grid, cell: Cell, unit: Unit | None, length_unit: float | None) -> None:
    """A parameter is a bare number to the file, so it cannot be converted: it may stand in any arithmetic."""
    if unit is None or any(math.isclose(unit.size, each.size) for each in (DEGREE, RPM)):
        return
    wanted = (length_unit or unit.size) if unit.dimension == (1, 0, 0) else 1.0
    if not math.isclose(unit.size, wanted):
        units = next((name for name, size in UNITS.items() if size == length_unit), "m")
        raise GraphoanError(grid.at_cell(cell, cell.text, Message("variants.other-unit", units=units)))


def _require_little_arithmetic(grid: Grid, columns: Collection[int]) -> None:
    texts = (row.at(index).text for row in grid.rows for index in columns)
    if sum(len(text) for text in texts if text.strip("-+0123456789.,eE ")) > _MOST_ARITHMETIC:
        problem = Message("file.too-much-arithmetic", most=_MOST_ARITHMETIC)
        raise refusal("file.in", file=grid.file, problem=problem)


def _id_column(grid: Grid, columns: dict[str, int]) -> int | None:
    """The column headed `variant`; else one of numbers (№), or any before the parameters; else rows are counted."""
    free = [(n, cell.text) for n, cell in enumerate(grid.header.cells) if n not in columns.values()]
    named = [n for n, text in free if role_of(text) == "variant"]
    named += [n for n, text in free if squashed(text) in _SERIAL]
    named += [n for n, _ in free if n < min(columns.values()) and any(row.at(n).text for row in grid.rows)]
    return named[0] if named else None


def _unused(grid: Grid, used: Collection[int | None], ungiven: Collection[str]) -> list[Message]:
    """Other columns are passed over, unless one looks like a slip for a parameter that has no column."""
    wanted = _Names(sorted(ungiven))
    unused: list[str] = []
    for index, cell in enumerate(grid.header.cells):
        if index in used or not cell.text or all(row.at(index).empty for row in grid.rows):
            continue
        if cell.text.startswith("?") and ungiven:
            raise GraphoanError(grid.at_cell(cell, cell.text, Message("variants.lost-letter")))
        name = wanted.headed(re.split(r"[ ,(\[]", cell.text)[0])
        if name is None and len(unused) < _MOST_COMPARED:
            name = wanted.nearest(cell.text)
        if name:
            raise GraphoanError(grid.at_cell(cell, cell.text, Message("variants.misspelt", name=name)))
        unused.append(cell.text)
    return [Message("variants.unused", file=grid.file, names=unused)] if unused else []


def _is_variant(row: Row, name: Cell, columns: Iterable[int]) -> bool:
    """Not a remark between the rows or at the foot."""
    cells = [cell for cell in map(row.at, columns) if cell.fault or cell.text.strip("-–—")]
    if re.fullmatch(r"[\d.,]+", name.text) or row.fault:
        return True
    named = name.text.strip("-–—")
    return any(named or cell.fault or re.match(r"[-−+]?[.,]?\d", cell.text) for cell in cells)


def _located(grid: Grid, row: Row, index: int | None, problem: Message) -> Message:
    return grid.at_cell(row.at(index), grid.header.at(index).text, problem)


def _read_row(variants: Variants, name: str, grid: Grid, row: Row, columns: dict[str, int], names: _Names) -> None:
    values: dict[str, str | float] = {}
    variants.add(name, values)
    if row.fault:
        variants.faults[name] = grid.at_row(row.number, row.fault)
        return
    blank = []
    for parameter, index in columns.items():
        cell = row.at(index)
        if not cell.fault and not cell.text.strip("-–—"):
            blank.append(parameter)
            continue
        try:
            values[parameter] = _value(grid, cell, names)
        except GraphoanError as error:
            variants.faults.setdefault(name, _located(grid, row, index, error.message))
    if blank:
        variants.notices.append(Message("variants.blank", file=grid.file, variant=name, names=blank))


def _value(grid: Grid, cell: Cell, names: _Names) -> str | float:
    """A number, or arithmetic over the parameters, as in the mechanism's file."""
    if cell.fault:
        raise GraphoanError(cell.fault)
    number = grid.number(cell)
    if number and not number.rest:
        return number.value
    try:
        readable = all(node.name in names for node in parse(cell.text).walk() if node.name)
    except GraphoanError:
        readable = False
    if not readable:
        raise refusal("variants.not-number", text=cell.text)
    return cell.text
