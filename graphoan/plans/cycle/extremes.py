"""Extreme positions of rockers and sliders, found on the board, and the stroke measured between them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from graphoan.board.board import Board
from graphoan.board.instruments import Instruments
from graphoan.board.steps import Record, Step
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Pusher
from graphoan.mechanism.groups import Dyad, Group
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Reversals, Stroke
from graphoan.plane import Real, heading, unwrapped
from graphoan.plans.cycle.closing_in import SmallDiagram, close_in
from graphoan.plans.cycle.closing_in_rehearsal import ClosingInRehearsal
from graphoan.plans.cycle.dead_positions import DeadPosition, dead_position_near
from graphoan.plans.cycle.gauges import RangeEnd, Reversal
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol, segment
from graphoan.plans.position.choices import PositionChoices
from graphoan.plans.position.draft import drafts_of
from graphoan.plans.position.dyads import COINCIDENT, outer_hinges_apart
from graphoan.plans.position.frame import fixed_points
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.position.readings import read_coordinate
from graphoan.plans.position.whole import draw_on_frame

_EXTREMES_TASK = 5000.5  # no crank angle, so that a hand's errors here are not those of some position
_RUNAWAY = 20  # sizes of the mechanism


class TooFine(Exception):
    """An extreme depends on a difference of lengths that the ruler cannot lay off."""


class Extreme(NamedTuple):
    """The whole mechanism in one extreme position."""

    plan: DrawnPosition
    near: float  # the driver's coordinate, as it was known beforehand
    angle: Real  # the same, as read with the protractor
    diagram: SmallDiagram | None = None  # if it was closed in on
    computed: bool = False  # if it could not be constructed

    @property
    def direct(self) -> bool:
        return self.diagram is None and not self.computed


class Extremes(NamedTuple):
    stroke: Stroke
    ends: tuple[Extreme, Extreme]
    segment: Real | None  # the drawn stroke of a slider, in mm
    steps: Sequence[Step]

    @property
    def plans(self) -> tuple[DrawnPosition, DrawnPosition]:
        return self.ends[0].plan, self.ends[1].plan

    @property
    def time_ratio(self) -> Real | None:
        """As measured; there is none if it would rest on a computed angle."""
        if any(end.computed for end in self.ends):
            return None
        return self.stroke.time_ratio

    def scaled(self, factor: float) -> Extremes:
        low, high = (end._replace(plan=end.plan.scaled(factor)) for end in self.ends)
        return self._replace(ends=(low, high), steps=[step.scaled(factor) for step in self.steps])


class _Way(NamedTuple):
    """How one extreme is to be found. With no `construction`, the driver's coordinate is computed."""

    choices: PositionChoices
    construction: DeadPosition | ClosingInRehearsal | None
    touching: Group | None = None
    given: bool = False  # unless it is an end of the file's own range


def draw_extremes(mechanism: Mechanism, reversals: Reversals, instruments: Instruments, scale: float) -> Extremes:
    link = reversals.link
    board = Board("extremes", instruments.afresh(_EXTREMES_TASK), Record())
    frame = fixed_points(mechanism, board.spare(), scale)
    low_way, high_way = _ways(mechanism, reversals)
    low_plan, low = _draw_extreme(low_way, link, board, frame)
    high_plan, high = _draw_extreme(high_way, link, board, frame)
    if _has_lost_direction(low_plan) or _has_lost_direction(high_plan):
        raise TooFine
    drawn_stroke = None
    if reversals.sliding:
        drawn_stroke, extent = _measure_stroke(link, low_plan, high_plan, board)
    else:
        extent = _measure_swing(reversals, low_plan, high_plan, board)
    least = read_coordinate(low_plan, link)
    stroke = Stroke(reversals, (low.angle, high.angle), (least, least + extent))
    extremes = Extremes(stroke, (low, high), drawn_stroke, board.record.steps)
    if extremes.time_ratio is not None:
        board.begin(Kind.TIME_RATIO, link, mechanism.drive.message("extreme.time-ratio", name=link), link)
        working = Quantity(Symbol("φ"), stroke.working, "deg")
        board.calculate(Symbol("K"), working / (Quantity(None, reversals.period) - working), "")
    return extremes


