"""A marked class as plain data, and as the gradebook's tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from graphoan.language.messages import Language, Message
from graphoan.marking.marker import VERDICTS, Marked
from graphoan.solution.data import FORMAT, Data, number

COLOURS = {"ok": "C8E6C9", "inaccurate": "FFF59D", "follows": "FFE0B2", "wrong": "EF9A9A", "missing": "E0E0E0"}
Lines = list[list[object]]


def verdict_word(verdict: str) -> Message:
    return Message(f"check.{verdict}")


def explained(marked: Marked) -> list[object]:
    """Each explanation in words, best first."""
    return [
        tuple(
            part
            for n, each in enumerate(together)
            for part in (" + " * bool(n), Message(f"mistake.{each.id}"), " (", each.where, ")")
        )
        for together in marked.explanations
    ]


def class_data(students: Sequence[Marked], language: Language) -> Data:
    return {"format": FORMAT, "students": [_student(each, language) for each in students]}


def _student(marked: Marked, language: Language) -> Data:
    quantities = [
        {
            "name": mark.name,
            **{key: number(getattr(mark, key)) for key in ("given", "expected", "tolerance")},
            "verdict": mark.verdict,
        }
        for mark in marked.marks
    ]
    return {
        "student": marked.submission.student,
        "variant": marked.variant,
        "angle": number(marked.angle),
        **({} if marked.time is None else {"time": marked.time}),
        "verdict": marked.verdict,
        "mistakes": marked.mistakes,
        "quantities": quantities,
        "explanations": [*map(language.say, explained(marked))],
        "first_wrong": marked.first_wrong and marked.first_wrong.name,
        "problems": [*map(language.say, marked.problems)],
    }


def _either(options: Sequence[object], language: Language) -> str:
    return language.say(Message("check.or")).join(map(language.say, options))


def summary_lines(students: Sequence[Marked], language: Language) -> Lines:
    """A header, then a line for each student and position."""
    counted = VERDICTS[::-1]
    header = [
        *(Message(f"check.{name}") for name in ("student", "variant", "angle", "verdict")),
        *map(verdict_word, counted),
        Message("check.mistakes"),
    ]
    lines: Lines = [[*map(language.say, header)]]
    for each in students:
        counts = Counter(mark.verdict for mark in each.marks)
        notes = [*explained(each)] or (
            [Message("check.first-wrong", name=each.first_wrong.name)] if each.first_wrong else []
        )
        who = [each.submission.student, each.variant, each.angle, language.say(verdict_word(each.verdict))]
        lines.append([*who, *(counts[verdict] for verdict in counted), _either(notes, language)])
    return lines


def commonest(students: Sequence[Marked], language: Language) -> Lines:
    """The class's mistakes, then the quantities most often wrong. Mistakes not told apart share a line."""
    named: Counter[tuple[str, ...]] = Counter()
    for each in (each for each in students if each.explanations):
        certain = set.intersection(*({mistake.id for mistake in together} for together in each.explanations))
        named.update(filter(None, [*((name,) for name in certain), tuple(sorted({*each.mistakes} - certain))]))
    wrong = Counter(mark.name for each in students for mark in each.marks if mark.verdict == "wrong")
    rows: list[tuple[object, int]] = [
        (_either([Message(f"mistake.{name}") for name in names], language), count)
        for names, count in sorted(named.items(), key=lambda each: (-each[1], each[0]))
    ]
    rows += [(Message("check.often-wrong", name=name), count) for name, count in wrong.most_common(5)]
    return [
        [language.say(Message("check.commonest")), language.say(Message("check.students"))],
        *([language.say(words), count] for words, count in rows),
    ]


def gradebook(
    students: Sequence[Marked], language: Language, *, coloured: bool
) -> tuple[Lines, dict[tuple[int, int], str]]:
    """The summary with every answer beside it: its value, for a coloured cell, or else its verdict in words."""
    lines, names = (
        summary_lines(students, language),
        list(dict.fromkeys(mark.name for each in students for mark in each.marks)),
    )
    lines[0] += [language.say(Message("check.problems")), *names]
    fills: dict[tuple[int, int], str] = {}
    start = len(lines[0]) - len(names)
    for row, each in enumerate(students, 1):
        marks = {mark.name: mark for mark in each.marks}
        cells = {
            name: mark.given if coloured else language.say(verdict_word(mark.verdict)) for name, mark in marks.items()
        }
        lines[row] += [
            " ".join(map(language.say, each.problems)),
            *map(cells.get, names),
        ]
        fills |= {(row, 3): COLOURS[each.verdict]} | {
            (row, start + names.index(name)): COLOURS[mark.verdict] for name, mark in marks.items()
        }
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
