"""What the velocity and acceleration plans ask of the driver. `plans.drivers` answers."""

from __future__ import annotations

from typing import Protocol

from graphoan.language.formula import Formula
from graphoan.plans.motion.acceleration import AccelerationPlan
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.velocity import VelocityPlan


class Driving(Protocol):
    def state_speed(self, plan: VelocityPlan) -> None:
        """Put the given speed in the form in which the plan uses it."""

    def speed_of(self, plan: VectorPlan, point: str) -> Formula:
        """How the speed of one of the driver's points is calculated."""

    def lay_velocity(self, plan: VelocityPlan) -> None:
        """The plan's first image."""

    def lay_acceleration(self, plan: AccelerationPlan) -> None:
        """The same on the acceleration plan."""
