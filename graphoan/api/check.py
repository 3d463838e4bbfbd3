"""Tables of students' answers in; marks, the gradebook and each student's pages out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from graphoan.api.job import Job, Progress, Result, no_progress
from graphoan.api.marking_run import Marking, Student
from graphoan.api.outputs.batch import Batch
from graphoan.api.outputs.file_names import safe_names
from graphoan.api.outputs.stale import stale_pages
from graphoan.api.request import Request
from graphoan.documents.gradebook import class_printout, gradebook_files
from graphoan.documents.printout import Printout
from graphoan.errors import refusal
from graphoan.exercises.marking import quantity_named
from graphoan.exercises.results import read_exercise
from graphoan.language.messages import Language, Message
from graphoan.marking.answers import Submission, read_answers, unknown_columns
from graphoan.marking.languages import take_languages
from graphoan.marking.marker import Marked
from graphoan.marking.results import class_data
from graphoan.mechanism.scheme import Mechanism


@dataclass(frozen=True, kw_only=True)
class Check(Job):
    """Its output is a folder. With JSON there are files only if that is named. Its progress is in students."""

    answers: Sequence[Path]
    tolerance: float = 5.0  # per cent

    takes_all_variants = True

    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        if not 0 <= self.tolerance <= 100:
            raise refusal("check.bad-tolerance", value=self.tolerance)
        if len(request.angles) + len(request.numbers) > 1:
            raise refusal("check.one-angle")
        folder = self._folder()
        submissions, languages = self._submissions(request)
        marking = Marking(request.silent(), self.tolerance / 100, folder is not None, submissions, languages)
        students = marking.mark_class(progress)
        marks = [student.marked for student in students]
        for marked in marks:
            self._notify_problems(request, marked)
        result = self._findings(marks, request.language)
        if folder:
            files = _files(students, folder, request.language)
            result.files = Batch.of(files, [*request.inputs, *self.answers])
            result.stale = stale_pages(folder / "students", files)
            result.printout.paragraph(Message("check.written", folder=str(folder)))
        return result

    def _folder(self) -> Path | None:
        if self.output or self.as_json:
            return self.output
        return Path(f"{self.answers[0].stem}-marks")

    def _submissions(self, request: Request) -> tuple[list[Submission], list[Language]]:
        """With the language of each one's pages."""
        mechanism = None if request.is_exercise else request.mechanism()
        submissions: list[Submission] = []
        languages: list[Language] = []
        for path in self.answers:
            table = _read_table(request, mechanism, path)
            _require_tasks(request, table, path)
            own_languages, notices = take_languages(table, request.language)
            if not submissions:
                notices += request.lost_variants
            if mechanism:
                notices += unknown_columns(table, mechanism)
            for notice in notices:
                request.notify(notice)
            submissions += table
            languages += own_languages
        return submissions, languages

    def _notify_problems(self, request: Request, marked: Marked) -> None:
        for problem in marked.problems:
            request.notify(Message("check.about", student=marked.submission.student or "–", problem=problem))

    def _findings(self, marks: Sequence[Marked], language: Language) -> Result:
        if self.as_json:
            return Result(Printout(language), data=class_data(marks, language))
        return Result(class_printout(marks, language))


def _read_table(request: Request, mechanism: Mechanism | None, path: Path) -> list[Submission]:
    if mechanism:
        return read_answers(path, mechanism.drive.link)
    exercise = read_exercise(request.table())
    return read_answers(path, None, lambda name: quantity_named(exercise, name) is not None)


def _require_tasks(request: Request, table: Sequence[Submission], path: Path) -> None:
    """The request and the table together must say what the students were set."""
    if request.count and not request.numbers and all(each.position is None for each in table):
        raise refusal("check.one-angle")
    if request.variants is None and all(each.variant for each in table):
        raise refusal("check.needs-variants", file=str(path))


def _files(students: Sequence[Student], folder: Path, language: Language) -> dict[Path, str | bytes]:
    marks = [student.marked for student in students]
    files = {folder / name: content for name, content in gradebook_files(marks, language).items()}
    names = safe_names(marked.submission.student for marked in marks)
    for name, student in zip(names, students, strict=True):
        for ending, content in student.pages.items():
            files[folder / "students" / (name + ending)] = content
    return files
