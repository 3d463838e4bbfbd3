"""Sheets drawn by test code that shares nothing with graphoan."""

from collections import Counter

import pytest

from tests.support.drawn.linkages import MISTAKES
from tests.support.drawn.sheets import PLAIN, sheet
from tests.support.drawn.trial import found_in, marked, trial

MANNERS = [
    {"format": "pdf", "turn": 90, "heads": "many"},
    {"format": "svg", "lettering": "strokes", "turn": 270, "pieces": True},
    {"format": "dxf", "lettering": "none", "heads": "none", "dashed": True},
    {"format": "pdf", "print": 0.707, "coefficient": "pieces", "care": 1},
]


@pytest.mark.parametrize(("seed", "manner"), list(enumerate(MANNERS)))
def test_a_right_sheet_is_found_and_passed(seed, manner):
    drawn = sheet(seed, **PLAIN | manner)
    (row,) = marked(drawn)
    assert found_in([row]) == set(drawn.plans)
    assert (row["student"], row["verdict"], row["mistakes"]) == (f"s{seed}", "ok", [])


def test_every_position_on_a_sheet_gets_its_row():
    drawn = sheet(2, **PLAIN | {"positions": 12})
    rows = marked(drawn)
    assert found_in(rows) == set(drawn.plans)
    assert [round(row["angle"]) for row in rows[:2]] == [round(angle) for _, angle in drawn.plans[:2]]


def planted(family, mistake):
    """The first sheet on which the mistake shows."""
    sheets = (sheet(seed, **PLAIN, family=family, mistake=mistake) for seed in range(1, 40))
    return next(each for each in sheets if each.mistake)


@pytest.mark.parametrize(
    ("family", "mistake"),
    {mistake: (family, mistake) for family, mistakes in MISTAKES.items() for mistake in mistakes}.values(),
)
def test_a_planted_mistake_is_named(family, mistake):
    (row,) = marked(planted(family, mistake))
    assert row["verdict"] == "wrong"
    assert mistake in row["mistakes"]


@pytest.mark.parametrize("form", ["plain", "inverted", "pieces"])
def test_the_coefficient_is_taken_from_the_text(form):
    (row,) = marked(sheet(4, **PLAIN | {"coefficient": form}))
    assert {plan["scale_from"] for plan in row["plans"]} == {"text"}


def test_a_reduced_print_is_no_mistake():
    whole, reduced = (marked(sheet(4, **PLAIN | {"print": factor}))[0] for factor in (1, 0.707))
    assert reduced["verdict"] == "ok"
    for first, second in zip(whole["plans"], reduced["plans"], strict=True):
        assert second["scale"] * 0.707 == pytest.approx(first["scale"], rel=0.01)


def test_another_mechanism_is_not_found_and_nobody_is_accused():
    (row,) = marked(sheet(4, **PLAIN), sheet(8).linkage.toml)
    assert (row["plans"], row["verdict"], row["mistakes"]) == ([], "missing", [])
    assert "no plan of this mechanism was found" in row["problems"][0]


@pytest.mark.slow
@pytest.mark.parametrize(
    "seed",
    [
        pytest.param(2026, id="a dead position between two drawn ones"),
        pytest.param(2029, id="another mechanism's plans fit a part of the turn"),
        pytest.param(2039, id="an image hidden under another on a small plan"),
        pytest.param(2077, id="another mechanism in a dead position"),
        pytest.param(2141, id="an acceleration plan shaped like a velocity plan"),
        pytest.param(2152, id="a velocity plan that is one line"),
        pytest.param(3021, id="a small likeness of a plan beside it"),
        pytest.param(3085, id="another mechanism's velocity plans, with none of its positions"),
        pytest.param(4141, id="another mechanism at another angle, with its own coefficients"),
        pytest.param(4237, id="another mechanism's velocity plan, shaped like an acceleration plan"),
    ],
)
def test_a_likeness_is_not_taken_for_a_plan(seed):
    counts = trial(seed)
    assert counts["invented"] == counts["wronged"] == counts["on another's"] == 0


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 100, 25))
def test_sheets_in_every_manner(first):
    """`python -m tests.scripts.drawn_class` tries as many as are asked for."""
    counts = sum(map(trial, range(first, first + 25)), Counter())
    assert counts["found"] >= 0.95 * counts["plans"]
    assert counts["wronged"] == counts["on another's"] == counts["misnamed"] == 0
