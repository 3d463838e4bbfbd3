"""Extreme positions that have no direct construction, found from false positions of the crank.

Something is measured in four false positions, and laid off over the crank angle on a small diagram.
A link reverses under the top of its curve. The working range ends where the loci's overlap comes to nothing.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cache
from typing import ClassVar, NamedTuple

import numpy as np

from graphoan.board.board import Board
from graphoan.board.french_curve import FrenchCurve
from graphoan.board.instruments import EXACT
from graphoan.board.scales import round_scales
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount
from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import ROUGHNESS
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import Point, Real, dot, sign
from graphoan.plans.loci import find_touch
from graphoan.plans.position import PositionPlan
from graphoan.plans.position_dyads import dyad_overlap
from graphoan.plans.positions import drafts_of, draw_on_frame, fixed_points

_WIDEST_PITCH = 40.0  # mm between the diagram's ordinates
_TALLEST = 80.0  # mm
_ENLARGEMENTS = (20, 10, 5, 2, 1)
_CHORD_DEPTH = 1 / 40  # of the curve's height; the middle of a deeper chord would stray from under the top
_TRUE_TO = 12  # ruler steps in the fourth difference; a French curve is then out by under half a step
_CLOSER = (0.1, 0.01, 0.001)  # of the first spacing, for exact instruments


class SmallDiagram(NamedTuple):
    """In mm from the foot of the first ordinate."""

    angles: list[float]
    points: list[Point]
    curve: FrenchCurve  # of heights, over distances along the axis
    angle_scale: Quantity
    enlargement: int
    found: tuple[Point, ...]  # the two ends of the level chord, or the crossing with the axis


class Found(NamedTuple):
    angle: Real
    diagram: SmallDiagram


class ClosingIn(ABC):
    """`near` is the crank's rough angle at an extreme of `link`."""

    spacings: ClassVar[tuple[float, ...]]  # degrees between false positions, the widest first

    def __init__(self, mechanism: Mechanism, link: str, near: float) -> None:
        self.mechanism = mechanism
        self.link = link
        self.near = near
        self._exact_frame = fixed_points(mechanism, Board("", EXACT), 1.0)
        self._rehearsed = cache(self._rehearse)
        self._refined_from = cache(self._refine)

    @abstractmethod
    def _measure(self, angles: list[float], frame: PositionPlan) -> list[Real]:
        """Draw these false positions, and measure their ordinates in mm."""

    @abstractmethod
    def _suits(self, angles: list[float]) -> bool:
        """Whether false positions can stand at these angles."""

    @abstractmethod
    def _tell(self, board: Board, angles: list[Amount], lengths: list[Amount]) -> None:
        """Say what has been measured."""

    @abstractmethod
    def _mark(self, board: Board, spare: Board, curve: FrenchCurve) -> tuple[Point, ...]:
        """Mark on the curve the points whose middle is at the wanted angle."""

    @abstractmethod
    def _refined(self, curve: FrenchCurve) -> float:
        """The wanted angle, on a curve that exact instruments have drawn over the angles themselves."""

    def find(self, board: Board, frame: PositionPlan) -> Found:
        scale = frame.scale.value
        spare = board.spare()
        angles = self._false_angles(board.instruments.step * scale)
        lengths = self._measure(angles, frame)
        self._tell(board, [Amount(angle, "deg") for angle in angles], [Amount(length, "mm") for length in lengths])
        diagram = self._draw_diagram(board, spare, angles, lengths, scale)
        middle = sum(point.real for point in diagram.found) / len(diagram.found)
        distance = spare.measure(0j, middle + 0j, Symbol("x"))
        distance.value = distance.value * sign(middle)
        first = Quantity(Symbol("φ", sup="*"), angles[0], "deg")
        name = Symbol("φ", self.mechanism.drive.link)
        angle = board.calculate(name, first + diagram.angle_scale * distance, "deg").value
        if board.instruments.exact:
            angle = self._refined_from(angles[1] - angles[0])
            board.step("extreme.refined", self.link, angle=Amount(angle, "deg"))
        return Found(angle, diagram)

    @property
    def works(self) -> bool:
        """Whether it finds the angle. It may not where the links move too abruptly, as next to an end of the range."""
        angles = self._false_angles(0.0)
        return self._has_room(angles) and abs(self._refined_from(angles[1] - angles[0]) - self.near) < ROUGHNESS

    def _has_room(self, angles: list[float]) -> bool:
        return True

    def _round_angles(self, spacing: float) -> list[float]:
        below = math.floor(self.near / spacing + 1e-6)
        return [spacing * (below + n) for n in (-1, 0, 1, 2)]

    def _rehearse(self, angles: tuple[float, ...]) -> list[float]:
        """The ordinates with exact instruments, in metres."""
        return self._measure(list(angles), self._exact_frame)

    def _false_angles(self, step: float) -> list[float]:
        """Round angles, two on either side, as far apart as a French curve can follow. `step` is in metres."""
        step = step or self.mechanism.size / 500
        for spacing in self.spacings:
            angles = self._round_angles(spacing)
            checked = [*angles, angles[-1] + spacing]
            if not self._suits(checked):
                checked = [angles[0] - spacing, *angles]
            if self._suits(checked) and abs(np.diff(self._rehearsed(tuple(checked)), 4)[0]) < _TRUE_TO * step:
                break
        return angles

    def _draw_diagram(
        self, board: Board, spare: Board, angles: list[float], lengths: list[Real], scale: float
    ) -> SmallDiagram:
        spacing = angles[1] - angles[0]
        angle_scale = Quantity(Symbol("μ", "φ"), next(round_scales(spacing / _WIDEST_PITCH)), "deg/mm")
        height = np.ptp(self._rehearsed(tuple(angles))) / scale
        enlargement = next((times for times in _ENLARGEMENTS if times * height <= _TALLEST), 1)
        board.step("extreme.diagram", self.link, times=enlargement, scale=angle_scale.shown())
        pitch = spacing / angle_scale.value
        feet = [n * pitch for n in range(len(angles))]
        points = [spare.lay_off(x + 0j, 1j, enlargement * length) for x, length in zip(feet, lengths, strict=True)]
        curve = FrenchCurve([point.real for point in points], [point.imag for point in points], overrun=pitch / 2)
        return SmallDiagram(angles, points, curve, angle_scale, enlargement, self._mark(board, spare, curve))

    def _refine(self, spacing: float) -> float:
        angles = self._round_angles(spacing)
        angle = self._refined(FrenchCurve(angles, self._rehearsed(tuple(angles)), overrun=spacing / 2))
        for share in _CLOSER:
            angles = [angle + n * share * spacing for n in (-1.5, -0.5, 0.5, 1.5)]
            angle = float(self._refined(FrenchCurve(angles, self._rehearsed(tuple(angles)), overrun=share * spacing)))
        return angle

    def _groups_before(self, group: Group) -> tuple[Group, ...]:
        return self.mechanism.groups[: self.mechanism.groups.index(group)]


