"""The output's diagrams, as a section of the kinematic sheet."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

from graphoan.board.instruments import EXACT
from graphoan.board.scales import Room
from graphoan.figures.diagrams import STACK_GAP, diagram_figures, stacked
from graphoan.plane import Box
from graphoan.plans.cycle.diagrams import Diagrams, draw_diagrams
from graphoan.plans.drawn import DrawnPosition
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.fitting import Knob, Setting
from graphoan.sheets.sections import Outline, Section, Size
from graphoan.solution.both_ways import Solution

_NAME = "diagrams"
_ROOMS = (Room(96, 45), Room(144, 45), Room(144, 60), Room(180, 60), Room(180, 85), Room(240, 85))
_WEIGHT = 170
_ROUND_DIAGRAM = Size(27, 36)
_FEWEST_POSITIONS = 8


class DiagramSection:
    """Its knob's value is the number of a room."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        self.link = assignment.diagrammed_link
        self.knobs = {}
        if self.link:
            needs = [_WEIGHT / (room.width + room.height) for room in _ROOMS]
            self.knobs[_NAME] = Knob(range(len(_ROOMS)), needs, usual=1)
        self._sizes: dict[Room, list[Size]] = {}

    @cached_property
    def _drafts(self) -> list[DrawnPosition]:
        scale = self.assignment.given.paper.scale
        return [draft.plan.drawn().scaled(1 / scale) for draft in self.assignment.drafts(12)]

    def estimate(self, setting: Setting) -> list[Outline]:
        if not self.link:
            return []
        room = _ROOMS[int(setting[_NAME])]
        if room not in self._sizes:
            graphs = draw_diagrams(self._drafts, self.link, EXACT, room).graphs
            width = room.width + max(graph.pole or 0 for graph in graphs)
            self._sizes[room] = [
                _ROUND_DIAGRAM.plus(Size(width, Box.around([0j, *each.points]).height)) for each in graphs
            ]
        sizes = self._sizes[room]
        if self._can_be_stacked(sizes):
            sizes = [Size(sizes[0].width, sum(each.height + STACK_GAP for each in sizes) - STACK_GAP)]
        return [Outline(_NAME, tuple(sizes), knobs=(_NAME,))]

    def construct(self, solution: Solution, setting: Setting) -> Diagrams | None:
        if not self.link:
            return None
        assignment = self.assignment
        plans = [position.construction.position for position in solution.positions if not position.between]
        if len(plans) < _FEWEST_POSITIONS:
            # Chords need more positions than are drawn: divide the steps, so that the numbered ones stay among them.
            count = len(plans) * math.ceil(_FEWEST_POSITIONS / len(plans))
            plans = assignment.evenly_spaced(count, solution.length_scale)
        return draw_diagrams(plans, self.link, assignment.instruments, _ROOMS[int(setting[_NAME])])

    def sections(self, diagrams: Diagrams | None) -> list[Section]:
        if diagrams is None:
            return []
        figures = diagram_figures(diagrams, self.assignment.language)
        if self._can_be_stacked([Size.of(figure) for figure in figures]):
            figures = [stacked(figures)]
        return [Section(_NAME, figures)]

    def _can_be_stacked(self, diagrams: Sequence[Size]) -> bool:
        """Whether the sheet is tall enough for them on one axis of ordinates."""
        form = self.assignment.form
        return not form.is_small and sum(each.height + STACK_GAP for each in diagrams) < form.paper_room.height
