"""Kinematic diagrams by chords."""

import numpy as np
import pytest

import graphoan
from graphoan.analytic.cycle import cycle_of
from graphoan.board.instruments import EXACT
from graphoan.board.scales import Room
from graphoan.plans.cycle.diagrams import draw_diagrams
from graphoan.plans.position.draft import Draft
from tests.support import sample
from tests.support.sweeps import sweep


@pytest.mark.parametrize(
    "name", sweep(["six-bar", "quick-return", "four-bar", "shaper"], quick=["six-bar", "four-bar"])
)
def test_chord_differentiation_tends_to_the_analytical_values(name):
    mechanism = sample(name)
    cycle = cycle_of(mechanism)
    drafts = [Draft(mechanism, angle).plan.drawn() for angle in cycle.positions(240)]
    diagrams = draw_diagrams(drafts, cycle.output, EXACT, Room(240, 80))
    for order, graph in enumerate(diagrams.graphs[1:]):
        motion = graphoan.solve(mechanism, diagrams.angles(graph))
        slider, link = motion.sliders.get(cycle.output), motion.links[cycle.output]
        exact = ((slider.velocity, slider.acceleration) if slider else (link.omega, link.epsilon))[order][20:-20]
        drawn = np.array(graph.points).imag[20:-20] * graph.scale.value
        assert abs(drawn - exact).max() < 0.01 * abs(exact).max()


def test_a_diagram_is_read_off_its_curve():
    mechanism = sample("scotch-yoke")
    cycle = cycle_of(mechanism)
    drafts = [Draft(mechanism, angle).plan.drawn() for angle in cycle.positions(12)]
    diagrams = draw_diagrams(drafts, cycle.output, EXACT, Room(240, 80))
    read = np.array([diagrams.read(diagrams.graphs[1], n, EXACT) for n in range(12)])
    exact = graphoan.solve(mechanism, cycle.positions(12)).sliders[cycle.output].velocity
    assert abs(read - exact).max() < 0.02 * abs(exact).max()  # off its chords it would be 4.5 %
