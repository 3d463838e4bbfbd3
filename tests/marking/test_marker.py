"""Verdicts, tolerances and diagnosis."""

import json

import numpy as np
import pytest

import graphoan
from graphoan.board.hand import PRESETS
from graphoan.language.messages import catalogue
from graphoan.marking.forms import usual_quantities
from graphoan.marking.marker import Marker
from graphoan.marking.quantities import asked
from graphoan.marking.task import Task
from graphoan.marking.values import Question
from tests.support import SAMPLES, sample
from tests.support.classes import CARE, answers, mark, submissions
from tests.support.mistake_ids import IDS

SHAPER = {
    "v_A3": 0.536,
    "vr_2": 0.429,
    "omega_3": 0.909,
    "ak_2": 0.780,
    "ar_2": 1.657,
    "epsilon_3": 1.584,
    "a_B": 1.491,
    "v_C": 0.893,
    "omega_4": 0.448,
    "a_C": 1.256,
}
SHAPER_STARRED = {"at_CB": 1.096, "v_E": 0.932, "omega_6": 1.15, "omega_7": 3.093, "a_E": 5.706}
PLATE = {
    "v_A": 2.827,
    "a_A": 26.816,
    "v_B": 3.172,
    "omega_2": 1.764,
    "v_C": 2.453,
    "v_D": 1.567,
    "omega_4": 2.75,
    "omega_5": 2.611,
    "a_B": 8.034,
    "a_C": 20.099,
    "epsilon_5": 41.981,
}
PLATE_STARRED = {"epsilon_2": 6.58, "epsilon_4": 12.67, "a_D": 5.902}


def verdicts(name, cells, **more):
    return {name: each.verdict for name, each in mark(name, cells, **more)[1].items()}


def with_mistake(name, factors, seed=1):
    mechanism = sample(name)
    return answers(mechanism, usual_quantities(mechanism), mechanism.drive.coordinate, seed, factors)


@pytest.mark.parametrize(
    ("name", "right", "starred"), [("shaper", SHAPER, SHAPER_STARRED), ("plate-slider", PLATE, PLATE_STARRED)]
)
def test_the_printed_answers(name, right, starred):
    marked, marks = mark(name, right | starred)
    assert {marks[each].verdict for each in right} == {"ok"}
    far = [each for each, value in starred.items() if abs(value / marks[each].expected - 1) > 0.15]
    assert far and {marks[each].verdict for each in far} == {"wrong"}
    assert not marked.mistakes and marked.first_wrong is marks[far[0]]


def test_the_bands_of_the_verdicts():
    assert [verdicts("six-bar", {"v_B": 1.602 * factor})["v_B"] for factor in (1.04, 1.12, 1.3)] == [
        "ok",
        "inaccurate",
        "wrong",
    ]
    assert verdicts("six-bar", {"v_B": "", "v_C": 0.53}) == {"v_B": "missing", "v_C": "ok"}


def test_a_short_segment_or_a_true_zero_is_not_held_to_a_percentage():
    dead = 20.364134806317804
    marks = mark("six-bar", {"v_C": 0.02, "v_B": 1.6}, angle=dead)[1]
    assert marks["v_C"].expected == pytest.approx(0, abs=1e-9) and marks["v_C"].verdict == "ok"
    fine, coarse, absurd = (mark("six-bar", {"v_F": 0.3}, mu_v=scale)[1]["v_F"].tolerance for scale in (0.01, 0.08, 50))
    assert 0.05 * 0.3435 <= fine < coarse <= absurd < 0.3


def test_the_direction_is_checked_only_when_it_is_given():
    assert verdicts("six-bar", {"omega_2": 12.8, "omega_3": "10.7 cw"}) == {"omega_2": "ok", "omega_3": "wrong"}
    assert set(verdicts("six-bar", {"v_F": -0.34, "v_C.x": -0.45, "v_C.angle": 148, "phi_4": -23}).values()) == {"ok"}


def test_drawn_segments_and_plan_coordinates_take_the_students_scale():
    assert set(verdicts("six-bar", {"v_C [mm]": 27, "v_B.y [mm]": 69.5}, mu_v=0.02).values()) == {"ok"}
    marked, marks = mark("six-bar", {"v_C [mm]": 27})
    assert marks["v_C"].verdict == "missing" and "mu_v" in str(marked.problems[0])


