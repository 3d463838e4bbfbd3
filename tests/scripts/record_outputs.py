"""Record what every command gives on every sample, to show that a change to the inside changes nothing outside.

python -m tests.scripts.record_outputs FOLDER [WORD ...]       record; only the runs whose names have a WORD
python -m tests.scripts.record_outputs FOLDER --against OLD    the same, and list what differs from OLD
"""

import argparse
import contextlib
import gzip
import io
import math
import os
import re
import shutil
import sys
import tempfile
import zipfile
from itertools import takewhile
from operator import eq
from pathlib import Path

from click.testing import CliRunner

from graphoan.cli import commands
from tests.support import FAULTS, MECHANISMS, SAMPLES
from tests.support.designs import add_class_four, add_triad, cranked, dyad_chain, hinged, linkages

NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")
# What differs from run to run: digests, dates, and the ids that matplotlib and ezdxf make up.
UNSTEADY = re.compile(r"[0-9a-f]{64}|\d{4}-\d\d-\d\dT[\d:.]+Z?|\b[mp][0-9a-f]{10}\b|\{[0-9A-F-]{36}\}")


def seeded_mechanisms():
    """Every kind of group, with sliding pairs in every place."""
    for n, kinds in enumerate(["RPR RPP", "PRP RRP", "RPP RPR RRR", "RRP PRP", "RPR RPR"]):
        yield f"dyads-{n}", dyad_chain(n, kinds.split())
    for n, leads in enumerate(["RR PR RP", "RP RP RP", "PR RR PR"]):
        design = cranked(n)
        add_triad(design, leads.split())
        yield f"triad-{n}", design
    for n, letters in enumerate(["RPRRRR", "PRRRRR", "RRPRRP"]):
        design = cranked(n)
        add_class_four(design, letters)
        yield f"contour-{n}", design
    for n in (5, 52, 93, 140, 152):
        yield f"eight-bar-{n}", hinged(n, linkages(8)[n])


def runs(folder):
    files = {name: SAMPLES / f"{name}.toml" for name in MECHANISMS} | {
        path.stem: path for path in FAULTS.glob("*.toml")
    }
    own = list(files)
    for name, design in seeded_mechanisms():
        files[name] = folder / f"{name}.toml"
        files[name].write_text(design.toml(loaded=True), encoding="utf-8")
    for name, file in sorted(files.items()):
        for instruments in ("ruler", "exact", "hand"):
            options = "--positions", 4, "--centres", "--json", "--instruments", instruments
            yield f"solve-{instruments}-{name}", file, [("solve", *options)]
        yield f"steps-{name}", file, [("steps", "--centres")]
        yield f"draw-{name}", file, [("draw", "--lang", "ru", "--instruments", "hand", "--seed", 3)]
        yield f"accuracy-{name}", file, [("accuracy", "--hands", 40, "--positions", 2, "--json")]
        if name in own:
            yield f"sheet-{name}", file, [("sheet", "-o", "sheet.svg")]
        if name in MECHANISMS or name in ("kite", "near-limit"):
            yield f"note-{name}", file, [("note", "-o", "note.html", "--lang", "uk" if len(name) % 2 else "en")]
    for name in ("quick-return", "class-four", "engine"):
        key = "form", "--key", "--angle", 100, "-o", "key.csv"
        yield f"check-{name}", files[name], [key, ("check", "wrong.csv"), ("check", "wrong.csv", "--json")]
    six_bar = files["six-bar"]
    variants = "--variants", SAMPLES / "six-bar-variants.csv"
    yield "check-class", six_bar, [("check", SAMPLES / "six-bar-answers.csv", *variants)]
    yield "variants", six_bar, [("draw", *variants), ("solve", *variants, "--json"), ("form", *variants)]
    yield "report", files["four-bar"], [("accuracy", "--hands", 40, "--positions", 6, "-o", "report.html")]
    yield "formats", files["engine"], [("sheet", "--paper", "A3", "-o", "sheet.dxf"), ("note", "-o", "note.docx")]
    for name in ("point-motion", "wheel-train"):
        hand = "--instruments", "hand"
        yield name, SAMPLES / f"{name}.toml", [("draw",), ("solve", "--json", *hand)]


def spoil(key, wrong):
    """Students made from the key: one right, one with every acceleration doubled, one with a single wrong value."""
    header, line = (row.split(",") for row in key.read_text(encoding="utf-8-sig").splitlines())
    rows = [header]
    for student, spoilt in enumerate([lambda name: False, lambda name: "s²" in name, lambda name: "omega" in name]):
        cells = [f"{2 * float(cell):.4g}" if spoilt(name) else cell for name, cell in zip(header, line, strict=True)]
        rows.append([f"student {student}", *cells[1:]])
    wrong.write_text("".join(",".join(row) + "\n" for row in rows), encoding="utf-8")


def recorded(file, calls):
    """All that some commands print and write, as one text."""
    parts = []
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copy(file, "own.toml")
        for command, *options in calls:
            if Path("key.csv").exists():
                spoil(Path("key.csv"), Path("wrong.csv"))
            result = CliRunner().invoke(commands, [command, "own.toml", *map(str, options)], catch_exceptions=False)
            parts += [f"status {result.exit_code}", result.stdout, result.stderr.replace(str(SAMPLES), "samples")]
        for path in sorted(path for path in Path().rglob("*") if path.is_file()):
            parts += [f"file {path.as_posix()}", text_of(path)]
    return UNSTEADY.sub("…", "\n".join(parts))


def text_of(path):
    if path.suffix in (".xlsx", ".docx"):
        archive = zipfile.ZipFile(io.BytesIO(path.read_bytes()))
        return "\n".join(archive.read(name).decode() for name in sorted(archive.namelist()) if name.endswith(".xml"))
    if path.suffix == ".dxf":
        return path.read_text(encoding="utf-8").partition("ENTITIES")[2].partition("ENDSEC")[0]
    return "" if path.suffix == ".pdf" else path.read_text(encoding="utf-8")


def first_difference(old, new):
    """Numbers may differ by rounding in the arithmetic."""
    for before, after in zip(re.split(r"[\n<]", old), re.split(r"[\n<]", new), strict=False):
        if before == after:
            continue
        pairs = zip(NUMBER.findall(before), NUMBER.findall(after), strict=False)
        close = all(math.isclose(float(one), float(other), rel_tol=1e-7, abs_tol=1e-7) for one, other in pairs)
        if not close or NUMBER.sub("", before) != NUMBER.sub("", after):
            start = max(sum(takewhile(bool, map(eq, before, after))) - 80, 0)
            return f"  - {before[start : start + 200]}\n  + {after[start : start + 200]}"
    return None if old.count("\n") == new.count("\n") else "  the lengths differ"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("words", nargs="*", default=[""])
    parser.add_argument("--against", type=Path)
    given = parser.parse_args()
    folder = given.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    os.environ["GRAPHOAN_CACHE"] = str(folder)
    count = changed = 0
    for name, file, calls in runs(folder):
        if any(word in name for word in given.words):
            text = recorded(file, calls)
            (folder / f"{name}.gz").write_bytes(gzip.compress(text.encode(), 1))
            count += 1
            old = given.against and gzip.decompress((given.against / f"{name}.gz").read_bytes()).decode()
            if old and (difference := first_difference(old, text)):
                print(name, difference, sep="\n", flush=True)
                changed += 1
    print(f"{count} runs, {changed} changed")
    return bool(changed)


if __name__ == "__main__":
    sys.exit(main())
