"""The sheet of the law of motion: its diagrams, the sums that lead to the result, and the tables."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.board.scales import Room
from graphoan.drawing.blocks import column, lines
from graphoan.drawing.primitives import Figure
from graphoan.errors import GraphoanError
from graphoan.figures.captions import coefficient, coordinate_heading, titled
from graphoan.figures.diagrams import STACK_GAP, stacked
from graphoan.figures.dynamics import extent, titled_chart
from graphoan.figures.flywheel import titled_flywheel
from graphoan.figures.vector import vector_figure
from graphoan.figures.workings import result_sums
from graphoan.language.messages import Message
from graphoan.language.text import Text
from graphoan.plans.dynamics.drawn import DrawnChart, DrawnDynamics, Shows
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.fitting import Drawing, Knob, Setting
from graphoan.sheets.results import compared_results, titled_tables
from graphoan.sheets.sections import Outline, Section, Size
from graphoan.solution.dynamic_cells import with_jumps
from graphoan.solution.dynamic_results import results_along_the_motion, series_of
from graphoan.solution.dynamic_wording import further_positions, verdicts
from graphoan.solution.dynamics.both_ways import Dynamics

_WIDTHS = (84, 108, 144, 180, 204, 228, 252, 276)  # mm
_HEIGHTS = (40, 50, 60, 70, 85, 100, 115, 130)
_USUAL = 3  # on A1
_ROUND_CHART = Size(36, 38)
_ROUND_WITTENBAUER = Size(75, 55)
_COLUMNS = (
    (Shows.LOAD, Shows.WORK, Shows.EXCESS),
    (Shows.MERTSALOV,),
    (Shows.WITTENBAUER,),
    (Shows.INERTIA, Shows.SPEED, Shows.ACCELERATION, Shows.TIME),
)
_TEXT_WIDTH = 175.0
_WHEEL = 90.0  # mm


class DynamicContents:
    """Its knobs are a diagram's width and height. The sections after the diagrams keep their size."""

    least_drawings = 1

    def __init__(self, dynamics: Dynamics, assignment: Assignment) -> None:
        self.dynamics = dynamics
        self.assignment = assignment
        self.language = assignment.language
        self.positions = dynamics.reduced(assignment.instruments)
        usual = 1 if assignment.form.is_small else _USUAL
        self.knobs = {
            "width": Knob(_WIDTHS, [2 / width for width in _WIDTHS], usual),
            "height": Knob(_HEIGHTS, [1 / height for height in _HEIGHTS], usual),
        }
        self._estimates: dict[Room, list[Outline]] = {}
        self._rest = [
            section.outline for section in self._other_sections(self._drawn(Room(_WIDTHS[usual], _HEIGHTS[usual])))
        ]

    def _drawn(self, room: Room) -> DrawnDynamics:
        return self.dynamics.draw(self.assignment.instruments, room, self.positions)

    def estimate(self, setting: Setting) -> list[Outline]:
        room = Room(setting["width"], setting["height"])
        if room not in self._estimates:
            self._estimates[room] = [self._outline(charts) for charts in self._columns(self.dynamics.rehearse(room))]
        return [*self._estimates[room], *self._rest]

    def _outline(self, charts: Sequence[DrawnChart]) -> Outline:
        sizes = []
        for chart in charts:
            margin = _ROUND_WITTENBAUER if chart.shows is Shows.WITTENBAUER else _ROUND_CHART
            sizes.append(margin.plus(Size(extent(chart).width, extent(chart).height)))
        height = sum(size.height + STACK_GAP for size in sizes) - STACK_GAP
        return Outline(charts[0].plan, (Size(max(size.width for size in sizes), height),), knobs=tuple(self.knobs))

    def _columns(self, drawn: DrawnDynamics) -> list[list[DrawnChart]]:
        """On A1, diagrams that follow from one another stand on one axis of ordinates."""
        if self.assignment.form.paper != "A1":
            return [[chart] for chart in drawn.charts]
        columns = [[chart for chart in drawn.charts if chart.shows in kinds] for kinds in _COLUMNS]
        return [charts for charts in columns if charts]

    def draw(self, setting: Setting) -> Drawing[Room]:
        room = Room(setting["width"], setting["height"])
        drawn = self._drawn(room)
        sections = []
        for charts in self._columns(drawn):
            figures = [titled_chart(chart, drawn, self.language) for chart in charts]
            sections.append(Section(charts[0].plan, [stacked(figures)]))
        return Drawing(room, [*sections, *self._other_sections(drawn)])

    def _other_sections(self, drawn: DrawnDynamics) -> list[Section]:
        mechanism = self.dynamics.mechanism
        form = self.assignment.form
        figures = [
            [self._results(drawn)],
            titled_flywheel(drawn, _WHEEL, self.language),
            [self._plan(drawn)] * (form.paper == "A1"),
            compared_results(results_along_the_motion(mechanism, drawn), form.table_room, self.language),
            self._by_position(drawn),
        ]
        pieces = [piece for each in figures for piece in each]
        return [Section(f"results {number}", [piece]) for number, piece in enumerate(pieces)]

    def _results(self, drawn: DrawnDynamics) -> Figure:
        language = self.language
        width = min(_TEXT_WIDTH, self.assignment.form.paper_room.width)
        words = [language.text(line) for line in verdicts(self.dynamics.mechanism, drawn)]
        body = column([result_sums(drawn.record, language, width), lines(words, 3.5, width)], 5, centred=False)
        return titled(body, language.text(Message("dynamics.results")))

    def _plan(self, drawn: DrawnDynamics) -> Figure:
        worked = drawn.positions[drawn.worked]
        figure = vector_figure(worked.velocity, worked.station.coordinate, self.language)
        title = self.language.text(Message("dynamics.assumed-plan", number=worked.station.name))
        return titled(figure, title, coefficient(worked.velocity.scale, self.language))

    def _by_position(self, drawn: DrawnDynamics) -> list[Figure]:
        language = self.language
        drive = self.dynamics.mechanism.drive
        stations = self.dynamics.stations
        headings = [language.text(Message("sheet.position-column")), coordinate_heading(drive, language)]
        columns = [
            [each.name for each in stations],
            [language.number(drive.rounded(each.coordinate)) for each in stations],
        ]
        for series in series_of(self.dynamics, drawn):
            headings.append(language.text((series.letter.symbol, ", ", language.unit(series.letter.unit))))
            columns.append(with_jumps(series, drawn, language))
        count = len(stations) - (not self.dynamics.mechanism.runs)
        rows: list[list[Text]] = [[(cells[n],) for cells in columns] for n in range(count)]
        notes = [Message("dynamics.along-the-way"), *further_positions(drawn)]
        return titled_tables(
            Message("dynamics.by-position"), [headings, *rows], self.assignment.form.table_room, language, notes
        )

    def refusal(self, outline: Outline, size: Size) -> GraphoanError:
        return self.dynamics.mechanism.refusal("sheet.too-small", paper=self.assignment.form.paper)
