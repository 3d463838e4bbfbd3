"""The first sheet's plans and diagrams, constructed at the coefficients of one option."""

from __future__ import annotations

import math

from graphoan.board.scales import Room
from graphoan.mechanism.options import Scales
from graphoan.plans.construction import Construction, construct
from graphoan.plans.cycle.diagrams import Diagrams, draw_diagrams
from graphoan.sheets.assignment import VECTOR_PLANS, Assignment
from graphoan.sheets.coefficients import Coefficients, Option
from graphoan.sheets.dwarfing import OWN_ROOM
from graphoan.solution.both_ways import Position, Solution

_FEWEST_FOR_DIAGRAMS = 8


def solution_at(assignment: Assignment, coefficients: Coefficients, option: Option) -> Solution:
    positions = []
    for angle, number, between in assignment.selection.places:
        construction = _construction(assignment, coefficients, option, angle)
        positions.append(Position(angle, number, assignment.rehearsals[angle], construction, between))
    return Solution(assignment.mechanism, assignment.instruments, positions, assignment.selection.given)


def _construction(assignment: Assignment, coefficients: Coefficients, option: Option, angle: float) -> Construction:
    def drawn_at(scales: Scales) -> Construction:
        return construct(assignment.rehearsals[angle].choices(scales, forces=None), assignment.instruments)

    # An acceleration plan that is not on the sheet takes whatever coefficient suits it.
    scales = Scales(option.length, coefficients.of_plan("velocity", angle, option))
    if angle in assignment.selection.detailed:
        scales = scales.with_coefficient("acceleration", coefficients.of_plan("acceleration", angle, option))
    construction = drawn_at(scales)
    for plan in VECTOR_PLANS:
        if angle in coefficients.own[plan]:
            # So near a singular position the plan as drawn may be of quite another size than as rehearsed.
            suiting = OWN_ROOM.scale_for(construction.plan(plan).extent)
            if suiting != coefficients.own[plan][angle]:
                scales = scales.with_coefficient(plan, suiting)
                construction = drawn_at(scales)
    return construction


def diagrams_of(assignment: Assignment, solution: Solution, room: Room) -> Diagrams | None:
    link = assignment.diagrammed_link
    if not link:
        return None
    plans = [position.construction.position for position in solution.positions if not position.between]
    if len(plans) < _FEWEST_FOR_DIAGRAMS:
        # Chords need more positions than are drawn: divide the steps, so that the numbered ones stay among them.
        count = len(plans) * math.ceil(_FEWEST_FOR_DIAGRAMS / len(plans))
        plans = assignment.evenly_spaced(count, assignment.instruments, solution.length_scale)
    return draw_diagrams(plans, link, assignment.instruments, room)