def test_quantities_that_no_step_reads():
    cells = {"v_BC": 1.156, "an_ED": 3.43, "stroke": 0.0365, "ak_5": 0, "s_5": 0.161, "Fi_3": 0}
    assert set(verdicts("six-bar", cells).values()) == {"ok"}


def test_later_values_follow_from_a_named_mistake():
    marked, marks = mark("quick-return", with_mistake("quick-return", {("coriolis", "2"): 0}))
    assert marked.mistakes == ["coriolis-omitted"] and marked.verdict == "wrong"
    assert [marks[name].verdict for name in ("v_C", "ak_2", "epsilon_3", "a_D")] == [
        "ok",
        "wrong",
        "follows",
        "follows",
    ]


def test_the_first_wrong_value_is_the_first_in_the_construction():
    cells = with_mistake("quick-return", {("coriolis", "2"): -1})
    marked, marks = mark("quick-return", {name: cells[name] for name in ("a_D", "a_C", "a_A3")})
    assert marked.first_wrong is marks["a_A3"]


def test_later_values_follow_from_an_arbitrary_wrong_one():
    marked, marks = mark("four-bar", {"v_A": 0.754, "omega_3": 7.4, "an_BC": 7.4**2 * 0.13})
    assert [marks[name].verdict for name in ("v_A", "omega_3", "an_BC")] == ["ok", "wrong", "follows"]
    assert not marked.mistakes and marked.first_wrong is marks["omega_3"]


def test_mistakes_that_the_numbers_cannot_tell_apart_are_both_named():
    exact = graphoan.solve(sample("six-bar"), 30).points
    cells = {f"v_{point}": np.hypot(*exact[point].velocity[0]) * 9.76 for point in "BCEF"}  # between 30/π and 10
    assert mark("six-bar", cells)[0].mistakes == ["rpm-as-omega", "scale-slip"]


def test_two_mistakes_at_once():
    cells = with_mistake("shaper-cutting", {("coriolis", "2"): -1, ("weight", "5"): 0})
    assert set(mark("shaper-cutting", cells)[0].mistakes[:2]) == {"coriolis-reversed", "weight-omitted"}


def test_a_stroke_that_is_off_beside_a_wrong_sense():
    cells = {"stroke": 0.174, "omega_2": "4.857 ccw", "v_B": 1.975}  # truly 0.161, and clockwise
    assert verdicts("slider-crank", cells) == {"stroke": "inaccurate", "omega_2": "wrong", "v_B": "ok"}


def test_a_doubled_value_in_an_exercise(run, tmp_path):
    (tmp_path / "a.csv").write_text("student;v;a\ns1;0.520;0.240", encoding="utf-8")  # truly 0.26 and 0.24
    (student,) = json.loads(run("check", SAMPLES / "point-motion.toml", "a.csv", "--json").stdout)["students"]
    assert [each["verdict"] for each in student["quantities"]] == ["wrong", "ok"]


def test_another_variants_data():
    rows = {"1": {"n": 510}, "2": {"n": 390, "l_BC": 0.085, "phi": 60}, "3": {"n": 480, "l_AB": 0.026, "phi": 120}}
    marking = Marker(
        lambda name: graphoan.load(SAMPLES / "six-bar.toml", parameters=rows[name]), list(rows), 0.05, CARE, 0
    )
    cells = answers(marking.load("3"), usual_quantities(sample("six-bar")), 120, 4)
    marked = marking.mark(submissions([{"student": "s", **cells}])[0], "2")
    assert marked.mistakes[0] == "wrong-variant" and str(marked.explanations[0][0].where) == "variant 3"


def test_an_angle_out_of_reach_is_that_students_problem_only():
    marked, _ = mark("shaper", {"v_C": 1}, angle=120)
    assert marked.verdict == "missing" and "cannot reach 120°" in str(marked.problems[0])


def test_every_mistake_has_a_name():
    assert set(IDS) <= set(catalogue("en", "mistake"))


def test_simulated_hands_measure_the_stroke_and_the_time_ratio():
    mechanism = sample("quick-return")
    task = Task(mechanism, 35, PRESETS["typical"], 0)
    questions = [Question(asked(name, mechanism), False) for name in ("stroke", "K")]
    hands = task.hands(questions, task.scales({}), 200)
    assert (hands.std(axis=1) > 0.002 * hands.mean(axis=1)).all()
    assert hands.mean(axis=1) == pytest.approx(task.expected(questions)[:, 0], rel=0.01)
