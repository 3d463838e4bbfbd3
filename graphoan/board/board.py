"""A sheet of paper and the few things that can be done on it, each recorded in the current step."""

from __future__ import annotations

from enum import Enum
from typing import Any, NamedTuple

from msgspec import Struct

from graphoan.board import crossings
from graphoan.board.found import Direction, Found, Place, sources_of
from graphoan.board.instruments import Instruments
from graphoan.board.marks import Arc, Line, Locus, Mark
from graphoan.board.steps import Record, Step, Tool
from graphoan.language.formula import Calculation, Formula, Quantity, Sources
from graphoan.language.messages import Message
from graphoan.language.text import Symbol, Text
from graphoan.many import Number, larger
from graphoan.plane import PARALLEL, Point, Real, bearing, cross, dot, heading, root, sign, unit


class ParallelLines(Exception):
    """Two lines that should fix a point do not cross."""


class Crossing(Struct, frozen=True):
    """With many hands some may miss, so a miss is not an error: the nearest place is marked, and `miss` is not zero."""

    place: Place
    miss: Real


class Tangent(NamedTuple):
    direction: Direction
    miss: Real  # how far inside the circle the point lies


class Foot(Struct, frozen=True):
    place: Place
    distance: Real  # from the locus: positive outside an arc, or to the left of a line


class _Idle(Enum):
    BEFORE_ANY_STEP = ""


def plain(length: Real) -> Quantity:
    """A length in mm that is given or chosen, and so comes from no step."""
    return Quantity(None, length, "mm")


