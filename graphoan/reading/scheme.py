"""The mechanism file, read into a scheme."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from msgspec.structs import replace

from graphoan.errors import nearest
from graphoan.language.messages import Message
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.dynamics import Run
from graphoan.mechanism.groups import Group
from graphoan.mechanism.links import FRAME, Link
from graphoan.mechanism.options import FIELDS, CycleOptions, Scales, SheetOptions
from graphoan.mechanism.scheme import Scheme, Sketch
from graphoan.mechanism.structure import Chain
from graphoan.mechanism.style import USUAL_STYLE, HouseStyle
from graphoan.reading.doubts import doubts
from graphoan.reading.drivers import drive_tables, read_coordinate, read_drivers, read_range
from graphoan.reading.dynamics import cycle_of_run, read_dynamics
from graphoan.reading.links import known_link, point_keys, point_name, read_link, read_slide
from graphoan.reading.loads import Setting, read_loads
from graphoan.reading.shapes import read_shapes
from graphoan.reading.stages import read_structures
from graphoan.reading.style import sheet_options
from graphoan.reading.toml_table import Table, length_unit
from graphoan.reading.unknowns import read_problem

MOST_LINKS = 101
MOST_POSITIONS = 3600
MOST_TURNS = 12
_SKETCHED_AT = {"angle": "crank", "travel": "travel"}
_TOP_KEYS = (
    "format title units gravity style parameters find frame links drive sketch loads indicator"
    " dynamics cycle scales sheet"
)


def is_exercise(top: Table) -> bool:
    """Whether the file is of a point's motion or a train of wheels, rather than a linkage."""
    return "links" not in top and any(key in top for key in ("point", "wheels", "weight"))


def read_scheme(top: Table, style: HouseStyle = USUAL_STYLE) -> Scheme:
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
    drives = read_drivers(top, links, chain)
    drive = drives[0]
    structures = read_structures(top, chain, drives)
    cycle = _cycle(top, chain, drives)
    loads = read_loads(top, Setting(links, slides, drive, cycle.turns))
    dynamics = read_dynamics(top, drives)
    if isinstance(dynamics, Run):
        cycle = cycle_of_run(top, cycle, dynamics, drive, loads)
    scheme = Scheme(
        source=top.source.name,
        title=_title(top),
        unit=unit,
        gravity=top.number("gravity", 9.81),
        links=links,
        shapes=shapes,
        chain=chain,
        structures=structures,
        drives=drives,
        sketch=_sketch(top, chain, drive, unit),
        loads=loads,
        dynamics=dynamics,
        law=None,
        cycle=cycle,
        scales=_scales(top.table("scales"), structures[0]),
        sheet=_sheet_options(top.table("sheet"), style.sheet, chain),
        style=style,
        method=None,
        notices=(),
        problem=None,
        nudged=(),
    )
    problem = read_problem(top, scheme)
    return scheme.changed(problem=problem, notices=(*top.source.notices, *doubts(top, links, drives, loads)))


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


def _sketched_coordinate(top: Table, key: str, drive: Driver) -> float:
    """By default the file's own drive's: a variant may move the driver, but it does not redraw the sketch."""
    sketch = top.table("sketch")
    unaltered = top.source.unaltered
    if key in sketch:
        return read_coordinate(sketch, key, drive)
    if unaltered is None or not sketch.entries or sketch.names() & drive_tables(top)[0].names(drive.key):
        return drive.coordinate
    return read_coordinate(drive_tables(unaltered)[0], drive.key, drive)


def _sketch(top: Table, chain: Chain, drive: Driver, unit: float) -> Sketch:
    table = top.table("sketch")
    pose = _SKETCHED_AT[drive.key]
    keys = [key for key in table if key != pose]
    for key in keys:
        if key in _SKETCHED_AT.values():
            raise table.refusal(key, "file.unknown-key", key=key, cure=Message("file.did-you-mean", name=pose))
        name = key
        if key[:1].isupper():
            name = point_name(table, key, key)
        if name not in chain.owners:
            raise table.refusal(key, "file.unknown-point", point=key, cure=nearest(key, [*chain.written, pose]))
    angle = _sketched_coordinate(top, pose, drive)
    return Sketch(angle, _places(table, keys, unit), {}, pose not in table and angle != drive.coordinate)


def _cycle(top: Table, chain: Chain, drives: Sequence[Driver]) -> CycleOptions:
    table = top.table("cycle")
    table.allow("output", "positions", "first", "start", "working", "turns")
    if "turns" in table and drives[0].period == math.inf:
        raise table.refusal("turns", "file.turns-of-slider")
    output = None
    if "output" in table:
        output = known_link(table, "output", chain.names[1:])
        if any(output == drive.link for drive in drives) or len(chain.pairs(output, [FRAME])) != 1:
            raise table.refusal("output", "file.output-not-on-frame", link=output)
    if "working" in table and not output:
        raise table.refusal("working", "file.needs-key", key="output")
    return CycleOptions(
        output,
        table.whole("positions", 12, 1, MOST_POSITIONS),
        table.whole("first", 1, 0, 1),
        table.choice("start", ("drive", "extreme")) or "drive",
        {"positive": 1, "negative": -1, None: 0}[table.choice("working", ("positive", "negative"))],
        table.whole("turns", 1, 1, MOST_TURNS),
        read_range(top, drives[0]),
    )


def _scales(table: Table, stages: Sequence[Group]) -> Scales:
    table.allow("length", "velocity", "acceleration", "force")
    force = _force_scales(table, [stage.name for stage in sorted(stages, key=lambda stage: not stage.is_assur)])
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


def _sheet_options(table: Table, usual: SheetOptions, chain: Chain) -> SheetOptions:
    table.allow(*FIELDS, "paper", "standard", "accelerations", "bearing")
    return replace(
        sheet_options(table, usual), accelerations=_acceleration_positions(table), bearing=_bearing(table, chain)
    )


def _bearing(table: Table, chain: Chain) -> tuple[str, str] | None:
    """A hinge, as "A"; or with the link whose load it is, as "2@A"."""
    if "bearing" not in table:
        return None
    link, _, written = table.words("bearing").rpartition("@")
    point = point_name(table, "bearing", written)
    hinges = [each for each in chain.written if len(chain.owners[each]) > 1]
    if point not in hinges:
        raise table.refusal("bearing", "file.not-a-hinge", point=point, hinges=hinges)
    links = [each for each in chain.owners[point] if each != FRAME]
    if link and link not in links:
        raise table.refusal("bearing", "file.point-not-on-link", point=point, link=link, cure=nearest(link, links))
    return link or links[-1], point


def _acceleration_positions(table: Table) -> tuple[int, ...] | None:
    if "accelerations" not in table:
        return None
    return tuple(map(round, table.numbers("accelerations")))
