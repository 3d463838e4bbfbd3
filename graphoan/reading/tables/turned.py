"""The tables of a sheet whose names run down the page, with students, positions or variants across it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from graphoan.language.messages import Message
from graphoan.reading.tables.body import body_rows, counts_from_one
from graphoan.reading.tables.captions import Caption, Setting, captions_in, is_footing
from graphoan.reading.tables.cells import Row, column_as_row, column_letter, require_size, width_of
from graphoan.reading.tables.delimited import within_width
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.header import holds_units, read_header
from graphoan.reading.tables.headings import Role
from graphoan.reading.tables.methods import method_named
from graphoan.reading.tables.top_labels import with_top_labels
from graphoan.reading.tables.vocabulary import Known

_IDLE_LABEL = re.compile("груп|group|дата|date", re.I)  # of a caption that says nothing about the answers


class Turner:
    """`labels` is the column of names. `commas` says that a decimal comma may have split a cell."""

    def __init__(self, labels: int, setting: Setting, file: str, commas: bool) -> None:
        self.labels = labels
        self.setting = setting
        self.vocabulary = setting.vocabulary
        self.file = file
        self.commas = commas

    def grids(self, rows: Sequence[Row]) -> Iterator[Grid]:
        rows = [row for row in rows if not counts_from_one(row) or row.at(self.labels).empty]
        for block in self._blocks(rows):
            start = self._start(block)
            self.setting.take(block[:start])
            yield from self._by_student([row for row in block[start:] if not self._is_signature(row)])
            self.setting.end_with(filter(self._is_signature, block[start:]))

    def _is_signature(self, row: Row) -> bool:
        return row.prose or (len(row.filled) == 1 and Role.STUDENT in captions_in(row, self.vocabulary))

    def _is_named(self, row: Row) -> bool:
        """Whether it is the row of a quantity or a parameter."""
        label = row.at(self.labels).text
        if row.prose or (len(row.filled) == 1 and self.vocabulary.knows(label) is not Known.SURELY):
            return False
        if not label:
            return any(method_named(text) is not None for text in row.texts) and row.has_values
        return self.vocabulary.names(label)

    def _label(self, row: Row) -> str:
        text = row.at(self.labels).text
        return self.vocabulary.role(text) or text

    def _blocks(self, rows: Sequence[Row]) -> Iterator[list[Row]]:
        """Another table starts where, after some line that names no quantity, a label comes again."""
        block: list[Row] = []
        between: list[Row] = []
        seen: set[str] = set()
        for row in rows:
            if not self._is_named(row):
                between.append(row)
                continue
            labels = {self._label(each) for each in (*between, row)}
            is_new = bool(between and block) and (bool(labels & seen) or self._has_captions(between))
            if is_new and not self._are_absent(between, block, row):
                own = self._count_own(between, seen)
                yield block + between[:own]
                block = []
                between = between[own:]
                seen = set()
            block += [*between, row]
            seen |= labels
            between = []
        if block:
            yield block + between

    def _has_captions(self, rows: Sequence[Row]) -> bool:
        return any(len(row.filled) == 1 and captions_in(row, self.vocabulary) for row in rows)

    def _are_absent(self, between: Sequence[Row], block: Sequence[Row], following: Row) -> bool:
        """Whether those lines are students with no answers, in a table that goes on with the next student."""
        if any(row.prose or row.has_values or captions_in(row, self.vocabulary) for row in between):
            return False
        for index in self._owners(block[self._start(block)]):
            names = [row.at(index).text for row in (*between, following)]
            if all(name and self.vocabulary.role(name) is None for name in names):
                return True
        return False

    def _owners(self, top: Row) -> dict[int, Role]:
        """The columns of students or of variants that stand before the names."""
        roles = self.vocabulary.roles(top.only(range(self.labels)))
        return {index: role for index, role in roles.items() if role in (Role.STUDENT, Role.VARIANT)}

    def _count_own(self, between: Sequence[Row], seen: set[str]) -> int:
        """How many of the rows between two tables are the upper one's."""
        for index, row in enumerate(between):
            if len(row.filled) == 1 or self._label(row) in seen or not row.has_values:
                return index
        return len(between)

    def _start(self, block: Sequence[Row]) -> int:
        """The table's first row, after its titles and captions."""
        for index, row in enumerate(block):
            if self._is_named(row):
                return index
            found = captions_in(row, self.vocabulary)
            is_title = len(row.filled) == 1 and (found or row.start <= self.labels)
            if not row.prose and not is_title and not self._is_caption(row):
                return index
        return 0

    def _is_caption(self, row: Row) -> bool:
        """`Student; s1`, but not `Student; s1; s2`."""
        found = captions_in(row, self.vocabulary)
        if not found or any(row.is_merged(row.cells.index(cell)) for cell in row.filled[1:]):
            return False
        taken = {cell.address for caption in found.values() for cell in (caption.label, caption.value)}
        rest = [cell for cell in row.filled if cell.address not in taken]
        return not rest or (len(rest) == 2 and _IDLE_LABEL.match(rest[0].text) is not None)

    def _by_student(self, rows: Sequence[Row]) -> Iterator[Grid]:
        """Students may run down the page too, each name before the first of their rows."""
        owners = self._owners(rows[0])
        first = next((index for index, row in enumerate(rows) if self._is_named(row)), 0)
        if not first or not any(rows[first].at(index).text for index in owners):
            yield self._grid(*self._sections(rows))
            return
        for own in _runs(rows[first:], min(owners)):
            kept, sections = self._sections([_without(row, owners) for row in (*rows[:first], *own)])
            if width_of(kept) <= self.labels:  # a name with at most a remark, and nothing to turn
                continue
            grid = self._grid(kept, sections)
            captions = {role: Caption(rows[0].at(index), own[0].at(index)) for index, role in owners.items()}
            yield grid.captioned(captions)

    def _grid(self, rows: Sequence[Row], sections: Sequence[str]) -> Grid:
        """The first `tops` rows are over the names, and say whose each column is."""
        require_size(self.file, 0, len(rows), len(rows) * width_of(rows))
        # One student's rows may name nothing that is known. They are still read, so that this is said.
        tops = next((index for index, row in enumerate(rows) if self._is_named(row)), len(rows) - 1)
        fault = self._fault(rows, tops)
        columns = [column_as_row(rows, index)._replace(fault=fault) for index in range(width_of(rows))]
        before = [column for column in columns[: self.labels] if not column.has_values]
        beside, body = self._parted(columns[self.labels + 1 :], tops)
        band = [*before, columns[self.labels], *beside]
        places = [str(row.number) for row in rows]
        header, headed = read_header(band, len(before), places, sections, self.vocabulary)
        grid = Grid(self.file, header, headed, body, self.setting.captions, self.setting.name, turned=True)
        grid = grid.noting(Message("layout.turned", column=column_letter(self.labels + 1)))
        return body_rows(with_top_labels(grid, tops, self.vocabulary))

    def _sections(self, rows: Sequence[Row]) -> tuple[list[Row], list[str]]:
        """The rows without the titles among them, and the title that each is under."""
        kept = []
        sections = []
        title = self.setting.title
        for row in rows:
            is_lone = len(row.filled) == 1 and row.start <= self.labels
            if is_lone and not self._is_named(row):
                title = row.filled[0].text
            elif self._is_named(row) or not is_footing(row):
                kept.append(row)
                sections.append(title)
        return kept, sections

    def _fault(self, rows: Sequence[Row], tops: int) -> Message | None:
        """One shifted row spoils every column."""
        if self.commas and tops:
            rows = [within_width(row, width_of(rows[:tops])) for row in rows]
        return next((row.fault for row in rows if row.fault), None)

    def _parted(self, columns: Sequence[Row], tops: int) -> tuple[list[Row], list[Row]]:
        """Those that belong to the header, and those of values."""
        beside = []
        body = []
        for column in columns:
            if self._is_of_header(column, tops):
                beside.append(column)
            elif not column.empty:
                body.append(column)
        return beside, body

    def _is_of_header(self, column: Row, tops: int) -> bool:
        """A column of units, of methods or of descriptions."""
        under = column.only(range(tops, len(column.cells)))
        if holds_units(under):
            return True
        if under.has_values or under.empty:
            return False
        if any(self.vocabulary.role(cell.text) in (Role.QUANTITY, Role.UNIT) for cell in column.cells[:tops]):
            return True
        return all(method_named(text) is not None for text in under.texts)


def _runs(rows: Sequence[Row], index: int) -> Iterator[list[Row]]:
    """Parted wherever that column has another text."""
    run: list[Row] = []
    for row in rows:
        if run and row.at(index).text not in ("", run[0].at(index).text):
            yield run
            run = []
        run.append(row)
    yield run


def _without(row: Row, indices: Iterable[int]) -> Row:
    cells = list(row.cells)
    for index in indices:
        cells[index : index + 1] = [row.at(index)._replace(text="")]
    return row._replace(cells=cells)
