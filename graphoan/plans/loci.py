"""The position of a group above class II, by loci.

Take one lead away and guess where another link stands. The rest then follows by dyads, but the
freed joint misses the arc or guide on which the lead holds it. Over several such false positions the
joint traces a curve, and the true position is where that curve crosses the lead's.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphoan.board.board import Board
from graphoan.board.french_curve import FrenchCurve
from graphoan.many import where
from graphoan.mechanism.scheme import Sketch
from graphoan.mechanism.structure import Group
from graphoan.plane import Point, Real, dot
from graphoan.plans.loci_marks import show_loci
from graphoan.plans.loci_rehearsal import RehearsedLoci, close_exactly, exact_trial, refined_guess
from graphoan.plans.names import point_symbol
from graphoan.plans.opened_group import FalsePosition
from graphoan.plans.position import PositionPlan

_MOST_ADDED = 3  # false positions near the crossing
_CLOSER = (1, 0.1, 0.005, 0.0002)  # of the first spacing, where exact instruments look for a touch


class Touch(NamedTuple):
    """Where the two loci come nearest to parting, and by how much they still overlap there."""

    guess: Real
    overlap: Real


class Loci:
    """The two curves through the false positions: of the freed joint, and of the places that the lead allows it."""

    def __init__(self, false_positions: Sequence[FalsePosition], spacing: float) -> None:
        self.spacing = spacing
        self.guesses = [each.guess for each in false_positions]
        self.joints = [each.joint for each in false_positions]
        self.feet = [each.foot for each in false_positions]
        self.misses = [each.miss for each in false_positions]

    def curve(self, points: Sequence[Point]) -> FrenchCurve:
        return FrenchCurve(self.guesses, points, overrun=self.spacing)

    def add(self, false: FalsePosition) -> None:
        """The curves are drawn again through a new false position, in place of the one that is nearest to it."""
        nearest = np.argmin([abs(guess - false.guess) for guess in self.guesses], axis=0)
        for n in range(len(self.guesses)):
            self.guesses[n] = where(nearest == n, false.guess, self.guesses[n])
            self.joints[n] = where(nearest == n, false.joint, self.joints[n])
            self.feet[n] = where(nearest == n, false.foot, self.feet[n])
            self.misses[n] = where(nearest == n, false.miss, self.misses[n])

    def cross(self, board: Board, sense: int) -> Real:
        """Mark the crossing. The true guess lies among the false ones as that mark lies along the curves."""
        gap = self.curve(self.misses)
        guess = gap.crossing(0.0, sense)
        joints = self.curve(self.joints)
        off = board.prick(joints.at(guess)) - joints.at(guess)
        # The pencil's error is carried back along the longer of the two curves.
        along_joints = joints.slope(guess)
        along_feet = self.curve(self.feet).slope(guess)
        along = np.where(abs(along_joints) > abs(along_feet), along_joints, along_feet)
        return np.clip(guess + dot(along, off) / (dot(along, along) + 1e-30), gap.low, gap.high)[()]


def draw_group(plan: PositionPlan, group: Group, *, shown: bool = False) -> None:
    """With `shown`, the false positions and the loci stay on the paper."""
    rehearsed = plan.draft.loci[group]
    freeing = rehearsed.opened.freeing
    lead = freeing.closing
    board = plan.board
    spare = board.spare()
    false_positions = _false_positions(plan, rehearsed, spare) if shown or not board.instruments.exact else []
    if shown:
        board.step("position.loci", lead.link, group=group.formula, lead=lead.link, guessed=freeing.guessed)
        show_loci(plan, freeing, false_positions)
    board.step("position.loci-cross", freeing.guessed, point=point_symbol(lead.anchor), guessed=freeing.guessed)
    if board.instruments.exact:
        guess, added = refined_guess(plan, rehearsed.opened)
    else:
        guess, added = _sharpen(plan, rehearsed, Loci(false_positions, rehearsed.spacing), spare)
    count = len(false_positions) + added
    board.step("position.sharp", freeing.guessed, guessed=freeing.guessed, count=count)
    rehearsed.opened.close(plan, guess, _draw_inner)


def _draw_inner(plan: PositionPlan, group: Group, sketch: Sketch) -> None:
    """A guess may leave a smaller higher group, which gets loci of its own."""
    if plan.board.instruments.exact:
        close_exactly(plan, group, sketch)
    else:
        draw_group(plan, group)


def _false_positions(plan: PositionPlan, rehearsed: RehearsedLoci, spare: Board) -> list[FalsePosition]:
    return [
        rehearsed.opened.build(plan.fork(spare, draft=false.plan), false.guess, _draw_inner)
        for false in rehearsed.false_positions
    ]


def _sharpen(plan: PositionPlan, rehearsed: RehearsedLoci, loci: Loci, spare: Board) -> tuple[Real, int]:
    """Add false positions at the crossing until the joint misses by less than can be seen. Count them too.

    Each is the same drawing moved a little, as the true one will be, so the hand errs alike in all of them.
    """
    instruments = plan.board.instruments
    guess = loci.cross(spare, rehearsed.sense)
    best = guess
    least: Real = np.inf
    for added in range(1, _MOST_ADDED + 1):
        false = rehearsed.opened.build(plan.fork(plan.board.scratch()), guess, _draw_inner)
        nearer = abs(false.miss) < least
        best = where(nearer, guess, best)
        least = np.minimum(abs(false.miss), least)
        loci.add(false)
        guess = loci.cross(spare, rehearsed.sense)
        if instruments.single and abs(false.miss) < instruments.step / 2:
            return guess, added
    # Next to a singular position the loci as drawn may not meet at all; the nearest miss then stands.
    return where(nearer & (abs(guess - best) < loci.spacing), guess, best), _MOST_ADDED


def find_touch(plan: PositionPlan, group: Group) -> Touch:
    """At an end of the working range the loci only touch. Short of it they overlap, and beyond it they part."""
    rehearsed = plan.draft.loci[group]
    touch = _touch(_false_positions(plan, rehearsed, plan.board.spare()), rehearsed.spacing, rehearsed.bend)
    for share in _CLOSER if plan.board.instruments.exact else ():
        spacing = share * rehearsed.spacing
        closer = [exact_trial(plan, rehearsed.opened, touch.guess + n * spacing) for n in (-1.5, -0.5, 0.5, 1.5)]
        touch = _touch(closer, spacing, rehearsed.bend)
    return touch


def _touch(false_positions: Sequence[FalsePosition], spacing: float, bend: int) -> Touch:
    loci = Loci(false_positions, spacing)
    gap = loci.curve(loci.misses)
    guess = gap.top(-bend)
    return Touch(guess, -bend * gap.at(guess))


def draw_touching(plan: PositionPlan, group: Group) -> None:
    """The group at an end of the working range."""
    plan.draft.loci[group].opened.close(plan, find_touch(plan, group).guess, _draw_inner)
