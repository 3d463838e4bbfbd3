"""The position plan in progress: the points and links that are in place, and the loci that they allow."""

from __future__ import annotations

import copy
from typing import NamedTuple, assert_never

from graphoan.board.board import Board, plain
from graphoan.board.found import Direction, Place
from graphoan.board.marks import Arc, Dot, Line, Locus, Segment
from graphoan.language.formula import Quantity, Sources
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.many import larger
from graphoan.mechanism.groups import Group
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Circle, Pair, Rail, RelativeMotion, Sliding, Turning
from graphoan.mechanism.scheme import Mechanism, Sketch
from graphoan.plane import Point, Real, cross
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.kinds import Kind
from graphoan.plans.mistakes import NO_MISTAKES, MistakeFactors
from graphoan.plans.names import names_of, point_symbol, segment, span
from graphoan.plans.reading import Readings
from graphoan.ties import equal_best

WELL_CUT = 0.34  # the sine of 20°: flatter crossings are avoided where there is another way
ON_THE_LINE = 1e-12  # metres


class Closed(NamedTuple):
    """How exact instruments closed a higher group."""

    before: PositionPlan  # the plan as it was without the group
    guess: Real


class PositionPlan:
    """`at` has the drawn points in mm, and `turn` the drawn direction of each link's axis."""

    def __init__(
        self, mechanism: Mechanism, board: Board, scale: float, mistakes: MistakeFactors = NO_MISTAKES
    ) -> None:
        self.mechanism = mechanism
        self.links = mechanism.links
        self.names = names_of(mechanism)
        self.board = board
        self.scale = Quantity(Symbol("μ", "l"), scale, "m/mm")
        self.mistakes = mistakes
        self.coordinate: Real = 0.0  # the first driver's
        self.stages = mechanism.stages
        self.at: dict[str, Point] = {}
        self.turn: dict[str, Point] = {}
        self.miss: Real = 0.0  # the most by which two loci have failed to meet
        self.closed: dict[Group, Closed] = {}
        self.distances: dict[frozenset[str], Quantity] = {}  # those measured so far
        self.calculated: dict[frozenset[str], Quantity] = {}  # the lengths of cylinders
        self._point_sources: dict[str, Sources] = {}
        self._axis_sources: dict[str, Sources] = {}

    def fork(self, board: Board) -> PositionPlan:
        """A copy to draw further on."""
        other = copy.copy(self)
        other.board = board
        other.at = dict(self.at)
        other.turn = dict(self.turn)
        other.calculated = dict(self.calculated)
        other.miss = 0.0
        other.closed = dict(self.closed)
        other._point_sources = dict(self._point_sources)
        other._axis_sources = dict(self._axis_sources)
        return other

    def drawn(self, readings: Readings | None = None) -> DrawnPosition:
        board = self.board
        return DrawnPosition(
            board.plan,
            self.scale,
            board.record.steps,
            self.names,
            self.stages,
            self.coordinate,
            self.at,
            self.turn,
            self.miss,
            readings or {},
        )

    def sketch(self) -> Sketch:
        points = {point: at * self.scale.value for point, at in self.at.items()}
        return Sketch(self.coordinate, points, dict(self.turn))

    # What is in place.

    def place(self, point: str) -> Place:
        return Place(self.at[point], self._point_sources[point])

    def axis(self, link: str) -> Direction:
        return Direction(self.turn[link], self._axis_sources[link])

    def direction(self, start: str, end: str) -> Direction:
        return self.place(start).toward(self.place(end))

    def direction_of(self, motion: RelativeMotion) -> Direction:
        """Square to the link, counter-clockwise; or along the guide, the way that travel counts."""
        match motion:
            case Turning(point, origin, _):
                return self.direction(origin, point).square
            case Sliding(_, slide, _):
                return self.axis(slide.slider)
            case _:
                assert_never(motion)

    def keep(self, point: str, place: Place) -> None:
        self.at[point] = place.at
        self._point_sources[point] = place.sources

    def put(self, point: str, place: Place) -> None:
        """Keep a point of the mechanism, and letter it."""
        self.keep(point, place)
        self.board.ink(Dot(place.at, (point_symbol(point),), point))

    def keep_axis(self, link: str, axis: Direction) -> None:
        self.turn[link] = axis.unit
        self._axis_sources[link] = axis.sources

    def missed_by(self, miss: Real) -> None:
        self.miss = larger(self.miss, miss)

    # Lengths.

    def given(self, link: str, first: str, second: str) -> Quantity:
        length = self.links[link].length(first, second)
        if self.mistakes.factors:
            length = self.mistakes.on(length, ("length", link), ("length", link, frozenset((first, second))))
        return Quantity(self.names.length(link, first, second), length, "m")

    def to_scale(self, link: str, first: str, second: str) -> Quantity:
        """The millimetres that stand for a given length of a link."""
        name = segment(*self.names.side(link, first, second))
        return self.board.calculate(name, self.given(link, first, second) / self.scale, "mm")

    def distance(self, first: str, second: str, link: str) -> Quantity:
        """A link's given length where there is one; else measured on the plan."""
        if first in self.links[link].points and second in self.links[link].points:
            return self.given(link, first, second)
        ends = frozenset((first, second))
        if ends in self.calculated:
            return self.calculated[ends]
        if ends not in self.distances:
            side = self.names.side(link, first, second)
            self.board.begin(Kind.DISTANCE, segment(*side), Message("position.measure", span=side), link)
            drawn = self.board.measure(self.place(first), self.place(second), segment(*side))
            self.distances[ends] = self.board.calculate(self.names.length(link, first, second), drawn * self.scale, "m")
        return self.distances[ends]

    # Loci.

    def locus(self, point: str, link: str, pair: Pair) -> Locus:
        """Where a pair with a drawn link lets a point of `link` be: on an arc, or on a guide."""
        match locus := pair.locus(self.links, link, point):
            case Circle(centre):
                return self.arc(point, link, centre)
            case Rail():
                return self.guide(point, link, locus)
            case _:
                assert_never(locus)

    def arc(self, point: str, link: str, centre: str) -> Arc:
        reason = Message("position.arc", point=point_symbol(point), centre=point_symbol(centre))
        self.board.begin(Kind.ARC, f"{point} about {centre}", reason, link)
        return self.board.arc(self.place(centre), self.to_scale(link, centre, point))

    def guide(self, point: str, link: str, rail: Rail) -> Line:
        """The line on which a point of `link` runs, from the nearest drawn point of the other link."""
        slide = rail.slide
        other = slide.other(link)
        base, offset = nearest_to_rail(self.mechanism, other, rail)
        along = self.axis(other).times(rail.direction)
        through = self.place(base)
        words = {"point": point_symbol(point), "through": point_symbol(base), "guide": self.names.guide(slide)}
        subject = f"{point} on {other}"
        if abs(offset) < ON_THE_LINE:
            self.board.begin(Kind.GUIDE, subject, Message("position.guide", **words), link)
        else:
            shift = offset / self.scale.value
            reason = Message("position.offset-guide", **words, offset=Amount(abs(shift), "mm"))
            self.board.begin(Kind.GUIDE, subject, reason, link)
            through = self.board.lay_off(through, along.square, plain(shift))
        on_t_square = other == FRAME and abs((along.unit * along.unit).imag) < 1e-12
        line = self.board.line(through, along, level=on_t_square)
        line.guide = link == slide.slider and self._is_the_guide(rail)
        return line

    def _is_the_guide(self, rail: Rail) -> bool:
        own = rail.slide.locus(self.links, rail.slide.slider, rail.slide.point)
        return abs(cross(rail.direction, own.origin - rail.origin)) < ON_THE_LINE

    # Points that the method adds.

    def free_name(self, wanted: str) -> str:
        taken = self.mechanism.chain.owners.keys() | self.at.keys()
        return next(name for name in (wanted, *(f"Z{n}" for n in range(1, 999))) if name not in taken)

    def handle(self, link: str, hinge: str) -> str:
        """A point of the link well away from its hinge; a bare block is given one."""
        furthest = self.links[link].furthest_from(hinge)
        if self.links[link].length(furthest, hinge) > 0:
            return furthest
        name = f"H_{link}′"
        if name not in self.at:
            reason = Message("position.handle", point=point_symbol(name), name=link)
            self.board.begin(Kind.FURTHER_POINT, name, reason, link)
            reach = plain(self.mechanism.size / 4 / self.scale.value)
            self.keep(name, self.board.lay_off(self.place(hinge), self.axis(link), reach))
            self.board.ink(Segment(self.at[hinge], self.at[name], "aid"), Dot(self.at[name], span(name), minor=True))
        return name


def nearest_to_rail(mechanism: Mechanism, link: str, rail: Rail) -> tuple[str, float]:
    """The point of a link that is nearest to a line of it, and how far to the left of that point the line runs."""
    offsets = {name: cross(rail.direction, rail.origin - local) for name, local in mechanism.links[link].points.items()}
    nearest = equal_best(offsets, lambda name: -abs(offsets[name]), ON_THE_LINE)
    base = rail.slide.through if rail.slide.through in nearest else nearest[0]
    return base, offsets[base]
