"""A drawing's file, read as its pages. Each format's library is loaded only if it is needed."""

from __future__ import annotations

from pathlib import Path

from graphoan.errors import refusal
from graphoan.reading.drawings.page import LARGEST_FILE, Budget, Page
from graphoan.reading.look_alikes import read_bytes

READABLE = (".pdf", ".dxf", ".svg")
# What to say of each of the others that students hand in.
_CLOSED = {
    **dict.fromkeys((".cdw", ".frw"), "handed.kompas"),
    ".dwg": "handed.autocad",
    **dict.fromkeys((".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".heic"), "handed.scan"),
}
_FEWEST_STROKES = 30  # a scan may have a few lines round it


def is_drawing(path: Path) -> bool:
    return path.suffix.lower() in (*READABLE, *_CLOSED)


def read_drawing(path: Path) -> tuple[list[Page], bytes]:
    """With the file's content."""
    if path.suffix.lower() in _CLOSED:
        raise refusal(_CLOSED[path.suffix.lower()], file=str(path))
    content = read_bytes(path, LARGEST_FILE)
    pages = _pages(content, path.suffix.lower(), Budget(str(path)))
    if any(page.has_picture for page in pages) and all(len(page.counts) < _FEWEST_STROKES for page in pages):
        raise refusal("handed.scan", file=str(path))
    if not any(len(page.counts) for page in pages):
        raise refusal("handed.empty", file=str(path))
    return pages, content


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


def _pages(content: bytes, suffix: str, budget: Budget) -> list[Page]:
    """By what the file is, since a name's ending is easily changed."""
    if content.startswith(b"AC10"):
        raise refusal("handed.autocad", file=budget.file)
    if is_pdf(content) or suffix == ".pdf":
        from graphoan.reading.drawings.pdf import read_pdf

        return read_pdf(content, budget)
    if suffix == ".svg":
        from graphoan.reading.drawings.svg import read_svg

        return read_svg(content, budget)
    from graphoan.reading.drawings.dxf import read_dxf

    return read_dxf(content, budget)
