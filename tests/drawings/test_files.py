"""Files as students hand them in, and what is given back."""

import json
import random
from pathlib import Path

import numpy as np
import pypdfium2
import pytest

import graphoan
from graphoan.reading.drawings.files import read_drawing
from tests.support import SAMPLES, sample
from tests.support.drawn.paper import pdf_of, stream
from tests.support.drawn.sheets import PLAIN, sheet

PAGE = "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 200 200] /Resources << {} >> /Contents 4 0 R >>"
PICTURE = stream("A", "/Subtype /Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray")


def svg(body, opening=""):
    size = 'width="100mm" height="100mm" viewBox="0 0 100 100"'
    return f'{opening}<svg xmlns="http://www.w3.org/2000/svg" {size} stroke="black">{body}</svg>'.encode()


def dxf(blocks, entities):
    tags = [0, "SECTION", 2, "BLOCKS", *blocks, 0, "ENDSEC", 0, "SECTION", 2, "ENTITIES", *entities]
    return "\n".join(map(str, [*tags, 0, "ENDSEC", 0, "EOF", ""])).encode()


def multiplying_blocks():
    blocks = [0, "BLOCK", 2, "B0", 0, "LINE", 10, 0, 20, 0, 11, 9, 21, 9, 0, "ENDBLK"]
    for n in range(1, 12):
        blocks += [0, "BLOCK", 2, f"B{n}", *[0, "INSERT", 2, f"B{n - 1}"] * 10, 0, "ENDBLK"]
    return dxf(blocks, [0, "INSERT", 2, "B11"])


def multiplying_groups():
    groups = "".join(f'<g id="g{n}">' + f'<use href="#g{n - 1}"/>' * 10 + "</g>" for n in range(1, 12))
    return svg(f'<defs><path id="g0" d="M0 0L9 9"/>{groups}</defs><use href="#g11"/>')


