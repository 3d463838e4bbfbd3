"""A vector PDF's pages. Only their contents are read: no link, attachment or script is opened."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium
from msgspec.structs import replace

from graphoan.errors import refusal
from graphoan.plane import cross, dot, unit
from graphoan.reading.drawings.page import CAPITALS, Budget, Gatherer, Page, Transform, Words, bezier

POINT = 25.4 / 72  # mm
# In heights of the lettering.
_WORD_GAP = 0.45
_SAME_LINE = 0.12
_WIDEST_LETTER = 1.1
_SAME_DIRECTION = 0.99  # a cosine
# Codes of characters.
_PRINTED = range(33, 0xD800)
_OF_SYMBOL_FONT = range(0xF021, 0xF100)
_SYMBOL_MU = 0xF06D


def read_pdf(content: bytes, budget: Budget) -> list[Page]:
    try:
        document = pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError as error:
        is_locked = getattr(error, "err_code", None) == pdfium.FPDF_ERR_PASSWORD
        raise refusal("handed.locked" if is_locked else "handed.damaged", file=budget.file) from None
    try:
        budget.require_pages(len(document))
        return [_page(page, budget) for page in document]
    except pypdfium2.PdfiumError:
        raise refusal("handed.damaged", file=budget.file) from None
    finally:
        document.close()


def as_shown(page: Any) -> Transform:
    """From a page's own coordinates to millimetres, with its lower left corner as a viewer shows it at zero."""
    left, bottom, right, top = page.get_bbox()
    turn = POINT * (-1j) ** (page.get_rotation() // 90)
    corners = [complex(left, bottom) * turn, complex(right, top) * turn]
    corner = complex(min(each.real for each in corners), min(each.imag for each in corners))
    return Transform(turn, 1j * turn, -corner)


def _page(page: Any, budget: Budget) -> Page:
    gatherer = Gatherer(budget)
    transform = as_shown(page)
    count = pdfium.FPDFPage_CountObjects(page.raw)
    budget.spend(count // 4)
    for n in range(count):
        _read_object(pdfium.FPDFPage_GetObject(page.raw, n), transform, gatherer, 0)
    for words in _words(page, budget):
        gatherer.write(transform.words(words))
    return replace(gatherer.page(), size=POINT * complex(*page.get_size()))


def _read_object(handle: Any, outer: Transform, gatherer: Gatherer, depth: int) -> None:
    kind = pdfium.FPDFPageObj_GetType(handle)
    if kind == pdfium.FPDF_PAGEOBJ_IMAGE:
        gatherer.has_picture = True
    if kind not in (pdfium.FPDF_PAGEOBJ_PATH, pdfium.FPDF_PAGEOBJ_FORM):
        return
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(handle, matrix)
    transform = outer.after(Transform.of(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f))
    if kind == pdfium.FPDF_PAGEOBJ_PATH:
        for stroke in _strokes(handle):
            gatherer.stroke(stroke, transform)
        return
    gatherer.budget.enter(depth + 1)
    gatherer.budget.spend(1)
    for n in range(pdfium.FPDFFormObj_CountObjects(handle)):
        _read_object(pdfium.FPDFFormObj_GetObject(handle, n), transform, gatherer, depth + 1)


def _strokes(path: Any) -> Iterator[list[complex]]:
    x = ctypes.c_float()
    y = ctypes.c_float()
    stroke: list[complex] = []
    controls: list[complex] = []
    for n in range(pdfium.FPDFPath_CountSegments(path)):
        segment = pdfium.FPDFPath_GetPathSegment(path, n)
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        point = complex(x.value, y.value)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not stroke:
            yield stroke
            stroke = [point]
        elif kind == pdfium.FPDF_SEGMENT_LINETO:
            stroke.append(point)
        elif len(controls) < 2:
            controls.append(point)
        else:
            stroke += bezier(stroke[-1], controls[0], controls[1], point)
            controls = []
    yield stroke


def _words(page: Any, budget: Budget) -> Iterator[Words]:
    """Characters of one size that follow one another on a line go together."""
    last: Words | None = None
    for character in _characters(page.get_textpage(), budget):
        if last and _goes_on(last, character):
            width = dot(last.direction, character.at - last.at) + character.width
            last = last._replace(text=last.text + character.text, width=width)
            continue
        if last:
            yield last
        last = character
    if last:
        yield last


def _goes_on(words: Words, character: Words) -> bool:
    ahead = character.at - words.at
    gap = dot(words.direction, ahead) - words.width
    in_line = abs(cross(words.direction, ahead)) + abs(words.height - character.height) < _SAME_LINE * words.height
    return (
        in_line and abs(gap) < _WORD_GAP * words.height and dot(words.direction, character.direction) > _SAME_DIRECTION
    )


def _characters(text: Any, budget: Budget) -> Iterator[Words]:
    count = pdfium.FPDFText_CountChars(text.raw)
    budget.spend(count)
    x = ctypes.c_double()
    y = ctypes.c_double()
    matrix = pdfium.FS_MATRIX()
    box = pdfium.FS_RECTF()
    for n in range(count):
        code = pdfium.FPDFText_GetUnicode(text.raw, n)
        if code not in _PRINTED and code not in _OF_SYMBOL_FONT:
            continue
        pdfium.FPDFText_GetCharOrigin(text.raw, n, x, y)
        pdfium.FPDFText_GetMatrix(text.raw, n, matrix)
        pdfium.FPDFText_GetLooseCharBox(text.raw, n, box)
        direction = unit(complex(matrix.a, matrix.b))
        font_size = pdfium.FPDFText_GetFontSize(text.raw, n)
        height = CAPITALS * font_size * abs(cross(direction, complex(matrix.c, matrix.d)))
        width = abs(direction.real) * (box.right - box.left) + abs(direction.imag) * (box.top - box.bottom)
        yield Words(_character(code), complex(x.value, y.value), height, direction, min(width, _WIDEST_LETTER * height))


def _character(code: int) -> str:
    """The Symbol font has its own codes, with μ in the place of m."""
    if code == _SYMBOL_MU:
        return "μ"
    if code in _OF_SYMBOL_FONT:
        return chr(code & 0xFF)
    return chr(code)
