import gc
import os
import shutil

import pytest
from click.testing import CliRunner
from hypothesis import settings

from graphoan.cli import commands

pytest.register_assert_rewrite("tests.support")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")


def pytest_configure():
    """As the program sets itself up: spare threads and frequent collections only cost time."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000, 20, 20)


@pytest.fixture(autouse=True, scope="session")
def own_register(tmp_path_factory):
    """The digests of written files stay out of the user's own cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GRAPHOAN_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a command in an empty folder. Anything but a clean exit with the expected status fails."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments, status=0):
        result = CliRunner().invoke(commands, [str(each) for each in arguments], catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return invoke


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium and not os.environ.get("CI"):
        pytest.skip("Chromium is not on PATH")
    assert chromium, "CI must test in Chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])


@pytest.fixture
def variant_table(tmp_path):
    def write(text):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return tmp_path / "table.csv"

    return write


@pytest.fixture
def coarse_pictures(monkeypatch):
    """Most of a DOCX note's time goes into its pictures' pixels."""
    monkeypatch.setattr("graphoan.documents.pictures._DPI", 40)
