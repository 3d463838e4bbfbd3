"""The plans in Ukrainian and Russian."""

import re

import pytest

from tests.support import SAMPLES
from tests.support.svg_reader import Svg
from tests.support.sweeps import slow


@pytest.mark.parametrize(
    ("language", "title", "inertia"), [("uk", "План швидкостей", "F_ін2"), ("ru", "План скоростей", "F_ин2")]
)
def test_drawings_and_tables_in_ukrainian_and_russian(run, tmp_path, language, title, inertia):
    assert "0,535" in run("draw", SAMPLES / "six-bar.toml", "--lang", language, "-o", ".").stdout
    drawings = {path.stem: Svg(path.read_text(encoding="utf-8")) for path in tmp_path.glob("*.svg")}
    assert drawings["velocity"].words[0].startswith(title) and "0,01\u00a0(м/с)/мм" in drawings["velocity"].words[1]
    assert inertia in drawings["forces"].words
    for svg in drawings.values():
        assert svg.overlaps() == [] and not [word for word in svg.words if re.search(r"\d\.\d|[a-z]{4}", word)]
    assert "30;v_C;м/с;53,5;0,535;" in (tmp_path / "comparison.csv").read_text(encoding="utf-8-sig")


@pytest.mark.parametrize("sample", ["shaper-loaded", "class-four"])
@pytest.mark.parametrize("language", ["uk", slow("ru")])
def test_longer_words_overlap_nothing_on_crowded_drawings(run, tmp_path, sample, language):
    run("draw", SAMPLES / f"{sample}.toml", "--lang", language, "-o", ".")
    drawings = [Svg(path.read_text(encoding="utf-8")) for path in tmp_path.glob("*.svg")]
    assert len(drawings) >= 3 and [words for svg in drawings for words in svg.overlaps()] == []
