import numpy as np
import pytest
from designs import DYADS, add_class_four, add_triad, cranked, dyad_chain
from independent import disagreement
from support import MECHANISMS, complex_of, edited, loaded, refusal, sample, spread

import graphoan
from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.state import State

PARALLELOGRAM = """
[frame]
O = [0, 0]
C = [0.3, 0]
[links.1]
lengths = { O-A = 0.1 }
[links.2]
lengths = { A-B = 0.3 }
[links.3]
lengths = { C-B = 0.1 }
[drive]
link = 1
angle = 60
omega = 5
[sketch]
B = [0.35, 0.09]
"""

TRIAD = """
[frame]
O = [-1, 0]
Q = [5, 0]
R = [0, 6]
[links.1]
lengths = { O-P = 1 }
[links.2]
lengths = { P-A = 5 }
[links.3]
lengths = { A-B = 3 }
points.C = { from = "A", toward = "B", distance = "3*sqrt(2)", angle = 45 }
[links.4]
lengths = { Q-B = 5 }
[links.5]
lengths = { R-C = 3 }
[drive]
link = 1
angle = 0
omega = 1
"""


def size(vectors):
    return abs(complex_of(vectors))[0]


def run_of_angles(mechanism, count=25):
    """Close steps in the middle of the range, so that kimech can follow them."""
    low, high = spread(mechanism, 4)[1:3]
    return np.linspace(low, high, count)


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


@pytest.mark.parametrize("name", MECHANISMS)
def test_samples_agree_with_kimech(name):
    assert disagreement(sample(name), run_of_angles(sample(name))) < 1e-7


@pytest.mark.parametrize("first", DYADS)
@pytest.mark.parametrize("second", DYADS)
def test_any_two_dyads_agree_with_kimech(first, second):
    mechanism = loaded(dyad_chain(DYADS.index(first) * 5 + DYADS.index(second), [first, second]).toml())
    assert sorted(group.kind for group in mechanism.groups) == sorted([first, second])
    assert disagreement(mechanism, run_of_angles(mechanism)) < 1e-6


@pytest.mark.parametrize("leads", ["RR RR PR", "RR RP RR", "PR PR RR", "RP PR RR", "RP RP RR", "PR RP PR"])
def test_triads_with_sliding_leads_agree_with_kimech(leads):
    design = cranked(len(leads) + leads.index("P"))
    add_triad(design, leads.split())
    mechanism = loaded(design.toml())
    assert (mechanism.rank, mechanism.groups[0].order) == (3, 3)
    assert disagreement(mechanism, run_of_angles(mechanism)) < 1e-6


@pytest.mark.parametrize("letters", ["RPRRRR", "PRRRRR", "RRPRRR", "RRRPRR", "RRPRRP", "RPPRRR"])
def test_class_four_groups_with_sliding_pairs_agree_with_kimech(letters):
    design = cranked(letters.rindex("P"))
    add_class_four(design, letters)
    mechanism = loaded(design.toml())
    assert (mechanism.rank, mechanism.groups[0].order) == (4, 2)
    assert disagreement(mechanism, run_of_angles(mechanism)) < 1e-6


def test_the_triads_four_assemblies_are_listed_and_each_can_be_pasted():
    listing = refusal(TRIAD)
    assert "in 4 ways" in listing
    found = [graphoan.solve(loaded(f"{TRIAD}[sketch]\n#{lines}"), 0) for lines in listing.split("#")[1:]]
    places = sorted(motion.points["A"].position[0].tolist() for motion in found)
    published = [[-1.3784, 4.8062], [-0.9147, 4.9156], [4.4817, 2.2167], [4.5718, 2.0244]]
    assert np.array(places) == pytest.approx(np.array(published), abs=1e-4)


@pytest.mark.parametrize("name", ["six-bar", "jansen-leg", "class-four", "class-three"])
def test_the_assembly_does_not_depend_on_which_angles_are_asked_for(name):
    mechanism, far_apart = sample(name), [250, 10, -170, 735]
    close, apart = graphoan.solve(mechanism, np.arange(360)), graphoan.solve(mechanism, far_apart)
    for point, motion in close.points.items():
        assert apart.points[point].position == pytest.approx(motion.position[np.mod(far_apart, 360)], abs=1e-12)
        assert abs(motion.position - np.roll(motion.position, 1, axis=0)).max() < 0.03 * mechanism.size


