"""The drawn force plans, measured in their SVG."""

import numpy as np
import pytest

import graphoan
from graphoan.analytic.cycle import cycle_of
from tests.support import (
    LOADED,
    complex_of,
    sample,
)
from tests.support.svg_reader import Svg, polylines
from tests.support.sweeps import sweep


@pytest.mark.parametrize("number", sweep(range(12), quick=[2]))
@pytest.mark.parametrize("name", LOADED)
def test_polygons_in_the_svg_close_and_no_label_overlaps(name, number):
    mechanism = sample(name)
    angle = cycle_of(mechanism).positions(12)[number]
    plans = graphoan.construct(mechanism, angle)
    svg = Svg(plans.drawings["forces"])
    assert svg.overlaps() == []
    assert {plan.data["group"]: plan.scale for plan in svg.named("force")} == plans.results["scales"]["force"]
    for plan in svg.named("force"):
        sides = []
        for part in (each for each in plan.element if each.get("class") == "side"):
            points = complex_of(polylines(part.get("d"))[0])
            if part.get("fill"):
                sides[-1][1] = points[0]  # the tip of the arrowhead
            else:
                sides.append([points[0], points[-1]])
        assert abs(sum(end - start for start, end in sides)) < 0.15
    if name == "six-bar":
        lengths = np.array([abs(end - start) for start, end in sides]) * plan.scale
        found = {row["name"]: row["graphical"] for row in plans.results["comparison"]}
        assert abs(lengths - found["Rn_2@B"]).min() <= 0.251 * plan.scale or found["Rn_2@B"] < plan.scale


def test_forces_are_named_as_in_class_and_a_small_one_gets_a_detail_view():
    plans = graphoan.construct(sample("six-bar"))
    words = Svg(plans.drawings["forces"]).words
    assert {"Rⁿ₃₄", "G₂", "R₁₂", "h₁", "Zhukovsky's lever"} <= set(words)
    assert "Rᵗ₃₄" in [label for view in Svg(plans.drawings["forces"]).figures("detail") for label in view.labels]
    rows = {row["name"]: row for row in plans.results["comparison"]}
    assert rows["M_b"]["graphical"] != rows["M_b(lever)"]["graphical"]
    assert abs(rows["M_b"]["percent"]) < 2 and abs(rows["M_b(lever)"]["percent"]) < 2
