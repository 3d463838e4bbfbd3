"""CSV files and workbooks as people save them."""

import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graphoan import GraphoanError
from graphoan.documents.spreadsheets import workbook
from graphoan.marking.answers import read_answers
from graphoan.reading.tables import cells, package
from graphoan.reading.tables.class_list import read_class_list
from graphoan.reading.tables.headings import role_of
from graphoan.reading.tables.numbers import number_in
from graphoan.reading.tables.units import unit_in
from graphoan.reading.tables.variants import read_variants
from tests.support.tables import saved


@pytest.fixture
def read(tmp_path):
    def variants(content):
        (tmp_path / "table").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_variants(tmp_path / "table", ["n", "l_AB"])

    return variants


def book(*rows, formats=None):
    made, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        made.active.append(row)
    for place, number_format in (formats or {}).items():
        made.active[place].number_format = number_format
    made.save(stream)
    return stream.getvalue()


def repacked(content, change):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return stream.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
@pytest.mark.parametrize(("mark", "number"), [(",", "0.03"), (",", '"0,03"'), (";", "0,03"), ("\t", "0,03")])
def test_encodings_and_delimiters(read, encoding, mark, number):
    lines = ["Завдання 1, варіанти; група 2", "", f"ВАРІАНТ{mark} L_АВ {mark}", mark * 2, f"18.3{mark}{number}{mark}"]
    assert read("\r\n".join(lines).encode(encoding)) == {"18.3": {"l_AB": 0.03}}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("−,5", -0.5),
        ("1,2·10⁻³", 0.0012),
        ("2E+3", 2000),
    ],
)
def test_numbers(text, value):
    assert number_in(text)[::2] == (value, "")


def test_a_point_among_decimal_commas_may_mark_thousands(read):
    with pytest.raises(GraphoanError, match=r"row 2, column B.*Write 1200 or 1\.2000"):
        read("variant;n;l_AB\n1;1.200;0,085\n").row("1")
    assert read("variant;n;l_AB\n1;1.200;0,085\n2;95.5;0,08\n")["1"]["n"] == 1.2


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Müller", "cp1252"), ("José", "cp1252"), ("Їжак", "cp1251"), ("Mзр", "cp1251"), ("phі", "cp1251")],
)
def test_western_and_cyrillic_code_pages(read, name, encoding):
    assert list(read(f"variant;n\n{name};1\n".encode(encoding))) == [name]


def test_a_number_that_may_have_its_thousands_marked_is_not_guessed(read):
    assert read("variant;n\n1.5;1,250\n")["1.5"] == {"n": 1.25}
    assert read('variant,n,l_AB\n1,"1,250","0,03"\n')["1"]["n"] == 1.25
    with pytest.raises(GraphoanError, match=r"row 2, column B.*Write 1250 or 1,2500"):
        read('variant,n,l_AB\n1,"1,250",0.03\n').row("1")


def test_units_and_headings():
    assert {unit_in(each) for each in ("m/s^2", "м/с²", "м·с⁻²", "M/C2", "m/(s·s)")} == {unit_in("m/s2")} != {None}
    assert unit_in("хв⁻¹") == unit_in("rpm") and unit_in("apples") is None
    headings = (
        "П.І.Б.",
        "ФИО студента",
        "Номер варианта",
        "Угол поворота кривошипа, град",
        "Кутова швидкість",
        "phi_2",
    )
    assert list(map(role_of, headings)) == ["student", "student", "variant", "angle", None, None]


def test_ids_in_a_workbook(read):
    rows = ["variant", "n"], [18.1, 1], [18.1, 2], ["18.100", 3], [datetime.date(2024, 3, 18), 4], [7, 5.25]
    variants = read(book(*rows, formats={"A3": "0.00", "B6": "0.0"}))
    assert variants == {"18.1": {"n": 1}, "18.10": {"n": 2}, "18.100": {"n": 3}, "7": {"n": 5.25}}
    assert "row 5, column A (variant): the spreadsheet has turned this cell into a date" in str(variants.lost[0])


