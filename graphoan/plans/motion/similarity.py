"""The similarity theorem: the images of a link's points form a figure similar to the link."""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

from graphoan.board.found import Place
from graphoan.board.marks import Line
from graphoan.language.messages import Message
from graphoan.language.text import Text
from graphoan.mechanism.pairs import LinkPoint
from graphoan.plane import cross, dot, sign, sine
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.names import segment, span
from graphoan.plans.position.plan import WELL_CUT
from graphoan.ties import least


class Triangle(NamedTuple):
    """A point of a link, seen from two others that have images."""

    apex: LinkPoint
    first: LinkPoint
    second: LinkPoint
    well_cut: bool
    in_line: int  # +1 if the apex lies from the first toward the second, −1 if away from it, else 0


def choose_triangle(plan: VectorPlan, apex: LinkPoint) -> Triangle:
    """On the base from which the point is least of a stretch."""
    at = plan.position.at
    top = at[apex.point]

    def stretch(base: tuple[str, str]) -> float:
        return (abs(top - at[base[0]]) + abs(top - at[base[1]])) / (abs(at[base[0]] - at[base[1]]) + 1e-30)

    first, second = least(combinations(plan.imaged(apex.link), 2), stretch)
    cut = sine(at[first] - top, at[second] - top)
    in_line = 0
    if cut < 1e-9:
        in_line = int(sign(dot(top - at[first], at[second] - at[first])))
    return Triangle(apex, LinkPoint(first, apex.link), LinkPoint(second, apex.link), cut > WELL_CUT, in_line)


def by_similarity(plan: VectorPlan, triangle: Triangle) -> None:
    if plan.kind == "velocity" and triangle.well_cut:
        image = _by_perpendiculars(plan, triangle)
    else:
        image = _by_proportion(plan, triangle)
    plan.put(triangle.apex, _mirrored_by_mistake(plan, triangle, image))


def _by_perpendiculars(plan: VectorPlan, triangle: Triangle) -> Place:
    """On the velocity plan each side of the figure is square to the link's own."""
    apex, first, second, _, _ = triangle
    from_first = _similar_side(plan, first, apex)
    from_second = _similar_side(plan, second, apex)
    reason = Message("plan.similar-cross", image=plan.name(apex), figure=span(first.point, second.point, apex.point))
    plan.board.begin(Kind.SIMILAR_TRIANGLE, plan.name(apex), reason, apex.link)
    image = plan.board.cross(from_first, from_second)
    _draw_side(plan, first, image)
    _draw_side(plan, second, image)
    return image


def _similar_side(plan: VectorPlan, end: LinkPoint, apex: LinkPoint) -> Line:
    side = plan.names.side(apex.link, end.point, apex.point)
    reason = Message("plan.similar-side", through=plan.name(end), line=side, image=plan.name(apex))
    plan.board.begin(Kind.SIMILAR_SIDE, segment(plan.name(end), plan.name(apex)), reason, apex.link)
    label: Text = ("⊥", *side) if plan.is_real(end.point) else ()
    return plan.line(plan.image(end), plan.position.direction(end.point, apex.point).square, label)


def _by_proportion(plan: VectorPlan, triangle: Triangle) -> Place:
    """be = bc·BE/BC, laid off at the angle CBE from bc, the same way round."""
    apex, first, second, _, in_line = triangle
    board = plan.board
    position = plan.position
    reach = position.distance(first.point, apex.point, apex.link)
    base = position.distance(first.point, second.point, apex.link)
    base_name = segment(plan.name(first), plan.name(second))
    words = {
        "image": plan.name(apex),
        "segment": base_name,
        "figure": span(first.point, second.point, apex.point),
        "images": (plan.name(first), plan.name(second), plan.name(apex)),
    }
    if in_line:
        board.begin(Kind.PROPORTION, plan.name(apex), Message("plan.proportion", **words), apex.link)
    else:
        board.begin(Kind.SIMILAR_TRIANGLE, plan.name(apex), Message("plan.similar-triangle", **words), apex.link)
    start = plan.image(first)
    end = plan.image(second)
    base_image = board.measure(start, end, base_name)
    length = board.calculate(segment(plan.name(first), plan.name(apex)), base_image * reach / base, "mm")
    if in_line:
        image = board.lay_along(Line.of(start, start.toward(end).times(in_line)), length)
        _draw_side(plan, first, image)
        return image
    to_apex = position.direction(first.point, apex.point)
    to_second = position.direction(first.point, second.point)
    direction = start.toward(end).times(to_apex.unit * to_second.unit.conjugate(), to_apex, to_second)
    image = board.lay_off(start, direction, length)
    _draw_side(plan, first, image)
    _draw_side(plan, second, image)
    return image


def _draw_side(plan: VectorPlan, end: LinkPoint, image: Place) -> None:
    plan.draw(plan.image(end), image, "figure" if plan.is_real(end.point) else "aid")


def _mirrored_by_mistake(plan: VectorPlan, triangle: Triangle, image: Place) -> Place:
    """A mirrored figure has the part of the image across its base turned over."""
    if not plan.mistakes.factors:
        return image
    start = plan.image(triangle.first)
    base = start.toward(plan.image(triangle.second)).unit
    across = 1j * base * cross(base, image.at - start.at)
    return image.moved_to(image.at + (plan.mistakes.on(across, ("mirror", plan.kind, triangle.apex.link)) - across))
