"""The file to double-click."""

import os
import subprocess
from pathlib import Path

import pytest

from graphoan.api.shortcut import launcher


@pytest.mark.skipif(os.name == "nt", reason="it is a shell script")
def test_it_opens_the_studio_in_its_folder(run):
    run("shortcut", "Мої $роботи", "-o", ".")
    run("shortcut", "Мої $роботи", "-o", ".")
    environment = os.environ | {"BROWSER": "true", "PYTHONUTF8": "1"}
    with subprocess.Popen(["./graphoan.command"], stdout=subprocess.PIPE, encoding="utf-8", env=environment) as studio:
        lines = [studio.stdout.readline() for _ in range(2)]
        studio.terminate()
    assert lines[0].startswith("http://127.0.0.1:")
    assert str(Path("Мої $роботи").resolve()) in lines[1]


def test_somebodys_own_file_is_left(run):
    for name in ("graphoan.command", "graphoan.cmd"):
        Path(name).write_text("mine")
    assert "graphoan.c" in run("shortcut", "work", "-o", ".", status=2).stderr


def test_the_one_for_windows_quotes_its_names():
    name, text = launcher(r"C:\Олег 100%\python.exe", r"D:\ТММ & Co", on_windows=True)
    assert name == "graphoan.cmd"
    assert r'"C:\Олег 100%%\python.exe" -m graphoan studio "D:\ТММ & Co\."' in text.split("\r\n")


def test_it_hands_its_language_on_to_the_studio(run):
    run("shortcut", "work", "-o", ".", "--lang", "uk")
    (shortcut,) = Path().glob("graphoan.c*")
    assert " --lang uk" in shortcut.read_text(encoding="utf-8")
