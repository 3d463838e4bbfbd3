"""Closed-form positions of the five dyads."""

from __future__ import annotations

from abc import abstractmethod

import numpy as np
from msgspec import Struct

from graphoan.analytic.body import Bodies, rail
from graphoan.analytic.given import outer_joint
from graphoan.analytic.joints import Joint, Prismatic, Revolute, joint_of
from graphoan.many import point_at
from graphoan.mechanism.groups import Dyad
from graphoan.mechanism.links import Links
from graphoan.plane import PARALLEL, Point, Real, cross, dot, root, split, unit

# Two guides nearer to parallel than this send their crossing a thousand sizes away.
_RUNAWAY = 1e-3


class ClosedForm(Struct, eq=False):
    """`first` and `second` are the outer pairs, each seen from the dyad's link; `middle` is seen from the first's."""

    group: Dyad
    first: Joint
    middle: Joint
    second: Joint
    size: float

    def place(self, bodies: Bodies, side: Real) -> Real:
        """Place the two links, and return the margin.

        That is about the squared sine of the transmission angle: zero at a singular position, and negative where
        the dyad cannot be closed.
        """
        with np.errstate(divide="ignore", invalid="ignore"):
            return self._place(bodies, side)

    @abstractmethod
    def _place(self, bodies: Bodies, side: Real) -> Real: ...

    def singular(self, margin: Real) -> bool:
        return margin < PARALLEL**2

    def hinges_coincide(self, bodies: Bodies) -> bool:
        """Whether it hangs on two hinges that are in one place, so that its position is only a limit."""
        return False

    def unlikely(self, bodies: Bodies) -> bool:
        """Whether it is placed in a way that nobody means unless the sketch says so."""
        return False


class _OnTwoHinges(ClosedForm):
    first: Revolute
    second: Revolute

    def hinges_coincide(self, bodies: Bodies) -> bool:
        return abs(self.first.centre(bodies) - self.second.centre(bodies)) < 1e-6 * self.size


class _OnTwoGuides(ClosedForm):
    """A point of it lies where two lines cross."""

    def singular(self, margin: Real) -> bool:
        """Never: its range ends before the lines are parallel."""
        return False


class RRR(_OnTwoHinges):
    """Side +1 has the inner hinge to the left of the line from the first outer hinge to the second."""

    def _place(self, bodies: Bodies, side: Real) -> Real:
        inner = self.middle.pair.point
        start = self.first.centre(bodies)
        end = self.second.centre(bodies)
        a = abs(self.first.arm(bodies, inner))
        b = abs(self.second.arm(bodies, inner))
        span = end - start
        square = dot(span, span)
        margin = (square - (a - b) ** 2) * ((a + b) ** 2 - square) * (1 / (2 * a * b) ** 2)
        from_middle = 0.5 * (a * a - b * b) + (1j * a * b) * side * root(margin)
        place = start + span * (0.5 + from_middle * (1 / (square + 1e-300)))
        self.first.swing(bodies, start, inner, place)
        self.second.swing(bodies, end, inner, place)
        return margin


class RRP(ClosedForm):
    """Side +1 has the inner hinge further along the guide than the outer one."""

    first: Revolute
    second: Prismatic

    def _place(self, bodies: Bodies, side: Real) -> Real:
        inner = self.middle.pair.point
        start = self.first.centre(bodies)
        length = abs(self.first.arm(bodies, inner))
        origin, direction = self.second.rail(bodies, inner)
        rise = cross(direction, origin - start) * (1 / length)
        margin = 1 - rise * rise
        place = start + direction * length * point_at(side * root(margin), rise)
        self.first.swing(bodies, start, inner, place)
        self.second.slide(bodies, inner, place)
        return margin


class RPR(_OnTwoHinges):
    """A block in a slotted lever. Side +1 has the block's hinge further along the slot than the lever's."""

    middle: Prismatic

    def _place(self, bodies: Bodies, side: Real) -> Real:
        block = self.first
        lever = self.second
        pin = block.centre(bodies)
        fulcrum = lever.centre(bodies)
        slot = self.middle.pair.locus(block.links, block.link, block.pair.point)
        offset = cross(slot.direction, slot.origin - lever.local(lever.pair.point))
        span = pin - fulcrum
        square = dot(span, span) - offset * offset
        along = unit(span * (side * root(square) - 1j * offset))
        lever.pin(bodies, lever.pair.point, fulcrum, along * slot.direction.conjugate())
        self.middle.slide(bodies, block.pair.point, pin)
        return square / self.size**2

    def unlikely(self, bodies: Bodies) -> bool:
        """The lever can also point away from its block."""
        span = self.first.axis(bodies) - self.second.axis(bodies)
        ahead = dot(bodies[self.first.link].turn, span)
        return bool(ahead * self._slot_ahead() < 0)

    def _slot_ahead(self) -> float:
        """Positive if the points that name the slot lie ahead of the lever's hinge, or evenly about it."""
        slide = self.middle.pair
        lever = self.second
        fulcrum = lever.local(lever.pair.point)
        near_end = lever.local(slide.through) - fulcrum
        far_end = lever.local(slide.toward or slide.through) - fulcrum
        ahead = dot(slide.direction(lever.links), near_end + far_end)
        if abs(ahead) > 1e-12:
            return ahead
        return 1.0


class PRP(_OnTwoGuides):
    """Side +1 has the second guide pointing to the left of the first. It cannot change."""

    first: Prismatic
    second: Prismatic

    def _place(self, bodies: Bodies, side: Real) -> Real:
        inner = self.middle.pair.point
        start, along = self.first.rail(bodies, inner)
        end, across = self.second.rail(bodies, inner)
        place = crossing(start, along, end, across)
        self.first.slide(bodies, inner, place)
        self.second.slide(bodies, inner, place)
        return side * cross(along, across) - _RUNAWAY


class RPP(_OnTwoGuides):
    """A block in a yoke. It has one assembly only, which is called side +1."""

    first: Revolute
    middle: Prismatic
    second: Prismatic

    def _place(self, bodies: Bodies, side: Real) -> Real:
        block = self.first
        yoke = self.second
        turn = yoke.turn(bodies) * self.middle.relative_turn
        block.pin(bodies, block.pair.point, block.centre(bodies), turn)
        point = yoke.links[yoke.link].first_point
        start, along = yoke.rail(bodies, point)
        end, across = rail(yoke.links, bodies, self.middle.pair, yoke.link, yoke.local(point))
        yoke.slide(bodies, point, crossing(start, along, end, across))
        return side * abs(cross(along, across)) - _RUNAWAY


def crossing(start: Point, along: Point, end: Point, across: Point) -> Point:
    # For parallel lines numpy's numbers give infinity, where Python's would raise.
    distance, _ = split(end - start, along + np.complex128(0), across)
    return start + along * distance


_KINDS: dict[str, type[ClosedForm]] = {"RRR": RRR, "RRP": RRP, "RPR": RPR, "PRP": PRP, "RPP": RPP}


def closed_form(links: Links, dyad: Dyad, size: float) -> ClosedForm:
    first, second = (outer_joint(lead, links, size) for lead in dyad.leads)
    middle = joint_of(dyad.middle, dyad.leads[0].last, links, size)
    return _KINDS[dyad.kind](dyad, first, middle, second, size)
