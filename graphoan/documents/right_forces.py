"""The equilibrium that finds a force, for a student who has it wrong: the group, its moments and its polygon."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from graphoan.board.instruments import EXACT
from graphoan.board.steps import Step
from graphoan.documents.model import Document
from graphoan.documents.note.forces import group_title, tell_group
from graphoan.documents.note.illustrations import illustrate
from graphoan.documents.note.narration import Narrator
from graphoan.figures.forces import lever_figure
from graphoan.language.messages import Message
from graphoan.marking.hand_scales import as_fixed
from graphoan.marking.task import Task
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.construction import construct
from graphoan.plans.forces.drawn import DrawnForces, DrawnGroup, DrawnLever
from graphoan.solution.both_ways import Position

_OF_THE_DRIVER = ("Mb", "Fb", "P")
_BY_THE_LEVER = ("Mz", "Fz")
_BY_EQUILIBRIUM = ("R", "Rn", "Rt", "M", *_OF_THE_DRIVER, *_BY_THE_LEVER)  # an inertia load is only calculated


def is_found_by_equilibrium(key: Key, task: Task) -> bool:
    forces = task.construction.forces
    return key.kind in _BY_EQUILIBRIUM and forces is not None and not forces.missing


def write_equilibrium(page: Document, key: Key, task: Task, scales: Mapping[str, float]) -> None:
    """At the student's `scales`, so that they can set the arms and segments beside their own."""
    choices = task.position.rehearsal.choices(as_fixed(scales))
    position = replace(task.position, construction=construct(choices, EXACT))
    if position.construction.missing:  # a coarse coefficient may leave the stroke too fine to draw
        position = task.position
    forces = position.construction.forces
    assert forces
    page.heading(Message("check.right-forces"), numbered=False)
    page.paragraph(Message("note.forces-letters"))
    if key.kind in _BY_THE_LEVER and forces.lever:
        _write_lever(page, forces.lever)
        return
    finding = _step_finding(position, key)
    for group in _groups(position, forces, key, finding):
        page.heading(group_title(group), 2, numbered=False)
        tell_group(page, position, group)
    if finding and finding.plan == "pins":
        narrator = Narrator(page)
        narrator.tell([finding])
        narrator.end()


def _step_finding(position: Position, key: Key) -> Step | None:
    symbol = position.lookup.found_as(key).symbol
    for step in position.construction.record:
        if any(each.result.symbol == symbol for each in step.calculations):
            return step
    return None


def _groups(position: Position, forces: DrawnForces, key: Key, finding: Step | None) -> list[DrawnGroup]:
    """In the order solved. A driver's load is a reaction, so the group whose polygon gives that comes with it."""
    mechanism = position.mechanism
    links = {key.link or mechanism.drive.link}
    if finding and finding.plan == "pins":
        links.update(mechanism.chain.owners[key.point])
    elif finding and finding.link:
        links = {finding.link}
    for driver in links & {drive.link for drive in mechanism.drives}:
        links.update(_driven_links(mechanism, driver))
    return [group for group in forces.groups if links.intersection(group.links)]


def _driven_links(mechanism: Mechanism, driver: str) -> Iterator[str]:
    """Those of the groups that are joined to the driver."""
    for group in mechanism.groups:
        if any(driver in pair.links for pair in group.outer):
            yield from group.links


def _write_lever(page: Document, lever: DrawnLever) -> None:
    title = Message("figure.lever")
    page.heading(title, 2, numbered=False)
    illustrate(page, title, lever.scale, lambda factor: lever_figure(lever.scaled(factor), page.language))
    narrator = Narrator(page)
    narrator.tell(lever.steps)
    narrator.end()
