"""The method for dyads, and the instruments."""

import numpy as np
import pytest

import graphoan
from graphoan.board.instruments import Ruler
from graphoan.board.scales import SERIES
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import solve_both_ways
from tests.support import MECHANISMS, complex_of, edited, exact_positions, loaded, sample, spread, worst_error
from tests.support.designs import DYADS, dyad_chain
from tests.support.sweeps import sweep
from tests.support.texts import PARALLELOGRAM


@pytest.mark.parametrize(
    "name", sweep(MECHANISMS, quick=["six-bar", "shaper", "scotch-yoke", "tangent", "sliding-lead"])
)
def test_exact_instruments_give_the_analytical_values_over_the_working_range(name):
    mechanism = sample(name)
    for position in exact_positions(mechanism, spread(mechanism, 24), centres=True):
        assert worst_error(position) < 1e-9
        assert worst_error(position, position.construction.centre_readings) < 1e-8


@pytest.mark.parametrize("seed", sweep(range(60), quick=range(20)))
def test_exact_instruments_on_random_chains_of_dyads(seed):
    kinds = [DYADS[seed % 5], *np.random.default_rng(seed).choice(DYADS, seed % 4)]
    mechanism = loaded(dyad_chain(seed, kinds).toml())
    assert max(map(worst_error, exact_positions(mechanism, spread(mechanism, 5)))) < 1e-9


@pytest.mark.parametrize("step", [0.5, 1.0])
def test_the_ruler_lays_off_and_reads_whole_steps(step):
    plans = graphoan.construct(sample("plate-slider"), 60, step=step)
    lengths = np.array([each.length for each in plans.steps if each.length is not None])
    assert len(lengths) > 25
    assert lengths / step == pytest.approx(np.round(lengths / step))
    found, scales = plans.results["graphical"], plans.results["scales"]
    for drawn in (abs(complex_of(found["points"]["D"]["velocity"])), found["links"]["2"]["omega"] * 0.9):
        assert drawn / scales["velocity"] / step == pytest.approx(round(drawn / scales["velocity"] / step))
    assert found["links"]["2"]["omega"] != pytest.approx(plans.results["analytical"]["links"]["2"]["omega"], rel=1e-6)
    assert all(round(scale / 10 ** np.floor(np.log10(scale)), 9) in SERIES for scale in scales.values())


def test_normal_and_coriolis_parts_use_the_measured_values():
    readings = solve_both_ways(sample("shaper"), [38.117], Ruler(2.0)).main.construction.readings
    omega = {link: readings[Key("omega", link=link)].value for link in "34"}
    assert abs(readings[Key("an", "C", "B", "4")].value) == pytest.approx(omega["4"] ** 2 * 0.5179, rel=1e-12)
    sliding = readings[Key("vr", link="2")].value
    assert abs(readings[Key("ak", link="2")].value) == pytest.approx(abs(2 * omega["3"] * sliding), rel=1e-12)


def test_fixed_scales_are_obeyed():
    fixed = "[scales]\nlength = 0.0005\nvelocity = 0.02\nacceleration = 1.5\n[drive]"
    for name in ("six-bar", "class-four"):
        results = graphoan.construct(loaded(edited(name, "[drive]", fixed)), instruments="exact").results
        assert [results["scales"][kind] for kind in ("length", "velocity", "acceleration")] == [0.0005, 0.02, 1.5]
        assert all(abs(row["percent"] or 0) < 1e-7 for row in results["comparison"])


def test_a_dead_position_has_zero_vectors_and_no_percentage_for_them():
    mechanism = loaded(edited("slider-crank", "e = 0.03", "e = 0"))
    plans = graphoan.construct(mechanism, 0)
    rows = {row["name"]: row for row in plans.results["comparison"]}
    assert (rows["v_B"]["graphical"], rows["v_B"]["percent"], rows["v_B"]["flag"]) == (0, None, "zero")
    assert rows["a_B"]["graphical"] == pytest.approx(25**2 * 0.08 * (1 + 1 / 3.5), rel=0.01)
    assert 'aria-label="p, o, b"' in plans.drawings["velocity"]


def test_a_crank_starting_from_rest():
    for name in ("four-bar", "class-four"):
        speed = "rpm = 120" if name == "four-bar" else "omega = 100"
        mechanism = loaded(edited(name, speed, "omega = 0\nepsilon = -30"))
        assert max(map(worst_error, exact_positions(mechanism, [40, 170], centres=True))) < 1e-9


def test_a_short_segment_is_flagged():
    rows = {row["name"]: row for row in graphoan.construct(sample("six-bar")).results["comparison"]}
    assert (rows["an_C/D"]["flag"], rows["a_C"]["flag"]) == ("short", None)


def test_a_parallelogram_keeps_its_form_on_the_board():
    for position in exact_positions(loaded(PARALLELOGRAM), [175, 185, 270, 355, 5]):
        assert position.construction.readings[Key("omega", link="3")].value == pytest.approx(5)


@pytest.mark.parametrize("instruments", ["exact", "ruler"])
def test_at_a_singularity_values_are_missing_with_the_reason(instruments):
    plans = graphoan.construct(loaded(PARALLELOGRAM), 180, instruments)
    for method in ("graphical", "analytical"):
        points = plans.results[method]["points"]
        assert points["B"]["position"] == pytest.approx([0.2, 0], abs=1e-6)
        assert points["B"]["velocity"] is None and points["A"]["velocity"] is not None
    assert "singular position" in plans.results["missing"][0]
    assert "singular" in plans.drawings["acceleration"]


def test_the_end_of_the_range_spoils_only_the_group_that_stops_there():
    mechanism = sample("shaper")
    results = graphoan.construct(mechanism, mechanism.assembly.reach.high).results
    assert results["graphical"]["points"]["E"]["velocity"] is None
    assert results["graphical"]["points"]["C"]["acceleration"] is not None


def test_a_pin_passing_through_the_levers_pivot_is_still_drawn():
    text = edited("oscillating-cylinder", "C = [220, 0]", "C = [70, 0]", "B = [360, -45]", "B = [200, -240]")
    plans = graphoan.construct(loaded(text), 0)
    assert plans.results["graphical"]["links"]["2"]["angle"] % 180 == pytest.approx(90, abs=0.01)
    assert plans.results["missing"] and "data-point" in plans.drawings["position"]


def test_centres_give_a_further_column_and_say_when_there_is_none():
    results = graphoan.construct(sample("six-bar"), centres=True).results
    rows = {row["name"]: row for row in results["comparison"]}
    for name in ("v_C", "omega_2", "omega_4", "a_C", "epsilon_2", "v_F"):
        assert rows[name]["by_centre"] == pytest.approx(rows[name]["analytical"], rel=0.05)
    assert results["centres"]["5"]["velocity"] == {
        "position": None,
        "note": "Link 5 translates, so it has no instant centre.",
    }
    assert results["centres"]["3"]["velocity"]["position"] == pytest.approx([0.085, 0])
    upright = graphoan.construct(sample("slider-crank"), 90, centres=True).results
    assert "translating at this instant" in upright["centres"]["2"]["velocity"]["note"]
