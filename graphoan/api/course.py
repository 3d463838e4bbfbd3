"""The course work: its sheets, and the note, whose numbers are those on the sheets."""

from __future__ import annotations

from functools import partial

from msgspec.structs import replace

from graphoan.api.job import Job, Progress, Result, no_progress, one_file, output_format
from graphoan.api.outputs.batch import Batch
from graphoan.api.outputs.file_names import sheet_path
from graphoan.api.outputs.stale import stale_sheets
from graphoan.api.request import Request
from graphoan.documents.printout import Printout
from graphoan.drawing.formats import PAGE_FORMATS, page_file
from graphoan.errors import refusal
from graphoan.language.messages import ENGLISH, Language, Message
from graphoan.mechanism.scheme import Mechanism
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.choice import Selection, select, select_one
from graphoan.sheets.course import Course, draw_course
from graphoan.sheets.frame import Form

MOST_ON_A_SHEET = 72
# Progress is in rough shares of the wait.
_DRAWN = 60
_WHOLE = 100


class _CourseJob(Job, frozen=True, kw_only=True):
    paper: str | None = None
    standard: str | None = None
    single: bool = False

    def _course(self, request: Request, progress: Progress) -> Course:
        mechanism = request.mechanism()
        selection = _one_position(request, mechanism) if self.single else _positions(request, mechanism)
        paper = self.paper or mechanism.sheet.paper
        form = Form(paper, self.standard or mechanism.sheet.standard or _usual_standard(request.language))
        single = self.single or not mechanism.moves
        progress(0, _WHOLE)  # only now, after any notices
        return draw_course(Assignment(mechanism, selection, request.instruments, form, request.language, single))


def _positions(request: Request, mechanism: Mechanism) -> Selection:
    """The request's count is of the numbered positions; its angles and numbers pick those worked in full."""
    count = request.count or mechanism.cycle.positions
    if count + len(request.angles + request.travels) > MOST_ON_A_SHEET:
        raise refusal("sheet.too-many", most=MOST_ON_A_SHEET)
    cycle = request.cycle_angles(mechanism)
    return select(mechanism, cycle, [*request.coordinates(mechanism), *request.numbered(mechanism, cycle)])


def _one_position(request: Request, mechanism: Mechanism) -> Selection:
    if len(request.angles + request.travels) + len(request.numbers) > 1 or (request.count and not request.numbers):
        raise refusal("sheet.one-position")
    (coordinate,) = request.chosen_angles(mechanism)
    return select_one(mechanism, coordinate, *request.numbers)


class Sheet(_CourseJob, frozen=True, kw_only=True):
    tiled: bool = False

    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        output = self.output or request.named("-sheet.pdf")
        format = output_format(output, PAGE_FORMATS)
        if self.tiled and format != "pdf":
            raise refusal("sheet.tiles-need-pdf", file=str(output))
        course = self._course(request, progress)
        printout = Printout(request.language)
        files = {}
        progress(_DRAWN, _WHOLE)
        for number, (page, content) in enumerate(zip(course.pages, course.contents, strict=True), 1):
            path = sheet_path(output, number)
            files[path] = page_file(page, format, tiled=self.tiled)
            printout.lines(Message("sheet.written", number=number, content=content, file=str(path)))
            progress(_DRAWN + (_WHOLE - _DRAWN) * number // len(course.pages), _WHOLE)
        return Result(printout, Batch.of(files, request.inputs), stale_sheets(output, len(files)))


class Note(_CourseJob, frozen=True, kw_only=True):
    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        from graphoan.api.pool import Helper
        from graphoan.documents.note.compose import compose_note
        from graphoan.documents.note.plots import plot_pictures
        from graphoan.documents.pictures import image_of, load_painters
        from graphoan.documents.writers import FORMATS, render

        output = self.output or request.named("-note.docx")
        format = output_format(output, FORMATS)
        with Helper(load_painters, wanted=request.parallel and not self.single) as helper:
            course = self._course(request, progress)
            progress(_DRAWN // 2, _WHOLE)
            plots = []
            for plot in plot_pictures(course.solution, request.language):
                painting = partial(image_of, plot, with_png=format == "docx")
                plots.append(replace(plot, awaited=helper.start(painting)))
            document = compose_note(course, request.language, plots)
            progress(_DRAWN, _WHOLE)
            content = render(document, format)
        progress(_WHOLE, _WHOLE)
        return one_file(request, output, content)


def _usual_standard(language: Language) -> str:
    if language.code == ENGLISH.code:
        return "iso"
    return "gost"
