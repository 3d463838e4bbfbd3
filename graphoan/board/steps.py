"""The record of a construction: its steps, as plain data."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum
from typing import Literal

from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.board.marks import Mark
from graphoan.language.formula import Calculation
from graphoan.language.messages import Message
from graphoan.language.text import Text
from graphoan.plane import Point, Real

Tool = Literal["pen", "pencil", "ruler", "square", "compass", "protractor", "curve"]
# What a step has found, by name: `point`, `through` and `direction`, `centre` and `radius`, or a value's symbol.
Results = Mapping[str, Point]


class Step(Struct, eq=False):
    """One move of the draughtsman, and why it was made.

    Its `id`, such as "velocity: image c", is the same with any instruments and coefficients, and in any language.
    """

    id: str
    kind: Enum
    plan: str
    reason: Message
    link: str | None = None
    uses: set[str] = field(default_factory=set)  # the ids of the steps whose results it starts from
    results: dict[str, Point] = field(default_factory=dict)
    tool: Tool = "pen"
    span: tuple[Point, Point] | None = None  # where the ruler lies
    length: Real | None = None  # laid off or read, in mm
    cut: float = 1.0  # the sine at which two lines cross in it
    sense: int = 0  # of a rotation that it finds: +1 for counter-clockwise
    marks: list[Mark] = field(default_factory=list)
    equations: list[Text] = field(default_factory=list)
    calculations: list[Calculation] = field(default_factory=list)

    def scaled(self, factor: float) -> Step:
        return replace(self, marks=[mark.scaled(factor) for mark in self.marks])

    def rub_out(self) -> None:
        self.marks = []
        self.calculations = []
        self.span = None


class Record:
    """The steps of all the plans of one construction, in the order in which they were taken.

    A step with results among the `given` ones hands those on in place of its own. Work that is not `kept`, as on
    spare paper, has no ids: what comes of it is put down to the kept steps that it started from.
    """

    def __init__(self, given: Mapping[str, Results] | None = None, *, kept: bool = True) -> None:
        self.steps: list[Step] = []
        self.given = given or {}
        self.kept = kept
        self._times_named: dict[str, int] = {}

    def add(self, kind: Enum, subject: object, plan: str, reason: Message, link: str | None) -> Step:
        step = Step(self._new_id(kind, subject, plan) if self.kept else "", kind, plan, reason, link)
        self.steps.append(step)
        return step

    def _new_id(self, kind: Enum, subject: object, plan: str) -> str:
        name = f"{plan}: {kind.value} {subject}".rstrip()
        times = self._times_named.get(name, 0) + 1
        self._times_named[name] = times
        return name if times == 1 else f"{name} ({times})"
