"""Finishing a link on the position plan: its direction is known, and its other points follow."""

from __future__ import annotations

from functools import lru_cache, partial
from itertools import combinations
from typing import assert_never

from graphoan.board.found import Direction
from graphoan.board.marks import Line, Piece
from graphoan.language.messages import Amount, Message
from graphoan.mechanism.links import Link
from graphoan.mechanism.pairs import Circle, Pair, Rail
from graphoan.plane import bearing, cross, dot, sign, sine, unit
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol
from graphoan.plans.position.plan import WELL_CUT, PositionPlan
from graphoan.ties import greatest

_STRAIGHT = 1e-9  # the sine under which three points are in line


def settle(plan: PositionPlan, link: str, axis: Direction) -> None:
    plan.keep_axis(link, axis)
    for point in plan.links[link].points:
        if point not in plan.at:
            _further_point(plan, link, point)
    plan.board.ink(Piece(link))


def settle_between(plan: PositionPlan, link: str, first: str, second: str) -> None:
    """Two of the link's points are in place."""
    points = plan.links[link].points
    settle(plan, link, plan.direction(first, second).times(unit(points[second] - points[first]).conjugate()))


def settle_on(plan: PositionPlan, link: str, pair: Pair, point: str) -> None:
    """One of the link's points is in place, and so is the other link of one of its pairs."""
    match locus := pair.locus(plan.links, link, point):
        case Circle(centre):
            settle_between(plan, link, centre, point)
        case Rail(slide):
            settle(plan, link, plan.axis(slide.other(link)).times(slide.turn(plan.links, link)))
        case _:
            assert_never(locus)


def _further_point(plan: PositionPlan, link: str, point: str) -> None:
    """Along the link where it lies on a line of it, else by two arcs, or by an angle if they would cut flatly."""
    drawn = tuple(name for name in plan.links[link].points if name in plan.at)
    side = _best_side(plan.links[link], point, drawn)
    if side is None:
        _by_angle(plan, link, point, drawn[0])
    elif _cut(plan.links[link], point, side) < _STRAIGHT:
        _along_side(plan, link, point, *side)
    else:
        _by_two_arcs(plan, link, point, *side)


@lru_cache(maxsize=1024)
def _best_side(link: Link, point: str, drawn: tuple[str, ...]) -> tuple[str, str] | None:
    """Two drawn points from which to find another: in line with it, or else such that arcs about them cut well."""
    sides = list(combinations(drawn, 2))
    cut = partial(_cut, link, point)
    if in_line := [side for side in sides if cut(side) < _STRAIGHT]:
        return in_line[0]
    if well_cut := [side for side in sides if cut(side) > WELL_CUT]:
        return greatest(well_cut, cut)
    return None


def _cut(link: Link, point: str, side: tuple[str, str]) -> float:
    """The sine at which arcs about a side's ends would cross in the point."""
    points = link.points
    return sine(points[side[0]] - points[point], points[side[1]] - points[point])


def _along_side(plan: PositionPlan, link: str, point: str, start: str, ahead: str) -> None:
    points = plan.links[link].points
    reason = Message("position.along", point=point_symbol(point), start=point_symbol(start), name=link)
    plan.board.begin(Kind.FURTHER_POINT, point, reason, link)
    sense = sign(dot(points[point] - points[start], points[ahead] - points[start]))
    side = Line.of(plan.place(start), plan.direction(start, ahead).times(sense))
    plan.put(point, plan.board.lay_along(side, plan.to_scale(link, start, point)))


def _by_two_arcs(plan: PositionPlan, link: str, point: str, first: str, second: str) -> None:
    points = plan.links[link].points
    about_first = plan.arc(point, link, first)
    about_second = plan.arc(point, link, second)
    reason = Message("position.third-point", point=point_symbol(point), name=link)
    plan.board.begin(Kind.INTERSECTION, point, reason, link)
    side = sign(cross(points[second] - points[first], points[point] - points[first]))
    crossing = plan.board.intersect(about_first, about_second, side)
    plan.missed_by(crossing.miss)
    plan.put(point, crossing.place)


def _by_angle(plan: PositionPlan, link: str, point: str, start: str) -> None:
    reach = plan.links[link].points[point] - plan.links[link].points[start]
    words = {"point": point_symbol(point), "start": point_symbol(start), "name": link}
    reason = Message("position.at-angle", **words, angle=Amount(bearing(reach), "deg"))
    if abs(reach.imag) < 1e-12 < reach.real:
        reason = Message("position.along", **words)
    plan.board.begin(Kind.FURTHER_POINT, point, reason, link)
    direction = plan.axis(link).times(unit(reach))
    plan.put(point, plan.board.lay_off(plan.place(start), direction, plan.to_scale(link, start, point)))
