"""Paints a page with matplotlib, for the PDF and PNG writers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import assert_never

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path as Curve
from matplotlib.transforms import Affine2D
from msgspec import Struct

from graphoan.drawing.primitives import DASHES, INCH, Circle, Label, Page, Path
from graphoan.drawing.symbols import xy
from graphoan.many import Array

_POINT = INCH / 72


class _Style(Struct, frozen=True):
    ink: str
    width: float = 0.0
    dashes: tuple[float, ...] = ()
    fill: str | None = None


def painted(page: Page) -> Figure:
    """To be made and saved under `own_settings`."""
    figure = Figure((page.width / INCH, page.height / INCH), facecolor="white")
    figure.add_artist(_Painting(page))
    return figure


class _Painting(Artist):
    """One artist for the whole page: one for each primitive would cost far more than the drawing."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page = page

    def draw(self, renderer: RendererBase) -> None:
        scale = Affine2D().scale(np.asarray(renderer.points_to_pixels(1 / _POINT)).item())
        for style, run in groupby(_curves(self._page), lambda each: each[0]):
            curves = [curve for _, curve in run]
            pen = renderer.new_gc()
            pen.set_foreground(style.ink)
            pen.set_linewidth(style.width / _POINT)
            pen.set_dashes(0, [dash / _POINT for dash in style.dashes] or None)
            pen.set_capstyle("round")
            pen.set_joinstyle("round")
            pen.set_snap(False)
            face = None
            if style.fill:  # filled shapes go one by one, since each hides part of those before it
                face = to_rgba(style.fill)
            else:
                curves = [Curve.make_compound_path(*curves)]
            for curve in curves:
                curve.should_simplify = False
                renderer.draw_path(pen, curve, scale, face)
            pen.restore()


def _curves(page: Page) -> Iterator[tuple[_Style, Curve]]:
    for item, offset in page.figure.placed():
        match item:
            case Label():
                yield from _letters(item, offset)
            case Circle():
                centre = item.centre + offset
                yield _style(page, item), Curve.circle((centre.real, centre.imag), item.radius)
            case Path():
                yield _style(page, item), _curve([item.points], offset, closed=item.closed)
            case _:
                assert_never(item)


def _letters(label: Label, offset: complex) -> Iterator[tuple[_Style, Curve]]:
    ink = label.tag.colour or "#000"
    lettering = label.lettering
    at = label.at + offset
    if lettering.strokes:
        yield _Style(ink, lettering.pen), _curve(lettering.strokes, at, label.turn)
    if lettering.outlines:
        yield _Style(ink, fill=ink), _curve(lettering.outlines, at, label.turn, closed=True)


def _style(page: Page, shape: Path | Circle) -> _Style:
    ink = shape.tag.colour or "#000"
    fill = {"ink": ink, "paper": "#fff", None: None}[shape.fill]
    return _Style(ink, page.line_width(shape.pen), DASHES.get(shape.pen, ()), fill)


def _curve(lines: Sequence[Array], at: complex, turn: complex = 1, *, closed: bool = False) -> Curve:
    if closed:
        lines = [np.append(line, line[0]) for line in lines]
    ends = np.cumsum([len(line) for line in lines])
    codes = np.full(ends[-1], Curve.LINETO)
    codes[0] = codes[ends[:-1]] = Curve.MOVETO
    if closed:
        codes[ends - 1] = Curve.CLOSEPOLY
    return Curve(xy(at + turn * np.concatenate(lines)), codes)