REFUSED = {
    "a.cdw": (b"PK", "KOMPAS"),
    "a.dwg": (b"AC1032", "export DXF"),
    "renamed.dxf": (b"AC1032", "export DXF"),
    "photo.jpg": (b"\xff\xd8", "scan"),
    "scan.pdf": (pdf_of([PAGE.format("/XObject << /I 5 0 R >>"), stream("99 0 0 99 0 0 cm /I Do"), PICTURE]), "scan"),
    "blank.pdf": (pdf_of([PAGE.format(""), stream("")]), "no line is drawn"),
    "book.pdf": (pdf_of([PAGE.format(""), stream("0 0 m 9 9 l S")], pages=21), "21 pages"),
    "torn.pdf": (b"%PDF-1.4 and no more", "damaged"),
    "torn.svg": (b"<svg><g>", "damaged"),
    "torn.dxf": (b"0\nSECTION\n2", "damaged"),
    "entities.svg": (svg("&x;", '<!DOCTYPE svg [<!ENTITY x SYSTEM "own.txt">]>'), "entities"),
    "deep.svg": (svg("<g>" * 40 + '<path d="M0 0L9 9"/>' + "</g>" * 40), "32 deep"),
    "circular.svg": (svg('<g id="g"><use href="#g"/></g>'), "hold themselves"),
    "circular.dxf": (dxf([0, "BLOCK", 2, "B", 0, "INSERT", 2, "B", 0, "ENDBLK"], [0, "INSERT", 2, "B"]), "themselves"),
    "many.svg": (multiplying_groups(), "more than"),
    "many.dxf": (multiplying_blocks(), "more than"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_file_that_cannot_be_read_is_told_what_to_export(name, tmp_path):
    content, words = REFUSED[name]
    (tmp_path / name).write_bytes(content)
    with pytest.raises(graphoan.GraphoanError, match=words) as caught:
        read_drawing(tmp_path / name)
    assert name in str(caught.value)


def test_the_three_formats_give_the_same_page(tmp_path):
    boxes = []
    for format in ("pdf", "svg", "dxf"):
        drawn = sheet(1, **PLAIN, format=format)
        (tmp_path / drawn.name).write_bytes(drawn.content)
        (page,), _ = read_drawing(tmp_path / drawn.name)
        assert "Planofvelocity" in [words.text.replace(" ", "") for words in page.words]
        boxes.append((page.box.width, page.box.height))
    assert np.ptp(boxes, axis=0) == pytest.approx([0, 0], abs=0.01)


@pytest.mark.parametrize("format", ["pdf", "svg", "dxf"])
def test_a_spoilt_file_is_read_or_refused(format, tmp_path):
    rng = random.Random(1)
    content = sheet(0, **PLAIN, format=format).content
    outcomes = set()
    for n in range(12):
        spoilt = bytearray(content[: len(content) // (1 + n % 2)])
        for _ in range(n):
            at = rng.randrange(len(spoilt))
            spoilt[at : at + 3] = rng.choice([b"nan", b"9e99", b"-", b"\x00", b"1e999"])
        (tmp_path / f"a.{format}").write_bytes(spoilt)
        try:
            pages, _ = read_drawing(tmp_path / f"a.{format}")
            outcomes.add(all(np.isfinite(page.points).all() for page in pages))
        except graphoan.GraphoanError:
            outcomes.add("refused")
    assert True in outcomes
    assert False not in outcomes


def test_a_folder_is_marked_and_a_damaged_file_fails_alone(run):
    right = sheet(4, **PLAIN, format="pdf")
    wrong = sheet(4, **PLAIN, format="svg", mistake="normal-reversed")
    Path("m.toml").write_text(right.linkage.toml, encoding="utf-8")
    Path("class").mkdir()
    handed = {"Right.pdf": right.content, "Wrong.svg": wrong.content, "Torn.pdf": b"%PDF-", "notes.md": b""}
    for name, content in handed.items():
        Path("class", name).write_bytes(content)
    result = run("check", "m.toml", "class", "--json", "-o", "marks")
    verdicts = {row["student"]: row["verdict"] for row in json.loads(result.stdout)["students"]}
    assert verdicts == {"Right": "ok", "Torn": "missing", "Wrong": "wrong"}
    assert "notes.md" in result.stderr
    assert Path("marks/gradebook.xlsx").exists()
    assert {name: Path("class", name).read_bytes() for name in handed} == handed
    assert not colours("marks/students/Right-marked.pdf")["red"]
    assert all(colours("marks/students/Wrong-marked.pdf").values())


def colours(path):
    pixels = pypdfium2.PdfDocument(path)[0].render(1, rev_byteorder=True).to_numpy().astype(int)
    red, green, blue = np.moveaxis(pixels, 2, 0)[:3]
    shows = {"red": red - green > 90, "green": green - np.maximum(red, blue) > 25, "blue": blue - red > 60}
    return {colour: where.any() for colour, where in shows.items()}


@pytest.fixture(scope="module")
def of_a_variant():
    variants = SAMPLES / "six-bar-variants.csv"
    return graphoan.sheet(sample("six-bar"), single=True, variants=variants, variant="3")[0], variants


@pytest.mark.parametrize(("name", "listed"), [("Student_v03", ""), ("B Student", "Student A,1\nStudent B,3\n")])
def test_the_variant_comes_from_the_name_or_a_class_list(name, listed, of_a_variant, tmp_path):
    content, variants = of_a_variant
    (tmp_path / f"{name}.svg").write_bytes(content)
    (tmp_path / "list.csv").write_text("student,variant\n" + listed)
    options = {"class_list": tmp_path / "list.csv"} if listed else {}
    row = graphoan.check(sample("six-bar"), tmp_path / f"{name}.svg", variants=variants, **options)["students"][0]
    assert (row["student"], row["variant"], row["verdict"]) == (name, "3", "ok")


def test_an_unknown_variant_is_not_guessed(of_a_variant, tmp_path):
    content, variants = of_a_variant
    (tmp_path / "Student.svg").write_bytes(content)
    with pytest.warns(graphoan.GraphoanWarning, match="variant is not known"):
        (row,) = graphoan.check(sample("six-bar"), tmp_path / "Student.svg", variants=variants)["students"]
    assert row["verdict"] == "missing"


def words_in(body, folder):
    (folder / "a.svg").write_bytes(svg(f'<path d="M0 0L9 9"/>{body}'))
    (page,), _ = read_drawing(folder / "a.svg")
    (words,) = page.words
    return words


@pytest.mark.parametrize(
    ("attributes", "share"),
    [
        ('text-anchor="end"', 1),
        ('style="text-anchor: end"', 1),
        ('style="fill:black;text-anchor:middle"', 0.5),
        ('style="dominant-baseline:middle"', 0),
    ],
)
def test_svg_text_starts_where_its_anchor_says(attributes, share, tmp_path):
    words = words_in(f'<text x="50" y="50" font-size="5" {attributes}>a, b</text>', tmp_path)
    assert words.at.real == pytest.approx(50 - share * words.length, abs=1e-3)


@pytest.mark.parametrize(("own", "share"), [("", 0.5), ('text-anchor="start"', 0)])
def test_svg_text_inherits_its_anchor(own, share, tmp_path):
    words = words_in(f'<g text-anchor="middle"><text x="50" y="50" font-size="5" {own}>a, b</text></g>', tmp_path)
    assert words.at.real == pytest.approx(50 - share * words.length, abs=1e-3)


@pytest.mark.parametrize("style", ["font-size:5px", "font: italic 5px serif", "font: italic 700 5px serif"])
def test_a_fonts_weight_is_not_its_size(style, tmp_path):
    words = words_in(f'<text x="50" y="50" style="{style}">a</text>', tmp_path)
    assert words.height == pytest.approx(3.5, rel=1e-3)
