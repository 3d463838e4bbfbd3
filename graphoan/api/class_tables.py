"""A class's files of answers, read for one request, with all that the lecturer should be told of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from graphoan.api.request import Request
from graphoan.errors import GraphoanError, nearest, refusal
from graphoan.exercises.marking import quantity_named
from graphoan.exercises.results import read_exercise
from graphoan.language.messages import Language, Message
from graphoan.marking.account import Account, accounts
from graphoan.marking.answers import AnswerFile, read_answer_file, unknown_columns
from graphoan.marking.dynamics import result_named
from graphoan.marking.entries import heading_of
from graphoan.marking.languages import take_languages
from graphoan.marking.meanings import meanings
from graphoan.marking.placing import Given, settle_places
from graphoan.marking.quantities import in_usual_letters, looks_like_quantity, unknown_named
from graphoan.marking.segments import segment_named
from graphoan.marking.submission import Submission
from graphoan.marking.terms import Terms, column_option
from graphoan.mechanism.scheme import Mechanism

_MOST_TOLD = 20  # doubts about one file; the gradebook has them all
_TIME = ("t", "time")


class ClassTables(NamedTuple):
    submissions: list[Submission]
    languages: list[Language]  # of each one's pages
    accounts: list[Account]


def read_class(request: Request, paths: Sequence[Path], columns: Sequence[str]) -> ClassTables:
    """Each of `columns` is HEADING=NAME."""
    mechanism = None
    if not request.is_exercise:
        mechanism = request.mechanism()
    terms = _terms(request, mechanism, dict(map(column_option, columns)))
    files = [_read_file(request, mechanism, path, terms) for path in paths]
    _require_headings(terms, files)
    found = ClassTables([], [], [])
    for notice in request.lost_variants:
        request.notify(notice)
    for answers in files:
        if len(files) > 1:
            _name_after_file(answers)
        languages, notices = take_languages(answers.submissions, request.language)
        own = accounts(answers, mechanism)
        for notice in notices + _notices(answers, own, mechanism):
            request.notify(notice)
        found.submissions.extend(answers.submissions)
        found.languages.extend(languages)
        found.accounts.extend(own)
    return found


def _terms(request: Request, mechanism: Mechanism | None, given: dict[str, str]) -> Terms:
    if mechanism:
        terms = Terms(mechanism.drive, _quantities_of(mechanism), given)
    else:
        exercise = read_exercise(request.table())
        terms = Terms(None, lambda name: quantity_named(exercise, name) is not None, given)
    for heading, name in given.items():
        if not terms.is_valid(name) and (cause := _why_no_quantity(name, terms, mechanism)):
            raise refusal("layout.bad-column-name", heading=heading, name=name, cause=cause)
    return terms


def _quantities_of(mechanism: Mechanism) -> Callable[[str], bool]:
    @cache
    def is_quantity(name: str) -> bool:
        is_own = unknown_named(name, mechanism) or result_named(name, mechanism)
        if is_own or looks_like_quantity(in_usual_letters(name, mechanism)):
            return True
        return " " not in name and segment_named(name, mechanism) is not None

    return is_quantity


def _why_no_quantity(name: str, terms: Terms, mechanism: Mechanism | None) -> Message | None:
    heading = heading_of(name)
    if mechanism:
        return meanings((heading,), mechanism)[0].why_not
    if terms.is_quantity(heading.name) or heading.name in _TIME:
        return None
    return Message("answers.not-a-quantity", name=name)


def _read_file(request: Request, mechanism: Mechanism | None, path: Path, terms: Terms) -> AnswerFile:
    has_place = bool(request.names_coordinates or request.numbers)
    answers = read_answer_file(path, terms, guesses=mechanism is not None and not has_place)
    if mechanism:
        count = request.count or mechanism.cycle.positions
        settle_places(answers, mechanism, Given(count, has_place, request.variants is not None))
    # The request and the table together must say what the students were set.
    if request.count and not request.numbers and all(each.position is None for each in answers.submissions):
        raise refusal("check.one-angle")
    if request.variants is None and all(each.variant for each in answers.submissions):
        raise refusal("check.needs-variants", file=str(path))
    return answers


def _require_headings(terms: Terms, files: Sequence[AnswerFile]) -> None:
    """A --column that no table has a heading for is most likely misspelt."""
    for heading in terms.given:
        if heading not in terms.used:
            grids = (table.grid for answers in files for table in answers.tables)
            known = [column.heading for grid in grids for column in grid.columns if column.heading]
            raise GraphoanError(Message("layout.no-such-heading", heading=heading, cure=nearest(heading, known)))


def _name_after_file(answers: AnswerFile) -> None:
    """Of several files, one that names nobody is one student's."""
    if not any(each.student for each in answers.submissions):
        for submission in answers.submissions:
            submission.student = answers.path.stem


def _notices(answers: AnswerFile, own: Sequence[Account], mechanism: Mechanism | None) -> list[Message]:
    notices = list(answers.notes)
    if answers.unread:
        notices.append(Message("variants.other-sheets", file=str(answers.path), sheets=answers.unread))
    if mechanism:
        notices += unknown_columns(answers.submissions, mechanism)
    doubts = {str(doubt): doubt for account in own for doubt in account.heading_doubts}
    return notices + list(doubts.values())[:_MOST_TOLD]
