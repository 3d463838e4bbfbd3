"""Tables of answers as lecturers lay them out. The students are simulated."""

import warnings
from functools import cache

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

import graphoan
from graphoan.marking.answers import read_answers
from tests.support.tables import TABLES, saved


@cache
def mechanism(name):
    return graphoan.load(TABLES / f"{name}.toml")


def checked(path, name="four", **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", graphoan.GraphoanWarning)
        return graphoan.check(mechanism(name), path, **options)


def summary(data):
    """Each row as its student, its angle, its verdict and the quantities that were marked."""
    rows = []
    for each in data["students"]:
        names = [quantity["name"] for quantity in each["quantities"] if quantity["given"] is not None]
        rows.append(" ".join([each["student"] or "-", f"{each['angle'] or 0:.0f}", each["verdict"], *names]))
    return "; ".join(rows)


def cycle(student, angles, names):
    return "; ".join(f"{student} {angle} ok {names}" for angle in angles)


FOUR = "v_C v_E a_C a_E"
GIVEN = {
    "two-row-merged-angle.xlsx": ("four", f"s1 56 ok {FOUR}; s2 116 ok {FOUR}"),
    "two-row-groups.xlsx": ("four", f"s1 86 ok {FOUR}"),
    "units-merged.xlsx": ("four", "s1 86 ok v_C v_E v_CB a_C"),
    "plan-and-analytic.xlsx": ("four", "s1 86 wrong v_C a_C"),
    "segments-ab-mua.csv": ("press", "s1 57 ok v_A v_B v_BA v_S2A v_B v_BA"),
    "lengths-AB-bare.csv": ("press", "s1 57 ok v_B v_BA"),
    "name-first-row-only.csv": ("four", "; ".join(cycle(each, (56, 86), "v_C omega_2") for each in ("s1", "s2"))),
    "block-per-student.csv": (
        "cycle",
        cycle("s1", (56, 86), "v_C omega_2") + "; s2 56 ok v_C omega_2; s2 86 wrong v_C omega_2",
    ),
    "empty-angle.csv": ("four", "s1 56 ok v_C omega_2; s2 86 missing"),
    "column-numbers-row.xlsx": ("four", "s1 86 ok v_C v_E a_C"),
    "forms-anonymous.xlsx": ("four", "s1 56 ok v_C"),
    "positions-pol.csv": ("cycle", cycle("-", (56, 86, 116), "v_C omega_2")),
    "angle-theta.csv": ("four", "s1 56 ok v_C omega_2; s2 116 ok v_C omega_2"),
    "positions-from-0.csv": ("cycle1", cycle("s1", (26, 56, 86, 116), "v_C omega_2")),
    "two-tables-stacked.csv": ("four", f"s1 86 ok {FOUR}; s2 86 ok {FOUR}"),
    "transposed.xlsx": ("cycle", cycle("-", (26, 56, 86, 116), "v_C omega_2 omega_3")),
    "transposed-positions.csv": ("cycle", cycle("-", (26, 56, 86, 116), "v_C omega_2 omega_3")),
    "transposed-students.csv": ("four", "s1 86 ok v_C a_C; s2 86 ok v_C a_C"),
    "key-value-sheet.csv": ("four", "s1 56 ok v_C omega_2"),
    "quantity-value-plan-calc.csv": ("four", "- 86 ok v_C a_C"),
    "sheet-per-student.xlsx": ("four", "s1 86 ok v_C a_C; s2 86 wrong v_C a_C; s3 86 ok v_C a_C"),
    "sheet-per-group.xlsx": (
        "four",
        "M-21-s1 86 ok v_C a_C; M-21-s2 86 ok v_C a_C; M-22-s1 86 ok v_C a_C; M-22-s2 86 wrong v_C a_C",
    ),
    "segments.csv": ("four", "s1 86 ok v_B v_C v_CB v_E a_B a_C at_CB a_E"),
    "forms-en.csv": ("four", "s1 56 ok v_C a_C omega_2 v_E"),
    "forms-uk.csv": ("four", "s1 86 ok v_C a_C omega_2"),
    "word.docx": ("four", "s1 86 ok v_C a_C"),
    "word-symbol-font.txt": ("four", "s1 86 ok v_C omega_2 epsilon_3 omega_3 epsilon_2"),
    "headers.csv": ("four", "s1 86 ok v_B omega_2 epsilon_3 v_C a_C v_E an_CB at_CB at_CD omega_3 v_BC"),
    "scales.csv": ("four", "s1 86 ok v_C a_C"),
    "scales-per-cm.csv": ("four", "s1 86 ok v_C a_C"),
    "positions-0-12.csv": ("cycle", cycle("s1", (26, 56, 86, 26), "v_C omega_2")),
}


@pytest.mark.parametrize("file", GIVEN)
def test_saved_tables(file):
    name, expected = GIVEN[file]
    assert summary(checked(TABLES / file, name)) == expected


@pytest.mark.parametrize(
    ("file", "values"), [("plan-and-analytic.xlsx", [1.9, 14]), ("quantity-value-plan-calc.csv", [1.24, 9.8])]
)
def test_the_plans_value_is_the_answer(file, values):
    (submission,) = read_answers(TABLES / file)
    assert [answer.value for answer in submission.read(mechanism("four"))[0]] == values


def test_cells_with_working_or_asides():
    values = {each.student: each.read(mechanism("four"))[0][0].value for each in read_answers(TABLES / "cells.csv")}
    assert [values[text] for text in ("9,6±0,3", "48·0,2=9,6", "a_C=9,6", "9,6 (48 мм)", "9, 6")] == [9.6] * 5
    assert [text for text, value in values.items() if value is None] == [
        *("48/5", "9,6 ↓", "9,6?", "9-10", "9’6", "9,6 м/с", "9,б")
    ]


TWO = "s1 86 ok v_C a_C; s2 86 wrong v_C a_C"
TWO_BY_TWO = "s1 56 ok v_C a_C; s1 86 ok v_C a_C; s2 56 ok v_C a_C; s2 86 wrong v_C a_C"
POSITIONS = "- 56 ok v_C a_C; - 86 wrong v_C a_C"
# All for the mechanism whose positions 1 and 2 are at 56° and 86°, with 86° for rows that give neither.
LAYOUTS = {
    "three rows with a title, numbers and a signature": (
        "Ведомость по ТММ||№;Ф.И.О.;Скорости;<;Ускорения;<|^;^;мм/с;<;см/с²;<|^;^;V_C;V_E;W_C;W_E|1;2;3;4;5;6"
        "|1;s1;1260;1200;960;1500|2;s2;1260;1200;960;1500|;Среднее значение;1260;1200;960;1500||Преподаватель ______",
        f"s1 86 ok {FOUR}; s2 86 ok {FOUR}",
    ),
    "points under their quantity": (
        "Name;Velocity of point, cm/s;<;Acceleration of point;<|^;C;E;C;E|s1;126;120;9,6;15",
        f"s1 86 ok {FOUR}",
    ),
    "capitals and spaces": (
        "ПІБ;ШВИДКОСТІ;<;ПРИСКОРЕННЯ, М/С²;<|^;V C;V E;AC;AE|s1;1,26;1,2;9,6;15",
        f"s1 86 ok {FOUR}",
    ),
    "methods over the quantities": (
        "Student;Analytical;<;Graphical;<;Error, %;<|^;v_C;a_C;v_C;a_C;v_C;a_C"
        "|s1;1,262;9,61;1,25;9,7;1;1|s2;1,262;9,61;2,9;9,7;130;1",
        TWO,
    ),
    "methods in the headings": (
        "ПІБ;vC (розрах.);vC (за планом);Δ, %;aC граф., м/с²;aC аналіт., м/с²|s1;7;1,25;1;9,7;3|s2;1,26;2,9;1;9,7;9,6",
        TWO,
    ),
    "a row for each method": (
        "ФИО;Метод;v_C;a_C|s1;аналитический;7;3|^;графический;1,25;9,7|s2;аналитический;1,26;9,6|^;графический;2,9;9,7",
        TWO,
    ),
    "positions under their label": (
        "Таблиця 2|Параметр;Од. вим.;Положення механізму;<|^;^;1;2|V_C;см/с;87,5;290|a_C;м/с²;17,4;9,6",
        POSITIONS,
    ),
    "positions named in each cell": (
        "No.;Quantity;Symbol;Position 1;Position 2|1;Velocity of C;v_C;0,875;2,9|2;Acceleration of C;a_C;17,4;9,6",
        POSITIONS,
    ),
    "angles across": (";55,9°;85,9°|v_C;0,875;2,9|a_C;17,4;9,6", POSITIONS),
    "students across, with sections": (
        "Величина;s1;s2;Среднее|Скорости, см/с;<;<;<|v_C;126;290;208|Ускорения, м/с²;<;<;<|a_C;9,6;9,6;9,6",
        TWO,
    ),
    "students and positions across": (
        "Студент;s1;<;s2;<|Положение;1;2;1;2|v_C;0,875;1,26;0,875;2,9|a_C;17,4;9,6;17,4;9,6",
        TWO_BY_TWO,
    ),
    "students down and positions across": (
        "Student;Quantity;Position;<|^;^;1;2|s1;v_C;0,875;1,26|^;a_C;17,4;9,6|s2;v_C;0,875;2,9|^;a_C;17,4;9,6",
        TWO_BY_TWO,
    ),
    "turned blocks": (
        "Выполнил: s1|Положение;1;2|v_C;0,875;1,26|a_C;17,4;9,6||Выполнил: s2|Положение;1;2|v_C;0,875;2,9|a_C;17,4;9,6",
        TWO_BY_TWO,
    ),
    "blocks under bare names": (
        "s1|Кут;v_C;a_C|55,9;0,875;17,4|85,9;1,26;9,6||s2|Кут;v_C;a_C|55,9;0,875;17,4|85,9;2,9;9,6",
        TWO_BY_TWO,
    ),
    "blocks signed below": (
        "Кут;v_C;a_C|85,9;1,26;9,6|Виконав: s1||Кут;v_C;a_C|85,9;2,9;9,6|Виконав: s2",
        TWO,
    ),
    "names between the rows": (
        "pos;v_C;a_C|Student: s1;<;<|1;0,875;17,4|2;1,26;9,6|Student: s2;<;<|1;0,875;17,4|2;2,9;9,6",
        TWO_BY_TWO,
    ),
    "groups between the rows": ("ПІБ;v_C;a_C|Група М-21;<;<|s1;1,26;9,6|Група М-22;<;<|s2;2,9;9,6", TWO),
    "a name merged down": (
        "ПІБ;№ положення;v_C;a_C|s1;1;0,875;17,4|^;2;1,26;9,6|s2;1;0,875;17,4|^;2;2,9;9,6",
        TWO_BY_TWO,
    ),
    "a group of columns for each position": (
        "ПІБ;Положення 1;<;Положення 2;<|^;v_C;a_C;v_C;a_C|s1;0,875;17,4;1,26;9,6|s2;0,875;17,4;2,9;9,6",
        "s1 56 ok v_C a_C; s2 56 ok v_C a_C; s1 86 ok v_C a_C; s2 86 wrong v_C a_C",
    ),
    "a group of columns for each student": (
        "Position;s1;<;s2;<|^;v_C;a_C;v_C;a_C|1;0,875;17,4;0,875;17,4|2;1,26;9,6;2,9;9,6",
        TWO_BY_TWO,
    ),
    "stacked, with the angle given once": (
        "Таблица 1. Скорости, см/с|ФИО;Угол;v_C|s1;55,9;87,5|s2;85,9;290||Таблица 2. Ускорения|ФИО;a_C|s2;9,6|s1;17,4",
        "s1 56 ok v_C a_C; s2 86 wrong v_C a_C",
    ),
    "side by side": ("ПІБ;v_C;;ПІБ;a_C|s1;1,26;;s2;9,6|s2;2,9;;s1;9,6", TWO),
    "keys and values": ("Name;s1|Group;M-21|v_C, cm/s;87,5|a_C;17,4|Crank angle;55,9", "s1 56 ok v_C a_C"),
    "the angle among a long table's rows": (
        "Параметр;Значение;Ед. изм.|v_C;87,5;см/с|φ1;55,9;град|a_C;17,4;м/с²|Студент;s1;",
        "s1 56 ok v_C a_C",
    ),
    "a long table with two methods": (
        "ПІБ;Величина;аналіт.;граф.|s1;v_C;7;1,26|^;a_C;3;9,6|s2;v_C;1,26;2,9|^;a_C;9,6;9,6",
        TWO,
    ),
    "the angle in a title": ("Результати для кута φ1 = 55,9°|ПІБ;v_C;a_C|s1;0,875;17,4", "s1 56 ok v_C a_C"),
    "a quiz": (
        "ID;Start time;Email;Name;Total points;1. Введите ФИО;2. Чему равна скорость точки С, в см/с?"
        ";Points - 2. Чему равна скорость точки С, в см/с?;3. Ускорение т. С (м/с²)"
        "|1;12/1/26;a@example.org;acc1;2;s1;126;1;9,6|2;12/1/26;b@example.org;acc2;1;s2;290;0;9,6",
        TWO,
    ),
    "questions in words": (
        "What is your name? *;Velocity of C relative to B in m/s;Angular acceleration of link 3"
        ";Normal acceleration of C about B;Direction of the velocity of point C|s1;0,245;27;0,22;left",
        "s1 86 ok v_CB epsilon_3 an_CB",
    ),
    "segments under their plans": (
        "ФИО;План скоростей;<;<;План ускорений;<;<;<|^;Kv;pc;bc;Ka;pc;bc;πn3|s1;0,02;63;12;0,2;48;56;40",
        "s1 86 ok v_C v_CB a_C a_CB an_CD",
    ),
    "segments with indexed poles and primes": (
        "ПІБ;μv;μa;(Pvc), см;Pac, мм;b'c'|s1;0,02 (м/с)/мм;0,2 (м/с²)/мм;6,3;48;56",
        "s1 86 ok v_C a_C a_CB",
    ),
    "inverted scales": (
        "student;K_v, мм/(м/с);K_w [mm per (m/s2)];pc;πc|s1;50;5;63;48|s2;50;5;145;48",
        TWO,
    ),
}


@pytest.mark.parametrize("ending", ["csv", "xlsx", "docx"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_in_each_format(tmp_path, layout, ending):
    text, expected = LAYOUTS[layout]
    path = saved(tmp_path, text, ending)
    options = {}
    if expected.count(" 86 ") == expected.count(";") + 1:
        options["angle"] = 85.9
    assert summary(checked(path, "cycle", **options)) == expected


def test_sheets_for_positions_methods_and_a_cover(tmp_path):
    sheets = {
        "Титул": "Курсовий проєкт|Варіанти завдань",
        "Положення 1": "ПІБ;v_C|s1;0,875",
        "Положення 2": "ПІБ;v_C|s1;2,9",
    }
    assert summary(checked(saved(tmp_path, sheets, "xlsx"), "cycle")) == "s1 56 ok v_C; s1 86 wrong v_C"
    sheets = {"Аналітично": "ПІБ;v_C|s1;7", "Графічно": "ПІБ;v_C|s1;1,26"}
    assert summary(checked(saved(tmp_path, sheets, "xlsx"))) == "s1 86 ok v_C"
    sheets = {"Лист1": "v_C;v_E|1,26;1,2", "Лист2": "a_C;a_E|9,6;15"}
    assert summary(checked(saved(tmp_path, sheets, "xlsx"))) == f"- 86 ok {FOUR}"


def test_words_indices_symbols_and_formulas(tmp_path):
    document = docx.Document()
    table = document.add_table(2, 4)
    headings = [cell.paragraphs[0] for cell in table.rows[0].cells]
    headings[0].add_run("a")
    headings[0].add_run("n").font.superscript = True
    headings[0].add_run("CB").font.subscript = True
    headings[1].add_run("e").font.name = "Symbol"
    headings[1].add_run("3")
    headings[2].add_run()._r.append(parse_xml(f'<w:sym {nsdecls("w")} w:font="Symbol" w:char="F077"/>'))
    headings[2].add_run("3")
    formula = "<m:sSub><m:e><m:r><m:t>v</m:t></m:r></m:e><m:sub><m:r><m:t>C</m:t></m:r></m:sub></m:sSub>"
    headings[3]._p.append(parse_xml(f"<m:oMath {nsdecls('m')}>{formula}</m:oMath>"))
    for cell, text in zip(table.rows[1].cells, ("0,22", "27", "6,3", "1,26"), strict=True):
        cell.text = text
    document.save(tmp_path / "a.docx")
    assert summary(checked(tmp_path / "a.docx")) == "- 86 ok an_CB epsilon_3 omega_3 v_C"


def test_documents_that_are_refused(tmp_path):
    with pytest.raises(graphoan.GraphoanError, match="has no table"):
        read_answers(saved(tmp_path, "v_C = 1", "docx"))
    document = docx.Document()
    document.add_table(1, 1).cell(0, 0)._tc.grid_span = 10**9
    document.save(tmp_path / "a.docx")
    with pytest.raises(graphoan.GraphoanError, match="too large"):
        read_answers(tmp_path / "a.docx")
