"""The coefficients that the first sheet may take: one in common for each kind of plan, and a few plans' own."""

from __future__ import annotations

from itertools import takewhile
from statistics import median
from typing import NamedTuple

from graphoan.board.scales import Room, round_scales
from graphoan.plane import Box
from graphoan.sheets.assignment import VECTOR_PLANS, Assignment
from graphoan.sheets.dwarfing import own_coefficients

_SHORTEST_PIN_VECTOR = 30.0  # mm; below that a plan cannot be measured to a few per cent
# The room that a figure gets at the most, and at the least.
_LARGEST_MECHANISM = Room(700, 380)
_SMALLEST_MECHANISM = Room(250, 190)
_LARGEST_PLAN = Room(330, 260)
_SMALLEST_PLAN = Room(260, 220)


class Option(NamedTuple):
    """The common coefficients, and the room for each diagram."""

    length: float
    velocity: float
    acceleration: float
    diagram: Room

    def coefficient(self, kind: str) -> float:
        return {"length": self.length, "velocity": self.velocity, "acceleration": self.acceleration}[kind]


class Coefficients:
    """A `kind` is length, velocity or acceleration. Extents are in true units."""

    def __init__(self, assignment: Assignment) -> None:
        self._assignment = assignment
        self._mechanism = assignment.mechanism
        rehearsals = assignment.rehearsals
        corners = [corner for each in rehearsals.values() for corner in each.paper.used.corners]
        self.mechanism_extent = Box.around([*corners, *assignment.given.draft.at.values()])
        self.plan_extents = {
            "velocity": {angle: each.velocity.extent for angle, each in rehearsals.items()},
            "acceleration": {angle: rehearsals[angle].acceleration.extent for angle in assignment.selection.detailed},
        }
        self.own = {plan: self._own(plan) for plan in VECTOR_PLANS}
        self._finest: dict[str, float] = {}  # for each kind, where a finer coefficient has proved not to fit

    def is_fixed(self, kind: str) -> bool:
        """Whether the file gives it."""
        return bool(self._mechanism.scales.coefficient(kind))

    def _own(self, plan: str) -> dict[float, float]:
        if self.is_fixed(plan):
            return {}
        return own_coefficients(self.plan_extents[plan], self._mechanism.drive.pin_rate(plan))

    def of_plan(self, plan: str, angle: float, option: Option) -> float:
        return self.own[plan].get(angle, option.coefficient(plan))

    def _served(self, kind: str) -> list[Box]:
        """The extents that a common coefficient has to serve."""
        if kind == "length":
            return [self.mechanism_extent]
        return [box for angle, box in self.plan_extents[kind].items() if angle not in self.own[kind]]

    def typical_size(self, kind: str) -> float:
        return median(max(box.width, box.height) for box in self._served(kind)) or 1.0

    def rule_out(self, kind: str, scale: float) -> None:
        """A figure has proved too large at this coefficient."""
        self._finest[kind] = 1.2 * scale

    def worth_trying(self, kind: str) -> list[float]:
        """Round coefficients, the finest first."""
        if fixed := self._mechanism.scales.coefficient(kind):
            return [fixed]
        finest, coarsest = self._bounds(kind)
        finest = next(round_scales(max(finest, self._finest.get(kind, 0))))
        return list(takewhile(lambda scale: scale <= max(coarsest, finest), round_scales(finest)))

    def _bounds(self, kind: str) -> tuple[float, float]:
        """The finest coefficient that the paper allows, and the coarsest that can be read."""
        boxes = self._served(kind)
        if kind == "length":
            return self._on_sheet(_LARGEST_MECHANISM).scale_for(*boxes), _SMALLEST_MECHANISM.scale_for(*boxes)
        measurable = self._mechanism.drive.pin_rate(kind) / _SHORTEST_PIN_VECTOR
        return self._on_sheet(_LARGEST_PLAN).scale_for(*boxes), max(measurable, _SMALLEST_PLAN.scale_for(*boxes))

    def _on_sheet(self, room: Room) -> Room:
        """As much of it as the sheet leaves after lettering and titles."""
        form = self._assignment.form
        return Room(min(form.frame.width - 70, room.width), min(form.free_height - 75, room.height))
