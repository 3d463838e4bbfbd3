"""One position from start to finish: rehearse it with exact instruments, settle the choices, then draw."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from graphoan.board.board import Board
from graphoan.board.instruments import EXACT, Instruments
from graphoan.board.marks import Dot, Step
from graphoan.board.scales import Room
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.options import Scales
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import OnStroke
from graphoan.plane import Box
from graphoan.plans.acceleration import AccelerationPlan
from graphoan.plans.centres import Centres
from graphoan.plans.class_four import survey_contour
from graphoan.plans.forces.analysis import ForceAnalysis
from graphoan.plans.forces.lever import LEVER_ROOM
from graphoan.plans.groups import draw_accelerations, draw_velocities
from graphoan.plans.position import PositionPlan
from graphoan.plans.positions import draft_position, draw_position
from graphoan.plans.reading import Readings
from graphoan.plans.singular_point import Paper
from graphoan.plans.slips import NO_SLIPS, Slips
from graphoan.plans.vector_plan import VectorPlan
from graphoan.plans.velocity import VelocityPlan

# With its title, labels and equations, each plan then fits an A3 sheet.
POSITION_ROOM = Room(310, 200)
POSITION_PAPER = Room(370, 230)
VECTOR_ROOM = Room(240, 200)
FORCE_ROOM = Room(240, 170)
_CRANK_ROOM = Room(80, 80)
_LONGEST_PLAN = 5000  # mm


class Rehearsal:
    """The plans with exact instruments, in true units. It fixes every choice, and shows how large they are."""

    def __init__(self, draft: PositionPlan, scale: float, on_stroke: OnStroke | None) -> None:
        self.draft = draft
        self.on_stroke = on_stroke
        self.paper = Paper(POSITION_PAPER, scale, position_extent(draft))
        self.velocity = VelocityPlan(draft, Board("velocity", EXACT), 1.0, {})
        draw_velocities(self.velocity, self.paper, fixed_scale=False)
        self.acceleration = AccelerationPlan(self.velocity, Board("acceleration", EXACT), 1.0)
        draw_accelerations(self.acceleration, self.paper)

    def at_scale(self, scale: float) -> Rehearsal:
        """The same choices for a position plan drawn larger or smaller, its paper growing with it."""
        other, (room, before, used) = copy.copy(self), self.paper
        other.paper = Paper(Room(room.width * before / scale, room.height * before / scale), scale, used)
        return other

    @cached_property
    def forces(self) -> ForceAnalysis:
        return ForceAnalysis(self.acceleration, self.velocity, self.paper, self.on_stroke, {}, [])

    def force_scales(self, room: Room) -> dict[str, float]:
        chosen = {name: room.scale_for(*boxes) for name, boxes in self.forces.extents().items()}
        for name, scale in self.draft.mechanism.scales.force.items():
            if name in chosen and chosen[name] * max(room) > scale * _LONGEST_PLAN:
                raise self.draft.mechanism.refusal("build.scale-too-fine", key="force", scale=chosen[name])
        return chosen | dict(self.draft.mechanism.scales.force)

    def group_lengths(self, room: Room) -> dict[str, float]:
        """Length coefficients for the groups that would be small, or would not fit, as the position plan has them."""
        lengths = {}
        for group in () if self.draft.mechanism.scales.length else self.forces.groups:
            scale = (room if group.links[1:] else _CRANK_ROOM).scale_for(group.extent)
            if not (0.8 if group.links[1:] else 0.5) <= self.paper.scale / scale < 2:
                lengths[group.name] = scale
        return lengths


def position_extent(draft: PositionPlan) -> Box:
    """The room for the whole motion, so that the coefficient does not depend on which angles are asked for."""
    mechanism = draft.mechanism
    return Box.around([*mechanism.assembly.envelope.corners, *(draft.at[point] for point in mechanism.chain.owners)])


def extent(plan: VectorPlan) -> Box:
    dots = (mark for step in plan.board.steps for mark in step.marks if isinstance(mark, Dot))
    return Box.around(dot.at * plan.scale.value for dot in dots)


def rehearse(mechanism: Mechanism, angles: Sequence[float], strokes: Sequence[OnStroke | None]) -> list[Rehearsal]:
    """All the positions share one length coefficient, since they go on one figure."""
    drafts = [draft_position(mechanism, angle) for angle in angles]
    whole = Box.around(corner for draft in drafts for corner in position_extent(draft).corners)
    scale = mechanism.scales.length or POSITION_ROOM.scale_for(whole)
    return [Rehearsal(draft, scale, on_stroke) for draft, on_stroke in zip(drafts, strokes, strict=True)]


@dataclass(eq=False)
class Construction:
    """The record of one position's plans, and what was read from them."""

    rehearsal: Rehearsal
    scales: Scales  # those that were fixed beforehand
    record: list[Step]
    position: PositionPlan
    velocity: VelocityPlan
    acceleration: AccelerationPlan
    centres: tuple[Centres, Centres]
    forces: ForceAnalysis | None = None
    _kinematic: int = 0  # the number of steps before the forces

    @property
    def mechanism(self) -> Mechanism:
        return self.position.mechanism

    @property
    def readings(self) -> Readings:
        forces = self.forces.readings if self.forces else {}
        return self.position.readings | self.velocity.readings | self.acceleration.readings | forces

    @property
    def centre_readings(self) -> Readings:
        return {**self.centres[0].readings, **self.centres[1].readings}

    @property
    def missing(self) -> list[Message]:
        """Why some values do not exist."""
        return [
            *self.acceleration.missing.values(),
            *([self.forces.missing] if self.forces and self.forces.missing else []),
        ]

    @property
    def notices(self) -> list[Message]:
        """What a reader would not expect of this position's results."""
        return self.forces.notices if self.forces else []

    def draw_forces(self, scales: Mapping[str, float], room: Room | None = None) -> None:
        """At a coefficient for each group. Drawn again, they take the place of the earlier ones in the record.

        With a `room`, the lever and each group are drawn at coefficients that suit it.
        """
        self._kinematic = self._kinematic or len(self.record)
        self.record = self.record[: self._kinematic]
        rehearsal = self.rehearsal
        self.forces = ForceAnalysis(
            self.acceleration,
            rehearsal.velocity,
            rehearsal.paper,
            rehearsal.on_stroke,
            scales,
            self.record,
            rehearsal.group_lengths(room) if room else {},
            room or LEVER_ROOM,
        )

    @cached_property
    def _calculated(self) -> dict[Symbol | None, tuple[int, int]]:
        steps = reversed(list(enumerate(self.record)))
        return {each.result.symbol: (n, k) for n, step in steps for k, each in enumerate(step.calculations)}

    def as_found(self, key: Key) -> tuple[Symbol, int]:
        """A value's symbol on these plans, and −1 if that is its opposite: v_A₃A₂ for the block's v_A₂A₃."""
        symbol = self.position.names.quantity(key)
        if self.forces and key in self.forces.found_as:
            return self.forces.found_as[key], 1
        if key.kind in ("vr", "ar", "ak"):
            slide, names = self.mechanism.slide_of(key.link), self.position.names
            other = replace(symbol, sub=names.slip(slide, backward=True))
            if other in self._calculated and symbol not in self._calculated:
                return other, 1 if key.kind == "ak" else -1
        return symbol, 1

    def step_of(self, key: Key) -> int | None:
        """The number of the step that first calculated a value, if one did."""
        return self._calculated.get(self.position.names.quantity(key), (None,))[0]

    def place_of(self, key: Key) -> tuple[int, int]:
        """Where a value comes in the construction; one that no step calculates, at the end of its plan."""
        if key.kind in ("r", "s", "phi", "stroke", "K"):
            return -1, 0
        if key.kind in ("omega", "epsilon") and key.link == self.mechanism.drive.link:
            return 0, 0
        plan = {"m/s": "velocity", "rad/s": "velocity", "m/s2": "acceleration", "rad/s2": "acceleration"}.get(key.unit)
        if key.kind in ("v", "a") and not key.origin:
            # A point's value stands or falls with its image, which may be found well before it is measured.
            name = f"{key.point}@{key.link}" if key.link else key.point
            for n, step in enumerate(self.record):
                if step.plan == plan and any(
                    name in (mark.point, mark.aid) for mark in step.marks if isinstance(mark, Dot)
                ):
                    return n, 50
        last = max((n for n, step in enumerate(self.record) if step.plan == plan), default=len(self.record))
        return self._calculated.get(self.position.names.quantity(key), (last, 99))


