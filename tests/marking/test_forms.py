"""The quantities that a blank form asks for."""

import pytest

from graphoan.marking.forms import usual_quantities
from graphoan.marking.quantities import asked
from tests.support import MECHANISMS, sample


@pytest.mark.parametrize("name", MECHANISMS)
def test_usual_quantities_are_distinct_and_known(name):
    mechanism = sample(name)
    names = usual_quantities(mechanism)
    assert len({asked(each, mechanism).key for each in names}) == len(names) > 3
    assert (str(mechanism.drive.balancing_load) in names) == mechanism.loaded


def test_usual_quantities_are_in_the_notation_of_the_course():
    usual = {"v_A3", "vr_2", "ak_2", "at_A3G", "an_CB", "epsilon_7", "R_12", "Rt_34", "R_3@B", "R_05"}
    assert usual <= set(usual_quantities(sample("shaper-loaded")))
