"""Each student's language, where the table of answers has a column for it."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.language.messages import LANGUAGES, Language, Message
from graphoan.marking.entries import Entry
from graphoan.marking.submission import Submission
from graphoan.reading.tables.headings import folded

_NAMES = {"en": "en eng english англ", "uk": "uk ua ukr ukrainian укр українська", "ru": "ru rus russian рус русский"}
_CODES = {folded(name): code for code, names in _NAMES.items() for name in names.split()}


def take_languages(submissions: Sequence[Submission], usual: Language) -> tuple[list[Language], list[Message]]:
    """With a notice for each cell that is not understood."""
    languages = []
    notices = []
    for submission in submissions:
        entry = submission.language
        code = None
        if entry and entry.cell.text:
            code = _CODES.get(folded(entry.cell.text).rstrip("."))
            if not code:
                notices.append(_not_understood(entry, usual))
        languages.append(Language(code or usual.code, usual.notation))
    return languages, notices


def _not_understood(entry: Entry, usual: Language) -> Message:
    problem = Message("check.unknown-language", text=entry.cell.text, usual=usual.code, codes=list(LANGUAGES))
    return entry.located(problem)
