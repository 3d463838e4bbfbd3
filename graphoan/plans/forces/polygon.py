"""A force polygon: known forces laid tip to tail, and the unknown ones that close it."""

from __future__ import annotations

from collections.abc import Iterable

from msgspec.structs import replace

from graphoan.board.board import Board
from graphoan.board.found import ORIGIN, Direction, Place
from graphoan.board.marks import Dot, Line, Segment
from graphoan.board.steps import Step
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import KNOWN_IN_DIRECTION, KNOWN_IN_FULL, Symbol, Text, joined
from graphoan.many import for_all
from graphoan.plane import Point, Real
from graphoan.plans.forces.actions import Action, Force, Unknown, forces_among
from graphoan.plans.kinds import Kind

SMALLEST = 1.5  # mm: a shorter force is not laid off with the ruler, but it is counted


class Polygon:
    def __init__(self, board: Board, scale: Quantity, links: list[str]) -> None:
        self.board = board
        self.scale = scale
        self.links = links
        self.closing_corner = ORIGIN  # where the first side starts and the last ends; `close` moves it
        self.tip = ORIGIN
        self.corners: list[Point] = [0j]
        self.small: list[Force] = []
        self.segments: dict[Symbol, Real] = {}  # the mm read for each force found here
        self._named: list[Segment] = []
        self._laid: list[Force] = []
        self._terms: list[Symbol] = []
        wording = "force.polygon" if len(links) > 1 else "force.link-polygon"
        self._opening = self._begin(Kind.POLYGON, "", Message(wording, links=links))
        board.ink(Dot(0j, point="pole"))

    @property
    def trivial(self) -> bool:
        """Two forces, equal and opposite, need no drawing."""
        return len(self._terms) < 3 and len(self.links) == 1

    def lay(self, actions: Iterable[Action]) -> Place:
        """Lay off the forces among these loads, tip to tail, and give the tip of the last."""
        for force in forces_among(actions):
            small = for_all(force.size.value / self.scale.value < SMALLEST)
            wording = "force.too-small" if small else "force.lay"
            self._begin(Kind.FORCE, force.name, Message(wording, force=force.name))
            length = self.board.calculate(Symbol("z"), force.size / self.scale, "mm")
            if small:
                moved = self.tip.at + force.direction.unit * length.value
                end = self.board.take_over(self.tip.moved_to(moved, force.direction, length))
            else:
                end = self.board.lay_off(self.tip, force.direction, length)
            self._draw_side(self.tip, end, force)
            self._write(len(self._terms), force.name, KNOWN_IN_FULL)
            self._laid.append(force)
            self.tip = end
        return self.tip

    def close(self, first: Unknown, last: Unknown) -> tuple[Force, Force]:
        """Two lines of action, through the two ends of the known forces, cross at the closing corner."""
        known_start = self.closing_corner
        through_start = self._line_of_action(known_start, first, "force.from-start")
        through_tip = self._line_of_action(self.tip, last, "force.from-tip")
        self._begin(Kind.POLYGON_CLOSES, "", Message("force.closes"))
        self.closing_corner = self.board.cross(through_start, through_tip)
        self._write(0, first.name, KNOWN_IN_DIRECTION)
        self._write(len(self._terms), last.name, KNOWN_IN_DIRECTION)
        first_force = self._measure_side(self.closing_corner, known_start, first.name, first.point, first.direction)
        last_force = self._measure_side(self.tip, self.closing_corner, last.name, last.point, last.direction)
        return first_force, last_force

    def close_with_one(self, name: Symbol, point: str, line: Direction | None = None) -> Force:
        """The one force that takes the polygon back to its start. Its `line` of action may be known."""
        self._write(len(self._terms), name, 0)
        if not (self.trivial and self._laid):
            return self._measure_side(self.tip, self.closing_corner, name, point, line)
        (other,) = self._laid
        self._begin(Kind.REACTION, name, Message("force.opposite", force=name))
        return Force(self.board.calculate(name, other.size, "N"), other.direction.reversed, point)

    def resultant(self, start: Place, end: Place, name: Symbol, point: str) -> Force:
        """Of a reaction's two parts, which run between two corners."""
        self._begin(Kind.RESULTANT, name, Message("force.chord", force=name))
        force = self._measure(start, end, name, point, None)
        self._draw_chord(start, end, force)
        return force

    def inner_reaction(
        self,
        link: str,
        known: Iterable[Action],
        ends: tuple[Place, Place],
        name: Symbol,
        point: str,
        line: Direction | None,
    ) -> Force:
        """The reaction that closes one link's part of the polygon, which is made of the `known` forces."""
        step = self._begin(Kind.REACTION, name, Message("force.inner", force=name, name=link), link)
        terms = [_vector(force.name, KNOWN_IN_FULL) for force in forces_among(known)]
        step.equations.append(_sum([*terms, _vector(name, 0)]))
        force = self._measure(*ends, name, point, line)
        self._draw_chord(*ends, force)
        return force

    def _line_of_action(self, through: Place, unknown: Unknown, wording: str) -> Line:
        self._begin(Kind.LINE_OF_ACTION, unknown.name, Message(wording, force=unknown.name))
        return self.board.line(through, unknown.direction)

    def _measure_side(self, start: Place, end: Place, name: Symbol, point: str, line: Direction | None) -> Force:
        self._begin(Kind.FORCE_READING, name, Message("force.measure", force=name))
        force = self._measure(start, end, name, point, line)
        self._draw_side(start, end, force)
        return force

    def _measure(self, start: Place, end: Place, name: Symbol, point: str, line: Direction | None) -> Force:
        length = self.board.measure(start, end, Symbol("z"))
        self.segments[name] = length.value
        direction = start.toward(end)
        if line:
            direction = line.times(line.sense_of(start, end), start, end)
        return Force(self.board.calculate(name, length * self.scale, "N"), direction, point)

    # The record and the ink.

    def _begin(self, kind: Kind, subject: object, reason: Message, link: str | None = None) -> Step:
        return self.board.begin(kind, subject, reason, link or self.links[0])

    def _write(self, place: int, name: Symbol, underline: int) -> None:
        """Add a term to the polygon's equation, which stands in its first step."""
        self._terms.insert(place, _vector(name, underline))
        if self.board.record.kept:
            self._opening.equations = [_sum(self._terms)]

    def _draw_side(self, start: Place, end: Place, force: Force) -> None:
        self.corners += [start.at, end.at]
        if self.board.instruments.single:
            if abs(end.at - start.at) < SMALLEST:
                self.small.append(force)
            self._ink(Segment(start.at, end.at, "side"), force.name)

    def _draw_chord(self, start: Place, end: Place, force: Force) -> None:
        self.corners += [start.at, end.at]
        if self.board.instruments.single and not self._share_name(start.at, end.at, force.name):
            self._ink(Segment(start.at, end.at, "chord"), force.name)

    def _ink(self, vector: Segment, name: Symbol) -> None:
        vector.label = (name,)
        if not abs(vector.end - vector.start) < SMALLEST:
            self._named.append(vector)
        self.board.ink(vector)

    def _share_name(self, start: Point, end: Point, name: Symbol) -> bool:
        """A chord that lies on a vector already drawn only adds its name to that one's."""
        if abs(end - start) < SMALLEST:
            return False
        for drawn in self._named:
            for minus, tail, head in (("", start, end), ("−", end, start)):
                apart = max(abs(drawn.start - tail), abs(drawn.end - head))
                if apart < SMALLEST:
                    relation = " = " if apart < 0.05 else " ≈ "
                    drawn.label += (relation + minus, name)
                    return True
        return False


def _vector(name: Symbol, underline: int) -> Symbol:
    return replace(name, vector=True, underline=underline)


def _sum(terms: Iterable[Symbol]) -> Text:
    return (*joined(" + ", [(term,) for term in terms]), " = 0")
