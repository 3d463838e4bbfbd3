"""Input for each reader, spoilt at random or grown past all sense."""

import csv
import io
import random
import re
import zipfile
from functools import cache

import openpyxl

from graphoan.api.source import Source
from graphoan.exercises.results import read_exercise
from graphoan.language.messages import LANGUAGES, Language
from graphoan.marking.answers import read_answers, unknown_columns
from graphoan.marking.entries import heading_of
from graphoan.marking.quantities import asked
from graphoan.reading.arithmetic import parse
from graphoan.reading.scheme import is_exercise, read_scheme
from graphoan.reading.tables.cells import text_cell
from graphoan.reading.tables.conversions import FileUnits
from graphoan.reading.tables.headings import role_of
from graphoan.reading.tables.numbers import number_in
from graphoan.reading.tables.variants import read_variants
from tests.support import SAMPLES, edited, sample, text_of

KB = 1024
SHEET = "xl/worksheets/sheet1.xml"
WORDS = """
    0 -1 1e308 1e-320 1e12 1e-12 nan inf true 9^9^9 0x1F 1,234 2026-12-19 12:30 1/0 1/(1°-1) cos(30) pi t
    A B А S2 A-B [] {} [[loads]] [links.9] [0] \"\"\" ''' ½ ① ٣ İ ß mm рад/с cw mu_F_2-3 v_C.x R_1/2 ?
    student variant angle position quantity value unit
"""
PIECES = [*"[]{}()\"'“”„‚«».,;=#\\/^*-+_|@°²′\t\n\r\0 ", *WORDS.split()]


def read_toml(path):
    top = Source.of_file(path).table()
    if is_exercise(top):
        read_exercise(top).scales()
        return top.source.notices
    return read_scheme(top).notices


def read_variant_table(path):
    top = Source.of_file(SAMPLES / "six-bar.toml").table()
    variants = read_variants(path, top.source.parameters, FileUnits.of(top))
    return [*variants.notices, *variants.lost, *variants.faults.values()]


def read_answer_table(path):
    submissions = read_answers(path, sample("six-bar").drive)
    told = unknown_columns(submissions, sample("six-bar"))
    for submission in submissions:
        told += submission.problems
        told += [answer.problem for answer in submission.read(sample("six-bar"))[0] if answer.problem]
    return told


def read_arithmetic(path):
    parse(path.read_text("utf-8", "replace")).evaluate(lambda name: 2.0)
    return []


def read_cell(path):
    text = text_cell(path.read_text("utf-8", "replace"), 1, 1).text
    number_in(text, ",")
    role_of(text)
    asked(heading_of(text).name, sample("six-bar"))
    return []


READERS = {
    "mechanism": read_toml,
    "exercise": read_toml,
    "arithmetic": read_arithmetic,
    "cell": read_cell,
    "variants": read_variant_table,
    "answers": read_answer_table,
    "variants.xlsx": read_variant_table,
    "answers.xlsx": read_answer_table,
}


def say_all(messages):
    return [Language(code).say(message) for message in messages[:100] for code in LANGUAGES]


def table_text(kind):
    return (SAMPLES / f"six-bar-{kind}.csv").read_text(encoding="utf-8")


@cache
def workbook_parts(kind):
    book = openpyxl.Workbook()
    for row in csv.reader(table_text(kind).splitlines()):
        book.active.append([float(cell) if cell[0].isdigit() else cell for cell in row])
    stream = io.BytesIO()
    book.save(stream)
    with zipfile.ZipFile(stream) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist() if "docProps" not in name}


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(zipfile.ZipInfo(name), xml, method, 1)
    return stream.getvalue()


def workbook_with(part, old, new):
    parts = workbook_parts("variants")
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new, 1)})


def workbook_with_rows(xml):
    return workbook_with(SHEET, "</sheetData>", xml + "</sheetData>")


