"""The chapters on the whole cycle: the diagrams by chords, and the plots."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from graphoan.analytic.values import Exact
from graphoan.documents.model import Document, Picture, Table
from graphoan.documents.note.forces import AGREEMENT
from graphoan.documents.note.illustrations import illustrate
from graphoan.documents.note.narration import Narrator
from graphoan.documents.note.tables import Column, headed, positions_table
from graphoan.errors import GraphoanError
from graphoan.figures.diagrams import diagrams_figure
from graphoan.figures.plots import STYLES, Plots
from graphoan.language.messages import Message
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.cycle.diagrams import Diagrams
from graphoan.plans.names import point_symbol
from graphoan.plans.rehearsal import USUAL_FORCE_ROOMS
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.cells import Cell, footnotes, ordinate_cell
from graphoan.solution.guard import check_forces
from graphoan.solution.tabled import table_keys

_MOST_HODOGRAPHS = 2


def write_diagrams(note: Document, solution: Solution, diagrams: Diagrams) -> list[Message]:
    """Gives the verdicts on the diagrams, for the conclusions."""
    mechanism, language, narrator = solution.mechanism, note.language, Narrator(note)
    note.heading(Message("note.diagrams"))
    narrator.say(Message("note.diagrams-intro", name=diagrams.link, figure=note.upcoming(Picture)))
    narrator.tell(diagrams.steps)
    narrator.end()
    angles = diagrams.first[1] + diagrams.stride * np.arange(diagrams.count)
    # The diagrams take the crank as turning evenly, so the values that check them must too.
    exact = Exact(replace(mechanism, drive=replace(mechanism.drive, acceleration=0.0)), angles)
    instruments = solution.instruments.again()
    kinds = ("", "vr", "ar") if mechanism.frame_slide(diagrams.link) else ("", "omega", "epsilon")
    columns: list[Column] = []
    verdicts = []
    for graph, kind in zip(diagrams.graphs, kinds, strict=True):
        drawn = np.array([diagrams.read(graph, n, instruments) for n in range(diagrams.count)], float)
        shortest = solution.instruments.shortest
        cells = [ordinate_cell(value, graph.scale.value, shortest) for value in drawn]
        if not kind:
            cells[0] = Cell(0.0)  # the displacement is counted from there
        columns.append((headed(graph.symbol, graph.unit, language), cells))
        if kind:
            true = exact.value(Key(kind, link=diagrams.link))
            columns.append((Message("note.exactly", symbol=graph.symbol), [*map(Cell, true)]))
            if (share := share_of_peak(drawn, true)) is not None:
                key = "note.diagram-within" if share <= AGREEMENT else "note.diagram-beyond"
                verdicts.append(Message(key, symbol=graph.symbol, percent=language.fixed(share, 1), limit=AGREEMENT))
    ends = [] if diagrams.closed else [Message("note.diagram-ends")]
    note.paragraph(Message("note.diagrams-read", table=note.upcoming(Table)), *ends)
    places = [(str(n), mechanism.assembly.reach.named(angle)) for n, angle in enumerate(angles, diagrams.first[0])]
    positions_table(note, Message("note.diagrams-table"), mechanism.drive.link, places, columns)
    note.paragraph(*footnotes(cell for _, cells in columns for cell in cells))
    note.paragraph(*verdicts, Message("note.chords-limit"))
    caption = Message("note.diagrams-of", name=diagrams.link)
    illustrate(note, caption, None, lambda factor: diagrams_figure(diagrams.scaled(factor), language), large=True)
    return verdicts


def share_of_peak(drawn: Sequence[float] | np.ndarray, true: Sequence[float] | np.ndarray) -> float | None:
    """The largest error, in per cent of the largest true value; None if there is nothing to compare."""
    pairs = [(one, other) for one, other in zip(drawn, true, strict=True) if math.isfinite(one - other)]
    peak = max((abs(other) for _, other in pairs), default=0.0)
    return float(100 * max(abs(one - other) for one, other in pairs) / peak) if peak > 1e-7 else None


def write_plots(note: Document, solution: Solution) -> None:
    mechanism, text, plots = solution.mechanism, note.language.text, Plots(solution, note.language)
    turning = [key.link for key in table_keys(mechanism, "velocity") if key.kind == "omega"]
    sliding = [slide.slider for slide in mechanism.slides]
    pictures = [
        Picture(text(Message(caption)), plots.links(links[n : n + len(STYLES)], kinds))
        for caption, links, kinds in (
            ("note.turning-plot", turning, ("phi", "omega", "epsilon")),
            ("note.sliding-plot", sliding, ("s", "vr", "ar")),
        )
        for n in range(0, len(links), len(STYLES))
    ]
    points = {point: str(point_symbol(point)) for point in _traced(mechanism)}
    pictures.append(Picture(text(Message("note.hodographs")), plots.hodographs(points)))
    if mechanism.loaded:
        moments = [_balancing_moment(position) for position in solution.positions]
        pictures.append(Picture(text(Message("note.moment-plot")), plots.moment(moments)))
    first = note.upcoming(Picture)
    note.heading(Message("note.plots"))
    note.paragraph(
        Message("note.plots-intro", first=first),
        *([Message("note.moment-intro")] if mechanism.loaded else []),
        *([] if mechanism.assembly.reach.full else [Message("note.plots-range")]),
    )
    note.add(*pictures)


def _traced(mechanism: Mechanism) -> list[str]:
    """Points whose hodographs are curves worth seeing: not fixed, not on the crank, not on a straight guide."""
    dull = {FRAME, mechanism.drive.link, *(link for link in mechanism.moving if mechanism.frame_slide(link))}
    owners = mechanism.chain.owners
    points = [point for point in owners if dull.isdisjoint(owners[point])]
    points.sort(key=lambda point: any(link in mechanism.outputs for link in owners[point]))
    # The points of one rocker have similar hodographs, so each link gives one point.
    chosen: list[str] = []
    for point in points:
        if all(set(owners[point]).isdisjoint(owners[other]) for other in chosen):
            chosen.append(point)
    return chosen[:_MOST_HODOGRAPHS] or [mechanism.drive.pin]


def _balancing_moment(position: Position) -> float:
    """The sheet has the force plans of one position; the others are drawn here, on spare paper."""
    if position.construction.forces is None:
        check_forces([position.rehearsal])
        try:
            position = position.with_forces(USUAL_FORCE_ROOMS)
        except GraphoanError:  # a coefficient fixed for the given position does not suit this one
            return math.nan
    reading = position.construction.readings.get(Key("Mb"))
    return float(reading.number) if reading else math.nan
