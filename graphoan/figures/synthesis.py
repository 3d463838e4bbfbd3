"""A synthesis as a figure: the construction, and over it the linkage in its two extreme positions."""

from __future__ import annotations

from collections.abc import Mapping

from graphoan.board.marks import Dot, Mark
from graphoan.drawing.blocks import lines
from graphoan.drawing.canvas import MIDDLE, Canvas
from graphoan.drawing.primitives import Circle, Figure, Pen
from graphoan.drawing.symbols import HINGE_RADIUS, block, fixed_pivot, path
from graphoan.figures.captions import LEAST_TEXT_WIDTH, coefficient, titled
from graphoan.figures.dimensions import dimension_angle, dimension_length
from graphoan.figures.marks import draw_mark
from graphoan.figures.points import PointName, draw_dot, label_points
from graphoan.figures.workings import Working, sums, with_workings
from graphoan.language.messages import Language, Message
from graphoan.language.text import Symbol
from graphoan.plane import Point, cross, sign, unit
from graphoan.plans.kinds import Kind
from graphoan.plans.synthesis.brief import Family
from graphoan.plans.synthesis.plan import PRIMES, DrawnSynthesis
from graphoan.solution.both_ways import Solution
from graphoan.solution.wording import found_lines

_PENS: tuple[Pen, Pen] = ("main", "thin")
_RESULTS = (Kind.TIME_ANGLE, Kind.SIZE)


def titled_synthesis(solution: Solution, language: Language) -> list[Figure]:
    """None for a mechanism with no unknowns; and only words, where they are computed."""
    said = [language.text(line) for line in found_lines(solution.mechanism)]
    drawn = solution.synthesis
    if not said:
        return []
    if drawn is None:
        return [titled(lines(said, 3.5, LEAST_TEXT_WIDTH), language.text(Message("synthesis.unknowns")))]
    workings = [each for each in sums(drawn, language) if drawn.record[each.step or 0].kind in _RESULTS]
    body = with_workings(synthesis_figure(drawn, language), [Working(said[0]), *workings, Working(said[1])])
    return [titled(body, language.text(synthesis_title(drawn)), coefficient(drawn.scale, language))]


def synthesis_title(drawn: DrawnSynthesis) -> Message:
    return Message(f"synthesis.{drawn.brief.family.value}")


def synthesis_figure(drawn: DrawnSynthesis, language: Language) -> Figure:
    canvas = Canvas()
    canvas.begin(figure="synthesis", scale=repr(float(drawn.scale.value)))
    names: list[PointName] = []
    for number, step in enumerate(drawn.record):
        canvas.tag = canvas.tag._replace(step=number)
        for mark in step.marks:
            names += _draw_mark(canvas, mark, language)
    _draw_linkage(canvas, drawn)
    _draw_dimensions(canvas, drawn)
    label_points(canvas, names)
    return canvas.figure()


def _draw_mark(canvas: Canvas, mark: Mark, language: Language) -> list[PointName]:
    if not isinstance(mark, Dot):
        draw_mark(canvas, mark, language, overshoot=8)
        return []
    if not mark.aid:
        return draw_dot(canvas, mark)
    canvas.add([Circle(complex(mark.at), HINGE_RADIUS, "main", "paper", aid=mark.aid)])
    return [PointName(complex(mark.at), mark.names, canvas.tag, gap=HINGE_RADIUS + 0.2)]


def _draw_linkage(canvas: Canvas, drawn: DrawnSynthesis) -> None:
    at = drawn.at
    canvas.add([Circle(at["pivot"], abs(at["pin′"] - at["pivot"]), "axis")])
    for role in sorted({"pivot", "centre"} & set(at)):
        canvas.add(fixed_pivot(at[role]), MIDDLE + 0.4, firm=True)
    for primes, pen in zip(PRIMES, _PENS, strict=True):
        pin = at["pin" + primes]
        canvas.add([path(at["pivot"], pin, pen=pen)], firm=True)
        if "joint" + primes in at:
            canvas.add([path(pin, at["joint" + primes], pen=pen)], firm=True)
        if "centre" in at:
            canvas.add([path(at["centre"], _rocker_end(at, primes), pen=pen)], firm=True)
        if drawn.brief.family is Family.SLOTTED_LEVER:
            canvas.add([block(pin, unit(pin - at["centre"]), pen)], MIDDLE + 0.2)
        if drawn.brief.family is Family.SLIDER_CRANK:
            canvas.add([block(at["joint" + primes], drawn.brief.guide, pen)], MIDDLE + 0.2)


def _rocker_end(at: Mapping[str, Point], primes: str) -> Point:
    """A slotted lever of no given length runs on a little past its block."""
    centre = at["centre"]
    ends = [at[role + primes] for role in ("joint", "tip") if role + primes in at]
    return max(ends or [centre + 1.3 * (at["pin" + primes] - centre)], key=lambda end: abs(end - centre))


def _draw_dimensions(canvas: Canvas, drawn: DrawnSynthesis) -> None:
    at = drawn.at
    given = drawn.brief.given
    if "centre" in at:
        first, second = (_rocker_end(at, primes) for primes in PRIMES)
        dimension_angle(canvas, at["centre"], first, second, 0.3 * abs(first - at["centre"]) + 4, (Symbol("ψ"),))
    if "joint′" in at and given.get("K", 1) > 1:
        first, second = (at["joint" + primes] for primes in PRIMES)
        radius = 0.8 * min(abs(first - at["pivot"]), abs(second - at["pivot"]))
        dimension_angle(canvas, at["pivot"], first, second, radius, (Symbol("θ"),))
    role = "tip" if "tip′" in at else "joint"
    if "stroke" in given and role + "′" in at:
        start, end = (at[role + primes] for primes in PRIMES)
        away = -sign(cross(end - start, at.get("centre", at["pivot"]) - start) - 1e-9)
        dimension_length(canvas, start, end, 15j * away * unit(end - start), (Symbol("H"),))
