"""The similarity theorem: the images of a link's points form a figure similar to the link."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from graphoan.board.marks import Line
from graphoan.language.text import Text
from graphoan.plane import Point, cross, sine, unit
from graphoan.plans.names import segment, span
from graphoan.plans.position import WELL_CUT
from graphoan.plans.relations import Spot
from graphoan.ties import least

if TYPE_CHECKING:
    from graphoan.plans.vector_plan import VectorPlan


def by_similarity(plan: VectorPlan, spot: Spot) -> None:
    """Find a third image from two others: those from which it is least of a stretch."""
    at, point = plan.position.draft.at, spot.point

    def stretch(pair: tuple[str, str]) -> float:
        reach = sum(abs(at[point] - at[end]) for end in pair)
        return float(reach / (abs(at[pair[0]] - at[pair[1]]) + 1e-30))

    first, second = least(combinations(plan.imaged(spot.link), 2), stretch)
    cut = sine(at[first] - at[point], at[second] - at[point])
    if plan.kind == "velocity" and cut > WELL_CUT:
        image = _by_perpendiculars(plan, spot, first, second)
    else:
        image = _by_proportion(plan, spot, first, second, straight=cut < 1e-9)
    # A mirrored figure has the part of the image across its base turned over.
    start, end = (plan.image(Spot(name, spot.link)) for name in (first, second))
    across = 1j * unit(end - start) * cross(unit(end - start), image - start)
    plan.put(spot, image + (plan.slips.on(across, ("mirror", plan.kind, spot.link)) - across))


def _by_perpendiculars(plan: VectorPlan, spot: Spot, *ends: str) -> Point:
    """On the velocity plan each side of the figure is square to the link's own."""
    board, (point, link) = plan.board, spot
    lines = []
    spots = [Spot(end, link) for end in ends]
    for end in spots:
        side = plan.names.side(link, end.point, point)
        board.step("plan.similar-side", link, through=plan.name(end), line=side, image=plan.name(spot))
        label: Text = () if end.point not in plan.mechanism.chain.owners else ("⊥", *side)
        lines.append(plan.line(plan.image(end), 1j * plan.position.direction(end.point, point), label))
    board.step("plan.similar-cross", link, image=plan.name(spot), figure=span(*ends, point))
    at = board.cross(*lines)
    for end in spots:
        plan.draw(plan.image(end), at, "figure" if end.point in plan.mechanism.chain.owners else "aid")
    return at


def _by_proportion(plan: VectorPlan, spot: Spot, first: str, second: str, *, straight: bool) -> Point:
    """be = bc·BE/BC, laid off at the angle CBE from bc, the same way round."""
    board, position, (point, link) = plan.board, plan.position, spot
    start, end = (plan.image(Spot(name, link)) for name in (first, second))
    reach, base = position.distance(first, point, link), position.distance(first, second, link)
    names = [plan.name(Spot(name, link)) for name in (first, second, point)]
    board.step(
        "plan.proportion" if straight else "plan.similar-triangle",
        link,
        image=names[2],
        segment=segment(names[0], names[1]),
        figure=span(first, second, point),
        images=tuple(names),
    )
    drawn = board.measure(start, end, segment(names[0], names[1]))
    length = board.calculate(segment(names[0], names[2]), drawn * reach / base, "mm")
    angle = position.direction(first, point) * position.direction(first, second).conjugate()
    if straight:
        at_draft = position.draft.direction(first, point) * position.draft.direction(first, second).conjugate()
        angle = round(at_draft.real)
    direction = unit(end - start) * angle
    at = (
        board.lay_along(Line(start, direction), length.value)
        if straight
        else board.lay_off(start, direction, length.value)
    )
    for name, image in ((first, start), (second, end))[: 1 if straight else 2]:
        plan.draw(image, at, "figure" if name in plan.mechanism.chain.owners else "aid")
    return at
