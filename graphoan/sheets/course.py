"""The course work's sheets, and the solution that is drawn on them. The note is written from the same one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from graphoan.drawing.primitives import Figure, Page
from graphoan.figures.captions import stated_coordinate
from graphoan.language.messages import Message
from graphoan.plans.cycle.diagrams import Diagrams
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.dynamics import DynamicContents
from graphoan.sheets.fitting import fit
from graphoan.sheets.frame import Form
from graphoan.sheets.kinematics import KinematicContents
from graphoan.sheets.kinetostatics import ForceContents
from graphoan.sheets.single import SingleContents
from graphoan.sheets.statics import static_sheets
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.dynamic_wording import dynamics_title


class Course(Struct, frozen=True, eq=False):
    """Only the main position has a force analysis. `contents` says what each of the `pages` holds."""

    solution: Solution
    detailed: list[Position]  # those whose acceleration plans are on the sheet
    diagrams: Diagrams | None
    pages: list[Page]
    contents: list[Message]


class _Sheet(NamedTuple):
    figure: Figure
    form: Form
    content: Message
    heading: object


def draw_course(assignment: Assignment) -> Course:
    mechanism = assignment.mechanism
    form = assignment.form
    kinematics = Message("sheet.kinematics")
    if not mechanism.moves:
        solution, figures = static_sheets(assignment)
        content = Message("sheet.forces") if mechanism.loaded else kinematics
        return _course(assignment, solution, None, [_Sheet(figure, form, content, content) for figure in figures])
    first_form = replace(form, headed=not (assignment.single and form.is_small))
    contents = SingleContents if assignment.single else KinematicContents
    (solution, diagrams), figures = fit(first_form, contents(replace(assignment, form=first_form)))
    sheets = [_Sheet(figure, first_form, kinematics, kinematics) for figure in figures]
    if dynamics := solution.dynamics:
        solution.chart_room, figures = fit(form, DynamicContents(dynamics, assignment))
        sheets += [_Sheet(figure, form, dynamics_title(mechanism), dynamics_title(mechanism)) for figure in figures]
    if mechanism.loaded:
        main, figures = fit(form, ForceContents(solution.main, assignment))
        solution = solution.with_main(main)
        sheets += [_Sheet(figure, form, Message("sheet.forces"), _forces_at(main)) for figure in figures]
    return _course(assignment, solution, diagrams, sheets)


def _forces_at(position: Position) -> Message:
    coordinate = stated_coordinate(position.mechanism.drive, position.angle)
    return Message("figure.numbered", plan=Message("figure.forces"), number=position.name, angle=coordinate)


def _course(assignment: Assignment, solution: Solution, diagrams: Diagrams | None, sheets: Sequence[_Sheet]) -> Course:
    mechanism = assignment.mechanism
    language = assignment.language
    title = mechanism.title or language.say(Message("sheet.untitled"))
    common = {"title": title, **mechanism.sheet.fields, "sheets": str(len(sheets))}
    pages = []
    for number, (figure, form, content, heading) in enumerate(sheets, 1):
        fields = {**common, "content": language.say(content), "sheet": str(number)}
        pages.append(form.page(figure, language.text(heading), fields, language))
    detailed = [position for position in solution.positions if position.angle in assignment.selection.detailed]
    return Course(solution, detailed, diagrams, pages, [sheet.content for sheet in sheets])
