"""What the first sheet is to show, and on what paper."""

from __future__ import annotations

from functools import cached_property

from msgspec import Struct

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import ExactValue, exact_at_each
from graphoan.board.board import Board
from graphoan.board.instruments import Instruments
from graphoan.board.scales import Room
from graphoan.language.messages import Language
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.position.draft import Draft, drafts_of
from graphoan.plans.position.whole import draw_position
from graphoan.plans.rehearsal import Rehearsal
from graphoan.sheets.choice import Selection
from graphoan.sheets.frame import Form
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.guard import checked_rehearsals

VECTOR_PLANS = ("velocity", "acceleration")
_SYNTHESIS_ON_A4 = Room(125, 110)


class Assignment(Struct, frozen=True, eq=False, dict=True):
    mechanism: Mechanism
    selection: Selection
    instruments: Instruments
    form: Form
    language: Language
    single: bool = False  # the sheet is of one position

    @cached_property
    def exact(self) -> dict[float, ExactValue]:
        angles = self.angles("velocity")
        return dict(zip(angles, exact_at_each(self.mechanism, angles), strict=True))

    @cached_property
    def rehearsals(self) -> dict[float, Rehearsal]:
        """By the driver's coordinate, in the order of the positions."""
        rehearsals = checked_rehearsals(self.mechanism, list(self.exact), list(self.exact.values()))
        return dict(zip(self.exact, rehearsals, strict=True))

    @property
    def given(self) -> Rehearsal:
        return self.rehearsals[self.selection.given]

    def angles(self, plan: str) -> list[float]:
        """Of the positions that have a velocity plan, or an acceleration plan, on the sheet."""
        if self.single:
            return [self.selection.given]
        if plan == "velocity":
            return [place.angle for place in self.selection.places]
        return self.selection.detailed

    @property
    def text_height(self) -> float:
        """A small homework sheet is lettered a size smaller throughout."""
        return 2.5 if self.single and self.form.is_small else 3.5

    @property
    def title_height(self) -> float:
        return 3.5 if self.single and self.form.is_small else self.form.title_height

    def others(self, plan: str) -> list[float]:
        """The same without the main position."""
        return [angle for angle in self.angles(plan) if angle != self.selection.given]

    @property
    def diagrammed_link(self) -> str | None:
        """The output, whose motion the diagrams show. A mechanism at rest has none, and a run has its own."""
        mechanism = self.mechanism
        if self.single or mechanism.runs or not mechanism.drive.speed or not mechanism.style.shows("diagrams"):
            return None
        return cycle_of(self.mechanism).output

    def solution(self, positions: list[Position]) -> Solution:
        solution = Solution(self.mechanism, self.instruments, positions, self.selection.given)
        if self.form.paper == "A4":
            solution.synthesis_room = _SYNTHESIS_ON_A4
        if self.single:
            solution.extremes = {}
        else:
            solution.count = sum(not position.between for position in positions)
        return solution

    def evenly_spaced(self, count: int, scale: float) -> list[DrawnPosition]:
        """Position plans over the whole cycle, for the diagrams."""
        plans = []
        for draft in self.drafts(count):
            board = Board("position", self.instruments)
            plans.append(draw_position(draft.choices, board, scale).drawn())
        return plans

    def drafts(self, count: int) -> list[Draft]:
        """Of so many evenly spaced positions. Mostly they are those of the sheet, and are there already."""
        rehearsed = {angle: rehearsal.draft for angle, rehearsal in self.rehearsals.items()}
        angles = cycle_of(self.mechanism).positions(count)
        return [rehearsed.get(angle) or drafts_of(self.mechanism)(angle) for angle in angles]
