"""The `check` command: its JSON, gradebook, feedback and overlays."""

import json

import openpyxl
import pytest
from pypdf import PdfReader

from graphoan.api import marking_run, pool
from tests.support import SAMPLES
from tests.support.svg_reader import Svg
from tests.support.sweeps import slow

SIX_BAR, VARIANTS = SAMPLES / "six-bar.toml", ("--variants", SAMPLES / "six-bar-variants.csv")
CLASS = (SIX_BAR, SAMPLES / "six-bar-answers.csv", *VARIANTS)


def students(run, *arguments):
    return json.loads(run("check", *arguments, "--json").stdout)["students"]


def test_the_sample_class_as_json(run, tmp_path):
    found = students(run, *CLASS)
    assert [each["mistakes"][:1] for each in found] == [[], [], ["normal-omitted"], ["rpm-as-omega"], ["unit-slip"]]
    assert [(each["variant"], each["angle"], each["verdict"]) for each in found[1:3]] == [
        ("2", 60, "ok"),
        ("3", 120, "wrong"),
    ]
    assert list(found[0]["quantities"][0]) == ["name", "given", "expected", "tolerance", "verdict", "proves_nothing"]
    assert not list(tmp_path.iterdir())


def test_several_processes_give_the_same_marks(run, monkeypatch):
    alone = students(run, *CLASS)
    monkeypatch.setattr(marking_run, "_WORTH_A_PROCESS", 1)
    monkeypatch.setattr(pool, "cores", lambda: 2)
    assert students(run, *CLASS) == alone


@pytest.mark.parametrize(
    ("language", "words"), [("en", "Every turning link"), ("uk", "Кожна ланка"), slow("ru", "У каждого")]
)
def test_the_gradebook_feedback_and_overlays(run, tmp_path, language, words):
    run("check", *CLASS, "--lang", language)
    folder = tmp_path / "six-bar-answers-marks"
    book = openpyxl.load_workbook(folder / "gradebook.xlsx")
    assert book.worksheets[1].max_row == 61 and book.worksheets[2]["B2"].value == 1
    assert book.worksheets[0]["G2"].fill.fgColor.rgb != book.worksheets[0]["G4"].fill.fgColor.rgb
    page = (folder / "students" / "simulated-3.html").read_text(encoding="utf-8")
    assert words in page and "#c62828" in page
    assert len(PdfReader(folder / "students" / "simulated-3-overlay.pdf").pages) == 1


def test_bad_rows_do_not_stop_the_others_and_names_stay_text(run, tmp_path):
    rows = ["student;variant;angle;mu_v;v_B", "../x;1;;0,025;1,6", "<script>;9;;;1,6", "=1+1;2;;;abc", "../x;1;40;;16"]
    (tmp_path / "a.csv").write_text("\n".join(rows), encoding="utf-8")
    result = run("check", SIX_BAR, "a.csv", *VARIANTS, "-o", "out", "--json")
    assert [each["verdict"] for each in json.loads(result.stdout)["students"]] == ["ok", "missing", "missing", "wrong"]
    assert "<script>: " in result.stderr and "abc" in result.stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.csv", "out"]
    pages = [path.read_text(encoding="utf-8") for path in (tmp_path / "out" / "students").glob("*.html")]
    assert len(pages) == 4 and not any("<script>" in page for page in pages)
    assert "'=1+1" in (tmp_path / "out" / "gradebook.csv").read_text(encoding="utf-8")
    assert openpyxl.load_workbook(tmp_path / "out" / "gradebook.xlsx").worksheets[0]["A4"].data_type == "s"
    overlays = [Svg(path.read_text(encoding="utf-8")) for path in (tmp_path / "out" / "students").glob("*-overlay.svg")]
    plan = next(svg.named("velocity")[0] for svg in overlays if svg.plans[0].data["angle"] == "30")
    assert (plan.scale, abs(plan.points["B"])) == (0.025, pytest.approx(1.6022 / 0.025, abs=0.01))


def test_variants_without_their_table_are_refused(run):
    assert "--variants" in run("check", *CLASS[:2], status=2).stderr
    assert "--tolerance" in run("check", *CLASS, "--tolerance", -1, status=2).stderr


