"""Diagrams over the driver's way: plotting them, and integrating one into another."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphoan.board.board import Board, plain
from graphoan.board.found import ORIGIN, RIGHT, UP, Place
from graphoan.board.instruments import Instruments
from graphoan.board.marks import Curve, Dot, Line, Segment
from graphoan.board.scales import Room, round_scales
from graphoan.board.steps import Record
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.plane import Point, Real
from graphoan.plans.decisions import Decisions
from graphoan.plans.dynamics.drawn import DrawnChart, Shows
from graphoan.plans.dynamics.letters import WORK, Letter, letters_of
from graphoan.plans.dynamics.reduction import ReducedPosition
from graphoan.plans.dynamics.stations import Why
from graphoan.plans.dynamics.trace import Node, Trace
from graphoan.plans.kinds import Kind

POLE = Symbol("P")
_SHORTEST_POLE = 20.0  # mm
_WORK_HEIGHT = 1.5  # of the usual, since ΔT is a small part of it
LOW = 0.7  # of the usual height, for a diagram of less account
TALL = 1.3  # for one on which a range of energy is measured
_WIDEST_STRIP = 1 / 20  # of the whole way; a wider one is halved


class Chart(NamedTuple):
    board: Board
    shows: Shows
    letter: Letter
    scale: Quantity
    trace: Trace
    heights: Sequence[Real]  # at the stations

    def read(self, station: int) -> Quantity:
        """An ordinate, signed."""
        length = self.board.unrecorded().measure_signed(self.heights[station])
        return Quantity(Symbol("y", self.letter.symbol.base[-1]), length, "mm")

    def value(self, station: int) -> Real:
        return self.read(station).value * self.scale.value


class Integrated(NamedTuple):
    work: Chart
    pole: Place


class Charts:
    """The sheet on which they all stand, with the axis that they share. Each takes about one `room`."""

    def __init__(
        self, positions: Sequence[ReducedPosition], room: Room, instruments: Instruments, decisions: Decisions
    ) -> None:
        self.positions = positions
        self.stations = [position.station for position in positions]
        self.mechanism = self.stations[0].choices.mechanism
        self.letters = letters_of(self.mechanism)
        self.room = room
        self.decisions = decisions
        self.board = Board(Shows.LOAD.value, instruments, Record())
        self.drawn: list[DrawnChart] = []
        self.way_scale = self._lay_out_axis()
        self.xs = [station.way / self.way_scale.value for station in self.stations]

    def _lay_out_axis(self) -> Quantity:
        steps = max(sum(station.why is Why.NUMBERED for station in self.stations) - 1, 1)
        pitch = math.floor(self.room.width / steps) or self.room.width / steps
        length = Quantity(Symbol("L"), pitch * steps, "mm")
        way = self.letters.way.change.of(self.stations[-1].way)
        reason = self.mechanism.drive.message("dynamics.axis", length=length.shown(), pitch=Amount(pitch, "mm"))
        self.board.begin(Kind.TIME_AXIS, "", reason)
        scale = self.letters.way.coefficient(0.0)
        assert scale.symbol
        return self.board.calculate(scale.symbol, way / length, scale.unit)

    def on(self, shows: Shows) -> Board:
        return self.board.beside(shows.value)

    def _scale_for(self, shows: Shows, values: Sequence[Real], height: float, least_span: float) -> float:
        """The finest round one. A curve that is all but level is not blown up to fill its room."""

        def choose() -> float:
            return next(round_scales((max(float(np.ptp([0.0, *values])), least_span) or 1.0) / height))

        return self.decisions.take(("scale", shows), choose)

    def plot(
        self,
        shows: Shows,
        letter: Letter,
        values: Sequence[Sequence[Real]],
        *,
        height: float = 1.0,
        least_span: float = 0.0,
        base: Quantity | None = None,
    ) -> Chart:
        """`values` has one for each station, or two where they jump. `height` is a share of the room's."""
        nodes = [
            Node(x, sides[0], sides[-1], station.is_corner and shows is not Shows.INERTIA)
            for x, station, sides in zip(self.xs, self.stations, values, strict=False)
        ]
        return self.plot_nodes(shows, letter, nodes, height=height, least_span=least_span, base=base)

    def plot_nodes(
        self,
        shows: Shows,
        letter: Letter,
        values: Sequence[Node],
        *,
        height: float,
        least_span: float,
        base: Quantity | None = None,
    ) -> Chart:
        """The nodes have true values for heights, and there may be some between the stations."""
        board = self.on(shows)
        flat = [value for node in values for value in (node.before, node.after)]
        scale = letter.coefficient(self._scale_for(shows, flat, height * self.room.height, least_span))
        reason = Message("dynamics.plot", term=letter.symbol, scale=scale.shown())
        if base:
            reason = Message("dynamics.plot-from", term=letter.symbol, scale=scale.shown(), base=base.shown())
        board.begin(Kind.ORDINATES, "", reason)
        nodes = [_laid_off(board, node, scale.value) for node in values]
        at_stations = [node for node in nodes if node.x in self.xs]
        board.ink(*(Dot(node.x + 1j * node.before) for node in at_stations if node.before is not node.after))
        trace = Trace(nodes, closed=shows is Shows.INERTIA and not self.mechanism.runs)
        return self._finish(Chart(board, shows, letter, scale, trace, [node.after for node in at_stations]), base)

    def _finish(self, chart: Chart, base: Quantity | None = None) -> Chart:
        points = [x + 1j * height for x, height in zip(self.xs, chart.heights, strict=False)]
        chart.board.ink(Curve(chart.trace.drawn()), *map(Dot, points))
        self.keep(chart, self.letters.way, self.way_scale, points, base)
        return chart

    def keep(
        self,
        chart: Chart,
        across: Letter,
        across_scale: Quantity,
        points: Sequence[Point],
        base: Quantity | None = None,
    ) -> None:
        record = self.board.record.steps
        self.drawn.append(
            DrawnChart(
                chart.board.plan, chart.scale, record, chart.shows, chart.letter, across, across_scale, points, base
            )
        )

    def integrate(self, load: Chart) -> Integrated:
        """Each strip's mean ordinate is carried to the axis; the work rises parallel to the ray from the pole to it."""
        edges = self._edges()
        means = [load.trace.mean(left, right) for left, right in pairwise(edges)]
        distance = Quantity(Symbol("H"), self.decisions.take("pole", lambda: self._pole_distance(edges, means)), "mm")
        pole, cuts = _draw_rays(load.board, distance, edges, means)
        spare = load.board.unrecorded()
        board = self.on(Shows.WORK)
        board.begin(Kind.CHORDS, "", Message("dynamics.parallels"))
        scale = board.calculate(Symbol("μ", "A"), load.scale * self.way_scale * distance, "J/mm")
        points = [ORIGIN]
        for right, cut in zip(edges[1:], cuts, strict=True):
            chord = spare.line(points[-1], pole.toward(cut))
            points.append(spare.cross(chord, Line.of(Place(right + 0j), UP)))
        heights = [point.at.imag for point in points]
        jumps = [x for x, station in zip(self.xs, self.stations, strict=True) if station.jumps]
        trace = Trace([Node(x, y, y, x in jumps) for x, y in zip(edges, heights, strict=True)])
        at_stations = [heights[edges.index(x)] for x in self.xs]
        return Integrated(self._finish(Chart(board, Shows.WORK, WORK, scale, trace, at_stations)), pole)

    def _edges(self) -> list[float]:
        edges = [0.0]
        for x in self.xs[1:]:
            if x - edges[-1] > _WIDEST_STRIP * self.xs[-1]:
                edges.append((x + edges[-1]) / 2)
            edges.append(x)
        return edges

    def _pole_distance(self, edges: Sequence[float], means: Sequence[Real]) -> float:
        area = float(np.ptp([0.0, *np.cumsum(np.diff(edges) * means)]))
        return max(5.0 * math.ceil(area / (_WORK_HEIGHT * self.room.height) / 5), _SHORTEST_POLE)


