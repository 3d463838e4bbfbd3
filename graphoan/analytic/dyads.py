"""Closed-form positions of the five dyads.

Each function places the dyad's two links and returns its margin: about the squared sine of the
transmission angle, zero at a singular position, and negative where the dyad cannot be closed.
"""

from __future__ import annotations

import numpy as np

from graphoan.analytic.body import Bodies, Body, rail
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Pair, Slide
from graphoan.mechanism.structure import Dyad
from graphoan.plane import Point, Real, cross, dot, root, split, unit

# Two guides nearer to parallel than this send their crossing a thousand sizes away.
_RUNAWAY = 1e-3


def place_dyad(links: Links, bodies: Bodies, dyad: Dyad, side: Real, size: float) -> Real:
    with np.errstate(divide="ignore", invalid="ignore"):
        return _PLACERS[dyad.kind](links, bodies, dyad, side, size)


def hinge_place(links: Links, bodies: Bodies, hinge: Pair, link: str) -> Point:
    other = hinge.other(link)
    return bodies[other].place(links[other].points[hinge.point])


def _swing(links: Links, bodies: Bodies, link: str, outer: str, at: Point, inner: str, to: Point) -> None:
    points = links[link].points
    bodies[link] = Body.pinned(points[outer], at, (to - at) * (1 / (points[inner] - points[outer])))


def _slip(links: Links, bodies: Bodies, link: str, slide: Pair, point: str, at: Point) -> None:
    assert isinstance(slide, Slide)
    turn = bodies[slide.other(link)].turn * slide.turn(links, link)
    bodies[link] = Body.pinned(links[link].points[point], at, turn)


def _rail(links: Links, bodies: Bodies, link: str, slide: Pair, point: str) -> tuple[Point, Point]:
    assert isinstance(slide, Slide)
    return rail(links, bodies, slide, link, links[link].points[point])


def _rrr(links: Links, bodies: Bodies, dyad: Dyad, side: Real, size: float) -> Real:
    """Side +1 has the inner hinge to the left of the line from the first outer hinge to the second."""
    (first, second), (near, far), joint = dyad.ends, dyad.outer, dyad.middle.point
    start, end = hinge_place(links, bodies, near, first), hinge_place(links, bodies, far, second)
    a, b = links[first].length(near.point, joint), links[second].length(far.point, joint)
    span = end - start
    square = dot(span, span)
    margin = (square - (a - b) ** 2) * ((a + b) ** 2 - square) * (1 / (2 * a * b) ** 2)
    square = square + 1e-300
    place = start + span * (0.5 + (0.5 * (a * a - b * b) + (1j * a * b) * side * root(margin)) / square)
    _swing(links, bodies, first, near.point, start, joint, place)
    _swing(links, bodies, second, far.point, end, joint, place)
    return margin


def _rrp(links: Links, bodies: Bodies, dyad: Dyad, side: Real, size: float) -> Real:
    """Side +1 has the inner hinge further along the guide than the outer one."""
    (rod, block), (near, slide), joint = dyad.ends, dyad.outer, dyad.middle.point
    start = hinge_place(links, bodies, near, rod)
    length = links[rod].length(near.point, joint)
    origin, direction = _rail(links, bodies, block, slide, joint)
    rise = cross(direction, origin - start) * (1 / length)
    margin = 1 - rise * rise
    place = start + direction * length * (side * root(margin) + 1j * rise)
    _swing(links, bodies, rod, near.point, start, joint, place)
    _slip(links, bodies, block, slide, joint, place)
    return margin


def _rpr(links: Links, bodies: Bodies, dyad: Dyad, side: Real, size: float) -> Real:
    """Side +1 has the slider's hinge further along the guide than the lever's."""
    (block, lever), (near, far), slide = dyad.ends, dyad.outer, dyad.middle
    assert isinstance(slide, Slide)
    pin, pivot = hinge_place(links, bodies, near, block), hinge_place(links, bodies, far, lever)
    _, origin, direction = slide.rail(links, block, links[block].points[near.point])
    offset = cross(direction, origin - links[lever].points[far.point])
    span = pin - pivot
    square = dot(span, span) - offset * offset
    along = unit(span * (side * root(square) - 1j * offset))
    bodies[lever] = Body.pinned(links[lever].points[far.point], pivot, along * direction.conjugate())
    _slip(links, bodies, block, slide, near.point, pin)
    return square / size**2


def _prp(links: Links, bodies: Bodies, dyad: Dyad, side: Real, size: float) -> Real:
    """Side +1 has the second guide pointing to the left of the first. It cannot change."""
    joint = dyad.middle.point
    pairs = list(zip(dyad.ends, dyad.outer, strict=True))
    (start, along), (end, across) = (_rail(links, bodies, link, slide, joint) for link, slide in pairs)
    place = start + along * split(end - start, along + np.complex128(0), across)[0]
    for link, slide in pairs:
        _slip(links, bodies, link, slide, joint, place)
    return side * cross(along, across) - _RUNAWAY


def _rpp(links: Links, bodies: Bodies, dyad: Dyad, side: Real, size: float) -> Real:
    """One assembly only, which is called side +1."""
    (block, yoke), (near, slide), slot = dyad.ends, dyad.outer, dyad.middle
    assert isinstance(slide, Slide) and isinstance(slot, Slide)
    turn = bodies[slide.other(yoke)].turn * slide.turn(links, yoke) * slot.turn(links, block)
    bodies[block] = Body.pinned(links[block].points[near.point], hinge_place(links, bodies, near, block), turn)
    point = next(iter(links[yoke].points))
    (start, along), (end, across) = (_rail(links, bodies, yoke, pair, point) for pair in (slide, slot))
    place = start + along * split(end - start, along + np.complex128(0), across)[0]
    _slip(links, bodies, yoke, slide, point, place)
    return side * abs(cross(along, across)) - _RUNAWAY


_PLACERS = {"RRR": _rrr, "RRP": _rrp, "RPR": _rpr, "PRP": _prp, "RPP": _rpp}
