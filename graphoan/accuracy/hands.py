"""Many simulated hands at one position, replayed as arrays, a chunk at a time so that memory stays bounded."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from graphoan.board.hand import Care, Hand, Probe
from graphoan.board.steps import Step
from graphoan.many import Array, clipped
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, unwrapped
from graphoan.plans.construction import Construction, construct
from graphoan.plans.reading import Reading
from graphoan.solution.both_ways import Position
from graphoan.solution.comparison import size_of

CHUNK = 5000
MOST_HANDS = 200_000
_ABSURD = 1e20  # a hand that divides by a segment which reads as zero gets more than float32 holds
_USUAL_ERRORS = 400  # most constructions make fewer, and so need not be drawn once just to count them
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
    values = np.full((len(keys), count), np.nan, np.float32)
    done = 0
    for construction in replays(position, care, seed, count):
        size = min(CHUNK, count - done)
        for row, key in enumerate(keys):
            if reading := construction.readings.get(key):
                values[row, done : done + size] = _comparable(position, key, reading)
        done += size
        advance(size)
    return values


def _comparable(position: Position, key: Key, reading: Reading) -> Real:
    """A vector's size; a signed number; or an angle, within half a turn of the true one."""
    value = clipped(size_of(reading.value), -_ABSURD, _ABSURD)
    if key.kind == "phi":
        return unwrapped(value, position.exact(key).real)
    return value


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
    ranks = np.rint(np.array(shares) * (len(values) - 1)).astype(int)
    return np.asarray(np.sort(values)[ranks])


class Pool:
    """Percentage errors gathered over a cycle, in bins half a per cent of their own size wide."""

    _LEAST = 1e-4
    _PER_DECADE = 460
    _BINS = 8 * _PER_DECADE

    def __init__(self) -> None:
        self.counts = np.zeros(self._BINS, int)
        self.good = 0

    def add(self, errors: Array) -> None:
        errors = np.ravel(errors)
        errors = errors[np.isfinite(errors)]
        bins = np.log10(np.maximum(errors, self._LEAST) / self._LEAST) * self._PER_DECADE
        self.counts += np.bincount(np.minimum(bins.astype(int), self._BINS - 1), minlength=self._BINS)
        self.good += int((errors <= GOOD).sum())

    def __bool__(self) -> bool:
        return bool(self.counts.any())

    def __iadd__(self, other: Pool) -> Pool:
        self.counts += other.counts
        self.good += other.good
        return self

    def quantile(self, share: float) -> float:
        found = int(np.searchsorted(self.counts.cumsum(), share * self.counts.sum()))
        if found == 0:
            return 0.0
        return float(self._LEAST * 10 ** ((found + 0.5) / self._PER_DECADE))

    @property
    def share(self) -> float:
        return float(self.good / self.counts.sum())


def step_costs(position: Position, keys: Sequence[Key], care: Care) -> list[tuple[Step, float]]:
    """Each step's share of the variance of these values, each value weighed against the largest of its kind."""
    choices = position.construction.choices.kinematic
    errors = _USUAL_ERRORS
    probe = Probe(care, errors)
    readings = construct(choices, probe).readings
    if len(probe.steps) > errors:
        errors = len(probe.steps)
        readings = construct(choices, Probe(care, errors)).readings
    variance = np.zeros(errors)
    for key in keys:
        if key in readings and position.largest[key.unit]:
            values = size_of(readings[key].value) + np.zeros(errors)
            variance += ((values - values[0]) / position.largest[key.unit]) ** 2
    shares = variance / (variance.sum() or 1)
    costs: dict[Step, float] = {}
    for step, share in zip(probe.steps, shares, strict=False):
        if step:
            costs[step] = costs.get(step, 0.0) + float(share)
    return list(costs.items())
