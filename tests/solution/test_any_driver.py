"""Mechanisms that no crank drives at a steady speed: the books' problems, and any mechanism driven another way."""

import json
import re

import numpy as np
import pytest

import graphoan
from graphoan.mechanism.quantities import Key
from tests.support import (
    FAULTS,
    MECHANISMS,
    SAMPLES,
    edited,
    exact_positions,
    loaded,
    refusal,
    sample,
    text_of,
    worst_error,
)
from tests.support.designs import DESIGNS
from tests.support.redriven import redriven, steadily_loaded
from tests.support.sweeps import sweep

WINDOW = """
[frame]
O = [0, 0]
A = [2, 0]
[links.1]
lengths = { O-B = 1 }
[links.2]
slides = { point = "B", on = 3, through = "A" }
[links.3]
lengths = { A-T = 0.8 }
[drive]
link = 2
travel = "sqrt(5 - 4*cos(30°))"
velocity = 0.5
[sketch]
B = [0.87, 0.5]
T = [1.3, 0.3]
"""


def both_ways(mechanism):
    """The analytical values, which exact instruments must repeat, and a ruler come close to."""
    exact = graphoan.construct(mechanism, instruments="exact").results
    ruled = graphoan.construct(mechanism).results
    for row in exact["comparison"]:
        assert row["graphical"] == pytest.approx(row["analytical"], abs=1e-7)
    assert all(abs(row["percent"]) < 5 for row in ruled["comparison"] if row["percent"] and not row["flag"])
    return exact["analytical"]


def test_a_window_opened_by_a_cylinder():
    """Hibbeler, example 16.5."""
    window = both_ways(loaded(WINDOW))["links"]["1"]
    assert window == pytest.approx({"angle": 30, "omega": 0.6197, "epsilon": -0.415}, abs=3e-4)


def ladder(length, angle, speed):
    foot = length * np.cos(np.radians(angle))
    text = edited("ladder", "fraction = 0.4", "fraction = 0.5", "acceleration = 0.1\nrange = [0.8, 3]", "")
    return both_ways(loaded(text.replace("[0, 3.2]", f"[0, {length / 2}]"), l=length, x=foot, v=speed))


def test_a_bar_between_two_sliders():
    """Hibbeler, example 16.6."""
    values = ladder(0.2, 45, 2)
    assert abs(values["links"]["2"]["omega"]) == pytest.approx(14.1, abs=0.05)
    assert values["points"]["B"]["velocity"] == pytest.approx([0, -2])


def test_a_bar_that_slides_down_a_wall():
    """Tayal, example 21.4."""
    values = ladder(1, 30, 5)
    assert abs(values["links"]["2"]["omega"]) == pytest.approx(10)
    assert [np.hypot(*values["points"][point]["velocity"]) for point in "BM"] == pytest.approx([8.66, 5], abs=1e-3)


def require_the_same_motion_and_power(text):
    mechanism = graphoan.loads(text)
    (first,) = exact_positions(mechanism, [mechanism.drive.coordinate])
    keys = [Key("P"), *(Key(kind, point) for kind in "rva" for point in mechanism.chain.owners)]
    others = list(redriven(text))
    assert len(others) > 1
    for name, other_text in others:
        other = graphoan.loads(other_text)
        (position,) = exact_positions(other, [other.drive.coordinate])
        assert worst_error(position) < 1e-7, name
        for key in keys:
            assert abs(position.exact(key) - first.exact(key)) < 1e-7 * first.largest[key.unit], (name, key)


@pytest.mark.filterwarnings("ignore::graphoan.GraphoanWarning")
@pytest.mark.parametrize("name", sweep(MECHANISMS, quick=["cylinder", "five-bar", "six-bar", "shaper-loaded"]))
def test_a_sample_moves_the_same_whichever_link_drives(name):
    text = text_of(name).replace("sense = -1", "omega = -1")
    text = re.sub(r"^velocity = 0\b(?!\.)", "velocity = 0.3", text, flags=re.M)
    require_the_same_motion_and_power(steadily_loaded(text))


@pytest.mark.filterwarnings("ignore::graphoan.GraphoanWarning")
@pytest.mark.parametrize("name", sweep(DESIGNS, quick=["RPR+RRP"]))
def test_a_random_chain_moves_the_same_whichever_link_drives(name):
    require_the_same_motion_and_power(DESIGNS[name]().toml(loaded=True))


