"""A marked class as plain data, and as the gradebook's tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from graphoan.language.messages import Language, Message
from graphoan.marking.marker import VERDICTS, Mark, Marked
from graphoan.marking.mistakes import Mistake
from graphoan.solution.data import FORMAT, Data, number

COLOURS = {"ok": "C8E6C9", "inaccurate": "FFF59D", "follows": "FFE0B2", "wrong": "EF9A9A", "missing": "E0E0E0"}
_VERDICT_COLUMN = 3  # of the summary
Lines = list[list[object]]


def verdict_word(verdict: str) -> Message:
    return Message(f"check.{verdict}")


def explained(marked: Marked) -> list[object]:
    """Each explanation in words, best first."""
    return [_worded(together) for together in marked.explanations]


def _worded(together: Sequence[Mistake]) -> tuple[object, ...]:
    parts: list[object] = []
    for mistake in together:
        if parts:
            parts.append(" + ")
        parts += [Message(f"mistake.{mistake.id}"), " (", mistake.where, ")"]
    return tuple(parts)


def class_data(students: Sequence[Marked], language: Language) -> Data:
    return {"format": FORMAT, "students": [_student(each, language) for each in students]}


def _student(marked: Marked, language: Language) -> Data:
    data: Data = {"student": marked.submission.student, "variant": marked.variant, "angle": number(marked.angle)}
    if marked.time is not None:
        data["time"] = marked.time
    first_wrong = None
    if marked.first_wrong:
        first_wrong = marked.first_wrong.name
    return data | {
        "verdict": marked.verdict,
        "mistakes": marked.mistakes,
        "quantities": [_quantity(mark) for mark in marked.marks],
        "explanations": [*map(language.say, explained(marked))],
        "first_wrong": first_wrong,
        "problems": [*map(language.say, marked.problems)],
    }


def _quantity(mark: Mark) -> Data:
    return {
        "name": mark.name,
        "given": number(mark.given),
        "expected": number(mark.expected),
        "tolerance": number(mark.tolerance),
        "verdict": mark.verdict,
    }


def _either(options: Sequence[object], language: Language) -> str:
    return language.say(Message("check.or")).join(map(language.say, options))


def summary_lines(students: Sequence[Marked], language: Language) -> Lines:
    """A header, then a line for each student and position."""
    counted = VERDICTS[::-1]
    columns = ("student", "variant", "angle", "verdict", *counted, "mistakes")
    lines: Lines = [[language.say(Message(f"check.{column}")) for column in columns]]
    for each in students:
        verdicts = [mark.verdict for mark in each.marks]
        who = [each.submission.student, each.variant, each.angle, language.say(verdict_word(each.verdict))]
        counts = [verdicts.count(verdict) for verdict in counted]
        lines.append([*who, *counts, _what_went_wrong(each, language)])
    return lines


def _what_went_wrong(marked: Marked, language: Language) -> str:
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
        mistakes = [Message(f"mistake.{name}") for name in names]
        lines.append([_either(mistakes, language), named[names]])
    for name, count in wrong.most_common(5):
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


def gradebook(
    students: Sequence[Marked], language: Language, *, coloured: bool
) -> tuple[Lines, dict[tuple[int, int], str]]:
    """The summary with every answer beside it: its value, for a coloured cell, or else its verdict in words."""
    lines = summary_lines(students, language)
    header = lines[0]
    header.append(language.say(Message("check.problems")))
    columns: dict[str, int] = {}
    for mark in chain.from_iterable(student.marks for student in students):
        columns.setdefault(mark.name, len(header) + len(columns))
    header += columns
    fills: dict[tuple[int, int], str] = {}
    for row, student in enumerate(students, 1):
        line = lines[row]
        line.append(" ".join(map(language.say, student.problems)))
        line += [None] * len(columns)
        fills[row, _VERDICT_COLUMN] = COLOURS[student.verdict]
        for mark in student.marks:
            column = columns[mark.name]
            fills[row, column] = COLOURS[mark.verdict]
            if coloured:
                line[column] = mark.given
            else:
                line[column] = language.say(verdict_word(mark.verdict))
    return lines, fills


def answer_lines(students: Sequence[Marked], language: Language) -> Lines:
    """A line for each answer, with what was expected of it."""
    columns = (
        "check.student",
        "check.angle",
        "table.quantity",
        "table.unit",
        "check.given",
        "check.expected",
        "check.tolerance",
        "check.verdict",
    )
    lines: Lines = [[language.say(Message(column)) for column in columns]]
    for each in students:
        for mark in each.marks:
            values = mark.given, mark.expected, mark.tolerance, language.say(verdict_word(mark.verdict))
            lines.append([each.submission.student, each.angle, mark.name, language.unit(mark.unit), *values])
    return lines
