"""Parameters that are found from conditions."""

import json

import numpy as np
import pytest

import graphoan
from graphoan.board.instruments import EXACT, Ruler
from graphoan.solution.both_ways import solve_both_ways
from graphoan.solution.comparison import compare_sizes
from tests.support import edited, loaded, refusal, sample
from tests.support.problems import CRANK_ROCKER, SHAPER, SLIDER_CRANK, problem
from tests.support.svg_reader import Svg
from tests.support.sweeps import sweep

# Each with the sizes that the board must find.
SYNTHESES = {
    "slider: H, K, e": (problem(SLIDER_CRANK, "r l", "stroke_3 = 200, K_3 = 1.2"), "l_OA l_AB"),
    "slider: H, K, l/r": (problem(SLIDER_CRANK, "r e", "stroke_3 = 200, K_3 = 1.2", l="3*r"), "l_OA l_AB e"),
    "slider: H, K, l": (problem(SLIDER_CRANK, "r e", "stroke_3 = 200, K_3 = 1.2"), "l_OA e"),
    "slider: H, K, r": (problem(SLIDER_CRANK, "l e", "stroke_3 = 180, K_3 = 1.2"), "l_AB e"),
    "slider: central": (problem(SLIDER_CRANK, "r", "stroke_3 = 200", e=0, l="4*r"), "l_OA l_AB"),
    "slider: H, r, l": (problem(SLIDER_CRANK, "e", "stroke_3 = 170"), "e"),
    "slider: extremes": (problem(SLIDER_CRANK, "r l", "min_s_3 = 180, max_s_3 = 390"), "l_OA l_AB"),
    "rocker: swing, K": (problem(CRANK_ROCKER, "r l", "swing_3 = 45, K_3 = 1.2"), "l_OA l_AB"),
    "rocker: K of 1": (problem(CRANK_ROCKER, "r l", "swing_3 = 45, K_3 = 1"), "l_OA l_AB"),
    "rocker: extremes": (problem(CRANK_ROCKER, "r l", "min_phi_3 = 75, max_phi_3 = 125"), "l_OA l_AB"),
    "rocker: on a line": (
        problem(CRANK_ROCKER, "r l x", "min_phi_3 = 75, max_phi_3 = 125, K_3 = 1.15"),
        "l_OA l_AB l_OC alpha_OC",
    ),
    "rocker: swing, K, r": (problem(CRANK_ROCKER, "l x", "swing_3 = 60, K_3 = 1.2"), "l_AB l_OC"),
    "lever: K": (problem(SHAPER, "r", "K_3 = 1.5"), "l_OA"),
    "lever: K, r": (problem(SHAPER, "d", "K_5 = 1.5"), "l_OC"),
    "lever: H, l": (problem(SHAPER, "r", "stroke_5 = 400"), "l_OA"),
    "lever: H, r": (problem(SHAPER, "l", "stroke_5 = 400"), "l_CB"),
    "lever: H, K, d/l": (problem(SHAPER, "r l", "stroke_5 = 400, K_5 = 1.5", d="0.55*l"), "l_CB l_OC l_OA"),
}


def solution(mechanism, instruments):
    return solve_both_ways(mechanism, [mechanism.drive.coordinate], instruments)


def test_the_sizes_of_the_course_project():
    found = sample("shaper-project").found
    assert [found["r"], found["l"]] == pytest.approx([0.062409, 0.342229], abs=1.5e-6)
    assert found["beta"] == pytest.approx(-48.3577, abs=2e-4)


def test_a_slotted_lever_has_the_sizes_of_the_closed_form(run):
    run("new", "shaper-synthesis")
    data = json.loads(run("solve", "shaper-synthesis.toml", "--json", "--set", "K=1.5").stdout)
    sine = np.sin(np.radians(18))
    assert data["found"] == pytest.approx({"r": 330 * sine, "l": 200 / sine})
    assert data["synthesis"]["kind"] == "slotted-lever"


@pytest.mark.parametrize("name", SYNTHESES)
def test_a_synthesis_is_exact_with_exact_instruments_and_measured_with_a_ruler(name):
    text, names = SYNTHESES[name]
    mechanism = loaded(text)
    exact, ruled = (solution(mechanism, instruments) for instruments in (EXACT, Ruler(0.7)))
    assert [row.name for row in compare_sizes(exact)] == names.split()
    assert all(abs(row.error) < 1e-8 for row in compare_sizes(exact))
    assert all(abs(row.percent or 0) < 5 for row in compare_sizes(ruled))
    assert any(abs(row.error) > 1e-6 for row in compare_sizes(ruled))
    assert not set(ruled.synthesis.sizes) & set(ruled.synthesis.brief.given)


@pytest.mark.parametrize("name", sweep(SYNTHESES, quick=["slider: H, K, l/r"]))
def test_a_synthesis_is_on_the_sheet_and_in_the_note(name):
    mechanism = loaded(SYNTHESES[name][0])
    sheets = [Svg(sheet.decode()) for sheet in graphoan.sheet(mechanism)]
    assert any(word.startswith("Synthesis of") for sheet in sheets for word in sheet.words)
    assert [sheet.overlaps() for sheet in sheets] == [[]] * len(sheets)
    assert b"Sizes by construction and by calculation" in graphoan.note(mechanism, "html")


