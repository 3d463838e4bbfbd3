"""The range of energy that the constant inertia must take up: by Wittenbauer's tangents, or by Mertsalov's method."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from graphoan.board.board import Board
from graphoan.board.found import ORIGIN, RIGHT, UP, Direction, Place
from graphoan.board.marks import Curve, Dot, Line, Segment
from graphoan.language.formula import TWO, Formula, Quantity
from graphoan.language.messages import TAN, Amount, Message
from graphoan.language.text import Symbol
from graphoan.many import Array, points, reals
from graphoan.plane import Point, Real, cross
from graphoan.plans.dynamics.charts import TALL, Chart, Charts
from graphoan.plans.dynamics.drawn import Shows
from graphoan.plans.dynamics.letters import LEFT_OVER, MEAN_SPEED
from graphoan.plans.kinds import Kind

_SAMPLES = 360
_OFF_PAPER = 0.7  # of the room's height, beyond the curve's own ordinates
_OVERRUN = 12  # mm by which a level tangent runs on past where it touches
_KL = Symbol("kl")


class Range(NamedTuple):
    """Between two tangents, on the axis of energy."""

    length: Quantity  # kl
    scale: Quantity
    upper: Quantity  # the signed ordinates of k and l
    lower: Quantity
    touching: Formula | None = None  # the mean of the two inertias at which the tangents touch

    @property
    def energy(self) -> Formula:
        return self.length * self.scale


def _furthest(curve: Array, direction: Point, side: int) -> Place:
    """Where a line of this direction touches a curve from above (`side` +1) or from below."""
    heights: Array = np.asarray(side * cross(direction, points(curve)))
    return Place(points(np.take_along_axis(curve, heights.argmax(axis=0)[None], axis=0)[0]))


def _coordinate(board: Board, name: Symbol, length: Real) -> Quantity:
    return Quantity(name, board.unrecorded().measure_signed(length), "mm")


def _between(board: Board, upper: Place, lower: Place, scale: Quantity) -> Range:
    board.ink(Dot(upper.at, (Symbol("k"),), aid="k"), Dot(lower.at, (Symbol("l"),), aid="l"))
    length = board.measure(upper, lower, _KL)
    of_k = _coordinate(board, Symbol("y", "k"), upper.at.imag)
    of_l = _coordinate(board, Symbol("y", "l"), lower.at.imag)
    return Range(length, scale, of_k, of_l)


def by_mertsalov(charts: Charts, excess: Chart, inertia: Chart, mean_speed: Quantity) -> Range:
    """The other links' energy at the mean speed is taken from ΔT, and level tangents are drawn to what is left."""
    board = charts.on(Shows.MERTSALOV)
    board.begin(Kind.LEFT_OVER, "", Message("dynamics.mertsalov"))
    energy = (inertia.letter.symbol, "·", MEAN_SPEED.symbol, "²/2")
    board.current.equations.append((LEFT_OVER.symbol, " = ", excess.letter.symbol, " − ", *energy))
    nodes = []
    for node in excess.trace.nodes:
        others = inertia.trace.at(node.x) * inertia.scale.value * mean_speed.value**2 / 2
        left_over = node.after * excess.scale.value - others
        nodes.append(node._replace(before=left_over, after=left_over))
    chart = charts.plot_nodes(Shows.MERTSALOV, LEFT_OVER, nodes, height=TALL, least_span=0.0)
    board = chart.board
    board.begin(Kind.TANGENT, "", Message("dynamics.level-tangents"))
    curve = np.array(np.broadcast_arrays(*chart.trace.drawn()))
    cuts = []
    for side in (1, -1):
        touch = board.prick(_furthest(curve, 1 + 0j, side))
        cuts.append(board.prick(Place(1j * touch.at.imag)))
        board.ink(Segment(cuts[-1].at, touch.at + _OVERRUN, "aid"))
    return _between(board, cuts[0], cuts[1], chart.scale)


