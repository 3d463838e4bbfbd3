"""The note where typst is not installed."""

import subprocess
import sys

import docx

from tests.support import ROOT, SAMPLES

# A module that is None in `sys.modules` cannot be imported.
BLOCKED = "import sys; sys.modules['typst'] = None; from graphoan.cli import main; main()"


def note(output, *options):
    command = [sys.executable, "-c", BLOCKED, "note", SAMPLES / "slider-crank.toml", "-o", output, *options]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", errors="replace")


def test_the_docx_note_has_its_pictures_and_page_numbers(tmp_path):
    done = note(tmp_path / "note.docx")
    assert done.returncode == 0, done.stderr
    file = docx.Document(str(tmp_path / "note.docx"))
    pages = [int(each.text.split("\t")[-1]) for each in file.paragraphs if each.style.name.startswith("toc")]
    assert len(file.inline_shapes) > 5
    assert pages == sorted(pages) and pages[0] == 3
    assert len(file.inline_shapes) / 2 < pages[-1] < 3 * len(file.inline_shapes)


def test_the_pdf_note_says_what_to_install(tmp_path):
    done = note(tmp_path / "note.pdf", "--positions", "2")
    assert done.returncode == 2
    assert "pip install --upgrade typst" in done.stderr and ".docx" in done.stderr
    assert list(tmp_path.iterdir()) == []
