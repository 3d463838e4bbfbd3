"""Text and formulas as Word's XML: runs, fields, and native equations that can be edited."""

from __future__ import annotations

import re
from typing import assert_never
from xml.sax.saxutils import escape

from graphoan.documents.maths import Fraction, Indexed, Node, Root, Row, Sign, Underlined, Vector, Word, symbol_row
from graphoan.language.text import Symbol, Text, lowered

FONT = "Times New Roman"
TAB = "<w:r><w:tab/></w:r>"
_NUMBER = re.compile(r"\d+([.,]\d+)?")
# These go letter by letter, or LibreOffice would read the segment `ge` as its word for ≥.
_RESERVED = re.compile(r"g[egt]|l[elnt]|i[mn]|n[ei]|or|to|re|wp|.{3,}", re.IGNORECASE)
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def printable(words: str) -> str:
    return _NOT_XML.sub(" ", words)


def run(words: str, properties: str = "") -> str:
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(printable(words))}</w:t></w:r>'


def field(code: str, shown: object) -> str:
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return begin + instruction + separate + run(str(shown)) + end


def runs(text: Text) -> str:
    return "".join(map(_words_or_symbol, text))


def _words_or_symbol(piece: str | Symbol) -> str:
    if isinstance(piece, str):
        return run(piece)
    return _symbol(piece)


def _symbol(symbol: Symbol) -> str:
    """Plain runs follow the size of the text round them, so only what they cannot show is an equation."""
    row = symbol_row(symbol)
    if symbol.vector or symbol.underline or (symbol.sub and symbol.sup.strip("′*")):
        return f"<m:oMath>{_row(row)}</m:oMath>"
    return _plain(row, "")


def _plain(row: Row, level: str) -> str:
    written = ""
    for node in row:
        if isinstance(node, Word):
            written += _plain_word(node, level)
        elif isinstance(node, Indexed):
            sub = node.sub
            if level:  # a run has one level of index, so the second is in lowered digits
                sub = tuple(Word(lowered(each.text)) for each in sub if isinstance(each, Word))
            written += _plain(node.base, level) + _plain(sub, level or "subscript") + _plain(node.sup, "superscript")
    return written


def _plain_word(word: Word, level: str) -> str:
    properties = ""
    if word.italic:
        properties += "<w:i/>"
    if level and word.text.strip("′*"):
        properties += f'<w:vertAlign w:val="{level}"/>'
    return run(word.text, properties)


def displayed(line: Row) -> str:
    """A sign at a break has only one operand, which LibreOffice takes for an error unless the sign is text."""
    nodes = list(line)
    for n, node in enumerate(line):
        if isinstance(node, Sign) and n in (0, len(line) - 1):
            nodes[n] = Word(f" {node.text} ")
    return f"<m:oMathPara><m:oMath>{_row(tuple(nodes))}</m:oMath></m:oMathPara>"


def _row(row: Row) -> str:
    return "".join(map(_node, row))


def _maths_run(words: str, style: str = "", font: str = "Cambria Math") -> str:
    fonts = f'<w:rPr><w:rFonts w:ascii="{font}" w:hAnsi="{font}"/></w:rPr>'
    return f'<m:r>{style}{fonts}<m:t xml:space="preserve">{escape(printable(words))}</m:t></m:r>'


def _text_run(words: str) -> str:
    """Ordinary text inside an equation."""
    return _maths_run(words, "<m:rPr><m:nor/></m:rPr>", FONT)


def _is_text(node: Node) -> bool:
    return isinstance(node, Word) and not node.italic and not _NUMBER.fullmatch(node.text)


def _word(word: Word) -> str:
    if _is_text(word):
        return _text_run(word.text)
    if word.italic and _RESERVED.fullmatch(word.text):
        return "".join(map(_maths_run, word.text))
    return _maths_run(word.text)


def _indexed(node: Indexed) -> str:
    tag = "m:s"
    parts = ""
    if node.base:
        parts += f"<m:e>{_row(node.base)}</m:e>"
    if node.sub:
        tag += "Sub"
        parts += f"<m:sub>{_row(node.sub)}</m:sub>"
    if node.sup:
        tag += "Sup"
        parts += f"<m:sup>{_row(node.sup)}</m:sup>"
    return f"<{tag}>{parts}</{tag}>"


def _node(node: Node) -> str:
    match node:
        case Word():
            return _word(node)
        case Sign(""):
            return _text_run("\u00a0" * 5)
        case Sign(text):
            return _maths_run(text.replace("·", "⋅"))
        case Indexed():
            return _indexed(node)
        case Vector(base):
            return f'<m:acc><m:accPr><m:chr m:val="\u20d7"/></m:accPr><m:e>{_row(base)}</m:e></m:acc>'
        case Underlined(base, times):
            return '<m:bar><m:barPr><m:pos m:val="bot"/></m:barPr><m:e>' * times + _row(base) + "</m:e></m:bar>" * times
        case Root(base):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_row(base)}</m:e></m:rad>'
        case Fraction(above, below):
            return f"<m:f><m:num>{_centred(above)}</m:num><m:den>{_centred(below)}</m:den></m:f>"
        case _:
            assert_never(node)


def _centred(row: Row) -> str:
    """LibreOffice sets a row flush left if it begins with text, so a bracket gets an empty space before it."""
    if _is_text(row[0]):
        return _maths_run("\u200b") + _row(row)
    return _row(row)
