"""A class's marks as files for a spreadsheet, and as tables for a terminal."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphoan.documents.class_lines import Lines, commonest, plan_lines, score_lines, summary_lines, verdict_lines
from graphoan.documents.printout import Printout
from graphoan.documents.score_sheet import answer_sheet, score_sheet
from graphoan.documents.spreadsheets import spreadsheet_csv, workbook
from graphoan.documents.worksheets import Sheet
from graphoan.language.messages import Language, Message
from graphoan.marking.marks import Marked
from graphoan.marking.scores import proving_nothing, scores_of

_WORDS_IN_SCORES = (0, 1, 6)  # the student, the variant and the remarks
_WORDS_IN_SUMMARY = (0, 1, 3, 9)  # the student, the variant, the verdict and the mistakes


def gradebook_files(
    students: Sequence[Marked], language: Language, more_sheets: Mapping[str, Lines]
) -> dict[str, str | bytes]:
    """By their names."""
    scores = scores_of(students)
    mistakes = commonest(students, language)
    sheets = {
        language.say(Message("check.gradebook")): score_sheet(scores, language),
        language.say(Message("check.answers")): answer_sheet(scores, language),
        language.say(Message("check.commonest")): Sheet(mistakes),
    }
    plans = plan_lines(students, language)
    if len(plans) > 1:
        sheets[language.say(Message("drawn.found"))] = Sheet(plans)
    sheets |= {title: Sheet(lines) for title, lines in more_sheets.items()}
    return {
        "gradebook.xlsx": workbook(sheets),
        "scores.csv": spreadsheet_csv(score_lines(scores, language), language),
        "gradebook.csv": spreadsheet_csv(verdict_lines(students, language), language),
        "mistakes.csv": spreadsheet_csv(mistakes, language),
    }


def plans_printout(students: Sequence[Marked], language: Language) -> Printout:
    printout = Printout(language)
    _print_table(printout, plan_lines(students, language), left=(0, 2))
    return printout


def class_printout(students: Sequence[Marked], language: Language) -> Printout:
    printout = Printout(language)
    _print_table(printout, score_lines(scores_of(students), language), left=_WORDS_IN_SCORES)
    printout.paragraph(Message("check.rule-points"), Message("check.rule-left-out"))
    if idle := sum(len(proving_nothing(each)) for each in students):
        printout.lines(Message("check.class-proves-nothing", count=idle))
    _print_table(printout, summary_lines(students, language), left=_WORDS_IN_SUMMARY)
    _print_table(printout, commonest(students, language), left=(0,))
    return printout


def _print_table(printout: Printout, lines: Sequence[Sequence[object]], left: tuple[int, ...]) -> None:
    """Unless it has only its header."""
    header, *rows = lines
    if rows:
        printout.paragraph()
        printout.table(header, rows, left)
