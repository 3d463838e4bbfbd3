"""A point's motion or a train of wheels, worked at each of its times."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from graphoan.api.request import Request
from graphoan.documents.comparison_csv import exercise_csv
from graphoan.documents.comparison_text import add_rows
from graphoan.documents.printout import Printout
from graphoan.errors import refusal
from graphoan.exercises.exercise import coefficients
from graphoan.exercises.results import compare, exercise_data, read_exercise
from graphoan.language.messages import Amount
from graphoan.solution.comparison import Row
from graphoan.solution.data import Data

if TYPE_CHECKING:
    from graphoan.drawing.primitives import Page


class WorkedExercise:
    def __init__(self, request: Request) -> None:
        if request.names_positions:
            raise refusal("exercise.no-angles", file=request.source.name)
        self._language = request.language
        self._exercise = read_exercise(request.table())
        self._title = self._exercise.title or request.source.name
        self._scales = self._exercise.scales()
        self._instants = [self._exercise.draw(time, request.instruments, self._scales) for time in self._exercise.times]

    @cached_property
    def _compared(self) -> list[tuple[float, list[Row]]]:
        return [(instant.time, compare(self._exercise, instant)) for instant in self._instants]

    def data(self) -> Data:
        return exercise_data(self._exercise, self._instants, self._language)

    def csv(self) -> str:
        return exercise_csv(self._compared, self._language)

    def pages(self) -> dict[str, Page]:
        from graphoan.figures.exercises import exercise_pages

        return exercise_pages(self._exercise, self._instants, self._language)

    def printout(self) -> Printout:
        printout = Printout(self._language)
        printout.lines(self._title, coefficients(self._scales))
        for time, rows in self._compared:
            printout.paragraph(("t = ", Amount(time, "s")))
            add_rows(printout, rows)
            printout.lines(*self._exercise.remarks(time))
        return printout
