"""The chapter on the plan of positions: the main position in full, and how the others are spaced."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace

from graphoan.board.steps import Step
from graphoan.documents.model import Document, Picture
from graphoan.documents.note.illustrations import illustrate, positions_figure
from graphoan.documents.note.narration import Narrator, calculations_of
from graphoan.documents.note.stages import stages_of
from graphoan.documents.wording import numbered_position
from graphoan.language.formula import Calculation, Operation, Quantity
from graphoan.language.messages import Message
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.wording import reach_lines


def write_positions(note: Document, solution: Solution) -> None:
    mechanism = solution.mechanism
    note.heading(Message("note.positions"))
    note.heading(Message("note.positions-construction"), 2)
    _write_construction(note, solution.main)
    if any(group.needs_guess for group in mechanism.groups):
        _show_loci(note, solution)
    note.paragraph(
        *reach_lines(mechanism, "note.range"),
        *_other_positions(solution.positions),
        Message("note.positions-figure", figure=note.upcoming(Picture)),
    )
    scale = solution.main.construction.position.scale
    illustrate(note, Message("figure.positions"), scale, partial(positions_figure, solution, note.language), large=True)


def _write_construction(note: Document, position: Position) -> None:
    steps = stages_of(position).position
    narrator = Narrator(note)
    narrator.say(Message("note.length-scale", scale=position.construction.position.scale.shown()))
    narrator.show(calculations=filter(_scales_a_length, calculations_of(steps)))
    narrator.say(Message("note.position-first", position=numbered_position(position)))
    datum = replace(
        steps[0], reason=position.mechanism.drive.message("note.pivot", point=steps[0].reason.arguments.get("point"))
    )
    narrator.tell(_with_arcs_paired([datum, *steps[1:]]))
    narrator.end()


def _scales_a_length(calculation: Calculation) -> bool:
    """Whether it only turns a given length into millimetres."""
    formula = calculation.formula
    if not isinstance(formula, Operation) or formula.sign != "/":
        return False
    units = [operand.unit for operand in formula.operands if isinstance(operand, Quantity)]
    return units == ["m", "m/mm"]


def _with_arcs_paired(steps: Sequence[Step]) -> list[Step]:
    """Two arcs and their crossing are one sentence."""
    told: list[Step] = []
    for step in steps:
        arcs = [each for each in told[-2:] if each.kind is Kind.ARC and each.calculations]
        if len(arcs) == 2 and step.kind is Kind.INTERSECTION:
            told[-2:] = [_crossing_of_arcs(arcs[0], arcs[1], step)]
        else:
            told.append(step)
    return told


def _crossing_of_arcs(first: Step, second: Step, crossing: Step) -> Step:
    reason = Message(
        "note.arcs",
        first=first.reason.arguments["centre"],
        one=first.calculations[-1].result.symbol,
        second=second.reason.arguments["centre"],
        other=second.calculations[-1].result.symbol,
        point=crossing.reason.arguments["point"],
    )
    return replace(crossing, reason=reason, calculations=first.calculations + second.calculations)


def _show_loci(note: Document, solution: Solution) -> None:
    """The main position alone, since among a dozen positions the false ones are left out."""
    main = solution.main
    note.paragraph(Message("note.loci-figure", figure=note.upcoming(Picture)))
    caption = Message("note.in-position", caption=Message("note.loci"), position=numbered_position(main))
    alone = replace(solution, positions=[main])
    illustrate(note, caption, main.construction.position.scale, partial(positions_figure, alone, note.language))


def _other_positions(positions: Sequence[Position]) -> list[Message]:
    regular = [position for position in positions if not position.between]
    extra = [numbered_position(position) for position in positions if position.between]
    sentences = []
    if len(regular) > 1:
        sentences.append(
            regular[0].mechanism.drive.message(
                "note.other-positions", first=numbered_position(regular[0]), count=len(regular)
            )
        )
    if len(extra) > 1:
        sentences.append(Message("note.extra-positions", positions=extra))
    elif extra:
        sentences.append(Message("note.extra-position", positions=extra))
    return sentences
