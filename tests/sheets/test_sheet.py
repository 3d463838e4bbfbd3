"""The course sheets, measured in their SVG."""

import numpy as np
import pytest
import shapely
from pypdf import PdfReader

import graphoan
from graphoan.analytic.cycle import cycle_of
from graphoan.board.scales import SERIES
from tests.support import MECHANISMS, SAMPLES, edited, sample
from tests.support.designs import add_class_four, cranked, dyad_chain
from tests.support.svg_reader import Svg
from tests.support.sweeps import slow, sweep
from tests.support.texts import PARALLELOGRAM

SIX_BAR = SAMPLES / "six-bar.toml"


@pytest.fixture
def sheets(run, tmp_path):
    def drawn(file, *options):
        named = [line.rsplit(": ", 1)[1] for line in run("sheet", file, "-o", "out.svg", *options).stdout.splitlines()]
        return [Svg((tmp_path / name).read_text(encoding="utf-8")) for name in named]

    return drawn


def plans(pages, kind):
    return [plan for page in pages for plan in page.named(kind)]


def check_page(page, size, margin):
    assert (page.width, page.height) == size
    assert page.bounds == pytest.approx([20, margin, size[0] - margin, size[1] - margin])
    assert page.overlaps() == []
    # No figure runs into another, or into the title block.
    hulls = [shapely.multipoints(cloud).convex_hull for name, cloud in page.clouds if name not in ("frame", "position")]
    first, second = shapely.STRtree(hulls).query(hulls, "overlaps")
    assert not len(first[first != second])


@pytest.mark.parametrize("name", sweep(MECHANISMS, quick=["engine", "quick-return", "tangent"]))
def test_every_sample_on_a1(name, sheets):
    pages = sheets(SAMPLES / f"{name}.toml", "--lang", "uk")
    for page in pages:
        check_page(page, (841, 594), 5)
    angles = {round(float(plan.data["angle"]), 6) for plan in plans(pages, "velocity")}
    assert angles >= {
        round(angle, 6) for angle in [*cycle_of(sample(name)).positions(12), sample(name).drive.coordinate]
    }
    assert len(plans(pages, "acceleration")) == 3
    assert bool(plans(pages[1:], "force")) == sample(name).loaded and not pages[0].named("force")
    for kind in ("position", "velocity", "acceleration"):
        scales = {plan.scale for plan in plans(pages, kind)}
        assert len(scales) == 1 or (name, kind) == ("tangent", "velocity")  # its slider runs away at either end
        assert all(round(scale / 10 ** np.floor(np.log10(scale)), 9) in SERIES for scale in scales)
    largest = max(abs(at) for plan in plans(pages, "velocity") for at in plan.points.values())
    for plan in plans(pages, "velocity") if sample(name).assembly.reach.full else ():
        exact = graphoan.solve(sample(name), float(plan.data["angle"])).points
        errors = [abs(plan.points[point] - complex(*exact[point].velocity[0]) / plan.scale) for point in exact]
        assert max(errors) < 0.06 * largest


@pytest.mark.parametrize(("paper", "size", "fewest"), [slow("A2", (594, 420), 3), ("A3", (420, 297), 5)])
def test_smaller_paper_takes_more_sheets_not_smaller_lettering(sheets, paper, size, fewest):
    pages = sheets(SIX_BAR, "--paper", paper)
    assert len(pages) >= fewest and len(plans(pages, "velocity")) == 13
    for number, page in enumerate(pages, 1):
        check_page(page, size, 10)
        assert f"{number}/{len(pages)}" in page.words
    assert {
        label.get("stroke-width") for plan in plans(pages, "velocity") for label in plan.element if label.get("role")
    } == {"0.35"}


def test_the_title_block_and_the_sheets_own_options(sheets, tmp_path):
    options = """[sheet]
designation = "ТММ.01.00"
author = "<script>"
organisation = "Кафедра механіки"
accelerations = [3, 5]
[scales]
velocity = 0.03
[cycle]
positions = 6
first = 0
[drive]"""
    (tmp_path / "own.toml").write_text(edited("four-bar", "[drive]", options), encoding="utf-8")
    (page,) = sheets("own.toml", "--lang", "ru")
    assert page.words.count("ТММ.01.00") == 2 and {"<script>", "Кафедра механіки", "Разраб.", "A₀"} <= set(page.words)
    assert [(plan.data["angle"], plan.scale) for plan in page.named("velocity")][:2] == [("60", 0.03), ("120", 0.03)]
    assert [plan.data["angle"] for plan in page.named("acceleration")] == ["60", "240", "0"]
    assert "Розробив" in sheets("own.toml", "--lang", "uk", "--standard", "iso")[0].words


