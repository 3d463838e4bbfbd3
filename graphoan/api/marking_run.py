"""Marking a class, student by student. Those with one task stay in one process, which replays it once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from graphoan.api.job import Progress
from graphoan.api.pool import work_through
from graphoan.api.request import Request
from graphoan.errors import GraphoanError, refusal
from graphoan.exercises.marking import mark_exercise
from graphoan.exercises.point_motion import PointMotion
from graphoan.exercises.results import read_exercise
from graphoan.exercises.wheel_train import WheelTrain
from graphoan.language.messages import Language
from graphoan.marking.guesses import marked_without_guessing
from graphoan.marking.marker import Marker
from graphoan.marking.marks import Marked
from graphoan.marking.submission import Submission
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.scheme import Mechanism

_WORTH_A_PROCESS = 40  # students
_WORK_OF_PAGES = 4  # a student who gets pages counts as so many
_LARGEST_BATCH = 20


class Student(NamedTuple):
    marked: Marked
    pages: dict[str, str | bytes]  # by the ending of their names


class Marking(Struct, dict=True):
    """Each worker gets it once: every answer refers to the whole table, which is too much to send with each batch."""

    request: Request
    share: float  # the least tolerance, of the true value
    with_pages: bool
    submissions: Sequence[Submission]
    languages: Sequence[Language]  # of each student's pages

    def mark_class(self, progress: Progress) -> list[Student]:
        """In the order of the submissions."""
        count = len(self.submissions)
        students: dict[int, Student] = {}
        progress(0, count)
        for batch, done in work_through(self._mark_batch, list(self._batches()), self._processes()):
            if done is None:
                raise refusal("check.stopped")
            students.update(zip(batch, done, strict=True))
            progress(len(students), count)
        return [students[index] for index in range(count)]

    def _batches(self) -> Iterator[list[int]]:
        """Students with the same task go together, so that its replays are made once."""

        def task(index: int) -> tuple[str, float, int]:
            submission = self.submissions[index]
            return submission.variant or "", submission.angle or 0, submission.position or 0

        for _, alike in groupby(sorted(range(len(self.submissions)), key=task), task):
            indices = list(alike)
            for start in range(0, len(indices), _LARGEST_BATCH):
                yield indices[start : start + _LARGEST_BATCH]

    def _processes(self) -> int:
        if not self.request.parallel:
            return 1
        work = len(self.submissions)
        if self.with_pages:
            work *= _WORK_OF_PAGES
        return work // _WORTH_A_PROCESS

    @cached_property
    def marker(self) -> Marker:
        request = self.request
        return Marker(
            lambda variant: self._request_for(variant).mechanism(),
            list(request.variants or ()),
            self.share,
            request.tools.care,
            request.tools.seed,
            request.count,
        )

    @cached_property
    def _is_exercise(self) -> bool:
        return self.request.is_exercise

    def _request_for(self, variant: str | None) -> Request:
        if variant:
            return self.request.for_variant(variant)
        return self.request

    def _mark_batch(self, batch: list[int]) -> list[Student]:
        students = []
        for index in batch:
            marked = marked_without_guessing(self.submissions[index], self._mark, lambda: self._mechanism)
            pages = self.pages(marked, self.languages[index])
            # Without the entries, which would take the whole table back with them.
            bare = replace(marked.submission, entries=[], language=None)
            students.append(Student(replace(marked, submission=bare), pages))
        return students

    @cached_property
    def _mechanism(self) -> Mechanism | None:
        """The file's own, which has the same names as each variant's."""
        if self._is_exercise:
            return None
        return self.marker.load(None)

    @property
    def drive(self) -> Driver | None:
        if self._mechanism is None:
            return None
        return self._mechanism.drive

    def _mark(self, submission: Submission) -> Marked:
        try:
            variant = self._variant(submission)
            if self._is_exercise:
                return self._mark_exercise(submission, variant)
            return self.marker.mark(submission, variant, self.usual_angle(variant))
        except GraphoanError as error:
            problems = [*submission.problems, error.message]
            return Marked(submission, submission.angle, submission.variant, problems=problems, drive=self.drive)

    def _variant(self, submission: Submission) -> str | None:
        if submission.variant and self.request.variants is None:
            raise refusal("check.variant-without-table", variant=submission.variant)
        request = self._request_for(submission.variant)
        if request.has_every_variant:
            raise refusal("check.no-variant")
        return request.variant

    def usual_angle(self, variant: str | None) -> float | None:
        """For the rows that give none."""
        if self.request.names_coordinates or self.request.numbers:
            return self.request.chosen_angles(self.marker.load(variant))[0]
        return None

    def _mark_exercise(self, submission: Submission, variant: str | None) -> Marked:
        marked = Marked(submission, None, variant, problems=list(submission.problems))
        mark_exercise(self._exercise(variant), marked, self.share, self.request.tools.care, self.request.tools.seed)
        return marked

    def _exercise(self, variant: str | None) -> PointMotion | WheelTrain:
        return read_exercise(self._request_for(variant).table())

    def pages(self, marked: Marked, language: Language, *, overlay: bool = True) -> dict[str, str | bytes]:
        if not self.with_pages:
            return {}
        from graphoan.api import student_pages  # its writers are slow to load

        if marked.marks and marked.time is not None:
            return student_pages.of_exercise(marked, self._exercise(marked.variant), language)
        if marked.marks and marked.angle is not None:
            task = self.marker.task(self.marker.load(marked.variant), marked.angle)
            return student_pages.of_linkage(marked, task, language, overlay=overlay)
        return student_pages.of_unmarked(marked, language)
