"""The course sheets, measured in their SVG."""

import numpy as np
import pytest
from pypdf import PdfReader

import graphoan
from graphoan.analytic.cycle import cycle_of
from graphoan.board.scales import SERIES
from graphoan.mechanism.options import PAPERS
from tests.support import FAULTS, MECHANISMS, SAMPLES, edited, sample
from tests.support.designs import DESIGNS, DYADS, add_class_four, cranked, dyad_chain
from tests.support.svg_reader import Svg, check_page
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


def kinematic(pages):
    return [page for page in pages if "Kinematic analysis" in page.words or "Кінематичний аналіз" in page.words]


def is_round(scale):
    return round(scale / 10 ** np.floor(np.log10(scale)), 9) in SERIES


MOVING = [name for name in MECHANISMS if not sample(name).static]


@pytest.mark.parametrize("name", sweep(MOVING, quick=["engine", "class-four", "tangent"]))
def test_every_sample_on_a1(name, sheets):
    mechanism = sample(name)
    pages = sheets(SAMPLES / f"{name}.toml", "--lang", "uk")
    for page in pages:
        check_page(page, (841, 594), "gost")
    first = kinematic(pages)
    assert len(first) == 1 + (name == "class-four")
    assert len(pages) == len(first) + mechanism.loaded + bool(mechanism.dynamics)
    main_velocity, *velocities = plans(first, "velocity")
    main_acceleration, *accelerations = plans(first, "acceleration")
    assert main_acceleration.across >= 100 and main_velocity.across >= 65 and len(accelerations) == 2
    angles = [round(float(plan.data["angle"]), 3) for plan in (main_velocity, *velocities)]
    wanted = [mechanism.drive.coordinate, *cycle_of(mechanism).positions(12)]
    assert len(set(angles)) == len(angles) and set(angles) >= {round(angle, 3) for angle in wanted}
    assert bool(plans(pages[1:], "force")) == mechanism.loaded and not pages[0].named("force")
    for others in (plans(first, "position"), velocities, accelerations):
        scales = {plan.scale for plan in others}
        assert len(scales) == 1 or name == "tangent"  # its slider runs away at either end
        assert all(map(is_round, scales))
    largest = max(abs(at) for plan in velocities for at in plan.points.values())
    for plan in velocities if mechanism.assembly.reach.full else ():
        exact = graphoan.solve(mechanism, float(plan.data["angle"])).points
        errors = [abs(plan.points[point] - complex(*exact[point].velocity[0]) / plan.scale) for point in exact]
        assert max(errors) < 0.06 * largest


SEEDED = [
    *(f"{a}+{b}" for a, b in zip(DYADS, DYADS[1:] + DYADS[:1], strict=True)),
    *(f"eight-bar-{n}" for n in (4, 44, 84, 124)),
]


@pytest.mark.parametrize("name", sweep(SEEDED, quick=SEEDED[:1]))
def test_seeded_six_bars_and_eight_bars_get_a_large_main_plan(name, sheets, tmp_path):
    (tmp_path / "own.toml").write_text(DESIGNS[name]().toml(loaded=True), encoding="utf-8")
    pages = sheets("own.toml")
    for page in pages:
        check_page(page, (841, 594), "iso")
    assert plans(pages, "acceleration")[0].across >= 100


def test_a_heading_stays_with_its_figures(sheets):
    for page in sheets(FAULTS / "parted-heading.toml"):
        assert "Acceleration plans" not in page.words or page.named("acceleration")
        assert "Velocity plans" not in page.words or page.named("velocity")


def test_a_dead_position_that_all_but_repeats_a_numbered_one_is_not_drawn(sheets):
    pages = sheets(SAMPLES / "class-four.toml")
    assert len(plans(pages, "velocity")) == 12
    assert "10" in [plan.data["angle"] for plan in plans(pages, "acceleration")]
    assert {"S₁", "s₁", "s₁*", "s₁**", "E*", "Q₂"} <= set(pages[0].words)


