"""Each graphical value beside its analytical one."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.plane import Point, unwrapped
from graphoan.plans.construction import Construction
from graphoan.solution.both_ways import Position, Solution

SHORT_SEGMENT = 10.0  # mm: on less, half a division of a ruler is over 2.5 %
_ORDER = (
    "phi",
    "s",
    "v",
    "vr",
    "omega",
    "a",
    "an",
    "at",
    "ak",
    "ar",
    "epsilon",
    "Fi",
    "Mi",
    "Rt",
    "Rn",
    "R",
    "M",
    "Mb",
    "Mz",
    "Fb",
    "P",
)


@dataclass(frozen=True)
class Row:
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

    @property
    def error(self) -> float:
        if self.key and self.key.kind == "phi":
            return float(unwrapped(self.graphical - self.analytical, 0.0))
        return self.graphical - self.analytical

    @property
    def percent(self) -> float | None:
        """None for a zero, and for an angle or a travel, which depend on where they are counted from."""
        if self.zero or not self.analytical or math.isnan(self.error) or (self.key and self.key.kind in ("phi", "s")):
            return None
        return 100 * self.error / self.analytical

    @property
    def flag(self) -> str | None:
        if math.isnan(self.error):
            return "missing"
        if self.zero:
            return "zero"
        counted = self.key is None or self.key.kind != "s"
        return "short" if counted and self.segment is not None and self.segment < SHORT_SEGMENT else None


def compared_keys(construction: Construction) -> list[Key]:
    """Every moving point and link, and those parts of the plans that belong to the mechanism's own points."""
    mechanism = construction.mechanism
    points, fixed = mechanism.chain.owners, mechanism.links[FRAME].points
    keys = [Key(kind, point) for kind in "va" for point in points if point not in fixed]
    for link in mechanism.moving:
        if link != mechanism.drive.link and FRAME not in mechanism.chain.turning_with(link):
            keys += [Key(kind, link=link) for kind in ("phi", "omega", "epsilon")]
    for slide in mechanism.slides:
        keys += [Key(kind, link=slide.slider) for kind in ("s", "vr", "ar")]
    if construction.forces:
        # A simple hinge between two moving links is listed once, as the force on the later one.
        order = mechanism.order.index
        keys += [
            Key("R", point, link=link)
            for link, point in mechanism.pins
            if len(points[point]) > 2 or link == max(points[point], key=order)
        ]
        keys += [Key(kind, link=slide.slider) for slide in mechanism.slides for kind in "RM"]
        keys += [Key(kind) for kind in ("Mb", "Mz", "Fb", "P") if kind != "Mz" or mechanism.drive.speed]
    for key in construction.readings:
        own = all(point in points for point in (key.point, key.origin) if point)
        repeated = key.kind == "v" and key.origin in fixed and key.origin in mechanism.links[key.link].points
        if own and (key.kind in ("ak", "Fi", "Mi") or (key.point and key.link and not repeated and key.kind != "R")):
            keys.append(key)
    return sorted(dict.fromkeys(keys), key=lambda key: (_ORDER.index(key.kind), bool(key.origin)))


def size_of(value: Point) -> Point:
    return abs(value) if np.iscomplexobj(value) else value


def compare(position: Position) -> list[Row]:
    construction = position.construction
    readings, by_centre, rows = construction.readings, construction.centre_readings, []
    shortest = construction.position.board.instruments.shortest
    for key in compared_keys(construction):
        reading, exact = readings.get(key), float(size_of(position.exact(key)))
        rows.append(
            Row(
                str(key),
                construction.position.names.quantity(key),
                key.unit,
                None if reading is None or reading.segment is None else float(reading.segment),
                math.nan if reading is None else float(size_of(reading.value)),
                exact,
                position.about_zero(key, exact) and key.kind not in ("phi", "s"),
                float(size_of(by_centre[key].value)) if key in by_centre else None,
                key,
                1e-9 * position.largest.get(key.unit, 360),
                bool(reading and reading.per_mm and reading.segment is not None and reading.segment < shortest),
            )
        )
    return rows


def compare_as_found(position: Position) -> list[Row]:
    """For a table beside the plans: under their symbols, and with the signs that go with those."""
    rows = []
    for row in compare(position):
        assert row.key
        symbol, sense = position.construction.as_found(row.key)
        rows.append(replace(row, symbol=symbol, graphical=sense * row.graphical, analytical=sense * row.analytical))
    return rows


def compare_strokes(solution: Solution) -> list[Row]:
    rows = []
    for link, exact in solution.cycle.strokes.items():
        drawn = solution.extremes.get(link)
        name, letter, unit = ("stroke", "H", "m") if exact.sliding else ("swing", "ψ", "deg")
        segment = None if drawn is None or drawn.segment is None else float(drawn.segment)
        extent = float(drawn.stroke.extent) if drawn else math.nan
        rows.append(Row(f"{name}_{link}", Symbol(letter, link), unit, segment, extent, exact.extent))
        if exact.time_ratio:
            ratio = float(drawn.time_ratio or math.nan) if drawn else math.nan
            rows.append(Row(f"K_{link}", Symbol("K", link), "", None, ratio, exact.time_ratio))
    return rows
