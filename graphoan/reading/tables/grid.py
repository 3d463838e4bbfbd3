"""A table in its one plain shape, however it was laid out: a heading for each column, and rows under them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.language.messages import Message
from graphoan.reading.tables.captions import Captions
from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.numbers import Number, number_in
from graphoan.reading.tables.units import Unit


class Column(NamedTuple):
    """What the header says of a column, besides its heading."""

    place: str  # its letter, or the number of the row that it was before the table was turned
    parts: tuple[Cell, ...] = ()  # all that stands over it, from the top
    unit: Unit | None = None  # of its group, which may not suit this column
    guessed: bool = False  # that unit is a neighbour's, and nothing shows how far it reaches
    section: str = ""  # the title over it

    @property
    def heading(self) -> str:
        return " ".join(part.text for part in self.parts)


class Grid(Struct, frozen=True, eq=False):
    file: str  # with the sheet's name, where there are several
    header: Row
    columns: Sequence[Column]
    rows: list[Row]
    captions: Captions = field(default_factory=dict)
    name: Cell | None = None  # a title that may be a student's name
    sheet: str = ""
    turned: bool = False  # its headings ran down the page
    layout: tuple[Message, ...] = ()  # what was done to bring it to this shape
    doubtful: str = ""  # the marks that may part thousands here

    def number(self, cell: Cell) -> Number | None:
        if cell.numeric:
            return number_in(cell.text)
        return number_in(cell.text, self.doubtful)

    def at_cell(self, cell: Cell, heading: str, problem: Message) -> Message:
        if not cell.row:  # a paragraph, or a sheet's name
            return Message("file.in", file=self.file, problem=problem)
        column = cell.letter
        if heading:
            column += f" ({heading})"
        return Message("variants.at-cell", file=self.file, row=cell.row, column=column, problem=problem)

    def at_row(self, row: int, problem: Message) -> Message:
        return Message("variants.at-row", file=self.file, row=row, problem=problem)

    def filled(self, index: int) -> list[Cell]:
        """A column's cells that are not empty."""
        return [cell for row in self.rows if not (cell := row.at(index)).blank]

    def only(self, indices: Sequence[int]) -> Grid:
        """With those columns alone."""
        rows = [row.only(indices) for row in self.rows]
        return replace(
            self,
            header=self.header.only(indices),
            columns=[self.columns[index] for index in indices],
            rows=[row for row in rows if row.fault or not row.empty],
        )

    def without(self, index: int) -> Grid:
        return self.only([other for other in range(len(self.columns)) if other != index])

    def captioned(self, captions: Captions) -> Grid:
        return replace(self, captions=self.captions | captions)

    def noting(self, note: Message) -> Grid:
        return replace(self, layout=(*self.layout, note))
