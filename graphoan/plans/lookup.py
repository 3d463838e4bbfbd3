"""Finding a result in the record: under what symbol, and in which step."""

from __future__ import annotations

from typing import NamedTuple

from msgspec.structs import replace

from graphoan.board.marks import Dot
from graphoan.language.text import Symbol
from graphoan.mechanism.quantities import Key
from graphoan.plans.construction import Construction

_PLANS = {"m/s": "velocity", "rad/s": "velocity", "m/s2": "acceleration", "rad/s2": "acceleration"}
_AT_ITS_IMAGE = 50  # after all the calculations of a step
_AT_THE_END = 99


class FoundAs(NamedTuple):
    symbol: Symbol
    sense: int  # −1 if that is the value's opposite: v_A₃A₂ for the block's v_A₂A₃


class Turn(NamedTuple):
    """Where a value comes in the construction."""

    step: int
    calculation: int


class Lookup:
    def __init__(self, construction: Construction) -> None:
        self._construction = construction
        self._names = construction.position.names
        self._calculated: dict[Symbol | None, Turn] = {}
        for number, step in enumerate(construction.record):
            own = {each.result.symbol: Turn(number, n) for n, each in enumerate(step.calculations)}
            for symbol, turn in own.items():
                self._calculated.setdefault(symbol, turn)

    def found_as(self, key: Key) -> FoundAs:
        forces = self._construction.forces
        if forces and key in forces.found_as:
            return FoundAs(forces.found_as[key], 1)
        symbol = self._names.quantity(key)
        if key.kind in ("vr", "ar", "ak") and symbol not in self._calculated:
            slide = self._names.mechanism.slide_of(key.link)
            of_guide = replace(symbol, sub=self._names.sliding(slide, slide.guide))
            if of_guide in self._calculated:
                return FoundAs(of_guide, 1 if key.kind == "ak" else -1)
        return FoundAs(symbol, 1)

    def step_of(self, key: Key) -> int | None:
        """The number of the step that first calculated a value, if one did."""
        turn = self._calculated.get(self.found_as(key).symbol)
        return turn.step if turn else None

    def turn_of(self, key: Key) -> Turn:
        """A value that no step calculates comes at the end of its plan."""
        record = self._construction.record
        if key.kind in ("r", "s", "phi", "stroke", "K", "found", "dynamics"):
            return Turn(-1, 0)
        if key in self._names.mechanism.given:
            return Turn(0, 0)
        of_plan = [number for number, step in enumerate(record) if step.plan == _PLANS.get(key.unit)]
        if key.kind in ("v", "a") and not key.origin:
            # A point's value stands or falls with its image, which may be found well before it is measured.
            for number in of_plan:
                if any(_is_image(mark, key) for mark in record[number].marks):
                    return Turn(number, _AT_ITS_IMAGE)
        last = Turn(max(of_plan, default=len(record)), _AT_THE_END)
        return self._calculated.get(self.found_as(key).symbol, last)


def _is_image(mark: object, key: Key) -> bool:
    name = f"{key.point}@{key.link}" if key.link else key.point
    return isinstance(mark, Dot) and name in (mark.point, mark.aid)
