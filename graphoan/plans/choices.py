"""All that the rehearsal hands on to a draughtsman: choices, and no value that a plan could report."""

from __future__ import annotations

from msgspec import Struct
from msgspec.structs import replace

from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.decisions import Decisions
from graphoan.plans.forces.analysis import ForceChoices
from graphoan.plans.position.choices import PositionChoices


class Choices(Struct, frozen=True, eq=False):
    position: PositionChoices
    length_scale: float
    velocity_scale: float
    acceleration_scale: float
    velocity_is_fixed: bool  # if not, a conditional driver may derive a coefficient near this one
    every_centre: bool
    forces: ForceChoices | None
    decisions: Decisions  # which singular point, which guesses, which triangles

    @property
    def mechanism(self) -> Mechanism:
        return self.position.mechanism

    @property
    def kinematic(self) -> Choices:
        """For the three plans alone."""
        return replace(self, forces=None, every_centre=False)
