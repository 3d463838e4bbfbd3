"""The scale coefficients that a student states among the answers: μ_l, μ_v, μ_a, and μ_F for each group."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from graphoan.errors import refusal
from graphoan.language.messages import Amount
from graphoan.marking.entries import Entry
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.headings import squashed
from graphoan.reading.tables.units import MILLIMETRE, unit_in

_PLANS = {
    **dict.fromkeys("ls", ("length", "m")),
    "v": ("velocity", "m/s"),
    **dict.fromkeys("aw", ("acceleration", "m/s2")),
    **dict.fromkeys("fp", ("force", "N")),
}
_SCALE = re.compile(r"mu(?:([lsvaw])|([fp])\(?((?:\w+[-,])*\w+)?\)?)")


class ScaleName(NamedTuple):
    plan: str
    unit: str  # of what it is a scale of
    group: str  # as written, if one is named


@lru_cache(maxsize=4096)
def is_scale(name: str) -> bool:
    return _SCALE.fullmatch(squashed(name)) is not None


def scale_name(entry: Entry) -> ScaleName:
    parts = _SCALE.fullmatch(squashed(entry.heading.name))
    assert parts
    plan, unit = _PLANS[parts[1] or parts[2]]
    return ScaleName(plan, unit, parts[3] or "")


def scale_key(entry: Entry, mechanism: Mechanism) -> str:
    """`velocity`, or `force 2-3` with the group's own name."""
    plan, _, written = scale_name(entry)
    if not written:
        return plan
    names = [group.name for group in mechanism.groups]
    names.append(mechanism.drive.link)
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


def scale_size(entry: Entry) -> float:
    """In SI per drawn mm; zero if the cell is empty."""
    value = entry.value()
    if value is None:
        return 0.0
    if value.number < 1e-12:
        raise refusal("file.not-positive", value=value.number)
    unit = scale_name(entry).unit
    wanted = unit_in(unit)
    if value.unit and wanted and value.unit.dimension != wanted.dimension:
        of_a_millimetre = value.unit.times(MILLIMETRE)
        if of_a_millimetre.dimension != wanted.dimension:
            raise refusal("answers.wrong-unit", example=Amount(1, f"{unit}/mm"))
        value = value._replace(unit=of_a_millimetre)
    return value.number * value.factor_to(unit)
