"""The few ways to arrange the first sheet, and which of them takes the fewest sheets. It works on sizes alone."""

from __future__ import annotations

import math
from typing import NamedTuple

from graphoan.sheets.flow import GAP, Section, Size, TooLarge
from graphoan.sheets.frame import Form
from graphoan.sheets.layout import Layout, block_size

_DENSEST = 0.88  # the share of a sheet that rows of figures fill at best
_USUAL_COLUMN = 220.0  # mm


class Sizes(NamedTuple):
    positions: Size
    diagrams: list[Size]
    tables: list[Size]
    velocities: Section
    accelerations: Section

    def fewest_sheets(self, form: Form) -> int:
        """By area alone, which spares trying what cannot fit."""
        every = [self.positions, *self.diagrams, *self.tables, *self.velocities.items, *self.accelerations.items]
        area = sum((each.width + GAP) * (each.height + GAP) for each in every)
        return math.ceil(area / (_DENSEST * form.frame.width * form.frame.height))


class Way(NamedTuple):
    """What stands under the diagrams in the right column. The rest flows after the velocity plans."""

    beside: float  # the width of the block of acceleration plans; 0 if they flow
    tables_beside: bool


def arranged(form: Form, sizes: Sizes) -> tuple[float, Way]:
    """The count of sheets is infinite if a figure fits none."""
    column = max((each.width for each in sizes.diagrams), default=_USUAL_COLUMN)
    best = math.inf, Way(0, True)
    for way in (Way(0, True), Way(0, False), Way(column, True), Way(1.25 * column, True), Way(1.5 * column, True)):
        if best[0] > 1 and (count := _count(form, sizes, way)) < best[0]:
            best = count, way
    return best


def _count(form: Form, sizes: Sizes, way: Way) -> float:
    try:
        side = [*sizes.diagrams, *([block_size(sizes.accelerations, way.beside)] if way.beside else [])]
        layout = Layout(form, sizes.positions, [*side, *sizes.tables], None if way.tables_beside else len(side))
    except TooLarge:
        return math.inf
    return layout.count([sizes.velocities] if way.beside else [sizes.velocities, sizes.accelerations])
