"""Which assembly is taken, and how it is followed."""

import numpy as np
import pytest

import graphoan
from tests.support import edited, loaded, refusal, sample
from tests.support.texts import PARALLELOGRAM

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


def test_the_assemblies_to_paste_name_only_points_that_the_file_has():
    """The dyad closes in two ways, and in each the coupler's triangle may lie on either side."""
    listing = refusal(edited("four-bar", "[links.2]", "[links.2]\nmass = 1").partition("[sketch]")[0])
    assert "in 4 ways" in listing and "S2" not in listing
