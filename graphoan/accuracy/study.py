"""The methods side by side over a cycle: a ruler, simulated hands, instant centres, chords, Zhukovsky's lever."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from statistics import median
from typing import NamedTuple

import numpy as np

from graphoan.accuracy.advice import Advice, advise, judged_keys
from graphoan.accuracy.chords import by_chords
from graphoan.accuracy.hands import Band, Pool, band, hand_values, percent_errors, step_costs
from graphoan.board.hand import Care
from graphoan.board.steps import Step
from graphoan.many import Array
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import Row, compare

METHODS = ("ruler", "hands", "centres", "chords", "lever")
MAIN_KINDS = ("v", "a", "omega", "epsilon")
_UNFAIR = 0.1  # so much below the cycle's usual share of good readings
_MOST_CAUSES = 5
_MOST_PROBED = 12  # positions; further ones would name the same steps


@dataclass(eq=False)
class Finding:
    """One quantity at one position. `values` has what each method other than the hands gives."""

    row: Row
    values: dict[str, float]
    hands: Band

    @property
    def is_main(self) -> bool:
        return self.row.key is not None and self.row.key.kind in MAIN_KINDS

    def percent(self, method: str) -> float | None:
        if self.row.percent is None or method not in self.values:
            return None
        return 100 * (self.values[method] - self.row.analytical) / self.row.analytical


class Cause(NamedTuple):
    step: Step
    share: float  # of the variance, over the cycle


class Unfair(NamedTuple):
    position: Position
    good: float | None  # None at a singular position
    worst: Finding | None


@dataclass(eq=False)
class Study:
    """`solution` is drawn with a ruler, with its instant centres."""

    solution: Solution
    preset: str
    care: Care
    seed: int
    count: int
    findings: list[list[Finding]] = field(default_factory=list)  # for each position
    pools: dict[str, dict[str, Pool]] = field(default_factory=dict)  # by quantity, then by method
    causes: list[Cause] = field(default_factory=list)
    unfair: list[Unfair] = field(default_factory=list)
    advice: Advice | None = None

    @property
    def rows(self) -> dict[str, Row]:
        """One row for each quantity, for its symbol and unit."""
        return {each.row.name: each.row for each in chain.from_iterable(self.findings)}

    def overall(self, method: str, kinds: tuple[str, ...] = MAIN_KINDS) -> Pool:
        """A method's errors in all the quantities of these kinds."""
        total = Pool()
        for name, row in self.rows.items():
            if row.key and row.key.kind in kinds and method in self.pools.get(name, ()):
                total += self.pools[name][method]
        return total


def study_accuracy(
    solution: Solution, preset: str, care: Care, seed: int, count: int, advance: Callable[[int], None]
) -> Study:
    """`advance` is told of each chunk of hands that is done."""
    study = Study(solution, preset, care, seed, count)
    for position, chords in zip(solution.positions, by_chords(solution), strict=True):
        study.findings.append(_study_position(study, position, chords, advance))
    study.causes = _causes(study)
    study.unfair = _unfair(study)
    study.advice = advise(solution.positions, care, seed)
    return study


def _study_position(
    study: Study, position: Position, chords: Mapping[Key, float], advance: Callable[[int], None]
) -> list[Finding]:
    """The hands' own values are too many to keep, so their errors are pooled here."""
    rows = {row.key: row for row in compare(position) if row.key}
    lever = rows.pop(Key("Mz"), None)
    hands = hand_values(position, list(rows), study.care, study.seed, study.count, advance)
    findings = []
    for (key, row), drawn in zip(rows.items(), hands, strict=True):
        methods = {"ruler": row.graphical, "centres": row.by_centre, "chords": chords.get(key)}
        if lever and key.kind == "Mb":
            methods["lever"] = lever.graphical
        values = {method: value for method, value in methods.items() if value is not None and np.isfinite(value)}
        relative = row.percent is not None
        findings.append(Finding(row, values, band(drawn, row.analytical, relative=relative)))
        if relative:
            _pool_errors(study, row, values, drawn)
    return findings


def _pool_errors(study: Study, row: Row, values: Mapping[str, float], hands: Array) -> None:
    by_method = {method: np.array([value]) for method, value in values.items()}
    by_method["hands"] = hands
    pools = study.pools.setdefault(row.name, {})
    for method, found in by_method.items():
        pools.setdefault(method, Pool()).add(percent_errors(found, row.analytical))


def _causes(study: Study) -> list[Cause]:
    """The steps that cost most. Each is worded as at the main position, if it is probed there."""
    positions = _probed(study.solution.positions)
    steps: dict[str, Step] = {}
    shares: dict[str, float] = defaultdict(float)
    for position in positions:
        for step, share in step_costs(position, judged_keys(position), study.care):
            if step.id not in steps or position is study.solution.main:
                steps[step.id] = step
            shares[step.id] += share / len(positions)
    causes = [Cause(steps[step_id], share) for step_id, share in shares.items() if share > 0]
    return sorted(causes, key=lambda cause: -cause.share)[:_MOST_CAUSES]


def _probed(positions: Sequence[Position]) -> list[Position]:
    regular = [position for position in positions if not position.construction.missing]
    stride = max(math.ceil(len(regular) / _MOST_PROBED), 1)
    return regular[::stride]


def _unfair(study: Study) -> list[Unfair]:
    """The singular positions, and those at which the hands do much worse than at most."""
    rated = []
    for position, findings in zip(study.solution.positions, study.findings, strict=True):
        if rating := _rating(position, findings):
            rated.append(rating)
    shares = [each.good for each in rated if each.good is not None]
    usual = median(shares or [0.0])
    return [each for each in rated if each.good is None or each.good < usual - _UNFAIR]


def _rating(position: Position, findings: Sequence[Finding]) -> Unfair | None:
    """None if it has no main value large enough to judge by."""
    if position.construction.missing:
        return Unfair(position, None, None)
    shares = {each: each.hands.good for each in findings if each.hands.good is not None and each.is_main}
    if not shares:
        return None
    worst = max(shares, key=lambda each: each.hands.median_error or 0.0)
    return Unfair(position, float(np.mean(list(shares.values()))), worst)
