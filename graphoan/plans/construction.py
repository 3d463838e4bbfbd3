"""One position from start to finish: draw its plans as the rehearsal chose, and keep the record."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.board import Board
from graphoan.board.instruments import EXACT, Instruments
from graphoan.board.steps import Record, Results, Step
from graphoan.language.messages import Message
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.choices import Choices
from graphoan.plans.drawn import Drawn, DrawnPlan, DrawnPosition
from graphoan.plans.forces.analysis import analyse_forces
from graphoan.plans.forces.drawn import DrawnForces
from graphoan.plans.mistakes import NO_MISTAKES, MistakeFactors
from graphoan.plans.motion.acceleration import AccelerationPlan
from graphoan.plans.motion.centres import Centre, Centres
from graphoan.plans.motion.groups import draw_accelerations, draw_velocities
from graphoan.plans.motion.velocity import VelocityPlan
from graphoan.plans.position.readings import read_position
from graphoan.plans.position.whole import draw_position
from graphoan.plans.reading import Readings


class Construction(Struct, frozen=True, eq=False, dict=True):
    """The record of one position's plans, and what was read from them."""

    choices: Choices
    instruments: Instruments
    mistakes: MistakeFactors
    record: Sequence[Step]
    position: DrawnPosition
    velocity: DrawnPlan
    acceleration: DrawnPlan
    centres: Sequence[Centre]
    centre_readings: Readings
    forces: DrawnForces | None

    @property
    def mechanism(self) -> Mechanism:
        return self.position.mechanism

    def plan(self, kind: str) -> DrawnPlan:
        """The velocity or the acceleration plan."""
        return {"velocity": self.velocity, "acceleration": self.acceleration}[kind]

    @property
    def kinematic_plans(self) -> tuple[Drawn, ...]:
        return self.position, self.velocity, self.acceleration

    @cached_property
    def readings(self) -> Readings:
        kinematic = self.position.readings | self.velocity.readings | self.acceleration.readings
        if self.forces:
            return kinematic | self.forces.readings
        return kinematic

    @property
    def missing(self) -> list[Message]:
        """Why some values do not exist."""
        reasons = list(self.acceleration.missing.values())
        if self.forces and self.forces.missing:
            reasons.append(self.forces.missing)
        return reasons

    @property
    def notices(self) -> Sequence[Message]:
        """What a reader would not expect of this position's results."""
        return self.forces.notices if self.forces else ()

    def with_position_scaled(self, factor: float) -> Construction:
        """Good only for showing the position plan."""
        position = self.position.scaled(factor)
        return replace(self, position=position, record=position.record)


def construct(choices: Choices, instruments: Instruments, mistakes: MistakeFactors = NO_MISTAKES) -> Construction:
    return _construct(choices, instruments, mistakes, Record())


def replay(construction: Construction, step_id: str, given: Mapping[str, Results] | None = None) -> Step:
    """Take one step again, with exact instruments, from what the steps that it uses found, or from `given` results.

    `given` goes by the steps' ids and the names of their results, as in {"velocity: rate v_CB": {"ω₂": 12.0}}.
    """
    inputs = {step.id: dict(step.results) for step in construction.record if step.id != step_id}
    for other, results in (given or {}).items():
        inputs[other].update(results)
    again = _construct(construction.choices, EXACT, NO_MISTAKES, Record(inputs))
    return {step.id: step for step in again.record}[step_id]


def _construct(choices: Choices, instruments: Instruments, mistakes: MistakeFactors, record: Record) -> Construction:
    mechanism = choices.mechanism
    _require_legible(mechanism, choices.length_scale, instruments)
    instruments = instruments.afresh(mechanism.assembly.reach.named(choices.position.coordinate))
    centres = Centres(every=choices.every_centre)

    position = draw_position(choices.position, Board("position", instruments, record), choices.length_scale, mistakes)
    position_readings = read_position(position)

    velocity = VelocityPlan(position, choices.velocity_scale, choices.decisions)
    draw_velocities(velocity, fixed_scale=choices.velocity_is_fixed)
    centres.construct(velocity)

    acceleration = AccelerationPlan(velocity, choices.acceleration_scale)
    draw_accelerations(acceleration)
    centres.construct(acceleration)

    forces = None
    if choices.forces:
        forces = analyse_forces(acceleration, choices.position, choices.forces)
    return Construction(
        choices,
        instruments,
        mistakes,
        record.steps,
        position.drawn(position_readings),
        velocity.drawn(),
        acceleration.drawn(),
        centres.found,
        centres.readings,
        forces,
    )


def _require_legible(mechanism: Mechanism, scale: float, instruments: Instruments) -> None:
    for name in mechanism.moving:
        link = mechanism.links[name]
        side = link.longest_side()
        if side and link.length(*side) / scale < 2 * instruments.step:
            drawn = link.length(*side) / scale
            raise mechanism.refusal("build.link-too-short", link=name, drawn=drawn, step=instruments.step)
