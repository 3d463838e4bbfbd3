"""False positions: the method that serves the velocities and accelerations of any group.

Take one lead away, so that one guess fixes the rest. Guess twice, find the true image of the freed joint, and from
it the true guess.
"""

from __future__ import annotations

from typing import NamedTuple

from graphoan.board.board import ParallelLines
from graphoan.board.found import Place
from graphoan.board.marks import Dot
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import Freeing, freeings
from graphoan.mechanism.groups import Dyad, Group, Single
from graphoan.mechanism.leads import Lead
from graphoan.mechanism.pairs import Equation, LinkPoint
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.dyads import close_lead, solve_dyad
from graphoan.plans.motion.equations import draw_line, write
from graphoan.plans.motion.guessing import (
    STARS,
    FalseImages,
    Guesses,
    Trial,
    TrueImage,
    choose_guesses,
    cross_false_images,
    equation_to_guess,
    lay_chosen_length,
    round_lengths,
)
from graphoan.plans.motion.images import find_image
from graphoan.plans.motion.plan import VectorPlan
from graphoan.plans.motion.singles import solve_single
from graphoan.plans.names import segment
from graphoan.ties import greatest

_GOOD_ENOUGH = 0.02  # below this rating, freeings that need a further guess are tried too


class _Freed(NamedTuple):
    freeing: Freeing
    guesses: Guesses


def solve_by_false_positions(plan: VectorPlan, group: Group) -> None:
    freeing, guesses = plan.choose(("freeing", group), lambda: _best_freeing(plan, group))
    if not guesses.rating:
        raise ParallelLines
    board = plan.board
    lead = freeing.closing
    trial = _trial(plan, group, freeing)
    term = plan.unknown_term(trial.guessed.first)
    board.begin(Kind.REMARK, f"free {lead.link}", Message("method.free", lead=lead.link, term=term), lead.link)
    write(plan, trial.guessed)
    write(plan, lead.equation)

    lengths = round_lengths(plan, guesses)
    true = cross_false_images(plan, trial, lengths)
    board.ink(Dot(true.place.at, minor=True, false=True))

    image = plan.name(trial.guessed.end)
    board.begin(Kind.TRUE_GUESS, image, Message("method.true-guess", term=term, image=image), freeing.guessed)
    lay_chosen_length(plan, trial.guessed, _in_proportion(plan, trial.point, true, lengths))
    _solve_rest(plan, freeing)
    close_lead(plan, lead)


def _in_proportion(plan: VectorPlan, point: LinkPoint, true: TrueImage, lengths: tuple[float, float]) -> Quantity:
    """The true guess divides the two false ones as the true image divides the false images."""
    board = plan.board
    start = true.first_false
    start_name = plan.names.image(point, STARS[0])
    whole = board.measure(start, true.second_false, segment(start_name, plan.names.image(point, STARS[1])))
    part = board.measure(start, true.place, segment(start_name, plan.names.image(point)))
    part = part.valued(part.value * start.toward(true.second_false).sense_of(start, true.place))
    first = Quantity(Symbol("x", sup=STARS[0]), lengths[0], "mm")
    second = Quantity(Symbol("x", sup=STARS[1]), lengths[1], "mm")
    return board.calculate(Symbol("x"), first + (second - first) * part / whole, "mm")


def _solve_rest(plan: VectorPlan, freeing: Freeing) -> None:
    for group in freeing.rest:
        if isinstance(group, Dyad):
            solve_dyad(plan, group)
        elif isinstance(group, Single):
            solve_single(plan, group)
        else:
            solve_by_false_positions(plan, group)


def _trial(plan: VectorPlan, group: Group, freeing: Freeing) -> Trial:
    """The freed joint has two routes: with the rest of the group, and by its lead. One may not depend on the guess."""
    lead = freeing.closing
    joint = LinkPoint(lead.joint, lead.carried)
    lead_is_known = lead.support not in group.links
    by_own_pair = _by_own_pair(group, joint)

    def build(false: VectorPlan) -> FalseImages:
        _solve_rest(false, freeing)
        image = find_image(false, joint)
        if lead_is_known:
            return FalseImages(image, image)
        foot = _foot_on_lead(false, joint, lead)
        if by_own_pair:
            return FalseImages(foot, image)
        return FalseImages(image, foot)

    guessed = equation_to_guess(plan, freeing.guessed, freeing.pair)
    if lead_is_known:
        return Trial(guessed, joint, build, lead.equation)
    return Trial(guessed, joint, build, by_own_pair)


def _by_own_pair(group: Group, joint: LinkPoint) -> Equation | None:
    """What the outer pair of the joint's link says of it, if the link has one elsewhere."""
    outer = group.outer_pair(joint.link)
    if outer is None or (outer.lets_turn and outer.point == joint.point):
        return None
    return outer.equation(joint.point, joint.link)


def _foot_on_lead(false: VectorPlan, joint: LinkPoint, lead: Lead) -> Place:
    """The nearest image that the lead allows the joint."""
    line = draw_line(false, lead.equation)
    name = false.names.image(joint, "′" + false.stars)
    reason = Message("method.foot", image=false.name(joint), foot=name, lead=lead.link)
    false.board.begin(Kind.FOOT, name, reason, lead.link)
    foot = false.board.drop(false.image(joint), line).place
    false.draw(false.image(joint), foot, "false")
    false.board.ink(Dot(foot.at, (name,), minor=True, false=True))
    return foot


def _best_freeing(plan: VectorPlan, group: Group) -> _Freed:
    rated: list[_Freed] = []
    for freeing in sorted(freeings(plan.mechanism.chain, group), key=lambda each: each.needs_further_guess):
        if freeing.needs_further_guess and any(each.guesses.rating > _GOOD_ENOUGH for each in rated):
            break
        rated.append(_Freed(freeing, choose_guesses(plan, _trial(plan, group, freeing))))
    return greatest(rated, lambda each: each.guesses.rating)
