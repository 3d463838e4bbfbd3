"""One [links.NAME] table: the link's shape from its lengths and points, its mass, its sliding pair."""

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
from graphoan.reading.toml_table import LARGEST_NUMBER, Table

MOST_POINTS = 24
_MOST_SHAPES = 64
_SHORTEST = 1e-9
_SPARE_LENGTH_TOLERANCE = 1e-3  # a diagonal is usually typed to four digits

Shape = dict[str, complex]
Lengths = dict[tuple[str, str], float]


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
    name = FRAME if name == "frame" else name
    if name not in links:
        raise table.refusal(key, "file.unknown-link", link=name, cure=nearest(name, links))
    return name


def _two_points(table: Table, key: str, written: str) -> tuple[str, str]:
    parts = straightened(written).split("-")
    if len(parts) != 2:
        raise table.refusal(key, "file.not-two-points", text=written)
    first, second = (point_name(table, key, part) for part in parts)
    if first == second:
        raise table.refusal(key, "file.not-two-points", text=written)
    return first, second


def read_shapes(name: str, table: Table, unit: float) -> list[Shape]:
    """Every shape that fits the link's lengths: each triangle may lie on either side."""
    table.allow("lengths", "points", "slides", "mass", "inertia", "centre")
    given, extra = table.table("lengths"), table.table("points")
    lengths: Lengths = {}
    for key in given:
        first, second = _two_points(given, key, key)
        if (first, second) in lengths or (second, first) in lengths:
            raise given.refusal(key, "file.twice", name=key)
        lengths[first, second] = given.positive(key) * unit
    further = {name: extra.table(key) for name, key in point_keys(extra, extra).items()}
    shapes = [_start(table, lengths)]
    wanted = list(dict.fromkeys([*shapes[0], *(point for pair in lengths for point in pair), *further]))
    if len(wanted) > MOST_POINTS:
        raise table.refusal(None, "file.too-many-points", most=MOST_POINTS)
    for point in further.keys() & shapes[0].keys():
        raise extra.refusal(point, "file.twice", name=point)
    while missing := [point for point in wanted if point not in shapes[0]]:
        for point in missing:
            if point in further:
                grown = _by_angle(name, further[point], point, shapes, wanted, unit)
            else:
                grown = _by_compass(given, point, shapes, lengths, unit)
            if grown:
                shapes = grown
                break
        else:
            raise table.refusal(None, "file.not-rigid", points=missing, link=name)
        if len(shapes) > _MOST_SHAPES:
            raise table.refusal("lengths", "file.too-many-triangles")
    for (first, second), length in lengths.items():
        tolerance = _SPARE_LENGTH_TOLERANCE * length
        shapes = [shape for shape in shapes if abs(abs(shape[first] - shape[second]) - length) <= tolerance]
        if not shapes:
            raise given.refusal(f"{first}-{second}", "file.lengths-disagree", first=first, second=second)
    return shapes


def _start(table: Table, lengths: Lengths) -> Shape:
    for (first, second), length in lengths.items():
        return {first: 0j, second: complex(length)}
    if "slides" not in table:
        raise table.refusal(None, "file.needs-one-of", keys=["lengths", "slides"])
    slides = table.table("slides")
    _allow_slide_keys(slides)
    return {point_name(slides, "point", slides.words("point")): 0j}


def _by_angle(link: str, table: Table, point: str, shapes: list[Shape], names: list[str], unit: float) -> list[Shape]:
    table.allow("from", "toward", "distance", "fraction", "angle")
    start = known_point(table, "from", link, names)
    by_fraction = table.one_of("distance", "fraction") == "fraction"
    toward = known_point(table, "toward", link, names) if by_fraction or "toward" in table else None
    if start not in shapes[0] or (toward and toward not in shapes[0]):
        return []
    turn = cmath.rect(1, math.radians(table.degrees("angle", 0.0)))
    size = table.number("fraction" if by_fraction else "distance")
    grown = []
    for shape in shapes:
        span = shape[toward] - shape[start] if toward else 1
        if abs(span) < _SHORTEST:
            raise table.refusal("toward", "file.points-coincide", first=start, second=toward)
        reach = size if by_fraction else size * unit / abs(span)
        if abs(span * reach) > LARGEST_NUMBER:  # fractions of fractions multiply
            raise table.refusal(None, "file.too-large")
        grown.append({**shape, point: shape[start] + span * reach * turn})
    return grown


