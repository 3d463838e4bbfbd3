"""Many simulated hands at once."""

import numpy as np
import pytest

import graphoan
from graphoan.accuracy import hands
from graphoan.accuracy.hands import hand_values
from graphoan.board.hand import PRESETS
from graphoan.board.instruments import Ruler
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import solve_both_ways
from graphoan.solution.comparison import compare
from tests.support import HIGHER, MECHANISMS, loaded, sample
from tests.support.designs import DESIGNS
from tests.support.hand_errors import PUBLISHED_KINDS, TYPICAL, errors
from tests.support.sweeps import sweep


def test_a_typical_hand_is_off_about_as_much_as_the_published_drawings():
    pooled = np.concatenate([errors(sample(name), textbook=True) for name in PUBLISHED_KINDS])
    assert 1 <= np.median(pooled) <= 3 and 1 <= np.median(errors(sample("six-bar"))) <= 3


def test_the_presets_are_in_order():
    medians = [np.median(errors(sample("four-bar"), care, count=50)) for care in PRESETS.values()]
    assert medians == sorted(medians) and medians[0] < 0.1


def test_hands_in_an_array_err_as_single_hands_do():
    mechanism = sample("plate-slider")
    single = [
        graphoan.construct(mechanism, 60, "hand", seed=seed).results["graphical"]["links"]["2"]["epsilon"]
        for seed in range(80)
    ]
    position = solve_both_ways(mechanism, [60], Ruler()).main
    many = hand_values(position, [Key("epsilon", link="2")], TYPICAL, 0, 6000, lambda _: None)[0]
    assert np.std(single) == pytest.approx(many.std(), rel=0.3) and many[:1000].tolist() != many[5000:].tolist()


@pytest.mark.parametrize(
    "name", sweep([*MECHANISMS, *list(DESIGNS)[::5]], quick=["six-bar", "shaper-cutting", *HIGHER, "higher-15"])
)
def test_any_mechanism_can_be_drawn_by_hands(name):
    mechanism = sample(name) if name in MECHANISMS else loaded(DESIGNS[name]().toml(loaded=True))
    position = solve_both_ways(mechanism, [mechanism.drive.coordinate], Ruler()).main
    keys = [row.key for row in compare(position)]
    assert np.isfinite(hand_values(position, keys, TYPICAL, 0, 40, lambda _: None)).all()


def test_every_error_is_probed_however_many_a_construction_makes(monkeypatch):
    position = solve_both_ways(sample("six-bar"), [40], Ruler()).main
    costs = {step.id: share for step, share in hands.step_costs(position, [Key("a", "F")], TYPICAL)}
    monkeypatch.setattr(hands, "_USUAL_ERRORS", 10)
    again = {step.id: share for step, share in hands.step_costs(position, [Key("a", "F")], TYPICAL)}
    assert again == pytest.approx(costs) and sum(costs.values()) == pytest.approx(1)
