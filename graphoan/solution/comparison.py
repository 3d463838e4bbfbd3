"""Each graphical value beside its analytical one."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from graphoan.language.text import Symbol, levelled
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Stroke
from graphoan.plane import Point, Real, unwrapped
from graphoan.plans.construction import Construction
from graphoan.plans.cycle.extremes import Extremes
from graphoan.plans.names import reaction_keys
from graphoan.plans.reading import Reading
from graphoan.plans.synthesis.whole import true_size
from graphoan.solution.both_ways import Position, Solution

SHORT_SEGMENT = 10.0  # mm: on less, half a division of a ruler is over 2.5 %
_KINEMATIC = ("phi", "s", "v", "vr", "omega", "a", "an", "at", "ak", "ar", "epsilon")
_OF_FORCES = ("Fi", "Mi", "Rt", "Rn", "R", "M", "Mb", "Mz", "Fb", "Fz", "P")
_ORDER = (*_KINEMATIC, *_OF_FORCES)
_COORDINATES = ("phi", "s")  # they depend on where they are counted from, so no error is a share of them


class Row(Struct, frozen=True):
    """A vector is compared by its size; the rest are signed. A value that does not exist is NaN."""

    name: str
    symbol: Symbol
    unit: str
    segment: float | None
    graphical: float
    analytical: float
    zero: bool = False  # the true value is about zero
    by_centre: float | None = None
    key: Key | None = None
    noise: float = 1e-7  # anything smaller is rounding in the arithmetic
    unreadable: bool = False  # the value was read from a segment of a few divisions
    computed: bool = False  # by a formula, as on paper, with nothing measured

    def with_reading(self, reading: Reading | None) -> Row:
        """With its graphical value and the segment behind that, where it has them."""
        if reading is None:
            return self
        row = replace(self, graphical=float(size_of(reading.value)))
        if reading.segment is None:
            return row
        return replace(row, segment=float(reading.segment))

    @property
    def error(self) -> float:
        if self.key and self.key.kind == "phi":
            return float(unwrapped(self.graphical - self.analytical, 0.0))
        return self.graphical - self.analytical

    @property
    def percent(self) -> float | None:
        """None for a zero, and for an angle or a travel."""
        if self.zero or not self.analytical or math.isnan(self.error):
            return None
        if self.key and self.key.kind in _COORDINATES:
            return None
        return 100 * self.error / self.analytical

    @property
    def flag(self) -> str | None:
        if math.isnan(self.error):
            return "missing"
        if self.zero:
            return "zero"
        is_travel = self.key is not None and self.key.kind == "s"
        if self.segment is not None and self.segment < SHORT_SEGMENT and not is_travel:
            return "short"
        return None


def compared_keys(construction: Construction) -> list[Key]:
    """Every moving point and link, and those parts of the plans that belong to the mechanism's own points."""
    mechanism = construction.mechanism
    keys = list(_keys_of_motion(mechanism))
    if construction.forces:
        keys += _keys_of_forces(mechanism, construction.position.coordinate)
    listed = set(keys)
    keys += [key for key in construction.readings if key not in listed and _is_worth_a_row(mechanism, key)]
    if mechanism.static:
        keys = [key for key in keys if key.unit not in ("m/s2", "rad/s2")]
    return in_order(dict.fromkeys(keys))


def in_order(keys: Iterable[Key]) -> list[Key]:
    return sorted(keys, key=lambda key: (_ORDER.index(key.kind), bool(key.origin)))


@lru_cache(maxsize=16)
def _keys_of_motion(mechanism: Mechanism) -> tuple[Key, ...]:
    fixed = mechanism.links[FRAME].points
    keys = [Key(kind, point) for kind in "va" for point in mechanism.chain.owners if point not in fixed]
    for link in mechanism.moving:
        if not mechanism.translates(link):
            keys += [Key(kind, link=link) for kind in ("phi", "omega", "epsilon")]
    for slide in mechanism.slides:
        keys += [Key(kind, link=slide.slider) for kind in ("s", "vr", "ar")]
    return tuple(key for key in keys if key not in mechanism.given)


