"""Tables that stand side by side under one header: two halves of a list, or a group of columns for each position."""

from __future__ import annotations

from itertools import zip_longest
from typing import NamedTuple

from graphoan.language.messages import Message
from graphoan.reading.tables.captions import Caption, Captions, captions_within, is_name
from graphoan.reading.tables.cells import require_size
from graphoan.reading.tables.grid import Column, Grid
from graphoan.reading.tables.headings import OWNERS, Role
from graphoan.reading.tables.vocabulary import Known, Vocabulary


class _Group(NamedTuple):
    captions: Captions
    columns: list[int]


def parted(grid: Grid, vocabulary: Vocabulary) -> list[Grid]:
    return [group for half in _halves(grid, vocabulary) for group in _groups(half, vocabulary)]


def _halves(grid: Grid, vocabulary: Vocabulary) -> list[Grid]:
    """Another table starts where the heading of the students or the variants comes again."""
    owners = [index for index, role in vocabulary.roles(grid.header).items() if role in OWNERS]
    if not owners:
        return [grid]
    first = grid.header.cells[owners[0]]
    starts = [index - owners[0] for index, cell in enumerate(grid.header.cells) if cell.text == first.text]
    stops = [*starts[1:], len(grid.columns)]
    spans = [range(start, stop) for start, stop in zip(starts, stops, strict=True)]
    if len(spans) == 1 or not all(vocabulary.count_names(grid.header.only(span)) for span in spans):
        return [grid]
    return [grid.only(span).noting(Message("layout.side-by-side")) for span in spans]


def _groups(grid: Grid, vocabulary: Vocabulary) -> list[Grid]:
    """A column that is in no group belongs to each."""
    roles = vocabulary.roles(grid.header)
    names = [cell.text for cell in grid.header.cells if vocabulary.names(cell.text)]
    names_come_again = 0 < 2 * len(set(names)) <= len(names)
    by_student = names_come_again and Role.STUDENT not in (*roles.values(), *grid.captions)
    groups: dict[tuple[str, ...], _Group] = {}
    common = []
    for index, column in enumerate(grid.columns):
        captions = _captions_over(column, vocabulary)
        if by_student and not captions:
            captions = _name_over(column, vocabulary)
        if captions and index not in roles:
            key = tuple(caption.value.text for caption in captions.values())
            groups.setdefault(key, _Group(captions, [])).columns.append(index)
        else:
            common.append(index)
    if not groups:
        return [grid]
    require_size(grid.file, 0, 0, len(groups) * len(common) * len(grid.rows))
    grid = grid.noting(Message("layout.side-by-side"))
    return [grid.only(sorted(common + own)).captioned(said) for said, own in groups.values()]


def _captions_over(column: Column, vocabulary: Vocabulary) -> Captions:
    """`Position 3`, in one cell or in two."""
    found: Captions = {}
    if len(column.parts) < 2:
        return found
    for upper, lower in zip_longest(column.parts, column.parts[1:]):
        role = vocabulary.role(upper.text)
        if role is None:
            found |= captions_within(upper, vocabulary)
        elif role in OWNERS and lower and lower.is_value:
            found[role] = Caption(upper, lower)
    return found


def _name_over(column: Column, vocabulary: Vocabulary) -> Captions:
    """Where the same quantities come again under other words, and no column names the students, those words do."""
    if len(column.parts) < 2:
        return {}
    top = column.parts[0]
    if top.is_value or not is_name(top.text) or vocabulary.knows(top.text) is Known.SURELY:
        return {}
    return {Role.STUDENT: Caption(top, top)}