def _draw_rays(
    board: Board, distance: Quantity, edges: Sequence[float], means: Sequence[Real]
) -> tuple[Place, list[Place]]:
    """The pole, and where each strip's ray cuts the axis."""
    board.begin(Kind.DIAGRAM_POLE, "", Message("dynamics.rays", distance=distance.shown(), pole=POLE))
    spare = board.unrecorded()
    pole = spare.lay_off(ORIGIN, RIGHT.reversed, distance)
    board.ink(Segment(pole.at, 0j, "aid"), Dot(pole.at, (POLE,), aid="pole"))
    cuts = []
    for (left, right), mean in zip(pairwise(edges), means, strict=True):
        top = spare.prick(Place((left + right) / 2 + 1j * mean))
        cut = spare.prick(Place(1j * top.at.imag))
        board.ink(Segment(top.at, cut.at, "false"), Segment(pole.at, cut.at, "aid"))
        cuts.append(cut)
    return pole, cuts


def _laid_off(board: Board, node: Node, scale: float) -> Node:
    def height(value: Real) -> Real:
        return board.unrecorded().lay_off(Place(node.x + 0j), UP, plain(value / scale)).at.imag

    after = height(node.after)
    if node.before is node.after:
        return node._replace(before=after, after=after)
    return node._replace(before=height(node.before), after=after)
