"""A sheet of a workbook set out for reading, typing in and printing: its rules, widths and page."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from msgspec import Struct, field

if TYPE_CHECKING:
    from openpyxl.styles import NamedStyle
    from openpyxl.workbook.workbook import Workbook
    from openpyxl.worksheet.worksheet import Worksheet

TEXT = "@"  # the number format in which 18.3 stays as typed; in any other, a Ukrainian or Russian Excel makes it a date
_HEADER_FILL = "ECEFF1"
_RULE_COLOUR = "9E9E9E"
_NARROWEST = 7  # characters
_WIDEST = 38
_WIDEST_NUMBER = 9
_MARGIN = 2
_PLAIN_NARROWEST = 8
_PLAIN_WIDEST = 60
_UPRIGHT_PAGE = 100  # characters across an A4 page, at a size that can be read
_LYING_PAGE = 190
_LINE_HEIGHT = 15  # points
_TALLEST_ROW = 409  # Excel's limit

Cells = Sequence[str | float | None]


class Sheet(Struct):
    """Its first line is its header. Lines and columns count from 0."""

    lines: list[list[object]]
    fills: dict[tuple[int, int], str] = field(default_factory=dict)  # RRGGBB, by line and column
    headers: set[int] = field(default_factory=lambda: {0})
    notes: set[int] = field(default_factory=set)  # lines of one text, which runs across the printed columns
    bold_columns: set[int] = field(default_factory=set)
    printed: tuple[int, int] | None = None  # so many lines and columns, one page wide; by default all
    is_form: bool = False  # whatever is typed in stays as it is typed

    def add_header(self, line: list[object]) -> None:
        self.headers.add(len(self.lines))
        self.lines.append(line)

    def add_note(self, text: str) -> None:
        self.notes.add(len(self.lines))
        self.lines.append([text])


class _Look(NamedTuple):
    fill: str | None = None
    bold: bool = False
    centred: bool = False
    is_text: bool = False
    ruled: bool = True


class Styles:
    """One style for each look, since openpyxl is slow to give a cell its font, rules and fill one by one."""

    def __init__(self, book: Workbook) -> None:
        self._book = book
        self._names: dict[_Look, str] = {}

    def name(self, look: _Look) -> str:
        if look not in self._names:
            self._names[look] = f"graphoan {len(self._names)}"
            self._book.add_named_style(_style(self._names[look], look))
        return self._names[look]


def _style(name: str, look: _Look) -> NamedStyle:
    from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

    style = NamedStyle(name, font=Font(name="Calibri", size=11, bold=look.bold), hidden=True)
    style.alignment = Alignment(horizontal="left", vertical="center", wrap_text=True)
    if look.centred:
        style.alignment = Alignment(horizontal="center", vertical="center", wrap_text=True)
    if look.ruled:
        rule = Side("thin", color=_RULE_COLOUR)
        style.border = Border(rule, rule, rule, rule)
    if look.fill:
        style.fill = PatternFill("solid", fgColor=look.fill)
    if look.is_text:
        style.number_format = TEXT
    return style


def set_out(target: Worksheet, sheet: Sheet, values: Sequence[Cells], styles: Styles) -> None:
    """`values` are the sheet's lines as they have been written into `target`."""
    from openpyxl.utils import get_column_letter

    widths = _widths(sheet, values)
    for line, cells in enumerate(values):
        for column, value in enumerate(cells):
            target.cell(line + 1, column + 1).style = styles.name(_look(sheet, line, column, value, widths[column]))
    for column, width in enumerate(widths, 1):
        dimension = target.column_dimensions[get_column_letter(column)]
        dimension.width = width
        if sheet.is_form:
            dimension.number_format = TEXT  # for the rows that are added
    lines, columns = sheet.printed or (len(values), len(widths))
    for line, cells in enumerate(values):
        if line in sheet.notes:
            target.merge_cells(start_row=line + 1, start_column=1, end_row=line + 1, end_column=columns)
            _fit_height(target, line, cells, [sum(widths[:columns])])
        else:
            _fit_height(target, line, cells, widths)
    width = sum(widths[:columns])
    if sheet.printed:
        target.print_area = f"A1:{get_column_letter(columns)}{lines}"
        width = min(width, _LYING_PAGE)
    _set_page(target, width)


