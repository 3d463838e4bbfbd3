"""A mechanism file as it stands in the studio: finished or not."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphoan.analytic.state import State
from graphoan.api.desk.rough_pose import Pose, rough_pose
from graphoan.api.source import Source
from graphoan.errors import GraphoanError
from graphoan.mechanism.groups import Dyad
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.outline import Outline, read_outline
from graphoan.reading.toml_table import Table


def sides_of(mechanism: Mechanism) -> dict[str, int]:
    """Which way each dyad is put together. Unlike the places of its points, that outlasts any change of sizes."""
    assembly = mechanism.assembly
    dyads = (group for group in mechanism.groups if isinstance(group, Dyad) and group in assembly.branches)
    return {dyad.name: assembly.side(dyad, mechanism.drive.coordinate) for dyad in dyads}


class Standing(Struct, eq=False, dict=True):
    """`top` is None if the text is not even TOML, and `mechanism` if it cannot be solved."""

    source: Source
    top: Table | None = None
    mechanism: Mechanism | None = None
    error: GraphoanError | None = None

    @classmethod
    def of(cls, source: Source) -> Standing:
        standing = cls(source)
        try:
            standing.top = source.table()
            mechanism = source.mechanism({})
            mechanism.require_reach(mechanism.drive.coordinate)
            standing.mechanism = mechanism
        except GraphoanError as error:
            standing.error = error
        return standing

    @cached_property
    def outline(self) -> Outline:
        if self.top is None:
            return Outline()
        if self.mechanism and self.mechanism.found:
            return read_outline(self.source.table(self.mechanism.found))
        return read_outline(self.top)

    @cached_property
    def pose(self) -> Pose:
        if self.mechanism is None:
            return rough_pose(self.outline)
        return self.pose_of(self.mechanism)

    def pose_of(self, mechanism: Mechanism) -> Pose:
        state = State(mechanism, [mechanism.drive.coordinate])
        places = {point: complex(np.ravel(state.place(point))[0]) for point in self.outline.points}
        return Pose(self.outline, {point: at / mechanism.unit for point, at in places.items()})

    @property
    def sides(self) -> dict[str, int]:
        return sides_of(self.mechanism) if self.mechanism else {}

    @property
    def size(self) -> float:
        places = list(self.pose.places.values())
        return max((abs(place - places[0]) for place in places), default=0.0) or 1.0
