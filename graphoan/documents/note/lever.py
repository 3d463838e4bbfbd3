"""The section on Zhukovsky's lever, which checks the balancing load that the force plans gave."""

from __future__ import annotations

from graphoan.documents.model import Document, Picture
from graphoan.documents.note.agreement import AGREEMENT
from graphoan.documents.note.illustrations import illustrate
from graphoan.documents.note.narration import Narrator
from graphoan.documents.wording import as_read
from graphoan.figures.forces import lever_figure
from graphoan.language.formula import Calculation, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.plans.forces.drawn import DrawnLever
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position

_LOADS = (
    Kind.CARRIED_FORCE,
    Kind.IDLE_COUPLE,
    Kind.REPLACED_COUPLE,
    Kind.REDUCED_LOAD,
    Kind.KNOWN_SLIDING,
)  # in the order told


def write_lever(note: Document, position: Position, lever: DrawnLever) -> None:
    language = note.language
    note.heading(Message("note.lever"), 2)
    note.paragraph(
        position.mechanism.drive.message("note.lever-intro", figure=note.upcoming(Picture)),
        Message("note.lever-scale", scale=lever.scale.shown()),
    )
    illustrate(note, Message("figure.lever"), lever.scale, lambda factor: lever_figure(lever.scaled(factor), language))
    turning, *loads, moments = lever.steps
    loads.sort(key=lambda step: _LOADS.index(step.kind))
    narrator = Narrator(note)
    narrator.tell([turning, *loads, moments])
    _tell_difference(narrator, position)
    narrator.end()


def _tell_difference(narrator: Narrator, position: Position) -> None:
    drive = position.mechanism.drive
    key = drive.balancing_load
    by_plans = as_read(position, key)
    by_lever = as_read(position, drive.by_lever)
    if position.about_zero(key, position.exact(key)) or not by_plans.value:
        narrator.say(drive.message("note.lever-zero"))
        return
    if by_plans.value * by_lever.value > 0:
        by_plans = by_plans.size()
        by_lever = by_lever.size()
    percent = (by_plans - by_lever) / by_plans * Quantity(None, 100)
    difference = Quantity(Symbol("δ"), round(percent.value, 1), "%")
    narrator.say(drive.message("note.lever-difference"))
    narrator.show(calculations=[Calculation(difference, percent)])
    if abs(percent.value) <= AGREEMENT:
        narrator.say(Message("note.lever-agrees", limit=AGREEMENT))
    else:
        narrator.say(Message("note.lever-differs", limit=AGREEMENT))
