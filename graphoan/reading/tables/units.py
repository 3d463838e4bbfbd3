"""Units as people write them in a heading or a cell, in any of the three languages: mm/s, м·с⁻², (м/с)/мм."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from graphoan.reading.tables.numbers import levelled_powers


class Unit(NamedTuple):
    """Its size in SI, and its powers of the metre, the second and the newton. The radian is a plain number."""

    size: float
    metre: int = 0
    second: int = 0
    newton: int = 0

    @property
    def dimension(self) -> tuple[int, int, int]:
        return self.metre, self.second, self.newton

    @property
    def is_length(self) -> bool:
        return self.dimension == MILLIMETRE.dimension

    def times(self, other: Unit, power: int = 1) -> Unit:
        powers = (own + power * more for own, more in zip(self.dimension, other.dimension, strict=True))
        return Unit(self.size * other.size**power, *powers)


MILLIMETRE = Unit(0.001, 1)
CENTIMETRE = Unit(0.01, 1)
DEGREE = Unit(math.pi / 180)
RPM = Unit(math.pi / 30, 0, -1)
_SPELLINGS = {
    "m м": Unit(1, 1),
    "cm см": CENTIMETRE,
    "mm мм millimetres millimeters міліметрах миллиметрах": MILLIMETRE,
    "in": Unit(0.0254, 1),
    "s sec с c сек": Unit(1, 0, 1),
    "min хв мин": Unit(60, 0, 1),
    "n н h": Unit(1, 0, 0, 1),  # a Latin H passes for the Cyrillic Н
    "kn кн": Unit(1000, 0, 0, 1),
    "nm нм": Unit(1, 1, 0, 1),
    "knm кнм": Unit(1000, 1, 0, 1),
    "j дж": Unit(1, 1, 0, 1),
    "w вт": Unit(1, 1, -1, 1),
    "kw квт": Unit(1000, 1, -1, 1),
    "kg кг": Unit(1, -1, 2, 1),
    "g г": Unit(0.001, -1, 2, 1),
    "pa па": Unit(1, -2, 0, 1),
    "kpa кпа": Unit(1e3, -2, 0, 1),
    "mpa мпа": Unit(1e6, -2, 0, 1),
    "bar бар": Unit(1e5, -2, 0, 1),
    "rad рад 1": Unit(1),
    "° deg degree degrees град градуси градусы градусах": DEGREE,
    "rev об": Unit(2 * math.pi),
    "rpm": RPM,
}
_NAMED = {word: unit for words, unit in _SPELLINGS.items() for word in words.split()}
_PIECE = re.compile(r"([^\W\d_]+|°|1)\.?(?:\^?(-?[1-3]))?|[·⋅∙*×. ]|(.)")
_PER = re.compile(r" (?:per|на|в|у) (?:1 ?)?")
_MOST_PIECES = 30
_PER_MINUTE = Unit(1).times(_NAMED["min"], -1)  # handbooks write min⁻¹ for revolutions a minute


@lru_cache(maxsize=512)
def unit_in(text: str) -> Unit | None:
    """None if the text is no unit."""
    pieces = _PIECE.findall(_PER.sub("/", levelled_powers(text).casefold()))
    named = any(word.strip("1") for word, _, _ in pieces)
    if len(pieces) > _MOST_PIECES or not named:
        return None
    unit = _product(pieces)
    if unit == _PER_MINUTE:
        return RPM
    return unit


def _product(pieces: list[tuple[str, str, str]]) -> Unit | None:
    """A slash divides by the one unit, or the one bracket, that follows it."""
    unit = Unit(1)
    brackets = [1]  # the sense of each that is open
    sense = 1  # −1 after a slash
    for word, power, mark in pieces:
        if word in _NAMED:
            unit = unit.times(_NAMED[word], brackets[-1] * sense * int(power or 1))
            sense = 1
        elif mark == "/":
            sense = -1
        elif mark == "(":
            brackets.append(brackets[-1] * sense)
            sense = 1
        elif mark == ")" and len(brackets) > 1:
            brackets.pop()
        elif word or mark:
            return None
    if len(brackets) > 1 or sense < 0:
        return None
    return unit
