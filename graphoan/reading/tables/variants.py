"""A table of variants: for each variant's id, the parameters that it overrides."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct, field

from graphoan.errors import GraphoanError, nearest, refusal
from graphoan.language.messages import Message
from graphoan.reading.arithmetic import parse
from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.conversions import FileUnits
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.headings import Role, folded
from graphoan.reading.tables.parameter_columns import (
    ParameterNames,
    conversions,
    id_column,
    parameter_columns,
    unused_columns,
)
from graphoan.reading.tables.reading import read_tables
from graphoan.reading.tables.vocabulary import Vocabulary

_BEFORE_ID = re.compile(folded(r"^(?:variant|варіант|вариант|var\.|вар\.|no\.?|#)+(?=.)"))
_AS_THEY_COME = FileUnits()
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

    def open(self, written: str) -> str:
        """The table's own id for it, under which it is added if it is new."""
        if id_key(written) not in self._ids:
            self.add(written, {})
        return self._ids[id_key(written)]

    def add(self, name: str, values: dict[str, str | float]) -> None:
        self[name] = values
        self._ids[id_key(name)] = name


def id_key(written: str) -> str:
    """What two spellings of one id have in common."""
    text = re.sub(r"\s", "", folded(written))
    text = _BEFORE_ID.sub("", text).replace(",", ".")
    text = re.sub(r"^(\d+)\.0*$", r"\1", text)  # a spreadsheet may show 7 as 7.0
    return re.sub(r"^0+(?=\d)", "", text)


def read_variants(path: Path, parameter_names: Iterable[str], units: FileUnits = _AS_THEY_COME) -> Variants:
    """A column is converted if its heading gives another unit than the file's."""
    names = ParameterNames(parameter_names)
    if not names:
        raise refusal("variants.no-parameters", file=str(path))
    grids, _ = read_tables(path, Vocabulary(str(path), names.knows, names.role))
    if not grids:
        raise refusal("variants.no-header", file=str(path), names=list(names)[:_MOST_LISTED])
    ungiven = set(names) - {names.headed(cell.text) for grid in grids for cell in grid.header.cells}
    reader = _Reader(Variants(path), names, units, ungiven)
    for sheet, own in groupby(grids, lambda grid: grid.sheet):
        reader.read_sheet(sheet, list(own), is_alone=grids[0].sheet == grids[-1].sheet)
    variants = reader.variants
    if variants:
        return variants
    if variants.lost:
        raise GraphoanError(variants.lost[0])
    raise refusal("variants.no-rows", file=grids[0].file)


class _Part(NamedTuple):
    """One row of one table: all of a variant, or some of its parameters."""

    name: str
    grid: Grid
    row: Row
    columns: dict[str, int]
    factors: dict[str, float]  # for those that are converted


class _Tally(Struct):
    """What the rows so far have shown. Each sheet works on a copy, which is dropped if the sheet is left out."""

    given: dict[tuple[str, str], Cell] = field(default_factory=dict)  # where a variant's parameter has its id
    counted: Counter[str] = field(default_factory=Counter)  # rows with no column of ids, by their first parameter
    lost: list[Message] = field(default_factory=list)  # of this sheet only
    notices: list[Message] = field(default_factory=list)  # of this sheet only

    def for_next_sheet(self) -> _Tally:
        return _Tally(self.given.copy(), self.counted.copy())

    def next_number(self, parameters: Iterable[str]) -> str:
        """A table of other parameters counts the same variants again from 1."""
        first = min(parameters)
        self.counted[first] += 1
        return str(self.counted[first])


