"""The [[loads]] tables."""

from __future__ import annotations

from itertools import pairwise

from graphoan.mechanism.links import FRAME, Links
from graphoan.mechanism.loads import Load, Size
from graphoan.reading.links import known_link, known_point
from graphoan.reading.toml_table import Table


def read_load(table: Table, links: Links) -> Load:
    table.allow("link", "at", "force", "angle", "resists", "moment", "stroke")
    link = known_link(table, "link", [name for name in links if name != FRAME])
    resists = table.flag("resists")
    at = None
    if "force" in table or "at" in table:
        at = known_point(table, "at", link, links[link].points)
    _require_one_direction(table, resists)
    force = _size(table, "force")
    angle = table.optional("angle", table.degrees)
    moment = _size(table, "moment")
    stroke = table.choice("stroke", ("working", "return"))
    return Load(link, at, force, angle, moment, resists, stroke)


def _require_one_direction(table: Table, resists: bool) -> None:
    """A force has an angle or resists the motion. With a moment beside it, `resists` may be the moment's."""
    if "force" not in table:
        if "moment" not in table or "angle" in table:
            raise table.refusal(None, "file.needs-key", key="force")
    elif "angle" not in table and not resists:
        raise table.refusal(None, "file.needs-one-of", keys=["angle", "resists = true"])
    elif "angle" in table and resists and "moment" not in table:
        raise table.refusal(None, "file.only-one-of", keys=["angle", "resists = true"])


def _size(load: Table, key: str) -> Size | None:
    if key not in load:
        return None
    if not isinstance(load.raw(key), dict):
        return Size((load.number(key),))
    return _tabulated(load.table(key))


def _tabulated(table: Table) -> Size:
    table.allow("angle", "travel", "value")
    over = table.one_of("angle", "travel")
    knots = table.numbers(over)
    values = table.numbers("value")
    if len(knots) != len(values) or len(knots) < 2:
        raise table.refusal(None, "file.table-lengths", key=over, knots=len(knots), values=len(values))
    if any(later < earlier for earlier, later in pairwise(knots)) or knots[0] == knots[-1]:
        raise table.refusal(over, "file.table-not-rising")
    if over == "travel" and (knots[0] < 0 or knots[-1] > 1):
        raise table.refusal(over, "file.travel-not-fraction")
    if over == "angle" and knots[-1] - knots[0] > 360:
        raise table.refusal(over, "file.table-past-a-turn")
    return Size(values, over, knots)