def construct(
    rehearsal: Rehearsal,
    instruments: Instruments,
    scales: Scales | None = None,
    *,
    centres: bool = False,
    forces: bool = True,
    slips: Slips = NO_SLIPS,
) -> Construction:
    """Draw the plans. Coefficients that neither `scales` nor the file fixes are chosen to fit."""
    mechanism, paper = rehearsal.draft.mechanism, rehearsal.paper
    scales = replace(scales or mechanism.scales, length=paper.scale)
    record: list[Step] = []
    instruments = instruments.afresh(mechanism.assembly.reach.named(rehearsal.draft.angle))
    _require_legible(rehearsal, instruments)
    position = draw_position(rehearsal.draft, Board("position", instruments, record), paper.scale, slips=slips)
    position.read()
    scale = _scale(rehearsal.velocity, scales.velocity)
    velocity = VelocityPlan(position, Board("velocity", instruments, record), scale, rehearsal.velocity.choices)
    draw_velocities(velocity, paper, fixed_scale=scales.velocity is not None)
    by_velocity = _centres(velocity, rehearsal.velocity, paper.marked(*rehearsal.draft.at.values()), every=centres)
    scale = _scale(rehearsal.acceleration, scales.acceleration)
    acceleration = AccelerationPlan(velocity, Board("acceleration", instruments, record), scale)
    draw_accelerations(acceleration, paper)
    by_acceleration = _centres(acceleration, rehearsal.acceleration, by_velocity.paper, every=centres)
    construction = Construction(
        rehearsal, scales, record, position, velocity, acceleration, (by_velocity, by_acceleration)
    )
    if forces and mechanism.loaded:
        construction.draw_forces(rehearsal.force_scales(FORCE_ROOM) | dict(scales.force))
    return construction


