"""What each answer is worth, and each student's score over all of their positions."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from msgspec import Struct, field

from graphoan.marking.identical import identical_numbers
from graphoan.marking.marks import Mark, Marked, worst
from graphoan.reading.tables.headings import folded

# An answer that follows from an earlier wrong one has been paid for there.
POINTS = {"ok": 1.0, "follows": 1.0, "inaccurate": 0.5, "wrong": 0.0, "missing": 0.0}
_TELLING_ERROR = 0.5 - 1e-9  # of an answer's size; of a radian, for a direction
_NOISE = 1e-6  # of an answer's tolerance
_LEAST_VALUE = 1e-10  # in SI
_SMALLEST_CLASS = 3  # whose empty cells can show what was not asked


def is_noise(value: float, mark: Mark) -> bool:
    """Whether a number of this answer is a true zero, but for the arithmetic's rounding."""
    return abs(value) < max(_NOISE * (mark.tolerance or 0.0), _LEAST_VALUE)


def proving_nothing(marked: Marked) -> list[Mark]:
    """The answers whose tolerance would pass an error of half their size. One that is wrong even so does prove it."""
    passed = [mark for mark in marked.marks if mark.verdict not in ("wrong", "missing")]
    return [mark for mark in passed if (mark.tolerance or 0.0) >= _TELLING_ERROR * _size(mark, marked)]


def _size(mark: Mark, marked: Marked) -> float:
    """A true zero has none of its own: it must be told from the largest value in its unit."""
    if mark.question.angular:
        return math.degrees(1)
    if size := _own_size(mark):
        return size
    alike = [other for other in marked.marks if other.unit == mark.unit and not other.question.angular]
    return max(map(_own_size, alike)) or math.inf


def _own_size(mark: Mark) -> float:
    if mark.expected is None or is_noise(mark.expected, mark):
        return 0.0
    return abs(mark.expected)


class Score(Struct, eq=False):
    """Of some rows of one student."""

    rows: list[Marked]
    earned: dict[Mark, float]  # by the answers that count
    identical_to: list[Score] = field(default_factory=list)

    @property
    def student(self) -> str:
        return self.rows[0].submission.student

    @property
    def variant(self) -> str | None:
        return next((row.variant for row in self.rows if row.variant), None)

    @property
    def points(self) -> float:
        return float(sum(self.earned.values()))

    @property
    def out_of(self) -> int:
        return len(self.earned)

    @property
    def percent(self) -> float | None:
        """None where no answer counts: that is not a score of 0."""
        if not self.earned:
            return None
        return round(100 * self.points / self.out_of, 1)

    @property
    def left_out(self) -> int:
        return sum(len(row.marks) for row in self.rows) - self.out_of

    @property
    def verdict(self) -> str:
        """The worst of the answers that count, if any do."""
        verdicts = [mark.verdict for mark in self.earned] or [row.verdict for row in self.rows]
        return worst(verdicts)

    @property
    def is_complete(self) -> bool:
        """False if something that the student handed in could not be marked."""
        if not all(row.marks and row.submission.placed for row in self.rows):
            return False
        return not any(mark.verdict == "missing" and _is_answered(mark) for row in self.rows for mark in row.marks)

    @property
    def repeats_a_position(self) -> bool:
        """As a second attempt does, or a namesake. Other quantities at the same position are no repetition."""
        # In one row a quantity may stand twice, as a segment and as its value.
        answers = [(row.angle, row.time, name) for row in self.rows for name in _times_answered([row])]
        return len(set(answers)) < len(answers)

    def at(self, row: Marked) -> Score:
        return Score([row], {mark: self.earned[mark] for mark in row.marks if mark in self.earned})


def scores_of(rows: Sequence[Marked]) -> list[Score]:
    """A score for each student, in the order in which the table first has them."""
    students = _by_student(rows)
    asked = _times_asked(students)
    scores = [Score(own, _earned(own, asked)) for own in students]
    for number, others in identical_numbers(students).items():
        scores[number].identical_to = [scores[other] for other in others]
    return scores


def _by_student(rows: Sequence[Marked]) -> list[list[Marked]]:
    """One name with two variants is two students. Rows with no name are joined only by a table of their own."""
    names = [" ".join(folded(row.submission.student).split()) for row in rows]
    first_variant: dict[str, str] = {}
    for name, row in zip(names, rows, strict=True):
        if row.variant:
            first_variant.setdefault(name, row.variant)
    students: dict[object, list[Marked]] = {}
    for name, row in zip(names, rows, strict=True):
        if name:
            students.setdefault((name, row.variant or first_variant.get(name)), []).append(row)
        else:
            students.setdefault((row.submission.own_table or row, row.variant), []).append(row)
    return list(students.values())


def _times_asked(students: Sequence[Sequence[Marked]]) -> Counter[str] | None:
    """A form has spare columns, and forces are set at one position of twelve: go by the most that anybody answers."""
    answering = [answered for answered in map(_times_answered, students) if answered]
    if len(answering) < _SMALLEST_CLASS:
        return None
    asked: Counter[str] = Counter()
    for answered in answering:
        asked |= answered
    return asked


def _times_answered(rows: Sequence[Marked]) -> Counter[str]:
    return Counter(mark.name for row in rows for mark in row.marks if _is_answered(mark))


def _is_answered(mark: Mark) -> bool:
    """Something is written, whether or not it could be read."""
    return mark.given is not None or mark.problem is not None


def _earned(rows: Sequence[Marked], asked: Counter[str] | None) -> dict[Mark, float]:
    counted = [*_telling(rows), *_unanswered(rows, asked)]
    return {mark: POINTS[mark.verdict] for mark in counted}


def _telling(rows: Sequence[Marked]) -> Iterator[Mark]:
    for row in rows:
        idle = set(proving_nothing(row))
        yield from (mark for mark in row.marks if mark.verdict != "missing" and mark not in idle)


def _unanswered(rows: Sequence[Marked], asked: Counter[str] | None) -> Iterator[Mark]:
    """The empty cells that the student could have filled, and was asked to."""
    reckoned = _times_answered(rows)
    for row in rows:
        for mark in row.marks:
            if _is_answered(mark) or mark.expected is None or not row.submission.placed:
                continue
            reckoned[mark.name] += 1
            if asked is None or reckoned[mark.name] <= asked[mark.name]:
                yield mark
