"""A group above class II with one lead taken away, so that a guess of one link fixes the rest by dyads."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphoan.board.marks import Line
from graphoan.mechanism.freeing import Freeing, freeings
from graphoan.mechanism.pairs import Pair, Slide
from graphoan.mechanism.scheme import Sketch
from graphoan.mechanism.structure import Chain, Dyad, Group
from graphoan.plane import Point, Real, bearing, cross, dot, sign
from graphoan.plans.names import point_symbol
from graphoan.plans.position import PositionPlan
from graphoan.plans.position_dyads import draw_dyad, opening
from graphoan.ties import greatest

# Draws a higher group that the guess has left, in the assembly of a sketch.
DrawGroup = Callable[[PositionPlan, Group, Sketch], None]


class FalsePosition(NamedTuple):
    guess: Real
    plan: PositionPlan
    joint: Point  # where the rest of the group takes the freed joint
    foot: Point  # the nearest place that the lead allows
    miss: Real  # the distance between those two, signed


class OpenedGroup(NamedTuple):
    """A guess is the guessed link's angle in degrees. For a slider it is that arc of the mechanism's size."""

    freeing: Freeing
    sketch: Sketch

    @classmethod
    def of(cls, chain: Chain, group: Group, sketch: Sketch) -> OpenedGroup:
        return cls(soundest_freeing(chain, group, sketch), sketch)

    @property
    def holding(self) -> Pair:
        """The pair by which the lead holds the freed joint on an arc or a guide."""
        lead = self.freeing.closing
        return lead.far if isinstance(lead.far, Slide) else lead.near

    def sketched_guess(self, plan: PositionPlan) -> Real:
        if not isinstance(self.freeing.pair, Slide):
            return bearing(self.sketch.turns[self.freeing.guessed])
        point, rail = self._rail(plan.fork(plan.board.scratch()))
        travel = dot(rail.direction, self.sketch.points[point] - rail.through * plan.scale.value)
        return np.degrees(travel / plan.mechanism.size)

    def build(self, plan: PositionPlan, guess: Real, draw_group: DrawGroup) -> FalsePosition:
        """Stand the guessed link, build the rest, and see by how much the freed joint misses its lead."""
        self._stand(plan, guess)
        for group in self.freeing.rest:
            if isinstance(group, Dyad):
                draw_dyad(plan, group, sign(opening(group, self.sketch)))
            else:
                draw_group(plan, group, self.sketch)
        lead = self.freeing.closing
        locus = plan.locus(lead.anchor, lead.link, self.holding)
        plan.board.step("position.closes", lead.link, point=point_symbol(lead.anchor), lead=lead.link)
        joint = plan.at[lead.anchor]
        foot, miss = plan.board.foot(joint, locus)
        return FalsePosition(guess, plan, joint, foot, miss)

    def close(self, plan: PositionPlan, guess: Real, draw_group: DrawGroup) -> None:
        """Draw the group at the true guess, with its lead."""
        lead = self.freeing.closing
        miss = self.build(plan, guess, draw_group).miss
        plan.board.gap = np.maximum(plan.board.gap, abs(miss))
        plan.settle_on(lead.link, self.holding, lead.anchor)

    def _stand(self, plan: PositionPlan, guess: Real) -> None:
        link = self.freeing.guessed
        if not isinstance(self.freeing.pair, Slide):
            plan.settle(link, plan.board.direction(guess))
            return
        point, rail = self._rail(plan)
        travel = np.radians(guess) * plan.mechanism.size / plan.scale.value
        plan.put(point, plan.board.prick(rail.through + rail.direction * travel))
        plan.settle_on(link, self.freeing.pair, point)

    def _rail(self, plan: PositionPlan) -> tuple[str, Line]:
        link = self.freeing.guessed
        assert isinstance(self.freeing.pair, Slide)
        point = next(iter(plan.links[link].points))
        return point, plan.rail(point, link, self.freeing.pair)


def soundest_freeing(chain: Chain, group: Group, sketch: Sketch) -> Freeing:
    return greatest(freeings(chain, group), lambda freeing: _soundness(freeing, sketch))


def _soundness(freeing: Freeing, sketch: Sketch) -> float:
    """The worst cut among the dyads. A further guess is a last resort, and an arc that stays put is best."""
    cuts = [
        abs(opening(group, sketch)) if isinstance(group, Dyad) else _firmness(group, sketch) / 10
        for group in freeing.rest
    ]
    fixed = all(freeing.closing.support not in group.links for group in freeing.rest)
    return min(cuts) * (1.2 if fixed and freeing.closing.support != freeing.guessed else 1.0)


def _firmness(group: Group, sketch: Sketch) -> float:
    """How far a higher group in the sketch is from a singular position: 0 there, about 0.3 at best."""
    places = {pair: sketch.points[pair.point] for pair in (*group.outer, *group.inner)}
    middle = sum(places.values()) / len(places)
    size, rows = max(abs(place - middle) for place in places.values()) or 1.0, []
    for pair, place in places.items():
        # What the pair forbids, as a force and its moment: any slip at a hinge; turning, and leaving, at a guide.
        forces = [1j * sketch.turns[pair.slider], 0j] if isinstance(pair, Slide) else [1 + 0j, 1j]
        for force in forces:
            wrench = np.array([force.real, force.imag, cross((place - middle) / size, force) if force else 1])
            senses = [(link == pair.links[0]) - (link == pair.links[1]) for link in group.links]
            rows.append(np.outer(senses, wrench).ravel())
    return float(np.linalg.svd(np.array(rows), compute_uv=False)[-1])
