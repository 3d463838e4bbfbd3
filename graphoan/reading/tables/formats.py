"""A file's sheets, with its format and a CSV's delimiter told by the content."""

from __future__ import annotations

import re
from itertools import islice
from pathlib import Path

from graphoan.errors import refusal
from graphoan.reading.look_alikes import decoded, read_bytes
from graphoan.reading.tables.cells import Sheet, require_size
from graphoan.reading.tables.delimited import DELIMITERS, as_row, csv_rows, records
from graphoan.reading.tables.orientation import SURE_SCORE, fullest_column, fullest_row
from graphoan.reading.tables.vocabulary import HEADER_WITHIN, Vocabulary

LARGEST_FILE = 8 * 2**20
_MOST_LINES = 2**20 + 1  # a spreadsheet may save all its rows, filled or not
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_ZIP = b"PK\x03\x04"
_OTHER_FORMAT = re.compile(r"\s*<(\?xml|!doctype|html|table)|%PDF|\{\\rtf", re.I)


def read_sheets(path: Path, vocabulary: Vocabulary) -> tuple[list[Sheet], str]:
    """A workbook's or a document's, and no delimiter; or a CSV file as one sheet, and its delimiter."""
    file = str(path)
    content = read_bytes(path, LARGEST_FILE)
    if content.startswith(_OLD_OFFICE):
        raise refusal("variants.old-excel", file=file)
    if content.startswith(_ZIP):
        return packed_sheets(content, file), ""
    lines = decoded(content, file).split("\n", _MOST_LINES)
    if len(lines) > _MOST_LINES:
        require_size(file, len(lines), 0, 0)
    if _OTHER_FORMAT.match(lines[0]):
        raise refusal("variants.other-format", file=file)
    delimiter = max(DELIMITERS, key=lambda each: _fit(lines, each, vocabulary))
    return [Sheet("", csv_rows(lines, delimiter, file))], delimiter


def packed_sheets(content: bytes, file: str) -> list[Sheet]:
    """A workbook's or a document's."""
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
    if not rows:
        return False, 0, 0
    index, across = fullest_row(rows, vocabulary)
    _, names_down = fullest_column(rows, vocabulary)
    score = max(across, SURE_SCORE * names_down)
    # The comma of `v_C, m/s;0,5` parts nothing.
    with_others = sum(_has_other_delimiter(lines[row.number - 1]) for row in rows)
    is_likely = score > 0 and (delimiter != "," or 2 * with_others <= len(rows))
    width = len(rows[index].cells)
    matching = sum(width > 1 and len(row.cells) == width for row in rows[index:])
    return is_likely, score, matching


def _has_other_delimiter(line: str) -> bool:
    """A semicolon or a tab, before any quote."""
    unquoted = line.partition('"')[0]
    return ";" in unquoted or "\t" in unquoted
