"""Checks on the arguments of the public functions: what the command line's parser does for the commands."""

from __future__ import annotations

import math
import os
import reprlib
from collections.abc import Collection, Iterable, Mapping
from numbers import Integral, Real
from pathlib import Path

from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Message


def wrong_argument(option: str, value: object, wanted: Message) -> GraphoanError:
    return refusal("command.bad-argument", option=option, value=reprlib.repr(value), wanted=wanted)


def choice(option: str, word: object, options: Collection[str]) -> str:
    """In either letter case."""
    for each in options:
        if isinstance(word, str) and word.casefold() == each.casefold():
            return each
    raise refusal("command.not-a-choice", option=option, word=str(word), options=list(options))


def optional_choice(option: str, word: object, options: Collection[str]) -> str | None:
    if word is None:
        return None
    return choice(option, word, options)


def number(option: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise wrong_argument(option, value, Message("command.give-number"))
    try:
        return float(value)
    except OverflowError:
        return math.inf  # which each option refuses in its own words


def whole(option: str, value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise wrong_argument(option, value, Message("command.give-whole"))
    return int(value)


def whole_within(option: str, value: object, least: int, most: float = math.inf) -> int:
    given = whole(option, value)
    if given < least:
        raise wrong_argument(option, value, Message("command.give-at-least", least=least))
    if given > most:
        raise wrong_argument(option, value, Message("command.give-at-most", most=most))
    return given


def path(option: str, value: object) -> Path:
    if not isinstance(value, str | bytes | os.PathLike):
        raise wrong_argument(option, value, Message("command.give-path"))
    return Path(os.fsdecode(value))


def parameters(given: object) -> dict[str, float | str]:
    """A copy, which the caller's later changes do not reach. The file's reader judges the values."""
    if given is None:
        return {}
    if not isinstance(given, Mapping) or not all(isinstance(name, str) for name in given):
        raise wrong_argument("parameters", given, Message("command.give-parameters"))
    return dict(given)


def several(given: object) -> list[object]:
    """For an option that may be repeated: nothing, one value, or any collection of them."""
    if given is None:
        return []
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        return [given]
    try:
        return list(given)
    except TypeError:  # an array of no dimensions
        return [given]
