"""Class III, class IV, and every hinged linkage of up to eight bars."""

import numpy as np
import pytest

import graphoan
from graphoan.analytic.cycle import cycle_of
from graphoan.board.instruments import Ruler
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import solve_both_ways
from graphoan.solution.data import structure_data
from tests.support import HIGHER, complex_of, edited, exact_positions, loaded, sample, spread, worst_error
from tests.support.designs import add_class_four, add_dyad, add_triad, cranked, hinged, linkages
from tests.support.svg_reader import Svg
from tests.support.sweeps import sweep

OMEGA = {"2": 2.03890, "3": -8.39961, "4": -31.87948, "5": 30.91372}
EPSILON = {"2": 3068.452, "3": -535.860, "4": -48.444, "5": 1585.961}


def methods(angle, plan):
    return graphoan.construct(sample("class-four"), angle).results["methods"][plan]["2-3-4-5"]


@pytest.mark.parametrize("method", ["analytical", "graphical"])
def test_the_class_four_table_to_every_printed_digit(method):
    links = graphoan.construct(sample("class-four"), 70, "exact").results[method]["links"]
    assert {name: round(links[name]["omega"], 5) for name in OMEGA} == OMEGA
    assert {name: round(links[name]["epsilon"], 3) for name in EPSILON} == EPSILON


def test_the_singular_point_is_drawn_at_the_recomputed_distances():
    plans = graphoan.construct(sample("class-four"), 70, "exact")
    plan = Svg(plans.drawings["position"]).plans[0]
    distances = [round(abs(plan.aids["S1"] - plan.points[name]) * plan.scale, 5) for name in "BCA"]
    assert distances == [0.06944, 0.08699, 0.09939]
    centre = complex_of(plans.results["centres"]["2"]["velocity"]["position"])
    assert round(abs(centre - plan.points["A"] * plan.scale), 2) == 0.49


def test_class_four_follows_the_taught_steps_in_order():
    plans = graphoan.construct(sample("class-four"))
    reasons = iter(step.reason for step in plans.steps)
    for words in (
        "link 5 as the conditional driver",
        "at an arbitrary scale",
        "singular point S₁",
        "⊥ BD",
        "⊥ CE",
        "cross at s₁",
        "⊥ S₁A",
        "⊥ OA",
        "cross at a",
        "similar",
        "true scale follows last",
        "P₂ of link 2 is off the paper",
        "cross at s₁*",
        "cross at s₁**",
        "⊥ S₁A",
        "line through s₁* and s₁**",
        "the true s₁",
        "cross at d",
        "centre Q₂",
    ):
        assert any(words in reason for reason in reasons), words
    assert {"s₁*", "s₁**", "s₁", "⊥S₁A"} <= set(Svg(plans.drawings["acceleration"]).words)
    assert {"S₁", "E*", "E**"} <= set(Svg(plans.drawings["position"]).words)


def test_the_conditional_driver_comes_from_the_structure_not_the_numbers():
    assert structure_data(sample("class-four"))["conditional"] == {"driver": "5", "formula": "I(0,5) → III(1,2,3,4)"}
    renumbered = loaded(edited("class-four", "links.5", "links.x", "links.2", "links.5", "links.x", "links.2"))
    assert any("link 2 as the conditional driver" in step.reason for step in graphoan.construct(renumbered).steps)


def test_the_record_says_why_false_positions_were_taken():
    assert methods(70, "velocity")["method"] == "conditional-driver"
    assert "stands still" in methods(10, "velocity")["reason"]
    assert methods(10, "acceleration")["method"] == "false-singular-point"
    assert methods(170, "acceleration")["method"] == "false-positions"
    assert "off the paper" in methods(170, "acceleration")["reason"]


def test_class_four_is_exact_at_every_twentieth_degree():
    assert max(map(worst_error, exact_positions(sample("class-four"), range(10, 360, 20)))) < 1e-7


@pytest.mark.slow
@pytest.mark.parametrize("quarter", range(4))
def test_class_four_is_exact_at_every_degree(quarter):
    positions = exact_positions(sample("class-four"), range(90 * quarter, 90 * quarter + 90))
    assert max(map(worst_error, positions)) < 1e-7


@pytest.mark.parametrize("number", sweep(range(12), quick=[0, 5]))
@pytest.mark.parametrize("name", HIGHER)
def test_with_a_ruler_every_plan_fits_a3_and_is_within_five_per_cent(name, number):
    mechanism = sample(name)
    angle = cycle_of(mechanism).positions(12)[number]
    position = solve_both_ways(mechanism, [angle], Ruler()).main
    for key in (Key(kind, point) for kind in "va" for point in mechanism.chain.owners):
        error = abs(position.construction.readings[key].value - position.exact(key))
        assert error < 0.05 * position.largest[key.unit]
    for svg in map(Svg, graphoan.construct(mechanism, angle).drawings.values()):
        assert svg.width <= 420 and svg.height <= 297


def check_hinged_linkage(bars, number):
    mechanism = loaded(hinged(number, linkages(bars)[number]).toml())
    reach, angle = mechanism.assembly.reach, mechanism.drive.coordinate
    further = angle + np.clip(reach.middle - angle, -15, 15) + 0.01 * (reach.high - reach.low)
    assert max(map(worst_error, exact_positions(mechanism, [angle, further]))) < 1e-7


@pytest.mark.parametrize("number", range(9))
def test_every_hinged_six_bar_linkage(number):
    check_hinged_linkage(6, number)


@pytest.mark.parametrize("number", sweep(range(153), quick=range(0, 153, 15)))
def test_every_hinged_eight_bar_linkage(number):
    check_hinged_linkage(8, number)


@pytest.mark.parametrize("seed", sweep(range(12), quick=range(4)))
def test_triads_and_class_four_groups_with_sliders_among_dyads(seed):
    design = cranked(seed)
    if seed % 3 == 0:
        add_dyad(design, "RRP")
    if seed % 2:
        add_triad(design, [("RR", "PR", "RP"), ("RP", "RP", "RP"), ("PR", "RR", "PR")][seed // 2 % 3])
    else:
        add_class_four(design, ["RPRRRR", "PRRRRR", "RRPRRP"][seed // 2 % 3])
    if seed % 4 == 1:
        add_dyad(design, "RPR")
    mechanism = loaded(design.toml())
    assert mechanism.rank == (3 if seed % 2 else 4)
    assert max(map(worst_error, exact_positions(mechanism, spread(mechanism, 4)))) < 1e-7


@pytest.mark.parametrize(("name", "angle"), [("class-four", 70), ("class-four", 160), ("class-three", 120)])
def test_either_method_can_be_forced_and_is_exact(name, angle):
    for method in ("singular-point", "false-positions"):
        results = graphoan.construct(sample(name), angle, "exact", method=method).results
        ways = [way["method"] for plan in results["methods"].values() for way in plan.values()]
        assert [way == "false-positions" for way in ways] == [method == "false-positions"] * 2
        assert all(
            row["graphical"] == pytest.approx(row["analytical"], rel=1e-6, abs=1e-6) for row in results["comparison"]
        )