def test_a_language_column_and_a_variant_without_its_table(run, tmp_path):
    rows = ["student,variant,Мова,v_B", "s1,,uk,1.6", "s2,,xx,1.6", "s3,4,,1.6"]
    (tmp_path / "a.csv").write_text("\n".join(rows), encoding="utf-8")
    result = run("check", SIX_BAR, "a.csv", "-o", "out", "--json", "--lang", "ru")
    assert [each["verdict"] for each in json.loads(result.stdout)["students"]] == ["ok", "ok", "missing"]
    unknown, tableless = result.stderr.splitlines()
    assert "xx" in unknown and "--variants" in tableless
    for name, code in (("s1", "uk"), ("s2", "ru")):
        assert f'<html lang="{code}">' in (tmp_path / "out" / "students" / f"{name}.html").read_text(encoding="utf-8")


def test_the_overlay_says_which_coefficient_is_not_theirs(run, tmp_path):
    (tmp_path / "a.csv").write_text("student,mu_v,v_B,v_C\ns1,0.025,1.6,123456", encoding="utf-8")
    run("check", SIX_BAR, "a.csv", "-o", ".")
    svg = Svg((tmp_path / "students" / "s1-overlay.svg").read_text(encoding="utf-8"))
    assert sorted((svg.width, svg.height)) == [210, 297] and not svg.named("position")
    assert svg.words.count("(not the student's coefficient)") == 1
    assert "is cut short" in (tmp_path / "students" / "s1.html").read_text(encoding="utf-8")


def test_mistakes_that_cannot_be_told_apart_share_a_line(run, tmp_path):
    (tmp_path / "a.csv").write_text("student,v_B,v_C,v_F\ns1,15.7,5.2,3.37", encoding="utf-8")
    run("check", SIX_BAR, "a.csv", "-o", ".")
    assert "taken as ω or A slip in a scale coefficient,1" in (tmp_path / "mistakes.csv").read_text(encoding="utf-8")
    assert "wrong,follows,follows" in (tmp_path / "gradebook.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("table", "verdicts", "mistakes"),
    [
        ("v_B;v_F\ns;1;0", ["wrong", "wrong"], []),
        ("φ1, град;Швидкість v_C, м/с\ns;120;1,54", ["ok"], []),
        ("μl;Хід H, мм\ns;0,0005;36,5", ["ok"], []),
        ("μl;Хід H, мм\ns;0,0005;73", ["ok"], []),
        ("Рзр;Му;Ри5\ns;683;20,5;1142", ["ok"] * 3, []),
        ("v_B;v_C;a_B\ns;0,255;0,085;2,167", ["wrong", "follows", "follows"], ["rpm-as-omega"]),
    ],
    ids=range(6),
)
def test_answers_as_a_course_writes_them(run, tmp_path, table, verdicts, mistakes):
    (tmp_path / "a.csv").write_text(f"student;{table}\n", encoding="utf-8")
    (found,) = json.loads(run("check", SAMPLES / "six-bar.toml", "a.csv", "--json").stdout)["students"]
    assert ([each["verdict"] for each in found["quantities"]], found["mistakes"]) == (verdicts, mistakes)


def test_the_feedback_works_the_missed_step(run, tmp_path):
    run(
        "check",
        SAMPLES / "six-bar.toml",
        SAMPLES / "six-bar-answers.csv",
        "--variants",
        SAMPLES / "six-bar-variants.csv",
    )
    page = (tmp_path / "six-bar-answers-marks" / "students" / "simulated-3.html").read_text(encoding="utf-8")
    assert "lay off the normal" in page.split("<table")[0].casefold()


@pytest.mark.parametrize(
    ("table", "options", "verdicts"),
    [
        ("position,v_C\ns,3,1.54", ["--positions", 8], ["ok"]),
        ("M_b,F_b\ns,53.6,1787", [], ["wrong", "follows"]),
        ("v_B,a_B\ns,1.6,0", [], ["ok", "wrong"]),
        ("v_B,a_B\ns,1.6,171", [], ["ok", "wrong"]),
    ],
    ids=range(4),
)
def test_no_mistake_is_named_without_ground(run, tmp_path, table, options, verdicts):
    (tmp_path / "a.csv").write_text(f"student,{table}\n", encoding="utf-8")
    (found,) = json.loads(run("check", SAMPLES / "six-bar.toml", "a.csv", "--json", *options).stdout)["students"]
    assert ([each["verdict"] for each in found["quantities"]], found["mistakes"]) == (verdicts, [])


def test_two_travels_are_refused_as_two_angles_are(run):
    run("form", SAMPLES / "ladder.toml", "--key", "-o", "key.csv")
    refused = run("check", SAMPLES / "ladder.toml", "key.csv", "--travel", 1, "--travel", 2, status=2)
    assert "takes one --angle, --travel" in refused.stderr
