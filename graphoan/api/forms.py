"""A blank form for students' answers, and the answer key."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from graphoan.api.form_files import form_file, is_blank_form
from graphoan.api.job import Job, Progress, Result, no_progress, output_format
from graphoan.api.outputs.batch import Batch, IfChanged, Output
from graphoan.api.request import Request
from graphoan.documents.printout import Printout
from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.marking.forms import Assignment

_KEY_FILES = ("answer-key.xlsx", "answer-key.csv")
FORM_FILES = (*_KEY_FILES, "answer-form.xlsx", "answer-form.csv")


class Form(Job, frozen=True, kw_only=True):
    key: bool = False

    takes_all_variants = True

    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        output = self.output or request.named("-key.xlsx" if self.key else "-form.xlsx")
        output_format(output, ("xlsx", "csv"))
        assignments, problems = _assignments(request)
        result = Result(Printout(request.language), problems=problems)
        if assignments:
            table = _output(request, assignments, output, IfChanged.REFUSE, key=self.key)
            result.files = Batch({output: table}, set(request.inputs))
            result.printout.lines(Message("command.wrote", file=str(output)))
        return result


def class_forms(request: Request, variants: Sequence[str], folder: Path) -> Batch:
    """The key and the blank form, beside the folders of the variants that were drawn."""
    silent = request.silent()  # their notices have been given already
    assignments = [_assignment(silent.for_variant(name)) for name in variants]
    batch = Batch(inputs=set(request.inputs))
    for name in FORM_FILES:
        path = folder / name
        batch.outputs[path] = _output(request, assignments, path, IfChanged.LEAVE, key=name in _KEY_FILES)
    return batch


def _assignments(request: Request) -> tuple[list[Assignment], list[Message]]:
    """With what is wrong with each variant that gets none."""
    if request.variants is None or request.variant is not None:
        return [_assignment(request)], []
    assignments = []
    problems = request.lost_variants
    for name in request.variants:
        try:
            assignments.append(_assignment(request.for_variant(name)))
        except GraphoanError as error:
            problems.append(Message("variants.about", variant=name, problem=error.message))
    return assignments, problems


def _assignment(request: Request) -> Assignment:
    mechanism = request.mechanism()
    angles = request.chosen_angles(mechanism)
    mechanism.require_reach(angles)
    return Assignment(request.variant, mechanism, angles)


def _output(
    request: Request, assignments: Sequence[Assignment], path: Path, if_changed: IfChanged, *, key: bool
) -> Output:
    body = form_file(assignments, request.language, path.suffix.lower(), key=key)
    return Output(body, if_changed, partial(is_blank_form, assignments[0].mechanism))