def test_formulas_give_their_stored_results(read):
    content = book(["variant", "n"], [1, "=2*3"])
    with pytest.raises(GraphoanError, match=r"row 2, column B.*no stored result"):
        read(content).row("1")
    stored = repacked(content, lambda xml: xml.replace(b"<v></v>", b"<v/>").replace(b"<v/>", b"<v>6</v>"))
    assert read(stored).row("1") == {"n": 6}


def test_the_table_is_found_behind_a_cover_sheet(read):
    table = [["variant", "n"], [1, 5]]
    variants = read(workbook({"cover": [["Variants"], ["2024"]], "first": table, "second": table}))
    assert variants == {"1": {"n": 5}} and "second" in str(variants.notices[0])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(99), "old Excel"),
        (lambda: b"<html><table>", "neither CSV"),
        (lambda: book(["n"], [1])[:900], "damaged"),
        (lambda: repacked(book(["n"], [1]), lambda xml: xml + b" " * package.LARGEST_UNPACKED), "unpacked"),
        (lambda: book(["n"], [1] * (cells.MOST_COLUMNS + 1)), "too large"),
        (lambda: "n\n" + "1\n" * cells.MOST_ROWS, "too large"),
        (lambda: bytes(9 * 2**20), "larger than"),
        (lambda: b"", "no row names"),
    ],
)
def test_files_that_are_refused(read, content, words):
    with pytest.raises(GraphoanError, match=words):
        read(content())


WORKBOOK = book(["variant", "n"], [1, 2.5], ["x", "=1"])
SPOILT = st.builds(
    lambda at, noise: repacked(WORKBOOK, lambda xml: xml[:at] + noise.encode() + xml[at + len(noise) :]),
    st.integers(300, 800),
    st.text('<>"/ rtv19A-', max_size=2),
)
TEXT = st.text(',;\t\n\r"0123.e-^()n°·x ', max_size=60) | st.text(max_size=30)


@given(st.binary(max_size=40) | TEXT.map(lambda text: f"variant,n,l_AB\n{text}".encode()) | SPOILT)
def test_any_file_is_read_or_refused(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(content)
    try:
        variants = read_variants(path, ["n", "l_AB"])
        messages = [*variants.lost, *variants.notices, *variants.faults.values()]
        assert [variants.find(name) for name in variants] == list(variants)
    except GraphoanError as error:
        messages = [error]
    assert all("any.csv" in str(each) for each in messages)


def test_a_class_list_passes_over_other_tables_and_dashes(tmp_path):
    answers = "student;quantity;value|s1;v_C;1,26"
    with pytest.raises(GraphoanError, match="no row has both a student and a variant"):
        read_class_list(saved(tmp_path, answers))
    sheets = {"answers": answers, "list": "student;variant|s1;7|s2;–"}
    assert read_class_list(saved(tmp_path, sheets, "xlsx")) == {"s1": "7"}


@pytest.mark.parametrize("absent", ["s2;absent", "s2"])
def test_students_after_an_absent_one_keep_their_names_and_positions(tmp_path, absent):
    text = f"Student;Quantity;Position;<|^;^;1;2|s1;v_C;0,8;1,2|;a_C;17;9|{absent}|s3;v_C;0,9;2,9"
    found = [(each.student, each.position) for each in read_answers(saved(tmp_path, text))]
    assert found == [("s1", 1), ("s1", 2), ("s3", 1), ("s3", 2)]


def test_a_turned_table_may_end_with_a_name_and_a_remark(tmp_path):
    path = saved(tmp_path, "student;quantity|s1;v_C;1,26|s2;v_C;2,9|s3;absent")
    assert [each.student for each in read_answers(path)] == ["s1", "s2"]


@pytest.mark.parametrize(
    ("text", "words"), [("student,variant\ns1,18,3", "3 cells"), ("student;variant\ns1;18.бер", "date")]
)
def test_a_class_list_gives_no_variant_that_has_been_spoilt(tmp_path, text, words):
    path = tmp_path / "list.csv"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(GraphoanError, match=f"row 2, column B.*{words}"):
        read_class_list(path)
    path.write_text("student,variant\ns1,18,late", encoding="utf-8")
    assert read_class_list(path) == {"s1": "18"}
