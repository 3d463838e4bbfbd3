"""On which page of a DOCX each heading will fall, judged from the sizes of its blocks. Only a word processor knows."""

from __future__ import annotations

import math
from itertools import chain
from typing import assert_never

from graphoan.documents.maths import Fraction, Row, equation_lines
from graphoan.documents.model import (
    BOTTOM,
    KEPT_LINES,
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
_HEADINGS = {1: 40, 2: 32}  # by level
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
            return [_HEADINGS[level]]
        case Paragraph(text):
            return _body(text)
        case Items(items):
            return list(chain.from_iterable(map(_body, items)))
        case Picture():
            return [block.size[1] * _MM + _lines(entry.title) * _LINE + 22]
        case Equation():
            return _equation(equation_lines(block, document.language))
        case Table():
            return _table(block, entry.title)
        case _:
            assert_never(block)


def _equation(lines: list[Row]) -> list[float]:
    heights = [_formula(line) for line in lines]
    if len(heights) <= KEPT_LINES:
        return [sum(heights)]
    return heights


def _table(table: Table, title: Text) -> list[float]:
    caption = _lines(title) * _LINE + 24
    rows = _rows(table)
    kept = 1 + table.kept_rows
    return [caption + sum(rows[:kept]), *rows[kept:]]


def _body(text: Text) -> list[float]:
    return [_BODY_LINE + 2, *[_BODY_LINE] * (_lines(text) - 1)]


def _formula(line: Row) -> float:
    if any(isinstance(node, Fraction) for node in line):
        return 35
    return 19


def _rows(table: Table) -> list[float]:
    scale = _LINE / _CELL_LINE  # smaller type is as a wider column
    widths = [(share * TEXT_WIDTH * _MM - _CELL_MARGINS) * scale for share in table.shares]
    return [max(map(_lines, row, widths)) * _CELL_LINE + 2.5 for row in (table.header, *table.rows)]


def _lines(text: Text, width: float = TEXT_WIDTH * _MM) -> int:
    letters = sum(map(_letters, text))
    return max(math.ceil(letters * _LETTER / max(width, _LETTER)), 1)


def _letters(run: str | Symbol) -> float:
    if isinstance(run, Symbol):
        return len(run.base) + 0.7 * len(run.sub)
    return len(run)
