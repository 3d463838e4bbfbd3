"""The chapter on forces: the loads, then each group from the last to the driver."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from graphoan.board.steps import Step
from graphoan.documents.model import Document, Picture
from graphoan.documents.note.illustrations import illustrate
from graphoan.documents.note.lever import write_lever
from graphoan.documents.note.narration import Narrator
from graphoan.documents.wording import as_read, numbered_position, polygon_title
from graphoan.drawing.primitives import Figure, Page
from graphoan.figures.details import Letters
from graphoan.figures.forces import group_figure, polygon_figure
from graphoan.figures.loads import load_diagrams
from graphoan.language.messages import Amount, Language, Message
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.forces.drawn import DrawnForces, DrawnGroup, DrawnPolygon
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position
from graphoan.solution.dynamic_results import drive_load
from graphoan.solution.wording import stage_title

_OF_MASSES = (Kind.WEIGHT, Kind.INERTIA_FORCE, Kind.INERTIA_COUPLE)  # in the order told


def write_forces(note: Document, position: Position) -> None:
    forces = position.construction.forces
    assert forces
    note.heading(Message("figure.forces"))
    if forces.missing:
        note.paragraph(forces.missing, position.mechanism.drive.message("note.choose-another"))
        return
    intro = position.mechanism.drive.message("note.forces-intro", position=numbered_position(position))
    note.paragraph(intro, Message("note.forces-letters"))
    note.paragraph(*(notice for notice in forces.notices if notice.key == "force.indeterminate"))
    record = position.construction.record
    note.heading(Message("note.loads"), 2)
    narrator = Narrator(note)
    narrator.tell(_by_kind_of_load([step for step in record if step.plan == "loads"]))
    if not any(forces.loads.values()):
        narrator.say(Message("note.unloaded"))
    narrator.end()
    if position.mechanism.style.shows("load-diagrams"):
        _show_load_diagrams(note, position.mechanism, forces)
    for group in forces.groups:
        note.heading(group_title(group), 2)
        tell_group(note, position, group)
    narrator.tell([step for step in record if step.plan == "pins"])
    narrator.end()
    if forces.lever and position.mechanism.style.shows("lever"):
        write_lever(note, position, forces.lever)
    if position.mechanism.law and position.mechanism.moves:
        _check_against_drive(note, position)


def _check_against_drive(note: Document, position: Position) -> None:
    found = as_read(position, position.mechanism.drive.balancing_load)
    own = Amount(drive_load(position.mechanism, position.angle), found.unit)
    note.paragraph(Message("dynamics.balance-check", own=own, found=found.shown()))


def _by_kind_of_load(steps: Sequence[Step]) -> list[Step]:
    """The record goes link by link. The note has the given loads, then all the weights, and so on."""
    ordered = [step for step in steps if step.kind not in _OF_MASSES]
    for kind in _OF_MASSES:
        ordered += [step for step in steps if step.kind is kind]
    return ordered


def _show_load_diagrams(note: Document, mechanism: Mechanism, forces: DrawnForces) -> None:
    assert forces.phase
    for diagram in load_diagrams(mechanism, forces.phase, note.language):
        note.paragraph(Message("note.load-figure", figure=note.upcoming(Picture)))
        note.add(Picture(note.language.text(Message("note.load-diagram")), Page.around(diagram, margin=1.5)))


def tell_group(note: Document, position: Position, group: DrawnGroup) -> None:
    language = note.language
    title = group_title(group)
    polygons = [polygon for polygon in group.polygons if not polygon.trivial]
    cutting_out, *steps = _steps_of(group)
    sentences = [cutting_out.reason, Message("note.cut-out", figure=note.upcoming(Picture))]
    if polygons:
        sentences.append(Message("note.force-scale", scale=group.scale.shown()))
    if group.redrawn:
        sentences.append(Message("note.redrawn", scale=group.position.scale.shown()))
    note.paragraph(*sentences)
    caption = Message("note.with-loads", title=title)
    illustrate(note, caption, group.position.scale, lambda factor: group_figure(group.scaled(factor), language))

    narrator = Narrator(note)
    _tell_equilibrium(narrator, group, steps, language)
    if polygons:
        narrator.say(_reference_to_polygons(note.upcoming(Picture), len(polygons)))
    narrator.end()
    for polygon in polygons:
        draw = partial(_polygon_figure, position, group, polygon, language)
        illustrate(note, polygon_title(polygon), group.scale, draw)


def group_title(group: DrawnGroup) -> Message:
    return stage_title(group.stage, group.stage.formula)


def _steps_of(group: DrawnGroup) -> list[Step]:
    """With those of its polygons, whose plans are named after its own."""
    return [step for step in group.record if step.plan == group.plan or step.plan.startswith(group.plan + " ")]


def _tell_equilibrium(narrator: Narrator, group: DrawnGroup, steps: Sequence[Step], language: Language) -> None:
    """Of a polygon of two forces, only the equation and the result are told."""
    trivial = {polygon.plan: polygon for polygon in group.polygons if polygon.trivial}
    for plan, run in groupby(steps, lambda step: step.plan):
        on_plan = list(run)
        if plan in trivial and len(on_plan) > 2:
            results = [language.text(each.result.shown()) for each in on_plan[-1].calculations]
            narrator.say(Message("note.two-forces", name=trivial[plan].links[0]))
            narrator.show(on_plan[0].equations + results)
        else:
            narrator.tell(on_plan)


def _reference_to_polygons(first_figure: int, count: int) -> Message:
    if count == 1:
        return Message("note.polygon-figure", figure=first_figure)
    return Message("note.polygon-figures", figures=list(range(first_figure, first_figure + count)))


def _polygon_figure(
    position: Position, group: DrawnGroup, polygon: DrawnPolygon, language: Language, factor: float
) -> Figure:
    return polygon_figure(position, group, polygon.scaled(factor), language, Letters(language))