class Board:
    """Without a `record`, it is spare paper."""

    def __init__(self, plan: str, instruments: Instruments, record: Record | None = None) -> None:
        self.plan = plan
        self.instruments = instruments
        self.record = record or Record(kept=False)
        self.current = Step("", _Idle.BEFORE_ANY_STEP, plan, Message("plan.start"))

    @property
    def steps(self) -> list[Step]:
        return [step for step in self.record.steps if step.plan == self.plan]

    # Other sheets.

    def beside(self, plan: str) -> Board:
        """The sheet for another plan of the same construction."""
        return Board(plan, self.instruments, self.record)

    def unrecorded(self) -> Board:
        """The same sheet, for work that the record does not tell."""
        return Board(self.plan, self.instruments)

    def trial(self) -> Board:
        """Spare paper on which the hand will err just as it would here."""
        return Board(self.plan, self.instruments.again())

    def spare(self) -> Board:
        """Spare paper for another drawing, with errors of its own."""
        return Board(self.plan, self.instruments.aside())

    # The record.

    def begin(self, kind: Enum, subject: object, reason: Message, link: str | None = None) -> Step:
        """Start a step. Its `subject` is what it finds or draws, and tells it from others of its kind."""
        self.current = self.record.add(kind, subject, self.plan, reason, link)
        self.instruments.begin(self.current)
        return self.current

    def ink(self, *marks: Mark) -> None:
        self.current.marks += marks

    def _use(self, tool: Tool, span: tuple[Point, Point] | None = None, length: Real | None = None) -> None:
        self.current.tool = tool
        self.current.span = span
        self.current.length = length

    def _made_from(self, *operands: Found) -> Sources:
        """Note what the step uses, and give the sources of what it makes."""
        if not self.record.kept:
            return sources_of(*operands)
        step = self.current
        for operand in operands:
            step.uses |= operand.sources
        step.uses.discard(step.id)
        return frozenset((step.id,))

    def _result(self, name: object, value: Number) -> Number:
        if not self.record.kept:
            return value
        step = self.current
        key = str(name)
        while key in step.results:
            key += "′"
        if step.id in self.record.given:
            given: Any = self.record.given[step.id].get(key, value)
            value = given
        step.results[key] = value
        return value

    def _marked(self, at: Point, *operands: Found) -> Place:
        return Place(self._result("point", self.instruments.placed(at)), self._made_from(*operands))

    def take_over(self, place: Place) -> Place:
        """A point that needs no drawing here: it is marked already, or was found on spare paper."""
        return Place(self._result("point", place.at), self._made_from(place))

    def note_down(self, name: str, value: Real, *operands: Found) -> Quantity:
        """A number that was found on spare paper."""
        return Quantity(None, self._result(name, value), sources=self._made_from(*operands))

    def calculate(self, symbol: Symbol, formula: Formula, unit: str) -> Quantity:
        result = Quantity(symbol, self._result(symbol, formula.value), unit, self._made_from(formula))
        self.current.calculations.append(Calculation(result, formula))
        return result

    # The ruler.

    def lay_off(self, start: Place, direction: Direction, length: Formula) -> Place:
        """The end of a length laid off in a direction; a negative length goes backward."""
        laid = self.instruments.laid(length.value)
        end = self._marked(start.at + self.instruments.aimed(direction.unit) * laid, start, direction, length)
        self._use("ruler", (start.at, end.at), abs(laid))
        return end

    def lay_along(self, line: Line, length: Formula) -> Place:
        laid = self.instruments.laid(length.value)
        end = self._marked(line.through + line.direction * laid, line, length)
        line.stops.append(end.at)
        self._use("ruler", (line.through, end.at), abs(laid))
        return end

    def join(self, first: Place, second: Place) -> Line:
        through = self._result("through", first.at)
        direction = self._result("direction", unit(second.at - first.at))
        line = Line(through, direction, stops=[second.at], sources=self._made_from(first, second))
        self._use("ruler", (first.at, second.at))
        self.ink(line)
        return line

    def tangent(self, place: Place, arc: Arc, side: Real, passing: float) -> Tangent:
        """A line through `place` that touches `arc` and has it on its right (`passing` +1).

        `side` +1 takes the line on which `place` comes after the touch.
        """
        span = place.at - arc.centre
        along = unit(span * (side * root(dot(span, span) - arc.radius**2) - 1j * passing * arc.radius))
        along = self._result("direction", along)
        touch = arc.centre + 1j * along * passing * arc.radius
        arc.stops.append(touch)
        self._use("ruler", (touch, place.at))
        self.ink(Line(touch, along, stops=[place.at]))
        return Tangent(Direction(along, self._made_from(place, arc)), larger(arc.radius - abs(span), 0.0))

    def measure(self, start: Place, end: Place, name: Symbol | None = None) -> Quantity:
        length = self._result(name or "length", self.instruments.read(abs(end.at - start.at)))
        self._use("ruler", (start.at, end.at), length)
        return Quantity(name, length, "mm", self._made_from(start, end))

    def measure_signed(self, length: Real) -> Real:
        """Read a distance that has a sense, such as an ordinate."""
        return self.measure(Place(0j), Place(length + 0j)).value * sign(length)

    # The set square, the protractor and the compass.

    def line(self, through: Place, direction: Direction, label: Text = (), *, level: bool = False) -> Line:
        """A parallel or a perpendicular, by the set square. A `level` or upright line follows the T-square, truly."""
        start = self._result("through", self.instruments.placed(through.at))
        way = direction.unit if level else self.instruments.aimed(direction.unit)
        line = Line(start, self._result("direction", way), label, sources=self._made_from(through, direction))
        self._use("square")
        self.ink(line)
        return line

    def protract(self, degrees: Real, *because: Found) -> Direction:
        """Lay off an angle from the x axis."""
        self._use("protractor")
        way = self._result("direction", self.instruments.aimed(heading(degrees)))
        return Direction(way, self._made_from(*because))

    def angle(self, direction: Point) -> Real:
        """Read with the protractor, in degrees."""
        return self.instruments.read_angle(bearing(self.instruments.aimed(direction)))

    def arc(self, centre: Place, radius: Formula) -> Arc:
        needle = self._result("centre", self.instruments.placed(centre.at))
        opening = self._result("radius", self.instruments.opened(radius.value))
        arc = Arc(needle, opening, sources=self._made_from(centre, radius))
        self._use("compass", length=opening)
        self.ink(arc)
        return arc

    # The pencil.

    def cross(self, first: Line, second: Line) -> Place:
        if self.instruments.single:
            cut = abs(cross(first.direction, second.direction))
            if not cut >= PARALLEL:
                raise ParallelLines
            self.current.cut = cut
        return self._mark_on(crossings.of_lines(first, second), first, second)

    def intersect(self, first: Locus, second: Locus, side: Real) -> Crossing:
        """Any two loci. For `side`, see `crossings.of_arc`."""
        if isinstance(first, Arc):
            at = crossings.of_arc(first, second, side)
            return Crossing(self._mark_on(at, first, second), larger(-crossings.overlap(first, second), 0.0))
        if isinstance(second, Arc):
            return self.intersect(second, first, side)
        return Crossing(self.cross(first, second), 0.0)

    def drop(self, place: Place, locus: Locus) -> Foot:
        """The perpendicular from a point to a locus."""
        if isinstance(locus, Arc):
            outward = unit(place.at - locus.centre)
            distance = abs(place.at - locus.centre) - locus.radius
        else:
            outward = 1j * locus.direction
            distance = cross(locus.direction, place.at - locus.through)
        foot = self.prick(place.moved_to(place.at - outward * distance, locus))
        locus.stops.append(foot.at)
        return Foot(foot, distance)

    def prick(self, seen: Place) -> Place:
        """Mark a point that is seen on the paper, such as where a traced curve crosses a line."""
        place = self._marked(seen.at, seen)
        self._use("pencil", (place.at, place.at))
        return place

    def _mark_on(self, at: Point, first: Locus, second: Locus) -> Place:
        place = self.prick(Place(at, sources_of(first, second)))
        first.stops.append(place.at)
        second.stops.append(place.at)
        return place
