"""The sheet's frame and title block."""

import io

import ezdxf
import pytest
import shapely

from graphoan.drawing.dxf import to_dxf
from graphoan.drawing.primitives import Figure
from graphoan.drawing.svg import to_svg
from graphoan.language.messages import Language
from graphoan.mechanism.options import PAPERS, STANDARDS
from graphoan.sheets.frame import Form
from tests.support import edited, loaded, refusal
from tests.support.svg_reader import Svg

LONG = """
designation = "КП.ТММ.131.2401.018.003.00.000-01 СК"
title = "Кінематичний та силовий аналіз важільного механізму поперечно-стругального верстата"
organisation = "Національний технічний університет України «Київський політехнічний інститут імені Ігоря Сікорського»"
group = "ПМ-2401-1ск(з)"
author = "Константинопольський О. Ю."
checker = "Квітка-Основ'яненко Г. Ф."
approver = "Шереметьєв-Щербаківський"
"""


def with_sheet(lines):
    return edited("four-bar", "[drive]", f"[sheet]\n{lines}\n[drive]")


def fields_of(lines):
    return loaded(with_sheet(lines)).sheet.fields


def blank_sheet(fields, standard="gost", paper="A1"):
    usual = {"title": "Механізм", "content": "Силовий аналіз", "sheet": "1", "sheets": "2"}
    return Form(paper, standard, headed=False).page(Figure(()), (), usual | fields, Language("uk"))


def crossed_out(svg):
    """The labels that touch a line of the block."""
    lines = shapely.union_all([*svg.firm, *svg.ink])
    return [words for words, box in svg.labels if box.intersects(lines)]


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize("date", ['"19.12.2026"', '"2026-12-19"', "2028-08-28", '"28/08/2028"'])
def test_a_date_of_ten_characters_is_whole(standard, date):
    svg = Svg(to_svg(blank_sheet(fields_of(f"date = {date}"), standard)))
    assert date.strip('"') in svg.words
    assert crossed_out(svg) == []


def test_a_date_with_points_needs_quotes():
    assert "in double quotes (" in refusal(with_sheet("date = 19.12.2026"))


@pytest.mark.parametrize("standard", STANDARDS)
def test_long_names_are_whole_and_inside_their_cells(standard):
    fields = fields_of(LONG)
    svg = Svg(to_svg(blank_sheet(fields, standard)))
    assert [words for words in fields.values() if words not in " ".join(svg.words)] == []
    assert svg.overlaps() == [] and crossed_out(svg) == []


def test_what_cannot_be_condensed_enough_shows_that_it_is_cut():
    svg = Svg(to_svg(blank_sheet({"author": "Ш" * 80})))
    (name,) = (words for words in svg.words if words.startswith("ШШ"))
    assert name.endswith("…") and crossed_out(svg) == []


def as_dxf(page):
    return ezdxf.read(io.StringIO(to_dxf(page).decode("utf-8")))


def test_condensed_text_keeps_to_its_cell_in_dxf():
    texts = as_dxf(blank_sheet({"date": "19.12.2026"})).modelspace().query("TEXT")
    (date,) = (text.dxf for text in texts if text.dxf.text == "19.12.2026")
    left = Form("A1", "gost").block.left
    assert left + 55 < date.insert.x < left + 56.5 and left + 63 < date.align_point.x < left + 65
    assert date.height == pytest.approx(1.8)


@pytest.mark.parametrize("paper", PAPERS)
def test_a_dxf_opens_on_its_sheet(paper):
    width, height = PAPERS[paper]
    document = as_dxf(blank_sheet({}, paper=paper))
    header = document.header
    assert (header["$EXTMIN"], header["$EXTMAX"]) == ((0, 0, 0), (width, height, 0))
    assert (header["$LIMMIN"], header["$LIMMAX"]) == ((0, 0), (width, height))
    (view,) = (port.dxf for port in document.viewports.get("*Active"))
    assert (view.center.x, view.center.y) == (width / 2, height / 2)
    assert height < view.height < 1.1 * height and width < view.height * view.aspect_ratio < 1.1 * width
