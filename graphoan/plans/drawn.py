"""Finished drawings as plain data. The figures, the note and the marking read these, and never a plan in progress."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from enum import Enum
from typing import Self

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.marks import Dot
from graphoan.board.steps import Step
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.mechanism.groups import Group, Stages
from graphoan.mechanism.links import FRAME, Links
from graphoan.mechanism.pairs import LinkPoint, Turning
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Box, Point, Real
from graphoan.plans.names import Names
from graphoan.plans.reading import Readings


class Drawn(Struct, frozen=True, eq=False):
    """One plan of a record, in which its steps go by the name `plan`."""

    plan: str
    scale: Quantity
    record: Sequence[Step]

    @property
    def steps(self) -> list[Step]:
        return [step for step in self.record if step.plan == self.plan]

    def scaled(self, factor: float) -> Self:
        """With its lengths multiplied by a factor; good only for showing."""
        record = [step.scaled(factor) for step in self.record]
        return replace(self, scale=self.scale.valued(self.scale.value / factor), record=record)


class DrawnPosition(Drawn, frozen=True):
    names: Names
    stages: Stages  # next to a change point, a passive link may have changed places with another
    coordinate: Real  # the first driver's
    at: Mapping[str, Point]  # the points, in mm
    turn: Mapping[str, Point]  # the direction of each link's axis
    miss: Real  # the most by which two loci failed to meet
    readings: Readings

    @property
    def mechanism(self) -> Mechanism:
        return self.names.mechanism

    @property
    def links(self) -> Links:
        return self.mechanism.links

    def scaled(self, factor: float) -> Self:
        return replace(super().scaled(factor), at={point: at * factor for point, at in self.at.items()})


class Way(Enum):
    """How a group's velocities or accelerations are found. The values are those of the JSON."""

    DYAD = "dyad"
    SINGULAR_POINT = "triad"
    CONDITIONAL_DRIVER = "conditional-driver"
    FALSE_SINGULAR_POINT = "false-singular-point"
    FALSE_POSITIONS = "false-positions"


class Method(Struct, frozen=True):
    way: Way
    reason: Message
    objection: Message | None = None  # to the singular point, even if that has been forced


class DrawnPlan(Drawn, frozen=True):
    """A velocity or acceleration plan."""

    names: Names
    stages: Stages
    letter: str
    unit: str
    images: Mapping[LinkPoint, Point]  # in mm from the pole, under `Names.image_key`
    bases: Mapping[str, Turning]  # the two points of a link on which its similar figures are built
    turnings: Mapping[str, Turning]  # those by which its ω or ε is read: the same, or a cylinder's two hinges
    readings: Readings
    methods: Mapping[Group, Method]
    missing: Mapping[Group, Message]  # why a group's values do not exist

    @property
    def mechanism(self) -> Mechanism:
        return self.names.mechanism

    @property
    def extent(self) -> Box:
        """Of its points, in true units."""
        dots = (mark for step in self.steps for mark in step.marks if isinstance(mark, Dot))
        return Box.around(dot.at * self.scale.value for dot in dots)

    @property
    def span(self) -> Box:
        """The same, of the images of the mechanism's own points alone."""
        points = self.mechanism.chain.owners
        return Box.around(
            at * self.scale.value for key, at in self.images.items() if key.point in points and not key.link
        )

    def scaled(self, factor: float) -> Self:
        return replace(super().scaled(factor), images={point: at * factor for point, at in self.images.items()})

    def image(self, point: LinkPoint) -> Point | None:
        if point.link == FRAME:
            return 0j
        return self.images.get(self.names.image_key(point))
