"""The position plan: the frame, the crank, and what every group needs in order to be drawn on it."""

from __future__ import annotations

import copy
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from graphoan.board.board import Board
from graphoan.board.marks import Dot, Line, Locus, Piece, Segment
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import Lead
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Hinge, Pair, Slide
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism, Sketch
from graphoan.mechanism.structure import Group
from graphoan.plane import Point, Real, bearing, cross, dot, sign, sine, unit
from graphoan.plans.names import Names, point_symbol, segment, span
from graphoan.plans.reading import Reading, Readings
from graphoan.plans.relations import Leg, Turning
from graphoan.plans.slips import NO_SLIPS, Slips
from graphoan.ties import equal_best, greatest

if TYPE_CHECKING:
    from graphoan.plans.loci_rehearsal import RehearsedLoci

_WAYS = {1: "right", -1: "left", 1j: "up", -1j: "down"}
WELL_CUT = 0.34  # the sine of 20°: flatter crossings are avoided where there is another way


class PositionPlan:
    """`at` has the drawn points in mm, and `turn` the drawn direction of each link's axis.

    `draft` is the same plan made beforehand with exact instruments, in metres. Choices are made
    on it, so that every hand takes the same steps.
    """

    def __init__(
        self,
        mechanism: Mechanism,
        board: Board,
        scale: float,
        angle: Real,
        draft: PositionPlan | None = None,
        slips: Slips = NO_SLIPS,
    ) -> None:
        self.mechanism, self.board, self.angle = mechanism, board, angle
        self.links = mechanism.links
        self.names = Names(mechanism)
        self.scale = Quantity(Symbol("μ", "l"), scale, "m/mm")
        self._draft, self.slips = draft, slips
        self.at: dict[str, Point] = {}
        self.turn: dict[str, Point] = {}
        self.readings: Readings = {}
        self.singular: dict[tuple[Lead, Lead], str] = {}  # the singular points marked so far
        self.distances: dict[frozenset[str], Quantity] = {}  # those measured so far
        self.loci: dict[Group, RehearsedLoci] = {}  # on a draft: the choices for each higher group

    @property
    def draft(self) -> PositionPlan:
        return self._draft or self

    def sketch(self) -> Sketch:
        scale = self.scale.value
        return Sketch(self.angle, {point: at * scale for point, at in self.at.items()}, dict(self.turn))

    def fork(self, board: Board, draft: PositionPlan | None = None) -> PositionPlan:
        """A copy to draw further on. A false position has a draft of its own."""
        other = copy.copy(self)
        other._draft = draft or self._draft
        other.loci = dict(self.loci)
        other.board, other.at, other.turn = board, dict(self.at), dict(self.turn)
        return other

    def put(self, point: str, at: Point) -> None:
        self.at[point] = at
        self.board.ink(Dot(at, (point_symbol(point),), point))

    def given(self, link: str, first: str, second: str) -> Quantity:
        length = self.slips.on(
            self.links[link].length(first, second), ("length", link), ("length", link, frozenset((first, second)))
        )
        return Quantity(self.names.length(link, first, second), length, "m")

    def drawn(self, link: str, first: str, second: str) -> Real:
        """The millimetres that stand for a given length of a link."""
        name = segment(*self.names.side(link, first, second))
        return self.board.calculate(name, self.given(link, first, second) / self.scale, "mm").value

    def frame(self) -> None:
        """The fixed points, each laid off along x and along y from the crank's pivot."""
        board, datum, pivot = self.board, self.mechanism.datum, self.mechanism.drive.pivot
        board.step("position.pivot", FRAME, point=point_symbol(pivot), scale=Amount(self.scale.value, "m/mm"))
        self.put(pivot, datum / self.scale.value)
        for point, place in self.links[FRAME].points.items():
            if point != pivot:
                shift = (place - datum) / self.scale.value
                words = {"point": point_symbol(point), "origin": point_symbol(pivot)}
                if shift and not shift.real * shift.imag:
                    way = Message("position." + _WAYS[complex(np.round(unit(shift)))])
                    board.step("position.fixed-on-axis", FRAME, length=Amount(abs(shift), "mm"), way=way, **words)
                else:
                    board.step("position.fixed", FRAME, x=Amount(shift.real, "mm"), y=Amount(shift.imag, "mm"), **words)
                at = self.at[pivot]
                for axis, length in ((1 + 0j, shift.real), (1j, shift.imag)):
                    at = board.lay_along(Line(at, axis), length) if length else at
                self.put(point, at)
        self.turn[FRAME] = 1 + 0j
        board.ink(Piece(FRAME))

    def crank(self) -> None:
        drive, board = self.mechanism.drive, self.board
        points, angle = self.links[drive.link].points, Amount(self.angle, "deg")
        board.step("position.crank", drive.link, span=span(drive.pivot, drive.pointer), angle=angle)
        direction = board.direction(self.angle)
        ray = Line(self.at[drive.pivot], direction)
        self.put(drive.pointer, board.lay_along(ray, self.drawn(drive.link, drive.pivot, drive.pointer)))
        board.current.tool = "protractor"
        self.settle(drive.link, direction / unit(points[drive.pointer] - points[drive.pivot]))

    def locus(self, point: str, link: str, pair: Pair) -> Locus:
        """Where a pair with a drawn link lets a point of `link` be: on an arc, or on a guide."""
        if isinstance(pair, Slide):
            return self.rail(point, link, pair)
        self.board.step("position.arc", link, point=point_symbol(point), centre=point_symbol(pair.point))
        return self.board.arc(self.at[pair.point], self.drawn(link, pair.point, point))

    def rail(self, point: str, link: str, slide: Slide) -> Line:
        """The line on which a point of `link` runs, from the nearest drawn point of the other link."""
        other = slide.other(link)
        _, origin, direction = slide.rail(self.links, link, self.links[link].points[point])
        offsets = {name: cross(direction, origin - local) for name, local in self.links[other].points.items()}
        nearest = equal_best(offsets, lambda name: -abs(offsets[name]), 1e-12)
        base = slide.through if slide.through in nearest else nearest[0]
        along, through, offset = self.turn[other] * direction, self.at[base], offsets[base] / self.scale.value
        words = {"point": point_symbol(point), "through": point_symbol(base), "guide": self.names.guide(slide)}
        if abs(offsets[base]) < 1e-12:
            self.board.step("position.guide", link, **words)
        else:
            self.board.step("position.offset-guide", link, **words, offset=Amount(abs(offset), "mm"))
            through = self.board.lay_off(through, 1j * along, offset)
        line = self.board.line(through, along, level=other == FRAME and abs((along * along).imag) < 1e-12)
        own = slide.rail(self.links, link, self.links[link].points[slide.point]) if link == slide.slider else None
        line.guide = own is not None and abs(cross(direction, own.origin - origin)) < 1e-12
        return line

    def settle_between(self, link: str, first: str, second: str) -> None:
        points = self.links[link].points
        self.settle(link, unit(self.at[second] - self.at[first]) / unit(points[second] - points[first]))

    def settle_on(self, link: str, pair: Pair, point: str) -> None:
        """Finish a link of which `point` and the pair with a drawn link are in place."""
        if isinstance(pair, Slide):
            self.settle(link, self.turn[pair.other(link)] * pair.turn(self.links, link))
        else:
            self.settle_between(link, pair.point, point)

    def settle(self, link: str, turn: Point) -> None:
        """The link's direction is known: mark its other points."""
        self.turn[link] = turn
        for point in self.links[link].points:
            if point not in self.at:
                self._third_point(link, point)
        self.board.ink(Piece(link))

    def _third_point(self, link: str, point: str) -> None:
        """Along the link where it lies on a line of it, else by two arcs, or by an angle if they cut flatly."""
        board, points = self.board, self.links[link].points
        drawn = [name for name in points if name in self.at]
        cuts = {pair: sine(*(points[end] - points[point] for end in pair)) for pair in combinations(drawn, 2)}
        straight = [pair for pair, cut in cuts.items() if cut < 1e-9]
        best = greatest(cuts, lambda pair: cuts[pair]) if cuts else None
        if best and cuts[best] > WELL_CUT and not straight:
            first, second = best
            arcs = [self.locus(point, link, Hinge(end, (link, link))) for end in best]
            board.step("position.third-point", link, point=point_symbol(point), name=link)
            side = sign(cross(points[second] - points[first], points[point] - points[first]))
            self.put(point, board.cross(arcs[0], arcs[1], side))
            return
        start = straight[0][0] if straight else drawn[0]
        reach = points[point] - points[start]
        words = {"point": point_symbol(point), "start": point_symbol(start), "name": link}
        if straight:
            board.step("position.along", link, **words)
            ahead = straight[0][1]
            direction = unit(self.at[ahead] - self.at[start]) * sign(dot(reach, points[ahead] - points[start]))
        else:
            on_axis = abs(reach.imag) < 1e-12 < reach.real
            board.step(
                "position.along" if on_axis else "position.at-angle", link, **words, angle=Amount(bearing(reach), "deg")
            )
            direction = self.turn[link] * unit(reach)
        length = self.drawn(link, start, point)
        start_at = self.at[start]
        self.put(
            point,
            board.lay_along(Line(start_at, direction), length)
            if straight
            else board.lay_off(start_at, direction, length),
        )

    def free_name(self, *wanted: str) -> str:
        taken = self.mechanism.chain.owners.keys() | self.at.keys()
        return next(name for name in (*wanted, *(f"Z{n}" for n in range(1, 999))) if name not in taken)

    def handle(self, link: str, hinge: str) -> str:
        """A point of the link well away from its hinge; a bare block is given one."""
        own = self.links[link]
        far = greatest(own.points, lambda point: own.length(point, hinge))
        if own.length(far, hinge) > 0:
            return far
        name = f"H_{link}′"
        for plan in (self.draft, self):
            if name not in plan.at:
                plan.board.step("position.handle", link, point=point_symbol(name), name=link)
                reach = self.mechanism.size / 4 / plan.scale.value
                plan.at[name] = plan.board.lay_off(plan.at[hinge], plan.turn[link], reach)
                plan.board.ink(
                    Segment(plan.at[hinge], plan.at[name], "aid"), Dot(plan.at[name], span(name), minor=True)
                )
        return name

    def distance(self, first: str, second: str, link: str) -> Quantity:
        """A link's given length where there is one; else measured on the plan."""
        name = self.names.length(link, first, second)
        if first in self.links[link].points and second in self.links[link].points:
            return self.given(link, first, second)
        ends = frozenset((first, second))
        if ends not in self.distances:
            self.board.step("position.measure", link, span=self.names.side(link, first, second))
            drawn = self.board.measure(self.at[first], self.at[second], segment(*self.names.side(link, first, second)))
            self.distances[ends] = self.board.calculate(name, drawn * self.scale, "m")
        return self.distances[ends]

    def direction(self, origin: str, point: str) -> Point:
        return unit(self.at[point] - self.at[origin])

    def unknown_direction(self, leg: Leg) -> Point:
        """Square to the link, counter-clockwise; or along the guide, the way that travel counts."""
        return 1j * self.direction(leg.origin, leg.point) if isinstance(leg, Turning) else self.turn[leg.slide.slider]

    def read(self) -> None:
        """Each point from the crank's pivot, each link's angle, each slider's travel."""
        mechanism, scale = self.mechanism, self.scale.value
        board, pivot = Board("", self.board.instruments), self.at[mechanism.drive.pivot]
        for point in mechanism.chain.owners:
            length = board.measure(pivot, self.at[point]).value
            place = mechanism.datum + unit(self.at[point] - pivot) * length * scale
            self.readings[Key("r", point)] = Reading(place, length)
        for link in mechanism.moving:
            self.readings[Key("phi", link=link)] = Reading(board.angle(self.turn[link]))
        for slide in mechanism.slides:
            self.readings[Key("s", link=slide.slider)] = self._read_travel(slide, board)

    def _read_travel(self, slide: Slide, board: Board) -> Reading:
        travel = dot(self.turn[slide.slider], self.at[slide.point] - self.at[slide.through])
        length = board.measure(0, travel).value
        return Reading(sign(travel) * length * self.scale.value, length)

    def read_coordinate(self, link: str) -> Real:
        """A rocker's angle by the protractor, or the travel of a slider on the frame by the ruler."""
        board = Board("", self.board.instruments)
        if slide := self.mechanism.frame_slide(link):
            return self._read_travel(slide, board).value
        return board.angle(self.turn[link])
