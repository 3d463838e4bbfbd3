"""What the students handed in: the tables of one file, read as submissions."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Message
from graphoan.marking.answer_columns import Columns
from graphoan.marking.answer_tables import Table, joined, name_by_titles, of_the_plans, table_of
from graphoan.marking.entries import Entry
from graphoan.marking.meanings import Meaning, why_unmarked
from graphoan.marking.quantities import looks_like_quantity
from graphoan.marking.stated_scales import is_scale, scale_key, scale_size
from graphoan.marking.submission import Submission
from graphoan.marking.terms import Terms
from graphoan.marking.wording import worded_for
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.reading import read_tables
from graphoan.reading.tables.vocabulary import Vocabulary


class AnswerFile(NamedTuple):
    path: Path
    tables: list[Table]
    submissions: list[Submission]
    unread: list[str]  # the sheets that are not marked
    notes: list[Message]  # on how all its tables are read


def read_answers(
    path: Path, drive: Driver | None = None, is_quantity: Callable[[str], bool] = looks_like_quantity
) -> list[Submission]:
    """Where no column is headed as the angle, that of the driver serves: φ1."""
    return read_answer_file(path, Terms(drive, is_quantity)).submissions


def read_answer_file(path: Path, terms: Terms, *, guesses: bool = False) -> AnswerFile:
    """With `guesses`, a column of numbers that is headed as nothing may be taken for the positions."""
    found, unread = read_tables(path, Vocabulary(str(path), terms.knows, terms.role), long=True)
    if not found:
        raise GraphoanError(worded_for(terms.drive, "answers.no-header", file=str(path)))
    grids = of_the_plans(found)
    unread += sorted({grid.sheet for grid in found} - {grid.sheet for grid in grids})
    tables = [table_of(Columns(grid, terms, guesses=guesses)) for grid in grids]
    name_by_titles(tables)
    submissions = joined(tables)
    if not submissions:
        raise refusal("answers.no-rows", file=grids[0].file)
    for submission in submissions:
        for entry in submission.scale_entries():
            try:
                scale_size(entry)
            except GraphoanError as error:
                submission.problems.append(entry.located(error.message))
    return AnswerFile(path, tables, submissions, unread, [])


def unknown_columns(submissions: Iterable[Submission], mechanism: Mechanism) -> list[Message]:
    """What is not marked, each name once: a group, a comment, a misspelt or an ambiguous quantity."""
    first: dict[str, tuple[Entry, Meaning]] = {}
    for submission in submissions:
        for entry, meaning in submission.meanings(mechanism):
            if not entry.cell.empty:
                first.setdefault(entry.heading.name, (entry, meaning))
    notices = []
    for entry, meaning in first.values():
        if cause := _why_unknown(entry, meaning, mechanism):
            notices.append(entry.grid.at_cell(entry.label, "", cause))
    return notices


def _why_unknown(entry: Entry, meaning: Meaning, mechanism: Mechanism) -> Message | None:
    if meaning.unknown:
        return meaning.why_not
    try:
        if is_scale(entry.heading.name):
            scale_key(entry, mechanism)
    except GraphoanError as error:
        return why_unmarked(entry.heading.name, error.message)
    return None
