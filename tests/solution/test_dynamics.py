"""The law of motion on the board, and through every command."""

import csv
import json

import numpy as np
import pytest

import graphoan
from graphoan.accuracy.dynamics import by_hands
from graphoan.board.hand import PRESETS
from graphoan.board.instruments import EXACT, Ruler
from graphoan.board.marks import Dot
from graphoan.plans.kinds import Kind
from graphoan.solution.dynamic_results import compare_results
from graphoan.solution.dynamics.both_ways import dynamics_of
from tests.support import SAMPLES, edited, loaded, sample, text_of
from tests.support.classes import mark
from tests.support.sweeps import slow, sweep

UNEVENNESS = 'unevenness = "1/20"'
LIFTING = "378.731, 378.731, 944.086"
MERTSALOV = '\nmethod = "mertsalov"'


def shaper(*changes):
    return edited("shaper-project", *changes)


CASES = {
    "shaper": shaper(),
    "by Mertsalov": shaper(UNEVENNESS, UNEVENNESS + MERTSALOV + '\nwheel = "disc"\ndiameter = 0.6'),
    "flywheel given": shaper(UNEVENNESS, "flywheel = 5"),
    "flywheel given, by Mertsalov": shaper(UNEVENNESS, "flywheel = 0" + MERTSALOV),
    "no flywheel needed": shaper("1/20", "1/5"),
    "tangents off the paper": shaper("-6.10865", "-120", "1/20", "1/100"),
    "engine": text_of("four-stroke") + "[dynamics]\nunevenness = 0.01\n",
    "six-bar": edited("six-bar") + "[dynamics]\nunevenness = 0.02\n",
    "lift": text_of("lift"),
    "stops short": edited("lift", LIFTING, "200, 200, 200"),
    "start-up": shaper(
        UNEVENNESS, "until = -300", "omega = -6.10865", "omega = 0\nmoment = -150", 'start = "extreme"', ""
    ),
}
WITHOUT_RESULT = {
    "creeps": edited("lift", "until = 0.2", "until = 0.3"),
    "never starts": edited("lift", LIFTING, "20, 20, 20"),
}


def drawn(mechanism, instruments, count=12):
    return dynamics_of(mechanism, count, mechanism.drive.coordinate).draw(instruments)


def errors(mechanism, instruments, count):
    rows = compare_results(mechanism, drawn(mechanism, instruments, count))
    return {row.name: abs(row.percent) for row in rows if row.percent is not None}


@pytest.mark.parametrize(("count", "most"), [(12, 10), (24, 5)])
@pytest.mark.parametrize("case", sweep(["shaper", "engine", "six-bar", "by Mertsalov"], quick=["shaper"]))
def test_the_graphical_flywheel_is_near_the_exact_one(case, count, most):
    method_itself = 4.3 * ("Mertsalov" in case)
    assert errors(loaded(CASES[case]), Ruler(), count)["flywheel"] < most + method_itself * (count == 24)


@pytest.mark.parametrize("case", sweep([case for case in CASES if "Mertsalov" not in case], quick=["lift"]))
def test_exact_instruments_and_many_positions_give_the_exact_results(case):
    assert max(errors(loaded(CASES[case]), EXACT, 72).values()) < 0.6


def test_exact_instruments_reduce_each_position_exactly():
    mechanism = sample("shaper-project")
    dynamics = dynamics_of(mechanism, 12, 160.762)
    values = np.array(dynamics.draw(EXACT).values)[:, :2]
    assert values == pytest.approx(np.array(dynamics.exact)[:, :2], abs=0.02)
    assert values[dynamics.worked] == pytest.approx([-110.32, 1.0435], abs=6e-3)


def test_a_jump_gets_a_position_with_two_values_whatever_the_ruler_reads():
    jumps = [each for each in drawn(sample("shaper-project"), Ruler(2.0)).positions if each.station.jumps]
    assert [round(abs(each.loads[1] - each.loads[0]), -1) for each in jumps] == [20, 40]


def test_the_results_are_measured():
    mechanism = sample("shaper-project")
    found = {drawn(mechanism, Ruler(step)).results["flywheel"].value for step in (0.1, 0.5, 1.0)}
    hands = by_hands(dynamics_of(mechanism, 12, 160.762), PRESETS["careful"], 1, 200)["constant_inertia"]
    assert len(found) == 3
    assert 0.1 < hands.std() < 2 and hands.mean() == pytest.approx(63.97, rel=0.01)


def test_tangents_that_leave_the_paper_are_cut_by_the_other_axis():
    def lettered(case):
        steps = [step for step in drawn(loaded(CASES[case]), Ruler()).record if step.kind is Kind.TANGENT]
        return {mark.aid for step in steps for mark in step.marks if isinstance(mark, Dot)}

    assert lettered("shaper") == {"k", "l"}
    assert lettered("tangents off the paper") == {"a", "b"}


