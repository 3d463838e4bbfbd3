"""A sheet of paper and the few things that can be done on it, each recorded in the current step."""

from __future__ import annotations

import numpy as np

from graphoan.board.instruments import Instruments
from graphoan.board.marks import Arc, Line, Locus, Mark, Step, Tool
from graphoan.language.formula import Calculation, Formula, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol, Text
from graphoan.plane import PARALLEL, Point, Real, bearing, cross, dot, heading, root, unit


class NoCrossing(Exception):
    """Two lines that should fix a point are parallel."""


def overlap(arc: Arc, other: Locus) -> Real:
    """How far two loci could be moved before they no longer cross; negative if they miss."""
    if isinstance(other, Line):
        return arc.radius - abs(cross(other.direction, other.through - arc.centre))
    apart = abs(other.centre - arc.centre)
    return np.minimum(arc.radius + other.radius - apart, apart - abs(arc.radius - other.radius))


class Board:
    def __init__(self, plan: str, instruments: Instruments, record: list[Step] | None = None) -> None:
        self.plan = plan
        self.instruments = instruments
        self.record = [] if record is None else record  # shared by the plans of one construction
        self.current = Step(plan, Message("plan.start"))
        self.flattest = 1.0  # the sine of the worst crossing of two lines so far
        self.gap: Real = 0.0  # the most by which two loci failed to meet

    @property
    def steps(self) -> list[Step]:
        return [step for step in self.record if step.plan == self.plan]

    def scratch(self) -> Board:
        """A spare sheet for a trial, on which the hand will err just as it would here."""
        return Board(self.plan, self.instruments.again())

    def spare(self) -> Board:
        """A spare sheet for another drawing, with errors of its own."""
        return Board(self.plan, self.instruments.aside())

    def step(self, reason: str, link: str | None = None, /, **arguments: object) -> None:
        self.current = Step(self.plan, Message(reason, **arguments), link)
        self.record.append(self.current)
        self.instruments.begin(self.current)

    def ink(self, *marks: Mark) -> None:
        self.current.marks += marks

    def _use(self, tool: Tool, span: tuple[Point, Point] | None = None, length: Real | None = None) -> None:
        self.current.tool, self.current.span, self.current.length = tool, span, length

    def calculate(self, symbol: Symbol, formula: Formula, unit: str) -> Quantity:
        result = Quantity(symbol, formula.value, unit)
        self.current.calculations.append(Calculation(result, formula))
        return result

    def lay_off(self, start: Point, direction: Point, length: Real) -> Point:
        """The end of a length laid off in a direction; a negative length goes backward."""
        length = self.instruments.laid(length)
        end = self.instruments.placed(start + self.instruments.aimed(direction) * length)
        self._use("ruler", (start, end), abs(length))
        return end

    def lay_along(self, line: Line, length: Real) -> Point:
        length = self.instruments.laid(length)
        end = self.instruments.placed(line.through + line.direction * length)
        line.stops.append(end)
        self._use("ruler", (line.through, end), abs(length))
        return end

    def direction(self, degrees: Real) -> Point:
        self._use("protractor")
        return self.instruments.aimed(heading(degrees))

    def line(self, through: Point, direction: Point, label: Text = (), *, level: bool = False) -> Line:
        """A parallel or a perpendicular, by the set square. A `level` or upright line follows the T-square, truly."""
        line = Line(self.instruments.placed(through), direction if level else self.instruments.aimed(direction), label)
        self._use("square")
        self.ink(line)
        return line

    def join(self, first: Point, second: Point, label: Text = ()) -> Line:
        line = Line(first, unit(second - first), label, [second])
        self._use("ruler", (first, second))
        self.ink(line)
        return line

    def arc(self, centre: Point, radius: Real) -> Arc:
        arc = Arc(self.instruments.placed(centre), self.instruments.opened(radius))
        self._use("compass", length=arc.radius)
        self.ink(arc)
        return arc

    def tangent(self, point: Point, arc: Arc, side: Real, passing: float) -> Point:
        """The direction of a line through `point` that touches `arc` and has it on its right (`passing` +1).

        `side` +1 takes the line on which `point` comes after the touch.
        """
        span = point - arc.centre
        self.gap = np.maximum(self.gap, arc.radius - abs(span))
        along = unit(span * (side * root(dot(span, span) - arc.radius**2) - 1j * passing * arc.radius))
        touch = arc.centre + 1j * along * passing * arc.radius
        arc.stops.append(touch)
        self._use("ruler", (touch, point))
        self.ink(Line(touch, along, stops=[point]))
        return along

    def cross(self, first: Locus, second: Locus, side: Real = 1) -> Point:
        """Where two loci meet, or come nearest if they just miss.

        Of two crossings, `side` +1 is the one further along the line, or, for two arcs, the one
        to the left of the way from the first centre to the second.
        """
        if isinstance(first, Line) and isinstance(second, Line):
            place = self._lines(first, second)
        elif isinstance(first, Arc) and isinstance(second, Arc):
            self.gap = np.maximum(self.gap, -overlap(first, second))
            place = self._arcs(first, second, side)
        else:
            arc, line = (first, second) if isinstance(first, Arc) else (second, first)
            assert isinstance(arc, Arc) and isinstance(line, Line)
            rise = cross(line.direction, line.through - arc.centre)
            self.gap = np.maximum(self.gap, -overlap(arc, line))
            place = arc.centre + line.direction * (side * root(arc.radius**2 - rise**2) + 1j * rise)
        return self._mark(place, first, second)

    def _lines(self, first: Line, second: Line) -> Point:
        cut = cross(first.direction, second.direction)
        if self.instruments.single:
            if not abs(cut) >= PARALLEL:
                raise NoCrossing
            self.flattest = min(self.flattest, abs(cut))
        cut = cut + PARALLEL * (cut == 0)
        return first.through + first.direction * (cross(second.through - first.through, second.direction) / cut)

    def _arcs(self, first: Arc, second: Arc, side: Real) -> Point:
        span = second.centre - first.centre
        apart, a, b = abs(span) + 1e-100, first.radius, second.radius
        square = (apart * apart - (a - b) ** 2) * ((a + b) ** 2 - apart * apart)
        along = np.minimum(np.maximum((apart + (a * a - b * b) / apart) / 2, -a), a)
        return first.centre + span * ((along + 1j * side * root(square) / (2 * apart)) / apart)

    def prick(self, place: Point) -> Point:
        """Mark a point that is seen on the paper, such as where a traced curve crosses a line."""
        return self._mark(place)

    def _mark(self, place: Point, *loci: Locus) -> Point:
        place = self.instruments.placed(place)
        for locus in loci:
            locus.stops.append(place)
        self._use("pencil", (place, place))
        return place

    def foot(self, point: Point, locus: Locus) -> tuple[Point, Real]:
        """The nearest point of a locus, and by how much `point` misses it: outside, or to the left."""
        if isinstance(locus, Arc):
            outward, miss = unit(point - locus.centre), abs(point - locus.centre) - locus.radius
        else:
            outward, miss = 1j * locus.direction, cross(locus.direction, point - locus.through)
        return self._mark(point - outward * miss, locus), miss

    def measure(self, start: Point, end: Point, name: Symbol | None = None) -> Quantity:
        length = self.instruments.read(abs(end - start))
        self._use("ruler", (start, end), length)
        return Quantity(name, length, "mm")

    def angle(self, direction: Point) -> Real:
        """Read with the protractor, in degrees."""
        return self.instruments.read_angle(bearing(self.instruments.aimed(direction)))
