"""A document as the bytes of a file. The same document always gives the same bytes."""

from __future__ import annotations

import io

from graphoan.documents.model import Document

FORMATS = ("docx", "pdf", "html")


def render(document: Document, format: str) -> bytes:
    """Each writer's library is slow to load, so only the one that is needed is."""
    if format == "html":
        from graphoan.documents.html import to_html

        return to_html(document).encode("utf-8")
    if format == "docx":
        from graphoan.documents.docx import to_docx

        return _undated(to_docx(document))
    assert format == "pdf", format
    from graphoan.documents.pdf import to_pdf

    return to_pdf(document)


def _undated(archive: bytes) -> bytes:
    """A zip archive records when each of its parts was written."""
    from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

    file = io.BytesIO()
    with ZipFile(io.BytesIO(archive)) as dated, ZipFile(file, "w") as undated:
        for name in dated.namelist():
            undated.writestr(ZipInfo(name), dated.read(name), ZIP_DEFLATED)
    return file.getvalue()
