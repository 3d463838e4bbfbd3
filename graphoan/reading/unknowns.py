"""The [find] table: which parameters are unknown, and the conditions that fix them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import permutations

from graphoan.errors import nearest
from graphoan.language.messages import Message
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.groups import Dyad
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Scheme
from graphoan.mechanism.unknowns import Condition, Of, Problem, Unknown
from graphoan.reading.look_alikes import latin
from graphoan.reading.toml_table import UNITS, Table, strings_in

MOST_UNKNOWNS = 8
_LENGTH = "length"
# The unit of a parameter that stands alone under a key; or, failing that, anywhere in a table.
_UNITS = {
    **dict.fromkeys(("lengths", "distance", "offset", "bore", "travel", "frame"), _LENGTH),
    **dict.fromkeys(("angle", "firing"), "deg"),
    **dict.fromkeys(("mass", "masses"), "kg"),
    "inertia": "kg·m2",
    "force": "N",
    "moment": "N·m",
    "pressure": "Pa",
    "omega": "rad/s",
    "rpm": "rpm",
    "epsilon": "rad/s2",
    "velocity": "m/s",
    "acceleration": "m/s2",
}
_EXTREMES: dict[str, Of] = {"min": "min", "max": "max"}


def read_problem(top: Table, scheme: Scheme) -> Problem | None:
    if "find" not in top:
        return None
    table = top.table("find")
    table.allow("unknown", "given")
    unknowns = tuple(_unknown(top, name) for name in _names(top, table))
    given = table.table("given", required=True)
    if len(given.entries) != len(unknowns):
        raise table.refusal("given", "find.count", unknowns=len(unknowns), conditions=len(given.entries))
    known = _nameable(scheme)
    conditions = tuple(_condition(given, name, known, scheme) for name in given)
    for name, condition in zip(given, conditions, strict=True):
        if scheme.dynamics and condition.key.unit not in ("m", "deg"):
            raise given.refusal(name, "dynamics.rate-condition", key=name)
    return Problem(unknowns, conditions, top.source.located(given.path, Message("find.count")))


def _names(top: Table, table: Table) -> list[str]:
    written = table.raw("unknown")
    if isinstance(written, str):
        written = [written]
    if not (written and isinstance(written, list) and all(isinstance(each, str) for each in written)):
        raise table.refusal("unknown", "find.not-names")
    if len(written) > MOST_UNKNOWNS:
        raise table.refusal("unknown", "file.too-many-entries", count=len(written), most=MOST_UNKNOWNS)
    names = [latin(each.strip()) for each in written]
    for name in names:
        if name not in top.source.parameters:
            raise table.refusal("unknown", "find.no-guess", name=name, cure=nearest(name, top.source.parameters))
        if names.count(name) > 1:
            raise table.refusal("unknown", "file.twice", name=name)
        if top.source.parameter(name).in_degrees:
            raise table.refusal("unknown", "find.marked-angle", name=name)
    return names


def _unknown(top: Table, name: str) -> Unknown:
    value = top.source.value_of(name)
    paths = [path for path, text in strings_in(top.entries) if text.strip("-+ ") == name]
    keys = [key for path in paths if path[0] not in ("parameters", "find") for key in reversed(path)]
    unit = next((_UNITS[key] for key in keys if key in _UNITS), "")
    if unit == _LENGTH:
        unit = top.choice("units", UNITS) or "m"
    return Unknown(name, value, unit, UNITS.get(unit, 1.0))


def _condition(given: Table, written: str, known: dict[str, Condition], scheme: Scheme) -> Condition:
    name = latin(written).replace("'", "′")
    prefix, _, rest = name.partition("_")
    condition = known.get(name)
    if prefix in _EXTREMES and rest in known and known[rest].of == "position":
        condition = known[rest]._replace(name=name, of=_EXTREMES[prefix])
    if condition is None and re.match(r"(min_|max_)?(R[nt]?_|[MF]i?_|power)", name) and not scheme.loaded:
        raise given.refusal(written, "answers.no-loads", name=name)
    if condition is None and name in given.source.parameters:
        raise given.refusal(written, "find.given-a-parameter", name=name)
    if condition is None:
        raise given.refusal(written, "answers.unknown-quantity", name=name, cure=_cure(prefix, rest, known))
    if scheme.static and condition.unit in ("m/s2", "rad/s2"):
        raise given.refusal(written, "find.static", name=name)
    return condition._replace(value=_value(given, written, condition, scheme))


def _cure(prefix: str, rest: str, known: dict[str, Condition]) -> Message:
    if extents := [name for name in known if known[name].of == "extent" and prefix in ("H", "S", "psi", "ψ")]:
        return nearest(f"stroke_{rest}", extents)
    if prefix in _EXTREMES:
        return nearest(f"{prefix}_{rest}", [f"{prefix}_{name}" for name in known if known[name].of == "position"])
    return nearest(f"{prefix}_{rest}", known)


def _value(given: Table, key: str, condition: Condition, scheme: Scheme) -> float:
    read = given.degrees if condition.unit == "deg" else given.number
    value = read(key)
    if condition.of in ("extent", "K") and value <= 0:
        raise given.refusal(key, "file.not-positive", value=value)
    if condition.of == "K" and value < 1 and not scheme.working_sense(condition.key.link):
        raise given.refusal(key, "find.ratio-under-one", value=value, inverse=1 / value)
    if condition.unit == "m":
        return value * scheme.unit
    return value


def _nameable(scheme: Scheme) -> dict[str, Condition]:
    """Every condition that this mechanism may be given, by its name and with no value."""
    keys = list(_of_motion(scheme))
    if scheme.loaded:
        keys += _of_forces(scheme)
    conditions = [Condition(str(key), "position", key, "", 0.0) for key in keys]
    for point in scheme.chain.owners:
        conditions += [Condition(f"{axis}_{point}", "position", Key("r", point), axis, 0.0) for axis in "xy"]
    for link in scheme.outputs:
        word, kind = ("stroke", "s") if scheme.frame_slide(link) else ("swing", "phi")
        conditions.append(Condition(f"{word}_{link}", "extent", Key(kind, link=link), "", 0.0))
        conditions.append(Condition(f"K_{link}", "K", Key(kind, link=link), "", 0.0))
    of_cycle_first = sorted(conditions, key=lambda condition: condition.of == "position")
    return {condition.name: condition for condition in of_cycle_first}


def _of_motion(scheme: Scheme) -> Iterator[Key]:
    yield from (Key(kind, point) for kind in "va" for point in scheme.chain.owners)
    for slide in scheme.slides:
        yield from (Key(kind, link=slide.slider) for kind in ("s", "vr", "ar", "ak"))
        if slide.guide != FRAME:
            for link in slide.links:
                others = scheme.links[slide.other(link)].points
                yield from (Key(kind, point, link=link) for kind in "va" for point in others)
                ends = [(point, origin) for point in others for origin in scheme.links[link].points]
                yield from _relative(link, ends)
    for link in scheme.moving:
        yield from (Key(kind, link=link) for kind in ("phi", "omega", "epsilon"))
        yield from _relative(link, list(permutations(scheme.links[link].points, 2)))


def _relative(link: str, ends: list[tuple[str, str]]) -> list[Key]:
    return [Key(kind, point, origin, link) for kind in ("v", "a", "an", "at") for point, origin in ends]


def _of_forces(scheme: Scheme) -> Iterator[Key]:
    yield from (drive.balancing_load for drive in scheme.drives)
    yield from (Key("P"), scheme.drive.by_lever)
    if isinstance(scheme.drive, Crank):
        yield Key("Fb")
    yield from (Key("R", point, link=link) for link, point in scheme.pins)
    yield from (Key(kind, link=slide.slider) for slide in scheme.slides for kind in "RM")
    for link in scheme.moving:
        yield from (Key(kind, link=link) for kind in ("Fi", "Mi"))
        yield from (Key("Fi", point, link=link) for point in scheme.links[link].masses)
    bars = [lead for group in scheme.groups if isinstance(group, Dyad) for lead in group.leads if lead.is_bar]
    yield from (Key(kind, bar.on_support.point, bar.tip, bar.link) for bar in bars for kind in ("Rn", "Rt"))
