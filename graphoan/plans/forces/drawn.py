"""A finished force analysis, as plain data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Self

from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.board.marks import Segment
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.groups import Group
from graphoan.mechanism.loads import Phase
from graphoan.mechanism.quantities import Key
from graphoan.plane import Box, Point
from graphoan.plans.drawn import Drawn, DrawnPosition
from graphoan.plans.forces.actions import Action
from graphoan.plans.forces.equilibrium import Equilibrium
from graphoan.plans.forces.polygon import Polygon
from graphoan.plans.reading import Readings


class DrawnPolygon(Drawn, frozen=True):
    links: Sequence[str]
    trivial: bool  # two forces, equal and opposite, which need no drawing
    small: Sequence[Quantity]  # the forces that are counted but not drawn
    corners: Sequence[Point]

    @classmethod
    def of(cls, polygon: Polygon) -> DrawnPolygon:
        board = polygon.board
        small = [force.size for force in polygon.small]
        return cls(
            board.plan, polygon.scale, board.record.steps, polygon.links, polygon.trivial, small, polygon.corners
        )

    @property
    def extent(self) -> Box:
        """In newtons."""
        return Box.around(corner * self.scale.value for corner in self.corners)


class DrawnGroup(Drawn, frozen=True):
    """A group, or the driver, alone with its loads. Its `scale` is that of its polygons."""

    links: Sequence[str]
    position: DrawnPosition
    redrawn: bool  # at a length coefficient of its own
    applied: Sequence[Quantity]
    polygons: Sequence[DrawnPolygon]

    @classmethod
    def of(cls, group: Equilibrium, *, redrawn: bool) -> DrawnGroup:
        return cls(
            group.board.plan,
            group.scale,
            group.board.record.steps,
            group.links,
            group.position.drawn(),
            redrawn,
            [action.size for action in group.applied],
            [DrawnPolygon.of(polygon) for polygon in group.polygons],
        )

    @property
    def name(self) -> str:
        return "-".join(self.links)

    @property
    def stage(self) -> Group:
        return next(stage for stage in self.position.stages if stage.name == self.name)

    @property
    def extent(self) -> Box:
        """Of the group with its arms, in metres."""
        position = self.position
        points = [point for link in self.links for point in position.links[link].points]
        points += [slide.point for slide in position.mechanism.slides if slide.guide in self.links]
        places = [position.at[point] for point in points]
        places += [mark.end for step in self.steps for mark in step.marks if isinstance(mark, Segment)]
        return Box.around(at * position.scale.value for at in places)

    def scaled(self, factor: float) -> Self:
        return replace(super().scaled(factor), position=self.position.scaled(factor))


class DrawnLever(Drawn, frozen=True):
    lean: Point  # the way from the pole to the bulk of the figure


class DrawnForces(Struct, frozen=True, eq=False):
    missing: Message | None = None  # why there are none
    groups: Sequence[DrawnGroup] = ()  # in the order solved, the driver last
    lever: DrawnLever | None = None
    phase: Phase | None = None
    loads: Mapping[str, Sequence[Action]] = field(default_factory=dict)  # on each link, without any reaction
    readings: Readings = field(default_factory=dict)
    found_as: Mapping[Key, Symbol] = field(default_factory=dict)  # R₂₃ may have been found as R₃₂
    notices: Sequence[Message] = ()
