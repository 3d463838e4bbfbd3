"""The pages that `draw` writes, one for each kind of plan."""

from __future__ import annotations

from graphoan.board.scales import Room
from graphoan.drawing.blocks import grid, lines, row
from graphoan.drawing.primitives import Figure, Page
from graphoan.figures.captions import coefficient, stated_coordinate, titled
from graphoan.figures.details import Letters
from graphoan.figures.dynamics import titled_chart
from graphoan.figures.forces import group_figures, titled_lever
from graphoan.figures.position import position_figure
from graphoan.figures.synthesis import titled_synthesis
from graphoan.figures.vector import NOTE_WIDTH
from graphoan.figures.worked import worked_plan
from graphoan.language.messages import Language, Message
from graphoan.language.text import Text
from graphoan.solution.both_ways import Position, Solution

_A3_ROOM = Room(404, 260)  # less the margins and the title


def plan_pages(solution: Solution, language: Language) -> dict[str, Page]:
    mechanism = solution.mechanism
    kinds = ["position"]
    kinds += ["synthesis"] * bool(solution.synthesis)
    kinds += ["dynamics"] * bool(solution.drawn_dynamics)
    kinds += mechanism.vector_plans
    kinds += ["forces"] * mechanism.loaded
    return {kind: plan_page(solution, kind, language) for kind in kinds}


def plan_page(solution: Solution, kind: str, language: Language) -> Page:
    return Page.around(_figure(solution, kind, language), solution.mechanism.title)


def _figure(solution: Solution, kind: str, language: Language) -> Figure:
    letters = Letters(language)
    if kind == "position":
        return _positions(solution, language)
    if kind == "synthesis":
        return titled_synthesis(solution, language)[0]
    if kind == "dynamics" and (drawn := solution.drawn_dynamics):
        return grid([titled_chart(chart, drawn, language) for chart in drawn.charts], 20)
    if kind == "forces":
        return grid([_forces(solution, each, language, letters) for each in solution.positions], 40)
    return grid([_plan(solution, each, kind, language, letters) for each in solution.positions], 20)


def _title(kind: str, solution: Solution, position: Position, language: Language) -> Text:
    plan = solution.mechanism.drive.message(f"figure.{kind}")
    coordinate = stated_coordinate(solution.mechanism.drive, position.angle)
    if len(solution.positions) > 1:
        return language.text(Message("figure.numbered", plan=plan, number=position.name, angle=coordinate))
    return language.text((plan, ", ", coordinate))


def _positions(solution: Solution, language: Language) -> Figure:
    if len(solution.positions) > 1:
        title = language.text(Message("figure.positions"))
    else:
        title = _title("position", solution, solution.main, language)
    scale = coefficient(solution.main.construction.position.scale, language)
    return titled(position_figure(solution, language), title, scale)


def _plan(solution: Solution, position: Position, kind: str, language: Language, letters: Letters) -> Figure:
    body = worked_plan(position, kind, language, letters, _A3_ROOM)
    scale = coefficient(position.construction.plan(kind).scale, language)
    return titled(body, _title(kind, solution, position, language), scale)


def _forces(solution: Solution, position: Position, language: Language, letters: Letters) -> Figure:
    """A row for each group in the order solved: the group, then its polygons. The lever comes last."""
    forces = position.construction.forces
    assert forces
    rows = []
    for group in forces.groups:
        figures, polygons = group_figures(position, group, language, letters)
        rows.append(row([*figures, grid(polygons, 15)], 20))
    if forces.lever and solution.mechanism.style.shows("lever"):
        rows += titled_lever(position, forces.lever, language)
    if forces.missing:
        rows.append(lines([language.text(forces.missing)], 3.5))
    rows += [lines([language.text(notice)], 3.5, NOTE_WIDTH) for notice in forces.notices]
    return titled(grid(rows, 20), _title("forces", solution, position, language), height=7)
