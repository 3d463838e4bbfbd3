"""Where a sheet has its names: in a row across the page, or in a column down it."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.reading.tables.captions import captions_in
from graphoan.reading.tables.cells import Row, column_as_row, width_of
from graphoan.reading.tables.headings import OWNERS, Role
from graphoan.reading.tables.methods import method_named
from graphoan.reading.tables.vocabulary import HEADER_WITHIN, Known, Vocabulary

SURE_SCORE = 4  # for each heading that is surely known
_PERHAPS_SCORE = 2
_CAPTIONS_SCORE = 3  # `Student; s1` is a caption, unless nothing else is a header
_LABELS_WITHIN = 8  # columns


def column_of_names(rows: Sequence[Row], vocabulary: Vocabulary, long: bool) -> int | None:
    """None if the names run across the page."""
    index, score = fullest_row(rows, vocabulary)
    labels, down = fullest_column(rows, vocabulary)
    if not score or not down:
        return None
    if long and _has_long_table(rows, vocabulary):
        return None
    header = rows[index]
    if header.prose or _has_no_names_over_values(rows[index:], vocabulary):
        return labels
    names = vocabulary.count_names(header, Known.SURELY)
    if (names > 1 and not header.has_values) or not _names_values(rows, labels, vocabulary):
        return None
    if not names or down > vocabulary.count(header, Known.SURELY):
        return labels
    return None


def fullest_row(rows: Sequence[Row], vocabulary: Vocabulary) -> tuple[int, int]:
    """The index of the first row with most known names, and its score."""
    scores = [_score(row, vocabulary) for row in rows[:HEADER_WITHIN]]
    if not scores:
        return 0, 0
    best = max(scores)
    return scores.index(best), best


def _score(row: Row, vocabulary: Vocabulary) -> int:
    if row.prose:
        return 0
    sure = vocabulary.count(row, Known.SURELY)
    score = SURE_SCORE * sure
    if not row.has_values:  # beside values, s1 is a student
        score += _PERHAPS_SCORE * (vocabulary.count(row, Known.PERHAPS) - sure)
    if score and not vocabulary.count_names(row, Known.SURELY) and _is_only_captions(row, vocabulary):
        return _CAPTIONS_SCORE
    return score


def _is_only_captions(row: Row, vocabulary: Vocabulary) -> bool:
    found = captions_in(row, vocabulary)
    return bool(found) and not is_long_header(row, vocabulary) and vocabulary.count_names(row) <= len(found)


def fullest_column(rows: Sequence[Row], vocabulary: Vocabulary) -> tuple[int, int]:
    """The index of the column with most names, and how many of its headings are sure."""
    first = [row for row in rows[:HEADER_WITHIN] if not row.prose]
    columns = [column_as_row(first, index) for index in range(min(width_of(first), _LABELS_WITHIN))]
    scores = [(vocabulary.count_names(each, Known.SURELY), vocabulary.count_names(each)) for each in columns]
    if not any(known for _, known in scores):
        return 0, 0
    index = scores.index(max(scores))
    return index, vocabulary.count(columns[index], Known.SURELY)


def is_long_header(row: Row, vocabulary: Vocabulary) -> bool:
    """Whether it heads a table with a row for each quantity."""
    roles = vocabulary.roles(row).values()
    if Role.QUANTITY not in roles or vocabulary.count_names(row, Known.SURELY) > 1:
        return False
    return Role.VALUE in roles or any(method_named(text) is not None for text in row.texts)


def _has_long_table(rows: Sequence[Row], vocabulary: Vocabulary) -> bool:
    return any(_heads_long_table(rows, index, vocabulary) for index in range(min(len(rows), HEADER_WITHIN)))


def _heads_long_table(rows: Sequence[Row], index: int, vocabulary: Vocabulary) -> bool:
    """Not so if the values have headings of their own under that word, as positions' numbers are."""
    header = rows[index]
    if header.has_values or not is_long_header(header, vocabulary):
        return False
    roles = vocabulary.roles(header)
    if any(role in OWNERS and not header.is_merged(place) for place, role in roles.items()):
        return True
    if index + 1 == len(rows):
        return True
    quantity = next(place for place, role in roles.items() if role is Role.QUANTITY)
    below = rows[index + 1]
    if below.at(quantity).empty or below.at(quantity) == header.at(quantity):
        return len(below.texts) < 2
    return True


def _has_no_names_over_values(rows: Sequence[Row], vocabulary: Vocabulary) -> bool:
    """Whether the first row, with those right under it, cannot be a header."""
    return not any(vocabulary.count_names(row) for row in rows[:3] if not row.has_values) and rows[0].has_values


def _names_values(rows: Sequence[Row], labels: int, vocabulary: Vocabulary) -> bool:
    """Whether a sure name in that column has values beside it, as one in a header has not."""
    return any(row.has_values and vocabulary.names(row.at(labels).text, Known.SURELY) for row in rows[:HEADER_WITHIN])
