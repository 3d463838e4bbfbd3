"""Choices are made once, in the rehearsal, so that every hand takes the same steps."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from types import MappingProxyType
from typing import NamedTuple, TypeVar, cast

from graphoan.board.scales import Room
from graphoan.plane import Box, bearing, heading

Choice = TypeVar("Choice")


class Paper(NamedTuple):
    """The paper round the position plan, on which further points may be marked."""

    room: Room
    scale: float
    used: Box  # in metres

    def marked(self, *places: complex) -> Paper:
        return self._replace(used=Box.around([*self.used.corners, *places]))

    def holds(self, place: complex) -> bool:
        return self.room.holds(self.marked(place).used, self.scale)


class Decisions:
    """What was decided, frozen. A hand can look a choice up, and can neither make one nor see what it rested on."""

    rehearsing = False

    def __init__(self, made: Mapping[Hashable, object]) -> None:
        self._made = made

    @property
    def paper(self) -> Paper:
        raise LookupError("only a rehearsal looks at the paper")

    def take(self, question: Hashable, decide: Callable[[], Choice]) -> Choice:
        """The rehearsal's answer. `decide` is called only there, where the plans are exact."""
        return cast(Choice, self._made[question])


class OpenDecisions(Decisions):
    """Those of a rehearsal in progress."""

    rehearsing = True

    def __init__(self, paper: Paper | None) -> None:
        self._answers: dict[Hashable, object] = {}
        self._paper = paper
        super().__init__(self._answers)

    @property
    def paper(self) -> Paper:
        assert self._paper, "a diagram has no position plan"
        return self._paper

    def take(self, question: Hashable, decide: Callable[[], Choice]) -> Choice:
        if question not in self._answers:
            self._answers[question] = decide()
        return super().take(question, decide)

    def frozen(self) -> Decisions:
        return Decisions(MappingProxyType(dict(self._answers)))


def rough(value: float) -> float:
    """To three digits: enough to choose a length by, and no more than a ruler would read."""
    return float(f"{value:.3g}")


def rough_direction(vector: complex) -> complex:
    """To a degree."""
    return heading(round(bearing(vector)))
