"""The chapter on what the problem leaves unknown: its synthesis on the board, or its computed values."""

from __future__ import annotations

from graphoan.documents.model import Document, Picture, Table
from graphoan.documents.note.comparison import write_rows
from graphoan.documents.note.illustrations import illustrate
from graphoan.documents.note.narration import Narrator
from graphoan.figures.synthesis import synthesis_figure, synthesis_title
from graphoan.language.messages import Message
from graphoan.solution.both_ways import Solution
from graphoan.solution.comparison import compare_sizes
from graphoan.solution.wording import found_lines


def write_synthesis(note: Document, solution: Solution) -> None:
    conditions, computed = found_lines(solution.mechanism)
    drawn = solution.synthesis
    if drawn is None:
        note.heading(Message("synthesis.unknowns"))
        note.paragraph(conditions, Message("synthesis.no-construction"), computed)
        return
    title = synthesis_title(drawn)
    note.heading(title)
    narrator = Narrator(note)
    narrator.say(conditions, Message("synthesis.intro", figure=note.upcoming(Picture), scale=drawn.scale.shown()))
    narrator.tell(drawn.steps)
    narrator.end()
    illustrate(note, title, drawn.scale, lambda factor: synthesis_figure(drawn.scaled(factor), note.language))
    note.paragraph(computed, Message("synthesis.compared", table=note.upcoming(Table)))
    write_rows(note, Message("synthesis.table"), compare_sizes(solution))