class Wittenbauer:
    """ΔT against the reduced inertia. A ray from the true origin of energy and inertia has the slope ω²/2."""

    def __init__(self, charts: Charts, excess: Chart, inertia: Chart) -> None:
        self.charts = charts
        self.board = charts.on(Shows.WITTENBAUER)
        self.energy_scale = excess.scale
        self.inertia_scale = inertia.scale
        self.board.begin(Kind.ORDINATES, "", Message("dynamics.wittenbauer"))
        spare = self.board.unrecorded()
        marked = [spare.prick(Place(x + 1j * y)).at for x, y in zip(inertia.heights, excess.heights, strict=True)]
        along = np.union1d(np.linspace(0, charts.xs[-1], _SAMPLES), charts.xs).tolist()
        self.curve = np.array(np.broadcast_arrays(*(inertia.trace.at(x) + 1j * excess.trace.at(x) for x in along)))
        self.board.ink(Curve(list(self.curve)), *map(Dot, marked))
        chart = excess._replace(board=self.board, shows=Shows.WITTENBAUER)
        charts.keep(chart, inertia.letter, inertia.scale, marked)

    def tangents(self, greatest: Quantity, least: Quantity, *, kept: bool) -> Range:
        """For one speed twice, they are parallel. Those that are not `kept` are rubbed out again."""
        board = self.board
        trial = greatest is least
        board.begin(Kind.TANGENT_SLOPES, "", Message("dynamics.trial-slope" if trial else "dynamics.slopes"))
        slopes = [self._slope(speed) for speed in ([greatest] if trial else [greatest, least])]
        angles = [reals(np.degrees(np.arctan(slope.value))) for slope in (slopes[0], slopes[-1])]
        words = {"upper": Amount(angles[0], "deg"), "lower": Amount(angles[1], "deg")}
        step = board.begin(
            Kind.TANGENT, "", Message("dynamics.trial-tangents" if trial else "dynamics.tangents", **words)
        )
        upper = self._tangent(board.protract(angles[0]), 1, slopes[0])
        lower = self._tangent(board.protract(angles[1]), -1, slopes[-1])
        touching = _coordinate(board, Symbol("x"), (upper.through + lower.through).real / 2)
        if self.charts.decisions.take(("off the paper", trial, kept), lambda: self._off_paper(upper, lower)):
            found = self._by_other_axis(upper, lower, slopes[0], slopes[-1])
        else:
            axis = Line.of(ORIGIN, UP)
            found = _between(board, board.cross(upper, axis), board.cross(lower, axis), self.energy_scale)
        if not kept:
            step.marks = []
            board.current.marks = []
        return found._replace(touching=touching * self.inertia_scale)

    def _slope(self, speed: Quantity) -> Quantity:
        assert speed.symbol
        name = Symbol(TAN + "ψ", speed.symbol.sub, word=speed.symbol.word)
        return self.board.calculate(name, self.inertia_scale * speed.squared() / (TWO * self.energy_scale), "")

    def _tangent(self, direction: Direction, side: int, slope: Quantity) -> Line:
        assert slope.symbol
        name = Symbol("ψ", slope.symbol.sub, word=slope.symbol.word)
        return self.board.line(_furthest(self.curve, direction.unit, side), direction, (name,))

    def _off_paper(self, upper: Line, lower: Line) -> bool:
        lowest = min(_cut(upper), _cut(lower))
        return bool(lowest < self.curve.imag.min() - _OFF_PAPER * self.charts.room.height)

    def _by_other_axis(self, upper: Line, lower: Line, steeper: Quantity, flatter: Quantity) -> Range:
        """The tangents cut the axis of inertia at a and b, and their slopes give the rest."""
        board = self.board
        board.begin(Kind.TANGENT, "cuts", Message("dynamics.off-the-paper"))
        of_k = self._ordinate_by_cut(upper, steeper, cut_name="a", name="k")
        of_l = self._ordinate_by_cut(lower, flatter, cut_name="b", name="l")
        return Range(board.calculate(_KL, of_k - of_l, "mm"), self.energy_scale, of_k, of_l)

    def _ordinate_by_cut(self, tangent: Line, slope: Quantity, *, cut_name: str, name: str) -> Quantity:
        board = self.board
        cut = board.cross(tangent, Line.of(ORIGIN, RIGHT))
        board.ink(Dot(cut.at, (Symbol(cut_name),), aid=cut_name))
        distance = _coordinate(board, Symbol("x", cut_name), cut.at.real)
        return board.calculate(Symbol("y", name), -(distance * slope), "mm")


def _cut(line: Line) -> Real:
    """Its ordinate on the axis of energy."""
    return line.through.imag - line.through.real * line.direction.imag / line.direction.real
