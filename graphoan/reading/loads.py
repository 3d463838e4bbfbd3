"""The [[loads]] tables, and the indicator diagram that an engine's pistons share."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.mechanism.driver import Driver
from graphoan.mechanism.links import FRAME, Links
from graphoan.mechanism.loads import STROKES, Load, Size
from graphoan.mechanism.pairs import Slide
from graphoan.reading.links import known_link, known_point
from graphoan.reading.toml_table import Table, length_unit

MOST_LOADS = 200


class Setting(NamedTuple):
    """What a load's table may refer to."""

    links: Links
    slides: Sequence[Slide]
    drive: Driver
    turns: int


def read_loads(top: Table, setting: Setting) -> tuple[Load, ...]:
    tables = top.tables("loads", MOST_LOADS)
    if "indicator" in top and not any("firing" in table for table in tables):
        raise top.refusal("indicator", "file.idle-indicator")
    return tuple(_load(top, table, setting) for table in tables)


def _load(top: Table, table: Table, setting: Setting) -> Load:
    table.allow("link", "at", "force", "angle", "resists", "moment", "stroke", "pressure", "bore", "firing")
    link = known_link(table, "link", [name for name in setting.links if name != FRAME])
    given = [key for key in ("force", "pressure", "firing") if key in table]
    if len(given) > 1:
        raise table.refusal(None, "file.only-one-of", keys=given)
    on_piston = "bore" in table or bool(given and given != ["force"])
    at = _point(table, link, setting, on_piston=on_piston)
    if "firing" in table:
        return _of_cylinder(top, table, Load(link, at, bore=_bore(top, table)), setting)
    resists = table.flag("resists")
    _require_one_direction(table, "pressure" if on_piston else "force", resists)
    load = Load(
        link,
        at,
        force=_size(table, "force", setting),
        angle=table.optional("angle", table.degrees),
        moment=_size(table, "moment", setting),
        resists=resists,
        stroke=table.choice("stroke", ("working", "return")),
    )
    if on_piston:
        table.raw("pressure")
        return _with_pressure(replace(load, bore=_bore(top, table)), _size(table, "pressure", setting))
    return load


def _point(table: Table, link: str, setting: Setting, *, on_piston: bool) -> str | None:
    """A pressure acts at a piston's sliding point, unless another is named."""
    slide = next((slide for slide in setting.slides if slide.slider == link), None)
    if on_piston and slide and "at" not in table:
        return slide.point
    if on_piston or "force" in table or "at" in table:
        return known_point(table, "at", link, setting.links[link].points)
    return None


def _bore(top: Table, table: Table) -> float:
    return table.positive("bore") * length_unit(top)


def _with_pressure(load: Load, pressure: Size | None) -> Load:
    assert pressure
    return replace(load, force=replace(pressure, values=tuple(value * load.area for value in pressure.values)))


def _require_one_direction(table: Table, key: str, resists: bool) -> None:
    """A force has an angle or resists the motion. With a moment beside it, `resists` may be the moment's."""
    if key not in table:
        if "moment" not in table or "angle" in table:
            raise table.refusal(None, "file.needs-key", key=key)
    elif "angle" not in table and not resists:
        raise table.refusal(None, "file.needs-one-of", keys=["angle", "resists = true"])
    elif "angle" in table and resists and "moment" not in table:
        raise table.refusal(None, "file.only-one-of", keys=["angle", "resists = true"])


def _size(load: Table, key: str, setting: Setting) -> Size | None:
    if key not in load:
        return None
    if not isinstance(load.raw(key), dict):
        return Size((load.number(key),))
    return tabulated(load.table(key), setting.drive, setting.turns)


def tabulated(table: Table, drive: Driver, turns: int) -> Size:
    table.allow("angle", "travel", "driver", "value")
    over = table.one_of("angle", "travel", "driver")
    if over == "angle" and drive.key != "angle":
        raise table.refusal(over, "file.table-over-no-angle")
    knots = _knots(table, over)
    values = _values(table, "value", over, knots)
    if over == "travel":
        _require_fractions(table, knots)
        return Size(values, "travel", knots)
    period = drive.period * turns
    if knots[-1] - knots[0] > period:
        raise table.refusal(over, "file.table-past-a-turn", period=drive.amount(period))
    return Size(values, "driver", tuple(knot * drive.written_as for knot in knots), period)


def _knots(table: Table, key: str) -> tuple[float, ...]:
    knots = table.numbers(key)
    if len(knots) > 1 and (any(later < earlier for earlier, later in pairwise(knots)) or knots[0] == knots[-1]):
        raise table.refusal(key, "file.table-not-rising")
    return knots


def _values(table: Table, key: str, over: str, knots: Sequence[float]) -> tuple[float, ...]:
    values = table.numbers(key)
    if len(knots) != len(values) or len(knots) < 2:
        raise table.refusal(None, "file.table-lengths", key=over, knots=len(knots), values=len(values), list=key)
    return values


def _require_fractions(table: Table, knots: Sequence[float]) -> None:
    if knots[0] < 0 or knots[-1] > 1:
        raise table.refusal("travel", "file.travel-not-fraction")


def _of_cylinder(top: Table, table: Table, load: Load, setting: Setting) -> Load:
    """The gas pushes the piston away from the head, which is where the piston stands when it fires."""
    for key in ("angle", "resists", "moment", "stroke"):
        if key in table:
            raise table.refusal(key, "file.not-with-firing", key=key)
    is_piston = any(slide.links == (load.link, FRAME) for slide in setting.slides)
    if not is_piston or setting.drive.period == math.inf:
        raise table.refusal("firing", "file.not-a-piston", link=load.link)
    pressures = _indicator(top.table("indicator", required=True), setting.turns)
    return _with_pressure(replace(load, firing=table.degrees("firing")), pressures)


def _indicator(table: Table, turns: int) -> Size:
    """Its strokes are laid end to end, so that its argument is the count of strokes since the firing."""
    if turns not in STROKES or (turns == 1 and ("intake" in table or "exhaust" in table)):
        raise table.refusal(None, "file.indicator-turns")
    table.allow("travel", *STROKES[turns])
    travel = _knots(table, "travel")
    _require_fractions(table, travel)
    knots: list[float] = []
    values: list[float] = []
    for count, stroke in enumerate(STROKES[turns]):
        pressures = _pressures(table, stroke, travel)
        points = [(0.0, pressures[0]), *zip(travel, pressures, strict=True), (1.0, pressures[-1])]
        if count % 2:
            points = [(1 - share, pressure) for share, pressure in reversed(points)]
        knots += [count + share for share, _ in points]
        values += [pressure for _, pressure in points]
    return Size(tuple(values), "strokes", tuple(knots))


def _pressures(table: Table, stroke: str, travel: Sequence[float]) -> tuple[float, ...]:
    if isinstance(table.raw(stroke), list):
        return _values(table, stroke, "travel", travel)
    return (table.number(stroke),) * len(travel)
