"""The marking tried on the students of `students`, who share no code with it."""

from itertools import product
from typing import NamedTuple
from unittest import mock

import graphoan
from graphoan.marking import diagnosis
from graphoan.marking.quantities import asked
from tests.support.classes import marker, submissions
from tests.support.students import PERFECT, matters, planted, student, tasks

FORMS = ("full", "short")


class Trial(NamedTuple):
    planted: str | None
    form: str
    marked: object
    without: object  # as marked with the planted mistake taken off the list
    task: object
    seed: int


def _mark(marking, cells):
    return marking.mark(submissions([{"student": "s", **cells}])[0], None)


def _mark_without(marking, cells, unknown):
    near = diagnosis._near

    def others(*arguments):
        return [each for each in near(*arguments) if all(mistake.id != unknown for mistake in each.mistakes)]

    with mock.patch.object(diagnosis, "_near", others):
        return _mark(marking, cells)


def honest_trials(seed, task_count, each):
    for task in tasks(seed, task_count):
        marking = marker(graphoan.loads(task.text))
        for form, n in product(FORMS, range(each)):
            own_seed = 2 * n + FORMS.index(form)
            yield Trial(None, form, _mark(marking, student(task, own_seed, None, form)), None, task, own_seed)


def mistaken_trials(seed, task_count, mistakes, *, leaving_out=False):
    """Only students whose mistake matters: with a perfect hand it would put an answer on their form clearly off."""
    for task in tasks(seed, task_count):
        marking = marker(graphoan.loads(task.text))
        for n, (form, mistake) in enumerate(product(FORMS, mistakes)):
            cells = student(task, n, mistake, form)
            perfect = student(task, n, mistake, form, hand=PERFECT)
            if cells and perfect and matters(task, perfect, floors=True):
                without = _mark_without(marking, cells, mistake) if leaving_out else None
                yield Trial(mistake, form, _mark(marking, cells), without, task, n)


def spoilt_column(trial):
    """The key of the one value that the student misread or miswrote, if the mistake is of that kind and on the form."""
    if trial.planted not in ("other-segment-misread", "other-digits-swapped"):
        return None
    (column,) = planted(trial.task, trial.seed, trial.planted, trial.form).places
    key = asked(column, graphoan.loads(trial.task.text)).key
    return next((key for mark in trial.marked.marks if mark.question.key == key), None)


def is_wronged(trial):
    return trial.marked.verdict in ("wrong", "follows") or bool(trial.marked.mistakes)


def is_named_first(trial):
    return trial.marked.mistakes[:1] == [trial.planted]