def test_a_higher_groups_branch_ends_where_its_assemblies_meet():
    mechanism = loaded(TRIAD + "[sketch]\nA = [4.48, 2.22]\n")
    low, high = mechanism.assembly.reach.ends
    near_end = graphoan.solve(mechanism, [high - 1e-3, high - 1e-5, high]).links["3"].omega
    assert near_end[1] / near_end[0] == pytest.approx(10, rel=0.1)  # ω grows as 1/√(distance)
    assert np.isnan(near_end[2])
    with pytest.raises(graphoan.GraphoanError, match=r"group 2-3-4-5 cannot be closed.*range is from"):
        graphoan.solve(mechanism, low - 0.5)


def test_a_parallelogram_keeps_its_form_through_both_change_points():
    angles = np.arange(0, 360, 7.5)
    motion = graphoan.solve(loaded(PARALLELOGRAM), angles)
    assert motion.points["B"].position - motion.points["A"].position == pytest.approx(
        np.tile([0.3, 0], (48, 1)), abs=1e-7
    )
    singular = angles % 180 == 0
    assert motion.links["3"].omega[~singular] == pytest.approx(5)
    assert np.isnan(motion.links["3"].omega[singular]).all()
    assert np.isfinite(motion.points["A"].velocity).all()


def test_a_lever_keeps_turning_when_the_pin_passes_through_its_pivot():
    text = edited(
        "quick-return",
        "B = [0, -350]",
        "B = [0, -120]",
        "C-D = 190",
        "C-D = 1200",
        "C = [140, 250]",
        "C = [280, 430]",
        "[-40, 310]",
        "[-900, 310]",
    )
    lever = graphoan.solve(loaded(text), [200, 270, 300]).links["3"]
    assert lever.omega[[0, 2]] == pytest.approx(-72 * np.pi / 60)
    assert np.sin(np.radians(lever.angle[1])) == pytest.approx(0, abs=1e-6)


def test_strokes_match_the_textbook_formulas():
    slider = cycle_of(sample("slider-crank")).stroke
    assert slider.extent == pytest.approx(np.sqrt(0.36**2 - 0.03**2) - np.sqrt(0.2**2 - 0.03**2))
    wedge = np.degrees(np.arcsin(0.03 / 0.2) - np.arcsin(0.03 / 0.36))
    assert slider.time_ratio == pytest.approx((180 + wedge) / (180 - wedge))
    lever, swing = cycle_of(sample("quick-return")).strokes["3"], 2 * np.degrees(np.arcsin(120 / 350))
    assert (lever.extent, lever.time_ratio) == pytest.approx((swing, (180 + swing) / (180 - swing)))
    assert cycle_of(sample("scotch-yoke")).stroke.sense == 1
    assert not cycle_of(sample("tangent")).strokes


def test_positions_run_from_the_start_in_the_direction_of_rotation():
    assert cycle_of(sample("quick-return")).positions(4) == [35, 305, 215, 125]
    mechanism = sample("slider-crank")
    first, second = graphoan.solve(mechanism, cycle_of(mechanism).positions(12)[:2]).sliders["3"].velocity
    assert first == pytest.approx(0, abs=1e-9)
    assert np.sign(second) == cycle_of(mechanism).stroke.sense


def test_solve_keeps_the_shape_of_its_angles():
    mechanism = sample("class-four")
    assert graphoan.solve(mechanism, 70).points["K"].velocity.shape == (1, 2)
    assert graphoan.solve(mechanism, np.zeros((3, 4))).points["B"].position.shape == (3, 4, 2)
    assert graphoan.solve(mechanism, []).links["2"].omega.shape == (0,)
    with pytest.raises(graphoan.GraphoanError, match="not a finite number"):
        graphoan.solve(mechanism, [np.nan])


def test_the_assemblies_to_paste_name_only_points_that_the_file_has():
    """The dyad closes in two ways, and in each the coupler's triangle may lie on either side."""
    listing = refusal(edited("four-bar", "[links.2]", "[links.2]\nmass = 1").partition("[sketch]")[0])
    assert "in 4 ways" in listing and "S2" not in listing
