"""The methods side by side over a cycle: a ruler, simulated hands, instant centres, chords, Zhukovsky's lever."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np
from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.accuracy.advice import Advice, advise, judged_keys
from graphoan.accuracy.chords import by_chords
from graphoan.accuracy.dynamics import DynamicFinding, study_dynamics
from graphoan.accuracy.hands import GOOD, Band, Pool, band, hand_values, percent_errors, step_costs
from graphoan.accuracy.judging import asked_for, weighed_errors
from graphoan.accuracy.origins import Leverage, Origins, Rivals, find_origins, greatest_leverage
from graphoan.board.hand import Care
from graphoan.board.steps import Step
from graphoan.many import Array
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import Row, compare

METHODS = ("ruler", "hands", "centres", "chords", "lever")
MAIN_KINDS = ("v", "a", "omega", "epsilon")
FAIR = 0.5  # of the readings that a course asks for must be within 5 %
_OWN_KINDS = {"chords": ("vr", "ar", "omega", "epsilon"), "lever": ("Mb", "Fb")}
_MOST_CAUSES = 5
_MOST_PROBED = 12  # positions; further ones would name the same steps


class Finding(Struct, eq=False):
    """One quantity at one position. `values` has what each method other than the hands gives."""

    row: Row
    values: dict[str, float]
    hands: Band
    good: float | None = None  # the share of the hands whose weighed error is within 5 %


class Cause(NamedTuple):
    step: Step
    share: float  # of the variance, over the cycle


class Rating(NamedTuple):
    position: Position
    good: float | None  # over what a course asks for; None at a singular position

    @property
    def is_unfair(self) -> bool:
        return self.good is None or self.good < FAIR


class Study(Struct, eq=False, dict=True):
    """`solution` is drawn with a ruler, with its instant centres."""

    solution: Solution
    preset: str
    care: Care
    seed: int
    count: int
    findings: list[list[Finding]] = field(default_factory=list)  # for each position
    pools: dict[str, dict[str, Pool]] = field(default_factory=dict)  # by quantity, then by method
    weighed: dict[Key, dict[str, Pool]] = field(default_factory=dict)  # the same of weighed errors, with no twins
    causes: list[Cause] = field(default_factory=list)
    ratings: list[Rating] = field(default_factory=list)
    origins: list[Origins] = field(default_factory=list)
    leverage: Leverage | None = None
    advice: Advice | None = None
    dynamics: list[DynamicFinding] = field(default_factory=list)

    @property
    def rows(self) -> dict[str, Row]:
        """One row for each quantity, for its symbol and unit."""
        return {each.row.name: each.row for each in chain.from_iterable(self.findings)}

    @property
    def unfair(self) -> list[Rating]:
        return [each for each in self.ratings if each.is_unfair]

    @property
    def overall(self) -> dict[str, Pool]:
        """Each method's plain errors, in all the main quantities that it gives."""
        pools = {}
        for method in METHODS:
            kinds = _OWN_KINDS.get(method, MAIN_KINDS)
            names = [name for name, row in self.rows.items() if row.key and row.key.kind in kinds]
            pools[method] = _total(self.pools.get(name, {}).get(method) for name in names)
        return {method: pool for method, pool in pools.items() if pool}

    @cached_property
    def by_method(self) -> dict[str, Pool]:
        """Each method's weighed errors, in what a course asks of it."""
        mechanism = self.solution.mechanism
        asked = [key for plan in mechanism.vector_plans for key in asked_for(mechanism, plan)]
        pools = {}
        for method in METHODS:
            keys = self.weighed if method in _OWN_KINDS else asked
            pools[method] = _total(self.weighed.get(key, {}).get(method) for key in keys)
        return {method: pool for method, pool in pools.items() if pool}


def _total(pools: Iterable[Pool | None]) -> Pool:
    total = Pool()
    for pool in filter(None, pools):
        total += pool
    return total


def study_accuracy(
    solution: Solution,
    preset: str,
    care: Care,
    seed: int,
    count: int,
    advance: Callable[[int], None],
    rivals: Rivals,
) -> Study:
    """`advance` is told of each chunk of hands that is done. `rivals` may be in the making, so they come last."""
    study = Study(solution, preset, care, seed, count)
    for position, chords in zip(solution.positions, by_chords(solution), strict=True):
        study.findings.append(_study_position(study, position, chords, advance))
    study.causes = _causes(study)
    study.ratings = list(filter(None, map(_rating, solution.positions, study.findings)))
    study.advice = advise(solution.positions, care, seed)
    study.dynamics = study_dynamics(solution, care, seed, count)
    study.origins = find_origins(solution, care, seed, rivals)
    splits = {n: split.mechanism for n, each in enumerate(study.origins) for split in each.splits["velocity"].values()}
    if splits:
        study.leverage = greatest_leverage(solution.positions[max(splits, key=splits.__getitem__)], care)
    return study


def _study_position(
    study: Study, position: Position, chords: Mapping[Key, float], advance: Callable[[int], None]
) -> list[Finding]:
    """The hands' own values are too many to keep, so their errors are pooled here."""
    rows = {row.key: row for row in compare(position) if row.key}
    lever = rows.pop(position.mechanism.drive.by_lever, None)
    hands = hand_values(position, list(rows), study.care, study.seed, study.count, advance)
    findings = []
    for (key, row), drawn in zip(rows.items(), hands, strict=True):
        methods = {"ruler": row.graphical, "centres": row.by_centre, "chords": chords.get(key)}
        if lever and key == position.mechanism.drive.balancing_load:
            methods["lever"] = lever.graphical
        values = {method: value for method, value in methods.items() if value is not None and np.isfinite(value)}
        relative = row.percent is not None
        finding = Finding(row, values, band(drawn, row.analytical, relative=relative))
        findings.append(finding)
        by_method = {method: np.array([value]) for method, value in values.items()} | {"hands": drawn}
        if relative:
            for method, found in by_method.items():
                study.pools.setdefault(row.name, {}).setdefault(method, Pool()).add(
                    percent_errors(found, row.analytical)
                )
        if key.kind not in ("phi", "s"):
            finding.good = _pool_weighed(study, position, key, by_method, row.analytical)
    return findings


def _pool_weighed(study: Study, position: Position, key: Key, found: Mapping[str, Array], exact: float) -> float | None:
    """Gives the hands' share within 5 %. v_B/D and v_D/B are one value, under whichever name came first."""
    twin = replace(key, point=key.origin, origin=key.point)
    name = twin if key.origin and twin in study.weighed else key
    errors = None
    for method, values in found.items():
        errors = weighed_errors(position, key, values, exact)
        if errors is None:
            return None
        study.weighed.setdefault(name, {}).setdefault(method, Pool()).add(errors)
    assert errors is not None, "the hands come last"
    return float((errors <= GOOD).mean())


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


def _rating(position: Position, findings: Sequence[Finding]) -> Rating | None:
    """None if it has nothing to judge by."""
    if position.construction.missing:
        return Rating(position, None)
    mechanism = position.mechanism
    asked = [key for plan in mechanism.vector_plans for key in asked_for(mechanism, plan)]
    shares = [each.good for each in findings if each.good is not None and each.row.key in asked]
    if not shares:
        return None
    return Rating(position, float(np.mean(shares)))
