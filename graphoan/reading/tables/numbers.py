"""Numbers as people type them: 0,5 or 0.5, 1 234,5 or 1,234.5, 1,2·10⁻³."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from graphoan.errors import refusal
from graphoan.reading.look_alikes import straightened
from graphoan.reading.toml_table import LARGEST_NUMBER

_NUMBER = re.compile(
    r"[≈~]? ?(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9]|[.,][0-9]|[ '’](?=[0-9]{3}(?![0-9])))*\.?)"
    r"(?:(?:[eEеЕ]| ?[·⋅*×xх] ?10 ?\^ ?)\(?(?P<power>[-+]?[0-9]{1,2})\)?)? ?(?P<rest>.*)"
)
_RAISED = re.compile(r"[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_ROMAN = {"X" * (number // 10) + _ROMAN_UNITS[number % 10]: number for number in range(1, 40)}
_AS_LATIN = str.maketrans("ІХ", "IX")
_GROUPED = {
    mark: re.compile(rf"[1-9][0-9]{{0,2}}(?:\{mark}[0-9]{{3}})+(?:\{other}[0-9]+)?") for mark, other in (",.", ".,")
}


class Number(NamedTuple):
    value: float
    grain: float  # one unit in the last digit written
    rest: str  # what follows it: a unit, a sense of rotation


def levelled_powers(text: str) -> str:
    """10⁻³ as 10^-3, with plain signs and spaces."""
    return straightened(unicodedata.normalize("NFKC", _RAISED.sub(r"^\g<0>", text.replace("º", "°"))))


def number_in(text: str, doubtful: str = "") -> Number | None:
    """The number that the text starts with. One such as 1,234 is refused if its mark is among the `doubtful`."""
    plain = text
    if not text.isascii():
        plain = levelled_powers(text)
    parts = _NUMBER.fullmatch(plain)
    if parts is None:
        return None
    digits = _ungrouped(parts, text, doubtful)
    if digits is None:
        return None
    digits = digits.replace(",", ".")
    power = int(parts["power"] or 0)
    value = float(f"{parts['sign']}{digits}e{power}")
    if abs(value) > LARGEST_NUMBER:
        raise refusal("file.too-large")
    decimals = len(digits.partition(".")[2])
    return Number(value, 10.0 ** (power - decimals), parts["rest"])


def _ungrouped(parts: re.Match[str], text: str, doubtful: str) -> str | None:
    """The digits without what parts their thousands; None if their marks make no number."""
    digits = re.sub("[ '’]", "", parts["digits"]).rstrip(".")
    marks = re.findall("[.,]", digits)
    if not marks:
        return digits
    grouped = _GROUPED[marks[0]].fullmatch(parts["digits"])
    whole = digits.replace(marks[0], "")
    if len(marks) == 1:
        if grouped and marks[0] in doubtful and not parts["power"]:
            raise refusal("variants.doubtful-number", text=text, whole=whole, longer=digits + "0")
        return digits
    if grouped:
        return whole
    return None


def roman_number(text: str) -> int | None:
    """Up to XXXIX, in Latin capitals or in their Cyrillic doubles."""
    return _ROMAN.get(text.translate(_AS_LATIN))


def doubtful_marks(texts: Iterable[str], delimiter: str) -> str:
    """The marks that may part thousands in this table, to judge by its other numbers."""
    decimal, grouping = _sure_marks(texts)
    # Semicolons are what a spreadsheet uses when the comma is its decimal mark.
    if delimiter != ";" and "," not in decimal and (delimiter == "," or "." in decimal):
        grouping.add(",")
    if decimal == {","}:
        grouping.add(".")
    return "".join(sorted(grouping))


def _sure_marks(texts: Iterable[str]) -> tuple[set[str], set[str]]:
    """The marks that somewhere can only be decimal, and those that somewhere can only part thousands."""
    decimal = set()
    grouping = set()
    for text in texts:
        digits = text.lstrip("-−+")
        number = re.fullmatch(r"[0-9]+([.,])[0-9][0-9.,]*", digits)
        if number is None:
            continue
        mark = number[1]
        several = len(re.findall("[.,]", digits)) > 1
        grouped = _GROUPED[mark].fullmatch(digits)
        if several and grouped:
            grouping.add(mark)
        elif not several and not grouped:
            decimal.add(mark)
    return decimal, grouping
