"""Dead positions that are struck directly, where a dyad joins a crank to the frame."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from msgspec import Struct

from graphoan.board.board import Board
from graphoan.board.instruments import EXACT
from graphoan.language.formula import Formula
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.dyads import SlottedLever, Yoke
from graphoan.mechanism.groups import Dyad
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Pair
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import ROUGHNESS
from graphoan.plane import Point, Real, bearing, unwrapped
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol
from graphoan.plans.position.choices import PositionChoices
from graphoan.plans.position.draft import drafts_of
from graphoan.plans.position.frame import fixed_points
from graphoan.plans.position.plan import ON_THE_LINE, PositionPlan

# Draws a dead position on a plan that has only its frame, and gives the crank's angle.
Strike = Callable[[PositionPlan], Real]


class DeadPosition(Struct, frozen=True):
    choices: PositionChoices
    strike: Strike

    def find(self, board: Board, frame: PositionPlan) -> Real:
        return unwrapped(self.strike(frame.fork(board)), self.choices.coordinate)


def dead_position_near(mechanism: Mechanism, near: float) -> DeadPosition | None:
    """In the rehearsal: the direct construction that gives this crank angle, if there is one."""
    for strike in _strikes(mechanism):
        struck = fixed_points(mechanism, Board("", EXACT), 1.0)
        angle = float(unwrapped(strike(struck), near))
        if abs(angle - near) < ROUGHNESS and mechanism.assembly.reach.holds(angle):
            # The other crossing may give the same crank angle, but in another assembly; or the arcs may miss.
            draft = drafts_of(mechanism)(angle)
            apart = max(abs(at - draft.at[point]) for point, at in struck.at.items())
            if max(apart, struck.miss) < 1e-6 * mechanism.size:
                return DeadPosition(draft.choices, strike)
    return None


class OnCrank(Struct, frozen=True):
    """A dyad between a crank and the frame."""

    crank: Crank
    pin: str
    rod: str  # the link on the crank's pin
    output: str  # the link on the frame
    on_frame: Pair
    joint: str


def dyads_on_crank(mechanism: Mechanism) -> Iterator[tuple[Dyad, OnCrank]]:
    """Those that are hinged to the one crank, and held by the frame."""
    crank = mechanism.drive
    if not isinstance(crank, Crank) or len(mechanism.drives) > 1:
        return
    for dyad in mechanism.groups:
        if isinstance(dyad, Dyad) and dyad.supports == {FRAME, crank.link}:
            near = next(n for n, pair in enumerate(dyad.outer) if FRAME not in pair.links)
            far = 1 - near
            pin = dyad.outer[near]
            if pin.lets_turn:
                yield (
                    dyad,
                    OnCrank(crank, pin.point, dyad.ends[near], dyad.ends[far], dyad.outer[far], dyad.middle.point),
                )


def _strikes(mechanism: Mechanism) -> Iterator[Strike]:
    for dyad, parts in dyads_on_crank(mechanism):
        for strike in _strikes_of(mechanism, dyad, parts):
            yield from (partial(strike, side) for side in (1, -1))


def _strikes_of(mechanism: Mechanism, dyad: Dyad, parts: OnCrank) -> list[Callable[[int, PositionPlan], Real]]:
    if slotted_lever := SlottedLever.of(dyad):
        centred = abs(slotted_lever.offset(mechanism.links)) < ON_THE_LINE
        return [partial(_tangent, parts)] if centred else []
    if yoke := Yoke.of(dyad):
        return [partial(_square_to_slot, parts, yoke)]
    return [partial(_stretched, parts), partial(_folded, parts)]


def _crank_angle(plan: PositionPlan, parts: OnCrank, toward_pin: Point) -> Real:
    crank = parts.crank
    points = plan.links[crank.link].points
    pivot = points[crank.pivot]
    return bearing(toward_pin * (points[crank.pointer] - pivot) / (points[parts.pin] - pivot))


def _stretched(parts: OnCrank, side: int, plan: PositionPlan) -> Real:
    """Crank and coupler in line: strike l + r from the crank's pivot."""
    coupler = plan.given(parts.rod, parts.pin, parts.joint)
    radius = plan.given(parts.crank.link, parts.crank.pivot, parts.pin)
    toward_joint = _strike_joint(plan, parts, side, Kind.STRETCHED, coupler + radius)
    return _crank_angle(plan, parts, toward_joint)


def _folded(parts: OnCrank, side: int, plan: PositionPlan) -> Real:
    """One lies on the other: strike l − r."""
    coupler = plan.given(parts.rod, parts.pin, parts.joint)
    radius = plan.given(parts.crank.link, parts.crank.pivot, parts.pin)
    if coupler.value < radius.value:
        return _crank_angle(plan, parts, _strike_joint(plan, parts, side, Kind.FOLDED, radius - coupler))
    return _crank_angle(plan, parts, -_strike_joint(plan, parts, side, Kind.FOLDED, coupler - radius))


_IN_LINE = {Kind.STRETCHED: ("extreme.stretched", Symbol("R", "1")), Kind.FOLDED: ("extreme.folded", Symbol("R", "2"))}


def _strike_joint(plan: PositionPlan, parts: OnCrank, side: int, kind: Kind, reach: Formula) -> Point:
    """Cross the joint's own path with an arc about the crank's pivot. Gives the way from the pivot to the joint."""
    board = plan.board
    pivot = parts.crank.pivot
    joint = point_symbol(parts.joint)
    wording, radius_name = _IN_LINE[kind]
    path = plan.locus(parts.joint, parts.output, parts.on_frame)
    board.begin(kind, parts.joint, Message(wording, centre=point_symbol(pivot), point=joint), parts.rod)
    arc = board.arc(plan.place(pivot), board.calculate(radius_name, reach / plan.scale, "mm"))
    board.begin(Kind.DEAD_POSITION, kind.value, Message("extreme.cross", point=joint, name=parts.output), parts.output)
    crossing = board.intersect(arc, path, side)
    plan.missed_by(crossing.miss)
    plan.keep(parts.joint, crossing.place)
    return plan.direction(pivot, parts.joint).unit


def _tangent(parts: OnCrank, side: int, plan: PositionPlan) -> Real:
    """A slotted lever is at an extreme where it touches the crank circle."""
    board = plan.board
    crank = parts.crank
    pivot = parts.on_frame.point
    board.begin(Kind.CRANK_CIRCLE, "", Message("extreme.crank-circle", point=point_symbol(parts.pin)), crank.link)
    circle = board.arc(plan.place(crank.pivot), plan.to_scale(crank.link, crank.pivot, parts.pin))
    board.begin(Kind.TANGENT, pivot, Message("extreme.tangent", point=point_symbol(pivot)), parts.output)
    tangent, miss = board.tangent(plan.place(pivot), circle, 1, side)
    plan.missed_by(miss)
    return _crank_angle(plan, parts, side * tangent.square.unit)


def _square_to_slot(parts: OnCrank, dyad: Yoke, side: int, plan: PositionPlan) -> Real:
    """A yoke is at an extreme where its slot touches the crank circle."""
    pivot = parts.crank.pivot
    along_slot = dyad.guide.turn(plan.links, dyad.yoke) * dyad.slot.rail(plan.links, dyad.block, 0j).direction
    reason = Message("extreme.square-to-slot", point=point_symbol(pivot), name=dyad.yoke)
    plan.board.begin(Kind.SQUARE_TO_SLOT, dyad.yoke, reason, dyad.yoke)
    perpendicular = plan.board.line(plan.place(pivot), plan.axis(FRAME).times(side * along_slot).square)
    return _crank_angle(plan, parts, perpendicular.direction)
