"""Extreme positions of rockers and sliders, found on the board, and the stroke measured between them."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from graphoan.board.board import Board
from graphoan.board.marks import Step
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount
from graphoan.language.text import Symbol
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Reversals, Stroke
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import Real, heading, unwrapped
from graphoan.plans.closing_in import ClosingIn, RangeEnd, Reversal, SmallDiagram
from graphoan.plans.dead_positions import DeadPosition, dead_position_near
from graphoan.plans.names import point_symbol
from graphoan.plans.position import PositionPlan
from graphoan.plans.positions import drafts_of, draw_on_frame, fixed_points

_EXTREMES_TASK = 5000.5  # no crank angle, so that a hand's errors here are not those of some position
_RUNAWAY = 20  # sizes of the mechanism


class Extreme(NamedTuple):
    """The whole mechanism in one extreme position."""

    plan: PositionPlan
    angle: Real  # of the crank, as read with the protractor
    direct: bool = False  # struck with the compass, not closed in on
    diagram: SmallDiagram | None = None
    computed: bool = False  # the crank's angle could not be constructed


class Extremes(NamedTuple):
    stroke: Stroke
    ends: tuple[Extreme, Extreme]
    segment: Real | None  # the drawn stroke of a slider, in mm
    steps: list[Step]

    @property
    def plans(self) -> tuple[PositionPlan, PositionPlan]:
        return self.ends[0].plan, self.ends[1].plan

    @property
    def time_ratio(self) -> Real | None:
        """As measured; there is none if it would rest on a computed angle."""
        return None if any(end.computed for end in self.ends) else self.stroke.time_ratio


class _Way(NamedTuple):
    """How one extreme is to be found. With no `construction`, its crank angle is computed."""

    draft: PositionPlan
    construction: DeadPosition | ClosingIn | None
    touching: Group | None = None


def draw_extremes(mechanism: Mechanism, reversals: Reversals, board: Board, scale: float) -> Extremes:
    board.instruments = board.instruments.afresh(_EXTREMES_TASK)
    frame = fixed_points(mechanism, board.spare(), scale)
    low, high = (_draw_extreme(way, reversals.link, board, frame) for way in _ways(mechanism, reversals))
    extent, segment = _measure_stroke(reversals, low.plan, high.plan, board)
    least = low.plan.read_coordinate(reversals.link)
    stroke = Stroke(reversals, (low.angle, high.angle), (least, least + extent))
    if reversals.full and not (low.computed or high.computed):
        board.step("extreme.time-ratio", reversals.link, name=reversals.link)
        working = Quantity(Symbol("φ"), stroke.working, "deg")
        board.calculate(Symbol("K"), working / (Quantity(None, reversals.period) - working), "")
    return Extremes(stroke, (low, high), segment, board.record)


def _draw_extreme(way: _Way, link: str, board: Board, frame: PositionPlan) -> Extreme:
    draft, construction, touching = way
    if construction is None:
        board.step("extreme.computed", link, name=link, angle=Amount(draft.angle, "deg"))
        return Extreme(draw_on_frame(frame, draft, draft.angle), draft.angle, computed=True)
    if isinstance(construction, DeadPosition):
        angle = construction.find(board, frame)
        diagram = None
    else:
        angle, diagram = construction.find(board, frame)
    plan = draw_on_frame(frame, draft, angle, touching=touching)
    read = unwrapped(board.angle(heading(angle)), angle)
    return Extreme(plan, read, direct=diagram is None, diagram=diagram)


def _measure_stroke(
    reversals: Reversals, low: PositionPlan, high: PositionPlan, board: Board
) -> tuple[Real, Real | None]:
    """The stroke or the swing, and the segment that a stroke is drawn as."""
    link = reversals.link
    if not reversals.sliding:
        swing = unwrapped(board.angle(high.turn[link] / low.turn[link]), 180 * reversals.half_turns)
        board.step("extreme.swing", link, name=link, swing=Amount(swing, "deg"))
        return swing, None
    point = next(iter(low.links[link].points))
    name = Symbol(f"{point_symbol(point, mark='′')}{point_symbol(point, mark='′′')}")
    board.step("extreme.stroke", link, name=link)
    length = board.measure(low.at[point], high.at[point], name)
    return board.calculate(Symbol("H", link), length * low.scale, "m").value, length.value


@lru_cache(maxsize=64)
def _ways(mechanism: Mechanism, reversals: Reversals) -> list[_Way]:
    ways = []
    for end, sense in enumerate((-1, 1)):
        near = reversals.near[end]
        stop = reversals.stops[end]
        if stop:
            way = _at_range_end(mechanism, reversals.link, near, stop)
        else:
            way = _at_reversal(mechanism, reversals.link, near, sense)
        ways.append(way or _Way(drafts_of(mechanism)(reversals.last_resort[end]), None))
    return ways


def _at_reversal(mechanism: Mechanism, link: str, near: float, sense: int) -> _Way | None:
    if dead := dead_position_near(mechanism, near):
        return _Way(dead.draft, dead)
    reversal = Reversal(mechanism, link, near, sense)
    return _Way(reversal.draft, reversal) if reversal.works else None


def _at_range_end(mechanism: Mechanism, link: str, near: float, stop: Group) -> _Way | None:
    reach = mechanism.assembly.reach
    outward = 1 if abs(near - reach.high) < abs(near - reach.low) else -1
    draft = drafts_of(mechanism)(reach.high if outward > 0 else reach.low)
    two_guides = isinstance(stop, Dyad) and stop.kind in ("PRP", "RPP")
    furthest = max(abs(at - mechanism.datum) for at in draft.at.values())
    if two_guides or (stop.rank > 2 and furthest > _RUNAWAY * mechanism.size):
        return None  # guides become parallel there, and cross off any paper
    range_end = RangeEnd(draft, link, stop, outward)
    return _Way(draft, range_end, touching=stop) if range_end.works else None
