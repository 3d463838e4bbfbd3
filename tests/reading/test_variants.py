"""Tables of variants."""

import pytest

from graphoan import GraphoanError
from graphoan.reading.tables.conversions import FileUnits, Use
from graphoan.reading.tables.variants import read_variants
from tests.support.tables import TABLES, saved

NAMES = ["phi", "n", "l_AB", "l_BC"]
IN_METRES = FileUnits(1.0, {"n": Use("rpm", alone=True)})


def test_a_table_from_a_course_guide(variant_table):
    text = "Таблиця 18\nВаріант;φ, град;N;L_АВ, м;Примітка\n;°;об/хв;м\n"
    text += "18.1;30°;510;0,03;так\n18.10;60;2*195;\nДані з посібника\n"
    variants = read_variants(variant_table(text), NAMES, IN_METRES)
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
        ("variant,n,n\n1,1,1\n", "twice"),
        ("variant,mass\n1,1\n", "no row names a parameter"),
        ("variant,n\n", "no variant under"),
        ("variant;n\n18.бер;1\n", "row 2, column A.*date"),
    ],
)
def test_tables_that_are_refused(variant_table, text, words):
    with pytest.raises(GraphoanError, match=words):
        read_variants(variant_table(text), NAMES, IN_METRES)


BOTH = {"1": {"n": 300, "l_AB": 0.09}, "2": {"n": 400, "l_AB": 0.085}}
LAYOUTS = {
    "three rows": "Задание 4|Вариант;Исходные данные;<|^;Частота;Длины, м|^;n;l_AB|1;2;3|1;300;0,09|2;400;0,085",
    "across, under a label": "Параметр;Позначення;Одиниця;Числові значення для варіантів;<|^;^;^;1;2"
    "|Частота обертання;n;об/хв;300;400|Довжина кривошипа;l_AB;м;0,09;0,085",
    "across, with descriptions": "Variant;1;2|Crank speed n, rpm;300;400|Length of the crank l_AB, m;0,09;0,085",
    "more variants below": "Варіант;1|n;300|l_AB;0,09||Продовження таблиці|Варіант;2|n;400|l_AB;0,085",
    "more parameters below": "variant;n|1;300|2;400||variant;l_AB|2;0,085|1;0,09",
    "side by side": "Вар.;n;l_AB;Вар.;n;l_AB|1;300;0,09;2;400;0,085",
    "a block for each": "Варіант 1|Параметр;Значення|n;300|l_AB;0,09||Варіант 2|Параметр;Значення|n;400|l_AB;0,085",
}


@pytest.mark.parametrize("ending", ["csv", "xlsx", "docx"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_in_each_format(tmp_path, layout, ending):
    assert read_variants(saved(tmp_path, LAYOUTS[layout], ending), NAMES, IN_METRES) == BOTH


def test_a_sheet_for_each_variant_or_group(tmp_path):
    sheets = {"Варіант 1": "n;300|l_AB;0,09", "2": "n;l_AB|400;0,085"}
    assert read_variants(saved(tmp_path, sheets, "xlsx"), NAMES) == BOTH
    sheets = {"M-21": "variant;n;l_AB|1;300;0,09", "M-22": "variant;n;l_AB|2;400;0,085"}
    assert read_variants(saved(tmp_path, sheets, "xlsx"), NAMES) == BOTH


def test_merged_headings_and_a_unit_over_several_columns(tmp_path):
    assert read_variants(TABLES / "variants-merged.xlsx", NAMES, IN_METRES)["1"] == BOTH["1"] | {
        "l_BC": 0.27,
        "phi": 30,
    }
    path = saved(tmp_path, "Варіант;Розміри, мм;<|^;l_AB;l_BC|1;90;270", "xlsx")
    assert read_variants(path, NAMES, FileUnits(0.001))["1"] == {"l_AB": 90, "l_BC": 270}
    assert read_variants(path, NAMES, IN_METRES)["1"] == pytest.approx({"l_AB": 0.09, "l_BC": 0.27})


def test_a_point_that_may_mark_thousands_is_refused_whatever_the_ids(variant_table):
    with pytest.raises(GraphoanError, match="Write 1200"):
        read_variants(TABLES / "variants-thousands-points.csv", NAMES).row("2")
    with pytest.raises(GraphoanError, match="Write 1200"):
        read_variants(variant_table("variant;n;l_AB\n18.1;1.200;0,09\n"), NAMES).row("18.1")


def test_a_sheet_that_is_left_out_leaves_no_trace(tmp_path):
    sheets = {"first": "variant;n|1;300", "other": "variant;n|;5|1;400"}
    variants = read_variants(saved(tmp_path, sheets, "xlsx"), NAMES)
    assert variants == {"1": {"n": 300}} and variants.lost == []
    sheets = {"first": "n|300|400", "other": "n|1|2||n;n|1;2", "last": "n|500|600"}
    variants = read_variants(saved(tmp_path, sheets, "xlsx"), NAMES)
    assert variants == {"1": {"n": 300}, "2": {"n": 400}, "3": {"n": 500}, "4": {"n": 600}}


def test_a_remark_under_one_variant_does_not_cost_it_its_caption(tmp_path):
    path = saved(tmp_path, "Варіант 3|n;l_AB|300;0,09|за вибором;довільно")
    assert read_variants(path, NAMES) == {"3": {"n": 300, "l_AB": 0.09}}


def test_a_row_of_arithmetic_alone_is_counted(tmp_path):
    path = saved(tmp_path, "n;l_AB|300;0,09|sqrt(4);l_BC/3|за вибором;довільно|500;0,05|l_AB")
    assert read_variants(path, NAMES) == {
        "1": {"n": 300, "l_AB": 0.09},
        "2": {"n": "sqrt(4)", "l_AB": "l_BC/3"},
        "3": {"n": 500, "l_AB": 0.05},
    }


def test_gamma_in_the_symbol_font(variant_table):
    variants = read_variants(variant_table("variant;\uf067;\uf06a\n1;20;30\n"), ["g", "gamma", "phi"])
    assert variants == {"1": {"gamma": 20, "phi": 30}}
