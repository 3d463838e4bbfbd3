"""The tables of a Word document, each with the paragraphs above it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from graphoan.errors import refusal
from graphoan.reading.tables.cells import SYMBOL_FONT, Cell, Row, Sheet, require_size, text_cell
from graphoan.reading.tables.package import MOST_SHEETS, Package

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_SYMBOLS = str.maketrans(SYMBOL_FONT)
_LEVELS = {"subscript": "_", "superscript": "^", f"{_M}sub": "_", f"{_M}sup": "^"}
_RAISED_ZEROS = ("0", "o", "о")  # typed for a degree sign


def document_sheets(package: Package, file: str) -> list[Sheet]:
    """A table is titled by its number in the document."""
    import docx

    sheets: list[Sheet] = []
    above: list[Row] = []
    rows = 0
    cells = 0
    for element in _contents(docx.Document(package).element.body):
        for row in _rows(element, file):
            above.append(row)
            rows += 1
            cells += len(row.cells)
            require_size(file, rows, len(row.cells), cells)
        if element.tag == f"{_W}tbl":
            sheets.append(Sheet(str(len(sheets) + 1), above, continues=True))
            above = []
    if not sheets:
        raise refusal("layout.no-word-table", file=file)
    if len(sheets) > MOST_SHEETS:
        raise refusal("file.too-many-sheets", file=file, most=MOST_SHEETS)
    sheets[-1].rows.extend(above)
    return sheets


def _contents(parent: Any) -> Iterator[Any]:
    """Paragraphs and tables in their order. A table that holds other tables is only a frame for them."""
    for element in parent:
        is_table = element.tag == f"{_W}tbl" and element.find(f".//{_W}tbl") is None
        if is_table or element.tag == f"{_W}p":
            yield element
        else:
            yield from _contents(element)


def _rows(element: Any, file: str) -> Iterator[Row]:
    if element.tag == f"{_W}p":
        cell = text_cell(_text(element), 0, 1)
        if cell.text:
            yield Row(0, [cell], prose=True)
        return
    above = Row(0, [])
    for line in element.iter(f"{_W}tr"):
        above = _row(line, above, file)
        yield above


def _row(line: Any, above: Row, file: str) -> Row:
    row = Row(above.number + 1, [])
    skipped = int(_setting(line, "trPr", "gridBefore") or 0)
    require_size(file, 0, skipped, 0)
    row.cells.extend(map(row.at, range(skipped)))
    for place in line.iter(f"{_W}tc"):
        span = int(_setting(place, "tcPr", "gridSpan") or 1)
        require_size(file, 0, len(row.cells) + span, 0)
        row.cells.extend([_cell(place, row, above)] * span)
    return row


def _cell(place: Any, row: Row, above: Row) -> Cell:
    if _setting(place, "tcPr", "vMerge") in ("", "continue"):
        return above.at(len(row.cells))
    return text_cell(" ".join(map(_text, place.iter(f"{_W}p"))), row.number, len(row.cells) + 1)


def _setting(element: Any, group: str, name: str, attribute: str = "val") -> str | None:
    """None if it is absent, and empty if it has no value."""
    found = element.find(f"{_W}{group}/{_W}{name}")
    if found is None:
        return None
    return str(found.get(_W + attribute, ""))


def _text(paragraph: Any) -> str:
    """An index is written after _ and a raised letter after ^, whether typed so or set as a formula."""
    text = ""
    level = ""
    for run in paragraph.iter(f"{_W}r", f"{_M}r"):
        letters = _letters(run)
        if not letters:
            continue
        own = _LEVELS.get(_setting(run, "rPr", "vertAlign") or run.getparent().tag, "")
        if own == "^" and letters in _RAISED_ZEROS:
            letters = "°"
        elif own != level and letters.strip():
            text += own
        text += letters
        level = own
    return text


def _letters(run: Any) -> str:
    letters = ""
    for piece in run:
        if piece.tag in (f"{_W}t", f"{_M}t"):
            letters += piece.text or ""
        elif piece.tag == f"{_W}sym":
            letters += chr(int(piece.get(f"{_W}char"), 16) | 0xF000)
        elif piece.tag == f"{_W}noBreakHyphen":
            letters += "-"
        elif piece.tag in (f"{_W}tab", f"{_W}br"):
            letters += " "
    if _setting(run, "rPr", "rFonts", "ascii") == "Symbol":
        return letters.translate(_SYMBOLS)
    return letters
