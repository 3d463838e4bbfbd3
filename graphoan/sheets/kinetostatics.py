"""The second sheet: the Assur groups with their loads, the force plans and Zhukovsky's lever."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphoan.board.scales import Room
from graphoan.drawing.blocks import lines, row
from graphoan.drawing.primitives import Figure
from graphoan.figures.captions import stated_coordinate
from graphoan.figures.forces import group_figures, titled_lever
from graphoan.figures.loads import load_diagrams
from graphoan.language.messages import Language, Message
from graphoan.plane import Box
from graphoan.plans.forces.drawn import DrawnForces
from graphoan.plans.rehearsal import ForceRooms
from graphoan.sheets.frame import Form
from graphoan.sheets.layout import Layout, Part, section
from graphoan.sheets.results import force_tables
from graphoan.solution.both_ways import Position
from graphoan.solution.guard import check_forces

_ROOMS = (
    ForceRooms(Room(420, 230), Room(220, 230)),
    ForceRooms(Room(300, 190), Room(200, 180)),
    ForceRooms(Room(230, 150), Room(170, 130)),
    ForceRooms(Room(170, 110), Room(130, 90)),
)
_LAST_RESORTS = (ForceRooms(Room(130, 80), Room(90, 60)), ForceRooms(Room(90, 50), Room(60, 35)))
_PLACES_FOR_LEVER = 4


class ForceSheets(NamedTuple):
    position: Position  # drawn on to its forces, at the coefficients that suit the sheets
    sheets: list[Figure]


class _Trial(NamedTuple):
    sheets: float
    position: Position
    part: Part


def force_sheets(position: Position, form: Form, language: Language, opening: Sequence[Figure] = ()) -> ForceSheets:
    """With the largest figures that take no more sheets than the smallest would. The `opening` ones come first."""
    check_forces([position.rehearsal])

    def better(best: _Trial, rooms: ForceRooms) -> _Trial:
        return min(best, *_trials(position.with_forces(rooms), form, language, opening), key=lambda trial: trial.sheets)

    best = _Trial(math.inf, position, Part(None, []))
    for rooms in _ROOMS:
        if best.sheets > 1:
            best = better(best, rooms)
    for rooms in _LAST_RESORTS:
        if best.sheets == math.inf:
            best = better(best, rooms)
    if best.sheets < math.inf:
        return ForceSheets(best.position, Layout(form).sheets([], [best.part]))
    mechanism = position.mechanism
    if mechanism.scales.force:
        raise mechanism.refusal("sheet.forces-too-large", paper=form.paper)
    raise mechanism.refusal("sheet.too-small", paper=form.paper)


def _trials(position: Position, form: Form, language: Language, opening: Sequence[Figure]) -> list[_Trial]:
    coordinate = stated_coordinate(position.mechanism.drive, position.angle)
    title = Message("figure.numbered", plan=Message("figure.forces"), number=position.name, angle=coordinate)
    heading = lines([language.text(title)], 7, centred=True)
    parts = [Part(heading, [*opening, *figures]) for figures in _orders(position, form, language)]
    return [_Trial(Layout(form).count([section(part)]), position, part) for part in parts]


def _orders(position: Position, form: Form, language: Language) -> list[list[Figure]]:
    """The sheet's figures in each order worth trying: each group kept beside its polygons, or at last all free."""
    forces = position.construction.forces
    assert forces
    if forces.missing:
        return [[lines([language.text(forces.missing)], 5)]]
    kept = []
    free = []
    for group in forces.groups:
        alone, polygons = group_figures(position, group, language)
        kept.append(row([alone, *polygons], 12))
        free += [alone, *polygons]
    rest = _after_groups(position, forces, form, language)
    # The lever comes last if it can; else it may fill out an earlier row.
    places = range(len(kept), 0, -1)[:_PLACES_FOR_LEVER]
    orders = [kept[:place] + rest[:1] + kept[place:] + rest[1:] for place in places]
    return [*orders, free + rest]


def _after_groups(position: Position, forces: DrawnForces, form: Form, language: Language) -> list[Figure]:
    """The lever, the diagrams of the loads, and the table."""
    assert forces.phase
    figures = []
    if forces.lever:
        figures += titled_lever(position, forces.lever, language, tallest=form.free_height - 35)
    figures += load_diagrams(position.mechanism, forces.phase, language)
    room = Box(0, 0, form.frame.width - 20, min(form.free_height - 50, 200))
    return figures + force_tables(position, room, language)
