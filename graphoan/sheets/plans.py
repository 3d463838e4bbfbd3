"""The plans as a sheet has them: under their titles, captions and coefficients."""

from __future__ import annotations

from collections.abc import Collection

from graphoan.drawing.blocks import column, lines
from graphoan.drawing.primitives import Figure
from graphoan.figures.captions import stated_coordinate, titled
from graphoan.figures.details import Letters
from graphoan.figures.position import position_figure
from graphoan.figures.vector import Style, vector_figure
from graphoan.figures.worked import worked_plan
from graphoan.language.messages import Language, Message
from graphoan.mechanism.groups import formula
from graphoan.plans.drawn import Way
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.sections import Section
from graphoan.solution.both_ways import Position, Solution


def position_plan(solution: Solution, assignment: Assignment) -> Figure:
    language = assignment.language
    title = Message("sheet.scheme" if assignment.single else "figure.positions")
    notes: list[object] = [solution.main.construction.position.scale.shown(), formula(solution.mechanism.stages)]
    if assignment.single:
        notes = [(notes[0], ";  ", Message("sheet.in-millimetres")), notes[1]]
    figure = position_figure(solution, language, dimensioned=assignment.single, height=assignment.text_height)
    return titled(figure, language.text(title), *map(language.text, notes), height=assignment.title_height)


def main_plan(position: Position, kind: str, assignment: Assignment, letters: Letters, *, bare: bool = False) -> Figure:
    """With all that shows how it was found, unless it is `bare`."""
    language = assignment.language
    form = assignment.form
    plan = position.construction.plan(kind)
    name = position.mechanism.drive.message(f"figure.{kind}")
    scale: object = plan.scale.shown()
    if not assignment.single:
        scale = (_where(position), ";  ", scale)
    style = Style.FULL if assignment.text_height > 3 else Style.COMPACT
    if bare:
        figure = vector_figure(plan, position.angle, language, style)
    else:
        figure = worked_plan(position, kind, language, letters, form.holding(form.paper_room), style=style)
    notes = map(language.text, [scale, *_doubts(position, kind)])
    return titled(figure, language.text(name), *notes, height=assignment.title_height)


def other_plans(solution: Solution, kind: str, own: Collection[float], assignment: Assignment) -> Section:
    """`own` are the positions whose plans do not have the common coefficient."""
    language = assignment.language
    positions = [each for each in solution.positions if each.angle in assignment.others(kind)]
    common = next(each for each in positions if each.angle not in own)
    scale: object = common.construction.plan(kind).scale.shown()
    if own:
        scale = Message("sheet.unless-stated", scale=scale)
    title = lines([language.text(Message(f"sheet.{kind}-plans"))], assignment.form.title_height, centred=True)
    heading = column([title, lines([language.text(scale)], 3.5, centred=True)], 2.5)
    return Section(kind, [_small_plan(each, kind, language, own=each.angle in own) for each in positions], heading)


def _small_plan(position: Position, kind: str, language: Language, *, own: bool) -> Figure:
    plan = position.construction.plan(kind)
    caption: list[object] = [_where(position), *_doubts(position, kind)]
    if own:
        caption.insert(1, plan.scale.shown())
    if any(method.way is Way.FALSE_POSITIONS for method in plan.methods.values()):
        caption.append(Message("sheet.by-false-positions"))
    figure = vector_figure(plan, position.angle, language, Style.SMALL_TERSE)
    return column([lines(map(language.text, caption), 3.5, centred=True), figure], 3)


def _where(position: Position) -> Message:
    drive = position.mechanism.drive
    return Message("sheet.caption", number=position.name, angle=stated_coordinate(drive, drive.rounded(position.angle)))


def _doubts(position: Position, kind: str) -> list[Message]:
    doubts = []
    if position.construction.plan(kind).missing:
        doubts.append(Message("sheet.singular"))
    if position.unsure(kind):
        doubts.append(Message("sheet.unsure-plan"))
    return doubts
