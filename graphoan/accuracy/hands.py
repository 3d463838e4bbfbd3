"""Many simulated hands at one position, replayed as arrays, a chunk at a time so that memory stays bounded."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphoan.board.hand import Care, Hand, Probe
from graphoan.board.steps import Step
from graphoan.many import Array, clipped
from graphoan.mechanism.quantities import Key
from graphoan.plane import unwrapped
from graphoan.plans.construction import Construction, construct
from graphoan.solution.both_ways import Position
from graphoan.solution.comparison import size_of

CHUNK = 5000
MOST_HANDS = 200_000
_ABSURD = 1e20  # a hand that divides by a segment which reads as zero gets more than float32 holds
GOOD = 5.0  # per cent: methods that agree within this confirm each other


class Band(NamedTuple):
    """What the hands make of one value. The percentages are None where the true value is about zero."""

    low: float  # 95 % of the hands lie between low and high
    median: float
    high: float
    median_error: float | None
    worst_error: float | None  # that 95 % of the hands stay within
    good: float | None  # the share of hands within GOOD per cent


def replays(position: Position, care: Care, seed: int, count: int) -> Iterator[Construction]:
    """At the coefficients of the position's own plans."""
    choices = replace(position.construction.choices, every_centre=False)
    for n, done in enumerate(range(0, count, CHUNK)):
        yield construct(choices, Hand(care, seed + (n << 32), min(CHUNK, count - done)))


def hand_values(
    position: Position,
    keys: Sequence[Key],
    care: Care,
    seed: int,
    count: int,
    advance: Callable[[int], None],
) -> Array:
    """An array with a row for each key and a column for each hand."""
    values, done = np.full((len(keys), count), np.nan, np.float32), 0
    for construction in replays(position, care, seed, count):
        readings, size = construction.readings, min(CHUNK, count - done)
        for row, key in enumerate(keys):
            if key in readings:
                value = clipped(size_of(readings[key].value), -_ABSURD, _ABSURD)
                values[row, done : done + size] = unwrapped(value, position.exact(key)) if key.kind == "phi" else value
        done += size
        advance(size)
    return values


def percent_errors(values: Array, exact: float) -> Array:
    return abs(values - exact) * (100 / abs(exact))


def band(values: Array, exact: float, *, relative: bool) -> Band:
    low, median, high = map(float, _quantiles(values, 0.025, 0.5, 0.975))
    if not relative or np.isnan(median):
        return Band(low, median, high, None, None, None)
    errors = percent_errors(values, exact)
    middle, worst = map(float, _quantiles(errors, 0.5, 0.95))
    return Band(low, median, high, middle, worst, float((errors <= GOOD).mean()))


def _quantiles(values: Array, *shares: float) -> Array:
    """A plain sort is several times faster than numpy's quantile on float32."""
    return np.sort(values)[np.rint(np.array(shares) * (len(values) - 1)).astype(int)]


class Pool:
    """Percentage errors gathered over a cycle, in bins half a per cent of their own size wide."""

    _LEAST, _PER_DECADE, _BINS = 1e-4, 460, 3680

    def __init__(self) -> None:
        self.counts, self.good = np.zeros(self._BINS, int), 0

    def add(self, errors: Array) -> None:
        errors = np.asarray(errors).ravel()
        errors = errors[np.isfinite(errors)]
        bins = np.log10(np.maximum(errors, self._LEAST) / self._LEAST) * self._PER_DECADE
        self.counts += np.bincount(np.minimum(bins.astype(int), self._BINS - 1), minlength=self._BINS)
        self.good += int((errors <= GOOD).sum())

    def __bool__(self) -> bool:
        return bool(self.counts.any())

    def __iadd__(self, other: Pool) -> Pool:
        self.counts, self.good = self.counts + other.counts, self.good + other.good
        return self

    def quantile(self, share: float) -> float:
        found = int(np.searchsorted(self.counts.cumsum(), share * self.counts.sum()))
        return float(self._LEAST * 10 ** ((found + 0.5) / self._PER_DECADE)) if found else 0.0

    @property
    def share(self) -> float:
        return float(self.good / self.counts.sum())


def step_costs(position: Position, keys: Sequence[Key], care: Care) -> list[tuple[Step, float]]:
    """Each step's share of the variance of these values, each value weighed against the largest of its kind."""
    choices = position.construction.choices.kinematic
    counting = Probe(care, 1)
    construct(choices, counting)
    probe = Probe(care, len(counting.steps))
    readings = construct(choices, probe).readings
    variance = np.zeros(len(counting.steps))
    for key in (key for key in keys if key in readings and position.largest[key.unit]):
        values = size_of(readings[key].value) + np.zeros(len(variance))
        variance += ((values - values[0]) / position.largest[key.unit]) ** 2
    costs: dict[Step, float] = {}
    for step, cost in zip(probe.steps, variance / (variance.sum() or 1), strict=False):
        if step:
            costs[step] = costs.get(step, 0.0) + float(cost)
    return list(costs.items())
