"""The drawn plans, measured in their SVG."""

import json

import pytest

import graphoan
from tests.support import MECHANISMS, SAMPLES, complex_of, edited, loaded, sample
from tests.support.svg_reader import Svg
from tests.support.sweeps import sweep


@pytest.mark.parametrize("name", sweep(MECHANISMS, quick=["four-bar", "quick-return"]))
def test_twelve_positions_measure_true_and_no_label_overlaps(name, run, tmp_path):
    file = SAMPLES / f"{name}.toml"
    run("draw", file, "--positions", 12, "-o", "out")
    reported = {
        round(each.get("travel", each["angle"]), 6): each
        for each in json.loads(run("solve", file, "--positions", 12, "--json").stdout)["positions"]
    }
    for kind in ("position", *sample(name).vector_plans):
        svg = Svg((tmp_path / "out" / f"{kind}.svg").read_text(encoding="utf-8"))
        assert svg.overlaps() == []
        assert len(svg.named(kind)) == 12
        left, top, right, bottom = svg.bounds
        assert left > 0 and top > 0 and right < svg.width and bottom < svg.height
        for plan in svg.plans:
            position = reported[round(float(plan.data["angle"]), 6)]
            assert plan.scale == position["scales"]["length" if kind == "position" else kind]
            origin = plan.points.get("pole", 0)
            for point, values in position["graphical"]["points"].items():
                assert abs(plan.points[point] - origin - complex_of(values[kind]) / plan.scale) <= 0.25 + 1e-5


@pytest.mark.parametrize("name", sweep(MECHANISMS, quick=["six-bar", "shaper", "class-four"]))
def test_single_plans_with_centres_have_no_overlaps(name):
    for text in graphoan.construct(sample(name), centres=True).drawings.values():
        assert Svg(text).overlaps() == []


def test_the_slotted_lever_is_lettered_as_in_class():
    words = {kind: set(Svg(text).words) for kind, text in graphoan.construct(sample("quick-return")).drawings.items()}
    assert {"O", "A", "1", "2", "5", "ω₃", "ε₄", "A′", "x", "H = 0.426\u00a0m"} <= words["position"]
    assert {"p, o, b", "a₁, a₂", "a₃", "∥BC", "⊥CD", "∥x"} <= words["velocity"]
    assert {"π, o, b", "k", "n₃"} <= words["acceleration"]
    assert any(word.startswith("a_A₃ = a_A₂ + aᵏ_A₃A₂ + aʳ_A₃A₂") for word in words["acceleration"])


def test_a_centre_off_the_paper_is_shown_with_its_distance():
    words = Svg(graphoan.construct(sample("class-four"), centres=True).drawings["position"]).words
    assert any(word.startswith("to P₂, 0.") for word in words)


def test_users_text_stays_text_and_the_same_input_gives_the_same_bytes():
    text = edited("four-bar", "Four-bar with a coupler point", "</title><script>&")
    first, second = (graphoan.construct(loaded(text)).drawings["position"] for _ in range(2))
    assert first == second and "<script>" not in first
    assert Svg(first).root.find("{*}title").text == "</title><script>&"


def test_a_crowded_spot_is_drawn_again_at_the_stated_ratio():
    svg = Svg(graphoan.construct(sample("class-four"), instruments="exact").drawings["acceleration"])
    (plan,) = svg.named("acceleration")
    views = svg.figures("detail")
    assert views and all(f"{view.data['letter']} ({view.data['ratio']}:1)" in svg.words for view in views)
    assert all(view.data["letter"] in plan.labels for view in views)
    view = next(view for view in views if "n₄" in view.labels)
    dots = [
        complex(float(each.get("cx")), float(each.get("cy")))
        for each in view.element
        if each.get("r") and float(each.get("r")) < 1
    ]
    tangential = graphoan.construct(sample("class-four"), instruments="exact").results["comparison"]
    length = next(row["segment"] for row in tangential if row["name"] == "at_E/C") * float(view.data["ratio"])
    assert any(abs(abs(one - other) - length) < 1e-3 for one in dots for other in dots)
    assert "n₄" not in plan.labels and svg.overlaps() == []
