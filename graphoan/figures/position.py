"""The position plan as a figure: one position in the main line, with its construction, and the others thin."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphoan.board.marks import Dot, Line, Piece
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import arc_arrow, arc_points, arrowhead, path
from graphoan.figures.captions import plan_data
from graphoan.figures.linkage import draw_frame, draw_link, draw_point, number_link, outline
from graphoan.figures.marks import Name, draw_dot, draw_mark, is_false, label_points, tagged
from graphoan.figures.rates import draw_rates
from graphoan.language.messages import Language
from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.stroke import ROUGHNESS
from graphoan.plane import dot, smooth, unit
from graphoan.plans.cycle.extremes import Extremes
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.names import point_symbol
from graphoan.plans.position.draft import sweep
from graphoan.solution.both_ways import Position, Solution
from graphoan.ties import greatest

POINT_HEIGHT = 5.0
_MOST_NAMED = 24  # beyond so many positions only the main one is lettered
_FEWEST_TRACED = 6


def position_figure(solution: Solution, language: Language, positions: Sequence[Position] = ()) -> Figure:
    """Of the given positions, or of all; the first that has the drive's angle is the main one."""
    positions = positions or solution.positions
    main = next((each for each in positions if each is solution.main), positions[0])
    others = [each for each in positions if each is not main]
    canvas = Canvas()
    names: list[Name] = []
    _paths(canvas, main.construction.position, traced=len(positions) >= _FEWEST_TRACED)
    extremes = solution.extremes.get(solution.cycle.output or "")
    primed = _extremes(canvas, extremes, [each.angle for each in positions], language) if extremes else []
    for position in others:
        canvas.begin(**plan_data("position", position.angle, solution.length_scale))
        named = position.name if len(positions) <= _MOST_NAMED else None
        _thin(canvas, position.construction.position, named, names, crowded=len(positions) >= _FEWEST_TRACED)
    canvas.begin(**plan_data("position", main.angle, solution.length_scale))
    beside = [each.construction.position for each in others]
    index = main.name if others else ""
    first: list[Name] = []
    _main(canvas, main, beside, index, language, first)
    label_points(canvas, first + names + primed, POINT_HEIGHT)
    return canvas.figure()


def _main(
    canvas: Canvas, position: Position, others: list[DrawnPosition], index: str, language: Language, names: list[Name]
) -> None:
    plan = position.construction.position
    mechanism = plan.mechanism
    numbered = []
    centres = {
        link.centre for link in mechanism.links.values() if len(mechanism.chain.owners.get(link.centre or "", ())) == 1
    }
    blocks = {slide.point for slide in mechanism.slides}
    crowded = len(others) >= _FEWEST_TRACED - 1
    for mark in tagged(canvas, position.construction.record, "position", *([] if crowded else ["centres"])):
        if crowded and is_false(mark):
            continue
        if isinstance(mark, Piece) and mark.name == FRAME:
            draw_frame(canvas, plan, others)
        elif isinstance(mark, Piece):
            draw_link(canvas, plan, mark.name)
            numbered.append((mark.name, canvas.tag))
        elif isinstance(mark, Dot) and mark.point:
            radius, fixed = draw_point(canvas, plan, mark.point), mark.point in mechanism.links[FRAME].points
            symbol = point_symbol(mark.point, "" if fixed or mark.point in centres else index)
            names.append(
                Name(complex(mark.at), (symbol,), canvas.tag, gap=3.4 if mark.point in blocks else radius + 0.2)
            )
        elif isinstance(mark, Dot):
            draw_dot(canvas, mark, names)
        elif not (isinstance(mark, Line) and mark.guide):
            draw_mark(canvas, mark, language, overshoot=6)
    draw_rates(canvas, position)
    for link, canvas.tag in numbered:
        number_link(canvas, plan, link, POINT_HEIGHT)


def _thin(canvas: Canvas, plan: DrawnPosition, index: str | None, names: list[Name], *, crowded: bool) -> None:
    mechanism = plan.mechanism
    centres = {link.centre for link in mechanism.links.values()}
    for link in mechanism.moving:
        # In many positions a slider's outlines would run together on its guide; its hinge marks each.
        if not (crowded and mechanism.frame_slide(link) and len(mechanism.links[link].points) == 1):
            draw_link(canvas, plan, link, "thin")
    for point, owners in mechanism.chain.owners.items():
        radius = draw_point(canvas, plan, point, "thin")
        if index and FRAME not in owners and (len(owners) > 1 or point not in centres):
            symbols = (point_symbol(point, index),)
            names.append(Name(complex(plan.at[point]), symbols, canvas.tag, True, radius + 0.2, len(owners) == 1))


