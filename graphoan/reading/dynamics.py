"""The [dynamics] table, with the moment or force that [drive] gives for a run."""

from __future__ import annotations

import math
from collections.abc import Sequence

from msgspec.structs import replace

from graphoan.mechanism.driver import Crank, Driver
from graphoan.mechanism.dynamics import FLYWHEEL_METHODS, Run, Steady, Wheel
from graphoan.mechanism.loads import Load, Size, follows_stroke
from graphoan.mechanism.options import CycleOptions
from graphoan.reading.drivers import EFFORTS, drive_tables, read_coordinate
from graphoan.reading.loads import tabulated
from graphoan.reading.toml_table import Table, length_unit

_OF_STEADY = ("method", "wheel", "diameter", "bore", "width", "density")
_LONGEST_RUN = 11 * 360  # degrees
_BORES = {"rim": 0.8, "disc": 0.0}
_USUAL_WIDTH = 0.1
_CAST_IRON = 7200.0  # kg/m³


def read_dynamics(top: Table, drives: Sequence[Driver]) -> Steady | Run | None:
    table = top.table("dynamics")
    if "until" not in table:
        _refuse_efforts(top)
    if "dynamics" not in top:
        return None
    table.allow("unevenness", "flywheel", "until", *_OF_STEADY)
    asked = table.one_of("unevenness", "flywheel", "until")
    if len(drives) > 1:
        raise table.refusal(None, "dynamics.several-drivers")
    drive = drives[0]
    for key in ("epsilon", "acceleration"):
        if key in drive_tables(top)[0]:
            raise drive_tables(top)[0].refusal(key, "dynamics.acceleration-is-found", key=key)
    if asked == "until":
        return _run(top, table, drive)
    return _steady(top, table, drive)


def _refuse_efforts(top: Table) -> None:
    for table in drive_tables(top):
        for key in EFFORTS.values():
            if key in table:
                raise table.refusal(key, "dynamics.effort-without-run", key=key)


def _steady(top: Table, table: Table, drive: Driver) -> Steady:
    if not isinstance(drive, Crank):
        raise table.refusal(None, "dynamics.needs-a-crank", name=drive.link)
    if drive.static or not drive.speed:
        raise drive_tables(top)[0].refusal(None, "dynamics.needs-mean-speed")
    unevenness = table.optional("unevenness", table.positive)
    if unevenness and unevenness >= 2:
        raise table.refusal("unevenness", "dynamics.unevenness-too-large", value=unevenness)
    flywheel = table.optional("flywheel", table.number)
    if flywheel and flywheel < 0:
        raise table.refusal("flywheel", "dynamics.negative-flywheel")
    method = table.choice("method", FLYWHEEL_METHODS) or FLYWHEEL_METHODS[0]
    return Steady(unevenness, flywheel, method, _wheel(table, length_unit(top)))


def _wheel(table: Table, unit: float) -> Wheel:
    shape = table.choice("wheel", _BORES) or "rim"
    bore = table.number("bore", _BORES[shape])
    if not 0 <= bore < 1:
        raise table.refusal("bore", "dynamics.bore-not-a-share")
    if "diameter" in table and "width" in table:
        raise table.refusal(None, "file.only-one-of", keys=["diameter", "width"])
    diameter = table.optional("diameter", table.positive)
    width = table.optional("width", table.positive) or _USUAL_WIDTH
    density = table.optional("density", table.positive) or _CAST_IRON
    return Wheel(diameter and diameter * unit, bore, width, density)


def _run(top: Table, table: Table, drive: Driver) -> Run:
    for key in _OF_STEADY:
        if key in table:
            raise table.refusal(key, "dynamics.not-of-a-run", key=key)
    given = drive_tables(top)[0]
    if drive.static:
        raise given.refusal(None, "dynamics.needs-first-speed", key={"angle": "omega", "travel": "velocity"}[drive.key])
    until = read_coordinate(table, "until", drive)
    way = until - drive.coordinate
    if not 1e-3 * drive.degree < abs(way) <= _LONGEST_RUN * drive.degree:
        raise table.refusal("until", "dynamics.odd-run", most=drive.amount(_LONGEST_RUN * drive.degree))
    if way * drive.speed < 0:
        raise table.refusal("until", "dynamics.run-against-speed", start=drive.amount(drive.coordinate))
    return Run(until, _effort(given, drive, until))


def _effort(given: Table, drive: Driver, until: float) -> Size:
    """A table over an angle repeats each turn, unless it covers the whole run."""
    key = EFFORTS[drive.key]
    if key not in given or not isinstance(given.raw(key), dict):
        return Size((given.number(key, 0.0),))
    table = given.table(key)
    if "travel" in table:
        raise table.refusal("travel", "dynamics.effort-over-driver")
    size = tabulated(table, drive, 12)
    low, high = sorted((drive.coordinate, until))
    covers = size.knots[0] <= low and high <= size.knots[-1]
    if covers or size.knots[-1] - size.knots[0] > drive.period:
        return replace(size, period=math.inf)
    return replace(size, period=drive.period)


def cycle_of_run(top: Table, cycle: CycleOptions, run: Run, drive: Driver, loads: Sequence[Load]) -> CycleOptions:
    """The run is the working range. But loads that follow a stroke need the whole of it, so the cycle then stays."""
    if cycle.range:
        raise drive_tables(top)[0].refusal("range", "dynamics.not-of-a-run", key="range")
    if cycle.start != "drive":
        raise top.table("cycle").refusal("start", "dynamics.run-starts-at-drive")
    is_engine = any(load.firing is not None for load in loads)
    if not (is_engine or any(map(follows_stroke, loads))):
        return replace(cycle, range=(drive.coordinate, run.until))
    cycles = math.floor(abs(run.until - drive.coordinate) / (drive.period * cycle.turns)) + 1
    if is_engine and cycles > 1:
        raise top.table("dynamics").refusal("until", "dynamics.run-past-the-cycle", period=360 * cycle.turns)
    return replace(cycle, turns=cycle.turns * cycles)
