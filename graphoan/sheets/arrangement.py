"""The few ways to arrange the first sheet, and which of them takes the fewest sheets."""

from __future__ import annotations

import math
from typing import NamedTuple

from graphoan.drawing.primitives import Figure
from graphoan.sheets.flow import GAP, Section, Size, TooLarge
from graphoan.sheets.frame import Form
from graphoan.sheets.layout import Layout, Part, block, block_size, section, size

_DENSEST = 0.88  # the share of a sheet that rows of figures fill at best
_USUAL_COLUMN = 220.0  # mm


class Sizes(NamedTuple):
    """An arrangement is chosen on sizes alone, so estimates will do."""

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


class Figures(NamedTuple):
    positions: Figure
    diagrams: list[Figure]
    tables: list[Figure]
    velocities: Part
    accelerations: Part

    @property
    def sizes(self) -> Sizes:
        return Sizes(
            size(self.positions),
            [size(diagram) for diagram in self.diagrams],
            [size(table) for table in self.tables],
            section(self.velocities),
            section(self.accelerations),
        )


class Arrangement(NamedTuple):
    """What stands under the diagrams in the right column. The rest flows after the velocity plans."""

    accelerations_width: float | None = None  # of their block in the column; None if they flow
    tables_in_column: bool = True

    def layout(self, form: Form, positions: Size, column: list[Size], tables: list[Size]) -> Layout:
        if self.tables_in_column:
            return Layout(form, positions, [*column, *tables])
        return Layout(form, positions, [*column, *tables], most=len(column))


class Fit(NamedTuple):
    arrangement: Arrangement
    sheets: float  # infinite if a figure fits none


def best_fit(form: Form, sizes: Sizes) -> Fit:
    column = max((each.width for each in sizes.diagrams), default=_USUAL_COLUMN)
    arrangements = [
        Arrangement(),
        Arrangement(tables_in_column=False),
        Arrangement(column),
        Arrangement(1.25 * column),
        Arrangement(1.5 * column),
    ]
    best = Fit(arrangements[0], math.inf)
    for arrangement in arrangements:
        sheets = _count(form, sizes, arrangement)
        if sheets < best.sheets:
            best = Fit(arrangement, sheets)
        if sheets == 1:
            break
    return best


def _count(form: Form, sizes: Sizes, arrangement: Arrangement) -> float:
    column = list(sizes.diagrams)
    flowing = [sizes.velocities]
    try:
        if arrangement.accelerations_width:
            column.append(block_size(sizes.accelerations, arrangement.accelerations_width))
        else:
            flowing.append(sizes.accelerations)
        layout = arrangement.layout(form, sizes.positions, column, sizes.tables)
    except TooLarge:
        return math.inf
    return layout.count(flowing)


def set_out(form: Form, figures: Figures, arrangement: Arrangement) -> list[Figure]:
    """One figure for each sheet."""
    column = list(figures.diagrams)
    flowing = [figures.velocities]
    if arrangement.accelerations_width:
        column.append(block(figures.accelerations, arrangement.accelerations_width))
    else:
        flowing.append(figures.accelerations)
    sizes = figures.sizes
    layout = arrangement.layout(form, sizes.positions, [size(figure) for figure in column], sizes.tables)
    return layout.sheets([figures.positions, *column, *figures.tables], flowing)