def set_out_plainly(target: Worksheet, values: Sequence[Cells]) -> None:
    """A key or a form with no seal is known by being written over again, so this must stay the same to the byte."""
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    bold = Font(bold=True)
    wrapped = Alignment(wrap_text=True, vertical="top")
    widths: dict[int, int] = {}
    for row, line in enumerate(values, 1):
        for column, value in enumerate(line, 1):
            cell = target.cell(row, column)
            width = len(str(value or ""))
            if isinstance(value, str):
                if width > _PLAIN_WIDEST:
                    cell.alignment = wrapped
                else:
                    cell.number_format = TEXT
            if row == 1:
                cell.font = bold
            widths[column] = max(widths.get(column, _PLAIN_NARROWEST), min(width, _PLAIN_WIDEST))
    for column, width in widths.items():
        target.column_dimensions[get_column_letter(column)].width = width + 2


def _look(sheet: Sheet, line: int, column: int, value: object, width: int) -> _Look:
    if line in sheet.notes:
        return _Look(ruled=False)
    fill = sheet.fills.get((line, column))
    if line in sheet.headers:
        return _Look(fill or _HEADER_FILL, bold=True, centred=True, is_text=True)
    # Excel shows a long text in the text format as ####.
    is_short_text = isinstance(value, str) and len(value) <= _WIDEST
    is_prose = column == 0 or (isinstance(value, str) and width > _WIDEST / 2)
    return _Look(fill, column in sheet.bold_columns, centred=not is_prose, is_text=sheet.is_form or is_short_text)


def _widths(sheet: Sheet, values: Sequence[Cells]) -> list[int]:
    needs = [_NARROWEST] * max(map(len, values), default=0)
    for line, cells in enumerate(values):
        if line not in sheet.notes:
            for column, value in enumerate(cells):
                needs[column] = max(needs[column], _need(value, is_heading=line in sheet.headers))
    if sheet.is_form:
        needs[0] = _WIDEST * 2 // 3  # for a name
    return [min(need, _WIDEST) + _MARGIN for need in needs]


def _need(value: str | float | None, *, is_heading: bool) -> int:
    """In characters. A heading is left to wrap between its words, which are bold."""
    if value is None:
        return 0
    if not isinstance(value, str):
        return min(len(str(value)), _WIDEST_NUMBER)
    if is_heading:
        return 1 + max(map(len, value.split()), default=0)
    return len(value)


def _fit_height(target: Worksheet, line: int, cells: Cells, widths: Sequence[int]) -> None:
    """Excel does not fit a row to a merged cell, nor LibreOffice to any in a new file."""
    texts = [(cell, width - _MARGIN) for cell, width in zip(cells, widths, strict=False) if isinstance(cell, str)]
    counts = [len(textwrap.wrap(text, room)) for text, room in texts if len(text) > room]
    if counts:
        target.row_dimensions[line + 1].height = min(_LINE_HEIGHT * max(counts) + 2, _TALLEST_ROW)


def _set_page(target: Worksheet, width: int) -> None:
    """A4, as few pages across as can be read, with the header and the names on each."""
    from openpyxl.worksheet.page import PageMargins
    from openpyxl.worksheet.properties import PageSetupProperties

    target.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    page = target.page_setup
    page.paperSize = int(target.PAPERSIZE_A4)
    page.orientation = "portrait"
    if width > _UPRIGHT_PAGE:
        page.orientation = "landscape"
    page.fitToWidth = max(1, math.ceil(width / _LYING_PAGE))
    page.fitToHeight = 0
    target.page_margins = PageMargins(left=0.6, right=0.4, top=0.8, bottom=0.7, header=0.4, footer=0.35)
    target.print_title_rows = "1:1"
    if width > _LYING_PAGE:
        target.print_title_cols = "A:A"
    assert target.oddHeader is not None and target.oddFooter is not None
    target.oddHeader.center.text = "&A"  # the sheet's title
    target.oddFooter.center.text = "&P / &N"
