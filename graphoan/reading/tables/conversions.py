"""A column's stated unit, converted to the one in which the mechanism's file takes that parameter.

To the file a parameter is a bare number. Where it stands alone under a key, the key says its unit. In arithmetic it
is taken to have the file's usual unit, unless that arithmetic looks like a conversion itself.
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.reading.tables.units import DEGREE, RPM, Unit
from graphoan.reading.toml_table import Table, length_unit, strings_in

_OF_KEYS = {
    **dict.fromkeys(("angle", "crank", "firing"), (DEGREE, "deg")),
    "rpm": (RPM, "rpm"),
    "omega": (Unit(1, 0, -1), "rad/s"),
}
_WORD = re.compile(r"[^\W\d]\w*")
_LIKE_A_CONVERSION = re.compile(r"(?<![\w.,])(?:10+(?![\d.,])|0[.,]0+1(?!\d)|1e[-+]?\d)", re.I)
_RADIANS = re.compile(r"rad|рад", re.I)


class Use(NamedTuple):
    key: str | None = None  # with a unit of its own, under which the parameter stands alone
    alone: bool = False  # under any key
    rescaled: bool = False  # in arithmetic that has a power of ten

    def alone_under(self, key: str) -> Use:
        if key in _OF_KEYS:
            return self._replace(alone=True, key=key)
        return self._replace(alone=True)


class FileUnits(NamedTuple):
    length: float | None = None  # in metres; None to take lengths as they come
    uses: Mapping[str, Use] = {}

    @classmethod
    def of(cls, top: Table) -> FileUnits:
        uses: dict[str, Use] = {}
        for (*_, key), text in strings_in(top.entries):
            is_derived = key in top.table("parameters") and key not in _OF_KEYS
            for name in _WORD.findall(text):
                use = uses.get(name, Use())
                if text.strip("-+ ") == name and not is_derived:
                    use = use.alone_under(key)
                if _LIKE_A_CONVERSION.search(text):
                    use = use._replace(rescaled=True)
                uses[name] = use
        return cls(length_unit(top), uses)

    def key_of(self, name: str) -> str | None:
        return self.uses.get(name, Use()).key

    def factor(self, name: str, unit: Unit, heading: str) -> float:
        """By which the column's numbers are multiplied."""
        use = self.uses.get(name, Use())
        if use.key:
            return _for_key(name, use.key, unit, heading)
        if math.isclose(unit.size, DEGREE.size) or math.isclose(unit.size, RPM.size):
            return 1.0  # only arithmetic uses it, and that expects what books give
        wanted = 1.0
        if unit.is_length:
            wanted = self.length or unit.size
        if use.rescaled and not use.alone and not math.isclose(unit.size, wanted):
            raise refusal("variants.converted-already", name=name)
        return unit.size / wanted


def _for_key(name: str, key: str, unit: Unit, heading: str) -> float:
    wanted, wanted_name = _OF_KEYS[key]
    per_second = key == "rpm" and math.isclose(unit.size, 1) and not _RADIANS.search(heading)  # turns, or radians?
    if unit.dimension != wanted.dimension or per_second:
        raise refusal("variants.drive-unit", name=name, key=key, unit=Message(f"unit.{wanted_name}"))
    return unit.size / wanted.size
