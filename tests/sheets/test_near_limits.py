"""Sheets of positions near a singular one."""

import pytest

from tests.support import FAULTS
from tests.support.svg_reader import Svg


def sheet_of(run, tmp_path, file, *options):
    run("sheet", file, "-o", "sheet.svg", *options)
    return Svg((tmp_path / "sheet.svg").read_text(encoding="utf-8"))


def table_row(words, name, count):
    start = len(words) - words[::-1].index(name)
    return [word.replace("−", "-") for word in words[start : start + count]]


def test_a_plan_that_would_dwarf_the_others_gets_its_own_coefficient(run, tmp_path):
    sheet = sheet_of(run, tmp_path, FAULTS / "near-limit.toml")
    near_limit, ordinary, dead = sheet.named("acceleration")
    assert near_limit.scale > 100 * ordinary.scale and ordinary.scale == dead.scale
    assert any(word.endswith(f"μ_a\u00a0=\u00a0{near_limit.scale:g}\u00a0(m/s²)/mm") for word in sheet.words)
    for plan in (*sheet.named("velocity"), near_limit, ordinary, dead):
        assert max(map(abs, plan.points.values())) > 30
    read = [float(table_row(sheet.words, name, 3)[1]) for name in ("a_B, m/s²", "ε₂, rad/s²", "ε₃, rad/s²")]
    assert read == pytest.approx([18.60, -215.7, -180.2], rel=0.03)
    assert not sheet.overlaps()


def test_a_table_gives_only_a_bound_for_a_segment_too_short_to_read(run, tmp_path):
    text = (FAULTS / "near-limit.toml").read_text(encoding="utf-8") + "[scales]\nacceleration = 100\nvelocity = 0.1\n"
    (tmp_path / "fixed.toml").write_text(text, encoding="utf-8")
    sheet = sheet_of(run, tmp_path, "fixed.toml")
    assert table_row(sheet.words, "a_B, m/s²", 3)[1:] == ["<200", "<200"]
    speeds = table_row(sheet.words, "v_B, m/s", 14)
    assert speeds[5].startswith("≈0.") and speeds[11] == "0"  # a rough reading, and a dead position
    run("note", "fixed.toml", "-o", "note.html")
    note = (tmp_path / "note.html").read_text(encoding="utf-8")
    assert "&lt;200" in note and "too short to read" in note
    assert "too short to read" in run("solve", "fixed.toml", "--angle", 61).stdout


def test_a_position_that_magnifies_the_errors_is_marked_on_the_sheet(run, tmp_path):
    first = sheet_of(run, tmp_path, FAULTS / "long-range.toml")
    second = Svg((tmp_path / "sheet-2.svg").read_text(encoding="utf-8"))
    assert "(unreliable in this position)" in first.words and "0a*" in second.words
    assert max(plan.scale for plan in second.named("acceleration")) < 0.1
