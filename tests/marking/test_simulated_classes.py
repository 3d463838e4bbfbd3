"""How often the marking is right about whole simulated classes."""

import pytest

from tests.support.classes import NAMES, honest, planted, spoilt
from tests.support.mistake_ids import IDS
from tests.support.sweeps import slow

OF_DRAWINGS = ("line-parallel", "vector-off-scale")  # planted in tests/drawings


@pytest.mark.parametrize(("names", "count"), [(NAMES, 3), slow(NAMES[::2], 50), slow(NAMES[1::2], 50)])
def test_honest_hands_are_not_wronged(names, count):
    counts, wronged = zip(*(honest(name, count) for name in names), strict=True)
    assert sum(map(len, wronged)) <= 0.01 * sum(counts)


def test_mistakes_planted_in_one_small_class_are_named():
    cases = planted("quick-return", 12)
    assert len({chosen for chosen, _ in cases}) >= 10
    assert sum(chosen in marked.mistakes for chosen, marked in cases) >= 0.9 * len(cases)


@pytest.mark.slow
def test_planted_mistakes_are_named():
    cases = [case for name in NAMES for case in planted(name, 60)]
    assert {chosen for chosen, _ in cases} == set(IDS) - {"wrong-variant", *OF_DRAWINGS}
    assert sum(chosen in marked.mistakes for chosen, marked in cases) >= 0.95 * len(cases)


@pytest.mark.parametrize(("names", "count"), [(NAMES[:2], 6), slow(NAMES[:6], 15)])
def test_arbitrary_errors_are_seldom_given_a_name(names, count):
    cases = [marked for name in names for marked in spoilt(name, count)]
    assert sum(bool(marked.mistakes) for marked in cases) <= 0.03 * len(cases)
