"""Nobody else gets in, and nothing outside the folder is touched."""

import os
import socket
import time

import pytest

from graphoan.studio.server import _listening
from tests.support import text_of

BATCH = "0123456789abcdef"
FOUR_BAR = {"name": "a.toml", "text": text_of("four-bar")}


def test_it_listens_on_loopback_only():
    with _listening(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_a_port_that_is_taken_is_refused(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port 0" in run("studio", "--no-browser", "--port", taken.getsockname()[1], status=2).stderr


@pytest.mark.parametrize("path", ["/", "/main.js", "/wrong/", "/wrong/ask/start", "/%D1%8F/"])
def test_the_token_is_needed(studio, path):
    assert studio.request("GET", path)[0] == studio.request("POST", path, "{}")[0] == 403


@pytest.mark.parametrize(
    "headers",
    [{"Host": "other.example"}, {"Host": "127.0.0.1"}, {"Origin": "http://other.example"}, {"Origin": "null"}],
)
def test_host_and_origin_are_checked(studio, headers):
    assert studio.request("POST", "ask/start", "{}", headers)[0] == 403
    assert studio.request("POST", "ask/start", "{}", {"Origin": f"http://127.0.0.1:{studio.port}"})[0] == 200


def test_the_page_runs_only_its_own_scripts(studio):
    status, _, headers = studio.request("GET", "")
    assert status == 200
    assert "default-src 'self'" in headers["content-security-policy"]
    assert studio.request("GET", "..%2Froutes.py")[0] == studio.request("GET", "routes.py")[0] == 404


@pytest.fixture(scope="module")
def outer(studio):
    path = studio.folder.parent / "outer.toml"
    path.write_text('omit = ["lever"]\n')
    if os.name != "nt":
        (studio.folder / "link.toml").symlink_to(path)
        (studio.folder / "up").symlink_to(path.parent)
    return path


@pytest.mark.parametrize("name", ["../outer.toml", "..\\outer.toml", "link.toml", "up/outer.toml", "C:/a.toml", None])
def test_no_file_outside_the_folder_is_touched(studio, outer, name):
    name = name or str(outer)
    assert "outside" in studio.ask("open", 422, name=name)["error"]
    assert "outside" in studio.ask("save", 422, name=name, text="", replace=True)["error"]
    styled = f"style = '{name}'\n" + FOUR_BAR["text"]
    assert "outside" in studio.ask("view", name="a.toml", text=styled)["status"][-1]["text"]
    assert "outside" in studio.ask("order", 422, name="a.toml", text=styled, wishes={"kind": "sheet"})["error"]
    assert outer.read_text() == 'omit = ["lever"]\n'
    assert studio.ask("start")["files"] == []


@pytest.mark.parametrize("name", ["a.py", ".hidden.toml", "con.toml", "a\0.toml", ""])
def test_only_mechanism_files_are_saved(studio, name):
    assert "cannot name a file" in studio.ask("save", 422, name=name, text="")["error"]


def test_uploads_are_limited_and_stay_in_their_place(studio):
    assert studio.request("PUT", f"upload/{BATCH}/a.pdf", b"", {"Content-Length": "30000001"})[0] == 413
    assert studio.request("POST", "ask/view", b"", {"Content-Length": "6000001"})[0] == 413
    assert studio.request("PUT", f"upload/{BATCH}/..%5C..%5Ca.csv", b"1")[0] == 422
    assert studio.request("PUT", "upload/../a.csv", b"1")[0] == 422
    wishes = {"kind": "check", "batch": BATCH, "files": ["../../../../outer.toml"]}
    assert "cannot name a file" in studio.ask("order", 422, **FOUR_BAR, wishes=wishes)["error"]
    assert "cannot name a file" in studio.ask("keep_draft", 422, id="../../a", draft={})["error"]


def test_running_jobs_are_limited_and_results_are_kept_apart(studio):
    order = {**FOUR_BAR, "wishes": {"kind": "steps", "format": "html"}}
    first, second = (studio.ask("order", **order)["job"] for _ in range(2))
    assert "running already" in studio.ask("order", 422, **order)["error"]
    studio.ask("cancel", job=first)
    assert "stopped" in studio.ask("progress", job=first)["errors"][0]
    while not (report := studio.ask("progress", job=second))["finished"]:
        time.sleep(0.1)
    _, _, headers = studio.request("GET", f"results/{second}/{report['files'][0]}")
    assert headers["content-security-policy"].startswith("sandbox allow-scripts; default-src 'none'")
