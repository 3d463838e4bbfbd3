"""The form and the key as files, and the proof that a form with no seal is still blank."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence

from graphoan.api.outputs.seals import is_copy
from graphoan.documents.spreadsheets import csv_delimiter, spreadsheet_csv, workbook
from graphoan.documents.worksheets import Sheet
from graphoan.language.messages import LANGUAGES, Language, Message
from graphoan.marking.forms import Assignment, answer_key, blank_form, blank_line, form_header
from graphoan.mechanism.scheme import Mechanism

_FORM = Message("answers.form")


def form_file(assignments: Sequence[Assignment], language: Language, suffix: str, *, key: bool) -> bytes:
    if key:
        return _plain_file(answer_key(assignments, language), Message("answers.key"), language, suffix)
    return _form(blank_form(assignments, language), language, suffix)


def is_blank_form(mechanism: Mechanism, content: bytes, suffix: str) -> bool:
    """The proof is to write the blank form for the variants and angles that the file lists, and get the same file."""
    for language in map(Language, LANGUAGES):
        try:
            tasks = _tasks(content, language, suffix)
        except (ValueError, IndexError, csv.Error):
            continue
        header = form_header(mechanism, language)
        lines = [header, *(blank_line(variant, angle, header) for variant, angle in tasks)]
        # An earlier release wrote the form plain.
        forms = (_form(lines, language, suffix), _plain_file(lines, _FORM, language, suffix))
        if any(is_copy(content, form, suffix) for form in forms):
            return True
    return False


def _form(lines: list[list[object]], language: Language, suffix: str) -> bytes:
    if suffix == ".csv":
        return _plain_file(lines, _FORM, language, suffix)
    return workbook({language.say(_FORM): Sheet(lines, is_form=True)})


def _plain_file(lines: Sequence[Sequence[object]], title: Message, language: Language, suffix: str) -> bytes:
    if suffix == ".csv":
        return spreadsheet_csv(lines, language).encode("utf-8")
    return workbook({language.say(title): lines})


def _tasks(content: bytes, language: Language, suffix: str) -> list[tuple[str, float]]:
    """The variant and the angle of each line."""
    if suffix == ".csv":
        rows = list(csv.reader(io.StringIO(content.decode("utf-8")), delimiter=csv_delimiter(language)))
    else:
        from graphoan.reading.tables.formats import packed_sheets

        first_sheet = packed_sheets(content, "")[0]
        rows = [[cell.text for cell in row.cells] for row in first_sheet.rows]
    return [(row[1], float(row[2].replace(",", "."))) for row in rows[1:]]
