"""A document as DOCX, with named styles, so that it can be restyled in Word."""

from __future__ import annotations

import io
from collections.abc import Sequence
from typing import Any, NamedTuple, assert_never

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt

from graphoan.documents.maths import equation_lines
from graphoan.documents.model import (
    BOTTOM,
    INDENT,
    KEPT_LINES,
    LEFT,
    PAPER,
    RIGHT,
    TEXT_WIDTH,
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
from graphoan.documents.omml import FONT, TAB, displayed, field, printable, run, runs
from graphoan.documents.pagination import heading_pages
from graphoan.documents.pictures import image_of
from graphoan.language.text import Text, plain

_LOCALES = {"en": "en-GB", "uk": "uk-UA", "ru": "ru-RU"}
_SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"
_SVG_NAMESPACE = "http://schemas.microsoft.com/office/drawing/2016/SVG/main"


class _Style(NamedTuple):
    """The size and the spaces are in pt, and the indents in mm."""

    size: float
    alignment: Align
    bold: bool = False
    first_indent: float = 0
    left_indent: float = 0
    before: float = 0
    after: float = 0
    spacing: float = 1.0


_STYLES = {
    "Normal": _Style(12, Align.LEFT),
    "Body Text": _Style(12, Align.JUSTIFY, first_indent=INDENT, before=2, after=2, spacing=1.15),
    "Title": _Style(16, Align.CENTER, bold=True, before=12, after=12),
    "Cover": _Style(14, Align.CENTER, after=4),
    "Heading 1": _Style(14, Align.LEFT, bold=True, left_indent=INDENT, before=16, after=8),
    "Heading 2": _Style(12, Align.LEFT, bold=True, left_indent=INDENT, before=12, after=6),
    "TOC Heading": _Style(14, Align.CENTER, bold=True, after=8),
    "toc 1": _Style(12, Align.LEFT, before=4),
    "toc 2": _Style(12, Align.LEFT, left_indent=6, before=2),
    "Equation": _Style(12, Align.CENTER, before=3, after=3),
    "Picture": _Style(12, Align.CENTER, before=8, after=4),
    "Caption": _Style(12, Align.CENTER, after=10),
    "Table Caption": _Style(12, Align.LEFT, before=8, after=4),
    "Table Text": _Style(10.5, Align.CENTER, before=1, after=1),
    "List": _Style(12, Align.LEFT, first_indent=-6, left_indent=INDENT + 6, before=2, after=2, spacing=1.15),
    "Footer": _Style(11, Align.CENTER),
}


def to_docx(document: Document) -> bytes:
    writer = _Writer(document)
    entries = list(document.entries())
    if document.cover:
        writer.cover(document.cover)
    else:
        writer.paragraph("Title", run(document.title))
    if document.contents:
        writer.contents([entry for entry in entries if isinstance(entry.block, Heading)])
    for entry in entries:
        writer.block(entry)
    file = io.BytesIO()
    writer.file.save(file)
    return file.getvalue()


def _elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:p {nsdecls('w', 'm')}>{xml}</w:p>"))


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.file: Any = docx.Document()
        self.new_page = False
        self.after_table = False
        self.styles = {name: self._style(name, look) for name, look in _STYLES.items()}
        self._describe()
        self._set_up_page()

    def _describe(self) -> None:
        properties = self.file.core_properties
        properties.title = printable(self.document.title)[:255]
        properties.author = ""
        properties.comments = ""
        for language in self.file.styles.element.iter(qn("w:lang")):
            language.set(qn("w:val"), _LOCALES[self.document.language.code])

    def _set_up_page(self) -> None:
        section = self.file.sections[0]
        section.page_width, section.page_height = map(Mm, PAPER)
        section.left_margin = Mm(LEFT)
        section.right_margin = Mm(RIGHT)
        section.top_margin = Mm(TOP)
        section.bottom_margin = Mm(BOTTOM)
        section.footer_distance = Mm(10)
        section.different_first_page_header_footer = self.document.cover is not None
        self._fill(section.footer.paragraphs[0], "Footer", field("PAGE", 1))

    def _style(self, name: str, look: _Style) -> str:
        styles = self.file.styles
        if name in styles:
            style = styles[name]
        else:
            style = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin="toc" in name)
        # The template's own colours, borders and theme fonts go.
        for old in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing | w:pPr/w:tabs"):
            old.getparent().remove(old)
        style.font.name = FONT
        style.font.size = Pt(look.size)
        style.font.bold = look.bold
        form = style.paragraph_format
        form.alignment = look.alignment
        form.first_line_indent = Mm(look.first_indent)
        form.left_indent = Mm(look.left_indent)
        form.space_before = Pt(look.before)
        form.space_after = Pt(look.after)
        form.widow_control = True
        form.line_spacing = look.spacing
        if name.startswith("toc"):
            form.tab_stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        return str(style.style_id)

    def _fill(self, paragraph: Any, style: str, xml: str, **form: object) -> Any:
        paragraph._p.style = self.styles[style]  # by id: looking a style up by name is slow
        for name, value in form.items():
            setattr(paragraph.paragraph_format, name, value)
        paragraph._p.extend(_elements(xml))
        return paragraph

    def paragraph(self, style: str, xml: str = "", **form: object) -> Any:
        if self.new_page:
            form["page_break_before"] = True
        if self.after_table and not style.startswith("Heading"):
            form["space_before"] = Pt(12)
        self.new_page = self.after_table = False
        return self._fill(self.file.add_paragraph(), style, xml, **form)

    def cover(self, cover: Cover) -> None:
        self.paragraph("Cover", run(cover.organisation))
        self.paragraph("Cover", run(cover.kind.upper(), '<w:b/><w:sz w:val="40"/>'), space_before=Mm(65))
        self.paragraph("Title", run(self.document.title))
        for line in cover.lines:
            self.paragraph("Cover", run(line))
        space = Mm(40)
        for role, name in cover.people:
            signed = f"{run(role)}{TAB}{run('_' * 14 + ' ' + name)}"
            paragraph = self.paragraph("Normal", signed, left_indent=Mm(45), space_before=space)
            paragraph.paragraph_format.tab_stops.add_tab_stop(Mm(100))
            space = Mm(6)
        date = self.paragraph("Cover", run(cover.date))._p.pPr
        # In a frame at the foot of the page, however long the title is.
        date.extend(
            _elements(
                f'<w:framePr w:w="{Mm(TEXT_WIDTH).twips}" w:hAnchor="margin" w:vAnchor="margin" w:yAlign="bottom"/>'
            )
        )
        self.paragraph("Normal")
        self.new_page = True

    def contents(self, headings: list[Entry]) -> None:
        """Page references, not one TOC field, whose numbers LibreOffice would leave as they are.

        They start as estimates, until the word processor puts in its own.
        """
        self.paragraph("TOC Heading", run(self.document.contents_title))
        for entry, page in zip(headings, heading_pages(self.document), strict=True):
            assert isinstance(entry.block, Heading)
            number = field(rf"PAGEREF {entry.anchor} \h", page)
            line = f'<w:hyperlink w:anchor="{entry.anchor}">{runs(entry.title)}{TAB}{number}</w:hyperlink>'
            self.paragraph(f"toc {entry.block.level}", line)
        later = self.file.settings.element.xpath("w:hdrShapeDefaults | w:footnotePr | w:endnotePr | w:compat")
        later[0].addprevious(*_elements('<w:updateFields w:val="true"/>'))
        self.new_page = True

    def block(self, entry: Entry) -> None:
        match block := entry.block:
            case Heading():
                self._heading(block, entry)
            case Paragraph():
                self._body(block)
            case Equation():
                self._equation(block)
            case Table():
                self._table(block, entry.title)
            case Picture():
                self._picture(block, entry.title)
            case Items():
                self._items(block)
            case _:
                assert_never(block)

    def _heading(self, block: Heading, entry: Entry) -> None:
        mark = f'w:id="{entry.anchor.removeprefix("part")}"'
        marked = f'<w:bookmarkStart {mark} w:name="{entry.anchor}"/>{runs(entry.title)}<w:bookmarkEnd {mark}/>'
        self.paragraph(f"Heading {block.level}", marked)

    def _body(self, block: Paragraph) -> None:
        paragraph = self.paragraph("Body Text", runs(block.text), keep_with_next=block.leads)
        if block.resumed:
            paragraph.paragraph_format.first_line_indent = 0

    def _equation(self, block: Equation) -> None:
        lines = equation_lines(block, self.document.language)
        for n, line in enumerate(lines, 1):
            self.paragraph("Equation", displayed(line), keep_with_next=n < len(lines) <= KEPT_LINES)

    def _picture(self, block: Picture, title: Text) -> None:
        image = image_of(block, with_png=True)
        holder = self.paragraph("Picture", keep_with_next=True).add_run()
        shape = holder.add_picture(io.BytesIO(image.png), *map(Mm, block.size))
        self._add_vector(shape._inline, image.svg)
        shape._inline.docPr.set("descr", printable(plain(block.caption)))
        self.paragraph("Caption", runs(title))

    def _add_vector(self, picture: Any, svg: str) -> None:
        """Word 2016 and later draw the SVG; older programs fall back on the PNG."""
        package = self.file.part.package
        part = Part(package.next_partname("/word/media/drawing%d.svg"), "image/svg+xml", svg.encode(), package)
        relation = self.file.part.relate_to(part, RELATIONSHIP_TYPE.IMAGE)
        vector = f'<asvg:svgBlip xmlns:asvg="{_SVG_NAMESPACE}" r:embed="{relation}"/>'
        extension = f'<a:extLst {nsdecls("a", "r")}><a:ext uri="{_SVG_EXTENSION}">{vector}</a:ext></a:extLst>'
        picture.find(".//" + qn("a:blip")).append(parse_xml(extension))

    def _items(self, block: Items) -> None:
        for n, item in enumerate(block.items, 1):
            bullet = "–"
            if block.numbered:
                bullet = f"{n}."
            self.paragraph("List", run(bullet) + TAB + runs(item))

    def _table(self, block: Table, title: Text) -> None:
        self.paragraph("Table Caption", runs(title), keep_with_next=True)
        table = self.file.add_table(0, len(block.header), "Table Grid")
        table.autofit = False
        for column, share in zip(table.columns, block.shares, strict=True):
            column.width = Mm(TEXT_WIDTH * share)
        rows = [self._row(block, block.header, "<w:tblHeader/>", left=(), kept=block.kept_rows > 0)]
        for n, texts in enumerate(block.rows, 1):
            rows.append(self._row(block, texts, "", left=block.left, kept=n < block.kept_rows))
        table._tbl.extend(_elements("".join(rows)))
        self.after_table = True

    def _row(self, block: Table, texts: Sequence[Text], marks: str, *, left: tuple[int, ...], kept: bool) -> str:
        """As XML, since python-docx is slow at cells. If `kept`, it stays on one page with the next row."""
        cells = []
        for place, (share, text) in enumerate(zip(block.shares, texts, strict=True)):
            size = f'<w:tcW w:type="dxa" w:w="{Mm(TEXT_WIDTH * share).twips}"/><w:vAlign w:val="center"/>'
            form = f'<w:pStyle w:val="{self.styles["Table Text"]}"/>'
            if kept:
                form += "<w:keepNext/>"
            if place in left:
                form += '<w:jc w:val="left"/>'
            cells.append(f"<w:tc><w:tcPr>{size}</w:tcPr><w:p><w:pPr>{form}</w:pPr>{runs(text)}</w:p></w:tc>")
        return f"<w:tr><w:trPr><w:cantSplit/>{marks}</w:trPr>{''.join(cells)}</w:tr>"
