"""Simulated hands, and the accuracy report."""

import json

import numpy as np
import pytest
from pypdf import PdfReader
from support import MECHANISMS, ROOT, SAMPLES, edited, loaded, sample
from test_analytic import PARALLELOGRAM
from test_forces import DESIGNS

import graphoan
from graphoan.accuracy.hands import hand_values, percent_errors
from graphoan.accuracy.study import MAIN_KINDS
from graphoan.analytic.cycle import cycle_of
from graphoan.board.board import Board
from graphoan.board.found import RIGHT, Place
from graphoan.board.hand import PRESETS, Hand
from graphoan.board.instruments import Ruler
from graphoan.board.marks import Line
from graphoan.board.scales import round_scales
from graphoan.mechanism.options import Scales
from graphoan.mechanism.quantities import Key
from graphoan.plans.construction import construct
from graphoan.solution.both_ways import solve_both_ways
from graphoan.solution.comparison import compare

TYPICAL = PRESETS["typical"]
PUBLISHED_KINDS = ("four-bar", "slider-crank", "quick-return")


def textbook_scales(mechanism):
    """They draw the crank's vectors 50 to 100 mm long."""
    drive = mechanism.drive
    velocity = abs(drive.speed) * mechanism.links[drive.link].length(drive.pivot, drive.pin)
    acceleration = velocity * abs(drive.speed)
    return Scales(None, next(round_scales(velocity / 100)), next(round_scales(acceleration / 100)))


def errors(mechanism, care=TYPICAL, *, textbook=False, count=200):
    """Of velocities, accelerations, ω and ε at 12 positions."""
    found = []
    for position in solve_both_ways(mechanism, cycle_of(mechanism).positions(12), Ruler()).positions:
        rows = [row for row in compare(position) if row.key.kind in MAIN_KINDS and row.percent is not None]
        if textbook:
            position.construction = construct(position.rehearsal.choices(textbook_scales(mechanism)), Ruler())
        values = hand_values(position, [row.key for row in rows], care, 0, count, lambda _: None)
        found += [percent_errors(drawn, row.analytical) for drawn, row in zip(values, rows, strict=True)]
    return np.concatenate(found)


def study(run, *arguments):
    return json.loads(run("accuracy", *arguments, "--json").stdout)


def test_a_typical_hand_is_off_about_as_much_as_the_published_drawings():
    pooled = np.concatenate([errors(sample(name), textbook=True) for name in PUBLISHED_KINDS])
    assert 1 <= np.median(pooled) <= 3 and 1 <= np.median(errors(sample("six-bar"))) <= 3


def test_the_presets_are_in_order():
    medians = [np.median(errors(sample("four-bar"), care, count=50)) for care in PRESETS.values()]
    assert medians == sorted(medians) and medians[0] < 0.1


def test_a_seed_gives_one_drawing_whatever_else_is_drawn():
    def velocity(seed, *angles):
        solution = solve_both_ways(sample("six-bar"), angles, Hand(TYPICAL, seed))
        return solution.positions[-1].construction.readings[Key("v", "C")].value

    assert velocity(1, 30) == velocity(1, 90, 30) != velocity(2, 30)


def test_the_error_at_a_flat_crossing_grows_by_itself():
    def scatter(degrees):
        board = Board("", Hand(TYPICAL, 0, 2000))
        way = np.exp(1j * np.radians(degrees))
        return board.cross(board.line(Place(-40 + 0j), RIGHT), Line(-40 * way, way)).at.real.std()

    assert scatter(5) > 6 * scatter(90)


def test_hands_in_an_array_err_as_single_hands_do():
    mechanism = sample("plate-slider")
    single = [
        graphoan.construct(mechanism, 60, "hand", seed=seed).results["graphical"]["links"]["2"]["epsilon"]
        for seed in range(80)
    ]
    position = solve_both_ways(mechanism, [60], Ruler()).main
    many = hand_values(position, [Key("epsilon", link="2")], TYPICAL, 0, 6000, lambda _: None)[0]
    assert np.std(single) == pytest.approx(many.std(), rel=0.3) and many[:1000].tolist() != many[5000:].tolist()


@pytest.mark.parametrize("name", [*MECHANISMS, *list(DESIGNS)[::5]])
def test_any_mechanism_can_be_drawn_by_hands(name):
    mechanism = sample(name) if name in MECHANISMS else loaded(DESIGNS[name]().toml(loaded=True))
    position = solve_both_ways(mechanism, [mechanism.drive.coordinate], Ruler()).main
    keys = [row.key for row in compare(position)]
    assert np.isfinite(hand_values(position, keys, TYPICAL, 0, 40, lambda _: None)).all()


def test_the_study_sets_every_method_side_by_side_and_advises(run):
    data = study(run, SAMPLES / "six-bar.toml", "--hands", 300)
    assert set(data["overall"]) == {"ruler", "hands", "centres", "chords", "lever"} and len(data["positions"]) == 12
    value = data["positions"][0]["quantities"]["v_C"]
    assert value["hands"]["low"] < value["analytical"] < value["hands"]["high"] and 0 < value["hands"]["within_5"] < 1
    assert data["causes"][0]["share"] > data["causes"][-1]["share"] > 0.01
    sweep = data["by_scale"]["velocity"]
    assert sweep[-1]["median_error"] > 2 * sweep[0]["median_error"]
    careful = study(run, SAMPLES / "six-bar.toml", "--hands", 50, "--hand", "careful")["advice"]
    assert (
        careful["reached"] and careful["paper"] and careful["scales"]["velocity"] > data["advice"]["scales"]["velocity"]
    )


def test_singular_positions_are_unfair_and_a_crank_at_rest_has_no_advice(run, tmp_path):
    (tmp_path / "a.toml").write_text(PARALLELOGRAM, encoding="utf-8")
    assert {each["angle"] for each in study(run, "a.toml", "--hands", 20)["unfair"] if each["within_5"] is None} == {
        0,
        180,
    }
    (tmp_path / "b.toml").write_text(edited("four-bar", "rpm = 120", "rpm = 0"), encoding="utf-8")
    assert study(run, "b.toml", "--hands", 20)["advice"] is None


def test_the_manuals_worked_report_is_current(run):
    options = "--against", SAMPLES / "class-four-published.csv", "--angle", 70, "--hands", 5000
    lines = [line.split() for line in run("accuracy", SAMPLES / "class-four.toml", *options).stdout.splitlines()]
    rows = [line for line in lines if line and line[-1] in ("inside", "outside")]
    manual = (ROOT / "docs" / "accuracy.md").read_text(encoding="utf-8")
    assert len(rows) == 8 and all(f"| {' | '.join(row)} |" in manual for row in rows)


@pytest.mark.parametrize(("name", "language"), [("a.html", "en"), ("a.pdf", "uk"), ("a.docx", "ru")])
def test_the_report(run, tmp_path, name, language):
    run("accuracy", SAMPLES / "four-bar.toml", "--hands", 30, "--positions", 6, "--lang", language, "-o", name)
    if name.endswith("pdf"):
        assert "Поради" in PdfReader(tmp_path / name).pages[0].extract_text()
    else:
        assert (tmp_path / name).read_bytes().count(b"<svg" if language == "en" else b"word/media/image") >= 4


if __name__ == "__main__":
    for textbook in (True, False):
        pooled = np.concatenate([errors(sample(name), textbook=textbook, count=1000) for name in PUBLISHED_KINDS])
        print("textbook" if textbook else "automatic", "scales: median, 90 %", np.quantile(pooled, [0.5, 0.9]).round(1))
