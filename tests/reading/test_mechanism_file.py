"""Mechanism files as people write them, and their refusals."""

import contextlib
import json
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphoan
from tests.support import edited, loaded, refusal, sample, text_of


def place(mechanism, point):
    return graphoan.solve(mechanism, mechanism.drive.coordinate).points[point].position[0]


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("four-bar", "C-B = 130", "C-X = 130", ["W = 3·3 − 2·3 = 3", "one link only"]),
        ("four-bar", "[drive]", "[links.4]\nlengths = { D-C = 150 }\n[drive]", ["= 0", "spare"]),
        ("four-bar", "A-D = 120", "A-D = 20", ["line 13", "links.2.lengths", "no triangle", "190, 20, 100"]),
        ("four-bar", ", B-D = 100", "", ["not fixed on link 2: D"]),
        ("four-bar", "lengths = { O-A", "lenghts = { O-A", ["line 10", "Did you mean lengths?"]),
        ("four-bar", "D = [100", "D1 = [100", ["sketch.D1", "Did you mean D?"]),
        ("four-bar", "O-A = 60", "O-A = 0", ["greater than zero"]),
        ("four-bar", "O-A = 60", "O-A = nan", ["must be a number"]),
        ("four-bar", "O-A = 60", 'O-A = "9^9^9"', ["too large"]),
        ("four-bar", "O-A = 60", "O-A = 60,5", ["line 10", "decimal comma"]),
        ("four-bar", "C = [200, 0]", "C = [0,5, 0]", ["frame.C", "decimal commas"]),
        ("four-bar", "C = [200, 0]", "C = [2000, 0]", ["group 2-3 cannot be closed", "do not reach"]),
        ("four-bar", "rpm = 120", "rpm = 120\nomega = 3", ["only one of", "omega, rpm"]),
        ("four-bar", "link = 1", "link = 7", ["drive.link", "no link 7"]),
        ("four-bar", 'units = "mm"', "format = 2", ["newer release"]),
        ("four-bar", "D = [100, 150]", "", ["2 ways", "\nD = ["]),
        ("shaper", "angle = 38.117", "angle = 100", ["cannot reach 100°", "working range is from"]),
        ("shaper", 'along = "G-B"', 'along = "G-C"', ["not both on one"]),
        ("six-bar", '"l_BC"', '"l_CB"', ["no parameter l_CB", "Did you mean"]),
        ("six-bar", "l_AB = 0.03", 'l_AB = "l_AB/2"', ["through each other"]),
        ("six-bar", "l_AB = 0.03", 'l_AB = "1/2n"', ["ambiguous"]),
        ("six-bar", "l_AB = 0.03", "l_AB = \"__import__('os')\"", ["cannot be read"]),
        ("six-bar", "m_F = 12", "m_F = -12", ["links.5.mass", "cannot be negative"]),
        ("six-bar", 'at = "F"', 'at = "C"', ["loads[1].at", "link 5 has no point C"]),
    ],
)
def test_refusals_name_the_file_the_place_and_the_cause(name, old, new, words):
    message = refusal(edited(name, old, new))
    assert "mechanism.toml" in message
    assert [word for word in words if word not in message] == []


def test_without_a_sketch_the_assemblies_are_listed_ready_to_paste():
    text = text_of("slider-crank").replace("B = [0.3, -0.03]", "")
    places = [
        place(loaded(text.replace("[sketch]", "[sketch]\n#" + lines)), "B") for lines in refusal(text).split("#")[1:]
    ]
    assert sorted(np.sign(at[0]) for at in places) == [-1, 1]


def test_a_partial_sketch_decides_earlier_groups_and_a_lever_needs_none():
    partial = loaded(edited("six-bar", "C = [0.11, 0.04]\n", ""))
    assert place(partial, "C") == pytest.approx(place(sample("six-bar"), "C"))
    bare = loaded(edited("oscillating-cylinder", "B = [360, -45]", ""))
    assert place(bare, "B") == pytest.approx(place(sample("oscillating-cylinder"), "B"))


def test_collinear_joints_and_points_past_the_end():
    bar = loaded(edited("four-bar", "A-D = 120, B-D = 100", "A-D = 250.1, B-D = 60.1", "D = [100, 150]", ""))
    start, end = place(bar, "A"), place(bar, "B")
    assert place(bar, "D") == pytest.approx(start + (end - start) * 250.1 / 190)
    behind = loaded(edited("slider-crank", "fraction = 0.35", "fraction = -0.5"))
    assert place(behind, "S2") == pytest.approx(1.5 * place(behind, "A") - 0.5 * place(behind, "B"))


def test_parameters_can_be_overridden_and_angles_may_carry_a_degree_mark():
    assert loaded(text_of("slider-crank"), r="1/10").links["2"].length("A", "B") == pytest.approx(0.35)
    assert loaded(edited("six-bar", 'angle = "phi"', 'angle = "phi + 15°"')).drive.coordinate == pytest.approx(45)
    assert loaded(edited("six-bar", "phi = 30", 'phi = "30°"')).drive.coordinate == pytest.approx(30)


