"""The tables of a sheet whose headings run across the page. There may be several, one under another."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from graphoan.language.messages import Message
from graphoan.reading.tables.bands import Band, header_bands
from graphoan.reading.tables.body import body_rows
from graphoan.reading.tables.captions import Setting, captions_in, is_remark
from graphoan.reading.tables.cells import Row, column_letter, require_size, width_of
from graphoan.reading.tables.delimited import within_width
from graphoan.reading.tables.grid import Grid
from graphoan.reading.tables.header import in_section, read_header
from graphoan.reading.tables.headings import OWNERS, Role
from graphoan.reading.tables.orientation import is_long_header
from graphoan.reading.tables.vocabulary import Vocabulary


def upright_grids(rows: Sequence[Row], setting: Setting, file: str, delimited: bool) -> list[Grid]:
    vocabulary = setting.vocabulary
    bands = header_bands(rows, vocabulary)
    if not bands:
        setting.take(row for row in rows if row.prose)
        return []
    grids: list[Grid] = []
    above = rows[: bands[0].start]
    stops = [following.start for following in bands[1:]]
    stops.append(len(rows))
    for band, stop in zip(bands, stops, strict=True):
        setting.take(above)
        grid = _headed(rows, band, stop, setting, file, delimited)
        end = _end_of_rows(grid, vocabulary, is_last=stop == len(rows))
        above = grid.rows[end:]
        grids += _blocks(replace(grid, rows=grid.rows[:end]), setting)
    setting.end_with(above)
    return grids


def _headed(rows: Sequence[Row], band: Band, stop: int, setting: Setting, file: str, delimited: bool) -> Grid:
    """With all the rows down to the next header."""
    upper = rows[band.start : band.stop]
    body = list(rows[band.stop : stop])
    width = width_of(upper)
    # Each row is read under every heading, however few cells it has.
    require_size(file, len(body), width, len(body) * max(len(row.texts) for row in upper))
    if delimited:
        body = [within_width(row, width) for row in body]
    places = [column_letter(index + 1) for index in range(width)]
    header, columns = read_header(upper, band.main - band.start, places, [setting.title] * width, setting.vocabulary)
    grid = Grid(file, header, columns, body)
    if len(upper) > 1:
        return grid.noting(Message("layout.header-rows", first=upper[0].number, last=upper[-1].number))
    return grid.noting(Message("layout.header-row", row=header.number))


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
    first = row.start
    if row.cells[first].is_value:
        return False
    above = grid.header.at(first).text
    if len(row.filled) == 1 and _is_title(row, above, vocabulary):
        return True
    if vocabulary.role(above) is Role.STUDENT and row.has_values and len(row.filled) > 2:
        return False
    found = captions_in(row, vocabulary)
    if not any(caption.label.address == row.cells[first].address for caption in found.values()):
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
    titles_part = not (is_long and has_owners)  # in such a table a student's rows go on under the next title
    rows: list[Row] = []
    between: list[Row] = []
    for row in grid.rows:
        is_apart = _stands_apart(row, grid, vocabulary)
        if is_apart and not (is_long and len(row.filled) > 1):
            between.append(row)
            continue
        has_captions = any(captions_in(each, vocabulary) for each in between)
        if has_captions or (between and titles_part):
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
