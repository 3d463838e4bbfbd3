"""The name of a quantity, as a student writes it, read as a value of one mechanism."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from msgspec.structs import replace

from graphoan.analytic.cycle import cycle_of
from graphoan.errors import GraphoanError, refusal
from graphoan.language.messages import Message
from graphoan.marking.dynamics import result_named, unit_of_result
from graphoan.marking.misspelt import cure_for
from graphoan.marking.reaction_names import Reactions
from graphoan.marking.subscripts import Interpretation, Subscripts
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.look_alikes import latin
from graphoan.reading.tables.headings import folded, squashed

Part = Literal["size", "x", "y", "angle"]

VECTORS = ("r", "v", "a", "an", "at", "ak", "R", "Rn", "Rt", "Fi")
_FORCES = ("R", "Rn", "Rt", "M", "Fi", "Mi", "Mb", "Mz", "Fb", "Fz", "P")
_LONGEST_NAME = 59
_PARTS: dict[str, Part] = {"x": "x", "y": "y", "angle": "angle", folded("кут"): "angle", folded("угол"): "angle"}
_SPELLINGS = {
    **{kind: kind for kind in ("x", "y", "s", "v", "vr", "a", "an", "at", "ar", "R", "Rn", "Rt", "M", "K")},
    "phi": "phi theta",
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
    "Fz": "Fb(lever)",
    "P": "power",
}
_KINDS = [(squashed(word), kind) for kind, words in _SPELLINGS.items() for word in words.split()]


class Asked(NamedTuple):
    """`sense` is −1 where the name means the opposite of the key's value, as R_21 does on a guide.

    Two kinds of key belong to the cycle and not to a position: `stroke`, a link's stroke or swing,
    and `K`, its time ratio. With no link they are the output's. So does `found`, whose link is an unknown's name,
    and `dynamics`, whose link names a result of the law of motion.
    """

    name: str
    key: Key
    sense: int = 1
    part: Part = "size"


def unit_of(quantity: Asked, mechanism: Mechanism) -> str:
    key = quantity.key
    if key.kind == "found":
        return mechanism.unknowns[key.link].si_unit
    if key.kind == "dynamics":
        return unit_of_result(key.link, mechanism)
    if key.kind == "stroke":
        return _stroke_unit(key.link, mechanism)
    if quantity.part == "angle":
        return "deg"
    if key.kind == "K":
        return ""
    return key.unit


def _stroke_unit(link: str, mechanism: Mechanism) -> str:
    if mechanism.frame_slide(link or cycle_of(mechanism).output or ""):
        return "m"
    return "deg"


def _pieces(name: str) -> tuple[str, Part]:
    """The name without its part, and with a raised letter moved to the front: a_CB^n is an_CB."""
    text = folded(name).strip()
    stem, _, ending = text.rpartition(".")
    part: Part = "size"
    if stem and ending.strip() in _PARTS:
        part = _PARTS[ending.strip()]
        text = stem
    return re.sub(r"^(\w)(.*?)\^\{?([ntkr])\}?", r"\1\3\2", text), part


@lru_cache(maxsize=4096)
def looks_like_quantity(name: str) -> bool:
    """Without a mechanism to go by: enough to tell a header from a title."""
    text = _pieces(name)[0]
    plain = squashed(text)
    if plain in ("stroke", "swing", "power", "mb", "fb"):
        return True
    if len(plain) < 2 or " " in text:
        return False
    indexed = "_" in text or any(map(str.isdigit, text)) or len(plain) < 5
    return indexed and any(plain.startswith(word) for word, _ in _KINDS)


def asked(name: str, mechanism: Mechanism) -> Asked:
    found = _asked_or_why_not(name, mechanism)
    if isinstance(found, Message):
        raise GraphoanError(found)
    return found


def asked_if_known(name: str, mechanism: Mechanism) -> Asked | None:
    """For a name that is only being tried: it spares the search for a cure."""
    text, _ = _pieces(in_usual_letters(name, mechanism))
    if not (_likely_meanings(text, mechanism) or result_named(name, mechanism)):
        return None
    found = _asked_or_why_not(name, mechanism)
    if isinstance(found, Message):
        return None
    return found


@lru_cache(maxsize=32768)
def _asked_or_why_not(name: str, mechanism: Mechanism) -> Asked | Message:
    """A refusal is remembered too: it is slow to word, and a column of remarks asks for it in every row."""
    try:
        return _read(name, mechanism)
    except GraphoanError as error:
        return error.message


def in_usual_letters(name: str, mechanism: Mechanism) -> str:
    """From those of the department's style: F₁₂ for a reaction, and a capital Φ₂ for an inertia force."""
    notation = mechanism.style.notation
    plain = latin(unicodedata.normalize("NFKC", name)).strip()
    if notation.inertia_force == "Φ" and re.match(r"[ΦФ]_?\d", plain):
        return "Fi" + plain[1:]
    if re.match(notation.reaction + r"\^?[ntτ]?_?\{?\d[,/]?\d", plain):
        return "R" + plain[1:]
    return name


def unknown_named(name: str, mechanism: Mechanism) -> str | None:
    """The unknown of [find] that has this name or letter."""
    written = latin(name).strip()
    return next((each.name for each in mechanism.unknowns.values() if written in (each.name, str(each.symbol))), None)


