"""Formulas, and one awkward document in each format."""

import io
import re
import zipfile
from functools import cache, reduce
from operator import add

import docx
import numpy as np
import pytest
from pypdf import PdfReader

from graphoan.documents.maths import LINE, Fraction, Indexed, Sign, Word, equation_lines, symbol_row, width
from graphoan.documents.model import Cover, Document, Equation, Items, Picture
from graphoan.documents.writers import render
from graphoan.drawing.primitives import Figure, Page, Path
from graphoan.language.formula import Calculation, Quantity
from graphoan.language.messages import ENGLISH
from graphoan.language.text import Symbol

AWKWARD = '<script>x</script> #import "a" $b$ \\ ]'
POINTS = 72 / 25.4


def calculation(terms):
    arms = (Quantity(Symbol("F", str(n)), 1000.5 + n) * Quantity(Symbol("h", str(n)), 12.5) for n in range(terms))
    formula = reduce(add, arms) / Quantity(Symbol("l", "AB"), 0.25)
    return Calculation(Quantity(Symbol("R", "12", "t"), formula.value, "N"), formula)


@cache
def written(kind):
    document = Document(AWKWARD + "\x07", ENGLISH, Cover("Університет", "Записка", people=[("Роль", AWKWARD)]), True)
    document.heading("Перший")
    document.paragraph(AWKWARD, Symbol("a", "A₃", "n"), Symbol("v", AWKWARD))
    known, directed = (Symbol("v", "B", vector=True, underline=times) for times in (2, 1))
    document.add(Equation([(known, " = ", directed)]), Equation([calculation(1), calculation(24)]))
    document.table(AWKWARD, ["Стовпець", Symbol("ω", "2")], [[AWKWARD, n] for n in range(70)])
    document.heading("Другий", 2)
    drawing = Page(Figure.of([Path(np.array([0, 340 + 50j]), "main")]), 340, 50, AWKWARD)
    document.add(Picture(("Лінія",), drawing), Items([(AWKWARD,)], numbered=True))
    return render(document, kind)


def test_an_index_inside_an_index_is_a_true_index():
    inner = Indexed((Word("A", True),), (Word("3"),))
    assert symbol_row(Symbol("v", "A₃")) == (Indexed((Word("v", True),), (inner,)),)


def test_a_calculation_stands_in_letters_then_numbers_then_its_result():
    ((_, _, letters, _, numbers, _, result, _),) = equation_lines(Equation([calculation(1)]), ENGLISH)
    assert letters.below == symbol_row(Symbol("l", "AB"))
    assert numbers == Fraction((Word("1001"), Sign("·"), Word("12.5")), (Word("0.25"),))  # a half rounds up
    assert result == Word("50025\u00a0N")


@pytest.mark.parametrize("terms", range(5, 40, 4))
def test_a_long_formula_breaks_at_a_sign_and_repeats_it(terms):
    lines = equation_lines(Equation([calculation(terms)]), ENGLISH)
    assert len(lines) > 1 and max(map(width, lines)) <= LINE
    assert [line[-1] for line in lines[:-1]] == [line[0] for line in lines[1:]]
    assert repr(lines).count("12.5") == terms


def test_html_is_self_contained_and_escaped():
    html = written("html").decode()
    assert "<script" not in html and "&lt;script&gt;" in html
    assert not re.search(r'(src|href)="[^#]', html)
    assert "<svg" in html and "1.1 Другий" in html and "Figure 1 – Лінія; reduced here 1:2" in html


def test_docx_has_native_equations_contents_and_repeated_headers():
    xml = zipfile.ZipFile(io.BytesIO(written("docx"))).read("word/document.xml").decode()
    assert (xml.count("<m:bar>"), xml.count("<m:acc>"), xml.count("<w:tblHeader/>")) == (3, 2, 1)
    assert "<m:f>" in xml and "<m:sSubSup>" in xml
    file = docx.Document(io.BytesIO(written("docx")))
    page = file.sections[0]
    sizes = page.page_width, page.page_height, page.left_margin, page.right_margin
    assert [round(size.mm) for size in sizes] == [210, 297, 25, 15]
    assert "PAGE" in page.footer.paragraphs[0]._p.xml
    contents = [each.text.split("\t") for each in file.paragraphs if each.style.name.startswith("toc")]
    assert contents[0] == ["1 Перший", "3"] and int(contents[1][1]) > 3
    assert file.tables[0].cell(1, 0).text == AWKWARD


def test_pdf_keeps_text_as_text_and_inside_the_margins():
    pages = PdfReader(io.BytesIO(written("pdf"))).pages
    assert [round(side / POINTS) for side in pages[0].mediabox[2:]] == [210, 297]
    assert AWKWARD in pages[0].extract_text()
    assert sum("Стовпець" in page.extract_text() for page in pages) > 1
    starts = []
    pages[2].extract_text(visitor_text=lambda text, at, to, *_: text.strip() and starts.append(at[4] + to[4]))
    assert min(filter(None, starts)) / POINTS > 24.9 and max(starts) / POINTS < 195
