"""An extreme with no direct construction: something is measured in four false positions of the driver, and laid
off over its coordinate on a small diagram, from which the coordinate of the extreme is read.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct

from graphoan.board.board import Board, plain
from graphoan.board.found import UP, Place
from graphoan.board.french_curve import FrenchCurve
from graphoan.board.scales import round_scales
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount
from graphoan.language.text import Symbol
from graphoan.plane import Point, Real
from graphoan.plans.cycle.closing_in_rehearsal import FalseCranks
from graphoan.plans.cycle.gauges import Gauge
from graphoan.plans.kinds import Kind
from graphoan.plans.position.plan import PositionPlan

_WIDEST_PITCH = 40.0  # mm between the diagram's ordinates


class SmallDiagram(Struct, frozen=True):
    """In mm from the foot of the first ordinate."""

    angles: list[float]
    points: list[Point]
    curve: FrenchCurve[float]  # of heights, over distances along the axis
    angle_scale: Quantity
    found: tuple[Point, ...]  # the two ends of the level chord, or the crossing with the axis


class ClosedIn(NamedTuple):
    angle: Real
    diagram: SmallDiagram


def close_in(gauge: Gauge, choice: FalseCranks, board: Board, frame: PositionPlan) -> ClosedIn:
    drive = gauge.mechanism.drive
    spare = board.spare()
    lengths = gauge.measure(choice.angles, frame)
    reason = gauge.tell([drive.amount(angle) for angle in choice.angles], [Amount(each, "mm") for each in lengths])
    board.begin(Kind.FALSE_CRANKS, "", reason, gauge.link)
    diagram = _small_diagram(gauge, choice, lengths, board, spare)
    middle = sum(point.real for point in diagram.found) / len(diagram.found)
    distance = Quantity(Symbol("x"), spare.measure_signed(middle), "mm")
    first = Quantity(Symbol(drive.letter, sup="*"), choice.angles[0], drive.unit)
    angle = board.calculate(drive.symbol, first + diagram.angle_scale * distance, drive.unit)
    return ClosedIn(angle.value, diagram)


def _small_diagram(
    gauge: Gauge, choice: FalseCranks, lengths: Sequence[Real], board: Board, spare: Board
) -> SmallDiagram:
    drive = gauge.mechanism.drive
    spacing = choice.angles[1] - choice.angles[0]
    angle_scale = Quantity(Symbol("μ", drive.letter), next(round_scales(spacing / _WIDEST_PITCH)), drive.unit + "/mm")
    reason = drive.message("extreme.diagram", times=choice.enlargement, scale=angle_scale.shown())
    board.begin(Kind.SMALL_DIAGRAM, "", reason, gauge.link)
    pitch = spacing / angle_scale.value
    points = []
    for n, length in enumerate(lengths):
        points.append(spare.lay_off(Place(n * pitch + 0j), UP, plain(choice.enlargement * length)).at)
    curve = FrenchCurve([point.real for point in points], [point.imag for point in points], overrun=pitch / 2)
    return SmallDiagram(choice.angles, points, curve, angle_scale, gauge.mark(board, spare, curve))
