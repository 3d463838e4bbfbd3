"""A group above class II with one lead taken away, so that a guess of one link fixes the rest by dyads."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import assert_never

from msgspec import Struct

from graphoan.board.found import Place
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.mechanism.dyads import signed_cut
from graphoan.mechanism.freeing import Freeing, soundest_freeing
from graphoan.mechanism.groups import Dyad, Group, Single
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Circle, Rail
from graphoan.mechanism.scheme import Mechanism, Sketch
from graphoan.plane import Real, bearing, dot, sign
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol
from graphoan.plans.position.dyads import draw_dyad
from graphoan.plans.position.leads import locus_of, settle_lead
from graphoan.plans.position.links import settle, settle_on
from graphoan.plans.position.plan import PositionPlan, nearest_to_rail
from graphoan.plans.position.singles import draw_single

_RADIAN = math.pi / 180

# Draws a smaller higher group that the guess has left.
DrawInner = Callable[[PositionPlan, "Opening"], None]


class FalsePosition(Struct, frozen=True):
    guess: Real
    plan: PositionPlan
    joint: Place  # where the rest of the group takes the freed joint
    foot: Place  # the nearest place that the lead allows
    miss: Real  # the distance between those two, signed


class Opening(Struct, frozen=True, eq=False):
    """Which lead is freed, and in which assembly the rest is built.

    A guess is the guessed link's angle in degrees. For a slider it is that arc of the mechanism's size.
    """

    group: Group
    freeing: Freeing
    sketched: float  # the guess as the rough sketch has it
    sides: Mapping[Group, int]
    inner: Mapping[Group, Opening]

    @classmethod
    def of(cls, mechanism: Mechanism, group: Group, sketch: Sketch) -> Opening:
        freeing = soundest_freeing(mechanism.chain, group, sketch)
        sides: dict[Group, int] = {}
        inner = {}
        for part in freeing.rest:
            if isinstance(part, Dyad):
                sides[part] = int(sign(signed_cut(part, sketch)))
            elif part.needs_guess:
                inner[part] = cls.of(mechanism, part, sketch)
        return cls(group, freeing, _sketched_guess(mechanism, freeing, sketch), sides, inner)

    def build(self, plan: PositionPlan, guess: Quantity, draw_inner: DrawInner) -> FalsePosition:
        """Stand the guessed link, build the rest, and see by how much the freed joint misses its lead."""
        _stand(plan, self.freeing, guess)
        for part in self.freeing.rest:
            if isinstance(part, Dyad):
                draw_dyad(plan, part, self.sides[part])
            elif isinstance(part, Single):
                draw_single(plan, part)
            else:
                draw_inner(plan, self.inner[part])
        lead = self.freeing.closing
        locus = locus_of(plan, lead)
        reason = Message("position.closes", point=point_symbol(lead.joint), lead=lead.link)
        plan.board.begin(Kind.CLOSURE, self.group.name, reason, lead.link)
        joint = plan.place(lead.joint)
        foot = plan.board.drop(joint, locus)
        return FalsePosition(guess.value, plan, joint, foot.place, foot.distance)

    def close(self, plan: PositionPlan, guess: Quantity, draw_inner: DrawInner) -> None:
        """Draw the group at the true guess, with its lead."""
        lead = self.freeing.closing
        plan.missed_by(abs(self.build(plan, guess, draw_inner).miss))
        settle_lead(plan, lead)


def _guessed_locus(links: Links, freeing: Freeing) -> Circle | Rail:
    return freeing.pair.locus(links, freeing.guessed, links[freeing.guessed].first_point)


def _sketched_guess(mechanism: Mechanism, freeing: Freeing, sketch: Sketch) -> float:
    link = freeing.guessed
    match locus := _guessed_locus(mechanism.links, freeing):
        case Circle():
            return bearing(sketch.turns[link])
        case Rail(slide):
            base, _ = nearest_to_rail(mechanism, slide.other(link), locus)
            along = sketch.turns[slide.other(link)] * locus.direction
            travel = dot(along, sketch.points[mechanism.links[link].first_point] - sketch.points[base])
            return travel / mechanism.size / _RADIAN
        case _:
            assert_never(locus)


def _stand(plan: PositionPlan, freeing: Freeing, guess: Quantity) -> None:
    link = freeing.guessed
    match locus := _guessed_locus(plan.links, freeing):
        case Circle():
            settle(plan, link, plan.board.protract(guess.value, guess))
        case Rail():
            point = plan.links[link].first_point
            guide = plan.guide(point, link, locus)
            travel = guess.value * _RADIAN * plan.mechanism.size / plan.scale.value
            seen = Place(guide.through + guide.direction * travel, guide.sources | guess.sources)
            plan.put(point, plan.board.prick(seen))
            settle_on(plan, link, freeing.pair, point)
        case _:
            assert_never(locus)
