"""Diagrams of the output's motion: its displacement from the drawn positions, differentiated by chords."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphoan.board.board import Board
from graphoan.board.marks import Segment, Step
from graphoan.board.scales import round_scales
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount
from graphoan.language.text import Symbol, lowered
from graphoan.plane import Point, Real, dot, sign, smooth
from graphoan.plans.position import PositionPlan

_LETTERS = {True: (("s", "m"), ("v", "m/s"), ("a", "m/s2")), False: (("ψ", "rad"), ("ω", "rad/s"), ("ε", "rad/s2"))}
_LONGEST_POLE = 100.0  # mm
_MOST_GAIN = 8.0
_TURN_ROOM = 2.2


class Graph(NamedTuple):
    """One diagram, in mm from the crossing of its axes."""

    symbol: Symbol
    unit: str
    scale: Quantity
    points: list[Point]
    pole: Real | None  # the distance H, for a diagram found from the one before
    marks: list[Segment]
    distance: Quantity | None = None  # H as calculated


@dataclass(frozen=True, eq=False)
class Diagrams:
    """`pitch` is the mm between positions. A `closed` diagram spans a whole turn and repeats."""

    link: str
    graphs: tuple[Graph, ...]
    time_scale: Quantity
    pitch: float
    count: int
    closed: bool
    first: tuple[int, float]  # the first position's number and crank angle
    stride: float  # the crank's signed turn between positions, in degrees
    steps: list[Step]

    @property
    def length(self) -> float:
        return self.pitch * (self.count - (not self.closed))

    def curve(self, graph: Graph) -> Point:
        """The smooth line through a diagram's points."""
        points = np.array(graph.points, complex)
        if not self.closed:
            return smooth(points)
        shift = points[-1] - points[0] if graph.pole is None else self.length
        turn = points[: self.count]
        curve = smooth(np.concatenate([turn[-2:] - shift, turn, turn[:3] + shift]))
        return curve[(curve.real > -0.3) & (curve.real < self.length + 0.3)]

    def read(self, graph: Graph, position: int, board: Board) -> float | None:
        """A diagram's value at a position, measured up to its curve; None beyond its ends."""
        curve, x = self.curve(graph), position * self.pitch
        if not self.closed and not curve[0].real - 0.01 <= x <= curve[-1].real + 0.01:
            return None
        y = np.interp(x, curve.real, curve.imag)
        return float(board.measure(0j, 1j * y).value * sign(y) * graph.scale.value)

    def angles(self, graph: Graph) -> Real:
        """The crank angles to which a diagram's points belong."""
        places = np.array([np.mean(point.real) for point in graph.points]) / self.pitch
        return self.first[1] + self.stride * np.round(2 * places) / 2


