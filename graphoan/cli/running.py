"""Runs a job and prints what comes of it."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable
from itertools import islice
from typing import TYPE_CHECKING

import click

from graphoan.api.job import Data, Grid, Job, Printout
from graphoan.api.request import Request
from graphoan.cli.console import echo, echo_table, warn, warn_of_error, warn_of_notice
from graphoan.cli.progress import ProgressBar
from graphoan.errors import GraphoanError
from graphoan.language.messages import Language, Message

if TYPE_CHECKING:
    from graphoan.api.variants import ClassWork


def run(job: Job, request: Request, *, indent: int | None = None, bar_from: float = math.inf) -> None:
    """`indent` is the JSON's. Work of the size `bar_from` or more gets a progress bar."""
    if request.has_every_variant and not job.takes_all_variants:
        _run_each(job, request)
        return
    with ProgressBar(bar_from) as bar:
        result = job.run(request, bar.show)
    _warn_of_errors(request.language, result.problems)
    result.write(request)
    if result.data is None:
        _echo_printout(result.printout)
    else:
        _echo_json(result.data, indent)
    if result.problems:
        click.get_current_context().exit(2)


def _run_each(job: Job, request: Request) -> None:
    from graphoan.api.variants import run_each

    language = request.language
    with ProgressBar(0, label=language.say(Message("variants.progress"))) as bar:
        work = run_each(job, request, bar.show)
    try:
        written = work.write()
    except GraphoanError:
        _warn_of_variants(work, language)
        raise
    if job.as_json:
        _echo_json(work.data(), indent=1)
    else:
        _echo_printout(work.printout())
    _warn_of_variants(work, language)
    work.point_out_stale()
    if beside := work.beside_folders(written):
        echo(language.say(beside))
    if job.as_json:
        warn(language, work.summary(written))
    else:
        echo(language.say(work.summary(written)))
    if not work.complete:
        click.get_current_context().exit(2)


def _warn_of_variants(work: ClassWork, language: Language) -> None:
    for notice in work.notices():
        warn_of_notice(language, notice)
    _warn_of_errors(language, work.problems())


def _warn_of_errors(language: Language, problems: Iterable[object]) -> None:
    for problem in problems:
        warn_of_error(language, problem)


def _echo_printout(printout: Printout) -> None:
    for part in printout.parts:
        if isinstance(part, Grid):
            echo_table(part.header, part.rows, part.left)
        else:
            echo(part)


def _echo_json(data: Data, indent: int | None) -> None:
    """In runs of pieces: for thousands of positions, all the pieces at once would take more memory than the data."""
    if indent is None:
        print(json.dumps(data, allow_nan=False))
        return
    pieces = json.JSONEncoder(allow_nan=False, indent=indent).iterencode(data)
    while text := "".join(islice(pieces, 100_000)):
        print(text, end="")
    print()