def test_the_force_sheet_repeats_the_position_and_fills_the_paper(sheets):
    first, second = sheets(SAMPLES / "shaper-loaded.toml")
    assert [len(second.named(plan)) for plan in ("position", "velocity", "acceleration")] == [1, 1, 1]
    assert {"F₂", "M₃", "M_b"} <= set(second.figures("loads")[0].labels)
    assert {plan.data["angle"] for plan in second.plans} == {"38.117"}
    groups = [np.ptp(cloud, axis=0).max() for name, cloud in second.clouds if name == "group"]
    assert min(groups[:3]) > 110
    (sketch,) = first.figures("coriolis")
    assert "ω₃" in sketch.labels


@pytest.mark.parametrize(("paper", "size", "fewest"), [slow("A2", (594, 420), 3), ("A3", (420, 297), 5)])
def test_smaller_paper_takes_more_sheets_not_smaller_lettering(sheets, paper, size, fewest):
    pages = sheets(SIX_BAR, "--paper", paper)
    assert len(pages) >= fewest and len(plans(kinematic(pages), "velocity")) == 13
    for number, page in enumerate(pages, 1):
        check_page(page, size, "iso")
        assert f"{number}/{len(pages)}" in page.words
    pens = {
        label.get("stroke-width") for plan in plans(pages, "velocity") for label in plan.element if label.get("role")
    }
    assert min(pens) == "0.35"


def test_the_iso_frame_has_its_references(sheets):
    (frame,) = sheets(SAMPLES / "scotch-yoke.toml", "--paper", "A1")[0].figures("frame")
    assert sorted(frame.labels) == sorted(2 * [*map(str, range(1, 17)), *"ABCDEFGHJKLM"])


SINGLES = [(name, paper) for name in ("four-bar", "quick-return", "ladder", "jansen-leg") for paper in PAPERS]


@pytest.mark.parametrize("case", sweep(SINGLES, quick=[("four-bar", "A4"), ("quick-return", "A3")]), ids="-".join)
def test_a_homework_sheet_is_one_sheet_of_one_position(sheets, case):
    name, paper = case
    (page,) = sheets(SAMPLES / f"{name}.toml", "--single", "--paper", paper)
    check_page(page, PAPERS[paper], "iso")
    assert [plan.data["plan"] for plan in page.plans] == ["position", "velocity", "acceleration"]
    assert "Given data" in page.words
    lengths = {
        f"{1000 * link.extent:.4g}"
        for link in sample(name).links.values()
        if len(link.points) == 2 and link.name != "0"
    }
    assert lengths <= set(page.named("position")[0].labels)


def test_a_homework_sheet_takes_one_position_and_has_its_own_note(sheets, run):
    assert sheets(SIX_BAR, "--single", "--position", 3)[0].named("velocity")[0].data["angle"] == "90"
    assert "one position" in run("sheet", SIX_BAR, "--single", "--angle", 1, "--angle", 2, status=2).stderr
    note = graphoan.note(sample("six-bar"), "html", single=True).decode()
    assert "Force analysis" in note and "Chord" not in note and "The motion over the cycle" not in note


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
    assert len(plans(kinematic(pages), "velocity")) == 9
    assert [plan.data["angle"] for plan in plans(kinematic(pages), "acceleration")] == ["100", "210"]
    assert {plan.data["angle"] for plan in plans(pages, "force")} == {"100"}


def test_an_evenly_turning_output_and_singular_positions(sheets, tmp_path):
    (tmp_path / "parallelogram.toml").write_text(PARALLELOGRAM, encoding="utf-8")
    (page,) = sheets("parallelogram.toml")
    check_page(page, (841, 594), "iso")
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
        check_page(page, (420, 297), "iso")
    assert plans(pages, "force") and any(word.startswith("Load on link") for page in pages for word in page.words)


@pytest.mark.parametrize("seed", sweep([666234, 934038], quick=[934038]))
def test_long_guides_take_a_coarser_coefficient(sheets, tmp_path, seed):
    (tmp_path / "own.toml").write_text(dyad_chain(seed, ["RPP", "RPP"]).toml(loaded=True), encoding="utf-8")
    pages = sheets("own.toml")
    assert plans(pages, "force") and all(page.bounds[2] <= 836.1 and not page.overlaps() for page in pages)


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
