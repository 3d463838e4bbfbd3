"""How each table was read, for the lecturer to check: its layout, what each heading was taken for, and the doubts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphoan.language.messages import Language, Message
from graphoan.marking.answer_tables import Table
from graphoan.marking.answers import AnswerFile
from graphoan.marking.entries import Entry, Heading
from graphoan.marking.guesses import guesses_in
from graphoan.marking.meanings import Meaning
from graphoan.marking.quantities import unit_of
from graphoan.marking.stated_scales import is_scale, plan_of_scale
from graphoan.marking.submission import Submission, group_unit
from graphoan.marking.terms import Terms
from graphoan.marking.wording import role_name
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.headings import squashed
from graphoan.reading.tables.methods import Method
from graphoan.reading.tables.units import CENTIMETRE, MILLIMETRE, Unit, unit_in
from graphoan.solution.data import Data

_SCALES = {"length": "mu_l", "velocity": "mu_v", "acceleration": "mu_a", "force": "mu_F"}
_DRAWN_UNITS: dict[Unit | None, str] = {CENTIMETRE: "unit.cm"}
_NOT_READ = Message("layout.not-read")


class Line(NamedTuple):
    place: str  # a column's letter, or a row's number
    heading: str
    name: str | None  # as --column would give it; None if it is not read
    meaning: object  # in words
    is_plain: bool = False  # the heading says just that


class Account(NamedTuple):
    table: str
    layout: list[Message]
    lines: list[Line]
    heading_doubts: list[Message]
    row_doubts: list[Message]  # about whose the rows are, and for which task

    @property
    def doubts(self) -> list[Message]:
        return self.heading_doubts + self.row_doubts


class _OfEntries(NamedTuple):
    """What the entries under one header were taken for, and the doubts about them; each by its place or name."""

    lines: dict[str, Line]
    doubts: dict[str, Message]


def accounts(answers: AnswerFile, mechanism: Mechanism | None) -> list[Account]:
    """One for each table of the file. An exercise has no mechanism."""
    found = []
    by_header = _entries_by_header(answers, mechanism)
    for table in answers.tables:
        of_entries = by_header[id(table.grid.header)]
        of_rows = {str(doubt): doubt for each in table.submissions for doubt in each.doubts}
        layout = [*table.grid.layout, *answers.notes]
        lines = list(_table_lines(table, of_entries.lines))
        found.append(Account(table.grid.file, layout, lines, [*of_entries.doubts.values()], [*of_rows.values()]))
    return found


def _entries_by_header(answers: AnswerFile, mechanism: Mechanism | None) -> dict[int, _OfEntries]:
    """A submission may have entries from several tables, and each entry's header tells which it is from."""
    found = {id(table.grid.header): _OfEntries({}, {}) for table in answers.tables}
    terms = answers.tables[0].columns.terms
    for submission in answers.submissions:
        guesses = guesses_in(submission, mechanism)
        for index, (entry, meaning) in enumerate(_meanings(submission, mechanism)):
            own = found[id(entry.grid.header)]
            key = entry.heading.place or entry.heading.text
            if key not in own.lines:
                own.lines[key] = _line(entry, meaning, mechanism, terms)
            if index in guesses and key not in own.doubts:
                own.doubts[key] = entry.grid.at_cell(entry.label, "", guesses[index].doubt)
    return found


def _meanings(submission: Submission, mechanism: Mechanism | None) -> list[tuple[Entry, Meaning]]:
    if mechanism:
        return submission.meanings(mechanism)
    return [(entry, Meaning()) for entry in submission.entries]


def _line(entry: Entry, meaning: Meaning, mechanism: Mechanism | None, terms: Terms) -> Line:
    heading = entry.heading
    line = Line(heading.place or str(entry.label.row), heading.text, None, _NOT_READ)
    if meaning.asked and mechanism:
        details = list(_details(entry, meaning, unit_of(meaning.asked, mechanism)))
        name = meaning.asked.name
        is_plain = not details and _says_only(heading, name)
        return line._replace(name=name, meaning=[name, *details], is_plain=is_plain)
    if meaning.why_not and not meaning.unknown:
        return line._replace(meaning=meaning.why_not)
    if is_scale(heading.name):
        plan = plan_of_scale(heading.name)
        return line._replace(name=_SCALES[plan], meaning=Message(f"layout.scale-of-{plan}"))
    if not mechanism and terms.is_quantity(heading.name):
        return line._replace(name=heading.name, meaning=heading.name, is_plain=True)
    return line


def _says_only(heading: Heading, name: str) -> bool:
    is_named = squashed(name) == squashed(heading.name) and heading.text.startswith(heading.name)
    return is_named and heading.method is Method.UNSAID


def _details(entry: Entry, meaning: Meaning, unit: str) -> Iterator[Message]:
    written = entry.heading.notes.unit or group_unit(entry, unit)
    wanted = unit_in(unit)
    if meaning.segment or (written in (MILLIMETRE, CENTIMETRE) and unit not in ("m", "deg")):
        yield Message("layout.drawn", unit=Message(_DRAWN_UNITS.get(written, "unit.mm")))
    elif written and wanted and written != wanted and written.dimension == wanted.dimension:
        yield Message("layout.converted", factor=written.size / wanted.size, unit=Message(f"unit.{unit}"))
    if entry.heading.notes.signed:
        yield Message("layout.signed")


def _table_lines(table: Table, of_entries: dict[str, Line]) -> Iterator[Line]:
    columns = table.columns
    drive = columns.terms.drive
    for role, caption in columns.captions.items():
        said = dict.fromkeys((caption.label.text, caption.value.text))
        yield Line("", " ".join(said), str(role), role_name(role, drive))
    roles = columns.roles
    for index, column in enumerate(table.grid.columns):
        line = Line(column.place, column.heading, None, _NOT_READ)
        if index in roles:
            yield line._replace(name=str(roles[index]), meaning=role_name(roles[index], drive))
        elif index in columns.ignored:
            yield line._replace(meaning=Message("layout.ignored"))
        elif column.place in of_entries and not columns.is_long:
            yield _under(of_entries[column.place], column.heading)
        elif table.grid.filled(index):
            yield line
    if columns.is_long:
        yield from of_entries.values()


def _under(line: Line, heading: str) -> Line:
    return line._replace(heading=heading, is_plain=line.is_plain and heading == line.heading)


def account_data(found: Sequence[Account], language: Language) -> list[Data]:
    def column(line: Line) -> Data:
        return {"place": line.place, "heading": line.heading, "name": line.name, "meaning": language.say(line.meaning)}

    return [
        {
            "table": account.table,
            "layout": [*map(language.say, account.layout)],
            "columns": [*map(column, account.lines)],
            "doubts": [*map(language.say, account.doubts)],
        }
        for account in found
    ]
