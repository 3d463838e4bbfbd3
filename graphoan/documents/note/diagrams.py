"""The chapter on the kinematic diagrams, which are differentiated by chords."""

from __future__ import annotations

from itertools import chain

import numpy as np

from graphoan.analytic.values import Exact
from graphoan.board.instruments import Instruments
from graphoan.documents.model import Document, Picture, Table
from graphoan.documents.note.agreement import AGREEMENT, series_error
from graphoan.documents.note.illustrations import illustrate
from graphoan.documents.note.narration import Narrator
from graphoan.documents.note.tables import Column, Stub, positions_table
from graphoan.documents.wording import with_unit
from graphoan.figures.diagrams import diagrams_figure
from graphoan.language.messages import Language, Message
from graphoan.many import Array
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.cycle.diagrams import Diagrams, Graph
from graphoan.solution.both_ways import Solution
from graphoan.solution.cells import Cell, footnotes, ordinate_cell


def write_diagrams(note: Document, solution: Solution, diagrams: Diagrams) -> list[Message]:
    """Gives the verdicts on the diagrams, for the conclusions."""
    language = note.language
    note.heading(Message("note.diagrams"))
    narrator = Narrator(note)
    narrator.say(Message("note.diagrams-intro", name=diagrams.link, figure=note.upcoming(Picture)))
    narrator.tell(diagrams.steps)
    narrator.end()
    columns, verdicts = _read_and_check(solution, diagrams, language)
    _write_table(note, solution.mechanism, diagrams, columns)
    is_unsure = any(graph.unsure for graph in diagrams.graphs)
    note.paragraph(*verdicts, Message("note.chords-unsure" if is_unsure else "note.chords-limit"))
    caption = Message("note.diagrams-of", name=diagrams.link)
    illustrate(note, caption, None, lambda factor: diagrams_figure(diagrams.scaled(factor), language), large=True)
    return verdicts


def _coordinates(diagrams: Diagrams) -> Array:
    """The driver's, at each position."""
    _, start = diagrams.first
    return start + diagrams.stride * np.arange(diagrams.count)


def _read_and_check(solution: Solution, diagrams: Diagrams, language: Language) -> tuple[list[Column], list[Message]]:
    """The table's columns, with the true values beside each derivative; and a verdict on each derivative."""
    mechanism = solution.mechanism
    instruments = solution.instruments.again()
    # The diagrams take the driver as moving evenly, so the values that check them must too.
    exact = Exact(mechanism, _coordinates(diagrams), rates=(mechanism.drive.speed, 0.0))

    def column(graph: Graph, ordinates: Array) -> Column:
        cells = [ordinate_cell(value, graph.scale.value, instruments.shortest) for value in ordinates]
        return Column(with_unit(graph.symbol, graph.unit, language), cells)

    displacement, *derivatives = diagrams.graphs
    heading, cells = column(displacement, _ordinates(diagrams, displacement, instruments))
    columns = [Column(heading, [Cell(0.0), *cells[1:]])]  # it is counted from the first position
    verdicts = []
    for graph, key in zip(derivatives, _keys_of_derivatives(mechanism, diagrams.link), strict=True):
        drawn = _ordinates(diagrams, graph, instruments)
        true = exact.value(key)
        columns.append(column(graph, drawn))
        columns.append(Column(Message("note.exactly", symbol=graph.symbol), [*map(Cell, true)]))
        if error := series_error(drawn, true):
            verdicts.append(_verdict(graph, error.percent, language))
    return columns, verdicts


def _keys_of_derivatives(mechanism: Mechanism, link: str) -> list[Key]:
    if mechanism.frame_slide(link):
        return [Key("vr", link=link), Key("ar", link=link)]
    return [Key("omega", link=link), Key("epsilon", link=link)]


def _ordinates(diagrams: Diagrams, graph: Graph, instruments: Instruments) -> Array:
    """NaN beyond the curve's ends."""
    readings = [diagrams.read(graph, position, instruments) for position in range(diagrams.count)]
    return np.array(readings, float)


def _verdict(graph: Graph, percent: float, language: Language) -> Message:
    facts = {"symbol": graph.symbol, "percent": language.fixed(percent, 1), "limit": AGREEMENT}
    if percent <= AGREEMENT:
        return Message("note.diagram-within", **facts)
    return Message("note.diagram-beyond", **facts)


def _write_table(note: Document, mechanism: Mechanism, diagrams: Diagrams, columns: list[Column]) -> None:
    sentences = [Message("note.diagrams-read", table=note.upcoming(Table))]
    if not diagrams.closed:
        sentences.append(Message("note.diagram-ends"))
    note.paragraph(*sentences)
    first_number, _ = diagrams.first
    stubs = [
        Stub(str(number), mechanism.assembly.reach.named(coordinate))
        for number, coordinate in enumerate(_coordinates(diagrams), first_number)
    ]
    positions_table(note, Message("note.diagrams-table"), mechanism.drive, stubs, columns)
    note.paragraph(*footnotes(chain.from_iterable(column.cells for column in columns)))
