"""Redraw the pictures of the manual, and the sample of answers: python -m tests.scripts.pictures"""

import csv
import math
import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

import graphoan
from tests.support import ROOT, SAMPLES, sample
from tests.support.classes import answers
from tests.support.studio import Studio, User

FOLDER = ROOT / "docs" / "pictures"


def pictures():
    yield "sheet.svg", graphoan.sheet(sample("quick-return"))[0]
    yield "class-four-sheet.svg", graphoan.sheet(sample("class-four"))[0]
    yield "dynamics-sheet.svg", graphoan.sheet(sample("shaper-project"))[1]
    yield "studio.png", studio_picture()
    for kind, text in graphoan.construct(sample("class-four")).drawings.items():
        yield f"class-four-{kind}.svg", text


def studio_picture():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        studio = Studio(Path(folder))
        try:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            user = User(browser.new_page(viewport={"width": 1366, "height": 768}, locale="en"))
            user.page.goto(studio.address)
            user.open_sample("six-bar")
            user.tab("plans")
            user.page.wait_for_selector(".lettered")
            middle = (user.at("B") + user.at("C")) / 2
            user.page.mouse.move(middle.real, middle.imag)
            return user.page.screenshot()
        finally:
            studio.stop()


def sample_answers():
    """Simulated students for the six-bar's table of variants: two honest, three with a mistake."""
    names, rows = (
        ["v_B", "v_C", "v_CB", "v_F", "omega_2", "omega_3", "a_B", "a_C", "a_CB", "a_F", "epsilon_2", "epsilon_3"],
        [],
    )
    mistakes = [None, None, {("normal", "3"): 0}, {"omega": 30 / math.pi}, {("reported", "m/s2"): 1000}]
    variants = csv.DictReader((SAMPLES / "six-bar-variants.csv").read_text(encoding="utf-8").splitlines())
    for n, (row, factors) in enumerate(zip(variants, mistakes, strict=True), 1):
        variant = row.pop("variant")
        mechanism = graphoan.load(SAMPLES / "six-bar.toml", parameters=row)
        rows.append(
            {
                "student": f"simulated-{n}",
                "variant": variant,
                **answers(mechanism, names, float(row["phi"]), n, factors),
            }
        )
    return "".join(",".join(line) + "\n" for line in (rows[0], *(row.values() for row in rows)))


if __name__ == "__main__":
    (SAMPLES / "six-bar-answers.csv").write_text(sample_answers(), encoding="utf-8")
    for name, content in pictures():
        (FOLDER / name).write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
