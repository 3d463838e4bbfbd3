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
    parts = _NUMBER.fullmatch(text if text.isascii() else levelled_powers(text))
    if parts is None:
        return None
    digits = re.sub("[ '’]", "", parts["digits"]).rstrip(".")
    marks = re.findall("[.,]", digits)
    if marks and _GROUPED[marks[0]].fullmatch(parts["digits"]):
        if len(marks) > 1:
            digits = digits.replace(marks[0], "")
        elif marks[0] in doubtful and not parts["power"]:
            raise refusal(
                "variants.doubtful-number", text=text, whole=digits.replace(marks[0], ""), longer=digits + "0"
            )
    elif len(marks) > 1:
        return None
    digits, power = digits.replace(",", "."), int(parts["power"] or 0)
    value = float(f"{parts['sign']}{digits}e{power}")
    if abs(value) > LARGEST_NUMBER:
        raise refusal("file.too-large")
    return Number(value, 10.0 ** (power - len(digits.partition(".")[2])), parts["rest"])


def doubtful_marks(texts: Iterable[str], delimiter: str) -> str:
    """The marks that may part thousands in this table, to judge by its other numbers."""
    decimal, grouping = set(), set()
    for text in texts:
        digits = text.lstrip("-−+")
        mark = re.fullmatch(r"[0-9]+([.,])[0-9][0-9.,]*", digits)
        if mark is None:
            continue
        if len(re.findall("[.,]", digits)) > 1:
            grouping |= {mark[1]} if _GROUPED[mark[1]].fullmatch(digits) else set()
        elif not _GROUPED[mark[1]].fullmatch(digits):
            decimal.add(mark[1])
    # Semicolons are what a spreadsheet uses when the comma is its decimal mark.
    if delimiter != ";" and "," not in decimal and (delimiter == "," or "." in decimal):
        grouping.add(",")
    if decimal == {","}:
        grouping.add(".")
    return "".join(sorted(grouping))
