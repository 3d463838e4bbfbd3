"""Diagrams of the output's motion: its displacement from the drawn positions, differentiated by chords."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.board import Board, plain
from graphoan.board.found import ORIGIN, RIGHT, UP, Place
from graphoan.board.instruments import EXACT, Instruments
from graphoan.board.marks import Segment
from graphoan.board.scales import Room, round_scales
from graphoan.board.steps import Record, Step
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol, lowered
from graphoan.many import Array, larger, mean
from graphoan.mechanism.driver import Pusher
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, Real, dot, sign, smooth
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.kinds import Kind
from graphoan.plans.position.draft import drafts_of


class _Letter(Struct, frozen=True):
    letter: str
    unit: str


_OF_SLIDER = (_Letter("s", "m"), _Letter("v", "m/s"), _Letter("a", "m/s2"))
_OF_ROCKER = (_Letter("ψ", "rad"), _Letter("ω", "rad/s"), _Letter("ε", "rad/s2"))
_SHORTEST_POLE = 15.0  # mm
_LONGEST_POLE = 100.0  # mm
_MOST_GAIN = 8.0
_TURN_ROOM = 2.2
_BY_A_CHORD = 1.6  # how an error grows in a difference of two readings
_UNSURE = 0.2  # of a diagram's height


class Graph(NamedTuple):
    """One diagram, in mm from the crossing of its axes."""

    symbol: Symbol
    unit: str
    scale: Quantity
    points: list[Point]
    pole: Real | None  # the distance H, for a diagram found from the one before
    marks: list[Segment]
    distance: Quantity | None = None  # H as calculated
    blur: float = 0.0  # the errors of measuring, as a share of its true height

    @property
    def unsure(self) -> bool:
        return self.blur > _UNSURE

    @property
    def is_only_errors(self) -> bool:
        return self.blur > 2

    def scaled(self, factor: float) -> Graph:
        points = [point * factor for point in self.points]
        marks = [mark.scaled(factor) for mark in self.marks]
        return self._replace(points=points, pole=self.pole and self.pole * factor, marks=marks)


class Diagrams(Struct, frozen=True, eq=False):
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
    is_uneven: bool = False  # the driver's true motion is not the even one that the diagrams assume

    @property
    def length(self) -> float:
        return self.pitch * (self.count - (not self.closed))

    def scaled(self, factor: float) -> Diagrams:
        """Good only for showing."""
        return replace(self, graphs=tuple(graph.scaled(factor) for graph in self.graphs), pitch=self.pitch * factor)

    def curve(self, graph: Graph) -> Array:
        """The smooth line through a diagram's points."""
        points = np.array(graph.points, complex)
        if not self.closed:
            return smooth(points)
        shift = points[-1] - points[0] if graph.pole is None else self.length
        turn = points[: self.count]
        curve = smooth(np.concatenate([turn[-2:] - shift, turn, turn[:3] + shift]))
        return np.asarray(curve[(curve.real > -0.3) & (curve.real < self.length + 0.3)])

    def read(self, graph: Graph, position: int, instruments: Instruments) -> float | None:
        """A diagram's value at a position, measured up to its curve; None beyond its ends."""
        curve = self.curve(graph)
        x = position * self.pitch
        if not self.closed and not curve[0].real - 0.01 <= x <= curve[-1].real + 0.01:
            return None
        ordinate = float(np.interp(x, curve.real, curve.imag))
        return float(Board("diagrams", instruments).measure_signed(ordinate) * graph.scale.value)

    def angles(self, graph: Graph) -> Array:
        """The crank angles to which a diagram's points belong."""
        places = np.array([mean(point.real) for point in graph.points]) / self.pitch
        return np.asarray(self.first[1] + self.stride * np.round(2 * places) / 2)


