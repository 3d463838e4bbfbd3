"""Pages as PDF, PNG, DXF and A4 tiles."""

import io
import subprocess
import sys
from collections import Counter

import ezdxf
import matplotlib
import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

import graphoan
from graphoan.board.tools import Tools
from graphoan.drawing import png
from graphoan.drawing.dxf import to_dxf
from graphoan.drawing.pdf import to_pdf
from graphoan.drawing.png import to_png
from graphoan.drawing.primitives import Circle, Figure, Label, Page, Tag
from graphoan.drawing.symbols import arrow, block, path
from graphoan.drawing.tiling import MARGIN, a4_tiles
from graphoan.figures.pages import plan_pages
from graphoan.language.messages import ENGLISH
from graphoan.language.text import Symbol
from graphoan.solution.both_ways import solve_both_ways
from tests.support import ROOT

PIXELS = 10  # to the millimetre


def page_of(*items, width=100, height=60):
    return Page(Figure.of(items), width, height)


def ink(page):
    """Darkness from 0 to 1, indexed [x, y] from the lower left corner."""
    picture = Image.open(io.BytesIO(to_png(page, 25.4 * PIXELS))).convert("L")
    return 1 - np.asarray(picture, np.float32)[::-1].T / 255


def read_dxf(page):
    document = ezdxf.read(io.StringIO(to_dxf(page).decode("utf-8")))
    assert not document.audit().has_errors
    return document


@pytest.fixture(scope="module")
def plans():
    solution = solve_both_ways(graphoan.load(ROOT / "samples" / "shaper-loaded.toml"), [30.0], Tools("ruler").chosen())
    return list(plan_pages(solution, ENGLISH).values())


def test_pdf_is_true_size_whatever_the_users_settings():
    pages = [page_of(path(10 + 20j, 110 + 20j), width=841, height=594), page_of(width=210, height=297)]
    with matplotlib.rc_context({"savefig.bbox": "tight"}):
        reader = PdfReader(io.BytesIO(to_pdf(pages)))
    sizes = [(page.mediabox.width, page.mediabox.height) for page in reader.pages]
    assert np.array(sizes) * 25.4 / 72 == pytest.approx(np.array([(841, 594), (210, 297)]))
    line = [numbers for numbers, operator in reader.pages[0].get_contents().operations if operator in (b"m", b"l")]
    assert np.array(line[-2:], float) * 25.4 / 72 == pytest.approx(np.array([(10, 20), (110, 20)]), abs=1e-4)


def test_pdf_is_vector_and_repeatable(plans):
    written = to_pdf(plans)
    reader = PdfReader(io.BytesIO(written))
    assert written == to_pdf(plans) and "/CreationDate" not in reader.metadata
    assert [len(page.images) for page in reader.pages] == [0] * len(plans)


def test_painting_keeps_its_order_widths_and_dashes():
    hinges = Circle(50 + 30j, 5, "main", "paper"), Circle(55 + 30j, 5, "main", "paper")
    dark = ink(
        page_of(path(30j, 100 + 30j, pen="main"), *hinges, path(52 + 20j, 52 + 40j), path(10j, 90 + 10j, pen="dashed"))
    )
    assert dark[200, 250:350].sum() / PIXELS == pytest.approx(0.5, abs=0.02)
    assert dark[470, 300] == dark[550, 300] == 0 and dark[520, 300] == 1
    assert [dark[x, 100] for x in (15, 37, 60)] == [1, 0, 1]


def test_a_huge_png_is_coarser_but_keeps_its_size(monkeypatch):
    monkeypatch.setattr(png, "MOST_PIXELS", 1e6)
    picture = Image.open(io.BytesIO(to_png(page_of(width=841, height=594), 1200)))
    assert 0.99e6 < picture.width * picture.height <= 1e6
    assert picture.width / picture.info["dpi"][0] * 25.4 == pytest.approx(841, abs=1)


def test_dxf_has_layers_units_and_every_label(plans):
    for page in plans:
        document = read_dxf(page)
        assert document.units == ezdxf.units.MM
        assert {entity.dxf.layer for entity in document.modelspace()} <= {each.dxf.name for each in document.layers}
        labels = [item for item, _ in page.figure.placed() if isinstance(item, Label)]
        assert len(document.modelspace().query("TEXT")) >= len(labels) > 0
    assert [document.layers.get(name).dxf.lineweight for name in ("MAIN", "THIN")] == [50, 25]
    assert document.layers.get("AXIS").dxf.linetype == "AXIS"


