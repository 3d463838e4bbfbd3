"""Whose answers a row holds, and for which variant and position."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeVar

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.marking.answer_columns import Columns
from graphoan.marking.entries import Entry
from graphoan.marking.submission import Place, Submission
from graphoan.marking.wording import guessed_role, worded_for
from graphoan.mechanism.driver import Driver
from graphoan.reading.tables.cells import Row
from graphoan.reading.tables.headings import Role, folded
from graphoan.reading.tables.numbers import roman_number
from graphoan.reading.tables.variants import id_key

_Read = TypeVar("_Read")
_TWO_NUMBERS = re.compile(r"([0-9]{1,2}) ?(?:[,;/(=≡–-]|і|и|and) ?([0-9]{1,2})\)?")
_FEWEST_POSITIONS = 6
_LOOKED_AT = 100  # rows


class Owner(NamedTuple):
    student: str
    variant: Entry
    angle: Entry
    position: Entry

    @property
    def has_place(self) -> bool:
        return not (self.angle.cell.empty and self.position.cell.empty)

    @property
    def place(self) -> tuple[str, str]:
        return self.angle.cell.text, self.position.cell.text

    def continuing(self, above: Owner) -> Owner:
        """A student's name and variant may be written once, on the first of their rows."""
        owner = self._replace(student=self.student or above.student)
        if folded(owner.student) == folded(above.student) and self.variant.cell.empty:
            return owner._replace(variant=above.variant)
        return owner

    def at_place_of(self, above: Owner) -> Owner:
        """In a long table the angle may be written once too."""
        if folded(self.student) == folded(above.student) and not self.has_place:
            return self._replace(angle=above.angle, position=above.position)
        return self


def owner_of(columns: Columns, row: Row) -> Owner:
    entries = (columns.entry(row, role) for role in (Role.VARIANT, Role.ANGLE, Role.POSITION))
    return Owner(columns.student(row), *entries)


def with_names_carried(owners: Sequence[Owner]) -> list[Owner]:
    """In a wide table. One empty name among many is more likely forgotten than the same as above."""
    named = [index for index, owner in enumerate(owners) if owner.student]
    continued = sum(bool(above.student) and _may_continue(owner, above) for above, owner in pairwise(owners))
    is_usual = 2 * continued > len(named)
    carried = list(owners[:1])
    for owner in owners[1:]:
        above = carried[-1]
        is_next = _may_continue(owner, above) and (is_usual or _is_next_position(owner, above, owners))
        is_same = bool(owner.student) and folded(owner.student) == folded(above.student)
        if is_same or (above.student and is_next):
            owner = owner.continuing(above)
        carried.append(owner)
    return carried


def _may_continue(owner: Owner, above: Owner) -> bool:
    variant = owner.variant.cell
    same_variant = variant.empty or id_key(variant.text) == id_key(above.variant.cell.text)
    return not owner.student and same_variant and owner.has_place and owner.place != above.place


def _is_next_position(owner: Owner, above: Owner, owners: Sequence[Owner]) -> bool:
    """Where the table's positions come again, they are not one to a student."""
    numbers = [each.position.cell.text for each in (above, owner)]
    if not all(re.fullmatch("[0-9]+", number) for number in numbers) or int(numbers[1]) != int(numbers[0]) + 1:
        return False
    return any(each.student and each.place == owners[0].place for each in owners[1:_LOOKED_AT])


def opened(columns: Columns, owner: Owner, row: Row) -> Submission:
    """A submission with no answers yet."""
    submission = Submission(owner.student, owner.variant.cell.words or None, None, None, row.number)
    drive = columns.terms.drive

    def read(entry: Entry, reader: Callable[[Entry], _Read | None]) -> _Read | None:
        if entry.cell.empty:
            return None
        try:
            return reader(entry)
        except GraphoanError as error:
            submission.problems.append(entry.located(error.message))
            submission.placed = False
            return None

    read(owner.variant, _require_sound)
    submission.angle = read(owner.angle, partial(_coordinate, drive))
    submission.position, submission.closing = read(owner.position, partial(_position, drive)) or (None, None)
    if columns.grid.turned and submission.position is not None:
        submission.own_table = f"{columns.grid.file} {columns.grid.sheet} {row.number}"
    if columns.guessed:
        entry = columns.entry(row, columns.guessed)
        doubt = guessed_role(entry.label.text or entry.heading.place, columns.guessed, drive)
        submission.doubts.append(Message("file.in", file=columns.grid.file, problem=doubt))
        submission.other_place = Place()
    return submission


def _require_sound(entry: Entry) -> None:
    if entry.cell.fault:
        raise GraphoanError(entry.cell.fault)


def _coordinate(drive: Driver | None, entry: Entry) -> float | None:
    """A travel with no unit is in that of the mechanism's file."""
    value = entry.value()
    if value is None:
        return None
    if drive is None:
        return value.number * value.factor_to("deg")
    return value.number * value.factor_to(drive.written_unit) * drive.written_as


def _position(drive: Driver | None, entry: Entry) -> tuple[int, int | None] | None:
    """With its second number, if it both opens and closes the cycle."""
    if both := _TWO_NUMBERS.fullmatch(entry.cell.text):
        first, last = sorted(map(int, both.groups()))
        if first < 2 and last - first >= _FEWEST_POSITIONS and (last - first) % 2 == 0:
            return first, last
    if number := roman_number(entry.cell.text):
        return number, None
    value = entry.value()
    if value is None:
        return None
    if not value.number.is_integer() or value.unit:
        raise GraphoanError(worded_for(drive, "answers.not-position", text=entry.cell.text))
    return int(value.number), None
