"""The methods side by side over a cycle: a ruler, simulated hands, instant centres, chords, Zhukovsky's lever."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

import numpy as np

from graphoan.accuracy.advice import Advice, advise, judged_keys
from graphoan.accuracy.hands import Band, Pool, band, hand_values, percent_errors, step_costs
from graphoan.board.hand import Care
from graphoan.board.scales import Room
from graphoan.board.steps import Step
from graphoan.mechanism.quantities import Key
from graphoan.plans.cycle.diagrams import draw_diagrams
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import Row, compare

METHODS = ("ruler", "hands", "centres", "chords", "lever")
MAIN_KINDS = ("v", "a", "omega", "epsilon")
_FEWEST_FOR_CHORDS = 6
_UNFAIR = 0.1  # so much below the cycle's usual share of good readings
_MOST_CAUSES = 5
_MOST_PROBED = 12  # positions; further ones would name the same steps


@dataclass(eq=False)
class Finding:
    """One quantity at one position. `values` has what each method other than the hands gives."""

    row: Row
    values: dict[str, float]
    hands: Band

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
        return {each.row.name: each.row for findings in self.findings for each in findings}

    def overall(self, method: str, kinds: tuple[str, ...] = MAIN_KINDS) -> Pool:
        total = Pool()
        for name, row in self.rows.items():
            if row.key and row.key.kind in kinds and method in self.pools.get(name, ()):
                total += self.pools[name][method]
        return total


def study_accuracy(
    solution: Solution, preset: str, care: Care, seed: int, count: int, advance: Callable[[int], None]
) -> Study:
    """`advance` is told of each chunk of hands that is done."""
    study, chords = Study(solution, preset, care, seed, count), _by_chords(solution)
    pools: dict[str, dict[str, Pool]] = defaultdict(lambda: defaultdict(Pool))
    for n, position in enumerate(solution.positions):
        rows = {row.key: row for row in compare(position) if row.key}
        lever = rows.pop(Key("Mz"), None)
        values = hand_values(position, list(rows), care, seed, count, advance)
        study.findings.append([])
        for (key, row), drawn in zip(rows.items(), values, strict=True):
            others = {"ruler": row.graphical, "centres": row.by_centre, "chords": chords.get((n, key))}
            others["lever"] = lever.graphical if lever and key.kind == "Mb" else None
            found = {method: value for method, value in others.items() if value is not None and np.isfinite(value)}
            finding = Finding(row, found, band(drawn, row.analytical, relative=row.percent is not None))
            study.findings[-1].append(finding)
            for method, value in {**found, "hands": drawn}.items() if row.percent is not None else ():
                pools[row.name][method].add(percent_errors(value, row.analytical))
    study.pools = {name: dict(methods) for name, methods in pools.items()}
    study.causes, study.unfair = _causes(study), _unfair(study)
    study.advice = advise(solution.positions, care, seed)
    return study


def _by_chords(solution: Solution) -> dict[tuple[int, Key], float]:
    """The output's velocity and acceleration as read off the diagrams, if the positions are those of a cycle."""
    mechanism, link, positions = solution.mechanism, solution.cycle.output, solution.positions
    evenly = solution.cycle.positions(len(positions))
    regular = np.allclose(solution.cycle.reach.turn(np.array(evenly), np.array([each.angle for each in positions])), 0)
    omega = mechanism.drive.speed
    if not (link and regular and omega and len(positions) >= _FEWEST_FOR_CHORDS):
        return {}
    plans = [each.construction.position for each in positions]
    diagrams = draw_diagrams(plans, link, solution.instruments, Room(max(240, 2 * len(plans)), 80))
    slide = mechanism.frame_slide(link)
    keys = [
        Key(kind, link=slide.slider if slide else link) for kind in (("vr", "ar") if slide else ("omega", "epsilon"))
    ]
    found: dict[tuple[int, Key], float] = {}
    for n in range(len(positions)):
        speed, rate = (diagrams.read(graph, n, solution.instruments) for graph in diagrams.graphs[1:])
        if speed is not None and rate is not None:
            # The diagrams take the crank as turning evenly; its own ε adds in proportion to the velocity.
            found |= {(n, keys[0]): speed, (n, keys[1]): rate + speed * mechanism.drive.acceleration / omega}
    return found


def _causes(study: Study) -> list[Cause]:
    positions = [each for each in study.solution.positions if not each.construction.missing]
    positions = positions[:: -(-len(positions) // _MOST_PROBED) or 1]
    steps: dict[str, Step] = {}
    shares: dict[str, float] = defaultdict(float)
    for position in positions:
        for step, share in step_costs(position, judged_keys(position), study.care):
            same = step.id
            steps[same] = step if position is study.solution.main else steps.get(same, step)
            shares[same] += share / len(positions)
    ranked = sorted(shares, key=lambda same: -shares[same])[:_MOST_CAUSES]
    return [Cause(steps[same], shares[same]) for same in ranked if shares[same] > 0]


def _unfair(study: Study) -> list[Unfair]:
    rated = []
    for position, findings in zip(study.solution.positions, study.findings, strict=True):
        main = [
            each
            for each in findings
            if each.hands.good is not None and each.row.key and each.row.key.kind in MAIN_KINDS
        ]
        if position.construction.missing:
            rated.append(Unfair(position, None, None))
        elif main:
            good = float(np.mean([each.hands.good or 0.0 for each in main]))
            rated.append(Unfair(position, good, max(main, key=lambda each: each.hands.median_error or 0.0)))
    usual = median([each.good for each in rated if each.good is not None] or [0.0])
    return [each for each in rated if each.good is None or each.good < usual - _UNFAIR]
