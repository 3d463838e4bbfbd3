"""Marking a class and a pencil sheet, and work for all the variants, in a real browser."""

import io
import zipfile

import openpyxl
import pytest

from tests.support import SAMPLES
from tests.support.drawn.photograph import CORNERS, PAPER, SIZE, photograph
from tests.support.drawn.sheets import PLAIN, sheet


def verdicts(user):
    user.page.wait_for_selector(".students", timeout=90_000)
    rows = user.page.locator(".students tbody tr").all()
    return {row.get_attribute("data-student"): row.locator(".verdict").inner_text() for row in rows}


def with_variants(user):
    user.open_sample("six-bar")
    user.tab("marking")
    user.choose_files("#handed >> text=Load a table", SAMPLES / "six-bar-variants.csv")
    user.page.wait_for_selector("#handed >> text=Variants in the table: 5")


def own_mechanism(user, text):
    user.changing(lambda: user.page.click("#empty"))
    user.write(text)
    user.tab("marking")


def test_a_table_is_marked_and_a_column_corrected(user, tmp_path):
    page = user.page
    name = "<b onclick=alert(1)>Student</b>"
    table = (SAMPLES / "six-bar-answers.csv").read_text("utf-8-sig").replace("v_F", "ram").replace("simulated-1", name)
    (tmp_path / "class.csv").write_text(table, encoding="utf-8")
    with_variants(user)
    user.choose_files("#drop", tmp_path / "class.csv")
    assert verdicts(user)[name] == "ok"
    assert verdicts(user)["simulated-3"] == "wrong"
    assert page.locator(".reading .unread").count() == 1
    page.select_option(".reading select[name=ram]", "v_F")
    page.wait_for_selector(".reading:not(:has(.unread))")
    page.click("[data-student=simulated-3]")
    assert "normal acceleration" in page.frame_locator("#feedback iframe").locator("body").inner_text().lower()
    _, content = user.download("text=Download for Excel")
    cells = {cell for row in openpyxl.load_workbook(io.BytesIO(content)).worksheets[0].values for cell in row}
    assert name in cells
    assert any("v_F" in str(cell) for cell in cells)


def test_drawings_are_marked_and_given_back(user, tmp_path):
    drawn = sheet(4, **PLAIN, format="pdf", mistake="normal-reversed")
    (tmp_path / "Drawn.pdf").write_bytes(drawn.content)
    (tmp_path / "Closed.cdw").write_bytes(b"PK")
    own_mechanism(user, drawn.linkage.toml)
    user.choose_files("#drop", tmp_path / "Drawn.pdf", tmp_path / "Closed.cdw")
    assert verdicts(user)["Drawn"] == "wrong"
    assert "Closed.cdw: KOMPAS" in user.page.inner_text("[data-student=Closed]")
    user.page.click("[data-student=Drawn]")
    assert user.download("text=Marked sheet")[1].startswith(b"%PDF")


@pytest.mark.parametrize(("mistake", "verdict"), [(None, "ok"), ("normal-reversed", "wrong")])
def test_a_skewed_photograph_is_marked(user, tmp_path, mistake, verdict):
    linkage, places = photograph(tmp_path / "Pencil.jpg", mistake)
    own_mechanism(user, linkage.toml)
    user.choose_files("#pencil-sheet", tmp_path / "Pencil.jpg")
    user.page.select_option("[name=pencil-paper]", "A3")
    user.click_photograph(CORNERS, complex(*SIZE), places, PAPER)
    # The clicks went where the points are on the flat paper, so the straightened picture must have its dots there.
    assert user.blue_under_the_rings(places, PAPER)
    user.page.click("#mark-sheet")
    assert verdicts(user) == {"Pencil": verdict}
    assert ("normal acceleration" in user.page.inner_text(".students").lower()) == bool(mistake)


def test_all_variants_with_progress_and_cancel(user):
    page = user.page
    with_variants(user)
    user.tab("results")
    page.select_option("#orders [name=variant]", label="all of them")
    page.click("[data-result=note] >> text=DOCX")
    page.wait_for_selector("[data-result=note] progress")
    user.tab("plans")  # the page and the server both go on answering
    page.wait_for_selector(".lettered")
    user.tab("results")
    with page.expect_response("**/ask/cancel*"):
        page.click("[data-result=note] >> text=Cancel")
    assert page.locator("[data-result=note] progress").count() == 0
    page.check("#orders [name=single]")
    page.wait_for_selector("#preview img", timeout=60_000)
    _, content = user.download("[data-result=sheet] >> text=SVG")
    assert {name.split("/")[0] for name in zipfile.ZipFile(io.BytesIO(content)).namelist()} == set("12345")
