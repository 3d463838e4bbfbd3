"""Where lines and arcs meet. Loci that miss have a nearest place instead, and `overlap` says by how much."""

from __future__ import annotations

from graphoan.board.marks import Arc, Line, Locus
from graphoan.many import smaller
from graphoan.plane import PARALLEL, Point, Real, circles_crossing, cross, root


def of_lines(first: Line, second: Line) -> Point:
    cut = cross(first.direction, second.direction)
    cut = cut + PARALLEL * (cut == 0)
    return first.through + first.direction * (cross(second.through - first.through, second.direction) / cut)


def of_arc(arc: Arc, other: Locus, side: Real) -> Point:
    """`side` +1 is the crossing further along a line; or that to the left of the way from this centre to the other."""
    if isinstance(other, Arc):
        return circles_crossing(arc.centre, arc.radius, other.centre, other.radius, side)
    rise = cross(other.direction, other.through - arc.centre)
    return arc.centre + other.direction * (side * root(arc.radius**2 - rise**2) + 1j * rise)


def overlap(arc: Arc, other: Locus) -> Real:
    """How far two loci could be moved before they no longer cross; negative if they miss."""
    if isinstance(other, Line):
        return arc.radius - abs(cross(other.direction, other.through - arc.centre))
    apart = abs(other.centre - arc.centre)
    return smaller(arc.radius + other.radius - apart, apart - abs(arc.radius - other.radius))
