"""One variant at one crank angle: the right answers, what a hand makes of them, and what each mistake does."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from itertools import combinations, takewhile

import numpy as np

from graphoan.analytic.assembly import other_assemblies
from graphoan.analytic.values import Exact
from graphoan.board.hand import Care, Hand
from graphoan.board.instruments import EXACT, Instruments
from graphoan.board.scales import round_scales
from graphoan.marking.mistakes import Mistake, known_mistakes
from graphoan.marking.values import OF_THE_CYCLE, Question, Source, apart, drawn_source, exact_numbers, numbers
from graphoan.mechanism.options import Scales
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Real
from graphoan.plans.construction import construct
from graphoan.plans.mistakes import MistakeFactors
from graphoan.plans.rehearsal import USUAL_FORCE_ROOMS
from graphoan.solution.both_ways import Position, solve_both_ways

HANDS, COVERED = 300, 0.98  # the hand's tolerance covers this share of so many simulated hands
_USUAL_CRANK_VECTOR = 50.0  # mm: the shortest that courses ask for, assumed where a student gives no scale
_CRANK_VECTORS = (15.0, 1000.0)  # a scale outside these is itself a slip, and earns no tolerance
_MECHANISM_SIZES = (50.0, 2000.0)
_MOST_PAIRS = 6000


class _ExactMany(Instruments):
    single = False


class Task:
    def __init__(self, mechanism: Mechanism, angle: float, care: Care, seed: int) -> None:
        self.mechanism, self.care, self.seed = mechanism, care, seed
        self.position: Position = solve_both_ways(mechanism, [angle], EXACT).main
        self.angle, self.construction = self.position.angle, self.position.construction
        self._found: dict[Hashable, Real] = {}

    def expected(self, questions: Sequence[Question]) -> Real:
        key = ("expected", tuple(questions))
        if key not in self._found:
            self._found[key] = exact_numbers(questions, self.position.analytical)
        return self._found[key]

    def scales(self, stated: Mapping[str, float]) -> dict[str, float]:
        """The coefficients at which the hands draw: the student's own, within reason."""
        drawn = self.construction
        box = self.position.rehearsal.paper.used
        size, own = max(box.width, box.height), drawn.position.scale.value
        scales = {
            "length": float(np.clip(stated.get("length", own), size / _MECHANISM_SIZES[1], size / _MECHANISM_SIZES[0]))
        }
        for plan in ("velocity", "acceleration"):
            own, crank = float(getattr(drawn, plan).scale.value), self.mechanism.drive.pin_rate(plan)
            usual = max([own, *takewhile(lambda scale: scale * _USUAL_CRANK_VECTOR <= crank, round_scales(own))])  # noqa: B023
            limits = min(own, max(crank / _CRANK_VECTORS[1], own / 10)), max(crank / _CRANK_VECTORS[0], 2 * own)
            scales[plan] = float(np.clip(stated.get(plan, usual), *limits))
        for group in drawn.forces.groups if drawn.forces else ():
            own = group.scale.value
            scales[f"force {group.name}"] = float(
                np.clip(stated.get(f"force {group.name}", stated.get("force", 2 * own)), own / 5, own * 10)
            )
        return scales

    def hands(self, questions: Sequence[Question], scales: Mapping[str, float], count: int) -> Real:
        """The answers of so many simulated hands, at these coefficients."""
        force = {name.removeprefix("force "): scale for name, scale in scales.items() if name.startswith("force ")}
        fixed = Scales(scales["length"], scales["velocity"], scales["acceleration"], force)
        choices = self.position.rehearsal.choices(fixed, forces=USUAL_FORCE_ROOMS if _forces(questions) else None)
        drawn = construct(choices, Hand(self.care, self.seed, count))
        return numbers(questions, self.mechanism, drawn_source(drawn), count)

    def hand_tolerance(self, questions: tuple[Question, ...], scales: Mapping[str, float]) -> Real:
        """What simulated hands achieve for each quantity here."""
        key = ("hands", questions, tuple(scales.items()))
        if key not in self._found:
            errors = apart(questions, self.hands(questions, scales, HANDS), self.expected(questions))
            self._found[key] = np.nan_to_num(np.sort(errors)[:, [int(COVERED * HANDS)]])
        return self._found[key]

    @cached_property
    def mistakes(self) -> list[Mistake]:
        return known_mistakes(self.construction)

    def singles(self, questions: tuple[Question, ...]) -> Real:
        """The answers with each known mistake in turn."""
        if ("singles", questions) not in self._found:
            self._found["singles", questions] = self.replay(questions, [mistake.factors for mistake in self.mistakes])
        return self._found["singles", questions]

    def pairs(self, questions: tuple[Question, ...]) -> tuple[list[tuple[Mistake, Mistake]], Real]:
        """The answers with two mistakes at once, of those that change some answer and are not of a fitted size."""
        if ("pairs", questions) not in self._found:
            expected = self.expected(questions)
            changes = (apart(questions, self.singles(questions), expected) > 0.01 * abs(expected) + 1e-9).any(axis=0)
            felt = [
                mistake for mistake, change in zip(self.mistakes, changes, strict=True) if change and not mistake.fitted
            ]
            slips = ("scale-slip", "unit-slip")
            pairs = [
                (first, second)
                for first, second in combinations(felt, 2)
                if first.factors.keys().isdisjoint(second.factors) and not (first.id in slips and second.id in slips)
            ][:_MOST_PAIRS]
            self._found["pairs", questions] = (
                pairs,
                self.replay(questions, [{**a.factors, **b.factors} for a, b in pairs]),
            )
        return self._found["pairs", questions]  # type: ignore[no-any-return]

    def replay(self, questions: Sequence[Question], columns: Sequence[Mapping[Hashable, float]]) -> Real:
        """One run of the construction with exact instruments, each column having its own factors."""
        factors: dict[Hashable, Real] = {}
        for n, column in enumerate(columns):
            for name, factor in column.items():
                if name not in factors:
                    factors[name] = np.ones(len(columns))
                factors[name][n] = factor
        slips = MistakeFactors(factors)
        choices = self.construction.choices
        with np.errstate(all="ignore"):
            drawn = construct(choices if _forces(questions) else choices.kinematic, _ExactMany(), slips)
            source: Source = drawn_source(drawn)
            found = numbers(questions, self.mechanism, source, len(columns))
        for row, question in zip(found, questions, strict=True):
            row[:] = slips.on(row, ("reported", question.unit(self.mechanism)))
        # With a wrong length the links may not meet at all.
        return np.where(drawn.position.miss > 1e-3, np.nan, found)

    @cached_property
    def other_angles(self) -> Exact:
        """Every degree counted from the right angle, and the angles that a slip of the protractor gives."""
        slips = [turn + sense * self.angle for turn in (0, 90, 180, 270) for sense in (1, -1)]
        reach = self.mechanism.assembly.reach
        angles = np.array([*slips, *(self.angle + np.arange(4, reach.period - 3))])
        angles = reach.within(angles) if reach.long else angles % reach.period
        distinct = abs(reach.turn(self.angle, angles)) > 3.9
        return Exact(self.mechanism, angles[distinct & reach.holds(angles)])

    @cached_property
    def other_assemblies(self) -> list[Exact]:
        return [Exact(other, [self.angle]) for other in other_assemblies(self.mechanism, self.angle)]


def _forces(questions: Sequence[Question]) -> bool:
    return any(
        question.key.kind not in OF_THE_CYCLE and question.key.unit in ("N", "N·m", "W") for question in questions
    )
