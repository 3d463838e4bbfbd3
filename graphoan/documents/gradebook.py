"""A class's marks as tables: for a spreadsheet, and for a terminal."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphoan.documents.printout import Printout
from graphoan.documents.spreadsheets import spreadsheet_csv, workbook
from graphoan.language.messages import Language, Message
from graphoan.marking.marker import Marked
from graphoan.marking.results import answer_lines, commonest, gradebook, summary_lines

_WORDS_IN_SUMMARY = (0, 1, 3, 9)  # the student, the variant, the verdict and the mistakes


def gradebook_files(
    students: Sequence[Marked], language: Language, more_sheets: Mapping[str, Sequence[Sequence[object]]] = {}
) -> dict[str, str | bytes]:
    """By their names."""
    values, fills = gradebook(students, language, coloured=True)
    verdicts, _ = gradebook(students, language, coloured=False)
    mistakes = commonest(students, language)
    title = language.say(Message("check.gradebook"))
    sheets = {
        title: values,
        language.say(Message("check.answers")): answer_lines(students, language),
        language.say(Message("check.commonest")): mistakes,
        **more_sheets,
    }
    return {
        "gradebook.xlsx": workbook(sheets, {title: fills}),
        "gradebook.csv": spreadsheet_csv(verdicts, language),
        "mistakes.csv": spreadsheet_csv(mistakes, language),
    }


def class_printout(students: Sequence[Marked], language: Language) -> Printout:
    printout = Printout(language)
    _print_table(printout, summary_lines(students, language), left=_WORDS_IN_SUMMARY)
    _print_table(printout, commonest(students, language), left=(0,))
    return printout


def _print_table(printout: Printout, lines: Sequence[Sequence[object]], left: tuple[int, ...]) -> None:
    """Unless it has only its header."""
    header, *rows = lines
    if rows:
        printout.paragraph()
        printout.table(header, rows, left)
