"""Exact motion against recomputed values."""

import numpy as np
import pytest

import graphoan
from graphoan.analytic.state import State
from tests.support import complex_of, sample


def size(vectors):
    return abs(complex_of(vectors))[0]


def test_six_bar_has_the_recomputed_values():
    motion = graphoan.solve(sample("six-bar"), 30)
    expected = {
        "C": ([0.111760788, 0.042235769], [-0.45134619, 0.28597513], [-126.580932, 73.442733]),
        "F": ([0.160913054, 0], [-0.34345163, 0], [-95.184645, 0]),
    }
    for name, (position, velocity, acceleration) in expected.items():
        assert motion.points[name].position[0] == pytest.approx(position, abs=1e-9)
        assert motion.points[name].velocity[0] == pytest.approx(velocity, abs=1e-8)
        assert motion.points[name].acceleration[0] == pytest.approx(acceleration, abs=1e-6)


def test_shaper_has_the_recomputed_values():
    motion = graphoan.solve(sample("shaper"), 38.117)
    points, links, block = motion.points, motion.links, motion.sliders["2"]
    found = [
        abs(State(sample("shaper"), 38.117).velocity("A", "3")[0]),
        block.velocity[0],
        links["3"].omega[0],
        size(block.coriolis),
        block.acceleration[0],
        links["3"].epsilon[0],
        size(points["B"].acceleration),
        size(points["C"].velocity),
        links["4"].omega[0],
        size(points["C"].acceleration),
        abs(links["4"].epsilon[0]) * 0.5179,
        size(points["E"].velocity),
        links["6"].omega[0],
        links["7"].omega[0],
    ]
    expected = [
        0.5361,
        -0.4286,
        -0.9094,
        0.7796,
        -1.6569,
        1.586,
        1.4921,
        0.893,
        0.4489,
        1.2578,
        0.4004,
        0.9607,
        1.2087,
        -3.1887,
    ]
    assert found == pytest.approx(expected, abs=1e-4)
    assert size(points["E"].acceleration) == pytest.approx(5.990, abs=5e-4)
    assert sample("shaper").assembly.reach.ends == pytest.approx((-76.28, 60.88), abs=0.005)


def test_plate_slider_has_the_recomputed_values():
    motion = graphoan.solve(sample("plate-slider"), 60)
    points, links = motion.points, motion.links
    assert [size(points[name].velocity) for name in "ABCD"] == pytest.approx([2.8274, 3.1717, 2.4530, 1.5674], abs=5e-5)
    assert [size(points[name].acceleration) for name in "ABC"] == pytest.approx([26.8163, 8.0330, 20.0953], abs=5e-5)
    assert size(points["D"].acceleration) == pytest.approx(25.501, abs=5e-4)
    assert [links[name].omega[0] for name in "245"] == pytest.approx([-1.7643, -2.7436, 2.6123], abs=5e-5)
    assert [links[name].epsilon[0] for name in "245"] == pytest.approx([25.337, 13.991, 41.951], abs=5e-4)


def test_solve_keeps_the_shape_of_its_angles():
    mechanism = sample("class-four")
    assert graphoan.solve(mechanism, 70).points["K"].velocity.shape == (1, 2)
    assert graphoan.solve(mechanism, np.zeros((3, 4))).points["B"].position.shape == (3, 4, 2)
    assert graphoan.solve(mechanism, []).links["2"].omega.shape == (0,)
    with pytest.raises(graphoan.GraphoanError, match="not a finite number"):
        graphoan.solve(mechanism, [np.nan])