def _paths(canvas: Canvas, plan: DrawnPosition, *, traced: bool) -> None:
    """The crank circle and the rockers' arcs; with `traced`, the trajectories of the other points."""
    mechanism, scale = plan.mechanism, plan.scale.value
    drafts, full, done = sweep(mechanism), mechanism.assembly.reach.full, set(mechanism.links[FRAME].points)
    for link in (mechanism.drive.link, *mechanism.outputs):
        points = mechanism.links[link].points
        pivot = next((point for point in points if point in mechanism.links[FRAME].points), None)
        joints = [point for point in points if len(mechanism.chain.owners[point]) > 1 and point not in done]
        done |= set(points)
        for point in joints if pivot else ():
            turned = np.unwrap([np.angle(draft.at[point] - draft.at[pivot or ""]) for draft in drafts])
            centre = complex(plan.at[pivot or ""])
            radius = abs(plan.at[point] - centre)
            if np.ptp(turned) > 2 * np.pi - 0.01:
                canvas.add([Circle(centre, radius, "axis")])
            elif radius > 1:
                canvas.add(
                    [Path(arc_points(centre, radius, turned.min() - 4 / radius, turned.max() + 4 / radius), "axis")]
                )
    room = mechanism.assembly.envelope.grown(0.05 * mechanism.size)
    for point in (point for point in mechanism.chain.owners if traced and point not in done):
        places = np.array([draft.at[point] for draft in drafts[: -1 if full else None]])
        if all(room.left <= at.real <= room.right and room.bottom <= at.imag <= room.top for at in places):
            canvas.add([Path(smooth(places / scale, closed=full, parts=4), "dashed")])


def _extremes(canvas: Canvas, extremes: Extremes, drawn: list[float], language: Language) -> list[Name]:
    """The output in its extreme positions; with the links before it, where the compass finds them."""
    names: list[Name] = []
    link, mechanism = extremes.stroke.link, extremes.plans[0].mechanism
    for step in extremes.steps:
        for mark in step.marks:
            if not isinstance(mark, Line):
                draw_mark(canvas, mark, language)
    chain = {link}
    for group in reversed(mechanism.groups):
        if not chain.isdisjoint(group.links):
            chain |= {*group.links, *group.supports}
    for end, primes in zip(extremes.ends, ("′", "′′"), strict=True):
        plan, direct = end.plan, end.direct
        if any(abs(mechanism.assembly.reach.turn(angle, end.near)) < ROUGHNESS for angle in drawn):
            if slide := mechanism.frame_slide(link):  # the stroke is measured between these two names
                primed = (point_symbol(slide.point, mark=primes),)
                names.append(Name(complex(plan.at[slide.point]), primed, canvas.tag, True, 1.1))
            continue
        links = [name for name in mechanism.moving if name in chain] if direct else [link]
        shown = {point for name in links for point in mechanism.links[name].points}
        if not extremes.stroke.sliding and not direct:
            shown = set(_arm(plan, link))
            canvas.add([path(*(plan.at[point] for point in _arm(plan, link)), pen="dashed")])
        for name in links if extremes.stroke.sliding or direct else ():
            draw_link(canvas, plan, name, "dashed")
        for point, owners in mechanism.chain.owners.items():
            if FRAME not in owners and len(owners) > 1 and point in shown:
                radius = draw_point(canvas, plan, point, "thin", measured=False)
                names.append(
                    Name(complex(plan.at[point]), (point_symbol(point, mark=primes),), canvas.tag, True, radius + 0.2)
                )
    (_stroke if extremes.stroke.sliding else _swing)(canvas, extremes, language)
    return names


def _stroke(canvas: Canvas, extremes: Extremes, language: Language) -> None:
    link, plan = extremes.stroke.link, extremes.plans[0]
    slide = plan.mechanism.frame_slide(link)
    assert slide
    start, end = (each.at[slide.point] for each in extremes.plans)
    along = unit(end - start)
    rest = np.mean([plan.at[point] for point in plan.mechanism.chain.owners]) - start
    below = -1j * (along if dot(along, 1 + 1e-6j) > 0 else -along)
    aside = 15 * below * (-1 if dot(below, rest) > 25 else 1)  # away from the mechanism
    canvas.add(path(at, at + aside * 1.15) for at in (start, end))
    canvas.add([path(start + aside, end + aside)], firm=True)
    if abs(end - start) > 8:
        canvas.add([arrowhead(start + aside, -along, 0.9), arrowhead(end + aside, along, 0.9)])
    text = (Symbol("H"), " = ", language.amount(extremes.stroke.extent, "m"))
    canvas.label(text, (start + end) / 2 + aside, gap=0.3, toward=2 * unit(aside), rank=2)


def _arm(plan: DrawnPosition, link: str) -> tuple[str, str]:
    """A rocker's pivot, and its point that is furthest from there."""
    own = plan.links[link]
    pivot = next(point for point in own.points if point in plan.links[FRAME].points)
    return pivot, greatest(own.points, lambda point: own.length(point, pivot))


def _swing(canvas: Canvas, extremes: Extremes, language: Language) -> None:
    link, plan = extremes.stroke.link, extremes.plans[0]
    pivot, end = (plan.at[point] for point in _arm(plan, link))
    if abs(end - pivot) < 12:
        return
    start, swing = float(np.angle(end - pivot)), np.radians(extremes.stroke.extent)
    radius = abs(end - pivot) + 12 if len(outline(plan, link)) > 2 else 0.3 * abs(end - pivot) + 4
    for side in (start, start + swing):
        canvas.add(arc_arrow(pivot, radius, start + swing / 2, side), firm=True)
        if radius > abs(end - pivot):
            canvas.add([path(*(pivot + reach * np.exp(1j * side) for reach in (radius - 12, radius + 2)))])
    places = (pivot + radius * np.exp(1j * (start + swing * share)) for share in (0.5, 0.3, 0.7))
    text = (Symbol("ψ"), " = ", language.fixed(extremes.stroke.extent, 1), "°")
    canvas.label(text, *places, gap=0.3, toward=np.exp(1j * (start + swing / 2)), rank=2)
