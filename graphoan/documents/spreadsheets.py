"""Tables for a spreadsheet, in which a user's text is never run as a formula."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence

from graphoan.language.messages import Language

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TITLE = 31  # Excel's limits
_LONGEST_TEXT = 32_767
_NARROWEST, _WIDEST = 8, 60  # characters


def csv_delimiter(language: Language) -> str:
    return "," if language.code == "en" else ";"


def spreadsheet_csv(lines: Iterable[Iterable[object]], language: Language) -> str:
    """As Excel opens it in that language: a byte-order mark, and semicolons with decimal commas."""

    def cell(value: object) -> str:
        if isinstance(value, float):
            digits = f"{value + 0.0:.10g}" if math.isfinite(value) else ""
            return digits if language.code == "en" else digits.replace(".", ",")
        text = "" if value is None else _NOT_IN_XML.sub(" ", str(value))
        # The apostrophe keeps a user's text from being run as a formula.
        return "'" + text if isinstance(value, str) and text.lstrip().startswith(("=", "+", "-", "@")) else text

    text = io.StringIO()
    csv.writer(text, delimiter=csv_delimiter(language)).writerows(map(cell, line) for line in lines)
    return "\ufeff" + text.getvalue()


def workbook(
    sheets: Mapping[str, Sequence[Sequence[object]]], fills: Mapping[str, Mapping[tuple[int, int], str]] | None = None
) -> bytes:
    """An XLSX file. Each sheet's first line is its header.

    `fills` colours a sheet's cells, as RRGGBB by (line, column), both counted from 0 as in `sheets`.
    """
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    book, bold, wrapped = Workbook(), Font(bold=True), Alignment(wrap_text=True, vertical="top")
    book.properties.creator = "graphoan"
    if sheets:
        book.remove(book.worksheets[0])
    for title, lines in sheets.items():
        sheet = book.create_sheet(_title(title))
        widths: dict[int, int] = {}
        for row, line in enumerate(lines, 1):
            for column, given in enumerate(line, 1):
                value = _value(given)
                cell, width = sheet.cell(row, column, value), len(str(value or ""))
                if isinstance(value, str):
                    cell.data_type = "s"
                    if width > _WIDEST:
                        cell.alignment = wrapped
                    else:
                        cell.number_format = "@"  # so that 18.10, typed over it, does not turn into 18.1 or a date
                if row == 1:
                    cell.font = bold
                widths[column] = max(widths.get(column, _NARROWEST), min(width, _WIDEST))
        for column, width in widths.items():
            sheet.column_dimensions[get_column_letter(column)].width = width + 2
        for (row, column), colour in (fills or {}).get(title, {}).items():
            sheet.cell(row + 1, column + 1).fill = PatternFill("solid", fgColor=colour.removeprefix("#"))
        sheet.freeze_panes = "B2"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _title(title: str) -> str:
    return re.sub(r"[\\/*?:\[\]]", "-", _NOT_IN_XML.sub(" ", title))[:_LONGEST_TITLE].strip("' ") or "-"


def _value(value: object) -> str | float | None:
    if isinstance(value, float):
        return float(f"{value + 0.0:.10g}") if math.isfinite(value) else None
    if value is None or isinstance(value, int):
        return value
    return _NOT_IN_XML.sub(" ", str(value))[:_LONGEST_TEXT]
