"""Whose error it is: the mechanism's, which magnifies the flaws of any position plan, or the construction's own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from graphoan.accuracy.hands import GOOD
from graphoan.accuracy.judging import SMALL, asked_for, weighed_errors
from graphoan.board.hand import Care, Hand
from graphoan.board.instruments import Instruments
from graphoan.board.steps import Step
from graphoan.language.messages import Message
from graphoan.many import Array, points, reals
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.options import METHODS
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, Real
from graphoan.plans.construction import Construction, construct
from graphoan.plans.drawn import Way
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position, Solution, solve_both_ways
from graphoan.solution.comparison import size_of

_HANDS = 300  # of each of the three sorts
_OF_THE_METHOD = (Kind.EXTENDED_LEAD, Kind.SINGULAR_POINT, Kind.DISTANCE)  # though they are on the position plan


class Split(NamedTuple):
    """Median errors in per cent, over what a course asks of one plan."""

    mechanism: float  # with only the position plan drawn by hand
    construction: float  # with all else by hand
    together: float
    good: float  # the share within GOOD per cent


Splits = dict[str, Split]  # by plan
Rivals = Iterable[tuple[str, list[Splits]]]


class Origins(NamedTuple):
    position: Position
    splits: dict[str, dict[str, Split]]  # by plan, then by method; "" is that of a linkage of dyads
    obstacles: dict[str, Message]  # by plan: why the singular point is not taken, unless it is forced


class Leverage(NamedTuple):
    """The most that the misplacing of one pivot does."""

    position: Position
    pivot: str
    shift: float  # metres
    key: Key
    percent: float


class _Sorted(Hand):
    """A third of the hands err only in the position plan, a third only after it, and a third throughout."""

    def __init__(self, care: Care, seed: int) -> None:
        super().__init__(care, seed, 3 * _HANDS)
        self._errs: Real = 1.0

    def begin(self, step: Step) -> None:
        is_position = step.plan == "position" and step.kind not in _OF_THE_METHOD
        self._errs = reals(np.repeat([is_position, not is_position, True], _HANDS).astype(float))

    def error(self, deviation: Real) -> Real:
        """The three sorts make the same errors, so that chance does not hide how they differ."""
        return reals(np.tile(self._random.standard_normal(_HANDS), 3) * deviation * self._errs)

    def _graduated(self, length: Real, deviation: float) -> Real:
        return length + (super()._graduated(length, deviation) - length) * self._errs


def rival_methods(mechanism: Mechanism) -> Sequence[str]:
    """A group above class II is drawn by each of them, whichever the plans took."""
    return METHODS if mechanism.rank > 2 else ()


def splits_by_method(
    mechanism: Mechanism, method: str, angles: Sequence[float], instruments: Instruments, care: Care, seed: int
) -> list[Splits]:
    """For each position. It needs nothing from the rest of a study, so another process can do it meanwhile."""
    forced = solve_both_ways(mechanism.changed(method=method), angles, instruments)
    return [_splits(position, method, care, seed) for position in forced.positions]


def find_origins(solution: Solution, care: Care, seed: int, rivals: Rivals) -> list[Origins]:
    """`rivals` are the splits by each of `rival_methods`, in any order."""
    mechanism = solution.mechanism
    ready = dict(rivals)
    by_method = {method: ready[method] for method in rival_methods(mechanism)}
    if not by_method:
        by_method[""] = [_splits(position, "", care, seed) for position in solution.positions]
    found = []
    for number, position in enumerate(solution.positions):
        splits: dict[str, dict[str, Split]] = {plan: {} for plan in mechanism.vector_plans}
        for method, of_positions in by_method.items():
            for plan, split in of_positions[number].items():
                splits[plan][method] = split
        found.append(Origins(position, splits, _obstacles(position)))
    return found


def _obstacles(position: Position) -> dict[str, Message]:
    obstacles = {}
    for plan in position.mechanism.vector_plans:
        for method in position.construction.plan(plan).methods.values():
            if method.objection:
                obstacles[plan] = method.objection
    return obstacles


def _splits(position: Position, method: str, care: Care, seed: int) -> Splits:
    """None for a plan that cannot be drawn by that method."""
    if position.construction.missing:
        return {}
    drawn = construct(position.construction.choices.kinematic, _Sorted(care, seed))
    splits = {}
    for plan in position.mechanism.vector_plans:
        ways = {each.way for each in drawn.plan(plan).methods.values()}
        errors = [
            each for key in asked_for(position.mechanism, plan) if (each := _errors(position, drawn, key)) is not None
        ]
        if errors and (method != "singular-point" or ways - {Way.DYAD, Way.FALSE_POSITIONS}):
            by_sort = np.reshape(errors, (len(errors), 3, _HANDS))
            mechanism, construction, together = map(float, np.median(by_sort, axis=(0, 2)))
            splits[plan] = Split(mechanism, construction, together, float((by_sort[:, 2] <= GOOD).mean()))
    return splits


def _errors(position: Position, drawn: Construction, key: Key) -> Array | None:
    if key not in drawn.readings:
        return None
    values = size_of(drawn.readings[key].value) + np.zeros(3 * _HANDS)
    return weighed_errors(position, key, values, float(size_of(position.exact(key))))


class _MisplacedPivots(Instruments):
    """Exact, but each pair of hands marks one pivot a little off: one along x, and one along y."""

    single = False

    def __init__(self, pivots: Sequence[str], shift: float) -> None:
        self._shifts = {
            pivot: np.kron(row, [shift, 1j * shift]) for pivot, row in zip(pivots, np.eye(len(pivots)), strict=True)
        }
        self._shift: Point = 0j

    def begin(self, step: Step) -> None:
        self._shift = 0j
        if step.kind is Kind.FIXED_POINT and (pivot := step.id.rpartition(" ")[2]) in self._shifts:
            self._shift = points(self._shifts[pivot])

    def placed(self, point: Point) -> Point:
        shift = self._shift
        self._shift = 0j  # once in a step
        return point + shift


def greatest_leverage(position: Position, care: Care) -> Leverage | None:
    """On a link's ω, of a pivot that is off by a hand's usual error in a point."""
    mechanism = position.mechanism
    pivots = [point for point in mechanism.links[FRAME].points if len(mechanism.chain.owners[point]) > 1]
    pivots = [point for point in pivots if point != mechanism.datum_point]
    keys = [key for key in asked_for(mechanism, "velocity") if key.kind == "omega"]
    if not pivots or position.construction.missing:
        return None
    readings = construct(position.construction.choices.kinematic, _MisplacedPivots(pivots, care.point)).readings
    found = []
    for key in keys:
        exact = position.exact(key).real
        if abs(exact) > SMALL * position.largest[key.unit]:
            errors = 100 * (readings[key].number / exact - np.ones(2 * len(pivots)))
            in_worst_direction = np.hypot(*errors.reshape(-1, 2).T)
            shift = care.point * position.construction.position.scale.value
            found.append(
                Leverage(position, pivots[in_worst_direction.argmax()], shift, key, float(in_worst_direction.max()))
            )
    return max(found, key=lambda each: round(each.percent, 6), default=None)
