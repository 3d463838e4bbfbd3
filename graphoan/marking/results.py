"""A marked class in words, and as plain data."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.language.messages import Language, Message
from graphoan.marking.drawings.found import FoundPlan
from graphoan.marking.drawings.measuring import DrawnSubmission
from graphoan.marking.marks import Mark, Marked
from graphoan.marking.mistakes import Mistake
from graphoan.marking.scores import Score, proving_nothing, scores_of
from graphoan.solution.data import FORMAT, Data, coordinate_data, number, vector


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
    scale_from = "drawing"
    if plan.stated:
        scale_from = "text"
    return {
        "plan": plan.plan,
        **coordinate_data(marked.drive, plan.angle),
        "group": plan.group or None,
        "page": plan.page + 1,
        "scale": plan.used_scale,
        "scale_from": scale_from,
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
