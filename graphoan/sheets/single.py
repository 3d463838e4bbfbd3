"""The homework sheet of one position: the given data, the mechanism with its dimensions, both plans, small tables."""

from __future__ import annotations

from graphoan.drawing.primitives import Figure
from graphoan.errors import GraphoanError
from graphoan.figures.details import Letters
from graphoan.figures.synthesis import titled_synthesis
from graphoan.sheets.assignment import VECTOR_PLANS, Assignment
from graphoan.sheets.coefficients import Coefficients
from graphoan.sheets.fitting import Drawing, Knob, Setting
from graphoan.sheets.given import given_data
from graphoan.sheets.kinematics import Kinematics
from graphoan.sheets.plans import main_plan, position_plan
from graphoan.sheets.results import compared_table
from graphoan.sheets.sections import Outline, Section, Size
from graphoan.solution.both_ways import Solution

# Without the workings, a plan has no equations, detail views or sketches. They give way before it gets under 50 mm.
_WORKINGS = Knob(values=[0, 1], needs=[4.8, 0.0])
_TURNED_BY = {"length": ("length",), **{f"main {plan}": (f"main {plan}", "workings") for plan in VECTOR_PLANS}}


class SingleContents:
    """There are so few figures that each is drawn to see how large it is."""

    least_drawings = 1

    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        self.coefficients = Coefficients(assignment)
        self.knobs = self.coefficients.knobs | {"workings": _WORKINGS}
        self._sizes: dict[tuple[object, ...], Size] = {}
        usual = self.coefficients.solution({name: knob.values[knob.usual] for name, knob in self.knobs.items()})
        self._opening = self._opening_sections(usual)
        self._tables = [section.outline for section in self._table_sections(usual)]

    def _opening_sections(self, solution: Solution) -> list[Section]:
        figures = titled_synthesis(solution, self.assignment.language)
        if solution.mechanism.style.shows("given") and solution.synthesis:
            figures.insert(0, given_data(self.assignment))
        elif solution.mechanism.style.shows("given"):
            figures = [given_data(self.assignment, with_conditions=True)]
        return [Section(f"opening {number}", [figure]) for number, figure in enumerate(figures)]

    def _table_sections(self, solution: Solution) -> list[Section]:
        plans = [plan for plan in VECTOR_PLANS if solution.mechanism.style.shows(f"{plan}-table")]
        return [Section(f"{plan} table", compared_table(solution.main, plan, self.assignment)) for plan in plans]

    def _figure(self, name: str, solution: Solution, setting: Setting, letters: Letters) -> Figure:
        if name == "length":
            return position_plan(solution, self.assignment)
        return main_plan(
            solution.main, name.removeprefix("main "), self.assignment, letters, bare=not setting["workings"]
        )

    def estimate(self, setting: Setting) -> list[Outline]:
        outlines = [section.outline for section in self._opening]
        for name, knobs in _TURNED_BY.items():
            key = (name, *(setting[knob] for knob in knobs))
            if key not in self._sizes:
                letters = Letters(self.assignment.language)
                self._sizes[key] = Size.of(self._figure(name, self.coefficients.solution(setting), setting, letters))
            outlines.append(Outline(name, (self._sizes[key],), knobs=knobs))
        return outlines + self._tables

    def draw(self, setting: Setting) -> Drawing[Kinematics]:
        solution = self.coefficients.solution(setting)
        letters = Letters(self.assignment.language)
        plans = [Section(name, [self._figure(name, solution, setting, letters)]) for name in _TURNED_BY]
        return Drawing(Kinematics(solution, None), [*self._opening, *plans, *self._table_sections(solution)])

    def refusal(self, outline: Outline, size: Size) -> GraphoanError:
        return self.coefficients.refusal(outline.name, size)
