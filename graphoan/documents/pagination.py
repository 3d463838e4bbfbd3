"""On which page of a DOCX each heading will fall, judged from the sizes of its blocks. Only a word processor knows."""

from __future__ import annotations

import math

from graphoan.documents.maths import Fraction, Row, equation_lines
from graphoan.documents.model import (
    BOTTOM,
    KEPT_LINES,
    KEPT_WHOLE,
    PAPER,
    TEXT_WIDTH,
    TOP,
    Document,
    Entry,
    Equation,
    Heading,
    Items,
    Paragraph,
    Picture,
    Table,
)
from graphoan.language.text import Symbol, Text

# In points, for the styles of `docx.py`.
_MM = 72 / 25.4
_PAGE = (PAPER[1] - TOP - BOTTOM) * _MM
_LINE = 13.8
_BODY_LINE = 1.15 * _LINE
_CELL_LINE = 12.1
_CELL_MARGINS = 11
_LETTER = 5.7  # the mean width, in 12 pt type


def heading_pages(document: Document) -> list[int]:
    entries = list(document.entries())
    headings = sum(isinstance(entry.block, Heading) for entry in entries)
    page = 1 + (document.cover is not None) + math.ceil((headings + 2) * (_LINE + 3) / _PAGE)
    pages: list[int] = []
    used = 0.0
    kept = 0.0  # the height of what must go onto one page with the next piece
    waiting = 0  # the headings in that
    for entry in entries:
        block = entry.block
        waiting += isinstance(block, Heading)
        if isinstance(block, Heading) or (isinstance(block, Paragraph) and block.leads):
            kept += sum(_pieces(entry, document))
            continue
        for height in _pieces(entry, document):
            if used and used + kept + height > _PAGE:
                page += 1
                used = 0.0
            used += kept + height
            pages += [page] * waiting
            kept = waiting = 0
    return pages + [page] * waiting


def _pieces(entry: Entry, document: Document) -> list[float]:
    """The heights of the parts between which a page may end."""
    match block := entry.block:
        case Heading(level=level):
            return [40 if level == 1 else 32]
        case Paragraph(text):
            return _body(text)
        case Items(items):
            return [height for item in items for height in _body(item)]
        case Picture():
            return [block.size[1] * _MM + _lines(entry.title) * _LINE + 22]
        case Equation():
            heights = [_formula(line) for line in equation_lines(block, document.language)]
            return [sum(heights)] if len(heights) <= KEPT_LINES else heights
        case Table():
            caption = _lines(entry.title) * _LINE + 24
            rows = _rows(block)
            kept = len(rows) if len(block.rows) <= KEPT_WHOLE else 3
            return [caption + sum(rows[:kept]), *rows[kept:]]


def _body(text: Text) -> list[float]:
    return [_BODY_LINE + 2, *[_BODY_LINE] * (_lines(text) - 1)]


def _formula(line: Row) -> float:
    return 35 if any(isinstance(node, Fraction) for node in line) else 19


def _rows(table: Table) -> list[float]:
    scale = _LINE / _CELL_LINE  # smaller type is as a wider column
    widths = [(share * TEXT_WIDTH * _MM - _CELL_MARGINS) * scale for share in table.shares]
    return [max(map(_lines, row, widths)) * _CELL_LINE + 2.5 for row in (table.header, *table.rows)]


def _lines(text: Text, width: float = TEXT_WIDTH * _MM) -> int:
    letters = sum(len(run.base) + 0.7 * len(run.sub) if isinstance(run, Symbol) else len(run) for run in text)
    return max(math.ceil(letters * _LETTER / max(width, _LETTER)), 1)
