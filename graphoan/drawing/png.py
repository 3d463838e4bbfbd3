"""PNG that records its resolution, so that it is printed or pasted at true size."""

from __future__ import annotations

import io
import math
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from graphoan.drawing.matplotlib_settings import own_settings
from graphoan.drawing.painter import painted
from graphoan.drawing.primitives import INCH, Page

MOST_PIXELS = 72e6  # A1 at 300 dpi
_LONGEST_SIDE = 30_000  # many viewers stop at 32,767


def to_png(page: Page, dpi: float = 150) -> bytes:
    """A page too large for this resolution gets a lower one."""
    width = page.width / INCH
    height = page.height / INCH
    dpi = min(dpi, math.sqrt(MOST_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
    file = io.BytesIO()
    with own_settings():
        painted(page).savefig(file, format="png", dpi=dpi, metadata={"Software": "graphoan"})
    return file.getvalue()


def small_png(figure: Figure, dpi: float) -> bytes:
    """For a picture in a document. A grey one has one channel and not four, and is packed four times sooner."""
    figure.set_dpi(dpi)
    canvas: Any = FigureCanvasAgg(figure)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())
    red = pixels[..., 0]
    if np.array_equal(red, pixels[..., 1]) and np.array_equal(red, pixels[..., 2]):
        pixels = red
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, "png", dpi=(dpi, dpi))
    return file.getvalue()
