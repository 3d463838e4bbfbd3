"""A file read into its tables, each in one plain shape, whatever stands above, beside and between them."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.reading.tables.captions import Captions, Setting, captions_within, is_name
from graphoan.reading.tables.cells import Cell, Sheet
from graphoan.reading.tables.formats import read_sheets
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.headings import Role
from graphoan.reading.tables.numbers import doubtful_marks
from graphoan.reading.tables.orientation import column_of_names, is_long_header
from graphoan.reading.tables.side_by_side import parted
from graphoan.reading.tables.turned import Turner
from graphoan.reading.tables.upright import upright_grids
from graphoan.reading.tables.vocabulary import Known, Vocabulary


class Tables(NamedTuple):
    grids: list[Grid]
    unread: list[str]  # the sheets that have something on them, and no such table


def read_tables(path: Path, vocabulary: Vocabulary, *, long: bool = False) -> Tables:
    """With `long`, a table with a column of quantities and one of values is left in that shape."""
    sheets, delimiter = read_sheets(path, vocabulary)
    grids: list[Grid] = []
    for run in _runs(sheets):
        setting = Setting(vocabulary, captions_within(Cell(run[0].title, 0, 0), vocabulary))
        own = []
        for sheet in run:
            file = str(path)
            if len(sheets) > 1:
                file += f" [{sheet.title}]"
            found = _sheet_grids(sheet, setting, file, delimiter, long)
            doubtful = doubtful_marks(_typed_texts(found, vocabulary), delimiter)
            own += [replace(grid, sheet=sheet.title, doubtful=doubtful) for grid in found]
        grids += _signed_below(own, setting.below)
    grids = _without_covers(grids, vocabulary)
    read = {grid.sheet for grid in grids}
    unread = [sheet.title for sheet in sheets if sheet.title not in read]
    if not any(sheet.continues for sheet in sheets):
        grids = _named_by_sheets(grids)
    return Tables(grids, unread)


def _runs(sheets: list[Sheet]) -> list[list[Sheet]]:
    """Those over which a caption holds: each sheet of a workbook, or all the tables of a document."""
    if any(sheet.continues for sheet in sheets):
        return [sheets]
    return [[sheet] for sheet in sheets]


def _signed_below(grids: list[Grid], below: Captions) -> list[Grid]:
    """What is said under the last table and not over the first is said, each time, of the table above it."""
    for role, last in below.items():
        if not grids or role in grids[0].captions:
            continue
        said = [following.captions.get(role, last) for following in grids[1:]]
        said.append(last)
        grids = [grid.captioned({role: own}) for grid, own in zip(grids, said, strict=True)]
    return grids


def _sheet_grids(sheet: Sheet, setting: Setting, file: str, delimiter: str, long: bool) -> list[Grid]:
    vocabulary = setting.vocabulary
    rows = [row for row in sheet.rows if not row.empty]
    labels = column_of_names(rows, vocabulary, long)
    if labels is None:
        grids = upright_grids(rows, setting, file, bool(delimiter))
    else:
        grids = list(Turner(labels, setting, file, delimiter == ",").grids(rows))
    return [part for grid in grids for part in parted(grid, vocabulary)]


def _typed_texts(grids: Sequence[Grid], vocabulary: Vocabulary) -> list[str]:
    """The point in a variant's id is no decimal mark."""
    texts = []
    for grid in grids:
        ids = {index for index, role in vocabulary.roles(grid.header).items() if role is Role.VARIANT}
        for row in grid.rows:
            texts += [cell.text for index, cell in enumerate(row.cells) if not cell.numeric and index not in ids]
    return texts


def _without_covers(grids: Sequence[Grid], vocabulary: Vocabulary) -> list[Grid]:
    """A cover sheet may have a known word or two; a table has a fuller header, and rows under it."""

    def is_sure(grid: Grid) -> bool:
        return bool(vocabulary.count_names(grid.header, Known.SURELY)) or is_long_header(grid.header, vocabulary)

    named = [grid for grid in grids if is_sure(grid) or vocabulary.count_names(grid.header)]
    best = max((vocabulary.count(grid.header, Known.PERHAPS) for grid in named), default=0)
    headed = [grid for grid in named if is_sure(grid) or vocabulary.count(grid.header, Known.PERHAPS) > best / 2]
    filled = [grid for grid in headed if grid.rows]
    return filled or headed[:1]


def _named_by_sheets(grids: list[Grid]) -> list[Grid]:
    """A sheet's name comes before a title on it, unless its tables have several titles."""
    titles: dict[str, set[Cell | None]] = {}
    for grid in grids:
        titles.setdefault(grid.sheet, set()).add(grid.name)
    if len(titles) < 2 or not all(is_name(sheet) and len(names) == 1 for sheet, names in titles.items()):
        return grids
    return [replace(grid, name=Cell(grid.sheet, 0, 0)) for grid in grids]
