"""One [links.NAME] table: the names of its points, its mass and its sliding pair."""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Collection, Iterable, Mapping

from graphoan.errors import nearest
from graphoan.language.text import levelled
from graphoan.mechanism.links import FRAME, Link, Links
from graphoan.mechanism.pairs import Slide
from graphoan.reading.look_alikes import latin, straightened
from graphoan.reading.toml_table import Table

MOST_POINTS = 24
SHORTEST = 1e-9

Shape = dict[str, complex]


def point_name(table: Table, key: str, written: str) -> str:
    name = levelled(latin(written.strip())).replace("'", "′")
    if not re.fullmatch(r"\w{1,12}′*", name) or not name[0].isupper():
        raise table.refusal(key, "file.bad-point-name", name=written)
    return name


def point_keys(table: Table, keys: Iterable[str]) -> dict[str, str]:
    """Each point's name with its key. A Latin and a Cyrillic A are two keys to TOML, and one point to us."""
    named: dict[str, str] = {}
    for key in keys:
        name = point_name(table, key, key)
        if name in named:
            raise table.refusal(key, "file.twice", name=name)
        named[name] = key
    return named


def known_point(table: Table, key: str, link: str, points: Collection[str]) -> str:
    name = point_name(table, key, table.words(key))
    if name not in points:
        cure = nearest(name, table.source.written(points))
        raise table.refusal(key, "file.point-not-on-link", point=name, link=link, cure=cure)
    return name


def known_link(table: Table, key: str, links: Collection[str]) -> str:
    name = table.words(key)
    if name == "frame":
        name = FRAME
    if name not in links:
        raise table.refusal(key, "file.unknown-link", link=name, cure=nearest(name, links))
    return name


def two_points(table: Table, key: str, written: str) -> tuple[str, str]:
    parts = straightened(written).split("-")
    if len(parts) != 2:
        raise table.refusal(key, "file.not-two-points", text=written)
    first, second = (point_name(table, key, part) for part in parts)
    if first == second:
        raise table.refusal(key, "file.not-two-points", text=written)
    return first, second


def direction_in(table: Table) -> complex:
    """That of the table's `angle`, which is zero unless given."""
    return cmath.rect(1, math.radians(table.degrees("angle", 0.0)))


def read_link(name: str, table: Table, shapes: list[Shape], taken: set[str]) -> tuple[Link, ...]:
    """The link in each of its shapes. `taken` has the names of all the points in the file."""
    mass = table.number("mass", 0.0)
    inertia = table.number("inertia", 0.0)
    for key, value in (("mass", mass), ("inertia", inertia)):
        if value < 0:
            raise table.refusal(key, "file.negative", key=key, value=value)
    centre = None
    if _names_a_centre(name, table, taken):
        centre = known_point(table, "centre", name, shapes[0])
    elif mass:
        centre, shapes = _with_centroid(name, table, shapes, taken)
    masses = _point_masses(name, table.table("masses"), shapes[0])
    return tuple(Link(name, shape, mass, inertia, centre, masses) for shape in shapes)


def _point_masses(link: str, table: Table, points: Collection[str]) -> dict[str, float]:
    masses = {}
    for point, key in point_keys(table, table).items():
        if point not in points:
            cure = nearest(point, table.source.written(points))
            raise table.refusal(key, "file.point-not-on-link", point=point, link=link, cure=cure)
        masses[point] = table.number(key)
        if masses[point] < 0:
            raise table.refusal(key, "file.negative", key=key, value=masses[point])
    return {point: mass for point, mass in masses.items() if mass}


def _usual_centre(link: str) -> str:
    if link.isdigit():
        return f"S{link}"
    return f"S_{link}"


def _names_a_centre(link: str, table: Table, taken: set[str]) -> bool:
    """The usual centre may be given by its usual name without being defined."""
    if "centre" not in table:
        return False
    written = table.words("centre")
    return written != _usual_centre(link) or written in taken


def _with_centroid(link: str, table: Table, shapes: list[Shape], taken: set[str]) -> tuple[str, list[Shape]]:
    """The name of the point at the mean of the link's corners, and the shapes with it. It is added if it is new."""
    corners = _corners(table) or list(shapes[0])[:1]
    centroids = [_mean(shape, corners) for shape in shapes]
    for point in shapes[0]:
        if all(abs(shape[point] - centroid) < SHORTEST for shape, centroid in zip(shapes, centroids, strict=True)):
            return point, shapes
    centre = _usual_centre(link)
    while centre in taken:
        centre += "′"
    table.source.unwritten.add(centre)
    return centre, [{**shape, centre: centroid} for shape, centroid in zip(shapes, centroids, strict=True)]


def _corners(table: Table) -> list[str]:
    """The points between which the link's lengths are given."""
    lengths = table.table("lengths")
    ends: list[str] = []
    for key in lengths:
        ends += two_points(lengths, key, key)
    return list(dict.fromkeys(ends))


def _mean(shape: Shape, points: list[str]) -> complex:
    return sum(shape[point] for point in points) / len(points)


def allow_slide_keys(table: Table) -> None:
    table.allow("point", "along", "on", "through", "angle", "offset")


def read_slide(name: str, table: Table, links: Links, unit: float) -> Slide:
    allow_slide_keys(table)
    point = known_point(table, "point", name, links[name].points)
    offset = table.number("offset", 0.0) * unit
    others = {other: link for other, link in links.items() if other != name}
    if table.one_of("along", "through") == "through":
        guide = known_link(table, "on", others)
        through = known_point(table, "through", guide, links[guide].points)
        return Slide(point, (name, guide), through, None, direction_in(table), offset)
    if "angle" in table:
        raise table.refusal("angle", "file.angle-with-along")
    through, toward = two_points(table, "along", table.words("along"))
    if "on" in table:
        guide = known_link(table, "on", others)
        others = {guide: links[guide]}
    guide = _guide(table, through, toward, others)
    if links[guide].length(through, toward) < SHORTEST:
        raise table.refusal("along", "file.points-coincide", first=through, second=toward)
    return Slide(point, (name, guide), through, toward, 1, offset)


def _guide(table: Table, through: str, toward: str, links: Mapping[str, Link]) -> str:
    points = [point for link in links.values() for point in link.points]
    for point in (through, toward):
        if point not in points:
            cure = nearest(point, table.source.written(points))
            raise table.refusal("along", "file.unknown-point", point=point, cure=cure)
    for link in links.values():
        if through in link.points and toward in link.points:
            return link.name
    raise table.refusal("along", "file.no-guide", first=through, second=toward)
