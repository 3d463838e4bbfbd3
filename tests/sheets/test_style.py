"""A department's style file."""

import io
import json
import re
import zipfile

import pytest

import graphoan
from graphoan.language.formula import Calculation, Quantity
from graphoan.language.messages import Language
from graphoan.language.notation import Notation
from graphoan.language.text import Symbol, plain
from tests.support import SAMPLES, edited, sample
from tests.support.svg_reader import Svg, check_page

STYLE = """
omit = ["diagrams", "lever"]
[coefficients]
inverted = true
derived = true
[symbols]
acceleration_pole = "p1"
tangential = "tau"
inertia_force = "Ф"
reaction = "F"
[sheet]
organisation = "Department"
"""


@pytest.fixture
def styled(run, tmp_path):
    """In a folder of its own, with the style beside it."""
    (tmp_path / "course").mkdir()
    (tmp_path / "course" / "ours.toml").write_text(STYLE, encoding="utf-8")
    file = tmp_path / "course" / "six-bar.toml"
    file.write_text('style = "ours.toml"\n' + edited("six-bar"), encoding="utf-8")
    return file


def test_the_sheet_follows_it(styled):
    pages = [Svg(page.decode()) for page in graphoan.sheet(graphoan.load(styled))]
    for page in pages:
        check_page(page, (841, 594), "iso")
    words = " ".join(word for page in pages for word in page.words)
    assert all(sign in words for sign in ("mm/(m/s)", "mm/N", "p₁, a, d", "a^τ_CB", "Φ₂", "F₁₂", "Department"))
    assert not any(sign in words for sign in ("/mm", "π", "ᵗ", "F_i", "R₁₂", "Zhukovsky", "Displacement"))
    for plan in pages[0].plans:
        length = abs(plan.points["B"] - plan.points["A"])
        assert length == pytest.approx(5 * round(length / 5), abs=0.01)


def test_the_note_and_the_player_follow_it(run, styled, tmp_path):
    run("note", styled, "-o", "note.html")
    run("steps", styled, "-o", "steps.html")
    for name in ("note.html", "steps.html"):
        text = (tmp_path / name).read_text(encoding="utf-8")
        assert "mm/(m/s)" in text and "Φ" in text
        assert not re.search(r"[m)N]/mm|Zhukovsky's lever<", text)


def test_the_option_gives_it_to_any_mechanism_and_changes_no_exact_value(run, styled):
    def values(*options):
        return json.loads(run("solve", SAMPLES / "four-bar.toml", "--json", *options).stdout)["positions"][0]

    usual, own = values(), values("--style", styled.with_name("ours.toml"))
    assert own["analytical"] == usual["analytical"] and own["scales"] != usual["scales"]


def test_marking_reads_its_symbols_and_its_coefficients(run, styled, tmp_path):
    exact = {row["name"]: row["analytical"] for row in graphoan.construct(sample("six-bar")).results["comparison"]}
    cells = [50, 0.5, 50 * exact["v_C"], 0.5 * exact["a_C"], exact["R_2@B"], exact["Fi_2"], exact["at_C/B"]]
    table = "student,mu_v,mu_a,pc,p1c,F12,Φ2,aτ_CB\nfirst," + ",".join(f"{cell:.4g}" for cell in cells)
    (tmp_path / "a.csv").write_text(table, encoding="utf-8")
    (student,) = json.loads(run("check", styled, "a.csv", "--json").stdout)["students"]
    assert [answer["verdict"] for answer in student["quantities"]] == ["ok"] * 5


def test_an_inverted_formula_still_gives_its_result():
    length = Quantity(Symbol("pb"), 40.0, "mm")
    scale = Quantity(Symbol("μ", "v"), 0.05, "m/s/mm")
    speed = Quantity(Symbol("v"), 2.0, "m/s")
    language = Language("en", Notation(inverted=True))
    assert plain(Calculation(speed, length * scale).text(language)) == "v = pb / μ_v = 40 / 20 = 2\u00a0m/s"
    assert plain(Calculation(scale, speed / length).text(language)) == "μ_v = pb / v = 40 / 2 = 20\u00a0mm/(m/s)"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('omit = ["diagram"]', "Did you mean diagrams?"),
        ('[symbols]\nreaction = "Z"', "R, F, P"),
        ("colour = 1", "line 1"),
    ],
)
def test_a_bad_style_is_refused(run, styled, text, words):
    styled.with_name("ours.toml").write_text(text, encoding="utf-8")
    told = run("solve", styled, status=2).stderr
    assert "ours.toml" in told and words in told


def test_a_missing_style_is_refused_and_a_present_one_is_never_overwritten(run, styled):
    style = styled.with_name("ours.html")
    styled.with_name("ours.toml").rename(style)
    assert "no style file" in run("solve", styled, status=2).stderr
    run("steps", styled, "--style", style, "-o", style, status=2)
    assert style.read_text(encoding="utf-8") == STYLE


def test_word_gets_each_picture_as_a_vector_with_a_raster_beside_it(coarse_pictures):
    archive = zipfile.ZipFile(io.BytesIO(graphoan.note(sample("scotch-yoke"), single=True)))
    endings = [name.rpartition(".")[2] for name in archive.namelist() if name.startswith("word/media/")]
    assert endings.count("svg") == endings.count("png") == archive.read("word/document.xml").count(b"<asvg:svgBlip") > 3
    assert b"image/svg+xml" in archive.read("[Content_Types].xml")


def test_the_note_has_the_hodograph_of_the_chosen_bearing():
    mechanism = graphoan.loads(edited("engine", "[drive]", '[sheet]\nbearing = "2@A"\n[drive]'))
    assert re.search(r"Hodograph of the load .*? on link 2 in hinge", graphoan.note(mechanism, "html").decode())
