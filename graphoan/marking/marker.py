"""Mark a class: a verdict for each answer, and for each student what went wrong."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import Exact
from graphoan.board.hand import Care
from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Message
from graphoan.marking.answers import Answer, Submission
from graphoan.marking.diagnosis import Explanation, Work, diagnose
from graphoan.marking.mistakes import Mistake, made_at
from graphoan.marking.task import Task
from graphoan.marking.values import OF_THE_CYCLE, Question, exact_numbers, has_sense
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Real

VERDICTS = ("wrong", "follows", "inaccurate", "missing", "ok")  # worst first
_INACCURATE = 3.0  # tolerances
_MOST_CARRIED = 4  # wrong values that are carried on through the construction, when no mistake is known
_PLANS = {"m": "length", "m/s": "velocity", "m/s2": "acceleration", "N": "force"}


@dataclass(eq=False)
class Mark:
    """One answer, in SI and degrees."""

    question: Question
    unit: str
    given: float | None
    expected: float | None
    tolerance: float | None = None
    verdict: str = "missing"
    problem: Message | None = None

    @property
    def name(self) -> str:
        return self.question.asked.name


@dataclass(eq=False)
class Marked:
    """One student at one position."""

    submission: Submission
    angle: float | None = None
    variant: str | None = None
    marks: list[Mark] = field(default_factory=list)  # in the order of the table
    explanations: list[tuple[Mistake, ...]] = field(default_factory=list)  # best first; each is made together
    first_wrong: Mark | None = None  # in the order of the construction
    scales: dict[str, float] = field(default_factory=dict)  # the student's own, within reason, or those assumed
    problems: list[Message] = field(default_factory=list)
    time: float | None = None  # in an exercise, in place of the angle

    @property
    def verdict(self) -> str:
        return min((mark.verdict for mark in self.marks), key=VERDICTS.index, default="missing")

    def passed_loosely(self, share: float) -> list[Mark]:
        """Answers of some size that are this far off, and pass only because a drawing is so unsure here."""
        sized = [mark for mark in self.marks if mark.expected and not mark.question.angular]
        return [
            mark
            for mark in sized
            if mark.verdict == "ok"
            and abs((mark.given or 0) - (size := mark.expected or 0)) > share * abs(size)
            and abs(size) > 0.25 * max(abs(other.expected or 0) for other in sized if other.unit == mark.unit)
        ]

    @property
    def mistakes(self) -> list[str]:
        return list(dict.fromkeys(mistake.id for each in self.explanations for mistake in each))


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
        self.load, self.variants, self.share = cache(load), list(variants), share
        self.task = lru_cache(maxsize=4)(partial(Task, care=care, seed=seed))
        self._exact = lru_cache(maxsize=2000)(self._variant_numbers)

    def angle(self, submission: Submission, mechanism: Mechanism, usual: float | None) -> float:
        if submission.angle is not None:
            return submission.angle
        if submission.position is None:
            return mechanism.drive.coordinate if usual is None else usual
        first, angles = (
            mechanism.cycle.first,
            cycle_of(mechanism).positions(self.positions or mechanism.cycle.positions),
        )
        if not first <= submission.position < first + len(angles):
            raise refusal("mark.no-position", number=submission.position, first=first, last=first + len(angles) - 1)
        return angles[submission.position - first]

    def mark(self, submission: Submission, variant: str | None, usual_angle: float | None = None) -> Marked:
        """Whatever stops this student from being marked is recorded, so that the others still are."""
        marked = Marked(submission, submission.angle, variant, problems=list(submission.problems))
        try:
            mechanism = self.load(variant)
            task = self.task(mechanism, self.angle(submission, mechanism, usual_angle))
            answers, stated = submission.read(mechanism)
            marked.angle, marked.scales = task.angle, task.scales(stated)
            marked.marks = [_unmarked(task, answer, stated) for answer in answers]
            rows = [n for n, mark in enumerate(marked.marks) if mark.given is not None and mark.expected is not None]
            if rows:
                grains = [answers[n].grain * _scale(task, answers[n], stated) / 2 for n in rows]
                self._judge(task, marked, [marked.marks[n] for n in rows], grains, variant)
        except GraphoanError as error:
            marked.marks = []
            marked.problems.append(error.message)
        marked.problems += [mark.problem for mark in marked.marks if mark.problem]
        return marked

    def _judge(self, task: Task, marked: Marked, marks: list[Mark], grains: list[float], variant: str | None) -> None:
        questions = tuple(mark.question for mark in marks)
        given, expected, grain = (
            np.array(each)[:, None] for each in ([m.given for m in marks], [m.expected for m in marks], grains)
        )
        hand = task.hand_tolerance(questions, marked.scales)
        work = Work(questions, given, expected, self.share, hand, grain, [mark.unit for mark in marks])
        if not judge(work, marks):
            return
        stated = marked.submission.angle is not None or marked.submission.position is not None
        others = partial(self._other_variants, (None, task.angle) if stated else (None,), questions, variant)
        explanations = diagnose(task, work, others)
        marked.explanations = [each.mistakes for each in explanations]
        order = sorted(range(len(marks)), key=lambda n: task.construction.place_of(questions[n].key))
        if explanations:
            _trace_mistake(task, work, marks, order, explanations[0])
        else:
            _carry_on(task, work, marks, order)
        marked.first_wrong = next((marks[n] for n in order if marks[n].verdict == "wrong"), None)

    def _other_variants(
        self, angles: Sequence[float | None], questions: tuple[Question, ...], variant: str | None
    ) -> tuple[list[str], Real]:
        """Each other variant at its own angle (None), and at the one that the student states."""
        rows = [(name, angle) for name in self.variants if name != variant for angle in angles]
        found = [(name, values) for name, angle in rows if (values := self._exact(name, angle, questions)) is not None]
        return [name for name, _ in found], np.hstack([np.empty((len(questions), 0)), *(values for _, values in found)])

    def _variant_numbers(self, name: str, angle: float | None, questions: tuple[Question, ...]) -> Real | None:
        try:
            mechanism = self.load(name)
            mechanism.require_reach(mechanism.drive.coordinate if angle is None else angle)
        except GraphoanError:
            return None
        return exact_numbers(questions, Exact(mechanism, [mechanism.drive.coordinate if angle is None else angle]))


def judge(work: Work, marks: Sequence[Mark]) -> bool:
    """Give each answer its tolerance and its verdict by distance alone. True if any is outside its tolerance."""
    off = work.misfit(work.expected)[:, 0]
    for mark, tolerance, distance in zip(marks, work.tolerance(work.expected)[:, 0], off, strict=True):
        mark.tolerance = float(tolerance)
        mark.verdict = "ok" if distance <= 1 + 1e-9 else "inaccurate" if distance <= _INACCURATE else "wrong"
    return any(mark.verdict != "ok" for mark in marks)


def _scale(task: Task, answer: Answer, stated: dict[str, float]) -> float:
    """What turns the answer into a true value: 1, or for a drawn segment the student's coefficient; else NaN."""
    if not answer.drawn:
        return 1.0
    key, question = answer.asked.key, Question(answer.asked, False)
    if question.unit(task.mechanism) == "m" and answer.value is not None:
        # A length in mm may as well be the true one.
        expected = float(task.expected([question])[0, 0])
        return min((stated["length"], 0.001), key=lambda scale: abs(abs(answer.value or 0) * scale - expected))
    plan = _PLANS.get(question.unit(task.mechanism), "")
    groups = [group.name for group in task.mechanism.groups if key.link in group.links] if plan == "force" else []
    return next((stated[name] for name in (*(f"force {group}" for group in groups), plan) if name in stated), np.nan)


