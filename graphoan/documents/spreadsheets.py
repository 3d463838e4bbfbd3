"""Tables for a spreadsheet, in which a user's text is never run as a formula."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from graphoan.documents.worksheets import Cells, Sheet, Styles, set_out, set_out_plainly
from graphoan.language.messages import Language

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TITLE = re.compile(r"[\\/*?:\[\]]")
_LONGEST_TITLE = 31  # Excel's limits
_LONGEST_TEXT = 32_767


def csv_delimiter(language: Language) -> str:
    if language.decimal_sign == ",":
        return ";"
    return ","


def spreadsheet_csv(lines: Iterable[Iterable[object]], language: Language) -> str:
    """As Excel opens it in that language: a byte-order mark, and semicolons with decimal commas."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=csv_delimiter(language))
    for line in lines:
        writer.writerow([_csv_cell(value, language) for value in line])
    return "\ufeff" + text.getvalue()


def _csv_cell(value: object, language: Language) -> str:
    if _is_absent(value):
        return ""
    if isinstance(value, float):
        return _digits(value).replace(".", language.decimal_sign)
    text = _NOT_IN_XML.sub(" ", str(value))
    if isinstance(value, str) and text.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + text  # or a user's text would be run as a formula
    return text


def _is_absent(value: object) -> bool:
    return value is None or (isinstance(value, float) and not math.isfinite(value))


def _digits(value: float) -> str:
    return f"{value + 0.0:.10g}"  # the sum turns −0 into 0


def workbook(sheets: Mapping[str, Sheet | Sequence[Sequence[object]]]) -> bytes:
    """An XLSX file. Each sheet's first line is its header. One that is given as bare lines is left plain."""
    from openpyxl import Workbook

    book = Workbook()
    book.properties.creator = "graphoan"
    styles = Styles(book)
    if sheets:
        book.remove(book.worksheets[0])
    for title, sheet in sheets.items():
        target = book.create_sheet(_title(title))
        if isinstance(sheet, Sheet):
            set_out(target, sheet, _write(target, sheet.lines), styles)
        else:
            set_out_plainly(target, _write(target, sheet))
        target.freeze_panes = "B2"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _write(sheet: Worksheet, lines: Sequence[Sequence[object]]) -> list[Cells]:
    """Gives the values as they are written."""
    values: list[Cells] = [[*map(_value, line)] for line in lines]
    for row, line in enumerate(values, 1):
        for column, value in enumerate(line, 1):
            cell = sheet.cell(row, column, value)
            if isinstance(value, str):
                cell.data_type = "s"
    return values


def _title(title: str) -> str:
    allowed = _NOT_IN_TITLE.sub("-", _NOT_IN_XML.sub(" ", title))
    return allowed[:_LONGEST_TITLE].strip("' ") or "-"


def _value(value: object) -> str | float | None:
    if _is_absent(value):
        return None
    if isinstance(value, float):
        return float(_digits(value))
    if isinstance(value, int):
        return value
    return _NOT_IN_XML.sub(" ", str(value))[:_LONGEST_TEXT]
