"""How large and how legible an option's figures would be, judged before any of them is lettered."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import product, starmap

from graphoan.board.instruments import EXACT
from graphoan.board.scales import Room
from graphoan.figures.diagrams import STACK_GAP
from graphoan.plane import Box
from graphoan.plans.construction import construct
from graphoan.plans.cycle.diagrams import Graph, draw_diagrams
from graphoan.sheets.arrangement import Sizes
from graphoan.sheets.assignment import VECTOR_PLANS, Assignment
from graphoan.sheets.coefficients import Coefficients, Option
from graphoan.sheets.flow import Section, Size
from graphoan.sheets.layout import size
from graphoan.sheets.lettering import Lettering, stack_fits
from graphoan.solution.tabled import table_keys

_DIAGRAM_ROOMS = (Room(240, 85), Room(180, 85), Room(180, 60), Room(144, 60), Room(144, 45))
# About what labels and a caption add to each kind of figure.
_ROUND_MECHANISM = Size(36, 46)
_ROUND_PLAN = Size(26, 24)
_ROUND_DIAGRAM = Size(27, 38)
_CAPTION_WIDTH = 50
_HEADING = Size(110, 13)


class Estimates:
    def __init__(self, assignment: Assignment, coefficients: Coefficients, lettering: Lettering) -> None:
        self._assignment = assignment
        self._coefficients = coefficients
        self._lettering = lettering
        self._typical = {kind: coefficients.typical_size(kind) for kind in ("length", *VECTOR_PLANS)}

    def options(self) -> list[Option]:
        """All that are worth trying, the best to read first."""
        worth_trying = self._coefficients.worth_trying
        every = product(worth_trying("length"), worth_trying("velocity"), worth_trying("acceleration"), self._diagrams)
        return sorted(starmap(Option, every), key=self._illegibility)

    def _illegibility(self, option: Option) -> float:
        """The error of a reading goes as one over the size of its figure."""
        smallness = {kind: option.coefficient(kind) / typical for kind, typical in self._typical.items()}
        plans = 750 * smallness["length"] + 190 * smallness["velocity"] + 150 * smallness["acceleration"]
        # The names of a dozen positions need room, and run together fast when they lack it.
        crowding = (270 * smallness["length"]) ** 4 + 20 * option.length / self._assignment.mechanism.drive.arm
        diagrams = sum(40 / each.width + 25 / each.height for each in self._diagrams[option.diagram])
        return float(plans + crowding + diagrams)

    def sizes(self, option: Option, allowance: float) -> Sizes:
        """Each with the `allowance` added, in mm."""

        def grown(sizes: Sequence[Size]) -> list[Size]:
            return [each.grown(allowance) for each in sizes]

        return Sizes(
            self._positions(option.length).grown(allowance),
            grown(self._stacked(self._diagrams[option.diagram])),
            grown(self._tables),
            Section(_HEADING, grown(self._plans("velocity", option))),
            Section(_HEADING, grown(self._plans("acceleration", option))),
        )

    def _positions(self, scale: float) -> Size:
        if lettered := self._lettering.position_plans.get(scale):
            return size(lettered)
        return _on_paper(self._coefficients.mechanism_extent, scale, _ROUND_MECHANISM)

    @cached_property
    def _diagrams(self) -> dict[Room, list[Size]]:
        """The three diagrams, in each room that they may be given."""
        assignment = self._assignment
        link = assignment.diagrammed_link
        if not link:
            return {_DIAGRAM_ROOMS[0]: []}
        plans = assignment.evenly_spaced(12, EXACT, assignment.given.paper.scale)
        return {room: _diagram_sizes(draw_diagrams(plans, link, EXACT, room).graphs, room) for room in _DIAGRAM_ROOMS}

    def _stacked(self, diagrams: list[Size]) -> list[Size]:
        if not stack_fits(diagrams, self._assignment.form):
            return diagrams
        return [Size(diagrams[0].width, sum(each.height + STACK_GAP for each in diagrams) - STACK_GAP)]

    @cached_property
    def _tables(self) -> list[Size]:
        sizes = []
        for plan in VECTOR_PLANS:
            columns = len(self._assignment.angles(plan))
            rows = len(table_keys(self._assignment.mechanism, plan))
            sizes.append(Size(min(28 + 16 * columns, 340), min(35 + 8 * rows, 170)))
        return sizes

    @cached_property
    def _equations(self) -> dict[str, list[Size]]:
        """These are the same at any coefficient, so they are measured."""
        main = construct(self._assignment.given.choices(forces=None), self._assignment.instruments)
        return {plan: list(map(size, self._lettering.equations(main.plan(plan)))) for plan in VECTOR_PLANS}

    def _plans(self, plan: str, option: Option) -> list[Size]:
        sizes = list(self._equations[plan])
        for angle, extent in self._coefficients.plan_extents[plan].items():
            width, height = _on_paper(extent, self._coefficients.of_plan(plan, angle, option), _ROUND_PLAN)
            sizes.append(Size(max(width, _CAPTION_WIDTH), height))
        return sizes


def _on_paper(extent: Box, scale: float, lettering: Size) -> Size:
    return Size(extent.width / scale + lettering.width, extent.height / scale + lettering.height)


def _diagram_sizes(graphs: Sequence[Graph], room: Room) -> list[Size]:
    width = room.width + max(graph.pole or 0 for graph in graphs) + _ROUND_DIAGRAM.width
    return [Size(width, Box.around([0j, *graph.points]).height + _ROUND_DIAGRAM.height) for graph in graphs]
