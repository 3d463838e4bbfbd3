"""Work on from a student's wrong values as the student did, to see which later answers only follow from them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from graphoan.marking.values import Question, apart
from graphoan.marking.work import Work

MOVED = 0.3  # tolerances; a smaller change in a value does not show

Verdicts = dict[int, str]  # by the rows of the student's work


class Outcome(NamedTuple):
    """What an answer would be, if it were worked out from the student's earlier values."""

    value: float
    tolerance: float
    is_size: bool = False  # it says nothing of the answer's sign

    def distance(self, question: Question, answer: float) -> float:
        if self.is_size:
            answer = abs(answer)
        return float(apart([question], np.array(self.value), np.array(answer)).item())


class Carrier(ABC):
    """How values are carried on. It is shown the answers in the order in which they are found."""

    @abstractmethod
    def outcomes(self, row: int) -> list[Outcome]:
        """One for each way to this answer from those taken so far."""

    @abstractmethod
    def take(self, row: int, verdict: str) -> None:
        """Go on from this answer."""


def carry_on(work: Work, verdicts: Verdicts, carrier: Carrier) -> Verdicts:
    """The verdicts again, with "follows" for each answer that the earlier ones have moved to where it is."""
    revised = dict(verdicts)
    for row, verdict in verdicts.items():
        if verdict != "ok" and any(_follows(work, row, outcome) for outcome in carrier.outcomes(row)):
            revised[row] = "follows"
        carrier.take(row, revised[row])
    return revised


def _follows(work: Work, row: int, outcome: Outcome) -> bool:
    question = work.questions[row]
    if not outcome.distance(question, work.given[row, 0]) <= outcome.tolerance:
        return False
    tolerance = float(work.allowed[row])
    return outcome.distance(question, work.expected[row, 0]) > MOVED * tolerance
