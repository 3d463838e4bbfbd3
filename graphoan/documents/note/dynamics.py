"""The chapter on the law of motion: the reduction, the diagrams, and the flywheel or the run."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from graphoan.board.steps import Step
from graphoan.documents.model import Document, Picture, Table
from graphoan.documents.note.comparison import write_rows
from graphoan.documents.note.illustrations import illustrate
from graphoan.documents.note.narration import Narrator
from graphoan.documents.wording import with_unit
from graphoan.figures.captions import coordinate_heading
from graphoan.figures.dynamics import chart_figure, chart_title
from graphoan.figures.vector import vector_figure
from graphoan.language.messages import Message
from graphoan.plans.dynamics.drawn import DrawnChart, DrawnDynamics, Shows
from graphoan.plans.dynamics.letters import letters_of
from graphoan.solution.both_ways import Solution
from graphoan.solution.dynamic_cells import with_jumps, written
from graphoan.solution.dynamic_results import Series, results_along_the_motion, series_of
from graphoan.solution.dynamic_wording import dynamics_title, further_positions, method_lines, verdicts
from graphoan.solution.dynamics.both_ways import Dynamics

# The part of the chapter that each board's steps belong to.
_PARTS = {
    **dict.fromkeys((Shows.LOAD, Shows.WORK, Shows.EXCESS, Shows.INERTIA), "dynamics.part-work"),
    **dict.fromkeys((Shows.WITTENBAUER, Shows.MERTSALOV), "dynamics.part-flywheel"),
    **dict.fromkeys((Shows.SPEED, Shows.ACCELERATION, Shows.TIME), "dynamics.part-motion"),
}


def write_dynamics(note: Document, solution: Solution) -> None:
    mechanism = solution.mechanism
    note.heading(dynamics_title(mechanism))
    dynamics = solution.dynamics
    drawn = solution.drawn_dynamics
    if dynamics is None or drawn is None:
        note.paragraph(Message("dynamics.computed"), *verdicts(mechanism))
        return
    series = series_of(dynamics, drawn)
    _write_reduction(note, drawn, series[:2])
    for part in dict.fromkeys(_PARTS[chart.shows] for chart in drawn.charts):
        note.heading(Message(part), level=2)
        charts = [chart for chart in drawn.charts if _PARTS[chart.shows] == part]
        _tell(note, [step for step in drawn.record if _PARTS[Shows(step.plan)] == part])
        for chart in charts:
            _illustrate(note, chart, drawn)
    _write_comparison(note, dynamics, drawn, series[2:])


def _write_reduction(note: Document, drawn: DrawnDynamics, series: Sequence[Series]) -> None:
    mechanism = drawn.mechanism
    worked = drawn.positions[drawn.worked]
    station = worked.station
    speed = letters_of(mechanism).speed.of(abs(mechanism.driver_at(station.coordinate).speed)).shown()
    note.paragraph(Message("dynamics.intro-run" if mechanism.runs else "dynamics.intro-steady", speed=speed))
    note.heading(Message("dynamics.reduction"), level=2)
    note.paragraph(
        Message("dynamics.worked", number=station.name, figure=note.upcoming(Picture), table=note.upcoming(Table))
    )
    plan = worked.velocity
    caption = Message("dynamics.assumed-plan", number=station.name)
    illustrate(
        note, caption, plan.scale, lambda factor: vector_figure(plan.scaled(factor), station.coordinate, note.language)
    )
    _tell(note, worked.steps)
    columns = [(with_unit(*each.letter, note.language), with_jumps(each, drawn, note.language)) for each in series]
    _write_table(note, Message("dynamics.reduced-table"), drawn, columns)
    note.paragraph(*further_positions(drawn))


def _tell(note: Document, steps: Sequence[Step]) -> None:
    """A paragraph for each diagram."""
    narrator = Narrator(note)
    for _, run in groupby(steps, lambda step: step.plan):
        narrator.tell(list(run))
        narrator.end()


def _illustrate(note: Document, chart: DrawnChart, drawn: DrawnDynamics) -> None:
    title = chart_title(chart, drawn.mechanism.drive)
    illustrate(note, title, chart.scale, lambda factor: chart_figure(chart.scaled(factor), drawn, note.language))


def _write_comparison(note: Document, dynamics: Dynamics, drawn: DrawnDynamics, series: Sequence[Series]) -> None:
    language = note.language
    table = note.upcoming(Table)
    note.paragraph(Message("dynamics.compared", table=table), Message("dynamics.along-the-way"))
    columns: list[tuple[object, list[str]]] = []
    for each in series:
        columns.append((with_unit(*each.letter, language), written(each, each.graphical, language)))
        columns.append((Message("note.exactly", symbol=each.letter.symbol), written(each, each.analytical, language)))
    _write_table(note, Message("dynamics.part-motion"), drawn, columns)
    note.paragraph(
        Message("dynamics.results-compared", table=note.upcoming(Table)), *verdicts(dynamics.mechanism, drawn)
    )
    write_rows(note, Message("dynamics.results"), results_along_the_motion(dynamics.mechanism, drawn))
    note.paragraph(*method_lines(dynamics.mechanism))


def _write_table(
    note: Document, caption: Message, drawn: DrawnDynamics, columns: Sequence[tuple[object, Sequence[str]]]
) -> None:
    drive = drawn.mechanism.drive
    header = [Message("note.position-column"), coordinate_heading(drive, note.language)]
    stations = [position.station for position in drawn.positions]
    if not drawn.mechanism.runs:
        stations.pop()
    rows = [
        [station.name, drive.rounded(station.coordinate), *(cells[n] for _, cells in columns)]
        for n, station in enumerate(stations)
    ]
    note.table(caption, [*header, *(heading for heading, _ in columns)], rows)
