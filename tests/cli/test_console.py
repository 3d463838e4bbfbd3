"""What is printed, in any encoding, and into a pipe that closes."""

import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from graphoan import cli
from graphoan.cli.console import echo_table
from graphoan.cli.spelling import spelt
from tests.support import ROOT, SAMPLES

ENCODINGS = ("cp866", "cp1251", "cp1252", "cp437", "ascii")
FOUR_BAR = SAMPLES / "four-bar.toml"


class Terminal(io.BytesIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def surroundings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setenv("GRAPHOAN_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("PYTHONPATH", str(ROOT))


@pytest.fixture
def main(monkeypatch):
    """Run the program on strict streams in an encoding, as Python opens them. Gives all the bytes printed."""
    monkeypatch.setattr(cli.gc, "freeze", lambda: None)
    monkeypatch.setattr(cli.gc, "set_threshold", lambda *_: None)

    def invoke(device, encoding, *arguments, status=0):
        streams = [io.TextIOWrapper(device(), encoding) for _ in range(2)]
        with monkeypatch.context() as patch, pytest.raises(SystemExit) as stopped:
            patch.setattr(sys, "stdout", streams[0])
            patch.setattr(sys, "stderr", streams[1])
            patch.setattr(sys, "argv", ["graphoan", *map(str, arguments)])
            cli.main()
        for stream in streams:
            stream.flush()
        printed = b"".join(stream.buffer.getvalue() for stream in streams)
        assert stopped.value.code == status, printed
        return printed

    return invoke


def program(*arguments, **options):
    return subprocess.run([sys.executable, "-m", "graphoan", *map(str, arguments)], **options)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_help_and_usage_errors(main, encoding):
    for command in ([], *([name] for name in cli.commands.list_commands(None))):
        assert main(Terminal, encoding, *command, "--help").decode("ascii").startswith("Usage: graphoan")
    told = main(Terminal, encoding, "draw", FOUR_BAR, "--angle", "ґіω…", status=2).decode(encoding)
    assert "is not a number" in told and "omega" in told and "?" not in told


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_progress_tables_and_errors(main, monkeypatch, encoding):
    monkeypatch.setattr("graphoan.api.pool.cores", lambda: 1)
    Path("table.csv").write_text("variant,phi\nҐанок,30\nЇжак,x\n", encoding="utf-8")
    command = ("solve", SAMPLES / "six-bar.toml", "--variants", "table.csv", "--lang", "uk")
    printed = main(Terminal, encoding, *command, status=2).decode(encoding).replace("\x1b[?25", "")
    assert "2/2" in printed and spelt("Помилка: варіант Їжак", encoding) in printed
    assert "?" not in printed and "\\u" not in printed
    as_json = main(Terminal, encoding, *command, "--json", status=2).decode(encoding)
    assert json.JSONDecoder().raw_decode(as_json)[0]["variants"][0]["variant"] == "Ґанок"


@pytest.mark.parametrize("command", [("sheet", "-o", "a.svg"), ("note", "-o", "a.html"), ("solve", "--positions", 100)])
def test_long_work_shows_its_progress_on_a_terminal_only(main, monkeypatch, command):
    monkeypatch.setattr("graphoan.api.pool.cores", lambda: 1)
    name, *options = command
    assert b"100%" in main(Terminal, "utf-8", name, FOUR_BAR, *options)
    assert b"100%" not in main(io.BytesIO, "utf-8", name, FOUR_BAR, *options)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_character_of_the_catalogues_has_a_spelling(encoding):
    files = (ROOT / "graphoan" / "language").glob("*/*.toml")
    characters = set("".join(path.read_text(encoding="utf-8") for path in files)) - {"\\"}
    assert [each for each in characters if b"\\" in spelt(each, encoding).encode(encoding)] == []


@pytest.mark.parametrize(
    ("text", "encoding", "printed"),
    [
        ("Ґрунт, її, є, і, ґ, І", "cp866", "Грунт, її, є, i, г, I"),
        ("Ґрунт, її, є, і, ґ, І", "cp1251", "Ґрунт, її, є, і, ґ, І"),
        ("Швидкість, ґрунт", "cp1252", "Shvidkist', grunt"),
        ("2·10⁻⁷ m/s²", "ascii", "2*10^-7 m/s^2"),
        ("10¹² m/s²", "cp437", "10^12 m/s²"),
        ("é 中", "ascii", "e \\u4e2d"),
        ("\udcff", "utf-8", "\\udcff"),
    ],
)
def test_spellings(text, encoding, printed):
    assert spelt(text, encoding) == printed


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_pipe_gets_utf_8_whatever_the_code_page(main, encoding):
    assert "Помилка: зразка ґіїє немає" in main(io.BytesIO, encoding, "new", "ґіїє", "--lang", "uk", status=2).decode()


def test_a_real_pipe_under_an_ascii_locale_and_with_a_chosen_encoding():
    legacy = {**os.environ, "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    for chosen, encoding in (("", "utf-8"), (":replace", "utf-8"), ("cp866", "cp866")):
        done = program("new", "--lang", "uk", capture_output=True, env=legacy | {"PYTHONIOENCODING": chosen})
        assert done.stdout.decode(encoding).startswith("зразок")


@pytest.mark.parametrize("arguments", [("--help",), ("draw", SAMPLES / "shaper.toml", "--positions", 3, "-o", "out")])
def test_a_closed_pipe_is_no_error(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    quiet = program(*arguments, stdout=writer, stderr=subprocess.PIPE)
    both = program(*arguments, stdout=writer, stderr=writer)
    os.close(writer)
    assert (quiet.returncode, both.returncode) == (0, 0) and b"Error" not in quiet.stderr
    assert Path("out/velocity.svg").exists() == ("draw" in arguments)


@pytest.mark.parametrize("arguments", [("--help",), ("new",), ("solve", FOUR_BAR, "--positions", 12, "--json")])
def test_printing_to_a_full_disk(main, arguments):
    class Full(io.BytesIO):
        def write(self, data):
            raise OSError(28, "No space left on device")

    devices = iter([Full(), io.BytesIO()])
    assert b"cannot be printed (No space left" in main(devices.__next__, "utf-8", *arguments, status=2)


@pytest.mark.parametrize(("encoding", "unit"), [("utf-8", "m/s²"), ("ascii", "m/s^2")])
def test_columns_stay_in_line_where_signs_are_spelt_out(monkeypatch, encoding, unit):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", stream)
    echo_table(["u", "", "x"], [["m/s²", "", "−1"], ["{m}", "", "200"]])
    lines = stream.buffer.getvalue().decode(encoding).splitlines()
    assert lines[2:] == [f"{unit}     -1", "{m}".ljust(len(unit)) + "    200"]
