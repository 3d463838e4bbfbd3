"""`accuracy`."""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import click

from graphoan.accuracy.hands import MOST_HANDS
from graphoan.accuracy.study import Study, study_accuracy
from graphoan.accuracy.study_results import (
    advice_lines,
    causes,
    introduction,
    methods_table,
    quantities_table,
    study_data,
)
from graphoan.cli.console import echo, echo_table
from graphoan.cli.files import output_format, write_files
from graphoan.cli.options import Request, shared_options
from graphoan.errors import refusal
from graphoan.language.messages import Language, Message
from graphoan.marking.against import Against, set_against
from graphoan.marking.against_results import against_data, against_table
from graphoan.marking.answers import read_answers, unknown_columns
from graphoan.mechanism.scheme import Mechanism
from graphoan.solution.both_ways import solve_both_ways

MOST_POSITIONS = 360
_LONG_RUN = 50_000  # hands times positions


@click.command()
@shared_options
@click.option("-o", "--output", type=click.Path(path_type=Path), metavar="OUT", help="A report: .html, .pdf or .docx.")
@click.option(
    "--hands",
    type=click.IntRange(1, MOST_HANDS),
    default=1000,
    show_default=True,
    metavar="N",
    help="How many simulated hands.",
)
@click.option(
    "--against",
    "table",
    type=click.Path(path_type=Path),
    metavar="TABLE",
    help="Somebody's values, as a table of answers.",
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON alone.")
def accuracy(request: Request, output: Path | None, hands: int, table: Path | None, as_json: bool) -> None:
    """Compare the methods over the cycle, with simulated hands."""
    kind = output_format(output, "html", "pdf", "docx") if output else ""
    mechanism, language = request.mechanism(), request.language
    against = _against(request, mechanism, table, hands) if table else []
    study = _study(request, mechanism, hands)
    if output:
        from graphoan.documents.accuracy import accuracy_report
        from graphoan.documents.writers import render

        write_files(request, {output: render(accuracy_report(study, against, language), kind)}, table)
    if as_json:
        print(json.dumps(study_data(study, language) | {"against": [*map(against_data, against)]}, allow_nan=False))
        return
    _echo_study(study, against, language)
    if output:
        echo("\n" + language.say(Message("command.wrote", file=str(output))))


def _against(request: Request, mechanism: Mechanism, table: Path, hands: int) -> list[Against]:
    submissions = read_answers(table, mechanism.drive.link)
    for notice in unknown_columns(submissions, mechanism):
        request.notify(notice)
    return set_against(mechanism, submissions, request.tools.care, request.tools.seed, hands, request.count)


def _study(request: Request, mechanism: Mechanism, hands: int) -> Study:
    if not (request.angles or request.numbers or request.count):
        request = replace(request, count=mechanism.cycle.positions)
    (angles, numbers), tools = request.chosen(mechanism), request.tools
    if len(angles) > MOST_POSITIONS:
        raise refusal("accuracy.too-many", most=MOST_POSITIONS)
    solution, length = (
        solve_both_ways(mechanism, angles, tools.ruler, numbers=numbers, centres=True),
        hands * len(angles),
    )
    with click.progressbar(length=length, file=sys.stderr, hidden=length < _LONG_RUN or not sys.stderr.isatty()) as bar:
        return study_accuracy(solution, tools.preset, tools.care, tools.seed, hands, bar.update)


def _echo_study(study: Study, against: Sequence[Against], language: Language) -> None:
    def table(caption: object, header: Sequence[object], rows: Sequence[Sequence[object]]) -> None:
        echo("\n" + language.say(caption))
        echo_table([*map(language.say, header)], [[*map(language.say, row)] for row in rows])

    echo(language.say(introduction(study)))
    table(Message("accuracy.quantities"), *quantities_table(study, language, symbols=False))
    table(Message("accuracy.methods"), *methods_table(study, language))
    for each in against:
        table(*against_table(each, language))
    for heading, lines in (("accuracy.causes", causes(study)), ("accuracy.advice", advice_lines(study))):
        echo("\n" + language.say(Message(heading)))
        for line in lines:
            echo("- " + language.say(line))
