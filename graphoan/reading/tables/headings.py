"""What a column's heading says, whatever its language, letter case or keyboard."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from enum import StrEnum
from functools import lru_cache

from graphoan.reading.look_alikes import latin, straightened
from graphoan.reading.tables.units import DEGREE, Unit, unit_in


class Role(StrEnum):
    """What a column holds, other than a parameter or an answer."""

    STUDENT = "student"
    VARIANT = "variant"
    ANGLE = "angle"
    POSITION = "position"
    QUANTITY = "quantity"
    VALUE = "value"
    UNIT = "unit"
    LANGUAGE = "lang"


OWNERS = (Role.STUDENT, Role.VARIANT, Role.ANGLE, Role.POSITION)  # they say whose a row is, and for which task


_GREEK = str.maketrans(
    {"ω": "omega", "ε": "epsilon", "φ": "phi", "μ": "mu", "ψ": "psi", "α": "alpha", "β": "beta", "γ": "gamma"}
    | {"δ": "delta", "θ": "theta", "λ": "lambda", "τ": "t", "υ": "v", "ν": "v"}
    | {"'": "′", "’": "′", "ʼ": "′"}
)
_ROLES = {
    Role.STUDENT: "student students student′s name names surname last family first given студент студента студентка"
    " студенти студенты студентів студентов здобувач здобувача курсант учень ученик учащийся виконав виконала выполнил"
    " выполнила піб пиб фио п і б ф и о прізвище фамилия фамилию ім′я имя по батькові отчество ініціали инициалы",
    Role.VARIANT: "variant variants var варіант варіанта варіанту варіанти варіантів варіантами"
    " вариант варианта варианты вариантов вариантам вар",
    Role.ANGLE: "angle angles phi кут кута куті кути угол угла угле углы",
    Role.POSITION: "position positions pos положення положенні положень положеннях положение положения положении"
    " положений положениях пол полож позиція позиция поз",
    Role.QUANTITY: "quantity quantities величина величини величины параметр параметри параметры parameter parameters"
    " symbol позначення обозначение показник показатель найменування наименование",
    Role.VALUE: "value values answer result значення значение значения відповідь ответ результат",
    Role.UNIT: "unit units одиниця одиниці единица единицы од ед розмірність размерность",
    Role.LANGUAGE: "lang language мова язык",
}
_MOST_SPLITS = 16  # counted from the end: a unit and a sense of rotation, with their brackets, are never more
_FILLERS = (
    "no nr number id of the and full crank input driver mechanism rotation номер та и кривошипа повороту поворота"
    " механізму механизма виміру измерения вим изм завдання задания"
    " what which is your enter choose please ваш ваше ваша ваші свій своє свой своё свою який какой"
    " введіть вкажіть оберіть введите укажите выберите"
)
_NUMBERING = re.compile(r"^(?:(?:Q|Question |Питання |Вопрос )\d+[.):]?|\d+(?:\.\d+)*[.)]) ?(?=\D)")
_INITIALS = re.compile(r"\b(\w)\. ?(\w)\. ?(\w)\b")
_IN_UNITS = re.compile(r"^[( ]*(?:in|в|у) (?=[^\W\d])")
_BEFORE_INDEX = re.compile(
    r"(?:^| )(?:of|to|at|about|point|link|slider|т\.|точ\w+|ланк\w+|звен\w+|п[оа][вл]зун\w+)$", re.I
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
_SURNAME = set(folded("піб фио прізвище фамилия surname").split())
_GROUP = set(folded("group група группа").split())
_SERIAL = {folded(word) for word in ("№", "#", "no.", "n", "id", "nr", "номер", "№з/п", "№п/п")}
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
        rest = heading[mark.start() :]
        if name and not _starts_with_symbol(rest, name):
            yield name, _without_preposition(re.sub(r"[\[\],;]", " ", rest).strip())


def _starts_with_symbol(rest: str, name: str) -> bool:
    """In `Хід H, мм` the H is the stroke, not a newton, and in `point C` the C is no second."""
    if not rest.startswith(" "):
        return False
    if _BEFORE_INDEX.search(name) or re.match(r" (?:[CСSMМG]\d?|\d)(?![\w/])", rest):
        return True
    return re.match(r" \w\s*[,(\[]| n$", rest) is not None and any(map(_describes, name.split()))


def _without_preposition(rest: str) -> str:
    """`in m/s` has no inches in it."""
    if not _IN_UNITS.match(rest):
        return rest
    unit = _IN_UNITS.sub("", rest)
    if rest.startswith("("):
        return unit.removesuffix(")")
    return unit


def tidied(heading: str) -> str:
    """Without the number and the marks of a form's question."""
    return _NUMBERING.sub("", heading).rstrip("*:=? ") or heading


def is_serial(heading: str) -> bool:
    """Whether it heads the rows' own numbers."""
    return squashed(heading) in _SERIAL


@lru_cache(maxsize=4096)
def name_and_unit(heading: str) -> tuple[str, Unit | None]:
    for name, rest in splits(heading):
        if unit := unit_in(rest):
            return name, unit
    return heading, None


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    name, unit = name_and_unit(tidied(heading))
    spelt = _INITIALS.sub(r"\1\2\3", folded(name))
    words = set(re.findall(r"(?:[^\W_]|′)+", spelt)) - _IDLE
    if words & _SURNAME:
        words -= _GROUP
    if all(len(word) < 2 for word in words) and len(words) < 3:  # lone letters count only as П.І.Б.
        return None
    if unit == DEGREE and words <= _WORDS[Role.ANGLE] | _WORDS[Role.POSITION]:
        return Role.ANGLE
    role = next((role for role, known in _WORDS.items() if words <= known), None)
    if unit and role is Role.STUDENT:  # `Student s1`
        return None
    return role
