"""One variant at one position: the right answers, what a hand makes of them, and what each mistake does."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from itertools import combinations, islice, pairwise
from typing import NamedTuple

import numpy as np

from graphoan.analytic.assembly import other_assemblies
from graphoan.analytic.values import Exact
from graphoan.board.hand import Care, Hand
from graphoan.board.instruments import EXACT, Instruments
from graphoan.many import Array, reals
from graphoan.marking.hand_scales import as_fixed, hand_scales
from graphoan.marking.known.listing import known_mistakes
from graphoan.marking.mistakes import Factors, Mistake, answered, factors_of, reported
from graphoan.marking.strays import Cells, Stray, stray_steps
from graphoan.marking.values import Question, apart, drawn_source, exact_numbers, numbers
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.construction import Construction, construct
from graphoan.plans.drawn import Way
from graphoan.plans.mistakes import MistakeFactors
from graphoan.solution.both_ways import solve_both_ways

HANDS = 300
_COVERED = 0.98  # the share of those hands that the tolerance covers
_MISTAKEN_HANDS = 150
_OF_A_RATIO = 0.04  # the deviation of a ratio of two readings
_MOST_PAIRS = 6000
_FELT = 0.01  # of an answer: a mistake that changes none by more is not tried with a second one
_NOT_MEETING = 1e-3  # mm between two loci
_NEAREST_WRONG_ANGLE = 4  # degrees

Questions = tuple[Question, ...]


class Pairs(NamedTuple):
    mistakes: list[tuple[Mistake, Mistake]]
    answers: Array  # a column for each pair


class _Setting(NamedTuple):
    """What the hands are asked, and the coefficients at which they draw."""

    questions: Questions
    scales: tuple[tuple[str, float], ...]


class _ExactMany(Instruments):
    single = False


class Task:
    """Each array has a row for each question. What is slow is kept for the next student with the same questions."""

    def __init__(self, mechanism: Mechanism, angle: float, care: Care, seed: int) -> None:
        self.mechanism = mechanism
        self.care = care
        self.seed = seed
        self.position = solve_both_ways(mechanism, [angle], EXACT).main
        self.angle = self.position.angle
        self.construction = self.position.construction
        self._expected: dict[Questions, Array] = {}
        self._hand_tolerances: dict[_Setting, Array] = {}
        self._singles: dict[Questions, Array] = {}
        self._pairs: dict[Questions, Pairs] = {}
        self._probes: dict[Questions, Array] = {}
        self._cells: dict[tuple[Questions, Stray], Cells] = {}

    @cached_property
    def _exact(self) -> Exact:
        return Exact(self.mechanism, [self.position.angle])

    def expected(self, questions: Sequence[Question]) -> Array:
        questions = tuple(questions)
        if questions not in self._expected:
            self._expected[questions] = exact_numbers(questions, self._exact)
        return self._expected[questions]

    # Hands.

    def scales(self, stated: Mapping[str, float]) -> dict[str, float]:
        """The coefficients at which the hands draw: the student's own, within reason."""
        return hand_scales(self.position, stated)

    def hands(self, questions: Sequence[Question], scales: Mapping[str, float], count: int) -> Array:
        """The answers of so many simulated hands, at these coefficients."""
        return self._by_hands(questions, scales, Hand(self.care, self.seed, count), {})

    def mistaken_hands(
        self, questions: Sequence[Question], scales: Mapping[str, float], mistakes: Sequence[Mistake]
    ) -> Array:
        """The answers of hands who all make these mistakes. A wrong speed is drawn at coefficients that suit it."""
        factors = _as_made(mistakes, self.seed)
        speed = abs(factors.get("omega", 1))
        coarseness = {"velocity": speed, "acceleration": speed**2}
        if speed != 1:
            scales = self.scales({})
        if any(method.way is Way.CONDITIONAL_DRIVER for method in self.construction.velocity.methods.values()):
            del coarseness["velocity"]  # that plan derives its own
        with np.errstate(all="ignore"):
            return self._by_hands(questions, scales, Hand(self.care, self.seed, _MISTAKEN_HANDS, coarseness), factors)

    def _by_hands(
        self, questions: Sequence[Question], scales: Mapping[str, float], hands: Hand, factors: Factors
    ) -> Array:
        choices = self.position.rehearsal.choices(as_fixed(scales), forces=_need_forces(questions))
        return _answers(questions, construct(choices, hands, MistakeFactors(factors)), hands.count or 1)

    def hand_tolerance(self, questions: Questions, scales: Mapping[str, float]) -> Array:
        """What simulated hands achieve for each quantity here."""
        setting = _Setting(questions, tuple(scales.items()))
        if setting not in self._hand_tolerances:
            errors = covered_error(questions, self.hands(questions, scales, HANDS), self.expected(questions))
            self._hand_tolerances[setting] = np.nan_to_num(errors)
        return self._hand_tolerances[setting]

    # Mistakes.

    @cached_property
    def mistakes(self) -> list[Mistake]:
        return known_mistakes(self.construction)

    def singles(self, questions: Questions) -> Array:
        """The answers with each known mistake in turn."""
        if questions not in self._singles:
            # The stray steps are probed in the same run, since a run costs much the same whatever its width.
            columns = [*(mistake.factors for mistake in self.mistakes), *(stray.probe for stray in self._strays)]
            answers = self.replay(questions, columns)
            self._singles[questions] = answers[:, : len(self.mistakes)]
            self._probes[questions] = answers[:, len(self.mistakes) :]
        return self._singles[questions]

    def pairs(self, questions: Questions) -> Pairs:
        """The answers with two mistakes at once."""
        if questions not in self._pairs:
            every = combinations(self._worth_pairing(questions), 2)
            possible = ((first, second) for first, second in every if first.goes_with(second))
            pairs = list(islice(possible, _MOST_PAIRS))
            answers = self.replay(questions, [factors_of(pair) for pair in pairs])
            self._pairs[questions] = Pairs(pairs, answers)
        return self._pairs[questions]

    def _worth_pairing(self, questions: Questions) -> list[Mistake]:
        """Those that change some answer, and are not of a fitted size."""
        expected = self.expected(questions)
        changed = apart(questions, self.singles(questions), expected) > _FELT * abs(expected) + 1e-9
        felt = [self.mistakes[n] for n in np.flatnonzero(changed.any(axis=0))]
        return [mistake for mistake in felt if not (mistake.fitted or mistake.rare or mistake.rests_on_readings)]

    def replay(self, questions: Sequence[Question], columns: Sequence[Factors]) -> Array:
        """One run of the construction with exact instruments, each column having its own factors."""
        return self._replay(questions, _side_by_side(columns), len(columns))

    def _replay(self, questions: Sequence[Question], factors: MistakeFactors, count: int) -> Array:
        choices = self.construction.choices
        if not _need_forces(questions):
            choices = choices.kinematic
        with np.errstate(all="ignore"):
            drawn = construct(choices, _ExactMany(), factors)
            answers = _answers(questions, drawn, count)
        # With a wrong length the links may not meet at all.
        return np.where(drawn.position.miss > _NOT_MEETING, np.nan, answers)

    # Steps that are wrong in no known way.

    @cached_property
    def _strays(self) -> list[Stray]:
        return stray_steps(self.construction)

    def stray_cells(self, questions: Questions, rows: Array) -> list[Cells]:
        """For each step on which all of these answers depend, what its possible results lead to."""
        self.singles(questions)
        expected = self.expected(questions)
        moved = apart(questions, self._probes[questions], expected) > 1e-4 * abs(expected) + 1e-9
        strays = [self._strays[n] for n in np.flatnonzero(moved[rows].all(axis=0))]
        if fresh := [stray for stray in strays if (questions, stray) not in self._cells]:
            self._try_out(questions, fresh)
        return [self._cells[questions, stray] for stray in strays]

    def _try_out(self, questions: Questions, strays: Sequence[Stray]) -> None:
        edges = np.cumsum([0, *(stray.grid.size for stray in strays)])
        spans = [slice(start, end) for start, end in pairwise(edges)]
        factors: dict[Hashable, Array] = {}
        for stray, span in zip(strays, spans, strict=True):
            for hook in stray.hooks:
                factors.setdefault(hook, np.ones(edges[-1], stray.grid.dtype))[span] = stray.grid.ravel()
        answers = self._replay(questions, _as_factors(factors), edges[-1])
        for stray, span in zip(strays, spans, strict=True):
            self._cells[questions, stray] = Cells.of(stray, answers[:, span])

    # Other positions, which a student may have drawn in place of this one.

    @cached_property
    def other_angles(self) -> Exact:
        """The angles that a misplaced protractor gives, and every degree counted from the right one."""
        reach = self.mechanism.assembly.reach.furthest
        if reach.repeat == math.inf:
            return self._along_the_range()
        from_other_axes = []
        for axis in (0, 90, 180, 270):
            from_other_axes += [axis + self.angle, axis - self.angle]
        every_degree = self.angle + np.arange(_NEAREST_WRONG_ANGLE, reach.period - _NEAREST_WRONG_ANGLE + 1)
        angles = reals(np.concatenate([from_other_axes, every_degree]))
        if reach.long:
            angles = reach.within(angles)
        else:
            angles %= reach.period
        distinct = abs(reach.turn(self.angle, angles)) > _NEAREST_WRONG_ANGLE - 0.1
        return Exact(self.mechanism, np.extract(distinct & reach.holds(angles), angles))

    def _along_the_range(self) -> Exact:
        """For a driver that never comes round."""
        reach = self.mechanism.assembly.reach
        most = math.ceil((reach.high - reach.low) / reach.degree)
        steps = np.arange(-most, most + 1)
        coordinates = self.angle + reach.degree * steps[abs(steps) >= _NEAREST_WRONG_ANGLE]
        return Exact(self.mechanism, coordinates[(reach.low < coordinates) & (coordinates < reach.high)])

    @cached_property
    def other_assemblies(self) -> list[Exact]:
        return [Exact(other, [self.angle]) for other in other_assemblies(self.mechanism, self.angle)]


