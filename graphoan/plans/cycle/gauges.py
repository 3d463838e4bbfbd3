"""What is measured in false positions of the driver, to close in on an extreme that has no direct construction."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

import numpy as np
from msgspec import Struct

from graphoan.board.board import Board
from graphoan.board.found import Place
from graphoan.board.french_curve import FrenchCurve
from graphoan.language.messages import Amount, Message
from graphoan.many import smaller
from graphoan.mechanism.groups import Dyad, Group, Stages, as_far_as
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, Real, dot, sign
from graphoan.plans.kinds import Kind
from graphoan.plans.position.choices import PositionChoices
from graphoan.plans.position.draft import Draft, drafts_of
from graphoan.plans.position.dyads import dyad_overlap
from graphoan.plans.position.loci import find_touch
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.position.whole import draw_on_frame

_CHORD_DEPTH = 1 / 40  # of the curve's height; the middle of a deeper chord would stray from under the top


class Gauge(Struct, frozen=True, eq=False):
    mechanism: Mechanism
    link: str
    near: float  # the driver's rough coordinate at the extreme

    spacings: ClassVar[tuple[float, ...]]  # degrees between false positions, the widest first

    @property
    @abstractmethod
    def choices(self) -> PositionChoices:
        """For drawing the extreme position itself."""

    @abstractmethod
    def measure(self, angles: Sequence[float], frame: PositionPlan) -> list[Real]:
        """Draw these false positions, and measure their ordinates in mm."""

    @abstractmethod
    def tell(self, angles: list[Amount], lengths: list[Amount]) -> Message:
        """What has been measured."""

    @abstractmethod
    def mark(self, board: Board, spare: Board, curve: FrenchCurve[float]) -> tuple[Point, ...]:
        """Mark on the curve the points whose middle is at the wanted angle."""

    # For the rehearsal.

    @abstractmethod
    def has_room(self, angles: Sequence[float]) -> bool:
        """Whether false positions can stand at these angles."""

    @abstractmethod
    def is_telling(self, ordinates: Sequence[float]) -> bool:
        """Whether a curve through these will show the extreme, and nothing like it."""

    @abstractmethod
    def exactly(self, curve: FrenchCurve[float]) -> float:
        """The wanted knot of a curve that exact instruments have drawn."""

    def rehearse(self, angles: Sequence[float], exact_frame: PositionPlan) -> list[Real]:
        """The ordinates with exact instruments, in metres."""
        return self.measure(angles, exact_frame)


class Reversal(Gauge, frozen=True):
    """The link turns back under the top of its displacement's curve: at its greatest for `sense` +1."""

    sense: int

    spacings = (30.0, 20.0, 15.0, 10.0, 5.0, 2.0, 1.0)

    @property
    def choices(self) -> PositionChoices:
        return self._draft(self.near).choices

    def _draft(self, angle: float) -> Draft:
        return drafts_of(self.mechanism)(self.mechanism.assembly.reach.nearest(angle))

    def measure(self, angles: Sequence[float], frame: PositionPlan) -> list[Real]:
        choices = [self._draft(angle).choices for angle in angles]
        plans = [draw_on_frame(frame, each, each.coordinate, as_far_as(each.stages, [self.link])) for each in choices]
        return self._displacements(plans, frame)

    def rehearse(self, angles: Sequence[float], exact_frame: PositionPlan) -> list[Real]:
        return self._displacements([self._draft(angle).plan for angle in angles], exact_frame)

    def _displacements(self, plans: Sequence[PositionPlan], frame: PositionPlan) -> list[Real]:
        first, *_ = pointers = [_Pointer.of(plan, self.link) for plan in plans]
        return [self.sense * first.distance_to(pointer, frame.board) for pointer in pointers]

    def tell(self, angles: list[Amount], lengths: list[Amount]) -> Message:
        return self.mechanism.drive.message("extreme.closing-in", name=self.link, angles=angles, lengths=lengths[1:])

    def mark(self, board: Board, spare: Board, curve: FrenchCurve[float]) -> tuple[Point, ...]:
        """The top of a curve is too flat to mark, but the middle of a level chord lies under it."""
        board.begin(Kind.EXTREME_ANGLE, "", self.mechanism.drive.message("extreme.top"), self.link)
        top = curve.at(curve.top())
        foot = smaller(curve.at(curve.low), curve.at(curve.high))
        level = top - _CHORD_DEPTH * abs(top - foot)
        return tuple(spare.prick(Place(curve.crossing(level, sense) + 1j * level)).at for sense in (1, -1))

    def has_room(self, angles: Sequence[float]) -> bool:
        reach = self.mechanism.assembly.reach.furthest
        return reach.full or reach.low < angles[0] < angles[-1] < reach.high

    def is_telling(self, ordinates: Sequence[float]) -> bool:
        """They must rise to one top."""
        rises = np.diff(ordinates) > 0
        return bool(rises[0] and not rises[-1] and np.count_nonzero(np.diff(rises)) == 1)

    def exactly(self, curve: FrenchCurve[float]) -> float:
        return float(curve.top())