def solved(run, tmp_path, text, *options):
    (tmp_path / "case.toml").write_text(text, encoding="utf-8")
    return run("solve", "case.toml", *options).stdout


def test_the_json_has_both_ways_and_the_plans_balance_the_motor(run, tmp_path):
    data = json.loads(solved(run, tmp_path, CASES["shaper"], "--json"))
    for way in ("graphical", "analytical"):
        results = data["dynamics"][way]
        assert [
            results[name] for name in ("mean_moment", "constant_inertia", "omega_min", "unevenness")
        ] == pytest.approx([-38.2, 63.97, 5.956, 0.05], rel=0.01)
        assert data["positions"][0][way]["balancing_moment"] == pytest.approx(-38.2, rel=0.05)


@pytest.mark.parametrize(
    ("text", "outcome", "words"),
    [
        (WITHOUT_RESULT["creeps"], "creeps", "only creeps to the end"),
        (WITHOUT_RESULT["never starts"], "never-starts", "needs over 106.9"),
        (CASES["stops short"], "stops-short", "comes to rest at 0.127"),
    ],
    ids=["creeps", "never starts", "stops short"],
)
def test_a_run_that_does_not_arrive_says_so_and_has_no_time(run, tmp_path, text, outcome, words):
    dynamics = json.loads(solved(run, tmp_path, text, "--json"))["dynamics"]
    assert dynamics["outcome"] == outcome
    assert dynamics["graphical"]["time"] is None and dynamics["analytical"]["time"] is None
    assert words in solved(run, tmp_path, text)


def test_it_is_said_when_no_flywheel_is_needed(run, tmp_path):
    assert "No flywheel is needed: without one the unevenness is δ = 0.06021" in solved(
        run, tmp_path, CASES["no flywheel needed"]
    )


@pytest.mark.parametrize("name", ["lift", slow("shaper-project")])
def test_a_project_has_three_sheets_with_the_diagrams_on_the_second(name):
    sheets = graphoan.sheet(sample(name))
    assert len(sheets) == 3
    assert b'data-diagram="work"' in sheets[1] and b'data-diagram="work"' not in sheets[0] + sheets[2]


@pytest.mark.parametrize("case", sweep([*CASES, *WITHOUT_RESULT], quick=["never starts"]))
def test_every_command_takes_it(run, tmp_path, case):
    (tmp_path / "case.toml").write_text((CASES | WITHOUT_RESULT)[case], encoding="utf-8")
    language = ("en", "uk", "ru")[len(case) % 3]
    run("note", "case.toml", "-o", "note.html", "--lang", language, "--paper", "A2")
    run("steps", "case.toml", "--lang", language)
    run("draw", "case.toml", "--lang", language)
    run("form", "case.toml", "--key", "-o", "key.csv", "--lang", language)
    (marked,) = json.loads(run("check", "case.toml", "key.csv", "--json").stdout)["students"]
    assert {answer["verdict"] for answer in marked["quantities"]} == {"ok"}
    assert (tmp_path / "case-plans" / "dynamics.svg").exists() == (case != "never starts")


def test_the_note_works_each_formula_in_letters_and_numbers(run, tmp_path):
    run("note", SAMPLES / "lift.toml", "-o", "note.html")
    note = (tmp_path / "note.html").read_text(encoding="utf-8")
    assert all(
        words in note for words in ("Law of motion", "Reduction to the driver", "radicand", "the drive&#39;s own")
    )


def test_the_accuracy_report_has_the_diagrams(run):
    data = json.loads(run("accuracy", SAMPLES / "lift.toml", "--hands", 100, "--positions", 8, "--json").stdout)
    assert data["dynamics"]["time"]["hands"]["median"] == pytest.approx(0.3529, rel=0.02)


def test_the_form_asks_for_the_results(run, tmp_path):
    run("form", SAMPLES / "lift.toml", "--key", "--travel", 0.2, "-o", "key.csv")
    (key,) = csv.DictReader((tmp_path / "key.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [float(key[name]) for name in ("t [s]", "v_end [m/s]", "m_red [kg]")] == pytest.approx(
        [0.3529, 0.4952, 101.35], rel=2e-4
    )


def test_a_flywheel_is_marked_as_closely_as_hands_can_find_it():
    _, marks = mark(
        "shaper-project", {"J_м": "12.2", "constant_inertia": "90", "Mср": "38", "unevenness": "0.05", "M_пр": "-111"}
    )
    verdicts = {name: each.verdict for name, each in marks.items()}
    assert verdicts == {"J_f": "ok", "J_I": "wrong", "M_mean": "ok", "delta": "ok", "M_red": "ok"}
