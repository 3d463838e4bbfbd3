"""Words that say how a value was found. A table often has the plan's value beside the analytical one."""

from __future__ import annotations

import re
from collections.abc import Iterable
from enum import IntEnum
from functools import lru_cache

from graphoan.reading.tables.cells import Row
from graphoan.reading.tables.headings import Role, name_and_unit, role_of


class Method(IntEnum):
    """Of several values of one quantity, the first in this order is the answer."""

    GRAPHICAL = 0
    UNSAID = 1
    DIAGRAM = 2
    ANALYTICAL = 3
    ERROR = 4  # the difference between two of them


_WORDS = {
    Method.GRAPHICAL: r"граф(?:оаналі?и?т\w*|[іи]ч\w*)?|план(?:[уаіеыи]|ом|ів|ов|ами|ам)?|(?<=.)гр|побудов\w+"
    r"|построени\w+|креслен\w+|чертеж\w+|graph(?:ical\w*|ic|o\w+)?|plans?|polygons?|drawing|drawn|measured",
    Method.DIAGRAM: r"д[іи]аграмм?\w*|д[іи]агр|граф[іи]к\w*|diagrams?",
    Method.ANALYTICAL: r"анал(?:[іи]т\w*)?|(?<=.)ан|розр(?:ах\w*)?|расч(?:[её]т\w*)?|теор\w*|точн\w+|еом|эвм"
    r"|analyt\w*|calc(?:ulat\w+)?|computed|exact|theor\w*",
    Method.ERROR: r"похибк\w*|погр(?:ешн\w*)?|розбіжн\w*|расхожд\w*|відхил\w*|отклон\w*|різниц\w*|разниц\w*"
    r"|errors?|diff(?:erence)?|deviation|discrepancy|%|[Δ∆]",
}
_LEAD = r"(?:(?:за|по|з|із|из|методом|метод|by|from|the|on) )*"
_TAIL = r"\.?(?: (?:метод\w*|спос[іо]б\w*|method))?"
_PATTERNS = {
    method: re.compile(rf"(?<![^\W_]){_LEAD}(?:{words})(?![^\W_]){_TAIL}", re.I) for method, words in _WORDS.items()
}
_LEFT_OVER = re.compile(r"[(\[][ ,]*[)\]]|[_^](?=[ ,(\[]|$)")


@lru_cache(maxsize=4096)
def without_method(text: str) -> tuple[str, Method]:
    """`v_C (граф.), м/с` is v_C, found graphically."""
    found = []
    for method, pattern in _PATTERNS.items():
        text, count = pattern.subn(" ", text)
        if count:
            found.append(method)
    if not found:
        return text, Method.UNSAID
    text = " ".join(_LEFT_OVER.sub(" ", text).split()).replace(" ,", ",").strip(",:-–— ")
    if len(found) == 1 or found[-1] is Method.ERROR:
        return text, found[-1]
    return text, Method.UNSAID


def has_unit_or_method(text: str) -> bool:
    """Such a text speaks of values, and is nobody's name."""
    return name_and_unit(text)[1] is not None or without_method(text)[1] is not Method.UNSAID


def method_named(text: str) -> Method | None:
    """Only if the text says nothing else, as `граф.` and `Значение по плану` do."""
    rest, method = without_method(text)
    if role_of(rest) is Role.VALUE or (method is not Method.UNSAID and not rest.strip("δε")):
        return method
    return None


def method_column(rows: list[Row], width: int) -> int | None:
    """The column, if there is one, that names each row's method and nothing else."""
    for index in range(width):
        if _names_methods(row.at(index).text for row in rows):
            return index
    return None


def _names_methods(texts: Iterable[str]) -> bool:
    found = False
    for text in filter(None, texts):
        if method_named(text) is None:
            return False
        found = True
    return found


def rows_of_best_method(rows: list[Row], column: int) -> list[Row]:
    """Whose a row is may be written only on the first of its methods, before the column that names them."""
    methods = [method_named(row.at(column).text) for row in rows]
    best = min(method for method in methods if method is not None)
    kept = []
    opening = None  # the row left out that says whose the next ones are
    for row, method in zip(rows, methods, strict=True):
        is_wanted = method in (best, None)
        if not row.only(range(column)).empty:
            opening = row
        elif opening and is_wanted:
            row = row._replace(cells=opening.cells[:column] + row.cells[column:])
        if is_wanted:
            kept.append(row)
            opening = None
    return kept
