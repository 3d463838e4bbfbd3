"""The paths of the mechanism's points, on the position plan."""

from __future__ import annotations

import numpy as np

from graphoan.analytic.linkage import Linkage
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Path
from graphoan.drawing.symbols import arc_points
from graphoan.figures.cylinders import rams
from graphoan.figures.guides import are_inside
from graphoan.many import Array, reals
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import smooth
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.position.draft import sweep, sweep_coordinates

_OVERRUN = 4  # mm of arc past a rocker's extreme


def _end_links(mechanism: Mechanism) -> list[str]:
    return [link for link in mechanism.order[1:] if mechanism.chain.pairs(link, [FRAME])]


def draw_circular_paths(canvas: Canvas, plan: DrawnPosition) -> None:
    """The crank circle and the rockers' arcs. Nothing is read from an arc's ends, so how far to draw it is computed."""
    mechanism = plan.mechanism
    bodies = Linkage.of(mechanism).place(mechanism.assembly.seen_from(reals(sweep_coordinates(mechanism))))
    done = set(mechanism.links[FRAME].points)
    for link in _end_links(mechanism):
        points = mechanism.links[link].points
        if pivot := mechanism.pivot_of(link):
            for point in points:
                if len(mechanism.chain.owners[point]) > 1 and point not in done:
                    directions = bodies[link].turn * (points[point] - points[pivot])
                    _draw_circular_path(canvas, plan, point, pivot, np.unwrap(np.angle(np.ravel(directions))))
        done.update(points)


def _draw_circular_path(canvas: Canvas, plan: DrawnPosition, point: str, pivot: str, angles: Array) -> None:
    centre = complex(plan.at[pivot])
    radius = abs(plan.at[point] - centre)
    if np.ptp(angles) > 2 * np.pi - 0.01:
        canvas.add([Circle(centre, radius, "axis")])
    elif radius > 1:
        overrun = _OVERRUN / radius
        canvas.add([Path(arc_points(centre, radius, angles.min() - overrun, angles.max() + overrun), "axis")])


def draw_trajectories(canvas: Canvas, plan: DrawnPosition) -> None:
    """Of the points between the driver and the outputs, but for any that runs off the drawing."""
    mechanism = plan.mechanism
    closed = mechanism.assembly.reach.full
    drafts = sweep(mechanism)
    if closed:
        drafts = drafts[:-1]
    room = mechanism.assembly.envelope.grown(0.05 * mechanism.size)
    plain = {FRAME, *_end_links(mechanism), *(ram.slide.slider for ram in rams(mechanism))}
    for point, owners in mechanism.chain.owners.items():
        if plain.isdisjoint(owners):
            places = np.array([draft.at[point] for draft in drafts])
            if are_inside(places, room).all():
                canvas.add([Path(smooth(places / plan.scale.value, closed=closed, parts=4), "dashed")])
