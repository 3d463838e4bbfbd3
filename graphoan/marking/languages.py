"""Each student's language, where the table of answers has a column for it."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.language.messages import LANGUAGES, Language, Message
from graphoan.marking.answers import Submission
from graphoan.reading.tables.headings import folded
from graphoan.reading.tables.reading import Grid

_HEADINGS = {folded(word) for word in ("lang", "language", "мова", "язык")}
_NAMES = {"en": "en eng english англ", "uk": "uk ua ukr ukrainian укр українська", "ru": "ru rus russian рус русский"}
_CODES = {folded(name): code for code, names in _NAMES.items() for name in names.split()}


def take_languages(submissions: Sequence[Submission], usual: Language) -> tuple[list[Language], list[Message]]:
    """With a notice for each cell that is not understood. The column is taken out of the answers."""
    grid = _grid_of(submissions)
    if grid is None or (column := _language_column(grid)) is None:
        return [usual] * len(submissions), []
    heading = grid.header.at(column)
    cells = {row.number: row.at(column) for row in grid.rows}
    languages = []
    notices = []
    for submission in submissions:
        submission.entries = [entry for entry in submission.entries if entry.label != heading]
        cell = cells[submission.row]
        code = _CODES.get(folded(cell.text).rstrip("."))
        if cell.text and not code:
            problem = Message("check.unknown-language", text=cell.text, usual=usual.code, codes=list(LANGUAGES))
            notices.append(grid.at_cell(cell, heading.text, problem))
        languages.append(Language(code or usual.code))
    return languages, notices


def _grid_of(submissions: Sequence[Submission]) -> Grid | None:
    return next((each.entries[0].grid for each in submissions if each.entries), None)


def _language_column(grid: Grid) -> int | None:
    return next((index for index, cell in enumerate(grid.header.cells) if folded(cell.text) in _HEADINGS), None)
