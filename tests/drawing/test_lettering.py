"""The drafting alphabet and the setting of text in it."""

import math
import string
import subprocess
import sys

import numpy as np
import pytest
from shapely import MultiLineString

from graphoan.drawing.alphabet import characters
from graphoan.drawing.lettering import Lettering, letter, wrap
from graphoan.language.text import Symbol, Text, plain
from tests.support import ROOT

CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґў"
SIGNS = "αβγδεθλμπρστφψωΔΣΦ⊥∥°·−–—′″’ʼ«»№×±≈≤≥→∞√…₀₁₂₃₄₅₆₇₈₉²³⁻¹ⁿ"
NORMAL = Symbol("a", "CB", "n", vector=True, underline=2)
CORIOLIS = Symbol("a", "A₃A₂", "k", vector=True, underline=1)


def on_grid(*runs: str | Symbol) -> Lettering:
    """At a height of 10 a millimetre is one pen width, the unit of the standard's grid."""
    return letter(runs, 10)


def centre_lines(lettering: Lettering, which: slice) -> MultiLineString:
    return MultiLineString([[(z.real, z.imag) for z in stroke] for stroke in lettering.strokes[which]])


def test_three_languages_and_the_signs_are_all_in_single_strokes() -> None:
    for character in string.printable.strip() + CYRILLIC + CYRILLIC.upper() + SIGNS:
        drawn = on_grid(character)
        assert drawn.strokes and not drawn.outlines, character
        assert drawn.box != on_grid("\N{REPLACEMENT CHARACTER}").box, character


def test_no_stroke_is_degenerate_or_wasteful() -> None:
    for character in characters():
        strokes = on_grid(character).strokes
        assert all(len(s) >= 2 and np.abs(np.diff(s)).min() > 0.01 for s in strokes), character
        assert sum(map(len, strokes)) <= 60, character


@pytest.mark.parametrize(
    ("letters", "bottom", "top"),
    [
        ("ABCDEFGHIJKLMNOPRSTUVWXYZ0123456789БГЖЗИЛПФЯbdfhkl", 0, 10),
        ("acemnorsuvwxzгжзилмωεπτ", 0, 7),
        ("gpqyуμρφ", -3, 7),
    ],
)
def test_letters_keep_to_the_grid(letters: str, bottom: float, top: float) -> None:
    for character in letters:
        assert on_grid(character).box[1::2] == pytest.approx((bottom, top), abs=0.15), character


def test_width_and_gap_follow_the_standard() -> None:
    assert on_grid("H").advance == pytest.approx(6 + 2)
    assert on_grid("H H").advance == on_grid("H\xa0H").advance == pytest.approx(6 + 6 + 6 + 2)
    assert on_grid("ГА").advance == pytest.approx(5 + 1 + 7 + 2)


@pytest.mark.parametrize(("character", "degrees"), [("I", 75), ("⊥", 90), ("∥", 90)])
def test_letters_lean_but_geometric_signs_do_not(character: str, degrees: float) -> None:
    foot, head = on_grid(character).strokes[-1]
    assert math.degrees(np.angle(head - foot)) == pytest.approx(degrees)


@pytest.mark.parametrize("text", [("План швидкостей",), (NORMAL, " + ", CORIOLIS), ("ß, м/с²",), ("ß",)])
def test_the_box_is_exactly_the_ink(text: Text) -> None:
    drawn = letter(text, 3.5)
    assert drawn.pen == pytest.approx(0.35)
    rims = [stroke + side * drawn.pen / 2 for stroke in drawn.strokes for side in (1, 1j, -1, -1j)]
    ink = np.concatenate([*rims, *drawn.outlines])
    assert drawn.box == pytest.approx((ink.real.min(), ink.imag.min(), ink.real.max(), ink.imag.max()))


@pytest.mark.parametrize("text", [(), ("",), (Symbol(""),), ("\0\u200b\x7f",)])
def test_empty_text_has_no_extent(text: Text) -> None:
    empty = letter(text, 5)
    assert (empty.strokes, empty.outlines, empty.pen, empty.box, empty.advance) == ((), (), 0.5, (0, 0, 0, 0), 0)


