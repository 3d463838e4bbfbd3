"""The start of a position plan: the fixed points."""

from __future__ import annotations

from graphoan.board.board import Board, plain
from graphoan.board.found import RIGHT, UP, Place
from graphoan.board.marks import Line, Piece
from graphoan.language.messages import Amount, Message
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import unit
from graphoan.plans.kinds import Kind
from graphoan.plans.mistakes import NO_MISTAKES, MistakeFactors
from graphoan.plans.names import point_symbol
from graphoan.plans.position.plan import PositionPlan

_WAYS = {1: "position.right", -1: "position.left", 1j: "position.up", -1j: "position.down"}


def fixed_points(
    mechanism: Mechanism, board: Board, scale: float, mistakes: MistakeFactors = NO_MISTAKES
) -> PositionPlan:
    """A new plan with the frame alone. Each point is laid off along x and along y from the datum."""
    plan = PositionPlan(mechanism, board, scale, mistakes)
    datum = mechanism.datum_point
    reason = mechanism.drive.message("position.pivot", point=point_symbol(datum), scale=Amount(scale, "m/mm"))
    board.begin(Kind.FIXED_POINT, datum, reason, FRAME)
    plan.put(datum, board.take_over(Place(mechanism.datum / scale)))
    for point, true_place in mechanism.links[FRAME].points.items():
        if point != datum:
            _fixed_point(plan, point, datum, (true_place - mechanism.datum) / scale)
    plan.keep_axis(FRAME, RIGHT)
    board.ink(Piece(FRAME))
    return plan


def _fixed_point(plan: PositionPlan, point: str, datum: str, shift: complex) -> None:
    plan.board.begin(Kind.FIXED_POINT, point, _where(point, datum, shift), FRAME)
    place = plan.place(datum)
    for axis, length in ((RIGHT, shift.real), (UP, shift.imag)):
        if length:
            place = plan.board.lay_along(Line.of(place, axis), plain(length))
    plan.put(point, place)


def _where(point: str, datum: str, shift: complex) -> Message:
    words = {"point": point_symbol(point), "origin": point_symbol(datum)}
    if not shift or (shift.real and shift.imag):
        return Message("position.fixed", x=Amount(shift.real, "mm"), y=Amount(shift.imag, "mm"), **words)
    way = complex(round(unit(shift).real), round(unit(shift).imag))
    return Message("position.fixed-on-axis", length=Amount(abs(shift), "mm"), way=Message(_WAYS[way]), **words)
