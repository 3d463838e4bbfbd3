"""The first sheet: positions, velocity and acceleration plans, diagrams and tables, at coefficients that fill it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product, takewhile
from statistics import median
from typing import NamedTuple

from graphoan.analytic.cycle import cycle_of
from graphoan.board.board import Board
from graphoan.board.instruments import EXACT, Instruments
from graphoan.board.scales import Room, round_scales
from graphoan.drawing.blocks import column, lines
from graphoan.drawing.primitives import Figure
from graphoan.figures.captions import coefficient, titled
from graphoan.figures.diagrams import diagram_figures, stacked
from graphoan.figures.position import position_figure
from graphoan.figures.vector import equations_figure, vector_figure
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.options import Scales
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.structure import formula
from graphoan.plane import Box
from graphoan.plans.construction import Construction, construct
from graphoan.plans.cycle.diagrams import Diagrams, draw_diagrams
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.drawn import Way as Method
from graphoan.plans.position.draft import drafts_of
from graphoan.plans.position.whole import draw_position
from graphoan.plans.rehearsal import Rehearsal
from graphoan.sheets.arrangement import Sizes, Way, arranged
from graphoan.sheets.choice import Selection
from graphoan.sheets.dwarfing import OWN_ROOM, own_coefficients
from graphoan.sheets.flow import Section, Size
from graphoan.sheets.frame import Form
from graphoan.sheets.layout import Layout, Part, block, section, size
from graphoan.sheets.results import motion_tables
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.guard import checked_rehearsals
from graphoan.solution.tabled import table_keys

_DIAGRAM_ROOMS = (Room(240, 85), Room(180, 85), Room(180, 60), Room(144, 60), Room(144, 45))
_FEWEST_FOR_DIAGRAMS = 8
_SHORTEST_CRANK_VECTOR = 30.0  # mm; below that a plan cannot be measured to a few per cent
_SMALLEST_MECHANISM = Room(250, 190)  # the room that the plan of positions gets at the least
_LETTERING = Size(26, 24)  # about what labels and a caption add to a plan
_HEADING = Size(110, 13)
_ALLOWANCES = (-4, 0, 4, 8, 14, 24, 40)  # mm added to each estimate
_MOST_COARSENINGS = 8
_KINDS = ("velocity", "acceleration")


class Kinematics(NamedTuple):
    solution: Solution
    diagrams: Diagrams | None
    sheets: list[Figure]


class Option(NamedTuple):
    length: float
    velocity: float
    acceleration: float
    diagram: Room


class _Trial(NamedTuple):
    sheets: float
    option: Option
    way: Way
    solution: Solution
    diagrams: Diagrams | None
    lead: Figure
    graphs: list[Figure]
    tables: list[Figure]
    parts: list[Part]


def _grown(sizes: Sequence[Size], allowance: float) -> list[Size]:
    return [Size(each.width + allowance, each.height + allowance) for each in sizes]


class KinematicSheet:
    def __init__(
        self, mechanism: Mechanism, selection: Selection, instruments: Instruments, form: Form, language: Language
    ) -> None:
        self.mechanism, self.selection, self.instruments = mechanism, selection, instruments
        self.form, self.language = form, language
        angles = [place.angle for place in selection.places]
        self.rehearsals = checked_rehearsals(mechanism, angles)
        by_angle = dict(zip(angles, self.rehearsals, strict=True))
        self.given = by_angle[selection.given]
        corners = [corner for each in self.rehearsals for corner in each.paper.used.corners]
        self.plan_extents = {
            "velocity": {angle: each.velocity.extent for angle, each in by_angle.items()},
            "acceleration": {angle: by_angle[angle].acceleration.extent for angle in selection.detailed},
        }
        self.own = {kind: self._own_coefficients(kind) for kind in _KINDS}
        # What each common coefficient has to serve.
        self.extents = {"length": [Box.around([*corners, *self.given.draft.at.values()])]}
        for kind, boxes in self.plan_extents.items():
            self.extents[kind] = [box for angle, box in boxes.items() if angle not in self.own[kind]]
        self._finest: dict[str, float] = {}  # for each kind, where a finer coefficient has proved not to fit
        self._leads: dict[float, Figure] = {}

    def _own_coefficients(self, kind: str) -> dict[float, float]:
        if getattr(self.mechanism.scales, kind):
            return {}
        return own_coefficients(self.plan_extents[kind], self.mechanism.drive.pin_rate(kind))

    def draw(self) -> Kinematics:
        trial = self._search()
        for _ in range(_MOST_COARSENINGS):
            if trial.sheets < math.inf or not self._coarsen(trial):
                break
            trial = self._search()
        count, _, way, solution, diagrams, lead, graphs, tables, parts = trial
        if count < math.inf:
            side = [*graphs, *([block(parts.pop(), way.beside)] if way.beside else [])]
            most = None if way.tables_beside else len(side)
            layout = Layout(self.form, size(lead), [size(each) for each in (*side, *tables)], most)
            return Kinematics(solution, diagrams, layout.sheets([lead, *side, *tables], parts))
        for kind, wanted in self._too_large(trial):
            reason = "sheet.too-large" if getattr(self.mechanism.scales, kind) else "sheet.too-small"
            width, height = map(round, wanted)
            raise self.mechanism.refusal(reason, key=kind, width=width, height=height, paper=self.form.paper)
        raise self.mechanism.refusal("sheet.too-small", paper=self.form.paper)

    def _search(self) -> _Trial:
        """Letter the best option. If it takes more sheets than estimated, allow more for lettering and try again."""
        options, fewest = self._options(), math.inf
        tried: dict[Option, _Trial] = {}
        for allowance in _ALLOWANCES:
            expected, option = self._best(options, allowance)
            fewest = min(fewest, expected)
            if option not in tried:
                tried[option] = self._lettered(option)
            if tried[option].sheets <= fewest:
                break
        return min(tried.values(), key=lambda each: each.sheets)

    def _too_large(self, trial: _Trial) -> Iterator[tuple[str, Size]]:
        layout = Layout(self.form)
        for kind, part in (("length", Part(None, [trial.lead])), *zip(_KINDS, trial.parts, strict=True)):
            heading, items = section(part)
            yield from ((kind, item) for item in items if layout.count([Section(heading, [item])]) == math.inf)

    def _coarsen(self, trial: _Trial) -> bool:
        """A long guide, or a flat crossing, can take a figure far past its estimate. False if nothing may change."""
        kinds = {kind for kind, _ in self._too_large(trial) if not getattr(self.mechanism.scales, kind)}
        for kind in kinds:
            self._finest[kind] = 1.2 * getattr(trial.option, kind)
        return bool(kinds)

    def _lettered(self, option: Option) -> _Trial:
        solution = self._solution(option)
        diagrams = self._diagrams(solution, option.diagram)
        if option.length not in self._leads:
            self._leads[option.length] = self._positions(solution)
        lead, graphs, tables = self._leads[option.length], self._stacked(diagrams), self._tables(solution)
        parts = [self._plans(solution, kind, getattr(option, kind)) for kind in _KINDS]
        sizes = Sizes(size(lead), [*map(size, graphs)], [*map(size, tables)], *map(section, parts))
        count, way = arranged(self.form, sizes)
        return _Trial(count, option, way, solution, diagrams, lead, graphs, tables, parts)

    def _best(self, options: Sequence[Option], allowance: float) -> tuple[float, Option]:
        """Of the options that should take the fewest sheets, the best to read; and that number of sheets."""
        best = None
        for option in options:
            sizes = self._estimate(option, allowance)
            if best is None or sizes.fewest_sheets(self.form) < best[0]:
                count = arranged(self.form, sizes)[0]
                best = (count, option) if best is None or count < best[0] else best
        assert best
        return best

    def _options(self) -> list[Option]:
        """The best to read first. The error of a reading goes as one over the size of its figure."""
        typical = {kind: median(max(box.width, box.height) for box in boxes) for kind, boxes in self.extents.items()}
        crank = self.mechanism.drive.arm

        def illegibility(option: Option) -> float:
            small = {kind: getattr(option, kind) / (typical[kind] or 1) for kind in typical}
            plans = 750 * small["length"] + 190 * small["velocity"] + 150 * small["acceleration"]
            # The names of a dozen positions need room, and run together fast when they lack it.
            crowding = (270 * small["length"]) ** 4 + 20 * option.length / crank
            graphs = sum(40 / graph.width + 25 / graph.height for graph in self._graphs[option.diagram])
            return float(plans + crowding + graphs)

        choices = product(*map(self._coefficients, self.extents))
        options = (Option(length, v, a, room) for length, v, a in choices for room in self._graphs)
        return sorted(options, key=illegibility)

    @cached_property
    def _graphs(self) -> dict[Room, list[Size]]:
        """About how large the three diagrams come out in each room, with their lettering."""
        cycle, found = cycle_of(self.mechanism), {}
        if cycle.output is None or not self._has_diagrams:
            return {_DIAGRAM_ROOMS[0]: []}
        plans = self._evenly_spaced(12, EXACT, self.given.paper.scale)
        for room in _DIAGRAM_ROOMS:
            graphs = draw_diagrams(plans, cycle.output, EXACT, room).graphs
            width = room.width + max(graph.pole or 0 for graph in graphs) + 27
            found[room] = [Size(width, Box.around([0j, *graph.points]).height + 38) for graph in graphs]
        return found

    @cached_property
    def _equation_sizes(self) -> list[list[Size]]:
        main = construct(self.given.choices(forces=None), self.instruments)
        return [[size(each) for each in self._equations(main, kind)] for kind in _KINDS]

    def _estimate(self, option: Option, allowance: float) -> Sizes:
        counts = len(self.rehearsals), len(self.selection.detailed)
        tables = [
            Size(min(28 + 16 * count, 340), min(35 + 8 * len(table_keys(self.mechanism, kind)), 170))
            for kind, count in zip(_KINDS, counts, strict=True)
        ]
        whole, graphs = self.extents["length"][0], self._graphs[option.diagram]
        lead = Size(whole.width / option.length + 36, whole.height / option.length + 46)
        lead = size(self._leads[option.length]) if option.length in self._leads else lead
        if graphs and self._stack_fits([graph.height for graph in graphs]):
            graphs = [Size(graphs[0].width, sum(graph.height + 9 for graph in graphs) - 9)]
        plans = (
            [*more, *self._estimated(kind, getattr(option, kind))]
            for kind, more in zip(_KINDS, self._equation_sizes, strict=True)
        )
        velocities, accelerations = (Section(_HEADING, _grown(each, allowance)) for each in plans)
        (lead,), graphs, tables = (_grown(each, allowance) for each in ([lead], graphs, tables))
        return Sizes(lead, graphs, tables, velocities, accelerations)

    def _estimated(self, kind: str, common: float) -> Iterator[Size]:
        for angle, box in self.plan_extents[kind].items():
            scale = self.own[kind].get(angle, common)
            yield Size(max(box.width / scale + _LETTERING.width, 50), box.height / scale + _LETTERING.height)

    def _coefficients(self, kind: str) -> list[float]:
        """The round coefficients worth trying, finest first."""
        if fixed := getattr(self.mechanism.scales, kind):
            return [fixed]
        boxes, frame = self.extents[kind], self.form.frame
        height = frame.top - self.form.block.top - 75
        if kind == "length":
            finest, coarsest = (
                Room(min(frame.width - 70, 700), min(height, 380)).scale_for(*boxes),
                _SMALLEST_MECHANISM.scale_for(*boxes),
            )
        else:
            crank = self.mechanism.drive.pin_rate(kind)
            finest = Room(min(frame.width - 70, 330), min(height, 260)).scale_for(*boxes)
            coarsest = max(crank / _SHORTEST_CRANK_VECTOR, Room(260, 220).scale_for(*boxes))
        finest = next(round_scales(max(finest, self._finest.get(kind, 0))))
        return list(takewhile(lambda scale: scale <= max(coarsest, finest), round_scales(finest)))

    def _solution(self, option: Option) -> Solution:
        positions = [
            Position(angle, number, rehearsal, self._construct(rehearsal, angle, option), between)
            for (angle, number, between), rehearsal in zip(self.selection.places, self.rehearsals, strict=True)
        ]
        return Solution(self.mechanism, self.instruments, positions, self.selection.given)

    def _construct(self, rehearsal: Rehearsal, angle: float, option: Option) -> Construction:
        """An acceleration plan that is not on the sheet takes whatever coefficient suits it."""
        velocity = self.own["velocity"].get(angle, option.velocity)
        acceleration = self.own["acceleration"].get(angle, option.acceleration)
        scales = Scales(option.length, velocity, acceleration if angle in self.selection.detailed else None)
        construction = construct(rehearsal.choices(scales, forces=None), self.instruments)
        for kind in (kind for kind in _KINDS if angle in self.own[kind]):
            # So near a singular position the plan as drawn may be of quite another size than as rehearsed.
            suiting = OWN_ROOM.scale_for(construction.plan(kind).extent)
            if suiting != self.own[kind][angle]:
                scales = scales.with_coefficient(kind, suiting)
                construction = construct(rehearsal.choices(scales, forces=None), self.instruments)
        return construction

    @property
    def _has_diagrams(self) -> bool:
        return bool(cycle_of(self.mechanism).output and self.mechanism.drive.speed)

    def _stacked(self, diagrams: Diagrams | None) -> list[Figure]:
        """On one axis of ordinates if the sheet is tall enough; else each by itself."""
        figures = diagram_figures(diagrams, self.language) if diagrams else []
        return [stacked(figures)] if figures and self._stack_fits([each.box.height for each in figures]) else figures

    def _stack_fits(self, heights: Sequence[float]) -> bool:
        return sum(height + 9 for height in heights) < self.form.frame.top - self.form.block.top - 20

    def _detailed(self, solution: Solution) -> list[Position]:
        return [position for position in solution.positions if position.angle in self.selection.detailed]

    def _positions(self, solution: Solution) -> Figure:
        language, mechanism = self.language, self.mechanism
        notes = [
            coefficient(solution.main.construction.position.scale, language),
            (formula(mechanism.drive.link, mechanism.groups),),
        ]
        return titled(position_figure(solution, language), language.text(Message("figure.positions")), *notes, height=7)

    def _diagrams(self, solution: Solution, room: Room) -> Diagrams | None:
        cycle, scale = solution.cycle, solution.length_scale
        if cycle.output is None or not self._has_diagrams:
            return None
        plans = [position.construction.position for position in solution.positions if not position.between]
        if len(plans) < _FEWEST_FOR_DIAGRAMS:
            # Chords need more positions than are drawn: halve the steps, so that the numbered ones stay among them.
            count = len(plans) * math.ceil(_FEWEST_FOR_DIAGRAMS / len(plans))
            plans = self._evenly_spaced(count, self.instruments, scale)
        return draw_diagrams(plans, cycle.output, self.instruments, room)

    def _evenly_spaced(self, count: int, instruments: Instruments, scale: float) -> list[DrawnPosition]:
        drafts = map(drafts_of(self.mechanism), cycle_of(self.mechanism).positions(count))
        return [draw_position(draft.choices, Board("position", instruments), scale).drawn() for draft in drafts]

    def _tables(self, solution: Solution) -> list[Figure]:
        frame = self.form.frame
        room = Box(0, 0, min(frame.width - 20, 340), frame.top - self.form.block.top - 40)
        each = zip((solution.positions, self._detailed(solution)), _KINDS, strict=True)
        return [table for positions, kind in each for table in motion_tables(positions, kind, room, self.language)]

    def _equations(self, main: Construction, kind: str) -> list[Figure]:
        figure = equations_figure(getattr(main, kind), self.language, missing=False)
        return [figure] if figure.groups and figure.box.height < self.form.frame.height / 2 else []

    def _plans(self, solution: Solution, kind: str, common: float) -> Part:
        language, crank, figures = self.language, Symbol("φ", self.mechanism.drive.link), []
        for position in solution.positions if kind == "velocity" else self._detailed(solution):
            plan = getattr(position.construction, kind)
            angle = (crank, " = ", Amount(round(position.angle, 1), "deg"))
            texts: list[object] = [
                Message("sheet.caption", number=position.name, angle=angle),
                *([Message("sheet.singular")] if plan.missing else []),
            ]
            if position.angle in self.own[kind]:
                texts.append(plan.scale.shown())
            if position.unsure(kind):
                texts.append(Message("sheet.unsure-plan"))
            methods = {method.way for group, method in plan.methods.items() if group.rank > 2}
            if Method.FALSE_POSITIONS in methods and position is not solution.main:
                texts.append(Message("sheet.by-false-positions"))
            terse = position is not solution.main and kind == "velocity"
            caption = lines(map(language.text, texts), 3.5, centred=True)
            figures.append(column([caption, vector_figure(plan, position.angle, language, terse=terse, small=True)], 3))
        title = lines([language.text(Message(f"sheet.{kind}-plans"))], 7, centred=True)
        shared = replace(getattr(solution.main.construction, kind).scale, value=common).shown()
        stated = Message("sheet.unless-stated", scale=shared) if self.own[kind] else shared
        scale = lines([language.text(stated)], 3.5, centred=True)
        return Part(column([title, scale], 2.5), [*self._equations(solution.main.construction, kind), *figures])
