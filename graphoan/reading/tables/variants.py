"""A table of variants: for each variant's id, the parameters that it overrides."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from graphoan.errors import GraphoanError, nearest, refusal
from graphoan.language.messages import Message
from graphoan.reading.arithmetic import parse
from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.headings import folded
from graphoan.reading.tables.parameter_columns import ParameterNames, id_column, parameter_columns, unused_columns
from graphoan.reading.tables.reading import Grid, read_grid

_BEFORE_ID = re.compile(folded(r"^(?:variant|варіант|вариант|var\.|вар\.|no\.?|#)+(?=.)"))
_MOST_LISTED = 30  # names in one message
_MOST_ARITHMETIC = 300_000  # characters in one table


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
        if "." in wanted and not wanted.endswith("0"):
            padded = [wanted + "0" * zeros for zeros in range(1, 16)]
            longer = [self._ids[key] for key in padded if key in self._ids]
            if len(longer) == 1:
                return longer[0]
        raise refusal("variants.no-such-variant", file=str(self.path), variant=written, cure=self._cure(written))

    def _cure(self, unknown: str) -> Message:
        if self.lost:
            return self.lost[0]
        if len(self) > _MOST_LISTED:
            return nearest(unknown, self)
        return Message("file.choose-from", names=list(self))

    def row(self, written: str) -> dict[str, str | float]:
        name = self.find(written)
        if name in self.faults:
            raise GraphoanError(self.faults[name])
        return self[name]

    def only(self, name: str) -> Variants:
        """A table of one row, which is all that a worker process needs."""
        one = Variants(self.path)
        one.add(name, self[name])
        if name in self.faults:
            one.faults[name] = self.faults[name]
        return one

    def add(self, name: str, values: dict[str, str | float]) -> None:
        self[name] = values
        self._ids[id_key(name)] = name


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
    names = ParameterNames(parameter_names)
    if not names:
        raise refusal("variants.no-parameters", file=str(path))
    grid = read_grid(path, names.is_heading, either_way=True)
    if grid is None or not (columns := parameter_columns(grid, names, length_unit, roles)):
        raise refusal("variants.no-header", file=str(path), names=list(names)[:_MOST_LISTED])
    _require_little_arithmetic(grid, columns.values())
    ids = id_column(grid, columns.values())
    variants = Variants(path)
    variants.notices = grid.notices + unused_columns(grid, {*columns.values(), ids}, set(names) - set(columns))
    rows = [row for row in grid.rows if _is_variant(row, ids, columns.values())]
    for name, row in _named(rows, grid, ids, variants.lost):
        _read_row(variants, name, grid, row, columns, names)
    if variants:
        return variants
    if variants.lost:
        raise GraphoanError(variants.lost[0])
    raise refusal("variants.no-rows", file=grid.file)


def _named(rows: list[Row], grid: Grid, ids: int | None, lost: list[Message]) -> list[tuple[str, Row]]:
    """Each row with its id, or with its count if there is no column of ids. The rest are added to `lost`."""
    if ids is None:
        return [(str(count), row) for count, row in enumerate(rows, 1)]
    named = []
    seen: dict[str, Cell] = {}
    for row in rows:
        cell = row.at(ids)
        if cell.fault or not cell.text:
            lost.append(_located(grid, row, ids, cell.fault or Message("variants.no-id")))
            continue
        first = seen.setdefault(id_key(cell.text), cell)
        if first is not cell:
            twice = Message("variants.twice", variant=cell.text, first=f"{first.letter}{first.row}")
            raise GraphoanError(_located(grid, row, ids, twice))
        named.append((cell.text, row))
    return named


def _require_little_arithmetic(grid: Grid, columns: Collection[int]) -> None:
    texts = (row.at(index).text for row in grid.rows for index in columns)
    if sum(len(text) for text in texts if text.strip("-+0123456789.,eE ")) > _MOST_ARITHMETIC:
        problem = Message("file.too-much-arithmetic", most=_MOST_ARITHMETIC)
        raise refusal("file.in", file=grid.file, problem=problem)


def _is_variant(row: Row, ids: int | None, columns: Iterable[int]) -> bool:
    """Not a remark between the rows or at the foot."""
    name = row.at(ids).words
    if re.fullmatch(r"[\d.,]+", name) or row.fault:
        return True
    cells = [cell for cell in map(row.at, columns) if not cell.blank]
    return any(name or cell.fault or re.match(r"[-−+]?[.,]?\d", cell.text) for cell in cells)


def _located(grid: Grid, row: Row, index: int | None, problem: Message) -> Message:
    return grid.at_cell(row.at(index), grid.header.at(index).text, problem)


def _read_row(
    variants: Variants, name: str, grid: Grid, row: Row, columns: dict[str, int], names: ParameterNames
) -> None:
    values: dict[str, str | float] = {}
    variants.add(name, values)
    if row.fault:
        variants.faults[name] = grid.at_row(row.number, row.fault)
        return
    blank = []
    for parameter, index in columns.items():
        cell = row.at(index)
        if cell.blank:
            blank.append(parameter)
            continue
        try:
            values[parameter] = _value(grid, cell, names)
        except GraphoanError as error:
            variants.faults.setdefault(name, _located(grid, row, index, error.message))
    if blank:
        variants.notices.append(Message("variants.blank", file=grid.file, variant=name, names=blank))


def _value(grid: Grid, cell: Cell, names: ParameterNames) -> str | float:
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
