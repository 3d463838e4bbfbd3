"""Each student's language, where the table of answers has a column for it."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.language.messages import LANGUAGES, Language, Message
from graphoan.marking.answers import Submission
from graphoan.reading.tables.headings import folded

_HEADINGS = {folded(word) for word in ("lang", "language", "мова", "язык")}
_NAMES = {"en": "en eng english англ", "uk": "uk ua ukr ukrainian укр українська", "ru": "ru rus russian рус русский"}
_CODES = {folded(name): code for code, names in _NAMES.items() for name in names.split()}


def take_languages(submissions: Sequence[Submission], usual: Language) -> tuple[list[Language], list[Message]]:
    """With a notice for each cell that is not understood. The column is taken out of the answers."""
    grid = next((entry.grid for each in submissions for entry in each.entries), None)
    headings = [cell for cell in grid.header.cells if folded(cell.text) in _HEADINGS] if grid else []
    if not grid or not headings:
        return [usual] * len(submissions), []
    heading, languages, notices = headings[0], [], []
    cells = {row.number: row.at(grid.header.cells.index(heading)) for row in grid.rows}
    for each in submissions:
        each.entries = [entry for entry in each.entries if entry.label != heading]
        cell = cells[each.row]
        code = _CODES.get(folded(cell.text).rstrip("."))
        if cell.text and not code:
            problem = Message("check.unknown-language", text=cell.text, usual=usual.code, codes=list(LANGUAGES))
            notices.append(grid.at_cell(cell, heading.text, problem))
        languages.append(Language(code) if code else usual)
    return languages, notices