def test_dxf_lines_stop_at_what_covers_them():
    space = read_dxf(
        page_of(
            path(10 + 30j, 90 + 30j, pen="main"),
            Circle(30 + 30j, 20, "thin"),
            Circle(10 + 30j, 2, "main", "paper"),
            block(70 + 30j, 1),
            *arrow(70 + 10j, 70 + 30j, "thin")[:1],
            Circle(70 + 30j, 1, "none", "ink", tag=Tag(colour="#c00")),
        )
    ).modelspace()
    spans = sorted((line.dxf.start.x, line.dxf.end.x) for line in space.query("LINE[layer=='MAIN']"))
    assert np.array(spans) == pytest.approx(np.array([(12, 65), (75, 90)]), abs=0.01)
    (arc,), (over,), (dot,) = space.query("ARC"), space.query("LINE[layer=='THIN']"), space.query("HATCH")
    assert (arc.dxf.start_angle, arc.dxf.end_angle) == pytest.approx((185.73, 174.27), abs=0.03)
    assert over.dxf.end.y > 27.5 and dot.rgb == (204, 0, 0)
    assert sorted(circle.dxf.radius for circle in space.query("CIRCLE")) == [1, 2]


def test_dxf_text_stands_where_the_lettering_does():
    label = Label(20 + 10j, (Symbol("a", "CB", "n", vector=True, underline=2), " = 2,5 м/с²"), 5, 1j)
    space = read_dxf(page_of(label)).modelspace()
    base, sub, sup, rest, square = texts = space.query("TEXT")
    assert [text.dxf.text for text in texts] == ["a", "CB", "n", "= 2,5 м/с", "2"]
    assert [text.dxf.height for text in texts] == [5, 3.5, 3.5, 5, 3.5]
    assert tuple(base.dxf.insert) == pytest.approx((20, 10, 0)) and base.dxf.rotation == 90
    assert sub.dxf.insert.x > rest.dxf.insert.x == 20 > sup.dxf.insert.x
    assert rest.dxf.align_point.y < square.dxf.insert.y < 10 + label.lettering.box[2]
    assert len(space.query("LINE LWPOLYLINE")) == 4  # the arrow and the underlines


@pytest.mark.parametrize("words", ["50%%d %%%u", r"\U+0041 \P{\H9;x}", "%<field>%", "a^Jb^", "two\n0\nEOF", "ґ ☃ й"])
def test_users_words_are_no_dxf_codes(words):
    texts = read_dxf(page_of(Label(5 + 5j, (words,), 3.5))).modelspace().query("TEXT")
    shown = "".join(ezdxf.decode_dxf_unicode(text.plain_text()) for text in texts)
    assert shown.replace(" ", "") == "".join(words.replace("^", "").split())
    assert not any("%<" in text.dxf.text for text in texts)


@pytest.mark.parametrize(
    ("size", "count", "paper"), [((841, 594), 15, (210, 297)), ((420, 297), 4, (297, 210)), ((90, 60), 1, (210, 297))]
)
def test_tiles_are_few_and_printable(size, count, paper):
    items = path(0j, complex(*size), pen="main"), Circle(complex(*size) / 2, size[1] / 2, "thin", "paper")
    tiles = a4_tiles(page_of(*items, width=size[0], height=size[1]))
    assert [(tile.width, tile.height) for tile in tiles] == [paper] * count
    assert len({tile.figure.groups[-1].data["tile"] for tile in tiles}) == count
    for tile in tiles:
        left, bottom, right, top = tile.figure.box
        assert min(left, bottom, tile.width - right, tile.height - top) > MARGIN - 1e-6


def test_each_registration_mark_is_on_two_tiles():
    label = Label(160 + 18j, ("in the way",), 5)
    joins = [tile.figure.groups[-2] for tile in a4_tiles(page_of(label, width=841, height=594))]
    marks = Counter(np.round(item.centre, 6) for each in joins for item in each.items if isinstance(item, Circle))
    assert set(marks.values()) == {2} and len(marks) == 2 * (3 * 4 + 5 * 2)
    assert min(abs(mark - (168 + 20j)) for mark in marks) > 5


def test_tiles_pasted_together_give_the_page():
    page = page_of(
        path(5 + 5j, 295 + 40j, 20 + 190j, pen="main", closed=True),
        Circle(150 + 100j, 60, "thin"),
        block(153 + 160j, 1),
        Label(110 + 70j, ("Обод 808 ☃ ОБОД 808 ☃",), 7),
        width=300,
        height=200,
    )
    whole, tiles = ink(page), a4_tiles(page)
    assert len(tiles) == 2
    for n, tile in enumerate(tiles):
        corner = (tile.figure.groups[-2].offset + 150 * n) * PIXELS
        x, y = round(corner.real), round(corner.imag)
        bare = ink(Page(Figure(tile.figure.groups[:-2]), tile.width, tile.height))
        assert abs(bare[x : x + 1500, y : y + 2000] - whole[1500 * n : 1500 * (n + 1)]).max() < 0.5


def test_svgwrite_still_validates_for_a_program_that_imports_it_after_us():
    program = """
import graphoan.drawing.svg, svgwrite, urllib.request
assert urllib.request.Request
drawing = svgwrite.Drawing(debug=True)
drawing.path(d="M0 0L1 1").tostring()
try:
    drawing.path(d="not a path").tostring()
except TypeError:
    print("refused")
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "refused\n"
