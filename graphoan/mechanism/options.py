"""What a file may choose about the work: the cycle's positions, the coefficients, the sheet."""

from __future__ import annotations

from collections.abc import Mapping

from msgspec import Struct, field
from msgspec.structs import replace

PAPERS = {"A1": (841.0, 594.0), "A2": (594.0, 420.0), "A3": (420.0, 297.0), "A4": (210.0, 297.0)}
STANDARDS = ("gost", "iso")
METHODS = ("singular-point", "false-positions")  # for a group above class II
FIELDS = ("designation", "title", "organisation", "group", "author", "checker", "approver", "date")


class CycleOptions(Struct, frozen=True):
    output: str | None = None
    positions: int = 12
    first: int = 1
    start: str = "drive"
    working: int = 0  # the sense of the output's working stroke; 0 for the slower one
    turns: int = 1  # of the driver, after which the loads repeat
    range: tuple[float, float] | None = None  # of the driver's coordinate, over which the positions are spread


class Scales(Struct, frozen=True):
    """Coefficients per drawn millimetre; those left out are chosen on the board."""

    length: float | None = None
    velocity: float | None = None
    acceleration: float | None = None
    force: Mapping[str, float] = field(default_factory=dict)  # by group, such as "2-3"

    def coefficient(self, kind: str) -> float | None:
        """That of length, velocity or acceleration."""
        return {"length": self.length, "velocity": self.velocity, "acceleration": self.acceleration}[kind]

    def with_coefficient(self, plan: str, scale: float) -> Scales:
        if plan == "velocity":
            return replace(self, velocity=scale)
        return replace(self, acceleration=scale)


class SheetOptions(Struct, frozen=True):
    fields: Mapping[str, str] = field(default_factory=dict)
    paper: str = "A1"
    standard: str | None = None
    accelerations: tuple[int, ...] | None = None  # numbers of the positions that get an acceleration plan
    bearing: tuple[str, str] | None = None  # the link and the hinge whose load gets a hodograph
