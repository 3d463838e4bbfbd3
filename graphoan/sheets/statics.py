"""The sheet of a problem with no motion: one position, with its force plans and Zhukovsky's lever."""

from __future__ import annotations

from dataclasses import replace

from graphoan.board.instruments import Instruments
from graphoan.board.scales import Room
from graphoan.drawing.blocks import row
from graphoan.drawing.primitives import Figure
from graphoan.figures.captions import coefficient, stated_coordinate, titled
from graphoan.figures.position import position_figure
from graphoan.figures.synthesis import titled_synthesis
from graphoan.figures.vector import equations_figure, vector_figure
from graphoan.language.messages import Language, Message
from graphoan.mechanism.groups import formula
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.construction import construct
from graphoan.sheets.frame import Form
from graphoan.sheets.kinetostatics import force_sheets
from graphoan.sheets.layout import Layout, Part, section
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.guard import checked_rehearsals

# Shares of the frame's width and height.
_OF_MECHANISM = (0.36, 0.42)
_OF_PLAN = (0.17, 0.26)
_LEAST_ROOM = Room(110, 80)


def static_sheets(
    mechanism: Mechanism, coordinate: float, instruments: Instruments, form: Form, language: Language
) -> tuple[Solution, list[Figure]]:
    solution = _solved(mechanism, coordinate, instruments, form)
    opening = [*titled_synthesis(solution, language), _position_plan(solution, language)]
    if mechanism.static:
        opening.append(_velocity_plan(solution.main, language))
    if mechanism.loaded:
        main, sheets = force_sheets(solution.main, form, language, opening)
        return solution.with_main(main), sheets
    part = Part(None, opening)
    if Layout(form).count([section(part)]) == float("inf"):
        raise mechanism.refusal("sheet.too-small", paper=form.paper)
    return solution, Layout(form).sheets([], [part])


def _solved(mechanism: Mechanism, coordinate: float, instruments: Instruments, form: Form) -> Solution:
    (rehearsal,) = checked_rehearsals(mechanism, [coordinate])
    fixed = mechanism.scales
    length = fixed.length or _room(form, *_OF_MECHANISM).scale_for(rehearsal.paper.used)
    velocity = fixed.velocity or _room(form, *_OF_PLAN).scale_for(rehearsal.velocity.extent)
    choices = rehearsal.choices(replace(fixed, length=length, velocity=velocity), forces=None)
    position = Position(coordinate, mechanism.cycle.first, rehearsal, construct(choices, instruments))
    return Solution(mechanism, instruments, [position], coordinate)


def _room(form: Form, width: float, height: float) -> Room:
    return Room(max(width * form.frame.width, _LEAST_ROOM.width), max(height * form.frame.height, _LEAST_ROOM.height))


def _position_plan(solution: Solution, language: Language) -> Figure:
    mechanism = solution.mechanism
    main = solution.main
    title = language.text((Message("figure.position"), ", ", stated_coordinate(mechanism.drive, main.angle)))
    scale = coefficient(main.construction.position.scale, language)
    return titled(position_figure(solution, language), title, scale, (formula(mechanism.stages),))


def _velocity_plan(position: Position, language: Language) -> Figure:
    plan = position.construction.velocity
    body = row([vector_figure(plan, position.angle, language), equations_figure(plan, language)], 10)
    return titled(body, language.text(Message("figure.velocity-static")), coefficient(plan.scale, language))
