"""The mechanism file, read into a scheme."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from graphoan.errors import GraphoanError, nearest
from graphoan.language.messages import Message
from graphoan.mechanism.driver import Crank, Driver
from graphoan.mechanism.freeing import freeings
from graphoan.mechanism.links import FRAME, Link, Links
from graphoan.mechanism.options import FIELDS, PAPERS, STANDARDS, CycleOptions, Scales, SheetOptions
from graphoan.mechanism.scheme import Scheme, Sketch
from graphoan.mechanism.structure import Chain, Group
from graphoan.reading.doubts import doubts
from graphoan.reading.links import known_link, point_keys, point_name, read_link, read_slide
from graphoan.reading.loads import read_load
from graphoan.reading.shapes import read_shapes
from graphoan.reading.toml_table import Table, length_unit

MOST_LINKS = 101
MOST_LOADS = 200
MOST_POSITIONS = 3600
_TOP_KEYS = "format title units gravity parameters frame links drive sketch loads cycle scales sheet"


def is_exercise(top: Table) -> bool:
    """Whether the file is of a point's motion or a train of wheels, rather than a linkage."""
    return "links" not in top and any(key in top for key in ("point", "wheels", "weight"))


def read_scheme(top: Table) -> Scheme:
    if is_exercise(top):
        raise top.refusal(None, "exercise.not-a-linkage")
    top.allow(*_TOP_KEYS.split())
    unit = length_unit(top)
    shapes = _links(top, unit)
    links = {name: each[0] for name, each in shapes.items()}
    tables = top.table("links")
    slides = [
        read_slide(name, tables.table(name).table("slides"), links, unit)
        for name in tables
        if "slides" in tables.table(name)
    ]
    chain = Chain(links, slides, top.source.unwritten)
    drive = _crank(top.table("drive", required=True), links, chain)
    groups = _groups(top, chain, drive)
    loads = tuple(read_load(table, links) for table in top.tables("loads", MOST_LOADS))
    return Scheme(
        source=top.source.name,
        title=_title(top),
        unit=unit,
        gravity=top.number("gravity", 9.81),
        links=links,
        shapes=shapes,
        chain=chain,
        groups=groups,
        drive=drive,
        sketch=_sketch(top, chain, drive, unit),
        loads=loads,
        cycle=_cycle(top.table("cycle"), chain, drive),
        scales=_scales(top.table("scales"), drive, groups),
        sheet=_sheet_options(top.table("sheet")),
        notices=(*top.source.notices, *doubts(top, links, drive, loads)),
    )


def _title(top: Table) -> str:
    if "title" not in top:
        return ""
    return top.words("title")


def _places(table: Table, keys: Sequence[str], unit: float) -> dict[str, complex]:
    return {name: table.place(key) * unit for name, key in point_keys(table, keys).items()}


def _links(top: Table, unit: float) -> dict[str, tuple[Link, ...]]:
    frame = top.table("frame", required=True)
    tables = top.table("links", required=True)
    if len(tables.entries) > MOST_LINKS or len(frame.entries) > 2 * MOST_LINKS:
        raise tables.refusal(None, "file.too-many-links", most=MOST_LINKS)
    for name in tables:
        if name in (FRAME, "frame") or not re.fullmatch(r"\w{1,16}", name):
            raise tables.refusal(name, "file.bad-link-name", name=name)
    fixed = _places(frame, list(frame), unit)
    shapes = {name: read_shapes(name, tables.table(name), unit) for name in tables}
    taken = set(fixed).union(*(each[0] for each in shapes.values()))
    moving = {name: read_link(name, tables.table(name), shapes[name], taken) for name in tables}
    return {FRAME: (Link(FRAME, fixed),), **moving}


def _crank(table: Table, links: Links, chain: Chain) -> Crank:
    table.allow("link", "angle", "omega", "rpm", "epsilon")
    name = known_link(table, "link", [name for name in links if name != FRAME])
    crank = links[name]
    pivot = next((point for point in crank.points if point in links[FRAME].points), None)
    if pivot is None:
        raise table.refusal("link", "file.crank-not-on-frame", link=name)
    moving = [point for point in crank.points if crank.length(point, pivot) > 0]
    if not moving:
        raise table.refusal("link", "file.crank-without-length", link=name)
    pointer = moving[0]
    pin = _first_hinge(moving, chain) or pointer
    omega, rpm = _crank_speed(table)
    angle = table.degrees("angle")
    epsilon = table.number("epsilon", 0.0)
    return Crank(name, pin, angle, omega, epsilon, pivot, pointer, crank.length(pivot, pin), rpm)


def _first_hinge(points: Sequence[str], chain: Chain) -> str | None:
    return next((point for point in points if len(chain.owners[point]) > 1), None)


