"""A document as DOCX, with named styles, so that it can be restyled in Word."""

from __future__ import annotations

import io
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt

from graphoan.documents.maths import equation_lines
from graphoan.documents.model import (
    BOTTOM,
    INDENT,
    KEPT_LINES,
    KEPT_WHOLE,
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
from graphoan.documents.pictures import picture_png
from graphoan.language.text import plain

_LOCALES = {"en": "en-GB", "uk": "uk-UA", "ru": "ru-RU"}
# Size in pt, bold, alignment, first-line and left indents in mm, space before and after in pt.
_STYLES = {
    "Normal": (12, False, Align.LEFT, 0, 0, 0, 0),
    "Body Text": (12, False, Align.JUSTIFY, INDENT, 0, 2, 2),
    "Title": (16, True, Align.CENTER, 0, 0, 12, 12),
    "Cover": (14, False, Align.CENTER, 0, 0, 0, 4),
    "Heading 1": (14, True, Align.LEFT, 0, INDENT, 16, 8),
    "Heading 2": (12, True, Align.LEFT, 0, INDENT, 12, 6),
    "TOC Heading": (14, True, Align.CENTER, 0, 0, 0, 8),
    "toc 1": (12, False, Align.LEFT, 0, 0, 4, 0),
    "toc 2": (12, False, Align.LEFT, 0, 6, 2, 0),
    "Equation": (12, False, Align.CENTER, 0, 0, 3, 3),
    "Picture": (12, False, Align.CENTER, 0, 0, 8, 4),
    "Caption": (12, False, Align.CENTER, 0, 0, 0, 10),
    "Table Caption": (12, False, Align.LEFT, 0, 0, 8, 4),
    "Table Text": (10.5, False, Align.CENTER, 0, 0, 1, 1),
    "List": (12, False, Align.LEFT, -6, INDENT + 6, 2, 2),
    "Footer": (11, False, Align.CENTER, 0, 0, 0, 0),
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
        self.new_page = self.after_table = False
        self.styles = {name: self._style(name) for name in _STYLES}
        properties, section = self.file.core_properties, self.file.sections[0]
        properties.title, properties.author, properties.comments = printable(document.title)[:255], "", ""
        for language in self.file.styles.element.iter(qn("w:lang")):
            language.set(qn("w:val"), _LOCALES[document.language.code])
        section.page_width, section.page_height = map(Mm, PAPER)
        section.left_margin, section.right_margin = Mm(LEFT), Mm(RIGHT)
        section.top_margin, section.bottom_margin, section.footer_distance = Mm(TOP), Mm(BOTTOM), Mm(10)
        section.different_first_page_header_footer = document.cover is not None
        self._fill(section.footer.paragraphs[0], "Footer", field("PAGE", 1))

    def _style(self, name: str) -> str:
        size, bold, alignment, first, left, before, after = _STYLES[name]
        styles = self.file.styles
        style = (
            styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin="toc" in name)
        )
        # The template's own colours, borders and theme fonts go.
        for old in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing | w:pPr/w:tabs"):
            old.getparent().remove(old)
        style.font.name, style.font.size, style.font.bold = FONT, Pt(size), bold
        form = style.paragraph_format
        form.alignment, form.first_line_indent, form.left_indent = alignment, Mm(first), Mm(left)
        form.space_before, form.space_after, form.widow_control = Pt(before), Pt(after), True
        form.line_spacing = 1.15 if name in ("Body Text", "List") else 1.0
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
        for n, (role, name) in enumerate(cover.people):
            signed = f"{run(role)}{TAB}{run('_' * 14 + ' ' + name)}"
            paragraph = self.paragraph("Normal", signed, left_indent=Mm(45), space_before=Mm(6 if n else 40))
            paragraph.paragraph_format.tab_stops.add_tab_stop(Mm(100))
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
        block, title = entry.block, runs(entry.title)
        match block:
            case Heading(level=level):
                mark = f'w:id="{entry.anchor.removeprefix("part")}"'
                marked = f'<w:bookmarkStart {mark} w:name="{entry.anchor}"/>{title}<w:bookmarkEnd {mark}/>'
                self.paragraph(f"Heading {level}", marked)
            case Paragraph(text, resumed):
                self.paragraph(
                    "Body Text", runs(text), keep_with_next=block.leads, first_line_indent=0 if resumed else None
                )
            case Equation():
                lines = equation_lines(block, self.document.language)
                for n, line in enumerate(lines, 1):
                    self.paragraph("Equation", displayed(line), keep_with_next=n < len(lines) <= KEPT_LINES)
            case Table():
                self.paragraph("Table Caption", title, keep_with_next=True)
                self._table(block)
            case Picture():
                holder = self.paragraph("Picture", keep_with_next=True).add_run()
                shape = holder.add_picture(io.BytesIO(picture_png(block)), *map(Mm, block.size))
                shape._inline.docPr.set("descr", printable(plain(block.caption)))
                self.paragraph("Caption", title)
            case Items(items, numbered):
                for n, item in enumerate(items, 1):
                    self.paragraph("List", f"{run(f'{n}.' if numbered else '–')}{TAB}{runs(item)}")

    def _table(self, block: Table) -> None:
        table = self.file.add_table(0, len(block.header), "Table Grid")
        table.autofit = False
        for column, share in zip(table.columns, block.shares, strict=True):
            column.width = Mm(TEXT_WIDTH * share)
        for n, texts in enumerate([block.header, *block.rows]):
            row = table.add_row()
            row._tr.get_or_add_trPr().extend(_elements("<w:cantSplit/>" + "<w:tblHeader/>" * (n == 0)))
            kept = n < (len(block.rows) if len(block.rows) <= KEPT_WHOLE else 2)
            for place, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
                alignment = Align.LEFT if n and place in block.left else None
                self._fill(cell.paragraphs[0], "Table Text", runs(text), keep_with_next=kept, alignment=alignment)
                cell._tc.get_or_add_tcPr().extend(_elements('<w:vAlign w:val="center"/>'))
        self.after_table = True
