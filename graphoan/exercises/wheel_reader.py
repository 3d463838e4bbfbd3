"""The wheels of a train, and how each is driven: its ratio to the weight, and its place on the drawing."""

from __future__ import annotations

import re
from typing import NamedTuple

from graphoan.errors import nearest
from graphoan.plane import heading
from graphoan.reading.links import known_link
from graphoan.reading.toml_table import LARGEST_NUMBER, Table

MOST_WHEELS = 20
MOST_RIMS = 24
KINDS = ("belt", "crossed-belt", "cord", "crossed-cord", "gear", "internal-gear", "friction", "shaft")
REVERSING = ("crossed-belt", "crossed-cord", "gear", "friction")
TOUCHING = ("gear", "internal-gear", "friction")


class Rim(NamedTuple):
    wheel: str
    radius: float


class Driver(NamedTuple):
    kind: str
    first: Rim
    second: Rim


class Wheels:
    """`ratios` is each wheel's turn, counter-clockwise in radians, for a metre of the weight's fall."""

    def __init__(self, top: Table, unit: float) -> None:
        tables = top.table("wheels")
        if len(tables.entries) > MOST_WHEELS:
            raise tables.refusal(None, "exercise.too-many-wheels", most=MOST_WHEELS)
        self.rims: dict[str, dict[str, float]] = {}
        for name in tables:
            if not re.fullmatch(r"\w{1,16}", name):
                raise tables.refusal(name, "file.bad-link-name", name=name)
            tables.table(name).allow("rims")
            rims = tables.table(name).table("rims", required=True)
            rims.at_most(MOST_RIMS)
            self.rims[name] = {rim: rims.positive(rim) * unit for rim in list(rims) or ["R"]}
        weight = top.table("weight", required=True)
        self.drum = self.rim(weight, "rim")
        self.side = -1 if weight.choice("side", ("left", "right")) != "right" else 1
        self.ratios, self.centres = {self.drum.wheel: -self.side / self.drum.radius}, {self.drum.wheel: 0j}
        self.drives: list[Driver] = []
        self._connect(top.tables("drives", 4 * MOST_WHEELS), unit)
        for name in self.rims:
            if name not in self.ratios:
                raise tables.refusal(name, "exercise.not-driven", name=name)

    def outer(self, wheel: str) -> float:
        return max(self.rims[wheel].values())

    def driver(self, wheel: str) -> str | None:
        """None for the wheel that the weight turns."""
        drivers = (drive.first.wheel for drive in self.drives if drive.second.wheel == wheel != self.drum.wheel)
        return next(drivers, None)

    def rim(self, table: Table, key: str) -> Rim:
        """Written as the wheel and the rim with a point between; a wheel alone means its largest rim."""
        written, _, rim = table.words(key).partition(".")
        wheel = known_link(Table(table.source, table.path, {key: written}), key, self.rims)
        if rim and rim not in self.rims[wheel]:
            raise table.refusal(key, "exercise.no-rim", name=wheel, rim=rim, cure=nearest(rim, self.rims[wheel]))
        return Rim(wheel, self.rims[wheel][rim] if rim else self.outer(wheel))

    def _connect(self, tables: list[Table], unit: float) -> None:
        waiting = []
        for table in tables:
            table.allow("kind", "from", "to", "angle", "distance")
            table.raw("kind")
            waiting.append(
                (table, Driver(table.choice("kind", KINDS) or "", self.rim(table, "from"), self.rim(table, "to")))
            )
        while ready := next(
            (each for each in waiting if {each[1].first.wheel, each[1].second.wheel} & self.ratios.keys()), None
        ):
            waiting.remove(ready)
            table, (kind, known, other) = ready
            known, other = (known, other) if known.wheel in self.ratios else (other, known)
            ratio = self.ratios[known.wheel] * (1 if kind == "shaft" else known.radius / other.radius)
            ratio *= -1 if kind in REVERSING else 1
            if not 1 / LARGEST_NUMBER <= abs(ratio) <= LARGEST_NUMBER:
                raise table.refusal(None, "file.ratio-too-large", name=other.wheel)
            if abs(self.ratios.setdefault(other.wheel, ratio) - ratio) > 1e-9 * abs(ratio):
                raise table.refusal(None, "exercise.locked", name=other.wheel)
            if other.wheel not in self.centres:
                self.centres[other.wheel] = self.centres[known.wheel] + self._shift(
                    table, Driver(kind, known, other), unit
                )
            self.drives.append(Driver(kind, known, other))

    def _shift(self, table: Table, drive: Driver, unit: float) -> complex:
        """From the driving wheel's centre to the driven one's; by default to the right, then above and below."""
        kind, known, other = drive
        siblings = sum(each.first.wheel == known.wheel and each.kind != "shaft" for each in self.drives)
        way = complex(heading(table.degrees("angle", (90 + 90 * self.side) + (0, 75, -75)[siblings % 3])))
        if kind == "shaft":
            return 0j
        if kind in TOUCHING:
            return way * (known.radius - other.radius if kind == "internal-gear" else known.radius + other.radius)
        usual = 1.45 * (self.outer(known.wheel) + self.outer(other.wheel))
        distance = table.positive("distance") * unit if "distance" in table else usual
        if distance <= known.radius + other.radius:
            raise table.refusal("distance", "exercise.too-near", least=(known.radius + other.radius) / unit)
        return way * distance
