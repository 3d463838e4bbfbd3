"""A mechanism as its file describes it, and the same once its assembly has been chosen."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.many import Array, reals
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.links import FRAME, Link, Links
from graphoan.mechanism.loads import Load
from graphoan.mechanism.options import CycleOptions, Scales, SheetOptions
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.structure import Chain, Group
from graphoan.plane import Box, Real, unwrapped

_NUDGE = 1e-5


@dataclass(frozen=True)
class Sketch:
    """Rough places of points, and directions of links' axes, at one crank angle."""

    angle: float
    points: Mapping[str, complex]
    turns: Mapping[str, complex]
    assumed: bool = False  # the angle is that of the file's own drive, which a variant has changed


@dataclass(frozen=True, eq=False, repr=False)
class Scheme:
    source: str
    title: str
    unit: float  # metres in the file's unit of length
    gravity: float
    links: Links
    shapes: Mapping[str, tuple[Link, ...]]  # each link with its triangles on either side
    chain: Chain
    groups: tuple[Group, ...]
    drive: Driver
    sketch: Sketch
    loads: tuple[Load, ...]
    cycle: CycleOptions
    scales: Scales
    sheet: SheetOptions
    notices: tuple[Message, ...]

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.source!r}>"

    @property
    def slides(self) -> tuple[Slide, ...]:
        return self.chain.slides

    @property
    def moving(self) -> list[str]:
        return [name for name in self.links if name != FRAME]

    @property
    def rank(self) -> int:
        return max((group.rank for group in self.groups), default=1)

    @property
    def datum(self) -> complex:
        """The place from which the board measures positions."""
        return self.links[FRAME].points[self.drive.datum]

    @cached_property
    def size(self) -> float:
        """The longest distance within a link or the frame: the measure for tolerances."""
        return max(link.length(a, b) for link in self.links.values() for a in link.points for b in link.points)

    @property
    def pins(self) -> list[tuple[str, str]]:
        """Each moving link with each point at which it is hinged."""
        owners = self.chain.owners
        return [(link, point) for link in self.moving for point in self.links[link].points if len(owners[point]) > 1]

    @property
    def loaded(self) -> bool:
        return bool(self.loads) or any(link.mass or link.inertia for link in self.links.values())

    @cached_property
    def outputs(self) -> list[str]:
        """The rockers and sliders on the frame, in the order of their groups."""
        return [link for group in self.groups for link in group.links if self.chain.pairs(link, [FRAME])]

    @cached_property
    def order(self) -> list[str]:
        """The links in the order in which they are solved."""
        return [FRAME, self.drive.link, *(link for group in self.groups for link in group.links)]

    def groups_before(self, group: Group) -> tuple[Group, ...]:
        return self.groups[: self.groups.index(group)]

    def translates(self, link: str) -> bool:
        """Whether sliding pairs alone join the link to the frame, so that it never turns."""
        return FRAME in self.chain.turning_with(link)

    def pivot_of(self, link: str) -> str | None:
        """The point at which a link is hinged to the frame, if it is."""
        return next((point for point in self.links[link].points if point in self.links[FRAME].points), None)

    def slide_of(self, slider: str) -> Slide:
        return next(slide for slide in self.slides if slide.slider == slider)

    def working_sense(self, link: str) -> int:
        """As the file gives it for the output; otherwise 0."""
        return self.cycle.working if link == self.cycle.output else 0

    def frame_slide(self, link: str) -> Slide | None:
        return next((slide for slide in self.slides if set(slide.links) == {link, FRAME}), None)

    def refusal(self, key: str, /, **arguments: object) -> GraphoanError:
        return GraphoanError(Message("file.in", file=self.source, problem=Message(key, **arguments)))


@dataclass(frozen=True, eq=False)
class Branch:
    """Which of its crossings a group takes. The side changes at each of `flips`, so that the motion stays smooth.

    A branch with a `period` is given over the one period that begins at `start`.
    """

    start: float
    period: float | None
    side: int  # before the first of the change points
    flips: tuple[float, ...] = ()

    def along(self, angle: Real) -> Real:
        """An angle of the working range, as one at which the branch is given."""
        if self.period is None:
            return angle
        return self.start + (angle - self.start) % self.period

    def side_at(self, angle: Real) -> Real:
        if not self.flips:
            return self.side
        passed: Any = np.searchsorted(self.flips, self.along(angle))
        return reals(self.side * (1 - 2 * (passed % 2)))


@dataclass(frozen=True, eq=False)
class Assembly:
    """The choices that hold for the whole motion. It has no value that a plan could report."""

    sketch_at: Callable[[float], Sketch]  # at a crank angle; no finer than tells this assembly from the next
    branches: Mapping[Group, Branch]
    reach: Reach
    coincidences: tuple[float, ...]  # crank angles at which a dyad's outer hinges coincide
    envelope: Box  # roughly, the room that the motion takes

    def side(self, dyad: Group, angle: float) -> int:
        return int(self.branches[dyad].side_at(self.reach.within(angle)))

    def seen_from(self, angle: Real) -> Real:
        """The angle itself, or one a hair past a coincidence of hinges, where the position is only a limit."""
        if not self.coincidences:
            return angle
        near = (abs(unwrapped(angle, each) - each) < _NUDGE for each in self.coincidences)
        return angle + 3 * _NUDGE * (sum(near) > 0)


@dataclass(frozen=True, eq=False, repr=False)
class Mechanism(Scheme):
    """A linkage of mobility 1, assembled as its sketch shows. Made by `graphoan.load`."""

    assembly: Assembly

    def require_reach(self, coordinates: float | Sequence[float] | Array) -> None:
        angles = np.asarray(coordinates, float).ravel()
        if not np.isfinite(angles).all():
            raise self.refusal("build.angle-not-finite")
        reach = self.assembly.reach
        if reach.full:
            return
        beyond = angles[np.logical_not(reach.holds(reals(angles)))]
        if not beyond.size:
            return
        angle = float(beyond[0])
        low, high = map(self.drive.amount, reach.ends)
        if reach.ambiguous(angle):
            raise self.refusal("build.which-turn", angle=self.drive.amount(angle), low=low, high=high)
        stop = reach.stops[int(reach.within(angle) > reach.middle)]
        raise self.refusal("build.out-of-reach", angle=self.drive.amount(angle), group=stop.name, low=low, high=high)
