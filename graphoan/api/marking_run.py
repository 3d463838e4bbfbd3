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
from graphoan.board.instruments import EXACT
from graphoan.errors import GraphoanError, refusal
from graphoan.exercises.marking import mark_exercise
from graphoan.exercises.results import read_exercise
from graphoan.language.messages import Language
from graphoan.marking.answers import Submission
from graphoan.marking.guesses import marked_without_guessing
from graphoan.marking.marker import Marked, Marker, in_marking_order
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
        def task(index: int) -> object:
            submission = self.submissions[index]
            return submission.variant, submission.angle, submission.position

        for _, alike in groupby(in_marking_order(self.submissions), task):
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
            marked = self._mark_fairly(self.submissions[index])
            pages = self.pages(marked, self.languages[index])
            # Without the entries, which would take the whole table back with them.
            bare = replace(marked.submission, entries=[], language=None)
            students.append(Student(replace(marked, submission=bare), pages))
        return students

    def _mark_fairly(self, submission: Submission) -> Marked:
        return marked_without_guessing(submission, self._mark, lambda: self._mechanism)

    @cached_property
    def _mechanism(self) -> Mechanism | None:
        """The file's own, which has the same names as each variant's."""
        if self._is_exercise:
            return None
        return self.marker.load(None)

    @property
    def drive(self) -> Driver | None:
        return self._mechanism.drive if self._mechanism else None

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
        exercise = read_exercise(self._request_for(variant).table())
        mark_exercise(exercise, marked, self.share, self.request.tools.care, self.request.tools.seed)
        return marked

    def pages(self, marked: Marked, language: Language, *, overlay: bool = True) -> dict[str, str | bytes]:
        if not self.with_pages:
            return {}
        from graphoan.documents.feedback import exercise_feedback, feedback
        from graphoan.documents.html import to_html
        from graphoan.drawing.pdf import to_pdf
        from graphoan.drawing.svg import to_svg
        from graphoan.figures.exercises import exercise_pages
        from graphoan.figures.overlay import at_their_scales, overlay_page, printable

        student = marked.submission.student
        if marked.marks and marked.time is not None:
            exercise = read_exercise(self._request_for(marked.variant).table()).showing(marked.time)
            (right,) = exercise_pages(exercise, [exercise.draw(marked.time, EXACT, marked.scales)], language).values()
            page = exercise_feedback(marked, right, language)
            tracing = printable([right.figure], student, (), language)
        elif marked.marks and marked.angle is not None:
            task = self.marker.task(self.marker.load(marked.variant), marked.angle)
            redrawn = at_their_scales(task, marked)
            page = feedback(marked, (task, redrawn), language)
            if not overlay:
                return {".html": to_html(page)}
            tracing = overlay_page(redrawn, student, language)
        else:
            return {".html": to_html(feedback(marked, None, language))}
        return {".html": to_html(page), "-overlay.svg": to_svg(tracing), "-overlay.pdf": to_pdf([tracing])}
