"""The exact solver against one that shares no code with it."""

import numpy as np
import pytest

from tests.support import CRANKED, loaded, sample, spread
from tests.support.designs import DYADS, add_class_four, add_triad, cranked, dyad_chain
from tests.support.independent import disagreement
from tests.support.sweeps import sweep


def run_of_angles(mechanism, count=25):
    """Close steps in the middle of the range, so that kimech can follow them."""
    low, high = spread(mechanism, 4)[1:3]
    return np.linspace(low, high, count)


@pytest.mark.parametrize("name", CRANKED)
def test_samples_agree_with_kimech(name):
    at_given_rates = sample(name).changed(law=None)
    assert disagreement(at_given_rates, run_of_angles(at_given_rates)) < 1e-7


@pytest.mark.parametrize("first", DYADS)
@pytest.mark.parametrize("second", sweep(DYADS, quick=["RPR"]))
def test_any_two_dyads_agree_with_kimech(first, second):
    mechanism = loaded(dyad_chain(DYADS.index(first) * 5 + DYADS.index(second), [first, second]).toml())
    assert sorted(group.kind for group in mechanism.groups) == sorted([first, second])
    assert disagreement(mechanism, run_of_angles(mechanism)) < 1e-6


@pytest.mark.parametrize(
    "leads", sweep(["RR RR PR", "RR RP RR", "PR PR RR", "RP PR RR", "RP RP RR", "PR RP PR"], quick=["RP PR RR"])
)
def test_triads_with_sliding_leads_agree_with_kimech(leads):
    design = cranked(len(leads) + leads.index("P"))
    add_triad(design, leads.split())
    mechanism = loaded(design.toml())
    assert (mechanism.rank, mechanism.groups[0].order) == (3, 3)
    assert disagreement(mechanism, run_of_angles(mechanism)) < 1e-6


@pytest.mark.parametrize(
    "letters", sweep(["RPRRRR", "PRRRRR", "RRPRRR", "RRRPRR", "RRPRRP", "RPPRRR"], quick=["RRPRRP"])
)
def test_class_four_groups_with_sliding_pairs_agree_with_kimech(letters):
    design = cranked(letters.rindex("P"))
    add_class_four(design, letters)
    mechanism = loaded(design.toml())
    assert (mechanism.rank, mechanism.groups[0].order) == (4, 2)
    assert disagreement(mechanism, run_of_angles(mechanism)) < 1e-6
