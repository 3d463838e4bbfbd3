"""Tables written in a line or two: rows parted by |, cells by ;. A cell of < or ^ is merged with that neighbour."""

import docx
import openpyxl

from tests.support import FAULTS

TABLES = FAULTS / "tables"


def _cells(text):
    return [row.split(";") for row in text.split("|")]


def _merges(rows):
    """Each as its top, left, bottom and right, counted from 0."""
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            right, bottom = left, top
            while row[right + 1 : right + 2] == ["<"]:
                right += 1
            while bottom + 1 < len(rows) and rows[bottom + 1][left : left + 1] == ["^"]:
                bottom += 1
            if cell not in ("<", "^") and (right, bottom) != (left, top):
                yield top, left, bottom, right


def _typed(cell):
    if cell in ("", "<", "^"):
        return None
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return cell


def as_csv(path, text):
    lines = [";".join(cell.strip("<^") if len(cell) == 1 else cell for cell in row) for row in _cells(text)]
    path.write_text("\n".join(lines), encoding="utf-8")


def as_xlsx(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in ({"Sheet1": sheets} if isinstance(sheets, str) else sheets).items():
        sheet = book.create_sheet(title)
        rows = _cells(text)
        for row in rows:
            sheet.append([_typed(cell) for cell in row])
        for top, left, bottom, right in _merges(rows):
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(path)


def as_docx(path, text):
    """A row of one cell is a paragraph."""
    document = docx.Document()
    rows = []
    for row in [*_cells(text), [""]]:
        if len(row) > 1:
            rows.append(row)
            continue
        if rows:
            _add_table(document, rows)
        document.add_paragraph(row[0])
        rows = []
    document.save(path)


def _add_table(document, rows):
    table = document.add_table(len(rows), max(map(len, rows)))
    for top, left, bottom, right in _merges(rows):
        table.cell(top, left).merge(table.cell(bottom, right))
    for line, row in zip(table.rows, rows, strict=True):
        for place, cell in zip(line.cells, row, strict=False):
            if _typed(cell) is not None:
                place.text = cell


def saved(folder, text, ending="csv"):
    path = folder / f"table.{ending}"
    {"csv": as_csv, "xlsx": as_xlsx, "docx": as_docx}[ending](path, text)
    return path