def test_a_bare_angle_in_a_cosine_gets_a_warning():
    with pytest.warns(graphoan.GraphoanWarning, match=r"cos\(30\) is taken in radians"):
        loaded(edited("slider-crank", "e = 0.03", 'e = "0.03*cos(30)"'))


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.encode("utf-16-le"),
        lambda text: (
            text.replace("A-B", "А-В").replace("C = [", "С = [").replace("Six-bar", "Механізм").encode("cp1251")
        ),
        lambda text: (
            text.replace('"l_AB"', "“l_AB”").replace('"m"', "«m»").replace("A-B", "A–B").replace(" = ", "\u00a0= ")
        ),
    ],
)
def test_files_as_people_save_them_give_the_same_result(save):
    assert place(loaded(save(text_of("six-bar"))), "F") == pytest.approx(place(sample("six-bar"), "F"), abs=1e-15)


def test_a_damaged_utf8_file_is_not_taken_for_cp1251():
    assert "line 2: a character here is damaged" in refusal('title = "Механізм"\n# '.encode() + b"\xe9")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#" * 300_000, "larger than 256 KB"),
        ("[frame]\n" + "".join(f"[links.{n}]\n" for n in range(1, 200)), "101 links"),
        (f'[parameters]\na = "{"(" * 60}1{")" * 60}"', "40 deep"),
        (f'[parameters]\na = "{"1+" * 900}1"', "too long"),
        ("[parameters]\n" + "".join(f'a{n} = "a{n + 1}"\n' for n in range(500)), "nested too deeply"),
        ("a = " + "[" * 5000, "nested more than 20 deep"),
    ],
    ids=range(6),
)
def test_past_a_limit_the_file_is_refused(text, words):
    assert words in refusal(text)


def test_a_typographic_minus_is_a_minus():
    assert loaded(edited("shaper", "omega = -4", "omega = −4")).drive.speed == -4


VALUES = st.sampled_from(
    ['""', "0", "-1", "1e308", "inf", "true", "[]", "[1]", "{}", '"A"', '"A-A"', '"B-C"', "1979-05-27", "1e-30", "7"]
)


@given(st.sampled_from(["six-bar", "quick-return", "scotch-yoke"]), st.integers(0, 999), VALUES)
def test_no_spoilt_value_ends_in_a_traceback(name, which, value):
    pieces = text_of(name).split(" = ")
    n = 1 + which % (len(pieces) - 1)
    end = (
        min(at for mark in ",}\n" if (at := pieces[n].find(mark)) >= 0) if "\n" in pieces[n] or "," in pieces[n] else 0
    )
    pieces[n] = value + pieces[n][end:]
    with contextlib.suppress(graphoan.GraphoanError), warnings.catch_warnings():
        warnings.simplefilter("ignore", graphoan.GraphoanWarning)
        assert graphoan.construct(loaded(" = ".join(pieces))).results["graphical"]["points"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("O = [0, 0]", "O = [0; 0]", "with a comma"),
        ("O = [0, 0]", "O = (0, 0)", "square brackets"),
        ("rpm = 300", "rpm = 1 000", "without spaces"),
        ("rpm = 300", "rpm = 300 rpm", "without its unit"),
        ("O-A = 60", "O-A = 60 мм", "without its unit"),
        ("O-A = 60", 'O-A = "60 mm"', "without its unit"),
        ("O-A = 60", "O-A' = 60", "prime"),
        ("O-A = 60", "\nO-A = 60", "on one line"),
        ("resists = true", "resists = True", "small letters"),
        ("resists = true", 'resists = true\nunits = "mm"', "top of the file"),
    ],
)
def test_a_beginners_slip_gets_its_own_cure(run, tmp_path, old, new, words):
    (tmp_path / "own.toml").write_text(PLAIN.replace(old, new), encoding="utf-8")
    assert words in run("solve", "own.toml", status=2).stderr


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("mass = 2", 'mass = 2\ncentre = "S2"', ""),
        ('units = "mm"', "", "lengths are in metres"),
        ('units = "mm"', 'units = "mm"\ngravity = 9810', "whatever the units"),
        ("mass = 2", "mass = 2\ninertia = 7000", "very large"),
        ("angle = 45", 'angle = "pi/4"', "If radians were meant"),
        ("force = 100", "force = -100", "drives the motion"),
    ],
)
def test_a_likely_slip_gets_a_notice(run, tmp_path, old, new, words):
    (tmp_path / "own.toml").write_text(PLAIN.replace(old, new), encoding="utf-8")
    told = run("solve", "own.toml").stderr
    assert words in told and bool(told) == bool(words)


def test_the_working_stroke_may_be_chosen(run, tmp_path):
    moments = []
    for sense in ("positive", "negative"):
        text = f'{PLAIN}stroke = "working"\n[cycle]\noutput = 3\nworking = "{sense}"\n'
        (tmp_path / "own.toml").write_text(text.replace("mass = 2", ""), encoding="utf-8")
        (found,) = json.loads(run("solve", "own.toml", "--json").stdout)["positions"]
        moments += [found[way]["balancing_moment"] for way in ("graphical", "analytical")]
    assert moments == pytest.approx([0, 0, 5.16, 5.16], abs=0.1)
    assert "against the direction of its guide" in run("solve", "own.toml").stdout


PLAIN = """
units = "mm"
[frame]
O = [0, 0]
[links.1]
lengths = { O-A = 60 }
[links.2]
lengths = { A-B = 200 }
mass = 2
[links.3]
slides = { point = "B", on = "frame", through = "O" }
[drive]
link = 1
angle = 45
rpm = 300
[sketch]
B = [240, 0]
[[loads]]
link = 3
at = "B"
force = 100
resists = true
"""
