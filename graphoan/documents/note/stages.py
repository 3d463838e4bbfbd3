"""A position's record, divided among the chapters on positions, velocities and accelerations."""

from __future__ import annotations

from typing import NamedTuple

from graphoan.board.steps import Step
from graphoan.solution.both_ways import Position

_KINEMATIC_PLANS = ("position", "velocity", "acceleration", "centres")


class Stages(NamedTuple):
    position: list[Step]
    velocity: list[Step]
    acceleration: list[Step]


def stages_of(position: Position) -> Stages:
    """By time, not by paper: a distance measured on the position plan is told where it is needed."""
    steps = [step for step in position.construction.record if step.plan in _KINEMATIC_PLANS]
    plans = [step.plan for step in steps]
    velocity_begins = plans.index("velocity")
    acceleration_begins = plans.index("acceleration")
    return Stages(steps[:velocity_begins], steps[velocity_begins:acceleration_begins], steps[acceleration_begins:])
