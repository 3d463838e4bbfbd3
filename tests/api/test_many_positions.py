"""Many positions are solved in batches, and on several processes, to the same result."""

import json
import os
import signal
import subprocess
import sys
from functools import partial

import pytest

from graphoan.api import many_positions, plans, pool
from tests.support import ROOT, SAMPLES, numbers, text_of


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("four-bar", ["--instruments", "hand", "--centres"]),
        pytest.param("shaper-project", [], marks=pytest.mark.slow),
        pytest.param("cylinder", ["--lang", "uk"], marks=pytest.mark.slow),
    ],
)
def test_batches_give_what_one_run_does(run, monkeypatch, name, options):
    command = ("solve", SAMPLES / f"{name}.toml", "--positions", 24, *options)
    whole = run(*command).stdout
    data = json.loads(run(*command, "--json").stdout)
    monkeypatch.setattr(plans, "_FEW_POSITIONS", 12)
    assert run(*command).stdout == whole
    monkeypatch.setattr(many_positions, "_WORTH_A_PROCESS", 12)
    monkeypatch.setattr(pool, "cores", lambda: 2)
    shared = json.loads(run(*command, "--json").stdout)
    assert [each["number"] for each in shared["positions"]] == list(range(1, 25))
    assert numbers(shared) == pytest.approx(numbers(data), abs=1e-9)


def test_a_refusal_in_another_process_is_told_as_usual(run, monkeypatch, tmp_path):
    monkeypatch.setattr(pool, "cores", lambda: 2)
    (tmp_path / "fine.toml").write_text(text_of("four-bar") + "\n[scales]\nvelocity = 1e-7\n", encoding="utf-8")
    assert "velocity" in run("solve", "fine.toml", "--positions", 100, status=2).stderr


def halved(number):
    if os.getppid() == int(os.environ["MAIN_PROCESS"]):
        os._exit(1)
    return number / 2


def test_the_work_of_a_helper_that_stops_is_done_here(monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 2)
    monkeypatch.setenv("MAIN_PROCESS", str(os.getpid()))
    with pool.shared_with_helpers(halved, range(6), 2) as results:
        assert dict(results) == {n: n / 2 for n in range(6)}
    with pool.Helper(partial(halved, 0), wanted=True) as helper:
        assert [helper.start(partial(halved, n))() for n in range(3)] == [0, 0.5, 1]


@pytest.mark.slow
def test_the_order_of_a_set_decides_nothing_on_a_sheet(tmp_path):
    sheets = set()
    for seed in "13":
        environment = os.environ | {"PYTHONHASHSEED": seed, "PYTHONPATH": str(ROOT)}
        command = [sys.executable, "-m", "graphoan", "sheet", SAMPLES / "shaper-project.toml", "-o", "sheet.svg"]
        subprocess.run(command, cwd=tmp_path, env=environment, check=True, capture_output=True)
        sheets.add(tuple(path.read_bytes() for path in sorted(tmp_path.glob("*.svg"))))
    assert len(sheets) == 1


@pytest.mark.parametrize(
    "refused", ["multiprocessing.context.SpawnContext.Lock", "multiprocessing.context.SpawnProcess.start"]
)
def test_where_no_process_is_allowed_the_work_is_done_here(monkeypatch, refused):
    def refuse(*arguments):
        raise PermissionError

    monkeypatch.setattr(pool, "cores", lambda: 2)
    monkeypatch.setattr(refused, refuse)
    with pool.shared_with_helpers(abs, [-1, -2, -3], 2) as results:
        assert dict(results) == {-1: 1, -2: 2, -3: 3}
    with pool.Helper(int, wanted=True) as helper:
        assert helper.start(partial(abs, -4))() == 4


def interrupted():
    signal.raise_signal(signal.SIGINT)
    return "went on"


def test_ctrl_c_ends_a_helpers_task_and_those_that_follow(monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 2)
    with pool.Helper(int, wanted=True) as helper:
        for result in (helper.start(interrupted), helper.start(int)):
            with pytest.raises(KeyboardInterrupt):
                result()


@pytest.mark.slow
def test_rival_methods_worked_by_a_helper_give_the_same_study(run, monkeypatch):
    studies = []
    for cores in (1, 2):
        monkeypatch.setattr(pool, "cores", lambda cores=cores: cores)
        studies.append(run("accuracy", SAMPLES / "class-four.toml", "--positions", 6, "--hands", 20, "--json").stdout)
    assert "false-positions" in studies[0] and studies[0] == studies[1]
