"""The scale coefficients that a student states among the answers: μ_l, μ_v or K_v, μ_a, and μ_F for each group."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from graphoan.errors import refusal
from graphoan.language.messages import Amount
from graphoan.marking.entries import Entry
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.headings import squashed
from graphoan.reading.tables.units import MILLIMETRE, Unit, unit_in

_PLANS = {
    **dict.fromkeys("ls", ("length", "m")),
    "v": ("velocity", "m/s"),
    **dict.fromkeys("aw", ("acceleration", "m/s2")),
    **dict.fromkeys("fp", ("force", "N")),
}
_SCALE = re.compile(r"(?:mu|k(?=[lsvawfp]$|[fp][\d(]))(?:([lsvaw])|([fp])\(?((?:\w+[-,])*\w+)?\)?)")
# A scale whose unit is this small in SI has its millimetres on top, since nobody draws in metres.
_LARGEST_INVERTED = 0.011


class ScaleName(NamedTuple):
    plan: str
    unit: str  # of what it is a scale of
    group: str  # as written, if one is named


@lru_cache(maxsize=4096)
def is_scale(name: str) -> bool:
    return _SCALE.fullmatch(squashed(name)) is not None


def plan_of_scale(name: str) -> str:
    return _named(name).plan


def scale_name(entry: Entry) -> ScaleName:
    return _named(entry.heading.name)


def _named(name: str) -> ScaleName:
    parts = _SCALE.fullmatch(squashed(name))
    assert parts
    plan, unit = _PLANS[parts[1] or parts[2]]
    return ScaleName(plan, unit, parts[3] or "")


def scale_key(entry: Entry, mechanism: Mechanism) -> str:
    """`velocity`, or `force 2-3` with the group's own name."""
    plan, _, written = scale_name(entry)
    if not written:
        return plan
    names = [group.name for group in mechanism.groups]
    names += [stage.name for stage in mechanism.stages if not stage.is_assur]
    for name in names:
        if _spells(written, name):
            return f"{plan} {name}"
    raise refusal("file.unknown-group", group=written, groups=names)


def _spells(written: str, group: str) -> bool:
    """The links are parted and in any order, or run together either way round."""
    links = squashed(group).split("-")
    if sorted(links) == sorted(re.split("[-,]", written)):
        return True
    return written in ("".join(links), "".join(reversed(links)))


def scale_size(entry: Entry, *, inverted: bool = False) -> float:
    """In SI per drawn mm; zero if the cell is empty. `inverted` is how to take one that has no unit."""
    value = entry.value()
    if value is None:
        return 0.0
    if value.number < 1e-12:
        raise refusal("file.not-positive", value=value.number)
    unit = scale_name(entry).unit
    wanted = unit_in(unit)
    assert wanted
    written = value.unit or _group_unit(entry, wanted)
    if written is None and inverted:
        return 1 / value.number
    if written is None:
        return value.number
    if written.dimension == wanted.dimension:
        return value.number * written.size
    if _is_inverted(written, wanted):
        return MILLIMETRE.size / (value.number * written.size)
    if written.times(MILLIMETRE).dimension != wanted.dimension:
        raise refusal("answers.wrong-unit", example=Amount(1, f"{unit}/mm"))
    return value.number * written.size * MILLIMETRE.size


def _group_unit(entry: Entry, wanted: Unit) -> Unit | None:
    """Only a scale's own unit, written under or over it: that of the velocities beside it says nothing of it."""
    unit = entry.heading.group_unit
    if unit is None or entry.heading.guessed:
        return None
    if _is_inverted(unit, wanted) or unit.times(MILLIMETRE).dimension == wanted.dimension:
        return unit
    return None


def _is_inverted(written: Unit, wanted: Unit) -> bool:
    """In drawn millimetres for one unit: mm/(m/s), which is also written mm/m/s."""
    if written.times(MILLIMETRE).dimension == wanted.dimension:
        return written.size < _LARGEST_INVERTED
    return written.times(wanted).dimension == MILLIMETRE.dimension
