"""The course work's sheets, and the solution that is drawn on them. The note is written from the same one."""

from __future__ import annotations

from dataclasses import dataclass

from graphoan.board.instruments import Instruments
from graphoan.drawing.primitives import Figure, Page
from graphoan.language.messages import Language, Message
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.cycle.diagrams import Diagrams
from graphoan.sheets.choice import Selection
from graphoan.sheets.frame import Form
from graphoan.sheets.kinematics import KinematicSheet
from graphoan.sheets.kinetostatics import force_sheets
from graphoan.solution.both_ways import Position, Solution


@dataclass(frozen=True, eq=False)
class Course:
    """Only the main position has a force analysis. `contents` says what each of the `pages` holds."""

    solution: Solution
    detailed: list[Position]  # those whose acceleration plans are on the sheet
    diagrams: Diagrams | None
    pages: list[Page]
    contents: list[Message]


def draw_course(
    mechanism: Mechanism, selection: Selection, instruments: Instruments, form: Form, language: Language
) -> Course:
    solution, diagrams, first = KinematicSheet(mechanism, selection, instruments, form, language).draw()
    second: list[Figure] = []
    if mechanism.loaded:
        main, second = force_sheets(solution.main, form, language)
        solution = solution.with_main(main)
    detailed = [position for position in solution.positions if position.angle in selection.detailed]
    contents = [Message("sheet.kinematics")] * len(first) + [Message("sheet.forces")] * len(second)
    fields = {"title": mechanism.title or language.say(Message("sheet.untitled")), **mechanism.sheet.fields}
    pages = [
        form.page(
            figure,
            {**fields, "content": language.say(content), "sheet": str(n), "sheets": str(len(contents))},
            language,
        )
        for n, (figure, content) in enumerate(zip(first + second, contents, strict=True), 1)
    ]
    return Course(solution, detailed, diagrams, pages, contents)