def _draw_extreme(way: _Way, link: str, board: Board, frame: PositionPlan) -> tuple[PositionPlan, Extreme]:
    choices, construction, touching, given = way
    mechanism = choices.mechanism
    near = choices.coordinate
    drive = mechanism.drive
    if construction is None:
        words = {"name": link, "angle": drive.amount(near)}
        if given:
            board.begin(Kind.END_OF_RANGE, "", Message("extreme.end-of-range", **words), link)
        else:
            board.begin(Kind.COMPUTED_EXTREME, "", drive.message("extreme.computed", **words), link)
        plan = draw_on_frame(frame, choices, near)
        return plan, Extreme(plan.drawn(), near, near, computed=not given)
    diagram = None
    if isinstance(construction, DeadPosition):
        angle = construction.find(board, frame)
    else:
        angle, diagram = _close_in(construction, board, frame)
    if board.instruments.exact and mechanism.assembly.coincidences and not touching:
        # Two hinges may meet in the extreme itself. Exact instruments then draw it a hair further on.
        choices = drafts_of(mechanism)(angle).choices
        angle = choices.coordinate
    plan = draw_on_frame(frame, choices, angle, touching=touching)
    if isinstance(drive, Pusher):
        read = board.unrecorded().measure_signed(angle / frame.scale.value) * frame.scale.value
    else:
        read = unwrapped(board.angle(heading(angle)), angle)
    return plan, Extreme(plan.drawn(), near, read, diagram)


def _has_lost_direction(plan: PositionPlan) -> bool:
    """Whether a dyad's outer hinges are drawn in one place, though in truth they never meet."""
    mechanism = plan.mechanism
    instruments = plan.board.instruments
    if instruments.exact or not instruments.single or mechanism.assembly.coincidences:
        return False
    return any(apart < COINCIDENT for apart in outer_hinges_apart(plan).values())


def _close_in(rehearsal: ClosingInRehearsal, board: Board, frame: PositionPlan) -> tuple[Real, SmallDiagram]:
    gauge = rehearsal.gauge
    angle, diagram = close_in(gauge, rehearsal.choose(board.instruments.step, frame.scale.value), board, frame)
    if not board.instruments.exact:
        return angle, diagram
    reason = gauge.mechanism.drive.message("extreme.refined", angle=gauge.mechanism.drive.amount(rehearsal.refined))
    board.begin(Kind.SHARPENING, "", reason, gauge.link)
    return rehearsal.refined, diagram


def _measure_stroke(link: str, low: PositionPlan, high: PositionPlan, board: Board) -> tuple[Real, Real]:
    """As drawn, and in metres."""
    point = low.links[link].first_point
    name = segment(point_symbol(point, mark="′"), point_symbol(point, mark="′′"))
    board.begin(Kind.STROKE, link, Message("extreme.stroke", name=link), link)
    length = board.measure(low.place(point), high.place(point), name)
    return length.value, board.calculate(Symbol("H", link), length * low.scale, "m").value


def _measure_swing(reversals: Reversals, low: PositionPlan, high: PositionPlan, board: Board) -> Real:
    link = reversals.link
    swing = unwrapped(board.angle(high.turn[link] / low.turn[link]), 180 * reversals.half_turns)
    board.begin(Kind.STROKE, link, Message("extreme.swing", name=link, swing=Amount(swing, "deg")), link)
    return swing


# The rehearsal's part.


@lru_cache(maxsize=64)
def _ways(mechanism: Mechanism, reversals: Reversals) -> list[_Way]:
    ways = []
    for end, sense in enumerate((-1, 1)):
        near = reversals.near[end]
        if stop := reversals.stops[end]:
            way = _at_range_end(mechanism, reversals.link, near, stop)
        elif reversals.at_ends[end]:
            reach = mechanism.assembly.reach
            limit = min(reach.low, reach.high, key=lambda each: abs(each - near))
            way = _Way(drafts_of(mechanism)(limit).choices, None, given=True)
        else:
            way = _at_reversal(mechanism, reversals.link, near, sense)
        ways.append(way or _Way(drafts_of(mechanism)(reversals.last_resort[end]).choices, None))
    return ways


def _at_reversal(mechanism: Mechanism, link: str, near: float, sense: int) -> _Way | None:
    if dead := dead_position_near(mechanism, near):
        return _Way(dead.choices, dead)
    rehearsal = ClosingInRehearsal(Reversal(mechanism, link, near, sense))
    if not rehearsal.works:
        return None
    return _Way(rehearsal.gauge.choices, rehearsal)


def _at_range_end(mechanism: Mechanism, link: str, near: float, stop: Group) -> _Way | None:
    reach = mechanism.assembly.reach
    outward = 1 if abs(near - reach.high) < abs(near - reach.low) else -1
    draft = drafts_of(mechanism)(reach.high if outward > 0 else reach.low)
    two_guides = isinstance(stop, Dyad) and stop.kind.count("P") == 2
    furthest = max(abs(at - mechanism.datum) for at in draft.at.values())
    if two_guides or (stop.needs_guess and furthest > _RUNAWAY * mechanism.size):
        return None  # guides become parallel there, and cross off any paper
    rehearsal = ClosingInRehearsal(RangeEnd(mechanism, link, near, draft.choices, stop, outward))
    if not rehearsal.works:
        return None
    return _Way(draft.choices, rehearsal, touching=stop)
