"""Links that repeat a constraint."""

import json

import numpy as np
import pytest

import graphoan
from tests.support import FAULTS, awkward, edited, exact_positions, loaded, refusal, worst_error

LOAD = '\n[[loads]]\nlink = 2\nat = "B"\nforce = 100\nangle = 20\n'
EVERY_15 = np.arange(0, 360, 15)


def text_of(name):
    return (FAULTS / f"{name}.toml").read_text(encoding="utf-8")


def test_coupled_wheels_pass_their_change_points_together():
    motion = graphoan.solve(awkward("coupling-rod"), EVERY_15)
    for wheel in "34":
        assert motion.links[wheel].omega == pytest.approx(10)
        assert motion.links[wheel].epsilon == pytest.approx(0, abs=1e-3)
    assert motion.links["2"].omega == pytest.approx(0, abs=1e-5)


def test_a_trammel_follows_its_ellipse_all_the_way_round():
    motion = graphoan.solve(awkward("trammel"), EVERY_15)
    angles = np.radians(EVERY_15)
    assert motion.sliders["3"].travel == pytest.approx(0.1 * np.cos(angles), abs=1e-7)
    assert motion.sliders["4"].velocity == pytest.approx(np.cos(angles), abs=1e-5)


@pytest.mark.parametrize(("name", "angles"), [("coupling-rod", [60, 200]), ("trammel", [0, 30, 90, 200])])
def test_the_plans_agree(name, angles):
    assert max(map(worst_error, exact_positions(awkward(name), angles))) < 1e-6


def test_the_passive_link_is_named_and_so_are_the_forces_that_it_leaves_open(run, tmp_path):
    (tmp_path / "wheels.toml").write_text(text_of("coupling-rod") + LOAD, encoding="utf-8")
    told = run("solve", "wheels.toml").stdout
    assert "Link 4 is passive" in told and "indeterminate" in told
    data = json.loads(run("solve", "wheels.toml", "--json").stdout)
    values = data["positions"][0]["analytical"]
    assert data["structure"]["passive"] == ["4"]
    assert values["balancing_moment"] == pytest.approx(-100 * 0.05 * np.sin(np.radians(20 - 60)))
    assert all(reaction["force"] is None for reaction in values["reactions"] if reaction["on"] == "4")


def test_a_bar_pinned_to_the_frame_at_both_ends_changes_nothing():
    plain = loaded(edited("four-bar"))
    barred = loaded(edited("four-bar", "[drive]", "[links.4]\nlengths = { O-C = 200 }\n[drive]"))
    assert [stage.link for stage in barred.passive] == ["4"]
    first, second = (graphoan.solve(each, EVERY_15).points["D"].acceleration for each in (plain, barred))
    assert second == pytest.approx(first)


def test_a_link_that_only_fits_in_one_position_is_refused():
    text = text_of("coupling-rod").replace("Q = [40.0, 0.0]", "Q = [45.0, 0.0]")
    assert "4" in refusal(text) and "mobility" in refusal(text)