def test_positions_are_counted_and_chosen_on_the_command_line(sheets):
    pages = sheets(SIX_BAR, "--positions", 8, "--angle", 100, "--position", 5)
    assert len(plans(pages, "velocity")) == 9
    assert [plan.data["angle"] for plan in plans(pages, "acceleration")] == ["100", "210"]
    assert {plan.data["angle"] for plan in plans(pages, "force")} == {"100"}


def test_an_evenly_turning_output_and_singular_positions(sheets, tmp_path):
    (tmp_path / "parallelogram.toml").write_text(PARALLELOGRAM, encoding="utf-8")
    (page,) = sheets("parallelogram.toml")
    check_page(page, (841, 594), 10)
    assert "Angular acceleration of link 3" in page.words and page.words.count("(singular: not determined)") >= 2


@pytest.mark.parametrize("name", ["scotch-yoke", slow("class-four")])
def test_the_same_input_gives_the_same_bytes(run, tmp_path, name):
    for output in ("a.svg", "b.svg"):
        run("sheet", SAMPLES / f"{name}.toml", "-o", output)
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()


def test_the_other_formats(run, tmp_path):
    file = SAMPLES / "scotch-yoke.toml"
    for options in (("a.pdf",), ("b.pdf", "--tiled"), ("c.dxf",), ("d.png",)):
        run("sheet", file, "-o", *options)
    sizes = [
        [
            sorted(round(float(side) * 25.4 / 72) for side in page.mediabox[2:])
            for page in PdfReader(tmp_path / name).pages
        ]
        for name in ("a.pdf", "b.pdf")
    ]
    assert sizes[0] == [[594, 841]] and len(sizes[1]) > 8 and all(size == [210, 297] for size in sizes[1])
    assert b"ENTITIES" in (tmp_path / "c.dxf").read_bytes() and (tmp_path / "d.png").read_bytes().startswith(b"\x89PNG")


def test_what_cannot_be_drawn_is_refused(run, tmp_path):
    (tmp_path / "big.toml").write_text(
        edited("four-bar", "[drive]", "[scales]\nlength = 0.0002\n[drive]"), encoding="utf-8"
    )
    assert "[scales] length a figure is" in run("sheet", "big.toml", "-o", "a.svg", status=2).stderr
    assert ".svg, .pdf" in run("sheet", SIX_BAR, "-o", "a.jpg", status=2).stderr
    assert "at most 72" in run("sheet", SIX_BAR, "--positions", 100, status=2).stderr


@pytest.mark.parametrize("name", sweep(["engine", "shaper-cutting"], quick=["engine"]))
def test_a_long_group_is_redrawn_to_fit_small_paper(sheets, name):
    pages = sheets(SAMPLES / f"{name}.toml", "--paper", "A3")
    for page in pages:
        check_page(page, (420, 297), 10)
    assert plans(pages, "force") and any(word.startswith("Load on link") for page in pages for word in page.words)


@pytest.mark.parametrize("seed", sweep([666234, 934038], quick=[934038]))
def test_long_guides_take_a_coarser_coefficient(sheets, tmp_path, seed):
    (tmp_path / "own.toml").write_text(dyad_chain(seed, ["RPP", "RPP"]).toml(loaded=True), encoding="utf-8")
    pages = sheets("own.toml")
    assert plans(pages, "force") and all(page.bounds[2] <= 831.1 and not page.overlaps() for page in pages)


@pytest.mark.slow
def test_a_plan_that_is_far_out_is_said_to_be_unreliable(sheets, tmp_path):
    design = cranked(566950)
    add_class_four(design, "RRPRRP")
    (tmp_path / "own.toml").write_text(design.toml(), encoding="utf-8")
    assert any("(unreliable in this position)" in page.words for page in sheets("own.toml", "--paper", "A2"))


def test_a_plan_that_runs_off_the_board_is_said_to_be_unreadable(sheets, monkeypatch):
    """The board is shrunk until the largest acceleration plan no longer fits on it."""
    file = SAMPLES / "oscillating-cylinder.toml"
    (whole,) = sheets(file)
    assert "(singular: not determined)" not in whole.words
    furthest = max(abs(at) for plan in whole.named("acceleration") for at in plan.points.values())
    monkeypatch.setattr("graphoan.plans.motion.groups._ASTRAY", furthest - 1)
    assert any("(singular: not determined)" in page.words for page in sheets(file))
