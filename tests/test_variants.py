import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import MECHANISMS, SAMPLES, sample

from graphoan import GraphoanError, load, solve
from graphoan.api import pool
from graphoan.api.outputs.file_names import safe_names
from graphoan.language.messages import LANGUAGES
from graphoan.marking.answers import read_answers, unknown_columns
from graphoan.marking.forms import usual_quantities
from graphoan.marking.quantities import asked
from graphoan.reading.tables.variants import read_variants

SIX_BAR, TABLE = SAMPLES / "six-bar.toml", SAMPLES / "six-bar-variants.csv"
NAMES = ["phi", "n", "l_AB", "l_BC"]


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return tmp_path / "table.csv"

    return write


@pytest.fixture
def one_core(monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 1)


def crank_speed(data):
    return data["positions"][0]["analytical"]["links"]["1"]["omega"]


def test_a_table_from_a_course_guide(table):
    text = "Таблиця 18\nВаріант;φ, град;N;L_АВ, м;Примітка\n;°;об/хв;м\n"
    text += "18.1;30°;510;0,03;так\n18.10;60;2*195;\nДані з посібника\n"
    variants = read_variants(table(text), NAMES, 1.0)
    assert variants == {"18.1": {"phi": "30°", "n": 510, "l_AB": 0.03}, "18.10": {"phi": 60, "n": "2*195"}}
    assert ["Примітка" in str(variants.notices[0]), "18.10 has no value for l_AB" in str(variants.notices[1])] == [
        True
    ] * 2
    assert [variants.find(each) for each in ("18,1", "№ 18.10", "Варіант 018.1")] == ["18.1", "18.10", "18.1"]


def test_variants_may_run_across_the_page(table):
    variants = read_variants(table("Завдання 3\nВаріант;1;2\nn, об/хв;510;390\nl_AB;0,03;x\n"), NAMES)
    assert variants.row("1") == {"n": 510, "l_AB": 0.03}
    with pytest.raises(GraphoanError, match="row 4, column C"):
        variants.row("2")


def test_a_dropped_zero_is_found_and_an_added_one_is_not(table):
    variants = read_variants(table("variant,n\n18.1,1\n19.10,2\n7,3\n"), NAMES)
    assert [variants.find(each) for each in ("19.1", "7.0", "07")] == ["19.10", "7", "7"]
    with pytest.raises(GraphoanError, match=r"no variant 18\.10"):
        variants.find("18.10")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("variant,n\n18.1,1\n18.1,2\n", "row 3.*in cell A2 too"),
        ("variant,n,l_ABB\n1,1,1\n", "column C.*Did you mean l_AB"),
        ("variant,l_AB [mm]\n1,30\n", "takes lengths in m"),
        ("variant,l_AB\n,mm\n1,30\n", "takes lengths in m"),
        ("variant,n,n\n1,1,1\n", "twice"),
        ("variant,mass\n1,1\n", "no row names a parameter"),
        ("variant,n\n", "no variant under"),
        ("variant;n\n18.бер;1\n", "row 2, column A.*date"),
    ],
)
def test_tables_that_are_refused(table, text, words):
    with pytest.raises(GraphoanError, match=words):
        read_variants(table(text), NAMES, 1.0)


def test_one_variant_and_set_over_it(run):
    options = ("solve", SIX_BAR, "--variants", TABLE, "--variant", "2", "--json")
    plain, changed = (json.loads(run(*options, *more).stdout) for more in ((), ("--set", "n=780")))
    assert plain["positions"][0]["angle"] == 60
    assert crank_speed(changed) == pytest.approx(2 * crank_speed(plain))
    assert "--variants" in run("solve", SIX_BAR, "--variant", "2", status=2).stderr


def test_bad_variants_are_reported_and_the_rest_go_on(run, table, monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 2)
    path = table("variant,n,l_BC\n1,300,0.09\nshort,300,0.001\n3,fast,0.09\n4,600,0.09\n")
    result = run("solve", SIX_BAR, "--variants", path, "--json", status=2)
    first, short, unreadable, last = json.loads(result.stdout)["variants"]
    assert crank_speed(last) == pytest.approx(2 * crank_speed(first))
    assert (short["variant"], "2-3" in short["error"]) == ("short", True)
    assert "row 4, column B (n)" in unreadable["error"]
    assert "variant short" in result.stderr and "2 of 4" in result.stderr


@pytest.mark.usefixtures("one_core")
def test_draw_gives_each_row_a_folder_and_writes_the_key_and_the_form(run, table, tmp_path):
    run("draw", SIX_BAR, "--variants", table("variant,phi\n../x,60\n=1+1,30\n"), "-o", "out")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "table.csv"]
    assert sorted(path.parent.name for path in tmp_path.glob("out/*/velocity.svg")) == ["1_1", "x"]
    for ending in ("csv", "xlsx"):
        key = read_answers(tmp_path / "out" / f"answer-key.{ending}")
        assert [(each.variant, each.angle) for each in key] == [("../x", 60), ("=1+1", 30)]
        values = {answer.asked.name: answer.value for answer in key[1].read(sample("six-bar"))[0]}
        assert [values[name] for name in ("v_F", "R_05", "M_b")] == pytest.approx([0.343452, 460.578, 20.4984])
        assert (tmp_path / "out" / f"answer-form.{ending}").exists()


@pytest.mark.usefixtures("one_core")
def test_a_named_output_goes_into_each_folder(run, table, tmp_path):
    path = table("variant,phi\n7,60\n")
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


@pytest.mark.parametrize("name", MECHANISMS)
def test_usual_quantities_are_distinct_and_known(name):
    mechanism = sample(name)
    names = usual_quantities(mechanism)
    assert len({asked(each, mechanism).key for each in names}) == len(names) > 3
    assert ("M_b" in names) == mechanism.loaded


def test_usual_quantities_are_in_the_notation_of_the_course():
    usual = {"v_A3", "vr_2", "ak_2", "at_A3G", "an_CB", "epsilon_7", "R_12", "Rt_34", "R_3@B", "R_05"}
    assert usual <= set(usual_quantities(sample("shaper-loaded")))


def test_names_for_windows():
    assert safe_names(["a/b", "a_b", "A_B", "con", "Nul.1", "..", "18.10", "1."]) == (
        ["a_b-3", "a_b", "A_B-2", "_con", "_Nul.1", "_", "18.10", "1"]
    )


@given(st.lists(st.text(max_size=80) | st.text("aA./\\ :", max_size=3)))
def test_any_names_are_safe_and_distinct(texts):
    names = safe_names(texts)
    assert len({name.casefold() for name in names}) == len(texts)
    assert all(name.strip(". ") == name != "" and not set(name) & set('/\\:*?"<>|\0') for name in names)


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
        ("phi, rad;n", 2, "the drive's angle"),
        ("phi;n, рад/с", 2, "the drive's rpm"),
        ("?, град;n", 2, "Greek letter"),
    ],
)
def test_a_column_that_would_not_do_what_it_says(run, tmp_path, header, status, words):
    (tmp_path / "own.toml").write_text(DRAG_LINK, encoding="utf-8")
    (tmp_path / "v.csv").write_text(f"variant;{header}\n1;30;50\n", encoding="utf-8")
    told = run("solve", "own.toml", "--variants", "v.csv", "--variant", 1, status=status).stderr
    assert words in told and bool(told) == bool(words)