def test_any_other_problem_is_called_computed():
    mechanism = loaded(problem(SLIDER_CRANK, "r", "max_v_B = 3"))
    speeds = np.hypot(*graphoan.solve(mechanism, np.arange(0, 360, 0.01)).points["B"].velocity.T)
    assert speeds.max() == pytest.approx(3)
    assert solution(mechanism, EXACT).synthesis is None
    assert b"by calculation, and not by a construction" in graphoan.note(mechanism, "html")


@pytest.mark.parametrize(("guess", "expected"), [(60, 80.5116), (320, 332.2626)])
def test_the_first_guess_chooses_between_two_poses(guess, expected):
    with pytest.warns(graphoan.GraphoanWarning, match="also met at"):
        mechanism = loaded(problem(CRANK_ROCKER, "phi", "phi_3 = 100", phi=guess))
    assert mechanism.drive.coordinate == pytest.approx(expected, abs=1e-4)
    assert graphoan.solve(mechanism, mechanism.drive.coordinate).links["3"].angle == pytest.approx(100)


def test_a_pose_at_an_extreme_is_found_though_nothing_changes_there():
    mechanism = loaded(problem(SLIDER_CRANK, "phi", 's_3 = "sqrt((r + l)^2 - e^2)"', phi=10))
    assert mechanism.found["phi"] == pytest.approx(-np.degrees(np.arcsin(50 / 360)), abs=1e-3)


def test_the_load_that_holds_a_mechanism():
    lever = '[find]\nunknown = ["F"]\ngiven = { M_b = 0 }\n[[loads]]\nlink = 1\nat = "A"\nforce = "F"\nangle = -50\n'
    held = loaded(edited("press", "phi = 40", "phi = 40\nF = 1") + lever)
    assert held.found["F"] * 0.08 == pytest.approx(-graphoan.solve(sample("press"), 40).forces.balancing_moment[0])


def test_a_guess_that_cannot_be_assembled_is_improved_on_and_that_is_said():
    with pytest.warns(graphoan.GraphoanWarning, match="From other guesses"):
        mechanism = loaded(problem(SLIDER_CRANK, "r l", "stroke_3 = 200, K_3 = 1.2", l=90))
    assert mechanism.found == pytest.approx({"r": 96.33851, "l": 211.602845})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (problem(CRANK_ROCKER, "r l", "swing_3 = 45, K_3 = 5"), ["no solution", "instead of 5"]),
        (problem(SLIDER_CRANK, "r l", "stroke_3 = 200, K_3 = 1.2", e=0), ["do not fix l"]),
        (problem(SLIDER_CRANK, "r l", "s_3 = 300, x_B = 300"), ["do not fix r, l", "s_3, x_B"]),
        (problem(SLIDER_CRANK, "r l", "stroke_3 = 200"), ["line 24", "unknowns number 2"]),
        (problem(SLIDER_CRANK, "R", "stroke_3 = 200"), ["first guess", "Did you mean r?"]),
        (problem(SLIDER_CRANK, "r", "swing_3 = 20"), ["find.given.swing_3", "no quantity"]),
        (problem(SLIDER_CRANK, "r", "M_b = 20"), ["M_b", "loads"]),
        (problem(SLIDER_CRANK, "r", "stroke_3 = -5"), ["greater than zero"]),
        (problem(SLIDER_CRANK, "r", "K_3 = 1.1", l=10, r=1e4), ["do not reach", "nearer guesses"]),
    ],
    ids=range(9),
)
def test_a_problem_that_has_no_answer_is_told_why(text, words):
    told = refusal(text)
    assert [word for word in words if word not in told] == []


def test_each_variant_has_its_own_sizes_and_they_are_marked(run, tmp_path):
    run("new", "shaper-synthesis")
    (tmp_path / "v.csv").write_text("variant;H, m;K\n1;0,4;1,6\n2;0,3;1,5\n", encoding="utf-8")
    answers = "student;variant;r, mm;l, mm\nfirst;1;117;564\nsecond;2;102;564\n"
    (tmp_path / "a.csv").write_text(answers, encoding="utf-8")
    data = json.loads(run("check", "shaper-synthesis.toml", "a.csv", "--variants", "v.csv", "--json").stdout)
    assert [student["verdict"] for student in data["students"]] == ["ok", "wrong"]


def test_a_time_ratio_under_one_is_turned_over():
    assert "Write 1.25" in refusal(problem(SLIDER_CRANK, "r l", "stroke_3 = 200, K_3 = 0.8"))


def test_conditions_that_nothing_meets_are_not_only_called_loose():
    assert "may have no solution" in refusal(problem(SLIDER_CRANK, "r l", "stroke_3 = 200, K_3 = 1.2", e=0))
