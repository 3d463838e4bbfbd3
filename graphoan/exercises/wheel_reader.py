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
_SIDES = {"left": -1, "right": 1}  # of the drum, on which the weight hangs
_FAN = (0, 75, -75)  # degrees from straight away from the weight, for the wheels that one wheel drives
_BELT_SPAN = 1.45  # times the sum of the two wheels' radii


class Rim(NamedTuple):
    wheel: str
    radius: float


class Drive(NamedTuple):
    """A belt, a mesh or a shaft, by which the first rim turns the second."""

    kind: str
    first: Rim
    second: Rim

    @property
    def ratio(self) -> float:
        """The second wheel's turn for one of the first."""
        if self.kind == "shaft":
            return 1.0
        ratio = self.first.radius / self.second.radius
        if self.kind in REVERSING:
            return -ratio
        return ratio

    def backward(self) -> Drive:
        return Drive(self.kind, self.second, self.first)


class _Written(NamedTuple):
    """A drive either way round, as the file has it."""

    table: Table
    drive: Drive


class Wheels:
    """`ratios` is each wheel's turn, counter-clockwise in radians, for a metre of the weight's fall."""

    def __init__(self, top: Table, unit: float) -> None:
        self._unit = unit
        wheels = top.table("wheels")
        if len(wheels.entries) > MOST_WHEELS:
            raise wheels.refusal(None, "exercise.too-many-wheels", most=MOST_WHEELS)
        self.rims = {name: self._read_rims(wheels, name) for name in wheels}
        weight = top.table("weight", required=True)
        self.drum = self.rim(weight, "rim")
        self.side = _SIDES[weight.choice("side", tuple(_SIDES)) or "left"]
        self.ratios = {self.drum.wheel: -self.side / self.drum.radius}
        self.centres = {self.drum.wheel: 0j}
        self.drives: list[Drive] = []
        self._connect([self._read_drive(table) for table in top.tables("drives", 4 * MOST_WHEELS)])
        for name in self.rims:
            if name not in self.ratios:
                raise wheels.refusal(name, "exercise.not-driven", name=name)

    def outer(self, wheel: str) -> float:
        return max(self.rims[wheel].values())

    def driver(self, wheel: str) -> str | None:
        """The wheel that turns this one; None for the one that the weight turns."""
        if wheel == self.drum.wheel:
            return None
        return next(drive.first.wheel for drive in self.drives if drive.second.wheel == wheel)

    def rim(self, table: Table, key: str) -> Rim:
        """Written as the wheel and the rim with a point between; a wheel alone means its largest rim."""
        written, _, rim = table.words(key).partition(".")
        wheel = known_link(Table(table.source, table.path, {key: written}), key, self.rims)
        if not rim:
            return Rim(wheel, self.outer(wheel))
        if rim not in self.rims[wheel]:
            raise table.refusal(key, "exercise.no-rim", name=wheel, rim=rim, cure=nearest(rim, self.rims[wheel]))
        return Rim(wheel, self.rims[wheel][rim])

    def _read_rims(self, wheels: Table, name: str) -> dict[str, float]:
        if not re.fullmatch(r"\w{1,16}", name):
            raise wheels.refusal(name, "file.bad-link-name", name=name)
        wheel = wheels.table(name)
        wheel.allow("rims")
        rims = wheel.table("rims", required=True)
        rims.at_most(MOST_RIMS)
        names = list(rims) or ["R"]  # a wheel with none is refused for lacking this one
        return {rim: rims.positive(rim) * self._unit for rim in names}

    def _read_drive(self, table: Table) -> _Written:
        table.allow("kind", "from", "to", "angle", "distance")
        table.raw("kind")  # refuses a drive that has none
        kind = table.choice("kind", KINDS)
        assert kind
        return _Written(table, Drive(kind, self.rim(table, "from"), self.rim(table, "to")))

    def _connect(self, waiting: list[_Written]) -> None:
        """From the drum outward, whatever the order in the file."""
        while ready := next(filter(self._is_reached, waiting), None):
            waiting.remove(ready)
            table, drive = ready
            if drive.first.wheel not in self.ratios:
                drive = drive.backward()
            self._add(table, drive)

    def _is_reached(self, written: _Written) -> bool:
        return written.drive.first.wheel in self.ratios or written.drive.second.wheel in self.ratios

    def _add(self, table: Table, drive: Drive) -> None:
        driving = drive.first.wheel
        driven = drive.second.wheel
        ratio = self.ratios[driving] * drive.ratio
        if not 1 / LARGEST_NUMBER <= abs(ratio) <= LARGEST_NUMBER:
            raise table.refusal(None, "file.ratio-too-large", name=driven)
        if driven not in self.ratios:
            self.ratios[driven] = ratio
            self.centres[driven] = self.centres[driving] + self._direction(table, drive) * self._distance(table, drive)
        elif abs(self.ratios[driven] - ratio) > 1e-9 * abs(ratio):
            raise table.refusal(None, "exercise.locked", name=driven)
        self.drives.append(drive)

    def _direction(self, table: Table, drive: Drive) -> complex:
        """From the driving wheel's centre to the driven one's."""
        earlier = [each for each in self.drives if each.first.wheel == drive.first.wheel and each.kind != "shaft"]
        usual = 90 + 90 * self.side + _FAN[len(earlier) % len(_FAN)]
        return complex(heading(table.degrees("angle", usual)))

    def _distance(self, table: Table, drive: Drive) -> float:
        """Between the two centres, along that direction."""
        kind, first, second = drive
        touching = first.radius + second.radius
        if kind == "shaft":
            return 0.0
        if kind == "internal-gear":
            return first.radius - second.radius
        if kind in TOUCHING:
            return touching
        distance = _BELT_SPAN * (self.outer(first.wheel) + self.outer(second.wheel))
        if "distance" in table:
            distance = table.positive("distance") * self._unit
        if distance <= touching:
            raise table.refusal("distance", "exercise.too-near", least=touching / self._unit)
        return distance
