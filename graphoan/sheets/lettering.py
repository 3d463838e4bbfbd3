"""The first sheet's figures, finished with their labels, captions and headings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from graphoan.drawing.blocks import column, lines
from graphoan.drawing.primitives import Figure
from graphoan.figures.captions import coefficient, stated_coordinate, titled
from graphoan.figures.diagrams import STACK_GAP, diagram_figures, stacked
from graphoan.figures.position import position_figure
from graphoan.figures.synthesis import titled_synthesis
from graphoan.figures.vector import Style, equations_figure, vector_figure
from graphoan.language.messages import Message
from graphoan.mechanism.groups import formula
from graphoan.plane import Box
from graphoan.plans.cycle.diagrams import Diagrams
from graphoan.plans.drawn import DrawnPlan, Way
from graphoan.sheets.arrangement import Figures
from graphoan.sheets.assignment import VECTOR_PLANS, Assignment
from graphoan.sheets.coefficients import Coefficients, Option
from graphoan.sheets.flow import Size
from graphoan.sheets.frame import Form
from graphoan.sheets.layout import Part, size
from graphoan.sheets.results import motion_tables
from graphoan.solution.both_ways import Position, Solution


def stack_fits(diagrams: Sequence[Size], form: Form) -> bool:
    """Whether there are diagrams, and the sheet is tall enough for them on one axis of ordinates."""
    return 0 < sum(each.height + STACK_GAP for each in diagrams) < form.free_height - 20


class Lettering:
    def __init__(self, assignment: Assignment, coefficients: Coefficients) -> None:
        self._assignment = assignment
        self._form = assignment.form
        self._language = assignment.language
        self._own = coefficients.own
        self.position_plans: dict[float, Figure] = {}  # by their coefficient; the slowest figure to letter

    def figures(self, solution: Solution, diagrams: Diagrams | None, option: Option) -> Figures:
        if option.length not in self.position_plans:
            self.position_plans[option.length] = self._position_plan(solution)
        return Figures(
            self.position_plans[option.length],
            self._diagrams(diagrams),
            self._tables(solution),
            self._plans(solution, "velocity", option.velocity),
            self._plans(solution, "acceleration", option.acceleration),
        )

    def equations(self, plan: DrawnPlan) -> list[Figure]:
        """They are left off if they would take half the height of the sheet."""
        figure = equations_figure(plan, self._language, missing=False)
        if figure.groups and figure.box.height < self._form.frame.height / 2:
            return [figure]
        return []

    def _position_plan(self, solution: Solution) -> Figure:
        mechanism = solution.mechanism
        title = self._language.text(Message("figure.positions"))
        scale = coefficient(solution.main.construction.position.scale, self._language)
        structure = (formula(mechanism.stages),)
        return titled(position_figure(solution, self._language), title, scale, structure, height=7)

    def _diagrams(self, diagrams: Diagrams | None) -> list[Figure]:
        if diagrams is None:
            return []
        figures = diagram_figures(diagrams, self._language)
        if stack_fits([size(figure) for figure in figures], self._form):
            return [stacked(figures)]
        return figures

    def _shown(self, solution: Solution, kind: str) -> list[Position]:
        angles = self._assignment.angles(kind)
        return [position for position in solution.positions if position.angle in angles]

    def _tables(self, solution: Solution) -> list[Figure]:
        room = Box(0, 0, min(self._form.frame.width - 20, 340), self._form.free_height - 40)
        tables = titled_synthesis(solution, self._language)
        for kind in VECTOR_PLANS:
            tables += motion_tables(self._shown(solution, kind), kind, room, self._language)
        return tables

    def _plans(self, solution: Solution, kind: str, common: float) -> Part:
        main = solution.main
        main_plan = main.construction.plan(kind)
        figures = [self._plan(each, kind, is_main=each is main) for each in self._shown(solution, kind)]
        return Part(self._heading(main_plan, common), [*self.equations(main_plan), *figures])

    def _heading(self, plan: DrawnPlan, common: float) -> Figure:
        scale: object = replace(plan.scale, value=common).shown()
        if self._own[plan.plan]:
            scale = Message("sheet.unless-stated", scale=scale)
        title = lines([self._language.text(Message(f"sheet.{plan.plan}-plans"))], 7, centred=True)
        return column([title, lines([self._language.text(scale)], 3.5, centred=True)], 2.5)

    def _plan(self, position: Position, kind: str, *, is_main: bool) -> Figure:
        """Of the many velocity plans, only the main one shows how it was found."""
        style = Style.SMALL
        if kind == "velocity" and not is_main:
            style = Style.SMALL_TERSE
        figure = vector_figure(position.construction.plan(kind), position.angle, self._language, style)
        caption = map(self._language.text, self._caption(position, kind, is_main=is_main))
        return column([lines(caption, 3.5, centred=True), figure], 3)

    def _caption(self, position: Position, kind: str, *, is_main: bool) -> list[object]:
        plan = position.construction.plan(kind)
        coordinate = stated_coordinate(position.mechanism.drive, position.mechanism.drive.rounded(position.angle))
        caption: list[object] = [Message("sheet.caption", number=position.name, angle=coordinate)]
        if plan.missing:
            caption.append(Message("sheet.singular"))
        if position.angle in self._own[kind]:
            caption.append(plan.scale.shown())
        if position.unsure(kind):
            caption.append(Message("sheet.unsure-plan"))
        ways = {method.way for group, method in plan.methods.items() if group.rank > 2}
        if Way.FALSE_POSITIONS in ways and not is_main:
            caption.append(Message("sheet.by-false-positions"))
        return caption
