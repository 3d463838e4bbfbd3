"""What is read off the position plan: each point from the datum, each link's angle, each slider's travel."""

from __future__ import annotations

from graphoan.board.board import Board
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, dot
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.reading import Reading, Readings


def read_position(plan: PositionPlan) -> Readings:
    mechanism = plan.mechanism
    board = plan.board.unrecorded()
    datum = plan.place(mechanism.datum_point)
    readings = {}
    for point in mechanism.chain.owners:
        length = board.measure(datum, plan.place(point)).value
        true_place = mechanism.datum + datum.toward(plan.place(point)).unit * length * plan.scale.value
        readings[Key("r", point)] = Reading(true_place, length)
    for link in mechanism.moving:
        readings[Key("phi", link=link)] = Reading(board.angle(plan.turn[link]))
    for slide in mechanism.slides:
        travel = _drawn_travel(plan, slide, board)
        readings[Key("s", link=slide.slider)] = Reading(travel * plan.scale.value, abs(travel))
    return readings


def read_coordinate(plan: PositionPlan, link: str) -> Real:
    """A rocker's angle by the protractor, or the travel of a slider on the frame by the ruler."""
    board = plan.board.unrecorded()
    if slide := plan.mechanism.frame_slide(link):
        return _drawn_travel(plan, slide, board) * plan.scale.value
    return board.angle(plan.turn[link])


def _drawn_travel(plan: PositionPlan, slide: Slide, board: Board) -> Real:
    return board.measure_signed(dot(plan.turn[slide.slider], plan.at[slide.point] - plan.at[slide.through]))
