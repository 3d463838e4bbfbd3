"""The plans of chosen positions: their numbers, their drawings, and the page that plays them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Self

from msgspec.structs import replace

from graphoan.api.job import Job, Progress, Result, no_progress, one_file, output_format
from graphoan.api.outputs.batch import Batch
from graphoan.api.outputs.stale import stale_drawings
from graphoan.api.request import Request
from graphoan.documents.comparison_csv import solution_csv
from graphoan.documents.comparison_text import solution_printout
from graphoan.documents.printout import Printout
from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.solution.data import solution_data

if TYPE_CHECKING:
    from graphoan.drawing.primitives import Page

_FEW_POSITIONS = 36


class Solve(Job, frozen=True, kw_only=True):
    centres: bool = False

    writes_files = False

    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        language = request.language
        if request.is_exercise:
            return self._exercise(request)
        if (request.count or 0) > _FEW_POSITIONS and not request.numbers:
            from graphoan.api.many_positions import solve_many

            return solve_many(request, progress, centres=self.centres, as_json=self.as_json)
        solution = request.solution(centres=self.centres)
        if self.as_json:
            return Result(Printout(language), data=solution_data(solution, language))
        return Result(solution_printout(solution, language))

    def _exercise(self, request: Request) -> Result:
        from graphoan.api.exercises import WorkedExercise

        worked = WorkedExercise(request)
        if self.as_json:
            return Result(Printout(request.language), data=worked.data())
        return Result(worked.printout())


class Draw(Job, frozen=True, kw_only=True):
    """Its output is a folder."""

    centres: bool = False

    prints_each_variant = False  # the tables are in the folders

    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        if request.is_exercise:
            from graphoan.api.exercises import WorkedExercise

            worked = WorkedExercise(request)
            return self._result(request, worked.pages(), worked.csv(), worked.printout())
        from graphoan.figures.pages import plan_pages

        language = request.language
        solution = request.solution(centres=self.centres)
        pages = plan_pages(solution, language)
        return self._result(request, pages, solution_csv(solution, language), solution_printout(solution, language))

    def _result(self, request: Request, pages: Mapping[str, Page], comparison: str, printout: Printout) -> Result:
        from graphoan.drawing.svg import to_svg

        folder = self.output or request.named("-plans")
        files = {folder / f"{name}.svg": to_svg(page) for name, page in pages.items()}
        files[folder / "comparison.csv"] = comparison
        printout.paragraph(Message("command.written", folder=str(folder), files=[path.name for path in files]))
        return Result(printout, Batch.of(files, request.inputs), stale_drawings(folder, files))

    def variants_folder(self) -> Path | None:
        return self.output

    def inside(self, folder: Path) -> Self:
        return replace(self, output=folder)

    def class_files(self, request: Request, variants: Sequence[str], folder: Path) -> Batch:
        from graphoan.api.forms import class_forms

        if "drive" not in request.table():
            return Batch()
        return class_forms(request, variants, folder)


class Steps(Job, frozen=True, kw_only=True):
    centres: bool = False

    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        from graphoan.documents.player.page import MOST_POSITIONS, player_page

        output = self.output or request.named("-steps.html")
        output_format(output, ("html", "htm"))
        if (len(request.angles + request.travels) or len(request.numbers) or request.count or 1) > MOST_POSITIONS:
            raise refusal("player.too-many", most=MOST_POSITIONS)
        solution = request.solution(centres=self.centres)
        return one_file(request, output, player_page(solution, request.language))
