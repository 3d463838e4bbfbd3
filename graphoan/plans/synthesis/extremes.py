"""A synthesis begins with the output's two extreme positions."""

from __future__ import annotations

from graphoan.board.found import ORIGIN, Direction
from graphoan.board.marks import Line
from graphoan.language.formula import TWO, Formula, Quantity
from graphoan.language.text import Symbol
from graphoan.plane import bearing, heading, unit
from graphoan.plans.kinds import Kind
from graphoan.plans.synthesis.plan import PRIMES, NotEnough, SynthesisPlan

Rays = tuple[Line, Line]


def lay_off_stroke(plan: SynthesisPlan) -> Line:
    """Returns the guide."""
    if "stroke" not in plan.known:
        raise NotEnough
    board = plan.board
    plan.begin(Kind.STROKE, "", "synthesis.stroke")
    guide = board.line(ORIGIN, Direction(plan.brief.guide))
    plan.keep("joint′", board.take_over(ORIGIN))
    length = plan.to_scale(plan.between("joint′", "joint′′"), plan.known["stroke"])
    plan.keep("joint′′", board.lay_along(guide, length))
    return guide


def draw_axis(plan: SynthesisPlan) -> Line:
    """The line from the rocker's pivot that halves its swing."""
    plan.begin(Kind.AXIS, "", "synthesis.axis")
    plan.keep("centre", plan.board.take_over(ORIGIN))
    if "least" in plan.known:
        return plan.board.line(ORIGIN, Direction(heading(plan.known["least"].value + plan.known["swing"].value / 2)))
    return plan.board.line(ORIGIN, Direction(plan.outline.axis))


def draw_rays(plan: SynthesisPlan, axis: Line) -> Rays:
    """The rocker in its extreme positions; and its length, if a stroke gives that."""
    if "swing" not in plan.known:
        return _rays_by_stroke(plan, axis)
    swing = plan.known["swing"].value
    first, second = (_ray(plan, bearing(axis.direction) + sense * swing / 2) for sense in (-1, 1))
    find_tip(plan, axis, (first, second))
    return first, second


def _ray(plan: SynthesisPlan, angle: float) -> Line:
    swing = Quantity(Symbol("ψ"), plan.known["swing"].value, "deg")
    plan.begin(Kind.EXTREME_RAY, "", "synthesis.rays", swing=swing.shown())
    return plan.board.line(ORIGIN, plan.board.protract(angle))


def parallel(plan: SynthesisPlan, line: Line, distance: Formula) -> Line:
    """So far to the left of a line."""
    board = plan.board
    return board.line(board.lay_off(ORIGIN.moved_to(line.through, line), line.way.square, distance), line.way)


def _half_stroke(plan: SynthesisPlan, axis: Line) -> Rays:
    """The ends of the stroke lie on these two lines."""
    plan.begin(Kind.PARALLEL, "stroke", "synthesis.half-stroke")
    half = plan.to_scale(Symbol("h"), plan.known["stroke"] / TWO)
    return parallel(plan, axis, -half), parallel(plan, axis, half)


def find_tip(plan: SynthesisPlan, axis: Line, rays: Rays) -> None:
    if "stroke" not in plan.known or "tip" in plan.known or not plan.brief.tip:
        return
    sides = _half_stroke(plan, axis)
    plan.begin(Kind.SIZE, "tip", "synthesis.tip")
    for primes, ray, side in zip(PRIMES, rays, sides, strict=True):
        plan.keep("tip" + primes, plan.board.cross(ray, side))
    plan.find("tip", plan.measure("centre", "tip′"))


def _rays_by_stroke(plan: SynthesisPlan, axis: Line) -> Rays:
    if "stroke" not in plan.known or "tip" not in plan.known:
        raise NotEnough
    board = plan.board
    sides = _half_stroke(plan, axis)
    plan.begin(Kind.EXTREME_RAY, "", "synthesis.rays-by-stroke")
    path = board.arc(ORIGIN, plan.to_scale(plan.between("centre", "tip"), plan.known["tip"]))
    path.whole = True
    ends = [
        plan.keep("tip" + primes, board.intersect(path, side, 1).place)
        for primes, side in zip(PRIMES, sides, strict=True)
    ]
    first, second = (board.line(ORIGIN, Direction(unit(end.at), end.sources)) for end in ends)
    return first, second


def mark_on_rays(plan: SynthesisPlan, rays: Rays, role: str, length: Quantity) -> None:
    """A point of the rocker in both extreme positions."""
    plan.begin(Kind.FURTHER_POINT, role, "synthesis.on-rays", point=plan.name(role))
    drawn = plan.to_scale(plan.between("centre", role), length)
    for primes, ray in zip(PRIMES, rays, strict=True):
        plan.keep(role + primes, plan.board.lay_along(ray, drawn))
