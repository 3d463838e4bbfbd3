"""What a column's heading says, whatever its language, letter case or keyboard."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from enum import StrEnum
from functools import lru_cache

from graphoan.reading.look_alikes import latin, straightened
from graphoan.reading.tables.units import Unit, unit_in


class Role(StrEnum):
    """What a column holds, other than a parameter or an answer."""

    STUDENT = "student"
    VARIANT = "variant"
    ANGLE = "angle"
    POSITION = "position"
    QUANTITY = "quantity"
    VALUE = "value"
    UNIT = "unit"


_GREEK = str.maketrans(
    {"ω": "omega", "ε": "epsilon", "φ": "phi", "μ": "mu", "ψ": "psi", "α": "alpha", "β": "beta", "γ": "gamma"}
    | {"δ": "delta", "θ": "theta", "λ": "lambda", "τ": "t", "'": "′", "’": "′", "ʼ": "′"}
)
_ROLES = {
    Role.STUDENT: "student students student′s name surname last family студент студента студентка здобувач здобувача"
    " піб пиб фио п і б ф и о прізвище фамилия ім′я имя по батькові отчество first ініціали инициалы",
    Role.VARIANT: "variant variants var варіант варіанта варіанту варіанти вариант варианта варианты вар",
    Role.ANGLE: "angle phi кут угол",
    Role.POSITION: "position pos положення положение положения позиція позиция",
    Role.QUANTITY: "quantity величина параметр parameter",
    Role.VALUE: "value answer значення значение відповідь ответ",
    Role.UNIT: "unit units одиниця одиниці единица единицы розмірність размерность",
}
_MOST_SPLITS = 16  # counted from the end: a unit and a sense of rotation, with their brackets, are never more
_FILLERS = (
    "no number id of the and full crank номер та и кривошипа повороту поворота механізму механизма виміру измерения"
)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """One spelling for all that look alike: ω₂ and OMEGA2, a Cyrillic С and a Latin c."""
    return latin(straightened(unicodedata.normalize("NFKC", text)).upper()).casefold().translate(_GREEK)


@lru_cache(maxsize=4096)
def squashed(text: str) -> str:
    """Folded, and with nothing to mark an index: l_AB and lAB are one name."""
    return re.sub(r"[\s_{}$\\]", "", folded(text))


_WORDS = {role: set(folded(words).split()) for role, words in _ROLES.items()}
_IDLE = set(folded(_FILLERS).split())


_DESCRIPTION = re.compile(
    folded(
        "(?:(?:velocit|speed|accel|angl|angul|length|mass|force|react|moment|stroke|швидк|прискор|кут|довжин|мас|сил"
        "|реакц|момент|хід|частот|оберт|скорост|ускорен|угл|угол|длин|ход|вращен)[^ _]* )+"
    )
)


def _describes(words: str) -> bool:
    return _DESCRIPTION.fullmatch(folded(words + " ")) is not None


def without_description(name: str) -> str:
    """The symbol alone of `Кутова швидкість ω2`."""
    *words, symbol = name.split(" ")
    if _describes(" ".join(words)):
        return symbol
    return name


def splits(heading: str) -> Iterator[tuple[str, str]]:
    """The ways to part a name from what follows it in brackets, after a comma or after a space."""
    for mark in list(re.finditer(r"[\[(]|,(?!\d+$)|(?<=\S\S) ", heading))[-_MOST_SPLITS:]:
        name = heading[: mark.start()].strip(" ,")
        # In `Хід H, мм` the H is the stroke, not a newton.
        if name and not (re.match(r" \w\s*[,(\[]", heading[mark.start() :]) and _describes(name)):
            yield name, re.sub(r"[\[\],;]", " ", heading[mark.start() :]).strip()


@lru_cache(maxsize=4096)
def name_and_unit(heading: str) -> tuple[str, Unit | None]:
    for name, rest in splits(heading):
        if unit := unit_in(rest):
            return name, unit
    return heading, None


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    words = set(re.findall(r"[\w′]+", folded(name_and_unit(heading)[0]))) - _IDLE
    if all(len(word) < 2 for word in words) and len(words) < 3:  # lone letters count only as П.І.Б.
        return None
    return next((role for role, known in _WORDS.items() if words <= known), None)
