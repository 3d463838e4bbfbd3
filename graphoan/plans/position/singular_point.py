"""Assur's singular point: where two leads, extended, cross. It is taken as a point of the link that they carry."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from graphoan.board.found import Direction
from graphoan.board.marks import Dot, Line
from graphoan.language.messages import Amount, Message
from graphoan.mechanism.leads import Lead
from graphoan.mechanism.pairs import Turning
from graphoan.plane import PARALLEL, sine, split
from graphoan.plans.decisions import Decisions, Paper
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol, span
from graphoan.plans.position.plan import PositionPlan
from graphoan.ties import greatest

FLATTEST_CUT = 0.17  # the sine of 10°
_ANY_CUT = 0.002
TwoLeads = tuple[Lead, Lead]


def mark_singular_point(position: PositionPlan, leads: TwoLeads, decisions: Decisions) -> str:
    """Extend the two leads on the position plan, once, and give the name of their crossing."""
    name = decisions.take(("singular point", leads), lambda: position.free_name("S1"))
    if name not in position.at:
        first = _extend(position, leads[0])
        second = _extend(position, leads[1])
        base = leads[0].carried
        reason = Message("method.singular-point", point=point_symbol(name), base=base)
        position.board.begin(Kind.SINGULAR_POINT, name, reason, base)
        position.keep(name, position.board.cross(first, second))
        position.board.ink(Dot(position.at[name], span(name), aid=name))
    return name


def _extend(position: PositionPlan, lead: Lead) -> Line:
    board = position.board
    motion = lead.equation.first
    if isinstance(motion, Turning):
        side = position.names.side(motion.link, motion.origin, motion.point)
        board.begin(Kind.EXTENDED_LEAD, lead.link, Message("method.extend", span=side), lead.link)
        return board.join(position.place(motion.origin), position.place(motion.point))
    reason = Message("method.normal", point=point_symbol(lead.joint), name=lead.link)
    board.begin(Kind.EXTENDED_LEAD, lead.link, reason, lead.link)
    return board.line(position.place(lead.joint), line_of_action(position, lead))


def line_of_action(position: PositionPlan, lead: Lead) -> Direction:
    """Along a bar; for a sliding lead, the normal to its guide."""
    return position.direction_of(lead.equation.first).square


# What follows is for the rehearsal, which judges on the draft whether a singular point is fit to use.


class Candidate(NamedTuple):
    leads: TwoLeads
    place: complex
    cut: float  # the sine between the leads; for a triad, of the worse of its two crossings
    objection: Message | None  # why it cannot be used


def examine(draft: PositionPlan, leads: TwoLeads, paper: Paper) -> Candidate:
    start = draft.at[leads[0].joint]
    first = line_of_action(draft, leads[0]).unit
    second = line_of_action(draft, leads[1]).unit
    cut = sine(first, second)
    links = [lead.link for lead in leads]
    if cut < PARALLEL:
        return Candidate(leads, start, 0.0, Message("method.leads-parallel", links=links))
    place = start + first * split(draft.at[leads[1].joint] - start, first, second)[0]
    objection = None
    if not paper.holds(place):
        away = Amount(abs(place - start), "m")
        objection = Message("method.off-paper", links=links, away=away, point=point_symbol(leads[0].joint))
    elif cut < FLATTEST_CUT:
        objection = Message("method.badly-cut", links=links)
    return Candidate(leads, place, cut, objection)


def last_cut(draft: PositionPlan, candidate: Candidate, point: str, line: Direction) -> float:
    """How well the base link is fixed by the singular point, and by a `point` that is held along `line`."""
    base = draft.links[candidate.leads[0].carried]
    corners = [*base.points, *(lead.joint for lead in candidate.leads)]
    spread = max(abs(draft.at[corner] - draft.at[point]) for corner in corners)
    arm = candidate.place - draft.at[point]
    return sine(arm, line.unit) * min(1, 2 * abs(arm) / spread)


def best_of_three(draft: PositionPlan, leads: Sequence[Lead], paper: Paper) -> Candidate:
    """A triad's singular point that is on the paper, and whose worse crossing is best."""
    cuts = {}
    for two in combinations(leads, 2):
        candidate = examine(draft, two, paper)
        third = third_lead(leads, two)
        cut = min(candidate.cut, last_cut(draft, candidate, third.joint, line_of_action(draft, third)))
        if cut < FLATTEST_CUT and not candidate.objection:
            candidate = candidate._replace(objection=Message("method.badly-cut", links=[lead.link for lead in leads]))
        cuts[candidate._replace(cut=cut)] = cut
    usable = [candidate for candidate in cuts if not candidate.objection]
    return greatest(usable or cuts, lambda candidate: cuts[candidate])


def ruled_out(method: str | None, objection: Message | None, cut: float) -> Message | None:
    """Why the singular point is not taken. If it is forced, only lines that do not cross at all prevent it."""
    if method == "false-positions":
        return Message("method.asked-for")
    if method == "singular-point" and cut > _ANY_CUT:
        return None
    return objection


def third_lead(leads: Sequence[Lead], two: TwoLeads) -> Lead:
    return next(lead for lead in leads if lead not in two)
