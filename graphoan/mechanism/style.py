"""A department's own way of writing, and of filling a sheet."""

from __future__ import annotations

from msgspec import Struct, field

from graphoan.language.notation import Notation
from graphoan.mechanism.options import SheetOptions

OPTIONAL = (
    "given",
    "trajectories",
    "extremes",
    "equations",
    "details",
    "hatching",
    "coriolis",
    "diagrams",
    "velocity-table",
    "acceleration-table",
    "repeated-plans",
    "lever",
    "load-diagrams",
    "force-table",
    "comparison",
    "plots",
)


class HouseStyle(Struct, frozen=True):
    notation: Notation = field(default_factory=Notation)
    derived: bool = False  # coefficients follow from a round segment for the driver, and are not round themselves
    omitted: frozenset[str] = frozenset()
    sheet: SheetOptions = field(default_factory=SheetOptions)  # for what a mechanism's own file leaves out

    def shows(self, part: str) -> bool:
        assert part in OPTIONAL
        return part not in self.omitted


USUAL_STYLE = HouseStyle()
