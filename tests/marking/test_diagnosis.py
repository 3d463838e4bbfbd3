"""The first wrong step, and a name only for a mistake that the numbers bear out."""

import pytest

import graphoan
from graphoan.language.messages import Language, Message
from graphoan.mechanism.quantities import Key
from tests.support import FAULTS, sample
from tests.support.classes import answers, mark
from tests.support.students import MISTAKES, UNLISTED
from tests.support.sweeps import slow
from tests.support.trials import honest_trials, is_named_first, is_wronged, mistaken_trials

CASES = FAULTS / "tables"


def checked(mechanism, table):
    return graphoan.check(graphoan.load(CASES / f"{mechanism}.toml"), CASES / f"{table}.csv")["students"]


def wrong(student):
    return [each["name"] for each in student["quantities"] if each["verdict"] == "wrong"]


@pytest.mark.parametrize(
    ("mechanism", "table", "mistake", "names"),
    [
        ("shaper", "coriolis-with-omega1", "coriolis-wrong-omega", ["ak_2"]),
        ("four", "an-omega-l", "normal-formula", ["an_CB", "an_CD"]),
        ("four", "wrong-length", "wrong-length", ["omega_2", "epsilon_2"]),
    ],
)
def test_a_mistake_is_named_and_only_its_own_values_are_wrong(mechanism, table, mistake, names):
    (student,) = checked(mechanism, table)
    assert student["mistakes"] == [mistake]
    assert student["first_wrong"] == names[0]
    assert wrong(student) == names


def test_a_reversed_sense_is_wrong_however_unsure_its_size():
    for student in checked("whitworth", "sense-reversed"):
        assert wrong(student) == ["epsilon_3"]
        assert student["mistakes"][:1] in ([], ["sense-reversed"])


def test_clockwise_taken_as_positive():
    (student,) = checked("shaper", "signed-clockwise-positive")
    assert student["mistakes"][0] == "clockwise-positive"
    assert wrong(student) == ["omega_3", "omega_4", "epsilon_3"]


def test_an_image_put_anywhere_is_the_first_wrong_step_and_gets_no_name():
    names = ["v_B", "v_C", "a_B", "a_C", "epsilon_2", "epsilon_3", "a_E", "a_F", "epsilon_4"]
    cells = answers(sample("six-bar"), names, 30, 1, {Key("a", "C"): 1.3 + 0.45j})
    marked, marks = mark("six-bar", cells)
    assert not marked.mistakes
    assert marked.first_wrong is marks["a_C"]
    assert [name for name, each in marks.items() if each.verdict == "wrong"] == ["a_C"]
    assert marks["a_F"].verdict == "follows"


def test_no_mistake_is_named_against_the_students_own_numbers():
    names = ["v_A3", "vr_2", "omega_3", "ak_2", "a_A3", "ar_2", "epsilon_3", "a_C", "a_D"]
    cells = answers(sample("quick-return"), names, 35, 1, {("coriolis", "2"): -1})
    assert mark("quick-return", cells)[0].mistakes[0] == "coriolis-reversed"
    assert not mark("quick-return", cells | {"v_A3": 3.3 * float(cells["v_A3"])})[0].mistakes


@pytest.mark.parametrize(("tasks", "each"), [(6, 3), slow(60, 9)])
def test_no_honest_student_is_wronged(tasks, each):
    assert not [trial.task.kind for trial in honest_trials(7, tasks, each) if is_wronged(trial)]


@pytest.mark.parametrize("tasks", [1, slow(12)])
def test_known_mistakes_are_named_first(tasks):
    trials = list(mistaken_trials(7, tasks, MISTAKES))
    assert sum(map(is_named_first, trials)) >= 0.8 * len(trials) > 0


@pytest.mark.slow
def test_mistakes_on_no_list_are_seldom_named():
    trials = list(mistaken_trials(7, 18, UNLISTED))
    assert sum(bool(trial.marked.mistakes) for trial in trials) <= 0.15 * len(trials)


def test_the_feedback_works_the_coriolis_part_whichever_way_the_plan_names_it(run, tmp_path):
    run("check", CASES / "shaper.toml", CASES / "coriolis-with-omega1.csv", "-o", ".")
    page = (tmp_path / "students" / "coriolis-with-omega1.html").read_text(encoding="utf-8")
    assert Language("en").say(Message("check.right-step")).rstrip(".:") in page
