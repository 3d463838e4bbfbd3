"""Extreme positions on the board."""

import numpy as np
import pytest

from graphoan.analytic.cycle import cycle_of
from graphoan.board.hand import PRESETS, Hand
from graphoan.board.instruments import EXACT, Ruler
from graphoan.language.messages import ENGLISH
from graphoan.plans.cycle.extremes import draw_extremes
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import solve_both_ways
from graphoan.solution.data import solution_data
from tests.support import (
    MECHANISMS,
    edited,
    loaded,
    sample,
)


@pytest.mark.parametrize("name", MECHANISMS)
def test_extreme_positions_on_the_board_are_the_analytical_ones(name):
    solution = solve_both_ways(sample(name), [sample(name).drive.coordinate], EXACT)
    assert solution.extremes.keys() == solution.cycle.strokes.keys()
    for link, exact in solution.cycle.strokes.items():
        drawn = solution.extremes[link].stroke
        assert drawn.extent == pytest.approx(exact.extent, rel=1e-9)
        assert (drawn.time_ratio or 0) == pytest.approx(exact.time_ratio or 0, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "kind"), [("six-bar", Kind.FOLDED), ("quick-return", Kind.TANGENT), ("class-four", Kind.FALSE_CRANKS)]
)
def test_extremes_are_constructed_directly_where_that_is_possible(name, kind):
    solution = solve_both_ways(sample(name), [30], Ruler())
    assert kind in [step.kind for step in solution.extremes["5"].steps]


def test_a_dead_position_is_struck_in_the_sketchs_own_assembly():
    extremes = solve_both_ways(sample("engine"), [45], Ruler()).extremes["3"]
    crossings = [step.span[0] for step in extremes.steps if step.kind is Kind.DEAD_POSITION]
    assert crossings == pytest.approx([plan.at["B"] for plan in extremes.plans], abs=1)


@pytest.mark.parametrize("name", ["class-four", "plate-slider", "shaper", "scotch-yoke"])
def test_the_crank_angle_of_an_extreme_is_as_unsure_as_the_hand(name):
    mechanism = sample(name)
    exact = cycle_of(mechanism).stroke
    errors = []
    for care in ("cad", "careful", "hasty"):
        hands = Hand(PRESETS[care], 0, 200)
        drawn = draw_extremes(mechanism, exact.reversals, hands, mechanism.size / 200).stroke
        errors.append([np.median(abs(one - other)) for one, other in zip(drawn.angles, exact.angles, strict=True)])
    cad, careful, hasty = np.array(errors)
    assert (cad < 0.7).all() and (cad < careful).all() and (careful < hasty).all() and (hasty > 0.5).all()


def test_an_extreme_that_cannot_be_constructed_is_called_computed():
    """The tangent mechanism's crank stops where its guides become parallel; a yoke on the crank stops with it."""
    yoke = """[links.4]
slides = { point = "T", on = 5, through = "Y", angle = 90 }
[links.5]
slides = { point = "Y", on = "frame", through = "O", angle = 0 }
[drive]"""
    arm = '[links.1]\npoints.T = { from = "O", distance = 0.05, angle = 0 }'
    mechanism = loaded(edited("tangent", "[drive]", yoke, "[links.1]", arm))
    solution = solve_both_ways(mechanism, [mechanism.drive.coordinate], Ruler())
    extremes = solution_data(solution, ENGLISH)["cycle"]["extremes"]["5"]
    assert None in extremes["graphical"]["crank_angles"] and None not in extremes["analytical"]["crank_angles"]
    computed = [step for step in solution.extremes["5"].steps if step.kind is Kind.COMPUTED_EXTREME]
    assert any("is computed" in str(step.reason) for step in computed)
