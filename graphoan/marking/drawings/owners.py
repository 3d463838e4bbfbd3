"""Whose a drawing is, and of which variant: by its file's name, or by a class list."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from graphoan.errors import refusal
from graphoan.reading.tables.headings import folded

_ID = r"\d+(?:[.-]\d+)?[a-zа-я]?(?![\w])"
_AFTER_A_WORD = re.compile(rf"(?<![^\W\d_])(?:variant|var|v|вариант|варіант|вар|в)[\s._№#-]*({_ID})")


def _words(name: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", folded(name)))


def variant_in_list(path: Path, listed: Mapping[str, str]) -> str | None:
    """That of the one student who has most of their name in the file's. Initials alone tell nobody."""
    own = _words(path.stem)
    shared = {student: _words(student) & own for student in listed}
    scores = {
        student: len(words)
        for student, words in shared.items()
        if words == _words(student) or max(map(len, words), default=0) > 2
    }
    best = [student for student, score in scores.items() if score == max(scores.values())]
    if len({listed[student] for student in best}) > 1:
        raise refusal("handed.several-students", file=str(path), students=best)
    return listed[best[0]] if best else None


def variant_in_name(path: Path, variants: Collection[str]) -> str | None:
    """A number after a word such as "variant"; or else the only number in the name, if a variant has it."""
    name = path.stem.casefold().replace("_", " ")
    by_id = {_plain(variant): variant for variant in variants}
    written = _AFTER_A_WORD.findall(name) or re.findall(rf"(?<![\w.-]){_ID}", name.replace("-", " "))
    if len(written) != 1:
        return next((variant for variant in variants if variant.casefold() == path.stem.casefold()), None)
    return by_id.get(_plain(written[0]))


def _plain(variant: str) -> str:
    return re.sub(r"\b0+(?=\d)", "", variant.casefold()).replace("-", ".")
