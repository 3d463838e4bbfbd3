import pytest

from tests.support.studio import Studio, User


@pytest.fixture(scope="module")
def studio(tmp_path_factory):
    folder = tmp_path_factory.mktemp("outer") / "studio"
    folder.mkdir()
    started = Studio(folder)
    yield started
    started.stop()


@pytest.fixture
def visit(browser):
    """Any script error, and any request to another address, fails the test."""
    troubles = []
    context = browser.new_context(viewport={"width": 1366, "height": 680}, locale="en")

    def opened(studio):
        own = (studio.address, "blob:", "data:")
        page = context.new_page()
        page.on("pageerror", troubles.append)
        page.on("request", lambda request: request.url.startswith(own) or troubles.append(request.url))
        page.goto(studio.address)
        return User(page)

    yield opened
    context.close()
    assert troubles == []


@pytest.fixture
def user(visit, studio):
    return visit(studio)
