"""The position of a group above class II, by loci.

Take one lead away and guess where another link stands. The rest then follows by dyads, but the
freed joint misses the arc or guide on which the lead holds it. Over several such false positions the
joint traces a curve, and the true position is where that curve crosses the lead's.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np
from msgspec import Struct

from graphoan.board.board import Board
from graphoan.board.found import Place
from graphoan.board.french_curve import FrenchCurve
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.many import Number, clipped, smaller, where
from graphoan.mechanism.groups import Group
from graphoan.plane import Real, dot
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol
from graphoan.plans.position.choices import LociChoice
from graphoan.plans.position.loci_marks import show_loci
from graphoan.plans.position.opening import DrawInner, FalsePosition, Opening
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.position.refinement import Refined, close_exactly, exact_trial, refine

_MOST_ADDED = 3  # false positions near the crossing
_CLOSER = (1, 0.1, 0.005, 0.0002)  # of the first spacing, where exact instruments look for a touch


def draw_by_loci(plan: PositionPlan, choice: LociChoice, *, shown: bool = False) -> None:
    """With `shown`, the false positions and the loci stay on the paper."""
    board = plan.board
    group = choice.opening.group
    freeing = choice.opening.freeing
    lead = freeing.closing
    spare = board.spare()
    false_positions = []
    if shown or not board.instruments.exact:
        false_positions = _false_positions(plan, choice, spare)
    if shown:
        reason = Message("position.loci", group=group.formula, lead=lead.link, guessed=freeing.guessed)
        board.begin(Kind.LOCI, group.name, reason, lead.link)
        show_loci(plan, freeing, false_positions)

    reason = Message("position.loci-cross", point=point_symbol(lead.joint), guessed=freeing.guessed)
    board.begin(Kind.TRUE_POSITION, group.name, reason, freeing.guessed)
    if board.instruments.exact:
        sharp = refine(plan, choice.opening)
    else:
        sharp = _sharpen(plan, choice, Loci(false_positions, choice.spacing), spare)
    hung_on = [plan.place(point) for link in group.supports for point in plan.links[link].points]
    guess = board.note_down("guess", sharp.guess, *hung_on, *map(plan.axis, group.supports))

    reason = Message("position.sharp", guessed=freeing.guessed, count=len(false_positions) + sharp.trials)
    board.begin(Kind.SHARPENING, group.name, reason, freeing.guessed)
    choice.opening.close(plan, guess, _inner_by(choice.inner))


class Loci:
    """The two curves through the false positions: of the freed joint, and of the places that the lead allows it."""

    def __init__(self, false_positions: Sequence[FalsePosition], spacing: float) -> None:
        self.spacing = spacing
        self.guesses = [false.guess for false in false_positions]
        self.joints = [false.joint.at for false in false_positions]
        self.feet = [false.foot.at for false in false_positions]
        self.misses = [false.miss for false in false_positions]

    def curve(self, points: Sequence[Number]) -> FrenchCurve[Number]:
        return FrenchCurve(self.guesses, points, overrun=self.spacing)

    def add(self, false: FalsePosition) -> None:
        """The curves are drawn again through a new false position, in place of the one that is nearest to it."""
        nearest = np.argmin([abs(guess - false.guess) for guess in self.guesses], axis=0)
        for n in range(len(self.guesses)):
            self.guesses[n] = where(nearest == n, false.guess, self.guesses[n])
            self.joints[n] = where(nearest == n, false.joint.at, self.joints[n])
            self.feet[n] = where(nearest == n, false.foot.at, self.feet[n])
            self.misses[n] = where(nearest == n, false.miss, self.misses[n])

    def cross(self, board: Board, sense: int) -> Real:
        """Mark the crossing. The true guess lies among the false ones as that mark lies along the curves."""
        gap = self.curve(self.misses)
        guess = gap.crossing(0.0, sense)
        joints = self.curve(self.joints)
        crossing = joints.at(guess)
        mark = board.prick(Place(crossing))
        # The pencil's error is carried back along the longer of the two curves.
        along_joints = joints.slope(guess)
        along_feet = self.curve(self.feet).slope(guess)
        along = where(abs(along_joints) > abs(along_feet), along_joints, along_feet)
        return clipped(guess + dot(along, mark.at - crossing) / (dot(along, along) + 1e-30), gap.low, gap.high)


def _inner_by(choices: Mapping[Group, LociChoice]) -> DrawInner:
    """A guess may leave a smaller higher group, which gets loci of its own."""

    def draw_inner(plan: PositionPlan, opening: Opening) -> None:
        if plan.board.instruments.exact and not plan.board.record.kept:
            close_exactly(plan, opening)
        else:
            draw_by_loci(plan, choices[opening.group])

    return draw_inner


def _false_positions(plan: PositionPlan, choice: LociChoice, spare: Board) -> list[FalsePosition]:
    return [
        choice.opening.build(plan.fork(spare), Quantity(None, guess), _inner_by(inner))
        for guess, inner in choice.guesses
    ]


def _sharpen(plan: PositionPlan, choice: LociChoice, loci: Loci, spare: Board) -> Refined:
    """Add false positions at the crossing until the joint misses by less than can be seen.

    Each is the same drawing moved a little, as the true one will be, so the hand errs alike in all of them.
    """
    instruments = plan.board.instruments
    guess = loci.cross(spare, choice.sense)
    best = guess
    least = math.inf
    for added in range(1, _MOST_ADDED + 1):
        false = choice.opening.build(plan.fork(plan.board.trial()), Quantity(None, guess), _inner_by(choice.inner))
        nearer = abs(false.miss) < least
        best = where(nearer, guess, best)
        least = smaller(abs(false.miss), least)
        loci.add(false)
        guess = loci.cross(spare, choice.sense)
        if instruments.single and abs(false.miss) < instruments.step / 2:
            return Refined(guess, added)
    # Next to a singular position the loci as drawn may not meet at all; the nearest miss then stands.
    return Refined(where(nearer & (abs(guess - best) < loci.spacing), guess, best), _MOST_ADDED)


class Touch(Struct, frozen=True):
    """Where the two loci come nearest to parting, and by how much they still overlap there."""

    guess: Real
    overlap: Real


def find_touch(plan: PositionPlan, choice: LociChoice) -> Touch:
    """At an end of the working range the loci only touch. Short of it they overlap, and beyond it they part."""
    touch = _touch(Loci(_false_positions(plan, choice, plan.board.spare()), choice.spacing), choice.bend)
    if not plan.board.instruments.exact:
        return touch
    for share in _CLOSER:
        spacing = share * choice.spacing
        closer = [exact_trial(plan, choice.opening, touch.guess + n * spacing) for n in (-1.5, -0.5, 0.5, 1.5)]
        touch = _touch(Loci(closer, spacing), choice.bend)
    return touch


def _touch(loci: Loci, bend: int) -> Touch:
    gap = loci.curve(loci.misses)
    guess = gap.top(-bend)
    return Touch(guess, -bend * gap.at(guess))


def draw_touching(plan: PositionPlan, choice: LociChoice) -> None:
    """The group at an end of the working range."""
    choice.opening.close(plan, Quantity(None, find_touch(plan, choice).guess), _inner_by(choice.inner))
