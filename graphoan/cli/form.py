"""`form`: a blank answer form, or the answer key."""

from __future__ import annotations

import io
from collections.abc import Sequence
from contextlib import redirect_stderr
from functools import partial
from pathlib import Path

import click

from graphoan.cli.console import echo, warn
from graphoan.cli.files import output_format, write_batch
from graphoan.cli.options import Request, table_options
from graphoan.cli.outputs.batch import Batch, IfChanged, Output
from graphoan.cli.outputs.form_files import form_file, is_blank_form
from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.marking.forms import Assignment

_KEY_FILES = ("answer-key.xlsx", "answer-key.csv")
FORM_FILES = (*_KEY_FILES, "answer-form.xlsx", "answer-form.csv")


@click.command()
@table_options
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="OUT",
    help=".xlsx or .csv  [default: FILE's name + -form.xlsx or -key.xlsx]",
)
@click.option("--key", is_flag=True, help="Fill it in with the analytical values.")
def form(request: Request, output: Path | None, key: bool) -> None:
    """Write a blank form for students' answers, or the answer key."""
    output = output or request.named("-key.xlsx" if key else "-form.xlsx")
    output_format(output, "xlsx", "csv")
    if request.variants and request.variant is None:
        assignments, problems = [], list(request.variants.lost)
        for name in request.variants:
            try:
                assignments.append(_assignment(request.for_variant(name)))
            except GraphoanError as error:
                problems.append(Message("variants.about", variant=name, problem=error.message))
    else:
        assignments, problems = [_assignment(request)], []
    for problem in problems:
        warn(request.language, Message("command.error", problem=problem))
    if assignments:
        table = _output(request, assignments, output, IfChanged.REFUSE, key=key)
        write_batch(request, Batch({output: table}, set(request.inputs)))
        echo(request.language.say(Message("command.wrote", file=str(output))))
    if problems:
        click.get_current_context().exit(2)


def class_forms(request: Request, variants: Sequence[str], folder: Path) -> Batch:
    """The key and the blank form, beside the folders of the variants that were drawn."""
    with redirect_stderr(io.StringIO()):  # their notices have been given already
        assignments = [_assignment(request.for_variant(name)) for name in variants]
    batch = Batch(inputs=set(request.inputs))
    for name in FORM_FILES:
        path = folder / name
        batch.outputs[path] = _output(request, assignments, path, IfChanged.LEAVE, key=name in _KEY_FILES)
    return batch


def _assignment(request: Request) -> Assignment:
    mechanism = request.mechanism()
    angles = request.chosen(mechanism)[0]
    mechanism.require_reach(angles)
    return Assignment(request.variant, mechanism, angles)


def _output(
    request: Request, assignments: Sequence[Assignment], path: Path, if_changed: IfChanged, *, key: bool
) -> Output:
    body = form_file(assignments, request.language, path.suffix.lower(), key=key)
    return Output(body, if_changed, partial(is_blank_form, assignments[0].mechanism))
