"""Static problems, point masses, pressures and indicator diagrams."""

import numpy as np
import pytest

import graphoan
from tests.support import edited, loaded, refusal, sample
from tests.support.svg_reader import Svg


def test_a_static_problem_has_no_inertia_and_follows_virtual_work():
    press = loaded(edited("press", "A-B = 205 }", "A-B = 205 }\nmass = 500\ninertia = 9"))
    motion = graphoan.solve(press, 40)
    force = 2.5e6 * np.pi * 0.06**2 / 4
    assert motion.links["1"].omega == pytest.approx(-1)
    assert motion.forces.balancing_moment == pytest.approx(-force * abs(motion.sliders["5"].velocity))


def test_a_static_sheet_has_one_position_with_its_forces_and_the_lever():
    (sheet,) = graphoan.sheet(sample("press"))
    svg = Svg(sheet.decode())
    assert [len(svg.named(plan)) for plan in ("velocity", "acceleration")] == [1, 0]
    assert {plan.data["angle"] for plan in svg.plans} == {"40"}
    assert svg.named("force") and "Zhukovsky's lever" in svg.words


def test_a_point_mass_acts_as_the_same_mass_on_a_link_would():
    text = edited("cylinder", "mass = 45\ninertia = 5.4\n", "")
    as_point = graphoan.solve(loaded(text), [0.1, 0.3]).forces
    as_link = graphoan.solve(loaded(text.replace('masses = { K = "load" }', 'mass = 400\ncentre = "K"')), [0.1, 0.3])
    assert as_point.balancing_force == pytest.approx(as_link.forces.balancing_force)
    assert "has no point Z" in refusal(text.replace('K = "load"', "Z = 1"))


def gas_only():
    masses = ("mass = 0.65\ninertia = 0.0022\n", "", "mass = 0.5\n", "")
    return edited("four-stroke", *masses)


def test_each_cylinder_gives_the_work_of_the_indicator_diagram_in_two_turns():
    angles = np.arange(0.05, 720, 0.1)
    moments = graphoan.solve(loaded(gas_only()), angles).forces.balancing_moment
    travel = [0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1]
    net = np.array([2.6, 4, 3, 1.9, 1.35, 0.8, 0.48, 0.15]) - [1.6, 1, 0.7, 0.38, 0.24, 0.1, 0.02, -0.02] - 0.04
    mean_pressure = 1e6 * (np.diff(travel) * (net[1:] + net[:-1]) / 2).sum()
    assert -moments.sum() * np.radians(0.1) == pytest.approx(2 * mean_pressure * np.pi * 0.082**2 / 4 * 0.08, rel=1e-4)


def test_cylinders_fire_out_of_phase():
    text = gas_only()
    first, second = (
        text.replace(f'[[loads]]\nlink = {link}\nbore = "d"\nfiring = {at}\n', "") for link, at in ((5, 495), (3, 45))
    )
    angles = np.arange(7, 720, 30)
    ahead = graphoan.solve(loaded(first), angles).forces.balancing_moment
    assert graphoan.solve(loaded(second), angles + 450).forces.balancing_moment == pytest.approx(ahead)
    assert angles[ahead.argmin()] == 67


def test_a_cylinder_fires_at_a_dead_centre():
    assert "45°" in refusal(edited("four-stroke", "firing = 45", "firing = 100"))


def test_a_table_over_the_drivers_travel():
    load = '[[loads]]\nlink = 1\nat = "A"\nresists = true\nforce = { driver = [1, 3], value = [100, 300] }\n'
    forces = graphoan.solve(loaded(edited("ladder", "[drive]", load + "[drive]")), [1.5, 2.5]).forces
    assert forces.balancing_force == pytest.approx([150, 250])
