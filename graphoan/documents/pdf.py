"""A document as PDF, set by typst in its own fonts. All text reaches it as string literals, never as markup."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from pathlib import Path
from typing import assert_never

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
from graphoan.documents.model import (
    BOTTOM,
    INDENT,
    KEPT_LINES,
    KEPT_WHOLE,
    LEFT,
    RIGHT,
    TOP,
    Cover,
    Document,
    Entry,
    Equation,
    Heading,
    Items,
    Paragraph,
    Picture,
    Table,
)
from graphoan.documents.pictures import image_of
from graphoan.errors import refusal
from graphoan.language.text import Symbol, Text

_UNSAFE = re.compile(r'["\\\x00-\x1f]')
_IN_UNIT = re.compile(r"/(?=[msмс])")  # a line must not break inside m/s or N/mm


def to_pdf(document: Document) -> bytes:
    try:
        import typst
    except ImportError as error:  # also where Windows cannot load its library
        raise refusal("file.needs-typst", cause=str(error)) from None
    pdf = typst.compile(_source(document), ignore_system_fonts=True)
    assert isinstance(pdf, bytes)
    return pdf


def _source(document: Document) -> bytes:
    title = _string(document.title)
    margins = f"left: {LEFT}mm, right: {RIGHT}mm, top: {TOP}mm, bottom: {BOTTOM}mm"
    calls = [
        f"set document(title: {title}, date: none)",
        f'set page("a4", margin: ({margins}), numbering: "1")',
        f'set text(font: "New Computer Modern", size: 12pt, lang: {_string(document.language.code)})',
        f"let indent = {INDENT}mm",
    ]
    body = [f"titled({title})"]
    if document.cover:
        body = [_cover(document.cover, title)]
    if document.contents:
        body.append(f"contents({_string(document.contents_title)})")
    for entry in document.entries():
        body.append(_call(entry, document))
    style = Path(__file__).with_name("document.typ").read_text(encoding="utf-8")
    return "\n".join([*(f"#{call}" for call in calls), style, *(f"#{call}" for call in body)]).encode("utf-8")


def _cover(cover: Cover, title: str) -> str:
    lines = _strings(cover.lines)
    people = _array(map(_strings, cover.people))
    parts = [_string(cover.organisation), _string(cover.kind), title, lines, people, _string(cover.date)]
    return f"cover({', '.join(parts)})"


def _call(entry: Entry, document: Document) -> str:
    block = entry.block
    title = _text(entry.title)
    match block:
        case Heading(level=level):
            return f"heading(level: {level}, {title})"
        case Paragraph(text, resumed):
            return f"paragraph({json.dumps(resumed)}, {json.dumps(block.leads)}, {_text(text)})"
        case Equation():
            return _formulas(equation_lines(block, document.language))
        case Table():
            return _table(block, title)
        case Picture():
            width, height = block.size
            return f"picture({title}, {width:.3f}mm, {height:.3f}mm, {_string(image_of(block).svg)})"
        case Items(items, numbered):
            return f"{'enum' if numbered else 'list'}(tight: false, ..{_array(map(_text, items))})"
        case _:
            assert_never(block)


def _formulas(lines: Sequence[Row]) -> str:
    kept_together = json.dumps(len(lines) <= KEPT_LINES)
    return f"formulas({kept_together}, {_array(f'${_row(line)}$' for line in lines)})"


def _table(table: Table, title: str) -> str:
    kept_whole = json.dumps(len(table.rows) <= KEPT_WHOLE)
    shares = _array(map(str, table.shares))
    left = _array(map(str, table.left))
    header = _array(map(_text, table.header))
    cells = _array(_text(cell) for row in table.rows for cell in row)
    return f"sheet({title}, {kept_whole}, {shares}, {left}, {header}, {cells})"


def _strings(words: Iterable[str]) -> str:
    return _array(map(_string, words))


def _string(words: str) -> str:
    return '"' + _UNSAFE.sub(lambda found: f"\\u{{{ord(found[0]):x}}}", words) + '"'


def _array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}, " for item in items) + ")"


def _text(text: Text) -> str:
    runs = []
    for lettered, alike in groupby(text, lambda run: isinstance(run, Symbol)):
        pieces = list(map(_run, alike))
        if lettered:  # a name such as KED stays on one line
            runs.append(f"box(${''.join(pieces)}$)")
        else:
            runs += pieces
    return "[" + "".join(f"#{run};" for run in runs) + "]"


def _run(run: str | Symbol) -> str:
    if isinstance(run, str):
        return _string(_IN_UNIT.sub("/\u2060", run))
    return _row(symbol_row(run))


def _row(row: Row) -> str:
    return "".join(map(_node, row)) or '""'


def _node(node: Node) -> str:
    """Nodes run on with no white space, which typst would keep beside a word."""
    match node:
        case Word(text) if text.startswith("′"):
            return _primed(text)
        case Word(text, italic):
            return f"#math.{'italic' if italic else 'upright'}({_string(text.replace('*', '∗'))});"
        case Sign(""):
            return "#h(1.3em);"
        case Sign(text):
            space = f"#h({0.17 if text in '·/' else 0.27}em);"
            return f'{space}#math.class("normal", {_string(text)});{space}'
        case Indexed(base, sub, sup):
            indices = (f", {side}: ${_row(row)}$.body" for side, row in (("br", sub), ("tr", sup)) if row)
            return f"#math.attach(${_row(base)}$.body{''.join(indices)});"
        case Vector(base):
            return f"#math.accent(${_row(base)}$.body, sym.arrow);"
        case Underlined(base, times):
            return "#" + "math.underline(" * times + f"${_row(base)}$.body" + ")" * times + ";"
        case Root(base):
            return f"#math.sqrt(${_row(base)}$.body);"
        case Fraction(above, below):
            return f"#math.frac(${_row(above)}$.body, ${_row(below)}$.body);"
        case _:
            assert_never(node)


def _primed(text: str) -> str:
    rest = text.lstrip("′")
    primes = f"#math.primes({len(text) - len(rest)});"
    if not rest:
        return primes
    return primes + _node(Word(rest))
