"""Mark a class: a verdict for each answer, and for each student what went wrong."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from itertools import product

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import Exact
from graphoan.board.hand import Care
from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.many import Array
from graphoan.marking.consequences import traced
from graphoan.marking.diagnosis import diagnose
from graphoan.marking.marks import Mark, Marked
from graphoan.marking.mistakes import Mistake
from graphoan.marking.submission import Answer, Place, Submission
from graphoan.marking.task import Task
from graphoan.marking.values import Question, exact_numbers, has_sense
from graphoan.marking.work import INACCURATE, Work
from graphoan.mechanism.scheme import Mechanism

_PLANS = {"m": "length", "m/s": "velocity", "m/s2": "acceleration", "N": "force"}


class Marker:
    """`load` gives the mechanism of a variant, or of the file itself for None.

    `positions` is how many the students' cycle has, if not as many as the file's.
    """

    def __init__(
        self,
        load: Callable[[str | None], Mechanism],
        variants: Sequence[str],
        share: float,
        care: Care,
        seed: int,
        positions: int | None = None,
    ) -> None:
        self.positions = positions
        self.load = cache(load)
        self.variants = list(variants)
        self.share = share
        self.task = lru_cache(maxsize=48)(partial(Task, care=care, seed=seed))
        self._exact = lru_cache(maxsize=2000)(self._variant_numbers)

    def angle(self, submission: Submission, mechanism: Mechanism, usual: float | None) -> float:
        if submission.angle is not None:
            return submission.angle
        if submission.position is not None:
            return self._angle_of(submission.position, mechanism)
        if usual is not None:
            return usual
        return mechanism.drive.coordinate

    def _angle_of(self, position: int, mechanism: Mechanism) -> float:
        angles = cycle_of(mechanism).positions(self.positions or mechanism.cycle.positions)
        first = mechanism.cycle.first
        last = first + len(angles) - 1
        if not first <= position <= last:
            raise GraphoanError(mechanism.drive.message("mark.no-position", number=position, first=first, last=last))
        return angles[position - first]

    def mark(self, submission: Submission, variant: str | None, usual_angle: float | None = None) -> Marked:
        """Whatever stops this student from being marked is recorded, so that the others still are."""
        marked = Marked(submission, submission.angle, variant, problems=list(submission.problems))
        try:
            mechanism = self.load(variant)
            marked.drive = mechanism.drive
            task = self.task(mechanism, self.angle(submission, mechanism, usual_angle))
            answers, stated = submission.read(mechanism)
            marked.scales = task.scales(stated)
            marked.angle = task.angle
            marked.marks = [_unmarked(task, answer, stated) for answer in answers]
            self._judge(task, marked, answers, stated)
        except GraphoanError as error:
            marked.marks = []
            marked.problems.append(error.message)
        marked.problems += [mark.problem for mark in marked.marks if mark.problem]
        return marked

    def _judge(self, task: Task, marked: Marked, answers: Sequence[Answer], stated: dict[str, float]) -> None:
        comparable = {mark: answer for mark, answer in zip(marked.marks, answers, strict=True) if mark.is_comparable}
        if not comparable:
            return
        marks = list(comparable)
        grains = [answer.grain * _scale(task, answer, stated) / 2 for answer in comparable.values()]
        blurs = np.array([[answer.blur] for answer in comparable.values()])
        hand = task.hand_tolerance(tuple(mark.question for mark in marks), marked.scales)
        work = work_of(marks, self.share, hand + blurs, grains)
        if judge(work, marks):
            self._find_causes(task, marked, marks, work)

    def _find_causes(self, task: Task, marked: Marked, marks: list[Mark], work: Work) -> None:
        """Name the mistakes, and tell the answers that are wrong from those that follow."""
        submission = marked.submission
        angles: list[float | None] = [None]
        if submission.place != Place():
            angles.append(task.angle)
        other_variants = partial(self._other_variants, angles, work.questions, marked.variant)
        diagnosis = diagnose(task, work, marked.scales, other_variants, submission.suspected(task.construction))
        marked.explanations = [each.mistakes for each in diagnosis.named]
        if evident := submission.evident(task.construction):
            marked.explanations = _with_evident(marked.explanations, evident)
        order = sorted(range(len(marks)), key=lambda n: task.position.lookup.turn_of(work.questions[n].key))
        verdicts = {n: marks[n].verdict for n in order}
        for n, verdict in traced(task, work, verdicts, diagnosis).items():
            marks[n].verdict = verdict
        marked.first_wrong = next((marks[n] for n in order if marks[n].verdict == "wrong"), None)

    def _other_variants(
        self, angles: Sequence[float | None], questions: tuple[Question, ...], variant: str | None
    ) -> tuple[list[str], Array]:
        """Each other variant at its own angle (None), and at the one that the student states."""
        others = [name for name in self.variants if name != variant]
        names = []
        columns: list[Array] = [np.empty((len(questions), 0))]
        for name, angle in product(others, angles):
            values = self._exact(name, angle, questions)
            if values is not None:
                names.append(name)
                columns.append(values)
        return names, np.hstack(columns)

    def _variant_numbers(self, name: str, angle: float | None, questions: tuple[Question, ...]) -> Array | None:
        try:
            mechanism = self.load(name)
            if angle is None:
                angle = mechanism.drive.coordinate
            mechanism.require_reach(angle)
        except GraphoanError:
            return None
        return exact_numbers(questions, Exact(mechanism, [angle]))


def _with_evident(named: Sequence[tuple[Mistake, ...]], evident: Sequence[Mistake]) -> list[tuple[Mistake, ...]]:
    """Only an explanation that has what is evident can be the whole of it."""
    ids = {mistake.id for mistake in evident}
    return [each for each in named if ids <= {mistake.id for mistake in each}] or [tuple(evident)]


def work_of(marks: Sequence[Mark], share: float, hand: Array, grains: list[float]) -> Work:
    return Work(
        questions=tuple(mark.question for mark in marks),
        given=np.array([[mark.given] for mark in marks]),
        expected=np.array([[mark.expected] for mark in marks]),
        share=share,
        hand=hand,
        grain=np.array(grains)[:, None],
        units=[mark.unit for mark in marks],
    )


def judge(work: Work, marks: Sequence[Mark]) -> bool:
    """Give each answer its tolerance and its verdict by distance alone. True if any is outside its tolerance."""
    off = work.off
    for mark, tolerance, distance in zip(marks, work.allowed, off, strict=True):
        mark.tolerance = float(tolerance)
        mark.verdict = _verdict(distance)
    for row in np.flatnonzero(work.reversed()).tolist():
        marks[row].verdict = "wrong"
    return any(mark.verdict != "ok" for mark in marks)


def _verdict(tolerances: float) -> str:
    if tolerances <= 1 + 1e-9:
        return "ok"
    if tolerances <= INACCURATE:
        return "inaccurate"
    return "wrong"


def _scale(task: Task, answer: Answer, stated: dict[str, float]) -> float:
    """What turns the answer into a true value: 1, or for a drawn segment the student's coefficient; else NaN."""
    if not answer.drawn:
        return 1.0
    question = Question(answer.asked, False)
    plan = _PLANS.get(question.unit(task.mechanism), "")
    if plan == "length" and answer.value is not None:
        # A length in mm may as well be the true one.
        size = abs(answer.value)
        expected = _expected(task, question)
        return min((stated["length"], 0.001), key=lambda scale: abs(size * scale - expected))
    if plan == "force":
        for group in task.mechanism.groups:
            if question.key.link in group.links and f"force {group.name}" in stated:
                return stated[f"force {group.name}"]
    return stated.get(plan, np.nan)


def _expected(task: Task, question: Question) -> float:
    return float(task.expected([question])[0, 0])


def _unmarked(task: Task, answer: Answer, stated: dict[str, float]) -> Mark:
    mechanism = task.mechanism
    signed = answer.signed and has_sense(Question(answer.asked, True), mechanism)
    question = Question(answer.asked, signed)
    mark = Mark(question, question.unit(mechanism), None, None, problem=answer.problem)
    expected = _expected(task, question)
    if np.isfinite(expected):
        mark.expected = expected
    if answer.value is None:
        return mark
    scale = _scale(task, answer, stated)
    if np.isnan(scale):
        mark.problem = Message("mark.no-scale", name=mark.name)
        return mark
    mark.given = answer.value * scale
    if not question.keeps_sign:
        mark.given = abs(mark.given)
    if mark.expected is None:
        mark.problem = Message("mark.no-value", name=mark.name)
    return mark
