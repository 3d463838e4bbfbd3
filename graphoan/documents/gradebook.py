"""A class's marks as files for a spreadsheet, and as tables for a terminal."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphoan.documents.printout import Printout
from graphoan.documents.score_sheet import answer_sheet, score_sheet
from graphoan.documents.spreadsheets import spreadsheet_csv, workbook
from graphoan.documents.worksheets import Sheet
from graphoan.language.messages import Amount, Language, Message
from graphoan.marking.drawings.found import FoundPlan
from graphoan.marking.drawings.measuring import DrawnSubmission
from graphoan.marking.marker import Marked
from graphoan.marking.results import commonest, headings, score_lines, summary_lines, verdict_lines
from graphoan.marking.scores import proving_nothing, scores_of

_UNITS = {"position": "m", "velocity": "m/s", "acceleration": "m/s2", "force": "N"}
_WORDS_IN_SCORES = (0, 1, 6)  # the student, the variant and the remarks
_WORDS_IN_SUMMARY = (0, 1, 3, 9)  # the student, the variant, the verdict and the mistakes


def gradebook_files(
    students: Sequence[Marked], language: Language, more_sheets: Mapping[str, list[list[object]]] = {}
) -> dict[str, str | bytes]:
    """By their names."""
    scores = scores_of(students)
    mistakes = commonest(students, language)
    sheets = {
        language.say(Message("check.gradebook")): score_sheet(scores, language),
        language.say(Message("check.answers")): answer_sheet(scores, language),
        language.say(Message("check.commonest")): Sheet(mistakes),
        **_sheet_of_plans(students, language),
        **{title: Sheet(lines) for title, lines in more_sheets.items()},
    }
    return {
        "gradebook.xlsx": workbook(sheets),
        "scores.csv": spreadsheet_csv(score_lines(scores, language), language),
        "gradebook.csv": spreadsheet_csv(verdict_lines(students, language), language),
        "mistakes.csv": spreadsheet_csv(mistakes, language),
    }


def _plan_lines(students: Sequence[Marked], language: Language) -> list[list[object]]:
    """A header, then a line for each position of each drawing: what was found there, and at which coefficients."""
    header = [*headings(("student", "angle"), students, language), language.say(Message("drawn.found"))]
    lines = []
    for marked in students:
        if isinstance(marked.submission, DrawnSubmission) and marked.submission.plans:
            plans = [language.say(_described(plan)) for plan in marked.submission.plans]
            lines.append([marked.submission.student, marked.submission.plans[0].angle, "; ".join(plans)])
    return [header, *lines]


def _described(plan: FoundPlan) -> object:
    scale = Amount(plan.used_scale, _UNITS[plan.plan] + "/mm")
    name = (Message(f"drawn.{plan.plan}"), f" {plan.group}" * bool(plan.group))
    return Message("drawn.as-stated" if plan.stated else "drawn.as-drawn", plan=name, scale=scale)


def _sheet_of_plans(students: Sequence[Marked], language: Language) -> dict[str, Sheet]:
    lines = _plan_lines(students, language)
    return {language.say(Message("drawn.found")): Sheet(lines)} if lines[1:] else {}


def plans_printout(students: Sequence[Marked], language: Language) -> Printout:
    printout = Printout(language)
    _print_table(printout, _plan_lines(students, language), left=(0, 2))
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
