"""The explanatory note."""

import io
import re
from functools import cache

import docx
import pytest
from pypdf import PdfReader

from graphoan.analytic.cycle import cycle_of
from graphoan.board.instruments import EXACT, Ruler
from graphoan.documents.maths import LINE, equation_lines, width
from graphoan.documents.model import Equation, Heading, Items, Paragraph, Picture, Table
from graphoan.documents.note.compose import compose_note
from graphoan.documents.note.plots import plot_pictures
from graphoan.drawing.primitives import Label, Page
from graphoan.language.formula import Calculation
from graphoan.language.messages import ENGLISH, LANGUAGES, Language
from graphoan.language.text import plain
from graphoan.mechanism.quantities import Key
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.choice import select
from graphoan.sheets.course import draw_course
from graphoan.sheets.frame import Form
from graphoan.solution.comparison import compare
from tests.support import sample, text_of
from tests.support.sweeps import slow, sweep

RULER = Ruler(0.5)
VARIED = ["six-bar", "shaper-loaded", slow("class-three"), "class-four"]


def written(mechanism, instruments=RULER, language=ENGLISH, angles=()):
    selection = select(mechanism, cycle_of(mechanism).positions(mechanism.cycle.positions), angles)
    course = draw_course(Assignment(mechanism, selection, instruments, Form("A1", "iso"), language))
    return course, compose_note(course, language, plot_pictures(course.solution, language))


@cache
def note_of(name):
    return written(sample(name))


def blocks(note, kind):
    return [block for block in note.blocks if isinstance(block, kind)]


def prose(note):
    texts = [block.text for block in blocks(note, Paragraph | Heading)]
    return "\n".join(map(plain, texts + [item for block in blocks(note, Items) for item in block.items]))


@pytest.mark.parametrize("name", VARIED)
def test_every_rate_and_inertia_load_in_the_record_is_worked_in_the_note(name):
    course, note = note_of(name)
    shown = {part.result for block in blocks(note, Equation) for part in block.parts if isinstance(part, Calculation)}
    recorded = [each.result for step in course.solution.main.construction.record for each in step.calculations]
    wanted = [result for result in recorded if result.unit in ("rad/s", "rad/s2") or result.symbol.word == "inertia"]
    assert len(wanted) > 5
    assert {(each.symbol, each.value) for each in wanted} <= {(each.symbol, each.value) for each in shown}


@pytest.mark.parametrize("name", VARIED)
def test_formulas_and_figures_fit_and_stay_legible(name):
    note = note_of(name)[1]
    assert max(width(line) for block in blocks(note, Equation) for line in equation_lines(block, ENGLISH)) <= LINE
    for picture in blocks(note, Picture):
        assert picture.reduction == 1
        if isinstance(picture.drawing, Page):
            heights = [item.height for item, _ in picture.drawing.figure.placed() if isinstance(item, Label)]
            assert min(heights) * picture.scale > 2.4


@pytest.mark.parametrize("title", ["Kinematic diagram", "Plan of positions, turned"])
def test_a_figure_is_as_large_as_its_caption_says(title):
    course, note = note_of("six-bar")
    scheme = next(each for each in blocks(note, Picture) if plain(each.caption).startswith(title))
    plan = course.solution.main.construction.position
    own, sheets = map(float, re.findall(r"=\s([\d.]+)", plain(scheme.caption)))
    at = {item.point: item.centre for item, _ in scheme.drawing.figure.placed() if getattr(item, "point", None)}
    assert abs(at["F"] - at["A"]) * scheme.scale * own == pytest.approx(abs(plan.at["F"] - plan.at["A"]) * sheets)
    assert sheets == plan.scale.value


