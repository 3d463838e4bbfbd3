"""The gradebook, the form and the feedback page, as `check` and `form` write them."""

import json
import re

import openpyxl
import pytest

import graphoan
from graphoan.api.form_files import is_blank_form
from graphoan.board.hand import PRESETS
from graphoan.documents.html import to_html
from graphoan.documents.model import Document, Heading, Picture
from graphoan.documents.right_forces import is_found_by_equilibrium, write_equilibrium
from graphoan.documents.spreadsheets import workbook
from graphoan.language.messages import ENGLISH
from graphoan.language.text import plain
from graphoan.marking.forms import Assignment, blank_form, usual_quantities
from graphoan.marking.quantities import asked
from graphoan.marking.task import Task
from tests.support import LOADED, SAMPLES, sample

SIX_BAR = SAMPLES / "six-bar.toml"
CLASS = """student,angle,v_B,v_C,v_CB,omega_2,a_C
s1,30,1.61,0.531,1.16,12.9,147
s2,30,1.61,0.531,1.16,12.9,147
s1,22,1.6,0.11,1.53,16.9,400
"""


def page_of(tmp_path, name):
    return (tmp_path / "students" / f"{name}.html").read_text(encoding="utf-8")


def test_scores_stand_above_the_detail_and_what_proves_nothing_is_flagged(run, tmp_path):
    (tmp_path / "a.csv").write_text(CLASS, encoding="utf-8")
    result = run("check", SIX_BAR, "a.csv", "-o", ".")
    assert re.search(r"s1 +88.9 +8 +9 +1 +The same numbers as s2\.", result.stdout)
    assert result.stdout.count("prove nothing") == 1 and not result.stderr

    book = openpyxl.load_workbook(tmp_path / "gradebook.xlsx")
    sheet = book.worksheets[0]
    lines = [line for line in sheet.values if line[0] in ("s1", "s2")]
    assert [line[2:6] for line in lines] == [
        ("2 pos.", 88.9, 8, 9),
        (30, 100, 5, 5),
        (30, 100, 5, 5),
        (22, 75, 3, 4),
        (30, 100, 5, 5),
    ]
    assert (lines[0][9:], lines[3][8]) == ((2, 1, 2, 2, 1), "Proves nothing: v_C.")
    assert sheet["A5"].value.startswith("Points: 1 for ok") and sheet.print_area.endswith("$A$1:$I$7")
    assert (sheet.freeze_panes, sheet.print_title_rows, sheet.page_setup.fitToWidth) == ("B2", "$1:$1", 1)
    assert [line[-2:] for line in book.worksheets[1].values if line[1:3] == (22, "v_C")] == [
        ("ok (proves nothing)", None)
    ]
    assert "s1,,88.9,8,9,1," in (tmp_path / "scores.csv").read_text(encoding="utf-8")
    assert "ok,ok (proves nothing),ok,ok,wrong" in (tmp_path / "gradebook.csv").read_text(encoding="utf-8")

    assert re.findall(r'<tr class="(.*?)"', page_of(tmp_path, "s1-2")) == ["proves-nothing", "wrong"]
    assert "<tr class" not in page_of(tmp_path, "s1")


def test_scores_as_data(tmp_path):
    (tmp_path / "a.csv").write_text(CLASS, encoding="utf-8")
    data = graphoan.check(sample("six-bar"), tmp_path / "a.csv")
    assert [each["proves_nothing"] for each in data["students"][2]["quantities"]] == [False, True, False, False, False]
    assert [(each["student"], each["score"], each["identical_to"]) for each in data["scores"]] == [
        ("s1", 88.9, ["s2"]),
        ("s2", 100, ["s1"]),
    ]


