"""Exact forces against equilibrium, power and work."""

import numpy as np
import pytest

import graphoan
from graphoan.analytic.cycle import cycle_of
from graphoan.plane import cross, dot
from tests.support import (
    complex_of,
    edited,
    loaded,
    refusal,
    sample,
    spread,
)
from tests.support.designs import (
    DESIGNS,
)


@pytest.mark.parametrize("name", list(DESIGNS)[::2])
def test_each_link_is_in_equilibrium_and_power_balances(name):
    mechanism = loaded(DESIGNS[name]().toml(loaded=True))
    motion = graphoan.solve(mechanism, spread(mechanism, 9))
    forces, at = motion.forces, {name: complex_of(each.position) for name, each in motion.points.items()}
    actions = [(mechanism.drive.link, mechanism.drive.pivot, 0j, forces.balancing_moment)]
    for name in mechanism.moving:
        link = mechanism.links[name]
        inertia = -link.mass * (complex_of(motion.points[link.centre].acceleration) + 9.81j)
        actions.append((name, link.centre, inertia, -link.inertia * motion.links[name].epsilon))
    for load in mechanism.loads:
        force = load.force.values[0] * np.exp(1j * np.radians(load.angle))
        actions.append((load.link, load.at, force, load.moment.values[0]))
    powers = [
        dot(force + 0j, complex_of(motion.points[point].velocity)) + couple * motion.links[link].omega
        for link, point, force, couple in actions
    ]
    assert np.all(abs(sum(powers)) < 1e-8 * abs(np.array(powers)).max(axis=0))
    assert forces.power == pytest.approx(powers[0])
    for (link, where), reaction in forces.reactions.items():
        force = complex_of(reaction.force)
        if where == "guide":
            slide = mechanism.slide_of(link)
            where = slide.point
            actions.append((slide.guide, where, -force, -reaction.moment))
            assert np.all(abs(dot(force, np.exp(1j * np.radians(motion.links[link].angle)))) < 1e-9 * abs(force))
        actions.append((link, where, force, reaction.moment))
    largest = max(abs(each.force).max() for each in forces.reactions.values())
    for name in mechanism.moving:
        own = [each[1:] for each in actions if each[0] == name]
        assert abs(sum(force for _, force, _ in own)).max() < 1e-9 * largest
        assert abs(sum(cross(at[point], force) + couple for point, force, couple in own)).max() < 1e-8 * largest


def test_a_cutting_force_acts_on_its_part_of_the_working_stroke():
    mechanism = loaded(edited("shaper-cutting", "mass = 20", "mass = 0", "inertia = 0.65", "", "mass = 60", ""))
    angles = np.arange(0.25, 360, 0.5)
    motion, stroke = graphoan.solve(mechanism, angles), cycle_of(mechanism).stroke
    ram = motion.sliders["5"]
    inside = abs(ram.travel - np.mean(stroke.values)) < 0.45 * stroke.extent
    cutting = inside & (ram.velocity * stroke.sense > 0)
    assert motion.forces.power == pytest.approx(1800 * abs(ram.velocity) * cutting, abs=1e-6)
    assert cutting.sum() > (inside & ~cutting).sum()


def test_the_engine_gives_the_work_of_its_indicator_diagram():
    mechanism = sample("engine")
    work = -graphoan.solve(mechanism, np.arange(0, 360, 0.1)).forces.power.mean() * 60 / 1500
    expansion, compression = (np.trapezoid(load.force.values, load.force.knots) for load in mechanism.loads)
    assert work == pytest.approx((expansion - compression) * 0.12, rel=1e-4)
    assert graphoan.solve(mechanism, cycle_of(mechanism).start).points["B"].position[0] == pytest.approx([0, 0.29])


def test_a_load_on_a_stroke_needs_an_output_with_one():
    load = '[[loads]]\nlink = 3\nat = "B"\nforce = 5\nangle = 0\nstroke = "working"\n'
    assert "no output has extreme positions" in refusal(edited("tangent", "[drive]", load + "[drive]"))
