"""The course work: its sheets, and the note, whose numbers are those on the sheets."""

from __future__ import annotations

from dataclasses import dataclass

from graphoan.api.job import Job, Progress, Result, no_progress, one_file, output_format
from graphoan.api.outputs.batch import Batch
from graphoan.api.outputs.file_names import sheet_path
from graphoan.api.outputs.stale import stale_sheets
from graphoan.api.request import Request
from graphoan.documents.printout import Printout
from graphoan.drawing.formats import PAGE_FORMATS, page_file
from graphoan.errors import refusal
from graphoan.language.messages import ENGLISH, Language, Message
from graphoan.sheets.choice import select
from graphoan.sheets.course import Course, draw_course
from graphoan.sheets.frame import Form

MOST_ON_A_SHEET = 72


@dataclass(frozen=True, kw_only=True)
class _CourseJob(Job):
    paper: str | None = None
    standard: str | None = None

    def _course(self, request: Request) -> Course:
        """The request's count is of the numbered positions; its angles and numbers pick those worked in full."""
        mechanism = request.mechanism()
        count = request.count or mechanism.cycle.positions
        if count + len(request.coordinates(mechanism)) > MOST_ON_A_SHEET:
            raise refusal("sheet.too-many", most=MOST_ON_A_SHEET)
        cycle = request.cycle_angles(mechanism)
        selection = select(mechanism, cycle, [*request.coordinates(mechanism), *request.numbered(mechanism, cycle)])
        paper = self.paper or mechanism.sheet.paper
        standard = self.standard or mechanism.sheet.standard or _usual_standard(request.language)
        return draw_course(mechanism, selection, request.instruments, Form(paper, standard), request.language)


@dataclass(frozen=True, kw_only=True)
class Sheet(_CourseJob):
    tiled: bool = False

    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        output = self.output or request.named("-sheet.pdf")
        format = output_format(output, PAGE_FORMATS)
        if self.tiled and format != "pdf":
            raise refusal("sheet.tiles-need-pdf", file=str(output))
        course = self._course(request)
        printout = Printout(request.language)
        files = {}
        progress(0, len(course.pages))
        for number, (page, content) in enumerate(zip(course.pages, course.contents, strict=True), 1):
            path = sheet_path(output, number)
            files[path] = page_file(page, format, tiled=self.tiled)
            printout.lines(Message("sheet.written", number=number, content=content, file=str(path)))
            progress(number, len(course.pages))
        return Result(printout, Batch.of(files, request.inputs), stale_sheets(output, len(files)))


@dataclass(frozen=True, kw_only=True)
class Note(_CourseJob):
    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        from graphoan.documents.note.compose import compose_note
        from graphoan.documents.writers import FORMATS, render

        output = self.output or request.named("-note.docx")
        format = output_format(output, FORMATS)
        document = compose_note(self._course(request), request.language)
        return one_file(request, output, render(document, format))


def _usual_standard(language: Language) -> str:
    if language == ENGLISH:
        return "iso"
    return "gost"