def draw_diagrams(plans: Sequence[DrawnPosition], link: str, instruments: Instruments, room: Room) -> Diagrams:
    """From evenly spaced positions, with the crank turning evenly. Each diagram fits the room."""
    mechanism = plans[0].mechanism
    reach = mechanism.assembly.reach
    board = Board("diagrams", instruments, Record())
    stride = float(reach.turn(plans[0].coordinate, plans[1].coordinate))
    nodes = list(plans)
    if reach.full:
        nodes.append(plans[0])
    pitch = math.floor(room.width / (len(nodes) - 1) * 2) / 2
    time_scale = _time_axis(board, mechanism, link, len(nodes) - 1, stride, pitch)
    sizes = _rehearse(nodes, link, time_scale.value * pitch)
    letters = _OF_SLIDER if mechanism.frame_slide(link) else _OF_ROCKER

    # A link that turns fully rises by a whole turn, and all its unevenness is in small differences of that.
    height = room.height
    if sizes.turns_fully:
        height *= _TURN_ROOM
    graph = _empty_graph(letters[0], link, max(sizes.heights[0] / height, plans[0].scale.value / 100))
    graphs = [_displacement_graph(board, graph, nodes, link, pitch)]
    period = pitch * len(plans) if reach.full else None
    noise = _reading_error(plans[0], link, instruments)
    for letter, size in zip(letters[1:], sizes.heights[1:], strict=True):
        noise *= _BY_A_CHORD / (time_scale.value * pitch)
        above = graphs[-1]
        # A motion that is even, or none, must not have the drawing's own errors blown up to fill the diagram.
        finest = above.scale.value / (time_scale.value * _longest_pole(above, pitch))
        graph = _empty_graph(letter, link, max(size / room.height, finest))
        graph = graph._replace(blur=noise / (size or 1e-30))
        graphs.append(_by_chords(board, above, graph, time_scale, period))
    first = (mechanism.cycle.first, float(reach.within(plans[0].coordinate)))
    steps = board.record.steps
    is_uneven = bool(mechanism.law) or any(drive.acceleration for drive in mechanism.drives)
    return Diagrams(link, tuple(graphs), time_scale, pitch, len(plans), reach.full, first, stride, steps, is_uneven)


def _reading_error(plan: DrawnPosition, link: str, instruments: Instruments) -> float:
    """Half a division, in metres or radians."""
    if plan.mechanism.frame_slide(link):
        return instruments.step / 2 * float(plan.scale.value)
    return math.radians(instruments.step / 2)


def _time_axis(board: Board, mechanism: Mechanism, link: str, count: int, stride: float, pitch: float) -> Quantity:
    """Gives its coefficient."""
    drive = mechanism.drive
    reason = drive.message("diagram.axis", name=link, count=count, pitch=Amount(pitch, "mm"))
    board.begin(Kind.TIME_AXIS, "", reason, link)
    letters = _OF_SLIDER if isinstance(drive, Pusher) else _OF_ROCKER
    move = Quantity(Symbol("Δ" + drive.letter), abs(stride) * drive.in_si, letters[0].unit)
    speed = Quantity(Symbol(letters[1].letter, drive.link), abs(drive.speed), letters[1].unit)
    return board.calculate(Symbol("μ", "t"), move / (speed * Quantity(Symbol("Δx"), pitch, "mm")), "s/mm")


class _Sizes(Struct, frozen=True):
    heights: list[float]  # of the three diagrams, in true units
    turns_fully: bool


def _rehearse(nodes: Sequence[DrawnPosition], link: str, interval: float) -> _Sizes:
    """With exact instruments, to choose the coefficients. `interval` is the time between positions."""
    mechanism = nodes[0].mechanism
    closed = mechanism.assembly.reach.full
    drafts = [drafts_of(mechanism)(node.coordinate).plan.drawn() for node in nodes]
    displacements = _displacements(drafts, link, Board("", EXACT))
    speeds = np.diff(displacements) / interval
    accelerations = np.diff(speeds) / interval
    if closed:
        accelerations = np.diff(speeds, prepend=speeds[-1]) / interval
    heights = [float(np.ptp([0, *values])) for values in (displacements, speeds, accelerations)]
    rocker = mechanism.frame_slide(link) is None
    return _Sizes(heights, closed and rocker and abs(displacements[-1]) > math.pi)