@cache
def _seeds(kind):
    exercises = ["point-motion", "wheel-train"]
    long = "student;variant;angle;quantity;value;unit\nПетренко;1;30;v_C;0,53;м/с\n;;;ω2;13,5 cw;\n;;;mu_v;0,02;\n"
    return {
        "mechanism": [text_of(path.stem) for path in sorted(SAMPLES.glob("*.toml")) if path.stem not in exercises],
        "exercise": [text_of(name) for name in exercises],
        "arithmetic": ["4 sin(pi t/3) - 2t^2", "√(a² + 0,5)·tg 30°", "ln(abs(-t))/exp(2)"],
        "cell": ["Кутова швидкість ω2, рад/с (за годинниковою)", "a_CB^n [mm]", "-1 234,5·10⁻³ м/с²", "R_12.x"],
        "variants": [table_text("variants"), "Варіант;1;2\nn, об/хв;510;390\nl_AB;0,03;l_BC/3\n"],
        "answers": [table_text("answers"), long],
    }[kind]


def _mutated(text, chance, longest):
    for _ in range(chance.choice([1, 1, 1, 2, 4])):
        tokens = list(re.finditer(r"[\w.]+|[^\w ]", text))
        if not tokens:
            break
        token = chance.choice(tokens)
        piece = chance.choice(PIECES)
        run = piece + chance.choice(["", "", token[0], chance.choice(PIECES)])
        line = chance.choice(text.split("\n")) + "\n"
        new = chance.choice(
            [
                "",
                piece,
                f'"{piece}"',
                token[0] + piece,
                chance.choice(tokens)[0],
                run * (longest // len(run.encode())),
                token[0] + line * chance.choice([1, longest // len(line.encode())]),
            ]
        )
        text = text[: token.start()] + new + text[token.end() :]
    return text


def spoilt(kind, seed, longest):
    """A sample with a few changes, each of up to `longest` bytes."""
    chance = random.Random(f"{kind} {seed}")
    if kind.endswith(".xlsx"):
        parts = workbook_parts(kind.removesuffix(".xlsx"))
        name = chance.choice([*parts, *[SHEET] * len(parts)])
        value = chance.choice(list(re.finditer(r'(?<==")[^"]*|(?<=>)[^<]+', parts[name])))
        new = _mutated(value[0] or "0", chance, longest)
        content = zipped(parts | {name: parts[name][: value.start()] + new + parts[name][value.end() :]})
    else:
        text = _mutated(chance.choice(_seeds(kind)), chance, longest)
        content = text.encode(chance.choice(["utf-8"] * 8 + ["utf-16", "cp1251"]), "replace")
    if content and chance.random() < 0.1:
        at = chance.randrange(len(content))
        content = content[:at] + chance.randbytes(1) + content[at + 1 :]
    return content


def numbered(pattern, count):
    return "".join(pattern.replace("$", str(n)) for n in range(count))


def _parameters(lines):
    return edited("six-bar", "[parameters]\n", "[parameters]\n" + lines)


def _star():
    """Mobility 1, with 49 links on the crank pin and no small group among them."""
    spokes = numbered("[links.a$]\nlengths = { A-B$ = 1 }\n", 49)
    rim = "".join(
        f'[links.b{n}]\nlengths = {{ B{n}-C{n} = 1 }}\npoints.C{(n + 1) % 49} = {{ from = "B{n}", distance = 2 }}\n'
        for n in range(49)
    )
    return (
        f"[frame]\nO = [0, 0]\n[links.1]\nlengths = {{ O-A = 1 }}\n{spokes}{rim}[drive]\nlink = 1\nangle = 0\nrpm = 1"
    )


def _gears(radius):
    wheels = numbered(f"[wheels.$]\nrims = {{ R = {radius}, r = 1 }}\n", 20)
    drives = "".join(f'[[drives]]\nkind = "gear"\nfrom = "{n}.R"\nto = "{n + 1}.r"\n' for n in range(19))
    return f'[weight]\nx = "t^2"\ntimes = [1]\nrim = "0"\n{wheels}{drives}'


def _lying_size():
    """The archive says that a part of 64 MB has 100 bytes."""
    size = 64 * KB * KB
    content = zipped(workbook_parts("variants") | {SHEET: " " * size})
    return content.replace(size.to_bytes(4, "little"), (100).to_bytes(4, "little"))


def _sheets(count, rows=""):
    parts = workbook_parts("variants")
    more = numbered('<sheet name="s$" sheetId="9$" r:id="rId1"/>', count)
    listed = parts["xl/workbook.xml"].replace("</sheets>", more + "</sheets>")
    return zipped(parts | {"xl/workbook.xml": listed, SHEET: parts[SHEET].replace("<sheetData>", rows + "<sheetData>")})


# Each with its reader, and words of its refusal.
OVERSIZED = {
    "brackets": ("mechanism", lambda: "[" * 200 * KB, "line 1: cannot read `[[[", "nested more than 20 deep"),
    "arrays": ("mechanism", lambda: "\na = " + "[" * 200 * KB, "line 2", "nested more than 20 deep"),
    "arrays by lines": ("mechanism", lambda: "a = " + "[\n" * 100 * KB, "line 21", "Close each bracket"),
    "inline tables": ("mechanism", lambda: "a = " + "{a=" * 60 * KB, "line 1", "nested more than 20 deep"),
    "dotted key": ("mechanism", lambda: "\n" + "a." * 100 * KB + "a = 1", "line 2", "more than 20 parts"),
    "quoted dotted key": ("mechanism", lambda: "\"a\" . 'b'." * 20 * KB + "a = 1", "line 1", "more than 20 parts"),
    "dotted header": ("mechanism", lambda: "[" + "я." * 60 * KB + "a]", "line 1", "more than 20 parts"),
    "dotted inline key": ("mechanism", lambda: "a = {" + "a." * 100 * KB + "a = 1}", "more than 20 parts"),
    "long key": ("mechanism", lambda: '"' + "a " * 100 * KB + '" = 1', "line 1", "longer than 300"),
    "long header": ("mechanism", lambda: 'a = 1\n["' + "a " * 100 * KB + '"]', "line 2", "longer than 300"),
    "long integer": ("mechanism", lambda: "title = " + "9" * 200 * KB + "\n\n", "line 1", "longer than 300"),
    "hexadecimal": ("mechanism", lambda: edited("six-bar", '"m"', "0x" + "f" * 200 * KB), "line 2", "longer than"),
    "many keys": ("mechanism", lambda: numbered("k$=1\n", 25_000), "line 1", "unknown key k0"),
    "many deep keys": ("mechanism", lambda: numbered("k$" + ".a" * 19 + "=1\n", 5000), "unknown key k0"),
    "many headers": ("mechanism", lambda: numbered("[k$]\n", 25_000), "unknown key k0"),
    "open quotes": ("mechanism", lambda: 'a = "' + '\\"' * 100 * KB, "line 1", "not TOML"),
    "open long quotes": ("mechanism", lambda: '\\"""\n' * 40 * KB, "line 1", "not TOML"),
    "low quotes": ("mechanism", lambda: "„" * 35 * KB + "‚" * 35 * KB, "line 1", "not TOML"),
    "primes": ("mechanism", lambda: "a'" * 100 * KB, "line 1", "not TOML"),
    "braces in a string": ("mechanism", lambda: "a = '" + "{[" * 100 * KB + "}' b", "line 1", "not TOML"),
    "a key like a place": ("mechanism", lambda: '["line 99, column 1"]\n' * 2, "line 2", "given twice"),
    "a key like an entry": ("mechanism", lambda: '"[0]" = 1', "unknown key [0]"),
    "parameters": ("mechanism", lambda: _parameters(numbered("p$=1\n", 20_000)), "line 4", "the limit is 1000"),
    "doubts": ("mechanism", lambda: "\n" * 200 * KB + _parameters(numbered('p$="cos(30)"\n', 980) + "z=[]\n"), ".z"),
    "arithmetic": (
        "mechanism",
        lambda: _parameters(numbered('p$="' + "sin(9+" * 38 + "9" + ")" * 38 + '"\n', 800)),
        "more than 100000 characters of arithmetic",
    ),
    "tower": ("mechanism", lambda: _parameters('p = "9^9^9^9"\n'), "line 5", "too large"),
    "degrees": ("mechanism", lambda: edited("six-bar", '"phi"', '"1/(1°-1)"'), "drive.angle", "divides by zero"),
    "loads": ("mechanism", lambda: text_of("six-bar") + "[[loads]]\nlink=5\nmoment=1\n" * 9000, "limit is 200"),
    "points": ("mechanism", lambda: edited("four-bar", "O-A = 60", numbered("O-A$=1,", 20_000)[:-1]), "24 points"),
    "fractions": (
        "mechanism",
        lambda: edited(
            "slider-crank",
            "fraction = 0.35 }",
            'fraction = 1e12 }\npoints.Z = { from = "A", toward = "S2", fraction = 1e12 }',
        ),
        "points.Z",
        "too large",
    ),
    "star": ("mechanism", _star, "do not form Assur groups"),
    "rims": ("exercise", lambda: edited("wheel-train", "r = 50", numbered("r$=1,", 99) + "r=1"), "limit is 24"),
    "drives": ("exercise", lambda: text_of("wheel-train") + "[[drives]]\n" * 9000, "drives", "limit is 80"),
    "ratio": ("exercise", lambda: _gears(1e12), "drives[3]", "wheel 3 would turn more"),
    "times": ("exercise", lambda: edited("point-motion", "[0,", "[" + "0," * 100 * KB), "at most 24 times"),
    "blank lines": ("variants", lambda: "\n" * 8000 * KB, "too large"),
    "one line": ("variants", lambda: "," * 8000 * KB + "1", "no row names"),
    "one cell": ("variants", lambda: "(" * 8000 * KB, "no row names"),
    "quotes across lines": ("variants", lambda: ('a"' + ";" * 150 + '"b\n') * 50_000, "too large"),
    "cells of arithmetic": (
        "variants",
        lambda: "variant;n\n" + numbered("$;" + "P+" * 70 + "$\n", 49_000),
        "300000 characters of arithmetic",
    ),
    "long headings": ("answers", lambda: numbered("v$" + " (cw" * 70 + ";", 20_000).replace("00 ", "\n"), "200000"),
    "short headings": ("answers", lambda: numbered("v$ (a (b (c (d (e (f;", 50_000).replace("000 ", "\n"), "200000"),
    "short rows": ("answers", lambda: "student" + numbered(";v_$", 999) + "\ns" * 49_000, "too large"),
    "quantities": ("answers", lambda: "quantity;value\n" + numbered("v_X$;1\n", 49_000), "1000 different"),
    "far column": (
        "variants.xlsx",
        lambda: workbook_with_rows('<row r="9"><c r="XFD9"><v>1</v></c></row>'),
        "cell XFD9",
        "Clear the cell",
    ),
    "far row": ("variants.xlsx", lambda: workbook_with_rows('<row r="2000000000"/>'), "damaged"),
    "stretched": ("variants.xlsx", lambda: workbook_with_rows('<row><c r="XFD9"/></row>' * 9000), "empty formatted"),
    "empty cells": ("variants.xlsx", lambda: workbook_with_rows(f"<row>{'<c/>' * 7000 * KB}</row>"), "too many cells"),
    "styles": (
        "variants.xlsx",
        lambda: workbook_with("xl/styles.xml", "</cellXfs>", "<xf/>" * 1000 * KB + "</cellXfs>"),
        "too many cells, styles",
    ),
    "entities": (
        "variants.xlsx",
        lambda: workbook_with(SHEET, "<worksheet", '<!DOCTYPE a [<!ENTITY a "a">]><worksheet'),
        "damaged",
    ),
    "lying size": ("variants.xlsx", _lying_size, "damaged"),
    "bzip2": ("variants.xlsx", lambda: zipped(workbook_parts("variants"), zipfile.ZIP_BZIP2), "damaged"),
    "sheets": ("variants.xlsx", lambda: _sheets(9000), "more than 500 sheets"),
    "one part for all sheets": ("variants.xlsx", lambda: _sheets(400, " " * 4000 * KB), "damaged"),
}


def oversized(name):
    content = OVERSIZED[name][1]()
    return content if isinstance(content, bytes) else content.encode()