def _read(name: str, mechanism: Mechanism) -> Asked:
    if unknown := unknown_named(name, mechanism):
        return Asked(unknown, Key("found", link=unknown))
    if result := result_named(name, mechanism):
        return Asked(result.on_form, Key("dynamics", link=result.in_json))
    text, part = _pieces(in_usual_letters(name, mechanism))
    written, _, key, sense = _only_meaning(name, text, mechanism)
    if key.kind in _FORCES and not mechanism.loaded:
        raise refusal("answers.no-loads", name=name)
    if part != "size":
        if key.kind not in VECTORS:
            raise refusal("answers.not-a-vector", name=written, part=part)
        return Asked(f"{written}.{part}", key, sense, part)
    if key.kind in ("x", "y"):
        return Asked(written, replace(key, kind="r"), sense, _PARTS[key.kind])
    return Asked(written, key, sense)


def _only_meaning(name: str, text: str, mechanism: Mechanism) -> Interpretation:
    meanings = _likely_meanings(text, mechanism)
    # The letters' case settles what is left.
    as_written = [meaning for meaning in meanings if meaning.name == name.partition(".")[0]]
    distinct: dict[tuple[Key, int], Interpretation] = {}
    for meaning in as_written or meanings:
        distinct.setdefault((meaning.key, meaning.sense), meaning)
    if not distinct:
        raise refusal("answers.unknown-quantity", name=name, cure=cure_for(text, _subscripts(mechanism)))
    if len(distinct) > 1:
        raise refusal("answers.ambiguous", name=name, forms=sorted({each.sure for each in distinct.values()}))
    return next(iter(distinct.values()))


def _likely_meanings(text: str, mechanism: Mechanism) -> list[Interpretation]:
    """An underscore says where the index starts, so a_R2 is not ar_2 unless it can be nothing else."""
    plain = squashed(text)
    if len(plain) > _LONGEST_NAME:
        return []
    before_underscore = squashed(text.partition("_")[0])
    likely: list[Interpretation] = []
    others: list[Interpretation] = []
    for word, kind in _KINDS:
        if not plain.startswith(word):
            continue
        meanings = _meanings(kind, plain.removeprefix(word), mechanism)
        if word == before_underscore:
            likely += meanings
        else:
            others += meanings
    return likely or others


def _meanings(kind: str, index: str, mechanism: Mechanism) -> Iterator[Interpretation]:
    subscripts = _subscripts(mechanism)
    if kind in ("Mb", "Fb", "Mz", "Fz", "P"):
        yield from _of_a_driver(kind, index, mechanism)
        return
    if kind == "Fi":
        yield from _of_a_point_mass(index, mechanism)
    if kind in ("stroke", "swing", "K"):
        yield from _of_the_cycle(kind, index, mechanism)
    if kind in ("x", "y", "v", "a"):
        yield from subscripts.of_point(kind, index)
    if kind in ("v", "a", "an", "at"):
        yield from subscripts.relative(kind, index)
    if kind in ("phi", "omega", "epsilon", "Fi", "Mi"):
        yield from subscripts.of_link(kind, index)
    if kind in ("vr", "ar", "ak") and not index:
        index = _only_slider(mechanism)
    if kind in ("s", "v", "vr", "ar", "ak"):
        yield from subscripts.sliding(kind, index)
    if kind in ("R", "Rn", "Rt", "M"):
        yield from Reactions(subscripts).meanings(kind, index)


def _of_a_driver(kind: str, index: str, mechanism: Mechanism) -> Iterator[Interpretation]:
    """The first driver's load needs no index."""
    first = mechanism.drive
    keys = [(first.by_lever, ""), (Key("P"), ""), (first.balancing_load, "")]
    if isinstance(first, Crank):
        keys.append((Key("Fb"), ""))
    if len(mechanism.drives) > 1:
        keys += [(drive.balancing_load, squashed(drive.link)) for drive in mechanism.drives]
    for key, own in keys:
        if key.kind == kind and own == index.removeprefix("@"):
            yield Interpretation(str(key), str(key), key)


def _of_a_point_mass(index: str, mechanism: Mechanism) -> Iterator[Interpretation]:
    for link in mechanism.links.values():
        for point in link.masses:
            key = Key("Fi", point, link=link.name)
            for written in (point, f"{point}@{link.name}"):
                if index == squashed(written):
                    yield Interpretation(f"Fi_{written}", str(key), key)


def _only_slider(mechanism: Mechanism) -> str:
    """The index that may be left out: that of the one link that slides on a moving guide."""
    sliders = [slide.slider for slide in mechanism.slides if slide.guide != FRAME]
    if len(sliders) != 1:
        return ""
    return squashed(sliders[0])


def _of_the_cycle(kind: str, index: str, mechanism: Mechanism) -> Iterator[Interpretation]:
    if index:
        names = {link: f"{kind}_{link}" for link in _subscripts(mechanism).links(index)}
    else:
        names = {cycle_of(mechanism).output or "": kind}
    for link, name in names.items():
        if key := _cycle_key(kind, link, mechanism):
            yield Interpretation(name, name, key)


def _cycle_key(kind: str, link: str, mechanism: Mechanism) -> Key | None:
    cycle = cycle_of(mechanism)
    if link not in cycle.strokes:
        return None
    key = Key("stroke")
    if kind == "K":
        if not cycle.strokes[link].time_ratio:
            return None
        key = Key("K")
    if link == cycle.output:
        return key
    return replace(key, link=link)


@lru_cache(maxsize=256)
def _subscripts(mechanism: Mechanism) -> Subscripts:
    return Subscripts(mechanism)
