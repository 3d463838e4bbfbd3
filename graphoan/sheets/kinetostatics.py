"""The second sheet: the Assur groups with their loads, the force plans and Zhukovsky's lever."""

from __future__ import annotations

import math
from typing import NamedTuple

from graphoan.board.scales import Room
from graphoan.drawing.blocks import lines, row
from graphoan.drawing.primitives import Figure
from graphoan.figures.forces import group_figures, titled_lever
from graphoan.figures.loads import load_diagrams
from graphoan.language.messages import Amount, Language, Message
from graphoan.plane import Box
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


class ForceSheets(NamedTuple):
    position: Position  # drawn on to its forces, at the coefficients that suit the sheets
    sheets: list[Figure]


class _Trial(NamedTuple):
    sheets: float
    position: Position
    part: Part


def force_sheets(position: Position, form: Form, language: Language) -> ForceSheets:
    """With the largest figures that take no more sheets than the smallest would."""
    check_forces([position.rehearsal])
    best = _Trial(math.inf, position, Part(None, []))
    for rooms in (*_ROOMS, *_LAST_RESORTS):
        if best.sheets == math.inf or (best.sheets > 1 and rooms in _ROOMS):
            best = min(best, *_trials(position.with_forces(rooms), form, language), key=lambda trial: trial.sheets)
    if best.sheets == math.inf:
        mechanism = position.mechanism
        reason = "sheet.forces-too-large" if mechanism.scales.force else "sheet.too-small"
        raise mechanism.refusal(reason, paper=form.paper)
    return ForceSheets(best.position, Layout(form).sheets([], [best.part]))


def _trials(position: Position, form: Form, language: Language) -> list[_Trial]:
    return [_Trial(Layout(form).count([section(part)]), position, part) for part in _figures(position, form, language)]


def _figures(position: Position, form: Form, language: Language) -> list[Part]:
    """With each group kept beside its polygons, and with each figure free."""
    forces = position.construction.forces
    assert forces
    angle = (position.mechanism.drive.symbol, " = ", Amount(position.angle, "deg"))
    title = Message("figure.numbered", plan=Message("figure.forces"), number=position.name, angle=angle)
    heading = lines([language.text(title)], 7, centred=True)
    if forces.missing:
        return [Part(heading, [lines([language.text(forces.missing)], 5)])]
    groups = [
        [alone, *polygons] for alone, polygons in (group_figures(position, each, language) for each in forces.groups)
    ]
    room = Box(0, 0, form.frame.width - 20, min(form.frame.top - form.block.top - 50, 200))
    rest = titled_lever(position, forces.lever, language, form.frame.top - form.block.top - 35) if forces.lever else []
    assert forces.phase
    rest += [*load_diagrams(position.mechanism, forces.phase, language), *force_tables(position, room, language)]
    kept, free = [row(each, 12) for each in groups], [figure for each in groups for figure in each]
    # The lever comes last if it can; else it may fill out an earlier row.
    orders = [[*kept[:n], *rest[:1], *kept[n:], *rest[1:]] for n in range(len(kept), 0, -1)]
    return [Part(heading, order) for order in (*orders[:4], [*free, *rest])]
