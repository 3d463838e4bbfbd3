"""Which rows of a sheet are headers. Each header is a band of rows around the one with most names."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from typing import NamedTuple

from graphoan.errors import GraphoanError
from graphoan.reading.tables.captions import captions_in, captions_within
from graphoan.reading.tables.cells import Row
from graphoan.reading.tables.header import holds_units, is_index, plain_unit
from graphoan.reading.tables.headings import Role
from graphoan.reading.tables.methods import has_unit_or_method, method_named
from graphoan.reading.tables.orientation import fullest_row, is_long_header
from graphoan.reading.tables.vocabulary import Known, Vocabulary

_MOST_BESIDE = 3  # rows of a header above its main one, and as many below


class Band(NamedTuple):
    """A header's rows, by their indices."""

    start: int
    main: int
    stop: int


class _Header(NamedTuple):
    """A header that is already found. Each further row is held against it."""

    texts: list[str]
    roles: dict[int, Role]
    is_long: bool

    @classmethod
    def of(cls, row: Row, vocabulary: Vocabulary) -> _Header:
        return cls(row.texts, vocabulary.roles(row), is_long_header(row, vocabulary))


def header_bands(rows: Sequence[Row], vocabulary: Vocabulary) -> list[Band]:
    fullest, score = fullest_row(rows, vocabulary)
    if not score:
        return []
    bands: list[Band] = []
    floor = 0  # the first row that is in no band yet
    last = _Header.of(rows[fullest], vocabulary)
    for index, row in enumerate(rows):
        if index >= floor and (index == fullest or _is_header(row, last, vocabulary)):
            bands.append(_band(rows, index, floor, vocabulary))
            floor = bands[-1].stop
            last = _Header.of(row, vocabulary)
    return bands


def _is_header(row: Row, known_header: _Header, vocabulary: Vocabulary) -> bool:
    if row.prose or row.has_values:
        return False
    if row.texts == known_header.texts:
        return True
    # The vocabulary refuses once too much text has been tried. Then this is a row of answers in words.
    with contextlib.suppress(GraphoanError):
        return len(row.texts) > 1 and _has_headings(row, known_header, vocabulary)
    return False


def _has_headings(row: Row, known_header: _Header, vocabulary: Vocabulary) -> bool:
    sure = vocabulary.count_names(row, Known.SURELY)
    if sure > 1 or is_long_header(row, vocabulary):
        return True
    if known_header.is_long:
        return False
    same_role = vocabulary.roles(row).items() & known_header.roles.items()
    return bool(sure or (same_role and vocabulary.count_names(row)))


def _band(rows: Sequence[Row], main: int, floor: int, vocabulary: Vocabulary) -> Band:
    start = main
    while start > max(floor, main - _MOST_BESIDE) and _is_upper(rows[start - 1], rows[start], vocabulary):
        start -= 1
    stop = main + 1
    while stop < min(len(rows), main + 1 + _MOST_BESIDE) and _is_lower(rows[stop], rows[start:stop], vocabulary):
        stop += 1
    return Band(start, main, stop)


def _share_a_cell(upper: Row, lower: Row) -> bool:
    return not set(upper.filled).isdisjoint(lower.filled)


def _is_upper(row: Row, below: Row, vocabulary: Vocabulary) -> bool:
    if _share_a_cell(row, below):
        return True
    if row.prose or row.has_values:
        return False
    if any(below.at(index).empty for index in vocabulary.roles(row)):
        return True
    if len(row.filled) == 1 and not row.at(0).empty:  # a title
        return False
    within = [role for cell in row.filled for role in captions_within(cell, vocabulary)]
    if len(within) > len(set(within)):  # Position 1, Position 2
        return True
    return not captions_in(row, vocabulary) and _heads_groups(row, below)


def _heads_groups(row: Row, below: Row) -> bool:
    """As against the last row of the table above."""
    if row.at(0).empty or below.at(0).empty or any(map(row.is_merged, range(len(row.cells)))):
        return True
    return any(map(has_unit_or_method, row.texts))


def _is_lower(row: Row, band: Sequence[Row], vocabulary: Vocabulary) -> bool:
    if _share_a_cell(band[-1], row):
        return True
    under = _under_roles(row, band, vocabulary)
    if holds_units(row):
        return not plain_unit(under.get(Role.STUDENT, "")) and not under.get(Role.QUANTITY)
    if row.prose or row.has_values:
        return False
    if any(text and not vocabulary.role(text) for role, text in under.items() if role is not Role.VALUE):
        return False
    return any(_is_subheading(text, vocabulary) for text in row.only(range(1, len(row.cells))).texts)


def _under_roles(row: Row, band: Sequence[Row], vocabulary: Vocabulary) -> dict[Role, str]:
    """What the row has under the headings of the student, the angle and the like."""
    return {role: row.at(index).words for upper in band for index, role in vocabulary.roles(upper).items()}


def _is_subheading(text: str, vocabulary: Vocabulary) -> bool:
    is_point = is_index(text) and text[0].isupper()
    return is_point or method_named(text) is not None or vocabulary.knows(text) is not Known.NO
