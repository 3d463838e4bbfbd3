"""A mechanism as its file describes it, and the same once its assembly has been chosen."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.many import Array, reals
from graphoan.mechanism.driver import Crank, Driver, Turner
from graphoan.mechanism.dynamics import Law, Run, Steady
from graphoan.mechanism.groups import Driven, Group, Passive, Stages
from graphoan.mechanism.links import FRAME, Link, Links
from graphoan.mechanism.loads import Load
from graphoan.mechanism.options import CycleOptions, Scales, SheetOptions
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.structure import Chain
from graphoan.mechanism.style import HouseStyle
from graphoan.mechanism.unknowns import Problem, Unknown
from graphoan.plane import Box, Real, unwrapped

_NUDGE = 1e-5


class Sketch(Struct, frozen=True):
    """Rough places of points, and directions of links' axes, at one coordinate of the driver."""

    angle: float
    points: Mapping[str, complex]
    turns: Mapping[str, complex]
    assumed: bool = False  # the angle is that of the file's own drive, which a variant has changed


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Scheme:
    source: str
    title: str
    unit: float  # metres in the file's unit of length
    gravity: float
    links: Links
    shapes: Mapping[str, tuple[Link, ...]]  # each link with its triangles on either side
    chain: Chain
    structures: tuple[Stages, ...]  # more than one where another link could be the passive one
    drives: tuple[Driver, ...]
    sketch: Sketch
    loads: tuple[Load, ...]
    dynamics: Steady | Run | None
    law: Law | None  # once that is solved
    cycle: CycleOptions
    scales: Scales
    sheet: SheetOptions
    style: HouseStyle
    method: str | None  # one of METHODS, if it is forced
    notices: tuple[Message, ...]
    problem: Problem | None  # that of [find]
    nudged: tuple[Scheme, ...]  # once that is solved: the same with each unknown a little off, to show what is given

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.source!r}>"

    def changed(self, **parts: Any) -> Self:
        return dataclasses.replace(self, **parts)

    @property
    def drive(self) -> Driver:
        """The first, whose coordinate names the positions."""
        return self.drives[0]

    @property
    def stages(self) -> Stages:
        return self.structures[0]

    @cached_property
    def groups(self) -> Stages:
        """The Assur groups."""
        return tuple(stage for stage in self.stages if stage.is_assur)

    @property
    def passive(self) -> list[Passive]:
        return [stage for stage in self.stages if isinstance(stage, Passive)]

    @property
    def static(self) -> bool:
        return self.drive.static

    @property
    def moves(self) -> bool:
        """Whether there is a motion to follow over the cycle."""
        if self.law:
            return self.law.top_speed > 0
        return not self.static and any(drive.speed or drive.acceleration for drive in self.drives)

    @property
    def runs(self) -> bool:
        return isinstance(self.dynamics, Run)

    def driver_at(self, coordinate: float, drive: Driver | None = None) -> Driver:
        """The first, or another, with the rates that it has in one position."""
        if self.law is None:
            return drive or self.drive
        speed, acceleration = self.law.at(float(coordinate))
        moving = replace(self.drive, speed=speed, acceleration=acceleration, heading=self.drive.sense)
        if isinstance(moving, Turner):
            return replace(moving, rpm=None)
        return moving

    def inertia_of(self, link: str) -> float:
        """About its centre; the crank's is with the flywheel."""
        if self.law and link == self.drive.link:
            return self.links[link].inertia + self.law.flywheel
        return self.links[link].inertia

    @property
    def crank_inertia(self) -> float:
        """About its pivot, with no flywheel."""
        assert isinstance(self.drive, Crank)
        crank = self.links[self.drive.link]
        return crank.inertia + sum(mass * crank.length(self.drive.pivot, at) ** 2 for at, mass in crank.every_mass)

    @property
    def vector_plans(self) -> tuple[str, ...]:
        """Those that are shown."""
        if self.static:
            return ("velocity",)
        return "velocity", "acceleration"

    @cached_property
    def tempo(self) -> float:
        """The drivers' greatest speed, as an angular one."""
        if self.law:
            return replace(self.drive, speed=self.law.top_speed).tempo
        return max(drive.tempo for drive in self.drives)

    @cached_property
    def given(self) -> frozenset[Key]:
        """The drivers' coordinates and rates."""
        return frozenset(key for drive in self.drives for key in drive.given)

    @property
    def found(self) -> dict[str, float]:
        """The parameters that [find] asks for, in the file's units."""
        return {name: unknown.value for name, unknown in self.unknowns.items()}

    @property
    def unknowns(self) -> dict[str, Unknown]:
        if self.problem is None:
            return {}
        return {unknown.name: unknown for unknown in self.problem.unknowns}

    @property
    def slides(self) -> tuple[Slide, ...]:
        return self.chain.slides

    @cached_property
    def moving(self) -> list[str]:
        return [name for name in self.links if name != FRAME]

    @property
    def rank(self) -> int:
        return max((group.rank for group in self.groups), default=1)

    @cached_property
    def datum_point(self) -> str:
        """The fixed point from which the board measures positions: the first that the construction needs."""
        on_frame = (pair for stage in self.stages for pair in stage.outer if FRAME in pair.links)
        return next(on_frame).point_on(FRAME)

    @property
    def datum(self) -> complex:
        return self.links[FRAME].points[self.datum_point]

    @cached_property
    def size(self) -> float:
        """The longest distance within a link or the frame: the measure for tolerances."""
        return max(link.extent for link in self.links.values()) or self.drive.arm

    @cached_property
    def pins(self) -> list[tuple[str, str]]:
        """Each moving link with each point at which it is hinged."""
        owners = self.chain.owners
        return [(link, point) for link in self.moving for point in self.links[link].points if len(owners[point]) > 1]

    @property
    def loaded(self) -> bool:
        return bool(self.loads or self.dynamics) or any(
            link.mass or link.inertia or link.masses for link in self.links.values()
        )

    @cached_property
    def outputs(self) -> list[str]:
        """The rockers and sliders on the frame, in the order of their groups, without those that are driven."""
        driven = {link for stage in self.stages if isinstance(stage, Driven) for link in stage.links}
        return [link for link in self.order[1:] if link not in driven and len(self.chain.pairs(link, [FRAME])) == 1]

    @cached_property
    def order(self) -> list[str]:
        """The links in the order in which they are solved."""
        return [FRAME, *(link for stage in self.stages for link in stage.links)]

    def stage_of(self, link: str) -> Group:
        return next(stage for stage in self.stages if link in stage.links)

    def is_turned(self, link: str) -> bool:
        """Whether a driver gives its ω and ε."""
        return Key("omega", link=link) in self.given

    def driver_of(self, slide: Slide) -> Driver | None:
        """The one that gives its travel, if one does."""
        return next((drive for drive in self.drives if drive.governs(slide, slide.slider)), None)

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
        return GraphoanError(self.located(Message(key, **arguments)))

    def drive_refusal(self, key: str, /, **arguments: object) -> GraphoanError:
        """One that is worded to suit the driver."""
        return GraphoanError(self.located(self.drive.message(key, **arguments)))

    def out_of_reach(self, reach: Reach, coordinate: float) -> GraphoanError:
        low, high = map(self.drive.amount, reach.ends)
        words = {"angle": self.drive.amount(coordinate), "low": low, "high": high}
        if reach.ambiguous(coordinate):
            return self.drive_refusal("build.which-turn", **words)
        stop = reach.stops[int(reach.within(coordinate) > reach.middle)]
        if stop is None:
            return self.refusal("build.not-followed", **words)
        return self.drive_refusal("build.out-of-reach", group=stop.name, **words)

    def located(self, problem: Message) -> Message:
        return Message("file.in", file=self.source, problem=problem)