def covered_error(questions: Sequence[Question], hands: Array, expected: Array) -> Array:
    """For each question, the error that nearly all of the `HANDS` stay within."""
    errors = np.sort(apart(questions, hands, expected))
    return errors[:, [int(_COVERED * HANDS)]]


def _as_made(mistakes: Sequence[Mistake], seed: int) -> Factors:
    random = np.random.default_rng(seed)
    factors: dict[Hashable, complex] = {}
    for mistake in mistakes:
        for name, factor in mistake.factors.items():
            factors[name] = factor
            if mistake.rests_on_readings:
                factors[name] = factor * reals(random.normal(1, _OF_A_RATIO, _MISTAKEN_HANDS))
    return factors


def _side_by_side(columns: Sequence[Factors]) -> MistakeFactors:
    """Each factor as an array over the columns, with 1 in those that do not have it."""
    factors: dict[Hashable, Array] = {}
    for n, column in enumerate(columns):
        for name, factor in column.items():
            if name not in factors:
                factors[name] = np.ones(len(columns))
            if isinstance(factor, complex):
                factors[name] = factors[name].astype(complex, copy=False)
            factors[name][n] = factor
    return _as_factors(factors)


def _as_factors(factors: Mapping[Hashable, Array]) -> MistakeFactors:
    return MistakeFactors({name: reals(values) for name, values in factors.items()})


def _answers(questions: Sequence[Question], drawn: Construction, count: int) -> Array:
    """As they are written down. An answer that has no sense stays a size, whatever the factor."""
    mechanism = drawn.mechanism
    answers = numbers(questions, mechanism, drawn_source(drawn), count)
    for row, question in zip(answers, questions, strict=True):
        row[:] = drawn.mistakes.on(reals(row), reported(question.unit(mechanism)), answered(question.key))
        if not question.keeps_sign:
            row[:] = abs(row)
    return answers


def _need_forces(questions: Sequence[Question]) -> bool:
    return any(question.is_of_forces for question in questions)
