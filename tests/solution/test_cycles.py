"""The true cycle: assemblies that pass close, motions that repeat after several turns, ranges of more than one."""

import json

import numpy as np
import pytest

import graphoan
from graphoan.analytic.cycle import cycle_of
from graphoan.board.instruments import EXACT
from graphoan.solution.both_ways import solve_both_ways
from tests.support import FAULTS, awkward, edited, exact_positions, loaded, sample, worst_error
from tests.support.svg_reader import Svg
from tests.support.texts import HALF_SPEED_PRESS


def solved(run, name, *options):
    return json.loads(run("solve", FAULTS / f"{name}.toml", "--json", *options).stdout)


def test_the_board_keeps_its_branch_where_two_assemblies_pass_close(run):
    data = solved(run, "close-assemblies", "--angle", 220, "--instruments", "exact")
    for method in ("graphical", "analytical"):
        link = data["positions"][0][method]["links"]["5"]
        assert [link["angle"], link["omega"], link["epsilon"]] == pytest.approx([170.796, -0.78058, -11.791], rel=5e-5)
        extremes = data["cycle"]["extremes"]["5"][method]
        assert [extremes["swing"], extremes["time_ratio"]] == pytest.approx([50.808, 1.511], abs=5e-4)
    assert max(map(worst_error, exact_positions(awkward("close-assemblies"), np.arange(170, 182, 0.5)))) < 1e-7


@pytest.mark.parametrize("instruments", ["ruler", "hand"])
def test_real_instruments_keep_that_branch_too(instruments):
    for angle in range(190, 280, 15):
        results = graphoan.construct(awkward("close-assemblies"), angle, instruments).results
        drawn, true = (results[method]["links"]["5"]["angle"] for method in ("graphical", "analytical"))
        assert drawn == pytest.approx(true, abs=5)


def test_a_kite_repeats_after_two_turns(run):
    data = solved(run, "kite", "--angle", 359, "--angle", 361, "--instruments", "exact")
    assert [position["angle"] for position in data["positions"]] == [359, 361]
    for method in ("graphical", "analytical"):
        angles = [position[method]["links"]["3"]["angle"] for position in data["positions"]]
        assert angles == pytest.approx([179.722, 180.278], abs=5e-4)
    assert (data["cycle"]["turns"], data["cycle"]["extremes"]) == (2, {})
    assert "repeats only after 2 turns" in run("solve", FAULTS / "kite.toml").stdout


def test_a_half_speed_lever_turns_evenly(run, tmp_path):
    angles = np.arange(5, 720, 10.0)
    lever = graphoan.solve(awkward("half-speed-lever"), angles).links["3"]
    assert lever.angle == pytest.approx((90 + angles / 2) % 360) and lever.omega == pytest.approx(5)
    run("sheet", FAULTS / "half-speed-lever.toml", "-o", "sheet.svg")
    sheet = Svg((tmp_path / "sheet.svg").read_text(encoding="utf-8"))
    assert sorted(float(plan.data["angle"]) for plan in sheet.named("velocity")) == list(range(0, 720, 60))
    diagram = next(group for group in sheet.root if group.get("data-diagram") == "velocity")
    heights = [-float(dot.get("cy")) for dot in diagram if dot.tag.endswith("circle") and float(dot.get("cx")) > 0]
    assert np.array(heights) * float(diagram.get("data-scale")) == pytest.approx([5] * 12, rel=0.06)


def test_each_links_time_ratio_is_taken_over_its_own_period():
    solution = solve_both_ways(loaded(HALF_SPEED_PRESS), [60], EXACT)
    for strokes in (solution.cycle.strokes, {link: each.stroke for link, each in solution.extremes.items()}):
        assert (strokes["5"].extent, strokes["5"].working, strokes["5"].time_ratio) == pytest.approx((0.16, 360, 1))
        wedge = np.arccos((160**2 + 120**2 - 80**2) / (2 * 160 * 120)) - np.arccos(18_000 / (2 * 100 * 120))
        assert strokes["7"].time_ratio == pytest.approx((np.pi + abs(wedge)) / (np.pi - abs(wedge)))


def test_a_range_of_more_than_a_turn_is_followed_to_its_ends(run):
    data = solved(run, "long-range", "--positions", 12, "--instruments", "exact")
    assert data["cycle"]["range"] == pytest.approx([157.954, 540.288], abs=5e-4)
    for method in ("graphical", "analytical"):
        assert data["cycle"]["extremes"]["5"][method]["stroke"] == pytest.approx(0.05415, abs=5e-6)
    angles = [position["angle"] for position in data["positions"]]
    assert angles == sorted(angles) and angles[-1] > 520


def test_the_answer_form_keeps_an_angle_past_a_turn(run, tmp_path):
    run("form", FAULTS / "kite.toml", "--angle", 420, "--key", "-o", "key.csv")
    marked = json.loads(run("check", FAULTS / "kite.toml", "key.csv", "--json").stdout)["students"][0]
    assert marked["angle"] == 420 and {each["verdict"] for each in marked["quantities"]} == {"ok"}


@pytest.mark.parametrize("angle", [0, 60, 200])
def test_of_two_equal_extremes_the_smaller_crank_angle_is_taken(angle):
    assert cycle_of(sample("class-three")).strokes["4"].reversals.repeated
    drive = sample("class-three").drive.coordinate
    text = edited("class-three", f"angle = {drive:g}\n", f"angle = {angle}\n", "[sketch]", f"[sketch]\ncrank = {drive}")
    solution = solve_both_ways(loaded(text), [angle], EXACT)
    for stroke in (solution.cycle.strokes["4"], solution.extremes["4"].stroke):
        assert stroke.time_ratio == pytest.approx(cycle_of(sample("class-three")).strokes["4"].time_ratio, rel=1e-7)