class Branch(Struct, frozen=True, eq=False):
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


class Assembly(Struct, frozen=True, eq=False):
    """The choices that hold for the whole motion. It has no value that a plan could report."""

    sketch_at: Callable[[float], Sketch]  # at a coordinate; no finer than tells this assembly from the next
    branches: Mapping[Group, Branch]
    reach: Reach
    coincidences: tuple[float, ...]  # the driver's coordinates at which a dyad's outer hinges coincide
    envelope: Box  # roughly, the room that the motion takes
    indeterminate: frozenset[Key] = frozenset()  # the reactions that passive links leave open

    def side(self, dyad: Group, angle: float) -> int:
        return int(self.branches[dyad].side_at(self.reach.within(angle)))

    def seen_from(self, angle: Real) -> Real:
        """The angle itself, or one a hair past a coincidence of hinges, where the position is only a limit."""
        if not self.coincidences:
            return angle
        nudge = _NUDGE * self.reach.degree
        period = min(self.reach.repeat, self.reach.furthest.period)
        near = (abs(unwrapped(angle, each, period) - each) < nudge for each in self.coincidences)
        return angle + 3 * nudge * (sum(near) > 0)


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Mechanism(Scheme):
    """A linkage with its drivers, assembled as its sketch shows. Made by `graphoan.load`."""

    assembly: Assembly

    def require_reach(self, coordinates: float | Sequence[float] | Array) -> None:
        angles = np.asarray(coordinates, float).ravel()
        if not np.isfinite(angles).all():
            raise self.drive_refusal("build.angle-not-finite")
        self._require_run(angles)
        reach = self.assembly.reach
        if reach.full:
            return
        beyond = angles[np.logical_not(reach.holds(reals(angles)))]
        if not beyond.size:
            return
        raise self.out_of_reach(reach.furthest, float(beyond[0]))

    def beyond_range(self, coordinates: Sequence[float]) -> list[Message]:
        """Notices of positions that the links allow, but the file's own `range` leaves out."""
        reach = self.assembly.reach
        if not reach.given or self.runs:
            return []
        low, high = map(self.drive.amount, reach.ends)
        beyond = [each for each in coordinates if reach.holds(each) and not reach.has(each)]
        return [
            self.located(Message("build.beyond-range", angle=self.drive.amount(each), low=low, high=high))
            for each in beyond
        ]

    def _require_run(self, coordinates: Array) -> None:
        law = self.law
        if not (law and law.ends and law.holds):
            return
        first, last = map(self.drive.amount, law.ends)
        for beyond in coordinates[np.logical_not(law.holds(reals(coordinates)))][:1]:
            raise self.refusal("dynamics.outside-the-run", angle=self.drive.amount(beyond), first=first, last=last)
