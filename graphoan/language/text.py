"""Text with indices: the one form in which labels, captions and formulas pass between rooms."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from msgspec import Struct

SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐᵥ"  # the two letters are for a pole inside a segment's name
_LOWERED = str.maketrans("0123456789", SUBSCRIPTS[:10])
_LEVELLED = str.maketrans(SUBSCRIPTS, "0123456789av")
_RAISED = {"n": "ⁿ", "t": "ᵗ", "k": "ᵏ", "r": "ʳ", "2": "²"}

# How often a vector is underlined in an equation.
KNOWN_IN_FULL = 2
KNOWN_IN_DIRECTION = 1


class Symbol(Struct, frozen=True):
    """A letter with its indices. `underline` is 2 for a vector known in full, 1 for a known direction.

    With `word`, the first letter of `sub` abbreviates that word, and changes with the language.
    """

    base: str
    sub: str = ""
    sup: str = ""
    vector: bool = False
    underline: int = 0
    word: str = ""
    role: str = ""  # reaction or inertia: a letter that a department may write its own way

    def __str__(self) -> str:
        return _written(self.base, self.sub, self.sup)


@lru_cache(maxsize=4096)
def _written(base: str, sub: str, sup: str) -> str:
    if sub.isdigit():
        sub = lowered(sub)
    elif sub:
        sub = "_" + sub
    if not sup.strip("*′"):
        return base + sub + sup
    return base + _RAISED.get(sup, "^" + sup) + sub


Text = tuple[str | Symbol, ...]


def lowered(words: str) -> str:
    """Digits as subscripts, for an index inside an index: the 3 of v_A₃."""
    return words.translate(_LOWERED)


def levelled(words: str) -> str:
    return words.translate(_LEVELLED)


def plain(text: Text) -> str:
    return "".join(map(str, text))


def joined(separator: str, texts: Iterable[Text]) -> Text:
    runs: list[str | Symbol] = []
    for text in texts:
        if runs:
            runs.append(separator)
        runs += text
    return tuple(runs)


def merged(items: Iterable[str | Symbol]) -> Text:
    """With neighbouring strings run together."""
    runs: list[str | Symbol] = []
    for item in items:
        if isinstance(item, str) and runs and isinstance(runs[-1], str):
            runs[-1] += item
        else:
            runs.append(item)
    return tuple(runs)
