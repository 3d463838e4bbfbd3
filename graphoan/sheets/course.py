"""The course work's sheets, and the solution that is drawn on them. The note is written from the same one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from graphoan.board.instruments import Instruments
from graphoan.drawing.primitives import Figure, Page
from graphoan.language.messages import Language, Message
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.cycle.diagrams import Diagrams
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.choice import Selection
from graphoan.sheets.frame import Form
from graphoan.sheets.kinematics import kinematic_sheets
from graphoan.sheets.kinetostatics import force_sheets
from graphoan.sheets.statics import static_sheets
from graphoan.solution.both_ways import Position, Solution


@dataclass(frozen=True, eq=False)
class Course:
    """Only the main position has a force analysis. `contents` says what each of the `pages` holds."""

    solution: Solution
    detailed: list[Position]  # those whose acceleration plans are on the sheet
    diagrams: Diagrams | None
    pages: list[Page]
    contents: list[Message]


class _Sheet(NamedTuple):
    figure: Figure
    content: Message


def draw_course(
    mechanism: Mechanism, selection: Selection, instruments: Instruments, form: Form, language: Language
) -> Course:
    if not mechanism.moves:
        solution, figures = static_sheets(mechanism, selection.given, instruments, form, language)
        content = Message("sheet.forces" if mechanism.loaded else "sheet.kinematics")
        pages = _framed([_Sheet(figure, content) for figure in figures], mechanism, form, language)
        return Course(solution, solution.positions, None, pages, [content] * len(pages))
    solution, diagrams, figures = kinematic_sheets(Assignment(mechanism, selection, instruments, form, language))
    sheets = [_Sheet(figure, Message("sheet.kinematics")) for figure in figures]
    if mechanism.loaded:
        main, figures = force_sheets(solution.main, form, language)
        solution = solution.with_main(main)
        sheets += [_Sheet(figure, Message("sheet.forces")) for figure in figures]
    detailed = [position for position in solution.positions if position.angle in selection.detailed]
    pages = _framed(sheets, mechanism, form, language)
    return Course(solution, detailed, diagrams, pages, [sheet.content for sheet in sheets])


def _framed(sheets: Sequence[_Sheet], mechanism: Mechanism, form: Form, language: Language) -> list[Page]:
    title = mechanism.title or language.say(Message("sheet.untitled"))
    common = {"title": title, **mechanism.sheet.fields, "sheets": str(len(sheets))}
    pages = []
    for number, (figure, content) in enumerate(sheets, 1):
        fields = {**common, "content": language.say(content), "sheet": str(number)}
        pages.append(form.page(figure, fields, language))
    return pages