def draw_diagrams(plans: Sequence[PositionPlan], link: str, board: Board, width: float, height: float) -> Diagrams:
    """From evenly spaced positions, with the crank turning evenly. Each diagram fits `width` by `height`."""
    mechanism = plans[0].mechanism
    closed, sliding = mechanism.assembly.reach.full, mechanism.frame_slide(link) is not None
    stride = float(mechanism.assembly.reach.turn(plans[0].draft.angle, plans[1].draft.angle))
    nodes = [*plans, plans[0]] if closed else list(plans)
    pitch = math.floor(width / (len(nodes) - 1) * 2) / 2
    board.step("diagram.axis", link, name=link, count=len(nodes) - 1, pitch=Amount(pitch, "mm"))
    turn = Quantity(Symbol("Δφ"), math.radians(abs(stride)), "rad")
    omega = Quantity(Symbol("ω", mechanism.drive.link), abs(mechanism.drive.speed), "rad/s")
    time_scale = board.calculate(Symbol("μ", "t"), turn / (omega * Quantity(Symbol("Δx"), pitch, "mm")), "s/mm")
    true = _displacements([plan.draft for plan in nodes], link, Board("", plans[0].draft.board.instruments))
    drawn = _displacements(nodes, link, board.scratch())
    graphs: list[Graph] = []
    for letter, unit in _LETTERS[sliding]:
        size = max(true.max(), 0) - min(true.min(), 0)
        # A motion that is even, or none, must not have the drawing's own errors blown up to fill the diagram.
        longest = _LONGEST_POLE
        if graphs and graphs[-1].pole is not None:  # a slip of the pencil is magnified by H₁·H₂ / pitch²
            longest = min(longest, max(_MOST_GAIN * pitch**2 / float(graphs[-1].pole), 15))
        least = graphs[-1].scale.value / (time_scale.value * longest) if graphs else plans[0].scale.value / 100
        # A link that turns fully rises by a whole turn, and all its unevenness is in small differences of that.
        room = height * (_TURN_ROOM if closed and not graphs and not sliding and abs(true[-1]) > math.pi else 1)
        value = next(round_scales(max(size / room, least)))
        scale = Quantity(Symbol("μ", letter + lowered(link)), value, unit + "/mm")
        graph = Graph(Symbol(letter, link), unit, scale, [], None, [])
        if graphs:
            graphs.append(_by_chords(board, graphs[-1], graph, time_scale, pitch * len(plans) if closed else None))
        else:
            board.step("diagram.displacement" if sliding else "diagram.angle", link, name=link, scale=scale.shown())
            points = [board.lay_off(n * pitch + 0j, 1j, value / scale.value) for n, value in enumerate(drawn)]
            graphs.append(graph._replace(points=points))
        wraps = closed and len(true) == len(plans)
        true = np.diff(true, prepend=true[-1:] if wraps else []) / (time_scale.value * pitch)
    first = mechanism.cycle.first, float(mechanism.assembly.reach.within(plans[0].draft.angle))
    return Diagrams(link, tuple(graphs), time_scale, pitch, len(plans), closed, first, stride, board.record)


def _displacements(plans: Sequence[PositionPlan], link: str, board: Board) -> Real:
    """From the first position, in metres or radians, as measured on the plan of positions."""
    slide, first = plans[0].mechanism.frame_slide(link), plans[0]
    if slide is None:
        angles = np.radians([board.angle(plan.turn[link]) for plan in plans])
        return np.unwrap(angles, axis=0) - angles[0]
    shifts = [plan.at[slide.point] - first.at[slide.point] for plan in plans]
    lengths = [board.measure(0j, shift).value * sign(dot(first.turn[link], shift)) for shift in shifts]
    return np.array(lengths) * first.scale.value


def _by_chords(board: Board, above: Graph, graph: Graph, time_scale: Quantity, period: float | None) -> Graph:
    """A ray from the pole, parallel to a chord, cuts off the mean slope; it belongs to the chord's middle.

    The pole distance is chosen so that the new coefficient, μ = μ_above / (μ_t·H), comes out round.
    """
    board.step("diagram.pole", None, name=graph.symbol, scale=graph.scale.shown())
    name = Symbol("H", "1" if above.pole is None else "2")
    distance = board.calculate(name, above.scale / (time_scale * graph.scale), "mm")
    pole = board.lay_off(0j, -1 + 0j, np.maximum(distance.value, board.instruments.step))
    board.step("diagram.chords", None, above=above.symbol, name=graph.symbol)
    points = list(above.points)
    if period and above.pole is not None:
        points.insert(0, points[-1] - period)  # the diagram repeats, so the first chord starts a turn earlier
    found, marks = [], []
    for start, end in pairwise(points):
        slope = board.instruments.aimed(end - start)
        cut = board.instruments.placed(1j * (pole.imag - pole.real * slope.imag / slope.real))
        found.append(board.instruments.placed((start.real + end.real) / 2 + 1j * cut.imag))
        marks += [Segment(pole, cut, "aid"), Segment(cut, found[-1], "false")]
    return graph._replace(points=found, pole=-pole.real, marks=marks, distance=distance)