def _scale(rehearsed: VectorPlan, fixed: float | None) -> float:
    box = extent(rehearsed)
    if fixed and max(box.width, box.height) > _LONGEST_PLAN * fixed:
        raise rehearsed.mechanism.refusal("build.scale-too-fine", key=rehearsed.kind, scale=VECTOR_ROOM.scale_for(box))
    return fixed or VECTOR_ROOM.scale_for(box)


def _require_legible(rehearsal: Rehearsal, instruments: Instruments) -> None:
    mechanism, paper = rehearsal.draft.mechanism, rehearsal.paper
    if max(paper.used.width, paper.used.height) > _LONGEST_PLAN * paper.scale:
        raise mechanism.refusal("build.scale-too-fine", key="length", scale=POSITION_ROOM.scale_for(paper.used))
    for name in mechanism.moving:
        link = mechanism.links[name]
        drawn = max(link.length(first, second) for first in link.points for second in link.points) / paper.scale
        if 0 < drawn < 2 * instruments.step:
            raise mechanism.refusal("build.link-too-short", link=name, drawn=drawn, step=instruments.step)


def _centres(plan: VectorPlan, rehearsed: VectorPlan, paper: Paper, *, every: bool) -> Centres:
    """Every link's centre on request; otherwise only that of a class IV base link, as its method has it."""
    mechanism, centres = plan.mechanism, Centres(plan, rehearsed, paper)
    if every:
        centres.construct(mechanism.drive.link)
    for group in (group for group in mechanism.groups if group not in plan.missing):
        if every:
            for link in group.links:
                centres.construct(link)
        elif plan.methods[group].key in ("method.conditional-driver", "method.false-singular-point"):
            found = survey_contour(rehearsed.position, group, paper)
            assert found
            centres.construct(found.contour.base, only_if_it_fits=True)
    return centres
