"""The study of the methods' accuracy, with its report."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from graphoan.accuracy.hands import MOST_HANDS
from graphoan.accuracy.origins import Splits, rival_methods, splits_by_method
from graphoan.accuracy.study import Study, study_accuracy
from graphoan.accuracy.study_data import study_data
from graphoan.api.job import Job, Progress, Result, no_progress, output_format
from graphoan.api.outputs.batch import Batch
from graphoan.api.pool import shared_with_helpers
from graphoan.api.request import Request
from graphoan.documents.accuracy_text import study_printout
from graphoan.documents.printout import Printout
from graphoan.errors import refusal
from graphoan.language.messages import Language, Message
from graphoan.marking.against import Against, set_against
from graphoan.marking.against_results import against_data
from graphoan.marking.answers import read_answers, unknown_columns
from graphoan.mechanism.scheme import Mechanism
from graphoan.solution.both_ways import solve_both_ways

__all__ = ["MOST_HANDS", "Accuracy"]

MOST_POSITIONS = 360
_WORTH_A_PROCESS = 6  # positions
_FORMATS = ("html", "pdf", "docx")


class Accuracy(Job, frozen=True, kw_only=True):
    """With no output there is no report. Its progress is in hands times positions."""

    hands: int = 1000
    against: Path | None = None  # somebody's values, as a table of answers

    def run(self, request: Request, progress: Progress = no_progress) -> Result:
        if self.output:
            output_format(self.output, _FORMATS)  # before the long work
        mechanism = request.mechanism()
        against = self._against(request, mechanism)
        study = self._study(request, mechanism, progress)
        result = self._findings(study, against, request.language)
        if self.output:
            inputs = [*request.inputs, *filter(None, [self.against])]
            result.files = Batch.of({self.output: _report(study, against, request.language, self.output)}, inputs)
            result.printout.paragraph(Message("command.wrote", file=str(self.output)))
        return result

    def _against(self, request: Request, mechanism: Mechanism) -> list[Against]:
        if self.against is None:
            return []
        submissions = read_answers(self.against, mechanism.drive)
        for notice in unknown_columns(submissions, mechanism):
            request.notify(notice)
        return set_against(mechanism, submissions, request.tools.care, request.tools.seed, self.hands, request.count)

    def _study(self, request: Request, mechanism: Mechanism, progress: Progress) -> Study:
        if not request.names_positions:
            request = replace(request, count=mechanism.cycle.positions)
        angles = request.chosen_angles(mechanism)
        if len(angles) > MOST_POSITIONS:
            raise refusal("accuracy.too-many", most=MOST_POSITIONS)
        tools = request.tools
        rival = partial(_rival_splits, request.silent(), angles)
        processes = 2 if request.parallel and len(angles) >= _WORTH_A_PROCESS else 1
        with shared_with_helpers(rival, rival_methods(mechanism), processes) as rivals:
            solution = solve_both_ways(mechanism, angles, tools.ruler, numbers=request.numbers, centres=True)
            solution.count = request.count
            advance = _counter(progress, self.hands * len(angles))
            return study_accuracy(solution, tools.preset, tools.care, tools.seed, self.hands, advance, rivals)

    def _findings(self, study: Study, against: Sequence[Against], language: Language) -> Result:
        if not self.as_json:
            return Result(study_printout(study, against, language))
        data = study_data(study, language) | {"against": [against_data(each) for each in against]}
        return Result(Printout(language), data=data)


def _rival_splits(request: Request, angles: Sequence[float], method: str) -> list[Splits]:
    tools = request.tools
    return splits_by_method(request.mechanism(), method, angles, tools.ruler, tools.care, tools.seed)


def _counter(progress: Progress, total: int) -> Callable[[int], None]:
    done = 0

    def advance(more: int) -> None:
        nonlocal done
        done += more
        progress(done, total)

    advance(0)
    return advance


def _report(study: Study, against: Sequence[Against], language: Language, output: Path) -> bytes:
    from graphoan.documents.accuracy import accuracy_report
    from graphoan.documents.writers import render

    return render(accuracy_report(study, against, language), output_format(output, _FORMATS))
