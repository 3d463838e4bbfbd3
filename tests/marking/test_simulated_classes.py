"""How often the marking is right about whole simulated classes."""

import pytest

from graphoan.marking.mistakes import IDS
from tests.support.classes import NAMES, honest, planted, spoilt


@pytest.mark.parametrize("names", [NAMES[::2], NAMES[1::2]])
def test_honest_hands_are_not_wronged(names):
    counts, wronged = zip(*(honest(name, 50) for name in names), strict=True)
    assert sum(map(len, wronged)) <= 0.01 * sum(counts)


def test_planted_mistakes_are_named():
    cases = [case for name in NAMES for case in planted(name, 40)]
    assert {chosen for chosen, _ in cases} == set(IDS) - {"wrong-variant"}
    assert sum(chosen in marked.mistakes for chosen, marked in cases) >= 0.95 * len(cases)


def test_arbitrary_errors_are_seldom_given_a_name():
    cases = [marked for name in NAMES[:6] for marked in spoilt(name, 15)]
    assert sum(bool(marked.mistakes) for marked in cases) <= 0.03 * len(cases)
