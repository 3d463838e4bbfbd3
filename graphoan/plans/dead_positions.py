"""Dead positions that the compass finds directly, where a dyad joins the crank to the frame."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from graphoan.board.board import Board
from graphoan.board.instruments import EXACT
from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import ROUGHNESS
from graphoan.mechanism.structure import Dyad
from graphoan.plane import Point, Real, bearing, cross, unit, unwrapped
from graphoan.plans.names import point_symbol
from graphoan.plans.position import PositionPlan
from graphoan.plans.positions import drafts_of, fixed_points

# Draws a dead position on a plan that has only its frame: marks its joint, and gives the crank's angle.
Strike = Callable[[PositionPlan], Real]


class DeadPosition(NamedTuple):
    draft: PositionPlan
    strike: Strike

    def find(self, board: Board, frame: PositionPlan) -> Real:
        return unwrapped(self.strike(frame.fork(board, self.draft)), self.draft.angle)


def dead_position_near(mechanism: Mechanism, near: float) -> DeadPosition | None:
    """The direct construction that gives this crank angle, if there is one."""
    for strike in _strikes(mechanism):
        frame = fixed_points(mechanism, Board("", EXACT), 1.0)
        angle = float(unwrapped(strike(frame), near))
        if abs(angle - near) < ROUGHNESS and mechanism.assembly.reach.holds(angle):
            # The other crossing may give the same crank angle, but in another assembly; or the arcs may miss.
            draft = drafts_of(mechanism)(angle)
            apart = max(abs(at - draft.at[point]) for point, at in frame.at.items())
            if max(apart, frame.board.gap) < 1e-6 * mechanism.size:
                return DeadPosition(draft, strike)
    return None


def _strikes(mechanism: Mechanism) -> list[Strike]:
    strikes: list[Strike] = []
    for dyad in mechanism.groups:
        if isinstance(dyad, Dyad) and dyad.supports == {FRAME, mechanism.drive.link}:
            end = next(n for n, pair in enumerate(dyad.outer) if FRAME not in pair.links)
            if isinstance(dyad.outer[end], Slide):
                continue
            if dyad.kind in ("RRR", "RRP"):
                strikes += [partial(_in_line, dyad, end, folded, side) for folded in (False, True) for side in (1, -1)]
            elif dyad.kind == "RPR" and _centred(mechanism, dyad):
                strikes += [partial(_tangent, dyad, end, side) for side in (1, -1)]
            elif dyad.kind == "RPP":
                strikes += [partial(_square_to_slot, dyad, side) for side in (1, -1)]
    return strikes


def _centred(mechanism: Mechanism, dyad: Dyad) -> bool:
    (block, lever), slide, links = dyad.ends, dyad.middle, mechanism.links
    assert isinstance(slide, Slide)
    _, origin, direction = slide.rail(links, block, links[block].points[dyad.outer[0].point])
    return bool(abs(cross(direction, origin - links[lever].points[dyad.outer[1].point])) < 1e-12)


def _crank_angle(plan: PositionPlan, pin: str, direction: Point) -> Real:
    drive = plan.mechanism.drive
    points = plan.links[drive.link].points
    return bearing(direction * (points[drive.pointer] - points[drive.pivot]) / (points[pin] - points[drive.pivot]))


def _in_line(dyad: Dyad, end: int, folded: bool, side: int, plan: PositionPlan) -> Real:
    """Crank and coupler in line: strike l + r, or l − r, from the crank's pivot."""
    board, drive, joint = plan.board, plan.mechanism.drive, dyad.middle.point
    rod, pin, output = dyad.ends[end], dyad.outer[end].point, dyad.ends[1 - end]
    length, radius = plan.distance(pin, joint, rod), plan.distance(drive.pivot, pin, drive.link)
    path = plan.locus(joint, output, dyad.outer[1 - end])
    name, pivot = point_symbol(joint), point_symbol(drive.pivot)
    board.step("extreme.folded" if folded else "extreme.stretched", rod, centre=pivot, point=name)
    longer, shorter = sorted((length, radius), key=lambda each: -each.value)
    reach = board.calculate(
        Symbol("R", "2" if folded else "1"), (longer - shorter if folded else length + radius) / plan.scale, "mm"
    )
    arc = board.arc(plan.at[drive.pivot], reach.value)
    board.step("extreme.cross", output, point=name, name=output)
    plan.at[joint] = board.cross(arc, path, side)
    toward = unit(plan.at[joint] - plan.at[drive.pivot])
    return _crank_angle(plan, pin, -toward if folded and longer is length else toward)


def _tangent(dyad: Dyad, end: int, side: int, plan: PositionPlan) -> Real:
    """A slotted lever is at an extreme where it touches the crank circle."""
    board, drive = plan.board, plan.mechanism.drive
    pin, pivot = dyad.outer[end].point, dyad.outer[1 - end].point
    board.step("extreme.crank-circle", drive.link, point=point_symbol(pin))
    circle = board.arc(plan.at[drive.pivot], plan.drawn(drive.link, drive.pivot, pin))
    board.step("extreme.tangent", dyad.ends[1 - end], point=point_symbol(pivot))
    return _crank_angle(plan, pin, 1j * side * board.tangent(plan.at[pivot], circle, 1, side))


def _square_to_slot(dyad: Dyad, side: int, plan: PositionPlan) -> Real:
    """A yoke is at an extreme where its slot touches the crank circle."""
    block, yoke = dyad.ends
    pin, guide = dyad.outer
    slot = dyad.middle
    assert isinstance(guide, Slide) and isinstance(slot, Slide)
    along_slot = guide.turn(plan.links, yoke) * slot.rail(plan.links, block, 0j).direction
    pivot = plan.mechanism.drive.pivot
    plan.board.step("extreme.square-to-slot", yoke, point=point_symbol(pivot), name=yoke)
    square = plan.board.line(plan.at[pivot], 1j * side * along_slot)
    return _crank_angle(plan, pin.point, square.direction)
