"""The chapter on forces: the loads, each group from the last to the crank, and Zhukovsky's lever."""

from __future__ import annotations

from functools import partial
from itertools import groupby

from graphoan.documents.model import Document, Picture
from graphoan.documents.note.illustrations import illustrate
from graphoan.documents.note.narration import Narrator
from graphoan.documents.note.tables import at_angle
from graphoan.drawing.primitives import Figure, Page
from graphoan.figures.forces import group_figure, lever_figure, polygon_figure
from graphoan.figures.loads import load_diagrams
from graphoan.language.formula import Calculation, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.quantities import Key
from graphoan.plans.forces.drawn import DrawnGroup, DrawnLever, DrawnPolygon
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position

AGREEMENT = 5.0  # per cent within which two methods confirm each other
_LOADS = (Kind.WEIGHT, Kind.INERTIA_FORCE, Kind.INERTIA_COUPLE)
_ON_THE_LEVER = (Kind.CARRIED_FORCE, Kind.IDLE_COUPLE, Kind.REPLACED_COUPLE)


def write_forces(note: Document, position: Position) -> None:
    forces = position.construction.forces
    assert forces
    note.heading(Message("figure.forces"))
    if forces.missing:
        note.paragraph(forces.missing, Message("note.choose-another"))
        return
    note.paragraph(Message("note.forces-intro", position=at_angle(position)), Message("note.forces-letters"))
    record = position.construction.record
    loads = [step for step in record if step.plan == "loads"]
    note.heading(Message("note.loads"), 2)
    narrator = Narrator(note)
    narrator.tell(sorted(loads, key=lambda step: _LOADS.index(step.kind) if step.kind in _LOADS else -1))
    if not forces.any_load:
        narrator.say(Message("note.unloaded"))
    narrator.end()
    assert forces.phase
    for diagram in load_diagrams(position.mechanism, forces.phase, note.language):
        note.paragraph(Message("note.load-figure", figure=note.upcoming(Picture)))
        note.add(Picture(note.language.text(Message("note.load-diagram")), Page.around(diagram, margin=1.5)))
    for group in forces.groups:
        _group(note, position, group)
    narrator.tell([step for step in record if step.plan == "pins"])
    if forces.lever:
        _lever(note, position, forces.lever)


def _group(note: Document, position: Position, group: DrawnGroup) -> None:
    language, narrator, paper = note.language, Narrator(note), group.plan
    formulas = {each.name: each.formula for each in position.mechanism.groups}
    title = (
        Message("figure.group", group=formulas[group.name])
        if group.links[1:]
        else Message("figure.crank", name=group.name)
    )
    note.heading(title, 2)
    first, *steps = (step for step in group.record if step.plan == paper or step.plan.startswith(paper + " "))
    drawn = [polygon for polygon in group.polygons if not polygon.trivial]
    narrator.say(
        first.reason,
        Message("note.cut-out", figure=note.upcoming(Picture)),
        *([Message("note.force-scale", scale=group.scale.shown())] if drawn else []),
        *([] if not group.redrawn else [Message("note.redrawn", scale=group.position.scale.shown())]),
    )
    narrator.end()
    caption = Message("note.with-loads", title=title)
    illustrate(note, caption, group.position.scale, lambda factor: group_figure(group.scaled(factor), language))
    plain = {polygon.plan: polygon for polygon in group.polygons if polygon.trivial}
    for plan, run in groupby(steps, lambda step: step.plan):
        told = list(run)
        if plan in plain and len(told) > 2:
            found = [each.result.shown() for each in told[-1].calculations]
            narrator.say(Message("note.two-forces", name=plain[plan].links[0]))
            narrator.show([*told[0].equations, *map(language.text, found)])
        else:
            narrator.tell(told)
    if numbers := [note.upcoming(Picture) + n for n in range(len(drawn))]:
        key = "note.polygon-figures" if numbers[1:] else "note.polygon-figure"
        narrator.say(Message(key, figure=numbers[0], figures=numbers))
    narrator.end()

    def figure(polygon: DrawnPolygon, factor: float) -> Figure:
        return polygon_figure(position, group, polygon.scaled(factor), language)

    for polygon in drawn:
        illustrate(note, _polygon_title(polygon), group.scale, partial(figure, polygon))


def _polygon_title(polygon: DrawnPolygon) -> Message:
    return Message("figure.polygon" if polygon.links[1:] else "figure.link-polygon", links=sorted(polygon.links))


def _lever(note: Document, position: Position, lever: DrawnLever) -> None:
    narrator = Narrator(note)
    note.heading(Message("note.lever"), 2)
    note.paragraph(
        Message("note.lever-intro", figure=note.upcoming(Picture)),
        Message("note.lever-scale", scale=lever.scale.shown()),
    )
    illustrate(
        note, Message("figure.lever"), lever.scale, lambda factor: lever_figure(lever.scaled(factor), note.language)
    )
    first, *loads, last = lever.steps
    narrator.tell([first, *sorted(loads, key=lambda step: _ON_THE_LEVER.index(step.kind)), last])
    construction = position.construction
    plans, check = (
        Quantity(construction.position.names.quantity(key), float(construction.readings[key].value))
        for key in (Key("Mb"), Key("Mz"))
    )
    if position.about_zero(Key("Mb"), position.exact(Key("Mb"))) or not plans.value:
        narrator.say(Message("note.lever-zero"))
    else:
        if plans.value * check.value > 0:
            plans, check = plans.size(), check.size()
        percent = (plans - check) / plans * Quantity(None, 100)
        narrator.say(Message("note.lever-difference"))
        narrator.show((), [Calculation(Quantity(Symbol("δ"), round(percent.value, 1), "%"), percent)])
        narrator.say(
            Message("note.lever-agrees" if abs(percent.value) <= AGREEMENT else "note.lever-differs", limit=AGREEMENT)
        )
    narrator.end()
