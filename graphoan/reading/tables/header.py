"""A header of several rows, read as one heading for each column."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphoan.reading.tables.cells import Cell, Row, width_of
from graphoan.reading.tables.grid import Column
from graphoan.reading.tables.headings import name_and_unit
from graphoan.reading.tables.units import Unit, unit_in
from graphoan.reading.tables.vocabulary import Known, Vocabulary

_UNIT_IN_TITLE = re.compile(r"[,(\[]| (?:in|в|у) ")
_INDEX = re.compile(r"[^\W\d]{1,2}\d?|\d{1,2}")
_OWN_INDEX = re.compile(r"(?![AАVW][A-ZА-Я])[A-ZА-Я\d]")  # AC under `Accelerations` is a_C in capitals


class _Part(NamedTuple):
    """What one row of the header has over one column."""

    cell: Cell
    level: int  # 0 in the row with most names; negative above it
    shared: bool = False  # with the columns beside it
    inferred: bool = False  # the place is empty, as a merged cell leaves it in CSV


def plain_unit(text: str) -> Unit | None:
    """Of a cell that has a unit and no more."""
    return unit_in(text.strip("[],"))


def holds_units(row: Row) -> bool:
    texts = [text for text in row.texts if text.strip("-–—")]
    others = [text for text in texts if not plain_unit(text)]
    return 2 * len(others) < len(texts) and not any(text[0].isdigit() for text in others)


def is_index(text: str) -> bool:
    """Whether it may name a point or a link, under `Velocity of point`."""
    return _INDEX.fullmatch(text) is not None


def read_header(
    band: Sequence[Row], main: int, places: Sequence[str], sections: Sequence[str], vocabulary: Vocabulary
) -> tuple[Row, list[Column]]:
    """`main` is the row of the band with most names. Each column has its place, and the title over it."""
    lines_of_units = {level - main for level, row in enumerate(band) if level > main and holds_units(row)}
    cells = []
    columns = []
    for index, parts in enumerate(_parts_by_column(band, main)):
        heading, with_unit = _name_over(parts, lines_of_units, band[main].at(index), vocabulary)
        cells.append(with_unit)
        column = Column(places[index], tuple(part.cell for part in parts), section=sections[index])
        columns.append(_with_group_unit(column, [part for part in parts if part.cell != heading]))
    return Row(band[main].number, cells), columns


def _name_over(
    parts: Sequence[_Part], lines_of_units: set[int], empty: Cell, vocabulary: Vocabulary
) -> tuple[Cell, Cell]:
    """A column's heading, and the same with the unit that is written under it."""
    units = [part for part in parts if part.level in lines_of_units]
    worded = [part for part in parts if part not in units or not plain_unit(part.cell.text)]
    heading = _heading(worded, vocabulary) or empty
    return heading, _with_unit(heading, [part for part in units if not part.shared])


def _parts_by_column(band: Sequence[Row], main: int) -> Iterator[list[_Part]]:
    reaching: dict[int, Cell] = {}  # by row: the cell that may reach over the empty places to its right
    for index in range(width_of(band)):
        parts: list[_Part] = []
        column = [row.at(index) for row in band]
        for level, cell in enumerate(column):
            if cell.words and cell not in column[:level]:
                parts.append(_Part(cell, level - main, band[level].is_merged(index)))
                reaching = _still_reaching(reaching, level, main)
                if _may_reach(column, level) and not band[level].is_merged(index):
                    reaching[level] = cell
            elif cell.empty and level in reaching and _is_reached(column, level, reaching[level]):
                parts.append(_Part(reaching[level], level - main, shared=True, inferred=True))
            else:
                reaching.pop(level, None)
        yield parts


def _still_reaching(reaching: dict[int, Cell], level: int, main: int) -> dict[int, Cell]:
    """A new heading ends all that is under it, but a new name does not end a unit."""
    return {
        row: cell for row, cell in reaching.items() if row < level or (row > level >= main and plain_unit(cell.text))
    }