def _by_compass(table: Table, point: str, shapes: list[Shape], lengths: Lengths, unit: float) -> list[Shape]:
    radii = {
        other: length for pair, length in lengths.items() for other in pair if point in pair and other in shapes[0]
    }
    if len(radii) < 2:
        return []
    (first, near), (second, far) = list(radii.items())[:2]
    grown = []
    for shape in shapes:
        span = shape[second] - shape[first]
        sides = sorted((abs(span), near, far))
        slack = (sides[0] + sides[1] - sides[2]) / sides[2]
        if slack < -1e-9 or abs(span) < _SHORTEST:
            continue
        along = (near**2 - far**2 + abs(span) ** 2) / (2 * abs(span))
        across = math.sqrt(max(near**2 - along**2, 0))
        for height in (across, -across) if slack > 1e-9 else (0,):
            grown.append({**shape, point: shape[first] + span / abs(span) * complex(along, height)})
    if not grown:
        sides = [abs(shapes[0][second] - shapes[0][first]) / unit, near / unit, far / unit]
        raise table.refusal(None, "file.impossible-triangle", points=[first, second, point], sides=sides)
    return grown


def read_link(name: str, table: Table, shapes: list[Shape], taken: set[str]) -> tuple[Link, ...]:
    """The link in each of its shapes. An unnamed centre of mass is named S and the link's number."""
    mass, inertia = table.number("mass", 0.0), table.number("inertia", 0.0)
    for key, value in (("mass", mass), ("inertia", inertia)):
        if value < 0:
            raise table.refusal(key, "file.negative", key=key, value=value)
    centre = f"S{name}" if name.isdigit() else f"S_{name}"
    # The usual centre may be given by its usual name without being defined.
    named = "centre" in table and (table.words("centre") != centre or centre in taken)
    if named or not mass:
        own = known_point(table, "centre", name, shapes[0]) if named else None
        return tuple(Link(name, shape, mass, inertia, own) for shape in shapes)
    given = table.table("lengths")
    corners = list(dict.fromkeys(point for key in given for point in _two_points(given, key, key)))
    corners = corners or list(shapes[0])[:1]
    means = [sum(shape[point] for point in corners) / len(corners) for shape in shapes]
    for point in shapes[0]:
        if all(abs(shape[point] - mean) < _SHORTEST for shape, mean in zip(shapes, means, strict=True)):
            return tuple(Link(name, shape, mass, inertia, point) for shape in shapes)
    while centre in taken:
        centre += "′"
    table.source.unwritten.add(centre)
    return tuple(
        Link(name, {**shape, centre: mean}, mass, inertia, centre) for shape, mean in zip(shapes, means, strict=True)
    )


def _allow_slide_keys(table: Table) -> None:
    table.allow("point", "along", "on", "through", "angle", "offset")


def read_slide(name: str, table: Table, links: Links, unit: float) -> Slide:
    _allow_slide_keys(table)
    point = known_point(table, "point", name, links[name].points)
    offset = table.number("offset", 0.0) * unit
    others = {other: link for other, link in links.items() if other != name}
    if table.one_of("along", "through") == "through":
        guide = known_link(table, "on", others)
        through = known_point(table, "through", guide, links[guide].points)
        heading = cmath.rect(1, math.radians(table.degrees("angle", 0.0)))
        return Slide(point, (name, guide), through, None, heading, offset)
    if "angle" in table:
        raise table.refusal("angle", "file.angle-with-along")
    through, toward = _two_points(table, "along", table.words("along"))
    if "on" in table:
        guide = known_link(table, "on", others)
        others = {guide: links[guide]}
    guide = _guide(table, through, toward, others)
    if links[guide].length(through, toward) < _SHORTEST:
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
