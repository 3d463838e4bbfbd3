"""Drawing and editing a mechanism, in a real browser."""

import json
import re

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import graphoan
from tests.support import sample, text_of
from tests.support.studio import Studio


def empty_board(user):
    user.changing(lambda: user.page.click("#empty"))
    return user.on_board(0.25 + 0.65j)


def status(user):
    return user.page.inner_text("#status")


def test_a_six_bar_built_by_mouse_gives_the_files_numbers_and_its_sheet(user):
    origin = empty_board(user)
    user.draw("pivot", origin)
    user.draw("pivot", origin + 190)
    user.tool("link")
    user.changing(lambda: user.drag(origin, origin + 55 - 45j))
    user.draw("link", user.at("A"), origin + 260 - 110j)
    assert "Join B to another link" in status(user)
    assert user.page.locator("#board .wanting").count() == 1
    user.draw("link", user.at("O1"), user.at("B"))
    user.draw("link", (user.at("O1") + user.at("B")) / 2, origin + 400)
    user.draw("slider", user.at("D"), origin + 480)
    assert "No link drives yet" in status(user)
    user.draw("drive", (user.at("O") + user.at("A")) / 2)
    assert "II(2,3) → II(4,5)" in status(user)
    user.draw("load", user.at("D"))
    user.type("links.5.mass", 12)
    user.page.click("text=All sizes")
    sizes = {"links.1.lengths.O-A": 30, "links.2.lengths.A-B": 90, "links.3.lengths.O1-B": 50, "frame.O1.0": 85}
    sizes |= {"links.3.points.C.distance": 30, "links.4.lengths.C-D": "65,0", "drive.angle": 30, "drive.rpm": 510}
    for name, value in sizes.items():
        user.type(name, value)
    user.tool("select")
    for link, (ends, mass, inertia) in {"2": ("AB", 6, 0.00405), "4": ("CD", 8, 0.00282)}.items():
        user.click((user.at(ends[0]) + user.at(ends[1])) / 2)
        user.type(f"links.{link}.mass", mass)
        user.type(f"links.{link}.inertia", inertia)

    drawn, written = (
        graphoan.solve(each, range(5, 360, 10)) for each in (graphoan.loads(user.text), sample("six-bar"))
    )
    assert drawn.points["D"].acceleration == pytest.approx(written.points["F"].acceleration, abs=1e-9)
    assert drawn.forces.balancing_moment == pytest.approx(written.forces.balancing_moment, abs=1e-9)

    user.tab("results")
    expect(user.page.locator("#preview img").first).not_to_have_js_property("naturalWidth", 0, timeout=60_000)
    name, content = user.download("[data-result=sheet] >> text=PDF")
    assert (name, content[:2]) == ("mechanism-sheet.zip", b"PK")
    name, content = user.download("[data-result=sheet] >> text=mechanism-sheet.pdf")
    assert content == graphoan.sheet(graphoan.loads(user.text), "pdf")[0]


def test_the_other_assembly_and_undo(user):
    user.open_sample("four-bar")
    first = user.text
    user.changing(lambda: user.drag(user.at("B"), user.on_board(0.4 + 0.98j)))
    heights = [graphoan.solve(graphoan.loads(text), [60]).points["B"].position[0, 1] for text in (first, user.text)]
    assert np.sign(heights).tolist() == [1, -1]
    second = user.text
    user.changing(lambda: user.page.keyboard.press("Control+z"))
    assert user.text == first
    user.changing(lambda: user.page.click("#redo"))
    assert user.text == second


def test_the_text_moves_the_board_and_an_error_points_to_its_line(user):
    user.open_sample("six-bar")
    before = abs(user.at("B") - user.at("A")) / abs(user.at("D") - user.at("A"))
    user.write(user.text.replace("l_AB = 0.03", "l_AB = 0.015"))
    expect(user.page.locator('[name="links.1.lengths.A-B"]')).to_have_value("0.015")
    assert abs(user.at("B") - user.at("A")) / abs(user.at("D") - user.at("A")) == pytest.approx(before / 2, rel=0.01)
    user.write(user.text.replace('mass = "m_F"', 'mas = "m_F"'))
    user.page.click("#status .error button")
    selected = user.page.evaluate("(text => text.value.slice(text.selectionStart, text.selectionEnd))(window.text)")
    assert selected == 'mas = "m_F"'


