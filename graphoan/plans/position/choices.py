"""All that a hand is told before it draws a position. `draft` makes these choices."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from msgspec import Struct

from graphoan.mechanism.groups import Group, Stages
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.position.opening import Opening


class FalseGuess(NamedTuple):
    guess: float  # a round number
    inner: Mapping[Group, LociChoice]  # for the higher groups that it leaves


class LociChoice(Struct, frozen=True, eq=False):
    opening: Opening
    guesses: tuple[FalseGuess, ...]  # two on either side of the true position
    sense: int  # +1 if the miss grows with the guess at the right crossing; at the next one it is the other way
    bend: int  # where the loci only touch: +1 if the miss is positive on either side
    inner: Mapping[Group, LociChoice]  # for those higher groups near the true position

    @property
    def spacing(self) -> float:
        return self.guesses[1].guess - self.guesses[0].guess


class CloseHinges(NamedTuple):
    """For a dyad whose outer hinges may be drawn in one place."""

    apart: float  # roughly, in metres
    before: PositionChoices
    after: PositionChoices


class PositionChoices(Struct, frozen=True, eq=False):
    mechanism: Mechanism
    coordinate: float  # the first driver's
    stages: Stages
    sides: Mapping[Group, int]
    loci: Mapping[Group, LociChoice]
    close_hinges: Mapping[Group, CloseHinges]
