"""The image of any further point of a link whose motion is known."""

from __future__ import annotations

from typing import NamedTuple

from graphoan.board.found import Place
from graphoan.language.messages import Message
from graphoan.mechanism.pairs import LinkPoint, Turning, about
from graphoan.plane import sign
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.rates import rate
from graphoan.plans.motion.similarity import by_similarity, choose_triangle
from graphoan.plans.names import segment
from graphoan.ties import least


class _Nearest(NamedTuple):
    """Among the link's points that have images."""

    point: LinkPoint
    coincides: bool


def find_image(plan: VectorPlan, point: LinkPoint) -> Place:
    """Constructed if it is not on the plan yet."""
    if not plan.has_image(point):
        _construct(plan, _on_solved_link(plan, point))
    return plan.image(point)


def _on_solved_link(plan: VectorPlan, point: LinkPoint) -> LinkPoint:
    """A hinge belongs to several links, of which only some may be solved."""
    if point.link in plan.found.solved:
        return point
    owners = plan.mechanism.chain.owners[point.point]
    return LinkPoint(point.point, next(link for link in owners if link in plan.found.solved))


def _construct(plan: VectorPlan, point: LinkPoint) -> None:
    nearest = plan.choose(("nearest", point), lambda: _nearest(plan, point))
    if plan.mechanism.translates(point.link) or nearest.coincides:
        same = find_image(plan, nearest.point)
        reason = Message("plan.same-image", image=plan.name(point), other=plan.name(nearest.point))
        plan.board.begin(Kind.IMAGE, plan.name(point), reason, point.link)
        plan.put(point, plan.board.take_over(same))
    elif point.link in plan.found.bases:
        triangle = plan.choose(("triangle", point), lambda: choose_triangle(plan, point))
        find_image(plan, triangle.first)
        find_image(plan, triangle.second)
        by_similarity(plan, triangle)
    else:
        lay_known_turning(plan, Turning(point.point, nearest.point.point, point.link))


def _nearest(plan: VectorPlan, point: LinkPoint) -> _Nearest:
    def distance(other: str) -> float:
        return abs(plan.position.at[other] - plan.position.at[point.point])

    nearest = least(plan.imaged(point.link), distance)
    return _Nearest(LinkPoint(nearest, point.link), distance(nearest) < 1e-12 * plan.mechanism.size)


def lay_known_turning(plan: VectorPlan, turning: Turning) -> None:
    """Lay off a point's motion about another where the link's ω or ε is known, as a crank's is."""
    point, origin, link = turning
    equation = about(point, origin, link)
    board = plan.board
    link_rate = rate(plan, link)
    length = plan.position.distance(origin, point, link)
    find_image(plan, equation.start)
    start, start_name = plan.tip(equation)
    from_pole = start_name == plan.pole
    term = plan.absolute_term(equation.end) if from_pole else plan.unknown_term(turning)
    side = plan.names.side(link, origin, point)
    reason = Message("plan.carry", term=term, start=start_name, span=side, rate=link_rate.symbol)
    board.begin(Kind.KNOWN_TURNING, term, reason, link)
    part = board.calculate(term, link_rate.size() * length, plan.unit)
    drawn = board.calculate(segment(start_name, plan.name(equation.end)), part / plan.scale, "mm")
    end = board.lay_off(start, plan.position.direction_of(turning), drawn.valued(drawn.value * sign(link_rate.value)))
    if not from_pole:
        plan.draw(start, end, "relative", (term,))
    plan.put(equation.end, end)
