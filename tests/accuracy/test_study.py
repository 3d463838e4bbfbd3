"""The accuracy study and its report."""

import json
import math
import re
import tomllib

import pytest
from pypdf import PdfReader

import graphoan
from tests.support import ROOT, SAMPLES, edited, loaded, text_of
from tests.support.sweeps import slow
from tests.support.texts import PARALLELOGRAM


def study(run, *arguments):
    return json.loads(run("accuracy", *arguments, "--json").stdout)


def test_the_study_sets_every_method_side_by_side_and_advises(run):
    data = study(run, SAMPLES / "six-bar.toml", "--hands", 300)
    assert set(data["overall"]) == {"ruler", "hands", "centres", "chords", "lever"} and len(data["positions"]) == 12
    value = data["positions"][0]["quantities"]["v_C"]
    assert value["hands"]["low"] < value["analytical"] < value["hands"]["high"] and 0 < value["hands"]["within_5"] < 1
    assert data["causes"][0]["share"] > data["causes"][-1]["share"] > 0.01
    sweep = data["by_scale"]["velocity"]
    assert sweep[-1]["median_error"] > 2 * sweep[0]["median_error"]
    careful = study(run, SAMPLES / "six-bar.toml", "--hands", 50, "--hand", "careful")["advice"]
    assert (
        careful["reached"] and careful["paper"] and careful["scales"]["velocity"] > data["advice"]["scales"]["velocity"]
    )


def test_singular_positions_are_unfair_and_a_crank_at_rest_has_no_advice(run, tmp_path):
    (tmp_path / "a.toml").write_text(PARALLELOGRAM, encoding="utf-8")
    assert {each["angle"] for each in study(run, "a.toml", "--hands", 20)["unfair"] if each["within_5"] is None} == {
        0,
        180,
    }
    (tmp_path / "b.toml").write_text(edited("four-bar", "rpm = 120", "rpm = 0"), encoding="utf-8")
    assert study(run, "b.toml", "--hands", 20)["advice"] is None


@pytest.mark.parametrize("name", ["class-four", slow("class-three")])
def test_the_two_methods_of_a_higher_group_stand_side_by_side(run, name):
    data = study(run, SAMPLES / f"{name}.toml", "--hands", 100, "--positions", 4)
    for origins in data["origins"]:
        for plan in ("velocity", "acceleration"):
            assert set(origins[plan]) == {"singular-point", "false-positions"}
            for split in origins[plan].values():
                assert split["median_error"] > 0.8 * max(split["mechanism"], split["construction"]) > 0


def test_a_position_is_unfair_for_what_the_mechanism_does_whatever_the_others_are(run):
    file = SAMPLES / "class-four.toml"
    data = study(run, file, "--hands", 200, "--angle", 160, "--angle", 190)
    assert [each["angle"] for each in data["unfair"]] == [160, 190]
    split = data["origins"][0]["velocity"]["false-positions"]
    assert (
        split["mechanism"] > 3 * split["construction"]
        and "off the paper" in data["origins"][0]["obstacles"]["velocity"]
    )
    assert study(run, file, "--hands", 200, "--angle", 310, "--angle", 340)["unfair"] == []


def test_a_misplaced_pivot_does_what_the_solver_says(run):
    told = run("accuracy", SAMPLES / "class-four.toml", "--hands", 20, "--angle", 160).stdout
    percent = float(re.search(r"pivot K being 0.12\smm off moves ω₅ by ([\d.]+)", told)[1])
    text = text_of("class-four")
    x, y = tomllib.loads(text)["frame"]["K"]
    omegas = [
        graphoan.solve(loaded(re.sub(r"(?m)^K = .*?\]", f"K = [{x + dx}, {y + dy}]", text, count=1)), 160)
        .links["5"]
        .omega[0]
        for dx, dy in ((0, 0), (0.12, 0), (0, 0.12))
    ]
    assert percent == pytest.approx(
        100 * math.hypot(omegas[1] - omegas[0], omegas[2] - omegas[0]) / abs(omegas[0]), rel=0.1
    )


def test_no_quantity_is_listed_twice_and_no_error_is_absurd(run, tmp_path):
    run("accuracy", SAMPLES / "class-four.toml", "--hands", 50, "--positions", 6, "-o", "a.html")
    told = run("accuracy", SAMPLES / "class-four.toml", "--hands", 50, "--positions", 6).stdout
    assert told.index("In short") < told.index("omega_5") and "v_B/D" not in told
    assert not re.search(r" \d{4,}\.\d", told)
    report = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert report.index("singular point can be used") < report.index("Position by position") < report.index("Appendix")


def test_the_manuals_worked_report_is_current(run):
    options = "--against", SAMPLES / "class-four-published.csv", "--angle", 70, "--hands", 5000
    lines = [line.split() for line in run("accuracy", SAMPLES / "class-four.toml", *options).stdout.splitlines()]
    rows = [line for line in lines if line and line[-1] in ("inside", "outside")]
    manual = (ROOT / "docs" / "accuracy.md").read_text(encoding="utf-8")
    assert len(rows) == 8 and all(f"| {' | '.join(row)} |" in manual for row in rows)


@pytest.mark.parametrize(("name", "language"), [("a.html", "en"), slow("a.pdf", "uk"), slow("a.docx", "ru")])
def test_the_report(run, tmp_path, name, language):
    run("accuracy", SAMPLES / "four-bar.toml", "--hands", 30, "--positions", 6, "--lang", language, "-o", name)
    if name.endswith("pdf"):
        assert "Похибки методів" in PdfReader(tmp_path / name).pages[0].extract_text()
    else:
        assert (tmp_path / name).read_bytes().count(b"<svg" if language == "en" else b"word/media/image") >= 4
