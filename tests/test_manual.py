"""The manual's commands, examples and links work."""

import re
import shlex
import shutil

import pytest

from tests.support import ROOT, SAMPLES, loaded
from tests.support.sweeps import sweep

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.S)


def commands(page):
    parts = (part.strip() for block in blocks(page, "sh") for part in re.split(r"&&|\n", block))
    return [shlex.split(part, comments=True)[1:] for part in parts if part.startswith("graphoan ")]


WITH_COMMANDS = [page for page in PAGES if commands(page)]
# These write whole notes, sheets and classes, which other tests do too.
LONG = {"tutorial.md", "uk.md", "ru.md", "note.md", "sheet.md", "variants.md", "accuracy.md"}
SHORT = [page for page in WITH_COMMANDS if page.name not in LONG]


@pytest.mark.parametrize("page", sweep(WITH_COMMANDS, quick=SHORT), ids=lambda page: page.name)
def test_commands_run(page, run, tmp_path):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    for block in blocks(page, "toml"):
        if named := re.match(r"# (\S+\.toml)", block):
            (tmp_path / named[1]).write_text(block, encoding="utf-8")
    for command in commands(page):
        assert run(*command).stdout


def test_the_example_mechanism_and_the_python_example(run, capsys):
    assert loaded(blocks(ROOT / "docs" / "mechanism-file.md", "toml")[0]).title == "Slider-crank"
    run("new", "six-bar")
    exec(blocks(ROOT / "docs" / "python.md", "python")[0], {})
    assert "strike an arc" in capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
