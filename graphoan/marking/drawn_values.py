"""Any value of a position from its finished plans. A student may be asked for more than the method itself reads."""

from __future__ import annotations

import numpy as np

from graphoan.mechanism.pairs import LinkPoint, Turning
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, dot, unit
from graphoan.plans.construction import Construction
from graphoan.plans.drawn import DrawnPlan

# These are left unread where there are none: on a guide that does not turn, or a link with no mass.
_ZEROS: dict[str, Point] = {"ak": 0j, "Fi": 0j, "Mi": 0.0}


def drawn_value(construction: Construction, key: Key) -> Point:
    """What was read on the plans; and what was not, from the same images and readings. NaN if it is missing."""
    if key in construction.readings:
        return construction.readings[key].value
    if construction.missing:
        return np.nan
    if key.kind == "v":
        return _between_images(construction, construction.velocity, key)
    if key.kind == "a":
        return _between_images(construction, construction.acceleration, key)
    if not key.origin:
        return _ZEROS.get(key.kind, np.nan)
    if key.kind in ("an", "at"):
        return _part_of_turning(construction, key)
    return _part_of_reaction(construction, key)


def _arm(construction: Construction, key: Key) -> Point:
    return drawn_value(construction, Key("r", key.point)) - drawn_value(construction, Key("r", key.origin))


def _part_of_turning(construction: Construction, key: Key) -> Point:
    """The normal or the tangential acceleration of one point about another."""
    arm = _arm(construction, key)
    if key.kind == "an":
        return -arm * drawn_value(construction, Key("omega", link=key.link)) ** 2
    return 1j * arm * drawn_value(construction, Key("epsilon", link=key.link))


def _part_of_reaction(construction: Construction, key: Key) -> Point:
    """Along the link, or across it."""
    direction = unit(_arm(construction, key))
    if key.kind == "Rt":
        direction = direction * 1j
    whole = drawn_value(construction, Key("R", key.point, link=key.link))
    return direction * dot(direction, whole)


def _between_images(construction: Construction, plan: DrawnPlan, key: Key) -> Point:
    segment = _image(construction, plan, LinkPoint(key.point, key.link))
    if key.origin:
        segment = segment - _image(construction, plan, LinkPoint(key.origin, key.link))
    return construction.mistakes.on(segment * plan.scale.value, ("reading", plan.plan))


def _image(construction: Construction, plan: DrawnPlan, point: LinkPoint) -> Point:
    """The plan lacks those that the method has no use for, such as that of a guide's point under a slider's centre."""
    image = plan.image(point)
    if image is not None:
        return image
    if basis := plan.bases.get(point.link):
        image = _by_similarity(construction, plan, basis, point.point)
    else:
        image = _by_rates(construction, plan, point)
    return construction.mistakes.on(image, Key(plan.letter, point.point, link=point.link))


def _by_similarity(construction: Construction, plan: DrawnPlan, basis: Turning, point: str) -> Point:
    at = construction.position.at
    shape = (at[point] - at[basis.origin]) / (at[basis.point] - at[basis.origin])
    across = construction.mistakes.on(shape.imag, ("mirror", plan.plan, basis.link))
    start = _image(construction, plan, basis.reference)
    end = _image(construction, plan, LinkPoint(basis.point, basis.link))
    return start + (end - start) * (shape.real + 1j * across)


def _by_rates(construction: Construction, plan: DrawnPlan, point: LinkPoint) -> Point:
    """On a link with no basis: a crank, a block that turns with its guide, or a link that does not turn."""
    link = point.link
    origin = next(iter(construction.mechanism.links[link].points))
    turning = Turning(point.point, origin, link)
    if plan is construction.velocity:
        omega = drawn_value(construction, Key("omega", link=link))
        relative = 1j * omega * _arm(construction, Key("v", *turning))
    else:
        normal = _part_of_turning(construction, Key("an", *turning))
        relative = normal + _part_of_turning(construction, Key("at", *turning))
    return plan.images[LinkPoint(origin, "")] + relative / plan.scale.value
