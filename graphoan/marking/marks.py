"""What marking gives: a verdict on each answer, and all of them for one student at one position."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain

from msgspec import Struct, field

from graphoan.language.messages import Message
from graphoan.marking.mistakes import Mistake
from graphoan.marking.submission import Submission
from graphoan.marking.values import Question
from graphoan.marking.wording import worded_for
from graphoan.mechanism.driver import Driver

VERDICTS = ("wrong", "follows", "inaccurate", "missing", "ok")  # worst first


def worst(verdicts: Iterable[str]) -> str:
    return min(verdicts, key=VERDICTS.index, default="missing")


class Mark(Struct, eq=False):
    """One answer, in SI and degrees."""

    question: Question
    unit: str
    given: float | None
    expected: float | None
    tolerance: float | None = None
    verdict: str = "missing"
    problem: Message | None = None

    @property
    def name(self) -> str:
        return self.question.asked.name

    @property
    def is_comparable(self) -> bool:
        return self.given is not None and self.expected is not None


class Marked(Struct, eq=False):
    """One student at one position."""

    submission: Submission
    angle: float | None = None
    variant: str | None = None
    marks: list[Mark] = field(default_factory=list)  # in the order of the table
    explanations: list[tuple[Mistake, ...]] = field(default_factory=list)  # best first; each is made together
    first_wrong: Mark | None = None  # in the order of the construction
    scales: dict[str, float] = field(default_factory=dict)  # the student's own, within reason, or those assumed
    problems: list[Message] = field(default_factory=list)
    time: float | None = None  # in an exercise, in place of the angle
    drive: Driver | None = None  # whose coordinate the `angle` is; in metres if it slides

    def message(self, key: str) -> Message:
        """In the wording that suits the driver."""
        return worded_for(self.drive, key)

    @property
    def verdict(self) -> str:
        return worst(mark.verdict for mark in self.marks)

    @property
    def worst_marks(self) -> dict[str, Mark]:
        """By their names. A quantity may stand twice, as a segment and as its value, where a gradebook has one cell."""
        best_first = sorted(self.marks, key=lambda mark: -VERDICTS.index(mark.verdict))
        return {mark.name: mark for mark in best_first}

    @property
    def likeliest(self) -> tuple[Mistake, ...]:
        """The mistakes of the best explanation, if there is one."""
        return next(iter(self.explanations), ())

    @property
    def mistakes(self) -> list[str]:
        return list(dict.fromkeys(mistake.id for mistake in chain.from_iterable(self.explanations)))
