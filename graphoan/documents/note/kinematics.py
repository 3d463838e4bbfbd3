"""The chapters on positions, velocities and accelerations: the main position in full, and tables for all."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from graphoan.board.steps import Step
from graphoan.documents.model import Document, Picture, Table
from graphoan.documents.note.illustrations import illustrate, positions_figure
from graphoan.documents.note.narration import KNOWN_TERMS, Narrator, by_group
from graphoan.documents.note.tables import at_angle, results_table
from graphoan.figures.closing_in import closing_in_figures
from graphoan.figures.vector import vector_figure
from graphoan.language.formula import Calculation, Operation, Quantity
from graphoan.language.messages import Amount, Message
from graphoan.mechanism.links import FRAME
from graphoan.plans.cycle.extremes import Extremes
from graphoan.plans.drawn import DrawnPlan
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.wording import reach_lines

_MEASURES = (Kind.STROKE, Kind.TIME_RATIO)
_PATHS = (Kind.ARC, Kind.GUIDE)


def _stages(position: Position) -> tuple[list[Step], list[Step], list[Step]]:
    """By time, not by paper: a distance measured on the position plan is told where it is needed."""
    record = position.construction.record
    kinematic = [step for step in record if step.plan in ("position", "velocity", "acceleration", "centres")]
    first, second = ([step.plan for step in kinematic].index(plan) for plan in ("velocity", "acceleration"))
    return kinematic[:first], kinematic[first:second], kinematic[second:]


def _lays_length(calculation: Calculation) -> bool:
    """Whether it only turns a given length into millimetres."""
    formula = calculation.formula
    return (
        isinstance(formula, Operation)
        and formula.sign == "/"
        and [each.unit for each in formula.operands if isinstance(each, Quantity)] == ["m", "m/mm"]
    )


def _compass_pairs(steps: list[Step]) -> list[Step]:
    """Two arcs and their crossing are one sentence."""
    told: list[Step] = []
    for step in steps:
        arcs = [each for each in told[-2:] if each.kind is Kind.ARC and each.calculations]
        if len(arcs) == 2 and step.kind is Kind.INTERSECTION:
            first, second = (arc.reason.arguments["centre"] for arc in arcs)
            one, other = (arc.calculations[-1].result.symbol for arc in arcs)
            point = step.reason.arguments["point"]
            reason = Message("note.arcs", first=first, second=second, one=one, other=other, point=point)
            told[-2:] = [replace(step, reason=reason, calculations=[each for arc in arcs for each in arc.calculations])]
        else:
            told.append(step)
    return told


def _both_ends(steps: list[Step]) -> list[Step]:
    """Two extremes that are found in the same way are told together."""
    kinds = Counter(step.kind for step in steps)
    if kinds == {Kind.STRETCHED: 1, Kind.FOLDED: 1, Kind.DEAD_POSITION: 2}:
        radii, words = [each for step in steps for each in step.calculations], steps[0].reason.arguments
        return [
            replace(steps[0], reason=Message("note.dead", **words), calculations=radii),
            replace(steps[-1], reason=Message("note.dead-cross", **words), calculations=[]),
        ]
    if kinds == {Kind.CRANK_CIRCLE: 2, Kind.TANGENT: 2}:
        return [steps[0], replace(steps[1], reason=Message("note.tangents", **steps[1].reason.arguments))]
    return steps


def write_positions(note: Document, solution: Solution) -> None:
    main, reach, narrator = solution.main, solution.mechanism.assembly.reach, Narrator(note)
    scale, steps = main.construction.position.scale, _stages(main)[0]
    note.heading(Message("note.positions"))
    note.heading(Message("note.positions-construction"), 2)
    narrator.say(Message("note.length-scale", scale=scale.shown()))
    narrator.show((), (each for step in steps for each in step.calculations if _lays_length(each)))
    narrator.say(Message("note.position-first", position=at_angle(main)))
    pivot = replace(steps[0], reason=Message("note.pivot", point=steps[0].reason.arguments.get("point")))
    narrator.tell(_compass_pairs([pivot, *steps[1:]]))
    narrator.end()
    if solution.mechanism.rank > 2:  # among a dozen positions the false ones are left out
        note.paragraph(Message("note.loci-figure", figure=note.upcoming(Picture)))
        caption = Message("note.in-position", caption=Message("note.loci"), position=at_angle(main))
        alone = replace(solution, positions=[main])
        illustrate(note, caption, scale, lambda factor: positions_figure(alone, note.language, factor))
    numbered = [each for each in solution.positions if not each.between]
    narrator.say(*reach_lines(reach, "note.range"))
    if numbered[1:]:
        narrator.say(Message("note.other-positions", first=at_angle(numbered[0]), count=len(numbered)))
    if extra := [at_angle(each) for each in solution.positions if each.between]:
        narrator.say(Message("note.extra-positions" if extra[1:] else "note.extra-position", positions=extra))
    narrator.say(Message("note.positions-figure", figure=note.upcoming(Picture)))
    narrator.end()
    illustrate(
        note,
        Message("figure.positions"),
        scale,
        lambda factor: positions_figure(solution, note.language, factor),
        large=True,
    )
    if solution.extremes:
        _extremes(note, solution)


def _extremes(note: Document, solution: Solution) -> None:
    note.heading(Message("note.extremes"), 2)
    narrator = Narrator(note)
    told: dict[frozenset[float], Extremes] = {}
    for link, extremes in solution.extremes.items():
        read = [Amount(solution.cycle.reach.named(angle), "deg") for angle in extremes.stroke.angles]
        earlier = told.setdefault(frozenset(amount.value for amount in read), extremes)
        if earlier is extremes:
            narrator.say(Message("note.extremes-of", name=link))
            if extremes.stroke.reversals.repeated:
                narrator.say(Message("table.extreme-repeated", name=link))
            # The point's own path is on the plan of positions already.
            own = [step for step in extremes.steps if step.kind not in _PATHS]
            narrator.tell(_both_ends([step for step in own if step.kind not in _MEASURES]))
            narrator.say(Message("note.extreme-angles", first=read[0], second=read[1]))
            narrator.tell([step for step in extremes.steps if step.kind in _MEASURES])
            _small_diagrams(note, narrator, extremes)
        else:
            narrator.say(Message("note.same-extremes", name=link, other=earlier.stroke.link))
            narrator.tell([step for step in extremes.steps if step.kind is Kind.STROKE])
        narrator.end()


def _small_diagrams(note: Document, narrator: Narrator, extremes: Extremes) -> None:
    diagrams = [end.diagram for end in extremes.ends if end.diagram]
    if not diagrams:
        return
    narrator.say(Message("note.closing-in-figure", figure=note.upcoming(Picture)))
    narrator.end()
    crank = extremes.plans[0].mechanism.drive.link
    draw = partial(closing_in_figures, diagrams, crank, note.language)
    illustrate(note, Message("note.closing-in", name=extremes.stroke.link), None, draw, bare=True)


def write_velocities(note: Document, solution: Solution) -> None:
    main = solution.main
    note.heading(Message("sheet.velocity-plans"))
    _worked(note, main, main.construction.velocity, _stages(main)[1])
    note.heading(Message("note.all-positions"), 2)
    sliding = [Message("note.sliding-sign")] if any(each.guide != FRAME for each in solution.mechanism.slides) else []
    blocks = [
        Message("note.turn-together", name=slide.slider, guide=slide.guide)
        for slide in solution.mechanism.slides
        if FRAME not in solution.mechanism.chain.turning_with(slide.guide)
    ]
    note.paragraph(Message("note.velocities-all", table=note.upcoming(Table)), Message("note.signs"), *sliding, *blocks)
    results_table(note, Message("sheet.velocity-table"), solution, "velocity")


def write_accelerations(note: Document, solution: Solution, detailed: Sequence[Position]) -> None:
    main = solution.main
    note.heading(Message("sheet.acceleration-plans"))
    _worked(note, main, main.construction.acceleration, _stages(main)[2])
    note.heading(Message("note.all-positions"), 2)
    note.paragraph(
        Message("note.accelerations-all", positions=[each.name for each in detailed], table=note.upcoming(Table))
    )
    results_table(note, Message("sheet.acceleration-table"), solution, "acceleration")


def _readings_last(steps: list[Step]) -> list[Step]:
    """The readings that end a group depend on no later step, so they are sorted: lengths first, then rates."""
    order = (Kind.DISTANCE, Kind.VECTOR_READING, Kind.SLIDING_READING, Kind.RATE)
    drawn = max((n for n, step in enumerate(steps, 1) if step.kind not in order), default=0)
    return steps[:drawn] + sorted(steps[drawn:], key=lambda step: order.index(step.kind))


def _worked(note: Document, position: Position, plan: DrawnPlan, steps: list[Step]) -> None:
    narrator, mechanism = Narrator(note), plan.mechanism
    centres = [step for step in steps if step.plan == "centres"]
    crank, *parts = by_group(step for step in steps if step.plan != "centres")
    narrator.say(
        Message(f"note.{plan.plan}-intro", position=at_angle(position), figure=note.upcoming(Picture)),
        Message("note.scale", scale=plan.scale.shown()),
        Message(f"note.{plan.plan}-rule"),
    )
    narrator.end()
    illustrate(
        note,
        Message("note.in-position", caption=Message(f"figure.{plan.plan}"), position=at_angle(position)),
        plan.scale,
        lambda factor: vector_figure(plan.scaled(factor), position.angle, note.language),
        large=mechanism.rank > 2,
    )
    if crank[1:]:
        note.heading(Message("figure.crank", name=mechanism.drive.link), 2)
    # The crank pin's value has just been calculated, and need not be read back from its segment.
    laid = {each.result.symbol for step in crank if step.kind in KNOWN_TERMS for each in step.calculations}
    narrator.tell(
        [step for step in crank if step.kind is not Kind.VECTOR_READING or step.reason.arguments["segment"] not in laid]
    )
    for part in parts:
        narrator.end()
        note.heading(Message("figure.group", group=part[0].reason.arguments["group"]), 2)
        narrator.tell(_readings_last(part[1:] if part[0].kind is Kind.DYAD else part))
    narrator.end()
    note.paragraph(*plan.missing.values())
    narrator.tell(centres)
    narrator.end()