def _empty_graph(letter: _Letter, link: str, finest: float) -> Graph:
    scale = Quantity(Symbol("μ", letter.letter + lowered(link)), next(round_scales(finest)), letter.unit + "/mm")
    return Graph(Symbol(letter.letter, link), letter.unit, scale, [], None, [])


def _longest_pole(above: Graph, pitch: float) -> float:
    """An error of the pencil is magnified by H₁·H₂ / pitch²."""
    if above.pole is None:
        return _LONGEST_POLE
    return min(_LONGEST_POLE, max(_MOST_GAIN * pitch**2 / float(above.pole), _SHORTEST_POLE))


def _displacement_graph(board: Board, graph: Graph, nodes: Sequence[DrawnPosition], link: str, pitch: float) -> Graph:
    measured = _displacements(nodes, link, board.trial())
    wording = "diagram.displacement" if nodes[0].mechanism.frame_slide(link) else "diagram.angle"
    board.begin(Kind.DISPLACEMENTS, "", Message(wording, name=link, scale=graph.scale.shown()), link)
    ordinates = [plain(value / graph.scale.value) for value in measured]
    points = [board.lay_off(Place(n * pitch + 0j), UP, ordinate).at for n, ordinate in enumerate(ordinates)]
    return graph._replace(points=points)


def _displacements(plans: Sequence[DrawnPosition], link: str, board: Board) -> Array:
    """From the first position, in metres or radians, as measured on the plan of positions."""
    first = plans[0]
    slide = first.mechanism.frame_slide(link)
    if slide is None:
        angles = np.radians([board.angle(plan.turn[link]) for plan in plans])
        return np.asarray(np.unwrap(angles, axis=0) - angles[0])
    shifts = [plan.at[slide.point] - first.at[slide.point] for plan in plans]
    lengths = [board.measure(ORIGIN, Place(shift)).value * sign(dot(first.turn[link], shift)) for shift in shifts]
    return np.asarray(np.array(lengths) * first.scale.value)


def _by_chords(board: Board, above: Graph, graph: Graph, time_scale: Quantity, period: float | None) -> Graph:
    """A ray from the pole, parallel to a chord, cuts off the mean slope; it belongs to the chord's middle.

    The pole distance is chosen so that the new coefficient, μ = μ_above / (μ_t·H), comes out round.
    """
    instruments = board.instruments
    board.begin(Kind.DIAGRAM_POLE, graph.symbol, Message("diagram.pole", name=graph.symbol, scale=graph.scale.shown()))
    name = Symbol("H", "1" if above.pole is None else "2")
    distance = board.calculate(name, above.scale / (time_scale * graph.scale), "mm")
    pole = board.lay_off(ORIGIN, RIGHT.reversed, distance.valued(larger(distance.value, instruments.step))).at
    board.begin(Kind.CHORDS, graph.symbol, Message("diagram.chords", above=above.symbol, name=graph.symbol))
    points = list(above.points)
    if period and above.pole is not None:
        points.insert(0, points[-1] - period)  # the diagram repeats, so the first chord starts a turn earlier
    found = []
    marks = []
    for start, end in pairwise(points):
        slope = instruments.aimed(end - start)
        cut = instruments.placed(1j * (pole.imag - pole.real * slope.imag / slope.real))
        found.append(instruments.placed((start.real + end.real) / 2 + 1j * cut.imag))
        marks += [Segment(pole, cut, "aid"), Segment(cut, found[-1], "false")]
    return graph._replace(points=found, pole=-pole.real, marks=marks, distance=distance)