def test_a_tracing_is_scaled_by_its_first_true_length(user, tmp_path):
    origin = empty_board(user)
    Image.new("RGB", (600, 400), "grey").save(tmp_path / "figure.png")
    user.choose_files("[data-tool=picture]", tmp_path / "figure.png")
    user.page.wait_for_selector("#board image")
    user.draw("link", origin, origin + 120)
    user.draw("link", user.at("B"), origin + 120 - 240j)
    user.page.click("text=All sizes")
    user.type("links.1.lengths.A-B", 500)
    assert float(user.page.input_value('[name="links.2.lengths.B-C"]')) == pytest.approx(1000, rel=0.01)
    user.type("links.1.lengths.A-B", 400)
    assert float(user.page.input_value('[name="links.2.lengths.B-C"]')) == pytest.approx(1000, rel=0.01)


def test_a_resistance_points_against_the_motion(user):
    user.open_sample("slider-crank")
    for angle, sense in ((60, 1), (240, -1)):
        text = text_of("slider-crank").partition("[[loads]]")[0]
        text = re.sub(r"(?m)^angle = .*", f"angle = {angle}", text)
        user.write(text + '\n[[loads]]\nlink = 3\nat = "B"\nforce = 100\nresists = true\n')
        expect(user.page.locator("#reading")).to_contain_text(str(angle))
        tail = user.page.evaluate("document.querySelector('#board .load').getBoundingClientRect().x")
        assert sense * (user.at("B").real - tail) > 0


def test_a_link_to_a_download_goes_when_the_work_changes(user):
    user.open_sample("four-bar")
    user.tab("results")
    user.download("[data-result=form] >> text=CSV")
    links = user.page.locator("[data-result=form] .outcome a")
    expect(links).to_have_count(1)
    user.tab("draw")
    user.write(user.text + "# changed\n")
    expect(links).to_have_count(0)


def test_the_plans_follow_the_crank_and_a_link_is_lit(user):
    page = user.page
    user.open_sample("six-bar")
    user.tab("plans")
    page.wait_for_selector(".lettered [data-plan=velocity][data-angle='30']")
    middle = (user.at("B") + user.at("C")) / 2
    page.mouse.move(middle.real, middle.imag)
    lit = page.locator("#comparison tr.lit td:first-child").all_inner_texts()
    assert "omega_2" in lit
    assert "omega_3" not in lit
    assert page.locator(".lettered .lit").count() > 2
    user.drag(user.at("B"), user.at("A") - 60j, let_go=False)
    assert page.locator("#plans .outline").count() == 2
    user.changing(page.mouse.up)
    page.wait_for_selector(".lettered [data-plan=velocity][data-angle='90']")
    assert user.text == text_of("six-bar").replace("phi = 30", "phi = 90")
    user.tab("steps")
    assert "length coefficient" in page.frame_locator("#steps iframe").locator("#reason").inner_text()


def test_work_survives_a_reload_and_a_stopped_server(visit, tmp_path):
    (tmp_path / "own.toml").write_text(text_of("four-bar"), encoding="utf-8")
    first = Studio(tmp_path, "own.toml")
    try:
        user = visit(first)
        user.page.wait_for_selector("#board .joint")
        user.write(user.text + "# before the reload\n")
        user.page.reload()
        user.page.wait_for_selector("#board .joint")
        assert user.text.endswith("# before the reload\n")
    finally:
        first.stop()
    user.page.fill("#text", user.text + "# with no server\n")
    user.page.wait_for_selector("#stopped")
    second = Studio(tmp_path, "own.toml", port=first.port)
    try:
        user = visit(second)
        user.page.wait_for_selector("#board .joint")
        assert user.text.endswith("# with no server\n")
        (tmp_path / "own.toml").write_text("# somebody else's\n")
        user.page.click("#save")
        user.page.wait_for_selector("dialog >> text=has been changed on disk")
        assert (tmp_path / "own.toml").read_text() == "# somebody else's\n"
        user.page.click("button:text-is('Replace it')")
        user.page.wait_for_selector("#save:disabled")
        assert (tmp_path / "own.toml").read_text(encoding="utf-8") == user.text
        assert (tmp_path / "own.kept-1.toml").read_text() == "# somebody else's\n"
    finally:
        second.stop()


def test_users_text_stays_text_in_each_language(user):
    markup = "<img src=x onerror=alert(1)>"
    user.open_sample("four-bar")
    user.write(f"{json.dumps(markup)} = 1\n" + user.text)
    user.page.wait_for_selector("#status .error")
    user.page.select_option("#language", "uk")
    user.page.wait_for_selector("#status >> text=Невідомий ключ")
    assert markup in status(user)
    assert user.page.inner_text("#tabs [data-tab=plans]") == "Плани"
    assert user.page.locator("img[src=x]").count() == 0
