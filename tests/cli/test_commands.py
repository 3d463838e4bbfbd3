"""The commands `draw`, `solve` and `new`, and the options that all share."""

import csv
import json
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.support import ROOT, SAMPLES, text_of

SIX_BAR, SHAPER = SAMPLES / "six-bar.toml", SAMPLES / "shaper.toml"


def angles(run, *options):
    return [each["angle"] for each in json.loads(run("solve", *options, "--json").stdout)["positions"]]


def test_draw_writes_the_plans_and_prints_the_comparison(run, tmp_path):
    assert "omega_2" in run("draw", SAMPLES / "four-bar.toml").stdout
    folder = tmp_path / "four-bar-plans"
    assert sorted(path.name for path in folder.iterdir()) == [
        "acceleration.svg",
        "comparison.csv",
        "position.svg",
        "velocity.svg",
    ]
    rows = {
        row["quantity"]: row for row in csv.DictReader((folder / "comparison.csv").read_text("utf-8-sig").splitlines())
    }
    assert float(rows["v_B"]["graphical"]) == pytest.approx(float(rows["v_B"]["analytical"]), rel=0.01)


def test_json_has_the_fixed_shape(run):
    data = json.loads(run("solve", SIX_BAR, "--json").stdout)
    assert data["format"] == 1
    assert data["structure"]["groups"][0] == {"links": ["2", "3"], "class": 2, "order": 2, "kind": "RRR"}
    for method in ("graphical", "analytical"):
        values = data["positions"][0][method]
        assert set(values["points"]["C"]) == {"position", "velocity", "acceleration"}
        assert set(values["links"]["2"]) == {"angle", "omega", "epsilon"}
        assert values["sliders"]["5"]["coriolis"] == [0, 0]
        assert values["sliders"]["5"]["velocity"] == pytest.approx(-0.3435, rel=0.01)


def test_choosing_positions(run):
    assert angles(run, SIX_BAR) == [30]
    assert angles(run, SIX_BAR, "--angle", "-30", "--angle", "12,5") == [330, 12.5]
    assert angles(run, SIX_BAR, "--position", 1, "--position", 4) == [30, 120]
    assert angles(run, SIX_BAR, "--positions", 3) == [30, 150, 270]
    assert angles(run, SIX_BAR, "--set", "phi=45") == [45]


def test_positions_are_spread_inside_a_limited_range_with_a_notice(run):
    result = run("solve", SHAPER, "--positions", 6, "--json")
    assert "cannot turn fully" in result.stderr
    assert all(each["angle"] < 60.88 or each["angle"] > 283.72 for each in json.loads(result.stdout)["positions"])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (
            (SHAPER, "--angle", 90),
            "cannot reach 90°: group 6-7 cannot be closed there, or on the way there. "
            "The working range is from -76.28° to 60.88°",
        ),
        ((SIX_BAR, "--position", 13), "numbered 1 to 12"),
        ((SIX_BAR, "--angle", "nan"), "not a finite number"),
        ((SIX_BAR, "--step", 0), "step cannot be 0"),
        ((SIX_BAR, "--set", "l_ab=1"), "Did you mean l_AB?"),
        ((SIX_BAR, "--set", "phi"), "NAME=VALUE"),
        (("nothing.toml",), "nothing.toml: there is no such file"),
        ((SAMPLES,), "cannot be read"),
    ],
)
def test_bad_input_exits_with_2_and_leaves_nothing(run, tmp_path, options, words):
    result = run("draw", *options, status=2)
    assert words in result.stderr and not result.stdout
    assert not list(tmp_path.iterdir())


def test_an_input_is_never_overwritten(run, tmp_path):
    trap = tmp_path / "velocity.svg"
    trap.write_text(text_of("four-bar"), encoding="utf-8")
    assert "will not be overwritten" in run("draw", trap, "-o", ".", status=2).stderr
    assert list(tmp_path.iterdir()) == [trap] and trap.read_text(encoding="utf-8") == text_of("four-bar")


def test_new_lists_and_writes_samples(run, tmp_path):
    assert "scotch-yoke" in run("new").stdout
    run("new", "scotch-yoke")
    assert (tmp_path / "scotch-yoke.toml").read_bytes() == (SAMPLES / "scotch-yoke.toml").read_bytes()
    assert "there already" in run("new", "scotch-yoke", status=2).stderr
    assert "Did you mean six-bar?" in run("new", "sixbar", status=2).stderr


def test_a_windows_console_in_cp1251_and_cyrillic_paths(tmp_path):
    file = tmp_path / "механізм.toml"
    file.write_text(text_of("four-bar"), encoding="utf-8")
    environment = {**os.environ, "PYTHONIOENCODING": "cp1251", "PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [sys.executable, "-m", "graphoan", "draw", file], capture_output=True, env=environment, cwd=tmp_path
    )
    printed = done.stdout.decode("cp1251")
    assert done.returncode == 0 and "механізм-plans" in printed and "?" not in printed


def test_new_titles_each_sample_in_the_language(run, tmp_path):
    for sample in SAMPLES.glob("*.toml"):
        run("new", sample.stem, "--lang", "uk")
        written, own = (tomllib.loads(path.read_text(encoding="utf-8")) for path in (tmp_path / sample.name, sample))
        assert not written["title"].isascii() and written | {"title": own["title"]} == own


def test_a_filled_form_is_kept_and_stale_outputs_are_pointed_out(run, tmp_path):
    for options in ((), ("--key",), ()):
        run("form", SAMPLES / "four-bar.toml", "-o", "a.csv", *options)
    (tmp_path / "a.csv").write_text("student,v_B\ns1,1\n", encoding="utf-8")
    assert "left as it is" in run("form", SAMPLES / "four-bar.toml", "-o", "a.csv", status=2).stderr
    assert "s1" in (tmp_path / "a.csv").read_text(encoding="utf-8")
    for command, output, stale in (("draw", "out", "forces.svg"), ("sheet", "s.svg", "s-2.svg")):
        assert not run(command, SAMPLES / "six-bar.toml", "-o", output).stderr
        assert stale in run(command, SAMPLES / "four-bar.toml", "-o", output).stderr


@pytest.mark.parametrize("lang", ["uk", "ru"])
def test_samples_come_with_their_comments_in_the_language(run, lang):
    for path in SAMPLES.glob("*.toml"):
        run("new", path.stem, "--lang", lang)
        english, other = (each.read_text(encoding="utf-8") for each in (path, Path(path.name)))
        assert [line for line in re.findall("#.*", other) if not re.search("[а-я]", line)] == []
        assert tomllib.loads(other) | {"title": ""} == tomllib.loads(english) | {"title": ""}
