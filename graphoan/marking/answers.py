"""What the students handed in: a table with a column for each quantity, or with a row for each."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, TypeVar

from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Message
from graphoan.marking.answer_columns import NOBODY, Columns, Owner
from graphoan.marking.entries import Entry, Value, heading_of
from graphoan.marking.quantities import VECTORS, Asked, asked, looks_like_quantity, unit_of
from graphoan.marking.stated_scales import is_scale, scale_key, scale_name, scale_size
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.cells import MOST_COLUMNS, Cell, Row
from graphoan.reading.tables.headings import Role, folded, role_of
from graphoan.reading.tables.reading import Known, read_grid
from graphoan.reading.tables.units import MILLIMETRE
from graphoan.reading.tables.variants import id_key

_Read = TypeVar("_Read")


class Answer(NamedTuple):
    asked: Asked
    value: float | None  # in SI and degrees, or in mm if `drawn`; None for an empty or unreadable cell
    signed: bool = False  # the direction is to be checked
    drawn: bool = False  # a segment or a coordinate on the plan, to be multiplied by the student's scale
    grain: float = 0.0  # one unit in the last digit written
    problem: Message | None = None


@dataclass
class Submission:
    """One student's answers for one position. `student` is empty where the table names nobody."""

    student: str
    variant: str | None
    angle: float | None
    position: int | None
    row: int
    problems: list[Message] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list, repr=False)
    # False if it is not known which variant or position the numbers are for: they are then read as empty.
    placed: bool = True

    def quantities(self) -> list[Entry]:
        return [entry for entry in self.entries if self.placed and not is_scale(entry.heading.name)]

    def scale_entries(self) -> list[Entry]:
        return [entry for entry in self.entries if is_scale(entry.heading.name)]

    def scales(self) -> dict[str, float]:
        """By kind alone, for an exercise, which has no groups. One that cannot be read is among `problems`."""
        scales = {}
        for entry in self.scale_entries():
            with contextlib.suppress(GraphoanError):
                scales[scale_name(entry).plan] = scale_size(entry)
        return {plan: size for plan, size in scales.items() if size}

    def read(self, mechanism: Mechanism) -> tuple[list[Answer], dict[str, float]]:
        """The answers in the table's order, and the student's scales in SI per drawn mm."""
        scales: dict[str, float] = {}
        named = []
        for entry in self.entries:
            try:
                if not is_scale(entry.heading.name):
                    named.append((entry, asked(entry.heading.name, mechanism)))
                elif size := scale_size(entry):
                    scales[scale_key(entry, mechanism)] = size
            except GraphoanError:
                continue  # told once: a name by `unknown_columns`, a scale's value in `problems`
        if not self.placed:
            return [Answer(quantity, None) for _, quantity in named], scales
        to_scale = "length" in scales
        answers = [read_answer(entry, quantity, unit_of(quantity, mechanism), to_scale) for entry, quantity in named]
        return answers, scales


def read_answer(entry: Entry, quantity: Asked, unit: str, to_scale: bool) -> Answer:
    """`to_scale` says that the student states a scale of lengths."""
    component = quantity.part in ("x", "y")
    try:
        value = entry.value()
        if value is None:
            return Answer(quantity, None, component or entry.heading.notes.signed)
        drawn = _is_drawn(value, unit, to_scale)
        factor = 1.0
        if not drawn:
            factor = value.factor_to(unit)
    except GraphoanError as error:
        return Answer(quantity, None, component, problem=entry.located(error.message))
    if value.turned and quantity.part == "size" and quantity.key.kind in VECTORS:
        value = value._replace(number=abs(value.number), signed=False)  # a sense of rotation gives a vector no sign
    return Answer(quantity, value.number * factor, component or value.signed, drawn, value.grain * factor)


def _is_drawn(value: Value, unit: str, to_scale: bool) -> bool:
    """Millimetres are those of a segment on a plan, unless they can only be a true length."""
    if value.unit != MILLIMETRE or unit in ("deg", ""):
        return False
    return to_scale or unit != "m"


def unknown_columns(submissions: Iterable[Submission], mechanism: Mechanism) -> list[Message]:
    """What is not marked, each name once: a group, a comment, a misspelt or an ambiguous quantity."""
    entries: dict[str, Entry] = {}
    for submission in submissions:
        for entry in submission.entries:
            if not entry.cell.empty:
                entries.setdefault(entry.heading.name, entry)
    if not entries:
        return []
    notices = next(iter(entries.values())).grid.notices
    for name, entry in entries.items():
        try:
            if is_scale(name):
                scale_key(entry, mechanism)
            else:
                asked(name, mechanism)
        except GraphoanError as error:
            notices.append(entry.grid.at_cell(entry.label, "", _why_unmarked(name, error.message)))
    return notices


def _why_unmarked(name: str, cause: Message) -> Message:
    if name.startswith("?"):
        return Message("answers.not-marked", cause=Message("variants.lost-letter"))
    if "[" in name:
        return Message("answers.not-marked", cause=Message("answers.unknown-unit", name=name))
    if looks_like_quantity(name) or "_" in name or is_scale(name):
        return Message("answers.not-marked", cause=cause)
    return Message("answers.not-a-quantity", name=name)


