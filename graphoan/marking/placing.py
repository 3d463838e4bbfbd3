"""Doubts about whose a row is, and for which task: it lacks what the others give, or an unread column may say."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphoan.language.messages import Message
from graphoan.marking.answer_tables import Table
from graphoan.marking.answers import AnswerFile
from graphoan.marking.entries import Heading
from graphoan.marking.meanings import meanings
from graphoan.marking.phrases import ideas_in, is_symbol
from graphoan.marking.submission import Place, Submission
from graphoan.marking.wording import guessed_role
from graphoan.mechanism.driver import Driver, Pusher
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.body import counts_from_one
from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.headings import Role, folded, is_serial
from graphoan.reading.tables.methods import Method
from graphoan.reading.tables.numbers import number_in, roman_number
from graphoan.reading.tables.units import DEGREE

_HARMLESS = re.compile(
    r"(?<![^\W\d_])(?:group|class|course|year|grade|marks?|score|points|feedback|total|time\w*|date|id|attempt|phone|age"
    r"|груп\w*|гр|підгруп\w+|подгрупп\w+|курс|рік|год|оцін\w+|оцен\w+|балл?\w*|результат|час\w*|время|дата|спроба"
    r"|попытка|телефон|заліков\w+|зач[её]т\w+|ідентифікатор|идентификатор|рейтинг)(?![^\W\d_])|^[Δ∆δ]",
    re.I,
)
_OF_VARIANTS = re.compile(
    r"вар|шифр|завд|задан|задач|схем|білет|билет|\bvar|task|assignment|option|\bcode|\bset\b", re.I
)
_OF_ANGLES = re.compile(folded(r"phi|theta|alpha|beta|gamma|psi|ang|кут|уго?л|пол|поз|pos|фаз|phase|crank|крив"))
_OF_TRAVELS = re.compile(r"[xхsqlh]\d*$|strok|displac|exten|shift|х[іо]д|перем|вису|выдв|вильот|вылет", re.I)
_SUSPICIONS = {Role.VARIANT: "layout.may-be-variant", Role.ANGLE: "layout.may-be-place"}
_LONGEST_ID = 12
_MOST_RADIANS = 6.3
_MOST_DEGREES = 720


class Given(NamedTuple):
    """What the command says of the students' task."""

    positions: int  # in the cycle
    has_place: bool  # for the rows that give none
    has_variants: bool


def settle_places(answers: AnswerFile, mechanism: Mechanism, given: Given) -> None:
    """Number the positions as the mechanism's file does, and give each row its doubts."""
    for table in answers.tables:
        _doubt_captions(table, answers.tables, given)
        for role, doubt in _suspects(table, mechanism, given):
            for submission in table.submissions:
                if _lacks(submission, role):
                    submission.doubts.append(doubt)
    _doubt_gaps(answers, mechanism.drive, given)
    _renumber(answers, mechanism, given.positions)


def _lacks(submission: Submission, role: Role) -> bool:
    if role is Role.VARIANT:
        return submission.variant is None
    if role is Role.STUDENT:
        return not submission.student and submission.variant is None
    return submission.place == Place()


def _doubt_captions(table: Table, tables: Sequence[Table], given: Given) -> None:
    """A title may name the position, or the variant, that the mechanism's file is already set to."""
    for role, caption in table.columns.captions.items():
        doubt = _caption_doubt(role, table, tables, given)
        if doubt is None:
            continue
        located = table.grid.at_cell(caption.label, "", doubt)
        for submission in table.submissions:
            submission.doubts.append(located)
            if role is Role.VARIANT:
                submission.variant = None
            else:
                submission.other_place = Place()


def _caption_doubt(role: Role, table: Table, tables: Sequence[Table], given: Given) -> Message | None:
    caption = table.grid.captions[role]
    label = caption.label.text
    if len({each.grid.captions[role].value.text for each in tables if role in each.grid.captions}) > 1:
        return None
    if role is Role.VARIANT and not given.has_variants:
        return Message("layout.titled-variant", heading=label, variant=caption.value.text)
    is_guess = role is Role.POSITION or (role is Role.ANGLE and not caption.sure)
    if is_guess and not table.columns.terms.said(label):
        return guessed_role(label, role, table.columns.terms.drive)
    return None


def _suspects(table: Table, mechanism: Mechanism, given: Given) -> Iterator[tuple[Role, Message]]:
    """The unread columns that may hold the variant, or else the angle or the position."""
    grid = table.grid
    others = table.columns.others()
    headings = [table.columns.heading(index) for index in others]
    for index, heading, meaning in zip(others, headings, meanings(tuple(headings), mechanism), strict=True):
        cells = grid.filled(index)
        if not meaning.unknown or not cells or heading.method is not Method.UNSAID:
            continue
        role = _suspected_role(heading, cells, mechanism.drive)
        if role is Role.VARIANT or (role and not given.has_place):
            doubt = mechanism.drive.message(_SUSPICIONS[role], heading=heading.text or heading.place)
            yield role, grid.at_cell(grid.header.cells[index], "", doubt)


