"""The force sheet: the position with its loads and its two plans, then each group with its polygons, and the lever."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphoan.board.scales import Room
from graphoan.drawing.blocks import lines
from graphoan.drawing.primitives import Figure
from graphoan.errors import GraphoanError
from graphoan.figures.captions import coefficient, titled
from graphoan.figures.details import Letters
from graphoan.figures.forces import Sums, group_figures, titled_lever
from graphoan.figures.loaded import loaded_mechanism
from graphoan.figures.loads import load_diagrams
from graphoan.figures.vector import Style, vector_figure
from graphoan.language.messages import Message
from graphoan.plane import Box
from graphoan.plans.forces.drawn import DrawnForces, DrawnGroup
from graphoan.plans.rehearsal import ForceScales
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.fitting import Drawing, Knob, Setting
from graphoan.sheets.results import force_tables
from graphoan.sheets.sections import Outline, Section, Size
from graphoan.solution.both_ways import Position
from graphoan.solution.guard import check_forces

# For each kind of figure: the room that it gets at the most and at the least, and the weight of its need.
_MECHANISM = (Room(300, 220), Room(190, 120), 130)
_MECHANISM_ON_SMALL_PAPER = (Room(300, 220), Room(150, 110), 110)
_PLAN = (Room(170, 170), Room(100, 80), 50)
_GROUP = (Room(300, 260), Room(150, 120), 170)
_SINGLE_LINK = (Room(130, 130), Room(70, 70), 45)
_POLYGON = (Room(340, 260), Room(170, 130), 160)
_SMALL_POLYGON = (Room(170, 150), Room(90, 80), 50)
_LEVER = (Room(260, 240), Room(120, 110), 130)
# About what arrows, labels, a title and the sums add to each.
_ROUND_MECHANISM = Size(50, 65)
_ROUND_PLAN = Size(22, 30)
_ROUND_GROUP = Size(55, 100)
_ROUND_POLYGON = Size(25, 55)
_SUMS = Size(150, 45)
_TEXT_WIDTH = 110
_WIDEST_SUMS = {True: 180, False: 290}  # on small paper, and on large
_MOST_FREE = 6  # with more groups than this, each keeps its usual size


class ForceContents:
    """The `opening` sections come first. With one position, its plans are at hand, and are not repeated."""

    least_drawings = 2

    def __init__(self, position: Position, assignment: Assignment, opening: Sequence[Section] = ()) -> None:
        check_forces(position.rehearsal, position.exact)
        self.position = position
        self.mechanism = position.mechanism
        self.form = assignment.form
        self.language = assignment.language
        self._plans = () if assignment.single else self.mechanism.vector_plans
        self._sums = Sums(min(self.form.paper_room.width, _WIDEST_SUMS[self.form.is_small]), apart=self.form.is_small)
        self.opening = list(opening)
        self.rehearsed = position.rehearsal.forces
        self.extents: dict[str, Box] = {}
        self.knobs: dict[str, Knob] = {}
        self.repeated: list[str] = []
        self._add_repeated()
        for group in self.rehearsed.groups:
            self._add_group(group)
        if self.rehearsed.lever and self.mechanism.style.shows("lever"):
            self._add("lever", position.rehearsal.lever_extent, *_LEVER)
        self._tables: list[Section] = []

    def _add(self, name: str, extent: Box, largest: Room, smallest: Room, weight: float) -> None:
        self.extents[name] = extent
        if len(self.rehearsed.groups) > _MOST_FREE:
            largest = smallest
        coarsest = smallest.times(max(self.form.share, 0.65)).scale_for(extent)
        self.knobs[name] = Knob.of_scales(extent, self.form.holding(largest), coarsest, weight)

    def _add_repeated(self) -> None:
        if not self.mechanism.style.shows("repeated-plans") or self.rehearsed.missing:
            return
        places = self.position.rehearsal.draft.at
        extent = Box.around(places[point] for point in self.mechanism.chain.owners)
        self._add("mechanism", extent, *(_MECHANISM_ON_SMALL_PAPER if self.form.is_small else _MECHANISM))
        self.repeated.append("mechanism")
        for plan in self._plans:
            self._add(plan, self.position.construction.plan(plan).extent, *_PLAN)
            self.repeated.append(plan)

    def _add_group(self, group: DrawnGroup) -> None:
        scales = self.mechanism.scales
        is_single = len(group.links) == 1
        self._add(f"group {group.name}", group.extent, *(_SINGLE_LINK if is_single else _GROUP))
        if scales.length:
            self.knobs[f"group {group.name}"] = Knob.fixed(scales.length)
        boxes = [polygon.extent for polygon in group.polygons]
        extent = Box(0, 0, max((box.width for box in boxes), default=0), max((box.height for box in boxes), default=0))
        self._add(f"force {group.name}", extent, *(_SMALL_POLYGON if is_single else _POLYGON))
        if group.name in scales.force:
            self.knobs[f"force {group.name}"] = Knob.fixed(scales.force[group.name])

    def estimate(self, setting: Setting) -> list[Outline]:
        def on_paper(name: str, around: Size, extent: Box | None = None) -> Size:
            box = extent or self.extents[name]
            return around.plus(Size(box.width / setting[name], box.height / setting[name]))

        def with_text(size: Size) -> Size:
            return Size(max(size.width, _TEXT_WIDTH), size.height)

        def with_sums(name: str) -> list[Size]:
            if self._sums.apart:
                return [on_paper(name, _ROUND_MECHANISM), _SUMS]
            return [on_paper(name, _ROUND_GROUP)]

        outlines = [section.outline for section in self.opening]
        if self.repeated:
            sizes = [on_paper(name, _ROUND_MECHANISM if name == "mechanism" else _ROUND_PLAN) for name in self.repeated]
            outlines.append(Outline("repeated", tuple(sizes), upright=self._is_tall, knobs=tuple(self.repeated)))
        for group in self.rehearsed.groups:
            knobs = (f"group {group.name}", f"force {group.name}")
            sizes = with_sums(knobs[0])
            sizes += [on_paper(knobs[1], _ROUND_POLYGON, each.extent) for each in group.polygons if not each.trivial]
            outlines.append(Outline(knobs[0], tuple(map(with_text, sizes)), knobs=knobs))
        if "lever" in self.knobs:
            outlines.append(Outline("lever", tuple(map(with_text, with_sums("lever"))), knobs=("lever",)))
        return outlines + [section.outline for section in self._tables]

    @property
    def _is_tall(self) -> bool:
        """Whether the repeated figures can stand down the left side."""
        return self.form.share > 0.9

    def draw(self, setting: Setting) -> Drawing[Position]:
        names = [group.name for group in self.rehearsed.groups]
        polygons = {name: setting[f"force {name}"] for name in names}
        lengths = {name: setting[f"group {name}"] for name in names}
        position = self.position.with_forces(ForceScales(polygons, lengths, setting.get("lever")))
        forces = position.construction.forces
        assert forces
        if forces.missing:
            said = lines([self.language.text(forces.missing)], 5, self.form.paper_room.width)
            return Drawing(position, [*self.opening, Section("missing", [said])])
        sections = [*self.opening]
        if self.repeated:
            figures = [self._repeated(position, name, setting[name]) for name in self.repeated]
            sections.append(Section("repeated", figures, upright=self._is_tall))
        letters = Letters(self.language)
        for group in forces.groups:
            alone, drawn_polygons = group_figures(position, group, self.language, letters, self._sums)
            sections.append(Section(f"group {group.name}", [*alone, *drawn_polygons]))
        if forces.lever and "lever" in self.knobs:
            sections.append(Section("lever", titled_lever(position, forces.lever, self.language, self._sums)))
        self._tables = list(self._closing_sections(position, forces))
        return Drawing(position, sections + self._tables)

    def _repeated(self, position: Position, name: str, scale: float) -> Figure:
        """The first sheet's figure, reduced or enlarged. Nothing is measured on it."""
        language = self.language
        if name == "mechanism":
            scheme = position.construction.position
            scheme = scheme.scaled(scheme.scale.value / scale)
            title = language.text(Message("sheet.with-loads"))
            return titled(loaded_mechanism(position, scheme, language), title, coefficient(scheme.scale, language))
        plan = position.construction.plan(name)
        plan = plan.scaled(plan.scale.value / scale)
        figure = vector_figure(plan, position.angle, language, Style.SMALL_TERSE)
        return titled(figure, language.text(Message(f"figure.{name}")), coefficient(plan.scale, language))

    def _closing_sections(self, position: Position, forces: DrawnForces) -> Iterator[Section]:
        assert forces.phase
        style = self.mechanism.style
        if style.shows("load-diagrams") and (diagrams := load_diagrams(self.mechanism, forces.phase, self.language)):
            yield Section("loads", diagrams)
        if style.shows("force-table"):
            yield Section("table", force_tables(position, self.form.table_room, self.language))

    def refusal(self, outline: Outline, size: Size) -> GraphoanError:
        if self.mechanism.scales.force:
            return self.mechanism.refusal("sheet.forces-too-large", paper=self.form.paper)
        return self.mechanism.refusal("sheet.too-small", paper=self.form.paper)
