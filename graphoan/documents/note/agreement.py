"""How well the graphical values agree with the analytical ones: the numbers behind the note's verdicts."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import NamedTuple

from graphoan.language.text import Symbol
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import Row, compare_as_found, compare_strokes, size_of
from graphoan.solution.tabled import read, table_keys
from graphoan.ties import greatest

AGREEMENT = 5.0  # per cent within which two methods confirm each other
_SMALL = 0.2  # of the largest value in the same unit
_NO_PEAK = 1e-7


class Cause(Enum):
    """Why a value is further from the true one than `AGREEMENT`."""

    SHORT_SEGMENT = "short"
    SMALL_VALUE = "small"
    CARRIED_ERROR = "carried"


class SeriesError(NamedTuple):
    """Of one quantity over several positions."""

    peak: float  # the largest true value
    percent: float  # the largest error, as a share of that
    place: int  # of the position where the error falls


class CycleError(NamedTuple):
    symbol: Symbol
    unit: str
    peak: float
    percent: float
    position: str


def compared_rows(solution: Solution) -> list[Row]:
    """Without the values that are zero both ways, such as a guide's moment on a block with no couple."""
    rows = [*compare_as_found(solution.main), *compare_strokes(solution)]
    return [row for row in rows if not _is_zero_both_ways(row)]


def _is_zero_both_ways(row: Row) -> bool:
    return abs(row.graphical) < row.noise and abs(row.analytical) < row.noise


def discrepancy(row: Row) -> float:
    """In per cent, without its sign; 0 for a value that has none."""
    return abs(row.percent or 0)


def disagreeing(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if discrepancy(row) > AGREEMENT]


def cause_of(row: Row, position: Position) -> Cause:
    if row.flag == "short":
        return Cause.SHORT_SEGMENT
    if abs(row.analytical) < _SMALL * position.largest.get(row.unit, 0.0):
        return Cause.SMALL_VALUE
    return Cause.CARRIED_ERROR


def series_error(drawn: Iterable[float], true: Iterable[float]) -> SeriesError | None:
    """None if there is nothing to compare."""
    errors: dict[int, float] = {}
    peak = 0.0
    for place, (graphical, analytical) in enumerate(zip(drawn, true, strict=True)):
        if math.isfinite(graphical - analytical):
            errors[place] = abs(graphical - analytical)
            peak = max(peak, abs(analytical))
    if peak <= _NO_PEAK:
        return None
    percent = float(100 * max(errors.values()) / peak)
    return SeriesError(peak, percent, greatest(errors, lambda place: errors[place]))


def errors_over_cycle(solution: Solution) -> list[CycleError]:
    """Of each tabled value; none if there is only one position."""
    positions = solution.positions
    if len(positions) < 2:
        return []
    errors = []
    for key in _keys_found_by_drawing(solution):
        true = [float(size_of(position.exact(key))) for position in positions]
        if error := series_error(read(positions, key), true):
            symbol = solution.main.lookup.found_as(key).symbol
            errors.append(CycleError(symbol, key.unit, error.peak, error.percent, positions[error.place].name))
    return errors


def _keys_found_by_drawing(solution: Solution) -> list[Key]:
    """The values of the driver's pin are calculated."""
    mechanism = solution.mechanism
    keys = table_keys(mechanism, "velocity") + table_keys(mechanism, "acceleration")
    keys = [key for key in keys if key not in mechanism.given]
    return [key for key in keys if key.link or all(key.point != drive.pin for drive in mechanism.drives)]
