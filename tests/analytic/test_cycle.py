"""Strokes, numbered positions, and cycles of more than a turn."""

import numpy as np
import pytest

import graphoan
from graphoan.analytic.cycle import cycle_of
from tests.support import (
    FAULTS,
    awkward,
    loaded,
    sample,
)
from tests.support.texts import HALF_SPEED_PRESS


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


KITE = (FAULTS / "kite.toml").read_text(encoding="utf-8")
KITE_BY_ITS_CHANGE_POINT = KITE.replace("angle = 60", "angle = 0.1").replace("[106, 61]", "[130, 0]")


@pytest.mark.parametrize("text", [KITE, KITE_BY_ITS_CHANGE_POINT, HALF_SPEED_PRESS])
def test_no_point_jumps_anywhere_in_a_cycle_of_two_turns(text):
    mechanism = loaded(text)
    assert mechanism.assembly.reach.turns == 2
    for point in graphoan.solve(mechanism, np.arange(-800, 800, 0.5)).points.values():
        assert abs(np.diff(point.position, axis=0)).max() < 0.02 * mechanism.size
        assert point.position[1440:] == pytest.approx(point.position[:-1440], abs=1e-8)


def test_a_four_bar_with_one_change_point_takes_two_turns():
    mechanism = loaded(KITE.replace("O-A = 40", "O-A = 20").replace("D-B = 90", "D-B = 70").replace("106", "100"))
    assert mechanism.assembly.reach.turns == 2
    omega = graphoan.solve(mechanism, [-0.5, 0.5, 359.5, 360.5]).links["3"].omega
    assert omega[::2] == pytest.approx(omega[1::2], rel=0.01)


def test_an_angle_in_a_long_range_is_taken_as_written_and_never_guessed():
    mechanism = awkward("long-range")
    early, late, short, long = graphoan.solve(mechanism, [170, 530, 100, 460]).sliders["5"].travel
    assert abs(early - late) > 0.01 and short == pytest.approx(long)
    with pytest.raises(graphoan.GraphoanError, match="twice in it"):
        graphoan.solve(mechanism, -190)
