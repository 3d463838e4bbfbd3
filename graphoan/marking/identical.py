"""Students whose numbers are identical, where two who draw apart would seldom have them so."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from graphoan.marking.drawings.measuring import DrawnSubmission
from graphoan.marking.marks import Mark, Marked

_ENOUGH = 4  # right values of three digits or more
_ROUND_DIGITS = 2
_SAME_DIGITS = 9  # a change of units may alter the later ones
_MOST_NAMED = 10  # other students, for each one


class _Work(NamedTuple):
    """The numbers of one row, or of all the rows of a student."""

    student: int
    marks: list[Mark]


def identical_numbers(students: Sequence[Sequence[Marked]]) -> dict[int, list[int]]:
    """For each student who has any, the others with the same numbers; all by their places in `students`."""
    found: dict[int, set[int]] = {}
    for sharing in _sharing(students):
        for student in sharing:
            found.setdefault(student, set()).update(sharing[: _MOST_NAMED + 1])
    return {student: sorted(others - {student})[:_MOST_NAMED] for student, others in found.items()}


def _sharing(students: Sequence[Sequence[Marked]]) -> Iterator[list[int]]:
    """Each set of students who have one work between them."""
    alike: dict[Hashable, list[_Work]] = {}
    for work in _works(students):
        alike.setdefault(tuple(sorted(map(_written, work.marks))), []).append(work)
    usual = _Usual([mark for row in chain.from_iterable(students) for mark in _given(row)])
    for works in alike.values():
        sharing = sorted({work.student for work in works})
        if len(sharing) > 1 and any(_evidence(work.marks, usual, len(works)) >= _ENOUGH for work in works):
            yield sharing


def _works(students: Sequence[Sequence[Marked]]) -> Iterator[_Work]:
    for student, rows in enumerate(students):
        for row in rows:
            yield _Work(student, _given(row))
        if len(rows) > 1:
            yield _Work(student, [mark for row in rows for mark in _given(row)])


def _given(row: Marked) -> list[Mark]:
    """Right drawings from a CAD program all measure the same, so only a drawing's wrong values tell anything."""
    is_drawn = isinstance(row.submission, DrawnSubmission)
    return [mark for mark in row.marks if mark.given is not None and not (is_drawn and mark.verdict == "ok")]


def _rounded(value: float | None, digits: int = _SAME_DIGITS) -> float:
    return float(f"{value or 0.0:.{digits}g}")


def _written(mark: Mark) -> tuple[str, float]:
    return mark.name, _rounded(mark.given)


class _Usual:
    """The right values that the class agrees on, as it does on the crank pin's velocity, which is calculated."""

    def __init__(self, marks: Sequence[Mark]) -> None:
        self._asked = Counter((mark.name, mark.expected) for mark in marks)
        self._written = Counter(map(_written, marks))

    def holds(self, mark: Mark, sharing: int) -> bool:
        """Whether half of the others who have the same question write it too. `sharing` are not among those."""
        others = self._asked[mark.name, mark.expected] - sharing
        agreeing = self._written[_written(mark)] - sharing
        return mark.verdict == "ok" and agreeing >= max(2, others / 2)


def _evidence(marks: Sequence[Mark], usual: _Usual, sharing: int) -> float:
    """A zero tells nothing, and a size that is written twice tells no more than once."""
    telling = [mark for mark in marks if mark.given and not usual.holds(mark, sharing)]
    by_size = {abs(_rounded(mark.given)): _weight(mark) for mark in telling}
    return sum(by_size.values())


def _weight(mark: Mark) -> float:
    weight = 1.0
    if mark.verdict in ("wrong", "inaccurate"):
        weight *= 2
    if _rounded(mark.given, _ROUND_DIGITS) == _rounded(mark.given):
        weight /= 2
    return weight
