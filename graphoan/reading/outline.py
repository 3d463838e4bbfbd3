"""As much of a mechanism file as can be read while it is unfinished: enough to show it, and to edit it by mouse.

Lengths stay in the file's units. Whatever cannot be read is passed over, since the full reading will name it.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from msgspec import Struct, field

from graphoan.errors import GraphoanError
from graphoan.mechanism.links import FRAME
from graphoan.reading.drivers import drive_tables
from graphoan.reading.links import MOST_POINTS, direction_in, point_name, two_points
from graphoan.reading.scheme import MOST_LINKS
from graphoan.reading.toml_table import Table


class Bar(NamedTuple):
    link: str
    first: str
    second: str
    length: float
    key: str


class Further(NamedTuple):
    """A point given under `points`."""

    link: str
    point: str
    start: str
    toward: str | None
    size: float
    is_fraction: bool
    turn: complex
    key: str


class Guide(NamedTuple):
    link: str  # the one that slides
    point: str
    on: str
    through: str
    toward: str | None
    heading: complex
    offset: float


class Drive(NamedTuple):
    link: str
    key: str  # angle or travel
    coordinate: float


class Outline(Struct):
    fixed: dict[str, complex] = field(default_factory=dict)
    links: dict[str, list[str]] = field(default_factory=dict)  # the moving ones, each with its points
    bars: list[Bar] = field(default_factory=list)
    further: list[Further] = field(default_factory=list)
    guides: list[Guide] = field(default_factory=list)
    drives: list[Drive] = field(default_factory=list)
    sketch: dict[str, complex] = field(default_factory=dict)

    @property
    def points(self) -> list[str]:
        return list(dict.fromkeys([*self.fixed, *(point for points in self.links.values() for point in points)]))

    def owners(self, point: str) -> list[str]:
        moving = [link for link, points in self.links.items() if point in points]
        return [FRAME] * (point in self.fixed) + moving

    def pair_count(self, link: str) -> int:
        hinges = sum(len(self.owners(point)) > 1 for point in self.links[link])
        return hinges + sum(link in (guide.link, guide.on) for guide in self.guides)

    @property
    def pairs(self) -> int:
        return sum(len(self.owners(point)) - 1 for point in self.points) + len(self.guides)

    @property
    def mobility(self) -> int:
        return 3 * len(self.links) - 2 * self.pairs

    def guide_of(self, link: str) -> Guide | None:
        return next((guide for guide in self.guides if guide.link == link), None)

    def bars_of(self, link: str) -> list[Bar]:
        return [bar for bar in self.bars if bar.link == link]

    def pivot_of(self, link: str) -> str | None:
        return next((point for point in self.links[link] if point in self.fixed), None)


def read_outline(top: Table) -> Outline:
    outline = Outline(_places(top, "frame"), sketch=_places(top, "sketch"))
    tables = _inner(top, "links")
    names = list(tables)[:MOST_LINKS]
    for name in names:
        _add_link(outline, name, _inner(tables, name))
    for name in names:
        with suppress(GraphoanError):
            _add_guide(outline, name, _inner(_inner(tables, name), "slides"))
    with suppress(GraphoanError):
        for table in drive_tables(top):
            _add_drive(outline, table)
    return outline


def _inner(table: Table, key: str) -> Table:
    try:
        return table.table(key)
    except GraphoanError:
        return Table(table.source, (*table.path, key), {})


def _places(top: Table, name: str) -> dict[str, complex]:
    table = _inner(top, name)
    places = {}
    for key in list(table)[: 3 * MOST_LINKS]:
        with suppress(GraphoanError):
            places[point_name(table, key, key)] = table.place(key)
    return places


def _point(table: Table, key: str) -> str:
    return point_name(table, key, table.words(key))


def _add_link(outline: Outline, name: str, table: Table) -> None:
    points: list[str] = []
    lengths = _inner(table, "lengths")
    for key in list(lengths)[: 2 * MOST_POINTS]:
        with suppress(GraphoanError):
            ends = two_points(lengths, key, key)
            points += ends
            outline.bars.append(Bar(name, *ends, lengths.positive(key), key))
    with suppress(GraphoanError):
        points.append(_point(_inner(table, "slides"), "point"))
    further = _inner(table, "points")
    for key in list(further)[:MOST_POINTS]:
        with suppress(GraphoanError):
            points.append(point_name(further, key, key))
            outline.further.append(_further(name, points[-1], key, further.table(key)))
    if points:
        outline.links[name] = list(dict.fromkeys(points))


def _further(link: str, point: str, key: str, table: Table) -> Further:
    measure = table.one_of("distance", "fraction")
    toward = _point(table, "toward") if "toward" in table else None
    size = table.number(measure)
    return Further(link, point, _point(table, "from"), toward, size, measure == "fraction", direction_in(table), key)


def _add_guide(outline: Outline, name: str, table: Table) -> None:
    toward = None
    if "along" in table:
        through, toward = two_points(table, "along", table.words("along"))
    else:
        through = _point(table, "through")
    carriers = [link for link in outline.owners(through) if link != name and link in outline.owners(toward or through)]
    if "on" in table:
        carriers = [link for link in carriers if link == table.words("on").replace("frame", FRAME)]
    if carriers:
        offset = table.number("offset", 0.0)
        guide = Guide(name, _point(table, "point"), carriers[0], through, toward, direction_in(table), offset)
        outline.guides.append(guide)


def _add_drive(outline: Outline, table: Table) -> None:
    key = table.one_of("angle", "travel")
    coordinate = table.degrees(key) if key == "angle" else table.number(key)
    if table.words("link") in outline.links:
        outline.drives.append(Drive(table.words("link"), key, coordinate))
