"""A picture's drawing or plot as SVG and PNG. Each library is loaded only for a picture that needs it."""

from __future__ import annotations

import io
import re
from typing import TYPE_CHECKING

from graphoan.documents.model import Image, Picture
from graphoan.drawing.primitives import Page

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DPI = 150  # only programs that cannot draw the SVG show the PNG
_RANDOM_ID = re.compile(r'(?:(?<= id=")|(?<=#))[mp][0-9a-f]{10}(?=[")])')  # of a marker or a clipping path


def image_of(picture: Picture, *, with_png: bool = False) -> Image:
    if picture.awaited:
        return picture.awaited()
    drawing = picture.drawing
    dpi = round(_DPI * picture.scale / picture.reduction)
    if isinstance(drawing, Page):
        return _of_page(drawing, dpi if with_png else None)
    from graphoan.drawing.matplotlib_settings import own_settings
    from graphoan.drawing.png import small_png

    with own_settings():
        figure = drawing.painted()
        return Image(_bare(_plot_svg(figure)), small_png(figure, dpi) if with_png else b"")


def load_painters() -> None:
    """For a process that has nothing to paint yet."""
    import matplotlib.backends.backend_svg  # noqa: F401

    import graphoan.drawing.png  # noqa: F401


def _of_page(page: Page, dpi: int | None) -> Image:
    from graphoan.drawing.svg import to_svg

    svg = _bare(to_svg(page))
    if dpi is None:
        return Image(svg, b"")
    from graphoan.drawing.matplotlib_settings import own_settings
    from graphoan.drawing.painter import painted
    from graphoan.drawing.png import small_png

    with own_settings():
        return Image(svg, small_png(painted(page), dpi))


def _bare(svg: str) -> str:
    return svg[svg.index("<svg") :]


def _plot_svg(figure: Figure) -> str:
    """With no date, and ids numbered in order, the same plot gives the same bytes.

    matplotlib can fix its ids itself, but only by a global setting, which a caller's other threads would meet.
    """
    file = io.StringIO()
    figure.savefig(file, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    ids: dict[str, str] = {}

    def numbered(found: re.Match[str]) -> str:
        return ids.setdefault(found[0], f"{found[0][0]}{len(ids):010x}")

    return _RANDOM_ID.sub(numbered, file.getvalue())
