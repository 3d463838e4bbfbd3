"""A file read into its tables, each in one plain shape, whatever stands above, beside and between them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.errors import refusal
from graphoan.reading.look_alikes import decoded, read_bytes
from graphoan.reading.tables.captions import Captions, Setting, captions_within, is_name
from graphoan.reading.tables.cells import Cell, Row, Sheet, require_size
from graphoan.reading.tables.delimited import DELIMITERS, as_row, csv_rows, records
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.headings import OWNERS, Role
from graphoan.reading.tables.numbers import doubtful_marks
from graphoan.reading.tables.side_by_side import parted
from graphoan.reading.tables.turned import Turner, fullest_column
from graphoan.reading.tables.upright import fullest_row, is_long_header, upright_grids
from graphoan.reading.tables.vocabulary import HEADER_WITHIN, Known, Vocabulary

LARGEST_FILE = 8 * 2**20
_MOST_LINES = 2**20 + 1  # a spreadsheet may save all its rows, filled or not
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_ZIP = b"PK\x03\x04"
_OTHER_FORMAT = re.compile(r"\s*<(\?xml|!doctype|html|table)|%PDF|\{\\rtf", re.I)


class Tables(NamedTuple):
    grids: list[Grid]
    unread: list[str]  # the sheets that have something on them, and no such table


def read_tables(path: Path, vocabulary: Vocabulary, *, long: bool = False) -> Tables:
    """With `long`, a table with a column of quantities and one of values is left in that shape."""
    sheets, delimiter = _read_sheets(path, vocabulary)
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
        if grids and role not in grids[0].captions:
            said = [*(grid.captions.get(role, last) for grid in grids[1:]), last]
            grids = [replace(grid, captions=grid.captions | {role: own}) for grid, own in zip(grids, said, strict=True)]
    return grids


def _read_sheets(path: Path, vocabulary: Vocabulary) -> tuple[list[Sheet], str]:
    """A workbook's or a document's, and no delimiter; or a CSV file as one sheet, and its delimiter."""
    file = str(path)
    content = read_bytes(path, LARGEST_FILE)
    if content.startswith(_OLD_OFFICE):
        raise refusal("variants.old-excel", file=file)
    if content.startswith(_ZIP):
        return _packed_sheets(content, file), ""
    lines = decoded(content, file).split("\n", _MOST_LINES)
    if len(lines) > _MOST_LINES:
        require_size(file, len(lines), 0, 0)
    if _OTHER_FORMAT.match(lines[0]):
        raise refusal("variants.other-format", file=file)
    delimiter = max(DELIMITERS, key=lambda each: _fit(lines, each, vocabulary))
    return [Sheet("", csv_rows(lines, delimiter, file))], delimiter


def _packed_sheets(content: bytes, file: str) -> list[Sheet]:
    from graphoan.reading.tables.package import Package, refusing_damage
    from graphoan.reading.tables.word import document_sheets
    from graphoan.reading.tables.xlsx import workbook_sheets

    with refusing_damage(file):
        package = Package(content, file)
        if package.is_document:
            return document_sheets(package, file)
        return workbook_sheets(package, file)


def _fit(lines: list[str], delimiter: str, vocabulary: Vocabulary) -> tuple[bool, int, int]:
    """How well a delimiter parts the first rows: by the headings that it shows, then by the rows that match them."""
    first = [as_row(*record) for record in islice(records(lines, delimiter), HEADER_WITHIN)]
    rows = [row for row in first if not row.empty]
    index, score = fullest_row(rows, vocabulary)
    score = max(score, 4 * fullest_column(rows, vocabulary)[1])
    if not rows:
        return False, 0, 0
    # The comma of `v_C, m/s;0,5` parts nothing.
    with_others = sum(bool(re.search("[;\t]", lines[row.number - 1].replace('"', "\n").split("\n")[0])) for row in rows)
    is_likely = delimiter != "," or 2 * with_others <= len(rows)
    return is_likely and score > 0, score, sum(len(row.cells) == len(rows[index].cells) > 1 for row in rows[index:])


def _sheet_grids(sheet: Sheet, setting: Setting, file: str, delimiter: str, long: bool) -> list[Grid]:
    vocabulary = setting.vocabulary
    rows = [row for row in sheet.rows if not row.empty]
    labels = _column_of_names(rows, vocabulary, long)
    if labels is None:
        grids = upright_grids(rows, setting, file, bool(delimiter))
    else:
        grids = list(Turner(labels, setting, file, delimiter == ",").grids(rows))
    return [part for grid in grids for part in parted(grid, vocabulary)]


def _column_of_names(rows: Sequence[Row], vocabulary: Vocabulary, long: bool) -> int | None:
    """None if the names run across the page."""
    index, score = fullest_row(rows, vocabulary)
    labels, down = fullest_column(rows, vocabulary)
    if not min(score, down):
        return None
    if long and _has_long_table(rows, vocabulary):
        return None
    header = rows[index]
    if header.prose or _has_no_names_over_values(rows[index:], vocabulary):
        return labels
    names = vocabulary.count_names(header, Known.SURELY)
    if (names > 1 and not header.has_values) or not _names_values(rows, labels, vocabulary):
        return None
    if not names or down > vocabulary.count(header, Known.SURELY):
        return labels
    return None


def _has_long_table(rows: Sequence[Row], vocabulary: Vocabulary) -> bool:
    return any(_heads_long_table(rows, index, vocabulary) for index in range(min(len(rows), HEADER_WITHIN)))


def _heads_long_table(rows: Sequence[Row], index: int, vocabulary: Vocabulary) -> bool:
    """Not so if the values have headings of their own under that word, as positions' numbers are."""
    header = rows[index]
    if header.has_values or not is_long_header(header, vocabulary):
        return False
    roles = vocabulary.roles(header)
    if any(role in OWNERS and not header.is_merged(place) for place, role in roles.items()):
        return True
    quantity = next(place for place, role in roles.items() if role is Role.QUANTITY)
    for below in rows[index + 1 : index + 2]:
        if below.at(quantity).empty or below.at(quantity) == header.at(quantity):
            return len(below.texts) < 2
    return True


def _has_no_names_over_values(rows: Sequence[Row], vocabulary: Vocabulary) -> bool:
    """Whether the first row, with those right under it, cannot be a header."""
    return not any(vocabulary.count_names(row) for row in rows[:3] if not row.has_values) and rows[0].has_values


def _names_values(rows: Sequence[Row], labels: int, vocabulary: Vocabulary) -> bool:
    """Whether a sure name in that column has values beside it, as one in a header has not."""
    return any(row.has_values and vocabulary.names(row.at(labels).text, Known.SURELY) for row in rows[:HEADER_WITHIN])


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