def test_tables_and_markers_have_the_values_of_the_plans():
    course, note = note_of("six-bar")
    positions = course.solution.positions
    table = next(table for table in blocks(note, Table) if plain(table.caption) == "Velocities")
    column = [plain(head) for head in table.header].index("v_C, m/s")
    speeds = [abs(each.construction.readings[Key("v", "C")].value) for each in positions]
    assert [float(plain(row[column]).removeprefix("≈")) for row in table.rows] == pytest.approx(speeds, abs=0.0051)
    moments = blocks(note, Picture)[-2].drawing.painted().axes[0].lines[1].get_ydata()
    main = course.solution.main
    assert moments[positions.index(main)] == main.construction.readings[Key("Mb")].value
    assert moments == pytest.approx([each.exact(Key("Mb")) for each in positions], abs=0.05 * max(abs(moments)))


def test_the_conclusion_follows_the_numbers():
    course, note = written(sample("four-bar"), Ruler(7))
    beyond = [row for row in compare(course.solution.main) if abs(row.percent or 0) > 5]
    assert beyond and all(f"{row.symbol}\u00a0({abs(row.percent):.1f}" in prose(note) for row in beyond)
    assert "the analytical method confirms the plans." not in prose(note)
    exact = prose(written(sample("four-bar"), EXACT)[1])
    assert "the analytical method confirms the plans." in exact and "Force analysis" not in exact


def test_a_class_four_mechanism_and_a_short_range_are_explained():
    assert "conditional driver" in prose(note_of("class-four")[1])
    assert "cannot turn fully" in prose(note_of("shaper-loaded")[1])


def test_a_singular_position_says_what_is_missing():
    mechanism = sample("shaper-loaded")
    note = written(mechanism, EXACT, angles=[mechanism.assembly.reach.high])[1]
    assert "not determined" in prose(note) and "another position" in prose(note)
    assert not re.search(r"\bnan\b", prose(note) + repr(blocks(note, Table)))


@pytest.mark.parametrize("code", sweep([code for code in LANGUAGES if code != "en"], quick=["uk"]))
def test_no_english_or_decimal_point_is_left(code):
    language = Language(code)
    note = written(sample("six-bar"), language=language)[1]
    sums = [
        part.text(language) for block in blocks(note, Equation) for part in block.parts if isinstance(part, Calculation)
    ]
    cells = [cell for table in blocks(note, Table) for row in (table.header, *table.rows) for cell in row]
    text = "\n".join(map(plain, [*sums, *cells, *(block.text for block in blocks(note, Paragraph))]))
    assert not re.findall(r"\d\.\d|[a-z]{4}|_[ib]\b|_i\d", text)


@pytest.mark.usefixtures("coarse_pictures")
def test_the_command_writes_each_format(run, tmp_path):
    file = tmp_path / "crank.toml"
    file.write_text(text_of("slider-crank") + '\n[sheet]\nauthor = "<b>#A. Student"\n', encoding="utf-8")
    assert "crank-note.docx" in run("note", file).stdout
    assert any("<b>#A. Student" in each.text for each in docx.Document(tmp_path / "crank-note.docx").paragraphs)
    run("note", file, "-o", "out.pdf")
    pages = PdfReader(io.BytesIO((tmp_path / "out.pdf").read_bytes())).pages
    assert "<b>#A. Student" in pages[0].extract_text() and "Velocity plans" in pages[1].extract_text()
    run("note", file, "-o", "out.html")
    assert "&lt;b&gt;#A. Student" in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_a_slotted_levers_tables_and_equations_agree_with_its_text():
    course, note = note_of("shaper-cutting")
    main, columns = course.solution.main, {}
    for table in (table for table in blocks(note, Table) if plain(table.caption) == "Velocities"):
        columns |= {plain(head): [*map(plain, cells)] for head, *cells in zip(table.header, *table.rows, strict=True)}
    symbol, sense = main.lookup.found_as(Key("vr", link="2"))
    assert sense == -1 and str(symbol) in prose(note)
    sliding = float(columns[f"{symbol}, m/s"][columns["Position"].index(main.name)])
    assert sliding == pytest.approx(-main.exact(Key("vr", link="2")), abs=0.02)
    assert len(set(columns["v_A, m/s"])) == 1
    assert "both are square to the guide" in prose(note) and "slotted link" in str(blocks(note, Table)[0].rows)
