"""Vector PDF at true size."""

from __future__ import annotations

import io
from collections.abc import Sequence

from matplotlib.backends.backend_pdf import PdfPages

from graphoan.drawing.matplotlib_settings import own_settings
from graphoan.drawing.painter import painted
from graphoan.drawing.primitives import Page


def to_pdf(pages: Sequence[Page], *, transparent: bool = False) -> bytes:
    """One PDF page for each, under the first one's title. With no date in it, the same pages give the same bytes."""
    about = {"Title": pages[0].title or None, "Creator": "graphoan", "CreationDate": None}
    file = io.BytesIO()
    with own_settings(), PdfPages(file, metadata=about) as document:
        for page in pages:
            document.savefig(painted(page), transparent=transparent)
    return file.getvalue()
