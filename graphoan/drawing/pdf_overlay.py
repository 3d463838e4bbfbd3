"""Pages of our own laid over those of somebody's PDF. Only what their pages show is taken: no link, script or file."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence

import pypdfium2

from graphoan.drawing.pdf import to_pdf
from graphoan.drawing.primitives import Page

_POINT = 25.4 / 72  # mm
_STAMPS = re.compile(rb"(?<=/CreationDate\(D:)\d+|(?<=/ID\[)<\w+><\w+>")


def laid_over(theirs: bytes, pages: Sequence[Page], placings: Sequence[tuple[complex, complex]]) -> bytes:
    """Each of their pages, as a viewer shows it, is turned and then moved by so many millimetres."""
    below = pypdfium2.PdfDocument(theirs)
    above = pypdfium2.PdfDocument(to_pdf(pages, transparent=True))
    both = pypdfium2.PdfDocument.new()
    for number, (page, (turn, shift)) in enumerate(zip(pages, placings, strict=True)):
        sheet = both.new_page(page.width / _POINT, page.height / _POINT)
        background = below.page_as_xobject(number, both).as_pageobject()
        background.transform(
            pypdfium2.PdfMatrix(turn.real, turn.imag, -turn.imag, turn.real, shift.real / _POINT, shift.imag / _POINT)
        )
        sheet.insert_obj(background)
        sheet.insert_obj(above.page_as_xobject(number, both).as_pageobject())
        sheet.gen_content()
    file = io.BytesIO()
    both.save(file)
    # The same marks must give the same bytes.
    return _STAMPS.sub(lambda stamp: re.sub(rb"\w", b"0", stamp[0]), file.getvalue())
