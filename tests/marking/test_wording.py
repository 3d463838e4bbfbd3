"""A driver that slides has a travel, and nothing calls that an angle. The students are simulated."""

import json

import openpyxl
import pytest

import graphoan
from graphoan.documents.class_lines import commonest
from graphoan.language.messages import ENGLISH, Message
from graphoan.marking.marks import Marked
from graphoan.marking.mistakes import Mistake
from graphoan.marking.submission import Submission
from tests.support import SAMPLES, sample
from tests.support.tables import saved

CYLINDER = SAMPLES / "cylinder.toml"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("student;travel;v_K|s1;200;9", "the driver's travel"),
        ("student;z;v_K|s1;200;9", '--column "z=travel"'),
        ("№;v_K|100;9|200;9|300;9", '--column "№=travel"'),
        ("student;travel;v_K|s1;200;9|s2;;9", "give --travel"),
        ("student;position;v_K|s1;1,5;9", "a column named travel"),
        ("student;position;v_K|s1;99;9", "give the travel"),
        ("student;position;v_K|s1;0;9|s2;12;9", "give the travels"),
    ],
)
def test_a_travel_is_called_a_travel(run, tmp_path, text, words):
    printed = run("check", CYLINDER, saved(tmp_path, text).name, "-o", "out").output
    assert words in printed and "angle" not in printed


def test_a_table_with_no_header_is_shown_one_with_a_travel(tmp_path):
    with pytest.raises(graphoan.GraphoanError, match="variant, travel, v_C"):
        graphoan.check(sample("cylinder"), saved(tmp_path, "student;group|s1;21"))


@pytest.mark.parametrize("name", ["travel", "angle"])
def test_column_takes_the_name_that_the_doubt_or_the_json_gives(run, tmp_path, name):
    path = saved(tmp_path, "student;z;v_K|s1;200;9")
    data = json.loads(run("check", CYLINDER, path, "--column", f"z={name}", "--json").stdout)
    assert data["students"][0]["travel"] == pytest.approx(0.2)
    assert data["reading"][0]["columns"][1]["name"] == "angle"


def test_both_sheets_of_the_gradebook_head_the_travel(run, tmp_path):
    run("check", CYLINDER, saved(tmp_path, "student;travel;v_K|s1;200;9"), "-o", "out")
    scores, answers, *_ = openpyxl.load_workbook(tmp_path / "out" / "gradebook.xlsx").worksheets
    assert scores["C1"].value == answers["B1"].value == "travel, m"


def test_the_commonest_mistakes_suit_the_driver_when_the_first_row_is_not_marked():
    submission = Submission("s1", None, None, None, 2)
    mistake = Mistake("crank-reversed", Message("mistake.anywhere"))
    rows = [Marked(submission), Marked(submission, explanations=[(mistake,)], drive=sample("cylinder").drive)]
    assert commonest(rows, ENGLISH)[1] == ["The driver was moved the wrong way", 1]


@pytest.mark.parametrize("column", ["x, mm;200,5", "z, mm;200,5", "висування;0,2", "x;0,2"])
def test_an_unread_column_that_may_be_the_travel_makes_nobody_wrong(run, tmp_path, column):
    heading, cell = column.split(";")
    path = saved(tmp_path, f"student;{heading};v_K|s1;{cell};9")
    result = run("check", CYLINDER, path, "--json")
    assert json.loads(result.stdout)["students"][0]["verdict"] == "missing"
    assert f'--column \\"{heading}=travel\\"' in json.dumps(json.loads(result.stdout), ensure_ascii=False)
