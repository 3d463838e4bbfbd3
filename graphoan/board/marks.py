"""What a step leaves on the paper, in millimetres. How it looks is for the figures to decide.

Each mark can be `scaled`, for a page that has less room than the sheet.
"""

from __future__ import annotations

from typing import Literal

from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.board.found import Direction, Place, sources_of
from graphoan.language.formula import NO_SOURCES, Sources
from graphoan.language.messages import Message
from graphoan.language.text import Symbol, Text
from graphoan.plane import Point, Real

Role = Literal["absolute", "relative", "side", "chord", "arm", "figure", "aid", "false"]


class Line(Struct, eq=False):
    """Endless in thought; drawn from `through` to a little past its `stops`, the crossings on it."""

    through: Point
    direction: Point
    label: Text = ()
    stops: list[Point] = field(default_factory=list)
    sources: Sources = NO_SOURCES
    false: bool = False  # it belongs to a false position
    guide: bool = False  # it lies along something that has a symbol of its own

    @classmethod
    def of(cls, start: Place, direction: Direction) -> Line:
        """A line that is on the paper already, as a link or an axis is."""
        return cls(start.at, direction.unit, sources=sources_of(start, direction))

    @property
    def way(self) -> Direction:
        return Direction(self.direction, self.sources)

    def scaled(self, factor: float) -> Line:
        return replace(self, through=self.through * factor, stops=[stop * factor for stop in self.stops])


class Arc(Struct, eq=False):
    """Drawn as short strokes across its `stops`; or, if `whole`, in one sweep through them all."""

    centre: Point
    radius: Real
    stops: list[Point] = field(default_factory=list)
    sources: Sources = NO_SOURCES
    whole: bool = False

    def scaled(self, factor: float) -> Arc:
        stops = [stop * factor for stop in self.stops]
        return replace(self, centre=self.centre * factor, radius=self.radius * factor, stops=stops)


class Dot(Struct, eq=False):
    """A marked point. `point` is the mechanism's name for it, and `aid` that of a point which the method adds."""

    at: Point
    names: tuple[Symbol, ...] = ()
    point: str | None = None
    aid: str | None = None
    minor: bool = False
    false: bool = False

    def scaled(self, factor: float) -> Dot:
        return replace(self, at=self.at * factor)


class Segment(Struct, eq=False):
    """Vectors are `absolute` or `relative`; a force polygon has `side`s and `chord`s; a force has an `arm`."""

    start: Point
    end: Point
    role: Role
    label: Text = ()

    def scaled(self, factor: float) -> Segment:
        return replace(self, start=self.start * factor, end=self.end * factor)


class Curve(Struct, eq=False):
    points: list[Point]
    label: tuple[object, ...] = ()

    def scaled(self, factor: float) -> Curve:
        return replace(self, points=[point * factor for point in self.points])


class Pointer(Struct, eq=False):
    """An arrow toward a point that is off the paper."""

    start: Point
    direction: Point
    label: Message | None = None

    def scaled(self, factor: float) -> Pointer:
        return replace(self, start=self.start * factor)


class Arrow(Struct, eq=False):
    """A force at its point, not to scale."""

    at: Point
    direction: Point
    name: Symbol

    def scaled(self, factor: float) -> Arrow:
        return replace(self, at=self.at * factor)


class Twist(Struct, eq=False):
    """A couple on a piece; `sense` +1 is counter-clockwise."""

    piece: str
    sense: Real
    name: Symbol

    def scaled(self, factor: float) -> Twist:
        return self


class Piece(Struct, eq=False):
    """A part of the thing being drawn, now in place, to be shown by its own symbol."""

    name: str

    def scaled(self, factor: float) -> Piece:
        return self


Locus = Line | Arc
Mark = Line | Arc | Dot | Segment | Curve | Pointer | Arrow | Twist | Piece
