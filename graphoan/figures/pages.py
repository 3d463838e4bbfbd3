"""The pages that `draw` writes, one for each kind of plan."""

from __future__ import annotations

from graphoan.board.scales import Room
from graphoan.drawing.blocks import column, grid, lines, row
from graphoan.drawing.primitives import Figure, Page
from graphoan.figures.captions import coefficient, stated_coordinate, titled
from graphoan.figures.forces import group_figures, titled_lever
from graphoan.figures.position import position_figure
from graphoan.figures.synthesis import titled_synthesis
from graphoan.figures.vector import NOTE_WIDTH, equations_figure, vector_figure
from graphoan.language.messages import Language, Message
from graphoan.language.text import Text
from graphoan.solution.both_ways import Position, Solution

_A3_ROOM = Room(404, 260)  # less the margins and the title


def plan_pages(solution: Solution, language: Language) -> dict[str, Page]:
    figures = {"position": _positions(solution, language)}
    if solution.synthesis:
        (figures["synthesis"],) = titled_synthesis(solution, language)
    for kind in solution.mechanism.vector_plans:
        figures[kind] = grid([_plan(solution, each, kind, language) for each in solution.positions], 20)
    if solution.mechanism.loaded:
        figures["forces"] = grid([_forces(solution, each, language) for each in solution.positions], 40)
    return {name: Page.around(figure, solution.mechanism.title) for name, figure in figures.items()}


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


def _plan(solution: Solution, position: Position, kind: str, language: Language) -> Figure:
    """With its equations beside it, or under it if it is wide."""
    plan = position.construction.plan(kind)
    parts = [vector_figure(plan, position.angle, language), equations_figure(plan, language)]
    body = min(row(parts, 12), column(parts, 8), key=_overflow)
    return titled(body, _title(kind, solution, position, language), coefficient(plan.scale, language))


def _overflow(figure: Figure) -> float:
    """How many times too large it is for A3; 1 if it fits."""
    return max(figure.box.width / _A3_ROOM.width, figure.box.height / _A3_ROOM.height, 1)


def _forces(solution: Solution, position: Position, language: Language) -> Figure:
    """A row for each group in the order solved: the group, then its polygons. The lever comes last."""
    forces = position.construction.forces
    assert forces
    rows = []
    for group in forces.groups:
        figure, polygons = group_figures(position, group, language)
        rows.append(row([figure, grid(polygons, 15)], 20))
    if forces.lever:
        rows += titled_lever(position, forces.lever, language)
    if forces.missing:
        rows.append(lines([language.text(forces.missing)], 3.5))
    rows += [lines([language.text(notice)], 3.5, NOTE_WIDTH) for notice in forces.notices]
    return titled(grid(rows, 20), _title("forces", solution, position, language), height=7)
