"""A segment of a plan, by its letters: pb is B's velocity as drawn, πb its acceleration, and n₂c a tangential part."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from graphoan.language.notation import USUAL
from graphoan.marking.quantities import asked_if_known
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.headings import squashed

_POLES = {"p": "", "pv": "v", "π": "a", "pi": "a", "pa": "a", "pw": "a", "q": "a"}
_BRACKETS = re.compile(r"[()\[\]|\u0304\u0305\u20d7-]|\\overline")
_PRIMES = re.compile(r"[′'’]")


class Segment(NamedTuple):
    velocity: str | None  # the quantity that it is on that plan, if it can be on it
    acceleration: str | None
    from_pole: bool = False
    by_convention: bool = False  # courses number the normals' tips in different ways


def letters_of(name: str) -> str:
    return _BRACKETS.sub("", unicodedata.normalize("NFKC", name))


@lru_cache(maxsize=4096)
def segment_named(name: str, mechanism: Mechanism) -> Segment | None:
    letters = letters_of(name)
    text = _PRIMES.sub("", squashed(letters))
    if not 1 < len(text) < 10:
        return None
    segment = _from_pole(text, mechanism)
    # The points of a plan are small letters, and `a_b` is an acceleration.
    if segment is None and letters.islower() and not re.match(r"[^n]_\D", letters):
        segment = _between_images(text, mechanism)
    segment = segment or _at_tip(text, mechanism)
    if segment and segment.acceleration and _PRIMES.search(letters):
        return segment._replace(velocity=None)
    return segment


def _name(written: str, mechanism: Mechanism) -> str | None:
    """In the mechanism's own letters, if it has such a quantity."""
    quantity = asked_if_known(written, mechanism)
    if quantity is None:
        return None
    return quantity.name


@lru_cache(maxsize=4096)
def _is_point(index: str, mechanism: Mechanism) -> bool:
    quantity = asked_if_known(f"v_{index}", mechanism)
    if quantity is None:
        return False
    return quantity.key.kind == "v" and not quantity.key.origin and "." not in index


def _poles(mechanism: Mechanism) -> dict[str, str]:
    """Each with the letter of its plan. Where a style names the acceleration pole, a bare p is the velocities'."""
    own = mechanism.style.notation.acceleration_pole
    if own == USUAL.acceleration_pole:
        return _POLES
    return {squashed(str(own)): "a"} | _POLES | {"p": "v"}


def _from_pole(text: str, mechanism: Mechanism) -> Segment | None:
    for pole, plan in _poles(mechanism).items():
        point = text.removeprefix(pole)
        if point != text and _is_point(point, mechanism):
            names = {kind: _name(f"{kind}_{point}", mechanism) for kind in plan or "va"}
            return Segment(names.get("v"), names.get("a"), from_pole=True)
    return None


def _between_images(text: str, mechanism: Mechanism) -> Segment | None:
    """The vector from b to c is C's motion about B."""
    for cut in range(1, len(text)):
        start = text[:cut]
        end = text[cut:]
        if _is_point(start, mechanism) and _is_point(end, mechanism):
            names = [_relative(kind, end, start, mechanism) for kind in "va"]
            if any(names):
                return Segment(names[0], names[1])
    return None


def _relative(kind: str, end: str, start: str, mechanism: Mechanism) -> str | None:
    return _name(f"{kind}_{end}{start}", mechanism) or _name(f"{kind}_{end}/{start}", mechanism)


def _at_tip(text: str, mechanism: Mechanism) -> Segment | None:
    """To the tip of a normal acceleration, or from it. The tip's index is the link, or its two points, or none."""
    found = set()
    for link, origin, end in _turning(mechanism):
        starts = [squashed(origin)]
        if origin in mechanism.links[FRAME].points:
            starts += _poles(mechanism)
        for tip in ("n", squashed(f"n{link}"), squashed(f"n{end}{origin}")):
            if text == tip + squashed(end):
                found.add(_relative("at", end, origin, mechanism))
            if text in (start + tip for start in starts):
                found.add(_relative("an", end, origin, mechanism))
    if len(found) != 1 or None in found:
        return None
    return Segment(None, found.pop(), by_convention=re.search(r"n\d", text) is not None)


def _turning(mechanism: Mechanism) -> Iterator[tuple[str, str, str]]:
    """Each link with the hinge that is solved before it, and each point that it is then solved for."""
    owners = mechanism.chain.owners
    for link in mechanism.moving:
        hinges = [point for own, point in mechanism.pins if own == link]
        if not hinges or mechanism.translates(link):
            continue
        origin = min(hinges, key=lambda point: min(map(mechanism.order.index, owners[point])))
        ends = [slide.point + link for slide in mechanism.slides if slide.guide == link]
        for end in ends or hinges:
            if end != origin:
                yield link, origin, end


def length_named(name: str, mechanism: Mechanism) -> float | None:
    """Two points of one link, in capitals: AB. It is given to the student, and is no answer."""
    letters = letters_of(name)
    if not letters.isupper() or "_" in letters:
        return None
    text = squashed(letters)
    for link in mechanism.links.values():
        for start in link.points:
            for end in link.points:
                if start != end and squashed(start + end) == text:
                    return float(link.length(start, end))
    return None
