"""The whole mechanism with all that acts on it: loads, weights, inertia loads and the balancing load."""

from __future__ import annotations

from collections.abc import Iterator

from graphoan.board.marks import Arrow, Twist
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure
from graphoan.figures.captions import plan_data
from graphoan.figures.forces import Load, draw_loads
from graphoan.figures.linkage import draw_frame, draw_link, draw_point, number_link
from graphoan.figures.points import PointName, label_points
from graphoan.language.messages import Language
from graphoan.mechanism.driver import Pusher
from graphoan.plane import sign
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.forces.actions import Force
from graphoan.plans.names import point_symbol
from graphoan.solution.both_ways import Position


def loaded_mechanism(position: Position, plan: DrawnPosition, language: Language) -> Figure:
    """`plan` is the position's own, at any coefficient."""
    mechanism = position.mechanism
    canvas = Canvas()
    canvas.begin(**plan_data("position", position.angle, plan.scale.value), figure="loads")
    draw_frame(canvas, plan)
    for link in mechanism.moving:
        draw_link(canvas, plan, link, whole=False)
    names = []
    for point in mechanism.chain.owners:
        gap = draw_point(canvas, plan, point) + 0.2
        names.append(PointName(complex(plan.at[point]), (point_symbol(point),), canvas.tag, gap=gap))
    draw_loads(canvas, plan, mechanism.moving, [Load(mark, canvas.tag) for mark in _marks(position, plan)], language)
    for link in mechanism.moving:
        number_link(canvas, plan, link)
    label_points(canvas, names)
    return canvas.figure()


def _marks(position: Position, plan: DrawnPosition) -> Iterator[Arrow | Twist]:
    forces = position.construction.forces
    assert forces
    for link, actions in forces.loads.items():
        for action in actions:
            if isinstance(action, Force):
                yield Arrow(plan.at[action.point], action.direction.unit, action.name)
            else:
                yield Twist(link, action.sense, action.name)
    for drive in position.mechanism.drives:
        load = forces.readings[drive.balancing_load].number
        name = plan.names.quantity(drive.balancing_load)
        if load and isinstance(drive, Pusher):
            yield Arrow(plan.at[drive.slide.point], plan.turn[drive.link] * sign(load), name)
        elif load:
            yield Twist(drive.link, sign(load), name)
