"""Figures and text as HTML, to stand inside the player's page."""

from __future__ import annotations

from markupsafe import Markup, escape

from graphoan.drawing.primitives import Figure, Page
from graphoan.drawing.svg import to_svg
from graphoan.language.messages import Language
from graphoan.language.text import Symbol

_MARGIN = 12  # mm of room for the tools round a drawing
_SYMBOL = Markup('<span class="symbol under{}">{}</span>')
_VECTOR = Markup('<i class="vector">{}</i>')
_SCALAR = Markup('<i class="">{}</i>')
_INDICES = Markup('<span class="indices"><span>{}</span><span>{}</span></span>')


def inline_svg(figure: Figure) -> Markup:
    file = to_svg(Page.around(figure, margin=_MARGIN), traced=True)
    _declaration, _, element = file.partition("\n")
    return Markup(element)


def inline_text(thing: object, language: Language) -> Markup:
    return Markup().join(map(_run, language.text(thing)))


def _run(run: str | Symbol) -> Markup:
    if isinstance(run, str):
        return escape(run)
    written = _letter(run)
    if run.sub or run.sup:
        written += _INDICES.format(run.sup, run.sub)
    return _SYMBOL.format(run.underline, written)


def _letter(symbol: Symbol) -> Markup:
    if symbol.vector:
        return _VECTOR.format(symbol.base)
    return _SCALAR.format(symbol.base)
