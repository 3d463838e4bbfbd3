"""Students' tables, and the names of quantities in them."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from graphoan import GraphoanError
from graphoan.analytic.values import Exact
from graphoan.marking.answers import read_answers, unknown_columns
from graphoan.marking.quantities import asked
from graphoan.mechanism.quantities import Key
from graphoan.solution.comparison import compared_keys
from tests.support import MECHANISMS, edited, exact_positions, loaded, sample


@pytest.fixture
def table(tmp_path):
    def read(text):
        path = tmp_path / "answers.csv"
        path.write_text(text, encoding="utf-8")
        return read_answers(path)

    return read


def values(submission, name="six-bar"):
    return {answer.asked.name: answer.value for answer in submission.read(sample(name))[0]}


def one(table, heading, cell, name="six-bar"):
    return table(f"student;{heading}\ns;{cell}\n")[0].read(sample(name))[0][-1]


@pytest.mark.parametrize("name", MECHANISMS)
def test_every_name_in_the_comparison_is_read_back(name):
    mechanism = sample(name)
    keys = compared_keys(exact_positions(mechanism, [mechanism.drive.coordinate])[0].construction)
    assert [asked(str(key), mechanism)[:3] for key in keys] == [(str(key), key, 1) for key in keys]


@pytest.mark.parametrize(
    ("written", "name", "key", "sense"),
    [
        ("V_св", "v_CB", Key("v", "C", "B", "4"), 1),
        ("vc", "v_C", Key("v", "C"), 1),
        ("Ω₃", "omega_3", Key("omega", link="3"), 1),
        ("ε4", "epsilon_4", Key("epsilon", link="4"), 1),
        ("ω_BC", "omega_BC", Key("omega", link="4"), 1),
        ("a_CB^τ", "at_CB", Key("at", "C", "B", "4"), 1),
        ("aⁿ_EF", "an_EF", Key("an", "E", "F", "7"), 1),
        ("v_A3", "v_A3", Key("v", "A", link="3"), 1),
        ("v_A2", "v_A2", Key("v", "A"), 1),
        ("at_A3G", "at_A3G", Key("at", "A", "G", "3"), 1),
        ("v_A2A3", "v_A2A3", Key("vr", link="2"), 1),
        ("ak_A3A2", "ak_A3A2", Key("ak", link="2"), -1),
        ("x_C", "x_C", Key("r", "C"), 1),
        ("R_12", "R_12", Key("R", "A", link="2"), 1),
        ("R_1/2", "R_1/2", Key("R", "A", link="2"), 1),
        ("R_32", "R_32", Key("R", link="2"), 1),
        ("R_23", "R_23", Key("R", link="2"), -1),
        ("R_30", "R_30", Key("R", "G", link="3"), -1),
        ("R_34", "R_34", Key("R", "B", link="4"), 1),
        ("Rn_34", "Rn_34", Key("Rn", "B", "C", "4"), 1),
        ("Rt_70", "Rt_70", Key("Rt", "F", "E", "7"), -1),
        ("F_и4", "Fi_4", Key("Fi", link="4"), 1),
        ("Мзр", "M_b", Key("Mb"), 1),
        ("stroke", "stroke", Key("stroke"), 1),
        ("swing_7", "swing_7", Key("stroke"), 1),
        ("stroke_5", "stroke_5", Key("stroke", link="5"), 1),
    ],
)
def test_names_as_people_write_them(written, name, key, sense):
    assert asked(written, sample("shaper-loaded"))[:3] == (name, key, sense)


def test_a_reaction_and_its_reverse_are_opposite():
    mechanism = sample("six-bar")
    exact = Exact(mechanism, [30.0])
    for kind, first, second in ("R", 1, 2), ("R", 0, 3), ("R", 0, 5), ("R", 2, 3), ("Rn", 1, 2), ("Rt", 3, 4):
        forth, back = (asked(f"{kind}_{a}{b}", mechanism) for a, b in ((first, second), (second, first)))
        assert forth.sense * exact.value(forth.key) == pytest.approx(-back.sense * exact.value(back.key))
    assert exact.value(asked("R_12", mechanism).key)[0] == pytest.approx(-2634.020 - 731.769j, abs=0.01)


@pytest.mark.parametrize(
    ("mechanism", "name", "words"),
    [
        ("six-bar", "omgea_2", "Did you mean omega_2"),
        ("six-bar", "omega_2.x", "not a vector"),
        ("six-bar", "v_FB", "no quantity v_FB"),
        ("shaper", "R_12", "no masses or loads"),
        ("shaper-loaded", "R_46", "R_6@B, R_4@B"),
    ],
)
def test_names_that_are_refused(mechanism, name, words):
    with pytest.raises(GraphoanError, match=words):
        asked(name, sample(mechanism))


def test_an_ambiguous_name_gets_forms_that_are_not():
    extra = '[links.4]\npoints.CB = { from = "B", toward = "C", fraction = 0.5 }'
    mechanism = loaded(edited("shaper", "[links.4]", extra))
    with pytest.raises(GraphoanError, match="v_C/B, v_CB@4"):
        asked("v_CB", mechanism)
    assert [asked(name, mechanism).key for name in ("v_C/B", "v_CB@4")] == [Key("v", "C", "B", "4"), Key("v", "CB")]


@pytest.mark.parametrize(
    ("heading", "cell", "value", "signed", "drawn", "grain"),
    [
        ("v_C", "0,530", 0.53, False, False, 0.001),
        ("v_C [mm/s]", "530", 0.53, False, False, 0.001),
        ("v_C, см/с", "53", 0.53, False, False, 0.01),
        ("a_C (м/с²)", "1,46·10²", 146, False, False, 1),
        ("v_C [мм]", "26,5", 26.5, False, True, 0.1),
        ("v_C.x [mm]", "22", 22, True, True, 1),
        ("v_C.angle [rad]", "1", math.degrees(1), False, False, math.degrees(1)),
        ("omega_2", "−12,5", -12.5, True, False, 0.1),
        ("omega_2", "12,5 cw", -12.5, True, False, 0.1),
        ("omega_2", "12 проти год. стрілки", 12, True, False, 1),
        ("omega_2 [cw]", "12", -12, True, False, 1),
        ("omega_2 [rad/s] [signed]", "12", 12, True, False, 1),
        ("ω2, об/хв", "30", math.pi, False, False, math.pi / 30),
        ("R_12", "2,73 kN", 2730, False, False, 10),
        ("stroke [mm]", "45", 0.045, False, False, 0.001),
        ("mu_l;stroke [mm]", "0,0005;90", 90, False, True, 1),
    ],
)
def test_cells(table, heading, cell, value, signed, drawn, grain):
    answer = one(table, heading, cell)
    assert answer.value == pytest.approx(value)
    assert answer.grain == pytest.approx(grain)
    assert (answer.signed, answer.drawn) == (signed, drawn)
    assert answer.problem is None


@pytest.mark.parametrize(
    ("heading", "cell", "words"),
    [
        ("v_C", "about 3", "not a number"),
        ("v_C", "01.май", "date"),
        ("v_C [N]", "3", "1.m/s"),
        ("phi_2 [mm]", "3", "unit"),
        ("omega_2", "-3 ccw", "Keep one"),
    ],
)
def test_an_unreadable_cell_is_named(table, heading, cell, words):
    answer = one(table, heading, cell)
    assert answer.value is None
    with pytest.raises(GraphoanError, match=f"answers.csv, row 2, column B .*{words}"):
        raise GraphoanError(answer.problem)


def test_a_wide_table_with_a_title_scales_and_other_columns(table):
    first, second, third = table(
        "Група ТМ-21, відповіді\n\n"
        "Прізвище;Ім'я;Група;№ варіанта;Кут кривошипа, °;μv, (мм/с)/мм;mu_F_3-2;mu_a;v_С;omega_9\n"
        "Перший;А.;ТМ;18.10;30;20;50;;0,53;1\n;;;;;;;;;\n"
        "Другий;;ТМ;18.1;тридцять;;;0;0,6;\n"
        "Третій;;;;;;;;—;\n;;;7;30\n"
    )
    assert (first.student, first.variant, first.angle, first.row, first.problems) == ("Перший А.", "18.10", 30, 4, [])
    assert first.read(sample("six-bar"))[1] == pytest.approx({"velocity": 0.02, "force 2-3": 50})
    assert [values(each) for each in (first, second, third)] == [{"v_C": 0.53}, {"v_C": None}, {"v_C": None}]
    assert [str(each).split(", ")[2][:8] for each in second.problems] == ["column E", "column H"]
    group, omega = map(str, unknown_columns([first, second, third], sample("six-bar")))
    assert "Група" in group and "Did you mean omega_" in omega


def test_long_rows_are_grouped_by_student_and_position(table):
    found = table(
        "student,variant,position,quantity,value,unit\n"
        "s1,1,2,v_C,530,mm/s\n,,,omega_2,-12,\ns2,2,2,v_C,0.4,\nS1,1,2.0,a_C,146,\ns1,1,3,v_C,0.1,\n"
    )
    assert [(each.student, each.variant, each.position, values(each)) for each in found] == [
        ("s1", "1", 2, {"v_C": 0.53, "omega_2": -12, "a_C": 146}),
        ("s2", "2", 2, {"v_C": 0.4}),
        ("s1", "1", 3, {"v_C": 0.1}),
    ]


def test_a_line_of_units_is_a_part_of_the_header_and_a_mean_is_no_student(table):
    found = table("ПІБ;v_C;omega_2\n;мм/с;1/с\ns1;530;12\nСереднє:;530;12\n")
    assert [(each.student, values(each)) for each in found] == [("s1", {"v_C": 0.53, "omega_2": 12})]


def test_a_table_needs_no_student(table):
    assert [(each.student, values(each)) for each in table("v_C\n0,5\n0,6\n")] == [
        ("", {"v_C": 0.5}),
        ("", {"v_C": 0.6}),
    ]
    assert [values(each) for each in table("quantity,value\nv_C,1\na_C,2\n")] == [{"v_C": 1, "a_C": 2}]


def test_a_shifted_row_is_not_marked_and_the_rest_are(table):
    shifted, unclosed, sound = table('student,v_C,a_C\ns1,0,5,146\n"s2,1,2\ns3,0.5,146\n')
    assert "4 cells" in str(shifted.problems[0]) and "quotation" in str(unclosed.problems[0])
    assert [values(each)["a_C"] for each in (shifted, unclosed, sound)] == [None, None, 146]


PIECES = st.sampled_from(
    [*"vaRMsxK_/@.,^[]() -ωμ0123ABCDEFG", "omega", "an", "Rn", "ak", "stroke", "mu_F", "mm", "cw", "guide", ".angle"]
)
NAMES = st.lists(PIECES, max_size=7).map("".join)
CELLS = st.one_of(st.text("0123456789.,-e ^·", max_size=8), st.text(max_size=5), NAMES)


@given(st.lists(NAMES, max_size=6), st.lists(st.lists(CELLS, max_size=10), max_size=4), st.booleans())
def test_any_table_is_read_or_refused(tmp_path_factory, names, rows, long):
    header = ["student", "angle", "position", *(["quantity", "value"] if long else ["v_C"]), *names]
    path, mechanism = tmp_path_factory.getbasetemp() / "any.csv", sample("shaper-loaded")
    path.write_text("\n".join(";".join(row) for row in (header, *rows)), encoding="utf-8")
    try:
        submissions = read_answers(path)
    except GraphoanError as error:
        assert "any.csv" in str(error)
        return
    assert all("any.csv" in str(each) for each in unknown_columns(submissions, mechanism))
    for answer in (answer for each in submissions for answer in each.read(mechanism)[0]):
        assert answer.value is None or math.isfinite(answer.value)
        assert answer.problem is None or "any.csv" in str(answer.problem)
