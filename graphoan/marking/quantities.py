"""The name of a quantity, as a student writes it, read as a value of one mechanism."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from graphoan.analytic.cycle import cycle_of
from graphoan.errors import GraphoanError, nearest, refusal
from graphoan.language.messages import Message
from graphoan.marking.subscripts import Meaning, Subscripts
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.headings import folded, squashed

Part = Literal["size", "x", "y", "angle"]

VECTORS = ("r", "v", "a", "an", "at", "ak", "R", "Rn", "Rt", "Fi")
_FORCES = ("R", "Rn", "Rt", "M", "Fi", "Mi", "Mb", "Mz", "Fb", "P")
_PARTS: dict[str, Part] = {"x": "x", "y": "y", "angle": "angle", folded("кут"): "angle", folded("угол"): "angle"}
_SPELLINGS = {
    **{kind: kind for kind in ("x", "y", "s", "phi", "v", "vr", "a", "an", "at", "ar", "R", "Rn", "Rt", "M", "K")},
    "ak": "ak acor акор",
    "omega": "omega w",
    "epsilon": "epsilon eps e",
    "Fi": "Fi Fin Fи Fін Fин Fu Pi Pи Pін Pин Фі Фи Фін Фин",
    "Mi": "Mi Min Mи Mін Mин",
    "stroke": "stroke H хід ход",
    "swing": "swing psi",
    "Mb": "Mb Mзр Mур Mу Mзв",
    "Fb": "Fb Fзр Fур Fу Fзв Pзр Pур Pу Pзв",
    "Mz": "Mb(lever)",
    "P": "power",
}
_KINDS = [(squashed(word), kind) for kind, words in _SPELLINGS.items() for word in words.split()]


class Asked(NamedTuple):
    """`sense` is −1 where the name means the opposite of the key's value, as R_21 does on a guide.

    Two kinds of key belong to the cycle and not to a position: `stroke`, a link's stroke or swing,
    and `K`, its time ratio. With no link they are the output's.
    """

    name: str
    key: Key
    sense: int = 1
    part: Part = "size"


def unit_of(quantity: Asked, mechanism: Mechanism) -> str:
    key = quantity.key
    if key.kind == "stroke":
        return "m" if mechanism.frame_slide(key.link or cycle_of(mechanism).output or "") else "deg"
    return "deg" if quantity.part == "angle" else "" if key.kind == "K" else key.unit


def _pieces(name: str) -> tuple[str, Part]:
    """The name without its part, and with a raised letter moved to the front: a_CB^n is an_CB."""
    text = folded(name).strip()
    stem, _, ending = text.rpartition(".")
    part = _PARTS.get(ending.strip()) if stem else None
    return re.sub(r"^(\w)(.*?)\^\{?([ntkr])\}?", r"\1\3\2", stem if part else text), part or "size"


@lru_cache(maxsize=4096)
def looks_like_quantity(name: str) -> bool:
    """Without a mechanism to go by: enough to tell a header from a title."""
    text = _pieces(name)[0]
    plain = squashed(text)
    indexed = "_" in text or any(map(str.isdigit, text)) or len(plain) < 5
    whole = plain in ("stroke", "swing", "power", "mb", "fb")
    return whole or (indexed and len(plain) > 1 and " " not in text and any(plain.startswith(w) for w, _ in _KINDS))


def asked(name: str, mechanism: Mechanism) -> Asked:
    found = _asked_or_why_not(name, mechanism)
    if isinstance(found, Message):
        raise GraphoanError(found)
    return found


@lru_cache(maxsize=32768)
def _asked_or_why_not(name: str, mechanism: Mechanism) -> Asked | Message:
    """A refusal is remembered too: it is slow to word, and a column of remarks asks for it in every row."""
    try:
        return _read(name, mechanism)
    except GraphoanError as error:
        return error.message


def _read(name: str, mechanism: Mechanism) -> Asked:
    text, part = _pieces(name)
    plain, head = squashed(text), squashed(text.partition("_")[0])
    found = [
        (word, meaning)
        for word, kind in _KINDS
        if plain.startswith(word) and len(plain) < 60
        for meaning in _meanings(kind, plain[len(word) :], mechanism)
    ]
    # The underscore says where the index starts, so a_R2 is not ar_2; and the letters' case settles what is left.
    meanings = [meaning for word, meaning in found if word == head] or [meaning for _, meaning in found]
    meanings = [each for each in meanings if each.name == name.partition(".")[0]] or meanings
    distinct = list({(each.key, each.sense): each for each in reversed(meanings)}.values())
    if not distinct:
        raise refusal("answers.unknown-quantity", name=name, cure=_cure(text, mechanism))
    if len(distinct) > 1:
        raise refusal("answers.ambiguous", name=name, forms=sorted({each.sure for each in distinct}))
    written, _, key, sense = distinct[0]
    if key.kind in _FORCES and not mechanism.loaded:
        raise refusal("answers.no-loads", name=name)
    if key.kind in ("x", "y") and part == "size":
        return Asked(written, key._replace(kind="r"), sense, _PARTS[key.kind])
    if part != "size" and key.kind not in VECTORS:
        raise refusal("answers.not-a-vector", name=written, part=part)
    return Asked(written if part == "size" else f"{written}.{part}", key, sense, part)


def _meanings(kind: str, index: str, mechanism: Mechanism) -> Iterator[Meaning]:
    subscripts = _subscripts(mechanism)
    if kind in ("Mb", "Fb", "Mz", "P"):
        if not index:
            yield Meaning(str(Key(kind)), str(Key(kind)), Key(kind))
        return
    if kind in ("stroke", "swing", "K"):
        yield from _of_the_cycle(kind, index, mechanism)
    if kind in ("x", "y", "v", "a"):
        yield from subscripts.of_point(kind, index)
    if kind in ("v", "a", "an", "at"):
        yield from subscripts.relative(kind, index)
    if kind in ("phi", "omega", "epsilon", "Fi", "Mi"):
        yield from subscripts.of_link(kind, index)
    moving = [slide.slider for slide in mechanism.slides if slide.guide != FRAME]
    if kind in ("vr", "ar", "ak") and not index and len(moving) == 1:
        index = squashed(moving[0])
    if kind in ("s", "v", "vr", "ar", "ak"):
        yield from subscripts.sliding(kind, index)
    if kind in ("R", "Rn", "Rt", "M"):
        yield from subscripts.reactions(kind, index)


def _of_the_cycle(kind: str, index: str, mechanism: Mechanism) -> Iterator[Meaning]:
    named = _subscripts(mechanism).links(index)
    if index and not named:
        return
    cycle = cycle_of(mechanism)
    for link in named or [cycle.output or ""]:
        if link in cycle.strokes and (kind != "K" or cycle.strokes[link].time_ratio):
            name = f"{kind}_{link}" if index else kind
            yield Meaning(name, name, Key("K" if kind == "K" else "stroke", link="" if link == cycle.output else link))


@lru_cache(maxsize=256)
def _subscripts(mechanism: Mechanism) -> Subscripts:
    return Subscripts(mechanism)


def _cure(text: str, mechanism: Mechanism) -> Message:
    subscripts = _subscripts(mechanism)
    reaction = re.fullmatch(r"r[nt]?(.+)", squashed(text))
    if reaction and (forms := subscripts.at_compound_hinge(reaction[1])):
        return Message("answers.compound-hinge", forms=forms)
    return nearest(text, subscripts.examples())