class RangeEnd(Gauge, frozen=True):
    """The driver can go no further where the overlap of the loci that close the group `stop` comes to nothing."""

    at_end: PositionChoices
    stop: Group
    outward: int  # the driver's way toward that end

    spacings = (15.0, 10.0, 5.0, 3.0, 2.0, 1.0)

    @property
    def choices(self) -> PositionChoices:
        return self.at_end

    def measure(self, angles: Sequence[float], frame: PositionPlan) -> list[Real]:
        return [frame.board.measure_signed(self._overlap(angle, frame)) for angle in angles]

    def _overlap(self, angle: float, frame: PositionPlan) -> Real:
        plan = draw_on_frame(frame, self.at_end, angle, self._as_far_as_stop[:-1])
        if isinstance(self.stop, Dyad):
            return dyad_overlap(plan, self.stop)
        return find_touch(plan, self.at_end.loci[self.stop]).overlap

    def tell(self, angles: list[Amount], lengths: list[Amount]) -> Message:
        words = {"name": self.link, "group": self.stop.formula, "angles": angles, "lengths": lengths}
        return self.mechanism.drive.message("extreme.range-end", **words)

    def mark(self, board: Board, spare: Board, curve: FrenchCurve[float]) -> tuple[Point, ...]:
        board.begin(Kind.EXTREME_ANGLE, "", self.mechanism.drive.message("extreme.no-overlap"), self.link)
        return (spare.prick(Place(curve.crossing(0.0, -self.outward) + 0j)).at,)

    def has_room(self, angles: Sequence[float]) -> bool:
        """A higher group's false positions serve only close to the position that they were chosen for."""
        higher = any(group.needs_guess for group in self._as_far_as_stop)
        return not higher or angles[1] - angles[0] <= 3.01 * self.mechanism.drive.degree

    @property
    def _as_far_as_stop(self) -> Stages:
        return as_far_as(self.at_end.stages, self.stop.links)

    def is_telling(self, ordinates: Sequence[float]) -> bool:
        """The overlap must fall all the way."""
        return bool(np.all(self.outward * np.diff(ordinates) < 0))

    def exactly(self, curve: FrenchCurve[float]) -> float:
        return float(curve.crossing(0.0, -self.outward))


class _Pointer(Struct, frozen=True):
    """The point of a rocker or slider by which its displacement is measured, and the way that counts as forward."""

    at: Point
    forward: Point

    @classmethod
    def of(cls, plan: PositionPlan, link: str) -> _Pointer:
        if slide := plan.mechanism.frame_slide(link):
            return cls(plan.at[slide.point], plan.turn[link])
        pivot = plan.mechanism.pivot_of(link)
        assert pivot
        own = plan.links[link]
        radius = own.length(pivot, own.furthest_from(pivot)) or plan.mechanism.size / 4
        return cls(plan.at[pivot] + plan.turn[link] * radius / plan.scale.value, 1j * plan.turn[link])

    def distance_to(self, other: _Pointer, board: Board) -> Real:
        return board.measure(Place(self.at), Place(other.at)).value * sign(dot(self.forward, other.at - self.at))
