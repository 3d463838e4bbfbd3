"""The section on the extreme positions, the strokes and the time ratios."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace

from graphoan.board.steps import Step
from graphoan.documents.model import Document, Picture
from graphoan.documents.note.illustrations import illustrate_aside
from graphoan.documents.note.narration import Narrator, calculations_of
from graphoan.figures.closing_in import closing_in_figures
from graphoan.language.messages import Message
from graphoan.mechanism.driver import Driver
from graphoan.plans.cycle.extremes import Extremes
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Solution
from graphoan.solution.wording import reversal_lines, too_fine_lines

_MEASURES = (Kind.STROKE, Kind.TIME_RATIO)
_PATHS = (Kind.ARC, Kind.GUIDE)  # a point's own path is on the plan of positions already


def write_extremes(note: Document, solution: Solution) -> None:
    """Of links that reverse at the same instants, only the first has the construction told."""
    drive = solution.mechanism.drive
    note.heading(Message("note.extremes"), 2)
    narrator = Narrator(note)
    first_to_reverse: dict[frozenset[float], str] = {}
    for link, extremes in solution.extremes.items():
        coordinates = [solution.cycle.reach.as_read(angle) for angle in extremes.stroke.angles]
        first = first_to_reverse.setdefault(frozenset(coordinates), link)
        if first == link:
            _tell_construction(narrator, extremes, drive, coordinates)
            _show_small_diagrams(note, narrator, extremes, drive)
        else:
            narrator.say(drive.message("note.same-extremes", name=link, other=first))
            narrator.tell([step for step in extremes.steps if step.kind is Kind.STROKE])
        narrator.end()
    note.paragraph(*too_fine_lines(solution))


def _tell_construction(narrator: Narrator, extremes: Extremes, drive: Driver, coordinates: Sequence[float]) -> None:
    link = extremes.stroke.link
    first, second = map(drive.amount, coordinates)
    narrator.say(Message("note.extremes-of", name=link))
    narrator.say(*reversal_lines(extremes.stroke.reversals, drive))
    finding = [step for step in extremes.steps if step.kind not in (*_PATHS, *_MEASURES)]
    narrator.tell(_both_ends_together(finding))
    narrator.say(drive.message("note.extreme-angles", first=first, second=second))
    narrator.tell([step for step in extremes.steps if step.kind in _MEASURES])


def _both_ends_together(steps: list[Step]) -> list[Step]:
    """Two extremes that are found in the same way are told together."""
    kinds = Counter(step.kind for step in steps)
    if kinds == {Kind.STRETCHED: 1, Kind.FOLDED: 1, Kind.DEAD_POSITION: 2}:
        names = steps[0].reason.arguments
        arcs = replace(steps[0], reason=Message("note.dead", **names), calculations=calculations_of(steps))
        crossings = replace(steps[-1], reason=Message("note.dead-cross", **names), calculations=[])
        return [arcs, crossings]
    if kinds == {Kind.CRANK_CIRCLE: 2, Kind.TANGENT: 2}:
        circle, tangent = steps[:2]
        return [circle, replace(tangent, reason=Message("note.tangents", **tangent.reason.arguments))]
    return steps


def _show_small_diagrams(note: Document, narrator: Narrator, extremes: Extremes, drive: Driver) -> None:
    diagrams = [end.diagram for end in extremes.ends if end.diagram]
    if not diagrams:
        return
    narrator.say(Message("note.closing-in-figure", figure=note.upcoming(Picture)))
    narrator.end()
    draw = partial(closing_in_figures, diagrams, drive, note.language)
    illustrate_aside(note, Message("note.closing-in", name=extremes.stroke.link), draw)
