"""Extremes that are hard to draw: at a change point, past a turn, finer than the ruler, or more than two."""

import json
import math

import pytest

from graphoan.board.instruments import EXACT, Ruler
from graphoan.documents.model import Document, Paragraph
from graphoan.documents.note.extremes import write_extremes
from graphoan.language.messages import Language
from graphoan.language.text import plain
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import solve_both_ways
from graphoan.solution.data import solution_data
from graphoan.solution.wording import extreme_lines
from tests.support import loaded

DRIVE = "[drive]\nlink = 1\nangle = 60\nomega = 10\n"
WORKING_LOAD = """
[[loads]]
link = 5
at = "E"
force = { travel = [0, 1], value = [1000, 200] }
resists = true
stroke = "working"
"""


def slotted_lever(pivots, rest=""):
    return f"""units = "mm"
frame = {{ O = [0, 0], C = [{pivots}, 0] }}
{DRIVE}
[links]
1.lengths = {{ O-A = 30 }}
2.slides = {{ point = "A", along = "C-D" }}
3.lengths = {{ C-D = 80 }}
{rest}"""


def four_bar(pivots, crank, coupler, rocker, rest):
    return f"""units = "mm"
frame = {{ O = [0, 0], D = [{pivots}, 0] }}
{DRIVE}
[links]
1.lengths = {{ O-A = {crank} }}
2.lengths = {{ A-B = {coupler} }}
3.lengths = {{ D-B = {rocker} }}
{rest}"""


def ram(rod, guide, sketch):
    return f"""4.lengths = {{ {rod} }}
5.slides = {{ point = "E", on = "frame", {guide} }}
[sketch]
{sketch}
"""


KITE_RAM = ram("B-E = 200", 'through = "D", angle = 0', "B = [97, 56]\nE = [300, 0]")
AT_A_CHANGE_POINT = [
    slotted_lever(30, ram("D-E = 200", 'through = "C", angle = 90', "D = [-10, 69]\nE = [30, 260]")),
    four_bar(40, 40, 80, 80, KITE_RAM + WORKING_LOAD),
]
LONG_RANGE = slotted_lever(30, ram("D-E = 100", 'through = "C", angle = 0, offset = 45', "D = [-10, 69]\nE = [90, 40]"))
TWO_DOUBLE_STROKES = four_bar(
    40, 60, 70, 50, ram("B-E = 130", 'through = "D", angle = 0, offset = 20', "B = [88, 13]\nE = [200, 20]")
)


def solved(text, instruments):
    return solve_both_ways(loaded(text), [60], instruments)


def extremes(solution, link):
    data = solution_data(solution, Language("en"))
    return json.loads(json.dumps(data, allow_nan=False))["cycle"]["extremes"][link]


def told(solution):
    note = Document("", Language("en"))
    write_extremes(note, solution)
    return " ".join(plain(block.text) for block in note.blocks if isinstance(block, Paragraph))


def said(solution):
    return " ".join(map(Language("en").say, extreme_lines(solution)))


@pytest.mark.parametrize("instruments", [EXACT, Ruler()])
@pytest.mark.parametrize("text", AT_A_CHANGE_POINT, ids=["lever", "kite"])
def test_an_extreme_may_fall_on_a_change_point(text, instruments):
    for stroke in extremes(solved(text, instruments), "5").values():
        assert stroke["stroke"] == pytest.approx(0.16, abs=1e-6)  # twice the 80 mm link
        assert stroke["time_ratio"] == pytest.approx(1, abs=1e-6)
        assert stroke["crank_angles"] == pytest.approx([360, 0], abs=1e-4)


def test_an_angle_read_just_past_a_long_range_is_not_taken_a_turn_back():
    swing = extremes(solved(LONG_RANGE, Ruler()), "3")
    assert swing["analytical"]["crank_angles"] == pytest.approx([-266.865, 266.865], abs=1e-3)
    assert swing["graphical"]["crank_angles"] == [-267, 267]


def test_nor_is_it_in_the_note():
    assert "−267° and 267°" in told(solved(LONG_RANGE, Ruler()))


@pytest.mark.parametrize(
    ("text", "swing"),
    [
        (slotted_lever(30.2), 2 * math.degrees(math.asin(30 / 30.2))),
        (four_bar(40.05, 40, 80, 80, "[sketch]\nB = [97, 56]"), 174.4687),
    ],
    ids=["lever", "kite"],
)
def test_extremes_finer_than_the_ruler_are_not_guessed(text, swing):
    solution = solved(text, Ruler())
    assert extremes(solution, "3")["graphical"] is None
    assert "cannot be drawn at this length coefficient" in said(solution)
    assert "cannot be drawn at this length coefficient" in told(solution)
    assert extremes(solved(text, EXACT), "3")["graphical"]["swing"] == pytest.approx(swing, abs=1e-3)
    assert extremes(solved(text, Ruler(0.01)), "3")["graphical"]["swing"] == pytest.approx(swing, abs=0.5)


def test_a_load_that_follows_such_a_stroke_leaves_the_forces_undetermined():
    load = '[[loads]]\nlink = 3\nmoment = { travel = [0, 1], value = [10, 2] }\nstroke = "working"'
    construction = solved(slotted_lever(30.2, load), Ruler()).main.construction
    assert Key("Mb") not in construction.readings
    assert "whose ends cannot be drawn" in Language("en").say(construction.missing[0])


def test_a_link_that_reverses_more_than_twice_says_so():
    assert "more than twice in a cycle: 4 times" in said(solved(TWO_DOUBLE_STROKES, Ruler()))
    assert "more than twice" not in said(solved(AT_A_CHANGE_POINT[0], Ruler()))


def test_a_plan_whose_epsilon_is_far_out_is_unsure_though_its_points_are_not():
    mechanism = loaded(TWO_DOUBLE_STROKES)
    near, usual = solve_both_ways(mechanism, [3, 60], Ruler()).positions
    readings = near.construction.readings
    points = [Key("a", point) for point in "ABE"]
    assert max(abs(readings[key].value - near.exact(key)) for key in points) < 0.15 * near.largest["m/s2"]
    assert near.unsure("acceleration")
    assert not usual.unsure("acceleration")
