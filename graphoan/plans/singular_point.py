"""Assur's singular point, and the class III group that it solves.

Extend two leads until they cross at S, and take S as a point of the base link. Along each lead both
unknown relative motions have one direction, so the image s is where two lines cross.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from graphoan.board.marks import Dot
from graphoan.board.scales import Room
from graphoan.language.messages import Amount, Message
from graphoan.mechanism.freeing import Lead
from graphoan.plane import PARALLEL, Box, Point, sine, split
from graphoan.plans.dyads import close_lead
from graphoan.plans.names import point_symbol, span
from graphoan.plans.position import PositionPlan
from graphoan.plans.relations import Relation, Turning, about, led
from graphoan.plans.vector_plan import VectorPlan
from graphoan.ties import greatest

FLATTEST_CUT = 0.17  # the sine of 10°


class Paper(NamedTuple):
    """The paper round the position plan, on which further points may be marked."""

    room: Room
    scale: float
    used: Box  # in metres

    def marked(self, *places: complex) -> Paper:
        return self._replace(used=Box.around([*self.used.corners, *places]))

    def holds(self, place: complex) -> bool:
        return self.room.holds(self.marked(place).used, self.scale)


class SingularPoint(NamedTuple):
    leads: tuple[Lead, Lead]
    place: complex  # on the draft
    cut: float  # the sine between the leads
    fault: Message | None  # why it cannot be used


def line_of_action(position: PositionPlan, lead: Lead) -> Point:
    """Along a bar; for a sliding lead, the normal to its guide."""
    return 1j * position.unknown_direction(led(lead).legs[0])


def survey(draft: PositionPlan, leads: tuple[Lead, Lead], paper: Paper) -> SingularPoint:
    """Where two leads cross, and whether that point is fit to use."""
    starts = [draft.at[lead.anchor] for lead in leads]
    first, second = (line_of_action(draft, lead) for lead in leads)
    cut, links = float(sine(first, second)), [lead.link for lead in leads]
    if cut < PARALLEL:
        return SingularPoint(leads, starts[0], 0.0, Message("method.leads-parallel", links=links))
    place = starts[0] + first * split(starts[1] - starts[0], first, second)[0]
    fault = None
    if not paper.holds(place):
        away = Amount(abs(place - starts[0]), "m")
        fault = Message("method.off-paper", links=links, away=away, point=point_symbol(leads[0].anchor))
    elif cut < FLATTEST_CUT:
        fault = Message("method.badly-cut", links=links)
    return SingularPoint(leads, place, cut, fault)


def mark_singular_point(position: PositionPlan, singular: SingularPoint) -> str:
    """Extend the two leads on the position plan, once, and name their crossing."""
    if singular.leads not in position.singular:
        name = position.draft.singular.get(singular.leads) or position.free_name("S1")
        board, lines = position.board, []
        for lead in singular.leads:
            leg = led(lead).legs[0]
            if isinstance(leg, Turning):
                board.step("method.extend", lead.link, span=position.names.side(leg.link, leg.origin, leg.point))
                lines.append(board.join(position.at[leg.origin], position.at[leg.point]))
            else:
                board.step("method.normal", lead.link, point=point_symbol(lead.anchor), name=lead.link)
                lines.append(board.line(position.at[lead.anchor], line_of_action(position, lead)))
        base = singular.leads[0].led
        board.step("method.singular-point", base, point=point_symbol(name), base=base)
        position.at[name], position.singular[singular.leads] = board.cross(*lines), name
        board.ink(Dot(position.at[name], span(name), aid=name))
    return position.singular[singular.leads]


def through_lead(point: str, lead: Lead) -> Relation:
    """v_S = v_D + v_BD + v_SB, the last two both square to the lead."""
    return led(lead).then(Turning(point, lead.anchor, lead.led))


def last_cut(draft: PositionPlan, singular: SingularPoint, point: str, line: complex) -> float:
    """How well the base link is fixed by S and a `point` that is held along `line`."""
    base = draft.links[singular.leads[0].led]
    anchors = [draft.at[name] for name in (*base.points, *(lead.anchor for lead in singular.leads))]
    arm = singular.place - draft.at[point]
    spread = max(abs(at - draft.at[point]) for at in anchors)
    return float(sine(arm, line) * min(1, 2 * abs(arm) / spread))


def best_singular_point(draft: PositionPlan, leads: Sequence[Lead], paper: Paper) -> SingularPoint:
    """Of the three, the one on the paper whose worse crossing is best."""
    cuts = {}
    for pair in combinations(leads, 2):
        singular, third = survey(draft, pair, paper), next(lead for lead in leads if lead not in pair)
        cut = min(singular.cut, last_cut(draft, singular, third.anchor, line_of_action(draft, third)))
        if cut < FLATTEST_CUT and not singular.fault:
            singular = singular._replace(fault=Message("method.badly-cut", links=[lead.link for lead in leads]))
        cuts[singular] = cut
    sound = [singular for singular in cuts if not singular.fault]
    return greatest(sound or cuts, lambda singular: cuts[singular])


def solve_triad(plan: VectorPlan, leads: Sequence[Lead], singular: SingularPoint) -> None:
    """With s known, the third lead is an ordinary dyad; the rest follows by similarity."""
    base, point = leads[0].led, mark_singular_point(plan.position, singular)
    third = next(lead for lead in leads if lead not in singular.leads)
    plan.cross(*(through_lead(point, lead) for lead in singular.leads))
    plan.cross(about(third.anchor, point, base), led(third))
    plan.solved(base, Turning(third.anchor, point, base))
    for lead in leads:
        close_lead(plan, lead)