class _Reader(Struct):
    """A further table may go on with more variants, or give more parameters of the same ones."""

    variants: Variants
    names: ParameterNames
    units: FileUnits
    ungiven: set[str]  # the parameters that no table has a column for
    _tally: _Tally = field(default_factory=_Tally)

    def read_sheet(self, title: str, grids: list[Grid], *, is_alone: bool) -> None:
        """A further sheet that does not agree with the first may be for another assignment, and is left out."""
        tally = self._tally.for_next_sheet()
        try:
            parts = [part for grid in grids for part in self._parts(grid, tally, is_alone)]
        except GraphoanError as error:
            if not self.variants:
                raise
            self.variants.notices.append(Message("layout.sheet-left-out", sheet=title, cause=error.message))
            return
        self._tally = tally
        self.variants.lost += tally.lost
        self.variants.notices += {str(notice): notice for notice in tally.notices}.values()
        for part in parts:
            _read_row(self.variants, part, self.names)

    def _parts(self, grid: Grid, tally: _Tally, is_alone: bool) -> Iterator[_Part]:
        columns = parameter_columns(grid, self.names)
        if not columns:
            return
        _require_little_arithmetic(grid, columns.values())
        factors = conversions(grid, columns, self.units)
        if factors:
            told = [(name, " × ", factor) for name, factor in factors.items()]
            tally.notices.append(Message("variants.converted", file=grid.file, columns=told))
        ids = id_column(grid, columns.values())
        tally.notices += unused_columns(grid, {*columns.values(), ids}, self.ungiven)
        rows = [row for row in grid.rows if _is_variant(row, ids, columns.values(), self.names)]
        for row in rows:
            if ids is not None:
                cell = row.at(ids)._replace()  # a copy, so that a cell merged over two rows is an id given twice
            else:
                name = _title_id(grid, rows, is_alone) or tally.next_number(columns)
                cell = row.at(min(columns.values()))._replace(text=name, fault=None)
            if cell.fault or not cell.text:
                tally.lost.append(_located(grid, row, ids, cell.fault or Message("variants.no-id")))
                continue
            for parameter in columns:
                first = tally.given.setdefault((id_key(cell.text), parameter), cell)
                if first is not cell:
                    twice = Message("variants.twice", variant=cell.text, first=f"{first.letter}{first.row}")
                    raise GraphoanError(_located(grid, row, ids, twice))
            yield _Part(cell.text, grid, row, columns, factors)


def _title_id(grid: Grid, rows: list[Row], is_alone: bool) -> str | None:
    """A table of one variant is named by its caption; else by its sheet, if that is one of several."""
    if len(rows) > 1:
        return None
    if Role.VARIANT in grid.captions:
        return grid.captions[Role.VARIANT].value.text
    if is_alone:
        return None
    return grid.sheet


def _require_little_arithmetic(grid: Grid, columns: Collection[int]) -> None:
    texts = (row.at(index).text for row in grid.rows for index in columns)
    if sum(len(text) for text in texts if text.strip("-+0123456789.,eE ")) > _MOST_ARITHMETIC:
        problem = Message("file.too-much-arithmetic", most=_MOST_ARITHMETIC)
        raise refusal("file.in", file=grid.file, problem=problem)


def _is_variant(row: Row, ids: int | None, columns: Iterable[int], names: ParameterNames) -> bool:
    """Not a remark between the rows or at the foot."""
    name = row.at(ids).words
    if re.fullmatch(r"[\d.,]+", name) or row.fault:
        return True
    cells = [cell for cell in map(row.at, columns) if not cell.blank]
    if any(name or cell.fault or re.match(r"[-−+]?[.,]?\d", cell.text) for cell in cells):
        return True
    if ids is not None or all(names.headed(cell.text) for cell in cells):  # bare names are stray headings
        return False
    # The rows are counted, so passing one over would give each later variant another's number.
    return all(_is_arithmetic(cell.text, names) for cell in cells)


def _located(grid: Grid, row: Row, index: int | None, problem: Message) -> Message:
    return grid.at_cell(row.at(index), grid.header.at(index).text, problem)


def _read_row(variants: Variants, part: _Part, names: ParameterNames) -> None:
    grid = part.grid
    row = part.row
    name = variants.open(part.name)
    values = variants[name]
    if row.fault:
        variants.faults[name] = grid.at_row(row.number, row.fault)
        return
    blank = []
    for parameter, index in part.columns.items():
        cell = row.at(index)
        if cell.blank:
            blank.append(parameter)
            continue
        try:
            values[parameter] = _converted(_value(grid, cell, names), part.factors.get(parameter))
        except GraphoanError as error:
            variants.faults.setdefault(name, _located(grid, row, index, error.message))
    if blank:
        variants.notices.append(Message("variants.blank", file=grid.file, variant=name, names=blank))


def _converted(value: str | float, factor: float | None) -> str | float:
    if factor is None:
        return value
    if isinstance(value, float):
        return float(f"{value * factor:.15g}")
    if any(node.name or node.kind == "°" for node in parse(value).walk()):
        raise refusal("variants.mixed-units", text=value)
    return f"({value})*{factor!r}"


def _value(grid: Grid, cell: Cell, names: ParameterNames) -> str | float:
    """A number, or arithmetic over the parameters, as in the mechanism's file."""
    if cell.fault:
        raise GraphoanError(cell.fault)
    number = grid.number(cell)
    if number and not number.rest:
        return number.value
    if not _is_arithmetic(cell.text, names):
        raise refusal("variants.not-number", text=cell.text)
    return cell.text


def _is_arithmetic(text: str, names: ParameterNames) -> bool:
    try:
        return all(node.name in names for node in parse(text).walk() if node.name)
    except GraphoanError:
        return False