def test_the_class_is_that_for_the_driver_given():
    texts = dict(redriven(text_of("class-four")))
    assert [graphoan.loads(texts[f"angle {link}"]).rank for link in "15"] == [4, 3]


def test_json_gives_a_travel_and_a_balancing_force(run):
    run("new", "cylinder")
    data = json.loads(run("solve", "cylinder.toml", "--json", "--travel", 200).stdout)
    (position,) = data["positions"]
    values = position["analytical"]
    assert (position["angle"], position["travel"]) == (None, 0.2)
    assert "balancing_moment" not in values
    assert values["balancing_force"] * 0.15 == pytest.approx(values["power"])
    assert position["graphical"]["balancing_force_by_lever"] == pytest.approx(values["balancing_force"], rel=0.03)
    assert "--travel" in run("solve", "cylinder.toml", "--angle", 20, status=2).stderr


def test_positions_are_spread_over_the_range(run):
    run("new", "ladder")
    positions = json.loads(run("solve", "ladder.toml", "--json", "--positions", 3).stdout)["positions"]
    assert [position["travel"] for position in positions] == pytest.approx([0.8, 1.9, 3])


def test_a_second_crank_follows_in_the_ratio_of_the_speeds():
    motion = graphoan.solve(sample("five-bar"), [100, 110])
    assert motion.links["4"].angle == pytest.approx([40, 20])
    first, second = motion.forces.balancing
    assert motion.forces.power == pytest.approx(12 * first - 24 * second)


def test_drivers_must_be_as_many_as_the_mobility():
    one = edited("five-bar", '[[drive]]\nlink = 4\nangle = 40\nomega = "-2*omega"\n', "")
    assert "mobility" in refusal(one) and "[[drive]]" in refusal(one)
    two = edited("four-bar", "[drive]", "[[drive]]\nlink = 3\nangle = 90\nomega = 1\n[[drive]]")
    assert "the number of drivers is 2" in refusal(two)


IN_A_LANGUAGE = [
    "cylinder uk",
    "ladder ru",
    "five-bar en",
    "press ru",
    "four-stroke uk",
    "shaper-synthesis ru",
    "trammel en",
]


@pytest.mark.parametrize("case", sweep(IN_A_LANGUAGE, quick=["press ru"]))
def test_every_command_works_and_the_key_is_marked_right(run, tmp_path, case):
    name, language = case.split()
    source = FAULTS / "trammel.toml" if name == "trammel" else tmp_path / f"{name}.toml"
    if name != "trammel":
        run("new", name)
    outputs = {"sheet": "s.svg", "note": "n.html", "steps": "p.html", "draw": "plans"}
    for command, output in outputs.items():
        run(command, source, "-o", output, "--lang", language)
    run("accuracy", source, "--hands", 50, "-o", "a.html", "--lang", language)
    run("form", source, "--key", "--positions", 3, "-o", "key.csv", "--lang", language)
    marked = json.loads(run("check", source, "key.csv", "--json", "--lang", language).stdout)
    assert [student["verdict"] for student in marked["students"]] == ["ok"] * 3
    assert all((tmp_path / output).exists() for output in outputs.values())


def test_a_position_outside_the_given_range_gets_one_notice(run):
    assert (
        run("sheet", SAMPLES / "ladder.toml", "--travel", 3.5, "--single", "-o", "a.svg").stderr.count("outside") == 1
    )


def test_a_diagram_that_the_ruler_cannot_give_says_so():
    assert b"Too fine for chords" in graphoan.sheet(sample("ladder"))[0]
    assert b"Too fine for chords" not in graphoan.sheet(sample("slider-crank"))[0]


def test_a_diagram_that_would_show_only_errors_is_left_out():
    """The window opens almost evenly over so short a way."""
    nearly_even = loaded(WINDOW.replace("velocity = 0.5", "velocity = 0.5\nrange = [1.6, 1.9]"))
    sheet = graphoan.sheet(nearly_even)[0]
    assert b"Not drawn: chords" in sheet
    assert b'data-diagram="displacement"' in sheet
    assert b'data-diagram="acceleration"' not in sheet