class Reversal(ClosingIn):
    """The link turns back: at its greatest coordinate for `sense` +1, at its least for −1."""

    spacings = (30.0, 20.0, 15.0, 10.0, 5.0, 2.0, 1.0)

    def __init__(self, mechanism: Mechanism, link: str, near: float, sense: int) -> None:
        super().__init__(mechanism, link, near)
        self.sense = sense
        self.draft = self._draft(near)

    def _draft(self, angle: float) -> PositionPlan:
        reach = self.mechanism.assembly.reach
        return drafts_of(self.mechanism)(angle if reach.full else min(max(angle, reach.low), reach.high))

    def _measure(self, angles: list[float], frame: PositionPlan) -> list[Real]:
        plans = [self._false_position(angle, frame) for angle in angles]
        first = _Pointer.of(plans[0], self.link)
        return [self.sense * first.distance_to(_Pointer.of(plan, self.link), frame.board) for plan in plans]

    def _false_position(self, angle: float, frame: PositionPlan) -> PositionPlan:
        draft = self._draft(angle)
        if frame is self._exact_frame:
            return draft
        own = next(group for group in self.mechanism.groups if self.link in group.links)
        return draw_on_frame(frame, draft, draft.angle, groups=[*self._groups_before(own), own])

    def _has_room(self, angles: list[float]) -> bool:
        reach = self.mechanism.assembly.reach
        return reach.full or reach.low < angles[0] < angles[-1] < reach.high

    def _suits(self, angles: list[float]) -> bool:
        """They must be inside the range, and rise to one top."""
        if not self._has_room(angles):
            return False
        rises = np.diff(self._rehearsed(tuple(angles))) > 0
        return bool(rises[0] and not rises[-1] and np.count_nonzero(np.diff(rises)) == 1)

    def _tell(self, board: Board, angles: list[Amount], lengths: list[Amount]) -> None:
        board.step("extreme.closing-in", self.link, name=self.link, angles=angles, lengths=lengths[1:])

    def _mark(self, board: Board, spare: Board, curve: FrenchCurve) -> tuple[Point, ...]:
        """The top of a curve is too flat to mark, but the middle of a level chord lies under it."""
        board.step("extreme.top", self.link)
        top = curve.at(curve.top())
        foot = np.minimum(curve.at(curve.low), curve.at(curve.high))
        level = top - _CHORD_DEPTH * abs(top - foot)
        return tuple(spare.prick(curve.crossing(level, sense) + 1j * level) for sense in (1, -1))

    def _refined(self, curve: FrenchCurve) -> float:
        return float(curve.top())


