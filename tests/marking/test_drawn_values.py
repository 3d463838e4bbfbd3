"""A student may be asked for values that no plan reads, such as that of a link's point under another link's."""

import contextlib
from itertools import product

import numpy as np
import pytest

from graphoan.board.hand import PRESETS
from graphoan.errors import GraphoanError
from graphoan.marking.quantities import asked
from graphoan.marking.task import Task
from graphoan.marking.values import Question, drawn_source, numbers
from tests.support import sample


def every_question(mechanism):
    questions = {}
    for kind, point, link in product("va", mechanism.chain.owners, mechanism.links):
        with contextlib.suppress(GraphoanError):
            quantity = asked(f"{kind}_{point}@{link}", mechanism)
            questions |= {(quantity.key, part): Question(quantity._replace(part=part), True) for part in "xy"}
    return list(questions.values())


@pytest.mark.parametrize("name", ["shaper", "scotch-yoke", "oscillating-cylinder", "sliding-lead"])
def test_any_point_of_any_link_follows_from_the_plans(name):
    mechanism = sample(name)
    questions = every_question(mechanism)
    task = Task(mechanism, mechanism.drive.coordinate, PRESETS["typical"], 0)
    assert any(question.key not in task.construction.readings for question in questions)
    drawn = numbers(questions, mechanism, drawn_source(task.construction), 1)
    assert drawn == pytest.approx(task.expected(questions), rel=1e-7, abs=1e-7)
    assert np.isfinite(task.hands(questions, task.scales({}), 5)).all()
