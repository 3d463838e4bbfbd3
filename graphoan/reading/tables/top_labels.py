"""The headings of what runs across a turned table, where they are not written in its corner."""

from __future__ import annotations

from msgspec.structs import replace

from graphoan.reading.tables.captions import captions_within
from graphoan.reading.tables.cells import Cell
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.headings import OWNERS, Role
from graphoan.reading.tables.vocabulary import Vocabulary


def with_top_labels(grid: Grid, tops: int, vocabulary: Vocabulary) -> Grid:
    """The first `tops` columns may be named over their numbers, or in each of their cells."""
    for index in reversed(range(tops)):
        if _is_label(grid, index, tops):
            grid = _lifted(grid, index, vocabulary)
        elif vocabulary.role(grid.header.at(index).text) not in OWNERS:
            grid = _uncaptioned(grid, index, vocabulary)
    return grid


def _is_label(grid: Grid, index: int, tops: int) -> bool:
    """One text over a whole row of numbers or names."""
    cells = set(grid.filled(index))
    if index + 1 >= tops or len(cells) != 1 or cells.pop().is_value:
        return False
    # A corner with two headings of its own leaves nothing for a label to name.
    upper = grid.header.at(index).text
    lower = grid.header.at(index + 1).text
    return not upper or not lower or upper == lower


def _lifted(grid: Grid, index: int, vocabulary: Vocabulary) -> Grid:
    """The label becomes the heading of what it stood over."""
    label = grid.filled(index)[0]
    if vocabulary.role(grid.header.at(index + 1).text) not in OWNERS:
        owners = (text for text in (label.text, *label.text.split()) if vocabulary.role(text) in OWNERS)
        grid = _headed(grid, index + 1, label._replace(text=next(owners, label.text)))
    return grid.without(index)


def _uncaptioned(grid: Grid, index: int, vocabulary: Vocabulary) -> Grid:
    """Cells such as `Position 3` become 3, under the heading Position."""
    found = {cell: captions_within(cell, vocabulary) for cell in grid.filled(index)}
    roles = [role for role in OWNERS if found and all(role in each for each in found.values())]
    if not roles:
        return grid
    captions = {cell: each[roles[0]] for cell, each in found.items()}
    rows = []
    for row in grid.rows:
        cells = list(row.cells)
        if cells[index] in captions and roles[0] is not Role.STUDENT:
            cells[index] = captions[cells[index]].value
        rows.append(row._replace(cells=cells))
    return _headed(replace(grid, rows=rows), index, next(iter(captions.values())).label)


def _headed(grid: Grid, index: int, heading: Cell) -> Grid:
    cells = list(grid.header.cells)
    cells[index] = heading
    columns = list(grid.columns)
    columns[index] = columns[index]._replace(parts=(heading,), unit=None)
    return replace(grid, header=grid.header._replace(cells=cells), columns=columns)