def test_indices_are_one_size_smaller_and_stacked_along_the_slant() -> None:
    _, (sub_foot, sub_head), (sup_foot, _) = on_grid(Symbol("v", "I", "I")).strokes
    assert (sub_head - sub_foot).imag + 1 == pytest.approx(7)
    assert sub_foot.imag < 0
    assert math.degrees(np.angle(sup_foot - sub_foot)) == pytest.approx(75)


@pytest.mark.parametrize("base", "avlFω")
@pytest.mark.parametrize("sub", ["CB", "A₃A₂", "Й"])
@pytest.mark.parametrize("sup", ["n", "k", "p", "**", "′"])
def test_the_parts_of_a_symbol_do_not_touch(base: str, sub: str, sup: str) -> None:
    drawn = on_grid(Symbol(base, sub, sup, vector=True, underline=2))
    counts = [len(on_grid(base).strokes), 2, len(on_grid(sub).strokes), len(on_grid(sup).strokes), 1, 1]
    ends = np.cumsum(counts)
    assert ends[-1] == len(drawn.strokes)
    for end in ends[:-1]:
        assert centre_lines(drawn, slice(end)).distance(centre_lines(drawn, slice(end, None))) > 1.8


def test_the_arrow_is_lower_over_a_small_letter() -> None:
    small, capital = (on_grid(Symbol(base, vector=True)).box[3] for base in "vV")
    assert capital - small == pytest.approx(3)


def test_underlines_share_one_depth() -> None:
    first, second, third = on_grid(NORMAL, " + ", CORIOLIS).strokes[-3:]
    assert first[0].imag == third[0].imag > second[0].imag
    assert first.real == pytest.approx(second.real)
    assert first[1].real < third[0].real


def test_index_characters_in_a_string_are_lowered_and_raised() -> None:
    assert on_grid("₂").box[1] < 0 < 5 < on_grid("²").box[1]
    assert on_grid("O₁").box == pytest.approx(on_grid(Symbol("O", "1")).box)


def test_a_decomposed_letter_is_drawn_whole() -> None:
    assert on_grid("и\N{COMBINING BREVE}").box == on_grid("й").box


@pytest.mark.filterwarnings("error")
def test_other_characters_fall_back_to_outlines_or_a_box() -> None:
    drawn = on_grid("Ø")
    assert not drawn.strokes
    assert len(drawn.outlines) == 3
    assert all(ring[0] == ring[-1] for ring in drawn.outlines)
    assert on_grid("Ł").box[1::2] == pytest.approx((0, 10), abs=0.1)
    for lacking in "漢\ud800\U0010ffff":
        assert on_grid(lacking).box == on_grid("\N{REPLACEMENT CHARACTER}").box


def test_the_alphabet_does_not_load_matplotlib() -> None:
    script = (
        "import sys; from graphoan.drawing.lettering import letter;"
        "letter(('v = 2\\t\\0',), 5); assert 'matplotlib' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)


def test_cached_strokes_cannot_be_altered() -> None:
    with pytest.raises(ValueError, match="read-only"):
        on_grid("v").strokes[0][0] = 0


def test_wrap_fills_lines_and_loses_nothing() -> None:
    text = ("Через точку b проводимо ", NORMAL, ", паралельно до ланки BC, завдовжки 25\xa0мм")
    lines = wrap(text, 5, 60)
    assert len(lines) > 2
    assert " ".join(map(plain, lines)) == plain(text)
    assert any(NORMAL in line for line in lines)
    assert all(letter(line, 5).box[2] <= 60 for line in lines)
    assert wrap(text, 5, 1000) == [text]


def test_wrap_keeps_a_no_break_space() -> None:
    width = on_grid("aaa 25").box[2] + 1
    assert wrap(("aaa 25 m",), 10, width) == [("aaa 25",), ("m",)]
    assert wrap(("aaa 25\xa0m",), 10, width) == [("aaa",), ("25\xa0m",)]


def test_wrap_breaks_a_word_too_long_for_a_line() -> None:
    assert wrap(("H HHHHH H",), 10, 20) == [("H",), ("HH",), ("HH",), ("H",), ("H",)]
    assert wrap(("ab", NORMAL), 10, 0) == [("a",), ("b",), (NORMAL,)]
    assert wrap((" ",), 10, 20) == []
