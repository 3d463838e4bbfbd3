"""Commands over a table of variants."""

import json

import pytest

from graphoan import load, solve
from graphoan.api import pool
from graphoan.language.messages import LANGUAGES
from graphoan.marking.answers import read_answers, unknown_columns
from graphoan.reading.tables.variants import read_variants
from tests.support import SAMPLES, sample

SIX_BAR, TABLE = SAMPLES / "six-bar.toml", SAMPLES / "six-bar-variants.csv"


@pytest.fixture
def one_core(monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 1)


def crank_speed(data):
    return data["positions"][0]["analytical"]["links"]["1"]["omega"]


def test_one_variant_and_set_over_it(run):
    options = ("solve", SIX_BAR, "--variants", TABLE, "--variant", "2", "--json")
    plain, changed = (json.loads(run(*options, *more).stdout) for more in ((), ("--set", "n=780")))
    assert plain["positions"][0]["angle"] == 60
    assert crank_speed(changed) == pytest.approx(2 * crank_speed(plain))
    assert "--variants" in run("solve", SIX_BAR, "--variant", "2", status=2).stderr


def test_bad_variants_are_reported_and_the_rest_go_on(run, variant_table, monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 2)
    path = variant_table("variant,n,l_BC\n1,300,0.09\nshort,300,0.001\n3,fast,0.09\n4,600,0.09\n")
    result = run("solve", SIX_BAR, "--variants", path, "--json", status=2)
    first, short, unreadable, last = json.loads(result.stdout)["variants"]
    assert crank_speed(last) == pytest.approx(2 * crank_speed(first))
    assert (short["variant"], "2-3" in short["error"]) == ("short", True)
    assert "row 4, column B (n)" in unreadable["error"]
    assert "variant short" in result.stderr and "2 of 4" in result.stderr


@pytest.mark.usefixtures("one_core")
def test_draw_gives_each_row_a_folder_and_writes_the_key_and_the_form(run, variant_table, tmp_path):
    run("draw", SIX_BAR, "--variants", variant_table("variant,phi\n../x,60\n=1+1,30\n"), "-o", "out")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "table.csv"]
    assert sorted(path.parent.name for path in tmp_path.glob("out/*/velocity.svg")) == ["1_1", "x"]
    for ending in ("csv", "xlsx"):
        key = read_answers(tmp_path / "out" / f"answer-key.{ending}")
        assert [(each.variant, each.angle) for each in key] == [("../x", 60), ("=1+1", 30)]
        values = {answer.asked.name: answer.value for answer in key[1].read(sample("six-bar"))[0]}
        assert [values[name] for name in ("v_F", "R_05", "M_b")] == pytest.approx([0.343452, 460.578, 20.4984])
        assert (tmp_path / "out" / f"answer-form.{ending}").exists()


@pytest.mark.usefixtures("one_core")
def test_a_named_output_goes_into_each_folder(run, variant_table, tmp_path):
    path = variant_table("variant,phi\n7,60\n")
    run("sheet", SIX_BAR, "--variants", path, "--positions", 2, "-o", "sheets/plans.svg")
    assert (tmp_path / "sheets" / "7" / "plans.svg").exists()
    assert "input" in run("form", SIX_BAR, "--variants", path, "-o", path, status=2).stderr


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_key_and_a_filled_form_are_read_back(run, tmp_path, language):
    run("form", SIX_BAR, "--variants", TABLE, "--key", "--lang", language)
    run("form", SIX_BAR, "--angle", 45, "--lang", language, "-o", "form.csv")
    second = read_answers(tmp_path / "six-bar-key.xlsx")[1]
    mechanism = load(SIX_BAR, parameters=read_variants(TABLE, TABLE.read_text().split()[0].split(",")[1:])["2"])
    omega = next(answer for answer in second.read(mechanism)[0] if answer.asked.name == "omega_2")
    assert omega.value == pytest.approx(solve(mechanism, [60]).links["2"].omega[0], rel=1e-5)
    header, line = (tmp_path / "form.csv").read_text("utf-8-sig").splitlines()
    mark, line = line[0], line.rstrip(",;")
    (tmp_path / "form.csv").write_text(f"{header}\ns{line}{(mark + '2') * (header.count(mark) - 2)}", "utf-8")
    (filled,) = read_answers(tmp_path / "form.csv")
    answers, scales = filled.read(mechanism)
    assert (filled.student, filled.angle, filled.problems, unknown_columns([filled], mechanism)) == ("s", 45, [], [])
    assert {answer.value for answer in answers} == {2}
    assert scales == pytest.approx(dict.fromkeys(("length", "velocity", "acceleration", "force 2-3", "force 4-5"), 2))


DRAG_LINK = """
[parameters]
phi = 60
n = 60
spare = 1
[frame]
O = [0, 0]
C = [0.06, 0]
[links.1]
lengths = { O-A = 0.14 }
[links.2]
lengths = { A-B = 0.2 }
[links.3]
lengths = { C-B = 0.19 }
[drive]
link = 1
angle = "phi"
rpm = "-n"
[sketch]
B = [0.245, 0.03]
"""


def test_a_variants_angle_does_not_redraw_the_sketch(run, tmp_path):
    (tmp_path / "own.toml").write_text(DRAG_LINK, encoding="utf-8")
    turned, given = (run("solve", "own.toml", "--json", *how).stdout for how in (["--set=phi=300"], ["--angle=300"]))
    assert json.loads(turned)["positions"][0]["analytical"] == json.loads(given)["positions"][0]["analytical"]


@pytest.mark.parametrize(
    ("header", "status", "words"),
    [
        ("Кут φ, град;Частота обертання n, об/хв", 0, ""),
        ("phi;spare", 0, "nothing in the file uses spare"),
        ("phi, rad;n", 0, "phi × 57.3"),
        ("phi;n, рад/с", 0, "n × 9.549"),
        ("phi, mm;n", 2, "takes phi as angle"),
        ("?, град;n", 2, "Greek letter"),
    ],
)
def test_a_column_that_would_not_do_what_it_says(run, tmp_path, header, status, words):
    (tmp_path / "own.toml").write_text(DRAG_LINK, encoding="utf-8")
    (tmp_path / "v.csv").write_text(f"variant;{header}\n1;30;50\n", encoding="utf-8")
    told = run("solve", "own.toml", "--variants", "v.csv", "--variant", 1, status=status).stderr
    assert words in told and bool(told) == bool(words)
