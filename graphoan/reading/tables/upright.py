"""The tables of a sheet whose headings run across the page. There may be several, one under another."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.reading.tables.body import body_rows
from graphoan.reading.tables.captions import Setting, captions_in, captions_within, is_remark
from graphoan.reading.tables.cells import Row, require_size, width_of
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.header import holds_units, in_section, is_index, plain_unit, read_header
from graphoan.reading.tables.headings import OWNERS, Role, name_and_unit
from graphoan.reading.tables.methods import Method, method_named, without_method
from graphoan.reading.tables.vocabulary import HEADER_WITHIN, Known, Vocabulary

_MOST_BESIDE = 3  # rows of a header above its main one, and as many below


class _Band(NamedTuple):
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


def fullest_row(rows: Sequence[Row], vocabulary: Vocabulary) -> tuple[int, int]:
    """The index of the first row with most known names, and its score."""
    scores = [_score(row, vocabulary) for row in rows[:HEADER_WITHIN]]
    best = max(scores, default=0)
    return [*scores, 0].index(best), best


def _score(row: Row, vocabulary: Vocabulary) -> int:
    if row.prose:
        return 0
    score = 2 * vocabulary.count(row, Known.SURELY)
    if not row.has_values:
        score += 2 * vocabulary.count(row, Known.PERHAPS)
    else:
        score *= 2
    # `Student; s1` is a caption, unless nothing else is a header.
    if score and not vocabulary.count_names(row, Known.SURELY) and _is_only_captions(row, vocabulary):
        return 3
    return score


def _is_only_captions(row: Row, vocabulary: Vocabulary) -> bool:
    found = captions_in(row, vocabulary)
    return bool(found) and not is_long_header(row, vocabulary) and vocabulary.count_names(row) <= len(found)


def is_long_header(row: Row, vocabulary: Vocabulary) -> bool:
    """Whether it heads a table with a row for each quantity."""
    roles = vocabulary.roles(row).values()
    if Role.QUANTITY not in roles or vocabulary.count_names(row, Known.SURELY) > 1:
        return False
    return Role.VALUE in roles or any(method_named(text) is not None for text in row.texts)


def upright_grids(rows: Sequence[Row], setting: Setting, file: str, delimited: bool) -> list[Grid]:
    vocabulary = setting.vocabulary
    bands = _bands(rows, vocabulary)
    if not bands:
        setting.take(row for row in rows if row.prose)
        return []
    grids: list[Grid] = []
    above = rows[: bands[0].start]
    for band, stop in zip(bands, [*(band.start for band in bands[1:]), len(rows)], strict=True):
        setting.take(above)
        grid = _headed(rows, band, stop, setting, file, delimited)
        end = _end_of_rows(grid, vocabulary, is_last=stop == len(rows))
        above = grid.rows[end:]
        grids += _blocks(replace(grid, rows=grid.rows[:end]), setting)
    setting.end_with(above)
    return grids


def _bands(rows: Sequence[Row], vocabulary: Vocabulary) -> list[_Band]:
    fullest, score = fullest_row(rows, vocabulary)
    if not score:
        return []
    bands: list[_Band] = []
    floor = 0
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
    # So much text has been tried that this is a row of answers in words.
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


def _band(rows: Sequence[Row], main: int, floor: int, vocabulary: Vocabulary) -> _Band:
    start = main
    while start > max(floor, main - _MOST_BESIDE) and _is_upper(rows[start - 1], rows[start], vocabulary):
        start -= 1
    stop = main + 1
    while stop < min(len(rows), main + 1 + _MOST_BESIDE) and _is_lower(rows[stop], rows[start:stop], vocabulary):
        stop += 1
    return _Band(start, main, stop)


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
    return any(name_and_unit(text)[1] or without_method(text)[1] is not Method.UNSAID for text in row.texts)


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


def _headed(rows: Sequence[Row], band: _Band, stop: int, setting: Setting, file: str, delimited: bool) -> Grid:
    """With all the rows down to the next header."""
    upper = rows[band.start : band.stop]
    body = list(rows[band.stop : stop])
    width = width_of(upper)
    # Each row is read under every heading, however few cells it has.
    require_size(file, len(body), width, len(body) * max(len(row.texts) for row in upper))
    if delimited:
        body = [within_width(row, width) for row in body]
    places = [Row(0, []).at(index).letter for index in range(width)]
    header, columns = read_header(upper, band.main - band.start, places, [setting.title] * width, setting.vocabulary)
    grid = Grid(file, header, columns, body)
    if len(upper) > 1:
        return grid.noting(Message("layout.header-rows", first=upper[0].number, last=upper[-1].number))
    return grid.noting(Message("layout.header-row", row=header.number))


def within_width(row: Row, width: int) -> Row:
    """More cells than headings mean that a delimiter stood inside a cell, and the rest have shifted."""
    if row.fault is None and any(cell.text for cell in row.cells[width:]):
        return row._replace(fault=Message("variants.too-many-cells", cells=len(row.cells), headings=width))
    return row


def _end_of_rows(grid: Grid, vocabulary: Vocabulary, *, is_last: bool) -> int:
    """The lines after it belong to the next table, or to none."""
    rows = grid.rows
    end = len(rows)
    while end and _stands_apart(rows[end - 1], grid, vocabulary):
        end -= 1
    if is_last:
        return end
    # After an empty line, anything with no answers in it is said of the next table.
    for index in range(end - 1, 0, -1):
        row = rows[index]
        if not captions_in(row, vocabulary) and (len(row.filled) > 1 or row.has_values):
            break
        if row.number > rows[index - 1].number + 1:
            end = index
    return end


def _stands_apart(row: Row, grid: Grid, vocabulary: Vocabulary) -> bool:
    """Whether it is a caption or a title, and no row of the table."""
    if row.prose:
        return True
    first = next(index for index, cell in enumerate(row.cells) if not cell.empty)
    if row.cells[first].is_value:
        return False
    above = grid.header.at(first).text
    if len(row.filled) == 1 and _is_title(row, above, vocabulary):
        return True
    if vocabulary.role(above) is Role.STUDENT and row.has_values and len(row.filled) > 2:
        return False
    found = captions_in(row, vocabulary)
    if not any(caption.label[1:3] == row.cells[first][1:3] for caption in found.values()):
        return False
    return found.keys().isdisjoint(vocabulary.roles(grid.header).values())


def _is_title(row: Row, heading: str, vocabulary: Vocabulary) -> bool:
    role = vocabulary.role(heading)
    if role is Role.QUANTITY:
        return not vocabulary.names(row.filled[0].text)
    if is_remark(row):
        return True
    return not row.at(0).empty and role not in (Role.STUDENT, Role.VARIANT) and not vocabulary.names(heading)


def _blocks(grid: Grid, setting: Setting) -> Iterator[Grid]:
    """A caption between the rows starts another table under the same header."""
    vocabulary = setting.vocabulary
    is_long = is_long_header(grid.header, vocabulary)
    has_owners = any(role in OWNERS for role in vocabulary.roles(grid.header).values())
    rows: list[Row] = []
    between: list[Row] = []
    for row in grid.rows:
        is_apart = _stands_apart(row, grid, vocabulary)
        if is_apart and not (is_long and len(row.filled) > 1):
            between.append(row)
            continue
        if between and not (is_long and has_owners and not any(captions_in(each, vocabulary) for each in between)):
            if rows:
                yield _block(grid, rows, setting)
            setting.take(between)
            rows = []
        between = []
        rows.append(row)
    yield _block(grid, rows, setting)


def _block(grid: Grid, rows: list[Row], setting: Setting) -> Grid:
    columns = grid.columns
    if is_long_header(grid.header, setting.vocabulary):
        columns = [in_section(column, setting.title) for column in columns]
    return body_rows(replace(grid, rows=rows, columns=columns, captions=setting.captions, name=setting.name))
