"""The kinematic sheet: the mechanism, the main position's plans, and then the rest of the cycle."""

from __future__ import annotations

from typing import NamedTuple

from graphoan.board.scales import Room
from graphoan.drawing.primitives import Figure
from graphoan.errors import GraphoanError
from graphoan.figures.details import Letters
from graphoan.figures.synthesis import titled_synthesis
from graphoan.plane import Box
from graphoan.plans.cycle.diagrams import Diagrams
from graphoan.sheets.assignment import VECTOR_PLANS, Assignment
from graphoan.sheets.coefficients import Coefficients
from graphoan.sheets.diagrams import DiagramSection
from graphoan.sheets.fitting import Drawing, Setting
from graphoan.sheets.plans import main_plan, other_plans, position_plan
from graphoan.sheets.results import motion_tables
from graphoan.sheets.sections import Outline, Section, Size
from graphoan.solution.both_ways import Solution
from graphoan.solution.tabled import table_keys

# About what labels and a caption add to each kind of figure.
_ROUND_MECHANISM = Size(36, 50)
_ROUND_MAIN_PLAN = Size(62, 48)
_ROUND_PLAN = Size(22, 22)
_LEAST_MAIN_PLAN = Room(170, 110)
_CAPTION_WIDTH = 46
_HEADING = Size(110, 13)


class Kinematics(NamedTuple):
    solution: Solution
    diagrams: Diagrams | None


class KinematicContents:
    least_drawings = 1

    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        self.style = assignment.mechanism.style
        self.coefficients = Coefficients(assignment)
        self.diagrams = DiagramSection(assignment)
        self.knobs = self.coefficients.knobs | self.diagrams.knobs
        self._position_plans: dict[float, Figure] = {}  # by their coefficient; the slowest figure to letter
        synthesis = titled_synthesis(assignment.solution([]), assignment.language)
        self._opening = [Section("synthesis", [figure]) for figure in synthesis]

    @property
    def _tabled(self) -> list[str]:
        return [plan for plan in VECTOR_PLANS if self.style.shows(f"{plan}-table")]

    def estimate(self, setting: Setting) -> list[Outline]:
        mechanism = _on_paper(self.coefficients.mechanism_extent, setting["length"], _ROUND_MECHANISM)
        outlines = [section.outline for section in self._opening]
        outlines.append(Outline("length", (mechanism,), knobs=("length",)))
        outlines += [self._main_estimate(plan, setting) for plan in VECTOR_PLANS]
        outlines += [self._others_estimate(plan, setting) for plan in VECTOR_PLANS if plan in self.knobs]
        outlines += self.diagrams.estimate(setting)
        return outlines + [self._table_estimate(plan) for plan in self._tabled]

    def _main_estimate(self, plan: str, setting: Setting) -> Outline:
        name = f"main {plan}"
        width, height = _on_paper(self.assignment.given.plan(plan).extent, setting[name], _ROUND_MAIN_PLAN)
        least = self.assignment.form.holding(_LEAST_MAIN_PLAN)
        return Outline(name, (Size(max(width, least.width), max(height, least.height)),), knobs=(name,))

    def _others_estimate(self, plan: str, setting: Setting) -> Outline:
        sizes = []
        for angle, extent in self.coefficients.extents[plan].items():
            width, height = _on_paper(extent, self.coefficients.of_plan(plan, angle, setting) or 1.0, _ROUND_PLAN)
            sizes.append(Size(max(width, _CAPTION_WIDTH), height))
        return Outline(plan, tuple(sizes), _HEADING, knobs=(plan,), opens_part=plan == "velocity")

    def _table_estimate(self, plan: str) -> Outline:
        columns = len(self.assignment.angles(plan))
        rows = len(table_keys(self.assignment.mechanism, plan))
        room = self.assignment.form.table_room
        return Outline(f"{plan} table", (Size(min(24 + 15.5 * columns, room.width), min(34 + 7 * rows, room.height)),))

    def draw(self, setting: Setting) -> Drawing[Kinematics]:
        assignment = self.assignment
        solution = self.coefficients.solution(setting)
        if setting["length"] not in self._position_plans:
            self._position_plans[setting["length"]] = position_plan(solution, assignment)
        sections = [*self._opening, Section("length", [self._position_plans[setting["length"]]])]
        letters = Letters(assignment.language)
        for plan in VECTOR_PLANS:
            figure = main_plan(solution.main, plan, assignment, letters)
            sections.append(Section(f"main {plan}", [figure]))
        for plan in VECTOR_PLANS:
            if plan in self.knobs:
                sections.append(other_plans(solution, plan, self.coefficients.own[plan], assignment))
        diagrams = self.diagrams.construct(solution, setting)
        sections += self.diagrams.sections(diagrams)
        sections += [Section(f"{plan} table", self._tables(solution, plan)) for plan in self._tabled]
        return Drawing(Kinematics(solution, diagrams), sections)

    def _tables(self, solution: Solution, plan: str) -> list[Figure]:
        assignment = self.assignment
        shown = [position for position in solution.positions if position.angle in assignment.angles(plan)]
        return motion_tables(shown, plan, assignment.form.table_room, assignment.language)

    def refusal(self, outline: Outline, size: Size) -> GraphoanError:
        return self.coefficients.refusal(outline.name, size)


def _on_paper(extent: Box, scale: float, lettering: Size) -> Size:
    return lettering.plus(Size(extent.width / scale, extent.height / scale))
