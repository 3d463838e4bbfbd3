"""The player, in a real browser."""

import pytest

from tests.support import SAMPLES, edited


@pytest.fixture
def open_player(browser, run, tmp_path):
    """Any script error, and any request for something but the page itself, fails the test."""
    troubles = []

    def opened(file, *options, size=(1280, 800)):
        run("steps", file, "-o", "steps.html", *options)
        page = browser.new_page(viewport=dict(zip(("width", "height"), size, strict=True)), offline=True)
        page.on("pageerror", troubles.append)
        page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
        page.on("request", lambda request: request.url.endswith("steps.html") or troubles.append(request.url))
        page.goto((tmp_path / "steps.html").as_uri())
        return page

    yield opened
    assert troubles == []


def go_to(page, words):
    for _ in range(400):
        if words in page.inner_text("#reason"):
            return
        page.keyboard.press("ArrowRight")
    raise AssertionError(words)


def test_the_controls(open_player):
    page = open_player(SAMPLES / "four-bar.toml")
    assert page.inner_text("#count").startswith("1 /") and page.is_disabled("#back")
    page.click("#forward")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    page.click("#back")
    assert page.inner_text("#count").startswith("3 /")
    page.fill("#slider", "9")
    page.click("#play")
    page.wait_for_function("document.getElementById('count').textContent.startsWith('12 /')")
    page.keyboard.press("End")
    assert page.is_disabled("#forward") and page.inner_text("#play") == "Play"


def test_a_step_shows_its_tool_its_link_and_its_numbers(open_player):
    page = open_player(SAMPLES / "six-bar.toml")
    go_to(page, "strike an arc")
    assert page.is_visible("[data-tool=compass]") and not page.is_visible("#board circle[data-point=C]")
    assert "0.09 / 0.001 = 90" in page.inner_text("#formulas") and "90" in page.inner_text("#length")
    page.select_option("#plan", label="Velocity plan")
    go_to(page, "draw a line ⊥")
    assert page.is_visible("#board [data-tool=square]") and page.locator("#board .new").count()
    assert set(page.eval_on_selector_all("#mechanism .lit", "all => all.map(each => each.dataset.link)")) == {"2"}


@pytest.mark.parametrize(
    ("name", "last"), [("class-four", "Acceleration plan"), ("shaper-loaded", "Zhukovsky's lever")]
)
def test_every_step_of_every_plan_plays_on_a_phone(open_player, name, last):
    page = open_player(SAMPLES / f"{name}.toml", "--centres", size=(375, 700))
    widths = page.evaluate("position.scenes.map((_, n) => (show(n), document.documentElement.scrollWidth))")
    assert len(widths) > 100 and max(widths) <= 375
    assert page.locator("#plan option").last.inner_text() == last
    assert page.locator("#board .future, #mechanism .future").count() == 0
    assert page.locator("#forward").bounding_box()["y"] < 700


def test_it_turns_the_mechanism_and_offers_each_position(open_player):
    page = open_player(SAMPLES / "shaper.toml", "--angle", 0, "--angle", 40, "--lang", "uk")
    page.select_option("#position", index=1)
    go_to(page, "40°")
    page.click("#turn")
    first = page.inner_text("#reason")
    page.wait_for_function("first => document.getElementById('reason').textContent !== first", arg=first)
    assert first.startswith("Кут кривошипа") and page.locator("#cycle [data-frame]:not(.future)").count() == 1


def test_a_title_stays_text(open_player, tmp_path):
    title = "</script><img src=x onerror=alert(1)>"
    (tmp_path / "own.toml").write_text(edited("four-bar", "Four-bar with a coupler point", title), encoding="utf-8")
    page = open_player("own.toml")
    assert page.inner_text("h1") == title and page.locator("img").count() == 0


def test_the_protractor_and_a_triads_steps(open_player):
    page = open_player(SAMPLES / "class-three.toml")
    go_to(page, "Lay off the crank")
    assert page.is_visible("[data-tool=protractor]")
    go_to(page, "cross at Assur's singular point")
    assert page.is_visible("#board circle[data-aid=S1]")
