"""The pages that `draw` writes, one for each kind of plan."""

from __future__ import annotations

from graphoan.board.scales import Room
from graphoan.drawing.blocks import column, grid, lines, row
from graphoan.drawing.primitives import Figure, Page
from graphoan.figures.captions import coefficient, titled
from graphoan.figures.forces import group_figures, titled_lever
from graphoan.figures.position import position_figure
from graphoan.figures.vector import NOTE_WIDTH, equations_figure, vector_figure
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol, Text
from graphoan.plans.drawn import DrawnPlan
from graphoan.solution.both_ways import Position, Solution

_A3_ROOM = Room(404, 260)  # less the margins and the title


def heading(kind: str, solution: Solution, position: Position, language: Language) -> Text:
    angle = (Symbol("φ", solution.mechanism.drive.link), " = ", Amount(position.angle, "deg"))
    if len(solution.positions) > 1:
        return language.text(
            Message("figure.numbered", plan=Message(f"figure.{kind}"), number=position.name, angle=angle)
        )
    return language.text((Message(f"figure.{kind}"), ", ", angle))


def titled_positions(solution: Solution, language: Language) -> Figure:
    main = solution.main
    title = (
        language.text(Message("figure.positions"))
        if solution.positions[1:]
        else heading("position", solution, main, language)
    )
    return titled(position_figure(solution, language), title, coefficient(main.construction.position.scale, language))


def titled_plan(solution: Solution, position: Position, plan: DrawnPlan, language: Language) -> Figure:
    """With its equations beside it, or under it if it is wide."""
    figure, equations = vector_figure(plan, position.angle, language), equations_figure(plan, language)
    ways = row([figure, equations], 12), column([figure, equations], 8)
    body = min(ways, key=lambda way: max(way.box.width / _A3_ROOM.width, way.box.height / _A3_ROOM.height, 1))
    return titled(body, heading(plan.plan, solution, position, language), coefficient(plan.scale, language))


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
    return titled(grid(rows, 20), heading("forces", solution, position, language), height=7)


def plan_pages(solution: Solution, language: Language) -> dict[str, Page]:
    figures = {"position": titled_positions(solution, language)}
    for kind in ("velocity", "acceleration"):
        plans = [titled_plan(solution, each, getattr(each.construction, kind), language) for each in solution.positions]
        figures[kind] = grid(plans, 20)
    if solution.mechanism.loaded:
        figures["forces"] = grid([_forces(solution, each, language) for each in solution.positions], 40)
    return {name: Page.around(figure, solution.mechanism.title) for name, figure in figures.items()}
