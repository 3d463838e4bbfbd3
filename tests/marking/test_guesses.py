"""Nobody is accused on a guess, --column settles it, and the reading is shown. The students are simulated."""

import json

import openpyxl
import pytest

from graphoan import GraphoanError
from tests.marking.test_layouts import checked, summary
from tests.support.tables import TABLES, saved

# The mechanism, the table, what comes of it, the cure, and what comes of it then.
DOUBTS = {
    "a segment or an acceleration": (
        "press",
        "student;μv;pb;ab|s1;0,025;76,5;43,5|s2;0,025;76,5;90",
        "s1 57 ok v_B v_BA; s2 57 missing v_B",
        "ab=v_BA",
        "s1 57 ok v_B v_BA; s2 57 wrong v_B v_BA",
    ),
    "a length or an acceleration": (
        "four",
        "student;VC;AB|s1;1,26;90|s2;1,26;19,4|s3;1,26;45",
        "s1 86 ok v_C; s2 86 ok v_C a_B; s3 86 missing v_C",
        "AB=ignore",
        "s1 86 ok v_C; s2 86 ok v_C; s3 86 ok v_C",
    ),
    "an unread angle": (
        "four",
        "student;α;v_C|s1;55,9;0,875|s2;85,9;1,26",
        "s1 86 missing; s2 86 ok v_C",
        "α=angle",
        "s1 56 ok v_C; s2 86 ok v_C",
    ),
    "an unread variant": ("four", "ПІБ;Шифр;v_C|s1;17;2,9", "s1 86 missing", "Шифр=ignore", "s1 86 wrong v_C"),
    "numbers that may be positions": (
        "cycle",
        "№;v_C|1;0,875|2;2,9",
        "- 56 ok v_C; - 26 missing",
        "№=position",
        "- 56 ok v_C; - 86 wrong v_C",
    ),
    "numerals across the page": (
        "cycle",
        "Величина;I;ІІ|v_C;0,875;2,9",
        "- 56 ok v_C; - 26 missing",
        "Величина=position",
        "- 56 ok v_C; - 86 wrong v_C",
    ),
    "one quantity twice": ("four", "ПІБ;v_C;v_C|s1;2,9;1,26", "s1 86 missing", "B=ignore", "s1 86 ok v_C"),
    "a neighbour's unit": (
        "four",
        "ПІБ;v_C;v_E|;см/с;|s1;126;120|s2;126;1,2|s3;126;290",
        "s1 86 ok v_C v_E; s2 86 ok v_C v_E; s3 86 missing v_C",
        "v_E=v_E [cm/s]",
        "s1 86 ok v_C v_E; s2 86 wrong v_C v_E; s3 86 wrong v_C v_E",
    ),
    "a scale with no unit": ("four", "ПІБ;Kv;pc|s1;50;63", "s1 86 missing", "Kv=mu_v [mm/(m/s)]", "s1 86 ok v_C"),
    "a position in a title": (
        "cycle",
        "Положення 2|ПІБ;v_C|s1;2,9",
        "s1 26 missing",
        "Положення=position",
        "s1 86 wrong v_C",
    ),
}


@pytest.mark.parametrize("doubt", DOUBTS)
def test_a_doubt_is_told_and_column_settles_it(tmp_path, doubt):
    name, text, in_doubt, cure, settled = DOUBTS[doubt]
    path = saved(tmp_path, text)
    data = checked(path, name)
    assert summary(data) == in_doubt
    for student in data["students"]:
        assert not student["mistakes"]
        assert (student["verdict"] == "missing") == any("--column" in each for each in student["problems"])
    assert data["reading"][0]["doubts"]
    data = checked(path, name, column=cure)
    assert (summary(data), data["reading"][0]["doubts"]) == (settled, [])


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("four", "№;ПІБ;Група;Оцінка;n;l_AB;v_C|1;s1;21;5;140;90;2,9", "s1 86 wrong v_C"),
        ("four", "ПІБ;Кут;v_C|s1;85,9;1,26|;55,9;2,9|s3;85,9;1,26", "s1 86 ok v_C; - 56 missing; s3 86 ok v_C"),
        ("cycle1", "ПІБ;pos;v_C|s1;0;0|s2;2;0,875|s3;3;2,9", "s1 26 ok v_C; s2 56 ok v_C; s3 86 missing"),
        ("cycle", "ПІБ;pos;v_C|s1;0, 8;0|s1;1;1,13", "s1 26 ok v_C; s1 56 missing"),
    ],
    ids=["harmless columns", "a forgotten name", "another's zero", "eight positions"],
)
def test_what_is_in_doubt_and_what_is_not(tmp_path, name, text, expected):
    assert summary(checked(saved(tmp_path, text), name)) == expected


