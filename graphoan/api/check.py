"""Students' tables and drawings in; marks, the gradebook and each student's pages out."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from graphoan.api.class_tables import read_class
from graphoan.api.handed_in import handed_in
from graphoan.api.job import Job, Progress, Result, no_progress
from graphoan.api.marking_run import Marking, Student
from graphoan.api.outputs.batch import Batch
from graphoan.api.outputs.file_names import safe_names
from graphoan.api.outputs.stale import stale_pages
from graphoan.api.request import Request
from graphoan.documents.account import account_printout, account_sheet
from graphoan.documents.gradebook import class_printout, gradebook_files, plans_printout
from graphoan.documents.printout import Printout
from graphoan.errors import refusal
from graphoan.language.messages import Language, Message
from graphoan.marking.account import Account, account_data
from graphoan.marking.marks import Marked
from graphoan.marking.results import class_data
from graphoan.reading.tables.class_list import read_class_list

if TYPE_CHECKING:
    from graphoan.marking.drawings.pencil import ClickedSheet


class Check(Job, frozen=True, kw_only=True):
    """Its output is a folder. With JSON there are files only if that is named. Its progress is in students."""

    answers: Sequence[Path]
    tolerance: float = 5.0  # per cent
    columns: Sequence[str] = ()  # each as HEADING=NAME
    class_list: Path | None = None  # of students and their variants, for drawings
    clicked: Sequence[ClickedSheet] = ()  # pencil sheets

    takes_all_variants = True

    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        if not 0 <= self.tolerance <= 100:
            raise refusal("check.bad-tolerance", value=self.tolerance)
        if len(request.angles + request.travels) + len(request.numbers) > 1:
            raise refusal("check.one-angle")
        folder = self._folder()
        lists = [*filter(None, [self.class_list])]
        tables, drawings = handed_in(request, self.answers, lists)
        submissions, languages, accounts = read_class(request, tables, self.columns)
        marking = Marking(request.silent(), self.tolerance / 100, folder is not None, submissions, languages)
        students = []
        if tables:
            students += marking.mark_class(progress)
        if drawings or self.clicked:
            students += self._mark_drawings(marking, drawings, progress)
        marks = [student.marked for student in students]
        for marked in marks:
            self._notify_problems(request, marked)
        result = self._findings(marks, accounts, request.language)
        if folder:
            files = _files(students, accounts, folder, request.language)
            result.files = Batch.of(files, [*request.inputs, *tables, *drawings, *lists])
            result.stale = stale_pages(folder / "students", files)
            result.printout.paragraph(Message("check.written", folder=str(folder)))
        return result

    def _mark_drawings(self, marking: Marking, paths: Sequence[Path], progress: Progress) -> list[Student]:
        from graphoan.api.class_drawings import DrawingMarking

        class_list = {}
        if self.class_list:
            if marking.request.variants is None:
                raise refusal("check.needs-variants", file=str(self.class_list))
            class_list = read_class_list(self.class_list)
        drawn = DrawingMarking(marking, class_list)
        students = list(drawn.mark_class(paths, progress))
        for sheet in self.clicked:
            students += drawn.mark_clicks(sheet)
        return students

    def _folder(self) -> Path | None:
        if self.output or self.as_json:
            return self.output
        first = self.answers[0]
        if first.is_dir():
            return Path(f"{first.resolve().name}-marks")
        return Path(f"{first.stem}-marks")

    def _notify_problems(self, request: Request, marked: Marked) -> None:
        for problem in marked.problems:
            request.notify(Message("check.about", student=marked.submission.student or "–", problem=problem))

    def _findings(self, marks: Sequence[Marked], accounts: Sequence[Account], language: Language) -> Result:
        if self.as_json:
            data = class_data(marks, language) | {"reading": account_data(accounts, language)}
            return Result(Printout(language), data=data)
        printout = account_printout(accounts, language)
        printout.parts += plans_printout(marks, language).parts
        printout.parts += class_printout(marks, language).parts
        return Result(printout)


def _files(
    students: Sequence[Student], accounts: Sequence[Account], folder: Path, language: Language
) -> dict[Path, str | bytes]:
    marks = [student.marked for student in students]
    gradebook = gradebook_files(marks, language, account_sheet(accounts, language))
    files = {folder / name: content for name, content in gradebook.items()}
    names = safe_names(marked.submission.student for marked in marks)
    for name, student in zip(names, students, strict=True):
        for ending, content in student.pages.items():
            files[folder / "students" / (name + ending)] = content
    return files
