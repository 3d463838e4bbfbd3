"""A student's plan, as far as their numbers fix it."""

import pytest

from graphoan.marking.forms import usual_quantities
from graphoan.marking.their_plan import their_plan
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from tests.support import sample
from tests.support.classes import answers, mark, marker


def drawn_in_red(name, angle, cells, kind):
    task, marked = marker(sample(name)).task(sample(name), angle), mark(name, cells, angle=angle)[0]
    return task.position, their_plan(task, marked, kind)


def test_only_what_the_numbers_fix_is_drawn_in_red():
    cells = {"a_B": 85.57, "a_C": 146.34, "a_CB": 127.52, "a_S2": 90, "a_F": 50}
    right, (images, radii, _) = drawn_in_red("six-bar", 30.0, cells, "acceleration")
    assert images[LinkPoint("C", "")] == pytest.approx(right.exact(Key("a", "C")), abs=0.1)
    assert images[LinkPoint("F", "")] == pytest.approx(-50)
    assert radii == {LinkPoint("S2", ""): 90} and LinkPoint("E", "") not in images


@pytest.mark.parametrize("name", ["six-bar", "shaper", "oscillating-cylinder", "scotch-yoke", "class-four"])
@pytest.mark.parametrize("kind", ["velocity", "acceleration"])
def test_right_numbers_fall_on_the_right_plan(name, kind):
    mechanism = sample(name)
    marks = mark(name, dict.fromkeys(usual_quantities(mechanism), ""), angle=40)[0].marks
    cells = {each.name: f"{abs(each.expected):.9f}" for each in marks}
    right, (images, _, _) = drawn_in_red(name, 40.0, cells, kind)
    assert len(images) >= 2
    for image, at in images.items():
        assert at == pytest.approx(right.exact(Key(kind[0], image.point, link=image.link)), rel=1e-4, abs=1e-6)


def test_the_named_mistake_decides_which_directions_are_known():
    names = ["v_B", "v_C", "v_CB", "v_E", "v_F", "omega_2", "omega_3"]
    cells = answers(sample("six-bar"), names, 120.0, 1, {"omega": -1})
    right, (images, _, _) = drawn_in_red("six-bar", 120.0, cells, "velocity")
    assert images[LinkPoint("F", "")] == pytest.approx(-right.exact(Key("v", "F")), rel=0.1)
    _, (images, radii, _) = drawn_in_red("six-bar", 30.0, answers(sample("six-bar"), names, 120.0, 1), "velocity")
    assert not images and len(radii) == 4