def _suspected_role(heading: Heading, cells: Sequence[Cell], drive: Driver) -> Role | None:
    if _OF_VARIANTS.search(heading.text) and all(len(cell.text) <= _LONGEST_ID for cell in cells):
        return Role.VARIANT
    if _may_name_places(heading) and _may_be_places(cells, heading):
        return Role.ANGLE
    if isinstance(drive, Pusher) and _may_be_travels(heading, cells):
        return Role.ANGLE
    return None


def _may_be_travels(heading: Heading, cells: Sequence[Cell]) -> bool:
    if 2 * sum(cell.is_value for cell in cells) <= len(cells):
        return False
    if unit := heading.notes.unit:
        return unit.is_length
    return _OF_TRAVELS.match(heading.name) is not None


def _may_name_places(heading: Heading) -> bool:
    unit = heading.notes.unit
    if unit:
        return unit.dimension == DEGREE.dimension
    if _OF_ANGLES.match(folded(heading.name)):
        return True
    is_quantity = is_symbol(heading.name) or "_" in heading.name[1:-1][-2:] or ideas_in(heading.name) - {"angle"}
    return not (is_quantity or is_serial(heading.text) or _HARMLESS.search(heading.text))


def _may_be_places(cells: Sequence[Cell], heading: Heading) -> bool:
    texts = [cell.text for cell in cells if not cell.fault]
    if not heading.text and counts_from_one(Row(0, list(cells))):  # the students' numbers
        return False
    sizes = [size for text in texts if (size := _size(text)) is not None]
    if 2 * len(sizes) <= len(cells):
        return False
    if heading.notes.unit or _OF_ANGLES.match(folded(heading.name)):
        return True
    return all(size.is_integer() for size in sizes) or max(sizes) > _MOST_RADIANS


def _size(text: str) -> float | None:
    """Of a number that may be an angle or a position."""
    if roman_number(text):
        return 1.0
    number = None
    if re.fullmatch(r"[-−]?[\d.,]{1,12} ?(?:°|град\w*|deg\w*|рад|rad)?", text):
        number = number_in(text)
    if number is None or abs(number.value) > _MOST_DEGREES:
        return None
    return abs(number.value)


def _doubt_gaps(answers: AnswerFile, drive: Driver, given: Given) -> None:
    """Where a row leaves out what others give."""
    gaps = {Role.STUDENT: "layout.no-name"}
    if not given.has_place:
        gaps[Role.ANGLE] = "layout.no-place"
    if not given.has_variants:
        gaps[Role.VARIANT] = "layout.no-variant"
    for role, key in gaps.items():
        if all(_lacks(each, role) for each in answers.submissions):
            continue
        for submission in answers.submissions:
            answered = [entry for entry in submission.entries if entry.cell.is_value]
            if submission.placed and answered and _lacks(submission, role):
                submission.doubts.append(_at_submission(submission, drive.message(key)))


def _at_submission(submission: Submission, problem: Message) -> Message:
    if not submission.entries:
        return problem
    entry = submission.entries[0]
    if entry.grid.turned:
        return entry.grid.at_cell(entry.cell, "", problem)
    return entry.grid.at_row(submission.row, problem)


def _renumber(answers: AnswerFile, mechanism: Mechanism, count: int) -> None:
    """A 0 shows that a student counts from 0, and makes it likely that the others in the file do."""
    first = mechanism.cycle.first
    by_student = _numbered(answers.submissions)
    has_zero = any(each.position == 0 for own in by_student.values() for each in own)
    for own in by_student.values():
        start = first
        if has_zero:
            start = 0
        doubt = _numbering_doubt(own, start, count, mechanism)
        for submission in own:
            if doubt:
                submission.doubts.append(_at_submission(submission, doubt))
                submission.other_place = submission.other_place or submission.place
            _shift(submission, start, first, count, wraps=mechanism.assembly.reach.full)
    if has_zero and first != 0:
        answers.notes.append(Message("layout.from-zero", first=first))


def _numbered(submissions: Sequence[Submission]) -> dict[str, list[Submission]]:
    """Each student's rows that are placed by a position's number."""
    by_student: dict[str, list[Submission]] = {}
    for submission in submissions:
        if submission.position is not None and submission.angle is None:
            by_student.setdefault(folded(submission.student), []).append(submission)
    return by_student


def _numbering_doubt(own: Sequence[Submission], start: int, count: int, mechanism: Mechanism) -> Message | None:
    numbers = {each.position or 0 for each in own}
    lengths = {each.closing - (each.position or 0) for each in own if each.closing}
    if lengths - {count} or (len(numbers) > 1 and max(numbers) > start + count):
        return Message("layout.other-count", count=count)
    if start == 0 and 0 not in numbers and (mechanism.cycle.first != 0 or count in numbers):
        return mechanism.drive.message("layout.which-first")
    return None


def _shift(submission: Submission, start: int, first: int, count: int, *, wraps: bool) -> None:
    assert submission.position is not None
    steps = submission.position - start
    if steps == count and wraps and start == 0:
        steps = 0
    if 0 <= steps < count:
        submission.position = first + steps