def _keys_of_forces(mechanism: Mechanism, coordinate: float) -> list[Key]:
    keys = [key for key in reaction_keys(mechanism) if key not in mechanism.assembly.indeterminate]
    keys += [*(drive.balancing_load for drive in mechanism.drives), Key("P")]
    if isinstance(mechanism.drive, Crank):
        keys.append(Key("Fb"))
    if mechanism.driver_at(coordinate).speed:
        keys.append(mechanism.drive.by_lever)
    return keys


def _is_worth_a_row(mechanism: Mechanism, key: Key) -> bool:
    """Whether a value that the plans found on the way is worth a row."""
    if any(point not in mechanism.chain.owners for point in (key.point, key.origin) if point):
        return False  # that of a point which the method added
    if key.kind in ("ak", "Fi", "Mi"):
        return True
    if key.kind == "v" and key.origin and key.origin == mechanism.pivot_of(key.link):
        return False  # the same as the point's own velocity
    return bool(key.point and key.link and key.kind != "R")


def size_of(value: Point) -> Real:
    """A vector's length; a signed number stays as it is."""
    if isinstance(value, float):
        return value
    if isinstance(value, complex) or np.iscomplexobj(value):
        return abs(value)
    return value.real


def compare(position: Position) -> list[Row]:
    return [_row(position, key) for key in compared_keys(position.construction)]


def _row(position: Position, key: Key) -> Row:
    construction = position.construction
    exact = float(size_of(position.exact(key)))
    row = Row(
        str(key),
        construction.position.names.quantity(key),
        key.unit,
        segment=None,
        graphical=math.nan,
        analytical=exact,
        zero=position.about_zero(key, exact) and key.kind not in _COORDINATES,
        key=key,
        noise=1e-9 * position.largest.get(key.unit, 360),
    )
    if by_centre := construction.centre_readings.get(key):
        row = replace(row, by_centre=float(size_of(by_centre.value)))
    reading = construction.readings.get(key)
    if reading and reading.per_mm and reading.segment is not None:
        row = replace(row, unreadable=bool(reading.segment < construction.instruments.shortest))
    return row.with_reading(reading)


def compare_as_found(position: Position) -> list[Row]:
    """For a table beside the plans: under their symbols, and with the signs that go with those."""
    rows = []
    for row in compare(position):
        assert row.key
        symbol, sense = position.lookup.found_as(row.key)
        rows.append(replace(row, symbol=symbol, graphical=sense * row.graphical, analytical=sense * row.analytical))
    return rows


def compare_sizes(solution: Solution) -> list[Row]:
    """Those that a synthesis has found on the board."""
    drawn = solution.synthesis
    if drawn is None:
        return []
    rows = []
    for name, reading in drawn.sizes.items():
        symbol = drawn.symbols[name]
        exact = true_size(solution.mechanism, drawn, name)
        row = Row(levelled(str(symbol)).replace("α", "alpha"), symbol, "m", None, math.nan, exact)
        if name == "bearing":
            row = replace(row, unit="deg", key=Key("phi"))
        rows.append(row.with_reading(reading))
    return rows


def compare_strokes(solution: Solution) -> list[Row]:
    if solution.mechanism.static:
        return []
    rows = []
    for link, exact in solution.cycle.strokes.items():
        drawn = solution.extremes.get(link)
        rows.append(_extent_row(exact, drawn))
        if exact.time_ratio:
            ratio = (drawn and drawn.time_ratio) or math.nan
            rows.append(Row(f"K_{link}", Symbol("K", link), "", None, float(ratio), exact.time_ratio))
    return rows


def _extent_row(exact: Stroke, drawn: Extremes | None) -> Row:
    link = exact.link
    if exact.sliding:
        row = Row(f"stroke_{link}", Symbol("H", link), "m", None, math.nan, exact.extent)
    else:
        row = Row(f"swing_{link}", Symbol("ψ", link), "deg", None, math.nan, exact.extent)
    if drawn is None:
        return row
    if drawn.segment is not None:
        row = replace(row, segment=float(drawn.segment))
    return replace(row, graphical=float(drawn.stroke.extent))
