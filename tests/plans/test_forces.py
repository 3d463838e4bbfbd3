"""The graphical force analysis."""

import json

import numpy as np
import pytest

import graphoan
from graphoan.analytic.cycle import cycle_of
from tests.support import (
    FAULTS,
    LOADED,
    edited,
    exact_positions,
    loaded,
    sample,
    spread,
    worst_error,
)
from tests.support.designs import (
    DESIGNS,
)
from tests.support.sweeps import sweep


def reactions(results):
    return {(each["on"], each["at"]): each["force"] for each in results["reactions"]}


@pytest.mark.parametrize("method", ["analytical", "graphical"])
def test_the_recomputed_reactions(method):
    published = {
        "six-bar": (
            20.4984,
            {
                "2B": (-2634.020, -731.769),
                "3D": (105.213, 1715.643),
                "4E": (-1926.749, 833.041),
                "5guide": (0, -460.578),
            },
        ),
        "shaper-loaded": (
            -309.9593,
            {"3B": (-1374.314, -19.599), "4B": (400, -205.655), "6B": (974.314, 225.254), "7F": (-199.542, 498.644)},
        ),
    }
    for name, (moment, forces) in published.items():
        results = graphoan.construct(sample(name), instruments="exact").results[method]
        assert results["balancing_moment"] == pytest.approx(moment, abs=1e-4)
        assert results["balancing_moment_by_lever"] == pytest.approx(moment, abs=1e-4)
        for where, force in forces.items():
            assert reactions(results)[where[0], where[1:]] == pytest.approx(force, abs=1e-3)


@pytest.mark.parametrize("name", sweep(DESIGNS, quick=list(DESIGNS)[::4]))
def test_exact_instruments_give_the_analytical_forces(name):
    mechanism = loaded(DESIGNS[name]().toml(loaded=True))
    for position in exact_positions(mechanism, spread(mechanism, 2)):
        assert position.construction.forces.lever
        assert worst_error(position) < 1e-7


def test_a_table_over_the_angle_and_a_resisting_moment():
    loads = "[[loads]]\nlink = 3\nresists = true\nmoment = { angle = [-90, 90, 180], value = [0, 40, 10] }\n"
    mechanism = loaded(edited("four-bar", "[drive]", loads + "[drive]"))
    motion = graphoan.solve(mechanism, [0, 135, 225, 315])
    assert motion.forces.power == pytest.approx(np.array([20, 25, 5, 10]) * abs(motion.links["3"].omega))
    assert max(map(worst_error, exact_positions(mechanism, [0, 135, 225]))) < 1e-9


@pytest.mark.parametrize("name", LOADED)
def test_the_numbered_positions_dead_ones_included(name):
    mechanism = sample(name)
    stroke = cycle_of(mechanism).stroke
    dead = list(stroke.angles) if stroke and mechanism.assembly.reach.full else []
    assert max(map(worst_error, exact_positions(mechanism, cycle_of(mechanism).positions(12) + dead))) < 1e-7


def test_fixed_force_scales_and_no_forces_without_loads():
    fixed = loaded(edited("six-bar", "[drive]", "[scales]\nforce = { 2-3 = 25 }\n[drive]"))
    assert graphoan.construct(fixed).results["scales"]["force"] == {"2-3": 25, "4-5": 10}
    plain = graphoan.construct(sample("four-bar"))
    assert "forces" not in plain.drawings and "reactions" not in plain.results["graphical"]


def test_forces_at_a_singularity_are_missing_with_the_reason():
    mechanism = sample("shaper-loaded")
    plans = graphoan.construct(mechanism, mechanism.assembly.reach.high)
    assert plans.results["graphical"]["balancing_moment"] is plans.results["analytical"]["balancing_moment"] is None
    assert "not determined" in plans.drawings["forces"]


def test_a_resisting_load_on_a_crank_at_rest_gets_a_notice(run):
    result = run("solve", FAULTS / "at-rest.toml", "--json")
    assert "line 23" in result.stderr and "To state a static problem" in result.stderr
    position = json.loads(result.stdout)["positions"][0]
    assert position["analytical"]["balancing_moment"] == position["graphical"]["balancing_moment"] == 0
    with pytest.warns(graphoan.GraphoanWarning, match="driver is at rest"):
        graphoan.load(FAULTS / "at-rest.toml")


def test_so_does_one_that_rests_only_in_this_position():
    mechanism = sample("six-bar")
    plans = graphoan.construct(mechanism, cycle_of(mechanism).stroke.start)
    (notice,) = plans.results["notices"]
    assert "at rest in this position" in notice and notice in [step.reason for step in plans.steps]
    assert not graphoan.construct(mechanism).results["notices"]
