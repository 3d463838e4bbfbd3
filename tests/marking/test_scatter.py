"""How likely a student's answers are, given how hands scatter."""

import numpy as np
import pytest

from graphoan.marking.quantities import Asked
from graphoan.marking.scatter import Scatter
from graphoan.marking.values import Question
from graphoan.marking.work import Work
from graphoan.mechanism.quantities import Key


def test_a_direction_scatters_alike_on_either_side_of_zero():
    question = Question(Asked("phi_2", Key("phi", link="2")), True)

    def likelihood(true):
        values = np.array([[true]])
        work = Work((question,), (values + 1) % 360, values, 0.05, np.array([[2.0]]), np.array([[0.0]]), ["deg"])
        hands = (values + np.linspace(-1, 1, 21)) % 360
        return Scatter.by_hands(work, values, hands).log_likelihoods(values)

    assert likelihood(0.1) == pytest.approx(likelihood(5.0), abs=0.02)
