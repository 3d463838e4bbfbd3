"""A marked class as plain data, and as plain tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from graphoan.language.messages import Language, Message
from graphoan.marking.drawings.found import FoundPlan
from graphoan.marking.drawings.measuring import DrawnSubmission
from graphoan.marking.marker import VERDICTS, Mark, Marked
from graphoan.marking.mistakes import Mistake
from graphoan.marking.scores import Score, proving_nothing, scores_of
from graphoan.marking.wording import worded_for
from graphoan.solution.data import FORMAT, Data, coordinate_data, number, vector

Lines = list[list[object]]


def verdict_word(verdict: str) -> Message:
    return Message(f"check.{verdict}")


def verdict_in_full(mark: Mark, *, proves_nothing: bool) -> object:
    if proves_nothing:
        return verdict_word(mark.verdict), " (", Message("check.proves-nothing"), ")"
    return verdict_word(mark.verdict)


def name_of(score: Score, language: Language) -> str:
    return language.say(_name(score))


def remarks(score: Score) -> list[Message]:
    """What the lecturer should look at before they trust the score. None of it changes the score."""
    sentences = []
    if not score.is_complete:
        sentences.append(Message("check.incomplete"))
    if score.repeats_a_position:
        sentences.append(Message("check.repeated"))
    if score.identical_to:
        sentences.append(Message("check.identical", students=[*map(_name, score.identical_to)]))
    return sentences


def _name(score: Score) -> object:
    return score.student or Message("check.nameless", row=score.rows[0].submission.row)


def explained(marked: Marked) -> list[object]:
    """Each explanation in words, best first."""
    return [_worded(together, marked) for together in marked.explanations]


def _worded(together: Sequence[Mistake], marked: Marked) -> tuple[object, ...]:
    parts: list[object] = []
    for mistake in together:
        if parts:
            parts.append(" + ")
        parts += [marked.message(f"mistake.{mistake.id}"), " (", mistake.where, ")"]
    return tuple(parts)


def class_data(students: Sequence[Marked], language: Language) -> Data:
    return {
        "format": FORMAT,
        "students": [_student(each, language) for each in students],
        "scores": [_score(each, language) for each in scores_of(students)],
    }


def _score(score: Score, language: Language) -> Data:
    return {
        "student": score.student,
        "variant": score.variant,
        "score": score.percent,
        "points": score.points,
        "out_of": score.out_of,
        "left_out": score.left_out,
        "complete": score.is_complete,
        "identical_to": [name_of(other, language) for other in score.identical_to],
        "remarks": [*map(language.say, remarks(score))],
    }


def _student(marked: Marked, language: Language) -> Data:
    data: Data = {"student": marked.submission.student, "variant": marked.variant, "angle": number(marked.angle)}
    if marked.drive:
        data |= coordinate_data(marked.drive, number(marked.angle))
    if marked.time is not None:
        data["time"] = marked.time
    if isinstance(marked.submission, DrawnSubmission):
        data["plans"] = [_plan(plan, marked) for plan in marked.submission.plans]
    first_wrong = None
    if marked.first_wrong:
        first_wrong = marked.first_wrong.name
    idle = set(proving_nothing(marked))
    return data | {
        "verdict": marked.verdict,
        "mistakes": marked.mistakes,
        "quantities": [_quantity(mark, proves_nothing=mark in idle) for mark in marked.marks],
        "explanations": [*map(language.say, explained(marked))],
        "first_wrong": first_wrong,
        "problems": [*map(language.say, marked.problems)],
    }


def _plan(plan: FoundPlan, marked: Marked) -> Data:
    assert marked.drive
    return {
        "plan": plan.plan,
        **coordinate_data(marked.drive, plan.angle),
        "group": plan.group or None,
        "page": plan.page + 1,
        "scale": plan.used_scale,
        "scale_from": "text" if plan.stated else "drawing",
        "at": vector(plan.origin),
        "points": {name: vector(at - plan.origin) for name, at in plan.points.items()},
        "unread": list(plan.unread),
        "doubtful": plan.is_doubtful,
    }


def _quantity(mark: Mark, *, proves_nothing: bool) -> Data:
    return {
        "name": mark.name,
        "given": number(mark.given),
        "expected": number(mark.expected),
        "tolerance": number(mark.tolerance),
        "verdict": mark.verdict,
        "proves_nothing": proves_nothing,
    }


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
