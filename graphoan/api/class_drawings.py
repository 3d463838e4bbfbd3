"""Marking a class's drawings, file by file. One that cannot be read fails alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from msgspec import Struct, field

from graphoan.api.job import Progress
from graphoan.api.marking_run import Marking, Student
from graphoan.api.pool import work_through
from graphoan.errors import GraphoanError, refusal
from graphoan.marking.drawings.measuring import DrawnSubmission
from graphoan.marking.drawings.owners import variant_in_list, variant_in_name
from graphoan.marking.drawings.pencil import ClickedSheet, read_clicks
from graphoan.marking.drawings.whole import ReadSheet, Setting, fairly_marked, read_sheet
from graphoan.marking.marks import Marked
from graphoan.reading.drawings.files import read_drawing

_WORTH_A_PROCESS = 3  # files


class DrawingMarking(Struct):
    marking: Marking
    class_list: Mapping[str, str] = field(default_factory=dict)  # each student's variant

    def mark_class(self, paths: Sequence[Path], progress: Progress) -> list[Student]:
        """In the order of the files; each has a row for each position that is on it."""
        request = self.marking.request
        if request.is_exercise:
            raise refusal("handed.not-for-exercises")
        request.mechanism()  # a fault in the lecturer's own file is not each student's
        students: dict[Path, list[Student]] = {}
        progress(0, len(paths))
        processes = len(paths) // _WORTH_A_PROCESS if request.parallel else 1
        for path, done in work_through(self._mark_file, list(paths), processes):
            students[path] = done or [self._unmarked(path.stem, None, refusal("handed.damaged", file=str(path)))]
            progress(len(students), len(paths))
        return [student for path in paths for student in students[path]]

    def _mark_file(self, path: Path) -> list[Student]:
        variant = None
        try:
            variant = self._variant(path)
            return self._mark(path, variant)
        except GraphoanError as error:
            return [self._unmarked(path.stem, variant, error)]

    def mark_clicks(self, clicked: ClickedSheet) -> list[Student]:
        request = self.marking.request
        try:
            if request.has_every_variant and clicked.variant is None:
                raise refusal("check.no-variant")
            variant = request.for_variant(clicked.variant).variant if clicked.variant else request.variant
            setting = self._setting(variant)
            task = setting.task(setting.angle)
            return self._marked(read_clicks(clicked, variant, task.construction, task.angle), variant, setting, b"")
        except GraphoanError as error:
            return [self._unmarked(clicked.student, clicked.variant, error)]

    def _unmarked(self, student: str, variant: str | None, error: GraphoanError) -> Student:
        submission = DrawnSubmission(student, variant, None, None, 0)
        marked = Marked(submission, None, variant, problems=[error.message], drive=self.marking.drive)
        return Student(marked, self.marking.pages(marked, self.marking.request.language))

    def _variant(self, path: Path) -> str | None:
        request = self.marking.request
        if not request.has_every_variant:
            return request.variant
        assert request.variants
        written = variant_in_list(path, self.class_list) or variant_in_name(path, list(request.variants))
        if written is None:
            raise refusal("handed.no-variant", file=str(path))
        return request.variants.find(written)

    def _mark(self, path: Path, variant: str | None) -> list[Student]:
        pages, content = read_drawing(path)
        setting = self._setting(variant)
        return self._marked(read_sheet(pages, path.stem, variant, setting), variant, setting, content)

    def _setting(self, variant: str | None) -> Setting:
        marking = self.marking
        marker = marking.marker
        mechanism = marker.load(variant)
        named = marking.usual_angle(variant)
        angle = mechanism.drive.coordinate if named is None else named
        count = marking.request.count or mechanism.cycle.positions
        return Setting(mechanism, angle, count, partial(marker.task, mechanism), named is not None)

    def _marked(self, sheet: ReadSheet, variant: str | None, setting: Setting, content: bytes) -> list[Student]:
        marking = self.marking
        mark = partial(marking.marker.mark, variant=variant)
        rows = [fairly_marked(submission, sheet.set_angle, mark) for submission in sheet.submissions]
        students = [Student(row, self._pages(row, is_first=row is rows[0])) for row in rows]
        if marking.with_pages:
            from graphoan.documents.returned_sheet import returned_sheet

            right = [
                (row, setting.task(setting.angle if row.angle is None else row.angle).construction) for row in rows
            ]
            students[0].pages["-marked.pdf"] = returned_sheet(content, sheet.pages, right, marking.request.language)
        return students

    def _pages(self, marked: Marked, *, is_first: bool) -> dict[str, str | bytes]:
        """A sheet has a dozen positions, and those that are right need no page of their own."""
        if is_first or marked.verdict != "ok":
            return self.marking.pages(marked, self.marking.request.language, overlay=False)
        return {}