def _unmarked(task: Task, answer: Answer, stated: dict[str, float]) -> Mark:
    mechanism = task.mechanism
    question = Question(answer.asked, answer.signed and has_sense(Question(answer.asked, True), mechanism))
    expected, scale = float(task.expected([question])[0, 0]), _scale(task, answer, stated)
    mark = Mark(
        question, question.unit(mechanism), None, expected if np.isfinite(expected) else None, problem=answer.problem
    )
    if answer.value is not None and np.isnan(scale):
        mark.problem = Message("mark.no-scale", name=answer.asked.name)
    elif answer.value is not None:
        mark.given = (answer.value if question.signed or question.angular else abs(answer.value)) * scale
        mark.problem = Message("mark.no-value", name=answer.asked.name) if mark.expected is None else None
    return mark


def _trace_mistake(task: Task, work: Work, marks: list[Mark], order: list[int], explanation: Explanation) -> None:
    """A mistake's first victim is wrong, as is the value that it was made in. The later ones follow."""
    explained = _moved(work, explanation.values) & (work.misfit(explanation.values)[:, 0] <= _INACCURATE)
    moved = [n for n in order if marks[n].verdict != "ok" and explained[n]]
    alone = (
        [explanation.values]
        if len(explanation.mistakes) == 1
        else task.replay(work.questions, [each.factors for each in explanation.mistakes]).T[:, :, None]
    )
    firsts = {next((n for n in moved if _moved(work, values)[n]), None) for values in alone}
    for n in moved:
        key = work.questions[n].key
        own = key.kind not in OF_THE_CYCLE and any(made_at(mistake, key) for mistake in explanation.mistakes)
        marks[n].verdict = "wrong" if n in firsts or own else "follows"


def _moved(work: Work, values: Real) -> Real:
    return work._replace(given=values).misfit(work.expected)[:, 0] > 0.3


def _carry_on(task: Task, work: Work, marks: list[Mark], order: list[int]) -> None:
    """With no known mistake: put each wrong value into the construction, and see which later ones follow from it."""
    factors: dict[Hashable, float] = {}
    carried = work.expected
    for n in (n for n in order if marks[n].verdict != "ok"):
        question = work.questions[n]
        if factors and _moved(work, carried)[n] and work.misfit(carried)[n, 0] <= 1:
            marks[n].verdict = "follows"
        elif (
            marks[n].verdict == "wrong"
            and question.asked.part == "size"
            and carried[n, 0]
            and len(factors) < _MOST_CARRIED
        ):
            factors[question.key] = float(work.given[n, 0] / carried[n, 0])
            carried = task.replay(work.questions, [factors])


def in_marking_order(submissions: Sequence[Submission]) -> Iterator[int]:
    """Students with the same task one after another, so that its replays are made once."""
    return iter(
        sorted(
            range(len(submissions)),
            key=lambda n: (submissions[n].variant or "", submissions[n].angle or 0, submissions[n].position or 0),
        )
    )