class RangeEnd(ClosingIn):
    """The crank can go no further, since the loci that close the group `stop` would part. `outward` is its way."""

    spacings = (15.0, 10.0, 5.0, 3.0, 2.0, 1.0)

    def __init__(self, draft: PositionPlan, link: str, stop: Group, outward: int) -> None:
        super().__init__(draft.mechanism, link, round(draft.angle, 1))
        self.draft = draft
        self.stop = stop
        self.outward = outward

    def _measure(self, angles: list[float], frame: PositionPlan) -> list[Real]:
        overlaps = []
        for angle in angles:
            plan = draw_on_frame(frame, self.draft, angle, groups=self._groups_before(self.stop))
            if isinstance(self.stop, Dyad):
                overlap = dyad_overlap(plan, self.stop)
            else:
                overlap = find_touch(plan, self.stop).overlap
            overlaps.append(frame.board.measure(0j, overlap + 0j).value * sign(overlap))
        return overlaps

    def _suits(self, angles: list[float]) -> bool:
        """The overlap must fall all the way. A higher group's false positions serve only close to the draft."""
        higher = any(group.rank > 2 for group in (*self._groups_before(self.stop), self.stop))
        if higher and angles[1] - angles[0] > 3:
            return False
        return bool(np.all(self.outward * np.diff(self._rehearsed(tuple(angles))) < 0))

    def _tell(self, board: Board, angles: list[Amount], lengths: list[Amount]) -> None:
        words = {"name": self.link, "group": self.stop.formula}
        board.step("extreme.range-end", self.link, angles=angles, lengths=lengths, **words)

    def _mark(self, board: Board, spare: Board, curve: FrenchCurve) -> tuple[Point, ...]:
        board.step("extreme.no-overlap", self.link)
        return (spare.prick(curve.crossing(0.0, -self.outward) + 0j),)

    def _refined(self, curve: FrenchCurve) -> float:
        return float(curve.crossing(0.0, -self.outward))


@dataclass(frozen=True)
class _Pointer:
    """The point of a rocker or slider by which its displacement is measured, and the way that counts as forward."""

    at: Point
    forward: Point

    @classmethod
    def of(cls, plan: PositionPlan, link: str) -> _Pointer:
        own = plan.links[link]
        if slide := plan.mechanism.frame_slide(link):
            return cls(plan.at[slide.point], plan.turn[link])
        pivot = next(point for point in own.points if point in plan.links[FRAME].points)
        radius = max(own.length(pivot, point) for point in own.points) or plan.mechanism.size / 4
        return cls(plan.at[pivot] + plan.turn[link] * radius / plan.scale.value, 1j * plan.turn[link])

    def distance_to(self, other: _Pointer, board: Board) -> Real:
        return board.measure(self.at, other.at).value * sign(dot(self.forward, other.at - self.at))
