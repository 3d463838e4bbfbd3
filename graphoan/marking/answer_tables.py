"""The tables of one file, made into submissions: a row for each, or a row for each answer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.marking.answer_columns import Columns
from graphoan.marking.entries import Entry, Heading, heading_of
from graphoan.marking.owners import Owner, opened, owner_of, with_names_carried
from graphoan.marking.stated_scales import is_scale
from graphoan.marking.submission import Submission
from graphoan.reading.tables.captions import Caption
from graphoan.reading.tables.cells import MOST_COLUMNS, Row
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.headings import OWNERS, Role, folded, squashed
from graphoan.reading.tables.methods import Method, without_method
from graphoan.reading.tables.variants import id_key

_MOST_PARTS = 100  # of one student's earlier rows that a further row is tried against


class Table(NamedTuple):
    columns: Columns
    submissions: list[Submission]

    @property
    def grid(self) -> Grid:
        return self.columns.grid


def table_of(columns: Columns) -> Table:
    submissions = _submissions(columns)
    _sign_columns(submissions)
    return Table(columns, submissions)


def _submissions(columns: Columns) -> list[Submission]:
    if columns.is_long:
        return _from_long_table(columns)
    return list(_from_wide_table(columns))


def _from_wide_table(columns: Columns) -> Iterator[Submission]:
    grid = columns.grid
    labels = grid.header.cells
    headings = _headings(columns)
    known = [index for index, heading in headings.items() if heading.written or columns.terms.knows(heading.text)]
    # The rest are the unused lines of a form.
    rows = [row for row in grid.rows if row.fault or _has(row, [*columns.of_name, *known])]
    owners = with_names_carried([owner_of(columns, row) for row in rows])
    for row, owner in zip(rows, owners, strict=True):
        submission = opened(columns, owner, row)
        submission.entries = [Entry(grid, heading, labels[index], row.at(index)) for index, heading in headings.items()]
        submission.language = columns.entry(row, Role.LANGUAGE)
        if row.fault:
            submission.problems = [grid.at_row(row.number, row.fault)]
            submission.placed = False
        yield submission


def _headings(columns: Columns) -> dict[int, Heading]:
    """Of the columns that may hold answers."""
    found = {index: columns.heading(index) for index in columns.others()}
    return {index: heading for index, heading in found.items() if heading.name}


def _has(row: Row, indices: Sequence[int]) -> bool:
    return not all(row.at(index).empty for index in indices)


def _from_long_table(columns: Columns) -> list[Submission]:
    grid = columns.grid
    names = {(columns.cell(row, Role.QUANTITY).text, columns.cell(row, Role.UNIT).text) for row in grid.rows}
    if len(names) > MOST_COLUMNS:
        raise refusal("file.too-many-quantities", file=grid.file, most=MOST_COLUMNS)
    found: dict[tuple[str, ...], Submission] = {}
    for row, owner in _owned_rows(columns):
        new = opened(columns, owner, row)
        new.language = columns.entry(row, Role.LANGUAGE)
        submission = found.setdefault(_identity(owner, new), new)
        label = columns.cell(row, Role.QUANTITY)
        if not label.text:
            submission.problems.append(grid.at_row(row.number, row.fault or Message("answers.no-quantity")))
        elif not columns.terms.is_ignored(label.text):
            submission.entries.append(_long_entry(columns, row))
    if rivals := columns.rival_values():
        doubt = Message("layout.rival-values", place=grid.columns[rivals[0]].place)
        for submission in found.values():
            submission.doubts.append(Message("file.in", file=grid.file, problem=doubt))
    return list(found.values())


def _owned_rows(columns: Columns) -> list[tuple[Row, Owner]]:
    """The angle, say, may have a row among the answers. It holds from there on, and for rows above that lack it."""
    owned: list[tuple[Row, Owner]] = []
    owner = None
    for row in columns.grid.rows:
        own = owner_of(columns, row)
        owner = own.continuing(owner or own).at_place_of(owner or own)
        label = columns.cell(row, Role.QUANTITY)
        role = columns.terms.role(label.text)
        if role and role in OWNERS and role not in columns.roles.values():
            entry = _long_entry(columns, row)
            _say_of_rows_above(owned, owner, role, entry)
            owner = _with(owner, role, entry)
        elif row.fault or not (label.empty and columns.cell(row, Role.VALUE).empty):
            owned.append((row, owner))
    return owned


def _with(owner: Owner, role: Role, entry: Entry) -> Owner:
    match role:
        case Role.STUDENT if owner.student:
            blank = entry._replace(cell=entry.cell._replace(text="", fault=None))
            return Owner(entry.cell.text, blank, blank, blank)
        case Role.STUDENT:
            return owner._replace(student=entry.cell.text)
        case Role.VARIANT:
            return owner._replace(variant=entry)
        case Role.ANGLE:
            return owner._replace(angle=entry)
    return owner._replace(position=entry)


def _say_of_rows_above(owned: list[tuple[Row, Owner]], owner: Owner, role: Role, entry: Entry) -> None:
    is_new = {
        Role.STUDENT: not owner.student,
        Role.VARIANT: owner.variant.cell.empty,
        Role.ANGLE: owner.angle.cell.empty,
        Role.POSITION: owner.position.cell.empty,
    }
    if entry.cell.empty or not is_new[role]:
        return
    for index in reversed(range(len(owned))):
        row, above = owned[index]
        if above.student != owner.student:
            return
        owned[index] = row, _with(above, role, entry)


def _identity(owner: Owner, submission: Submission) -> tuple[str, ...]:
    """What the rows of one submission have in common, however it is spelt."""
    who = (folded(owner.student), id_key(owner.variant.cell.text))
    if submission.placed:
        return (*who, str(submission.angle), str(submission.position))
    return (*who, *owner.place)


def _long_entry(columns: Columns, row: Row) -> Entry:
    label = columns.cell(row, Role.QUANTITY)
    column = columns.grid.columns[columns.of_role[Role.VALUE]]
    heading = columns.terms.heading(label.text, column._replace(place="", parts=()))
    if unit := columns.cell(row, Role.UNIT).words:
        heading = _with_unit(heading, unit)
    cell = columns.cell(row, Role.VALUE)
    return Entry(columns.grid, heading, label, cell._replace(fault=row.fault or cell.fault))


def _with_unit(heading: Heading, unit: str) -> Heading:
    """One that is not known stays in the name, and is reported with it."""
    written = heading_of(f"{heading.text} [{unit}]")
    if heading.written:
        return heading._replace(notes=heading.notes._replace(unit=heading.notes.unit or written.notes.unit))
    return heading._replace(text=written.text, name=written.name, notes=written.notes)


def _sign_columns(submissions: Sequence[Submission]) -> None:
    """A column with any minus in it is signed throughout."""
    entries = (entry for each in submissions if each.placed for entry in each.entries)
    signed = {_column_of(entry) for entry in entries if entry.has_minus}
    if not signed:
        return
    for submission in submissions:
        for index, entry in enumerate(submission.entries):
            if _column_of(entry) in signed:
                submission.entries[index] = entry.signed()


def _column_of(entry: Entry) -> tuple[str, str]:
    return entry.heading.place, squashed(entry.heading.name)


def of_the_plans(grids: Sequence[Grid]) -> list[Grid]:
    """Without the analytical tables, and those of errors, where the graphical ones are titled so too."""

    def method(grid: Grid) -> Method:
        of_title = without_method(grid.columns[-1].section)[1]
        if of_title in (Method.UNSAID, Method.ERROR):
            return without_method(grid.sheet)[1]
        return of_title

    if all(method(grid) is not Method.GRAPHICAL for grid in grids):
        return list(grids)
    return [grid for grid in grids if method(grid) <= Method.UNSAID]


def name_by_titles(tables: Sequence[Table]) -> None:
    """Where tables with no students have the same quantities, their titles or their sheets name the students."""
    nameless = [table for table in tables if not any(each.student for each in table.submissions)]
    titled = [(table, title) for table in nameless if (title := table.grid.name)]
    titles: dict[str, set[str]] = {}
    for table, title in titled:
        for submission in table.submissions:
            for name in _quantities(submission, table.columns):
                titles.setdefault(name, set()).add(title.text)
    if all(len(names) < 2 for names in titles.values()):
        return
    for table, title in titled:
        table.columns.grid = replace(table.grid, captions=table.grid.captions | {Role.STUDENT: Caption(title, title)})
        for submission in table.submissions:
            submission.student = title.text


def _quantities(submission: Submission, columns: Columns) -> set[str]:
    names = (entry.heading.name for entry in submission.entries)
    return {squashed(name) for name in names if not is_scale(name) and columns.terms.is_quantity(name)}


def joined(tables: Sequence[Table]) -> list[Submission]:
    """A further table may give more quantities of the same students. Their rows there are taken out of it."""
    found: list[Submission] = []
    earlier: dict[str, list[Submission]] = {}
    for table in tables:
        kept = []
        for submission in table.submissions:
            own = earlier.get(folded(submission.student), [])
            if first := _first_part(submission, own, table.columns):
                first.entries += submission.entries
                first.problems += submission.problems
                first.doubts += submission.doubts
            else:
                _take_variant(submission, own, table.columns)
                kept.append(submission)
        table.submissions[:] = kept
        for submission in kept:
            earlier.setdefault(folded(submission.student), []).append(submission)
        found += kept
    return found


def _first_part(submission: Submission, earlier: Sequence[Submission], columns: Columns) -> Submission | None:
    if not submission.placed:
        return None
    keeps_place = len(earlier) == 1 and not columns.has_place
    for first in earlier[:_MOST_PARTS]:
        same_variant = submission.variant is None or id_key(submission.variant) == id_key(first.variant or "")
        same_task = first.placed and same_variant and (first.place == submission.place or keeps_place)
        if same_task and _quantities(first, columns).isdisjoint(_quantities(submission, columns)):
            return first
    return None


def _take_variant(submission: Submission, earlier: Sequence[Submission], columns: Columns) -> None:
    """A student's variant need not be repeated in a further table."""
    variants = {each.variant for each in earlier[:_MOST_PARTS]}
    if submission.student and submission.variant is None and len(variants) == 1 and Role.VARIANT not in columns.of_role:
        submission.variant = variants.pop()