def _may_reach(column: Sequence[Cell], level: int) -> bool:
    """A group's heading has another under it. A unit under a name may be meant for the next names too."""
    cell = column[level]
    if any(below.text and below != cell for below in column[level + 1 :]):
        return True
    return level > 0 and plain_unit(cell.text) is not None


def _is_reached(column: Sequence[Cell], level: int, by: Cell) -> bool:
    if plain_unit(by.text):
        return any(cell.text for cell in column)
    return any(cell.text for cell in column[level + 1 :])


def _heading(parts: Sequence[_Part], vocabulary: Vocabulary) -> Cell | None:
    """The part that is a known name, or two that make one; else the one in the main row, or nearest to it."""
    worded = sorted((part for part in parts if not _is_unit(part, vocabulary)), key=_remoteness)
    own = [part.cell for part in worded if not part.shared]
    usable = [part.cell for part in worded if not (own and part.shared and vocabulary.role(part.cell.text))]
    if known := _first_known([*_joined(parts), *usable], Known.SURELY, vocabulary):
        return known
    if known := _first_known(usable, Known.PERHAPS, vocabulary):
        return known
    return next(iter(own or usable), None)


def _first_known(cells: Sequence[Cell], least: Known, vocabulary: Vocabulary) -> Cell | None:
    return next((cell for cell in cells if vocabulary.knows(cell.text) >= least), None)


def _is_unit(part: _Part, vocabulary: Vocabulary) -> bool:
    """The parameter n is no newton."""
    return bool(part.level and plain_unit(part.cell.text)) and not vocabulary.names(part.cell.text, Known.SURELY)


def _remoteness(part: _Part) -> int:
    return abs(part.level)


def _joined(parts: Sequence[_Part]) -> Iterator[Cell]:
    """`Velocity of point` over `C`, `ω` over `2`, or `v_C` over `x`."""
    for upper, lower in pairwise(parts):
        index = lower.cell.text
        name = name_and_unit(upper.cell.text)[0]
        if index in ("x", "y"):
            yield lower.cell._replace(text=f"{name}.{index}")
        elif is_index(index) and _OWN_INDEX.match(index):
            is_symbol = name.isalpha() and len(name) < 3 and not name[1:].isupper()
            is_phrase = len(name) > 4 and name.replace(" ", "").isalpha()
            if is_symbol:
                yield lower.cell._replace(text=f"{name}_{index}")
            elif is_phrase:
                yield lower.cell._replace(text=f"{name} {index}")


def _with_unit(heading: Cell, units: Sequence[_Part]) -> Cell:
    """What a line of units has under this column alone is a part of its heading, known or not."""
    if not units or not heading.text or name_and_unit(heading.text)[1] or units[0].cell.address == heading.address:
        return heading
    return heading._replace(text=f"{heading.text} [{units[0].cell.text.strip('[]-–—')}]")


def _with_group_unit(column: Column, parts: Sequence[_Part]) -> Column:
    for part in reversed(parts):
        if unit := _unit_of(part):
            # Millimetres suit any segment, so only a merged cell shows where they end.
            is_guess = part.inferred and (part.level > 0 or unit.is_length)
            return column._replace(unit=unit, guessed=is_guess)
    return in_section(column, column.section)


def in_section(column: Column, title: str) -> Column:
    """Under a title such as `Velocities, cm/s`."""
    column = column._replace(section=title)
    unit = name_and_unit(title)[1]
    if unit and _UNIT_IN_TITLE.search(title):
        return column._replace(unit=unit, guessed=unit.is_length)
    return column


def _unit_of(part: _Part) -> Unit | None:
    text = part.cell.text
    if (is_index(text) and not text.isalpha()) or (len(text) == 1 and text not in "мm°"):  # a point, or a student
        return None
    return plain_unit(text) or name_and_unit(text)[1]
