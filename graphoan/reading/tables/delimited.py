"""The rows of a CSV file."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator

from graphoan.language.messages import Message
from graphoan.reading.tables.cells import MOST_COLUMNS, Row, require_size, text_cell

DELIMITERS = ";\t,|"
_MOST_LINES_IN_A_ROW = 50
_MOST_UNCLOSED = 200  # after so many quotes left open, the end of one is no longer sought in the lines below
_FORCED_TEXT = re.compile(r'^="(.*)"$')


def records(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str], Message | None]]:
    """Each row that is not blank, with its line's number. A quote left open spoils its own line only."""
    done = 0
    unclosed = 0
    while done < len(lines):
        line = lines[done]
        done += 1
        number = done
        fault = None
        if not line.strip(delimiter + " \t"):
            continue
        fields = line.split(delimiter, 100 * MOST_COLUMNS)
        if '"' in line:
            last = number
            if unclosed < _MOST_UNCLOSED:
                last += _MOST_LINES_IN_A_ROW
            following = (each + "\n" for each in lines[number - 1 : last])
            reader = csv.reader(following, delimiter=delimiter, skipinitialspace=True, strict=True)
            try:
                fields = next(reader)
                done += reader.line_num - 1
            except csv.Error:
                if reader.line_num > 1:
                    unclosed += 1
                if line.count('"') % 2:
                    fault = Message("variants.open-quote")
                fields = next(csv.reader([line[: csv.field_size_limit()]], delimiter=delimiter, skipinitialspace=True))
        yield number, fields, fault


def csv_rows(lines: list[str], delimiter: str, file: str) -> list[Row]:
    found = []
    count = 0
    for number, fields, fault in records(lines, delimiter):
        if not any(fields[MOST_COLUMNS:]):
            del fields[MOST_COLUMNS:]
        found.append((number, fields, fault))
        count += len(fields)
        require_size(file, len(found), len(fields), count)
    return [as_row(*record) for record in found]


def as_row(number: int, fields: list[str], fault: Message | None) -> Row:
    texts = (_FORCED_TEXT.sub(r"\1", field) for field in fields[:MOST_COLUMNS])
    cells = [text_cell(text, number, column) for column, text in enumerate(texts, 1)]
    return Row(number, cells, fault)


def within_width(row: Row, width: int) -> Row:
    """More cells than headings mean that a delimiter stood inside a cell, and the rest have shifted."""
    if row.fault is None and any(cell.text for cell in row.cells[width:]):
        return row._replace(fault=Message("variants.too-many-cells", cells=len(row.cells), headings=width))
    return row