def test_the_form_keeps_what_is_typed_as_text_and_is_read_back(run, tmp_path):
    run("form", SIX_BAR, "--lang", "uk", "-o", "form.xlsx")
    book = openpyxl.load_workbook(tmp_path / "form.xlsx")
    sheet = book.active
    assert {cell.number_format for cell in sheet[2]} == {"@"}
    assert {column.number_format for column in sheet.column_dimensions.values()} == {"@"}
    typed = {"студент": "s1", "кут": "30.0", "v_B": "1.6", "v_C": "0,53", "v_CB": "1,156", "omega_2": "-12.8"}
    for heading, cell in zip(sheet[1], sheet[2], strict=True):
        cell.value = typed.get(heading.value.split()[0])
    book.save(tmp_path / "form.xlsx")
    (student,) = json.loads(run("check", SIX_BAR, "form.xlsx", "--json").stdout)["students"]
    found = {each["name"]: each["given"] for each in student["quantities"] if each["verdict"] == "ok"}
    assert found == {"v_B": 1.6, "v_C": 0.53, "v_CB": 1.156, "omega_2": -12.8}


def test_the_plain_form_of_an_earlier_release_is_still_known_as_blank():
    mechanism = sample("four-bar")
    lines = blank_form([Assignment("1", mechanism, [30.0])], ENGLISH)
    assert is_blank_form(mechanism, workbook({"Answers": lines}), ".xlsx")
    lines[1][0] = "s1"
    assert not is_blank_form(mechanism, workbook({"Answers": lines}), ".xlsx")


def test_a_wrong_force_is_worked_at_the_students_coefficient(run, tmp_path):
    (tmp_path / "a.csv").write_text("student,mu_F,v_B,R_12\ns1,25,1.6,9000\ns2,25,9,2730\n", encoding="utf-8")
    run("check", SIX_BAR, "a.csv", "-o", ".")
    words = re.sub(r"<[^>]*>", "", page_of(tmp_path, "s1"))
    assert "ΣMC(2)=0" in words and "Force plan of links 2, 3, μF = 25" in words.replace("\u00a0", " ")
    assert 'data-figure="group"' in page_of(tmp_path, "s1") and "Force plan" not in page_of(tmp_path, "s2")


def equilibrium(task, name):
    key = asked(name, task.mechanism).key
    page = Document("", ENGLISH)
    if is_found_by_equilibrium(key, task):
        write_equilibrium(page, key, task, task.scales({}))
    return page


def task_of(name):
    return Task(sample(name), sample(name).drive.coordinate, PRESETS["typical"], 0)


@pytest.mark.parametrize(
    ("name", "headings"),
    [
        ("R_43", ["Group II(4,5)"]),
        ("Rt_03", ["Group II(2,3)"]),
        ("M_b", ["Group II(2,3)", "Crank, link 1"]),
        ("Mb(lever)", ["Zhukovsky's lever"]),
        ("Fi_2", []),
    ],
)
def test_the_group_shown_is_the_one_that_finds_the_force(name, headings):
    blocks = equilibrium(task_of("six-bar"), name).blocks
    assert [plain(block.text) for block in blocks if isinstance(block, Heading) and block.level == 2] == headings


@pytest.mark.slow
@pytest.mark.parametrize("name", LOADED)
def test_every_reaction_of_the_form_is_worked(name):
    task = task_of(name)
    for quantity in usual_quantities(task.mechanism):
        if quantity.startswith(("R_", "M_b")):
            page = equilibrium(task, quantity)
            assert sum(isinstance(block, Picture) for block in page.blocks) >= 2, quantity
    assert "Σ" in to_html(page)


def test_a_segment_beside_its_value_is_no_second_attempt(run, tmp_path):
    (tmp_path / "a.csv").write_text("student,mu_v,pb [mm],v_B\ns1,0.02,80,1.6", encoding="utf-8")
    printed = run("check", SAMPLES / "six-bar.toml", "a.csv").stdout
    assert "as drawn in mm" in printed
    assert "answered twice" not in printed


def test_a_wrong_segment_is_not_hidden_by_its_right_value(run, tmp_path):
    (tmp_path / "a.csv").write_text("student,mu_v,pc,v_C\ns1,0.02,60,0.531", encoding="utf-8")
    run("check", SIX_BAR, "a.csv", "-o", ".")
    assert (tmp_path / "gradebook.csv").read_text(encoding="utf-8").split()[-1].endswith(",wrong")
    sheet = openpyxl.load_workbook(tmp_path / "gradebook.xlsx").worksheets[0]
    assert [line[-1] for line in sheet.values if line[0] == "s1"] == [1, 1.2]  # the points, then the answer
