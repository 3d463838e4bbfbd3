"""What the rehearsal settles about a link's instant centre."""

from __future__ import annotations

from itertools import combinations

from msgspec import Struct

from graphoan.mechanism.pairs import LinkPoint
from graphoan.plane import Point, sine
from graphoan.plans.motion.acceleration import AccelerationPlan
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.rates import rate
from graphoan.plans.position.plan import WELL_CUT
from graphoan.ties import greatest

_FURTHEST = 1e4  # sizes of the mechanism; a centre beyond that is at infinity


class CentreChoice(Struct, frozen=True):
    fits: bool  # on the paper
    perpendiculars: tuple[str, str] | None  # the points whose velocities cut well, if any do


def turning_factor(plan: VectorPlan, link: str) -> Point:
    """What turns the way from the centre to a point into that point's velocity or acceleration."""
    across = 1j * rate(plan, link).value
    if isinstance(plan, AccelerationPlan):
        return across - rate(plan.velocity, link).value ** 2
    return across


def choose_centre(plan: VectorPlan, link: str, marked: list[complex]) -> CentreChoice | None:
    """None if the link has no centre. `marked` are the centres on the paper so far, and gains this one if it fits."""
    factor = turning_factor(plan, link)
    if plan.mechanism.translates(link) or abs(factor) * plan.mechanism.size * _FURTHEST <= _largest(plan):
        return None
    point = plan.mechanism.links[link].first_point
    place = plan.position.at[point] - plan.image(LinkPoint(point, link)).at * plan.scale.value / factor
    fits = plan.decisions.paper.marked(*plan.position.at.values(), *marked).holds(place)
    if fits:
        marked.append(place)
    return CentreChoice(fits, _well_cut_velocities(plan, link))


def _largest(plan: VectorPlan) -> float:
    return max(abs(image.at) for image in plan.found.images.values()) * plan.scale.value


def _well_cut_velocities(plan: VectorPlan, link: str) -> tuple[str, str] | None:
    if plan.kind != "velocity":
        return None
    images = {point: plan.image(LinkPoint(point, link)).at for point in plan.imaged(link)}
    floor = 0.05 * max(map(abs, images.values()))
    moving = [point for point, image in images.items() if abs(image) > floor]
    cuts = {(first, second): sine(images[first], images[second]) for first, second in combinations(moving, 2)}
    well_cut = [two for two, cut in cuts.items() if cut > WELL_CUT / 4]
    if not well_cut:
        return None
    return greatest(well_cut, lambda two: cuts[two])


def choose_starting_points(plan: VectorPlan, link: str) -> tuple[LinkPoint, ...]:
    """The points that are far enough from the centre to start a proportion from, the furthest first."""
    readings = plan.found.readings
    points = [LinkPoint(point, link) for point in plan.imaged(link)]
    sizes = {point: abs(readings[plan.key(point)].value) for point in points if plan.key(point) in readings}
    floor = max(0.3 * max(sizes.values(), default=0.0), 1e-3 * _largest(plan))
    far = [point for point, size in sizes.items() if size > floor]
    ranked = []
    while far:
        ranked.append(greatest(far, lambda point: sizes[point]))
        far.remove(ranked[-1])
    return tuple(ranked)