def read_answers(
    path: Path, crank: str | None = None, is_quantity: Callable[[str], bool] = looks_like_quantity
) -> list[Submission]:
    """Where no column is headed as the angle, that of the `crank` link serves: φ1."""

    def is_heading(text: str) -> bool:
        name = heading_of(text).name
        return role_of(text) is not None or is_scale(name) or is_quantity(name)

    grid = read_grid(path, is_heading)
    if grid is None:
        raise refusal("answers.no-header", file=str(path))
    submissions = _submissions(Columns(grid, crank, is_heading), is_heading)
    if not submissions:
        raise refusal("answers.no-rows", file=grid.file)
    for submission in submissions:
        for entry in submission.scale_entries():
            try:
                scale_size(entry)
            except GraphoanError as error:
                submission.problems.append(entry.located(error.message))
    return submissions


def _submissions(columns: Columns, is_heading: Known) -> list[Submission]:
    if columns.is_long:
        return _from_long_table(columns)
    return list(_from_wide_table(columns, is_heading))


def _from_wide_table(columns: Columns, is_heading: Known) -> Iterator[Submission]:
    """A row for each submission."""
    grid = columns.grid
    labels = columns.of_answers()
    headings = {index: heading_of(label.text) for index, label in labels.items()}
    known = [index for index, label in labels.items() if is_heading(label.text)]
    for row in grid.rows:
        owner = columns.owner(row)
        unanswered = all(row.at(index).empty for index in known)
        if unanswered and not owner.student and not row.fault:  # an unused line of a form
            continue
        submission = _opened(columns, owner, row)
        for index, label in labels.items():
            submission.entries.append(Entry(grid, headings[index], label, row.at(index)))
        if row.fault:
            submission.problems = [grid.at_row(row.number, row.fault)]
            submission.placed = False
        yield submission


def _from_long_table(columns: Columns) -> list[Submission]:
    """A row for each answer."""
    grid = columns.grid
    names = {(columns.cell(row, Role.QUANTITY).text, columns.cell(row, Role.UNIT).text) for row in grid.rows}
    if len(names) > MOST_COLUMNS:
        raise refusal("file.too-many-quantities", file=grid.file, most=MOST_COLUMNS)
    found: dict[tuple[str, ...], Submission] = {}
    owner = NOBODY
    for row in grid.rows:
        owner = columns.owner(row).continuing(owner)
        label = columns.cell(row, Role.QUANTITY)
        if label.empty and columns.cell(row, Role.VALUE).empty and not row.fault:
            continue
        opened = _opened(columns, owner, row)
        submission = found.setdefault(_identity(owner, opened), opened)
        if label.text:
            submission.entries.append(_long_entry(columns, row))
        else:
            submission.problems.append(grid.at_row(row.number, row.fault or Message("answers.no-quantity")))
    return list(found.values())


def _identity(owner: Owner, submission: Submission) -> tuple[str, ...]:
    """What the rows of one submission have in common, however it is spelt."""
    who = (folded(owner.student), id_key(owner.variant.text))
    if submission.placed:
        return (*who, str(submission.angle), str(submission.position))
    return (*who, owner.angle.text, owner.position.text)


def _long_entry(columns: Columns, row: Row) -> Entry:
    label = columns.cell(row, Role.QUANTITY)
    heading = label.text
    if unit := columns.cell(row, Role.UNIT).words:
        heading += f" [{unit}]"
    cell = columns.cell(row, Role.VALUE)
    return Entry(columns.grid, heading_of(heading), label, cell._replace(fault=row.fault or cell.fault))


def _opened(columns: Columns, owner: Owner, row: Row) -> Submission:
    """A submission with no answers yet."""
    submission = Submission(owner.student, owner.variant.words or None, None, None, row.number)

    def read(role: Role, cell: Cell, reader: Callable[[Entry], _Read | None]) -> _Read | None:
        if cell.empty:
            return None
        entry = columns.entry(cell, role)
        try:
            return reader(entry)
        except GraphoanError as error:
            submission.problems.append(entry.located(error.message))
            submission.placed = False
            return None

    read(Role.VARIANT, owner.variant, _require_sound)
    submission.angle = read(Role.ANGLE, owner.angle, _angle)
    submission.position = read(Role.POSITION, owner.position, _position)
    return submission


def _require_sound(entry: Entry) -> None:
    if entry.cell.fault:
        raise GraphoanError(entry.cell.fault)


def _angle(entry: Entry) -> float | None:
    value = entry.value()
    if value is None:
        return None
    return value.number * value.factor_to("deg")


def _position(entry: Entry) -> int | None:
    value = entry.value()
    if value is None:
        return None
    if not value.number.is_integer() or value.unit:
        raise refusal("answers.not-position", text=entry.cell.text)
    return int(value.number)