def _crank_speed(table: Table) -> tuple[float, float | None]:
    """In rad/s; and in revolutions a minute, if it is given so."""
    if table.one_of("omega", "rpm") == "omega":
        return table.number("omega"), None
    rpm = table.number("rpm")
    return rpm * math.pi / 30, rpm


def _groups(top: Table, chain: Chain, drive: Driver) -> tuple[Group, ...]:
    if chain.mobility != 1:
        cure = _mobility_cure(chain)
        raise top.refusal(
            None, "build.mobility", mobility=chain.mobility, links=chain.moving, pairs=chain.pair_count, cure=cure
        )
    try:
        if len(chain.pairs(drive.link, [FRAME])) > 1:
            raise GraphoanError(Message("build.locked", links=[drive.link]))
        known = [FRAME, drive.link]
        groups = chain.groups(known, [link for link in chain.names if link not in known])
    except GraphoanError as error:
        raise GraphoanError(top.source.located((), error.message)) from None
    for group in groups:
        if group.rank > 2 and not freeings(chain, group):
            raise top.refusal(None, "build.three-slides", links=list(group.links))
    return groups


def _mobility_cure(chain: Chain) -> Message:
    if chain.mobility < 1:
        return Message("build.too-tight")
    lone = [point for point in chain.written if len(chain.owners[point]) == 1]
    if lone:
        return Message("build.too-free", points=lone)
    return Message("file.spare-link")


def _sketched_angle(top: Table, drive: Driver) -> float:
    """By default the file's own drive angle: a variant may turn the crank, but it does not redraw the sketch."""
    sketch = top.table("sketch")
    unaltered = top.source.unaltered
    if "crank" in sketch or unaltered is None or sketch.names() & top.table("drive").names("angle"):
        return sketch.degrees("crank", drive.coordinate)
    if not sketch.entries:
        return drive.coordinate
    return unaltered.table("drive").degrees("angle")


def _sketch(top: Table, chain: Chain, drive: Driver, unit: float) -> Sketch:
    table = top.table("sketch")
    keys = [key for key in table if key != "crank"]
    for key in keys:
        name = key
        if key[:1].isupper():
            name = point_name(table, key, key)
        if name not in chain.owners:
            raise table.refusal(key, "file.unknown-point", point=key, cure=nearest(key, [*chain.written, "crank"]))
    angle = _sketched_angle(top, drive)
    return Sketch(angle, _places(table, keys, unit), {}, "crank" not in table and angle != drive.coordinate)


def _cycle(table: Table, chain: Chain, drive: Driver) -> CycleOptions:
    table.allow("output", "positions", "first", "start", "working")
    output = None
    if "output" in table:
        output = known_link(table, "output", chain.names[1:])
        if output == drive.link or not chain.pairs(output, [FRAME]):
            raise table.refusal("output", "file.output-not-on-frame", link=output)
    if "working" in table and not output:
        raise table.refusal("working", "file.needs-key", key="output")
    return CycleOptions(
        output,
        table.whole("positions", 12, 1, MOST_POSITIONS),
        table.whole("first", 1, 0, 1),
        table.choice("start", ("drive", "extreme")) or "drive",
        {"positive": 1, "negative": -1, None: 0}[table.choice("working", ("positive", "negative"))],
    )


def _scales(table: Table, drive: Driver, groups: Sequence[Group]) -> Scales:
    table.allow("length", "velocity", "acceleration", "force")
    names = [group.name for group in groups]
    force = _force_scales(table, [*names, drive.link])
    length = table.optional("length", table.positive)
    velocity = table.optional("velocity", table.positive)
    acceleration = table.optional("acceleration", table.positive)
    return Scales(length, velocity, acceleration, force)


def _force_scales(table: Table, groups: list[str]) -> dict[str, float]:
    """One number for all the groups, or a table by group, in which the links may stand in any order."""
    if "force" not in table:
        return {}
    if not isinstance(table.raw("force"), dict):
        return dict.fromkeys(groups, table.positive("force"))
    given = table.table("force")
    by_links = {frozenset(name.split("-")): name for name in groups}
    scales = {}
    for key in given:
        links = frozenset(key.split("-"))
        if links not in by_links:
            raise given.refusal(key, "file.unknown-group", group=key, groups=groups)
        scales[by_links[links]] = given.positive(key)
    return scales


def _sheet_options(table: Table) -> SheetOptions:
    table.allow(*FIELDS, "paper", "standard", "accelerations")
    return SheetOptions(
        {name: table.words(name) for name in FIELDS if name in table},
        table.choice("paper", tuple(PAPERS)) or "A1",
        table.choice("standard", STANDARDS),
        _acceleration_positions(table),
    )


def _acceleration_positions(table: Table) -> tuple[int, ...] | None:
    if "accelerations" not in table:
        return None
    return tuple(map(round, table.numbers("accelerations")))
