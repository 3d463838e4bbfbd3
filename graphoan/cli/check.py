"""`check`."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path

import click

from graphoan.cli.console import echo, echo_table
from graphoan.cli.file_names import safe_names
from graphoan.cli.files import point_out, write_files
from graphoan.cli.marking_run import Result, Session, mark_class
from graphoan.cli.options import DECIMAL, Request, table_options
from graphoan.cli.outputs.stale import stale_pages
from graphoan.documents.spreadsheets import spreadsheet_csv, workbook
from graphoan.errors import refusal
from graphoan.exercises.marking import quantity_named
from graphoan.exercises.results import read_exercise
from graphoan.language.messages import Language, Message
from graphoan.marking.answers import Submission, read_answers, unknown_columns
from graphoan.marking.languages import take_languages
from graphoan.marking.marker import Marked
from graphoan.marking.results import answer_lines, class_data, commonest, gradebook, summary_lines

_LOOSE = 0.15  # of the true value


@click.command()
@table_options
@click.argument("answers", type=click.Path(path_type=Path))
@click.option(
    "-o", "--output", "folder", type=click.Path(path_type=Path), metavar="DIR", help="[default: ANSWERS' name + -marks]"
)
@click.option(
    "--tolerance", type=DECIMAL, default=5.0, show_default=True, metavar="PERCENT", help="The least tolerance."
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON alone; write files only with -o.")
def check(request: Request, answers: Path, folder: Path | None, tolerance: float, as_json: bool) -> None:
    """Mark a table of students' answers, and say what each did wrong."""
    if not 0 <= tolerance <= 100:
        raise refusal("check.bad-tolerance", value=tolerance)
    if len(request.angles) + len(request.numbers) > 1:
        raise refusal("check.one-angle")
    folder, language = folder or (None if as_json else Path(f"{answers.stem}-marks")), request.language
    results = mark_class(
        Session(request, tolerance / 100, folder is not None, request.is_exercise, *_submissions(request, answers))
    )
    students = [marked for marked, _ in results]
    for marked in students:
        loose = [mark.name for mark in marked.passed_loosely(max(_LOOSE, 3 * tolerance / 100))]
        for problem in [*marked.problems, *[Message("check.loose", names=loose)] * bool(loose)]:
            request.notify(Message("check.about", student=marked.submission.student or "–", problem=problem))
    if folder:
        files = _files(results, folder, language)
        write_files(request, files, answers)
        point_out(request, stale_pages(folder / "students", files))
    if as_json:
        print(json.dumps(class_data(students, language), allow_nan=False))
        return
    _echo_class(students, language)
    echo("\n" + language.say(Message("check.written", folder=str(folder))))


def _submissions(request: Request, answers: Path) -> tuple[list[Submission], list[Language]]:
    mechanism = None if request.is_exercise else request.mechanism()
    if mechanism:
        submissions = read_answers(answers, mechanism.drive.link)
    else:
        exercise = read_exercise(request.table())
        submissions = read_answers(answers, None, lambda name: quantity_named(exercise, name) is not None)
    if request.count and not request.numbers and all(each.position is None for each in submissions):
        raise refusal("check.one-angle")
    if request.variants is None and all(each.variant for each in submissions):
        raise refusal("check.needs-variants", file=str(answers))
    languages, notices = take_languages(submissions, request.language)
    for notice in (
        *notices,
        *(request.variants.lost if request.variants else ()),
        *(unknown_columns(submissions, mechanism) if mechanism else ()),
    ):
        request.notify(notice)
    return submissions, languages


def _files(results: Sequence[Result], folder: Path, language: Language) -> dict[Path, str | bytes]:
    students = [marked for marked, _ in results]
    (book, fills), common = gradebook(students, language, coloured=True), commonest(students, language)
    titles = [language.say(Message(f"check.{name}")) for name in ("gradebook", "answers", "commonest")]
    sheets = dict(zip(titles, (book, answer_lines(students, language), common), strict=True))
    files: dict[Path, str | bytes] = {
        folder / "gradebook.xlsx": workbook(sheets, {titles[0]: fills}),
        folder / "gradebook.csv": spreadsheet_csv(gradebook(students, language, coloured=False)[0], language),
        folder / "mistakes.csv": spreadsheet_csv(common, language),
    }
    for name, (_, pages) in zip(safe_names(each.submission.student for each in students), results, strict=True):
        files |= {folder / "students" / (name + ending): content for ending, content in pages.items()}
    return files


def _echo_class(students: Sequence[Marked], language: Language) -> None:
    for lines, left in ((summary_lines(students, language), (0, 1, 3, 9)), (commonest(students, language), (0,))):
        header, *rows = ([language.say("" if cell is None else cell) for cell in line] for line in lines)
        if rows:
            echo()
            echo_table(header, rows, left)
