"""The second sheet: the Assur groups with their loads, the force plans and Zhukovsky's lever."""

from __future__ import annotations

import math

from graphoan.board.scales import Room
from graphoan.drawing.blocks import lines, row
from graphoan.drawing.primitives import Figure
from graphoan.figures.forces import group_figures, titled_lever
from graphoan.figures.loads import load_diagrams
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol
from graphoan.plane import Box
from graphoan.sheets.frame import Form
from graphoan.sheets.layout import Layout, Part, section
from graphoan.sheets.results import force_tables
from graphoan.solution.both_ways import Position
from graphoan.solution.guard import check_forces

# For a polygon; and for a group or the lever.
_ROOMS = (
    (Room(420, 230), Room(220, 230)),
    (Room(300, 190), Room(200, 180)),
    (Room(230, 150), Room(170, 130)),
    (Room(170, 110), Room(130, 90)),
)
_LAST_RESORTS = ((Room(130, 80), Room(90, 60)), (Room(90, 50), Room(60, 35)))


def force_sheets(position: Position, form: Form, language: Language) -> list[Figure]:
    """With the largest figures that take no more sheets than the smallest would."""
    construction, layout = position.construction, Layout(form)
    check_forces([construction.rehearsal])
    best = math.inf, Part(None, []), construction.forces, construction.record
    for polygons, groups in (*_ROOMS, *_LAST_RESORTS):
        if best[0] == math.inf or (best[0] > 1 and (polygons, groups) in _ROOMS):
            construction.draw_forces(construction.rehearsal.force_scales(polygons), groups)
            for part in _figures(position, form, language):
                drawn = layout.count([section(part)]), part, construction.forces, construction.record
                best = min(best, drawn, key=lambda each: each[0])
    count, part, construction.forces, construction.record = best
    if count == math.inf:
        fixed = construction.mechanism.scales.force
        raise construction.mechanism.refusal("sheet.forces-too-large" if fixed else "sheet.too-small", paper=form.paper)
    return layout.sheets([], [part])


def _figures(position: Position, form: Form, language: Language) -> list[Part]:
    """With each group kept beside its polygons, and with each figure free."""
    forces = position.construction.forces
    assert forces
    angle = (Symbol("φ", forces.mechanism.drive.link), " = ", Amount(position.angle, "deg"))
    title = Message("figure.numbered", plan=Message("figure.forces"), number=position.name, angle=angle)
    heading = lines([language.text(title)], 7, centred=True)
    if forces.missing:
        return [Part(heading, [lines([language.text(forces.missing)], 5)])]
    groups = [
        [alone, *polygons] for alone, polygons in (group_figures(position, each, language) for each in forces.groups)
    ]
    room = Box(0, 0, form.frame.width - 20, min(form.frame.top - form.block.top - 50, 200))
    rest = titled_lever(position, forces.lever, language, form.frame.top - form.block.top - 35) if forces.lever else []
    rest += [*load_diagrams(forces, language), *force_tables(position, room, language)]
    kept, free = [row(each, 12) for each in groups], [figure for each in groups for figure in each]
    # The lever comes last if it can; else it may fill out an earlier row.
    orders = [[*kept[:n], *rest[:1], *kept[n:], *rest[1:]] for n in range(len(kept), 0, -1)]
    return [Part(heading, order) for order in (*orders[:4], [*free, *rest])]
