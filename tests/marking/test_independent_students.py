"""The simulated students that share no code with graphoan solve the same tasks as it does."""

import csv
import json
import math
import re
import statistics
from pathlib import Path

import pytest

from tests.support import students
from tests.support.students import KINDS, MISTAKES, PERFECT, UNLISTED, matters, student, tasks


@pytest.fixture(scope="module")
def some_tasks():
    return tasks(1, 36)


@pytest.mark.parametrize("kind", KINDS)
def test_a_perfect_hand_gives_the_analytical_values(kind, some_tasks, run):
    of_kind = [task for task in some_tasks if task.kind == kind]
    task = max(of_kind, key=lambda task: len(task.exact))
    Path("task.toml").write_text(task.text, encoding="utf-8")
    solved = json.loads(run("solve", "task.toml", "--json").stdout)["positions"][0]["analytical"]
    for bar in task.linkage.bars:
        point = solved["points"][bar.end]
        link = solved["links"][str(bar.link)]
        assert task.exact[f"v_{bar.end}"] == pytest.approx(math.hypot(*point["velocity"]), abs=1e-6)
        assert task.exact[f"a_{bar.end}"] == pytest.approx(math.hypot(*point["acceleration"]), abs=1e-6)
        assert task.exact[f"omega_{bar.link}"] == pytest.approx(link["omega"], abs=1e-6)
        assert task.exact[f"epsilon_{bar.link}"] == pytest.approx(link["epsilon"], abs=1e-6)
    assert task.exact.get("M_b") == pytest.approx(solved.get("balancing_moment"))

    run("form", "task.toml", "--key", "--angle", str(task.angle), "-o", "key.csv")
    (row,) = csv.DictReader(Path("key.csv").read_text(encoding="utf-8-sig").splitlines())
    key = {heading.split()[0]: abs(float(text)) for heading, text in row.items() if "[" in heading}
    cells = {heading.split()[0]: abs(float(text)) for heading, text in student(task, 0, hand=PERFECT).items()}
    assert {name: cells[name] for name in key} == pytest.approx(key, rel=1e-4, abs=1e-6)


def test_they_import_nothing_of_graphoan():
    for path in Path(students.__file__).parent.glob("*.py"):
        assert not re.search(r"^\s*(from|import) (graphoan|tests|\.\.)", path.read_text(encoding="utf-8"), re.M)


def test_honest_hands_are_a_per_cent_or_two_off(some_tasks):
    errors = []
    for task in some_tasks:
        assert 6 <= len(task.forms["short"]) <= 8
        assert not matters(task, student(task, 0, hand=PERFECT))
        for heading, text in student(task, 0, form="short").items():
            true = abs(task.exact.get(heading.split()[0], 0))
            if true > 1e-6:
                errors.append(abs(abs(float(text)) / true - 1))
    assert 0.007 < statistics.median(errors) < 0.025


@pytest.mark.parametrize("mistake", MISTAKES + UNLISTED)
def test_a_mistake_alone_puts_answers_clearly_off(mistake, some_tasks):
    rows = ((task, student(task, seed, mistake, hand=PERFECT)) for seed in range(3) for task in some_tasks)
    assert any(cells and matters(task, cells) for task, cells in rows)
