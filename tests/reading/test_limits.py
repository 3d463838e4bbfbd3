"""Oversized and spoilt input is refused, and input near a limit is read."""

import pytest

from graphoan import GraphoanError, GraphoanWarning
from graphoan.api.source import Source
from graphoan.exercises.results import read_exercise
from graphoan.marking.answers import read_answers
from graphoan.marking.quantities import asked
from graphoan.reading.tables.variants import read_variants
from tests.support import edited, loaded, refusal, sample, text_of
from tests.support.spoilt import OVERSIZED, READERS, numbered, oversized, read_toml, say_all, spoilt, workbook_with_rows
from tests.support.sweeps import slow, sweep


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "input"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


LONG_TO_READ = {
    "arithmetic",
    "cells of arithmetic",
    "short headings",
    "short rows",
    "quantities",
    "stretched",
    "many deep keys",
    "times",
    "one cell",
    "one line",
}


@pytest.mark.parametrize("name", sweep(OVERSIZED, quick=OVERSIZED.keys() - LONG_TO_READ))
def test_oversized_input_is_refused_in_a_few_words(saved, name):
    kind, _, *words = OVERSIZED[name]
    path = saved(oversized(name))
    with pytest.raises(GraphoanError) as caught:
        READERS[kind](path)
    assert [word for word in words if word not in str(caught.value)] == []
    for message in say_all([caught.value.message]):
        assert message.startswith(str(path)) and len(message) < len(str(path)) + 400


@pytest.mark.parametrize("count", [40, slow(150)])
@pytest.mark.parametrize("kind", READERS)
def test_spoilt_input_is_read_or_refused_with_a_message(saved, kind, count):
    refused = 0
    for seed in range(count):
        path = saved(spoilt(kind, seed, 500))
        try:
            say_all(READERS[kind](path))
        except GraphoanError as error:
            refused += 1
            assert kind in ("arithmetic", "cell") or str(path) in str(error), seed
            assert all(say_all([error.message]))
    assert 0 < refused < count


def test_brackets_and_points_in_comments_and_strings_do_not_count():
    noise = "[{." * 50
    for title in (f'"{noise}"', f"'{noise}'", f'"""\n{noise}\n"""', f"'''{noise}'''", f"«{noise}»"):
        assert loaded(edited("six-bar", '"Six-bar with a slider"', f"{title} # {noise * 9}")).title == noise


def test_a_load_may_be_given_at_every_tenth_of_a_degree():
    angles = [n / 10 for n in range(3601)]
    mechanism = loaded(edited("six-bar", 'force = "P"', f"force = {{ angle = {angles}, value = {angles} }}"))
    assert mechanism.loads[0].force.values == tuple(angles)


def test_a_long_chain_of_parameters_is_read_in_its_own_order():
    chain = "p0 = 0\n" + "".join(f'p{n + 1} = "p{n} + 1"\n' for n in range(900))
    assert loaded(edited("six-bar", "n = 510", chain + 'n = "p900"')).drive.rpm == 900


def test_a_doubt_is_told_once():
    with pytest.warns(GraphoanWarning) as told:
        loaded(edited("six-bar", 'force = "P"', 'force = { angle = [0, 90], value = ["cos(30)", "cos(30)"] }'))
    assert len(told) == 1


def test_a_stray_cell_in_the_last_row_and_shared_formulas_do_no_harm(saved):
    formula = '<c r="B{0}"><f t="shared" si="0">{1}</f><v>{0}</v></c>'
    rows = "".join(
        f'<row r="{n}"><c r="A{n}"><v>{n}</v></c>{formula.format(n, text)}</row>' for n, text in ((7, "A7"), (8, ""))
    )
    stray = '<row r="1048576"><c r="Z1048576" t="inlineStr"><is><t>x</t></is></c></row>'
    variants = read_variants(saved(workbook_with_rows(rows + stray)), ["phi"])
    assert [row["phi"] for row in variants.values()] == [30, 60, 120, 150, 210, 7, 8]


def test_a_row_of_dashes_is_no_student(saved):
    submissions = read_answers(saved("student,variant,v_C\n,-,-\ns1,1,0.5\ns2,-,-\n"))
    assert [each.student for each in submissions] == ["s1", "s2"]


def test_every_rim_of_a_wheel_is_read(saved):
    path = saved(edited("wheel-train", "R = 80, r = 50", numbered("r$ = 10, ", 6) + "R = 80, r = 50"))
    assert read_exercise(Source.of_file(path).table()).wheels.outer("2") == pytest.approx(0.8)


@pytest.mark.parametrize(
    "text",
    [
        text_of("wheel-train") + 'А = { rim = "3.r" }',
        edited("six-bar", "[links.4]", 'points.Е = { from = "D", distance = 1 }\n[links.4]'),
    ],
    ids=["exercise", "mechanism"],
)
def test_a_point_given_in_both_alphabets_is_given_twice(saved, text):
    with pytest.raises(GraphoanError, match="is given twice"):
        read_toml(saved(text))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (("E-F =", "X-F ="), "on one link only: E, X."),
        (("D-C =", "D-X =", 'toward = "C"', 'toward = "X"'), "on one link only: C, X."),
        (("[links.4]", "[links.6]\nlengths = { E-X = 1 }\nmass = 1\n[links.4]", "E-F =", "X-F ="), "Take out a link"),
        (('along = "A-D"', 'along = "A-S9"'), "Choose from: A, D, B, C, E, F."),
        (("crank = 30", "S9 = [0, 0]"), "Choose from: A, D, B, C, E, F, crank."),
        (('link = 5\nat = "F"', 'link = 4\nat = "Q"'), "Choose from: E, F."),
    ],
)
def test_no_refusal_names_a_centre_of_mass_that_the_file_does_not(changes, words):
    message = refusal(edited("six-bar", *changes))
    assert words in message and not any(centre in message for centre in ("S2", "S4", "S6"))


def test_an_unwritten_centre_of_mass_can_be_named_but_is_not_offered():
    assert loaded(edited("six-bar", 'link = 5\nat = "F"', 'link = 4\nat = "S4"')).loads[0].at == "S4"
    assert asked("v_S2", sample("six-bar")).key.point == "S2"
    with pytest.raises(GraphoanError) as caught:
        asked("zzz", sample("six-bar"))
    assert "v_C" in str(caught.value) and "S2" not in str(caught.value)
