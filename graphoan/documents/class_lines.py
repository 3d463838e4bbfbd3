"""A marked class as plain tables, which the terminal, the CSV files and the workbook share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from graphoan.language.messages import Amount, Language, Message
from graphoan.marking.drawings.found import FoundPlan
from graphoan.marking.drawings.measuring import DrawnSubmission
from graphoan.marking.marks import VERDICTS, Marked
from graphoan.marking.results import explained, name_of, remarks, verdict_in_full, verdict_word
from graphoan.marking.scores import Score, proving_nothing
from graphoan.marking.wording import worded_for

Lines = list[list[object]]

_UNITS = {"position": "m", "velocity": "m/s", "acceleration": "m/s2", "force": "N"}
_MOST_OFTEN_WRONG = 5  # quantities that are listed


def _either(options: Sequence[object], language: Language) -> str:
    return language.say(Message("check.or")).join(map(language.say, options))


def score_lines(scores: Sequence[Score], language: Language) -> Lines:
    """A header, then a line for each student."""
    columns = ("student", "variant", "score", "points", "out-of", "left-out", "remarks")
    lines: Lines = [[language.say(Message(f"check.{column}")) for column in columns]]
    for score in scores:
        numbers = [score.percent, score.points, score.out_of, score.left_out]
        lines.append([name_of(score, language), score.variant, *numbers, " ".join(map(language.say, remarks(score)))])
    return lines


def class_message(key: str, students: Sequence[Marked]) -> Message:
    """In the wording that suits the driver. A row whose variant could not be loaded has none."""
    drive = next((each.drive for each in students if each.drive), None)
    return worded_for(drive, key)


def headings(columns: Sequence[str], students: Sequence[Marked], language: Language) -> list[object]:
    return [language.say(class_message(f"check.{column}", students)) for column in columns]


def summary_lines(students: Sequence[Marked], language: Language) -> Lines:
    """A header, then a line for each student and position."""
    counted = VERDICTS[::-1]
    columns = ("student", "variant", "angle", "verdict", *counted, "mistakes")
    lines: Lines = [headings(columns, students, language)]
    for each in students:
        verdicts = [mark.verdict for mark in each.marks]
        who = [each.submission.student, each.variant, each.angle, language.say(verdict_word(each.verdict))]
        counts = [verdicts.count(verdict) for verdict in counted]
        lines.append([*who, *counts, what_went_wrong(each, language)])
    return lines


def what_went_wrong(marked: Marked, language: Language) -> str:
    if marked.first_wrong and not marked.explanations:
        return language.say(Message("check.first-wrong", name=marked.first_wrong.name))
    return _either(explained(marked), language)


def commonest(students: Sequence[Marked], language: Language) -> Lines:
    """The class's mistakes, then the quantities most often wrong. Mistakes not told apart share a line."""
    named: Counter[tuple[str, ...]] = Counter()
    wrong: Counter[str] = Counter()
    for student in students:
        named.update(_findings(student))
        wrong.update(mark.name for mark in student.marks if mark.verdict == "wrong")
    lines: Lines = [[language.say(Message("check.commonest")), language.say(Message("check.students"))]]
    for names in sorted(named, key=lambda names: (-named[names], names)):
        mistakes = [class_message(f"mistake.{name}", students) for name in names]
        lines.append([_either(mistakes, language), named[names]])
    for name, count in wrong.most_common(_MOST_OFTEN_WRONG):
        lines.append([language.say(Message("check.often-wrong", name=name)), count])
    return lines


def _findings(marked: Marked) -> list[tuple[str, ...]]:
    """Alone, each mistake that is in every explanation; and together, the rest."""
    certain = set(marked.mistakes)
    for together in marked.explanations:
        certain &= {mistake.id for mistake in together}
    findings: list[tuple[str, ...]] = [(name,) for name in certain]
    if doubtful := set(marked.mistakes) - certain:
        findings.append(tuple(sorted(doubtful)))
    return findings


def verdict_lines(students: Sequence[Marked], language: Language) -> Lines:
    """The summary, with every answer's verdict beside it."""
    header, *lines = summary_lines(students, language)
    names = dict.fromkeys(mark.name for student in students for mark in student.marks)
    header += [language.say(Message("check.problems")), *names]
    for line, student in zip(lines, students, strict=True):
        idle = set(proving_nothing(student))
        verdicts = {
            name: verdict_in_full(mark, proves_nothing=mark in idle) for name, mark in student.worst_marks.items()
        }
        line.append(" ".join(map(language.say, student.problems)))
        line += [language.say(verdicts.get(name, "")) for name in names]
    return [header, *lines]


def plan_lines(students: Sequence[Marked], language: Language) -> Lines:
    """A header, then a line for each position of each drawing: what was found there, and at which coefficients."""
    header = [*headings(("student", "angle"), students, language), language.say(Message("drawn.found"))]
    lines = []
    for marked in students:
        if isinstance(marked.submission, DrawnSubmission) and marked.submission.plans:
            plans = [language.say(_described(plan)) for plan in marked.submission.plans]
            lines.append([marked.submission.student, marked.submission.plans[0].angle, "; ".join(plans)])
    return [header, *lines]


def _described(plan: FoundPlan) -> Message:
    scale = Amount(plan.used_scale, _UNITS[plan.plan] + "/mm")
    name: object = Message(f"drawn.{plan.plan}")
    if plan.group:
        name = (name, f" {plan.group}")
    if plan.stated:
        return Message("drawn.as-stated", plan=name, scale=scale)
    return Message("drawn.as-drawn", plan=name, scale=scale)
