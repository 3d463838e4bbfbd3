"""Moment equations, with the loads' arms measured on the drawing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from operator import add, sub

from msgspec import Struct

from graphoan.board.board import Board
from graphoan.board.found import Direction, Place
from graphoan.board.marks import Line, Segment
from graphoan.language.formula import Formula, Quantity
from graphoan.language.text import Symbol
from graphoan.many import for_all, for_any, is_many
from graphoan.plane import Real, cross, sign
from graphoan.plans.forces.actions import Action, Force, couples_among, forces_among

_NOTHING = Quantity(None, 0.0)


class Moment(Struct, frozen=True):
    sense: Real  # +1 for counter-clockwise
    size: Formula

    @property
    def value(self) -> Real:
        return self.sense * self.size.value


class Arm(Struct, frozen=True):
    sense: Real  # of the force's moment
    length: Quantity  # it has no symbol if the force passes through the centre


class _Measured(Struct, frozen=True):
    centre: Place
    foot: Place
    length: Quantity


class Arms:
    """The arms of one drawing, numbered h₁, h₂… as they are measured. `place_of` finds a force's point on it."""

    def __init__(self, board: Board, place_of: Callable[[str], Place]) -> None:
        self.board = board
        self.place_of = place_of
        self._measured: list[_Measured] = []

    def arm(self, point: str, direction: Direction, centre: Place) -> Arm:
        """Drop the perpendicular from the centre to the line of action, and measure it."""
        board = self.board
        start = self.place_of(point)
        line_of_action = Line.of(start, Direction(board.instruments.aimed(direction.unit), direction.sources))
        sense = sign(cross(start.at - centre.at, line_of_action.direction))
        foot = board.drop(centre, line_of_action).place
        unseen = 1e-9 * abs(foot.at - centre.at)
        for earlier in self._measured:
            moved = abs(earlier.centre.at - centre.at) + abs(earlier.foot.at - foot.at)
            if for_all(moved < unseen):
                return Arm(sense, earlier.length)
        length = board.measure(centre, foot)
        if for_any(length.value > 1e-9 * abs(start.at - centre.at)):
            name = Symbol("h", str(len(self._measured) + 1))
            length = length.named(name)
            self._measured.append(_Measured(centre, foot, length))
            board.ink(Segment(start.at, foot.at, "false"), Segment(centre.at, foot.at, "arm", (name,)))
        return Arm(sense, length)

    def moments(self, forces: Sequence[Force], centre: Place) -> list[Moment]:
        """Of each force that has one, with its arm in mm."""
        moments = []
        for force in forces:
            if for_any(self.place_of(force.point).at != centre.at):
                arm = self.arm(force.point, force.direction, centre)
                if arm.length.symbol:
                    moments.append(Moment(arm.sense, force.size * arm.length))
        return moments

    def moment(self, actions: Sequence[Action], centre: str, scale: Quantity) -> Moment:
        """Of some loads about a point: (ΣF·h)·μl + ΣM."""
        of_forces = self.moments(forces_among(actions), self.place_of(centre))
        of_couples = [Moment(couple.sense, couple.size) for couple in couples_among(actions)]
        if not of_forces:
            return total(of_couples)
        sense = sign(_value(of_forces) * scale.value + _value(of_couples))
        # The forces' bracket is added if any of them adds, so that no minus stands inside another.
        if not is_many(sense) and _with_sense(of_forces, sense):
            bracket = Moment(sense, _written(of_forces, sense))
        else:
            bracket = total(of_forces)
        return total([Moment(bracket.sense, bracket.size * scale), *of_couples])


def total(moments: Sequence[Moment]) -> Moment:
    """A sum written so that it comes out positive. For many hands the signs differ, so it is only a number."""
    if not moments:
        return Moment(1.0, _NOTHING)
    value = _value(moments)
    if is_many(value):
        return Moment(sign(value), Quantity(None, abs(value)))
    return Moment(sign(value), _written(moments, sign(value)))


def _value(moments: Sequence[Moment]) -> Real:
    return sum(moment.value for moment in moments)


def _with_sense(moments: Sequence[Moment], sense: Real) -> list[Formula]:
    return [moment.size for moment in moments if moment.sense == sense]


def _written(moments: Sequence[Moment], positive: Real) -> Formula:
    """With the terms that add standing first."""
    adding = _with_sense(moments, positive) or [_NOTHING]
    return reduce(sub, _with_sense(moments, -positive), reduce(add, adding))
