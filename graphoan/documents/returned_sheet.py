"""A student's sheet as it is given back: their own pages, with the marking on them."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.drawing.pdf import to_pdf
from graphoan.drawing.pdf_overlay import laid_over
from graphoan.drawing.primitives import Page
from graphoan.figures.marked_sheet import legend, markings, their_page
from graphoan.language.messages import Language
from graphoan.marking.marks import Marked
from graphoan.plane import Box
from graphoan.plans.construction import Construction
from graphoan.reading.drawings import page as read
from graphoan.reading.drawings.files import is_pdf

_MARGIN = 6.0  # mm
_LARGEST = 5000.0  # mm: no viewer opens a larger page


def returned_sheet(
    content: bytes, pages: Sequence[read.Page], rows: Sequence[tuple[Marked, Construction]], language: Language
) -> bytes:
    """A PDF. The legend stands under each page."""
    sheets = []
    placings = []
    for number, page in enumerate(pages):
        paper = _paper(page)
        figure = markings(number, rows, language)
        if not is_pdf(content):
            figure = their_page(page) + figure
        corner = complex(paper.left + _MARGIN, paper.bottom - 2)
        note = legend([marked for marked, _ in rows], corner, max(paper.width - 2 * _MARGIN, 100), language)
        whole = Box.around([*paper.corners, *note.box.grown(_MARGIN).corners])
        shift = -complex(whole.left, whole.bottom)
        size = (min(whole.width, _LARGEST), min(whole.height, _LARGEST))
        sheets.append(Page((figure + note).moved(shift), *size, title=rows[0][0].submission.student))
        placings.append((page.turn, shift))
    if is_pdf(content):
        return laid_over(content, sheets, placings)
    return to_pdf(sheets)


def _paper(page: read.Page) -> Box:
    if page.size:
        return Box.around([0j, page.size * page.turn])
    if not len(page.counts):
        return Box(0, 0, 100, 100)
    return page.box.grown(_MARGIN)
