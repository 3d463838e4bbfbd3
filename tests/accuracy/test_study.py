"""The accuracy study and its report."""

import json

import pytest
from pypdf import PdfReader

from tests.support import ROOT, SAMPLES, edited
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
        assert "Поради" in PdfReader(tmp_path / name).pages[0].extract_text()
    else:
        assert (tmp_path / name).read_bytes().count(b"<svg" if language == "en" else b"word/media/image") >= 4
