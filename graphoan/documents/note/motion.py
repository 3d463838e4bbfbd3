"""The chapters on velocities and accelerations: the main position's plan in full, and tables for all positions."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import partial

from graphoan.board.scales import Room, is_round
from graphoan.board.steps import Step
from graphoan.documents.model import Document, Picture, Table
from graphoan.documents.note.illustrations import illustrate
from graphoan.documents.note.narration import KNOWN_TERMS, Narrator, calculations_of
from graphoan.documents.note.stages import stages_of
from graphoan.documents.note.tables import results_table
from graphoan.documents.wording import numbered_position
from graphoan.drawing.primitives import Figure
from graphoan.figures.details import Letters
from graphoan.figures.worked import worked_plan
from graphoan.language.formula import Calculation, Quantity
from graphoan.language.messages import Amount, Language, Message
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.groups import Driven
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.drawn import DrawnPlan
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.wording import stage_title

_READINGS = (Kind.DISTANCE, Kind.VECTOR_READING, Kind.SLIDING_READING, Kind.RATE)  # in the order told
_PAGE = Room(235, 180)  # before it is reduced for printing


def write_velocities(note: Document, solution: Solution) -> None:
    main = solution.main
    note.heading(solution.mechanism.drive.message("sheet.velocity-plans"))
    _show_plan(note, main, main.construction.velocity)
    _tell_plan(note, main.construction.velocity, stages_of(main).velocity)
    if not _has_table(solution, "velocity"):
        return
    note.heading(Message("note.all-positions"), 2)
    note.paragraph(
        Message("note.velocities-all", table=note.upcoming(Table)),
        Message("note.signs"),
        *_remarks_on_moving_guides(solution.mechanism),
    )
    results_table(note, Message("sheet.velocity-table"), solution, "velocity")


def _has_table(solution: Solution, plan: str) -> bool:
    return len(solution.positions) > 1 and solution.mechanism.style.shows(f"{plan}-table")


def _remarks_on_moving_guides(mechanism: Mechanism) -> list[Message]:
    remarks = []
    if any(slide.guide != FRAME for slide in mechanism.slides):
        remarks.append(Message("note.sliding-sign"))
    for slide in mechanism.slides:
        if not mechanism.translates(slide.guide):
            remarks.append(Message("note.turn-together", name=slide.slider, guide=slide.guide))
    return remarks


def write_accelerations(note: Document, solution: Solution, detailed: Sequence[Position]) -> None:
    """The `detailed` positions are those whose plans are on the sheet."""
    main = solution.main
    note.heading(Message("sheet.acceleration-plans"))
    _show_plan(note, main, main.construction.acceleration)
    _tell_plan(note, main.construction.acceleration, stages_of(main).acceleration)
    if not _has_table(solution, "acceleration"):
        return
    note.heading(Message("note.all-positions"), 2)
    names = [position.name for position in detailed]
    note.paragraph(Message("note.accelerations-all", positions=names, table=note.upcoming(Table)))
    results_table(note, Message("sheet.acceleration-table"), solution, "acceleration")


def _show_plan(note: Document, position: Position, plan: DrawnPlan) -> None:
    where = numbered_position(position)
    note.paragraph(
        Message(f"note.{plan.plan}-intro", position=where, figure=note.upcoming(Picture)),
        Message("note.scale", scale=plan.scale.shown()),
        *_derivation(plan, position.rehearsal.driver, note.language),
        Message(f"note.{plan.plan}-rule"),
    )
    illustrate(
        note,
        Message("note.in-position", caption=Message(f"figure.{plan.plan}"), position=where),
        plan.scale,
        partial(_plan_figure, position, plan.plan, note.language),
        large=plan.mechanism.rank > 2,
    )


def _derivation(plan: DrawnPlan, drive: Driver, language: Language) -> list[Message]:
    """Of a coefficient that is not round because the driver's vector is."""
    length = drive.pin_rate(plan.plan) / plan.scale.value
    if is_round(plan.scale.value) or not (drive.pin and length and math.isclose(length, round(length))):
        return []
    assert plan.scale.symbol
    given = Quantity(plan.names.quantity(Key(plan.letter, drive.pin)), drive.pin_rate(plan.plan), plan.unit)
    drawn = Quantity(None, length, "mm")
    formula = Calculation(plan.scale, given / drawn).text(language)
    return [Message("note.derived", vector=given.symbol, length=Amount(length, "mm"), formula=formula)]


def _plan_figure(position: Position, kind: str, language: Language, factor: float) -> Figure:
    return worked_plan(position, kind, language, Letters(language), _PAGE, factor=factor, equations=False)


def _tell_plan(note: Document, plan: DrawnPlan, steps: Sequence[Step]) -> None:
    """The driver, each group in turn, and last the check by instantaneous centres."""
    narrator = Narrator(note)
    of_driver, *of_groups = _by_group(step for step in steps if step.plan != "centres")
    first = plan.mechanism.stages[0]
    if len(of_driver) > 1 and isinstance(first, Driven):
        note.heading(stage_title(first, first.formula), 2)
    _tell_single(narrator, of_driver)
    for opening, *rest in of_groups:
        if opening.kind is Kind.SINGLE_LINK:
            stage = next(stage for stage in plan.stages if opening.link in stage.links)
            note.heading(stage_title(stage, stage.formula), 2)
            _tell_single(narrator, [opening, *rest])
        else:
            _tell_group(note, narrator, [opening, *rest])
    note.paragraph(*plan.missing.values())
    narrator.tell([step for step in steps if step.plan == "centres"])
    narrator.end()


def _by_group(steps: Iterable[Step]) -> list[list[Step]]:
    """The driver's steps, then each group's: a group begins with the step that names its method."""
    parts: list[list[Step]] = [[]]
    for step in steps:
        if step.kind in (Kind.DYAD, Kind.HIGHER_GROUP, Kind.SINGLE_LINK):
            parts.append([])
        parts[-1].append(step)
    return parts


def _tell_single(narrator: Narrator, steps: Sequence[Step]) -> None:
    laying_off = [step for step in steps if step.kind in KNOWN_TERMS]
    calculated = {each.result.symbol for each in calculations_of(laying_off)}

    def reads_back(step: Step) -> bool:
        """A value that has just been calculated need not be read from its segment."""
        return step.kind is Kind.VECTOR_READING and step.reason.arguments["segment"] in calculated

    narrator.tell([step for step in steps if not reads_back(step)])
    narrator.end()


def _tell_group(note: Document, narrator: Narrator, steps: list[Step]) -> None:
    opening = steps[0]
    note.heading(Message("figure.group", group=opening.reason.arguments["group"]), 2)
    if opening.kind is Kind.DYAD and "dyad" not in opening.reason.arguments:
        steps = steps[1:]  # the heading has said it all
    narrator.tell(_with_readings_sorted(steps))
    narrator.end()


def _with_readings_sorted(steps: list[Step]) -> list[Step]:
    """The readings that end a group depend on no later step, so they are sorted: lengths first, then rates."""
    drawn = len(steps)
    while drawn and steps[drawn - 1].kind in _READINGS:
        drawn -= 1
    return steps[:drawn] + sorted(steps[drawn:], key=lambda step: _READINGS.index(step.kind))