def test_a_scale_is_no_guess_where_it_is_inverted_as_the_style_has_it(run, tmp_path):
    (tmp_path / "style.toml").write_text("[coefficients]\ninverted = true", encoding="utf-8")
    path = saved(tmp_path, "student;Kv;pc|s1;50;63|s2;50;145|s3;0,02;63")  # v_C is 1.26 m/s
    data = json.loads(run("check", TABLES / "four.toml", path, "--style", "style.toml", "--json").stdout)
    assert summary(data) == "s1 86 ok v_C; s2 86 wrong v_C; s3 86 missing"


def test_a_nameless_table_with_positions_across_has_one_score(tmp_path):
    data = checked(saved(tmp_path, "position;1;2|v_C;0,875;1,26"), "cycle")
    assert [(score["points"], len(data["students"])) for score in data["scores"]] == [(2, 2)]


def test_the_option_gives_the_angle_that_a_row_leaves_out():
    assert "--angle" in checked(TABLES / "empty-angle.csv")["students"][1]["problems"][0]
    assert checked(TABLES / "empty-angle.csv", angle=55.9)["students"][1]["verdict"] == "ok"


def test_a_minus_signs_its_column_and_its_students_other_rates(tmp_path):
    def verdicts(path):
        return [[each["verdict"] == "ok" for each in row["quantities"]] for row in checked(path, "shaper")["students"]]

    assert verdicts(TABLES / "signed-clockwise-positive.csv") == [[False, False, False, True, True]]
    assert verdicts(saved(tmp_path, "student;omega_3;omega_4|s1;1,73;1,25")) == [[True, True]]
    assert verdicts(saved(tmp_path, "student;omega_3|s1;-1,73|s2;1,73")) == [[True], [False]]
    assert verdicts(saved(tmp_path, "student;quantity;value|s1;omega_3;-1,73|s2;ω3;1,73")) == [[True], [False]]


@pytest.mark.parametrize(
    ("column", "words"),
    [("v_C", "cannot be"), ("v_C=v_X", "no quantity v_X"), ("angel=angle", "Did you mean angle"), (3, "HEADING=NAME")],
)
def test_a_bad_column_is_refused(column, words):
    with pytest.raises(GraphoanError, match=words):
        checked(TABLES / "empty-angle.csv", column=column)


def test_unknown_headings_are_named_by_a_dictionary(tmp_path):
    data = checked(saved(tmp_path, "Хто;Відповідь 1, см/с|s1;126"), column={"Хто": "student", "Відповідь 1": "v_C"})
    assert summary(data) == "s1 86 ok v_C"


def test_several_files_and_how_each_was_read(run, tmp_path):
    (tmp_path / "s9.csv").write_text("v_C;=1+1\n1,26;x", encoding="utf-8")
    command = ("check", TABLES / "four.toml", TABLES / "two-row-groups.xlsx", "s9.csv", "-o", "out")
    data = json.loads(run(*command, "--json").stdout)
    assert [each["student"] for each in data["students"]] == ["s1", "s9"]
    first, second = data["reading"]
    assert first["layout"] == ["the header is rows 1 to 2"]
    assert first["columns"][1] == {
        "place": "B",
        "heading": "Швидкості, см/с VC",
        "name": "v_C",
        "meaning": "v_C, in units of 0.01 m/s",
    }
    assert [each["name"] for each in second["columns"]] == ["v_C", None]
    printed = run(*command).stdout
    assert "v_C, in units of 0.01 m/s" in printed and "s9.csv: the header is row 1." in printed
    sheet = openpyxl.load_workbook(tmp_path / "out" / "gradebook.xlsx")["How it was read"]
    assert [(cell.value, cell.data_type) for cell in sheet[sheet.max_row][2:]] == [("=1+1", "s"), ("not read", "s")]
