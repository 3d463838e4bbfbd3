"""Tables of variants."""

import pytest

from graphoan import GraphoanError
from graphoan.reading.tables.variants import read_variants

NAMES = ["phi", "n", "l_AB", "l_BC"]


def test_a_table_from_a_course_guide(variant_table):
    text = "Таблиця 18\nВаріант;φ, град;N;L_АВ, м;Примітка\n;°;об/хв;м\n"
    text += "18.1;30°;510;0,03;так\n18.10;60;2*195;\nДані з посібника\n"
    variants = read_variants(variant_table(text), NAMES, 1.0)
    assert variants == {"18.1": {"phi": "30°", "n": 510, "l_AB": 0.03}, "18.10": {"phi": 60, "n": "2*195"}}
    assert ["Примітка" in str(variants.notices[0]), "18.10 has no value for l_AB" in str(variants.notices[1])] == [
        True
    ] * 2
    assert [variants.find(each) for each in ("18,1", "№ 18.10", "Варіант 018.1")] == ["18.1", "18.10", "18.1"]


def test_variants_may_run_across_the_page(variant_table):
    variants = read_variants(variant_table("Завдання 3\nВаріант;1;2\nn, об/хв;510;390\nl_AB;0,03;x\n"), NAMES)
    assert variants.row("1") == {"n": 510, "l_AB": 0.03}
    with pytest.raises(GraphoanError, match="row 4, column C"):
        variants.row("2")


def test_a_dropped_zero_is_found_and_an_added_one_is_not(variant_table):
    variants = read_variants(variant_table("variant,n\n18.1,1\n19.10,2\n7,3\n"), NAMES)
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
def test_tables_that_are_refused(variant_table, text, words):
    with pytest.raises(GraphoanError, match=words):
        read_variants(variant_table(text), NAMES, 1.0)
