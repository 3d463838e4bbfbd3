"""The output's extreme positions on the position plan, with its stroke or swing between them."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np

from graphoan.board.marks import Line
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.symbols import path
from graphoan.figures.dimensions import dimension_arc, dimension_length
from graphoan.figures.guides import rightward
from graphoan.figures.linkage import draw_link, draw_point
from graphoan.figures.marks import draw_mark
from graphoan.figures.outlines import outline
from graphoan.figures.points import PointName
from graphoan.language.messages import Language
from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.stroke import ALL_BUT_THE_SAME, ROUGHNESS, Stroke
from graphoan.plane import Point, dot, unit
from graphoan.plans.cycle.extremes import Extreme, Extremes
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.names import point_symbol
from graphoan.ties import greatest

_PRIMES = ("′", "′′")
_STROKE_ASIDE = 15  # mm from the guide to the dimension line
_SWING_ASIDE = 12  # mm from a plate to the dimension arc
_SHORTEST_ROCKER = 12  # mm: on a shorter one there is no room to show the swing


def draw_extreme_positions(
    canvas: Canvas, extremes: Extremes, drawn: Sequence[float], language: Language
) -> list[PointName]:
    """Returns their points' names. `drawn` are the driver's coordinates in the positions that the figure has anyway."""
    for step in extremes.steps:
        for mark in step.marks:
            if not isinstance(mark, Line):
                draw_mark(canvas, mark, language)
    reach = extremes.plans[0].mechanism.assembly.reach
    nearness = ALL_BUT_THE_SAME if len(drawn) > 1 else ROUGHNESS
    names = []
    for end, primes in zip(extremes.ends, _PRIMES, strict=True):
        if any(abs(reach.turn(coordinate, end.near)) < nearness * reach.degree for coordinate in drawn):
            names += _name_end_of_stroke(canvas, end.plan, extremes.stroke.link, primes)
        else:
            points = _draw_links(canvas, end, extremes.stroke)
            names += _draw_hinges(canvas, end.plan, points, primes)
    if extremes.stroke.sliding:
        _dimension_stroke(canvas, extremes, language)
    else:
        _dimension_swing(canvas, extremes, language)
    return names


def _name_end_of_stroke(canvas: Canvas, plan: DrawnPosition, link: str, primes: str) -> list[PointName]:
    """A slider's stroke is measured between two primed names, so a numbered position gets one too."""
    slide = plan.mechanism.frame_slide(link)
    if slide is None:
        return []
    return [_primed(canvas, plan, slide.point, primes, gap=1.1)]


def _primed(canvas: Canvas, plan: DrawnPosition, point: str, primes: str, *, gap: float) -> PointName:
    return PointName(complex(plan.at[point]), (point_symbol(point, mark=primes),), canvas.tag, minor=True, gap=gap)


def _draw_links(canvas: Canvas, end: Extreme, stroke: Stroke) -> Collection[str]:
    """The output; with the links before it, where the compass finds them. Returns the points that they show."""
    plan = end.plan
    if end.direct:
        links = _links_up_to(plan, stroke.link)
    elif stroke.sliding:
        links = [stroke.link]
    else:
        pivot, tip = _arm(plan, stroke.link)
        canvas.add([path(plan.at[pivot], plan.at[tip], pen="dashed")])
        return pivot, tip
    points: set[str] = set()
    for link in links:
        draw_link(canvas, plan, link, "dashed")
        points.update(plan.links[link].points)
    return points


def _links_up_to(plan: DrawnPosition, output: str) -> list[str]:
    """The output, and all that its motion depends on."""
    chain = {output}
    for group in reversed(plan.stages):
        if not chain.isdisjoint(group.links):
            chain.update(group.links, group.supports)
    return [link for link in plan.mechanism.moving if link in chain]


def _draw_hinges(canvas: Canvas, plan: DrawnPosition, points: Collection[str], primes: str) -> list[PointName]:
    names = []
    for point, owners in plan.mechanism.chain.owners.items():
        if point in points and FRAME not in owners and len(owners) > 1:
            radius = draw_point(canvas, plan, point, "thin", measured=False)
            names.append(_primed(canvas, plan, point, primes, gap=radius + 0.2))
    return names


def _dimension_stroke(canvas: Canvas, extremes: Extremes, language: Language) -> None:
    first, second = extremes.plans
    slide = first.mechanism.frame_slide(extremes.stroke.link)
    assert slide
    start = first.at[slide.point]
    end = second.at[slide.point]
    aside = _STROKE_ASIDE * _free_side(first, start, unit(end - start))
    dimension_length(canvas, start, end, aside, (Symbol("H"), " = ", language.amount(extremes.stroke.extent, "m")))


def _free_side(plan: DrawnPosition, start: Point, along: Point) -> Point:
    """Below the guide, unless the mechanism is there."""
    middle = complex(np.mean([plan.at[point] for point in plan.mechanism.chain.owners]))
    below = -1j * rightward(along)
    if dot(below, middle - start) > 25:
        return -below
    return below


def _arm(plan: DrawnPosition, link: str) -> tuple[str, str]:
    """A rocker's pivot, and its point that is furthest from there."""
    rocker = plan.links[link]
    pivot = plan.mechanism.pivot_of(link)
    assert pivot
    return pivot, greatest(rocker.points, lambda point: rocker.length(point, pivot))


def _dimension_swing(canvas: Canvas, extremes: Extremes, language: Language) -> None:
    """Across a bar; but outside a plate, on extension lines."""
    plan = extremes.plans[0]
    link = extremes.stroke.link
    pivot, tip = (plan.at[point] for point in _arm(plan, link))
    length = abs(tip - pivot)
    if length < _SHORTEST_ROCKER:
        return
    radius = 0.3 * length + 4
    if len(outline(plan, link)) > 2:
        radius = length + _SWING_ASIDE
    start = float(np.angle(tip - pivot))
    swing = np.radians(extremes.stroke.extent)
    dimension_arc(
        canvas, pivot, radius, start, swing, (Symbol("ψ"), " = ", language.fixed(extremes.stroke.extent, 1), "°")
    )
    for outward in np.exp(1j * np.array([start, start + swing])):
        canvas.add([path(pivot + max(radius - _SWING_ASIDE, 2) * outward, pivot + (radius + 2) * outward)])
