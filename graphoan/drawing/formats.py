"""A page as the bytes of a file. The same page always gives the same bytes."""

from __future__ import annotations

from graphoan.drawing.primitives import Page

PAGE_FORMATS = ("svg", "pdf", "dxf", "png")


def page_file(page: Page, format: str, *, tiled: bool = False) -> bytes:
    """Each writer's library is slow to load, so only the one that is needed is. Only a PDF can be `tiled`."""
    if format == "svg":
        from graphoan.drawing.svg import to_svg

        return to_svg(page).encode("utf-8")
    if format == "dxf":
        from graphoan.drawing.dxf import to_dxf
        from graphoan.drawing.dxf_stamps import without_stamps

        return without_stamps(to_dxf(page))
    if format == "png":
        from graphoan.drawing.png import to_png

        return to_png(page)
    assert format == "pdf", format
    from graphoan.drawing.pdf import to_pdf
    from graphoan.drawing.tiling import a4_tiles

    if tiled:
        return to_pdf(a4_tiles(page))
    return to_pdf([page])
