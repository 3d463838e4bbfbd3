"""Messages as ids with arguments, worded only when the reader's language is known.

The id `file.unknown-key` is the entry `unknown-key` of `<language>/file.toml`. In an entry,
`{name}` stands for an argument and `$a_CB^n$` for a symbol. Arguments are never parsed.
"""

from __future__ import annotations

import math
import re
import tomllib
from functools import cache
from itertools import chain
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from graphoan.language.notation import USUAL, Notation
from graphoan.language.text import Symbol, Text, joined, plain

LANGUAGES = ("en", "uk", "ru")
TAN = "tan\u00a0"  # it opens the symbol of an angle's tangent, and is tg in the east
_DECIMAL_SIGNS = {"en": ".", "uk": ",", "ru": ","}
_SLOT = re.compile(r"\{(\w+)\}|\$([^$_^]+)(?:_([^$^]+))?(?:\^([^$]+))?\$")
# Readings often end in an exact 5. They are rounded away from zero, as at school, whatever their last bit is.
_HALF_UP = 1 + 1e-11
_PER = "mm per "
_ROLES = {"R": "reaction", "I": "inertia"}  # of these letters in the catalogues
_RAISED_DIGITS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Message:
    __slots__ = ("arguments", "key")

    def __init__(self, key: str, /, **arguments: object) -> None:
        self.key = key
        self.arguments = arguments

    def __str__(self) -> str:
        return ENGLISH.say(self)

    def __repr__(self) -> str:
        return f"Message({self.key!r})"


class Amount(Struct, frozen=True):
    """A number with its unit, which is an entry of the `unit` catalogue."""

    value: float
    unit: str = ""


@cache
def catalogue(language: str, topic: str) -> dict[str, str]:
    return tomllib.loads((Path(__file__).parent / language / f"{topic}.toml").read_text(encoding="utf-8"))


def inverted_unit(coefficient: str) -> str:
    return _PER + coefficient.removesuffix("/mm")


def has_entry(key: str) -> bool:
    topic, _, entry = key.partition(".")
    return entry in catalogue("en", topic)


class Language(Struct, frozen=True):
    code: str
    notation: Notation = USUAL

    def number(self, value: float, digits: int = 4) -> str:
        """A value to so many significant digits, without trailing zeros; a dash if there is none."""
        if not math.isfinite(value):
            return "–"
        if value == 0:
            return "0"
        power = math.floor(math.log10(abs(value)))
        if not -6 <= power < 9:
            return f"{self.number(value / 10**power, digits)}·10{str(power).translate(_RAISED_DIGITS)}"
        written = f"{value * _HALF_UP:.{max(digits - 1 - power, 0)}f}"
        if "." in written:
            written = written.rstrip("0").rstrip(".")
        return self._signs(written)

    def fixed(self, value: float, decimals: int) -> str:
        if not math.isfinite(value):
            return "–"
        return self._signs(f"{round(value * _HALF_UP, decimals) + 0.0:.{decimals}f}")

    @property
    def decimal_sign(self) -> str:
        return _DECIMAL_SIGNS[self.code]

    def _signs(self, number: str) -> str:
        return number.replace("-", "−").replace(".", self.decimal_sign)

    def unit(self, unit: str) -> str:
        if not unit:
            return ""
        if self._inverts(unit):
            unit = inverted_unit(unit)
        if not unit.startswith(_PER):
            return catalogue(self.code, "unit")[unit]
        under = self.unit(unit.removeprefix(_PER))
        if "/" in under or "·" in under:
            under = f"({under})"
        return f"{self.unit('mm')}/{under}"

    def _inverts(self, unit: str) -> bool:
        return self.notation.inverted and unit.endswith("/mm")

    def amount(self, value: float, unit: str) -> str:
        if self._inverts(unit):
            value = 1 / value
        if unit == "deg":
            return self.number(round(value * _HALF_UP, 2), 5) + "°"
        return f"{self.number(value)}\u00a0{self.unit(unit)}".rstrip()

    def text(self, thing: object) -> Text:
        """Word anything that may be an argument: a list is comma-separated, a tuple runs on."""
        match thing:
            case Message():
                return self._word(thing)
            case Amount(value, unit):
                return (self.amount(float(value), unit),)
            case Symbol():
                return (self._spelt(self.notation.restyled(thing)),)
            case str():
                return (thing,)
            case float():
                return (self.number(thing),)
            case list():
                return self._listed([self.text(item) for item in thing])
            case tuple():
                return tuple(chain.from_iterable(map(self.text, thing)))
        return (str(thing),)

    def _spelt(self, symbol: Symbol) -> Symbol:
        if symbol.base.startswith(TAN):
            symbol = replace(symbol, base=catalogue(self.code, "index")["tan"] + symbol.base.removeprefix("tan"))
        if not symbol.word:
            return symbol
        return replace(symbol, sub=catalogue(self.code, "index")[symbol.word] + symbol.sub[1:], word="")

    def _listed(self, items: list[Text]) -> Text:
        """Where the decimal sign is a comma, a comma cannot also part the numbers of a list."""
        if self.decimal_sign == "," and any(re.search(r"\d,\d", plain(item)) for item in items):
            return joined("; ", items)
        return joined(", ", items)

    def say(self, thing: object) -> str:
        if isinstance(thing, str):
            return thing
        return plain(self.text(thing))

    def _word(self, message: Message) -> Text:
        topic, _, entry = message.key.partition(".")
        template = catalogue(self.code, topic)[entry]
        runs: list[str | Symbol] = []
        done = 0
        for slot in _SLOT.finditer(template):
            runs.append(template[done : slot.start()])
            name, base, sub, sup = slot.groups()
            if name:
                runs += self.text(message.arguments[name])
            else:
                runs += self.text(Symbol(base, sub or "", sup or "", role=_ROLES.get(base, "")))
            done = slot.end()
        return tuple(run for run in (*runs, template[done:]) if run)


ENGLISH = Language("en")
