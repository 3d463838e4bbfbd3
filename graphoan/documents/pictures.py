"""A picture's drawing or plot as SVG or PNG."""

from __future__ import annotations

import io
import re
from typing import TYPE_CHECKING

from graphoan.documents.model import Picture
from graphoan.drawing.primitives import Page

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Plot

_DPI = 150  # only programs that cannot draw the SVG show the PNG
_RANDOM_ID = re.compile(r'(?:(?<= id=")|(?<=#))[mp][0-9a-f]{10}(?=[")])')  # of a marker or a clipping path


def picture_svg(picture: Picture) -> str:
    """The bare `svg` element. Its lettering is outlines, so it needs no font."""
    if isinstance(picture.drawing, Page):
        from graphoan.drawing.svg import to_svg

        text = to_svg(picture.drawing)
    else:
        text = _plot_svg(picture.drawing)
    return text[text.index("<svg") :]


def picture_png(picture: Picture) -> bytes:
    from graphoan.drawing.matplotlib_settings import own_settings
    from graphoan.drawing.png import to_png

    dpi = round(_DPI * picture.scale / picture.reduction)
    if isinstance(picture.drawing, Page):
        return to_png(picture.drawing, dpi)
    file = io.BytesIO()
    with own_settings():
        picture.drawing.savefig(file, format="png", dpi=dpi)
    return file.getvalue()


def _plot_svg(plot: Plot) -> str:
    """With no date, and ids numbered in order, the same plot gives the same bytes.

    matplotlib can fix its ids itself, but only by a global setting, which a caller's other threads would meet.
    """
    from graphoan.drawing.matplotlib_settings import own_settings

    file = io.StringIO()
    with own_settings():
        plot.savefig(file, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    ids: dict[str, str] = {}

    def numbered(found: re.Match[str]) -> str:
        return ids.setdefault(found[0], f"{found[0][0]}{len(ids):010x}")

    return _RANDOM_ID.sub(numbered, file.getvalue())
