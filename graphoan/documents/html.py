"""A document as one HTML file that needs nothing else, and prints on A4."""

from __future__ import annotations

import re
from pathlib import Path
from typing import assert_never

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from graphoan.documents import model
from graphoan.documents.maths import (
    Fraction,
    Indexed,
    Node,
    Root,
    Row,
    Sign,
    Underlined,
    Vector,
    Word,
    equation_lines,
    symbol_row,
)
from graphoan.documents.model import Document, Picture
from graphoan.documents.pictures import image_of
from graphoan.language.text import Symbol, Text

_SPAN = Markup('<span class="{}">{}</span>')


def to_html(document: Document) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {
        "text": _text,
        "maths": _row,
        "svg": _svg,
        "kind": lambda block: type(block).__name__,
        "lines": lambda equation: equation_lines(equation, document.language),
    }
    template = environment.from_string(Path(__file__).with_name("document.html").read_text(encoding="utf-8"))
    return template.render(document=document, entries=list(document.entries()), page=model)


def _svg(picture: Picture, anchor: str) -> Markup:
    """Ids get the picture's prefix, since all the pictures share one page."""
    ids = re.compile(r'( id="|:href="#|="url\(#)')
    return Markup(re.sub(r"<[^!>][^>]*>", lambda tag: ids.sub(rf"\1{anchor}-", tag[0]), image_of(picture).svg))


def _text(text: Text) -> Markup:
    return Markup().join(map(_run, text))


def _run(run: str | Symbol) -> str:
    if isinstance(run, str):
        return run
    return _SPAN.format("symbol", _row(symbol_row(run)))


def _row(row: Row) -> Markup:
    return Markup().join(map(_node, row))


def _node(node: Node) -> Markup:
    """Plain markup, not MathML, which is set badly where no mathematical font is installed."""
    match node:
        case Word(text, italic=True):
            return Markup("<i>{}</i>").format(text)
        case Word(text):
            return Markup.escape(text)
        case Sign(text):
            return _SPAN.format({"": "gap", "·": "times"}.get(text, "sign"), text or " ")
        case Indexed(base, sub, sup):
            return _row(base) + _indices(sub, sup)
        case Vector(base):
            return _vector(_row(base))
        case Underlined(base, times):
            return _SPAN.format("known" if times == 2 else "directed", _row(base))
        case Root(base):
            return Markup("√") + _SPAN.format("radicand", _row(base))
        case Fraction(upper, lower):
            return _SPAN.format("fraction", _SPAN.format("above", _row(upper)) + _SPAN.format("below", _row(lower)))
        case _:
            assert_never(node)


def _indices(sub: Row, sup: Row) -> Markup:
    below = Markup("<sub>{}</sub>").format(_row(sub))
    if not sup:
        return below
    if _primed(sup):
        above = Markup('<sup class="prime">{}</sup>').format(_row(sup))
    else:
        above = Markup("<sup>{}</sup>").format(_row(sup))
    if not sub:
        return above
    return _SPAN.format("indices", above + below)


def _vector(letters: Markup) -> Markup:
    if letters.striptags().islower():
        return _SPAN.format("vector", letters)
    return _SPAN.format("vector tall", letters)


def _primed(row: Row) -> bool:
    """A prime or a star is raised in the font already."""
    return all(isinstance(node, Word) and not node.text.strip("′*") for node in row)
