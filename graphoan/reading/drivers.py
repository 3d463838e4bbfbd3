"""The [drive] table, or several [[drive]] tables."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from msgspec.structs import asdict, replace

from graphoan.language.messages import Message
from graphoan.mechanism.driver import Crank, Driver, Gearing, Pusher, Turner
from graphoan.mechanism.links import FRAME, Links
from graphoan.mechanism.structure import Chain
from graphoan.reading.links import known_link
from graphoan.reading.toml_table import UNITS, Table

MOST_DRIVERS = 8
EFFORTS = {"angle": "moment", "travel": "force"}
_OF_TURNING = ("angle", "omega", "rpm", "epsilon", "moment")
_OF_SLIDING = ("travel", "velocity", "acceleration", "force")
_ARM = 1 / 3  # of the longest link, for a driver that has no radius: about a crank's share


class _Rates(NamedTuple):
    speed: float
    acceleration: float
    static: bool


def drive_tables(top: Table) -> list[Table]:
    if isinstance(top.raw("drive"), list) and top.raw("drive"):
        return top.tables("drive", MOST_DRIVERS)
    return [top.table("drive")]


def read_drivers(top: Table, links: Links, chain: Chain) -> tuple[Driver, ...]:
    tables = drive_tables(top)
    unit = top.choice("units", UNITS) or "m"
    first, *others = drivers = [_driver(table, links, chain, unit) for table in tables]
    for n, (table, driver) in enumerate(zip(tables, drivers, strict=True)):
        _require_own_motion(table, driver, drivers[:n])
        if driver.static != first.static:
            raise table.refusal(None, "file.some-static")
        if n and "range" in table:
            raise table.refusal("range", "file.range-of-first")
    geared = (replace(other, gearing=_gearing(first, other)) for other in others)
    return _set_out(first, top.table("dynamics")), *geared


def _set_out(drive: Driver, dynamics: Table) -> Driver:
    """A driver at rest is told which way its run goes."""
    if "until" not in dynamics or drive.speed:
        return drive
    way = read_coordinate(dynamics, "until", drive) - drive.coordinate
    return replace(drive, heading=int(math.copysign(1, way)))


def read_coordinate(table: Table, key: str, drive: Driver) -> float:
    if drive.key == "angle":
        return table.degrees(key)
    return table.number(key) * drive.written_as


def read_range(top: Table, drive: Driver) -> tuple[float, float] | None:
    table = drive_tables(top)[0]
    if "range" not in table:
        return None
    ends = table.numbers("range")
    if len(ends) != 2 or abs(ends[1] - ends[0]) * drive.written_as < 1e-3 * drive.degree:
        raise table.refusal("range", "file.not-a-range")
    if abs(ends[1] - ends[0]) * drive.written_as > 12 * 360 * drive.degree:
        raise table.refusal("range", "file.range-too-long")
    return ends[0] * drive.written_as, ends[1] * drive.written_as


def _driver(table: Table, links: Links, chain: Chain, unit: str) -> Driver:
    if "speed" in table:
        cure = Message("file.did-you-mean", name="velocity" if "travel" in table else "omega")
        raise table.refusal("speed", "file.unknown-key", key="speed", cure=cure)
    table.allow("link", *_OF_TURNING, *_OF_SLIDING, "range", "sense")
    link = known_link(table, "link", [name for name in links if name != FRAME])
    key = table.one_of("angle", "travel")
    own, foreign = (_OF_TURNING, _OF_SLIDING) if key == "angle" else (_OF_SLIDING, _OF_TURNING)
    for other in foreign:
        if other in table:
            raise table.refusal(other, "file.other-drivers-key", key=other, coordinate=key, keys=list(own[1:]))
    if key == "travel":
        return _pusher(table, link, links, chain, unit)
    return _turner(table, link, links, chain)


def _rates(table: Table, speed: float | None, acceleration_key: str) -> _Rates:
    """With no speed, the problem is a static one."""
    if speed is not None:
        if "sense" in table:
            raise table.refusal("sense", "file.sense-with-speed")
        return _Rates(speed, table.number(acceleration_key, 0.0), static=False)
    if acceleration_key in table:
        raise table.refusal(acceleration_key, "file.acceleration-without-speed", key=acceleration_key)
    sense = table.number("sense", 1.0)
    if abs(sense) != 1:
        raise table.refusal("sense", "file.not-a-sense")
    return _Rates(sense, 0.0, static=True)


def _usual_arm(links: Links, chain: Chain, travel: float = 0.0) -> float:
    """Blocks alone have no lengths, but their guides and travels have."""
    longest = max(link.extent for link in links.values())
    return _ARM * (longest or max(abs(travel), *(abs(slide.offset) for slide in chain.slides)) or 0.1)


def _pusher(table: Table, link: str, links: Links, chain: Chain, unit: str) -> Pusher:
    slide = next((slide for slide in chain.slides if slide.slider == link), None)
    if slide is None:
        sliders = [slide.slider for slide in chain.slides]
        raise table.refusal("link", "file.does-not-slide" if sliders else "file.no-slider", link=link, links=sliders)
    travel = table.number("travel") * UNITS[unit]
    rates = _rates(table, table.optional("velocity", table.number), "acceleration")
    return Pusher(
        link=link,
        coordinate=travel,
        **rates._asdict(),
        arm=_usual_arm(links, chain, travel),
        pin=slide.point if slide.guide == FRAME else "",
        slide=slide,
        length_unit=unit,
        metres=UNITS[unit],
    )


def _turner(table: Table, link: str, links: Links, chain: Chain) -> Turner:
    family = tuple(chain.turning_with(link))
    if FRAME in family:
        raise table.refusal("angle", "file.cannot-turn", link=link)
    speed, rpm = _turning_speed(table)
    turner = Turner(
        link=link,
        coordinate=table.degrees("angle"),
        **_rates(table, speed, "epsilon")._asdict(),
        arm=_usual_arm(links, chain),
        family=family,
        slides=tuple(slide for slide in chain.slides if slide.slider in family),
        rpm=rpm,
    )
    return _as_crank(turner, links, chain) or turner


def _turning_speed(table: Table) -> tuple[float | None, float | None]:
    """In rad/s; and in revolutions a minute, if it is given so."""
    if "rpm" not in table:
        return table.optional("omega", table.number), None
    table.one_of("omega", "rpm")
    rpm = table.number("rpm")
    return rpm * math.pi / 30, rpm


def _as_crank(turner: Turner, links: Links, chain: Chain) -> Crank | None:
    """If it is hinged to the frame, and has a second point to show its angle."""
    crank = links[turner.link]
    pivot = next((point for point in crank.points if point in links[FRAME].points), None)
    moving = [point for point in crank.points if pivot and crank.length(point, pivot) > 0]
    if not (pivot and moving):
        return None
    pin = next((point for point in moving if len(chain.owners[point]) > 1), moving[0])
    parts: dict[str, Any] = asdict(turner) | {"pin": pin, "arm": crank.length(pivot, pin)}
    return Crank(**parts, pivot=pivot, pointer=moving[0])


def _require_own_motion(table: Table, driver: Driver, earlier: Sequence[Driver]) -> None:
    for other in earlier:
        same_angle = isinstance(driver, Turner) and isinstance(other, Turner) and other.link in driver.family
        if same_angle or driver.given == other.given:
            raise table.refusal("link", "file.driven-twice", link=driver.link, other=other.link)


def _gearing(first: Driver, other: Driver) -> Gearing:
    """If the first is at rest, nothing says how the others follow it, and they stay where they are."""
    if not first.speed:
        return Gearing(first.coordinate, 0.0, 0.0)
    of_speeds = other.speed / first.speed
    return Gearing(first.coordinate, of_speeds * first.in_si / other.in_si, of_speeds)
